import { range, sum } from '../../../math/arrays.js';
import { besselJ0 } from '../../../math/bessel.js';
import { add, type Complex, complex, div, exp, mul, ONE, scale, sqrt, sub, ZERO } from '../../../math/complex.js';
import { type ComplexMatrix, inverse, matrix } from '../../../math/complex-matrix.js';
import type { Medium } from '../../../statics/medium.js';
import type { Pause } from '../machine/pause.js';

// What the full-wave Green's functions of the stack add to the static ones. It is smooth, so a table in the distance
// serves. Each is an impedance over jk₀, in the units of static-fill.ts, with wavenumbers in rad/mm.

/** The lowest and the highest level of an upright current. */
export type Span = readonly [number, number];

export interface Stack {
  readonly medium: Medium;
  /** Each foil's level. */
  readonly levels: readonly number[];
  readonly spans: readonly Span[];
}

/** For each wavenumber a real and an imaginary table; each has every pair of kinds over `samples` distances. */
export interface SmoothKernels {
  /** The kinds are the foils' charges, and then the spans' currents. */
  readonly charge: Float64Array;
  /** The kinds are the foils. */
  readonly current: Float64Array;
  /** Samples for each unit of the distance's square root. */
  readonly perRoot: number;
  readonly samples: number;
}

/** The voltage at each level, from 1 up, for a unit current into each: the stack as transmission lines. */
function impedances(
  medium: Medium,
  gamma: (er: number) => Complex,
  admittance: (er: number) => Complex,
): ComplexMatrix {
  const nodes = matrix(medium.length, medium.length, () => ZERO);
  nodes[medium.length - 1][medium.length - 1] = admittance(1);
  medium.forEach(({ er, thicknessMm }, i) => {
    const decay = exp(scale(gamma(er), -thicknessMm));
    const common = div(admittance(er), sub(ONE, mul(decay, decay)));
    const own = mul(common, add(ONE, mul(decay, decay)));
    nodes[i][i] = add(nodes[i][i], own);
    if (i === 0) return;
    nodes[i - 1][i - 1] = add(nodes[i - 1][i - 1], own);
    nodes[i][i - 1] = scale(mul(common, decay), -2);
    nodes[i - 1][i] = nodes[i][i - 1];
  });
  return inverse(nodes);
}

const total = (values: readonly Complex[]): Complex => values.reduce(add, ZERO);
const form = (a: readonly Complex[], m: ComplexMatrix, b: readonly Complex[]): Complex =>
  total(m.map((row, i) => mul(a[i], total(row.map((value, j) => mul(value, b[j]))))));

/** The static inductance between two uprights in air over the ground. */
function staticUprights(medium: Medium, a: Span, b: Span, k: Complex): Complex {
  const [[a0, a1], [b0, b1]] = [a, b].map((span) =>
    span.map((level) => sum(medium.slice(0, level).map((slab) => slab.thicknessMm))),
  );
  const f = (u: number): Complex => add(exp(scale(k, -Math.abs(u))), scale(k, Math.abs(u)));
  const pair = (from: number, to: number): Complex => sub(add(f(a1 - from), f(a0 - to)), add(f(a1 - to), f(a0 - from)));
  return div(add(pair(b0, b1), pair(-b1, -b0)), scale(mul(k, mul(k, k)), 2));
}

/** The spectra at transverse wavenumber k: the charge table's entries, and then the current table's. */
function spectra({ medium, levels, spans }: Stack, k0: number, k: Complex): Complex[] {
  const k2 = mul(k, k);
  const gamma2 = (er: number): Complex => sub(k2, complex(k0 * k0 * er));
  const gamma = (er: number): Complex => sqrt(gamma2(er));
  const te = impedances(medium, gamma, gamma);
  const tm = impedances(medium, gamma, (er) => div(complex(-k0 * k0 * er), gamma(er)));
  const air = impedances(
    medium,
    () => k,
    () => k,
  );
  const still = impedances(
    medium,
    () => k,
    (er) => scale(k, -k0 * k0 * er),
  );
  const charges = matrix(medium.length, medium.length, (i, j) => div(sub(tm[i][j], te[i][j]), k2));

  // An upright's ends are charged like any cell, which the charge kernel already covers. These are what remains.
  const at = (level: number): Complex[] => medium.map((_, i) => complex(Number(i + 1 === level)));
  const slabs = ([from, to]: Span): number[] => range(to - from).map((n) => from + n);
  const ends = (span: Span): Complex[] => at(span[1]).map((value, i) => sub(value, at(span[0])[i]));
  const sources = (span: Span): Complex[] =>
    medium.map((_, i) => total(slabs(span).map((n) => div(ends([n, n + 1])[i], gamma2(medium[n].er)))));
  const cross = (node: readonly Complex[], span: Span): Complex =>
    sub(form(node, charges, ends(span)), form(node, tm, sources(span)));
  const uprights = (a: Span, b: Span): Complex =>
    total([
      mul(k2, form(sources(a), tm, sources(b))),
      ...slabs(a).flatMap((n) =>
        slabs(b).includes(n) ? div(complex(medium[n].thicknessMm), gamma2(medium[n].er)) : [],
      ),
      cross(ends(a), b),
      cross(ends(b), a),
      scale(add(form(ends(a), charges, ends(b)), staticUprights(medium, a, b, k)), -1),
    ]);

  const kinds: readonly (number | Span)[] = [...levels, ...spans];
  const between = (a: number | Span, b: number | Span): Complex => {
    if (typeof a !== 'number') return typeof b === 'number' ? cross(at(b), a) : uprights(a, b);
    return typeof b === 'number' ? sub(charges[a - 1][b - 1], still[a - 1][b - 1]) : cross(at(a), b);
  };
  const lower = kinds.map((a, i) => kinds.slice(0, i + 1).map((b) => between(a, b)));
  return [
    ...kinds.flatMap((_, i) => kinds.map((__, j) => lower[Math.max(i, j)][Math.min(i, j)])),
    ...levels.flatMap((a) => levels.map((b) => sub(te[a - 1][b - 1], air[a - 1][b - 1]))),
  ];
}

const GAUSS = [0.1834346425, 0.5255324099, 0.7966664774, 0.9602898565].flatMap((x, n) =>
  [-x, x].map((place) => ({
    share: (1 + place) / 2,
    weight: [0.3626837834, 0.3137066459, 0.2223810345, 0.1012285363][n] / 2,
  })),
);
/** Far away only the long waves matter, so the spectrum is faded out where kρ passes this. */
const FADE_RAD = 40;

/** Sommerfeld's path, lifted over the branch point and the surface-wave poles, as points and weights. */
function contour(lowestK0: number, lastPole: number, reachMm: number, cutOff: number): { k: Complex; dk: Complex }[] {
  const lift = Math.min(0.3 * lastPole, 2 / reachMm);
  const corners = [ZERO];
  for (let rise = Math.min(lift, lowestK0) / 2; rise < lift; rise *= 2.5) corners.push(complex(rise, rise));
  const steps = Math.ceil(lastPole / lift / 2);
  for (let n = 0; n <= steps; n++) corners.push(complex(lift + (n * lastPole) / steps, lift));
  for (
    let k = lastPole + 2 * lift;
    k < 2.2 * cutOff;
    k += Math.min(0.5 * k, Math.max(6 / reachMm, (8 * (k - 2 * lastPole)) / FADE_RAD))
  )
    corners.push(complex(k));
  return corners.slice(1).flatMap((end, n) => {
    const step = sub(end, corners[n]);
    return GAUSS.map(({ share, weight }) => ({ k: add(corners[n], scale(step, share)), dk: scale(step, weight) }));
  });
}

export async function smoothKernels(
  stack: Stack,
  wavenumbers: readonly number[],
  reachMm: number,
  pause: Pause,
): Promise<SmoothKernels> {
  const lastPole = 1.1 * Math.max(...wavenumbers) * Math.sqrt(Math.max(...stack.medium.map((slab) => slab.er)));
  const cutOff = Math.max(4 * lastPole, 16 / sum(stack.medium.map((slab) => slab.thicknessMm)));
  const path = contour(Math.min(...wavenumbers), lastPole, reachMm, cutOff);
  // The tables are read along straight lines, so their farthest steps must stay a small part of a wavelength.
  const samples = Math.max(160, Math.ceil(14 * Math.max(...wavenumbers) * reachMm));
  const perRoot = (samples - 1) / Math.sqrt(reachMm);
  const transforms: { re: Float64Array; im: Float64Array }[] = [];
  for (let n = 0; n < samples; n++) {
    await pause();
    const rho = (n / perRoot) ** 2;
    const fade = 1 / Math.hypot(1 / cutOff, rho / FADE_RAD);
    const excess = (k: Complex): number => Math.max(0, k.re - 1.5 * lastPole) / fade;
    const weights = path
      .filter(({ k }) => excess(k) < 2)
      .map(({ k, dk }) => scale(mul(mul(k, dk), besselJ0(scale(k, rho))), 2 * Math.exp(-(excess(k) ** 4))));
    transforms.push({ re: Float64Array.from(weights, (w) => w.re), im: Float64Array.from(weights, (w) => w.im) });
  }

  const sizes = [(stack.levels.length + stack.spans.length) ** 2, stack.levels.length ** 2];
  const [charge, current] = sizes.map((size) => new Float64Array(2 * wavenumbers.length * size * samples));
  for (const [node, k0] of wavenumbers.entries()) {
    await pause();
    const values = path.map(({ k }) => spectra(stack, k0, k));
    for (let entry = 0; entry < sizes[0] + sizes[1]; entry++) {
      const [table, size, own] = entry < sizes[0] ? [charge, sizes[0], entry] : [current, sizes[1], entry - sizes[0]];
      const [a, b] = [
        Float64Array.from(values, (all) => all[entry].re),
        Float64Array.from(values, (all) => all[entry].im),
      ];
      transforms.forEach(({ re, im }, n) => {
        let [real, imaginary] = [0, 0];
        for (let p = 0; p < re.length; p++) {
          real += re[p] * a[p] - im[p] * b[p];
          imaginary += re[p] * b[p] + im[p] * a[p];
        }
        table[(2 * node * size + own) * samples + n] = real;
        table[((2 * node + 1) * size + own) * samples + n] = imaginary;
      });
    }
  }
  return { charge, current, perRoot, samples };
}
