/** One thing wrong with a user's file. */
export interface Problem {
  readonly file?: string;
  readonly line?: number;
  /** Dotted path of the spec key, such as `targets.bands[1]`. */
  readonly field?: string;
  /** The cause and how to mend it. */
  readonly message: string;
}

export function describeProblem({ file, line, field, message }: Problem): string {
  const place = [file, line].filter((part) => part !== undefined).join(':');
  return [place, field, message].filter(Boolean).join(': ');
}

/** Bad input, bad usage or a missing outside program. The command exits 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[] | Problem) {
    const all = [problems].flat();
    super(all.map(describeProblem).join('\n'));
    this.problems = all;
  }
}

/** A valid spec whose design cannot be made. The command exits 1. */
export class DesignError extends Error {
  override readonly name = 'DesignError';
}

/** One that another laminate might well make, so that the refusal is worth a search of the services. */
export class NotOnThisStack extends DesignError {}

/** A board that would be far too large on any stack. */
export class OutOfProportion extends DesignError {}

/** A device that no board within `board.largest` holds. */
export class OverLargest extends DesignError {}

/** The parts that can be bought do not serve, whatever the board is made of. */
export class NoSuchPart extends OutOfProportion {}

/** What to tell the user of anything that was thrown. */
export function problemsIn(error: unknown): readonly Problem[] {
  if (error instanceof InputError) return error.problems;
  const { message } = error as Error;
  if (error instanceof DesignError) return message.split('\n').map((line) => ({ message: line }));
  return [{ message: `etchwave has a fault; please report it with your spec: ${message}` }];
}

/** The result, or undefined where the design cannot be made. */
export function unlessRefused<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof DesignError) return undefined;
    throw error;
  }
}

/** The result, or undefined where the input is bad. */
export function unlessInvalid<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
