// The files of measurements on a command line, as boards.
import { existsSync } from 'node:fs';
import { LIMITS } from '../limits.js';
import { type BoardFiles, boardsOf, parseFileArgument, quoted } from '../read/touchstone/file-ports.js';
import { readTouchstone } from '../read/touchstone/touchstone.js';
import { readBytes } from './files.js';

/** `words` and `flags` are the rest of the command, for an error that shows it mended. */
export function readBoards(
  words: readonly string[],
  files: readonly string[],
  ports: number,
  flags: Readonly<Record<string, string | undefined>>,
): BoardFiles[] {
  const loaded = files
    .map((argument) => parseFileArgument(argument, existsSync))
    .map((each) => ({ ...each, data: readTouchstone(readBytes(each.file, LIMITS.touchstoneBytes), each.file) }));
  const given = Object.entries(flags).flatMap(([flag, value]) => (value ? [flag, value] : []));
  return boardsOf(loaded, ports, ['etchwave', ...words, ...given].map(quoted).join(' '));
}
