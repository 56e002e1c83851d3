import { type Component, type Coupling, endsOf, GROUND, isLine } from '../../../circuit/netlist.js';
import { InputError } from '../../../errors.js';
import type { Flat } from '../deck.js';
import { cardsAt } from './graph.js';

/** Refuses the first element that no board could have. */
export function checkElements(elements: readonly Flat[], ports: readonly string[]): void {
  const [at, names] = [cardsAt(elements), new Set<string>()];
  for (const { place, name, nodes, kind, value, impedanceOhm = 1, modes } of elements) {
    // A line's far end may be left open, and all but one of a pair's.
    const loose = nodes.filter((node) => node !== GROUND && !ports.includes(node) && at.get(node)?.length === 1);
    const message = [
      !(value > 0 && impedanceOhm > 0 && Number.isFinite(value)) && `${name} must have a positive value`,
      modes &&
        !(modes.evenOhm > modes.oddOhm && modes.oddOhm > 0 && Math.abs(modes.skew ?? 0) < 1) &&
        `${name} needs an even-mode impedance over its odd-mode one, and both above zero; draw lines that are not coupled apart`,
      endsOf({ nodes }).some(([a, b]) => a === b && (a !== GROUND || !modes)) && `${name} has both ends on one node`,
      loose.length > (isLine({ kind }) ? nodes.length - 1 : 0) &&
        `${name} leaves node "${loose[0]}" floating: nothing else connects to it`,
      names.has(name.toLowerCase()) && `the name ${name} is used twice`,
    ].find(Boolean);
    if (message) throw new InputError({ ...place, message });
    names.add(name.toLowerCase());
  }
}

function safeNames(words: readonly string[], shape: (word: string) => string): Map<string, string> {
  const [names, taken, counts] = [new Map<string, string>(), new Set<string>(), new Map<string, number>()];
  for (const word of new Set(words)) {
    const base = shape(word).replace(/\W+/g, '_').slice(0, 40);
    let [name, count] = [base, counts.get(base) ?? 1];
    while (taken.has(name.toLowerCase())) name = `${base}_${++count}`;
    counts.set(base, count);
    taken.add(name.toLowerCase());
    names.set(word, name);
  }
  return names;
}

/** A name that starts with its SPICE letter, from that letter and the file's name. */
const lettered = (word: string): string =>
  word[1].toUpperCase() === word[0] ? word[0] + word.slice(2) : `${word[0]}_${word.slice(1)}`;

const letterOf = ({ kind }: Flat): string => (kind === 'resistor' ? 'R' : kind);

/** Gives each of `elements` a name that is safe in every output. */
export function elementNames(elements: readonly Flat[]): (element: Flat) => string {
  const names = safeNames(
    elements.map((card) => letterOf(card) + card.name),
    lettered,
  );
  return (card) => names.get(letterOf(card) + card.name) as string;
}

/** The elements and couplings, in order, with names that are safe in every output; and the same for any of their nodes. */
export function componentsOf(
  elements: readonly Flat[],
  written: readonly Coupling[],
): { components: Component[]; couplings: Coupling[]; safe: (node: string) => string } {
  const nodes = safeNames([GROUND, ...elements.flatMap((element) => element.nodes)], (node) =>
    /^(0|[a-z])/.test(node) ? node : `n_${node}`,
  );
  const names = safeNames(
    [...elements.map((card) => `${letterOf(card)}${card.name}`), ...written.map(({ name }) => `K${name}`)],
    lettered,
  );
  const safe = (node: string): string => nodes.get(node) as string;
  const components = elements.map((card) => {
    const [{ name, nodes: ends, value, impedanceOhm }, kind] = [card, letterOf(card)];
    const element = names.get(kind + name);
    const own = { kind, name: element, element, nodes: ends.map(safe), value };
    return {
      ...own,
      ...(kind === 'T' && { impedanceOhm }),
      ...card.modes,
      ...(card.typed && { typed: card.typed }),
    } as unknown as Component;
  });
  const named = (word: string): string => names.get(word) as string;
  const couplings = written.map(
    ({ name, inductors: [a, b], k }): Coupling => ({
      name: named(`K${name}`),
      inductors: [named(`L${a}`), named(`L${b}`)],
      k,
    }),
  );
  return { components, couplings, safe };
}
