// What every part of a netlist is, printed or bought.
import type { Component } from '../../../circuit/netlist.js';
import type { Strip } from '../../../layout/body.js';
import type { Series } from '../../../parts/chips/catalogue.js';
import type { Process } from '../../../parts/process.js';
import type { Dimensions, Knob, Sizer } from '../../../parts/sizer.js';
import type { Form, Info } from '../../form.js';

/** Where an element stands: between nodes, at the end of a shunt branch, or as a whole shunt branch on the main line. */
export type Position = 'through' | 'tail' | 'shunt';

/** Where an arrangement puts an element, which limits the parts that can print it. */
export interface Seat {
  readonly component: Component;
  readonly position: Position;
  /** Whether it shares its stretch with parallel elements, and so should be compact. */
  readonly inLane?: boolean;
  /** Whether it stands directly on the main line, and alone there. */
  readonly alone?: boolean;
  /** Those of its nodes that no port and no other part touches. */
  readonly openNodes?: readonly string[];
}

export interface Site extends Seat {
  readonly process: Process;
  readonly lineWidthMm: number;
  /** What it is bought from, if it is an inductor or a capacitor that is not printed. */
  readonly series?: Series;
}

/** A sizer for one element's own dimensions. `solve` aims at the element's value, less what it absorbs. */
export interface OwnSizer {
  pick(name: string, fallback: number): number;
  solve(name: string, knob: Pick<Knob, 'valueAt' | 'limitsMm'>): number;
  /** For any other value that the part must have, such as a line's impedance. */
  readonly whole: Sizer;
  /** The element and its place in its file, for a fault. */
  readonly label: string;
  /** From 0 to MOST_STRETCH: how far to leave the part's usual shape, for a value that the usual one cannot reach. */
  readonly stretch: number;
}

export const MOST_STRETCH = 3;

export interface Stray {
  /** What it adds to its nodes' capacitance to the ground. */
  readonly farads: number;
  /** All of its capacitance to the ground, where that is more. */
  readonly wholeFarads?: number;
  /** The inductance of a capacitor's length. */
  readonly henries: number;
}

/**
 * One way to make an element. `d` holds its own dimensions, without the element's name before them.
 * Its body has a port for each node: `a`, `b` and so on. An end that is open or on the ground has none.
 */
export interface Part extends Form<Site> {
  /** What a spec's `parts` calls it. Parts that never print the same element may share a name. */
  readonly name: string;
  /** Names the model behind its value. */
  model(site: Site): string;
  prints(site: Site): boolean;
  /** Why it suits an element that it prints, or nothing if it does not. */
  suits(site: Site): string | undefined;
  /** Of the parts that suit an element, the one of lowest rank is chosen. 0 if left out. */
  readonly rank?: number;
  /** What would give a larger value than it can, where there is more to say than another part or stackup. */
  forMore?(process: Process): string | undefined;
  /** The dimensions that tuning leaves, besides counts. */
  readonly fixed?: readonly string[];
  size(site: Site, sizer: OwnSizer): void;
  value(site: Site, d: Dimensions): number;
  stray?(site: Site, d: Dimensions): Stray;
  /** The same copper as a strip, which a placement may fold. */
  strip?(site: Site, d: Dimensions): Strip;
  /** How it stands on a main line, if not on one side: on `both`, or `within` the line itself. */
  stands?(site: Site): 'both' | 'within' | undefined;
}

export const isCapacitor = ({ component }: Site): boolean => component.kind === 'C' && !('bypass' in component);
export const isSeriesCapacitor = (site: Site): boolean => isCapacitor(site) && site.position === 'through';

// Dimensions that several parts have.
export const WIDTH: Info = { width: { meaning: 'Size across its own axis', etched: 'trace' } };
export const LENGTH: Info = { length: { meaning: 'Size along its own axis' } };
export const OVERLAP: Info = { overlap: { meaning: 'Overlap of its plates or fingers' } };
export const GAP: Info = { gap: { meaning: 'Gap between its fingers or strips', etched: 'gap' } };
export const DRILL: Info = { drill: { meaning: 'Diameter of its via' } };
