// Finding things by their place: points near a point, copper under one, and the shift that lays one set on another.
import { area, type Box, bounds, distance, inRing, type Point, type Ring } from '../../layout/geometry.js';
import { minBy } from '../../math/arrays.js';

export const shifted = ({ x, y }: Point, by: Point): Point => ({ x: x + by.x, y: y + by.y });
export const inBox = ({ x, y }: Point, { x0, x1, y0, y1 }: Box): boolean => x >= x0 && x <= x1 && y >= y0 && y <= y1;

/** At most `count`, evenly through the list. */
export const sampleOf = <T>(items: readonly T[], count: number): readonly T[] =>
  items.length <= count
    ? items
    : Array.from({ length: count }, (_, k) => items[Math.round((k * (items.length - 1)) / (count - 1))]);

/** Items that can be asked for by a place within `reachNm` of their own. */
export class Scatter<T extends { readonly at: Point }> {
  readonly items: T[] = [];
  private readonly cells = new Map<number, T[]>();

  constructor(
    readonly reachNm: number,
    items: readonly T[] = [],
  ) {
    for (const item of items) this.add(item);
  }

  add(item: T): void {
    const key = this.keyOf(item.at.x, item.at.y);
    const cell = this.cells.get(key);
    if (cell) cell.push(item);
    else this.cells.set(key, [item]);
    this.items.push(item);
  }

  near(at: Point): T[] {
    const found: T[] = [];
    for (const dx of [-this.reachNm, this.reachNm])
      for (const dy of [-this.reachNm, this.reachNm])
        for (const item of this.cells.get(this.keyOf(at.x + dx, at.y + dy)) ?? [])
          if (distance(item.at, at) <= this.reachNm) found.push(item);
    return found;
  }

  private keyOf(x: number, y: number): number {
    return Math.floor(x / (2 * this.reachNm)) * 2 ** 22 + Math.floor(y / (2 * this.reachNm));
  }
}

export interface BoxedRing {
  readonly ring: Ring;
  readonly box: Box;
  /** Negative for a hole. */
  readonly areaNm2: number;
}

export const boxed = (ring: Ring): BoxedRing => ({ ring, box: bounds(ring), areaNm2: area(ring) });

export function isCovered(at: Point, rings: readonly BoxedRing[]): boolean {
  let winding = 0;
  for (const { ring, box, areaNm2 } of rings) if (inBox(at, box) && inRing(at, ring)) winding += Math.sign(areaNm2);
  return winding > 0;
}

const VOTERS = 16;
const MOST_TRIED = 200;

export interface Shift {
  readonly by: Point;
  /** The number of points that it lays on targets. */
  readonly landed: number;
}

/** The shifts that lay the most points on targets, the best first. */
export function bestShifts(points: readonly Point[], targets: Scatter<{ readonly at: Point }>): Shift[] {
  const ballots = new Scatter<{ at: Point; votes: number }>(2 * targets.reachNm);
  for (const voter of sampleOf(points, VOTERS))
    for (const { at } of targets.items) {
      const by = { x: at.x - voter.x, y: at.y - voter.y };
      const [same] = ballots.near(by);
      if (same) same.votes++;
      else ballots.add({ at: by, votes: 1 });
    }
  const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];
  const refined = (rough: Point): Shift => {
    const exact = points.flatMap((point) => {
      const near = targets.near(shifted(point, rough));
      if (near.length === 0) return [];
      const { at } = minBy(near, (target) => distance(target.at, shifted(point, rough)));
      return [{ x: at.x - point.x, y: at.y - point.y }];
    });
    return { by: { x: median(exact.map(({ x }) => x)), y: median(exact.map(({ y }) => y)) }, landed: exact.length };
  };
  return ballots.items
    .filter(({ votes }) => votes > 1)
    .sort((a, b) => b.votes - a.votes)
    .slice(0, MOST_TRIED)
    .map(({ at }) => refined(at))
    .sort((a, b) => b.landed - a.landed);
}
