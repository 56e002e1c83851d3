// How threads share a job. This much is common to the main thread and the workers.

/** Kernels that take a task's number and a thread's scratch memory first. */
export const TASK_KERNELS = [
  'multiplyShare',
  'factorBelow',
  'mirror',
  'substitute',
  'meansTable',
  'fillStatic',
  'assemble',
  'applySmooth',
] as const;
export type TaskKernel = (typeof TASK_KERNELS)[number];
export type Kernels = Record<TaskKernel | 'factorBlock' | 'addScaled' | 'eliminate', (...args: number[]) => number>;

export interface Shared {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  /** Indexed by UNCLAIMED, UNFINISHED and FAILED. */
  readonly counters: Int32Array;
  /** The kernel's index, the end of the tasks' range, and the arguments. */
  readonly job: Float64Array;
}

export const [UNCLAIMED, UNFINISHED, FAILED] = [0, 1, 2];

export const instantiate = ({ module, memory }: Shared): Kernels =>
  new WebAssembly.Instance(module, { env: { memory } }).exports as Kernels;

/** Does tasks until none is unclaimed. A job cannot change while one of its tasks is unfinished. */
export function work({ counters, job }: Shared, kernels: Kernels, scratch: number): void {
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
