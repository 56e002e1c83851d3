import { ValueError } from './values.js';

/** Xyce stands for HSPICE too, whose ports it shares. */
export type Dialect = 'ngspice' | 'ltspice' | 'pspice' | 'xyce' | 'qucs';

export interface UserFunction {
  /** In lower case. */
  readonly names: readonly string[];
  readonly body: string;
}

/** How one line of a file is to be read. */
export interface Syntax {
  /** Undefined where the file does not show which program it is for. */
  readonly dialect?: Dialect;
  /** By name in lower case. */
  readonly functions?: ReadonlyMap<string, UserFunction>;
  warn?(text: string): void;
}

/** A form to which simulators give different values. */
export interface Disputed {
  readonly form: string;
  readonly readings: Readonly<Partial<Record<Dialect, number>>>;
  /** How to write it so that all agree. */
  readonly advice: string;
  /** Whether ngspice's reading is also that of school mathematics, and so may stand where the dialect is unknown. */
  readonly isPlain?: boolean;
}

/** The value in the file's own dialect. Where that is not known, the user is asked. */
export function settle({ dialect, warn }: Syntax, { form, readings, advice, isPlain }: Disputed): number {
  const own = dialect && readings[dialect];
  if (own !== undefined) return own;
  const [first, ...others] = Object.values(readings);
  if (others.every((value) => Math.abs(value - first) <= 1e-12 * Math.abs(first))) return first;
  if (dialect || !isPlain) throw new ValueError(`simulators differ on ${form}. Which is meant? ${advice}`);
  warn?.(`simulators differ on ${form}, and it is read as ngspice reads it. ${advice}`);
  return readings.ngspice as number;
}
