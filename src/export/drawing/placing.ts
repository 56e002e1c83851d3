// Places each dimension's line, and then its label, where it is least in the way.
import { edges, type Ring } from '../../layout/geometry.js';
import type { Measure } from '../../layout/layout.js';
import { range, sum } from '../../math/arrays.js';
import { TWO_PI } from '../../math/constants.js';
import { type Callout, calloutText, hasArrowsOutside, LABEL_MM, type Lines, stem } from './callouts.js';
import { type Area, textWidthMm, type View, type Xy } from './marks.js';
import {
  alongside,
  areaOf,
  cross,
  cuts,
  holds,
  lengthOf,
  meet,
  middleOf,
  nearestIn,
  padded,
  type Segment,
} from './plane.js';

const OFFSETS_MM = [0, ...[3, 5.5, 8, 10.5, 13].flatMap((mm) => [mm, -mm])];
const REACHES_MM = [1.4, 4, 7, 11, 16, 22, 29, 37, 46, 56, 70];
const DIRECTIONS = range(16).map((k): Xy => [Math.cos((TWO_PI * k) / 16), Math.sin((TWO_PI * k) / 16)]);
/** The cost of a clash, against a millimetre of leader. */
const CLASH = 1000;
/** The cost of an end that no edge marks. */
const VAGUE = 60;

const shareBefore = (direction: number): number => (Math.abs(direction) < 0.1 ? 0.5 : Number(direction < 0));

function linesFor(measure: Measure, [a, b]: Segment): (Lines & { readonly cost: number })[] {
  if (measure.kind !== 'x' && measure.kind !== 'y') return [{ measure, line: [a, b], extensions: [], cost: 0 }];
  const across = measure.kind === 'x' ? 1 : 0;
  const moved = (point: Xy, to: number): Xy => (across ? [point[0], to] : [to, point[1]]);
  return [...new Set([a[across], b[across]])].flatMap((base) =>
    OFFSETS_MM.map((offsetMm) => {
      const level = base + offsetMm;
      const extensions = [a, b]
        .filter((end) => Math.abs(end[across] - level) > 1e-6)
        .map((end): Segment => [end, moved(end, level + 0.8 * Math.sign(level - end[across]))]);
      return { measure, line: [moved(a, level), moved(b, level)], extensions, cost: 0.3 * Math.abs(offsetMm) };
    }),
  );
}

/** What is on the paper so far. */
interface Surroundings {
  readonly copper: readonly Segment[];
  readonly stems: readonly Segment[];
  readonly others: readonly Segment[];
  readonly labels: readonly Area[];
}

function within({ copper, stems, others, labels }: Surroundings, area: Area): Surroundings {
  const isNear = (segment: Segment): boolean => cuts(segment, area);
  return {
    copper: copper.filter(isNear),
    stems: stems.filter(isNear),
    others: others.filter(isNear),
    labels: labels.filter((label) => meet(label, area)),
  };
}

function costOfLines({ line, extensions }: Lines, near: Surroundings): number {
  const own = stem({ line });
  const [room, middle] = [padded(areaOf(own), 1), middleOf(own)];
  let cost = 0;
  for (const other of near.stems) {
    if (alongside(own, other, 2.2) > 0) cost += 40;
    if (cuts(other, room)) cost += 4;
    for (const extension of extensions) cost += Number(cross(extension, other));
    // Labels need room round the middle of each line.
    cost += 8 / (2 + lengthOf([middle, middleOf(other)]));
  }
  for (const other of near.others) cost += Number(cuts(other, room));
  return cost + Math.min(8, 2 * sum(near.copper.map((edge) => alongside(own, edge, 1))));
}

function costOfLabel(label: Area, leader: Segment, near: Surroundings): number {
  const room = padded(label, 0.5);
  let cost = 0;
  for (const other of near.labels) if (meet(other, room) || cuts(leader, other)) cost += CLASH;
  for (const lines of [near.stems, near.others])
    for (const line of lines) cost += cuts(line, room) ? CLASH : cross(line, leader) ? 5 : 0;
  return cost < CLASH ? cost + Math.min(16, 8 * near.copper.filter((edge) => cuts(edge, label)).length) : cost;
}

/** How many of a length's ends have no edge of copper across them to measure from. */
function unmarkedEnds({ kind }: Measure, ends: Segment, copper: readonly Segment[]): number {
  if (kind !== 'x' && kind !== 'y') return 0;
  const axis = kind === 'x' ? 0 : 1;
  const spots = ends.map((end) => padded(areaOf([end, end]), 1e-4));
  return spots.filter((spot) => !copper.some((edge) => edge[0][axis] === edge[1][axis] && cuts(edge, spot))).length;
}

/** Places the callouts of one view, each clear of those before it. */
class Placer {
  private readonly drawn: { [Kind in keyof Surroundings]: Surroundings[Kind][number][] };

  constructor(
    private readonly view: View,
    copper: readonly Ring[],
    private readonly frame?: Area,
  ) {
    const placed = copper.flatMap(edges).map(([a, b]): Segment => [view.place(a), view.place(b)]);
    this.drawn = { copper: placed, stems: [], others: [], labels: [] };
  }

  private costOutside(area: Area): number {
    return this.frame && !holds(this.frame, area) ? CLASH : 0;
  }

  addLines(places: readonly Measure[]): Lines {
    let [best, least]: [Lines | undefined, number] = [undefined, Number.POSITIVE_INFINITY];
    for (const measure of places) {
      const [from, to] = measure.ends.map(({ at }) => this.view.place(at));
      const near = within(this.drawn, padded(areaOf([from, to]), Math.max(...OFFSETS_MM) + 3));
      const vague = VAGUE * unmarkedEnds(measure, [from, to], near.copper);
      for (const { cost: own, ...lines } of linesFor(measure, [from, to])) {
        if (vague + own >= least) continue;
        const cost = vague + own + costOfLines(lines, near) + this.costOutside(padded(areaOf(lines.line), 1));
        if (cost < least) [best, least] = [lines, cost];
      }
    }
    const lines = best as Lines;
    this.drawn.stems.push(stem(lines));
    this.drawn.others.push(...lines.extensions);
    return lines;
  }

  addLabel(lines: Lines): Callout {
    const content = calloutText(lines.measure);
    const [width, height] = [textWidthMm(content, LABEL_MM) + 0.8, 1.25 * LABEL_MM];
    const [ends, middle] = [stem(lines), middleOf(lines.line)];
    const anchors = hasArrowsOutside(lines.line) ? ends : [middle, ...ends.map((end) => middleOf([end, middle]))];
    let [best, least]: [Callout | undefined, number] = [undefined, Number.POSITIVE_INFINITY];
    for (const reachMm of REACHES_MM)
      for (const [k, anchor] of anchors.entries()) {
        const base = reachMm + 0.3 * k;
        if (base >= least) continue;
        const around = { x: anchor[0] - width, y: anchor[1] - height, width: 2 * width, height: 2 * height };
        const near = within(this.drawn, padded(around, reachMm + 1));
        for (const [dx, dy] of DIRECTIONS) {
          if (base >= least) break;
          // The label's nearer side or corner lies at the end of the leader.
          const [x, y] = [anchor[0] + reachMm * dx, anchor[1] + reachMm * dy];
          const label = { x: x - width * shareBefore(dx), y: y - height * shareBefore(dy), width, height };
          const leader: Segment = [anchor, nearestIn(label, anchor)];
          const cost = base + costOfLabel(label, leader, near) + this.costOutside(padded(label, 0.5));
          if (cost < least) [best, least] = [{ ...lines, text: content, label, leader }, cost];
        }
      }
    const callout = best as Callout;
    this.drawn.others.push(callout.leader);
    this.drawn.labels.push(padded(callout.label, 0.4));
    return callout;
  }
}

/** One callout from each list of places, within `frame` if there is one. Short lines go first, since they have least choice. */
export function placeCallouts(
  choices: readonly (readonly Measure[])[],
  view: View,
  copper: readonly Ring[],
  frame?: Area,
): Callout[] {
  const placer = new Placer(view, copper, frame);
  const sizeOf = ([{ kind, value }]: readonly Measure[]): number => (kind === 'x' || kind === 'y' ? value : 0);
  const lines = choices.toSorted((a, b) => sizeOf(a) - sizeOf(b)).map((places) => placer.addLines(places));
  return lines.map((own) => placer.addLabel(own));
}
