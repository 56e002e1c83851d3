import { GROUND, isLine } from '../../../circuit/netlist.js';
import type { Flat } from '../deck.js';
import { cardsAt, distinct, live, otherEnd } from './graph.js';

// What a circuit's shape says of its ports.

/** The far ends of a ladder: the nodes that only one part touches, or else the ends of its one unbranched path. */
export function ladderEnds(elements: readonly Flat[]): string[] {
  const at = [...cardsAt(elements)].filter(([node]) => node !== GROUND);
  // A pair's loose ends are mostly open.
  const loose = at.flatMap(([node, own]) => (own.length === 1 && own[0].kind !== 'P' ? node : []));
  const coupled = elements.filter(({ group }) => group !== undefined);
  const beyond = (card: Flat, node: string): string[] => [
    ...card.nodes.filter((other) => other !== node),
    ...coupled.flatMap((other) => (other !== card && other.group === card.group ? other.nodes : [])),
  ];
  const ends = at.flatMap(([node, own]) =>
    distinct(own.flatMap((card) => beyond(card, node))).length === 1 ? node : [],
  );
  // Two parts could as well be a trap on a through line.
  return loose.length === 2 || elements.length < 3 ? loose : ends;
}

/** An end that may as well be a stub's open tip, or the middle of a trap. */
export interface Doubt {
  readonly end: string;
  /** Where the port would then be. */
  readonly root: string;
  /** Whether the way in which it is written speaks for that. */
  readonly isLikely: boolean;
}

export function doubtsAbout(ends: readonly string[], elements: readonly Flat[]): Doubt[] {
  const at = cardsAt(elements);
  // A through path is written from its start, and a stub from its root.
  const startsAtEnd = ends.some((end) => at.get(end)?.some(({ nodes }) => nodes[0] === end));
  return ends.flatMap((end): Doubt[] => {
    const own = at.get(end) ?? [];
    const way = own.find(({ nodes }) => !nodes.includes(GROUND));
    if (!way || ends.includes(otherEnd(way, end))) return [];
    const root = otherEnd(way, end);
    if (own.length === 1)
      return isLine(way) ? [{ end, root, isLikely: /tip|open|stub|^(oc|nc)/.test(end) || !startsAtEnd }] : [];
    const isTrap = own.length === 2 && ['L', 'C'].every((kind) => own.some((card) => card.kind === kind));
    // Nobody puts two like parts in a row with nothing between them, unless a port is there.
    const atRoot = at.get(root) ?? [];
    const isLikely =
      atRoot.length === 2 && atRoot.every(({ kind, nodes }) => kind === way.kind && !nodes.includes(GROUND));
    // A pi's two ends both look like traps, but no file starts in the middle of one.
    return isTrap && end !== ends[0] && own.some(({ nodes }) => nodes.includes(GROUND))
      ? [{ end, root, isLikely }]
      : [];
  });
}

/** The nodes that a signal passes on its shortest way from `start` to each of `goals`. */
export function nodesOnTheWay(elements: readonly Flat[], start: string, goals: readonly string[]): Set<string> {
  const at = cardsAt(elements);
  const before = new Map<string, string | undefined>([[start, undefined]]);
  for (const node of before.keys())
    for (const next of live((at.get(node) ?? []).flatMap(({ nodes }) => nodes)))
      if (!before.has(next)) before.set(next, node);
  const passed = new Set<string>();
  for (const goal of goals)
    for (let node = before.get(goal); node !== undefined && !passed.has(node); node = before.get(node))
      passed.add(node);
  passed.delete(start);
  return passed;
}
