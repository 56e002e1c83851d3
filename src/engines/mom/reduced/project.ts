// The whole impedance matrix on a basis, with its losses and its full-wave terms.
import type { Band } from '../../../network/band.js';
import type { Greens } from '../greens/greens.js';
import type { SmoothKernels } from '../greens/sommerfeld.js';
import { Lattice } from '../impedance/lattice.js';
import { cellSquares, materialsOf, uprightSquares } from '../impedance/materials.js';
import { patchesToCells, slopesMm } from '../impedance/rooftops.js';
import { Rectangles } from '../impedance/static-fill.js';
import { StaticMatrix } from '../impedance/static-matrix.js';
import { machine } from '../machine/machine.js';
import { diagonal, type Floats, floats } from '../machine/matrix.js';
import type { Pause } from '../machine/pause.js';
import { product } from '../machine/products.js';
import { AXES } from '../mesh/geometry.js';
import type { Placed } from '../mesh/placed.js';
import { type Basis, type Sources, sourcesOf } from './basis.js';
import { findBasis, unitMatrix } from './lanczos.js';
import { factorsOf, LOSSES, type Reduced, TERMS } from './model.js';

export interface Reduction {
  readonly basis: Basis;
  readonly model: Reduced;
  /** An estimate of the error in S that the basis adds. */
  readonly error: number;
}

/** Adds Xᵀ·F and its transpose to a term. Fields that lie side by side go to the terms that follow, as far as there are any. */
export function addSymmetric(terms: Float64Array, first: number, sources: Floats, fields: Floats, factor = 1): void {
  machine().scope(() => {
    const { values, rows: size, columns } = product(sources.transposed, fields);
    const count = Math.min(columns / size, terms.length / size ** 2 - first);
    for (let t = 0; t < count; t++) {
      const term = (first + t) * size * size;
      for (let i = 0; i < size; i++)
        for (let j = 0; j < size; j++)
          terms[term + i * size + j] +=
            factor * (values[i * columns + t * size + j] + values[j * columns + t * size + i]);
    }
  });
}

/** How many full-wave kernels are applied at once. */
const KERNELS = 16;

export async function addFullWave(
  terms: Float64Array,
  lattice: Lattice,
  sources: Floats,
  kernels: SmoothKernels,
  pause: Pause,
): Promise<void> {
  for (let first = 0; first < kernels.count; first += KERNELS) {
    await pause();
    machine().scope(() => {
      const fields = lattice.fields(sources, kernels, first, Math.min(KERNELS, kernels.count - first), false);
      addSymmetric(terms, TERMS.fullWave + first, sources, fields);
    });
  }
}

async function addLosses(
  terms: Float64Array,
  at: Placed,
  sources: Sources,
  greens: Greens,
  pause: Pause,
): Promise<void> {
  const { statics, aboutHz } = greens;
  const { charges, patches, moments, uprights } = sources;
  const addSquares = (currents: Floats, squares: readonly number[]): void =>
    machine().scope(() => {
      const volts = diagonal(squares.length).addTimes(squares, currents, floats(currents.rows, currents.columns));
      addSymmetric(terms, LOSSES.squares, currents, volts, 0.5);
    });
  addSquares(uprights, uprightSquares(at, aboutHz));
  for (const axis of AXES) {
    const squares = cellSquares(at, axis, aboutHz);
    const steps = floats(charges.rows, charges.columns);
    addSquares(moments[axis], squares);
    addSquares(patchesToCells(at.mesh, axis).addTimes(slopesMm(at, axis), patches[axis], steps), squares);
  }
  const [[inDielectric], inGround] = await new Rectangles(at.mesh, at.charges, statics.unitMm).halfFields(
    [
      { kernel: statics.chargeLoss, sources: [charges] },
      { kernel: statics.returnLoss, sources: moments },
    ],
    pause,
  );
  addSymmetric(terms, LOSSES.dielectric, charges, inDielectric);
  for (const axis of AXES) addSymmetric(terms, LOSSES.returnSquares, moments[axis], inGround[axis]);
}

/** Finds a basis that spans a band, and the model on it. */
export function reduce(at: Placed, greens: Greens, band: Band, tolerance: number, pause: Pause): Promise<Reduction> {
  const m = machine();
  return m.longScope(async () => {
    const { basis, model, error } = await m.innerScope(async () =>
      findBasis(at, await StaticMatrix.of(at, greens.statics, pause), band, tolerance, pause),
    );
    const { elastance, ...rest } = model;
    const square = basis.size ** 2;
    const lossless = (TERMS.fullWave + 2 * greens.wavenumbers.length) * square;
    const terms = new Float64Array(lossless + Object.keys(LOSSES).length * square);
    terms.set(unitMatrix(basis.size), TERMS.inductance * square);
    terms.set(elastance, TERMS.elastance * square);

    const sources = sourcesOf(at, basis);
    await m.innerScope(() => addLosses(terms.subarray(lossless), at, sources, greens, pause));
    const lattice = new Lattice(at, greens);
    const sampled = lattice.sources(basis.size, sources.uprights);
    lattice.add(sampled, lattice.weightsOf(at), [sources.charges, ...sources.moments]);
    await addFullWave(terms.subarray(0, lossless), lattice, sampled, greens.smooth, pause);
    const factorsAt = factorsOf(greens.wavenumbers, materialsOf(at.solid, greens.aboutHz));
    return { basis, model: { ...rest, terms, factorsAt }, error };
  });
}
