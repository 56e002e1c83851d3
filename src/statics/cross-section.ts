import { range } from '../math/arrays.js';
import { EPS0_F_PER_MM, LIGHT_MM_PER_S } from '../math/constants.js';
import { invert, solveSquare } from '../math/linear.js';
import { images } from './images.js';
import type { Medium } from './medium.js';
import { stripKernel } from './strip-kernel.js';

/** A flat strip seen end on. Strips with the same conductor number share a voltage. */
export interface Strip {
  readonly conductor: number;
  readonly level: number;
  readonly fromMm: number;
  readonly toMm: number;
}

/** The point at `share` of a span, crowded toward both ends as charge is. */
export const cosineSpaced = (from: number, to: number, share: number): number =>
  from + ((to - from) * (1 - Math.cos(Math.PI * share))) / 2;

/** Maxwell's capacitance matrix in F/mm, by a two-dimensional method of moments (Harrington) with pulses of charge. */
export function capacitancePerMm(medium: Medium, strips: readonly Strip[], pulses = 10): number[][] {
  const cells = strips.flatMap((strip) =>
    range(pulses).map((i) => ({
      conductor: strip.conductor,
      atMm: cosineSpaced(strip.fromMm, strip.toMm, (i + 0.5) / pulses),
      level: strip.level,
    })),
  );
  const edges = strips.map((strip) => range(pulses + 1).map((i) => cosineSpaced(strip.fromMm, strip.toMm, i / pulses)));
  const potentials = cells.map((cell) => {
    const row = new Float64Array(cells.length);
    strips.forEach((strip, s) => {
      const integral = stripKernel(images(medium, cell.level, strip.level));
      let before = integral(edges[s][0] - cell.atMm);
      for (let i = 0; i < pulses; i++) {
        const after = integral(edges[s][i + 1] - cell.atMm);
        row[s * pulses + i] = (before - after) / (edges[s][i + 1] - edges[s][i]);
        before = after;
      }
    });
    return row;
  });
  const conductors = range(Math.max(...strips.map((strip) => strip.conductor)) + 1);
  const charges = solveSquare(
    potentials,
    cells.map((cell) => conductors.map((n) => Number(cell.conductor === n))),
  );
  const matrix = conductors.map(() => conductors.map(() => 0));
  cells.forEach((cell, i) => {
    for (const n of conductors) matrix[cell.conductor][n] += 4 * Math.PI * EPS0_F_PER_MM * charges[i][n];
  });
  return matrix;
}

/** The inductance matrix in H/mm, from the capacitance of the same strips in air. */
export function inductancePerMm(medium: Medium, strips: readonly Strip[], pulses = 10): number[][] {
  const air = medium.map((slab) => ({ ...slab, er: 1 }));
  return invert(capacitancePerMm(air, strips, pulses)).map((row) => row.map((value) => value / LIGHT_MM_PER_S ** 2));
}
