import type { Sketch, Span } from '../layout/sketch.js';
import { range } from '../math/arrays.js';
import { EPS0_F_PER_MM, LIGHT_MM_PER_S } from '../math/constants.js';
import { perProcess } from './per-process.js';
import type { Process, Sheet } from './process.js';
import { flatThicknessMm, madeCapacitance } from './section.js';
import type { Knob } from './sizer.js';

export const FINGERS_MODEL = 'interdigital fingers: static two-dimensional method of moments, with their tips';

/** Fingers that reach across a break in a line from alternate sides. */
export interface Fingers {
  readonly sheet: Sheet;
  readonly count: number;
  readonly widthMm: number;
  readonly gapMm: number;
  /** The length over which neighbours lie side by side. */
  readonly overlapMm: number;
}

type Comb = Omit<Fingers, 'overlapMm'>;

const across = ({ widthMm, gapMm }: Comb, i: number): Span => [i * (widthMm + gapMm), i * (widthMm + gapMm) + widthMm];

const mutuals = perProcess<number>();

/** Capacitance in F against the overlap. For fingers under an eighth of a wavelength. */
export function fingersModel(process: Process, comb: Comb): (overlapMm: number) => number {
  const { sheet, count, widthMm, gapMm } = comb;
  const strips = range(count).map((i) => ({
    conductor: i % 2,
    level: sheet.level,
    fromMm: across(comb, i)[0],
    toMm: across(comb, i)[1],
  }));
  const sidewalls = (EPS0_F_PER_MM * flatThicknessMm(sheet)) / gapMm;
  const mutual = mutuals(
    process,
    [sheet.level, count, widthMm, gapMm].join(),
    () => madeCapacitance(process, strips, 5)[0][1],
  );
  const perGapMm = sidewalls - mutual / (count - 1);
  // The gap winds round each tip and its two corners too.
  return (overlapMm) => perGapMm * ((count - 1) * (overlapMm + 2 * process.etchMm) + count * (widthMm + 2.5 * gapMm));
}

export const fingersCapacitance = (process: Process, fingers: Fingers): number =>
  fingersModel(process, fingers)(fingers.overlapMm);

/** `besides` is capacitance in F that something else already puts across the break. */
export function fingersKnob(
  process: Process,
  element: string,
  farads: number,
  comb: Comb,
  { roomMm = Number.POSITIVE_INFINITY, besides = 0 } = {},
): Knob {
  const model = fingersModel(process, comb);
  const er = (process.medium[comb.sheet.level - 1].er + 1) / 2;
  return {
    element,
    target: farads,
    valueAt: (overlapMm) => besides + model(overlapMm),
    limitsMm: [0.05, Math.min(roomMm, LIGHT_MM_PER_S / process.frequencyHz / 8 / Math.sqrt(er))],
    mend: [
      'Pin fewer fingers or a wider gap, or use lower frequencies.',
      'Pin more fingers, or use finer rules or higher frequencies.',
    ],
  };
}

/** The break runs from the origin along +x, and the fingers stack along +y. The first grows from the far side. */
export function drawFingers(sketch: Sketch, element: string, fingers: Fingers, breakMm: number): void {
  const length = (breakMm + fingers.overlapMm) / 2;
  for (const i of range(fingers.count)) {
    sketch.rect(fingers.sheet.name, element, i % 2 ? [0, length] : [breakMm - length, breakMm], across(fingers, i));
  }
  const [{ name }, first, second] = [fingers.sheet, across(fingers, 0), across(fingers, 1)];
  const last = across(fingers, fingers.count - 1);
  sketch.measureX(`${element}_overlap`, name, [breakMm - length, length], [first[0], second[0]]);
  sketch.measureY(`${element}_gap`, name, breakMm / 2, [across(fingers, fingers.count - 2)[1], last[0]]);
  sketch.measureY(`${element}_fingerWidth`, name, breakMm / 2, second);
  sketch.measureCount(`${element}_fingers`, name, [breakMm / 2, last[1]], fingers.count);
}
