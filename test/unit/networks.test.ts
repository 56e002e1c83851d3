import { describe, expect, it } from 'vitest';
import { analyser } from '../../src/circuit/analyse.js';
import { twoPortSchematic } from '../../src/circuit/schematic.js';
import { naturalBand } from '../../src/devices/netlist/natural-band.js';
import { circuitLines, departures } from '../../src/devices/netlist/reading.js';
import { spiceSubcircuit } from '../../src/export/spice.js';
import { abs, sub } from '../../src/math/complex.js';
import { INPUT_PORTS, input, netlistOf, read, SHAPES } from '../support/circuits.js';
import { expectWired } from '../support/sheets.js';

const [DIPLEXER, WILKINSON, HYBRID, TUNED] = Object.keys(INPUT_PORTS).map((name) => input(name).replace('.end\n', ''));
const ALL = [
  ...Object.entries(INPUT_PORTS).map(([name, ports]) => [name, input(name), ports]),
  ...Object.entries(SHAPES).map(([name, shape]) => [name, ...shape]),
];
const BAND = { fromHz: 1e9, toHz: 3e9 };
const response = (source, ports = undefined) => analyser(netlistOf(read(source, ports)))(2.1e9).flat();
const expectSame = (a, b) => expect(Math.max(...a.map((value, k) => abs(sub(value, b[k]))))).toBeLessThan(1e-9);
const chips = ({ components }) => components.flatMap(({ kind, value }) => (kind === 'R' ? value : []));

describe('three and four ports', () => {
  it.each(Object.entries(INPUT_PORTS))('are found in %s with no spec', (name, ports) => {
    const circuit = read(input(name));
    expect([circuit.ports, circuit.asRead.ports.map(({ node }) => node)]).toEqual([ports, ports]);
    expect(circuit.notes.join()).toMatch(/the ports are taken to be/);
  });

  it.each([
    [
      'port elements',
      'V3 lo 0 portnum 3 z0 60\nV1 ant 0 portnum 1 z0 50\nV2 hi 0 portnum 2 z0 75',
      'ant hi lo',
      [50, 75, 60],
    ],
    ['connectors', 'J1 ant 0 SMA\nJ2 lo 0 SMA\nJ3 hi 0 SMA', 'ant lo hi', [undefined, undefined, undefined]],
    ['a source and loads', 'V1 s 0 AC 1\nRs s ant 50\nR2 lo 0 75\nR3 hi 0 100', 'ant lo hi', [50, 75, 100]],
    ['a named load and its like', 'V1 ant 0 AC 1 Rser=50\nRload lo 0 75\nR3 hi 0 75', 'ant lo hi', [50, 75, 75]],
    ['two sources and a load', 'V1 lo 0 AC 1 Rser=50\nV2 hi 0 AC 1 Rser=60\nRload ant 0 50', 'lo hi ant', [50, 60, 50]],
  ])('are marked by %s', (_, bench, ports, ohms) => {
    const circuit = read(DIPLEXER + bench);
    expect([circuit.ports.join(' '), circuit.terminations.map((own) => own?.ohm), chips(circuit)]).toEqual([
      ports,
      ohms,
      [],
    ]);
  });

  it.each([
    [
      'a load is on the way',
      `${DIPLEXER}V1 ant 0 AC 1 Rser=50\nR1 a 0 50\nR2 lo 0 50\nR3 hi 0 50`,
      undefined,
      /could be ant, a, lo, hi/,
    ],
    [
      'there are two circuits',
      '*\nL1 a b 1n\nL2 c d 1n\nP1 a 0 port=1\nP2 b 0 port=2\nP3 c 0 port=3\nP4 d 0 port=4',
      undefined,
      /one circuit/,
    ],
    ['one is named twice', DIPLEXER, ['ant', 'lo', 'lo'], /three or four that differ/],
    ['one is the ground', DIPLEXER, ['ant', 'lo', '0'], /not the ground/],
    ['one is apart', '*\nL1 a b 1n\nC1 c 0 1p', ['a', 'b', 'c'], /nothing joins the port at c/],
    ['two are joined', '*\nL1 a b 1n\nRloss b c 1\nC1 c 0 1p', ['a', 'b', 'c'], /parts port 3 from port 2/],
  ])('are asked for where %s', (_, source, ports, message) => expect(() => read(source, ports)).toThrow(message));

  it('are told from a lattice by the ground, with a note', () => {
    const lattice = read(
      '*\nL1 a c 2n\nC1 a c 1p\nL2 b d 2n\nC2 b d 1p\nL3 a d 5n\nL4 b c 5n\nR1 c d 50\nR2 d 0 1Meg',
      ['a', 'b', 'c', 'd'],
    );
    expect([lattice.ports.length, lattice.notes[0]]).toEqual([2, expect.stringMatching(/taken as a lattice/)]);
    for (const own of [read(HYBRID, ['p1', 'p2', 'p3', 'p4']), read(...SHAPES['rat race'])])
      expect([own.ports.length, own.notes[0]]).toEqual([4, expect.stringMatching(/taken as four ports/)]);
  });

  it("take a subcircuit's spare pin for the ground", () =>
    expectSame(
      response(`*\n.subckt d ant lo hi g\n${DIPLEXER.replaceAll(' 0 ', ' g ')}.ends`, ['ant', 'lo', 'hi']),
      response(DIPLEXER),
    ));
});

describe('a resistor', () => {
  it.each([
    ['alone', '', [100]],
    ['beside loads', 'V1 p1 0 AC 1 Rser=50\nR2 p2 0 50\nR3 p3 0 50', [100]],
    ['across a large capacitor', 'C9 p2 p3 10p', [100]],
    ['across a small inductor', 'L8 p1 m 0.5n\nR8 p1 m 200\nC8 m 0 1p', [100, 200]],
    ['in series with a large inductor', 'L8 p2 m 50n\nR8 m p3 100', [100, 100]],
    ['of an outer section', 'R8 p2 p3 600', [100, 600]],
    ['but not as a marked loss', 'Rloss p1 p2 10k\nC8 p1 m 1p\nResr m 0 0.5\nL8 p1 0 9n Rser=14', [100]],
  ])('is kept in a divider %s', (_, more, ohms) => {
    const circuit = read(WILKINSON + more);
    expect([circuit.ports.length, chips(circuit)]).toEqual([3, ohms]);
    expect(circuit.notes.join()).toMatch(/chip resistors?: R1 \(100 ohm\)/);
  });

  it("isolates a divider's outputs", () => {
    const s = analyser(netlistOf(read(WILKINSON)))(2e9);
    expect(abs(s[2][1])).toBeLessThan(0.002);
    expect(abs(s[1][0])).toBeCloseTo(Math.SQRT1_2, 4);
  });

  it('that is set aside shows on whichever port it is', () => {
    const circuit = read(`${DIPLEXER}Rloss hi 0 1k`, ['ant', 'lo', 'hi']);
    expect(departures(circuit, [50, 50, 50], BAND)).toEqual([expect.stringMatching(/S31 goes from .* S33 goes/)]);
  });
});

describe('coupled inductors', () => {
  const PAIR = '*\nL1 in 0 4n\nL2 out 0 9n\n';
  const TEE = '*\nL1 in m 1n\nL2 m out 6n\nL3 m 0 3n\n';

  it.each([
    ['plain', `${PAIR}K1 L1 L2 0.5`],
    ['turned, with a negative factor', '*\nL1 in 0 4n\nL2 0 out 9n\nk1 l2 l1 -0.5'],
    ['with a parameter', `${PAIR}.param m=3n\nK1 L1 L2 {m/sqrt(4n*9n)}`],
    ['with k=', `${PAIR}K1 L1 L2 k=0.5`],
    ['in a subcircuit', '*\n.subckt t a b f=0.1\nK1 L1 L2 {f}\nL1 a 0 4n\nL2 b 0 9n\n.ends\nX1 in out t f=0.5'],
    ['beside a bench of their own', `${PAIR}K1 L1 L2 0.5\nL3 x 0 1n\nL4 y 0 1n\nR1 y 0 1Meg\nK2 L3 L4 1`],
    ['from a Qucs netlist', 'Pac:P1 in gnd Num="1"\nMUT:Tr1 in out gnd gnd L1="4 nH" L2="9 nH" k="0.5"'],
    [
      'from a Qucs schematic',
      '<Qucs Schematic 0.0.19>\n<Components>\n<MUT Tr1 1 0 0 0 0 0 0 "4 nH" 0 "9 nH" 0 "0.5" 0>\n<GND * 1 -30 30 0 0 0 0>\n<GND * 1 30 30 0 0 0 0>\n</Components>\n<Wires>\n<-30 -30 -30 -30 "in" 0 0 0 "">\n<30 -30 30 -30 "out" 0 0 0 "">\n</Wires>\n',
    ],
    [
      'from an LTspice schematic',
      'Version 4\nSHEET 1 880 680\nFLAG 16 16 in\nFLAG 16 96 0\nFLAG 184 16 out\nFLAG 184 96 0\nSYMBOL ind2 0 0 R0\nSYMATTR InstName L1\nSYMATTR Value 4n\nSYMBOL ind2 200 112 R180\nSYMATTR InstName L2\nSYMATTR Value 9n\nTEXT 0 200 Left 2 !K1 L1 L2 -0.5\n',
    ],
  ])('have the response of their T: %s', (_, source) => expectSame(response(source, ['in', 'out']), response(TEE)));

  it('may be several on one line', () => {
    const three = `${PAIR}L3 x 0 2n\nC1 x 0 2p\n`;
    expectSame(response(`${three}K1 L1 L2 L3 0.2`), response(`${three}K1 L1 L2 0.2\nK2 L1 L3 0.2\nK3 L2 L3 0.2`));
  });

  it('may join a loop that floats', () => {
    const trap = (node) => `*\nL1 in out 3n\nL2 x ${node} 2n\nC1 x ${node} 3p\nK1 L1 L2 0.3`;
    expectSame(response(trap('y')), response(trap('0')));
    expect(departures(read(trap('y')), [50, 50], BAND)).toEqual([]);
  });

  it('join the ends of a ladder, and a source to its load', () => {
    const tanks = '*\nL1 a 0 2n\nC1 a 0 2p\nL2 b 0 2n\nC2 b 0 2p\nK1 L1 L2 0.2\n';
    expect(read(tanks).ports).toEqual(['a', 'b']);
    expect(read(`${tanks}V1 b 0 AC 1 Rser=75\nR1 a 0 60`).terminations.map(({ ohm }) => ohm)).toEqual([75, 60]);
  });

  it('are in the circuit as read, under safe names in the one to print, and in its listing', () => {
    const circuit = read(TUNED.replaceAll('L1', 'L$1'));
    expect(circuit.couplings).toEqual([{ name: 'K1', inductors: ['L_1', 'L2'], k: 0.08 }]);
    expect(departures(circuit, [50, 50], BAND)).toEqual([]);
    expect(circuitLines(circuit, netlistOf(circuit)).join('\n')).toMatch(
      /C3 .* between b and out.*L_1 and L2 by K1, k = 0.08/s,
    );
  });

  it.each([
    ['K1 L1 L2 1', /:4: K1 has a factor of 1,/],
    ['K1 L1 L9 0.1', /:4: K1 couples L9, and there is no/],
    ['K1 L1 l1 0.1', /:4: .*to itself/],
    ['K1 L1 L2 0.1\nK2 L2 L1 0.1', /:5: .*a second time/],
    ['K1 L1 L2 0.9 core', /:4: .*no core/],
    ['L3 in out 1n\nK1 L1 L2 L3 -0.6', /:5: .*not positive definite/],
  ])('refuse %j at its line', (cards, message) => expect(() => read(PAIR + cards)).toThrow(message));

  it('are refused by the analyser where no coils have them', () => {
    const couplings = [{ name: 'K1', inductors: ['L1', 'L2'], k: -1 }];
    expect(() => analyser({ ...netlistOf(read(TUNED)), couplings })).toThrow(/not positive definite/);
  });
});

it.each([
  ['diplexer', DIPLEXER, undefined, /crossover/],
  ['divider', WILKINSON, undefined, /match of all/],
  ['hybrid', HYBRID, undefined, /match of all/],
  ['ring of lines', ...SHAPES['rat race'], /match of all/],
  ['splitter with no resistor', WILKINSON.replace(/R1.*/, ''), undefined, /its match/],
])('chooses a band round where a %s works', (_, source, ports, feature) => {
  const found = naturalBand(analyser(netlistOf(read(source, ports))), 1.7e9);
  expect(found.feature).toMatch(feature);
  for (const { fromHz, toHz } of found.bands)
    expect([fromHz > 1e9, fromHz < 1.9e9, toHz > 2.1e9, toHz < 3.1e9]).not.toContain(false);
});

describe.each(ALL)('%s', (_, source, ports) => {
  const netlist = netlistOf(read(source, ports));

  it('is read back from the SPICE that it exports', () =>
    expectSame(response(spiceSubcircuit(netlist, 'a')), response(source, ports)));

  it('is drawn with every part once, and wired as in the netlist', () => {
    const sheet = twoPortSchematic(netlist);
    expect(sheet.symbols.map(({ component }) => component.name).sort()).toEqual(
      netlist.components.map(({ name }) => name).sort(),
    );
    expectWired(sheet, ports);
  });
});
