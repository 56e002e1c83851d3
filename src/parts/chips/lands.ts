import type { ChipPart } from '../../circuit/chip.js';
import { around, type Sketch } from '../../layout/sketch.js';
import { microstrip } from '../microstrip.js';
import type { Process } from '../process.js';

export interface Lands {
  /** Along the part. */
  readonly landMm: number;
  readonly widthMm: number;
  readonly gapMm: number;
  /** The width over which the solvers spread its current. */
  readonly filmMm: number;
}

const lands = (landMm: number, widthMm: number, gapMm: number, filmMm: number): Lands => ({
  landMm,
  widthMm,
  gapMm,
  filmMm,
});

/** A resistor's and a bypass's: small enough for several gigahertz, and large enough to solder by hand. */
export const PLAIN_LANDS = lands(0.8, 0.95, 0.8, 0.6);

/** KiCad's generic ones, but for the 0805 coil, whose body is wider than its code. */
export const LANDS: Readonly<Record<ChipPart['kind'], Readonly<Record<string, Lands>>>> = {
  R: {
    '0603': PLAIN_LANDS,
    '0805': lands(1.025, 1.4, 0.8, 1),
    '1206': lands(1.125, 1.75, 1.8, 1.3),
    '2512': lands(1.225, 3.35, 4.7, 2.8),
  },
  L: {
    '0402': lands(0.59, 0.64, 0.38, 0.4),
    '0603': lands(0.875, 0.95, 0.7, 0.6),
    '0805': lands(1.02, 1.78, 0.76, 1),
    '1008': lands(1.25, 2.2, 0.9, 1.4),
  },
  C: {
    '0402': lands(0.56, 0.62, 0.4, 0.4),
    '0603': lands(0.9, 0.95, 0.65, 0.6),
    '0805': lands(1, 1.45, 0.9, 1),
  },
};

/** At each end of an inductor or a capacitor, so that mask can part its land from the next land or via. */
export const NECK_MM = 0.35;

export const landsOf = ({ kind, size }: ChipPart): Lands => LANDS[kind][size];
export const spanMm = ({ landMm, gapMm }: Lands): number => 2 * landMm + gapMm;

/** Two lands from the origin along +x. A bypass has the resistance that the solvers take in its place. */
export function drawChip(
  sketch: Sketch,
  process: Process,
  element: string,
  part: ChipPart,
  standInOhms?: number,
): void {
  const isPlain = part.kind === 'R' || standInOhms !== undefined;
  const { landMm, widthMm, gapMm, filmMm } = standInOhms === undefined ? landsOf(part) : PLAIN_LANDS;
  const spans = [0, landMm + gapMm].map((x) => [x, x + landMm] as const);
  const boxes = spans.map((span) => sketch.box(span, around(0, widthMm)));
  for (const span of spans) sketch.rect(process.top.name, element, span, around(0, widthMm));
  sketch.drawn.chips.push({
    element,
    part,
    ...(standInOhms !== undefined && { standInOhms }),
    layer: process.top.name,
    axis: boxes[0].y0 === boxes[1].y0 ? 0 : 1,
    lands: boxes,
    film: sketch.box([landMm, landMm + gapMm], around(0, filmMm)),
    filmHenries: isPlain ? 0 : gapMm * microstrip(process, filmMm).henriesPerMm,
  });
}
