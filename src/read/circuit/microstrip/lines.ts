// The modes of a file's printed lines, on the file's own substrate.
import { EPS0_F_PER_MM, FREE_SPACE_OHM, LIGHT_MM_PER_S } from '../../../math/constants.js';
import { capacitancePerMm } from '../../../statics/cross-section.js';
import { hammerstadJensen, kirschningJansen, type Mode } from '../../../statics/microstrip-formulas.js';

export interface Substrate {
  readonly name: string;
  readonly er: number;
  readonly tanD: number;
  readonly heightMm: number;
  readonly copperMm: number;
}

export const secondsPerMm = ({ erEff }: Mode): number => Math.sqrt(erEff) / LIGHT_MM_PER_S;

export function stripMode({ er, heightMm, copperMm }: Substrate, widthMm: number, hz: number): Mode {
  const still = hammerstadJensen(widthMm / heightMm, er, copperMm / heightMm);
  return kirschningJansen(still, still.uEff, er, (hz / 1e9) * heightMm);
}

/** The even mode and the odd, by a static method of moments. The even disperses like one strip as wide as both. */
export function pairModes(substrate: Substrate, widthMm: number, gapMm: number, hz: number): [Mode, Mode] {
  const { heightMm, copperMm } = substrate;
  const faradsPerMm = (er: number, sign: number): number => {
    // Thick copper is like a wider sheet, but across a narrow gap its walls face each other.
    const edgeMm = (hammerstadJensen(widthMm / heightMm, er, copperMm / heightMm).uEff * heightMm - widthMm) / 2;
    const innerMm = gapMm / 2 - (edgeMm * gapMm) / (gapMm + heightMm + 2 * edgeMm);
    const outerMm = gapMm / 2 + widthMm + edgeMm;
    const [[own, mutual]] = capacitancePerMm(
      [{ thicknessMm: heightMm, er, tanD: 0 }],
      [
        { conductor: 0, level: 1, fromMm: -outerMm, toMm: -innerMm },
        { conductor: 1, level: 1, fromMm: innerMm, toMm: outerMm },
      ],
      16,
    );
    return own + sign * mutual + ((1 - sign) * EPS0_F_PER_MM * copperMm) / gapMm;
  };
  const mode = (sign: number): Mode => {
    const filled = faradsPerMm(substrate.er, sign);
    const empty = faradsPerMm(1, sign);
    const still = { impedanceOhm: 1 / (LIGHT_MM_PER_S * Math.sqrt(filled * empty)), erEff: filled / empty };
    const u = ((sign > 0 ? 2 : 1) * widthMm) / heightMm;
    return kirschningJansen(still, u, substrate.er, (hz / 1e9) * heightMm);
  };
  return [mode(1), mode(-1)];
}

function arithmeticGeometricMean(k: number): number {
  let [a, b] = [1, k];
  for (let round = 0; round < 12; round++) [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
  return a;
}

/** K(k) / K(k′), of the complete elliptic integrals. */
const ellipticRatio = (k: number): number => arithmeticGeometricMean(k) / arithmeticGeometricMean(Math.sqrt(1 - k * k));

/** A coplanar line, by conformal mapping (Ghione and Naldi), with Gupta's widening for its thickness. Static. */
export function coplanarMode(substrate: Substrate, widthMm: number, gapMm: number, isBacked: boolean): Mode {
  const { er, heightMm, copperMm } = substrate;
  const wideningMm =
    copperMm > 0 ? ((1.25 * copperMm) / Math.PI) * (1 + Math.log((4 * Math.PI * widthMm) / copperMm)) : 0;
  const thin = ellipticRatio(widthMm / (widthMm + 2 * gapMm));
  const grownMm = Math.min(Math.max(0, wideningMm), gapMm / 2);
  const thick = ellipticRatio((widthMm + grownMm) / (widthMm + 2 * gapMm - grownMm));
  const mapped = (mm: number): number => (isBacked ? Math.tanh : Math.sinh)((Math.PI * mm) / (4 * heightMm));
  const below = ellipticRatio(mapped(widthMm) / mapped(widthMm + 2 * gapMm));
  const empty = 2 * thick + (isBacked ? below - thin : 0);
  const erEff = 1 + ((er - 1) * below) / empty;
  return { impedanceOhm: FREE_SPACE_OHM / (2 * empty * Math.sqrt(erEff)), erEff };
}
