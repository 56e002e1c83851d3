import { range } from '../../../math/arrays.js';
import type { Greens } from '../greens/greens.js';
import { Lattice } from '../impedance/lattice.js';
import { fillPatches, fillUprights } from '../impedance/static-fill.js';
import { addProduct, less, part, product } from '../machine/algebra.js';
import { type Matrix, machine } from '../machine/machine.js';
import type { Pause } from '../machine/pause.js';
import { UPRIGHTS } from '../mesh/mesh.js';
import type { Placed } from '../mesh/placed.js';
import type { Basis } from './basis.js';
import { loaded } from './basis.js';
import { TERMS } from './model.js';
import { accumulate, PLANAR, staticTerm, staticWeights } from './project.js';

/** The move of a rectangle's side by which its kernel is differentiated. */
const STEP_MM = 1e-5;

/** The change in the patterns' fields on each member, from the fields there and with each of its sides moved. */
function fieldChange(fields: readonly Matrix[], { boxes }: Placed, moved: Placed, block: number): Matrix {
  const [before, after] = [boxes[block], moved.boxes[block]];
  const out = machine().matrix(fields[0].rows, fields[0].columns);
  const steps = after.extents.map((mm, k) => (mm - before.extents[k]) / STEP_MM);
  const own = after.lengths.map(
    (mm, k) => mm / before.lengths[k] - 1 - steps[4 * k] - steps[4 * k + 1] - steps[4 * k + 2] - steps[4 * k + 3],
  );
  for (let r = 0; r < out.rows; r++) {
    const [row, base, x0, x1, y0, y1] = [out, ...fields].map((each) => each.row(r));
    for (let k = 0; k < own.length; k++)
      row[k] =
        own[k] * base[k] +
        steps[4 * k] * x0[k] +
        steps[4 * k + 1] * x1[k] +
        steps[4 * k + 2] * y0[k] +
        steps[4 * k + 3] * y1[k];
  }
  return out;
}

/**
 * For each slightly moved mesh, the change in each term but the losses. The matrix is symmetric, so that change is the
 * moved members in the unmoved patterns' field, and its transpose. Four fields then serve any number of moves.
 * The currents are taken as pulses here, which is near enough for a change.
 */
export function sensitivities(
  at: Placed,
  basis: Basis,
  greens: Greens,
  moves: readonly Placed[],
  pause: Pause,
): Promise<(Float64Array | undefined)[][]> {
  const [m, { size }, tables] = [machine(), basis, 2 * greens.wavenumbers.length];
  const changes = moves.map(() =>
    range(TERMS.fullWave + tables).map((t) =>
      t <= TERMS.elastance || t >= TERMS.fullWave ? new Float64Array(size * size) : undefined,
    ),
  );
  const add = (p: number, term: number, addition: Matrix, withTranspose = true): void =>
    accumulate(changes[p][term] as Float64Array, addition, withTranspose);
  return m.longScope(async () => {
    const lattice = new Lattice(at, greens);
    for (const block of PLANAR) {
      const x = loaded(basis, block);
      const fields: Matrix[] = [];
      for (const side of [-1, 0, 1, 2, 3]) {
        await pause();
        const nudge = side < 0 ? undefined : range(4).map((k) => (k === side ? STEP_MM : 0));
        const field = m.matrix(size, x.columns);
        const matrix = await fillPatches(
          pause,
          at.boxes[block],
          greens.still.rates,
          staticWeights(greens, block),
          nudge,
        );
        addProduct(field, x, matrix);
        m.free(matrix);
        fields.push(field);
      }
      const sampled = lattice.sampled(at, basis, block);
      const radiated = lattice.applied(sampled, block, 0, tables, true);
      for (const [p, moved] of moves.entries()) {
        await pause();
        m.scope(() => {
          add(p, staticTerm(block), product(fieldChange(fields, at, moved, block), x));
          const all = product(radiated, less(lattice.sampled(moved, basis, block), sampled));
          for (let t = 0; t < tables; t++) add(p, TERMS.fullWave + t, part(all, t * size, size));
        });
      }
      m.free(x);
    }
    const [x, before] = [loaded(basis, UPRIGHTS), fillUprights(at.uprights)];
    moves.forEach((moved, p) => {
      m.scope(() =>
        add(p, TERMS.inductance, product(product(x, less(fillUprights(moved.uprights), before)), x), false),
      );
    });
    return changes;
  });
}
