import { clamp } from '../../math/arrays.js';
import { type Feed, shortestFeedMm } from '../../parts/feeds.js';
import type { Framing } from './framing.js';

/** Clears an M2 screw or takes a 2.2 mm tooling pin. */
export const ALIGNMENT_HOLE_MM = 2.2;
export const LABEL_MM = { length: 2.4, height: 1.4, standOff: 1.6 };
/** Plain feed beyond the shortest, which keeps a jack's stray field from the device. */
const SPARE_FEED_MM = 4;
/** A label's patch of mask, from any copper. */
const LABEL_CLEAR_MM = 0.5;
/** From the board's end to the core, where a hole and a label stand in each corner. */
const CORNER_MM = 7.2;

/** How far the alignment holes stand from one end of the board: clear of a connector, or of a label. */
export const holeSetBackMm = (feeds: readonly Feed[], side: number): number =>
  feeds.some((feed) => feed.side === side && feed.launch) ? 12 : 7;

/** The least that a frame leaves round its core. */
export interface Margins {
  readonly holes: 'beside the core' | 'in the corners';
  readonly feedMm: number;
  readonly leastLengthMm: number;
  /** From the core's copper to a long edge. */
  readonly sideMm: number;
  /** From a feed's centre line to a long edge. */
  reachMm(feed: Feed): number;
}

export const lineFeeds = (feeds: readonly Feed[]): Feed[] => feeds.filter((feed) => feed.end !== 'pad');

export function usualMargins({ process, holeInsetMm }: Framing, feeds: readonly Feed[], extraMm = 0): Margins {
  const sideMm = holeInsetMm + ALIGNMENT_HOLE_MM / 2 + 1 + extraMm;
  return {
    holes: 'beside the core',
    feedMm: Math.max(...lineFeeds(feeds).map((feed) => shortestFeedMm(feed, process))) + SPARE_FEED_MM,
    leastLengthMm: holeSetBackMm(feeds, -1) + holeSetBackMm(feeds, 1) + 10,
    sideMm,
    reachMm: (feed) => Math.max(feed.widthMm / 2 + sideMm, feed.launch ? feed.launch.outerMm + 1 : 0),
  };
}

/** The frames that `board.largest` may ask for, the roomier first. */
function tightMargins(framing: Framing, feeds: readonly Feed[]): Margins[] {
  const { process, hasSpacer, holeInsetMm } = framing;
  const usual = usualMargins(framing, feeds);
  // A spacer's screws need their margin, and a pad has no feed for a hole to stand beside.
  if (hasSpacer) return [usual];
  const feedWith = (jackSpareMm: number): number =>
    Math.max(
      ...lineFeeds(feeds).map((feed) => shortestFeedMm(feed, process) + (feed.launch ? jackSpareMm : SPARE_FEED_MM)),
    );
  const beside: Margins = {
    ...usual,
    feedMm: feedWith(LABEL_MM.length + LABEL_CLEAR_MM - 0.2),
    leastLengthMm: usual.leastLengthMm - 4,
  };
  if (feeds.some((feed) => feed.end === 'pad')) return [beside];
  const corners: Margins = {
    holes: 'in the corners',
    feedMm: Math.max(feedWith(1), CORNER_MM),
    leastLengthMm: 0,
    // The solvers take the ground to be endless, which holds from about three heights of the substrate.
    sideMm: clamp(3 * process.top.heightMm, 2, usual.sideMm),
    reachMm: (feed) => (feed.launch?.outerMm ?? feed.widthMm / 2 + 1) + 1 + ALIGNMENT_HOLE_MM / 2 + holeInsetMm,
  };
  return [beside, corners];
}

/** Only a spec's own limit tightens its frame. */
export const allowedMargins = (framing: Framing, feeds: readonly Feed[]): Margins[] =>
  framing.options.largestMm
    ? tightMargins(framing, feeds)
    : [usualMargins(framing, feeds, framing.process.top.heightMm)];
