import { GROUND } from '../../../circuit/netlist.js';
import { minBy } from '../../../math/arrays.js';
import type { Flat } from '../deck.js';
import { cardsAt, isSource, otherEnd } from './graph.js';

/** Sources and resistors in series, from a node to the ground or to a lattice's other terminal. */
export interface Leg {
  readonly node: string;
  readonly reference: string;
  /** The nodes within it. */
  readonly passed: readonly string[];
  readonly cards: readonly Flat[];
  readonly ohm: number;
  readonly drives: boolean;
}

const isBench = (card: Flat): boolean => card.kind === 'resistor' || isSource(card);
const ohmOf = (card: Flat): number =>
  card.kind === 'resistor' ? card.value : card.kind === 'current' ? Infinity : (card.impedanceOhm ?? 0);

/** A leg with any resistance in it ends at a `marked` node. */
export function legsOf(cards: readonly Flat[], references: readonly string[], marked: readonly string[]): Leg[] {
  const at = cardsAt(cards);
  return [...new Set([GROUND, ...references])].flatMap((reference) =>
    (at.get(reference) ?? []).filter(isBench).map((first) => {
      const [own, passed]: [Flat[], string[]] = [[first], []];
      let [node, ohm] = [otherEnd(first, reference), ohmOf(first)];
      while (node !== reference && node !== GROUND && !(ohm > 0 && marked.includes(node))) {
        const [next, third] = (at.get(node) ?? []).filter((card) => card !== own.at(-1));
        // A small resistor after a termination is the next part's loss.
        if (!next || third || !isBench(next) || (next.kind === 'resistor' && next.value <= 0.1 * ohm)) break;
        own.push(next);
        passed.push(node);
        [node, ohm] = [otherEnd(next, node), ohm + ohmOf(next)];
      }
      return { node, reference, passed, cards: own, ohm, drives: own.some((card) => isSource(card) && card.value > 0) };
    }),
  );
}

/** What a port can be. A larger resistor only gives a node its operating point. */
export const PORT_OHM = { least: 0.1, most: 20_000 } as const;
const canTerminate = ({ ohm }: Leg): boolean => ohm >= PORT_OHM.least && ohm <= PORT_OHM.most;
export const isLoad = (leg: Leg): boolean => !leg.drives && canTerminate(leg);
export const namedAsLoad = ({ cards }: Leg): boolean =>
  cards.some(({ name }) => /^r_?r?(l$|load|out|term)/i.test(name));

/** The resistance behind the file's source, or else the usual one. */
export const sourceOhmOf = (legs: readonly Leg[]): number =>
  legs.find(({ drives, ohm }) => drives && ohm >= 1 && Number.isFinite(ohm))?.ohm ?? 50;

/** What the file puts on one port. */
export interface Termination {
  readonly cards: readonly Flat[];
  /** Undefined where the file gives none. */
  readonly ohm?: number;
}

/** A port's element, or its source with the resistance behind it, or its load. `taken` belongs to the other ports. */
export function terminationOf(
  [node, reference]: readonly string[],
  cards: readonly Flat[],
  legs: readonly Leg[],
  taken: readonly Flat[],
): Termination {
  const across = (card: Flat): boolean => card.nodes.includes(node) && !taken.includes(card);
  const [element] = cards.filter((card) => card.kind === 'port' && across(card)).sort((a, b) => a.value - b.value);
  if (element) return { cards: [element], ohm: element.impedanceOhm };
  const own = legs.filter((leg) => leg.node === node && leg.reference === reference && !taken.includes(leg.cards[0]));
  const source = own.find((leg) => leg.cards.some(isSource) && !isLoad(leg));
  if (source && source.ohm >= 1 && canTerminate(source)) return { cards: source.cards, ohm: source.ohm };
  // A resistor on a board's connector is a fitted part. With no source in the file, a large one is a part's loss.
  const onBoard = cards.some((card) => card.kind === 'connector' && across(card));
  const driven = cards.some((card) => isSource(card) || card.kind === 'port');
  const loads = own.filter((leg) => isLoad(leg) && !onBoard && (driven || leg.ohm <= 600 || namedAsLoad(leg)));
  const load = loads.find(namedAsLoad) ?? (loads.length > 0 ? minBy(loads, ({ ohm }) => ohm) : undefined);
  return { cards: [...(source?.cards ?? []), ...(load?.cards ?? [])], ohm: load?.ohm };
}

/** An ideal source parts the resistors on it from each other, so each gets a copy of its own. */
export function withSourcesApart(cards: readonly Flat[]): Flat[] {
  const at = cardsAt(cards);
  const changed = new Map<Flat, Flat[]>();
  for (const source of cards.filter(
    ({ kind, impedanceOhm, nodes }) => kind === 'voltage' && !impedanceOhm && nodes.includes(GROUND),
  )) {
    const node = otherEnd(source, GROUND);
    const fed = (at.get(node) ?? []).filter((card) => card !== source);
    if (node === GROUND || fed.length < 2 || fed.some((card) => card.kind !== 'resistor' || changed.has(card)))
      continue;
    const copy = (card: Flat, k: number): Flat => ({
      ...card,
      nodes: card.nodes.map((own) => (own === node ? `${node} ${k}` : own)),
    });
    changed.set(
      source,
      fed.map((_, k) => copy(source, k)),
    );
    for (const [k, card] of fed.entries()) changed.set(card, [copy(card, k)]);
  }
  return cards.flatMap((card) => changed.get(card) ?? card);
}
