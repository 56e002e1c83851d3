// Low-pass responses, |S21|² = 1 / (1 + K²), against a frequency Ω that is 1 at the pass band's edge.
import { range } from '../math/arrays.js';

export const RESPONSES = ['Chebyshev', 'Butterworth', 'elliptic'] as const;
export type ResponseName = (typeof RESPONSES)[number];

export interface Characteristic {
  /** |K| at the pass band's edge. */
  readonly ripple: number;
  /** Every Ω of perfect match, negative ones too. Their count is the order. */
  readonly matches: readonly number[];
  /** Each positive Ω at which nothing passes. */
  readonly notches: readonly number[];
}

export const rippleFor = (returnLossDb: number): number => 1 / Math.sqrt(10 ** (returnLossDb / 10) - 1);

export const butterworth = (order: number, ripple: number): Characteristic => ({
  ripple,
  matches: range(order).map(() => 0),
  notches: [],
});

/** An even order of this needs unequal ports. */
export const chebyshev = (order: number, ripple: number): Characteristic => ({
  ripple,
  matches: range(order).map((k) => Math.cos(((2 * k + 1) * Math.PI) / (2 * order))),
  notches: [],
});

/** For equal ports, an even order has its lowest two matches moved to zero (Saal's type c). */
export function matchedChebyshev(order: number, ripple: number): Characteristic {
  const own = chebyshev(order, ripple);
  const lowest = order % 2 ? 0 : Math.sin(Math.PI / (2 * order)) ** 2;
  const moved = (at: number): number => Math.sign(at) * Math.sqrt(Math.max(0, at * at - lowest) / (1 - lowest));
  return { ...own, matches: own.matches.map(moved) };
}

/** Jacobi's cd(uK, k), by Landen's transformation. */
function cd(u: number, k: number): number {
  if (k < 1e-9) return Math.cos((u * Math.PI) / 2);
  const next = (k / (1 + Math.sqrt(1 - k * k))) ** 2;
  const inner = cd(u, next);
  return ((1 + next) * inner) / (1 + next * inner * inner);
}

/** Cauer's response of odd order, whose stop band has equal ripple from `stopEdge` up. */
export function elliptic(order: number, ripple: number, stopEdge: number): Characteristic {
  const own = range((order - 1) / 2).map((k) => cd((2 * k + 1) / order, 1 / stopEdge));
  return { ripple, matches: [0, ...own.flatMap((at) => [at, -at])], notches: own.map((at) => stopEdge / at) };
}

export const shapeAt = ({ matches, notches }: Characteristic, at: number): number =>
  notches.reduce(
    (all, notch) => all / (notch * notch - at * at),
    matches.reduce((all, match) => all * (at - match), 1),
  );

export const lossDbAt = (own: Characteristic, at: number): number =>
  10 * Math.log10(1 + ((own.ripple * shapeAt(own, at)) / shapeAt(own, 1)) ** 2);
