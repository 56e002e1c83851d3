import type { z } from 'zod/v4';
import { DEVICES } from '../devices/registry.js';
import { InputError, type Problem } from '../errors.js';
import { decodeText } from './decode.js';
import { LIMITS } from './limits.js';
import { anyDeviceSchema, specSchema } from './schema.js';
import type { Spec } from './spec.js';
import { suggest } from './suggest.js';
import { applyTuning } from './tuning.js';
import { type Path, readTree, type Tree } from './yaml-tree.js';

const fieldName = (path: Path): string | undefined =>
  path.map((step, i) => (typeof step === 'number' ? `[${step}]` : `${i ? '.' : ''}${String(step)}`)).join('') ||
  undefined;

function toProblems(issue: z.core.$ZodIssue, tree: Tree, file?: string): Problem[] {
  const at = (path: Path, message: string): Problem => ({
    file,
    line: tree.lineOf(path),
    field: fieldName(path),
    message,
  });
  if (issue.code !== 'unrecognized_keys') return [at(issue.path, issue.message)];
  return issue.keys.map((key) => {
    const mend = /:\S/.test(key)
      ? 'put a space after the colon'
      : suggest(key, issue.message.split(' ').filter(Boolean));
    return at([...issue.path, key], `unknown key; ${mend}`);
  });
}

/** Text or bytes to a validated spec. Throws an InputError that lists every fault. */
export function readSpec(input: string | Uint8Array, file?: string): Spec {
  const { text, guessed } = decodeText(input, LIMITS.specBytes, file);
  const tree = readTree(text, file);
  if (typeof tree.data !== 'object' || Array.isArray(tree.data)) {
    const message = 'a spec is a map of keys such as "device: coupler"; "etchwave init" writes one to start from';
    throw new InputError({ file, line: 1, message });
  }
  const name = String((tree.data as { device?: unknown }).device)
    .trim()
    .toLowerCase();
  const schema = Object.hasOwn(DEVICES, name) ? specSchema(name, DEVICES[name]) : anyDeviceSchema();
  const result = schema.safeParse(tree.data);
  const explained = new Set(tree.problems.map((problem) => problem.line));
  const invalid = (result.error?.issues ?? []).flatMap((issue) => toProblems(issue, tree, file));
  const problems = [
    ...tree.problems.map((problem) => ({ ...invalid.find(({ line }) => line === problem.line), ...problem })),
    ...invalid.filter(({ line }) => !explained.has(line)),
  ];
  if (problems.length > 0) {
    const encoding = {
      file,
      message: 'the file is not Unicode and was read as Windows-1252; if a sign looks wrong above, save it as UTF-8',
    };
    const garbled = guessed && problems.some(({ message }) => /[^ -~]/.test(message));
    throw new InputError([...problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)), ...(garbled ? [encoding] : [])]);
  }
  const spec = applyTuning(result.data as Omit<Spec, 'warnings' | 'tuning'>);
  const doubtful = guessed && /[^ -~]/.test(spec.name);
  return {
    ...spec,
    warnings: doubtful ? [`the spec is not Unicode; its name was read as Windows-1252: ${spec.name}`] : [],
  };
}
