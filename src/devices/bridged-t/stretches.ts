// The pieces of line that both constructions' quick models are made of.
import { LIGHT_MM_PER_S, TWO_PI } from '../../math/constants.js';
import { hammerstadJensen, kirschningJansen, type Mode } from '../../statics/microstrip-formulas.js';

export interface Stretch {
  readonly lengthMm: number;
  mode(hz: number): Mode;
}

/** What a strip lies over. */
export interface Substrate {
  readonly heightMm: number;
  readonly er: number;
  readonly copperMm: number;
}

/** The reactances in ohms of half a cell that is driven in phase with the other half, and against it. */
export type ModeReactances = (hz: number) => [even: number, odd: number];

export function stretchOn({ heightMm, er, copperMm }: Substrate, widthMm: number, lengthMm: number): Stretch {
  const still = hammerstadJensen(widthMm / heightMm, er, copperMm / heightMm);
  return { lengthMm, mode: (hz) => (hz > 0 ? kirschningJansen(still, still.uEff, er, (hz / 1e9) * heightMm) : still) };
}

const delaySeconds = ({ erEff }: Mode, lengthMm: number): number => (lengthMm * Math.sqrt(erEff)) / LIGHT_MM_PER_S;

export const henriesOf = ({ mode, lengthMm }: Stretch): number =>
  delaySeconds(mode(0), lengthMm) * mode(0).impedanceOhm;
export const faradsOf = ({ mode, lengthMm }: Stretch): number => delaySeconds(mode(0), lengthMm) / mode(0).impedanceOhm;

/** A reactance as it is seen through some stretches, the nearest to it first. */
export const seenThrough = (stretches: readonly Stretch[], loadOhm: number, hz: number): number =>
  stretches.reduce((ohm, { mode, lengthMm }) => {
    const line = mode(hz);
    const angle = TWO_PI * hz * delaySeconds(line, lengthMm);
    return line.impedanceOhm * Math.tan(Math.atan(ohm / line.impedanceOhm) + angle);
  }, loadOhm);
