import type { CoupledPair, Typed } from '../../circuit/netlist.js';
import { InputError, type Problem } from '../../errors.js';
import type { Band } from '../../network/band.js';
import type { Substrate } from './microstrip/lines.js';
import { ValueError } from './values.js';

/** Where something stands in a user's files. */
export type Place = Required<Pick<Problem, 'file' | 'line'>>;

export interface Scope {
  /** Undefined for a name that is not defined. */
  parameter(name: string): number | undefined;
  /** Within a call's values: a parameter of the subcircuit that is called. */
  called?(name: string): number | undefined;
}

/** A value that is read only when needed, because it may depend on a subcircuit's parameters. */
export type Lazy<T = number> = (scope: Scope) => T;

/** What a model of a bought part adds to its L or C. Copper has its own, so these are not printed. */
export interface Parasitics {
  readonly seriesOhm?: number;
  readonly seriesHenries?: number;
  /** These two lie across the whole part. */
  readonly parallelOhm?: number;
  readonly parallelFarads?: number;
}

export interface LineValues {
  readonly impedanceOhm: number;
  readonly seconds: number;
}

/** A part that a file gives by its sizes. */
export interface Microstrip {
  readonly shape:
    | 'line'
    | 'pair'
    | 'coplanar'
    | 'backed coplanar'
    | 'open'
    | 'step'
    | 'tee'
    | 'cross'
    | 'corner'
    | 'mitre'
    | 'gap'
    | 'via';
  readonly substrate: Substrate;
  /** One for all its nodes, or one each. A via's is its diameter. */
  readonly widthsMm: readonly number[];
  readonly lengthMm?: number;
  readonly gapMm?: number;
}

/** One element of a netlist or a schematic. */
export type Card = { readonly place: Place; readonly name: string; readonly nodes: readonly string[] } & (
  | { readonly kind: 'L' | 'C'; readonly value: Lazy; readonly parasitics?: Lazy<Parasitics> }
  | { readonly kind: 'T'; readonly line: Lazy<LineValues> }
  /** Its nodes are the two ends of one strip, and then those of the other, the same way round. */
  | { readonly kind: 'P'; readonly modes: Lazy<{ readonly even: LineValues; readonly odd: LineValues }> }
  | { readonly kind: 'microstrip'; readonly microstrip: Lazy<Microstrip> }
  | { readonly kind: 'resistor'; readonly value: Lazy }
  /** A coupling factor between inductors of the same block, each dotted at its first node. It has no nodes. */
  | { readonly kind: 'K'; readonly inductors: readonly string[]; readonly value: Lazy }
  /** To a signal, a voltage source is a short behind `ohm`, and a current source is an open. `drives`: it is not plain DC. */
  | { readonly kind: 'voltage' | 'current'; readonly drives: boolean; readonly ohm?: Lazy; readonly dc?: Lazy }
  /** A simulator's port between its two nodes. */
  | { readonly kind: 'port'; readonly number: number; readonly ohm?: Lazy }
  /** A jack or a header, with a node for each pin; none where the file does not give them. */
  | { readonly kind: 'connector' }
  /** A hole, a test point or the like; and an active part, which is harmless if it does not touch the circuit. */
  | { readonly kind: 'mechanical' | 'active' }
  | { readonly kind: 'call'; readonly subcircuit: string; readonly parameters: Parameters }
);

export type Parameters = Map<string, Lazy>;

export interface Block {
  /** At the top level, the nodes that a schematic marks as its inputs and outputs. */
  readonly pins: readonly string[];
  readonly parameters: Parameters;
  readonly cards: Card[];
}

/** A part of the top level that is drawn, but left open. */
export interface Absent extends Pick<Card, 'place' | 'name' | 'nodes'> {
  /** Such as "is not fitted". */
  readonly why: string;
}

/** A power symbol. */
export interface Rail {
  readonly place: Place;
  readonly name: string;
  readonly node: string;
}

/** A circuit as written, in any format. Node names are in lower case, and the format's own ground is 0. */
export interface Deck {
  readonly top: Block;
  readonly subcircuits: Map<string, Block>;
  /** What was set aside or assumed. */
  readonly notes: string[];
  /** Notes that list names, by their first words. */
  readonly listed: Map<string, Set<string>>;
  /** What may not be as the user meant it. */
  readonly warnings: Set<string>;
  /** Nodes that are the same in every subcircuit. */
  readonly globals: Set<string>;
  readonly absent: Absent[];
  readonly rails: Rail[];
  /** The frequencies of the file's own analysis. */
  sweep?: Lazy<Band>;
}

/** Gives the name and text of a file that `from` needs. */
export type Include = (path: string, from: Place) => { readonly file: string; readonly text: string };

/** One format of circuit file. */
export interface Format {
  /** As a user would call a file of it, such as "an LTspice schematic". */
  readonly name: string;
  /** By content alone. */
  recognises(text: string): boolean;
  read(text: string, file: string, include: Include): Deck;
}

export const emptyBlock = (pins: readonly string[] = [], parameters: Parameters = new Map()): Block => ({
  pins,
  parameters,
  cards: [],
});

export const emptyDeck = (): Deck => ({
  top: emptyBlock(),
  subcircuits: new Map(),
  notes: [],
  listed: new Map(),
  warnings: new Set(),
  globals: new Set(['0']),
  absent: [],
  rails: [],
});

/** Runs `read`, and turns a bad value into a problem at `place`. */
export function attempt(problems: Problem[], place: Place, read: () => void): void {
  try {
    read();
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    if (problems.push({ ...place, message: error.message }) >= 50) throw new InputError(problems);
  }
}

/** A card of the flattened circuit, with its values. */
export interface Flat {
  readonly place: Place;
  readonly name: string;
  readonly nodes: readonly string[];
  readonly kind: Exclude<Card['kind'], 'call'>;
  /** Farads, henries, ohms, a line's delay in seconds, a coupling factor, a port's number, or 1 for a source that drives. */
  readonly value: number;
  readonly impedanceOhm?: number;
  readonly modes?: Pick<CoupledPair, 'evenOhm' | 'oddOhm' | 'skew'>;
  readonly microstrip?: Microstrip;
  /** Of a line that was a microstrip. */
  readonly typed?: Typed;
  readonly substrate?: Substrate;
  readonly parasitics?: Parasitics;
  /** It stands for one of another part's parasitics. */
  readonly parasitic?: boolean;
  /** Who calls this resistor a loss. */
  readonly marked?: 'file' | 'spec';
  /** It is one of an attenuator's resistors. */
  readonly inPad?: boolean;
  /** A source's steady volts or amperes; NaN where they cannot be read. */
  readonly dc?: number;
  /** Those that a K couples. */
  readonly inductors?: readonly string[];
  /** The same for all the inductors that couplings join. */
  readonly group?: number;
}

/** A pair's values. Its impedance is that of the ports which it would match. */
export function pairValues(even: LineValues, odd: LineValues): Pick<Flat, 'value' | 'impedanceOhm' | 'modes'> {
  const skew = (even.seconds - odd.seconds) / (even.seconds + odd.seconds);
  return {
    value: (even.seconds + odd.seconds) / 2,
    impedanceOhm: Math.sqrt(even.impedanceOhm * odd.impedanceOhm),
    modes: { evenOhm: even.impedanceOhm, oddOhm: odd.impedanceOhm, ...(skew !== 0 && { skew }) },
  };
}

export function scopeOf(own: Parameters, outer?: Scope): Scope {
  const known = new Map<string, number>();
  const open = new Set<string>();
  const scope: Scope = {
    parameter(name) {
      const define = own.get(name);
      if (!define || (open.has(name) && outer?.parameter(name) !== undefined)) return outer?.parameter(name);
      if (open.has(name) || open.size > 100)
        throw new ValueError(`the parameter "${name}" depends on itself, or on too long a chain of others`);
      open.add(name);
      try {
        if (!known.has(name)) known.set(name, define(scope));
      } finally {
        open.delete(name);
      }
      return known.get(name);
    },
  };
  return scope;
}

/** The band of the file's own analysis, if it has one that can be read. It only ever serves as a default. */
export function sweepOf(deck: Deck): Band | undefined {
  try {
    const band = deck.sweep?.(scopeOf(deck.top.parameters));
    return band && band.toHz > band.fromHz ? band : undefined;
  } catch (error) {
    if (error instanceof ValueError || error instanceof InputError) return undefined;
    throw error;
  }
}
