import { range } from './arrays.js';
import { abs, add, type Complex, complex, div, mul, ONE, polar, sub, ZERO } from './complex.js';

/** Coefficients, from the constant up. */
export type Polynomial = readonly Complex[];

export const valueAt = (p: Polynomial, x: Complex): Complex => p.reduceRight((total, c) => add(mul(total, x), c), ZERO);

/** The one with a leading 1 and these roots. */
export const withRoots = (roots: readonly Complex[]): Polynomial =>
  roots.reduce(
    (p: Polynomial, root) => range(p.length + 1).map((k) => sub(p[k - 1] ?? ZERO, mul(root, p[k] ?? ZERO))),
    [ONE],
  );

/** p + by·xⁿ·q, for `shift` = n. */
export const plus = (p: Polynomial, by: Complex, q: Polynomial, shift = 0): Polynomial =>
  range(Math.max(p.length, q.length + shift)).map((k) => add(p[k] ?? ZERO, mul(by, q[k - shift] ?? ZERO)));

/** p over x² + c, which must be a factor of it. From the constant up, which is the stable way for c over 1. */
export function overQuadratic(p: Polynomial, c: number): Polynomial {
  const quotient: Complex[] = [];
  for (let k = 0; k < p.length - 2; k++) quotient.push(div(sub(p[k], quotient[k - 2] ?? ZERO), complex(c)));
  return quotient;
}

/** By Durand and Kerner, for simple roots of order one. */
export function rootsOf(p: Polynomial): Complex[] {
  const degree = p.length - 1;
  const roots = range(degree).map((k) => polar(1.3, 0.4 + (6.2 * k) / degree));
  for (let [round, moved] = [0, 1]; round < 300 && moved > 1e-13; round++) {
    moved = 0;
    roots.forEach((root, k) => {
      const others = roots.reduce((all, other, n) => (n === k ? all : mul(all, sub(root, other))), p[degree]);
      const step = div(valueAt(p, root), others);
      [roots[k], moved] = [sub(root, step), Math.max(moved, abs(step))];
    });
  }
  return roots;
}
