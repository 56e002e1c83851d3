import { range } from '../../../math/arrays.js';
import { type Complex, complex } from '../../../math/complex.js';
import type { ComplexMatrix } from '../../../math/complex-matrix.js';
import { deEmbedded, type PortError, portMixing } from '../../port-calibration.js';
import { IDEAL } from '../impedance/materials.js';
import { dot, kept, product } from '../machine/algebra.js';
import { type Matrix, machine, padded } from '../machine/machine.js';
import { type Currents, Evaluator, factors, type Reduced, wavenumber } from './model.js';

/** By term, the change for one unit of a value; undefined where there is none. */
export type Change = readonly (Float64Array | undefined)[];

export interface Sloped {
  readonly s: ComplexMatrix;
  /** For each value, the slopes of S in the columns that are followed, one column after another. */
  readonly slopes: readonly (readonly Complex[])[];
}

const viewOf = (values: Float64Array, columns: number): Matrix => ({
  rows: values.length / columns,
  columns,
  address: values.byteOffset,
  strideBytes: 8 * columns,
  row: (index) => values.subarray(index * columns, (index + 1) * columns),
});

function rowsOf(vectors: readonly Float64Array[], columns: number): Matrix {
  const out = machine().matrix(vectors.length, columns);
  for (const [r, vector] of vectors.entries()) out.row(r).set(vector);
  return out;
}

/** Adds `by` times a complex vector to another. Both are in the kernels' memory. */
function addTimes(to: Currents, from: Currents, by: Complex): void {
  const add = (target: Float64Array, source: Float64Array, share: number): void => {
    if (share !== 0) machine().kernels.addScaled(target.byteOffset, source.byteOffset, share, target.length);
  };
  add(to[0], from[0], by.re);
  add(to[0], from[1], -by.im);
  add(to[1], from[0], by.im);
  add(to[1], from[1], by.re);
}

/** Frequencies whose slopes are found in one product. */
const BATCH = 16;
/** A pattern that a unit of any value excites less than this, against port 1's own, is left out. */
const FAINT = 3e-4;

/**
 * A reduced model whose matrices are linear in some values. Resonances stay poles in it, so it predicts far beyond
 * what the derivatives of S alone would. Its memory lasts as long as the caller's scope.
 */
export class Family {
  private readonly evaluator: Evaluator;
  /** For each value, its changes one below another, and the term of each. */
  private readonly stacks: { readonly all: Float64Array; readonly terms: readonly number[] }[];
  private readonly addresses: number[][];

  constructor(
    private readonly model: Reduced,
    changes: readonly Change[],
    private readonly portErrors: readonly PortError[],
    /** How many of the ports, from the first, are driven when S is followed. */
    readonly columns = 1,
  ) {
    const square = model.size ** 2;
    this.evaluator = new Evaluator(model);
    this.stacks = changes.map((change) => {
      const terms = range(change.length).filter((t) => change[t]);
      const all = machine().doubles(terms.length * square, false);
      for (const [k, t] of terms.entries()) all.set(change[t] as Float64Array, k * square);
      return { all, terms };
    });
    this.addresses = this.stacks.map(({ all, terms }) =>
      model.terms.map((_, t) => (terms.includes(t) ? all.byteOffset + 8 * square * terms.indexOf(t) : 0)),
    );
  }

  move(values: readonly number[]): void {
    this.evaluator.adjust(this.addresses, values);
  }

  scattering(hz: number): ComplexMatrix {
    return deEmbedded(this.evaluator.scattering(hz), hz, this.portErrors);
  }

  private vector(): Currents {
    return [machine().doubles(this.model.size), machine().doubles(this.model.size)];
  }

  /** S, and for each port the currents between which a change in the matrix gives the change in S. */
  private adjoint(hz: number): { s: ComplexMatrix; waves: Currents[] } {
    const raw = this.evaluator.scattering(hz);
    const driven = raw.map((_, port) => {
      const own = this.vector();
      for (const [part, values] of this.evaluator.driven(port).entries()) own[part].set(values);
      return own;
    });
    const waves = portMixing(raw, hz, this.portErrors).map((row) => {
      const wave = this.vector();
      for (const [port, share] of row.entries()) addTimes(wave, driven[port], share);
      return wave;
    });
    return { s: deEmbedded(raw, hz, this.portErrors), waves };
  }

  /** The slopes in the values of the given indices, where the model now stands. The matrix is symmetric, so they need no further solve. */
  sloped(frequenciesHz: readonly number[], indices: readonly number[]): Sloped[] {
    const [m, { size }, { columns }] = [machine(), this.model, this];
    return range(Math.ceil(frequenciesHz.length / BATCH)).flatMap((batch) =>
      m.scope(() => {
        const own = frequenciesHz
          .slice(BATCH * batch, BATCH * (batch + 1))
          .map((hz) => ({ ...this.adjoint(hz), weights: factors(this.model, hz), slopes: [] as Complex[][] }));
        const [firsts, field] = [
          rowsOf(
            own.flatMap(({ waves }) => waves.slice(0, columns).flat()),
            size,
          ),
          this.vector(),
        ];
        for (const { all, terms } of indices.map((index) => this.stacks[index])) {
          const applied = product(firsts, viewOf(all, size));
          own.forEach(({ waves, weights, slopes }, k) => {
            const column = (j: number): Complex[] => {
              const [re, im] = [0, 1].map((part) => applied.row(2 * (k * columns + j) + part));
              for (const part of field) part.fill(0);
              for (const [n, t] of terms.entries())
                addTimes(field, [re.subarray(n * size), im.subarray(n * size)], weights[t]);
              return waves.map(([a, b]) =>
                complex(dot(a, field[0]) - dot(b, field[1]), dot(a, field[1]) + dot(b, field[0])),
              );
            };
            slopes.push(range(columns).flatMap(column));
          });
          m.free(applied);
        }
        return own.map(({ s, slopes }) => ({ s, slopes }));
      }),
    );
  }

  /** The real and the imaginary part of one value's change at a frequency, one below the other. */
  private changeAt(index: number, weights: readonly Complex[]): Matrix {
    const [m, square] = [machine(), this.model.size ** 2];
    const both = m.doubles(2 * square);
    for (const t of this.stacks[index].terms)
      for (const [part, share] of [weights[t].re, weights[t].im].entries())
        if (share !== 0)
          m.kernels.addScaled(both.byteOffset + 8 * square * part, this.addresses[index][t], share, square);
    return viewOf(both, this.model.size);
  }

  /**
   * A far smaller family for one frequency, in the values of the given indices about where this one stands. Its
   * patterns are the ports' currents, and how the driven ones' change with each value.
   */
  narrowed(hz: number, indices: readonly number[]): Family {
    const { evaluator, model } = this;
    const { size } = model;
    const { terms, changes, ports } = machine().scope(() => {
      evaluator.scattering(hz);
      const driven = model.ports.map((_, port) => evaluator.driven(port));
      const matrices = indices.map((index) => this.changeAt(index, factors(model, hz)));
      const moved = matrices.flatMap((both) =>
        driven.slice(0, this.columns).map((own) => {
          const fields = product(rowsOf(own, size), both);
          const [a, b] = [fields.row(0), fields.row(1)];
          return evaluator.solved([
            a.subarray(0, size).map((value, k) => value - b[size + k]),
            b.subarray(0, size).map((value, k) => value + a[size + k]),
          ]);
        }),
      );
      const least = FAINT * Math.hypot(...driven[0].map((part) => Math.sqrt(dot(part, part))));
      const patterns: Float64Array[] = [];
      for (const vector of [...driven, ...moved].flat()) {
        for (const other of [...patterns, ...patterns]) {
          const share = dot(vector, other);
          for (let k = 0; k < size; k++) vector[k] -= share * other[k];
        }
        const length = Math.sqrt(dot(vector, vector));
        if (length > least) patterns.push(vector.map((value) => value / length));
      }
      const basis = rowsOf(patterns, size);
      const onBasis = (part: Float64Array, by: number): Float64Array =>
        kept(product(product(basis, viewOf(part, size)), basis)).map((value) => by * value);
      // As an inductance and a dielectric loss, which at this frequency have the factors jk and 1/k.
      const asTerms = ([re, im]: Currents): Float64Array[] => [
        onBasis(im, 1 / wavenumber(hz)),
        new Float64Array(basis.rows ** 2),
        onBasis(re, wavenumber(hz)),
      ];
      const own = asTerms(evaluator.sums);
      for (let r = patterns.length; r < basis.rows; r++) own[0][r * (basis.rows + 1)] = 1;
      return {
        terms: own,
        changes: matrices.map((both): Change => {
          const whole = new Float64Array(both.row(0).buffer, both.address, 2 * size * size);
          return asTerms([whole.subarray(0, size * size), whole.subarray(size * size)]).with(1, undefined as never);
        }),
        ports: model.ports.map((port) =>
          Float64Array.from(range(padded(patterns.length)), (r) => (patterns[r] ? dot(port, patterns[r]) : 0)),
        ),
      };
    });
    const small = {
      ...model,
      size: ports[0].length,
      terms,
      ports,
      loads: [],
      wavenumbers: [1],
      materials: () => IDEAL,
    };
    return new Family(small, changes, this.portErrors, this.columns);
  }
}
