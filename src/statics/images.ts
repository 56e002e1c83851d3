import { logspace, sum } from '../math/arrays.js';
import { solveVector } from '../math/linear.js';
import { heightMm, type Medium } from './medium.js';

/** A charge q at one level gives the potential Σ weight·q / (4πε₀·√(ρ² + depth²)) at another. */
export interface Image {
  readonly weight: number;
  readonly depthMm: number;
}

const IMAGES = 12;

/** 2kε₀ times the spectral potential at level `to` of a unit charge at level `from` ≤ `to`. It is 1 in free space. */
function spectralKernel(medium: Medium, from: number, to: number, k: number): number {
  const through = (load: number, slab: number): number => {
    const { er, thicknessMm } = medium[slab];
    const t = Math.tanh(k * thicknessMm);
    return Number.isFinite(load) ? (er * (load + er * t)) / (er + load * t) : er / t;
  };
  let [below, above, transfer] = [Number.POSITIVE_INFINITY, 1, 1];
  for (let slab = 0; slab < from; slab++) below = through(below, slab);
  for (let slab = medium.length - 1; slab >= from; slab--) {
    const kt = k * medium[slab].thicknessMm;
    if (slab < to) transfer /= Math.cosh(kt) + (above / medium[slab].er) * Math.sinh(kt);
    above = through(above, slab);
  }
  return (2 * transfer) / (above + below);
}

function fitImages(medium: Medium, from: number, to: number): Image[] {
  const direct = heightMm(medium, to) - heightMm(medium, from);
  if (medium.every((slab) => slab.er === 1)) {
    return [
      { weight: 1, depthMm: direct },
      { weight: -1, depthMm: heightMm(medium, to) + heightMm(medium, from) },
    ];
  }
  const thinnest = Math.min(...medium.map((slab) => slab.thicknessMm));
  const total = heightMm(medium, medium.length);
  const depths = [0, ...logspace(1.5 * thinnest, 24 * total, IMAGES - 1)].map((depth) => depth + direct);
  const ks = logspace(0.01 / total, 12 / thinnest, 8 * IMAGES);
  // The weights sum to zero, as the ground plane demands; small k is weighted up so that the far field is right.
  const emphasis = ks.map((k) => 1 / Math.tanh(k * total));
  const last = depths[IMAGES - 1];
  const weights = solveVector(
    ks.map((k, i) => depths.slice(0, -1).map((depth) => emphasis[i] * (Math.exp(-k * depth) - Math.exp(-k * last)))),
    ks.map((k, i) => emphasis[i] * spectralKernel(medium, from, to, k)),
  );
  return [...weights, -sum(weights)].map((weight, i) => ({ weight, depthMm: depths[i] }));
}

/** By the stack's figures, since equal stacks are made again and again. */
const byFigures = new Map<string, Image[][]>();
const MOST_STACKS = 200;
const byIdentity = new WeakMap<Medium, Image[][]>();

function imagesOf(medium: Medium): Image[][] {
  const key = medium.map(({ er, thicknessMm }) => `${er} ${thicknessMm}`).join();
  const known = byFigures.get(key) ?? [];
  if (byFigures.size >= MOST_STACKS) byFigures.clear();
  byFigures.set(key, known);
  byIdentity.set(medium, known);
  return known;
}

/** The static Green's function between two levels of a grounded stack, as real images fitted in the spectral domain. */
export function images(medium: Medium, levelA: number, levelB: number): readonly Image[] {
  const from = Math.min(levelA, levelB);
  const to = Math.max(levelA, levelB);
  const known = byIdentity.get(medium) ?? imagesOf(medium);
  const pair = (to * (to + 1)) / 2 + from;
  known[pair] ??= fitImages(medium, from, to);
  return known[pair];
}
