import {
  Clipper,
  ClipType,
  EndType,
  FillRule,
  JoinType,
  PointInPolygonResult,
  type PolyPath64,
  PolyTree64,
} from 'clipper2-ts';
import { range } from '../math/arrays.js';
import { TWO_PI } from '../math/constants.js';

/** Integer nanometres, seen from the top, y up. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A closed outline, anticlockwise around copper and clockwise around a hole. The first point is not repeated. */
export type Ring = Point[];

/** One connected piece of copper. */
export interface Island {
  readonly outer: Ring;
  readonly holes: readonly Ring[];
}

export interface Box {
  readonly x0: number;
  readonly x1: number;
  readonly y0: number;
  readonly y1: number;
}

export const toNm = (mm: number): number => Math.round(mm * 1e6) + 0;
export const toMm = (nm: number): number => nm / 1e6;
export const pointMm = ({ x, y }: Point): [number, number] => [toMm(x), toMm(y)];
export const pointNm = ([x, y]: readonly number[]): Point => ({ x: toNm(x), y: toNm(y) });

/** As a spec writes a point. */
export const placeText = (point: Point): string =>
  `[${pointMm(point)
    .map((mm) => `${Number(mm.toFixed(3))} mm`)
    .join(', ')}]`;

export function bounds(points: readonly Point[]): Box {
  let [x0, x1, y0, y1] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y } of points)
    [x0, x1, y0, y1] = [Math.min(x0, x), Math.max(x1, x), Math.min(y0, y), Math.max(y1, y)];
  return { x0, x1, y0, y1 };
}

export const centreOf = ({ x0, x1, y0, y1 }: Box): Point => ({
  x: Math.round((x0 + x1) / 2),
  y: Math.round((y0 + y1) / 2),
});
export const grow = ({ x0, x1, y0, y1 }: Box, by: number): Box => ({
  x0: x0 - by,
  x1: x1 + by,
  y0: y0 - by,
  y1: y1 + by,
});
export const overlaps = (a: Box, b: Box): boolean => a.x0 <= b.x1 && b.x0 <= a.x1 && a.y0 <= b.y1 && b.y0 <= a.y1;
export const boxRing = ({ x0, x1, y0, y1 }: Box): Ring => [
  { x: x0, y: y0 },
  { x: x1, y: y0 },
  { x: x1, y: y1 },
  { x: x0, y: y1 },
];

export const circle = (centre: Point, radius: number, sides = 32): Ring =>
  range(sides).map((i) => ({
    x: Math.round(centre.x + radius * Math.cos((TWO_PI * i) / sides)),
    y: Math.round(centre.y + radius * Math.sin((TWO_PI * i) / sides)),
  }));

/** Signed, in nm²: positive when anticlockwise. */
export const area = (ring: Ring): number => Clipper.area(ring);
export const anticlockwise = (ring: Ring): Ring => (area(ring) < 0 ? ring.toReversed() : ring);
export const edges = (ring: Ring): [Point, Point][] => ring.map((point, i) => [point, ring[(i + 1) % ring.length]]);
export const ringsOf = (island: Island): Ring[] => [island.outer, ...island.holes];
export const inRing = (point: Point, ring: Ring): boolean =>
  Clipper.pointInPolygon(point, ring) !== PointInPolygonResult.IsOutside;
export const inIsland = (point: Point, { outer, holes }: Island): boolean =>
  inRing(point, outer) && holes.every((hole) => Clipper.pointInPolygon(point, hole) !== PointInPolygonResult.IsInside);

export const subtract = (rings: Ring[], cut: Ring[]): Ring[] => Clipper.difference(rings, cut, FillRule.NonZero);
export const intersect = (rings: Ring[], clip: Ring[]): Ring[] => Clipper.intersect(rings, clip, FillRule.NonZero);
export const union = (rings: Ring[]): Ring[] => Clipper.union(rings, FillRule.NonZero);
/** Every edge moved outward, with sharp corners. */
export const offset = (rings: Ring[], byNm: number): Ring[] =>
  Clipper.inflatePaths(rings, byNm, JoinType.Miter, EndType.Polygon, 4);

/** The union of the rings, as connected pieces. */
export function islands(rings: Ring[]): Island[] {
  const tree = new PolyTree64();
  // Twice, because one pass can leave abutting shapes joined along a slit of no width.
  Clipper.booleanOpWithPolyTree(ClipType.Union, union(rings), null, tree, FillRule.NonZero);
  const children = (node: PolyPath64): PolyPath64[] => range(node.count).map((i) => node.child(i));
  const ring = (node: PolyPath64): Ring => Clipper.trimCollinear(node.poly ?? []).map(({ x, y }) => ({ x, y }));
  const collect = (parent: PolyPath64): Island[] =>
    children(parent).flatMap((node) => [
      { outer: ring(node), holes: children(node).map(ring) },
      ...children(node).flatMap(collect),
    ]);
  return collect(tree).filter((island) => island.outer.length > 2);
}

export function nearestOnSegment(point: Point, a: Point, b: Point): Point {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const t = Math.max(0, Math.min(1, ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1)));
  return { x: a.x + t * dx, y: a.y + t * dy };
}

export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
export const distanceToRing = (point: Point, ring: Ring): number =>
  edges(ring).reduce((least, [a, b]) => Math.min(least, distance(point, nearestOnSegment(point, a, b))), Infinity);

export type Vertex = readonly [xMm: number, yMm: number];
