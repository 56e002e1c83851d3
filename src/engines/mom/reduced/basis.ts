import { groupBy, linspace, range, sum } from '../../../math/arrays.js';
import { abs, sub } from '../../../math/complex.js';
import type { ComplexMatrix } from '../../../math/complex-matrix.js';
import type { Band } from '../../../network/band.js';
import { IDEAL } from '../impedance/materials.js';
import { addProduct, dot, factorise, kept, part, product, solveRows } from '../machine/algebra.js';
import { type Matrix, machine, padded } from '../machine/machine.js';
import type { Pause } from '../machine/pause.js';
import { ALONG_X, CELLS, type Mesh } from '../mesh/mesh.js';
import type { Placed } from '../mesh/placed.js';
import { ghostsOf } from './ghosts.js';
import { Evaluator, type Load, wavenumber } from './model.js';

/** A few current patterns that span the board's response over a band. They come in blocks, so some may be empty. */
export interface Basis {
  readonly size: number;
  /** For each of the mesh's blocks, the amperes of each pattern in each member, row by row. */
  readonly members: readonly Float64Array[];
  readonly ports: readonly Float64Array[];
  readonly loads: readonly Load[];
  /** Combinations of the patterns that must not resonate. */
  readonly ghosts: readonly (readonly number[])[];
  /** The largest change in S that the last patterns made. */
  readonly error: number;
}

const BLOCK = 4;
const CHECK_EVERY = 16;
const MOST_PATTERNS = 480;
/** A mesh with no more unknowns than this has nothing to gain from a search, and keeps them all. */
const KEPT_WHOLE = 32;
/** A pattern with less than this share of itself left beside the others is only their rounding. */
const LEAST_NEW = 1e-12;

/** The sparse map from unknowns to the members of all four blocks, laid end to end. */
function incidence(mesh: Mesh): { offsets: number[]; starts: Int32Array; columns: Int32Array; weights: Float64Array } {
  const blocks = [mesh.cells, ...mesh.patches, mesh.uprights];
  const offsets = [0];
  for (const block of blocks) offsets.push(offsets[offsets.length - 1] + padded(block.length));
  const columnOf = new Map(
    blocks.flatMap((block, b) => block.map((member, k): [unknown, number] => [member, offsets[b] + k])),
  );
  // A large cell stands in a tied unknown once for each small one, and needs but one entry.
  const rows = mesh.unknowns.map((terms) => [...groupBy(terms, ([, member]) => member)]);
  const starts = [0];
  for (const row of rows) starts.push(starts[starts.length - 1] + row.length);
  const all = rows.flat();
  return {
    offsets,
    starts: Int32Array.from(starts),
    columns: Int32Array.from(all, ([member]) => columnOf.get(member) as number),
    weights: Float64Array.from(all, ([, terms]) => sum(terms.map((term) => term[2]))),
  };
}

/** One volt on every current of a block. A strip one cell wide has none across it, and any drive but zero serves there. */
function smoothDrive({ mesh }: Placed, block: number): number[] {
  const drive = mesh.unknowns.map((terms) => Number(terms.some(([own]) => own === block)));
  return drive.includes(1) ? drive : drive.map((_, k) => Math.cos(k * k));
}

/**
 * Block Lanczos on the static problem, shifted to an imaginary frequency. There the matrix is real and positive
 * definite, so one Cholesky factorisation serves the whole band. It stops when more patterns no longer change S.
 */
export async function findBasis(
  at: Placed,
  blocks: readonly Matrix[],
  band: Band,
  tolerance: number,
  pause: Pause,
): Promise<Basis> {
  const m = machine();
  const n = at.mesh.unknowns.length;
  const { offsets, starts, columns, weights } = incidence(at.mesh);
  const shift = (0.7 * wavenumber(band.toHz)) ** 2;
  const factor = m.matrix(n, n, false);
  const rows = blocks.flatMap((block, b) =>
    range(block.rows).flatMap((r) => [
      block.address + r * block.strideBytes,
      offsets[b],
      block.columns,
      b === CELLS ? 1 : shift,
    ]),
  );
  await m.runLong(
    pause,
    Math.ceil((n * n) / 2e7),
    'assemble',
    Math.ceil(n / 16),
    factor.address,
    factor.strideBytes,
    n,
    m.putIntegers(starts),
    m.putIntegers(columns),
    m.putDoubles(weights),
    m.putDoubles(rows),
    offsets[4],
  );
  for (let i = n; i < factor.rows; i++) factor.row(i)[i] = 1;
  await factorise(factor, pause);

  const whole = n <= KEPT_WHOLE;
  const most = whole ? padded(n) : Math.min(MOST_PATTERNS, BLOCK * Math.floor(n / BLOCK));
  // Each pattern as unknowns, L times that, as members, and the potentials of its charges.
  const [patterns, fluxes, members, potentials] = [n, n, offsets[4], offsets[1]].map((width) =>
    m.matrix(most + BLOCK, width),
  );
  const within = (x: Matrix, b: number): Matrix => part(x, 0, x.rows, offsets[b], blocks[b].columns);
  const spread = (from: Matrix, to: Matrix): void => {
    for (let r = 0; r < BLOCK; r++) {
      const [source, target] = [from.row(r), to.row(r).fill(0)];
      for (let i = 0; i < n; i++)
        for (let e = starts[i]; e < starts[i + 1]; e++) target[columns[e]] += weights[e] * source[i];
    }
  };
  const combine = (x: Matrix, r: number, from: number, share: number): void =>
    void m.kernels.addScaled(x.address + r * x.strideBytes, x.address + from * x.strideBytes, share, x.columns);
  const orthogonalise = (r: number, from: number, to: number, also: readonly Matrix[]): void => {
    for (let k = from; k < to; k++) {
      const share = -dot(fluxes.row(k), patterns.row(r));
      for (const x of [patterns, ...also]) combine(x, r, k, share);
    }
  };

  // Ports and resistors start the search. Spare rows get smooth drives, which reach resonances that only radiation excites.
  const gaps = [...at.mesh.ports, ...at.mesh.resistors];
  const seeds = Math.min(most, BLOCK * Math.ceil(gaps.length / BLOCK));
  for (let r = 0; r < seeds; r++) {
    if (r < gaps.length) for (const unknown of gaps[r]) patterns.row(r)[unknown] = 1;
    else patterns.row(r).set(smoothDrive(at, ALONG_X + (r % 2)));
  }
  const through = (gap: readonly number[], size: number): Float64Array =>
    Float64Array.from(range(size), (r) => gap.reduce((total, unknown) => total + patterns.row(r)[unknown], 0));
  const portRows = (size: number): Float64Array[] => at.mesh.ports.map((gap) => through(gap, size));
  const loadsOf = (size: number): Load[] =>
    (at.solid.resistors ?? []).map(({ ohms }, k) => ({ ohms, currents: through(at.mesh.resistors[k], size) }));
  const elastanceOf = (size: number): Float64Array =>
    kept(product(within(part(members, 0, size), CELLS), part(potentials, 0, size)));
  // A little loss keeps the sharpest static resonances, which the real losses damp, from deciding the test.
  const staticResponse = (size: number): ComplexMatrix[] =>
    m.scope(() => {
      const elastance = elastanceOf(size);
      const unit = Float64Array.from(range(size * size), (k) => Number(k % (size + 1) === 0));
      const model = {
        size,
        terms: [unit, elastance, elastance.map((value) => 0.01 * value)],
        wavenumbers: [1],
        ports: portRows(size),
        loads: loadsOf(size),
        impedancesOhm: at.solid.ports.map((port) => port.impedanceOhm),
        materials: () => IDEAL,
      };
      const evaluator = new Evaluator(model);
      // The full-wave response lies below the static one in frequency, so the test reaches higher.
      return linspace(band.fromHz, 1.15 * band.toHz, 24).map((hz) => evaluator.scattering(hz));
    });

  let [size, error, last] = [0, Infinity, undefined as ComplexMatrix[] | undefined];
  while (size < most && !(error <= tolerance)) {
    await pause();
    const [fresh, own] = [part(patterns, size, BLOCK), part(members, size, BLOCK)];
    if (whole) {
      for (let r = 0; r < BLOCK; r++) fresh.row(r).fill(0)[size + r] = Number(size + r < n);
    } else {
      if (size >= seeds) for (let r = 0; r < BLOCK; r++) fresh.row(r).set(fluxes.row(size - seeds + r));
      solveRows(factor, fresh);
    }
    for (let pass = 0; pass < 2; pass++) for (let r = size; r < size + BLOCK; r++) orthogonalise(r, 0, size, []);
    m.scope(() => {
      spread(fresh, own);
      const linked = m.matrix(BLOCK, offsets[4]);
      for (const b of [1, 2, 3]) addProduct(within(linked, b), within(own, b), blocks[b]);
      for (let r = 0; r < BLOCK; r++) {
        const [source, target] = [linked.row(r), fluxes.row(size + r).fill(0)];
        for (let i = 0; i < n; i++)
          for (let e = starts[i]; e < starts[i + 1]; e++) target[i] += weights[e] * source[columns[e]];
      }
    });
    for (let r = size; r < size + BLOCK; r++) {
      const length = (): number => Math.sqrt(dot(patterns.row(r), fluxes.row(r)));
      const before = length();
      for (let pass = 0; pass < 2; pass++) orthogonalise(r, size, r, [fluxes]);
      const norm = length();
      const isNew = norm > LEAST_NEW * before;
      for (const x of [patterns, fluxes]) x.row(r).set(x.row(r).map((value) => (isNew ? value / norm : 0)));
    }
    spread(fresh, own);
    addProduct(part(potentials, size, BLOCK), within(own, CELLS), blocks[CELLS]);
    size += BLOCK;
    if (whole || size % (size < 64 ? CHECK_EVERY / 2 : CHECK_EVERY) !== 0 || size < 24) continue;
    const [before, now] = [last, staticResponse(size)];
    if (before)
      error = Math.max(
        ...now.flatMap((s, k) => s.flatMap((row, i) => row.map((value, j) => abs(sub(value, before[k][i][j]))))),
      );
    last = now;
  }
  const basis = {
    size,
    members: blocks.map((_, b) => kept(within(part(members, 0, size), b))),
    ports: portRows(size),
    loads: loadsOf(size),
    ghosts: whole ? [] : ghostsOf(elastanceOf(size), portRows(size), wavenumber(band.toHz)),
    error: size >= n - BLOCK ? 0 : error,
  };
  m.free(factor);
  return basis;
}

/** One block of the patterns, in the kernels' memory. */
export function loaded({ members, size }: Basis, block: number): Matrix {
  const width = members[block].length / size;
  const x = machine().matrix(size, width, false);
  for (let r = 0; r < size; r++) x.row(r).set(members[block].subarray(r * width, (r + 1) * width));
  return x;
}
