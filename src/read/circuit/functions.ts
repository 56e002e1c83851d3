// The functions that simulators have built in.

const RANDOM = ['mc', 'agauss', 'aunif', 'gauss', 'unif', 'flat'];
/** Finds a call of a Monte Carlo function. */
export const SPREAD = new RegExp(String.raw`\b(${RANDOM.join('|')})\s*\(`, 'i');
/** Their mean is their first argument, but LTspice's gauss(σ) and flat(x) lie about zero. */
const nominal = (...values: number[]): number => (values.length > 1 ? values[0] : 0);

const roundHalfToEven = (x: number): number => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x));

const AS_IN_MATH = [
  ...['sqrt', 'exp', 'abs', 'log10', 'pow', 'floor', 'ceil'],
  ...['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh'],
] as const;

/** A function's `length` is the number of its arguments, or 0 for any number. */
export const FUNCTIONS = new Map<string, (...values: number[]) => number>([
  ...RANDOM.map((name) => [name, nominal] as const),
  ...AS_IN_MATH.map((name) => [name, Math[name]] as const),
  ['min', (...values) => Math.min(...values)],
  ['max', (...values) => Math.max(...values)],
  ['ln', Math.log],
  ['log', Math.log],
  ['arctan', Math.atan],
  ['int', Math.trunc],
  ['nint', roundHalfToEven],
  ['sgn', Math.sign],
  ['pwr', (base, power) => Math.abs(base) ** power],
  ['ternary_fcn', (holds, yes, no) => (holds ? yes : no)],
  ['if', (holds, yes, no) => (holds > 0.5 ? yes : no)],
]);
