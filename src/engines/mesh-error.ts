import { short } from '../text/units.js';
import type { Simulation } from './store.js';

/** Rounded up, since it is a bound. */
const bound = (value: number): string => {
  const step = 10 ** (Math.floor(Math.log10(value)) - 1);
  return value > 0 ? short(Math.ceil(value / step - 1e-9) * step, 2) : '0';
};

export const errorLines = (error: Simulation['error']): string[] =>
  error
    ? [
        `The typical error of this mesh: ${bound(100 * error.frequencyShare)} % in frequency, and then ${bound(error.level)} in |S|.`,
      ]
    : [];
