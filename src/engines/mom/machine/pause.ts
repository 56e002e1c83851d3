import { host } from '../../../host/index.js';

/** Called between steps of long work, so that a signal is seen. It throws once the work is aborted. */
export type Pause = () => Promise<void>;

const EVERY_MS = 50;

export function pauseFor(signal?: AbortSignal): Pause {
  let last = 0;
  return async () => {
    if (performance.now() - last > EVERY_MS) {
      await host.yieldToEvents();
      last = performance.now();
    }
    signal?.throwIfAborted();
  };
}
