import type { Flat } from '../deck.js';
import { isSameOhm } from './bench.js';
import { cardsAt, joinedBy, namesOf, renamed } from './graph.js';

/** A matched line of negative length on a port is a simulator's way to take a delay off its plots. */
export function withoutPlaneShifts(
  cards: readonly Flat[],
  kept: readonly string[],
): { cards: Flat[]; notes: string[] } {
  const at = cardsAt(cards);
  const isOnPort = (line: Flat, node: string): boolean => {
    const [other, third] = (at.get(node) ?? []).filter((card) => card !== line);
    return other?.kind === 'port' && !third && isSameOhm(other.impedanceOhm ?? 50, line.impedanceOhm ?? 0);
  };
  const shifts = cards.filter(
    (card) => card.kind === 'T' && card.value < 0 && card.nodes.some((node) => isOnPort(card, node)),
  );
  if (shifts.length === 0) return { cards: [...cards], notes: [] };
  return {
    cards: renamed(
      cards.filter((card) => !shifts.includes(card)),
      joinedBy(shifts, kept),
    ),
    notes: [`set aside, since a negative length only moves its port's plane: ${namesOf(shifts)}`],
  };
}
