import { clamp } from '../../../math/arrays.js';
import { type Complex, complex, div, scale } from '../../../math/complex.js';
import type { ComplexMatrix } from '../../../math/complex-matrix.js';
import { FREE_SPACE_OHM, LIGHT_MM_PER_S, TWO_PI } from '../../../math/constants.js';
import type { Materials } from '../impedance/materials.js';
import { machine } from '../machine/machine.js';

/** The impedance matrix projected on a few current patterns. Each matrix is size × size. */
export interface Reduced {
  readonly size: number;
  /** Indexed by TERMS, and then a real and an imaginary full-wave term for each wavenumber. */
  readonly terms: readonly Float64Array[];
  readonly wavenumbers: readonly number[];
  /** For each port, its current in each pattern. */
  readonly ports: readonly Float64Array[];
  readonly impedancesOhm: readonly number[];
  readonly loads: readonly Load[];
  readonly materials: (hz: number) => Materials;
}

/** A resistor, by its current in each pattern. */
export interface Load {
  readonly currents: Float64Array;
  readonly ohms: number;
}

/** Real and imaginary parts. */
export type Currents = readonly [Float64Array, Float64Array];

export const TERMS = {
  inductance: 0,
  elastance: 1,
  dielectricLoss: 2,
  squares: 3,
  returnSquares: 4,
  fullWave: 5,
} as const;

export const wavenumber = (hz: number): number => (TWO_PI * hz) / LIGHT_MM_PER_S;
const OHM = FREE_SPACE_OHM / (4 * Math.PI);

/** What each term is multiplied by at one frequency. */
export function factors({ wavenumbers, materials }: Reduced, hz: number): Complex[] {
  const k0 = wavenumber(hz);
  const { skinOhm, returnOhm, erDrop } = materials(hz);
  // The full-wave terms follow Lagrange's polynomial, and are held a little beyond the outermost wavenumbers.
  const [lowest, highest] = [wavenumbers[0], wavenumbers[wavenumbers.length - 1]];
  const within = clamp(k0, 0.75 * lowest, 1.15 * highest);
  const shares = wavenumbers.map((own) =>
    wavenumbers.reduce((product, other) => (other === own ? product : (product * (within - other)) / (own - other)), 1),
  );
  return [
    complex(0, k0),
    complex(0, -1 / k0),
    complex(1 / k0, -erDrop / k0),
    scale(skinOhm, 1 / OHM),
    scale(returnOhm, 1 / OHM),
    ...shares.flatMap((share) => [complex(0, k0 * share), complex(-k0 * share)]),
  ];
}

/** Evaluates a reduced model. Its copy in the kernels' memory lasts as long as the caller's scope. */
export class Evaluator {
  private readonly terms: number[];
  private readonly width: number;
  private readonly planes: Float64Array[];
  /** The matrix at the last frequency, without the ports' loads. */
  readonly sums: Currents;

  constructor(readonly model: Reduced) {
    const m = machine();
    this.terms = model.terms.map((term) => m.putDoubles(term));
    this.width = model.size + 2 * Math.ceil(model.ports.length / 2);
    this.planes = [0, 1].map(() => m.doubles(this.width ** 2));
    this.sums = [m.doubles(model.size ** 2), m.doubles(model.size ** 2)];
  }

  /** Sets the terms to the model's plus the given shares of changes to them, which are addresses by term, or 0. */
  adjust(changes: readonly (readonly number[])[], shares: readonly number[]): void {
    const { buffer } = this.planes[0];
    this.terms.forEach((address, t) => {
      new Float64Array(buffer, address, this.model.size ** 2).set(this.model.terms[t]);
      shares.forEach((share, p) => {
        if (share !== 0 && changes[p][t])
          machine().kernels.addScaled(address, changes[p][t], share, this.model.size ** 2);
      });
    });
  }

  scattering(hz: number): ComplexMatrix {
    const { model, width, planes, sums } = this;
    const { size, ports, impedancesOhm } = model;
    const { kernels, scratch } = machine();
    for (const each of [...sums, ...planes]) each.fill(0);
    const own = factors(model, hz);
    this.terms.forEach((address, t) => {
      if (own[t].re !== 0) kernels.addScaled(sums[0].byteOffset, address, own[t].re, size * size);
      if (own[t].im !== 0) kernels.addScaled(sums[1].byteOffset, address, own[t].im, size * size);
    });
    for (const { currents, ohms } of model.loads)
      for (let i = 0; i < size; i++)
        for (let k = 0; k < size; k++) sums[0][i * size + k] += (currents[i] * currents[k] * ohms) / OHM;
    for (let i = 0; i < size; i++)
      for (const plane of [0, 1]) planes[plane].set(sums[plane].subarray(i * size, i * size + i + 1), i * width);
    // The ports' loads go into the matrix, which then needs no pivoting; and their rows border it.
    ports.forEach((currents, p) => {
      planes[0].set(currents, (size + p) * width);
      const row = planes[0].byteOffset + 8 * (size + p) * width;
      for (let i = 0; i < size; i++)
        kernels.addScaled(planes[0].byteOffset + 8 * i * width, row, (currents[i] * impedancesOhm[p]) / OHM, i + 1);
    });
    kernels.eliminate(planes[0].byteOffset, planes[1].byteOffset, width, size, scratch);
    return ports.map((_, i) =>
      ports.map((__, j) => {
        const { re, im } = this.entry(size + Math.max(i, j), size + Math.min(i, j));
        const factor = (2 * Math.sqrt(impedancesOhm[i] * impedancesOhm[j])) / OHM;
        return complex(Number(i === j) + factor * re, factor * im);
      }),
    );
  }

  private entry(i: number, j: number): Complex {
    return complex(this.planes[0][i * this.width + j], this.planes[1][i * this.width + j]);
  }

  /** Undoes the upper triangle of the last factorisation, in place. */
  private substituted([re, im]: Currents): Currents {
    const {
      width,
      planes: [a, b],
    } = this;
    for (let i = re.length - 1; i >= 0; i--) {
      const x = div(complex(re[i], im[i]), this.entry(i, i));
      [re[i], im[i]] = [x.re, x.im];
      for (let k = 0, e = i * width; k < i; k++, e++) {
        re[k] -= a[e] * x.re - b[e] * x.im;
        im[k] -= a[e] * x.im + b[e] * x.re;
      }
    }
    return [re, im];
  }

  /** How much of each pattern a unit wave into a port makes, at the last frequency. */
  driven(port: number): Currents {
    const { size, impedancesOhm } = this.model;
    const [from, by] = [(size + port) * this.width, Math.sqrt((2 * impedancesOhm[port]) / OHM)];
    const [re, im] = this.planes.map((plane) => plane.slice(from, from + size).map((value) => by * value));
    return this.substituted([re, im]);
  }

  /** The same for any voltages, which it overwrites. */
  solved([re, im]: Currents): Currents {
    const {
      width,
      planes: [a, b],
    } = this;
    const [p, q] = [re.slice(), im.slice()];
    for (let i = 0; i < re.length; i++) {
      for (let k = 0, e = i * width; k < i; k++, e++) {
        re[i] -= a[e] * p[k] - b[e] * q[k];
        im[i] -= a[e] * q[k] + b[e] * p[k];
      }
      ({ re: p[i], im: q[i] } = div(complex(re[i], im[i]), this.entry(i, i)));
    }
    return this.substituted([re, im]);
  }

  /** How much of each pattern flows with port 1 driven. */
  patterns(hz: number): Complex[] {
    this.scattering(hz);
    const [re, im] = this.driven(0);
    return Array.from(re, (value, k) => complex(value, im[k]));
  }
}
