import fc from 'fast-check';
import { expect, it } from 'vitest';
import { analyser } from '../../src/circuit/analyse.js';
import { dcPathsOf } from '../../src/circuit/dc.js';
import { twoPortSchematic } from '../../src/circuit/schematic.js';
import { naturalBand } from '../../src/devices/netlist/natural-band.js';
import { portGoals } from '../../src/devices/netlist/port-goals.js';
import { expectedNets } from '../../src/layout/nets.js';
import { abs, complex, div, sub } from '../../src/math/complex.js';
import { netlistOf, PAIRS, qucsText, read } from '../support/circuits.js';
import { expectWithin, SEED } from '../support/helpers.js';
import { readCards } from '../support/reading.js';
import { expectWired } from '../support/sheets.js';

/** A quarter wave at 2 GHz, between ports of 50 ohm: input, through, coupled and isolated. */
function coupler(k) {
  const ratio = Math.sqrt((1 + k) / (1 - k));
  const part = `CTLIN:Line1 a b d c Ze="${50 * ratio}" Zo="${50 / ratio}" L="${299.792458 / 8} mm"`;
  return analyser(netlistOf(read(qucsText(['a', 'b', 'c', 'd'], part))));
}

it("gives the textbook's directional coupler at any length, a half wave too", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 90 }), fc.integer({ min: 1, max: 16 }), (percent, steps) => {
      const k = percent / 100;
      const angle = (steps * Math.PI) / 8;
      const root = Math.sqrt(1 - k * k);
      const under = complex(root * Math.cos(angle), Math.sin(angle));
      const wanted = [complex(0), div(complex(root), under), div(complex(0, k * Math.sin(angle)), under), complex(0)];
      const s = coupler(k)(steps * 0.5e9);
      for (const [to, value] of wanted.entries()) expect(abs(sub(s[to][0], value))).toBeLessThan(2e-6);
    }),
    { ...SEED, numRuns: 60 },
  );
});

it.each([3, 10, 30])('holds a coupler of %s dB to its coupling at its centre', (db) => {
  const ideal = coupler(10 ** (-db / 20));
  const { centreHz, bands } = naturalBand(ideal, 1.3e9);
  expect(centreHz).toBe(2e9);
  const goals = portGoals(ideal, { band: bands[0], impedance: 50, returnLoss: 12 });
  expect(goals.find(({ figure }) => figure === 'loss (S31)')).toMatchObject({ min: db - 0.5, max: db + 0.5 });
  expect(goals.flatMap(({ figure, min }) => (figure.startsWith('isolation') ? [[figure, min > db]] : []))).toEqual([
    ['isolation (S41)', true],
    ['isolation (S32)', true],
  ]);
});

it('conducts along each strip, and not across the gap', () => {
  const netlist = netlistOf(read(PAIRS.coupler));
  expect(dcPathsOf(netlist).flatMap(({ between, is }) => (is === 'open' ? [] : between.join()))).toEqual([
    'port 1,port 2',
    'port 3,port 4',
  ]);
  const nets = (source, nodes) =>
    expectedNets(
      netlistOf(read(source)),
      nodes.map((node) => ({ node })),
    ).map(({ probes, groundVias }) => `${probes.map(({ node }) => node).join('')}${groundVias}`);
  expect(nets(PAIRS.coupler, ['a', 'b', 'c', 'd'])).toEqual(['ab0', 'cd0']);
  expect(nets(PAIRS['interdigital section'], ['a', 'b'])).toEqual(['a1', 'b1']);
});

it.each(Object.entries(PAIRS))('draws the %s as it is wired', (_, source) => {
  const circuit = read(source);
  expectWired(twoPortSchematic(netlistOf(circuit)), circuit.ports);
});

it('draws any two pairs as they are wired', () => {
  const node = fc.constantFrom('a', 'b', 'c', 'd', 'e', 'f', 'gnd');
  const pins = fc.tuple(node, node, node, node).filter(([a, b, c, d]) => a !== b && c !== d);
  let drawn = 0;
  fc.assert(
    fc.property(pins, pins, (first, second) => {
      const parts = [first, second].map((own, k) => `CTLIN:L${k} ${own.join(' ')} Ze="70" Zo="40" L="9 mm"\n`);
      let circuit: ReturnType<typeof read>;
      try {
        circuit = read(qucsText(['a', 'b'], `${parts.join('')}C:C1 a b C="1 pF"`));
      } catch (error) {
        return void expect(error.message).toMatch(/not joined|floating/);
      }
      drawn++;
      expectWired(twoPortSchematic(netlistOf(circuit)), circuit.ports);
    }),
    { ...SEED, numRuns: 150 },
  );
  expect(drawn).toBeGreaterThan(100);
});

const CPL = 'P1 p1 p3 0 p2 p4 0 m; .model m CPL R=0 0 0 L=300n 60n 300n G=0 0 0 C=120p -20p 120p length=0.02';

it("reads ngspice's coupled lines", () => {
  const [{ nodes, value, evenOhm, oddOhm, skew }] = readCards(CPL).components;
  expect(nodes).toEqual(['p1', 'p2', 'p3', 'p4']);
  expectWithin(evenOhm, 60, 1e-9);
  expectWithin(oddOhm, Math.sqrt(240e3 / 140), 1e-9);
  expectWithin(value * (1 + skew), 120e-12, 1e-9);
});

it.each([
  [CPL.replace('60n 300n', '60n 200n'), /:2.*two lines of P1 differ/],
  [CPL.replace('-20p', '20p'), /must be negative/],
  [CPL.replace(' length=0.02', ''), /needs length=/],
  [CPL.replace('p3 0 p2', 'p3 x p2'), /two lines over node 0/],
  [CPL.replace('60n', '0').replace('-20p', '0'), /even-mode impedance over/],
])('refuses %s', (cards, message) => expect(() => readCards(cards)).toThrow(message));
