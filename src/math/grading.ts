/** A place that wants cells of a given size, in mm. */
export interface Seed {
  readonly at: number;
  readonly size: number;
}

/** The cell size wanted at x: it grows with the distance from each seed, up to `largest`. */
export const sizeField =
  (seeds: readonly Seed[], growth: number, largest: (x: number) => number) =>
  (x: number): number => {
    let least = largest(x);
    for (let k = 0; k < seeds.length; k++) {
      const { at, size } = seeds[k];
      if (size < least) least = Math.min(least, size + growth * Math.max(0, Math.abs(x - at) - size / 2));
    }
    return least;
  };

const SAMPLES = 64;
/** The samples crowd toward the ends, where the field changes fastest. These are at every half step. */
const SHARES = Array.from({ length: 2 * SAMPLES + 1 }, (_, k) => (1 - Math.cos((Math.PI * (k / 2)) / SAMPLES)) / 2);
const share = (i: number): number => SHARES[2 * i];

/** Where to cut a span so that its cells follow a size field, as shares of the span, without the two ends. */
export function gradedShares(from: number, to: number, sizeAt: (x: number) => number): number[] {
  const cells = [0];
  for (let i = 0; i < SAMPLES; i++)
    cells.push(cells[i] + ((to - from) * (share(i + 1) - share(i))) / sizeAt(from + (to - from) * share(i + 0.5)));
  const count = Math.max(1, Math.ceil(cells[SAMPLES] - 0.3));
  const shares: number[] = [];
  for (let n = 1, i = 0; n < count; n++) {
    const wanted = (cells[SAMPLES] * n) / count;
    while (cells[i + 1] < wanted) i++;
    shares.push(share(i) + ((share(i + 1) - share(i)) * (wanted - cells[i])) / (cells[i + 1] - cells[i]));
  }
  return shares;
}

/** Rising lines through every one of `fixed`, with graded cells between them. */
export const gradedLines = (fixed: readonly number[], sizeAt: (x: number) => number): number[] =>
  fixed.flatMap((from, i) =>
    i + 1 < fixed.length
      ? [from, ...gradedShares(from, fixed[i + 1], sizeAt).map((share) => from + share * (fixed[i + 1] - from))]
      : [from],
  );

/** The index of the line nearest to x. */
export function nearestLine(lines: readonly number[], x: number): number {
  let [low, high] = [0, lines.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (lines[middle] <= x) low = middle;
    else high = middle;
  }
  return x - lines[low] <= lines[high] - x ? low : high;
}
