import { checkCount } from '../limits.js';

export function wholeNumber(flag: string, text: string, least: number, most: number): number {
  checkCount(flag, text.trim() ? Number(text) : Number.NaN, least, most);
  return Number(text);
}

/** A word as a shell must be given it. */
export const shellWord = (word: string): string =>
  /^[\w./,+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
