import { readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { cores } from '../../cores.js';
import type { Pause } from './pause.js';
import {
  FAILED,
  instantiate,
  type Kernels,
  type Shared,
  TASK_KERNELS,
  type TaskKernel,
  UNCLAIMED,
  UNFINISHED,
  work,
} from './tasks.js';

/** Made by the package's build. The path holds from src/engines/mom and from dist/engines/mom alike. */
const built = (name: string): URL => new URL(`../../../../dist/engines/mom/${name}`, import.meta.url);

const SCRATCH_BYTES = 8 << 20;
/** All that WebAssembly can address. Pages cost nothing until they are touched. */
const PAGES = 65_536;
export const padded = (count: number): number => 4 * Math.ceil(count / 4);

/** A matrix in the kernels' memory, with zeros out to multiples of 4. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly address: number;
  readonly strideBytes: number;
  row(index: number): Float64Array;
}

/** The WASM SIMD kernels, their memory, and a worker for each further core. Calls block until their work is done. */
class Machine {
  readonly kernels: Kernels;
  private readonly shared: Shared;
  private top: number;
  private turn: Promise<unknown> = Promise.resolve();

  constructor() {
    this.shared = {
      module: new WebAssembly.Module(readFileSync(built('kernels.wasm'))),
      memory: new WebAssembly.Memory({ initial: PAGES, maximum: PAGES, shared: true }),
      counters: new Int32Array(new SharedArrayBuffer(12)),
      job: new Float64Array(new SharedArrayBuffer(8 * 24)),
    };
    this.kernels = instantiate(this.shared);
    const threads = Math.min(16, cores());
    for (let k = 1; k < threads; k++) {
      // A worker that cannot start leaves its share to the others.
      new Worker(built('machine/worker.js'), {
        workerData: { shared: this.shared, scratch: (k + 1) * SCRATCH_BYTES },
        execArgv: [],
      })
        .on('error', () => {})
        .unref();
    }
    this.top = (threads + 1) * SCRATCH_BYTES;
  }

  /** The main thread's scratch memory. */
  readonly scratch = SCRATCH_BYTES;

  /** Frees all that `action` allocates once it returns. */
  scope<T>(action: () => T): T {
    const { top } = this;
    try {
      return action();
    } finally {
      this.top = top;
    }
  }

  /** The same for work that pauses. Such work takes its turn, since it holds memory meanwhile. */
  longScope<T>(action: () => Promise<T>): Promise<T> {
    const result = this.turn.then(async () => {
      const { top } = this;
      try {
        return await action();
      } finally {
        this.top = top;
      }
    });
    this.turn = result.catch(() => {});
    return result;
  }

  /** Frees all that was allocated from a block on. */
  free({ address }: Pick<Matrix, 'address'>): void {
    this.top = address;
  }

  /** Zeros, unless the caller will write every one. */
  doubles(count: number, cleared = true): Float64Array {
    const block = new Float64Array(this.shared.memory.buffer, this.top, count);
    this.top += 64 * Math.ceil((8 * count + 16) / 64);
    return cleared ? block.fill(0) : block;
  }

  /** Returns the address of a copy. */
  putDoubles(values: ArrayLike<number>): number {
    const block = this.doubles(values.length, false);
    block.set(values);
    return block.byteOffset;
  }

  putIntegers(values: ArrayLike<number>): number {
    const { buffer, byteOffset } = this.doubles(Math.ceil(values.length / 2));
    new Int32Array(buffer, byteOffset, values.length).set(values);
    return byteOffset;
  }

  matrix(rows: number, columns: number, cleared = true): Matrix {
    // A stride of a power of two would make every row compete for the same cache lines.
    const stride = padded(columns) + (padded(columns) % 64 === 0 ? 8 : 0);
    const block = this.doubles(padded(rows) * stride, cleared);
    block.fill(0, rows * stride);
    return {
      rows: padded(rows),
      columns: padded(columns),
      address: block.byteOffset,
      strideBytes: 8 * stride,
      row: (index) => block.subarray(index * stride, index * stride + padded(columns)),
    };
  }

  /** Runs tasks 0 to `tasks` − 1 of a kernel on all cores. */
  run(kernel: TaskKernel, tasks: number, ...args: number[]): void {
    this.runBefore(kernel, tasks, tasks, args);
  }

  /** The same in `slices`, with a pause before each. */
  async runLong(pause: Pause, slices: number, kernel: TaskKernel, tasks: number, ...args: number[]): Promise<void> {
    const each = Math.ceil(tasks / slices);
    for (let first = 0; first < tasks; first += each) {
      await pause();
      this.runBefore(kernel, Math.min(tasks, first + each), Math.min(each, tasks - first), args);
    }
  }

  /** Runs the last `tasks` before task `end`. */
  private runBefore(kernel: TaskKernel, end: number, tasks: number, args: readonly number[]): void {
    const { counters, job } = this.shared;
    job.set([TASK_KERNELS.indexOf(kernel), end, ...args]);
    Atomics.store(counters, UNFINISHED, tasks);
    Atomics.store(counters, UNCLAIMED, tasks);
    if (tasks > 1) Atomics.notify(counters, UNCLAIMED);
    work(this.shared, this.kernels, this.scratch);
    for (let left = Atomics.load(counters, UNFINISHED); left > 0; left = Atomics.load(counters, UNFINISHED))
      Atomics.wait(counters, UNFINISHED, left);
    if (Atomics.exchange(counters, FAILED, 0)) throw new Error(`the ${kernel} kernel failed`);
  }
}

let started: Machine | undefined;

export function machine(): Machine {
  started ??= new Machine();
  return started;
}
