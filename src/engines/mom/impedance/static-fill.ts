// The static kernels between every two cells, a panel of rows at a time.
import { range } from '../../../math/arrays.js';
import { CUBICS, GAUSSIANS } from '../greens/gaussians.js';
import type { Kernel } from '../greens/static-kernels.js';
import { machine } from '../machine/machine.js';
import { type Floats, floats, padded } from '../machine/matrix.js';
import type { Pause } from '../machine/pause.js';
import { addProduct } from '../machine/products.js';
import { across } from '../mesh/geometry.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Extents } from '../mesh/placed.js';

/** As in kernels/fill.ts: each one's number, its variants of a mean, and the lanes of its two outputs. */
const KINDS = {
  mean: { number: 0, variants: 1, lanes: [1, 0] },
  fourKernels: { number: 1, variants: 1, lanes: [4, 0] },
  slopes: { number: 2, variants: 4, lanes: [4, 4] },
  shifts: { number: 3, variants: 3, lanes: [4, 1] },
} as const;
type Kind = keyof typeof KINDS;

const TASK_ROWS = 32;
const PANEL_ROWS = 128;
/** Where the table of means across the main axis would be larger, each row finds its own. */
const MOST_TABLE_BYTES = 96e6;

/** The cells as rectangles of charge or of current. */
export class Rectangles {
  /** The distinct intervals along the main axis, and across it. */
  private readonly intervals: number[][] = [[], []];
  /** Each rectangle's two intervals and its foil. */
  private readonly indices: Int32Array;
  /** The rows of each task, with those on one interval together. */
  private readonly order: number[];
  /** Intervals are numbered as they first appear, so the columns up to a row use only so many. */
  private readonly used: Int32Array;
  private readonly mainAxis: number;
  private readonly count: number;

  constructor(
    { cells, mainAxis }: Mesh,
    extents: Extents,
    private readonly unitMm: number,
  ) {
    this.count = cells.length;
    this.mainAxis = mainAxis;
    const indices = new Int32Array(3 * this.count);
    this.indices = indices;
    this.used = new Int32Array(this.count);
    [mainAxis, across(mainAxis)].forEach((axis, which) => {
      const seen = new Map<number, number>();
      for (let r = 0; r < this.count; r++) {
        const from = extents[4 * r + 2 * axis];
        const to = extents[4 * r + 2 * axis + 1];
        // Intervals that differ by under a hundredth of themselves, and 0.4 µm, share their means.
        const key =
          to - from > 0.04
            ? Math.round(from / 4e-4) * 2 ** 22 + Math.round((to - from) / 4e-4) + 0.5
            : Math.round(from / 1e-6) * 2 ** 16 + Math.round((to - from) / 1e-6);
        if (!seen.has(key)) seen.set(key, this.intervals[which].push(from / unitMm, to / unitMm) / 2 - 1);
        indices[3 * r + which] = seen.get(key) as number;
        indices[3 * r + 2] = cells[r].foil;
        if (which === 0) this.used[r] = seen.size;
      }
    });
    const taskOf = (r: number): number => Math.floor(r / TASK_ROWS);
    this.order = range(this.count).sort((a, b) => taskOf(a) - taskOf(b) || indices[3 * a] - indices[3 * b]);
  }

  /** Lays out the job that `fillRows` takes. */
  private jobOf(kind: Kind, kernels: readonly Kernel[]): number {
    const m = machine();
    const { number, variants, lanes } = KINDS[kind];
    const table = m.putDoubles(CUBICS);
    const [main, cross] = this.intervals.map((intervals) => m.putDoubles(intervals));
    const crossCount = this.intervals[1].length / 2;
    const tableBytes = crossCount ** 2 * variants * GAUSSIANS * 4;
    const crossMeans = tableBytes > MOST_TABLE_BYTES ? 0 : m.allocate(tableBytes, false);
    if (crossMeans) m.run('meansTable', crossCount, number, crossMeans, cross, crossCount, table);
    const interleaved = kind === 'fourKernels' ? lanes[0] : 1;
    const weights = new Float32Array(interleaved * kernels[0].length);
    kernels.forEach((kernel, lane) => {
      // A weight this small is nothing, and its products would be subnormal, which is slow.
      for (let k = 0; k < kernel.length; k++)
        if (Math.abs(kernel[k]) > 1e-12) weights[(k & ~3) * interleaved + 4 * lane + (k & 3)] = kernel[k];
    });
    const foils = Math.sqrt(kernels[0].length / GAUSSIANS);
    const rows = [this.indices, this.order, this.used].map((integers) => m.putIntegers(integers));
    const means = [main, cross, crossCount, crossMeans];
    return m.putIntegers([
      number,
      this.count,
      table,
      ...rows,
      ...means,
      m.putFloats(weights),
      weights.byteLength / foils,
    ]);
  }

  /** Gives `use` the two outputs of each panel, whose rows are the cells from `start` on. */
  panels(
    kind: Kind,
    kernels: readonly Kernel[],
    pause: Pause,
    use: (outputs: readonly Floats[], start: number, columns: number) => void,
  ): Promise<void> {
    const m = machine();
    return m.innerScope(async () => {
      const job = this.jobOf(kind, kernels);
      const { lanes } = KINDS[kind];
      // With a column of zeros to spare.
      const width = padded(this.count + 1);
      const [first, second] = lanes.map((count) => floats(PANEL_ROWS, count * width, true));
      for (let start = 0; start < this.count; start += PANEL_ROWS) {
        await pause();
        const rows = Math.min(PANEL_ROWS, this.count - start);
        const columns = padded(kind === 'shifts' ? this.count : start + rows);
        const targets = [first.address, first.strideBytes, second.address, second.strideBytes];
        m.run('fillRows', Math.ceil(rows / TASK_ROWS), job, start, Math.min(width, columns + 4), ...targets);
        const outputs = [first, second].map((output, k) => {
          output.part(rows, padded(rows) - rows).clear();
          return output.part(0, padded(rows), 0, lanes[k] * columns);
        });
        use(outputs, start, columns);
      }
    });
  }

  /** One kernel's whole matrix. */
  async matrix(kernel: Kernel, pause: Pause): Promise<Floats> {
    const out = floats(this.count, this.count, true);
    await this.panels('mean', [kernel], pause, ([panel], start, columns) =>
      out.part(start, panel.rows, 0, columns).copyFrom(panel),
    );
    return addTranspose(out);
  }

  /** For each kernel K and its sources X, a row for each cell: F, where Xᵀ·F and its transpose make Xᵀ·K·X. */
  async halfFields(
    pairs: readonly { kernel: Kernel; sources: readonly Floats[] }[],
    pause: Pause,
  ): Promise<Floats[][]> {
    const fields = pairs.map(({ sources }) => sources.map(({ rows, columns }) => floats(rows, columns)));
    const wanted = range(pairs.length).filter((k) => pairs[k].kernel.some(Boolean));
    for (let first = 0; first < wanted.length; first += 4) {
      const four = wanted.slice(first, first + 4);
      const kernels = four.map((k) => pairs[k].kernel);
      await this.panels('fourKernels', kernels, pause, ([panel], start) => {
        for (const [lane, k] of four.entries())
          for (const [n, source] of pairs[k].sources.entries())
            addProduct(fields[k][n].part(start, panel.rows), panel.lane(lane), source);
      });
    }
    return fields;
  }

  /**
   * The fields of some sources at each cell: their derivatives in mm as it moves its x0, x1, y0 and y1, and with
   * `withMeans` the fields themselves.
   */
  async shiftedFields(
    kernel: Kernel,
    sources: readonly Floats[],
    withMeans: boolean,
    pause: Pause,
  ): Promise<Floats[][]> {
    const fields = sources.map(({ rows, columns }) => range(withMeans ? 5 : 4).map(() => floats(rows, columns)));
    await this.panels('shifts', [kernel], pause, ([shifts, means], start) => {
      for (const [n, source] of sources.entries())
        for (const [side, field] of fields[n].entries()) {
          const target = field.part(start, shifts.rows);
          if (side < 4) addProduct(target, shifts.lane(side ^ (2 * this.mainAxis)), source, 1 / this.unitMm);
          else addProduct(target, means, source);
        }
    });
    return fields;
  }
}

export function addTranspose(a: Floats): Floats {
  machine().run('addTransposed', Math.ceil(a.rows / 16), a.rows, a.address, a.strideBytes);
  return a;
}
