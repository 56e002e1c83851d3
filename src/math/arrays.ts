export function range(count: number): number[] {
  // Many times quicker than Array.from, and every small matrix is made from it.
  const indices = new Array<number>(Math.max(0, Math.floor(count) || 0));
  for (let i = 0; i < indices.length; i++) indices[i] = i;
  return indices;
}

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

export const linspace = (from: number, to: number, count: number): number[] =>
  range(count).map((i) => (count === 1 ? from : from + ((to - from) * i) / (count - 1)));

export const logspace = (from: number, to: number, count: number): number[] =>
  linspace(Math.log(from), Math.log(to), count).map(Math.exp);

export const geometricMean = (values: readonly number[]): number => Math.exp(sum(values.map(Math.log)) / values.length);

export const minBy = <T>(items: readonly T[], key: (item: T) => number): T =>
  items.reduce((best, item) => (key(item) < key(best) ? item : best));

export function groupBy<T, K>(items: readonly T[], key: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const group = groups.get(key(item));
    if (group) group.push(item);
    else groups.set(key(item), [item]);
  }
  return groups;
}

export const mapValues = <K extends string, A, B>(
  record: Readonly<Record<K, A>>,
  change: (value: A, key: K) => B,
): Record<K, B> =>
  Object.fromEntries(Object.entries<A>(record).map(([key, value]) => [key, change(value, key as K)])) as Record<K, B>;
