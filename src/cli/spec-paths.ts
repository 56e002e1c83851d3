// A spec's text for another folder, with the files that it names.
import { basename, dirname, isAbsolute, join, posix, relative, resolve, sep } from 'node:path';
import { isBuildPath } from '../checks/manifest.js';
import { namedPaths, withPaths } from '../design/named-files.js';
import { LIMITS } from '../limits.js';
import { readBytes } from './files.js';
import { spelledOnDisk } from './spelling.js';

/** Windows has no path from one drive to another, and then this is the whole path. */
export const pathFrom = (folder: string, file: string): string => relative(folder, file).replaceAll(sep, '/');

/** The text of `file` as it must stand in `folder`, naming the same files where they are. */
export const textIn = (folder: string, file: string, text: string): string =>
  withPaths(text, (path) => (isAbsolute(path) ? path : pathFrom(folder, join(dirname(file), path))));

export interface Carried {
  readonly text: string;
  /** By path within the folder. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly warnings: readonly string[];
}

const plainName = (file: string): string =>
  basename(file)
    .replace(/[^\w.-]/g, '_')
    .replace(/^\W/, '_');

/** The same, naming copies within `folder`. `opened` is every file that the spec read. */
export function carriedTo(folder: string, file: string, text: string, opened: readonly string[]): Carried {
  const full = (path: string): string => spelledOnDisk(resolve(dirname(file), path));
  const named = namedPaths(text).map(({ path }) => full(path));
  const included = new Set(opened.map((path) => resolve(path)).filter((path) => !named.includes(path)));
  const [files, warnings] = [new Map<string, Uint8Array>(), [] as string[]];
  const moved = withPaths(text, (path, key) => {
    const others = key === 'netlist' ? [...included] : [];
    // What a circuit includes keeps its name, and its place beside the circuit.
    let root = dirname(full(path));
    while (others.some((other) => pathFrom(root, other).startsWith('../')) && root !== dirname(root))
      root = dirname(root);
    const copies = [
      [posix.join(key, pathFrom(root, dirname(full(path))), plainName(path)), full(path)],
      ...others.map((other) => [posix.join(key, pathFrom(root, other)), other]),
    ];
    if (!copies.every(([copy]) => isBuildPath(copy)) || new Set(copies.map(([copy]) => copy)).size < copies.length) {
      warnings.push(
        `a file that ${basename(path)} includes has a name with more than letters, digits, - and _, so the circuit was not copied: the boards' specs name it where it is. Do not edit or move it`,
      );
      return pathFrom(folder, full(path));
    }
    for (const [copy, from] of copies) files.set(copy, readBytes(from, LIMITS.netlistBytes));
    return copies[0][0];
  });
  return { text: moved, files, warnings };
}
