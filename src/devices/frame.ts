// The board round a core: its size, and where its alignment holes and labels have room.
import { DesignError, OutOfProportion } from '../errors.js';
import { type BoardOptions, type Core, fits, type Room, type SizeMm } from '../layout/core.js';
import { bounds, toMm } from '../layout/geometry.js';
import { Sketch, type Span } from '../layout/sketch.js';
import { isSpacer, mainBoard } from '../layout/stackup.js';
import { clamp, minBy } from '../math/arrays.js';
import { overNextPlane } from '../parts/cut-out.js';
import { type Feed, type FeedWidths, placedFeeds, shortestFeedMm, unplacedFeeds } from '../parts/feeds.js';
import type { Process } from '../parts/process.js';
import { boardProcess, sizingProcess } from './sizing-process.js';
import { drawnFor, type Spec } from './spec.js';

/** Clears an M2 screw or takes a 2.2 mm tooling pin. */
export const ALIGNMENT_HOLE_MM = 2.2;
export const LABEL_MM = { length: 2.4, height: 1.4, standOff: 1.6 };
const LARGEST_BOARD_MM = 2000;
/** Plain feed beyond the shortest, which keeps a jack's stray field from the device. */
const SPARE_FEED_MM = 4;
/** A label's patch of mask, from any copper. */
const LABEL_CLEAR_MM = 0.5;
/** From the board's end to the core, where a hole and a label stand in each corner. */
const CORNER_MM = 7.2;
const ROUNDING_MM = 1e-6;

export type Ports = readonly { readonly node: string; readonly impedanceOhm: number }[];

/** What one spec's frames have in common. */
export interface Framing {
  readonly options: BoardOptions;
  readonly process: Process;
  readonly hasSpacer: boolean;
  readonly holeInsetMm: number;
  /** One for each entry, which is the width of that port's pad if it has no feed. */
  unplacedFeeds(padWidthsMm: readonly (number | undefined)[]): Feed[];
}

export function framingOf(spec: Spec, ports: Ports, frequencyHz = spec.definition.centreHz(spec.targets)): Framing {
  const process = boardProcess(spec, frequencyHz);
  const hasSpacer = spec.stackup.some(isSpacer);
  const deep = overNextPlane(process, mainBoard(drawnFor(spec).stackup), (other) =>
    sizingProcess(spec, frequencyHz, other),
  );
  const widths = new Map<number, FeedWidths>();
  return {
    options: spec.board,
    process,
    hasSpacer,
    holeInsetMm: hasSpacer ? 3.2 : 2.5,
    unplacedFeeds: (padWidthsMm) =>
      unplacedFeeds(process, spec.board, padWidthsMm, ports, deep, spec.drawn?.ports, widths),
  };
}

/** How far the alignment holes stand from one end of the board: clear of a connector, or of a label. */
export const holeSetBackMm = (feeds: readonly Feed[], side: number): number =>
  feeds.some((feed) => feed.side === side && feed.launch) ? 12 : 7;

/** The least that a frame leaves round its core. */
interface Margins {
  readonly holes: 'beside the core' | 'in the corners';
  readonly feedMm: number;
  readonly leastLengthMm: number;
  /** From the core's copper to a long edge. */
  readonly sideMm: number;
  /** From a feed's centre line to a long edge. */
  reachMm(feed: Feed): number;
}

const lineFeeds = (feeds: readonly Feed[]): Feed[] => feeds.filter((feed) => feed.end !== 'pad');

function usualMargins({ process, holeInsetMm }: Framing, feeds: readonly Feed[], extraMm = 0): Margins {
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

/** A core as its frame sees it. */
interface Footing {
  readonly lengthMm: number;
  readonly yMm: Span;
  readonly feeds: readonly Feed[];
}

function footingOf(framing: Framing, core: Core): Footing {
  const unplaced = framing.unplacedFeeds(core.terminals.map(({ padWidthMm }) => padWidthMm));
  const feeds = placedFeeds(framing.options, unplaced, core.terminals);
  const trial = new Sketch();
  core.draw(trial);
  const { y0, y1 } = bounds(trial.drawn.shapes.flatMap((shape) => shape.ring));
  return { lengthMm: core.lengthMm, yMm: [toMm(y0), toMm(y1)], feeds };
}

const edgesMm = ({ yMm, feeds }: Footing, { sideMm, reachMm }: Margins): Span => [
  Math.min(yMm[0] - sideMm, ...feeds.map((feed) => feed.endYMm - reachMm(feed))),
  Math.max(yMm[1] + sideMm, ...feeds.map((feed) => feed.endYMm + reachMm(feed))),
];

function withEndsMm({ process }: Framing, { lengthMm, feeds }: Footing, feedMm: number): number {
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
function givenLengthMm(framing: Framing, footing: Footing): number | undefined {
  const { lengthMm, feedLengthMm } = framing.options;
  const hasFeeds = feedLengthMm && lineFeeds(footing.feeds).length > 0;
  return lengthMm ?? (hasFeeds ? withEndsMm(framing, footing, feedLengthMm) : undefined);
}

/** One way to frame a core. */
interface Plan {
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

const orientations = (sizeMm: SizeMm): SizeMm[] => [
  [Math.max(...sizeMm), Math.min(...sizeMm)],
  [Math.min(...sizeMm), Math.max(...sizeMm)],
];

const usualPlan = (framing: Framing, footing: Footing): Plan =>
  planWithin(framing, footing, usualMargins(framing, footing.feeds), [Infinity, Infinity]);

/** Only a spec's own limit tightens its frame. */
const allowedMargins = (framing: Framing, feeds: readonly Feed[]): Margins[] =>
  framing.options.largestMm
    ? tightMargins(framing, feeds)
    : [usualMargins(framing, feeds, framing.process.top.heightMm)];

const plansWithin = (framing: Framing, footing: Footing, largestMm: SizeMm): Plan[] =>
  allowedMargins(framing, footing.feeds).flatMap((margins) =>
    orientations(largestMm).map((limitMm) => planWithin(framing, footing, margins, limitMm)),
  );

const overMm = ({ slackMm }: Plan): number => -Math.min(...slackMm);
const holds = (plan: Plan): boolean => overMm(plan) <= ROUNDING_MM;

/** The usual frame where the limit allows it, then the first that holds, or else the one that comes nearest. */
function planFor(framing: Framing, footing: Footing): Plan {
  const { largestMm } = framing.options;
  const usual = usualPlan(framing, footing);
  if (!largestMm || (holds(usual) && fits(usual.sizeMm, largestMm))) return usual;
  const plans = plansWithin(framing, footing, largestMm);
  return plans.find(holds) ?? minBy(plans, overMm);
}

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

export const sizeText = (sizeMm: SizeMm): string =>
  `${sizeMm.map((mm) => Math.ceil(mm * 10 - ROUNDING_MM) / 10).join(' × ')} mm`;

function refuse(framing: Framing, footing: Footing, plan: Plan, shorten: string): never {
  const { largestMm, lengthMm, widthMm, feedLengthMm } = framing.options;
  const free = {
    ...framing,
    options: { pitchMm: framing.options.pitchMm, connectors: framing.options.connectors, largestMm },
  };
  const unfixed = planFor(free, footing);
  if (largestMm && !holds(unfixed))
    throw new DesignError(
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
