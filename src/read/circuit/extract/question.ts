import { InputError } from '../../../errors.js';
import type { Ask } from './graph.js';

/** What only the user can say. `examples` are values for that key of the spec, from the likeliest; none is tried yet. */
export class Question extends InputError {
  constructor(
    readonly key: Parameters<Ask>[0],
    message: string,
    readonly examples: readonly (readonly string[])[] = [],
  ) {
    super({ message });
  }
}
