import { GROUND, isLine } from '../../../circuit/netlist.js';
import type { InputError } from '../../../errors.js';
import { groupBy } from '../../../math/arrays.js';
import { DisjointSets } from '../../../math/disjoint-sets.js';
import type { Flat } from '../deck.js';

/** The error for what only the user can say. `example` is a value for that key of the spec. */
export type Ask = (key: 'ports' | 'ground' | 'parts', message: string, example?: readonly string[]) => InputError;

export const isPrinted = (card: Flat): boolean => card.kind === 'L' || card.kind === 'C' || isLine(card);
export const isSource = ({ kind }: Flat): boolean => kind === 'voltage' || kind === 'current';

export const live = (nodes: readonly string[]): string[] => nodes.filter((node) => node !== GROUND);
export const distinct = (nodes: readonly string[]): string[] => [...new Set(live(nodes))];

export const otherEnd = ({ nodes }: Flat, node: string): string => (nodes[0] === node ? nodes[1] : nodes[0]);

/** The cards on each node. */
export function cardsAt(cards: readonly Flat[]): Map<string, Flat[]> {
  const ends = cards.flatMap((card) => [...new Set(card.nodes)].map((node) => ({ node, card })));
  return new Map([...groupBy(ends, ({ node }) => node)].map(([node, own]) => [node, own.map(({ card }) => card)]));
}

/** A node as a user typed it. KiCad writes a label as /name. */
export const known = (node: string, at: ReadonlyMap<string, unknown>): string =>
  [node, `/${node}`, node.replace(/^\//, '')].find((name) => at.has(name)) ?? node;

export const renamed = (cards: readonly Flat[], name: (node: string) => string): Flat[] =>
  cards.map((card) => ({ ...card, nodes: card.nodes.map(name) }));

/** Each node's name once the links are wires. The ground keeps its name, and then the nodes in `kept`. */
export function joinedBy(links: readonly Flat[], kept: readonly string[]): (node: string) => string {
  const sets = new DisjointSets<string>();
  for (const { nodes } of links) sets.join(nodes[0], nodes[1]);
  const names = new Map([GROUND, ...kept].toReversed().map((node) => [sets.find(node), node]));
  return (node) => names.get(sets.find(node)) ?? sets.find(node);
}

/** Which separate circuit each node lies in. The ground joins nothing, and a coupling joins its inductors. */
export function islandsOf(cards: readonly Flat[]): DisjointSets<string> {
  const sets = new DisjointSets<string>();
  for (const { nodes, group } of cards.filter(({ kind }) => kind !== 'connector')) {
    const own = [...live(nodes), ...(group === undefined ? [] : [`coupled group ${group}`])];
    for (const node of own) sets.join(own[0], node);
  }
  return sets;
}

/** For a message: the first few, and how many more. */
export const listed = (words: readonly string[], most = 8): string =>
  words.length > most ? `${words.slice(0, most).join(', ')} and ${words.length - most} more` : words.join(', ');
export const namesOf = (cards: readonly Flat[]): string => listed([...new Set(cards.map(({ name }) => name))]);
