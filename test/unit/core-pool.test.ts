import { setTimeout as sleep } from 'node:timers/promises';
import { beforeEach, expect, it, vi } from 'vitest';
import { withCores } from '../../src/engines/openems/core-pool.js';
import { host } from '../../src/host/index.js';

beforeEach(() => {
  const spy = vi.spyOn(host, 'threads').mockReturnValue(6);
  return () => spy.mockRestore();
});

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
