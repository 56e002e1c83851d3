import { range } from './arrays.js';
import { add, type Complex, complex, div, mul, ONE, scale, sqrt, sub } from './complex.js';

/** Bessel's integral by the midpoint rule, which converges geometrically: for each count, its points' sines. */
const SINES = range(8).map((count) => range(count).map((n) => Math.sin((Math.PI * (n + 0.5)) / (2 * count))));

/** J₀ to about 1e-6, for arguments near the positive real axis. */
export function besselJ0(re: number, im: number): Complex {
  if (re > 10) {
    const inverse = div(ONE, complex(re, im));
    const square = mul(inverse, inverse);
    const p = add(sub(ONE, scale(square, 9 / 128)), scale(mul(square, square), 3675 / 32768));
    const q = mul(inverse, sub(scale(square, 75 / 1024), complex(1 / 8)));
    const cos = Math.cos(re - Math.PI / 4);
    const sin = Math.sin(re - Math.PI / 4);
    const growth = Math.exp(im);
    const cosh = (growth + 1 / growth) / 2;
    const sinh = growth - cosh;
    const waves = sub(mul(p, complex(cos * cosh, -sin * sinh)), mul(q, complex(sin * cosh, cos * sinh)));
    return mul(sqrt(scale(inverse, 2 / Math.PI)), waves);
  }
  const sines = SINES[3 + Math.ceil(re / 3)];
  let real = 0;
  let imaginary = 0;
  for (let n = 0; n < sines.length; n++) {
    const growth = im === 0 ? 1 : Math.exp(im * sines[n]);
    real += Math.cos(re * sines[n]) * (growth + 1 / growth);
    if (im !== 0) imaginary -= Math.sin(re * sines[n]) * (growth - 1 / growth);
  }
  return complex(real / (2 * sines.length), imaginary / (2 * sines.length));
}
