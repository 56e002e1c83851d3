import { InputError } from '../../../errors.js';
import type { Place } from '../deck.js';
import type { Spot } from './wiring.js';

export interface Row {
  readonly place: Place;
  readonly text: string;
}

/** The lines that are not blank, trimmed. */
export const rowsOf = (source: string, file: string): Row[] =>
  source
    .split('\n')
    .flatMap((row, index) => (row.trim() ? { place: { file, line: index + 1 }, text: row.trim() } : []));

/** A user's text, cut to fit in a message. */
export const shown = (text: string): string => (text.length > 40 ? `${text.slice(0, 40)}…` : text);

/** The first few of some names. */
export const listed = (names: readonly string[]): string =>
  names.slice(0, 6).map(shown).join(', ') + (names.length > 6 ? ` and ${names.length - 6} more` : '');

/** One fault in a drawing leaves many parts unconnected, so reading stops at the first. */
export const refusal = (place: Place, message: string): InputError => new InputError({ ...place, message });

export const damaged = ({ place, text }: Row, tool: string): InputError =>
  refusal(place, `"${shown(text)}" is not a line that ${tool} writes; open the file in ${tool} and save it again`);

/** Exactly `count` whole numbers from the start of `words`, or undefined. */
export function integers(words: readonly string[], count: number): number[] | undefined {
  const own = words.slice(0, count);
  return own.length === count && own.every((word) => /^-?\d{1,10}$/.test(word)) ? own.map(Number) : undefined;
}

/** A spot turned about the origin, anticlockwise as seen with y downward. */
export function turned([x, y]: Spot, quarters: number): Spot {
  return quarters % 4 === 0 ? [x, y] : turned([y, -x], quarters - 1);
}

/** Refuses the first of the parts that cannot be printed, and names the other kinds. */
export function refuseParts(parts: readonly { place: Place; name: string; type: string }[], known: string): void {
  if (parts.length === 0) return;
  const [{ place, name, type }] = parts;
  const others = [...new Set(parts.map((part) => part.type))].slice(1);
  const more = others.length > 0 ? `, nor are ${listed(others)}` : '';
  throw refusal(place, `${shown(name)} (${shown(type)}) is not supported${more}: etchwave takes only ${known}`);
}
