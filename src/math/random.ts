import { TWO_PI } from './constants.js';

export interface Random {
  /** Over 0 and under 1. */
  uniform(): number;
  normal(): number;
}

/** The same numbers on every machine: a Weyl sequence through a 32-bit mixer, and Box and Muller's transform. */
export function seeded(seed: number): Random {
  let state = seed | 0;
  const uniform = (): number => {
    state = (state + 0x9e3779b9) | 0;
    const once = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return (((twice ^ (twice >>> 16)) >>> 0) + 0.5) / 2 ** 32;
  };
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(TWO_PI * uniform()) };
}

/** Undefined, in truth, where there are none. */
export const oneOf = <T>(items: readonly T[], random: Random): T => items[Math.floor(random.uniform() * items.length)];

export function shuffled<T>(items: readonly T[], random: Random): T[] {
  const own = [...items];
  for (let k = own.length - 1; k > 0; k--) {
    const other = Math.floor(random.uniform() * (k + 1));
    [own[k], own[other]] = [own[other], own[k]];
  }
  return own;
}
