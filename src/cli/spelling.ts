// An accent is one character or two, and macOS and Linux differ on which. To the user both are the same name.
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../errors.js';

const hasOneSpelling = (path: string): boolean => path.normalize('NFC') === path.normalize('NFD');

function spellingsIn(folder: string, name: string): string[] {
  try {
    return readdirSync(folder).filter((entry) => entry.normalize('NFC') === name.normalize('NFC'));
  } catch {
    // Whoever opens the path names the cause.
    return [];
  }
}

/** The path as the disk spells it, as far as it exists. */
export function spelledOnDisk(path: string): string {
  if (hasOneSpelling(path) || existsSync(path) || dirname(path) === path) return path;
  const folder = spelledOnDisk(dirname(path));
  const [name = basename(path)] = spellingsIn(folder, basename(path));
  return folder === dirname(path) && name === basename(path) ? path : join(folder, name);
}

/** A spec's text does not tell the spellings apart, so it cannot choose between two such files. */
export function refuseTwins(file: string): void {
  const name = basename(file);
  if (hasOneSpelling(name) || spellingsIn(dirname(file), name).length < 2) return;
  throw new InputError({
    file,
    message: 'two files have this name, and differ only in how its accents are stored; rename or remove one',
  });
}
