import type { Edge } from './geometry.js';
import type { Room } from './rectangles.js';

/** A line of the mesh. It follows a wall, or lies between two others, so that a mesh can follow a change of dimensions. */
export interface Cut {
  readonly at: number;
  readonly wall?: number;
  readonly between?: readonly [from: Cut, to: Cut];
}

/** For x and for y, the lower and the upper side. */
export type Sides = readonly (readonly [Cut, Cut])[];

export interface Tile {
  readonly sides: Sides;
  /** The indices of the foils that have copper here. */
  readonly foils: readonly number[];
  /** The edges that cut through it. */
  readonly slants: readonly Edge[];
}

export const roomOf = ({ sides }: Pick<Tile, 'sides'>): Room => sides.map((pair) => [pair[0].at, pair[1].at]);

/** Two sides that miss each other by under this share of the shorter one count as matching. */
export const SLACK = 0.04;
