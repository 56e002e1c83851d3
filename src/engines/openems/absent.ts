// What a browser gets in place of the modules that run openEMS.
import { InputError } from '../../errors.js';

export function findOpenEms(): never {
  throw new InputError({ message: 'openEMS cannot run in a browser; use the built-in solver, or the command line' });
}

export const solveWithOpenEms = async (): Promise<never> => findOpenEms();
