import { type Design, designOf, deviceOf, processFor } from '../design/design.js';
import { withoutTuned } from '../design/tuning.js';
import { unlessRefused } from '../errors.js';
import { clamp, mapValues } from '../math/arrays.js';
import { leastSquares } from '../math/least-squares.js';
import type { Random } from '../math/random.js';
import { drillSize } from '../parts/process.js';
import type { Dimensions } from '../parts/sizer.js';
import { scaleMm } from './linear-model.js';
import { problemOf } from './search.js';

// Changes that small steps cannot make: counts, mirror forms, parts that come or go, and long leaps.

const micron = (mm: number): number => Math.round(mm * 1e3) / 1e3;

const drawn = ({ spec, synthesis }: Design, pins: Dimensions): Design | undefined =>
  unlessRefused(() => ({ ...designOf({ ...spec, dimensions: { ...pins, ...withoutTuned(spec) } }, synthesis), spec }));

function otherCount(count: number, [least, most]: readonly [number, number], { normal, uniform }: Random): number {
  if (most - least === 1) return uniform() < 0.25 ? least + most - count : count;
  const change = Math.max(1.2, 0.25 * count) * normal();
  // An odd number keeps a comb symmetric, and a meander's ends on opposite sides.
  return clamp(count + (uniform() < 0.7 ? 2 * Math.round(change / 2) : Math.round(change)), least, most);
}

/** The same values from other counts and sturdier copper. The sizing models give the rest. */
export function resized(from: Design, random: Random): Design | undefined {
  const info = deviceOf(from.spec).dimensions;
  const pins = Object.entries(from.dimensions).flatMap(([name, value]) => {
    const { counts, etched } = info[name];
    if (counts) return random.uniform() < 0.7 ? [[name, otherCount(value, counts, random)]] : [];
    return etched && value < 0.6 ? [[name, micron(value * 2.5 ** random.uniform())]] : [];
  });
  return drawn(from, Object.fromEntries(pins));
}

/** The nearest dimensions that keep every limit. */
function mended(from: Design, dimensions: Dimensions): Dimensions | undefined {
  const { names } = problemOf({ ...from, dimensions });
  // The leap itself may not be one that can be drawn.
  const { slacks } = problemOf(from);
  const at = (x: readonly number[]): Dimensions => ({
    ...dimensions,
    ...Object.fromEntries(names.map((name, p) => [name, dimensions[name] + x[p] * scaleMm(dimensions, name)])),
  });
  const { x } = leastSquares(
    (own) => [...own, 1e-3],
    names.map(() => 0),
    { iterations: 12, limits: (own) => Object.values(slacks(at(own))).map((mm) => 300 * (mm - 0.005)) },
  );
  const found = mapValues(at(x), (value, name) => (names.includes(name) ? micron(value) : value));
  return Object.values(slacks(found)).every((mm) => mm > -1e-6) ? found : undefined;
}

/** Any free dimension may leap, by about `reach` of itself. */
export function leapt(from: Design, random: Random, reach: number): Design | undefined {
  const { spec } = from;
  const [info, held, process] = [deviceOf(spec).dimensions, withoutTuned(spec), processFor(spec)];
  const dimensions = mapValues(from.dimensions, (value, name) => {
    const { counts, signed, optional, stock } = info[name];
    if (name in held || random.uniform() < 0.4 || stock) return value;
    if (counts) return otherCount(value, counts, random);
    if (signed) return micron(value + reach * random.normal());
    if (optional && random.uniform() < 0.3)
      return value > 0 ? 0 : micron(0.2 + process.top.heightMm * random.uniform());
    const leap = value * Math.exp(reach * random.normal());
    return /drill/i.test(name) ? drillSize(process, leap) : micron(leap);
  });
  const legal = mended(from, dimensions);
  return legal && drawn(from, legal);
}
