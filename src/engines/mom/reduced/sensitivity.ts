// How a reduced model's lossless terms change when its mesh moves, or its stack is a little off.
//
// The matrix is symmetric, so a move's change is the moved members in the unmoved basis's field, and its transpose. A few
// fields then serve any number of moves. Currents are taken as even within a cell, which is near enough for a change.
import { range } from '../../../math/arrays.js';
import type { Greens } from '../greens/greens.js';
import { kernelChange } from '../greens/static-kernels.js';
import { Lattice } from '../impedance/lattice.js';
import { patchesToCells } from '../impedance/rooftops.js';
import { Rectangles } from '../impedance/static-fill.js';
import { uprightChanges, uprightInductances } from '../impedance/uprights.js';
import { machine } from '../machine/machine.js';
import { diagonal, type Floats, floats } from '../machine/matrix.js';
import type { Pause } from '../machine/pause.js';
import { product } from '../machine/products.js';
import { AXES } from '../mesh/geometry.js';
import type { Extents, Placed } from '../mesh/placed.js';
import { type Basis, sourcesOf } from './basis.js';
import { TERMS } from './model.js';
import { addFullWave, addSymmetric } from './project.js';

export interface Move {
  readonly at: Placed;
  /** Where the stack changes too. */
  readonly greens?: Greens;
  /** How many units of its value the move is. */
  readonly step: number;
}

/** What is under this is the rounding of a move that left it alone. */
const ROUNDING = 1e-13;

function differences(before: Float64Array, after: Float64Array, step: number, first = 0, every = 1): Float32Array {
  const out = new Float32Array(before.length / every);
  for (let k = 0; k < out.length; k++) {
    const change = after[first + k * every] - before[first + k * every];
    if (Math.abs(change) > ROUNDING) out[k] = change / step;
  }
  return out;
}

const tableChange = (before: Float32Array, after: Float32Array, step: number): Float32Array =>
  after.map((value, k) => (value - before[k]) / step);

/** For each move, the changes for one unit of its value. */
export function sensitivities(
  at: Placed,
  basis: Basis,
  greens: Greens,
  moves: readonly Move[],
  pause: Pause,
): Promise<Float64Array[]> {
  const m = machine();
  const { size } = basis;
  const { mesh } = at;
  const { statics, smooth } = greens;
  const changes = moves.map(() => new Float64Array((TERMS.fullWave + 2 * greens.wavenumbers.length) * size * size));
  return m.longScope(async () => {
    const { charges, patches, moments, uprights } = sourcesOf(at, basis);
    const ofCharges = new Rectangles(mesh, at.charges, statics.unitMm);
    const ofCurrents = new Rectangles(mesh, at.currents, statics.unitMm);
    const [potentials] = await ofCharges.shiftedFields(statics.charge, [charges], false, pause);
    const fluxes = await ofCurrents.shiftedFields(statics.current, moments, true, pause);
    const lattice = new Lattice(at, greens, greens.changesLatticeMm);
    const weights = lattice.weightsOf(at);
    const sampled = lattice.add(lattice.sources(size, uprights), weights, [charges, ...moments]);
    const radiated = lattice.fields(sampled, smooth, 0, smooth.count, true);
    const inductances = uprightInductances(at.uprights);
    const toCells = AXES.map((axis) => patchesToCells(mesh, axis));
    const eachCell = diagonal(mesh.cells.length);

    const addMove = (terms: Float64Array, { at: moved, step }: Move): void => {
      const shifted = (fields: readonly Floats[], before: Extents, after: Extents): Floats => {
        const out = floats(charges.rows, size);
        for (const side of range(4)) eachCell.addTimes(differences(before, after, step, side, 4), fields[side], out);
        return out;
      };
      addSymmetric(terms, TERMS.elastance, charges, shifted(potentials, at.charges, moved.charges));
      const newMoments = AXES.map((axis) => {
        const longerMm = differences(at.reachesMm[axis], moved.reachesMm[axis], step);
        const change = toCells[axis].addTimes(longerMm, patches[axis], floats(charges.rows, size));
        addSymmetric(terms, TERMS.inductance, moments[axis], shifted(fluxes[axis], at.currents, moved.currents));
        addSymmetric(terms, TERMS.inductance, change, fluxes[axis][4]);
        return change;
      });
      const mutuals = floats(uprights.rows, uprights.rows).load(
        uprightChanges(at.uprights, moved.uprights, inductances),
      );
      addSymmetric(terms, TERMS.inductance, uprights, product(mutuals, uprights), 0.5 / step);
      const onLattice = lattice.add(lattice.sources(size), weights, [undefined, ...newMoments]);
      lattice.add(onLattice, differences(weights, lattice.weightsOf(moved), step), [charges, ...moments]);
      addSymmetric(terms, TERMS.fullWave, onLattice, radiated);
    };
    for (const [p, move] of moves.entries()) {
      await pause();
      m.scope(() => addMove(changes[p], move));
    }

    const stacks = moves.flatMap(({ greens: other, step }, p) => (other ? { other, step, terms: changes[p] } : []));
    const kernelsOf = (kind: 'charge' | 'current', sources: readonly Floats[]) =>
      stacks.map(({ other }) => ({ kernel: kernelChange(statics[kind], other.statics[kind]), sources }));
    const byCharges = await ofCharges.halfFields(kernelsOf('charge', [charges]), pause);
    const byCurrents = await ofCurrents.halfFields(kernelsOf('current', moments), pause);
    for (const [k, { other, step, terms }] of stacks.entries()) {
      addSymmetric(terms, TERMS.elastance, charges, byCharges[k][0], 1 / step);
      for (const axis of AXES) addSymmetric(terms, TERMS.inductance, moments[axis], byCurrents[k][axis], 1 / step);
      const charge = tableChange(smooth.charge, other.smooth.charge, step);
      const current = tableChange(smooth.current, other.smooth.current, step);
      await addFullWave(terms, lattice, sampled, { ...smooth, charge, current }, pause);
    }
    return changes;
  });
}
