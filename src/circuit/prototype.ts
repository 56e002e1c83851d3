import { complex, div, mul, ONE } from '../math/complex.js';
import { overQuadratic, type Polynomial, plus, rootsOf, valueAt, withRoots } from '../math/polynomial.js';
import { type Characteristic, shapeAt } from './characteristic.js';

/** A low-pass ladder from a source of 1 ohm, with its edge at 1 rad/s. */
export interface Prototype {
  /** Series L and shunt C in turn, from an L. */
  readonly g: readonly number[];
  /** For each shunt C, the Ω at which an L in series with it resonates; none for a plain ladder. */
  readonly notches: readonly number[];
  /** The tables' last g: the load's resistance after a C, and its conductance after an L. */
  readonly load: number;
}

const onAxis = (at: number) => complex(0, at);

/** The input impedance, as a numerator and a denominator in s. */
function impedanceOf(own: Characteristic): [Polynomial, Polynomial] {
  const real = (values: readonly number[]): Polynomial => withRoots(values.map((at) => complex(at)));
  const passed = real(own.notches.flatMap((at) => [at, -at]));
  // 1 + K² has the roots of K − j and their mirror images, and a passive network takes those on the left.
  const roots = rootsOf(plus(real(own.matches), onAxis(shapeAt(own, 1) / own.ripple), passed));
  const whole = withRoots(roots.map(({ re, im }) => complex(-Math.abs(im), re)));
  const reflected = withRoots(own.matches.map(onAxis));
  return [plus(whole, ONE, reflected), plus(whole, complex(-1), reflected).slice(0, -1)];
}

/** The nearest notches go in the middle, where they leave the most of each inductor. */
const inward = (notches: readonly number[]): number[] => {
  const falling = notches.toSorted((a, b) => b - a);
  return [...falling.filter((_, k) => k % 2 === 0), ...falling.filter((_, k) => k % 2 === 1).reverse()];
};

/** Darlington's synthesis: each notch by shifting a zero, and the rest as a continued fraction. A value may come out negative. */
export function prototypeOf(own: Characteristic): Prototype {
  let [above, below] = impedanceOf(own);
  const [g, notches] = [[] as number[], inward(own.notches)];
  for (const at of notches) {
    const s = onAxis(at);
    /** Takes a·s·`other` from `from`, so that what is left has the notch as a factor. */
    const take = (from: Polynomial, other: Polynomial): [number, Polynomial] => {
      const { re } = div(valueAt(from, s), mul(s, valueAt(other, s)));
      return [re, overQuadratic(plus(from, complex(-re), other, 1), at * at)];
    };
    const [henries, rest] = take(above, below);
    const [residue, beyond] = take(below, rest);
    g.push(henries, residue / (at * at));
    [above, below] = [rest, beyond];
  }
  while (above.length > 1) {
    const value = above[above.length - 1].re / below[below.length - 1].re;
    g.push(value);
    [above, below] = [below, plus(above, complex(-value), below, 1).slice(0, Math.max(1, below.length - 1))];
  }
  return { g, notches, load: above[0].re / below[0].re };
}
