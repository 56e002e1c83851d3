// The files that a spec's text names, each by its path from the spec's folder.
import { isScalar, parseDocument } from 'yaml';
import { isLoadFile } from '../read/spec/load.js';

export type FileKey = 'netlist' | 'service' | 'process' | 'chips' | 'targets';

const PLACES: readonly (readonly [FileKey, ...string[]])[] = [
  ['netlist'],
  ['service'],
  ['service', 'name'],
  ['process'],
  ['chips', 'stock'],
  ['targets', 'load'],
];

export interface NamedPath {
  readonly key: FileKey;
  readonly path: string;
  /** Where it stands in the text. */
  readonly from: number;
  readonly to: number;
}

export function namedPaths(text: string): NamedPath[] {
  const document = parseDocument(text, { schema: 'failsafe', merge: true });
  return PLACES.flatMap((place) => {
    const node = document.getIn(place, true);
    if (!isScalar(node) || !node.range) return [];
    const [[key], path, [from, to]] = [place, String(node.value).trim().replaceAll('\\', '/'), node.range];
    // Any other service is a shipped one.
    if (path === '' || (key === 'service' && !/\.(ya?ml|json)$/i.test(path))) return [];
    if (key === 'targets' && !isLoadFile(path)) return [];
    return { key, path, from, to: from + text.slice(from, to).trimEnd().length };
  });
}

/** The same text, comments and all, with each path replaced. */
export const withPaths = (text: string, replace: (path: string, key: FileKey) => string): string =>
  namedPaths(text)
    .sort((a, b) => b.from - a.from)
    .reduce((own, { key, path, from, to }) => {
      const next = replace(path, key);
      if (next === path) return own;
      const isPlain = text[from] !== '"' && /^[\w./][\w./-]*$/.test(next);
      return own.slice(0, from) + (isPlain ? next : JSON.stringify(next)) + own.slice(to);
    }, text);
