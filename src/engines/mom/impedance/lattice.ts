import { range } from '../../../math/arrays.js';
import type { Greens } from '../greens/greens.js';
import type { SmoothKernels } from '../greens/sommerfeld.js';
import { levelAt } from '../greens/static-kernels.js';
import { machine } from '../machine/machine.js';
import { type Floats, floats, padded, Sparse } from '../machine/matrix.js';
import type { Placed } from '../mesh/placed.js';

/** A kernel with a cusp sums over a square lattice as its integral does, if a point sees itself at a fifth of a step. */
const OWN_SPREAD = 0.02;

/**
 * The full-wave kernels are smooth, so they need far fewer points than the mesh has cells. Each cell is shared among
 * the nine nearest points of a coarse lattice, which keeps its moments up to the second. Sources on it stand one below
 * another: the charges, the uprights' currents, and the moments along x and y. It lasts as long as the caller's scope.
 */
export class Lattice {
  private readonly stepMm: number;
  /** The place of each cell's middle point, in steps. */
  private readonly middles: Int32Array;
  private readonly fromCells: Sparse;
  /** The address of the points as `applySmooth` takes them: the lattice's, and then the uprights'. */
  private readonly points: number;
  private readonly size: number;
  private readonly withUprights: number;

  constructor(at: Placed, greens: Greens, stepMm = greens.latticeMm) {
    const { foils } = at.solid;
    const { cells } = at.mesh;
    this.stepMm = stepMm;
    this.middles = new Int32Array(2 * cells.length).map((_, k) =>
      Math.round((at.charges[2 * k] + at.charges[2 * k + 1]) / 2 / stepMm),
    );
    const known = new Map<number, number>();
    const points: number[] = [];
    const stencils = new Int32Array(9 * cells.length);
    for (let e = 0; e < stencils.length; e++) {
      const k = Math.floor(e / 9);
      const u = this.middles[2 * k] + (e % 3) - 1;
      const v = this.middles[2 * k + 1] + Math.floor((e % 9) / 3) - 1;
      const key = (u * 2 ** 13 + v) * 16 + cells[k].foil;
      if (!known.has(key))
        known.set(key, points.push(u * stepMm, v * stepMm, OWN_SPREAD * stepMm ** 2, cells[k].foil) / 4 - 1);
      stencils[e] = known.get(key) as number;
    }
    this.fromCells = new Sparse(
      stencils,
      stencils.map((_, e) => e / 9),
    );
    const uprights = at.uprights.flatMap(({ at: [x, y], side, widthMm, diameterMm, bottomMm, topMm }) => {
      const span = greens.spans.findIndex(
        ([from, to]) => from === levelAt(at.solid, bottomMm) && to === levelAt(at.solid, topMm),
      );
      return [x, y, widthMm ** 2 / 12 + diameterMm ** 2 * (side === undefined ? 0.25 : 0.047), foils.length + span];
    });
    this.size = padded(known.size);
    this.withUprights = this.size + padded(at.uprights.length);
    const all = machine().doubles(4 * this.withUprights);
    all.set(points);
    all.set(uprights, 4 * this.size);
    this.points = all.byteOffset;
  }

  /** Each cell's shares of its nine points. */
  weightsOf({ charges }: Placed): Float64Array {
    const all = new Float64Array((9 * charges.length) / 4);
    const shares = new Float64Array(6);
    for (let k = 0; k < charges.length / 4; k++) {
      for (let axis = 0; axis < 2; axis++) {
        const from = charges[4 * k + 2 * axis] / this.stepMm;
        const to = charges[4 * k + 2 * axis + 1] / this.stepMm;
        const mean = (from + to) / 2 - this.middles[2 * k + axis];
        const square = mean * mean + ((to - from) * (to - from)) / 12;
        shares[3 * axis] = (square - mean) / 2;
        shares[3 * axis + 1] = 1 - square;
        shares[3 * axis + 2] = (square + mean) / 2;
      }
      for (let j = 0; j < 3; j++) for (let i = 0; i < 3; i++) all[9 * k + 3 * j + i] = shares[i] * shares[3 + j];
    }
    return all;
  }

  /** Sources for `columns` vectors. The uprights stay where they were first placed. */
  sources(columns: number, uprights?: Floats): Floats {
    const out = floats(this.withUprights + 2 * this.size, columns);
    if (uprights) out.part(this.size, uprights.rows).copyFrom(uprights);
    return out;
  }

  /** Adds the cells' charges, and their moments along x and y, to such sources. */
  add(sources: Floats, weights: ArrayLike<number>, ofCells: readonly (Floats | undefined)[]): Floats {
    const starts = [0, this.withUprights, this.withUprights + this.size];
    ofCells.forEach((values, part) => {
      if (values) this.fromCells.addTimes(weights, values, sources.part(starts[part], this.size));
    });
    return sources;
  }

  /**
   * The sources' fields through `count` kernels from `first` on, side by side. Without `whole` they are halves F, where
   * Xᵀ·F and its transpose make Xᵀ·K·X.
   */
  fields(sources: Floats, kernels: SmoothKernels, first: number, count: number, whole: boolean): Floats {
    const m = machine();
    const out = floats(sources.rows, count * sources.columns, true);
    for (const part of range(2))
      m.scope(() => {
        const table = part ? kernels.current : kernels.charge;
        const points = part ? this.size : this.withUprights;
        const start = part * this.withUprights;
        m.run(
          'applySmooth',
          points / 4,
          points,
          Number(whole),
          this.points,
          Math.sqrt(table.length / kernels.samples / kernels.count),
          m.putFloats(table) + 4 * first,
          4 * kernels.count,
          count,
          kernels.samples,
          kernels.perRoot,
          1 + part,
          sources.columns,
          sources.part(start, 0).address,
          sources.strideBytes,
          out.part(start, 0).address,
          out.strideBytes,
        );
      });
    return out;
  }
}
