// Shares this machine's cores among all the runs of a process, however many boards are solved at once.
import { host } from '../../host/index.js';

const queue: { readonly mostThreads: number; start(threads: number): void }[] = [];
let busy = 0;

function deal(): void {
  while (queue.length > 0 && busy < host.threads()) {
    // openEMS gains less from a second thread than from a second run.
    const share = Math.max(1, Math.floor((host.threads() - busy) / queue.length));
    const [{ mostThreads, start }] = queue.splice(0, 1);
    const threads = Math.min(mostThreads, share);
    busy += threads;
    start(threads);
  }
}

/** Does `work` once cores are free. Work that is asked for together shares them evenly. */
export async function withCores<T>(mostThreads: number, work: (threads: number) => Promise<T>): Promise<T> {
  const threads = await new Promise<number>((start) => {
    queue.push({ mostThreads, start });
    setImmediate(deal);
  });
  try {
    return await work(threads);
  } finally {
    busy -= threads;
    setImmediate(deal);
  }
}
