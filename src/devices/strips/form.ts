import type { Filter, FilterType } from '../../circuit/filter.js';
import { GROUND, type Netlist } from '../../circuit/netlist.js';
import type { Core } from '../../layout/core.js';
import type { Sketch } from '../../layout/sketch.js';
import type { Dimensions } from '../../parts/sizer.js';
import type { DimensionInfo } from '../device.js';
import type { Bench } from './bench.js';
import type { Wiring } from './wiring.js';

export type Info = Readonly<Record<string, Omit<DimensionInfo, 'elements'>>>;

/** One arrangement of strips with a given number of resonators. Its set of dimensions tells it from every other. */
export interface Shape {
  readonly title: string;
  readonly dimensions: Info;
  /** Those that the line model has no good reason to move. */
  readonly held?: readonly string[];
  /** Gives the nodes of the two ports. */
  wire(wiring: Wiring, d: Dimensions): [string, string];
  /** The width whose Q stands for the whole. */
  typicalMm(bench: Bench, d: Dimensions): number;
  /** `least` is the finest trace and gap that count as allowed. */
  slacks(bench: Bench, d: Dimensions, least: Least): Record<string, number>;
  core(bench: Bench, d: Dimensions): Core;
}

export interface Least {
  readonly width: number;
  readonly spacing: number;
}

/** A way to print a kind of filter. */
export interface Form {
  readonly type: FilterType;
  /** Whether it has the notches of an elliptic response. */
  readonly hasNotches?: true;
  shape(count: number): Shape;
  /** The counts that are worth trying for an order. */
  counts(order: number): readonly number[];
  /** Dimensions from closed forms, or why there are none. */
  start(bench: Bench, filter: Filter, count: number, topHz: number): Dimensions | string;
}

/** The number, from 1, of the k-th of `count` things in a design that is the same from both ends. */
export const mirrored = (k: number, count: number): number => Math.min(k, count - 1 - k) + 1;

/** For the connectivity check: pieces of copper by their names, each with one via. */
export const netsOf = (ports: readonly string[], grounded: readonly string[], impedanceOhm: number): Netlist => ({
  components: grounded.map((node) => ({ kind: 'L', name: 'L', element: 'L', nodes: [node, GROUND], value: 0 })),
  ports: ports.map((node) => ({ node, impedanceOhm })),
});

/** A via within the end of a strip that starts at the origin and runs along +y. */
export const drawEndVia = (sketch: Sketch, { process, drillMm, padMm }: Bench, element: string): void =>
  sketch.hole('via', element, [0, padMm / 2], drillMm, process.top.name, process.ground);
