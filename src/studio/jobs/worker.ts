// What each of the studio's workers runs. The page gives it one job at a time.
import { type Problem, problemsIn } from '../../errors.js';
import { JOBS } from './index.js';
import type { Reply, Request, Watch } from './job.js';

/** As each browser words it. */
const NO_MEMORY = /out of memory|allocation failed|could not allocate|failed to allocate|above the upper bound/i;
const NOT_LOADED = /dynamically imported module|importing a module script failed/i;

function problemsOf(error: unknown): readonly Problem[] {
  const isBrowsers = error instanceof RangeError || error instanceof TypeError;
  if (isBrowsers && NO_MEMORY.test(error.message))
    return [{ message: 'the browser has run out of memory. Close other tabs, or choose a coarser mesh' }];
  if (isBrowsers && NOT_LOADED.test(error.message))
    return [{ message: 'a part of the studio could not be loaded. Check that its server still runs, and reload' }];
  return problemsIn(error);
}

const reply = (message: Reply): void => postMessage(message);
let running = new AbortController();

self.onmessage = async ({ data }: MessageEvent<Request>) => {
  if ('stop' in data) return running.abort();
  running = new AbortController();
  const { signal } = running;
  const watch: Watch<unknown> = { signal, tell: (line) => reply({ line }), show: (part) => reply({ part }) };
  try {
    const job = await JOBS[data.job as keyof typeof JOBS]();
    reply({ result: await job(data.input as never, watch) });
  } catch (error) {
    reply(signal.aborted ? { stopped: true } : { problems: problemsOf(error) });
  }
};
