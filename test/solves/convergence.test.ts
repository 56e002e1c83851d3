import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as wait } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { loadSpec } from '../../src/cli/spec-file.js';
import { designOf } from '../../src/design/design.js';
import { solveByMoments } from '../../src/engines/mom/simulate.js';
import { NO_STORE } from '../../src/engines/store.js';
import { abs } from '../../src/math/complex.js';
import { solidOf } from '../../src/process/solid.js';
import { solveRandomBoards } from '../support/any-board.js';
import { apart } from '../support/apart.js';
import { CLI, ROOT, SEED, scratch, templatePath } from '../support/helpers.js';
import { designFor, randomLadder } from '../support/random-boards.js';

it('has no jump as the edges of random boards move in steps of 1 µm', async () => {
  const designs = fc.sample(randomLadder, { ...SEED, numRuns: 12 }).flatMap((source) => designFor(source) ?? []);
  for (const { layout, spec } of designs.slice(0, 6)) {
    const steps = [];
    for (const um of [-2, -1, 0, 1, 2]) {
      const etched = {
        ...layout,
        process: { ...layout.process, errors: { ...layout.process.errors, etchMm: um / 1000 } },
      };
      const { network } = await solveByMoments(
        solidOf(etched),
        { ...spec.sweep, points: 31 },
        { mesh: 'normal', store: NO_STORE, rawPorts: true },
      );
      steps.push(network.s.flatMap((s) => s.map((row) => abs(row[0]))));
    }
    // A smooth change has no second difference to speak of.
    const bends = steps
      .slice(2)
      .flatMap((own, k) => own.map((size, n) => Math.abs(size - 2 * steps[k + 1][n] + steps[k][n])));
    expect(steps[0]).not.toEqual(steps[4]);
    expect(Math.max(...bends)).toBeLessThan(0.01);
  }
});

it.each(['high-pass', 'bridged-t'])(
  'has normal and fine meshes that agree on the fingers of the first %s',
  async (name) => {
    const spec = loadSpec(join(ROOT, `test/released/specs/${name}.yaml`));
    const solve = (mesh) =>
      solveByMoments(solidOf(designOf(spec).layout), { ...spec.sweep, points: 1201 }, { mesh, store: NO_STORE });
    expect(apart(await solve('normal'), await solve('fine'), 0.003)).toBeLessThan(0.03);
  },
);

it('solves random specs with ports of 20 to 150 Ω at every mesh', async () =>
  expect(await solveRandomBoards(8)).toEqual([]));

it.each(['SIGINT', 'SIGTERM'])('stops at %s in the middle of its work', async (signal) => {
  const env = { ...process.env, ETCHWAVE_CACHE: scratch() };
  const child = spawn(
    process.execPath,
    [CLI, 'simulate', templatePath('coupler'), '--engine', 'mom', '--mesh', 'fine'],
    { env },
  );
  let told = '';
  child.stderr.on('data', (text) => (told += text));
  while (!told.includes('unknowns')) await once(child.stderr, 'data');
  await wait(signal === 'SIGINT' ? 500 : 3000);
  child.kill(signal);
  expect(await once(child, 'exit')).toEqual([130, null]);
  expect(told).not.toContain('reduced to');
});
