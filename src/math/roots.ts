/** A root of `f` in [low, high] by the Illinois method, or undefined when the ends have the same sign. */
export function findRoot(f: (x: number) => number, low: number, high: number, tolerance = 1e-11): number | undefined {
  let [a, b, fa, fb] = [low, high, f(low), f(high)];
  if (fa === 0) return a;
  if (!(fa * fb <= 0)) return undefined;
  for (let i = 0; i < 200 && Math.abs(fb) > tolerance && Math.abs(b - a) > 1e-14 * Math.abs(b); i++) {
    const c = (a * fb - b * fa) / (fb - fa);
    const fc = f(c);
    if (fc * fb < 0) [a, fa] = [b, fb];
    else fa /= 2;
    [b, fb] = [c, fc];
  }
  return b;
}

/** The x in [low, high] at which a positive, monotonic `f` equals `target`. Logarithms make most models near linear. */
export function invertMonotonic(
  f: (x: number) => number,
  target: number,
  low: number,
  high: number,
): number | undefined {
  if (!(high >= low && target > 0)) return undefined;
  const root = findRoot((u) => Math.log(Math.max(f(Math.exp(u)) / target, 1e-9)), Math.log(low), Math.log(high));
  return root === undefined ? undefined : Math.exp(root);
}
