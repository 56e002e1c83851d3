// The board round a core, or why it can have none.
import { DesignError, OutOfProportion, OverLargest } from '../../errors.js';
import { type Core, fits } from '../../layout/core.js';
import { type Feed, shortestFeedMm } from '../../parts/feeds.js';
import type { Framing } from './framing.js';
import type { Margins } from './margins.js';
import { edgesMm, type Footing, footingOf, holds, type Plan, planFor, sizeText } from './plans.js';

const LARGEST_BOARD_MM = 2000;

export interface Frame {
  readonly feeds: readonly Feed[];
  readonly lengthMm: number;
  readonly widthMm: number;
  /** The distance from the board's left edge of the device's x = 0. */
  readonly centreMm: number;
  /** The height above the board's lower edge of the device's y = 0. */
  readonly axisMm: number;
  /** The height of the device's topmost copper above that axis. */
  readonly topMm: number;
  readonly holes: Margins['holes'];
}

function refuse(framing: Framing, footing: Footing, plan: Plan, shorten: string): never {
  const { largestMm, lengthMm, widthMm, feedLengthMm } = framing.options;
  const free = {
    ...framing,
    options: { pitchMm: framing.options.pitchMm, connectors: framing.options.connectors, largestMm },
  };
  const unfixed = planFor(free, footing);
  if (largestMm && !holds(unfixed))
    throw new OverLargest(
      `the device with its feeds and holes needs a board of ${sizeText(unfixed.leastMm)}, but board.largest is ${sizeText(largestMm)}. ` +
        `${shorten} Or raise board.largest.`,
    );
  const fixed = [(lengthMm || widthMm) && 'board.outline', feedLengthMm && 'board.feeds.length'].filter(Boolean);
  if (largestMm && !fits(plan.sizeMm, largestMm))
    throw new DesignError(
      `${fixed.join(' and ')} would make the board ${sizeText(plan.sizeMm)}, but board.largest is ${sizeText(largestMm)}. Leave that out, and it fits.`,
    );
  throw new DesignError(
    `the board is ${sizeText(plan.sizeMm)}, but the device with its feeds and holes needs ${sizeText(plan.leastMm)}. ` +
      'Enlarge board.outline or board.feeds.length, or leave them out.',
  );
}

/** Throws if the core does not fit the board that the spec allows. */
export function frameFor(framing: Framing, core: Core): Frame {
  const footing = footingOf(framing, core);
  const plan = planFor(framing, footing);
  const shorten = core.shorten ?? 'Use fewer cells or higher frequencies.';
  if (!holds(plan)) refuse(framing, footing, plan, shorten);
  const [lengthMm, widthMm] = plan.sizeMm;
  if (Math.max(lengthMm, widthMm) > LARGEST_BOARD_MM) {
    const mend =
      Math.max(...plan.leastMm) <= LARGEST_BOARD_MM ? 'Use a smaller board.outline or board.feeds.length.' : shorten;
    throw new OutOfProportion(`the board would be over ${LARGEST_BOARD_MM} mm long. ${mend}`);
  }
  // The board's edge comes up to a lone pad, and the other end's feed takes the room that is left.
  const pads = footing.feeds.filter((feed) => feed.end === 'pad');
  const [lone] = pads.length === 1 ? pads : [];
  const offMm = lone ? lone.side * ((lengthMm - core.lengthMm) / 2 - shortestFeedMm(lone, framing.process)) : 0;
  const [low, high] = edgesMm(footing, plan.margins);
  return {
    feeds: footing.feeds,
    lengthMm,
    widthMm,
    centreMm: lengthMm / 2 + offMm,
    axisMm: Math.round((widthMm - low - high) * 500) / 1000,
    topMm: footing.yMm[1],
    holes: plan.margins.holes,
  };
}
