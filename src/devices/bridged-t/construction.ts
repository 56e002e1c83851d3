import type { Elements } from '../../circuit/elements.js';
import type { Sketch } from '../../layout/sketch.js';
import type { Band } from '../../network/band.js';
import type { Process } from '../../parts/process.js';
import type { Dimensions, Sizer } from '../../parts/sizer.js';
import type { Implied, Start } from '../device.js';
import type { ModeReactances } from './stretches.js';

/** The ideal cell that copper stands for. */
export interface IdealCell {
  readonly values: Elements;
  readonly impedanceOhm: number;
  readonly band: Band;
}

/** One way to print the bridged-T. */
export interface Construction {
  size(process: Process, ideal: IdealCell, sizer: Sizer): void;
  implied(process: Process, d: Dimensions): Record<string, Implied>;
  starts(sized: Dimensions): Start[];
  /** A quick model, for dimensions with the same counts as `near`. */
  lineModel(process: Process, near: Dimensions): (d: Dimensions) => ModeReactances;
  slacks(process: Process, d: Dimensions): Record<string, number>;
  viasPerCell(d: Dimensions): number;
  /** A row of cells, centred on the origin. */
  draw(sketch: Sketch, process: Process, d: Dimensions, cells: number): void;
}
