// The WASM SIMD kernels, their memory, and a worker for each further core. Calls block until their work is done.
import { DesignError } from '../../../errors.js';
import { host } from '../../../host/index.js';
import {
  FAILED,
  type Kernels,
  PAGE_BYTES,
  scratchOf,
  TASK_KERNELS,
  type TaskKernel,
  type Thread,
  threadOf,
  UNCLAIMED,
  UNFINISHED,
  waitWhile,
  work,
} from './tasks.js';

/** All that WebAssembly can address. */
const MOST_PAGES = 65_536;
const GROWTH_PAGES = 256;
const MOST_THREADS = 16;
const PART_BYTES = 1 << 18;

/** Memory is a stack: a scope frees all that was allocated within it. */
class Machine {
  readonly kernels: Kernels;
  /** The main thread's scratch memory. */
  readonly scratch: number;
  /** The memory as far as it has grown. Views of it stay valid when it grows further. */
  buffer: ArrayBufferLike;
  private readonly memory: WebAssembly.Memory;
  private readonly thread: Thread;
  private readonly threads = Math.min(MOST_THREADS, host.threads());
  private top = scratchOf(this.threads);
  private turn: Promise<unknown> = Promise.resolve();

  constructor() {
    const module = new WebAssembly.Module(host.readFile('dist/engines/mom/kernels.wasm'));
    this.memory = new WebAssembly.Memory({ initial: this.top / PAGE_BYTES, maximum: MOST_PAGES, shared: true });
    this.buffer = this.memory.buffer;
    const shared = { module, memory: this.memory };
    this.thread = threadOf(shared, 0);
    this.kernels = this.thread.kernels;
    this.scratch = this.thread.scratch;
    for (let index = 1; index < this.threads; index++)
      host.startThread('dist/engines/mom/machine/worker.js', { shared, index });
  }

  scope<T>(action: () => T): T {
    const { top } = this;
    try {
      return action();
    } finally {
      this.top = top;
    }
  }

  /** A scope for work that pauses. Such work takes its turn, since it holds memory meanwhile. */
  longScope<T>(action: () => Promise<T>): Promise<T> {
    const result = this.turn.then(() => this.innerScope(action));
    this.turn = result.catch(() => {});
    return result;
  }

  /** The same for work that already has its turn. */
  async innerScope<T>(action: () => Promise<T>): Promise<T> {
    const { top } = this;
    try {
      return await action();
    } finally {
      this.top = top;
    }
  }

  /** Returns the address of zeros, unless the caller will write every byte. */
  allocate(bytes: number, cleared = true): number {
    const address = this.top;
    const end = address + 64 * Math.ceil((bytes + 16) / 64);
    if (end > this.buffer.byteLength) this.grow(end);
    this.top = end;
    if (cleared) this.run('clearPart', Math.ceil(bytes / PART_BYTES), address, bytes, PART_BYTES);
    return address;
  }

  freeFrom(address: number): void {
    this.top = address;
  }

  private grow(bytes: number): void {
    const pages = GROWTH_PAGES * Math.ceil(bytes / PAGE_BYTES / GROWTH_PAGES);
    try {
      this.memory.grow(pages - this.buffer.byteLength / PAGE_BYTES);
    } catch {
      throw new DesignError(
        `the solver needs over ${(bytes / 1e9).toFixed(1)} GB for this board, and cannot get it. Try a coarser --mesh, or a shorter sweep.`,
      );
    }
    this.buffer = this.memory.buffer;
  }

  doubles(count: number): Float64Array {
    const address = this.allocate(8 * count);
    return new Float64Array(this.buffer, address, count);
  }

  /** Each returns the address of a copy. */
  putDoubles(values: ArrayLike<number>): number {
    const address = this.allocate(8 * values.length, false);
    new Float64Array(this.buffer, address, values.length).set(values);
    return address;
  }

  putFloats(values: ArrayLike<number>): number {
    const address = this.allocate(4 * values.length, false);
    new Float32Array(this.buffer, address, values.length).set(values);
    return address;
  }

  putIntegers(values: ArrayLike<number>): number {
    const address = this.allocate(4 * values.length, false);
    new Int32Array(this.buffer, address, values.length).set(values);
    return address;
  }

  /** Runs tasks 0 to `tasks` − 1 of a kernel on all cores. No result depends on which thread had a task. */
  run(kernel: TaskKernel, tasks: number, ...args: number[]): void {
    if (tasks < 2 || this.threads === 1) {
      this.runAlone(kernel, tasks, ...args);
      return;
    }
    const { counters, job } = this.thread;
    job.set([TASK_KERNELS.indexOf(kernel), tasks, ...args]);
    Atomics.store(counters, UNFINISHED, tasks);
    Atomics.store(counters, UNCLAIMED, tasks);
    Atomics.notify(counters, UNCLAIMED);
    work(this.thread);
    for (let left = Atomics.load(counters, UNFINISHED); left > 0; left = Atomics.load(counters, UNFINISHED))
      waitWhile(counters, UNFINISHED, left);
    if (Atomics.exchange(counters, FAILED, 0)) throw new Error(`the ${kernel} kernel failed`);
  }

  /** For work too small to be worth waking the others. */
  runAlone(kernel: TaskKernel, tasks: number, ...args: number[]): void {
    for (let task = 0; task < tasks; task++) this.kernels[kernel](task, this.scratch, ...args);
  }
}

let started: Machine | undefined;

export function machine(): Machine {
  started ??= new Machine();
  return started;
}
