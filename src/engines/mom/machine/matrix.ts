import { machine } from './machine.js';

export const padded = (count: number): number => 4 * Math.ceil(count / 4);

type Values = Float32Array | Float64Array;

/** A matrix in the kernels' memory, row by row. The kernels need its sides to be multiples of 4. */
export class Matrix<T extends Values = Values> {
  constructor(
    readonly rows: number,
    readonly columns: number,
    readonly address: number,
    /** Of one entry. */
    readonly bytes: 4 | 8,
    readonly strideBytes = columns * bytes,
    /** From one column to the next. Only the left factor of a product may have them apart. */
    readonly stepBytes: number = bytes,
  ) {}

  private view(address: number, length: number): T {
    return new (this.bytes === 4 ? Float32Array : Float64Array)(machine().buffer as ArrayBuffer, address, length) as T;
  }

  row(index: number): T {
    return this.view(this.address + index * this.strideBytes, this.columns);
  }

  /** Every entry, of a matrix with no gaps between its rows. */
  get values(): T {
    return this.view(this.address, this.rows * this.columns);
  }

  part(row: number, rows: number, column = 0, columns = this.columns): Matrix<T> {
    const address = this.address + row * this.strideBytes + column * this.stepBytes;
    return new Matrix(rows, columns, address, this.bytes, this.strideBytes, this.stepBytes);
  }

  get transposed(): Matrix<T> {
    return new Matrix(this.columns, this.rows, this.address, this.bytes, this.stepBytes, this.strideBytes);
  }

  /** One of four matrices whose columns are interleaved in this one. */
  lane(index: number): Matrix<T> {
    const { rows, columns, address, bytes, strideBytes } = this;
    return new Matrix(rows, columns / 4, address + index * bytes, bytes, strideBytes, 4 * bytes);
  }

  clear(): this {
    const { kernels } = machine();
    const rowBytes = this.columns * this.bytes;
    if (rowBytes === this.strideBytes) kernels.clear(this.address, this.rows * rowBytes);
    else for (let r = 0; r < this.rows; r++) kernels.clear(this.address + r * this.strideBytes, rowBytes);
    return this;
  }

  copyFrom({ address, strideBytes }: Matrix<T>): this {
    const { kernels } = machine();
    for (let r = 0; r < this.rows; r++)
      kernels.copy(this.address + r * this.strideBytes, address + r * strideBytes, this.columns * this.bytes);
    return this;
  }

  /** Fills its first rows, which have no gaps between them. */
  load(values: ArrayLike<number>): this {
    this.values.set(values);
    return this;
  }
}

export type Doubles = Matrix<Float64Array>;
export type Floats = Matrix<Float32Array>;

function zeros<T extends Values>(rows: number, columns: number, bytes: 4 | 8, spaced: boolean): Matrix<T> {
  const rowBytes = padded(columns) * bytes;
  const strideBytes = spaced && rowBytes % 256 === 0 ? rowBytes + 64 : rowBytes;
  return new Matrix(padded(rows), padded(columns), machine().allocate(padded(rows) * strideBytes), bytes, strideBytes);
}

/** Zeros, out to multiples of 4. `spaced` avoids a stride of a power of two, at which rows compete for the same cache lines. */
export const doubles = (rows: number, columns: number, spaced = false): Doubles => zeros(rows, columns, 8, spaced);
export const floats = (rows: number, columns: number, spaced = false): Floats => zeros(rows, columns, 4, spaced);

/** A sparse matrix whose entries keep their places while their weights change. */
export class Sparse {
  private readonly rows: number;
  private readonly columns: number;

  constructor(rows: Int32Array, columns: Int32Array) {
    this.rows = machine().putIntegers(rows);
    this.columns = machine().putIntegers(columns);
  }

  /** Adds this times `from` to `to`. */
  addTimes(weights: ArrayLike<number>, from: Floats, to: Floats): Floats {
    const m = machine();
    m.scope(() =>
      m.kernels.scatter(
        weights.length,
        this.rows,
        this.columns,
        m.putFloats(weights),
        from.address,
        from.strideBytes,
        to.address,
        to.strideBytes,
        to.columns,
      ),
    );
    return to;
  }
}

export function diagonal(size: number): Sparse {
  const indices = new Int32Array(size).map((_, k) => k);
  return new Sparse(indices, indices);
}
