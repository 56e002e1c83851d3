// The static problem: the elastance P of the cells, and the inductance L of the patches and the uprights.
import { DesignError } from '../../../errors.js';
import { range } from '../../../math/arrays.js';
import type { StaticKernels } from '../greens/static-kernels.js';
import { type Columns, Factor } from '../machine/cholesky.js';
import { machine } from '../machine/machine.js';
import { type Doubles, doubles, type Floats, floats, padded } from '../machine/matrix.js';
import type { Pause } from '../machine/pause.js';
import { dot, dots } from '../machine/products.js';
import { CELLS, type Incidence } from '../mesh/members.js';
import type { Placed } from '../mesh/placed.js';
import { patchInductances } from './rooftops.js';
import { Rectangles } from './static-fill.js';
import { uprightInductances } from './uprights.js';

/**
 * What the factorisation may leave out, tried in turn. Each goes times the square of the shift in radians over the copper's
 * height, since a loop of current is held by that shift alone.
 */
const TOLERANCES = [5e-5, 5e-7, 0];
/** Of a solve, as a share of its energy. */
const MOST_ERROR = 2e-5;

/** It lasts as long as the caller's scope. Vectors are rows. */
export class StaticMatrix {
  private constructor(
    readonly unknowns: number,
    private readonly incidence: Incidence,
    /** For each block of members. */
    private readonly blocks: readonly Floats[],
    private readonly unitMm: number,
  ) {}

  static async of(at: Placed, { unitMm, charge, current }: StaticKernels, pause: Pause): Promise<StaticMatrix> {
    const { mesh } = at;
    const patches = await patchInductances(at, new Rectangles(mesh, at.currents, unitMm), current, pause);
    const cells = await new Rectangles(mesh, at.charges, unitMm).matrix(charge, pause);
    const uprights = floats(at.uprights.length, at.uprights.length).load(uprightInductances(at.uprights).values);
    return new StaticMatrix(mesh.unknowns, mesh.incidence, [cells, ...patches, uprights], unitMm);
  }

  /** Of some vectors of the members. */
  blockOf(members: Doubles, block: number): Doubles {
    return members.part(0, members.rows, this.incidence.offsets[block], this.blocks[block].columns);
  }

  /** The amperes in each member, from those of the unknowns. */
  onMembers(unknowns: Doubles, out: Doubles): Doubles {
    const { starts, members, amperes } = this.incidence;
    for (let r = 0; r < unknowns.rows; r++) {
      const source = unknowns.row(r);
      const target = out.row(r);
      for (let i = 0; i < this.unknowns; i++)
        for (let e = starts[i]; e < starts[i + 1]; e++) target[members[e]] += amperes[e] * source[i];
    }
    return out;
  }

  /** Adds the volts that drive each unknown, from the cells' potentials and any fluxes that follow them. */
  drivesOf(potentials: Doubles, out: Doubles): Doubles {
    const { starts, members, amperes } = this.incidence;
    for (let r = 0; r < out.rows; r++) {
      const source = potentials.row(r);
      const target = out.row(r);
      for (let i = 0; i < this.unknowns; i++)
        for (let e = starts[i]; e < starts[i + 1]; e++)
          if (members[e] < source.length) target[i] += amperes[e] * source[members[e]];
    }
    return out;
  }

  /** Writes the potentials or the fluxes that one block's members make on each other. */
  apply(block: number, members: Doubles, out: Doubles): void {
    machine().scope(() => {
      const single = floats(members.rows, members.columns);
      for (let r = 0; r < members.rows; r++) single.row(r).set(members.row(r));
      const fields = dots(single, this.blocks[block]);
      for (let r = 0; r < members.rows; r++) out.row(r).set(fields.row(r));
    });
  }

  private columnsOf(shift: number): Columns {
    const m = machine();
    const { offsets, starts, members, amperes } = this.incidence;
    const size = padded(this.unknowns);
    const rows = new Float64Array(4 * offsets[4]);
    this.blocks.forEach(({ address, strideBytes, columns }, b) => {
      for (let r = 0; r < columns; r++)
        rows.set([address + r * strideBytes, offsets[b], columns, b === CELLS ? 1 : shift], 4 * (offsets[b] + r));
    });
    const entries = new Float32Array(m.buffer);
    const diagonal = new Float64Array(size).fill(1, this.unknowns);
    for (let i = 0; i < this.unknowns; i++)
      for (let e = starts[i]; e < starts[i + 1]; e++)
        for (let f = starts[i]; f < starts[i + 1]; f++) {
          const row = 4 * members[e];
          const column = members[f] - rows[row + 1];
          if (column >= 0 && column < rows[row + 2])
            diagonal[i] += amperes[e] * amperes[f] * rows[row + 3] * entries[rows[row] / 4 + column];
        }
    const sparse = [m.putIntegers(starts), m.putIntegers(members), m.putDoubles(amperes), m.putDoubles(rows)];
    const write = (panel: Doubles, first: number): void => {
      const tasks = Math.ceil(panel.columns / 8);
      m.run('assemble', tasks, panel.address, panel.strideBytes, first, size, ...sparse, offsets[4]);
      for (const k of range(panel.columns)) if (first + k >= this.unknowns) panel.row(k)[k] = 1;
    };
    return { size, diagonal, write };
  }

  /** The largest share of a solution's energy that is error, by one step of refinement. */
  private errorOf(factor: Factor, shift: number, drives: Doubles): number {
    const solved = (volts: Doubles): Doubles => factor.solve(doubles(volts.rows, volts.columns).copyFrom(volts));
    const currents = solved(drives);
    const members = this.onMembers(currents, doubles(drives.rows, this.incidence.offsets[4]));
    const fields = doubles(members.rows, members.columns);
    for (const block of range(4)) this.apply(block, this.blockOf(members, block), this.blockOf(fields, block));
    const cells = this.incidence.offsets[1];
    for (const r of range(fields.rows))
      fields.row(r).set(fields.row(r).map((value, k) => (k < cells ? -value : -shift * value)));
    const residuals = this.drivesOf(fields, doubles(drives.rows, drives.columns).copyFrom(drives));
    const errors = solved(residuals);
    return Math.max(
      ...range(drives.rows).map((r) => dot(errors.row(r), residuals.row(r)) / dot(currents.row(r), drives.row(r))),
    );
  }

  /**
   * Of P + k²·L, which is the static problem at an imaginary frequency. There it is real and positive definite. It is
   * checked on the given drives, and lasts as long as the caller's scope.
   */
  async factorised(k: number, drives: Doubles, pause: Pause): Promise<Factor> {
    const m = machine();
    const columns = this.columnsOf(k * k);
    for (const tolerance of TOLERANCES) {
      const start = m.allocate(0);
      const factor = await Factor.of(columns, tolerance * (k * this.unitMm) ** 2, pause);
      if (factor && (!factor.isCompressed || m.scope(() => this.errorOf(factor, k * k, drives)) < MOST_ERROR))
        return factor;
      m.freeFrom(start);
    }
    throw new DesignError("the solver's mesh of this board is singular. Try another --mesh.");
  }
}
