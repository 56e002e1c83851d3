import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Cluster } from '../engines/jobs/cluster.js';
import { Dispatcher } from '../engines/jobs/dispatcher.js';
import { Slurm } from '../engines/jobs/slurm.js';
import { InputError } from '../errors.js';
import { packageUrl } from '../host/node.js';
import { cacheFolder } from './disk-store.js';
import { interruptible } from './engines.js';
import { checkWritable } from './files.js';
import { tell } from './output.js';

export interface ClusterOptions {
  readonly cluster?: 'slurm';
}

/** NFS's default for how long a folder's listing is trusted. */
const DELAY_SECONDS = 60;

function openSlurm(): Dispatcher {
  const { ETCHWAVE_SHARED, ETCHWAVE_SHARED_DELAY, ETCHWAVE_SBATCH = '' } = process.env;
  const shared = resolve(ETCHWAVE_SHARED || join(cacheFolder(), 'jobs'));
  if (/[\\\n]/.test(shared))
    throw new InputError({
      file: shared,
      message: 'Slurm cannot log to a path with a backslash or a line break; set ETCHWAVE_SHARED to another folder',
    });
  const delaySeconds = Number(ETCHWAVE_SHARED_DELAY || DELAY_SECONDS);
  if (!(Number.isFinite(delaySeconds) && delaySeconds >= 0))
    throw new InputError({ field: 'ETCHWAVE_SHARED_DELAY', message: 'must be a number of seconds' });
  checkWritable(join(shared, 'array'));
  const worker = [process.execPath, fileURLToPath(packageUrl('dist/cli/job.js'))];
  return new Dispatcher(new Slurm(worker, ETCHWAVE_SBATCH), { shared, delaySeconds, tell });
}

/** As `interruptible`, with the cluster that the options ask for. No job outlives the work. */
export const withCluster = <T>(
  options: ClusterOptions,
  work: (signal: AbortSignal, cluster?: Cluster) => Promise<T>,
): Promise<T> =>
  interruptible(async (signal) => {
    const cluster = options.cluster && openSlurm();
    try {
      return await work(signal, cluster);
    } finally {
      await cluster?.close();
    }
  });
