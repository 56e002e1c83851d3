import { interpolate } from '../../dist/network/network.js';

/** The most by which port 1's |S| in one result lies outside what another has within a share of that frequency. */
export function apart({ network: one }, { network: other }, share) {
  const size = (s, row) => Math.hypot(s[row][0].re, s[row][0].im);
  const [from, to] = [other.frequenciesHz[0], other.frequenciesHz.at(-1)];
  const misses = one.frequenciesHz.flatMap((hz, k) => {
    if (hz * (1 - share) < from || hz * (1 + share) > to) return [];
    const between = other.s.filter((_, n) => Math.abs(other.frequenciesHz[n] / hz - 1) < share);
    const near = [...between, ...[-share, share].map((step) => interpolate(other, hz * (1 + step)))];
    return one.s[k].map((_, row) => {
      const [own, sizes] = [size(one.s[k], row), near.map((s) => size(s, row))];
      return Math.max(0, own - Math.max(...sizes), Math.min(...sizes) - own);
    });
  });
  return Math.max(...misses);
}
