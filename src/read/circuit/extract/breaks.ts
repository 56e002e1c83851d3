import { GROUND } from '../../../circuit/netlist.js';
import type { Absent, Flat } from '../deck.js';
import { cardsAt, islandsOf } from './graph.js';

/** A part that is drawn, but whose absence or value may cut the circuit or short it. */
export interface Break {
  /** A part to try in its place. Only the circuit's shape is in question, so any value will do. */
  readonly standIn: Flat;
  readonly replaces?: Flat;
  readonly isGap: boolean;
  readonly message: string;
}

const STAND_IN = { kind: 'C', value: 1e-12 } as const;

export const isZero = (card: Flat): boolean =>
  ['L', 'C', 'resistor'].includes(card.kind) && card.value === 0 && !Object.values(card.parasitics ?? {}).some(Boolean);

/** The gaps that part the circuit or leave a node floating, and the wires to the ground. */
export function breaksOf(cards: readonly Flat[], absent: readonly Absent[]): Break[] {
  const zeros = cards.filter(isZero);
  if (zeros.length + absent.length === 0) return [];
  const present = cards.filter((card) => !(isZero(card) && card.kind === 'C'));
  const at = cardsAt(present);
  const islands = islandsOf(present);
  const cuts = ({ nodes: [a, b] }: Pick<Flat, 'nodes'>): boolean =>
    a === GROUND || b === GROUND ? at.get(a === GROUND ? b : a)?.length === 1 : islands.find(a) !== islands.find(b);
  const zeroBreak = (card: Flat, effect: string): Break => ({
    standIn: { ...card, ...STAND_IN, group: undefined },
    replaces: card,
    isGap: card.kind === 'C',
    message: `${card.name} has the value 0, and so ${effect}; give it its value, or remove it`,
  });
  return [
    ...absent.filter(cuts).map(({ why, ...part }) => ({
      standIn: { ...part, ...STAND_IN },
      isGap: true,
      message: `${part.name} ${why}, and so breaks the path; put it in the circuit, or draw a wire in its place`,
    })),
    ...zeros.filter((card) => card.kind === 'C' && cuts(card)).map((card) => zeroBreak(card, 'breaks the path')),
    ...zeros
      .filter(({ kind, nodes }) => kind !== 'C' && nodes.includes(GROUND))
      .map((card) => zeroBreak(card, 'shorts the path to the ground')),
  ];
}

export function withStandIns(cards: readonly Flat[], breaks: readonly Break[]): Flat[] {
  const replaced = new Set(breaks.map(({ replaces }) => replaces));
  return [...cards.filter((card) => !replaced.has(card)), ...breaks.map(({ standIn }) => standIn)];
}
