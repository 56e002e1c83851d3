// The reasons for waiting that no amount of waiting clears. Slurm takes such jobs, and keeps them for ever.
// A hold, a partition that is down and a limit on what runs at one time all pass, so they are not here.
import type { TaskState } from './slurm.js';

const LASTING: readonly (readonly [reason: RegExp, mend: string])[] = [
  [
    /^PartitionTimeLimit$|MaxWallDurationPerJob/,
    'its time limit is above what is allowed. Lower SBATCH_TIMELIMIT, or --time in ETCHWAVE_SBATCH, or choose another partition; "sinfo" lists their limits',
  ],
  [
    /^(Partition(NodeLimit|MinNodes|MaxNodes|Config)|BadConstraints|MaxMemPerLimit)$/,
    'the partition does not allow or have what it asks for. Change SBATCH_PARTITION, or the CPUs, memory and constraints in ETCHWAVE_SBATCH',
  ],
  [
    /^(Assoc|QOS)Max\w+Per(Job|Node)(Limit)?$|^QOSMin/,
    'it is outside the limits for one job of your account or QOS. Change the CPUs, memory or time in ETCHWAVE_SBATCH',
  ],
  [
    /^(Invalid(Account|QOS)|(Account|QOS)NotAllowed)$|^Job's (account|QOS) not permitted/,
    'its account or QOS may not run here. Change SBATCH_ACCOUNT, SBATCH_QOS or SBATCH_PARTITION',
  ],
  [/^DependencyNeverSatisfied$/, 'it depends on a job that ended otherwise. Remove --dependency from ETCHWAVE_SBATCH'],
];

/** Undefined if the job may yet start. */
export function whyNeverStarts({ state, reason }: TaskState): string | undefined {
  // Slurm puts underscores for the spaces of a reason that is a sentence.
  const lasting = LASTING.find(([pattern]) => pattern.test(reason.replaceAll('_', ' ')));
  return state === 'PENDING' && lasting ? `the job cannot start (${reason}): ${lasting[1]}` : undefined;
}
