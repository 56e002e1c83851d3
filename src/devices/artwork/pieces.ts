import {
  area,
  type Box,
  bounds,
  centreOf,
  distance,
  edges,
  grow,
  type Island,
  intersect,
  islands,
  nearestOnSegment,
  overlaps,
  type Point,
  type Ring,
  ringsOf,
} from '../../layout/geometry.js';
import { clamp, range, sum } from '../../math/arrays.js';
import { coarsened, tidy } from './curves.js';

type Segment = readonly [Point, Point];

const EDGES_PER_ROW = 8;
const MOST_ROWS = 1024;

/** A connected area on one layer, with its curves as finely as they were read. */
export class Piece implements Island {
  readonly box: Box;
  readonly areaNm2: number;
  private chords?: Ring[];
  private rows?: Segment[][];

  constructor(
    readonly layer: string,
    readonly outer: Ring,
    readonly holes: readonly Ring[],
  ) {
    this.box = bounds(outer);
    this.areaNm2 = sum(ringsOf(this).map(area));
  }

  /** Its outline and holes in as few chords as a solver needs. */
  get rough(): Ring[] {
    this.chords ??= ringsOf(this).map(coarsened);
    return this.chords;
  }

  private rowOf(y: number, count: number): number {
    return clamp(Math.floor(((y - this.box.y0) / (this.box.y1 - this.box.y0 + 1)) * count), 0, count - 1);
  }

  /** The edges that may lie between two heights. A plane has tens of thousands, and every hole asks. */
  private edgesAbout(y0: number, y1: number): readonly Segment[] {
    if (!this.rows) {
      const all = ringsOf(this).flatMap(edges);
      const count = clamp(Math.ceil(all.length / EDGES_PER_ROW), 1, MOST_ROWS);
      this.rows = range(count).map(() => []);
      for (const edge of all) {
        const last = this.rowOf(Math.max(edge[0].y, edge[1].y), count);
        for (let row = this.rowOf(Math.min(edge[0].y, edge[1].y), count); row <= last; row++) this.rows[row].push(edge);
      }
    }
    const [first, last] = [y0, y1].map((y) => this.rowOf(y, (this.rows as Segment[][]).length));
    return first === last ? this.rows[first] : this.rows.slice(first, last + 1).flat();
  }

  covers(point: Point): boolean {
    const { x, y } = point;
    if (x < this.box.x0 || x > this.box.x1 || y < this.box.y0 || y > this.box.y1) return false;
    let isInside = false;
    for (const [a, b] of this.edgesAbout(y, y))
      if (a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y)) isInside = !isInside;
    return isInside;
  }

  /** The nearest point of its edges, if one is within reach. */
  nearest(point: Point, reachNm: number): Point | undefined {
    if (!overlaps(this.box, grow(bounds([point]), reachNm))) return undefined;
    let found: Point | undefined;
    let leastNm = reachNm;
    for (const [a, b] of this.edgesAbout(point.y - reachNm, point.y + reachNm)) {
      if (Math.min(a.x, b.x) > point.x + leastNm || Math.max(a.x, b.x) < point.x - leastNm) continue;
      const own = nearestOnSegment(point, a, b);
      if (distance(point, own) > leastNm) continue;
      found = own;
      leastNm = distance(point, own);
    }
    return found;
  }

  reaches(point: Point, reachNm: number): boolean {
    return this.covers(point) || this.nearest(point, reachNm) !== undefined;
  }
}

export const piecesOf = (layer: string, rings: readonly Ring[]): Piece[] =>
  islands([...rings]).flatMap(({ outer, holes }) => {
    const own = tidy(outer);
    const openings = holes.map(tidy).filter((hole) => hole.length > 2);
    return own.length > 2 ? new Piece(layer, own, openings) : [];
  });

export const spanNm = ({ x0, x1, y0, y1 }: Box): number => Math.max(x1 - x0, y1 - y0);
export const boxAreaNm2 = ({ x0, x1, y0, y1 }: Box): number => (x1 - x0) * (y1 - y0);
export const boxAround = (pieces: readonly Piece[]): Box =>
  bounds(
    pieces.flatMap(({ box }) => [
      { x: box.x0, y: box.y0 },
      { x: box.x1, y: box.y1 },
    ]),
  );

export const partWay = (a: Point, b: Point, share: number): Point => ({
  x: Math.round(a.x + share * (b.x - a.x)),
  y: Math.round(a.y + share * (b.y - a.y)),
});

/** Points along a ring, with every corner among them. */
export const pointsAlong = (ring: Ring, stepNm: number): Point[] =>
  edges(ring).flatMap(([a, b]) => {
    const count = Math.ceil(distance(a, b) / stepNm);
    return range(count).map((k) => partWay(a, b, k / count));
  });

/** Points that lie evenly along a ring, however finely it is drawn. */
export function samplesAlong(ring: Ring, stepNm: number): Point[] {
  const samples: Point[] = [];
  let nextNm = stepNm / 2;
  for (const [a, b] of edges(ring)) {
    const lengthNm = distance(a, b);
    for (; nextNm < lengthNm; nextNm += stepNm) samples.push(partWay(a, b, nextNm / lengthNm));
    nextNm -= lengthNm;
  }
  return samples;
}

/** The places at which two pieces, seen from above, overlap or come within a distance: a point of each. */
export function* meetings(a: Piece, b: Piece, reachNm: number): Generator<Segment> {
  if (!overlaps(grow(a.box, reachNm), b.box)) return;
  if (a.layer !== b.layer)
    for (const shared of intersect(a.rough, b.rough)) yield [centreOf(bounds(shared)), centreOf(bounds(shared))];
  for (const [own, other] of [
    [a, b],
    [b, a],
  ])
    for (const point of own.rough.flat()) {
      const facing = other.nearest(point, reachNm);
      if (facing) yield own === a ? [point, facing] : [facing, point];
    }
}

export const meeting = (a: Piece, b: Piece, reachNm: number): Point | undefined =>
  meetings(a, b, reachNm).next().value?.[0];
