import { pathInductance } from '../field/partial-inductance.js';
import type { Process } from './process.js';

/** Partial inductance in H of a straight trace on the top copper, with its image in the ground. */
export const stripInductance = ({ top }: Process, widthMm: number, lengthMm: number): number =>
  pathInductance(
    [
      [0, 0],
      [lengthMm, 0],
    ],
    widthMm,
    top.thicknessMm,
    top.heightMm,
  );

/** The same trace between two ends of a wide line. */
export const seriesStripInductance = (process: Process, widthMm: number, lengthMm: number): number =>
  stripInductance(process, widthMm, lengthMm);
