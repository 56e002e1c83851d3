import { basename, dirname, join, parse, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { readSpec } from '../design/parse.js';
import { DesignError, InputError } from '../errors.js';
import { recordOf } from '../optimise/write-spec.js';
import { sameFile, snapshotOf, unusedPath, writeWhole } from './files.js';
import { improvesOn, losesTo, recordText } from './records.js';
import { reader } from './spec-file.js';
import { spelledOnDisk } from './spelling.js';
import type { TunedFile } from './tune-file.js';

export interface Saved {
  /** Where the result is. Undefined if it added nothing to the output, and was not written. */
  readonly file?: string;
  /** The output holds the result, and the result is for the files that it names as they now are. */
  readonly inPlace: boolean;
  readonly warnings: readonly string[];
}

function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError || error instanceof DesignError) return undefined;
    throw error;
  }
}

const isSame = (a?: Uint8Array, b?: Uint8Array): boolean => (a && b ? Buffer.compare(a, b) === 0 : a === b);

/** Whether a file is no longer as its snapshot has it. */
export const hasChanged = (file: string, before?: Uint8Array): boolean =>
  !isSame(
    unlessUnreadable(() => snapshotOf(file)),
    before,
  );

/** Writes a new file such as my.tuned.yaml beside my.yaml. */
function writeBeside(file: string, label: string, content: string | Uint8Array): string {
  const { dir, name, ext } = parse(file);
  const path = unusedPath((count) => join(dir, `${name}.${label}${count > 1 ? `-${count}` : ''}${ext}`));
  writeWhole(path, content);
  return path;
}

/** By their whole paths. */
const inputsAsRead = ({ file, source }: TunedFile): Map<string, Uint8Array> =>
  new Map([...source.files].map(([path, bytes]) => [spelledOnDisk(resolve(dirname(file), path)), bytes]));

/**
 * The files that the spec names and that were changed during the run, with their content as it was tuned for.
 * None if the change does not bear on the result, as with a comment.
 */
export function outdatedInputs(run: TunedFile): Map<string, Uint8Array> {
  const { file, textFor } = run;
  const folder = dirname(file);
  const changed = [...inputsAsRead(run)].filter(([path, bytes]) => hasChanged(path, bytes));
  if (changed.length === 0) return new Map();
  const now = unlessUnreadable(() => readSpec(textFor(folder), file, reader(folder).read));
  return new Map(now?.tuning === 'tuned' ? [] : changed);
}

function place(run: TunedFile, output: string, before: Uint8Array | undefined): Saved {
  const { spec, tuned } = run;
  const text = run.textFor(dirname(output));
  const record = recordOf(spec, tuned);
  // The slow reading comes first, so that the look for an edit is the last thing before the write.
  const { read } = reader(dirname(output), undefined, inputsAsRead(run));
  const old = before && unlessUnreadable(() => readSpec(before, output, read));
  const now = snapshotOf(output);
  if (now && !isSame(now, before)) {
    const file = writeBeside(output, 'tuned', text);
    const warning = `${output} was changed during the run, so it is left as it is. The result is in ${file}, and is not tuned for that change`;
    return { file, inPlace: false, warnings: [warning] };
  }
  if (old?.tuned && (tuned.interrupted || tuned.failure) && !improvesOn(record, old)) {
    const isNew = !isDeepStrictEqual({ ...old.dimensions }, { ...tuned.dimensions });
    const file = isNew ? writeBeside(output, 'tuned', text) : undefined;
    const warning = `${output} is left as it was: this run did not finish, and is no better than its record (${recordText(old.tuned)})`;
    return { file, inPlace: false, warnings: [warning] };
  }
  const warnings: string[] = [];
  if (now && old?.tuned && losesTo(record, old)) {
    const copy = writeBeside(output, 'before', now);
    warnings.push(
      `the new record of ${output} (${recordText(record)}) is weaker than its last (${recordText(old.tuned)}), so that spec is kept as ${copy}`,
    );
  }
  writeWhole(output, text);
  return { file: output, inPlace: true, warnings };
}

/** `before` has the snapshots of the output and of the spec, taken before the spec was read. */
export function saveTuned(
  run: TunedFile,
  output: string,
  before: { readonly output?: Uint8Array; readonly spec?: Uint8Array },
): Saved {
  const hasSpecChanged = hasChanged(run.file, before.spec) && !sameFile(run.file, output);
  const outdated = outdatedInputs(run);
  const { file, inPlace, warnings } = place(run, output, before.output);
  if (file === undefined) return { file, inPlace, warnings };
  const stale = [...outdated].map(([path, bytes]) => {
    const copy = writeBeside(join(dirname(output), basename(path)), 'before', bytes);
    return `${path} was changed during the run, and ${file} is not tuned for that change. Tune again, or restore it from ${copy}`;
  });
  const behind = hasSpecChanged && stale.length === 0;
  return {
    file,
    inPlace: inPlace && stale.length === 0,
    warnings: [
      ...warnings,
      ...stale,
      ...(behind ? [`${run.file} was changed during the run, and ${file} is tuned for it as it was`] : []),
    ],
  };
}
