import { InputError, type Problem } from '../errors.js';
import { LIMITS } from '../spec/limits.js';
import { ValueError } from './values.js';

/** Where something stands in a user's files. */
export type Place = Required<Pick<Problem, 'file' | 'line'>>;

export interface Scope {
  /** Undefined for a name that is not defined. */
  parameter(name: string): number | undefined;
}

/** One element line, with its values still unread because they may depend on a subcircuit's parameters. */
export type Card = { readonly place: Place; readonly name: string; readonly nodes: readonly string[] } & (
  | { readonly kind: 'L' | 'C'; value(scope: Scope): number }
  | { readonly kind: 'T'; line(scope: Scope): { readonly impedanceOhm: number; readonly seconds: number } }
  | { readonly kind: 'resistor' | 'source' }
  /** A source that names a port, with its number. */
  | { readonly kind: 'port'; readonly number: number }
  | { readonly kind: 'call'; readonly subcircuit: string; readonly parameters: Parameters }
);

export type Parameters = Map<string, (scope: Scope) => number>;

export interface Block {
  readonly pins: readonly string[];
  readonly parameters: Parameters;
  readonly cards: Card[];
}

/** A netlist as written, in either language. */
export interface Deck {
  readonly top: Block;
  readonly subcircuits: Map<string, Block>;
  readonly notes: string[];
}

export const emptyBlock = (pins: readonly string[] = [], parameters: Parameters = new Map()): Block => ({
  pins,
  parameters,
  cards: [],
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
  /** Farads, henries, a line's delay in seconds, or a port's number. */
  readonly value: number;
  readonly impedanceOhm?: number;
}

function scopeOf(own: Parameters, outer?: Scope): Scope {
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

/** Expands every subcircuit call of `block`, which is the deck's top or one of its subcircuits. */
export function flatten(deck: Deck, block: Block): Flat[] {
  const [flat, problems]: [Flat[], Problem[]] = [[], []];
  let visited = 0;
  const expand = (
    own: Block,
    scope: Scope,
    suffix: string,
    outside: readonly string[],
    callers: readonly Block[],
  ): void => {
    for (const card of own.cards) {
      const { place, name, kind } = card;
      if (++visited > 20 * LIMITS.netlistElements || flat.length > LIMITS.netlistElements) {
        throw new InputError({
          ...place,
          message: `the netlist expands past the limit of ${LIMITS.netlistElements} elements`,
        });
      }
      const nodes = card.nodes.map((node) => outside[own.pins.indexOf(node)] ?? (node === '0' ? node : node + suffix));
      attempt(problems, place, () => {
        const common = { place, name: name + suffix, nodes };
        if (kind === 'call') {
          const called = deck.subcircuits.get(card.subcircuit);
          if (!called) throw new ValueError(`there is no subcircuit "${card.subcircuit}"`);
          if (called === own || callers.includes(called))
            throw new InputError({ ...place, message: `the subcircuit "${card.subcircuit}" calls itself` });
          if (callers.length >= LIMITS.nesting)
            throw new InputError({ ...place, message: `subcircuits are nested past the limit of ${LIMITS.nesting}` });
          if (called.pins.length !== nodes.length)
            throw new ValueError(
              `"${card.subcircuit}" has ${called.pins.length} pins, and ${name} gives ${nodes.length}`,
            );
          const unknown = [...card.parameters.keys()].find((key) => !called.parameters.has(key));
          if (unknown) throw new ValueError(`"${card.subcircuit}" has no parameter "${unknown}"`);
          const given = [...card.parameters].map(([key, define]) => [key, () => define(scope)] as const);
          expand(called, scopeOf(new Map([...called.parameters, ...given]), scope), `_${name}${suffix}`, nodes, [
            ...callers,
            own,
          ]);
        } else if (kind === 'T') {
          const { seconds, impedanceOhm } = card.line(scope);
          flat.push({ ...common, kind, value: seconds, impedanceOhm });
        } else
          flat.push({
            ...common,
            kind,
            value: 'value' in card ? card.value(scope) : kind === 'port' ? card.number : 0,
          });
      });
    }
  };
  const top = scopeOf(deck.top.parameters);
  expand(block, block === deck.top ? top : scopeOf(block.parameters, top), '', [], []);
  if (problems.length > 0) throw new InputError(problems);
  return flat;
}
