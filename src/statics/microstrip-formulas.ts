import { FREE_SPACE_OHM, LIGHT_MM_PER_S, TWO_PI } from '../math/constants.js';

// u is the strip's width over the substrate's height.

export interface Mode {
  readonly impedanceOhm: number;
  readonly erEff: number;
}

function airImpedanceOhm(u: number): number {
  const f = 6 + (TWO_PI - 6) * Math.exp(-((30.666 / u) ** 0.7528));
  return (FREE_SPACE_OHM / TWO_PI) * Math.log(f / u + Math.sqrt(1 + 4 / (u * u)));
}

function thinErEff(u: number, er: number): number {
  const a = 1 + Math.log((u ** 4 + (u / 52) ** 2) / (u ** 4 + 0.432)) / 49 + Math.log(1 + (u / 18.1) ** 3) / 18.7;
  const b = 0.564 * ((er - 0.9) / (er + 3)) ** 0.053;
  return (er + 1) / 2 + ((er - 1) / 2) * (1 + 10 / u) ** (-a * b);
}

/** Hammerstad and Jensen (1980), static, for a strip `t` heights thick. Within 0.2 % for 0.01 ≤ u ≤ 100, εr ≤ 128. */
export function hammerstadJensen(u: number, er: number, t: number): Mode & { readonly uEff: number } {
  const widening = t > 0 ? (t / Math.PI) * Math.log(1 + (4 * Math.E * Math.tanh(Math.sqrt(6.517 * u)) ** 2) / t) : 0;
  const uEff = u + (widening * (1 + 1 / Math.cosh(Math.sqrt(er - 1)))) / 2;
  const thin = thinErEff(uEff, er);
  return {
    impedanceOhm: airImpedanceOhm(uEff) / Math.sqrt(thin),
    erEff: thin * (airImpedanceOhm(u + widening) / airImpedanceOhm(uEff)) ** 2,
    uEff,
  };
}

/** The static mode of a strip that has the C of a sheet of one width and the L of a sheet of another. */
export function unevenStrip(uCharge: number, uCurrent: number, er: number): Mode & { readonly uEff: number } {
  const [forC, forL, thin] = [airImpedanceOhm(uCharge), airImpedanceOhm(uCurrent), thinErEff(uCharge, er)];
  return { impedanceOhm: Math.sqrt((forC * forL) / thin), erEff: (thin * forL) / forC, uEff: uCharge };
}

/**
 * Dispersion by Kirschning and Jansen (1982, 1983); `fn` is frequency times height in GHz·mm.
 * εeff is within 0.6 % for 0.1 ≤ u ≤ 100, εr ≤ 20 and fn ≤ 39.
 */
export function kirschningJansen(still: Mode, u: number, er: number, fn: number): Mode {
  const p1 = 0.27488 + (0.6315 + 0.525 / (1 + 0.0157 * fn) ** 20) * u - 0.065683 * Math.exp(-8.7513 * u);
  const p2 = 0.33622 * (1 - Math.exp(-0.03442 * er));
  const p3 = 0.0363 * Math.exp(-4.6 * u) * (1 - Math.exp(-((fn / 38.7) ** 4.97)));
  const p4 = 1 + 2.751 * (1 - Math.exp(-((er / 15.916) ** 8)));
  const erEff = er - (er - still.erEff) / (1 + p1 * p2 * ((0.1844 + p3 * p4) * fn) ** 1.5763);
  // The impedance fit has a pole near εeff = 1.02, where there is no dispersion to speak of.
  if (still.erEff < 1.15) return { impedanceOhm: still.impedanceOhm, erEff };

  const r3 = 4.766 * Math.exp(-3.228 * u ** 0.641);
  const r4 = 0.016 + (0.0514 * er) ** 4.524;
  const r5 = (fn / 28.843) ** 12;
  const r7 = 1.206 - 0.3144 * Math.exp(-0.03891 * er ** 1.4) * (1 - Math.exp(-0.267 * u ** 7));
  const r8 = 1 + 1.275 * (1 - Math.exp(-0.004625 * r3 * er ** 1.674 * (fn / 18.365) ** 2.745));
  const r9 =
    (((5.086 * r4 * r5) / (0.3838 + 0.386 * r4)) * Math.exp(-22.2 * u ** 1.92) * (er - 1) ** 6) /
    ((1 + 1.2992 * r5) * (1 + 10 * (er - 1) ** 6));
  const r10 = 0.00044 * er ** 2.136 + 0.0184;
  const r11 = (fn / 19.47) ** 6 / (1 + 0.0962 * (fn / 19.47) ** 6);
  // biome-ignore lint/suspicious/noApproximativeNumericConstant: a fitted coefficient, not 1/√2
  const r15 = 0.707 * r10 * (fn / 12.3) ** 1.097;
  const r16 = 1 + 0.0503 * er ** 2 * r11 * (1 - Math.exp(-((u / 15) ** 6)));
  const r17 = r7 * (1 - (1.1241 / (1 + 0.00245 * u * u) / r16) * Math.exp(-0.026 * fn ** 1.15656 - r15));
  const ratio = (0.9408 * erEff ** r8 - 0.9603) / ((0.9408 - r9) * still.erEff ** r8 - 0.9603);
  return { impedanceOhm: ratio > 0 ? still.impedanceOhm * ratio ** r17 : still.impedanceOhm, erEff };
}

/** Conductor loss in Np/mm after Hammerstad and Jensen, with their roughness term. For copper over 3 skin depths thick. */
export function conductorLoss(
  mode: Mode,
  widthMm: number,
  frequencyHz: number,
  ohmM: number,
  roughnessMm: number,
): number {
  const skinDepthMm = 1e3 * Math.sqrt(ohmM / (Math.PI * frequencyHz * 4e-7 * Math.PI));
  const crowding = Math.exp(-1.2 * (mode.impedanceOhm / FREE_SPACE_OHM) ** 0.7);
  const roughness = 1 + (2 / Math.PI) * Math.atan(1.4 * (roughnessMm / skinDepthMm) ** 2);
  return ((1e3 * ohmM) / skinDepthMm / (mode.impedanceOhm * widthMm)) * crowding * roughness;
}

/** Dielectric loss in Np/mm, by the filling factor (Welch and Pratt). */
export function dielectricLoss({ erEff }: Mode, er: number, tanD: number, frequencyHz: number): number {
  const filling = er > 1 ? (erEff - 1) / (er - 1) : 1;
  return (Math.PI * frequencyHz * er * filling * tanD) / (LIGHT_MM_PER_S * Math.sqrt(erEff));
}
