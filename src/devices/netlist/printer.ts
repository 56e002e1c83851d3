import type { Elements } from '../../circuit/elements.js';
import type { Netlist } from '../../circuit/netlist.js';
import type { Core } from '../../layout/core.js';
import type { Dimensions, Sizer } from '../../parts/sizer.js';
import type { Bought, Implied } from '../device.js';
import type { Choices } from '../spec.js';

/** The half of a device that turns values into copper. A netlist gets the one that fits its structure. */
export interface Printer {
  /** The values that the copper aims at, where they go by other names than the netlist's. */
  readonly cell?: Elements;
  readonly choices: Choices;
  readonly bought?: Bought;
  readonly twins?: ReadonlyMap<string, string>;
  size(sizer: Sizer): void;
  implied(dimensions: Dimensions): Readonly<Record<string, Implied>>;
  movable(name: string, dimensions: Dimensions): boolean;
  slacks(dimensions: Dimensions): Readonly<Record<string, number>>;
  core(dimensions: Dimensions): Core;
  /** The copper as transmission lines. */
  lines?(dimensions: Dimensions): Netlist;
}

/** One that has been sized, with what the user should know of its board. */
export type WarningPrinter = Omit<Printer, 'size'> & { readonly warnings: readonly string[] };

export function withWarnings(printer: Printer, warnings: () => readonly string[]): WarningPrinter {
  const { cell, choices, bought, twins, implied, movable, slacks, core, lines } = printer;
  return {
    ...{ cell, choices, bought, twins, implied, movable, slacks, core, lines },
    get warnings() {
      return warnings();
    },
  };
}
