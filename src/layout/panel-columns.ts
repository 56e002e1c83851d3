// Where a panel's cards stand. Their ports are on the left and the right, so they are stacked in columns.
import { minBy, range, sum } from '../math/arrays.js';
import type { Box } from './geometry.js';
import type { Layout } from './layout.js';

/** Boards that stay joined, one above another. */
export type Card = readonly Layout[];

export interface Column {
  /** From the bottom up. */
  readonly cards: readonly Card[];
  /** Of its longest card. */
  readonly leftNm: number;
  /** Of the slot under its first card. */
  readonly bottomNm: number;
  /** The share of a shorter card's spare length that lies to its left. */
  readonly share: number;
}

export interface Arrangement {
  readonly outline: Box;
  readonly columns: readonly Column[];
}

export interface Spacing {
  /** The routed slot round each card. */
  readonly gapNm: number;
  /** The waste round the slots. */
  readonly frameNm: number;
  /** The longest side of the cheapest panel. */
  readonly cheapNm: number;
}

export const lengthNm = (card: Card): number => Math.max(...card.map(({ parts }) => parts[0].outline.x1));
export const heightNm = (card: Card): number => sum(card.map(({ parts }) => parts[0].outline.y1));
const stackNm = (cards: readonly Card[], gapNm: number): number => sum(cards.map((card) => heightNm(card) + gapNm));
const isJoined = (card: Card): boolean => card.length > 1;

/** Each card goes on the last stack, or with `backFills` on the first that has room. */
function stacksUnder(cards: readonly Card[], limitNm: number, gapNm: number, backFills = false): Card[][] {
  const stacks: Card[][] = [];
  for (const card of cards) {
    const open = (backFills ? stacks : stacks.slice(-1)).find((own) => stackNm([...own, card], gapNm) <= limitNm);
    if (open) open.push(card);
    else stacks.push([card]);
  }
  return stacks;
}

/** Stacks side by side, with a rail between each two. */
function railed(stacks: readonly Card[][], { gapNm, frameNm }: Spacing): Arrangement {
  const pitchesNm = stacks.map((cards) => lengthNm(cards.flat()) + 2 * gapNm + frameNm);
  return {
    outline: {
      x0: 0,
      y0: 0,
      x1: frameNm + sum(pitchesNm),
      y1: 2 * frameNm + gapNm + Math.max(...stacks.map((cards) => stackNm(cards, gapNm))),
    },
    columns: stacks.map((cards, k) => ({
      cards,
      leftNm: frameNm + gapNm + sum(pitchesNm.slice(0, k)),
      bottomNm: frameNm,
      // A card's boards start at its left edge, and a tab must find the next board there.
      share: cards.some(isJoined) ? 0 : 0.5,
    })),
  };
}

/** Two stacks that share one slot. Every card comes up to it, so that no sliver of waste is left between them. */
function paired(stacks: readonly Card[][], spacing: Spacing): Arrangement {
  const { outline, columns } = railed(stacks, spacing);
  const savedNm = spacing.gapNm + spacing.frameNm;
  return {
    outline: { ...outline, x1: outline.x1 - savedNm },
    columns: columns.map((column, k) => ({ ...column, leftNm: column.leftNm - k * savedNm, share: 1 - k })),
  };
}

/** The two share a rail. */
function above(lower: Arrangement, upper: Arrangement, { frameNm }: Spacing): Arrangement {
  const upNm = lower.outline.y1 - frameNm;
  return {
    outline: { x0: 0, y0: 0, x1: Math.max(lower.outline.x1, upper.outline.x1), y1: upNm + upper.outline.y1 },
    columns: [...lower.columns, ...upper.columns.map((column) => ({ ...column, bottomNm: column.bottomNm + upNm }))],
  };
}

/** Denser ways to fill the cheapest size: the longest cards lie across it, and the rest stand in stacks above them. */
function packed(longestFirst: readonly Card[], spacing: Spacing): Arrangement[] {
  const { gapNm, frameNm, cheapNm } = spacing;
  return range(longestFirst.length).flatMap((across) => {
    const lower = across > 0 ? railed([longestFirst.slice(0, across)], spacing) : undefined;
    const roomNm = cheapNm - (lower?.outline.y1 ?? frameNm) - frameNm - gapNm;
    const stacks = stacksUnder(longestFirst.slice(across), roomNm, gapNm, true);
    const mayPair = stacks.length === 2 && !stacks[0].some(isJoined);
    const uppers = [railed(stacks, spacing), ...(mayPair ? [paired(stacks, spacing)] : [])];
    return uppers.map((upper) => (lower ? above(lower, upper, spacing) : upper));
  });
}

/** Within the cheapest size if any way is, and in plain columns if those serve. */
export function arrange(cards: readonly Card[], spacing: Spacing): Arrangement {
  const longestFirst = cards.toSorted((a, b) => lengthNm(b) - lengthNm(a));
  const plain = longestFirst.map((_, k) => {
    const limitNm = stackNm(longestFirst.slice(0, k + 1), spacing.gapNm);
    return railed(stacksUnder(longestFirst, limitNm, spacing.gapNm), spacing);
  });
  const cheap = [plain, packed(longestFirst, spacing)].map((own) =>
    own.filter(({ outline: { x1, y1 } }) => Math.max(x1, y1) <= spacing.cheapNm),
  );
  // The area is paid for, and a long, thin panel bends.
  return minBy(
    cheap.find(({ length }) => length > 0) ?? plain,
    ({ outline: { x1, y1 } }) => x1 * y1 * (1 + 0.1 * Math.max(x1 / y1, y1 / x1)),
  );
}
