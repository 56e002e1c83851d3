// The ladders of a few parts that match a load, with values found on a quick model.
import { centreHz } from '../../circuit/filter.js';
import { linspace, minBy, range } from '../../math/arrays.js';
import { abs, add, type Complex, complex, div, mul, ONE, polar, sub } from '../../math/complex.js';
import { TWO_PI } from '../../math/constants.js';
import { leastSquares } from '../../math/least-squares.js';
import { seeded } from '../../math/random.js';
import type { Band } from '../../network/band.js';
import type { Rung } from '../lumped/ladder-text.js';

export type Kind = 'L' | 'C' | 'T';

/** From the source to the load. */
export type Shape = readonly { readonly place: Rung['place']; readonly kind: Kind }[];

export interface Matching {
  reflectionAt(hz: number): Complex;
  readonly band: Band;
  readonly portOhm: number;
  /** The line on each side of a shunt chip, and the least that a line can be beside a stub. */
  readonly jointSeconds: number;
  readonly leastSeconds: number;
}

export interface Found {
  readonly shape: Shape;
  readonly rungs: readonly Rung[];
  /** The largest over the band. */
  readonly reflection: number;
}

/** A stub stands on the line that follows it, and a line at the source would only lengthen the feed. */
const isSensible = (shape: Shape): boolean =>
  shape.every(({ place, kind }, k) => kind !== 'T' || (place === 'shunt' ? shape[k + 1]?.kind === 'T' : k > 0));

export function shapesOf(count: number, kinds: readonly Kind[]): Shape[] {
  const grown = (shape: Shape, place: Rung['place']): Shape[] =>
    shape.length === count
      ? [shape]
      : kinds.flatMap((kind) => grown([...shape, { place, kind }], place === 'series' ? 'shunt' : 'series'));
  return [...grown([], 'series'), ...grown([], 'shunt')].filter(isSensible);
}

/** Against the port's impedance, as a logarithm: a part further off is beyond the catalogue, or lossy. */
const MOST_REACTANCE = 3.2;
const POINTS = 7;
const STARTS = 4;

/** Each part has one unknown: the logarithm of its reactance at the centre, or a line's angle there. */
function reflections(
  shape: Shape,
  x: readonly number[],
  { jointSeconds }: Matching,
  centre: number,
  loads: readonly (readonly [number, Complex])[],
): number[] {
  return loads.map(([hz, load]) => {
    const turned = (wave: Complex, angleRad: number): Complex => mul(wave, polar(1, -2 * angleRad));
    // The same map takes a reflection to an impedance, and its negative to an admittance.
    const plus = (wave: Complex, part: number, sign: number): Complex => {
      const own = complex(sign * wave.re, sign * wave.im);
      const total = add(div(add(ONE, own), sub(ONE, own)), complex(0, part));
      return mul(div(sub(total, ONE), add(total, ONE)), complex(sign));
    };
    const [ratio, jointRad] = [hz / centre, TWO_PI * hz * jointSeconds];
    const input = shape.reduceRight((wave, { place, kind }, k) => {
      if (kind === 'T') return place === 'series' ? turned(wave, ratio * x[k]) : plus(wave, Math.tan(ratio * x[k]), -1);
      const reactance = kind === 'L' ? ratio * Math.exp(x[k]) : -Math.exp(x[k]) / ratio;
      return place === 'series'
        ? plus(wave, reactance, 1)
        : turned(plus(turned(wave, jointRad), -1 / reactance, -1), jointRad);
    }, load);
    return abs(input);
  });
}

export function bestValues(shape: Shape, matching: Matching): Found {
  const { band, portOhm, leastSeconds } = matching;
  const centre = centreHz(band);
  const omega = TWO_PI * centre;
  const loads = linspace(band.fromHz, band.toHz, POINTS).map((hz) => [hz, matching.reflectionAt(hz)] as const);
  const leastRad = omega * leastSeconds;
  const ranges = shape.map(({ place, kind }, k) => {
    if (kind !== 'T') return [-MOST_REACTANCE, MOST_REACTANCE];
    return place === 'series' ? [leastRad, leastRad + Math.PI] : [0.2, shape[k - 1] ? 2.9 : 1.4];
  });
  const limits = (x: readonly number[]): number[] =>
    ranges.flatMap(([low, high], k) => [x[k] - low, high - x[k]]).map((room) => 20 * room);
  const at = (x: readonly number[]): number[] => reflections(shape, x, matching, centre, loads);
  const { uniform } = seeded(shape.length);
  const fits = range(STARTS).map(() => {
    const start = ranges.map(([low, high]) => low + (high - low) * (0.2 + 0.6 * uniform()));
    // Where all is reflected the size itself has no slope, and this has.
    const { x } = leastSquares((own) => at(own).map((size) => Math.atanh(Math.min(size, 0.999999)) ** 1.5), start, {
      iterations: 25,
      stall: 0.01,
      limits,
    });
    return { x, reflection: Math.max(...at(x)) };
  });
  const { x, reflection } = minBy(fits, (fit) => fit.reflection);
  const rungs = shape.map(({ place, kind }, k): Rung => {
    const ohm = portOhm * Math.exp(x[k]);
    return {
      place,
      ...{ L: { henries: ohm / omega }, C: { farads: 1 / (ohm * omega) }, T: { seconds: x[k] / omega } }[kind],
    };
  });
  return { shape, rungs, reflection };
}
