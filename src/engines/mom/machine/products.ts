import { machine } from './machine.js';
import { doubles, floats, type Matrix } from './matrix.js';
import type { TaskKernel } from './tasks.js';

type Values = Float32Array | Float64Array;

/** The side of the part of a product that one task has, as in kernels/products.ts. */
const TILE = 64;
/** Multiplications. */
const WORTH_SHARING = 1e5;

let job: Uint32Array | undefined;

function multiply(kernel: TaskKernel, c: Matrix, a: Matrix, b: Matrix, factor: number): void {
  const m = machine();
  job ??= new Uint32Array(m.buffer, 4096, 10);
  job[0] = c.rows;
  job[1] = c.columns;
  job[2] = a.columns;
  job[3] = a.address;
  job[4] = a.strideBytes;
  job[5] = a.stepBytes;
  job[6] = b.address;
  job[7] = b.strideBytes;
  job[8] = c.address;
  job[9] = c.strideBytes;
  const tasks = Math.ceil(c.rows / TILE) * Math.ceil(c.columns / TILE);
  if (c.rows * c.columns * a.columns < WORTH_SHARING) m.runAlone(kernel, tasks, job.byteOffset, factor);
  else m.run(kernel, tasks, job.byteOffset, factor);
}

/** C += factor · A·B. */
export function addProduct<T extends Values>(c: Matrix<T>, a: Matrix<T>, b: Matrix<T>, factor = 1): Matrix<T> {
  multiply(c.bytes === 4 ? 'productFloat' : 'productDouble', c, a, b, factor);
  return c;
}

/** C += factor · A·Bᵀ: the dot products of their rows. */
export function addDots<T extends Values>(c: Matrix<T>, a: Matrix<T>, b: Matrix<T>, factor = 1): Matrix<T> {
  multiply(c.bytes === 4 ? 'dotsFloat' : 'dotsDouble', c, a, b, factor);
  return c;
}

const like = <T extends Values>(a: Matrix<T>, columns: number): Matrix<T> =>
  (a.bytes === 4 ? floats : doubles)(a.rows, columns) as Matrix<T>;

export const product = <T extends Values>(a: Matrix<T>, b: Matrix<T>): Matrix<T> =>
  addProduct(like(a, b.columns), a, b);
export const dots = <T extends Values>(a: Matrix<T>, b: Matrix<T>): Matrix<T> => addDots(like(a, b.rows), a, b);

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let n = 0; n < a.length; n++) total += a[n] * b[n];
  return total;
}

/** Makes the first rows of A an orthonormal basis that leaves none of its rows more than `tolerance`, and counts them. The rest are cleared. */
export function orthonormalise(a: Matrix<Float64Array>, tolerance: number): number {
  const rank = machine().kernels.spanOf(a.address, a.strideBytes, a.rows, a.columns, tolerance);
  a.part(rank, a.rows - rank).clear();
  return rank;
}
