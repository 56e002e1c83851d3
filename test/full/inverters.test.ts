import { expect, it } from 'vitest';
import { readSpec } from '../../src/design/parse.js';
import { NO_STORE } from '../../src/engines/store.js';
import { seeded } from '../../src/math/random.js';
import { tune } from '../../src/optimise/tune.js';

const specOf = (seed) => {
  const { uniform } = seeded(seed);
  const source = Math.round(20 + 40 * uniform());
  const [load, ghz] = [Math.round(Math.min(130, source * (1.5 + 2.5 * uniform()))), (2 + 4 * uniform()).toFixed(2)];
  return `device: inverter\ntargets: { source: ${source} ohm, load: ${load} ohm, center: ${ghz} GHz }`;
};

it.each([1, 2, 3].map(specOf))('tunes to a true inverter: %j', async (source) => {
  const { assessment } = await tune(readSpec(source), { store: NO_STORE, tell: () => {} });
  expect(assessment.targets).toHaveLength(20);
  expect(assessment.targets.filter(({ met }) => !met)).toEqual([]);
});
