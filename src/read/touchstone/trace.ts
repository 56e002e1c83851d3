import { range } from '../../math/arrays.js';
import { add, type Complex, scale, ZERO } from '../../math/complex.js';
import { isMeasured, NOT_MEASURED, stepAt } from '../../network/network.js';

/** One S-parameter at strictly rising frequencies. Nothing is known on either side of a value that was not measured. */
export interface Trace {
  readonly frequenciesHz: readonly number[];
  readonly values: readonly Complex[];
}

/** Frequencies this near are one; a file in GHz and one in Hz round differently. */
export const isSameHz = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * Math.max(a, b);

/** A step is a gap between segments when it is this many times the steps around it, and this share of its frequency. */
const [GAP_STEPS, GAP_SHARE] = [5, 0.02];

/** The samples after which there is a gap between segments. */
export function gapsOf(f: readonly number[]): number[] {
  const steps = f.slice(1).map((hz, k) => hz - f[k]);
  return range(steps.length).filter((k) => {
    if (steps[k] <= GAP_SHARE * f[k]) return false;
    const around = [...steps.slice(Math.max(0, k - 3), k), ...steps.slice(k + 1, k + 4)];
    return around.length > 0 && steps[k] > GAP_STEPS * Math.max(...around);
  });
}

/** Marks the middle of each gap between segments, so that no curve is drawn across it. */
export function withGaps({ frequenciesHz: f, values }: Trace): Trace {
  const gaps = new Set(gapsOf(f));
  if (gaps.size === 0) return { frequenciesHz: f, values };
  return {
    frequenciesHz: f.flatMap((hz, k) => (gaps.has(k) ? [hz, (hz + f[k + 1]) / 2] : hz)),
    values: values.flatMap((value, k) => (gaps.has(k) ? [value, NOT_MEASURED] : value)),
  };
}

/** The value between samples, by a cubic through four of them where there are as many. */
export function valueAt({ frequenciesHz: f, values }: Trace, hz: number): Complex {
  const low = stepAt(f, hz);
  const high = Math.min(low + 1, f.length - 1);
  for (const k of [low, high]) if (isSameHz(f[k], hz)) return values[k];
  if (!(hz > f[low] && hz < f[high])) return NOT_MEASURED;

  // Overlapping segments put samples close together, and a cubic through those would magnify their noise.
  const beyond = (start: number, way: number): number[] => {
    const found: number[] = [];
    for (let k = start + way; found.length < 2 && values[k] && isMeasured(values[k]); k += way)
      if (Math.abs(f[k] - f[found[0] ?? start]) > (f[high] - f[low]) / 4) found.push(k);
    return found;
  };
  const [below, above] = [beyond(low, -1), beyond(high, 1)];
  const near = [low, high, below[0], above[0], below[1], above[1]].filter((k) => k !== undefined).slice(0, 4);
  const weight = (k: number): number =>
    near.reduce((product, m) => (m === k ? product : (product * (hz - f[m])) / (f[k] - f[m])), 1);
  return near.reduce((total, k) => add(total, scale(values[k], weight(k))), ZERO);
}
