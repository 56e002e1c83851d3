import { expect, it } from 'vitest';
import { edgeErrors } from '../support/edge-errors.js';

// The table of docs/accuracy.md, on cross-sections that the fit has not seen.
let state = 2012;
const share = () => {
  state = (state * 16807) % 2147483647;
  return state / 2147483647;
};
const between = (low, high) => low * (high / low) ** share();
const section = (count, heightsMm) => ({
  count,
  widthMm: between(0.1, count > 2 ? 0.6 : 5),
  gapMm: between(0.08, count > 2 ? 0.4 : 2),
  heightMm: between(...heightsMm),
  thicknessMm: between(0.017, 0.062),
  slope: share() < 0.5 ? 0 : 1 / 3,
  footEr: between(2.2, 4.8),
  wallEr: share() < 0.25 ? between(2.2, 4.6) : 1,
});
const [HIGH, LOW] = [
  [0.5, 1.7],
  [0.1, 0.5],
];
const MASKED = { wallEr: 1, slope: 1 / 3, mask: { er: 3.8, thicknessMm: 0.02 } };

// The target is 0.5 %. A wider limit is the figure reached, where one shift for each edge cannot serve both modes.
it.each([
  ['one strip, high', 1, HIGH, 0.005, 0.005],
  ['one strip, low', 1, LOW, 0.005, 0.005],
  ['a pair, high', 2, HIGH, 0.005, 0.007],
  ['a pair, low', 2, LOW, 0.007, 0.019],
  ['a comb, high', 5, HIGH, 0.005, 0.018],
  ['a comb, low', 5, LOW, 0.01, 0.04],
  ['a pair under mask', 2, [0.1, 1.7], 0.011, 0.012, MASKED],
])('%s', (name, count, heightsMm, odd, even, coat = undefined) => {
  const errors = Array.from({ length: coat ? 8 : 40 }, () =>
    edgeErrors({ ...section(count, heightsMm), ...coat }, coat ? 3 : 2),
  );
  for (const [mode, limit] of Object.entries({ odd, even })) {
    const all = errors.flatMap((each) => each[mode]);
    const [rms, worst] = [Math.hypot(...all) / Math.sqrt(all.length), Math.max(...all.map(Math.abs))];
    console.log(`${name}, ${mode}: rms ${(100 * rms).toFixed(2)} %, worst ${(100 * worst).toFixed(2)} %`);
    expect(worst).toBeLessThan(limit);
  }
});
