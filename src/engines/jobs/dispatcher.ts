import { rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { DesignError, InputError } from '../../errors.js';
import type { Cluster, Job } from './cluster.js';
import { whyNeverStarts } from './pending.js';
import { logFile, readLog, readResult, writeOrders } from './shared-folder.js';
import { hasEnded, type Slurm, type TaskState } from './slurm.js';

export interface Site {
  /** The folder that every node sees at this path. */
  readonly shared: string;
  /** How long a file may take to show on another machine. */
  readonly delaySeconds: number;
  tell(line: string): void;
}

interface Attempt {
  readonly id: string;
  readonly folder: string;
  readonly index: number;
  end?: { readonly state: string; readonly atMs: number };
}

interface Task {
  readonly job: Job<unknown>;
  readonly waiters: Set<{ resolve(result: unknown): void; reject(error: unknown): void }>;
  /** Undefined while it is still to be sent. */
  attempt?: Attempt;
  isRetry?: boolean;
}

const FORGOTTEN = 'no longer known to Slurm';
const SILENCE_MS = 600_000;
const TAIL_LINES = 10;

/** Sends jobs out as arrays and watches them, until it is closed. */
export class Dispatcher implements Cluster {
  private readonly tasks = new Map<string, Task>();
  /** The arrays' folders, but for those whose logs a message names. */
  private readonly litter = new Set<string>();
  private watching?: Promise<void>;
  private alarm = new AbortController();
  /** Whether a job that nobody waits for may still be out. */
  private mayHaveStrays = false;
  private sentMs = 0;
  private askedMs = 0;
  private silentSinceMs?: number;
  private lastProgress = '';

  constructor(
    private readonly slurm: Slurm,
    private readonly site: Site,
  ) {}

  async run<Result>(job: Job<Result>, signal?: AbortSignal): Promise<Result> {
    signal?.throwIfAborted();
    const task: Task = this.tasks.get(job.key) ?? { job, waiters: new Set() };
    this.tasks.set(job.key, task);
    let leave = (): void => {};
    return new Promise<Result>((resolve, reject) => {
      const waiter = { resolve, reject };
      task.waiters.add(waiter);
      leave = (): void => {
        task.waiters.delete(waiter);
        reject(signal?.reason);
        this.alarm.abort();
      };
      signal?.addEventListener('abort', leave);
      this.alarm.abort();
      this.watching ??= this.watch();
    }).finally(() => signal?.removeEventListener('abort', leave));
  }

  /** Cancels what is still out, and clears up. */
  async close(): Promise<void> {
    for (const task of this.tasks.values()) task.waiters.clear();
    this.alarm.abort();
    await this.watching;
    if (this.mayHaveStrays)
      await this.slurm
        .cancel()
        .catch(({ message }) =>
          this.site.tell(`warning: jobs may be left; run "scancel --name=${this.slurm.name}" (${message})`),
        );
    for (const folder of this.litter) {
      try {
        rmSync(folder, { recursive: true, force: true });
      } catch {
        // NFS keeps a log that a dying job holds open.
      }
    }
  }

  private async watch(): Promise<void> {
    do {
      // Lets the jobs that are asked for together gather.
      await sleep(0);
      this.alarm = new AbortController();
      try {
        this.collect();
        await this.cancelUnwanted();
        await this.send();
        await this.ask();
        this.judgeEnded();
      } catch (error) {
        for (const task of this.tasks.values()) {
          this.mayHaveStrays ||= task.attempt !== undefined;
          this.fail(task, error);
        }
      }
      if (this.tasks.size > 0)
        await sleep(this.pauseMs(200, 5000), undefined, { signal: this.alarm.signal }).catch(() => {});
    } while (this.tasks.size > 0);
    this.watching = undefined;
  }

  /** Long jobs are looked at seldom. */
  private pauseMs(leastMs: number, mostMs: number): number {
    return Math.min(mostMs, leastMs * (1 + (performance.now() - this.sentMs) / 10_000));
  }

  private fail({ job, waiters }: Task, error: unknown): void {
    this.tasks.delete(job.key);
    for (const { reject } of waiters) reject(error);
  }

  private collect(): void {
    for (const { job, waiters } of this.tasks.values()) {
      const result = readResult(this.site.shared, job.key);
      if (result === undefined) continue;
      job.keep(result);
      this.tasks.delete(job.key);
      for (const { resolve } of waiters) resolve(result);
    }
  }

  private async cancelUnwanted(): Promise<void> {
    const unwanted = [...this.tasks.values()].filter(({ waiters }) => waiters.size === 0);
    for (const { job } of unwanted) this.tasks.delete(job.key);
    const ids = unwanted.flatMap(({ attempt }) => attempt?.id ?? []);
    if (ids.length === 0) return;
    this.mayHaveStrays = true;
    // Closing tries again, and says so if that fails too.
    await this.slurm.cancel(ids).catch(() => {});
  }

  private async send(): Promise<void> {
    const tasks = [...this.tasks.values()].filter(({ attempt, waiters }) => !attempt && waiters.size > 0);
    if (tasks.length === 0) return;
    const jobs = tasks.map(({ job }) => job);
    const folder = writeOrders(this.site.shared, jobs);
    this.litter.add(folder);
    const array = await this.slurm.submit(folder, jobs.length).catch((error: Error) => {
      // A busy controller may take a job and answer too late.
      this.mayHaveStrays ||= /timed out|no answer|named no job/.test(error.message);
      throw error;
    });
    for (const [index, task] of tasks.entries()) task.attempt = { id: `${array}_${index}`, folder, index };
    this.sentMs = this.askedMs = performance.now();
    this.site.tell(`Slurm: sent ${jobs.length} ${jobs.length === 1 ? 'job' : 'jobs'} as array ${array}`);
  }

  /** Only a failure needs squeue to be seen, so the controller is asked far less often than the folder. */
  private async ask(): Promise<void> {
    const out = [...this.tasks.values()].flatMap(({ attempt }) => (attempt && !attempt.end ? attempt : []));
    if (out.length === 0 || performance.now() - this.askedMs < this.pauseMs(2000, 60_000)) return;
    const states = await this.slurm.states().catch((error: Error) => {
      // Jobs outlive a controller's restart.
      if (this.silentSinceMs === undefined) this.site.tell(`warning: ${error.message}; asking again`);
      this.silentSinceMs ??= performance.now();
      if (performance.now() - this.silentSinceMs > SILENCE_MS) throw error;
    });
    this.askedMs = performance.now();
    if (!states) return;
    this.silentSinceMs = undefined;
    for (const attempt of out) {
      const known = states.get(attempt.id);
      if (!known || hasEnded(known)) attempt.end = { state: known?.state ?? FORGOTTEN, atMs: this.askedMs };
    }
    const live = out.flatMap(({ id, end }) => (end ? [] : (states.get(id) ?? [])));
    await this.refuseHopeless(live);
    this.tellProgress(live);
  }

  private async refuseHopeless(live: readonly TaskState[]): Promise<void> {
    const stuck = live.find(whyNeverStarts);
    const message = stuck && whyNeverStarts(stuck);
    if (!stuck || !message) return;
    // With several partitions the reason is that of only one. sbatch has tried them for all but the time.
    if (stuck.partitions.length > 1 && !(await this.slurm.isTooLongForAll(stuck))) return;
    throw new InputError({ field: '--cluster', message });
  }

  private tellProgress(live: readonly TaskState[]): void {
    const waiting = live.filter(({ state }) => state === 'PENDING');
    const reasons = [...new Set(waiting.map(({ reason }) => reason))].filter((reason) => reason !== 'None').join(', ');
    const line = `  ${live.length - waiting.length} running, ${waiting.length} waiting${reasons && ` (${reasons})`}`;
    if (live.length > 0 && line !== this.lastProgress) this.site.tell(line);
    this.lastProgress = line;
  }

  private judgeEnded(): void {
    // A job may have finished since the last look.
    if ([...this.tasks.values()].some(({ attempt }) => attempt?.end)) this.collect();
    for (const task of this.tasks.values()) {
      if (!task.attempt?.end) continue;
      const { id, folder, index, end } = task.attempt;
      const [log, mayBeDone] = [readLog(folder, index), end.state === 'COMPLETED' || end.state === FORGOTTEN];
      // A job that ran has a log, unless its node has no such folder.
      const isUnseen = log === undefined && (end.state === 'FAILED' || end.state === 'COMPLETED');
      if ((mayBeDone || isUnseen) && performance.now() - end.atMs < 1000 * this.site.delaySeconds) continue;
      const what = `job ${id} (${task.job.name}) ended with no result (${end.state})`;
      if (!task.isRetry) {
        this.site.tell(`Slurm: ${what}; trying once more`);
        [task.attempt, task.isRetry] = [undefined, true];
      } else if (isUnseen) {
        const message = `${what} and left no log, so its node probably cannot write to this folder. Set ETCHWAVE_SHARED to a folder that every node has at the same path.`;
        this.fail(task, new InputError({ file: this.site.shared, message }));
      } else {
        this.litter.delete(folder);
        const tail = (log ?? '').trim().split('\n').slice(-TAIL_LINES).join('\n').slice(-2000);
        const words = tail ? `The end of ${logFile(folder, index)}:\n${tail}` : 'It logged nothing.';
        this.fail(task, new DesignError(`Slurm ${what}, at its second try. ${words}`));
      }
    }
  }
}
