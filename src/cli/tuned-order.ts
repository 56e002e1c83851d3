// `build --tune`: tunes a spec so that it stands in the build's folder with the files that it names.
import { join, resolve } from 'node:path';
import type { Output } from '../build/outputs.js';
import { MANIFEST_FILE, TUNED_SPEC } from '../checks/manifest.js';
import { readSpec } from '../design/parse.js';
import { forTuning, isSettled } from '../design/retune.js';
import type { Spec } from '../devices/spec.js';
import { LIMITS } from '../limits.js';
import { recordOf, tunedText } from '../optimise/write-spec.js';
import { BUILD_FOLDER, ownFiles } from './build-folder.js';
import { checkWritable, readBytes, unusedPath, writeWhole } from './files.js';
import { tell, warn } from './output.js';
import { hasChanged, outdatedInputs } from './save-tuned.js';
import type { SpecFile } from './spec-file.js';
import { carriedTo } from './spec-paths.js';
import { type TuneSettings, tuneFile } from './tune-file.js';

export interface TunedOrder {
  readonly spec: Spec;
  /** The tuned spec and the copies that it names. */
  readonly files: readonly Output[];
  /** The limits that a design which misses a target stands against. */
  readonly binding: readonly string[];
  /** Why openEMS gave no verdict. */
  readonly failure?: string;
}

/** A spec file as it was opened. */
export interface Opened {
  readonly file: string;
  readonly source: SpecFile;
  /** Its bytes before it was read, and the other files that it led to. */
  readonly before?: Uint8Array;
  readonly others: readonly string[];
}

/** Undefined if Ctrl-C stopped it: the folder's build is then left as it was, with the best design so far beside it. */
export async function tunedOrder(
  opened: Opened,
  folder: string,
  settings: TuneSettings,
): Promise<TunedOrder | undefined> {
  const { file, source, before, others } = opened;
  // Whatever can fail is found out before the long work, and not after it.
  checkWritable(join(folder, MANIFEST_FILE));
  const carried = carriedTo(folder, file, source.text, others);
  ownFiles(folder, BUILD_FOLDER, [TUNED_SPEC, 'fab.zip', 'order.txt', 'report.html', ...carried.files.keys()]);
  const read = (path: string): Uint8Array =>
    carried.files.get(path) ?? readBytes(resolve(folder, path), LIMITS.netlistBytes);
  const orderOf = (text: string, warnings: readonly string[] = []): TunedOrder => {
    const spec = readSpec(text, join(folder, TUNED_SPEC), read);
    return {
      spec: {
        ...spec,
        remarks: source.spec.remarks,
        warnings: [...source.spec.warnings, ...carried.warnings, ...warnings],
      },
      files: [[TUNED_SPEC, text], ...carried.files],
      binding: [],
    };
  };
  if (isSettled(source.spec, Boolean(settings.verifyRuns))) {
    tell('The spec is tuned already, and its verdict stands.');
    return orderOf(carried.text);
  }

  warn(forTuning(source.spec).warnings.filter((warning) => !source.spec.warnings.includes(warning)));
  const run = await tuneFile(file, source, settings);
  const { spec, tuned } = run;
  if (tuned.interrupted) {
    const stopped = unusedPath((count) => join(folder, `stopped${count > 1 ? `-${count}` : ''}.yaml`));
    writeWhole(stopped, run.textFor(folder));
    tell(
      `Stopped early, so nothing was built. The best design so far is ${stopped}; to go on, build that with --tune.`,
    );
    return undefined;
  }
  const changed = [...(hasChanged(file, before) ? [file] : []), ...outdatedInputs(run).keys()];
  const text = tunedText(carried.text, spec, tuned.dimensions, recordOf(spec, tuned, settings.command));
  const warnings = changed.map((path) => `${path} was changed during the run, and this order is for it as it was`);
  return { ...orderOf(text, warnings), binding: tuned.assessment.met ? [] : tuned.binding, failure: tuned.failure };
}
