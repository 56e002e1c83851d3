import { CST, type Document, isMap, isNode, isScalar, isSeq, Lexer, LineCounter, parseDocument, visit } from 'yaml';
import { InputError, type Problem } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { commaMessage } from '../../text/units.js';
import { MOST_PROBLEMS, refuseSecondDocument, refuseStrayText } from './documents.js';

export type Path = readonly PropertyKey[];

/** A YAML or JSON file as maps, lists and strings, with the line of each value. */
export interface Tree {
  readonly data: unknown;
  readonly document: Document;
  /** Faults in single values. The rest of the tree is still worth validating. */
  readonly problems: readonly Problem[];
  lineOf(path: Path): number;
}

const MENDS: Readonly<Record<string, string>> = {
  TAB_AS_INDENT: 'a tab is used for indentation; use spaces',
  DUPLICATE_KEY: 'this key appears twice; keep one',
  BLOCK_AS_IMPLICIT_KEY: 'a value holds ": ", or the indentation is uneven; quote the value or align the keys',
};

/** Refuses deep nesting before the parser, which recurses, meets it. */
function checkNesting(text: string, file?: string): void {
  let [brackets, marks, line] = [0, 0, 1];
  for (const token of new Lexer().lex(text)) {
    const type = CST.tokenType(token);
    if (type === 'flow-map-start' || type === 'flow-seq-start') brackets++;
    if (type === 'flow-map-end' || type === 'flow-seq-end') brackets = Math.max(0, brackets - 1);
    if (type === 'seq-item-ind' || type === 'explicit-key-ind') marks++;
    if (type === 'newline') [marks, line] = [0, line + 1];
    if (brackets + marks > LIMITS.nesting) throw tooDeep(file, line);
  }
}

const tooDeep = (file?: string, line?: number): InputError =>
  new InputError({ file, line, message: `values are nested past the limit of ${LIMITS.nesting} levels` });

/** Drops keys left empty, and undoes the curly quotes of word processors. */
function tidy(value: unknown, depth: number, file?: string): unknown {
  if (depth > LIMITS.nesting) throw tooDeep(file);
  if (Array.isArray(value)) return value.map((item) => tidy(item, depth + 1, file));
  if (typeof value === 'string') return value.replace(/^[“„‘]([^“”‘’]*)[”“’]$/, '$1');
  if (value === null || typeof value !== 'object') return value ?? undefined;
  const filled = Object.entries(value).filter(([, item]) => item !== null && item !== '');
  return Object.fromEntries(filled.map(([key, item]) => [key, tidy(item, depth + 1, file)]));
}

export function readTree(text: string, file?: string): Tree {
  checkNesting(text, file);
  const lineCounter = new LineCounter();
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line;
  // The failsafe schema keeps every scalar as text, so a name such as 1.10 or "no" is not reinterpreted.
  const document = parseDocument(text, {
    schema: 'failsafe',
    customTags: ['null'],
    merge: true,
    lineCounter,
    prettyErrors: false,
    logLevel: 'silent',
    stringKeys: true,
  });
  const syntax = document.errors.map(({ code, message, pos }) => {
    if (code === 'RESOURCE_EXHAUSTION') throw tooDeep(file, lineAt(pos[0]));
    return { code, file, line: lineAt(pos[0]), message: MENDS[code] ?? `not valid YAML or JSON: ${message}` };
  });
  const problems: Problem[] = syntax.map(({ code: _, ...problem }) => problem);
  const isBroken = syntax.some(({ code }) => code !== 'DUPLICATE_KEY');
  if (isBroken || !isMap(document.contents)) refuseStrayText(text, file);
  if (isBroken) {
    const byLine = problems.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0));
    throw new InputError(byLine.filter(({ line }, i) => line !== byLine[i - 1]?.line).slice(0, MOST_PROBLEMS));
  }
  refuseSecondDocument(text, file);

  let aliases = 0;
  visit(document, {
    Alias(_, node) {
      if (++aliases <= LIMITS.aliases) return;
      const message = `the file has more than the limit of ${LIMITS.aliases} aliases; write the values out`;
      throw new InputError({ file, line: lineAt(node.range?.[0]), message });
    },
    Scalar(_, node) {
      // Inside brackets YAML splits "2,7 GHz" in two, which would be reported as something else.
      const [start, end] = node.range ?? [0, 0];
      const split = /^[+-]?\d+$/.test(text.slice(start, end)) && /^,\d[^,\]}\n]*/.exec(text.slice(end, end + 40));
      if (!split) return;
      problems.push({ file, line: lineAt(start), message: commaMessage(`${node.value}${split[0].trim()}`) });
    },
  });

  const lineOf = (path: Path): number => {
    let node: unknown = document.contents;
    let offset = isNode(node) ? node.range?.[0] : 0;
    for (const step of path) {
      const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.value === step) : undefined;
      node = isSeq(node) ? node.items[Number(step)] : pair?.value;
      const marker = pair?.key ?? node;
      if (isNode(marker)) offset = marker.range?.[0];
    }
    return lineAt(offset);
  };

  let data: unknown;
  try {
    data = document.toJS({ maxAliasCount: LIMITS.aliases });
  } catch (error) {
    const message = `an alias cannot be resolved or expands past the limit of ${LIMITS.aliases} (${(error as Error).message})`;
    throw new InputError({ file, message });
  }
  return { data: tidy(data, 0, file), document, problems, lineOf };
}
