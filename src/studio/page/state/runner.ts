import { InputError } from '../../../errors.js';
import type { Jobs } from '../../jobs/index.js';
import type { Reply, Request, Watch } from '../../jobs/job.js';

type PartOf<Job> = Job extends (input: never, watch: Watch<infer Part>) => unknown ? Part : never;

export interface RunOptions<Part> {
  readonly signal?: AbortSignal;
  /** How long a stopped job may take to wind up, before its worker is ended. */
  readonly graceMs?: number;
  tell?(line: string): void;
  show?(part: Part): void;
}

/** Longer than the gaps between a solver's pauses, since a new worker has to warm up again. */
const GRACE_MS = 1500;

export const isStop = (error: unknown): boolean => (error as Error).name === 'AbortError';

/** One worker, which takes jobs in turn. A failure comes as an `InputError`, and a stop as the signal's reason. */
export class Runner {
  private worker?: Worker;
  private turn: Promise<unknown> = Promise.resolve();

  run<Name extends keyof Jobs>(
    job: Name,
    input: Parameters<Jobs[Name]>[0],
    options: RunOptions<PartOf<Jobs[Name]>> = {},
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    const result = this.turn.then(() => this.runNow({ job, input }, options as RunOptions<unknown>));
    this.turn = result.catch(() => {});
    return result as Promise<Awaited<ReturnType<Jobs[Name]>>>;
  }

  /** Gives back the worker's memory, once the jobs before have ended. WebAssembly's never shrinks. */
  release(): void {
    this.turn = this.turn.then(() => this.end());
  }

  private end(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  private async runNow(request: Request, options: RunOptions<unknown>): Promise<unknown> {
    const { signal, graceMs = GRACE_MS, tell, show } = options;
    signal?.throwIfAborted();
    this.worker ??= new Worker(new URL('worker.js', document.baseURI), { type: 'module' });
    const { worker } = this;
    let timer: number | undefined;
    let stop = (): void => {};
    try {
      return await new Promise((resolve, reject) => {
        const endWith = (error: unknown): void => {
          this.end();
          reject(error);
        };
        stop = () => {
          worker.postMessage({ stop: true } satisfies Request);
          timer = window.setTimeout(() => endWith(signal?.reason), graceMs);
        };
        signal?.addEventListener('abort', stop);
        worker.onerror = () =>
          endWith(
            new InputError({
              message: "the studio's worker could not run. Check that its server still runs, and reload",
            }),
          );
        worker.onmessage = ({ data }: MessageEvent<Reply>) => {
          if ('result' in data) resolve(data.result);
          else if ('problems' in data) reject(new InputError(data.problems));
          else if ('stopped' in data) reject(signal?.reason);
          else if (signal?.aborted) return;
          else if ('line' in data) tell?.(data.line);
          else show?.(data.part);
        };
        worker.postMessage(request);
      });
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', stop);
    }
  }
}

/** Of a line of work in which each piece replaces the last. */
export class Latest {
  private controller = new AbortController();

  stop(): void {
    this.controller.abort();
  }

  restart(): AbortSignal {
    this.stop();
    this.controller = new AbortController();
    return this.controller.signal;
  }
}
