import { describe, expect, it } from 'vitest';
import { designOf } from '../../src/design/design.js';
import { solveByMoments } from '../../src/engines/mom/simulate.js';
import { NO_STORE } from '../../src/engines/store.js';
import { abs, decibels, sub } from '../../src/math/complex.js';
import { LinearModel, scaleMm } from '../../src/optimise/linear-model.js';
import { settingOf } from '../../src/optimise/setting.js';
import { tune } from '../../src/optimise/tune.js';
import { solidOf } from '../../src/process/solid.js';
import { expectWithin } from '../support/helpers.js';

import { lMatch, specOf } from '../support/ladders.js';

describe('an L match', () => {
  it('has a match on which the meshes agree', async () => {
    const solid = solidOf(designOf(specOf(lMatch(50, 200), { ohms: [50, 200] })).layout);
    const s11 = async (mesh) =>
      (await solveByMoments(solid, { fromHz: 1.8e9, toHz: 2.2e9, points: 3 }, { mesh, store: NO_STORE })).network
        .s[1][0][0];
    expect(abs(sub(await s11('normal'), await s11('fine')))).toBeLessThan(0.03);
  });

  it.each([
    [50, 200],
    [200, 400],
    [10, 50],
  ])('tunes from %s to %s Ω', { timeout: 120_000 }, async (first, second) => {
    const spec = specOf(lMatch(first, second), { ohms: [first, second] });
    const { assessment, dimensions } = await tune(spec, { store: NO_STORE, forYield: false, tell: () => undefined });
    expect(assessment.met).toBe(true);
    const solid = solidOf(designOf({ ...spec, dimensions }).layout);
    const sweep = { fromHz: 1.8e9, toHz: 2.2e9, points: 3 };
    const { network } = await solveByMoments(solid, sweep, { mesh: 'normal', store: NO_STORE });
    expect(-decibels(network.s[1][0][0])).toBeGreaterThan(15);
  });
});

describe('a trap on a through line', () => {
  const spec = specOf(['L1 in m 6n', 'C1 m 0 1p'], { ghz: [1, 3], ports: 'in, in' });

  it('is sized to within 5 % of its notch', async () => {
    const { network } = await solveByMoments(solidOf(designOf(spec).layout), spec.sweep, {
      mesh: 'normal',
      store: NO_STORE,
    });
    const sizes = network.s.map((s) => abs(s[1][0]));
    expectWithin(network.frequenciesHz[sizes.indexOf(Math.min(...sizes))], 1 / (2 * Math.PI * Math.sqrt(6e-21)), 0.05);
  });

  it('tunes', async () =>
    expect((await tune(spec, { store: NO_STORE, forYield: false, tell: () => undefined })).assessment.met).toBe(true));

  it("changes with each dimension as the tuner's derivatives say", async () => {
    const design = designOf(spec);
    const [setting, { dimensions }] = [await settingOf(design), design];
    const [model, names] = [
      await LinearModel.of(setting, dimensions),
      Object.keys(dimensions).filter((name) => /^[LC]1/.test(name)),
    ];
    const s21 = ({ parametric }) => parametric.scattering(1.8e9)[1][0];
    for (const name of names) {
      const moved = { ...dimensions, [name]: dimensions[name] + 0.02 * scaleMm(dimensions, name) };
      const solved = await (await LinearModel.of(setting, moved, undefined, model.origin)).explore([], s21);
      const predicted = await model.explore(names, (prediction) => {
        prediction.parametric.move(names.map((own) => moved[own] - dimensions[own]));
        return s21(prediction);
      });
      expect(abs(sub(predicted, solved)) / abs(sub(solved, await model.explore([], s21))), name).toBeLessThan(0.1);
    }
  });
});
