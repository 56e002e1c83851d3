// A chip as the solvers take it: a sheet along x or y in the gap between its lands, with leads to them.
import {
  anticlockwise,
  type Box,
  bounds,
  boxRing,
  distance,
  intersect,
  type Point,
  type Ring,
  toMm,
  toNm,
} from '../../layout/geometry.js';
import { LIGHT_MM_PER_S } from '../../math/constants.js';
import { hammerstadJensen } from '../../statics/microstrip-formulas.js';
import type { Land } from './parts.js';
import { type Piece, partWay } from './pieces.js';

export interface Bridge {
  readonly axis: 0 | 1;
  readonly film: Box;
  /** Of the strip across the gap. */
  readonly henries: number;
  readonly leads: readonly Ring[];
  /** The gap, in which other copper would touch it. */
  readonly clearing: Box;
  /** Its leads then lie over most of the gap. */
  readonly isSlanted: boolean;
}

/** A chip's current spreads over this share of the distance between its lands' centres. */
const WIDTH_SHARE = 0.4;
const WIDEST_NM = toNm(1.5);
const SLANTED_NM = toNm(0.1);
const CLEARANCE_NM = toNm(0.06);

/** Where the way from one land to the other first leaves the copper. */
function edgeOf(piece: Piece, from: Point, to: Point): Point {
  let inside = 0;
  while (inside < 0.9 && piece.covers(partWay(from, to, inside + 0.01))) inside += 0.01;
  const last = partWay(from, to, inside);
  const edge = piece.nearest(last, 0.011 * distance(from, to)) ?? last;
  return { x: Math.round(edge.x), y: Math.round(edge.y) };
}

/** Undefined where copper joins the two lands. `heightNm` is that over the ground. */
export function bridgeOf([a, b]: readonly Land[], heightNm: number): Bridge | undefined {
  const axis = Math.abs(b.at.x - a.at.x) >= Math.abs(b.at.y - a.at.y) ? 0 : 1;
  const [along, across] = axis ? (['y', 'x'] as const) : (['x', 'y'] as const);
  if (a.at[along] > b.at[along]) return bridgeOf([b, a], heightNm);
  const start = edgeOf(a.piece, a.at, b.at);
  const stop = edgeOf(b.piece, b.at, a.at);
  if (start[along] >= stop[along]) return undefined;
  const pitchNm = distance(a.at, b.at);
  const isSlanted = Math.abs(a.at[across] - b.at[across]) > 0.1 * pitchNm;
  // A wider lead's corner would reach the other land.
  const widthNm = Math.min(WIDTH_SHARE * pitchNm, isSlanted ? 0.45 * distance(start, stop) : WIDEST_NM);
  const halfNm = Math.round((widthNm * (isSlanted ? pitchNm / (b.at[along] - a.at[along]) : 1)) / 2);
  const middle = partWay(start, stop, 0.5);
  const lengthNm = Math.min(SLANTED_NM, stop[along] - start[along]);
  const from = isSlanted ? Math.round(middle[along] - lengthNm / 2) : start[along];
  const to = isSlanted ? from + lengthNm : stop[along];
  const aside = isSlanted ? middle[across] : partWay(a.at, b.at, 0.5)[across];
  const point = (on: number, off: number): Point => (axis ? { x: off, y: on } : { x: on, y: off });
  const box = (half: number): Box =>
    axis
      ? { x0: aside - half, x1: aside + half, y0: from, y1: to }
      : { x0: from, x1: to, y0: aside - half, y1: aside + half };
  const lead = ({ at }: Land, end: number): Ring => {
    const root = isSlanted ? at[across] : aside;
    return anticlockwise([
      point(at[along], root - halfNm),
      point(end, aside - halfNm),
      point(end, aside + halfNm),
      point(at[along], root + halfNm),
    ]);
  };
  const { impedanceOhm } = hammerstadJensen(widthNm / heightNm, 1, 0);
  return {
    axis,
    film: box(halfNm),
    henries: (impedanceOhm / LIGHT_MM_PER_S) * toMm(distance(start, stop)),
    leads: [lead(a, from), lead(b, to)],
    clearing: box(halfNm + CLEARANCE_NM),
    isSlanted,
  };
}

/** Whether any of this copper goes in at one side of the gap and out at the other, clear of both lands. */
export function passesUnder({ axis, clearing }: Bridge, copper: Ring[]): boolean {
  const isFlush = (box: Box, side: keyof Box): boolean => Math.abs(box[side] - clearing[side]) <= 1;
  const sides = axis ? (['x0', 'x1'] as const) : (['y0', 'y1'] as const);
  const ends = axis ? (['y0', 'y1'] as const) : (['x0', 'x1'] as const);
  return intersect(copper, [boxRing(clearing)])
    .map(bounds)
    .some((box) => sides.every((side) => isFlush(box, side)) && !ends.some((end) => isFlush(box, end)));
}
