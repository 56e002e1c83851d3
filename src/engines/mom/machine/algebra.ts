import { DesignError } from '../../../errors.js';
import { type Matrix, machine } from './machine.js';
import type { Pause } from './pause.js';

/** Part of a matrix. All four numbers are multiples of 4. */
export const part = (whole: Matrix, row: number, rows: number, column = 0, columns = whole.columns): Matrix => ({
  rows,
  columns,
  address: whole.address + row * whole.strideBytes + 8 * column,
  strideBytes: whole.strideBytes,
  row: (index) => whole.row(row + index).subarray(column, column + columns),
});

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let n = 0; n < a.length; n++) total += a[n] * b[n];
  return total;
}

/** C += factor · A·Bᵀ. */
export function addProduct(c: Matrix, a: Matrix, b: Matrix, factor = 1): Matrix {
  const share = a.rows * b.rows * a.columns < 2e5 ? b.rows : b.rows > 256 ? 64 : 16;
  if (b.rows > 0)
    machine().run(
      'multiplyShare',
      Math.ceil(b.rows / share),
      share,
      a.rows,
      b.rows,
      a.columns,
      factor,
      a.address,
      a.strideBytes,
      b.address,
      b.strideBytes,
      c.address,
      c.strideBytes,
    );
  return c;
}

export const product = (a: Matrix, b: Matrix): Matrix => addProduct(machine().matrix(a.rows, b.rows), a, b);

export const mirror = (a: Matrix): void =>
  machine().run('mirror', Math.ceil(a.rows / 32), a.rows, a.address, a.strideBytes);

const PANEL = 64;
const SHARE = 48;

/** Replaces a positive definite matrix, given by its lower triangle, with its Cholesky factor on both sides. */
export async function factorise(a: Matrix, pause: Pause): Promise<void> {
  for (let first = 0; first < a.rows; first += PANEL) {
    await pause();
    const size = Math.min(PANEL, a.rows - first);
    if (!machine().kernels.factorBlock(a.address, a.strideBytes, first, size)) {
      throw new DesignError("the solver's mesh of this board is singular. Try another --mesh.");
    }
    machine().run(
      'factorBelow',
      Math.ceil((a.rows - first - size) / SHARE),
      SHARE,
      a.rows,
      a.address,
      a.strideBytes,
      first,
      size,
    );
  }
  mirror(a);
}

const STEP = 256;

/** Replaces each row x of X with A⁻¹·x. */
export function solveRows(factor: Matrix, x: Matrix): void {
  const n = factor.rows;
  const firsts = Array.from({ length: Math.ceil(n / STEP) }, (_, k) => k * STEP);
  for (const upward of [false, true]) {
    for (const first of upward ? firsts.toReversed() : firsts) {
      const size = Math.min(STEP, n - first);
      const [from, count] = upward ? [first + size, n - first - size] : [0, first];
      const own = part(x, 0, x.rows, first, size);
      addProduct(own, part(x, 0, x.rows, from, count), part(factor, first, size, from, count), -1);
      machine().run(
        'substitute',
        x.rows,
        own.address,
        x.strideBytes,
        part(factor, first, size, first, size).address,
        factor.strideBytes,
        size,
        Number(upward),
      );
    }
  }
}

/** A copy outside the kernels' memory, row by row. */
export function kept(a: Matrix): Float64Array {
  const copy = new Float64Array(a.rows * a.columns);
  for (let i = 0; i < a.rows; i++) copy.set(a.row(i), i * a.columns);
  return copy;
}

/** A −= B. */
export function less(a: Matrix, b: Matrix): Matrix {
  for (let r = 0; r < a.rows; r++)
    machine().kernels.addScaled(a.address + r * a.strideBytes, b.address + r * b.strideBytes, -1, a.columns);
  return a;
}

/** C += A·Bᵀ for a large B, a few of its rows at a time. */
export async function addLongProduct(c: Matrix, a: Matrix, b: Matrix, pause: Pause): Promise<Matrix> {
  const step = 128 * Math.ceil(2e7 / a.rows / a.columns);
  for (let first = 0; first < b.rows; first += step) {
    await pause();
    const count = Math.min(step, b.rows - first);
    addProduct(part(c, 0, c.rows, first, count), a, part(b, first, count));
  }
  return c;
}
