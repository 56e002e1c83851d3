import { add, type Complex, complex, div, mul, ONE, scale, sqrt, sub } from './complex.js';

const cos = ({ re, im }: Complex): Complex => complex(Math.cos(re) * Math.cosh(im), -Math.sin(re) * Math.sinh(im));

/** J₀ to about 1e-6, for arguments near the positive real axis. */
export function besselJ0(z: Complex): Complex {
  if (z.re > 10) {
    const inverse = div(ONE, z);
    const square = mul(inverse, inverse);
    const p = add(sub(ONE, scale(square, 9 / 128)), scale(mul(square, square), 3675 / 32768));
    const q = mul(inverse, sub(scale(square, 75 / 1024), complex(1 / 8)));
    const phase = (turns: number): Complex => cos(complex(z.re - turns * Math.PI, z.im));
    return mul(sqrt(scale(inverse, 2 / Math.PI)), sub(mul(p, phase(0.25)), mul(q, phase(0.75))));
  }
  // The midpoint rule converges geometrically on Bessel's integral.
  const count = 3 + Math.ceil(z.re / 3);
  let total = complex(0);
  for (let n = 0; n < count; n++) total = add(total, cos(scale(z, Math.sin((Math.PI * (n + 0.5)) / (2 * count)))));
  return scale(total, 1 / count);
}
