// One run with one port driven: from the cache, on this machine, or as a job.
import type { Sweep } from '../../network/band.js';
import { portOhmsOf, type Solid } from '../../process/solid.js';
import type { SolveOptions } from '../solver.js';
import { keyOf, NO_STORE } from '../store.js';
import { withCores } from './core-pool.js';
import type { Grid } from './mesh.js';
import { longestRunSeconds, modelsOf, pulseSeconds } from './model.js';
import { findOpenEms, type Run, runOpenEms, SETTLED } from './run.js';
import type { Waves } from './signals.js';

const PROGRESS_EVERY_MS = 10_000;

export type RunInput = Omit<Run, 'threads' | 'signal' | 'progress'> & { readonly mostThreads: number };

const runKey = ({ xml, frequenciesHz }: RunInput): string => keyOf(xml, frequenciesHz);

export const runHere = (input: RunInput, { signal, tell, store = NO_STORE }: Partial<SolveOptions>): Promise<Waves[]> =>
  withCores(input.mostThreads, async (threads) => {
    signal?.throwIfAborted();
    // Another board may have needed the same run while this one waited.
    const known = store.get<Waves[]>(runKey(input));
    if (known) return known;
    let told = Date.now();
    const progress = (seconds: number, change: number): void => {
      if (Date.now() - told < PROGRESS_EVERY_MS) return;
      told = Date.now();
      const settling = Number.isFinite(change)
        ? `; S last changed by ${change.toFixed(4)}, and stops under ${SETTLED}`
        : '';
      tell?.(`  port ${input.driven + 1}: ${Math.max(0, seconds * 1e9).toFixed(1)} ns simulated${settling}`);
    };
    const found = await runOpenEms({ ...input, threads, signal, progress });
    store.put(runKey(input), found);
    return found;
  });

/** The ports' waves at each frequency. */
export async function drive(
  solid: Solid,
  grid: Grid,
  sweep: Sweep,
  frequenciesHz: readonly number[],
  driven: number,
  mostThreads: number,
  options: SolveOptions,
): Promise<Waves[]> {
  const input: RunInput = {
    program: findOpenEms(),
    xml: modelsOf(solid, grid, sweep)(driven + 1),
    mostThreads,
    impedancesOhm: portOhmsOf(solid),
    driven,
    frequenciesHz,
    pulseEndSeconds: 7.2 * pulseSeconds(sweep),
    longestSeconds: longestRunSeconds(sweep),
  };
  const [key, { store, cluster, signal }] = [runKey(input), options];
  const keep = (waves: Waves[]): void => store.put(key, waves);
  return (
    store.get<Waves[]>(key) ??
    cluster?.run({ kind: 'openems', name: `openEMS, port ${driven + 1}`, key, input, keep }, signal) ??
    runHere(input, options)
  );
}
