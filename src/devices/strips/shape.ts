import type { Filter, FilterType } from '../../circuit/filter.js';
import { GROUND, type Netlist } from '../../circuit/netlist.js';
import { type Body, EAST, WEST } from '../../layout/body.js';
import type { Sketch } from '../../layout/sketch.js';
import type { Dimensions } from '../../parts/sizer.js';
import type { Form } from '../form.js';
import type { Bench } from './bench.js';
import type { Wiring } from './wiring.js';

/** A part made of strips. */
export interface StripsForm extends Form<Bench> {
  /** `least` is the finest trace and gap that count as allowed; left out, the rules'. */
  slacks(bench: Bench, d: Dimensions, least?: Least): Record<string, number>;
}

/**
 * One arrangement of strips with a given number of resonators. Its set of dimensions tells it from every other. Its body
 * has port `a` facing west, and `b` facing east.
 */
export interface Shape extends StripsForm {
  readonly title: string;
  readonly nets: Nets;
  /** The parts that abut `a` and `b`. They count in all of the shape but its body. */
  readonly blocks?: readonly (StripsForm | undefined)[];
  /** Those that the line model has no good reason to move. */
  readonly held?: readonly string[];
  /** Those that it should move little, and tuning not at all, since they cost room and others do their job. */
  readonly stiff?: readonly string[];
  /** Gives the nodes of the two ports. */
  wire(wiring: Wiring, d: Dimensions): [string, string];
  /** The width whose Q stands for the whole. */
  typicalMm(bench: Bench, d: Dimensions): number;
}

/** For the connectivity check: pieces of copper, by the names of their probes. */
export interface Nets {
  /** At `a` and at `b`. */
  readonly ports: readonly string[];
  /** Once for each via. */
  readonly grounded: readonly string[];
}

export interface Least {
  readonly width: number;
  readonly spacing: number;
}

/** A family of shapes that print one type of filter. */
export interface Topology {
  /** As a spec asks for it. Topologies for different types may share one. */
  readonly name: string;
  readonly type: FilterType;
  /** Whether it has the notches of an elliptic response. */
  readonly hasNotches?: true;
  /** For half-wave resonators, which pass again at twice their centre: the multiple of the lower edge up to which they stop. */
  readonly stopsTo?: number;
  shape(count: number): Shape;
  /** The counts that are worth trying for an order. */
  counts(order: number): readonly number[];
  /** Dimensions from closed forms, or why there are none. */
  start(bench: Bench, filter: Filter, count: number, topHz: number): Dimensions | string;
}

/** The number, from 1, of the k-th of `count` things in a design that is the same from both ends. */
export const mirrored = (k: number, count: number): number => Math.min(k, count - 1 - k) + 1;

export const netlistOf = ({ ports, grounded }: Nets, impedanceOhm: number): Netlist => ({
  components: grounded.map((node) => ({ kind: 'L', name: 'L', element: 'L', nodes: [node, GROUND], value: 0 })),
  ports: ports.map((node) => ({ node, impedanceOhm })),
});

/** The ports of a body that is `lengthMm` long about x = 0. */
export const endPorts = (lengthMm: number, widthMm: number, aYMm = 0, bYMm = aYMm): Body['ports'] => ({
  a: { at: [-lengthMm / 2, aYMm], heading: WEST, widthMm },
  b: { at: [lengthMm / 2, bYMm], heading: EAST, widthMm },
});

/** A via within the end of a strip that starts at the origin and runs along +y. */
export const drawEndVia = (sketch: Sketch, { process, drillMm, padMm }: Bench, element: string): void =>
  sketch.hole('via', element, [0, padMm / 2], drillMm, process.top.name, process.ground);
