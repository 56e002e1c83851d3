import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { analyser } from '../../src/circuit/analyse.js';
import { designOf } from '../../src/design/design.js';
import { readSpec } from '../../src/design/parse.js';
import { solveByMoments } from '../../src/engines/mom/simulate.js';
import { NO_STORE } from '../../src/engines/store.js';
import { abs, decibels } from '../../src/math/complex.js';
import { solidOf } from '../../src/process/solid.js';
import { FOLDED } from '../support/folded.js';
import { ROOT } from '../support/helpers.js';

const solved = async ({ spec, layout }, points) =>
  (await solveByMoments(solidOf(layout), { ...spec.sweep, points }, { mesh: 'normal', store: NO_STORE })).network;

it.each(['433-mhz-band-pass', '868-mhz-low-pass'])('the tuned %s meets its mask', async (name) => {
  const design = designOf(readSpec(readFileSync(join(ROOT, `test/inputs/folded/${name}.yaml`), 'utf8')));
  const { frequenciesHz, s } = await solved(design, 901);
  const worstDb = ({ fromHz, toHz }, port, worst) =>
    worst(
      ...s.flatMap((own, k) => (frequenciesHz[k] >= fromHz && frequenciesHz[k] <= toHz ? -decibels(own[port][0]) : [])),
    );
  const { pass, stop, returnLoss, loss } = design.spec.targets;
  expect(worstDb(pass[0], 0, Math.min)).toSatisfy((db) => db >= returnLoss && db < 60);
  expect(worstDb(pass[0], 1, Math.max)).toSatisfy((db) => db > 0 && db <= loss);
  for (const band of stop) expect(worstDb(band, 1, Math.min)).toSatisfy((db) => db >= band.lossDb && db < 100);
});

it.each(FOLDED)('the line model of %s lies near a whole solve', async (_, source) => {
  const design = designOf(readSpec(source()));
  const model = analyser(design.spec.definition.lossy(design.spec, design.dimensions).netlist);
  const { frequenciesHz, s } = await solved(design, 151);
  const misses = frequenciesHz.map((hz, k) => {
    const near = [-0.03, -0.015, 0, 0.015, 0.03].map((share) => abs(model(hz * (1 + share))[1][0]));
    const own = abs(s[k][1][0]);
    return Math.max(own - Math.max(...near), Math.min(...near) - own);
  });
  expect(Math.max(...misses)).toBeLessThan(0.12);
});
