import { checkCount } from '../limits.js';

export function wholeNumber(flag: string, text: string, least: number, most: number): number {
  checkCount(flag, text.trim() ? Number(text) : Number.NaN, least, most);
  return Number(text);
}
