import { basename, join } from 'node:path';
import { unusedPath } from '../files.js';
import { warn } from '../output.js';
import { move } from './paths.js';

const NAMED = 5;

/**
 * Moves files from below `from` into a new subfolder of `folder`, says so, and returns their paths from `folder`.
 * Each gains an ending, so that no person, pattern or upload page takes it for a file of the build.
 */
export function keepAside(folder: string, from: string, paths: readonly string[], why: string): string[] {
  if (paths.length === 0) return [];
  const aside = unusedPath((count) => join(folder, `kept-${count}`));
  for (const path of paths) move(join(from, path), join(aside, `${path}.kept`));
  const more = paths.length > NAMED ? ` and ${paths.length - NAMED} more` : '';
  warn([`kept ${paths.slice(0, NAMED).join(', ')}${more} in ${aside}, with ".kept" added to each name: ${why}`]);
  return paths.map((path) => `${basename(aside)}/${path}.kept`);
}
