// Points that hang from one another by fixed offsets and by legs, so that every coordinate is linear in the legs' lengths.
import type { Heading } from '../layout/body.js';
import type { Vertex } from '../layout/geometry.js';
import type { Linear } from '../math/linear-program.js';

export type Axis = 0 | 1;
export const AXES = [0, 1] as const;

/** The unit step of each heading. */
export const STEPS: readonly Vertex[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

/** Each point's x and y. */
export type Positions = readonly [Float64Array, Float64Array];

interface Point {
  readonly parent: number;
  readonly depth: number;
  readonly offsetMm: Vertex;
  /** The index of the leg that leads to it; −1 for none. */
  readonly leg: number;
  readonly step: Vertex;
}

export const ORIGIN = 0;

export class Skeleton {
  /** The legs' names, in the order of the variables that stand for them. */
  readonly legs: string[] = [];
  private readonly indices = new Map<string, number>();
  private readonly points: Point[] = [{ parent: -1, depth: 0, offsetMm: [0, 0], leg: -1, step: [0, 0] }];

  indexOf(leg: string): number {
    if (!this.indices.has(leg)) this.indices.set(leg, this.legs.push(leg) - 1);
    return this.indices.get(leg) as number;
  }

  /** A new point, at an offset from another and then along a leg. */
  add(parent: number, offsetMm: Vertex, leg?: string, heading: Heading = 0): number {
    const depth = this.points[parent].depth + 1;
    const index = leg === undefined ? -1 : this.indexOf(leg);
    return this.points.push({ parent, depth, offsetMm, leg: index, step: STEPS[heading] }) - 1;
  }

  /** With `offsets` at 0, every piece shrinks to a point. */
  positions(lengthsMm: ArrayLike<number>, offsets = 1): Positions {
    const xs = new Float64Array(this.points.length);
    const ys = new Float64Array(this.points.length);
    for (let k = 1; k < this.points.length; k++) {
      const { parent, offsetMm, leg, step } = this.points[k];
      const mm = leg < 0 ? 0 : lengthsMm[leg];
      xs[k] = xs[parent] + offsets * offsetMm[0] + mm * step[0];
      ys[k] = ys[parent] + offsets * offsetMm[1] + mm * step[1];
    }
    return [xs, ys];
  }

  /** How far `to` lies beyond `from` along an axis, with `moreMm` added. */
  span(from: number, to: number, axis: Axis, moreMm = 0): Linear {
    const linear = { constant: moreMm, variables: [] as number[], factors: [] as number[] };
    const climb = (point: number, sign: number): number => {
      const { parent, offsetMm, leg, step } = this.points[point];
      linear.constant += sign * offsetMm[axis];
      if (leg >= 0 && step[axis] !== 0) {
        linear.variables.push(leg);
        linear.factors.push(sign * step[axis]);
      }
      return parent;
    };
    for (let [a, b] = [from, to]; a !== b; ) {
      if (this.points[a].depth > this.points[b].depth) a = climb(a, -1);
      else b = climb(b, 1);
    }
    return linear;
  }
}
