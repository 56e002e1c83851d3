import type { Core, Room, SizeMm } from '../../layout/core.js';
import { minBy } from '../../math/arrays.js';
import type { Feed } from '../../parts/feeds.js';
import type { Framing } from './framing.js';
import { allowedMargins } from './margins.js';
import {
  type Footing,
  footingOf,
  givenLengthMm,
  holds,
  orientations,
  overMm,
  type Plan,
  planFor,
  plansWithin,
  sizeText,
  withEndsMm,
} from './plans.js';

function neededMm(framing: Framing, footing: Footing, { leastMm: least }: Plan): SizeMm {
  return [Math.max(least[0], givenLengthMm(framing, footing) ?? 0), Math.max(least[1], framing.options.widthMm ?? 0)];
}

/** The board that a core gets. Where `board.largest` allows none, it is the nearest that would hold the core. */
export function boardMm(framing: Framing, core: Core): SizeMm {
  const footing = footingOf(framing, core);
  const plan = planFor(framing, footing);
  return holds(plan) ? plan.sizeMm : neededMm(framing, footing, plan);
}

/**
 * A core fits a limit if it fits any one of these rooms, the largest of which comes first. The feeds are taken
 * as straight; two at one end that are closer than the pitch take more length, for their bends.
 */
export function roomsWithin(framing: Framing, feeds: readonly Feed[], limitMm: SizeMm): Room[] {
  const empty: Footing = { lengthMm: 0, yMm: [0, 0], feeds };
  const { lengthMm: outlineLengthMm, widthMm: outlineWidthMm, feedLengthMm = 0 } = framing.options;
  return allowedMargins(framing, feeds)
    .flatMap((margins) =>
      orientations(limitMm).flatMap((limit): Room[] => {
        const [lengthMm, widthMm] = [outlineLengthMm ?? limit[0], outlineWidthMm ?? limit[1]];
        const reachMm = Math.max(...feeds.map(margins.reachMm));
        const feedMm = Math.max(margins.feedMm, outlineLengthMm ? 0 : feedLengthMm);
        const room = {
          lengthMm: lengthMm - withEndsMm(framing, empty, feedMm),
          widthMm: widthMm - 2 * margins.sideMm,
          portInsetMm: reachMm - margins.sideMm,
        };
        const isWithin = lengthMm <= limit[0] && widthMm <= limit[1];
        return isWithin && room.lengthMm > 0 && lengthMm >= margins.leastLengthMm && widthMm >= 2 * reachMm
          ? [room]
          : [];
      }),
    )
    .sort((a, b) => b.lengthMm * b.widthMm - a.lengthMm * a.widthMm);
}

/** The room that cores near a first one leave under a limit. They keep its frame, so that the slacks are smooth. */
export function sizeSlacks(
  framing: Framing,
  first: Core,
  limitMm: SizeMm,
): (core: Core) => Readonly<Record<string, number>> {
  const limit = framing.options.largestMm
    ? 'board.largest'
    : `a board of ${sizeText(limitMm)} (board.largest may allow more)`;
  const plansOf = (core: Core): Plan[] => plansWithin(framing, footingOf(framing, core), limitMm);
  const plans = plansOf(first);
  const roomiest = plans.indexOf(minBy(plans, overMm));
  return (core) => {
    const [length, width] = plansOf(core)[roomiest].slackMm;
    return { [`the length of ${limit}`]: length, [`the width of ${limit}`]: width };
  };
}
