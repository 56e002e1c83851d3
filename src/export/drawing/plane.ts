// Segments and upright rectangles on paper, for keeping callouts apart.
import { clamp } from '../../math/arrays.js';
import type { Area, Xy } from './marks.js';

export type Segment = readonly [Xy, Xy];

export const middleOf = ([a, b]: Segment): Xy => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
export const lengthOf = ([a, b]: Segment): number => Math.hypot(b[0] - a[0], b[1] - a[1]);

export const padded = ({ x, y, width, height }: Area, byMm: number): Area => ({
  x: x - byMm,
  y: y - byMm,
  width: width + 2 * byMm,
  height: height + 2 * byMm,
});

export const areaOf = ([a, b]: Segment): Area => ({
  x: Math.min(a[0], b[0]),
  y: Math.min(a[1], b[1]),
  width: Math.abs(b[0] - a[0]),
  height: Math.abs(b[1] - a[1]),
});

export const meet = (a: Area, b: Area): boolean =>
  a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height;

export const holds = (outer: Area, { x, y, width, height }: Area): boolean =>
  x >= outer.x && y >= outer.y && x + width <= outer.x + outer.width && y + height <= outer.y + outer.height;

export const nearestIn = ({ x, y, width, height }: Area, to: Xy): Xy => [
  clamp(to[0], x, x + width),
  clamp(to[1], y, y + height),
];

/** Positive on one side of a segment's line, and negative on the other. */
const sideOf = (line: Segment, x: number, y: number): number =>
  (line[1][0] - line[0][0]) * (y - line[0][1]) - (line[1][1] - line[0][1]) * (x - line[0][0]);

export function cuts(segment: Segment, area: Area): boolean {
  const a = segment[0];
  const b = segment[1];
  const { x, y, width, height } = area;
  if (Math.max(a[0], b[0]) < x || Math.min(a[0], b[0]) > x + width) return false;
  if (Math.max(a[1], b[1]) < y || Math.min(a[1], b[1]) > y + height) return false;
  // The two corners that lie farthest to each side of its line.
  const isRising = (b[0] - a[0]) * (b[1] - a[1]) > 0;
  return sideOf(segment, x, isRising ? y + height : y) * sideOf(segment, x + width, isRising ? y : y + height) <= 0;
}

export const cross = (p: Segment, q: Segment): boolean =>
  sideOf(p, q[0][0], q[0][1]) * sideOf(p, q[1][0], q[1][1]) < -1e-9 &&
  sideOf(q, p[0][0], p[0][1]) * sideOf(q, p[1][0], p[1][1]) < -1e-9;

/** The length over which two upright or level segments run side by side, nearer than `withinMm`. */
export function alongside(p: Segment, q: Segment, withinMm: number): number {
  const along = p[0][1] === p[1][1] ? 0 : 1;
  const across = 1 - along;
  if (Math.abs(q[0][across] - q[1][across]) > 1e-6 || Math.abs(p[0][across] - q[0][across]) >= withinMm) return 0;
  const from = Math.max(Math.min(p[0][along], p[1][along]), Math.min(q[0][along], q[1][along]));
  const to = Math.min(Math.max(p[0][along], p[1][along]), Math.max(q[0][along], q[1][along]));
  return Math.max(0, to - from);
}
