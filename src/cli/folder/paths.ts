import { existsSync, lstatSync, mkdirSync, readdirSync, renameSync, type Stats } from 'node:fs';
import { dirname, join } from 'node:path';

/** What is at a path, without following a link there. */
export const entry = (path: string): Stats | undefined =>
  existsSync(`${dirname(path)}/`) ? lstatSync(path, { throwIfNoEntry: false }) : undefined;

export const parents = (path: string): string[] =>
  dirname(path) === '.' ? [] : [dirname(path), ...parents(dirname(path))];

export function move(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  renameSync(from, to);
}

/** Every file and link below a folder, by its path from there. */
export function filesBelow(folder: string): string[] {
  if (!entry(folder)?.isDirectory()) return [];
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((each) =>
      each.isDirectory() ? filesBelow(join(folder, each.name)).map((path) => `${each.name}/${path}`) : each.name,
    )
    .sort();
}
