import { type Core, fits, type SizeMm } from '../../layout/core.js';
import { bounds, toMm } from '../../layout/geometry.js';
import { Sketch, type Span } from '../../layout/sketch.js';
import { minBy } from '../../math/arrays.js';
import { type Feed, placedFeeds, shortestFeedMm } from '../../parts/feeds.js';
import type { Framing } from './framing.js';
import { allowedMargins, lineFeeds, type Margins, usualMargins } from './margins.js';

const ROUNDING_MM = 1e-6;

export const sizeText = (sizeMm: SizeMm): string =>
  `${sizeMm.map((mm) => Math.ceil(mm * 10 - ROUNDING_MM) / 10).join(' × ')} mm`;

/** A core as its frame sees it. */
export interface Footing {
  readonly lengthMm: number;
  readonly yMm: Span;
  readonly feeds: readonly Feed[];
}

export function footingOf(framing: Framing, core: Core): Footing {
  const unplaced = framing.unplacedFeeds(core.terminals.map(({ padWidthMm }) => padWidthMm));
  const feeds = placedFeeds(framing.options, unplaced, core.terminals);
  const trial = new Sketch();
  core.draw(trial);
  const { y0, y1 } = bounds(trial.drawn.shapes.flatMap((shape) => shape.ring));
  return { lengthMm: core.lengthMm, yMm: [toMm(y0), toMm(y1)], feeds };
}

export const edgesMm = ({ yMm, feeds }: Footing, { sideMm, reachMm }: Margins): Span => [
  Math.min(yMm[0] - sideMm, ...feeds.map((feed) => feed.endYMm - reachMm(feed))),
  Math.max(yMm[1] + sideMm, ...feeds.map((feed) => feed.endYMm + reachMm(feed))),
];

export function withEndsMm({ process }: Framing, { lengthMm, feeds }: Footing, feedMm: number): number {
  const [left, right] = [-1, 1].map((side) => {
    const pad = feeds.find((feed) => feed.end === 'pad' && feed.side === side);
    return pad ? shortestFeedMm(pad, process) : feedMm;
  });
  return lengthMm + (left + right);
}

function leastMm(framing: Framing, footing: Footing, margins: Margins): SizeMm {
  const [low, high] = edgesMm(footing, margins);
  return [Math.max(withEndsMm(framing, footing, margins.feedMm), margins.leastLengthMm), high - low];
}

/** The length that the spec fixes, if it does. */
export function givenLengthMm(framing: Framing, footing: Footing): number | undefined {
  const { lengthMm, feedLengthMm } = framing.options;
  const hasFeeds = feedLengthMm && lineFeeds(footing.feeds).length > 0;
  return lengthMm ?? (hasFeeds ? withEndsMm(framing, footing, feedLengthMm) : undefined);
}

/** One way to frame a core. */
export interface Plan {
  readonly margins: Margins;
  readonly sizeMm: SizeMm;
  readonly leastMm: SizeMm;
  /** The length and width that are left under the limit. */
  readonly slackMm: SizeMm;
}

function planWithin(framing: Framing, footing: Footing, margins: Margins, limitMm: SizeMm): Plan {
  const { options, process } = framing;
  const least = leastMm(framing, footing, margins);
  const roomy = leastMm(framing, footing, usualMargins(framing, footing.feeds, process.top.heightMm));
  const given = [givenLengthMm(framing, footing), options.widthMm];
  const side = (k: number): number => given[k] ?? Math.min(Math.ceil(Math.max(roomy[k], least[k])), limitMm[k]);
  const slack = (k: number): number => {
    const isOutline = [options.lengthMm, options.widthMm][k] !== undefined;
    if (side(k) > limitMm[k] || (!isOutline && given[k] !== undefined && side(k) < least[k] - ROUNDING_MM))
      return Math.min(limitMm[k] - side(k), side(k) - least[k]);
    return isOutline ? side(k) - least[k] : limitMm[k] - (given[k] ?? least[k]);
  };
  return { margins, sizeMm: [side(0), side(1)], leastMm: least, slackMm: [slack(0), slack(1)] };
}

export const orientations = (sizeMm: SizeMm): SizeMm[] => [
  [Math.max(...sizeMm), Math.min(...sizeMm)],
  [Math.min(...sizeMm), Math.max(...sizeMm)],
];

const usualPlan = (framing: Framing, footing: Footing): Plan =>
  planWithin(framing, footing, usualMargins(framing, footing.feeds), [Infinity, Infinity]);

export const plansWithin = (framing: Framing, footing: Footing, largestMm: SizeMm): Plan[] =>
  allowedMargins(framing, footing.feeds).flatMap((margins) =>
    orientations(largestMm).map((limitMm) => planWithin(framing, footing, margins, limitMm)),
  );

export const overMm = ({ slackMm }: Plan): number => -Math.min(...slackMm);
export const holds = (plan: Plan): boolean => overMm(plan) <= ROUNDING_MM;

/** The usual frame where the limit allows it, then the first that holds, or else the one that comes nearest. */
export function planFor(framing: Framing, footing: Footing): Plan {
  const { largestMm } = framing.options;
  const usual = usualPlan(framing, footing);
  if (!largestMm || (holds(usual) && fits(usual.sizeMm, largestMm))) return usual;
  const plans = plansWithin(framing, footing, largestMm);
  return plans.find(holds) ?? minBy(plans, overMm);
}
