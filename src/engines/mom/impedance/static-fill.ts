import { groupBy, range, sum } from '../../../math/arrays.js';
import { MU0_H_PER_MM } from '../../../math/constants.js';
import type { Solid } from '../../../process/solid.js';
import { erAt } from '../../../process/solid.js';
import { type Image, images } from '../../../statics/images.js';
import type { Medium } from '../../../statics/medium.js';
import { filaments, wireInductance } from '../../../statics/partial-inductance.js';
import { mirror } from '../machine/algebra.js';
import { type Matrix, machine } from '../machine/machine.js';
import type { Pause } from '../machine/pause.js';
import { AXES } from '../mesh/geometry.js';
import type { Boxes, UprightShape } from '../mesh/placed.js';
import { returnShares } from './materials.js';

// Potentials are in units of 1/4πε₀, inductances of μ₀/4π, and lengths in mm.
//
// 1/r is a sum of Gaussians, and a Gaussian is a product of one in x and one in y. So the exact mean of a static
// kernel over two rectangles is a short dot product of two table rows, near or far and whatever their shapes.
// The numbers here are those of kernels/fill.ts.
const [GAUSSIANS, STEPS_PER_UNIT, REACH] = [18, 512, 4.25];
const LOG_STEP = 0.55;

/** The cubics through e^(−z²) − √π·z·erfc z, integrated inward from where it vanishes. Its second derivative is 2e^(−z²). */
function remainderTable(): Float64Array {
  const [h, steps] = [1 / STEPS_PER_UNIT, REACH * STEPS_PER_UNIT];
  const curvature = (z: number): number => 2 * Math.exp(-z * z);
  const table = new Float64Array(4 * steps);
  let [value, slope] = [0, 0];
  for (let n = steps - 1; n >= 0; n--) {
    const [lower, middle, upper] = [0, 0.5, 1].map((u) => curvature((n + u) * h));
    const [ownValue, ownSlope] = [
      value - h * slope + (h * h * (2 * middle + upper)) / 6,
      slope - (h * (lower + 4 * middle + upper)) / 6,
    ];
    table.set(
      [
        ownValue,
        h * ownSlope,
        3 * (value - ownValue) - h * (2 * ownSlope + slope),
        2 * (ownValue - value) + h * (ownSlope + slope),
      ],
      4 * n,
    );
    [value, slope] = [ownValue, ownSlope];
  }
  return table;
}
const REMAINDER = remainderTable();

/** A stack's static kernels between every two foils, as weights of the Gaussians. */
export interface StaticKernels {
  readonly rates: readonly number[];
  readonly charge: readonly number[];
  /** The imaginary part that the loss tangents add to `charge`. */
  readonly chargeLoss: readonly number[];
  readonly current: readonly number[];
  /** In squares: the resistance of the ground's return current, and of the copper's crowding toward its lower face. */
  readonly returnLoss: readonly number[];
}

export const mediumOfSolid = ({ blocks }: Solid, hz: number): Medium =>
  blocks.map((block) => ({ er: erAt(block, hz), tanD: block.tanD, thicknessMm: block.topMm - block.bottomMm }));
export const levelAt = ({ blocks }: Solid, zMm: number): number =>
  blocks.filter((block) => block.topMm <= zMm + 1e-9).length;

export function staticKernels(solid: Solid, hz: number): StaticKernels {
  const medium = mediumOfSolid(solid, hz);
  const levels = solid.foils.map((foil) => levelAt(solid, foil.zMm));
  const rates = range(GAUSSIANS).map((g) => (0.02 * Math.exp(LOG_STEP * g)) / solid.foils[0].zMm);
  // The last Gaussian also stands for all narrower ones.
  const weigh = (own: readonly Image[]): number[] =>
    rates.map((t, g) => {
      const tail = g === GAUSSIANS - 1 ? 1 / (1 - Math.exp(-LOG_STEP)) : 1;
      return (
        ((2 * LOG_STEP * t * tail) / Math.sqrt(Math.PI)) *
        sum(own.map(({ weight, depthMm }) => weight * Math.exp(-((t * depthMm) ** 2))))
      );
    });
  const weights = (stack: Medium): number[] => levels.flatMap((a) => levels.flatMap((b) => weigh(images(stack, a, b))));
  const charge = weights(medium);
  // A current's field at a depth d is that current spread by Poisson's kernel, d / 2π(ρ² + d²)^1.5.
  const spread = (depthMm: number, t: number): number =>
    (2 * LOG_STEP * depthMm * t ** 3 * Math.exp(-((t * depthMm) ** 2))) / Math.PI ** 1.5;
  const shares = returnShares(solid, hz);
  return {
    rates,
    charge,
    chargeLoss: weights(medium.map((slab) => ({ ...slab, er: slab.er * (1 + slab.tanD) }))).map(
      (value, k) => charge[k] - value,
    ),
    current: weights(medium.map((slab) => ({ ...slab, er: 1 }))),
    returnLoss: solid.foils.flatMap((a) =>
      solid.foils.flatMap((b) =>
        rates.map((t) => shares.once * spread(a.zMm + b.zMm, t) + shares.twice * spread(2 * (a.zMm + b.zMm), t)),
      ),
    ),
  };
}

/** The distinct intervals of some rectangles on each axis, and which of them each rectangle has. */
interface Indexing {
  readonly intervals: readonly Float64Array[];
  readonly indices: Int32Array;
}
const indexings = new WeakMap<Boxes, Indexing>();

function indexing(boxes: Boxes): Indexing {
  const { extents, foils } = boxes;
  const known = indexings.get(boxes);
  if (known) return known;
  const indices = new Int32Array(3 * foils.length);
  const intervals = AXES.map((axis) => {
    const [seen, own]: [Map<string, number>, number[]] = [new Map(), []];
    foils.forEach((foil, r) => {
      const [from, to] = [extents[4 * r + 2 * axis], extents[4 * r + 2 * axis + 1]];
      // Intervals that differ by under a hundredth of themselves, and 0.4 µm, share their means.
      const step = to - from > 0.04 ? 4e-4 : 1e-6;
      const key = `${Math.round(from / step)} ${Math.round(to / step)}`;
      if (!seen.has(key)) seen.set(key, own.push(from, to) / 2 - 1);
      indices[3 * r + axis] = seen.get(key) as number;
      indices[3 * r + 2] = foil;
    });
    return Float64Array.from(own);
  });
  indexings.set(boxes, { intervals, indices });
  return { intervals, indices };
}

/** The most entries of the table of means along y that are held at once. */
const TABLE_ENTRIES = 8e6;

/**
 * The potential coefficients of cells, or the partial inductances of the currents along one axis. With `nudge`, which
 * is added to x0, x1, y0 and y1, the rows are of moved rectangles and the columns of the unmoved.
 */
export async function fillPatches(
  pause: Pause,
  boxes: Boxes,
  rates: readonly number[],
  weights: readonly number[],
  nudge?: readonly number[],
): Promise<Matrix> {
  const [m, count] = [machine(), boxes.foils.length];
  const { intervals, indices } = indexing(boxes);
  const out = m.matrix(count, count, false);
  for (let r = 0; r < count; r++) out.row(r).fill(0, count);
  const [xCount, yCount] = intervals.map((own) => own.length / 2);
  // Intervals are numbered as they first appear, so the columns up to a row use only the first few.
  let most = 0;
  const used = range(count).map((r) => {
    most = Math.max(most, indices[3 * r] + 1);
    return nudge ? xCount : most;
  });
  const [xs, ys] = intervals.map((own) => m.putDoubles(own));
  const [xOwn, yOwn] = intervals.map((own, axis) =>
    m.putDoubles(own.map((mm, k) => mm + (nudge?.[2 * axis + (k % 2)] ?? 0))),
  );
  const [ratesAt, table] = [m.putDoubles([...rates, ...rates.map((t) => 1 / t)]), m.putDoubles(REMAINDER)];
  const [indicesAt, factors, weightsAt] = [m.putIntegers(indices), m.putDoubles(boxes.lengths), m.putDoubles(weights)];
  const step = Math.min(yCount, Math.floor(TABLE_ENTRIES / GAUSSIANS / yCount));
  const yMeans = m.doubles(step * yCount * GAUSSIANS, false).byteOffset;
  for (let first = 0; first < yCount; first += step) {
    m.run('meansTable', Math.min(step, yCount - first), yMeans, yOwn + 16 * first, ys, yCount, ratesAt, table);
    const own = range(count).filter((r) => indices[3 * r + 1] >= first && indices[3 * r + 1] < first + step);
    const rows: number[] = [];
    const jobs = [...groupBy(own, (r) => indices[3 * r])].flatMap(([x, group]) => [
      x,
      used[group[group.length - 1]],
      rows.length,
      rows.push(...group),
    ]);
    const [jobsAt, rowsAt, foils] = [m.putIntegers(jobs), m.putIntegers(rows), Math.sqrt(weights.length / GAUSSIANS)];
    const whole = nudge ? count : 0;
    await m.runLong(
      pause,
      Math.ceil((own.length * count) / 1e7),
      'fillStatic',
      jobs.length / 4,
      out.address,
      out.strideBytes,
      whole,
      jobsAt,
      rowsAt,
      indicesAt,
      factors,
      xOwn,
      xs,
      yMeans,
      first,
      yCount,
      weightsAt,
      foils,
      ratesAt,
      table,
    );
  }
  m.free({ address: xs });
  if (!nudge) mirror(out);
  return out;
}

function uprightMutual(a: UprightShape, b: UprightShape): number {
  const withImage = (apart: number): number =>
    filaments(a.bottomMm, a.topMm, b.bottomMm, b.topMm, apart) +
    filaments(a.bottomMm, a.topMm, -b.topMm, -b.bottomMm, apart);
  if (a.side !== undefined && b.side !== undefined && a.wire === b.wire) {
    // The angle between points of two quarters is spread as a triangle about that between their centres.
    const turns = a.side === b.side ? 0 : a.side >> 1 === b.side >> 1 ? 0.5 : 0.25;
    const shares = range(24).map((k) => (k - 11.5) / 12);
    return sum(
      shares.map(
        (u) => ((1 - Math.abs(u)) / 12) * withImage(a.diameterMm * Math.abs(Math.sin(Math.PI * (turns + u / 4)))),
      ),
    );
  }
  if (a === b && a.diameterMm > 0) return wireInductance(a.bottomMm, a.topMm, a.diameterMm);
  const apartMm = Math.hypot(a.at[0] - b.at[0], a.at[1] - b.at[1]);
  if (a.axis === undefined || a.axis !== b.axis || a.at[a.axis] !== b.at[a.axis])
    return withImage(Math.max(apartMm, a.diameterMm / 4, b.diameterMm / 4));
  // Two columns of one sheet: the logarithm's mean is exact, and the smooth rest is taken at the mean distance.
  const [dy, outer, inner] = [apartMm, (a.widthMm + b.widthMm) / 2, (a.widthMm - b.widthMm) / 2];
  const f = (u: number): number => u * u * (Math.log(u * u + 1e-300) / 4 - 0.75);
  const meanLog = (f(dy + outer) + f(dy - outer) - f(dy + inner) - f(dy - inner)) / (a.widthMm * b.widthMm);
  const typical = a === b ? a.widthMm / 3 : Math.abs(dy);
  return withImage(typical) + (MU0_H_PER_MM / (2 * Math.PI)) * a.topMm * (Math.log(typical) - meanLog);
}

export function fillUprights(shapes: readonly UprightShape[]): Matrix {
  const out = machine().matrix(shapes.length, shapes.length);
  shapes.forEach((a, i) => {
    out.row(i).set(shapes.slice(0, i + 1).map((b) => (4 * Math.PI * uprightMutual(a, b)) / MU0_H_PER_MM));
  });
  mirror(out);
  return out;
}
