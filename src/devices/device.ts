import type { z } from 'zod/v4';
import type { DcPath } from '../circuit/dc.js';
import type { NamedCell } from '../circuit/dispersion.js';
import type { Elements } from '../circuit/elements.js';
import type { Edges } from '../circuit/filter.js';
import type { Netlist } from '../circuit/netlist.js';
import type { Schematic } from '../circuit/schematic.js';
import type { InputError } from '../errors.js';
import type { BoardOptions, Core } from '../layout/core.js';
import type { Stackup } from '../layout/stackup.js';
import type { Band } from '../network/band.js';
import type { Goal, Response } from '../network/goals.js';
import type { Landmark } from '../network/landmarks.js';
import type { Load } from '../network/load.js';
import type { Series } from '../parts/chips/catalogue.js';
import type { Process, Vias } from '../parts/process.js';
import type { Dimensions, Sizer } from '../parts/sizer.js';
import type { StackupName } from '../process/stackups.js';
import type { ReadFile } from '../read/circuit/open.js';
import { type Field, level } from '../read/spec/fields.js';
import type { Choices, Spec } from './spec.js';

export interface DimensionInfo {
  readonly meaning: string;
  /** The elements that it sets. */
  readonly elements: readonly string[];
  /** The limits of a dimension that is a count and not a length. */
  readonly counts?: readonly [number, number];
  /** A length of a part that zero leaves out. */
  readonly optional?: boolean;
  /** It follows a bought part or a tool, so tuning leaves it. */
  readonly stock?: boolean;
  /** It is the value of a bought part, in this unit. */
  readonly unit?: 'nH' | 'pF';
  /** A length that may be negative. */
  readonly signed?: boolean;
  /** Etching changes it: the width of a trace on the line's layer or on the bridge, or a gap. */
  readonly etched?: 'trace' | 'bridge' | 'gap';
  /** The value in the paper, where it gives one. */
  readonly paper?: number;
}

/** One way to meet a mask. */
export interface Considered {
  readonly response: string;
  readonly order: number;
  /** The share by which its ideal circuit's frequencies could be off, with the mask still met. */
  readonly room: number;
  readonly form?: string;
  readonly chosen: boolean;
  readonly why: string;
}

export interface Synthesis {
  /** By the names that a spec can pin, with the pins applied. */
  readonly elements: Elements;
  /** The cell that gets printed, with its values as connected; or why there is none. */
  readonly printed: Elements | { readonly fault: string };
  /** Names the equations behind the values. */
  readonly model: string;
  /** A user's circuit as it was understood, in a few lines. */
  readonly circuit?: readonly string[];
  readonly considered?: readonly Considered[];
  /** Detail for the report. */
  readonly remarks?: readonly string[];
  /** Why meeting the targets would show nothing. */
  readonly doubts?: readonly string[];
  /** What needs the user's decision. */
  readonly warnings: readonly string[];
}

export const isPrintable = (printed: Synthesis['printed']): printed is Elements => typeof printed.fault !== 'string';

/** An element's value as its dimensions give it, and the model that says so. */
export interface Implied {
  readonly value: number;
  readonly model: string;
  /** Which part prints it and why, where there was a choice. */
  readonly part?: string;
  /** It is the static total of lines that were fitted to the circuit's response, and so need not equal the element. */
  readonly distributed?: true;
}

/** A quick model of a board with its loss. */
export interface Lossy {
  readonly netlist: Netlist;
  readonly model: string;
}

/** What a board must have of a user's own circuit. */
export interface UserCircuit {
  /** The names of the parts that are drawn for it. */
  readonly elements: readonly string[];
  readonly supplies: readonly string[];
  /** Undefined where they may change. */
  readonly dc?: readonly DcPath[];
}

/** Changes to the sized design that small steps could not make. */
export interface Start {
  /** Other values to size the cell for. */
  readonly printed?: Elements;
  /** The spec's own pins win over these. */
  readonly pins?: Dimensions;
}

/** What a spec may ask of a device, and how a response is judged. */
interface Aims<Targets> {
  /** A function where they may name files. */
  readonly targets: Field<Targets> | ((read: ReadFile) => Field<Targets>);
  /** The default sweep. */
  sweep(targets: Targets): Band & { readonly points?: number };
  /** The frequency at which lines and parts are sized. */
  centreHz(targets: Targets): number;
  goals(spec: Spec<Targets>): Goal[];
  /** Where port 2 feeds a load, and the goals are for the two together. */
  loadOf?(spec: Spec<Targets>): Load | undefined;
  landmarks(spec: Spec<Targets>, response: Response): Landmark[];
}

/** From targets to an ideal circuit. */
interface Circuitry<Targets> {
  /** What each element that a spec can pin means. */
  readonly elements: Readonly<Record<string, string>>;
  synthesize(spec: Spec<Targets>, process: Process): Synthesis;
  /** The whole device, from the printed cell's values. */
  netlist(spec: Spec<Targets>, printed: Elements): Netlist;
  /** The whole device from its own elements, for when no printed cell equals them. */
  unprintedNetlist?(spec: Spec<Targets>, elements: Elements): Netlist;
  /** Single cells whose dispersion is worth seeing, the printed one first. */
  cells(spec: Spec<Targets>, synthesis: Synthesis): NamedCell[];
  /** The ratio that is 1 when the stopbands are closed. */
  stopbandRatio?(elements: Elements): { readonly condition: string; readonly ratio: number };
  /** Given the netlist of one cell. A two-port needs none. */
  schematic?(cell: Netlist): Schematic;
}

/** From element values to copper. */
interface Printing<Targets> {
  readonly dimensions: Readonly<Record<string, DimensionInfo>>;
  stackupFault(stackup: Stackup): string | undefined;
  /** The kinds of via that sizing expects; both if left out. */
  vias?(spec: Spec<Targets>): Vias;
  /** The values that the copper aims at, where it cannot print every element of the cell. */
  asPrinted?(spec: Spec<Targets>, printed: Elements): Elements;
  size(spec: Spec<Targets>, process: Process, printed: Elements, sizer: Sizer): void;
  implied(spec: Spec<Targets>, process: Process, dimensions: Dimensions): Readonly<Record<string, Implied>>;
  /** What the user should know of these dimensions. */
  warnings?(spec: Spec<Targets>, process: Process, dimensions: Dimensions): string[];
  core(spec: Spec<Targets>, process: Process, dimensions: Dimensions): Core;
  /** What it chose in drawing these dimensions. It must keep to `spec.drawn`, where that says the same. */
  choices?(spec: Spec<Targets>, dimensions: Dimensions, synthesis: Synthesis): Choices;
  /** For each part that has no dimensions of its own, the part whose dimensions it takes. */
  twins?(spec: Spec<Targets>, dimensions: Dimensions): ReadonlyMap<string, string> | undefined;
  userCircuit?(spec: Spec<Targets>, dimensions: Dimensions): UserCircuit | undefined;
  /** What the form of some pinned dimensions loses of the user's circuit. */
  lost?(spec: Spec<Targets>, dimensions: Dimensions): string[];
  lossy?(spec: Spec<Targets>, dimensions: Dimensions): Lossy | undefined;
  /** For a filter: its edges, and its copper as transmission lines, which show what it does far beyond them. */
  outlook?(spec: Spec<Targets>, dimensions: Dimensions): { readonly edges: Edges; readonly lines: Netlist } | undefined;
}

export interface Purchase {
  readonly series: Series;
  /** Those of its parts that are near a user's own value. Tuning takes another only to meet the targets. */
  readonly near?: Series;
  /** The elements that take the part. */
  readonly elements: readonly string[];
}

/** By the dimension that is each part's value. */
export type Bought = Readonly<Record<string, Purchase>>;

/** The room that tuning has. */
interface Tunable<Targets> {
  /** What tuning starts from, the most promising first; the sized design if left out. */
  starts?(spec: Spec<Targets>, process: Process, sized: Dimensions): Start[];
  /** Whether tuning may move a dimension by small steps. */
  movable(name: string, dimensions: Dimensions, spec: Spec<Targets>): boolean;
  bought?(spec: Spec<Targets>, dimensions: Dimensions): Bought;
  /** For each limit that tuning must respect, the room in mm that is left. */
  slacks(spec: Spec<Targets>, process: Process, dimensions: Dimensions): Readonly<Record<string, number>>;
}

/** All that one kind of device knows. Adding one takes a folder beside this file and a line in the registry. */
export interface Device<Targets = unknown>
  extends Aims<Targets>,
    Circuitry<Targets>,
    Printing<Targets>,
    Tunable<Targets> {
  readonly defaults: {
    readonly stackup: StackupName;
    readonly cells: number;
    readonly connectors: BoardOptions['connectors'];
  };
  readonly maxCells?: number;
  /** It takes the spec's `chips`. */
  readonly buysChips?: true;
  /** Its copper makes no allowance for `process.errors`, since it is there to show them. */
  readonly ignoresErrors?: true;
}

export interface LoadContext {
  readonly read: ReadFile;
  /** The error for a key of the spec. */
  invalid(path: readonly string[], message: string): InputError;
}

/** A kind of device whose elements and dimensions come from a file that the spec names. */
export interface DeviceLoader {
  /** Its own top-level keys, as far as they are known without the file. */
  readonly keys: z.ZodRawShape;
  readonly targets: Field<unknown>;
  /** Undefined when the spec does not name the file properly. */
  load(data: unknown, context: LoadContext): { readonly device: Device; readonly keys: z.ZodRawShape } | undefined;
}

/** A band that reaches past the given frequencies by a factor each way, rounded to two digits. */
export const bandAround = (frequenciesHz: readonly number[], below: number, above: number): Band => ({
  fromHz: Number((Math.min(...frequenciesHz) / below).toPrecision(2)),
  toHz: Number((Math.max(...frequenciesHz) * above).toPrecision(2)),
});

export const EXCESS_LOSS_DB = 1.5;
/** It has no default here, because stored fingerprints are of the targets as parsed. */
export const excessLoss = level.optional().describe(`The excess loss allowed; ${EXCESS_LOSS_DB} dB if left out`);

/** The slacks of dimensions that have one lower limit. */
export const atLeast = (dimensions: Dimensions, leastMm: number, ...names: string[]): Record<string, number> =>
  Object.fromEntries(names.map((name) => [`the least ${name}`, dimensions[name] - leastMm]));
