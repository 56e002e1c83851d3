// Faults of a YAML file as a whole, which its parser passes over or reports as something else.
import { type CST, Parser } from 'yaml';
import { InputError } from '../../errors.js';

export const MOST_PROBLEMS = 20;

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length;

const laterDocuments = (text: string): CST.Document[] =>
  [...new Parser().parse(text)].filter((token) => token.type === 'document').slice(1);

const startMark = ({ start }: CST.Document): CST.SourceToken | undefined =>
  start.find(({ type }) => type === 'doc-start');

/** A reader of the first document alone would drop the keys of a second without a word. */
export function refuseSecondDocument(text: string, file?: string): void {
  const second = laterDocuments(text).find(({ value }) => value !== undefined);
  if (!second) return;
  const ends = [...text.slice(0, second.value?.offset).matchAll(/^(---|\.\.\.)(?=\s|$)/gm)];
  const offset = startMark(second)?.offset ?? ends.at(-1)?.index ?? second.offset;
  throw new InputError({
    file,
    line: lineAt(text, offset),
    message: `"${text.slice(offset, offset + 3)}" starts a second document, and a file holds only one; remove this line, or all that follows it`,
  });
}

/** The text without the marks of the empty documents at its end, with which it could not be rewritten. */
export function oneDocument(text: string): string {
  const [empty] = laterDocuments(text);
  if (!empty) return text;
  return text.slice(0, empty.offset) + text.slice(empty.offset).replace(/^(---|\.\.\.) *\n?/gm, '');
}

/** In the order in which one hides the next. */
const STRAYS: readonly (readonly [pattern: RegExp, message: string])[] = [
  [/^[ \t]*(```|~~~)/gm, 'this line is a Markdown fence; keep only what stands between the fences'],
  [/^<{7} /gm, 'a merge conflict starts here; keep one side, and remove the marks'],
  [/^[ \t]*\/[/*]/gm, 'JSON has no comments, and those of YAML start with "#"; remove this one'],
];
const TAB = [/^ *\t[ \t]*[^\s#]/gm, 'a tab is used for indentation; use spaces'] as const;

/** For a file that failed to parse: throws if the cause is one that the parser would blame on other lines. */
export function refuseStrayText(text: string, file?: string): void {
  // Within JSON's brackets a tab is as good as a space.
  for (const [pattern, message] of /^\s*[{[]/.test(text) ? STRAYS : [...STRAYS, TAB]) {
    const found = [...text.matchAll(pattern)].slice(0, MOST_PROBLEMS);
    if (found.length > 0)
      throw new InputError(found.map(({ index }) => ({ file, line: lineAt(text, index), message })));
  }
}
