import { GROUND, isLine } from '../../../circuit/netlist.js';
import { InputError } from '../../../errors.js';
import type { Flat } from '../deck.js';
import { cardsAt, namesOf } from './graph.js';

/** Refuses parts that hang on the rest by one node, so that no current flows in them. They have mostly lost their ground. */
export function checkNoDeadEnd(elements: readonly Flat[], terminals: readonly string[]): void {
  const at = cardsAt(elements);
  // A line returns its current through the ground, and a coupling drives one round its loop.
  const driven = elements.filter((card) => isLine(card) || card.group !== undefined);
  const held = new Set([GROUND, ...terminals, ...driven.flatMap(({ nodes }) => nodes)]);
  const order = new Map<string, number>();
  // Hopcroft and Tarjan's search for cut nodes. It gives the earliest node that is reached from this one on, or -1 for a held one.
  const earliest = (node: string): number => {
    const own = order.size;
    order.set(node, own);
    let least = held.has(node) ? -1 : own;
    for (const next of (at.get(node) ?? []).flatMap(({ nodes }) => nodes)) {
      const first = order.size;
      const reached = order.get(next) ?? earliest(next);
      least = Math.min(least, reached);
      if (order.size === first || reached < own) continue;
      const dead = elements.filter(({ nodes }) => nodes.some((each) => (order.get(each) ?? -1) >= first));
      throw new InputError({
        ...dead[0].place,
        message: `${namesOf(dead)} meet the rest of the circuit at node "${node}" alone, so no current flows in them; connect their other end, or remove them`,
      });
    }
    return least;
  };
  for (const node of held) if (!order.has(node)) earliest(node);
}
