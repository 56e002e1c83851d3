// Slurm's own commands.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { InputError } from '../../errors.js';
import { logFile } from './shared-folder.js';

export interface TaskState {
  readonly state: string;
  /** Why it waits. */
  readonly reason: string;
  readonly partitions: readonly string[];
  /** NaN if it has none. */
  readonly limitSeconds: number;
}

const ENDED = /^(BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|REVOKED|TIMEOUT)$/;
export const hasEnded = ({ state }: TaskState): boolean => ENDED.test(state);

const ANSWER_MS = 120_000;
/** A user's defaults for these would hide our jobs, spare them, or hold sbatch until they end. */
const UNWANTED = /^(SQUEUE_|SINFO_|SCANCEL_|SBATCH_WAIT$)/;

function call(program: string, args: readonly string[], input = ''): Promise<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !UNWANTED.test(name)));
  // Detached, so that Ctrl-C cannot end sbatch between its making a job and its naming it.
  const child = spawn(program, args, { env, detached: true });
  const late = setTimeout(() => child.kill('SIGKILL'), ANSWER_MS);
  let [out, said] = ['', ''];
  child.stdout.on('data', (text) => (out += text));
  child.stderr.on('data', (text) => (said += text));
  child.stdin.on('error', () => {}).end(input);
  return new Promise<string>((resolve, reject) => {
    const fail = (message: string): void => reject(new InputError({ field: '--cluster', message }));
    child.on('error', ({ code, message }: NodeJS.ErrnoException) =>
      fail(
        code === 'ENOENT'
          ? `${program} was not found on PATH. Run this on a machine that submits to Slurm, or leave out --cluster.`
          : message,
      ),
    );
    child.on('close', (code) => {
      if (code === 0) resolve(out);
      else fail(`${program} ${code === null ? 'gave no answer' : 'refused'}: ${said.trim().split('\n').join('; ')}`);
    });
  }).finally(() => clearTimeout(late));
}

/** From Slurm's [[days-]hours:]minutes:seconds. NaN for a word such as "infinite". */
function secondsOf(time: string): number {
  const [seconds, minutes, hours = 0, days = 0] = time.split(/[-:]/).map(Number).reverse();
  return seconds + 60 * (minutes + 60 * (hours + 24 * days));
}

const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

/** The jobs of one command. They share a name, by which they are found. */
export class Slurm {
  readonly name = `etchwave-${randomUUID().slice(0, 8)}`;
  private readonly ours = [`--name=${this.name}`, `--user=${process.getuid?.()}`];
  /** Set where the user's options chose another cluster. */
  private where: string[] = [];

  constructor(
    /** Does one job, given its array's folder and its index. */
    private readonly worker: readonly string[],
    private readonly userOptions: string,
  ) {}

  /** Returns the array's id. */
  async submit(folder: string, count: number): Promise<string> {
    const script = [
      '#!/bin/sh',
      // As a directive, Slurm itself splits and unquotes them.
      `#SBATCH ${this.userOptions.replace(/\s*\n\s*/g, ' ')}`,
      'ETCHWAVE_THREADS=$SLURM_CPUS_PER_TASK',
      '[ -n "$ETCHWAVE_THREADS" ] || ETCHWAVE_THREADS=1',
      'export ETCHWAVE_THREADS',
      `exec ${[...this.worker, folder].map(quoted).join(' ')} "$SLURM_ARRAY_TASK_ID"`,
      '',
    ].join('\n');
    const log = logFile(folder.replaceAll('%', '%%'), '%a');
    const answer = await call(
      'sbatch',
      [
        ...['--parsable', '--no-requeue', '--nodes=1', '--ntasks=1', `--array=0-${count - 1}`],
        ...[`--job-name=${this.name}`, `--chdir=${folder}`, `--output=${log}`, `--error=${log}`],
      ],
      script,
    );
    const [, id, cluster] = /^(\d+)(?:;(\S+))?$/m.exec(answer) ?? [];
    if (!id) throw new InputError({ field: '--cluster', message: `sbatch named no job: ${answer.trim()}` });
    if (cluster) this.where = [`--clusters=${cluster}`];
    return id;
  }

  /** By ids such as 12_0. Slurm forgets a job some minutes after its end. */
  async states(): Promise<Map<string, TaskState>> {
    const shape = ['--noheader', '--all', '--array', '--states=all', '--format=%F_%K %P %l %T %r'];
    const lines = await call('squeue', [...this.where, ...this.ours, ...shape]);
    return new Map(
      [...lines.matchAll(/^(\d+_\d+) (\S+) (\S+) (\S+) (.*)$/gm)].map(([, id, partitions, limit, state, reason]) => [
        id,
        { state, reason, partitions: partitions.split(','), limitSeconds: secondsOf(limit) },
      ]),
    );
  }

  /** False if Slurm does not say. */
  async isTooLongForAll({ partitions, limitSeconds }: TaskState): Promise<boolean> {
    const shape = [`--partition=${partitions.join()}`, '--noheader', '--format=%l'];
    const limits = await call('sinfo', [...this.where, ...shape]).catch(() => '');
    return limits
      .trim()
      .split('\n')
      .every((limit) => limitSeconds > secondsOf(limit));
  }

  /** With no ids, every job. */
  async cancel(ids: readonly string[] = []): Promise<void> {
    await call('scancel', [...this.where, '--quiet', ...(ids.length > 0 ? ids : this.ours)]);
  }
}
