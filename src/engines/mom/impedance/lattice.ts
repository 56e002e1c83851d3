import { range } from '../../../math/arrays.js';
import type { Greens } from '../greens/greens.js';
import { type Matrix, machine, padded } from '../machine/machine.js';
import { AXES } from '../mesh/geometry.js';
import { ALONG_X, CELLS, UPRIGHTS } from '../mesh/mesh.js';
import type { Placed } from '../mesh/placed.js';
import type { Basis } from '../reduced/basis.js';
import { loaded } from '../reduced/basis.js';
import { moments } from './moments.js';
import { levelAt } from './static-fill.js';

const PER_WAVE = 20;
/** A kernel with a cusp sums over a square lattice as its integral does, if a point sees itself at a fifth of a step. */
const OWN_SPREAD = 0.02;

/**
 * The full-wave kernels are smooth, so they need far fewer points than the mesh has cells. Each cell is shared among
 * the nine nearest points of a coarse lattice, which keeps its moments up to the second.
 */
export class Lattice {
  private readonly stepMm: number;
  /** Each cell's nine points, and the place of the middle one in steps. */
  private readonly stencils: Int32Array;
  private readonly middles: Int32Array;
  /** As `applySmooth` takes them: the lattice's, and then the uprights'. */
  private readonly points: number[];
  private readonly size: number;

  constructor(
    at: Placed,
    private readonly greens: Greens,
  ) {
    const { foils } = at.solid;
    // The kernels also change over the height of the stack.
    this.stepMm = Math.min(greens.wavelengthMm / PER_WAVE, Math.max(2.5, 2 * foils[0].zMm));
    const [known, nodes]: [Map<number, number>, number[]] = [new Map(), []];
    const { extents, foils: own } = at.boxes[CELLS];
    [this.stencils, this.middles] = [new Int32Array(9 * own.length), new Int32Array(2 * own.length)];
    own.forEach((foil, k) => {
      const [i, j] = [0, 2].map((side) =>
        Math.round((extents[4 * k + side] + extents[4 * k + side + 1]) / 2 / this.stepMm),
      );
      this.middles.set([i, j], 2 * k);
      for (let n = 0; n < 9; n++) {
        const [u, v] = [i + (n % 3) - 1, j + Math.floor(n / 3) - 1];
        const key = (u * 2 ** 20 + v) * 16 + foil;
        if (!known.has(key))
          known.set(key, nodes.push(u * this.stepMm, v * this.stepMm, OWN_SPREAD * this.stepMm ** 2, foil, 1) / 5 - 1);
        this.stencils[9 * k + n] = known.get(key) as number;
      }
    });
    const uprights = at.uprights.flatMap(({ at: [x, y], side, widthMm, diameterMm, bottomMm, topMm }) => {
      const span = greens.spans.findIndex(
        ([from, to]) => from === levelAt(at.solid, bottomMm) && to === levelAt(at.solid, topMm),
      );
      return [x, y, widthMm ** 2 / 12 + diameterMm ** 2 * (side === undefined ? 0.25 : 0.047), foils.length + span, 1];
    });
    const filled = (own: number[]): number[] => [
      ...own,
      ...range(5 * padded(own.length / 5) - own.length).map(() => 0),
    ];
    this.size = padded(nodes.length / 5);
    this.points = [...filled(nodes), ...filled(uprights)];
  }

  private weights({ boxes }: Placed): Float64Array {
    const [{ extents }, all] = [boxes[CELLS], new Float64Array(this.stencils.length)];
    const shares = new Float64Array(6);
    for (let k = 0; k < all.length / 9; k++) {
      for (let axis = 0; axis < 2; axis++) {
        const from = extents[4 * k + 2 * axis] / this.stepMm;
        const to = extents[4 * k + 2 * axis + 1] / this.stepMm;
        const mean = (from + to) / 2 - this.middles[2 * k + axis];
        const square = mean * mean + (to - from) ** 2 / 12;
        shares[3 * axis] = (square - mean) / 2;
        shares[3 * axis + 1] = 1 - square;
        shares[3 * axis + 2] = (square + mean) / 2;
      }
      for (let n = 0; n < 9; n++) all[9 * k + n] = shares[n % 3] * shares[3 + Math.floor(n / 3)];
    }
    return all;
  }

  /** A block's patterns on the points. The uprights go with the cells, and stay where they were first placed. */
  sampled(at: Placed, basis: Basis, block: number): Matrix {
    const m = machine();
    const out = m.matrix(basis.size, block === CELLS ? this.points.length / 5 : this.size);
    m.scope(() => {
      const values = block === CELLS ? loaded(basis, CELLS) : moments(at, basis, AXES[block - ALONG_X], 1);
      const [weights, { stencils }, uprights] = [this.weights(at), this, loaded(basis, UPRIGHTS)];
      for (let r = 0; r < basis.size; r++) {
        const [row, own] = [out.row(r), values.row(r)];
        for (let k = 0, e = 0; e < stencils.length; k++)
          for (const end = e + 9; e < end; e++) row[stencils[e]] += weights[e] * own[k];
        if (block === CELLS) row.set(uprights.row(r), this.size);
      }
    });
    return out;
  }

  /** For each of `count` tables, the patterns times that kernel: all of it if `whole`, or else its lower half. */
  applied(x: Matrix, block: number, first: number, count: number, whole: boolean): Matrix {
    const m = machine();
    const { charge, current, samples, perRoot } = this.greens.smooth;
    const tables = block === CELLS ? charge : current;
    const each = tables.length / 2 / this.greens.wavenumbers.length;
    const out = m.matrix(count * x.rows, x.columns);
    const [points, own] = [
      m.putDoubles(this.points),
      m.putDoubles(tables.subarray(first * each, (first + count) * each)),
    ];
    m.run(
      'applySmooth',
      Math.ceil(x.columns / 16),
      x.columns,
      Number(whole),
      points,
      Math.sqrt(each / samples),
      own,
      count,
      samples,
      perRoot,
      x.rows,
      x.address,
      x.strideBytes,
      out.address,
    );
    return out;
  }
}
