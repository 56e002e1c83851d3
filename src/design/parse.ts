import type { Spec } from '../devices/spec.js';
import { InputError, type Problem } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { ReadFile } from '../read/circuit/open.js';
import type { Field } from '../read/spec/fields.js';
import { placer, problemsOf } from '../read/spec/problems.js';
import { type Path, readTree, type Tree } from '../read/spec/yaml-tree.js';
import { decodeText } from '../text/decode.js';
import type { ArtworkSpec } from './artwork-spec.js';
import { artworkSchema, artworkSpec, notBuilt } from './artwork-spec.js';
import { ALL_DEVICES, ARTWORK } from './registry.js';
import { NO_FILES, openSchema, specSchema } from './schema.js';
import { applyTuning, type ParsedSpec } from './tuning.js';

/** The schema for the spec's device, and the faults of the netlist that it names. */
function schemaFor(
  name: string,
  tree: Tree,
  read: ReadFile,
  file?: string,
): { schema: Field<unknown>; faults: readonly Problem[] } {
  if (name === ARTWORK) return { schema: artworkSchema(read), faults: [] };
  const entry = Object.hasOwn(ALL_DEVICES, name) ? ALL_DEVICES[name] : undefined;
  if (!entry || !('load' in entry))
    return { schema: entry ? specSchema(name, entry, {}, read) : openSchema(read), faults: [] };
  const invalid = (path: Path, message: string): InputError => new InputError(placer(tree, file)(path, message));
  try {
    const loaded = entry.load(tree.data, { read, invalid });
    return {
      schema: loaded ? specSchema(name, loaded.device, loaded.keys, read) : openSchema(read, entry),
      faults: [],
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { schema: openSchema(read, entry), faults: error.problems };
  }
}

function parse(
  input: string | Uint8Array,
  file: string | undefined,
  read: ReadFile,
  toBuild: boolean,
): Spec | ArtworkSpec {
  const { text, guessed } = decodeText(input, LIMITS.specBytes, file);
  const tree = readTree(text, file);
  if (typeof tree.data !== 'object' || Array.isArray(tree.data)) {
    const message = 'a spec is a map of keys such as "device: coupler"; "etchwave init" writes one to start from';
    throw new InputError({ file, line: 1, message });
  }
  const name = String((tree.data as { device?: unknown }).device)
    .trim()
    .toLowerCase();
  if (toBuild && name === ARTWORK) throw notBuilt(file);
  const { schema, faults } = schemaFor(name, tree, read, file);
  // Each schema is used once, so compiling it would only take time.
  const result = schema.safeParse(tree.data, { jitless: true });
  const problems = problemsOf(tree, result.error?.issues, file);
  if (problems.length + faults.length > 0) {
    const encoding = {
      file,
      message: 'the file is not Unicode and was read as Windows-1252; if a sign looks wrong above, save it as UTF-8',
    };
    const garbled = guessed && problems.some(({ message }) => /[^ -~]/.test(message));
    throw new InputError([...problems, ...(garbled ? [encoding] : []), ...faults]);
  }
  const spec =
    name === ARTWORK ? artworkSpec(result.data, read, placer(tree, file)) : applyTuning(result.data as ParsedSpec);
  const doubtful = guessed && /[^ -~]/.test(spec.name);
  return {
    ...spec,
    warnings: [
      ...(doubtful ? [`the spec is not Unicode; its name was read as Windows-1252: ${spec.name}`] : []),
      ...('solid' in spec ? spec.warnings : []),
    ],
  };
}

/** Text or bytes to the validated spec of a device. Throws an InputError that lists every fault. */
export const readSpec = (input: string | Uint8Array, file?: string, read = NO_FILES): Spec =>
  parse(input, file, read, true) as Spec;

/** The same, for work that takes artwork too. */
export const readAnySpec = (input: string | Uint8Array, file?: string, read = NO_FILES): Spec | ArtworkSpec =>
  parse(input, file, read, false);
