import type { z } from 'zod/v4';
import { InputError, type Problem } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { decodeText } from '../../text/decode.js';
import { suggest } from '../../text/suggest.js';
import type { Field } from './fields.js';
import { type Path, readTree, type Tree } from './yaml-tree.js';

const fieldName = (path: Path): string | undefined =>
  path.map((step, i) => (typeof step === 'number' ? `[${step}]` : `${i ? '.' : ''}${String(step)}`)).join('') ||
  undefined;

export const placer =
  (tree: Tree, file?: string) =>
  (path: Path, message: string): Problem => ({ file, line: tree.lineOf(path), field: fieldName(path), message });

/** `known` is as `keys` lists them. */
function mendFor(key: string, known: readonly string[]): string {
  if (/:\S/.test(key)) return 'put a space after the colon';
  const path = known.find((own) => own.includes('.') && [own, own.split('.')[1]].includes(key));
  const [section, name] = path?.split('.') ?? [];
  if (path) return `to set ${path}, indent "${name}" under "${section}:"`;
  return suggest(
    key,
    known.filter((own) => !own.includes('.')),
  );
}

function toProblems(issue: z.core.$ZodIssue, tree: Tree, file?: string): Problem[] {
  const at = placer(tree, file);
  if (issue.code !== 'unrecognized_keys') return [at(issue.path, issue.message)];
  const known = issue.message.split(' ').filter(Boolean);
  return issue.keys.map((key) => at([...issue.path, key], `unknown key; ${mendFor(key, known)}`));
}

/** The faults of a file's text and of its values, by line. */
export function problemsOf(tree: Tree, issues: readonly z.core.$ZodIssue[] = [], file?: string): Problem[] {
  const explained = new Set(tree.problems.map((problem) => problem.line));
  const invalid = issues.flatMap((issue) => toProblems(issue, tree, file));
  return [
    ...tree.problems.map((problem) => ({ ...invalid.find(({ line }) => line === problem.line), ...problem })),
    ...invalid.filter(({ line }) => !explained.has(line)),
  ].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
}

/** A YAML or JSON file by a schema. Throws an InputError that lists every fault. */
export function readFields<T>(schema: Field<T>, input: string | Uint8Array, file: string): T {
  const tree = readTree(decodeText(input, LIMITS.specBytes, file).text, file);
  const result = schema.safeParse(tree.data);
  const problems = problemsOf(tree, result.error?.issues, file);
  if (problems.length > 0) throw new InputError(problems);
  return result.data as T;
}
