import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';

// Test files share their modules, so this one takes a copy of its own.
const CORES = '../../src/engines/cores.js';
vi.resetModules();
vi.doMock(CORES, () => ({ cores: () => 6 }));
const { withCores } = await import('../../src/engines/openems/core-pool.js');
vi.doUnmock(CORES);
vi.resetModules();

it.each([
  [1, [4]],
  [2, [3, 3]],
  [4, [1, 1, 2, 2]],
])('shares six cores among %i runs of at most four threads', async (count, threads) => {
  expect(await Promise.all(Array.from({ length: count }, () => withCores(4, async (own) => own)))).toEqual(threads);
});

it('never gives out more cores than there are, and takes back those of a run that fails', async () => {
  let [busy, most] = [0, 0];
  const run = (k) =>
    withCores(4, async (threads) => {
      busy += threads;
      most = Math.max(most, busy);
      await sleep(k % 5);
      busy -= threads;
      if (k % 2) throw new Error('crashed');
    });
  const ends = await Promise.allSettled(Array.from({ length: 20 }, (_, k) => run(k)));
  expect(ends.filter(({ status }) => status === 'fulfilled')).toHaveLength(10);
  expect(most).toBe(6);
});
