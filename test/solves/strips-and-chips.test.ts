import { describe, expect, it } from 'vitest';
import { analyser } from '../../src/circuit/analyse.js';
import { designOf } from '../../src/design/design.js';
import { readSpec } from '../../src/design/parse.js';
import { solveByMoments } from '../../src/engines/mom/simulate.js';
import { NO_STORE } from '../../src/engines/store.js';
import { parseSpec, simulate, tune } from '../../src/index.js';
import { abs, sub } from '../../src/math/complex.js';
import { LinearModel } from '../../src/optimise/linear-model.js';
import { along } from '../../src/optimise/objective.js';
import { settingOf } from '../../src/optimise/setting.js';
import { solidOf } from '../../src/process/solid.js';
import { NETLISTS, template, untuned } from '../support/helpers.js';
import { specOf } from '../support/ladders.js';
import { maskOf, maskSpec } from '../support/masks.js';

const read = (path) => NETLISTS[path];

describe('a chip resistor in the built-in solver', () => {
  const pad = ['R1 in a 25', 'L1 a b 0.5n', 'R2 b c 25', 'L2 c d 0.5n', 'R3 d out 50'];
  it.each([
    ['in series', ['L1 in a 0.5n', 'R1 a b 100', 'L2 b out 0.5n'], 0.5, 0.5],
    ['to the ground', ['L1 in a 0.5n', 'R1 a 0 25', 'L2 a out 0.5n'], 0.5, 0.5],
    [
      'three times, which is more drives than one block holds',
      pad.map((card) => card.replace('25', '100')),
      250 / 350,
      100 / 350,
    ],
  ])('divides as Ohm has it, %s', async (_, cards, reflected, passed) => {
    const spec = specOf(cards, { ghz: [0.05, 2], more: 'sweep: { points: 3 }' });
    const { s } = await simulate(spec, { engine: 'mom' });
    expect(abs(s[0][0][0])).toBeCloseTo(reflected, 2);
    expect(abs(s[0][1][0])).toBeCloseTo(passed, 2);
  });
});

it("has the slopes of every column of a divider's S", async () => {
  const design = designOf(readSpec(template('wilkinson'), undefined, read));
  const model = await LinearModel.of(await settingOf(design), design.dimensions);
  const [stepMm, hz] = [0.1, 2e9];
  const [before, predicted, moved] = await model.explore(['L1_length'], ({ parametric }) => {
    const [sloped] = parametric.sloped([hz], 1);
    parametric.move([stepMm]);
    return [sloped.s, along(sloped, [stepMm]), parametric.scattering(hz)];
  });
  for (const [i, j] of [
    [1, 1],
    [2, 1],
    [2, 2],
  ])
    expect(abs(sub(predicted[i][j], moved[i][j]))).toBeLessThan(0.1 * abs(sub(before[i][j], moved[i][j])));
});

it.each([
  [2, {}],
  [17, {}],
  [8, {}],
  [34, { form: 'tapped-stubs' }],
  [53, { type: 'low-pass' }],
  [62, { type: 'high-pass' }],
  [2, { form: 'hairpin' }],
  [43, { form: 'edge-coupled' }],
])('the line model of mask %i lies near a whole solve: %o', async (seed, { type, form }) => {
  const { spec, dimensions, layout } = designOf(readSpec(maskSpec({ ...maskOf(seed, type), form })));
  const model = analyser(spec.definition.outlook(spec, dimensions).lines);
  const { network } = await solveByMoments(
    solidOf(layout),
    { ...spec.sweep, points: 151 },
    { mesh: 'normal', store: NO_STORE },
  );
  const misses = network.frequenciesHz.map((hz, k) => {
    const near = [-0.03, -0.015, 0, 0.015, 0.03].map((share) => abs(model(hz * (1 + share))[1][0]));
    const own = abs(network.s[k][1][0]);
    return Math.max(own - Math.max(...near), Math.min(...near) - own);
  });
  expect(Math.max(...misses)).toBeLessThan(0.12);
});

it.each(['filter', 'wilkinson'])('tunes %s from nothing to its targets', async (name) => {
  const { met, yield: odds } = await tune(parseSpec(untuned(name), { read }), { effort: 0 });
  expect(met).toBe(true);
  expect(odds.yield).toBeGreaterThan(0.9);
});
