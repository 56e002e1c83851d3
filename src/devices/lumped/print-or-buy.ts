import { DesignError, NoSuchPart, NotOnThisStack } from '../../errors.js';
import { fits, type SizeMm } from '../../layout/core.js';
import { minBy } from '../../math/arrays.js';

export interface Ways<Made> {
  print(): Made;
  /** Undefined where nothing is worth buying. */
  buy(): Made | undefined;
  readonly buysFirst: boolean;
}

/** Printed parts on a larger board give way to chips, where those serve as well. */
export const SMALL_MM: SizeMm = [60, 40];

/** Over this, chips are near their own resonances. */
export const CHIPS_UP_TO_HZ = 3.5e9;

/**
 * The first way whose board is small enough, or else the smaller. One over `largestMm` is the last resort, and is left
 * for the board to refuse. If both are refused, so is the design, for both reasons.
 */
export function firstThatFits<Made>(
  { print, buy, buysFirst }: Ways<Made>,
  sizeMm: (made: Made) => SizeMm,
  smallMm: SizeMm,
  largestMm?: SizeMm,
): Made {
  const isAllowed = (made: Made): boolean => !largestMm || fits(sizeMm(made), largestMm);
  const large: Made[] = [];
  const refusals: DesignError[] = [];
  for (const way of buysFirst ? [buy, print] : [print, buy]) {
    try {
      const made = way();
      if (made && isAllowed(made) && (fits(sizeMm(made), smallMm) || (way === buy && buysFirst))) return made;
      if (made) large.push(made);
    } catch (error) {
      // What is too large to buy is far too large to print.
      if (!(error instanceof DesignError) || (buysFirst && error instanceof NoSuchPart)) throw error;
      refusals.push(error);
    }
  }
  if (large.length > 0)
    return minBy(large.some(isAllowed) ? large.filter(isAllowed) : large, (made) => sizeMm(made)[0] * sizeMm(made)[1]);
  const [first, second] = refusals;
  if (!second) throw first;
  if (buysFirst) throw new NoSuchPart(first.message);
  const Refusal = first instanceof NotOnThisStack ? NotOnThisStack : DesignError;
  throw new Refusal(`${first.message}\nNor do bought parts serve: ${second.message}`);
}
