// Bought parts come first at a low frequency, and else where the circuit does not print on a board of a usual size.

import { DesignError, unlessRefused } from '../../errors.js';
import { fits, type SizeMm } from '../../layout/core.js';
import { CHEAP_SIDE_MM } from '../../layout/panel.js';
import { isSpacer } from '../../layout/stackup.js';
import { type Dimensions, Sizer } from '../../parts/sizer.js';
import { framingOf } from '../frame/framing.js';
import { CHIPS_UP_TO_HZ, firstThatFits, SMALL_MM } from '../lumped/print-or-buy.js';
import { lazily } from '../per-stack.js';
import type { AnyPrinter } from './equivalents.js';
import type { Job } from './print.js';
import { boardOf } from './too-low.js';
import { BUYS_ALL_UNDER_HZ, BUYS_FIRST_UNDER_HZ, type WithChips } from './with-chips.js';

const PRINTS_FROM_HZ = 1e9;
/** A row of more parts is long by its count, which buying them does not mend. */
const PER_ELEMENT_MM = 5;

/** `refusePrinted` throws where no printed board could meet the targets. */
export function printOrBuy(
  job: Job,
  printed: () => AnyPrinter,
  chips: WithChips,
  refusePrinted: () => void,
): AnyPrinter {
  const { spec, netlist, band } = job;
  const mayBuy = !netlist.couplings?.length && !spec.stackup.some(isSpacer);
  const at: AnyPrinter['at'] = (d) => (chips.isOf(d) ? chips.at(d) : printed().at(d));
  const print = (pins: Dimensions): Dimensions => {
    const sizer = new Sizer(pins);
    const judgeLoss = Object.keys(pins).length === 0 ? refusePrinted : () => {};
    // A low circuit is sized first, since it is more likely to be too large than too lossy.
    if (band.toHz >= PRINTS_FROM_HZ) judgeLoss();
    printed().size(sizer);
    if (band.toHz < PRINTS_FROM_HZ) judgeLoss();
    return sizer.current;
  };
  const choose = (pins: Dimensions): Dimensions => {
    const isAsked = chips.isAsked(pins);
    if (isAsked && !mayBuy)
      throw new DesignError(
        'chips cannot stand for coupled inductors, or lie on a suspended stack. Remove what asks for them.',
      );
    if (isAsked) return chips.size(pins) ?? print(pins);
    const isPrinted =
      spec.chips?.use === 'none' || spec.drawn || Object.keys(pins).some((name) => !chips.mayHave(name));
    if (!mayBuy || isPrinted) return print(pins);
    const framing = framingOf(spec, netlist.ports);
    const sizeMm = (d: Dimensions): SizeMm => boardOf(framing, at(d), d);
    const { largestMm } = spec.board;
    const isAllowed = (d: Dimensions): boolean => !largestMm || fits(sizeMm(d), largestMm);
    const longestMm = Math.max(CHEAP_SIDE_MM, PER_ELEMENT_MM * netlist.components.length);
    const limitMm = band.toHz < BUYS_ALL_UNDER_HZ ? SMALL_MM : ([CHEAP_SIDE_MM, longestMm] as const);
    const asPrinted = lazily(() => print(pins));
    const buy = (): Dimensions | undefined => {
      const some = chips.size(pins);
      const mayBuyMore =
        band.toHz >= BUYS_ALL_UNDER_HZ &&
        band.toHz <= CHIPS_UP_TO_HZ &&
        !(some && fits(sizeMm(some), limitMm) && isAllowed(some));
      const bought = (mayBuyMore && unlessRefused(() => chips.size(pins, true))) || some;
      // A long board that works is better than a short one that does not.
      const isWorse = bought && band.toHz >= BUYS_ALL_UNDER_HZ && chips.isFarOff(bought) && unlessRefused(asPrinted);
      return isWorse && isAllowed(asPrinted()) ? undefined : bought;
    };
    return firstThatFits(
      { print: asPrinted, buy, buysFirst: band.toHz < BUYS_FIRST_UNDER_HZ },
      sizeMm,
      limitMm,
      largestMm,
    );
  };
  return {
    values: (asRead) => (chips.isAsked(spec.dimensions) ? asRead : { ...asRead, ...printed().values(asRead) }),
    size: (sizer) => sizer.pickAll(choose(sizer.pins)),
    at,
    lost: (d) => (chips.isOf(d) ? [] : printed().lost(d)),
  };
}
