// Finds a Krylov basis by block Lanczos on the static problem. One factorisation serves the whole band.
//
// The iteration runs on the cells' charges, and its vectors are the currents that their potentials drive. Run on the
// currents themselves, it would let rounding grow into loops, which look for a few steps like resonances in the band.
import { linspace, range } from '../../../math/arrays.js';
import { abs, sub } from '../../../math/complex.js';
import type { ComplexMatrix } from '../../../math/complex-matrix.js';
import type { Band } from '../../../network/band.js';
import type { StaticMatrix } from '../impedance/static-matrix.js';
import type { Factor } from '../machine/cholesky.js';
import { machine } from '../machine/machine.js';
import { type Doubles, doubles, Matrix, padded } from '../machine/matrix.js';
import type { Pause } from '../machine/pause.js';
import { addProduct, dot, dots, product } from '../machine/products.js';
import { ALONG_X, ALONG_Y, CELLS, UPRIGHTS } from '../mesh/members.js';
import type { Placed } from '../mesh/placed.js';
import type { Basis } from './basis.js';
import { Evaluator, forAnyValues, type Reduced, wavenumber } from './model.js';

const BLOCK = 4;
const MOST_VECTORS = 480;
/** A charge with less than this share of itself left beside the others is only their rounding. */
const LEAST_NEW_CHARGE = 1e-5;
/** The same for a current, which also has the factor's error. */
const LEAST_NEW_CURRENT = 1e-3;

/** The static problem on a basis in which its inductance is the unit matrix. */
export interface StaticModel extends Pick<Reduced, 'size' | 'ports' | 'loads' | 'impedancesOhm'> {
  readonly elastance: Float64Array;
}

export interface Found {
  readonly basis: Basis;
  readonly model: StaticModel;
  /** The largest change in S that the last vectors made. */
  readonly error: number;
}

/** One volt on every current of a block. A strip one cell wide has none across it, and any drive but zero serves there. */
function smoothDrive({ mesh }: Placed, block: number): number[] {
  const { offsets, starts, members } = mesh.incidence;
  const isWithin = (member: number): boolean => member >= offsets[block] && member < offsets[block + 1];
  const drive = range(mesh.unknowns).map((k) => Number(members.subarray(starts[k], starts[k + 1]).some(isWithin)));
  return drive.includes(1) ? drive : drive.map((_, k) => Math.cos(k * k));
}

/** The unknowns that cross each port, and then each chip. */
const gapsOf = ({ mesh }: Placed): (readonly number[])[] => [...mesh.ports, ...mesh.films];

/** Ports and chips start the search. Spare rows get smooth drives, which reach resonances that only radiation excites. */
function seedDrives(at: Placed, first: number): Doubles {
  const gaps = gapsOf(at).slice(first);
  const drives = doubles(BLOCK, at.mesh.unknowns);
  for (const r of range(BLOCK)) {
    if (r < gaps.length) for (const unknown of gaps[r]) drives.row(r)[unknown] = 1;
    else drives.row(r).set(smoothDrive(at, ALONG_X + (r % 2)));
  }
  return drives;
}

/** Combinations of vectors that are orthonormal, from their Gram matrix. Each in turn is kept if enough of it is new. */
function orthonormalCombinations(gram: readonly Float64Array[], order: readonly number[]): Float64Array[] {
  const rows: Float64Array[] = [];
  const images: Float64Array[] = [];
  for (const k of order) {
    const row = new Float64Array(gram.length);
    row[k] = 1;
    for (let pass = 0; pass < 2; pass++)
      for (let n = 0; n < rows.length; n++) {
        const share = dot(images[n], row);
        const other = rows[n];
        for (let i = 0; i < row.length; i++) row[i] -= share * other[i];
      }
    const image = row.map((_, i) => dot(gram[i], row));
    const square = dot(image, row);
    // Each vector that it takes to cancel this one brings its own error.
    const cancelled = row.reduce((total, share, i) => total + share * share * gram[i][i], 0);
    if (!(square > LEAST_NEW_CURRENT ** 2 * cancelled)) continue;
    rows.push(row.map((value) => value / Math.sqrt(square)));
    images.push(image.map((value) => value / Math.sqrt(square)));
  }
  return rows;
}

class Lanczos {
  size = 0;
  /** How many of the charges are not empty. */
  chargeCount = 0;
  readonly most: number;
  private readonly gaps: readonly (readonly number[])[];
  readonly seeds: number;
  /** A row for each vector, over the members. */
  private readonly currents: Doubles;
  /** Their charges made orthonormal, and those charges' potentials. */
  private readonly charges: Doubles;
  private readonly potentials: Doubles;
  /** Each vector's current through each gap. */
  private readonly throughGaps: number[][];
  /** Between the vectors; and each one's share of each charge. */
  private readonly inductance: Float64Array[] = [];
  private readonly shares: Float64Array[] = [];

  constructor(
    private readonly at: Placed,
    private readonly matrix: StaticMatrix,
    private readonly factor: Factor,
  ) {
    const { mesh } = at;
    this.gaps = gapsOf(at);
    this.seeds = padded(this.gaps.length);
    this.most = Math.min(MOST_VECTORS, padded(mesh.cells.length) + 2 * this.seeds);
    // Rows are cleared as they come into use, since most never do.
    const room = (columns: number): Doubles =>
      new Matrix(this.most, columns, machine().allocate(8 * this.most * columns, false), 8);
    this.currents = room(mesh.incidence.offsets[4]);
    this.charges = room(padded(mesh.cells.length));
    this.potentials = room(padded(mesh.cells.length));
    this.throughGaps = this.gaps.map(() => []);
  }

  private drives(): Doubles {
    const { size, seeds, at } = this;
    return size < seeds
      ? seedDrives(at, size)
      : this.matrix.drivesOf(this.potentials.part(size - seeds, BLOCK), doubles(BLOCK, at.mesh.unknowns));
  }

  private addCharges(fresh: Doubles): void {
    const { size, matrix } = this;
    const { kernels } = machine();
    const charges = this.charges.part(size, BLOCK).copyFrom(fresh);
    const potentials = this.potentials.part(size, BLOCK);
    const shares = range(BLOCK).map(() => new Float64Array(this.most));
    for (let pass = 0; pass < 2; pass++) {
      const overlaps = dots(charges, this.potentials.part(0, size));
      addProduct(charges, overlaps, this.charges.part(0, size), -1);
      for (const r of range(BLOCK)) for (let [row, k] = [overlaps.row(r), 0]; k < size; k++) shares[r][k] += row[k];
    }
    matrix.apply(CELLS, charges, potentials);
    for (const r of range(BLOCK)) {
      for (const other of [...range(r), ...range(r)]) {
        const share = dot(charges.row(r), potentials.row(other));
        shares[r][size + other] += share;
        for (const { address, strideBytes, columns } of [charges, potentials])
          kernels.addScaled(address + r * strideBytes, address + other * strideBytes, -share, columns);
      }
      const square = dot(charges.row(r), potentials.row(r));
      const isNew = square > LEAST_NEW_CHARGE ** 2 * dot(shares[r], shares[r]) && square > 0;
      shares[r][size + r] = isNew ? Math.sqrt(square) : 0;
      this.chargeCount += Number(isNew);
      const scale = isNew ? square ** -0.5 : 0;
      for (const row of [charges.row(r), potentials.row(r)]) for (let k = 0; k < row.length; k++) row[k] *= scale;
    }
    this.shares.push(...shares);
  }

  private addInductances(fresh: Doubles): void {
    const { size, matrix, currents } = this;
    const fluxes = doubles(BLOCK, fresh.columns);
    for (const block of [ALONG_X, ALONG_Y, UPRIGHTS])
      matrix.apply(block, matrix.blockOf(fresh, block), matrix.blockOf(fluxes, block));
    const first = this.charges.columns;
    const links = dots(
      fluxes.part(0, BLOCK, first, fresh.columns - first),
      currents.part(0, size + BLOCK, first, fresh.columns - first),
    );
    for (const r of range(BLOCK)) {
      const row = new Float64Array(this.most);
      row.set(links.row(r));
      this.inductance.push(row);
    }
  }

  step(): void {
    machine().scope(() => {
      const unknowns = this.factor.solve(this.drives());
      for (const r of range(BLOCK)) {
        const row = unknowns.row(r);
        for (const [g, gap] of this.gaps.entries())
          this.throughGaps[g].push(gap.reduce((total, k) => total + row[k], 0));
      }
      const fresh = this.matrix.onMembers(unknowns, this.currents.part(this.size, BLOCK).clear());
      this.addCharges(this.matrix.blockOf(fresh, CELLS));
      this.addInductances(fresh);
    });
    this.size += BLOCK;
  }

  /** Orthonormal in the inductance, one a row. The seeds come last, since all but their loops is soon in the rest. */
  combinations(): Doubles {
    const { size, seeds, inductance } = this;
    const gram = range(size).map((i) =>
      new Float64Array(size).map((_, j) => inductance[Math.max(i, j)][Math.min(i, j)]),
    );
    const rows = orthonormalCombinations(gram, [...range(size).slice(seeds), ...range(Math.min(size, seeds))]);
    const out = doubles(rows.length, size);
    for (const [r, row] of rows.entries()) out.row(r).set(row);
    return out;
  }

  modelOn(combinations: Doubles): StaticModel {
    const { size, at } = this;
    const shares = doubles(size, size);
    for (const [r, row] of this.shares.entries()) shares.row(r).set(row.subarray(0, size));
    const roots = product(combinations, shares);
    const through = this.throughGaps.map((amperes) => {
      const all = new Float64Array(amperes);
      return new Float64Array(combinations.rows).map((_, r) => dot(combinations.row(r), all));
    });
    const { ports, films = [] } = at.solid;
    return {
      size: combinations.rows,
      elastance: dots(roots, roots).values.slice(),
      ports: through.slice(0, ports.length),
      loads: films.map(({ model, stripHenries }, k) => ({ model, stripHenries, currents: through[ports.length + k] })),
      impedancesOhm: ports.map((port) => port.impedanceOhm),
    };
  }

  basisOf(combinations: Doubles): Basis {
    const { offsets } = this.at.mesh.incidence;
    const size = combinations.rows;
    const weights = doubles(this.size, size);
    for (let r = 0; r < size; r++)
      for (const [k, share] of combinations.row(r).entries()) weights.values[k * size + r] = share;
    const all = new Float32Array(product(this.currents.part(0, this.size).transposed, weights).values);
    return { size, members: range(4).map((block) => all.subarray(size * offsets[block], size * offsets[block + 1])) };
  }
}

export const unitMatrix = (size: number): Float64Array =>
  new Float64Array(size * size).map((_, k) => Number(k % (size + 1) === 0));

function staticResponse(model: StaticModel, { fromHz, toHz }: Band): ComplexMatrix[] {
  const terms = new Float64Array(2 * model.size ** 2);
  terms.set(unitMatrix(model.size));
  terms.set(model.elastance, model.size ** 2);
  // A little loss keeps the sharpest static resonances, which the real losses damp, from deciding the test.
  const factorsAt = (hz: number): number[] => [0, wavenumber(hz), 0.01 / wavenumber(hz), -1 / wavenumber(hz)];
  const evaluator = new Evaluator(forAnyValues({ ...model, terms, factorsAt }));
  // The full-wave response lies below the static one in frequency, so the test reaches higher.
  return linspace(fromHz, 1.15 * toHz, 24).map((hz) => evaluator.scattering(hz));
}

const largestChange = (before: readonly ComplexMatrix[], now: readonly ComplexMatrix[]): number =>
  Math.max(...now.flatMap((s, k) => s.flatMap((row, i) => row.map((value, j) => abs(sub(value, before[k][i][j]))))));

/** Adds vectors until they change S by no more than `tolerance`. */
export async function findBasis(
  at: Placed,
  matrix: StaticMatrix,
  band: Band,
  tolerance: number,
  pause: Pause,
): Promise<Found> {
  const m = machine();
  const lanczos = new Lanczos(
    at,
    matrix,
    await matrix.factorised(0.7 * wavenumber(band.toHz), seedDrives(at, 0), pause),
  );
  let error = Infinity;
  let last: ComplexMatrix[] | undefined;
  let idle = 0;
  while (lanczos.size < lanczos.most && !(error <= tolerance)) {
    await pause();
    const before = lanczos.chargeCount;
    lanczos.step();
    const { size, seeds } = lanczos;
    idle = lanczos.chargeCount === before ? idle + BLOCK : 0;
    // With no new charge to drive them, there are no more currents.
    if (idle >= seeds) error = 0;
    else if (size >= 24 && size % (size < 64 ? 8 : 16) === 0) {
      const now = m.scope(() => staticResponse(lanczos.modelOn(lanczos.combinations()), band));
      if (last) error = largestChange(last, now);
      last = now;
    }
  }
  const combinations = lanczos.combinations();
  return { basis: lanczos.basisOf(combinations), model: lanczos.modelOn(combinations), error };
}
