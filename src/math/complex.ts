export interface Complex {
  readonly re: number;
  readonly im: number;
}

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const ZERO = complex(0);
export const ONE = complex(1);
export const polar = (magnitude: number, angleRad: number): Complex =>
  complex(magnitude * Math.cos(angleRad), magnitude * Math.sin(angleRad));

export const add = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);
export const sub = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);
export const mul = (a: Complex, b: Complex): Complex => complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
export const scale = (a: Complex, factor: number): Complex => complex(a.re * factor, a.im * factor);
export const conj = (a: Complex): Complex => complex(a.re, -a.im);
export const power = (a: Complex): number => a.re * a.re + a.im * a.im;
export const div = (a: Complex, b: Complex): Complex => scale(mul(a, conj(b)), 1 / power(b));
export const abs = (a: Complex): number => Math.hypot(a.re, a.im);
export const arg = (a: Complex): number => Math.atan2(a.im, a.re);
export const exp = (a: Complex): Complex => polar(Math.exp(a.re), a.im);
export const log = (a: Complex): Complex => complex(Math.log(abs(a)), arg(a));

export function sqrt(a: Complex): Complex {
  const larger = Math.sqrt((Math.sqrt(power(a)) + Math.abs(a.re)) / 2);
  const smaller = larger && Math.abs(a.im) / larger / 2;
  const sign = a.im < 0 || Object.is(a.im, -0) ? -1 : 1;
  return a.re >= 0 ? complex(larger, sign * smaller) : complex(smaller, sign * larger);
}

/** Level in dB, floored at −300 so that an exact zero stays a number. */
export const decibels = (a: Complex): number => 10 * Math.log10(Math.max(power(a), 1e-30));
