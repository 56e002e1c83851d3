// Sommerfeld's integrals of the spectra. What they give is smooth, so a table in the distance serves.
import { sum } from '../../../math/arrays.js';
import { besselJ0 } from '../../../math/bessel.js';
import { add, type Complex, complex, mul, scale, sub, ZERO } from '../../../math/complex.js';
import { machine } from '../machine/machine.js';
import { doubles, padded } from '../machine/matrix.js';
import type { Pause } from '../machine/pause.js';
import { addProduct } from '../machine/products.js';
import { type Stack, spectraAt } from './spectra.js';

/** A table holds, for every pair of kinds and each of `samples` distances, `count` kernels. */
export interface SmoothKernels {
  /** The kinds are the foils' charges, and then the spans' currents. */
  readonly charge: Float32Array;
  /** The kinds are the foils. */
  readonly current: Float32Array;
  /** A real and an imaginary one for each wavenumber, and zeros out to a multiple of 4. */
  readonly count: number;
  /** Samples for each unit of the distance's square root. */
  readonly perRoot: number;
  readonly samples: number;
}

const GAUSS = [0.1834346425, 0.5255324099, 0.7966664774, 0.9602898565].flatMap((x, n) =>
  [-x, x].map((place) => ({
    share: (1 + place) / 2,
    weight: [0.3626837834, 0.3137066459, 0.2223810345, 0.1012285363][n] / 2,
  })),
);
/** Far away only the long waves matter, so the spectrum is faded out where kρ passes this. */
const FADE_RAD = 40;

type Path = readonly { readonly k: Complex; readonly dk: Complex }[];

/** Sommerfeld's path, lifted over the branch point and the surface-wave poles, as points and weights. */
function contour(lowestK0: number, lastPole: number, reachMm: number, cutOff: number): Path {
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

function writeWeights(out: Float64Array, path: Path, rhoMm: number, lastPole: number, cutOff: number): void {
  const fade = 1 / Math.hypot(1 / cutOff, rhoMm / FADE_RAD);
  for (let p = 0; p < path.length; p++) {
    const { k, dk } = path[p];
    const excess = Math.max(0, k.re - 1.5 * lastPole) / fade;
    if (excess >= 2) continue;
    const weight = mul(mul(k, dk), besselJ0(k.re * rhoMm, k.im * rhoMm));
    const faded = excess === 0 ? 2 : 2 * Math.exp(-excess * excess * excess * excess);
    out[2 * p] = faded * weight.re;
    out[2 * p + 1] = faded * weight.im;
  }
}

function writeBlocks(out: Float64Array, first: number, width: number, step: number, values: readonly Complex[]): void {
  for (let n = 0, at = first; n < values.length; n++, at += step) {
    const { re, im } = values[n];
    out[at] = re;
    out[at + 1] = im;
    out[at + width] = -im;
    out[at + width + 1] = re;
  }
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
  const count = padded(2 * wavenumbers.length);
  const kinds = [stack.levels.length + stack.spans.length, stack.levels.length];
  const triangles = kinds.map((side) => (side * (side + 1)) / 2);
  const width = count * sum(triangles);
  // As real matrices: a weight is a row's pair of entries, and a spectrum a block of two by two.
  const depth = padded(2 * path.length);
  const weights = new Float64Array(samples * depth);
  for (let n = 0; n < samples; n++) {
    await pause();
    writeWeights(weights.subarray(n * depth), path, (n / perRoot) ** 2, lastPole, cutOff);
  }
  const spectra = new Float64Array(depth * width);
  for (let p = 0; p < path.length; p++) {
    await pause();
    const spectraFor = spectraAt(stack, path[p].k);
    for (let node = 0; node < wavenumbers.length; node++)
      writeBlocks(spectra, 2 * p * width + 2 * node, width, count, spectraFor(wavenumbers[node]));
  }

  const [charge, current] = machine().scope(() => {
    const integrals = doubles(samples, width);
    addProduct(integrals, doubles(samples, depth).load(weights), doubles(depth, width).load(spectra));
    const values = new Float32Array(integrals.values);
    return kinds.map((side, which) => {
      const table = new Float32Array(side * side * samples * count);
      for (let pair = 0; pair < side * side; pair++) {
        const [low, high] = [Math.floor(pair / side), pair % side].sort((a, b) => a - b);
        const column = count * (which * triangles[0] + (high * (high + 1)) / 2 + low);
        for (let n = 0; n < samples; n++)
          for (let t = 0; t < count; t++) table[(pair * samples + n) * count + t] = values[n * width + column + t];
      }
      return table;
    });
  });
  return { charge, current, count, perRoot, samples };
}
