import { GROUND } from '../../../circuit/netlist.js';
import type { Flat } from '../deck.js';
import { cardsAt, isSource, otherEnd } from './graph.js';
import { isEnd, LOAD_RESISTOR } from './names.js';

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

/** In cards. No bench has more in series. */
const LONGEST_LEG = 8;

const isBench = (card: Flat): boolean => (card.kind === 'resistor' && !card.marked && !card.inPad) || isSource(card);
const ohmOf = (card: Flat): number =>
  card.kind === 'resistor' ? card.value : card.kind === 'current' ? Infinity : (card.impedanceOhm ?? 0);

export const isSameOhm = (a: number, b: number): boolean => Math.abs(a / b - 1) <= 0.01;
export const isUsualOhm = (ohm: number): boolean => isSameOhm(ohm, 50) || isSameOhm(ohm, 75);

/** A leg from its `first` card, and each longer one that the cards in series with that could make. */
function legsFrom(first: Flat, reference: string, at: ReadonlyMap<string, Flat[]>, marked: readonly string[]): Leg[] {
  const legs: Leg[] = [];
  let leg: Leg = { node: reference, reference, passed: [], cards: [], ohm: 0, drives: false };
  for (let next = first; legs.length < LONGEST_LEG; ) {
    leg = {
      node: otherEnd(next, leg.node),
      reference,
      passed: legs.map(({ node }) => node),
      cards: [...leg.cards, next],
      ohm: leg.ohm + ohmOf(next),
      drives: leg.drives || (isSource(next) && next.value > 0),
    };
    legs.push(leg);
    const { node, ohm, cards } = leg;
    if (node === reference || node === GROUND || (ohm > 0 && marked.includes(node))) break;
    const [second, third] = (at.get(node) ?? []).filter((card) => card !== cards.at(-1));
    if (!second || third || !isBench(second) || (second.kind === 'resistor' && second.value <= 0.1 * ohm)) break;
    next = second;
  }
  return legs;
}

/** A resistor after a termination is the circuit's own, such as a pad's, unless the port is known to lie beyond it. */
function likeliest(legs: readonly Leg[], marked: readonly string[]): Leg {
  const longest = legs[legs.length - 1];
  if (marked.includes(longest.node)) return longest;
  const stops = legs.slice(Math.max(0, longest.cards.findLastIndex(isSource))).filter(({ ohm }) => ohm >= 1);
  return stops.find(({ ohm }) => isUsualOhm(ohm)) ?? stops.find(({ node }) => isEnd(node)) ?? stops[0] ?? longest;
}

/** A leg with any resistance in it ends at a `marked` node. */
export function legsOf(cards: readonly Flat[], references: readonly string[], marked: readonly string[]): Leg[] {
  const at = cardsAt(cards);
  return [...new Set([GROUND, ...references])].flatMap((reference) =>
    (at.get(reference) ?? []).filter(isBench).map((first) => likeliest(legsFrom(first, reference, at, marked), marked)),
  );
}

/** What a port can be. A larger resistor only gives a node its operating point. */
export const PORT_OHM = { least: 0.1, most: 20_000 } as const;
export const canTerminate = ({ ohm }: Leg): boolean => ohm >= PORT_OHM.least && ohm <= PORT_OHM.most;
export const isLoad = (leg: Leg): boolean => !leg.drives && canTerminate(leg);
export const namedAsLoad = ({ cards }: Leg): boolean => cards.some(({ name }) => LOAD_RESISTOR.test(name));

/** The resistance behind the file's source, or else the usual one. */
export const sourceOhmOf = (legs: readonly Leg[]): number =>
  legs.find(({ drives, ohm }) => drives && ohm >= 1 && Number.isFinite(ohm))?.ohm ?? 50;

/** An ideal source parts the resistors on it from each other, so each gets a copy of its own. */
export function withSourcesApart(cards: readonly Flat[]): Flat[] {
  const at = cardsAt(cards);
  const changed = new Map<Flat, Flat[]>();
  for (const source of cards.filter(
    ({ kind, impedanceOhm, nodes }) => kind === 'voltage' && !impedanceOhm && nodes.includes(GROUND),
  )) {
    const node = otherEnd(source, GROUND);
    const fed = (at.get(node) ?? []).filter((card) => card !== source);
    if (
      node === GROUND ||
      fed.length < 2 ||
      fed.some((card) => card.kind !== 'resistor' || card.inPad || changed.has(card))
    )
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
