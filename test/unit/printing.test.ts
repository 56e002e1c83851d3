import { describe, expect, it } from 'vitest';
import { checkLayout } from '../../src/build/review.js';
import { analyser } from '../../src/circuit/analyse.js';
import { GROUND, lumped } from '../../src/circuit/netlist.js';
import { twoPortSchematic } from '../../src/circuit/schematic.js';
import { designOf } from '../../src/design/design.js';
import { matchGoals } from '../../src/devices/netlist/goals.js';
import { unmatchedWarnings } from '../../src/devices/netlist/target-warnings.js';
import { DesignError } from '../../src/errors.js';
import { toMm } from '../../src/layout/geometry.js';
import { formatQuantity, parseQuantity } from '../../src/text/units.js';
import { expectWithin, text } from '../support/helpers.js';

import { built, lMatch, specOf } from '../support/ladders.js';

describe('a port whose impedance no line can have', () => {
  it.each([
    [50, 200, [false, true]],
    [200, 50, [true, false]],
    [50, 1000, [false, true]],
    [10, 50, [true, false]],
    [25, 50, [true, false]],
    [200, 400, [true, true]],
    [50, 100, [false, false]],
  ])('%s to %s Ω has pads %j', async (first, second, pads) => {
    const { manifest } = await built(lMatch(first, second), { ohms: [first, second] }, ['fab', 'cad', 'em']);
    expect(manifest.checks).toEqual([]);
    expect(manifest.ports.map((port) => port.impedance)).toEqual([first, second]);
    expect(manifest.ports.map((port) => port.pad === true)).toEqual(pads);
    expect(manifest.ports.map((port) => port.feedLength === 0)).toEqual(pads);
    for (const [k, pad] of pads.entries()) {
      expect(manifest.nets.some(({ name }) => name.startsWith(`P${k + 1} land`))).toBe(!pad);
      expect(manifest.warnings.some((line) => new RegExp(`^port ${k + 1} .* ends on a pad`).test(line))).toBe(pad);
    }
  });

  it("brings the board's edge up to a lone pad", () => {
    const { layout, spec } = designOf(specOf(lMatch(50, 200), { ohms: [50, 200] }));
    expect(toMm(layout.parts[0].outline.x1 - layout.ports[1].from.x)).toBeCloseTo(spec.rules.edgeClearance, 5);
  });

  it('keeps a feed that only the connector was in the way of', () => {
    const { layout } = designOf(specOf(lMatch(25, 50), { ohms: [25, 50], more: 'board: { connectors: none }' }));
    expect(layout.ports.map((port) => port.pad)).toEqual([undefined, undefined]);
  });
});

describe("a value just past its part's usual shape", () => {
  it.each([
    ['meander', ['L1 in a 8.5n', 'C1 a 0 1.7p', 'L2 a out 8.5n']],
    ['shorted meander', ['L1 in 0 9n', 'C1 in out 1.3p', 'L2 out 0 9n']],
    ['patch', ['L1 in a 4n', 'C1 a 0 4.4p', 'L2 a out 4n']],
    ['comb of fingers', ['C1 in a 3.6p', 'L1 a 0 3n', 'C2 a out 3.6p']],
  ])('gets a larger %s', (_, cards) => {
    const design = designOf(specOf(cards, { ghz: [1, 4] }));
    expect(checkLayout(design)).toEqual([]);
    for (const { asked, drawn } of design.values) expectWithin(drawn, asked, 0.02);
  });

  it("is refused, far past it, with the file's own value", () => {
    expect(() => designOf(specOf(['L1 in out 30n', 'C1 out 0 1p'], { ghz: [1, 4], more: 'chips: none' }))).toThrow(
      /^L1 .* = 30 nH cannot/,
    );
  });
});

describe('a trap on a through line', () => {
  const [cards, options] = [['L1 in m 6n', 'C1 m 0 1p'], { ports: 'in, in', ghz: [1, 3] }];

  it('builds, with a pin for each port in its subcircuit', async () => {
    const { manifest, files } = await built(cards, options, ['fab', 'em']);
    expect(manifest.checks).toEqual([]);
    expect(text(files.get('em/spice/circuit.cir'))).toMatch(/^\.subckt device in in_p2$.*^Vthrough2 in in_p2 0$/ms);
  });

  it('has a label at each end of its schematic', () => {
    const spec = specOf(cards, options);
    const { labels, junctions } = twoPortSchematic(spec.definition.netlist(spec, {}));
    expect(labels.map(({ at }) => Math.sign(at.x - junctions[0].x))).toEqual([-1, 1]);
  });
});

describe('a circuit too low in frequency', () => {
  const refusal = (cards, options) => {
    try {
      designOf(specOf(cards, options));
    } catch (error) {
      expect(error).toBeInstanceOf(DesignError);
      return error.message;
    }
    return '';
  };
  const cardsOf = (parts, factor = 1) => parts.map(([card, value]) => `${card} ${value / factor}`);

  it.each([
    [
      'a 20 MHz low-pass',
      0.03,
      [
        ['C1 in 0', 164e-12],
        ['L1 in out', 456e-9],
        ['C2 out 0', 164e-12],
      ],
    ],
    [
      'a 5 MHz low-pass',
      0.008,
      [
        ['L1 in a', 1.6e-6],
        ['C1 a 0', 1.27e-9],
        ['L2 a out', 1.6e-6],
      ],
    ],
    [
      'a 5 kHz low-pass',
      8e-6,
      [
        ['L1 in a', 1.6e-3],
        ['C1 a 0', 1.27e-6],
        ['L2 a out', 1.6e-3],
      ],
    ],
    [
      'a 10 MHz high-pass',
      0.02,
      [
        ['C1 in a', 318e-12],
        ['L1 a 0', 398e-9],
        ['C2 a out', 318e-12],
      ],
    ],
  ])('%s is refused with its size, and prints at the frequency advised', (_, top, parts) => {
    const options = (factor) => ({
      stackup: 'fr4-two-layer',
      more: 'chips: none',
      ghz: [(factor * top) / 5, factor * top],
    });
    const message = refusal(cardsOf(parts), options(1));
    expect(message).toMatch(/too low in frequency.*[kM]Hz.*about [\d.]+ k?m+ × .*bought/);
    const factor = Number(/divided by (\d+(\.\d+)?)/.exec(message)?.[1]);
    expect(checkLayout(designOf(specOf(cardsOf(parts, factor), options(factor))))).toEqual([]);
  });

  it('is not blamed for one value that prints at no frequency', () => {
    const message = refusal(['C1 in a 100n', 'L1 a out 20n', 'C2 out 0 6p'], { ghz: [0.1, 0.5], more: 'chips: none' });
    expect(message).toMatch(/^C1 .*100 nF cannot be printed/);
  });

  it('is not blamed for a long row of small parts', () => {
    const cards = Array.from({ length: 60 }, (_, k) => [`L${k} n${k} n${k + 1} 16n`, `C${k} n${k} 0 6p`]).flat();
    const { layout } = designOf(specOf(cards, { ports: 'n0, n60', more: 'chips: none', ghz: [0.2, 0.5] }));
    expect(toMm(layout.parts[0].outline.x1)).toBeGreaterThan(400);
  });
});

it.each([
  [1e8, 'Hz', 'frequency', '0.1 GHz'],
  [3e7, 'Hz', 'frequency', '30 MHz'],
  [455e3, 'Hz', 'frequency', '455 kHz'],
  [999e-12, 'F', 'capacitance', '999 pF'],
  [1.27e-9, 'F', 'capacitance', '1.27 nF'],
  [2.2e-6, 'F', 'capacitance', '2.2 µF'],
  [456e-9, 'H', 'inductance', '456 nH'],
  [1.6e-6, 'H', 'inductance', '1.6 µH'],
  [1.6e-3, 'H', 'inductance', '1.6 mH'],
])('%s %s is shown in a unit that a spec reads back', (value, unit, kind, shown) => {
  expect(formatQuantity(value, unit)).toBe(shown);
  expect(parseQuantity(shown, kind)).toEqual({ value });
});

describe('the return-loss target', () => {
  const band = { fromHz: 1e9, toHz: 3e9 };
  const between = (components, ohms) =>
    analyser({ components, ports: ['in', 'out'].map((node, k) => ({ node, impedanceOhm: ohms[k] })) });
  const returnLossGoals = (ideal) => matchGoals(ideal, { band, returnLoss: 12 });

  it.each([400e-9, 40e-6])('holds at the best frequency of a narrow match through %s H', (henries) => {
    const farads = 1 / (2 * Math.PI * 2.0007e9) ** 2 / henries;
    const ideal = between([lumped('L', '1', 'in', 'm', henries), lumped('C', '1', 'm', 'out', farads)], [50, 50]);
    const [goal, other] = returnLossGoals(ideal);
    expect([goal.band.fromHz, goal.band.toHz, other]).toEqual([2.0007e9, 2.0007e9, undefined]);
    expect(unmatchedWarnings(ideal, { band, returnLoss: 12 })).toEqual([]);
  });

  it('is judged, and missed, where the circuit reaches it nowhere', () => {
    const parts = [lumped('L', '1', 'in', 'out', 6.89e-9), lumped('C', '1', 'out', GROUND, 0.689e-12)];
    const targets = { band, returnLoss: 12 };
    expect(returnLossGoals(between(parts, [50, 50]))).toMatchObject([{ min: 12, band: { fromHz: 1e9, toHz: 1e9 } }]);
    expect(unmatchedWarnings(between(parts, [50, 50]), targets)[0]).toMatch(/unlikely.*best is \d.\d dB, at 1 GHz/);
    expect(unmatchedWarnings(between(parts, [50, 200]), targets)).toEqual([]);
  });
});
