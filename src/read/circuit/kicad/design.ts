import type { Place } from '../deck.js';
import type { Statement } from '../spice/text.js';

export interface Pin {
  readonly number: string;
  /** Any key that stands for its net. */
  readonly net: string;
}

/** A symbol of a schematic, or a component of a netlist. */
export interface Part {
  readonly place: Place;
  readonly reference: string;
  readonly value: string;
  readonly library: string;
  readonly symbol: string;
  /** By name in lower case. */
  readonly fields: ReadonlyMap<string, string>;
  readonly pins: readonly Pin[];
  readonly doNotPopulate: boolean;
  readonly offSimulation: boolean;
  readonly offBoard: boolean;
}

export type Join = readonly [net: string, net: string];

/** Of a net's names, the one of lowest rank is kept. */
export interface NetName {
  readonly net: string;
  readonly name: string;
  readonly rank: number;
  /** Where the power symbol that gives the name is. */
  readonly symbolAt?: Place;
}

/** What a schematic and a netlist have in common. */
export interface Design {
  readonly parts: readonly Part[];
  readonly joins: readonly Join[];
  readonly names: readonly NetName[];
  /** The nets that are marked as inputs and outputs, inputs first. */
  readonly terminals: readonly string[];
  readonly directives: readonly Statement[];
  readonly notes: readonly string[];
}

/** The letters of a reference, in upper case. */
export const prefixOf = ({ reference }: Part): string => /^[a-z]*/i.exec(reference)?.[0].toUpperCase() ?? '';

/** A user's text, short and on one line, for a message. */
export const shown = (text: string): string => text.slice(0, 40).replace(/[\s\p{Cc}]+/gu, ' ');

export const listed = (names: readonly string[]): string =>
  names.slice(0, 8).map(shown).join(', ') + (names.length > 8 ? ` and ${names.length - 8} more` : '');

/** One pin for each number, with the lowest first. */
export const inOrder = (pins: readonly Pin[]): Pin[] => {
  const key = ({ number }: Pin): string => number.toLowerCase().padStart(8, ' ');
  return [...new Map(pins.map((pin) => [pin.number, pin])).values()].sort((a, b) => (key(a) < key(b) ? -1 : 1));
};

/** A field, with each `${NAME}` of the part's other fields filled in. */
export function expanded({ fields, value }: Part, text: string): string {
  const field = (name: string): string | undefined => (name === 'value' ? value : fields.get(name));
  return text
    .slice(0, 1000)
    .replace(/\$\{([^${}]*)\}/g, (whole, name) => field(name.toLowerCase())?.slice(0, 1000) ?? whole)
    .slice(0, 1000)
    .trim();
}
