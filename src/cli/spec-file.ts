import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import { type ArtworkSpec, notBuilt } from '../design/artwork-spec.js';
import { type BoardKeys, boardSpecText } from '../design/board-spec.js';
import { specForCircuit } from '../design/circuit-spec.js';
import { readAnySpec, readSpec } from '../design/parse.js';
import type { Spec } from '../devices/spec.js';
import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { Ask } from '../read/circuit/extract/graph.js';
import type { Named } from '../read/circuit/extract/without-bench.js';
import { isCircuit } from '../read/circuit/is-circuit.js';
import type { ReadFile } from '../read/circuit/open.js';
import { oneDocument } from '../read/spec/documents.js';
import { checkSize, decodeText } from '../text/decode.js';
import { BOARD_FILE, boardBytes, namesBoard } from './board-file.js';
import { onDisk, readBytes } from './files.js';
import { shellWord } from './flags.js';
import { readOnService, serviceFor } from './service-flag.js';
import { pathFrom } from './spec-paths.js';
import { refuseTwins, spelledOnDisk } from './spelling.js';

export interface SpecFile {
  readonly spec: Spec;
  /** The spec as written; for a circuit file, as `init` would write it beside the file. */
  readonly text: string;
  /** The other files as they were read, by the paths that the text leads to. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

/** Reads paths from `folder`, each once. What a circuit includes must lie within that folder or the circuit's own. */
export function reader(
  folder: string,
  opened?: (path: string) => void,
  known = new Map<string, Uint8Array>(),
): { readonly read: ReadFile; readonly files: SpecFile['files'] } {
  const [roots, files] = [[folder], new Map<string, Uint8Array>()];
  const read: ReadFile = (path, included) => {
    const full = spelledOnDisk(isAbsolute(path) ? path : join(folder, path));
    refuseTwins(full);
    opened?.(full);
    if (!included) roots.push(dirname(full));
    const outside = (root: string): boolean => relative(realpathSync(root), realpathSync(full)).split(sep)[0] === '..';
    if (included && onDisk(full, () => roots.every(outside)))
      throw new InputError({ file: full, message: "this links to a file outside the spec's folder; copy it there" });
    const bytes =
      known.get(resolve(full)) ??
      (!included && namesBoard(full) ? boardBytes(full) : readBytes(full, LIMITS.netlistBytes));
    known.set(resolve(full), bytes);
    files.set(path, bytes);
    return bytes;
  };
  return { read, files };
}

/** What the command line may say in place of a spec's keys. */
export interface SpecFlags {
  readonly service?: string;
  readonly ports?: string;
  readonly ground?: string;
}

function namedBy(flags: SpecFlags): Named {
  const [ports, ground] = [flags.ports, flags.ground].map((list) => list?.split(',').map((node) => node.trim()));
  return { ...(ports && { ports }), ...(ground && { ground }) };
}

/** The spec for a circuit file, to stand in `folder`. */
export function circuitSpec(
  file: string,
  bytes: Uint8Array,
  folder: string,
  flags: SpecFlags = {},
  opened?: (path: string) => void,
): SpecFile {
  const named = namedBy(flags);
  const service = flags.service === undefined ? undefined : serviceFor(flags.service, folder);
  const ask: Ask = (key, message, example) => {
    if (!example) return new InputError({ file, line: 1, message });
    const words = Object.entries({ ...named, [key]: example }).flatMap(([flag, nodes]) =>
      nodes ? `--${flag} ${shellWord(nodes.join())}` : [],
    );
    return new InputError({
      file,
      line: 1,
      message: `${message}. Say so by a flag of build or init. For example: etchwave init ${shellWord(file)} my.yaml ${words.join(' ')}`,
    });
  };
  const path = pathFrom(folder, file);
  const { read, files } = reader(folder, opened, new Map([[resolve(file), bytes]]));
  return { ...specForCircuit(path, parse(file).name, named, read, ask, service), files };
}

/** What the command line says of a board, as the keys of a spec in `folder`. */
export function boardKeys(file: string, folder: string, flags: SpecFlags): BoardKeys {
  return {
    name: parse(resolve(file)).name.slice(0, LIMITS.nameLength),
    pcb: pathFrom(folder, file) || '.',
    service: flags.service === undefined ? undefined : serviceFor(flags.service, folder),
    ports: namedBy(flags).ports,
    ground: flags.ground,
  };
}

type ReadText<T> = (text: string | Uint8Array, file: string, read: ReadFile) => T;

/** The spec's lines are ours, so its faults are the board file's. */
export function loadBoard(file: string, folder: string, keys: BoardKeys): ArtworkSpec {
  const own = `${file}.yaml`;
  try {
    return readAnySpec(boardSpecText(keys), own, reader(folder).read) as ArtworkSpec;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const problems = error.problems.map((problem) =>
      problem.file === own ? { file, field: problem.field, message: problem.message } : problem,
    );
    const needsSpec = error.problems.some(({ field }) => field?.startsWith('parts'));
    const hint = { message: `for a spec to say so in, run: etchwave init ${shellWord(file)}` };
    throw new InputError(needsSpec ? [...problems, hint] : problems);
  }
}

function open<T extends Pick<Spec, 'warnings'>>(
  file: string,
  readText: ReadText<T>,
  opened?: (path: string) => void,
  flags: SpecFlags = {},
): Omit<SpecFile, 'spec'> & { readonly spec: T | Spec } {
  const { read, files } = reader(dirname(file), opened);
  const service = flags.service === undefined ? undefined : serviceFor(flags.service, dirname(file));
  const bytes = readBytes(file, /\.(ya?ml|json)$/i.test(file) ? LIMITS.specBytes : LIMITS.netlistBytes);
  if (isCircuit(file, bytes)) return circuitSpec(file, bytes, dirname(file), flags, opened);
  checkSize(bytes.length, LIMITS.specBytes, file);
  const [flag] = Object.keys(namedBy(flags));
  if (flag)
    throw new InputError({
      field: `--${flag}`,
      message: `is for a circuit file or a board; in a spec, use its key "${flag}"`,
    });
  if (service) return { ...readOnService(readText, bytes, file, read, service), files };
  const spec = readText(bytes, file, read);
  return { spec, files, text: oneDocument(decodeText(bytes, LIMITS.specBytes, file).text) };
}

/** Reads a spec, or a circuit file in its place. `opened` is told of each other file that it needs. */
export function openSpec(file: string, opened?: (path: string) => void, flags: SpecFlags = {}): SpecFile {
  if (BOARD_FILE.test(file)) throw notBuilt(file);
  return open(file, readSpec, opened, flags);
}

/** The same, and artwork or a board file too. */
export const loadAnySpec = (file: string, flags: SpecFlags = {}): Spec | ArtworkSpec =>
  namesBoard(file)
    ? loadBoard(file, dirname(file), boardKeys(file, dirname(file), flags))
    : open(file, readAnySpec, undefined, flags).spec;

export const loadSpec = (file: string, opened?: (path: string) => void): Spec => openSpec(file, opened).spec;
