import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyser } from '../../src/circuit/analyse.js';
import { twoPortSchematic } from '../../src/circuit/schematic.js';
import { naturalBand } from '../../src/devices/netlist/natural-band.js';
import { portGoals } from '../../src/devices/netlist/port-goals.js';
import { typicalOmega } from '../../src/read/circuit/extract/losses.js';
import { netlistOf } from '../support/circuits.js';
import { SEED } from '../support/helpers.js';
import { chipsOf, offered, portsOf, readCards, readInput } from '../support/reading.js';
import { expectWired } from '../support/sheets.js';

const byName = (a, b) => a.name.localeCompare(b.name);
const TWIN_T = 'R1 in a 100; R2 a out 100; C3 a 0 8p; C1 in b 4p; C2 b out 4p; R3 b 0 50';

function defaultsOf(circuit) {
  const ideal = analyser(netlistOf(circuit));
  const natural = naturalBand(ideal, typicalOmega(circuit.components, 50) / (2 * Math.PI), circuit);
  const targets = { band: circuit.sweep ?? natural.bands[0], impedance: 50, returnLoss: 12 };
  const goals = circuit.ports.length > 2 ? portGoals(ideal, targets) : [];
  const named = (figure) => goals.filter((goal) => goal.figure === figure);
  return { natural, goals, named, middle: (figure) => (named(figure)[0].min + named(figure)[0].max) / 2 };
}

describe('a two-port that is no ladder', () => {
  it.each([
    ['a twin-T', TWIN_T],
    ['a bridge', 'L1 in a 1n; L2 in b 1n; L3 a b 1n; L4 a out 1n; L5 b out 2n; C1 in 0 1p'],
    ['a supply that feeds two branches', 'C1 in out 9p; L1 in vcc 90n; L2 out vcc 90n; L3 in a 3n; C2 a vcc 1p'],
  ])('is read as it is: %s', (_, cards) => {
    const { components, ports } = readCards(cards);
    expect(ports).toEqual(['in', 'out']);
    expect(components.map(({ name, nodes }) => `${name} ${nodes.join(' ')}`)).toEqual(
      cards.split('; ').map((card) => card.replace(/ \S+$/, '')),
    );
  });

  it("gets a band round a twin-T's notch", () => {
    const [{ fromHz, toHz }] = defaultsOf(readCards(TWIN_T)).natural.bands;
    const notchHz = 1 / (2 * Math.PI * 100 * 4e-12);
    expect([fromHz < notchHz / 1.2, toHz > 1.2 * notchHz, toHz < 10 * notchHz]).toEqual([true, true, true]);
  });

  it('asks whether a corner named as a port is one', () => {
    const ring = ['in 0 out', 'out 0 cpl', 'cpl 0 iso', 'iso 0 in'].map((ends, k) => `T${k} ${ends} 0 Z0=50 TD=99p`);
    expect(offered(() => readCards(ring.join(';')))).toEqual({ ports: ['in', 'out', 'cpl', 'iso'] });
  });

  it('is refused just where one node cuts some parts off, and else has each part drawn once between its nodes', () => {
    const nodes = ['in', 'out', '0', 'a', 'b', 'c', 'd'];
    const edge = fc.uniqueArray(fc.constantFrom(...nodes), { minLength: 2, maxLength: 2 });
    const reach = (edges, from, without = '') => {
      const seen = new Set<string>(from.filter((node) => node !== without));
      for (const node of seen)
        for (const own of edges) if (own.includes(node)) for (const end of own) if (end !== without) seen.add(end);
      return seen;
    };
    fc.assert(
      fc.property(fc.array(edge, { minLength: 3, maxLength: 12 }), (more) => {
        const edges = [['in', 'a'], ['a', 'out'], ...more];
        const used = nodes.filter((node) => node !== '0' && edges.flat().includes(node));
        const read = () =>
          readCards(edges.map((own, k) => `${'LC'[k % 2]}${k} ${own.join(' ')} 1n`).join(';'), {
            ports: ['in', 'out'],
            ground: ['0'],
          });
        const isSound =
          used.every((node) => reach(edges, ['in'], '0').has(node)) &&
          used.every((cut) => used.every((node) => node === cut || reach(edges, ['in', 'out', '0'], cut).has(node)));
        if (!isSound) return void expect(read).toThrow(/floating|not joined|no current/);
        const circuit = read();
        const sheet = twoPortSchematic(netlistOf(circuit));
        expect(sheet.symbols.map(({ component }) => component).toSorted(byName)).toEqual(
          circuit.components.toSorted(byName),
        );
        expectWired(sheet, circuit.ports);
      }),
      { ...SEED, numRuns: 300 },
    );
  });
});

describe('rings of lines', () => {
  it('holds a rat race to its sum, its difference and both isolations', () => {
    const circuit = readInput('circuits/rat-race.cir');
    expect(portsOf(circuit)).toEqual(['p1', 'p2', 'p3', 'p4']);
    const { middle, named } = defaultsOf(circuit);
    for (const figure of ['S21', 'S31', 'S24', 'S34']) expect(middle(`loss (${figure})`)).toBeCloseTo(3.01, 1);
    expect(middle('phase of S31 against S21')).toBeCloseTo(0, 0);
    expect(Math.abs(middle('phase of S34 against S24'))).toBeCloseTo(180, 0);
    for (const figure of ['S41', 'S32']) expect(named(`isolation (${figure})`)[0].band.fromHz).toBe(2.4e9);
  });

  it('holds a divider of two sections over its octave', () => {
    const { named } = defaultsOf(readInput('circuits/wilkinson-two-sections.cir'));
    const [{ band }] = named('isolation (S32)');
    expect([band.fromHz < 1e9, band.toHz > 2e9]).toEqual([true, true]);
    expect(named('loss (S21)').map((goal) => goal.band.fromHz)).toEqual([band.fromHz, band.toHz]);
  });

  it("keeps a hybrid's load as a chip", () => {
    const circuit = readInput('circuits/loaded-hybrid.cir');
    expect([portsOf(circuit), chipsOf(circuit)]).toEqual([['p1', 'p2', 'p3'], ['R1']]);
    expect(defaultsOf(circuit).middle('phase of S31 against S21')).toBeCloseTo(-90, 0);
  });

  it("takes Bagley's divider at its input's match, and asks no match or isolation of its outputs", () => {
    const { natural, goals, middle } = defaultsOf(readInput('circuits/bagley.cir'));
    expect(natural.centreHz / 2.4e9).toBeCloseTo(1, 2);
    for (const figure of ['S21', 'S31', 'S41']) expect(middle(`loss (${figure})`)).toBeCloseTo(4.77, 1);
    expect(goals.flatMap(({ figure }) => (/^(return|isol)/.test(figure) ? figure : []))).toEqual(['return loss (S11)']);
  });

  it('takes a node named "common" that lines end on for no ground', () => {
    const circuit = readCards('T1 common 0 a 0 Z0=71 TD=99p; T2 common 0 b 0 Z0=71 TD=99p; R1 a b 100', {
      ports: ['common', 'a', 'b'],
    });
    const other = readCards('T1 in 0 common 0 Z0=71 TD=99p; T2 common 0 out 0 Z0=31 TD=99p');
    expect([circuit, other].flatMap(({ components }) => components.flatMap(({ nodes }) => nodes))).not.toContain('0');
  });
});
