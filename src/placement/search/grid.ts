// A drawing of a shape on a grid, with pieces of no size. It shows on which side of each other any two may lie.
import { turned } from '../../layout/body.js';
import { reverse } from './graph.js';
import type { Shape } from './shape.js';

const NONE = -1;

/** Points joined by straight edges: four neighbours for each, by heading. */
class Grid {
  readonly next: number[] = [];

  add(): number {
    return this.next.push(NONE, NONE, NONE, NONE) / 4 - 1;
  }

  join(from: number, heading: number, to: number): void {
    this.next[4 * from + heading] = to;
    this.next[4 * to + turned(heading, 2)] = from;
  }

  /** In quarters, of the face on the left, on reaching a point with a heading. */
  private turnAt(point: number, heading: number): number {
    let turn = 1;
    while (this.next[4 * point + turned(heading, turn)] === NONE) turn--;
    return turn;
  }

  /** Where the face on the left turns outward, carries the edge on to the side that it meets (Tamassia, 1987). */
  extend(point: number, heading: number): void {
    if (this.next[4 * point + turned(heading, 2)] === NONE || this.turnAt(point, heading) >= 0) return;
    let at = point;
    for (let turns = this.turnAt(at, heading); turns < 1; turns += this.turnAt(at, heading + turns))
      at = this.next[4 * at + turned(heading, turns)];
    const [across, met] = [turned(heading, 1), this.add()];
    this.join(met, across, this.next[4 * at + across]);
    this.join(at, across, met);
    this.join(point, heading, met);
  }

  /** The least coordinates along a heading that give every edge a length. */
  coordinates(heading: number): Int32Array {
    const { next } = this;
    const found = new Int32Array(next.length / 4).fill(NONE);
    const place = (point: number): number => {
      if (found[point] !== NONE) return found[point];
      let first = point;
      while (next[4 * first + turned(heading, -1)] !== NONE) first = next[4 * first + turned(heading, -1)];
      let least = 0;
      for (let own = first; own !== NONE; own = next[4 * own + turned(heading, 1)]) {
        const behind = next[4 * own + turned(heading, 2)];
        if (behind !== NONE) least = Math.max(least, place(behind) + 1);
      }
      for (let own = first; own !== NONE; own = next[4 * own + turned(heading, 1)]) found[own] = least;
      return least;
    };
    for (let point = 0; point < found.length; point++) place(point);
    return found;
  }
}

/** By edge, the length of each leg along its first dart. */
export function gridLengths({ graph, headings, bends }: Shape): number[][] {
  const grid = new Grid();
  for (const _ of graph.vertices) grid.add();
  const chains = graph.edges.map(({ kind }, edge) => {
    if (kind === 'gone') return [];
    const points = [graph.origins[2 * edge], ...bends[edge].map(() => grid.add()), graph.origins[reverse(2 * edge)]];
    let heading: number = headings[2 * edge];
    for (let k = 1; k < points.length; k++) {
      grid.join(points[k - 1], heading, points[k]);
      heading = turned(heading, bends[edge][k - 1] ?? 0);
    }
    return points;
  });
  for (let point = grid.next.length / 4 - 1; point >= 0; point--)
    if (graph.vertices[point]?.inward === undefined) for (const heading of [0, 1, 2, 3]) grid.extend(point, heading);
  const [xs, ys] = [grid.coordinates(0), grid.coordinates(1)];
  return chains.map((points) =>
    points.slice(1).map((to, k) => Math.abs(xs[to] - xs[points[k]]) + Math.abs(ys[to] - ys[points[k]])),
  );
}
