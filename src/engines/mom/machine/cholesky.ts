// Cholesky's factorisation, a panel of columns at a time. The unknowns are in order along the board, and what a panel
// does to those far down it is smooth, and so of low rank. Its far rows are kept and used in that form alone.
import { machine } from './machine.js';
import { type Doubles, doubles, padded } from './matrix.js';
import type { Pause } from './pause.js';
import { addDots, addProduct, dots, orthonormalise, product } from './products.js';

/** A symmetric matrix that is never stored whole. */
export interface Columns {
  /** A multiple of 4. */
  readonly size: number;
  readonly diagonal: Float64Array;
  /** Writes the columns from `first` on, without the rows above them. */
  write(panel: Doubles, first: number): void;
}

/** The width of a panel, and the height of a block of its rows. */
const BLOCK = 128;
/** This many blocks below the diagonal are kept whole. */
const NEAR_BLOCKS = 2;

interface Panel {
  readonly first: number;
  /** Of the factor's block on the diagonal. */
  readonly inverse: Doubles;
  /** The factor's rows that follow it. */
  readonly near: Doubles;
  readonly far?: Compressed;
}

/** The rows beyond the near ones are `rows` times `basis`. `rows` starts with the near ones' parts in that basis. */
interface Compressed {
  readonly basis: Doubles;
  readonly rows: Doubles;
  /** For each block of rows and each column, its scaled norm or that of a later column, if larger. */
  readonly norms: Doubles;
}

function normsOf({ address, rows, columns }: Doubles, scales: Float64Array): Doubles {
  const blocks = Math.ceil(rows / BLOCK);
  const norms = doubles(blocks, columns);
  machine().run('blockNorms', blocks, address, rows, columns, BLOCK, scales.byteOffset, norms.address);
  return norms;
}

/** Takes the earlier panels off the one at `first`. A product of two small columns is left out. */
function update(panel: Doubles, first: number, earlier: readonly Panel[], negligible: number): void {
  const m = machine();
  const updates = earlier.flatMap(({ first: start, near, far }) => {
    const skipped = first - start - BLOCK;
    const whole = [Math.ceil((near.rows - skipped) / BLOCK), near.part(skipped, 0).address, near.strideBytes];
    if (!far) return [...whole, 0, 0, 0, 0, 0, 0];
    const rows = far.rows.part(skipped, panel.columns);
    const transpose = [m.allocate(8 * rows.rows * rows.columns, false), 8 * rows.rows];
    const norms = far.norms.part(skipped / BLOCK, 0).address;
    return [...whole, rows.address, rows.strideBytes, ...transpose, norms, rows.columns];
  });
  const { address, strideBytes, rows, columns } = panel;
  const list = m.putIntegers(updates);
  const tasks = Math.ceil((2 * rows) / BLOCK);
  m.run('transposeFar', earlier.length, columns, list);
  m.run('updatePanel', tasks, address, strideBytes, rows, columns, BLOCK, list, earlier.length, negligible);
}

/** Rows times the transpose of a lower triangle. */
function timesTriangle(rows: Doubles, triangle: Doubles): Doubles {
  const out = doubles(rows.rows, triangle.rows, true);
  for (let first = 0; first < triangle.rows; first += 32) {
    const end = Math.min(triangle.rows, first + 32);
    addDots(
      out.part(0, out.rows, first, end - first),
      rows.part(0, rows.rows, 0, end),
      triangle.part(first, end - first, 0, end),
    );
  }
  return out;
}

/** `below` is the panel under its diagonal block, and `scales` are its rows'. */
function finished(first: number, inverse: Doubles, below: Doubles, scales: Float64Array, tolerance: number): Panel {
  const nearRows = NEAR_BLOCKS * BLOCK;
  if (tolerance === 0 || below.rows < nearRows + 2 * BLOCK)
    return { first, inverse, near: timesTriangle(below, inverse) };
  const m = machine();
  const farRows = below.part(nearRows, below.rows - nearRows);
  const spanning = m.scope(() => {
    const sketch = doubles(BLOCK, BLOCK);
    const { address, strideBytes, rows } = farRows;
    const rowScales = scales.byteOffset + 8 * nearRows;
    m.run('sketch', 2, address, strideBytes, rows, BLOCK, rowScales, sketch.address, sketch.strideBytes);
    const span = dots(sketch, inverse);
    return span.values.slice(0, BLOCK * padded(Math.max(1, orthonormalise(span, tolerance))));
  });
  const basis = doubles(spanning.length / BLOCK, BLOCK).load(spanning);
  const rows = doubles(below.rows, basis.rows);
  m.scope(() => addDots(rows, below, product(basis, inverse)));
  const far = { basis, rows, norms: normsOf(rows, scales) };
  return { first, inverse, near: timesTriangle(below.part(0, nearRows), inverse), far };
}

/** How many far rows one task of a solve has. */
const STRETCH = 512;

function solveFar(isForward: boolean, x: Doubles, { address, rows, columns }: Doubles, small: Doubles): void {
  const tasks = Math.ceil(rows / STRETCH);
  machine().run(
    'solveFar',
    tasks,
    Number(isForward),
    STRETCH,
    address,
    rows,
    columns,
    x.address,
    x.strideBytes,
    small.address,
  );
}

/** x times the far rows. The parts are added in order, so the sum is the same on any number of threads. */
function timesFar(x: Doubles, rows: Doubles): Doubles {
  const parts = doubles(4 * Math.ceil(rows.rows / STRETCH), rows.columns);
  solveFar(false, x, rows, parts);
  for (let first = 4; first < parts.rows; first += 4)
    machine().kernels.addScaled(parts.address, parts.part(first, 4).address, 1, 4 * parts.columns);
  return parts.part(0, 4);
}

export class Factor {
  private constructor(private readonly panels: readonly Panel[]) {}

  /**
   * `tolerance` bounds what is left out, where the diagonal is scaled to one; 0 keeps all. Undefined if the matrix is
   * not positive definite to that. It lasts as long as the caller's scope.
   */
  static async of(matrix: Columns, tolerance: number, pause: Pause): Promise<Factor | undefined> {
    const m = machine();
    const scales = m.doubles(matrix.size);
    scales.set(matrix.diagonal.map((value) => value ** -0.5));
    const room = doubles(matrix.size, BLOCK, true);
    const panels: Panel[] = [];
    for (let first = 0; first < matrix.size; first += BLOCK) {
      await pause();
      const size = Math.min(BLOCK, matrix.size - first);
      const panel = room.part(0, matrix.size - first, 0, size);
      matrix.write(panel, first);
      m.scope(() => update(panel, first, panels, tolerance));
      const inverse = doubles(size, size, true);
      if (!m.kernels.factorBlock(panel.address, panel.strideBytes, size, inverse.address, inverse.strideBytes))
        return undefined;
      panels.push(
        finished(first, inverse, panel.part(size, panel.rows - size), scales.subarray(first + size), tolerance),
      );
    }
    return new Factor(panels);
  }

  get isCompressed(): boolean {
    return this.panels.some(({ far }) => far);
  }

  /** Replaces each of the four rows x of X with A⁻¹·x. */
  solve(x: Doubles): Doubles {
    const m = machine();
    const columns = (first: number, count: number): Doubles => x.part(0, x.rows, first, count);
    const partsOf = ({ first, inverse, near, far }: Panel) => {
      const farRows = far?.rows.part(near.rows, far.rows.rows - near.rows);
      const next = first + inverse.rows;
      return {
        own: columns(first, inverse.rows),
        nearPart: columns(next, near.rows),
        farPart: columns(next + near.rows, farRows?.rows ?? 0),
        farRows,
      };
    };
    for (const panel of this.panels)
      m.scope(() => {
        const { own, nearPart, farPart, farRows } = partsOf(panel);
        own.copyFrom(dots(own, panel.inverse));
        addDots(nearPart, own, panel.near, -1);
        if (panel.far && farRows) solveFar(true, farPart, farRows, dots(own, panel.far.basis));
      });
    for (const panel of this.panels.toReversed())
      m.scope(() => {
        const { own, nearPart, farPart, farRows } = partsOf(panel);
        addProduct(own, nearPart, panel.near, -1);
        if (panel.far && farRows) addProduct(own, timesFar(farPart, farRows), panel.far.basis, -1);
        own.copyFrom(product(own, panel.inverse));
      });
    return x;
  }
}
