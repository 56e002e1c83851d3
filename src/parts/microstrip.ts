import { sum } from '../math/arrays.js';
import { COPPER_OHM_M, LIGHT_MM_PER_S } from '../math/constants.js';
import { invertMonotonic } from '../math/roots.js';
import { erAt } from '../process/solid.js';
import { capacitancePerMm, inductancePerMm } from '../statics/cross-section.js';
import {
  conductorLoss,
  dielectricLoss,
  hammerstadJensen,
  kirschningJansen,
  type Mode,
  unevenStrip,
} from '../statics/microstrip-formulas.js';
import { perProcess } from './per-process.js';
import type { Process } from './process.js';
import { madeWidthMm } from './section.js';
import type { Knob } from './sizer.js';

export const MICROSTRIP_MODEL = 'microstrip: Hammerstad–Jensen with Kirschning–Jansen dispersion';

export interface PerLength {
  readonly henriesPerMm: number;
  readonly faradsPerMm: number;
}

export interface Microstrip extends Mode, PerLength {
  readonly nepersPerMm: number;
}

const equivalents = perProcess<number>();

/** The one substrate that gives a strip the same static εeff as the real layers above and below it. */
function equivalentEr({ medium, top }: Process, widthMm: number): number {
  if (top.level === medium.length && medium.every((slab) => slab.er === medium[0].er)) return medium[0].er;
  const strip = [{ conductor: 0, level: top.level, fromMm: 0, toMm: widthMm }];
  const erEff = LIGHT_MM_PER_S ** 2 * capacitancePerMm(medium, strip)[0][0] * inductancePerMm(medium, strip)[0][0];
  return invertMonotonic((er) => hammerstadJensen(widthMm / top.heightMm, er, 0).erEff, erEff, 1, 100) ?? 1;
}

/** A strip on the top copper, at any frequency. */
export function sweptMicrostrip(
  process: Process,
  widthMm: number,
  copper = { ohmM: COPPER_OHM_M, roughnessMm: process.top.surface?.roughnessMm ?? 0 },
): (hz: number) => Microstrip {
  const { top, medium } = process;
  const tanD = sum(medium.slice(0, top.level).map((slab) => slab.tanD * slab.thicknessMm)) / top.heightMm;
  const made = madeWidthMm(process, top, widthMm);
  const staticEr = equivalents(process, made.charge, () => equivalentEr(process, made.charge));
  return (hz) => {
    const er = erAt({ er: staticEr, tanD, atHz: process.mediumHz }, hz);
    const still = top.body
      ? unevenStrip(made.charge / top.heightMm, made.current / top.heightMm, er)
      : hammerstadJensen(made.charge / top.heightMm, er, top.thicknessMm / top.heightMm);
    const mode = kirschningJansen(still, still.uEff, er, (hz / 1e9) * top.heightMm);
    const secondsPerMm = Math.sqrt(mode.erEff) / LIGHT_MM_PER_S;
    return {
      ...mode,
      henriesPerMm: secondsPerMm * mode.impedanceOhm,
      faradsPerMm: secondsPerMm / mode.impedanceOhm,
      nepersPerMm:
        conductorLoss(mode, widthMm, hz, copper.ohmM, copper.roughnessMm) + dielectricLoss(mode, er, tanD, hz),
    };
  };
}

/** The same at the process's frequency. */
export const microstrip = (...strip: Parameters<typeof sweptMicrostrip>): Microstrip =>
  sweptMicrostrip(...strip)(strip[0].frequencyHz);

/** The width of a line, for its impedance. */
export const widthKnob = (
  process: Process,
  element: string,
  impedanceOhm: number,
  line: (widthMm: number) => PerLength = (widthMm) => microstrip(process, widthMm),
  narrowestMm = process.rules.width,
): Knob => ({
  element,
  unit: 'ohm',
  target: impedanceOhm,
  valueAt: (widthMm) => {
    const { henriesPerMm, faradsPerMm } = line(widthMm);
    return Math.sqrt(henriesPerMm / faradsPerMm);
  },
  limitsMm: [narrowestMm, 15 * process.top.heightMm],
  mend: ['Raise the impedance, or use a substrate of higher εr.', 'Lower the impedance, or use a thicker substrate.'],
});
