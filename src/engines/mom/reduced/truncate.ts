// Lanczos finds more vectors than a band needs. A search works with the cube of their number, so it gets fewer.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { linspace, range } from '../../../math/arrays.js';
import type { Band } from '../../../network/band.js';
import { machine } from '../machine/machine.js';
import { type Doubles, doubles } from '../machine/matrix.js';
import { dot, dots, orthonormalise, product } from '../machine/products.js';
import { recombined } from './basis.js';
import { Evaluator, forAnyValues, type Reduced, TERMS, wavenumber } from './model.js';
import type { Reduction } from './project.js';

/** Resonances up to this many times the top of the band stay, though no port excites them: an error may. */
const RESONANCES_UP_TO = 1.3;
/** Of the ports' currents, in units in which its square is the error in S. */
const TOLERANCE = 3e-3;

/** The same model on combinations of its vectors, one a row. Empty rows get an inductance, which keeps it regular. */
function recombinedModel(model: Reduced, rows: Doubles): Reduced {
  const count = model.terms.length / model.size ** 2;
  const size = rows.rows;
  const halves = dots(doubles(count * model.size, model.size).load(model.terms), rows);
  const terms = new Float64Array(count * size * size);
  for (const t of range(count))
    terms.set(product(rows, halves.part(t * model.size, model.size)).values, t * size * size);
  for (const r of range(size)) terms[TERMS.inductance * size * size + r * (size + 1)] ||= 1;
  const through = (currents: Float64Array): Float64Array =>
    new Float64Array(size).map((_, r) => dot(rows.row(r), currents));
  const loads = model.loads.map((load) => ({ ...load, currents: through(load.currents) }));
  return { ...model, size, terms, ports: model.ports.map(through), loads };
}

/** Keeps the static resonances in and near the band, and what the ports' currents need of the rest. */
export function truncated({ basis, model, error }: Reduction, { fromHz, toHz }: Band): Reduction {
  return machine().scope(() => {
    const driven = forAnyValues(model);
    const { size, ports } = driven;
    const elastance = model.terms.subarray(TERMS.elastance * size * size, (TERMS.elastance + 1) * size * size);
    const { realEigenvalues: squares, eigenvectorMatrix } = new EigenvalueDecomposition(
      Matrix.from1DArray(size, size, elastance),
      { assumeSymmetric: true },
    );
    const top = wavenumber(toHz);
    const low = squares.filter((square) => square < (RESONANCES_UP_TO * top) ** 2).length;
    const modes = doubles(size, size).load(eigenvectorMatrix.transpose().to1DArray());

    // A mode's part in the error goes with its energy.
    const scales = squares.map((square) => Math.sqrt(1 + Math.max(0, square) / top ** 2));
    const evaluator = new Evaluator(driven);
    const frequenciesHz = linspace(0.93 * fromHz, 1.07 * toHz, 12 + 2 * low);
    const currents = doubles(2 * ports.length * frequenciesHz.length, size);
    frequenciesHz.forEach((hz, k) => {
      evaluator.scattering(hz);
      const parts = ports.flatMap((_, port) => evaluator.driven(port));
      for (const [n, part] of parts.entries())
        currents.row(k * parts.length + n).set(part.map((value) => (value * top) / Math.sqrt(wavenumber(hz))));
    });
    const high = dots(currents, modes);
    const { values } = high;
    for (let k = 0; k < values.length; k++) values[k] *= k % size < low ? 0 : scales[k % size];
    const rank = Math.min(size - low, orthonormalise(high, TOLERANCE));

    const kept = doubles(low + rank, size);
    for (const r of range(low)) kept.row(r)[r] = 1;
    for (const r of range(rank)) kept.row(low + r).set(high.row(r).map((value, k) => value / scales[k]));
    const rows = product(kept, modes);
    return { basis: recombined(basis, rows), model: recombinedModel(model, rows), error };
  });
}
