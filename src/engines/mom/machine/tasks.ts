// How threads share a job. This much is common to the main thread and the workers.

/** Kernels that take a task's number and a thread's scratch memory first. */
export const TASK_KERNELS = [
  'dotsDouble',
  'dotsFloat',
  'productDouble',
  'productFloat',
  'clearPart',
  'addTransposed',
  'assemble',
  'transposeFar',
  'updatePanel',
  'sketch',
  'blockNorms',
  'solveFar',
  'meansTable',
  'fillRows',
  'addRooftops',
  'applySmooth',
] as const;
export type TaskKernel = (typeof TASK_KERNELS)[number];
type PlainKernel = 'addScaled' | 'clear' | 'copy' | 'scatter' | 'factorBlock' | 'spanOf' | 'packOuter' | 'solveReduced';
export type Kernels = Record<TaskKernel | PlainKernel, (...args: number[]) => number>;

export interface Shared {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
}

/** One thread's view of the shared work. */
export interface Thread {
  readonly kernels: Kernels;
  /** Indexed by UNCLAIMED, UNFINISHED and FAILED. */
  readonly counters: Int32Array;
  /** The kernel's index, the end of the tasks' range, and the arguments. */
  readonly job: Float64Array;
  readonly scratch: number;
}

export const [UNCLAIMED, UNFINISHED, FAILED] = [0, 16, 32];
export const PAGE_BYTES = 65_536;
const SCRATCH_BYTES = 8 << 20;

/** The first page holds the counters and the job, and each thread's scratch memory follows. */
export const scratchOf = (thread: number): number => PAGE_BYTES + thread * SCRATCH_BYTES;

export const threadOf = ({ module, memory }: Shared, index: number): Thread => ({
  kernels: new WebAssembly.Instance(module, { env: { memory } }).exports as Kernels,
  counters: new Int32Array(memory.buffer, 1024, 48),
  job: new Float64Array(memory.buffer, 2048, 20),
  scratch: scratchOf(index),
});

/** Does tasks until none is unclaimed. A job cannot change while one of its tasks is unfinished. */
export function work({ counters, job, kernels, scratch }: Thread): void {
  for (let left = Atomics.load(counters, UNCLAIMED); left > 0; left = Atomics.load(counters, UNCLAIMED)) {
    if (Atomics.compareExchange(counters, UNCLAIMED, left, left - 1) !== left) continue;
    try {
      kernels[TASK_KERNELS[job[0]]](job[1] - left, scratch, ...job.subarray(2));
    } catch {
      Atomics.store(counters, FAILED, 1);
    }
    if (Atomics.sub(counters, UNFINISHED, 1) === 1) Atomics.notify(counters, UNFINISHED);
  }
}

/** Jobs are short and come in quick succession, so a thread looks this often before it sleeps. */
const SPINS = 200_000;

export function waitWhile(counters: Int32Array, index: number, value: number): void {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(counters, index) !== value) return;
  Atomics.wait(counters, index, value);
}
