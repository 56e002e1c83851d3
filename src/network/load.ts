// A one-port that ends port 2, and what a two-port must do for it.

import { clamp } from '../math/arrays.js';
import { add, type Complex, complex, decibels, div, mul, ONE, power, scale, sub } from '../math/complex.js';
import type { ComplexMatrix } from '../math/complex-matrix.js';
import type { Band } from './band.js';
import type { Goal } from './goals.js';
import { stepAt } from './network.js';

/** Its reflection in a system of LOAD_OHM, at rising frequencies. A single point holds at all of them. */
export interface Load {
  readonly frequenciesHz: readonly number[];
  readonly reflections: readonly Complex[];
}

export const LOAD_OHM = 50;

export const reflectionOf = (ohms: Complex, referenceOhm: number): Complex =>
  div(sub(ohms, complex(referenceOhm)), add(ohms, complex(referenceOhm)));

/** Stored fingerprints are of these figures, whose last digits differ between machines. */
export const storedReflection = ({ re, im }: Complex): Complex =>
  complex(Number(re.toFixed(7)) + 0, Number(im.toFixed(7)) + 0);

/** Straight between its points, since a cubic would magnify a measurement's noise. */
export function loadImpedance({ frequenciesHz: f, reflections }: Load, hz: number): Complex {
  const k = stepAt(f, hz);
  const share = f.length > 1 ? clamp((hz - f[k]) / (f[k + 1] - f[k]), 0, 1) : 0;
  const wave = add(scale(reflections[k], 1 - share), scale(reflections[k + 1] ?? ONE, share));
  return scale(div(add(ONE, wave), sub(ONE, wave)), LOAD_OHM);
}

/** The wave into a load of this reflection, for a unit wave into port 1. */
const arriving = (s: ComplexMatrix, load: Complex): Complex => div(s[1][0], sub(ONE, mul(s[1][1], load)));

export const inputReflection = (s: ComplexMatrix, load: Complex): Complex =>
  add(s[0][0], mul(mul(s[1][0], load), arriving(s, load)));

/** The power that the source offers, over what the load takes. */
export const transducerLossDb = (s: ComplexMatrix, load: Complex): number =>
  -decibels(arriving(s, load)) - 10 * Math.log10(Math.max(1e-12, 1 - power(load)));

/** What the network itself may lose, beyond the reflection that is allowed. */
const OWN_LOSS_DB = 1;

export const usualLossDb = (returnLossDb: number): number =>
  Number((OWN_LOSS_DB - 10 * Math.log10(1 - 10 ** (-returnLossDb / 10))).toFixed(1));

/** An attenuator would meet the first goal, and so there is the second. */
export function loadGoals(
  reflectionAt: (hz: number) => Complex,
  band: Band,
  returnLossDb: number,
  lossDb: number,
): Goal[] {
  const wave = (s: ComplexMatrix, _: number, hz: number): Complex => inputReflection(s, reflectionAt(hz));
  const both = { band, unit: 'dB', from: 1 } as const;
  return [
    {
      ...both,
      figure: 'return loss with the load',
      min: returnLossDb,
      wave,
      measure: (...own) => -decibels(wave(...own)),
    },
    {
      ...both,
      figure: 'loss from the source into the load',
      max: lossDb,
      comfort: lossDb,
      measure: (s, _, hz) => transducerLossDb(s, reflectionAt(hz)),
    },
  ];
}

export const loadReflection =
  (load: Load, portOhm: number) =>
  (hz: number): Complex =>
    reflectionOf(loadImpedance(load, hz), portOhm);
