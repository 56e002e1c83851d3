import { range } from '../../../math/arrays.js';
import type { Band } from '../../../network/band.js';
import type { Greens } from '../greens/greens.js';
import { Lattice } from '../impedance/lattice.js';
import { halfSquares, materialsOf, uprightSquares } from '../impedance/materials.js';
import { halvesOf, moments } from '../impedance/moments.js';
import { fillPatches, fillUprights } from '../impedance/static-fill.js';
import { addLongProduct, kept, part, product } from '../machine/algebra.js';
import { type Matrix, machine } from '../machine/machine.js';
import type { Pause } from '../machine/pause.js';
import { AXES } from '../mesh/geometry.js';
import { ALONG_X, ALONG_Y, CELLS, UPRIGHTS } from '../mesh/mesh.js';
import type { Boxes, Placed } from '../mesh/placed.js';
import { type Basis, findBasis, loaded } from './basis.js';
import { type Reduced, TERMS, wavenumber } from './model.js';

export const PLANAR = [CELLS, ALONG_X, ALONG_Y];
/** How many full-wave tables are applied at once. */
const TABLES = 4;

export function accumulate(term: Float64Array, addition: Matrix, withTranspose = false): void {
  const [values, size] = [kept(addition), addition.rows];
  for (let i = 0; i < size; i++)
    for (let j = 0; j < size; j++)
      term[i * size + j] += values[i * size + j] + (withTranspose ? values[j * size + i] : 0);
}

export const staticTerm = (block: number): number => (block === CELLS ? TERMS.elastance : TERMS.inductance);
export const staticWeights = ({ still }: Greens, block: number): readonly number[] =>
  block === CELLS ? still.charge : still.current;

export interface Reduction {
  readonly basis: Basis;
  readonly model: Reduced;
}

async function staticBlocks(at: Placed, greens: Greens, pause: Pause): Promise<Matrix[]> {
  const blocks: Matrix[] = [];
  for (const block of PLANAR)
    blocks.push(await fillPatches(pause, at.boxes[block], greens.still.rates, staticWeights(greens, block)));
  return [...blocks, fillUprights(at.uprights)];
}

/** Finds the patterns that span a band, and the model on them. */
export const reduce = (at: Placed, greens: Greens, band: Band, tolerance: number, pause: Pause): Promise<Reduction> =>
  machine().longScope(async () => {
    const blocks = await staticBlocks(at, greens, pause);
    const basis = await findBasis(at, blocks, band, tolerance, pause);
    return { basis, model: await onPatterns(at, basis, blocks, greens, band, pause) };
  });

/** The model of a board that is a little off, on another's patterns. */
export const projected = (at: Placed, basis: Basis, greens: Greens, band: Band, pause: Pause): Promise<Reduced> =>
  machine().longScope(async () => {
    const charges = await fillPatches(pause, at.boxes[CELLS], greens.still.rates, staticWeights(greens, CELLS));
    const blocks = Object.assign([charges], { [UPRIGHTS]: fillUprights(at.uprights) });
    return onPatterns(at, basis, blocks, greens, band, pause);
  });

/** The whole impedance matrix on the patterns, full-wave terms and losses included. It frees the blocks. */
async function onPatterns(
  at: Placed,
  basis: Basis,
  blocks: readonly Matrix[],
  greens: Greens,
  band: Band,
  pause: Pause,
): Promise<Reduced> {
  const m = machine();
  const { still, wavenumbers, aboutHz } = greens;
  const { size } = basis;
  const terms = range(TERMS.fullWave + 2 * wavenumbers.length).map(() => new Float64Array(size * size));
  const add = async (term: number, matrix: Matrix, x: Matrix): Promise<void> => {
    accumulate(terms[term], product(await addLongProduct(m.matrix(size, x.columns), x, matrix, pause), x));
    m.free(x);
  };
  const addFilled = async (
    term: number,
    boxes: Boxes,
    weights: readonly number[],
    patterns: (() => Matrix)[],
  ): Promise<void> => {
    if (!weights.some(Boolean)) return;
    const matrix = await fillPatches(pause, boxes, still.rates, weights);
    for (const make of patterns) await add(term, matrix, make());
    m.free(matrix);
  };
  const addSquares = (x: Matrix, squares: readonly number[]): void => {
    const roots = squares.map(Math.sqrt);
    for (let r = 0; r < size; r++) for (let [row, k] = [x.row(r), 0]; k < roots.length; k++) row[k] *= roots[k];
    accumulate(terms[TERMS.squares], product(x, x));
    m.free(x);
  };
  for (const block of [CELLS, UPRIGHTS]) await add(staticTerm(block), blocks[block], loaded(basis, block));
  m.free(blocks[0]);
  const stiff = (10 * wavenumber(band.toHz)) ** 2;
  for (const ghost of basis.ghosts)
    for (let k = 0; k < size * size; k++)
      terms[TERMS.elastance][k] += stiff * ghost[Math.floor(k / size)] * ghost[k % size];
  addSquares(loaded(basis, UPRIGHTS), uprightSquares(at, aboutHz));
  for (const axis of AXES) {
    await addFilled(TERMS.inductance, halvesOf(at, axis), still.current, [() => moments(at, basis, axis, 2)]);
    addSquares(moments(at, basis, axis, 2), halfSquares(at, axis, aboutHz));
  }
  // An empty pattern couples to nothing, and any inductance of its own keeps the matrix regular.
  for (let r = 0; r < size; r++) terms[TERMS.inductance][r * (size + 1)] ||= 1;
  await addFilled(TERMS.dielectricLoss, at.boxes[CELLS], still.chargeLoss, [() => loaded(basis, CELLS)]);
  await addFilled(
    TERMS.returnSquares,
    at.boxes[CELLS],
    still.returnLoss,
    AXES.map((axis) => () => moments(at, basis, axis, 1)),
  );

  const lattice = new Lattice(at, greens);
  for (const block of PLANAR) {
    const x = lattice.sampled(at, basis, block);
    for (let first = 0; first < 2 * wavenumbers.length; first += TABLES) {
      await pause();
      m.scope(() => {
        const count = Math.min(TABLES, 2 * wavenumbers.length - first);
        const halves = lattice.applied(x, block, first, count, false);
        for (let t = 0; t < count; t++)
          accumulate(terms[TERMS.fullWave + first + t], product(part(halves, t * size, size), x), true);
      });
    }
  }
  const impedancesOhm = at.solid.ports.map((port) => port.impedanceOhm);
  return {
    size,
    terms,
    wavenumbers,
    ports: basis.ports,
    loads: basis.loads,
    impedancesOhm,
    materials: materialsOf(at.solid, aboutHz),
  };
}
