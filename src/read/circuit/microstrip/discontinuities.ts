// What a discontinuity adds to each line that meets it. These are the closed forms that circuit simulators use.
import { FREE_SPACE_OHM, MU0_H_PER_MM, TWO_PI } from '../../../math/constants.js';
import { type Substrate, secondsPerMm, stripMode } from './lines.js';

/** At the end of a line. Each is small, and so acts like more of that line. */
export interface Excess {
  readonly seconds?: number;
  readonly farads?: number;
  readonly henries?: number;
}

/** Kirschning, Jansen and Koster (1981). Within 2.5 % for 0.01 ≤ w/h ≤ 100 and εr ≤ 50. */
export function openEndFarads(substrate: Substrate, widthMm: number, hz: number): number {
  const { er, heightMm } = substrate;
  const mode = stripMode(substrate, widthMm, hz);
  const u = widthMm / heightMm;
  const filling = mode.erEff ** 0.81;
  const base = (0.434907 * (filling + 0.26) * (u ** 0.8544 + 0.236)) / ((filling - 0.189) * (u ** 0.8544 + 0.87));
  const power = 1.9413 / (1 + u ** 0.371 / (2.358 * er + 1));
  const wide = 1 + (0.5274 * Math.atan(0.084 * u ** power)) / mode.erEff ** 0.9236;
  const dense = 1 + 0.0377 * Math.atan(0.067 * u ** 1.456) * (6 - 5 * Math.exp(0.036 * (1 - er)));
  const narrow = 1 - 0.218 * Math.exp(-7.5 * u);
  return (((heightMm * base * wide * narrow) / dense) * secondsPerMm(mode)) / mode.impedanceOhm;
}

/** The wide line's bare edge is part of an open end (Edwards), and current crowds into the narrow one (Garg and Bahl). */
export function step(substrate: Substrate, widthsMm: readonly number[], hz: number): Excess[] {
  const wideMm = Math.max(...widthsMm);
  const ratio = wideMm / Math.min(...widthsMm);
  const farads = openEndFarads(substrate, wideMm, hz) * (1 - 1 / ratio);
  const henries = 1e-12 * substrate.heightMm * (40.5 * (ratio - 1) - 75 * Math.log10(ratio) + 0.2 * (ratio - 1) ** 2);
  return widthsMm.map((mm) => (mm === wideMm ? { farads } : { henries }));
}

/** Hammerstad's (1981) shifts of the planes, from the tee's edges: its two arms in line, and then its side arm. */
export function tee(substrate: Substrate, widthsMm: readonly number[], hz: number): Excess[] {
  const { heightMm } = substrate;
  const [a, b, side] = widthsMm.map((mm) => {
    const mode = stripMode(substrate, mm, hz);
    return {
      ohm: mode.impedanceOhm,
      secondsPerMm: secondsPerMm(mode),
      // The width of the parallel plates that are like it, and how near it is to their first higher mode.
      platesMm: (FREE_SPACE_OHM * heightMm) / (mode.impedanceOhm * Math.sqrt(mode.erEff)),
      nearness: (hz * heightMm) / (0.4e9 * mode.impedanceOhm),
    };
  });
  const inLine = [a, b].map((arm) => {
    const ratio = arm.ohm / side.ohm;
    const shiftMm = 0.055 * side.platesMm * ratio * (1 - 2 * ratio * arm.nearness ** 2);
    return { seconds: (widthsMm[2] / 2 - shiftMm) * arm.secondsPerMm };
  });
  const ratio = Math.sqrt(a.ohm * b.ohm) / side.ohm;
  const inward = 0.05 + 0.7 * Math.exp(-1.6 * ratio) + 0.25 * ratio * a.nearness * b.nearness - 0.17 * Math.log(ratio);
  const shiftMm = Math.sqrt(a.platesMm * b.platesMm) * (0.5 - ratio * inward);
  return [...inLine, { seconds: (Math.max(widthsMm[0], widthsMm[1]) / 2 - shiftMm) * side.secondsPerMm }];
}

/** As two tees on the line through its first arm and its third. */
export function cross(substrate: Substrate, [a, up, b, down]: readonly number[], hz: number): Excess[] {
  const [first, second] = tee(substrate, [a, b, Math.max(up, down)], hz);
  const side = (mm: number): Excess => tee(substrate, [a, b, mm], hz)[2];
  return [first, side(up), second, side(down)];
}

/** The delay of a right-angled bend, by Kirschning, Jansen and Koster (1983). For 0.2 ≤ w/h ≤ 6 and εr of 2 to 13. */
export function bendSeconds(substrate: Substrate, widthMm: number, hz: number, isMitred: boolean): number {
  const { er, heightMm } = substrate;
  const u = widthMm / heightMm;
  const femtofaradsPerMm = isMitred
    ? (3.93 * er + 0.62) * u + 7.6 * er + 3.8
    : (10.35 * er + 2.5) * u + 2.6 * er + 5.64;
  const picohenriesPerMm = isMitred
    ? 440 * (1 - 1.062 * Math.exp(-0.177 * u ** 0.947))
    : 220 * (1 - 1.35 * Math.exp(-0.18 * u ** 1.39));
  const ohm = stripMode(substrate, widthMm, hz).impedanceOhm;
  // It has that inductance in each of its two arms.
  return (1e-15 * femtofaradsPerMm * widthMm * ohm) / 2 + (1e-12 * picohenriesPerMm * heightMm) / ohm;
}

/** Kirschning, Jansen and Koster (1983), for widths within a factor of 3 and a gap over 0.2 h. */
export function gap(
  substrate: Substrate,
  widthsMm: readonly number[],
  gapMm: number,
  hz: number,
): { seriesFarads: number; ends: Excess[] } {
  const { er, heightMm } = substrate;
  const narrowMm = Math.min(...widthsMm);
  const ratio = Math.max(...widthsMm) / narrowMm;
  const u = narrowMm / heightMm;
  const g = gapMm / heightMm;
  const facing = 0.04598 * (0.03 + u ** (1.23 / (1 + 0.12 * (ratio - 1) ** 0.9))) * (0.272 + 0.07 * er);
  const spread = 1 + 4.19 * (1 - Math.exp((-0.785 * ratio) / Math.sqrt(u)));
  const apart = 0.107 * (u + 9) * g ** 3.23 + (2.09 * g ** 1.05 * (1.5 + 0.3 * u)) / (1 + 0.6 * u);
  const ends = widthsMm.map((mm) => {
    const shaded = Math.exp(-0.5978 * ratio ** (mm === narrowMm ? 1.35 : -1.35)) - 0.55;
    return { farads: (openEndFarads(substrate, mm, hz) * (apart + shaded)) / (apart + 1) };
  });
  return { seriesFarads: 5e-13 * heightMm * Math.exp(-1.86 * g) * facing * spread, ends };
}

/** Goldfarb and Pucel (1991). */
export function viaHenries({ heightMm }: Substrate, diameterMm: number): number {
  const radiusMm = diameterMm / 2;
  const slantMm = Math.hypot(radiusMm, heightMm);
  return (MU0_H_PER_MM / TWO_PI) * (heightMm * Math.log((heightMm + slantMm) / radiusMm) + 1.5 * (radiusMm - slantMm));
}
