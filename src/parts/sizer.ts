import { elementUnit } from '../circuit/elements.js';
import { DesignError } from '../errors.js';
import { mapValues } from '../math/arrays.js';
import { invertMonotonic } from '../math/roots.js';
import { type BaseUnit, formatQuantity } from '../text/units.js';

/** One dimension that sets one value. */
export interface Knob {
  readonly element: string;
  readonly target: number;
  /** The part's model: monotonic between the limits. */
  readonly valueAt: (dimensionMm: number) => number;
  readonly limitsMm: readonly [number, number];
  /** What to change when the target is under, and when it is over, the printable range. */
  readonly mend: readonly [string, string];
  readonly unit?: BaseUnit;
}

/** Turns values into dimensions. A pin always wins; values out of reach are collected and reported together. */
export class Sizer {
  private readonly found: Record<string, number> = {};
  private readonly faults = new Map<string, string>();

  constructor(readonly pins: Dimensions = {}) {}

  /** The pinned dimension, or else the one given. */
  pick(name: string, fallback: number): number {
    this.found[name] = this.pins[name] ?? fallback;
    return this.found[name];
  }

  /** For a dimension that turns out to follow from others. */
  drop(name: string): void {
    delete this.found[name];
  }

  pickAll(dimensions: Dimensions): void {
    for (const [name, mm] of Object.entries(dimensions)) this.pick(name, mm);
  }

  /** The pinned dimension, or else the one that gives the target, or else the nearer limit. */
  solve(name: string, { element, target, valueAt, limitsMm, mend, unit = elementUnit(element) }: Knob): number {
    this.faults.delete(name);
    if (name in this.pins) return this.pick(name, 0);
    const limits = [limitsMm[0], Math.max(...limitsMm)];
    const root = invertMonotonic(valueAt, target, limits[0], limits[1]);
    if (root !== undefined) return this.pick(name, root);
    const [least, most] = limits.map((mm) => ({ mm, value: valueAt(mm) })).sort((a, b) => a.value - b.value);
    const over = target > most.value;
    const show = (value: number): string => formatQuantity(value, unit, 3);
    const printable = `${show(Math.max(0, least.value))} to ${show(most.value)}`;
    this.faults.set(
      name,
      `${element} = ${show(target)} cannot be printed: ${name} gives ${printable} here. ${mend[Number(over)]}`,
    );
    return this.pick(name, over ? most.mm : least.mm);
  }

  /** Records a fault, or clears it, under a key of the caller's choosing. */
  require(key: string, holds: boolean, message: () => string): void {
    if (holds) this.faults.delete(key);
    else this.faults.set(key, message());
  }

  failed(name: string): boolean {
    return this.faults.has(name);
  }

  /** Whether every value so far could be printed. */
  get sound(): boolean {
    return this.faults.size === 0;
  }

  get problems(): string[] {
    return [...this.faults.values()];
  }

  /** The dimensions so far, unrounded. */
  get current(): Dimensions {
    return this.found;
  }

  /** Every dimension, derived ones to the micrometre. Throws if a value could not be printed. */
  finish(): Dimensions {
    if (this.faults.size > 0) throw new DesignError(this.problems.join('\n'));
    return mapValues(this.found, (mm, name) => this.pins[name] ?? Math.round(mm * 1e3) / 1e3);
  }
}

/** Lengths in mm, and counts, by each device's documented names. */
export type Dimensions = Readonly<Record<string, number>>;
