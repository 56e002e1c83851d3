import { sum } from '../../../math/arrays.js';
import type { Solid } from '../../../process/solid.js';
import { maskBlock } from '../../../process/solid.js';
import { coatedWallEr, edgeShiftsMm } from '../../../statics/thick-edge.js';
import type { Surroundings, Xy } from './geometry.js';

// A cell at a free edge is drawn out: for the copper's height, and because uniform charge cannot hold the peak there.
// Charge and current need different amounts, and so have different extents.

/** A cell's side on a free edge of the copper. */
export interface FreeSide extends Surroundings {
  /** From the edge to the far side of the next cell in, over the same for this cell. */
  readonly second: number;
  /** Of the whole edge. A short one has a low peak. */
  readonly lengthMm: number;
}

export interface Offsets {
  readonly charge: number;
  readonly current: number;
}

function thickShifts(solid: Solid, foil: number): (widthMm: number, gapMm: number, heightMm: number) => Offsets {
  const { body, thicknessMm, zMm } = solid.foils[foil];
  if (!body) return () => ({ charge: 0, current: 0 });
  const [wall, foot] = [body.grows, -body.grows].map((side) =>
    solid.blocks.find(({ bottomMm, topMm }) => bottomMm < zMm + side * 1e-4 && zMm + side * 1e-4 < topMm),
  );
  const coat = wall && wall === maskBlock(solid) ? { er: wall.er, thicknessMm: wall.topMm - wall.bottomMm } : undefined;
  return (widthMm, gapMm, heightMm) => {
    const wallEr = coat ? coatedWallEr(coat, { thicknessMm, gapMm, heightMm }) : (wall?.er ?? 1);
    return edgeShiftsMm({ thicknessMm, slope: body.slope, widthMm, gapMm, heightMm, footEr: foot?.er ?? 1, wallEr });
  };
}

/** What lies across an edge at one cell, and how long that edge is. */
export interface Section {
  readonly cellMm: number;
  readonly second: number;
  readonly widthMm: number;
  readonly gapMm: number;
  readonly heightMm: number;
  readonly lengthMm: number;
}

/**
 * How far to draw out a cell of depth `cellMm`. The constants make pulses give the exact capacitance of a strip, a
 * comb and a strip close over a plane, in two dimensions.
 */
export function edgeOffsets(solid: Solid, foil: number): (section: Section) => Offsets {
  const shiftsOf = thickShifts(solid, foil);
  return (section) => {
    const { charge, current } = shiftsOf(section.widthMm, section.gapMm, section.heightMm);
    return { charge: drawnOutMm(section, charge), current: drawnOutMm(section, current) };
  };
}

function drawnOutMm({ cellMm, second, widthMm, gapMm, heightMm, lengthMm }: Section, shiftMm: number): number {
  const first = Math.min(cellMm, widthMm / 2) + shiftMm;
  const next = Math.min(second * cellMm, widthMm / 2) + shiftMm;
  // Behind a sliver it is the next cell that misses the peak.
  const depth = first + 0.14 * next * (1 - first / next) ** 9;
  const gap = gapMm - 2 * shiftMm;
  const overhang =
    (depth * (0.122 + 0.04 * Math.tanh((0.55 * depth) / gap))) /
    (1 + (0.28 * depth) / heightMm + (0.35 * depth) / lengthMm);
  const crowding = (overhang / (0.48 * gap)) ** 2;
  return shiftMm + overhang / Math.sqrt(Math.sqrt(1 + crowding * crowding));
}

/** x0, x1, y0 and y1. */
export type Extents = readonly [number, number, number, number];

/** The rectangle that acts as a polygon does, once the given stretches of its outline are drawn out. */
export function equivalentBox(outline: readonly (readonly [Xy, Xy])[], offsets: readonly number[]): Extents {
  const origin = outline[0][0];
  const moments = [0, 1].map((axis) => {
    const parts = outline.map(([start, end], k) => {
      const [a, b] = [start, end].map((point) => [point[0] - origin[0], point[1] - origin[1]]);
      const [cross, length] = [a[0] * b[1] - b[0] * a[1], Math.hypot(b[0] - a[0], b[1] - a[1])];
      const [p, q, strip] = [a[axis], b[axis], length * offsets[k]];
      const out = ((axis ? a[0] - b[0] : b[1] - a[1]) / length) * offsets[k];
      const middle = (p + q + out) / 2;
      return [
        cross / 2 + strip,
        (cross * (p + q)) / 6 + strip * middle,
        (cross * (p * p + p * q + q * q)) / 12 + strip * (middle ** 2 + ((q - p) ** 2 + out ** 2) / 12),
      ];
    });
    const [area, first, second] = [0, 1, 2].map((n) => sum(parts.map((part) => part[n])));
    return {
      area,
      centre: origin[axis] + first / area,
      side: Math.sqrt(Math.max(1e-8, 12 * (second / area - (first / area) ** 2))),
    };
  });
  // A slanted piece is more compact than its spread in x and y says. This gives a triangle its own self-potential.
  const shrink = Math.min(1, moments[0].area / (moments[0].side * moments[1].side)) ** 0.3;
  return moments.flatMap(({ centre, side }) => [
    centre - (shrink * side) / 2,
    centre + (shrink * side) / 2,
  ]) as unknown as Extents;
}
