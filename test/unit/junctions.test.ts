import { describe, expect, it } from 'vitest';
import { designOf } from '../../src/design/design.js';
import { readSpec } from '../../src/design/parse.js';
import { mirrorPorts } from '../../src/engines/symmetry.js';
import { parseSpec, simulate } from '../../src/index.js';
import { solidOf } from '../../src/process/solid.js';
import { INPUT_PORTS, input, SHAPES } from '../support/circuits.js';
import { buildText } from '../support/helpers.js';

const source = (ports, more = '') =>
  `device: netlist\nnetlist: a.cir\nports: [${ports}]\nstackup: ro4350b-two-layer\ntargets: { band: [1.5 GHz, 2.5 GHz]${more} }\n`;
const fromInputs = (name) => [input(name), INPUT_PORTS[name]];
const specOf = ([cards, ports], more = '') => readSpec(source(ports, more), 'a.yaml', () => cards);

const ringOf = (ohms) => [
  `*\n${ohms.map((ohm, k) => `T${k} p${k} 0 p${(k + 1) % 4} 0 Z0=${ohm} F=2G NL=0.25\n`).join('')}`,
  ['p0', 'p1', 'p2', 'p3'],
];

const CIRCUITS = {
  diplexer: fromInputs('diplexer-3-ports'),
  Wilkinson: fromInputs('wilkinson-lumped'),
  hybrid: fromInputs('quadrature-hybrid-4-ports'),
  'branch-line hybrid': ringOf([35, 50, 35, 50]),
  'Wilkinson with a block at each port': [
    `${input('wilkinson-lumped').replace('.end', '')}C4 a p1 2p\nL5 p2 b 2n\nL6 p3 c 2n\n`,
    ['a', 'b', 'c'],
  ],
  'three-way divider': SHAPES['three-way divider'],
  'star of four': [
    '*\nC0 s 0 1p\nL1 s a 6n\nC1 a 0 1p\nL2 s b 5n\nC2 b 0 2p\nC3 s c 0.5p\nL3 c 0 4n\n',
    ['s', 'a', 'b', 'c'],
  ],
  'tree of two forks': [
    '*\nL1 a m 3n\nC1 b m 1p\nL2 m x 3n\nC2 x 0 2p\nL3 x n 3n\nC3 n 0 1p\nR1 n c 20\nL4 n d 9n\n',
    ['a', 'b', 'c', 'd'],
  ],
};

describe('three and four ports', () => {
  it.each(Object.entries(CIRCUITS))(
    '%s builds, with port 1 on the left and no edge bare',
    async (_, [cards, ports]) => {
      const { manifest } = await buildText(source(ports), [], { 'a.cir': cards });
      expect(manifest.checks).toEqual([]);
      const sides = manifest.ports.map(({ from }) => Math.sign(2 * from[0] - manifest.parts[0].to[0]));
      expect([sides[0], sides.includes(1)]).toEqual([-1, true]);
    },
  );

  it("give a hybrid's like parts one set of dimensions, and its four feeds one length", () => {
    const { layout, dimensions } = designOf(specOf(CIRCUITS.hybrid));
    expect(Object.keys(dimensions).filter((name) => name.endsWith('_length'))).toHaveLength(3);
    expect(new Set(layout.ports.map(({ feed }) => feed.lengthMm)).size).toBe(1);
    expect(mirrorPorts(solidOf(layout))).toEqual([1, 0, 3, 2]);
  });

  it.each([
    ['diplexer', [/S21 over S31, 3 % below their crossing, at 1.94/, /return loss \(S22\)/]],
    [
      'Wilkinson',
      [/isolation \(S32\) at 2 GHz: ≥ 18/, /loss \(S31\) at 2 GHz: 2.51 to 3.51/, /against S21 at 2 GHz: -5 to 5/],
    ],
    ['hybrid', [/isolation \(S41\) at 2 GHz/, /phase of S31 against S21 at 2 GHz: -95 to -85/, /\|S43\| off/]],
  ])('hold the %s to its whole S-matrix, which its netlist meets', async (name, wanted) => {
    const [cards, ports] = CIRCUITS[name];
    const { met, targets } = await simulate(parseSpec(source(ports), { read: () => cards }));
    expect(met).toBe(true);
    for (const pattern of wanted)
      expect(targets.map(({ target, limit }) => `${target}: ${limit}`).join('\n')).toMatch(pattern);
  });

  it('share no dimensions between lines of other impedances, or parts of other kinds', () => {
    const { dimensions } = designOf(specOf(ringOf([35, 50, 70, 50])));
    expect(dimensions.T0_width).toBeGreaterThan(2 * dimensions.T2_width);
    const [cards, ports] = CIRCUITS.Wilkinson;
    const { values } = designOf(readSpec(`${source(ports)}parts: { L2: meander }`, 'a.yaml', () => cards));
    expect(values.filter(({ element }) => element[0] === 'L').map(({ part }) => part.split(':')[0])).toEqual([
      'strip',
      'meander',
    ]);
  });

  it('keep the rows of an earlier release where a spec pins their dimensions', () => {
    const [cards, ports] = CIRCUITS.diplexer;
    const pinned = (pin) =>
      designOf(readSpec(`${source(ports)}dimensions: { ${pin} }`, 'a.yaml', () => cards)).dimensions;
    expect(pinned('joint_a: 1 mm')).toMatchObject({ joint_a: 1, joint_b: 0.2 });
    expect(pinned('L1_width: 0.3 mm')).toMatchObject({ L1_width: 0.3, leg1: expect.any(Number) });
  });

  it('are no lattice where the file puts each on the ground, though no part goes there', () => {
    const ports = ['a', 'b', 'c', 'd'];
    const sources = ports.map((node, k) => `V${k + 1} ${node} 0 dc 0 ac 1 portnum ${k + 1} z0 50\n`).join('');
    const spec = specOf([`*\n${sources}L1 a b 3n\nC1 b c 1p\nL2 c d 4n\nC2 d a 2p\n`, ports]);
    expect(spec.definition.netlist(spec, {}).ports.map(({ node }) => node)).toEqual(ports);
  });

  it("take a capacitor's length off an inductor only where no port lies between them", () => {
    const cards = '*\nL1 s a 4n\nC1 s b 0.5p\n';
    const lengthMm = (text, ports) => designOf(specOf([text, ports])).dimensions.L1_length;
    const alone = lengthMm('*\nL1 s a 4n\nL2 s b 5n\n', ['s', 'a', 'b']);
    expect(Math.abs(lengthMm(cards, ['s', 'a', 'b']) - alone)).toBeLessThan(1);
  });

  it('refuse targets that are for other ports', () => {
    const circuit = CIRCUITS.diplexer;
    expect(() => specOf(circuit, ', stop: { to: 1 GHz, loss: 20 dB }')).toThrow(/stop: this is for two ports/);
    expect(() => specOf(circuit, ', impedance: [50 ohm, 75 ohm]')).toThrow(/has 3 ports/);
  });

  it('leave a ladder from p1 to p2 a two-port, though it has a node p3', () => {
    const spec = readSpec(
      source('').replace(/ports: .*\n/, ''),
      'a.yaml',
      () => '*\nL1 p1 p3 3n\nC1 p3 0 1p\nL2 p3 p2 3n\n',
    );
    expect(designOf(spec).layout.ports).toHaveLength(2);
  });
});
