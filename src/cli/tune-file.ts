// Tunes a spec file, and writes nothing but the cache.
import { forTuning } from '../design/retune.js';
import type { Spec } from '../devices/spec.js';
import { findOpenEms } from '../engines/openems/run.js';
import { checkedStarts, type Tuned, tune } from '../optimise/tune.js';
import { recordOf, tunedText } from '../optimise/write-spec.js';
import { type ClusterOptions, withCluster } from './cluster.js';
import { diskStore } from './disk-store.js';
import { loadSolver } from './engines.js';
import type { SpecFile } from './spec-file.js';
import { textIn } from './spec-paths.js';
import { trialRunner } from './trials.js';

export interface TuneSettings extends ClusterOptions {
  /** The most runs of openEMS. Left out, it is not used. */
  readonly verifyRuns?: number;
  readonly forYield?: boolean;
  readonly effort?: number;
  /** For the record. */
  readonly command?: string;
  tell(line: string): void;
}

export interface TunedFile {
  readonly file: string;
  readonly source: SpecFile;
  /** As the search took it. */
  readonly spec: Spec;
  readonly tuned: Tuned;
  /** The tuned spec's text, to stand in `folder`. */
  textFor(folder: string): string;
}

/** `source` is what `openSpec` gave for `file`. Ctrl-C ends the search with its best so far; see `tuned.interrupted`. */
export async function tuneFile(file: string, source: SpecFile, settings: TuneSettings): Promise<TunedFile> {
  const { verifyRuns, forYield, effort, command, tell } = settings;
  const spec = forTuning(source.spec);
  if (verifyRuns) findOpenEms();
  const judge = verifyRuns ? { solve: await loadSolver('openems'), runs: verifyRuns } : undefined;
  // This never pauses, so it runs while a signal still ends the process at once.
  const starts = checkedStarts(spec);
  const tuned = await withCluster(settings, (signal, cluster) => {
    const where = { store: diskStore, cluster, signal };
    return tune(spec, { ...where, runTrials: trialRunner(source, spec, where), forYield, effort, judge, tell }, starts);
  });
  const record = recordOf(spec, tuned, command);
  const textFor = (folder: string): string =>
    tunedText(textIn(folder, file, source.text), spec, tuned.dimensions, record);
  return { file, source, spec, tuned, textFor };
}
