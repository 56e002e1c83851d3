/** A complex matrix that is zero beyond `band` places from its diagonal, with room for the fill of row pivoting. */
export class BandMatrix {
  private readonly stride: number;
  private readonly values: Float64Array;

  constructor(
    readonly size: number,
    private readonly band: number,
  ) {
    this.stride = 3 * band + 1;
    this.values = new Float64Array(2 * size * this.stride);
  }

  private at(row: number, column: number): number {
    return 2 * (row * this.stride + column - row + this.band);
  }

  clear(): void {
    this.values.fill(0);
  }

  add(row: number, column: number, re: number, im: number): void {
    const at = this.at(row, column);
    this.values[at] += re;
    this.values[at + 1] += im;
  }

  /** Overwrites `rhs` (size × count, real and imaginary parts interleaved) with the solution. Destroys the matrix. */
  solve(rhs: Float64Array, count: number): void {
    const { size, band, values } = this;
    const width = 2 * count;
    for (let k = 0; k < size; k++) {
      const lastRow = Math.min(size - 1, k + band);
      let length = 2 * (Math.min(size - 1, k + 2 * band) - k + 1);
      let pivot = k;
      let largest = -1;
      for (let i = k; i <= lastRow; i++) {
        const magnitude = Math.abs(values[this.at(i, k)]) + Math.abs(values[this.at(i, k) + 1]);
        if (magnitude > largest) {
          pivot = i;
          largest = magnitude;
        }
      }
      const diagonal = this.at(k, k);
      if (pivot !== k) {
        swap(values, diagonal, this.at(pivot, k), length);
        swap(rhs, k * width, pivot * width, width);
      }
      // Most rows stop far short of the room that is kept for fill.
      while (length > 2 && values[diagonal + length - 2] === 0 && values[diagonal + length - 1] === 0) length -= 2;
      const norm = values[diagonal] ** 2 + values[diagonal + 1] ** 2 || 1e-300;
      const re = values[diagonal] / norm;
      const im = -values[diagonal + 1] / norm;
      multiply(values, diagonal, length, re, im);
      multiply(rhs, k * width, width, re, im);
      for (let i = k + 1; i <= lastRow; i++) {
        const at = this.at(i, k);
        if (values[at] === 0 && values[at + 1] === 0) continue;
        subtract(rhs, i * width, k * width, width, values[at], values[at + 1]);
        subtract(values, at, diagonal, length, values[at], values[at + 1]);
      }
    }
    for (let k = size - 1; k >= 0; k--) {
      for (let j = Math.min(size - 1, k + 2 * band); j > k; j--) {
        const at = this.at(k, j);
        if (values[at] !== 0 || values[at + 1] !== 0)
          subtract(rhs, k * width, j * width, width, values[at], values[at + 1]);
      }
    }
  }
}

function swap(data: Float64Array, a: number, b: number, length: number): void {
  for (let n = 0; n < length; n++) {
    const held = data[a + n];
    data[a + n] = data[b + n];
    data[b + n] = held;
  }
}

function multiply(data: Float64Array, start: number, length: number, re: number, im: number): void {
  for (let n = start; n < start + length; n += 2) {
    const real = data[n] * re - data[n + 1] * im;
    data[n + 1] = data[n] * im + data[n + 1] * re;
    data[n] = real;
  }
}

function subtract(data: Float64Array, target: number, source: number, length: number, re: number, im: number): void {
  for (let n = 0; n < length; n += 2) {
    data[target + n] -= data[source + n] * re - data[source + n + 1] * im;
    data[target + n + 1] -= data[source + n] * im + data[source + n + 1] * re;
  }
}
