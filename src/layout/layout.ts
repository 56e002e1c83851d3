import type { ChipPart } from '../circuit/chip.js';
import type { Connector, PortCopper } from './core.js';
import type { Fabrication } from './fabrication.js';
import type { Box, Point, Ring } from './geometry.js';
import type { Stackup } from './stackup.js';

export interface Shape {
  readonly layer: string;
  /** The element that this copper realises, or what else it is for, such as "feed". */
  readonly element: string;
  readonly ring: Ring;
}

export interface Hole {
  /** A via is plated; a post is a wire soldered through the spacer; an alignment hole is bare. */
  readonly kind: 'via' | 'post' | 'alignment';
  readonly element: string;
  readonly at: Point;
  readonly diameterNm: number;
  /** The upper and the lower copper layer. */
  readonly from: string;
  readonly to: string;
  /** For a post: the depth of the bare hole in the main board that locates it. */
  readonly socketNm?: number;
}

/** One end of a measure: on the edge of that layer's copper, or at a hole's centre or wall. */
export interface MeasuredPoint {
  readonly at: Point;
  readonly layer: string;
}

/** Where a dimension can be read off the board. */
export interface Measure {
  /** The dimension's name; or a formula of several, where the copper shows only their sum. */
  readonly label: string;
  readonly dimensions: readonly string[];
  /** A folded strip's length is `along` its centre. */
  readonly kind: 'x' | 'y' | 'diameter' | 'count' | 'along';
  /** In mm, unless it is a count. */
  readonly value: number;
  /** A count, or a length along a strip, has one place, twice. */
  readonly ends: readonly [MeasuredPoint, MeasuredPoint];
}

/** A part that is soldered across two lands. */
export interface Chip {
  readonly element: string;
  readonly part: ChipPart;
  /** For a supply's bypass capacitor: the resistance that the solvers take in its place. */
  readonly standInOhms?: number;
  readonly layer: string;
  /** The axis along which its current runs: 0 for x, 1 for y. */
  readonly axis: 0 | 1;
  readonly lands: readonly Box[];
  /** Where the solvers put its impedance: from land to land, and as wide as its film. */
  readonly film: Box;
  /** Of that film, where the part's own model has its length already. */
  readonly filmHenries: number;
}

/** Where a supply's wire is soldered, on the top copper. */
export interface SupplyPad {
  readonly name: string;
  readonly box: Box;
}

/** The edge at which a strip ends. */
export interface Port {
  readonly number: number;
  readonly layer: string;
  readonly from: Point;
  readonly to: Point;
  readonly impedanceOhm: number;
  /** The line from this edge to the device, along its centre. */
  readonly feed: { readonly lengthMm: number; readonly widthMm: number };
  /** Where that line's centre meets the device. Phase targets hold between two of these. */
  readonly plane: Point;
  /** The x from which that line runs straight to this edge. */
  readonly straightFromNm: number;
  /** The edge is that of a pad at the device itself, with no feed and no connector. */
  readonly pad?: true;
  /** The jack that is soldered here, if any. */
  readonly connector?: Connector;
}

/** A point that must lie on the copper of a node of the netlist. */
export interface Probe {
  readonly node: string;
  readonly layer: string;
  readonly at: Point;
}

/** Copper that the netlist joins by inductors and lines, not counting paths through the ground plane. */
export interface Net {
  readonly name: string;
  readonly probes: readonly Probe[];
  readonly groundVias: number;
}

/** One physical piece: a board, or the spacer between two. */
export interface Part {
  readonly name: 'main' | 'spacer' | 'bridge';
  readonly layers: Stackup;
  readonly outline: Box;
  /** A panel's edge and slots, within `outline`. */
  readonly profile?: readonly Ring[];
  /** A bridge's legend. The main board's is the layout's. */
  readonly labels?: readonly Label[];
}

export interface Label {
  readonly text: string;
  readonly box: Box;
  /** For a designator: its chip's element. */
  readonly element?: string;
}

/** What the field solvers take in place of a board whose ground is an inner layer, as their ground is unbroken. */
export interface StandIn extends Pick<Layout, 'copper' | 'holes' | 'ports'> {
  /** How it differs, for the user. */
  readonly warning: string;
}

/** A whole assembly in integer nanometres. The origin is the main board's lower left corner. */
export interface Layout {
  readonly name: string;
  readonly stackup: Stackup;
  readonly process: Fabrication;
  /** The main board first. */
  readonly parts: readonly Part[];
  /** As drawn, and so overlapping. */
  readonly shapes: readonly Shape[];
  /** Merged, by layer name, as outlines with no holes. */
  readonly copper: Readonly<Record<string, Ring[]>>;
  /** Inner layers that hold nothing but a mark near the board's corner. The models leave them out. */
  readonly unused: readonly string[];
  readonly holes: readonly Hole[];
  readonly chips?: readonly Chip[];
  readonly pads?: readonly SupplyPad[];
  readonly ports: readonly Port[];
  /** By port. A panel has none. */
  readonly portCopper?: readonly PortCopper[];
  readonly labels: readonly Label[];
  readonly nets: readonly Net[];
  /** Every place of each dimension. A panel has none. */
  readonly measures?: readonly Measure[];
  readonly standIn?: StandIn;
  /** A panel's boards, each in its place. */
  readonly pieces?: readonly Layout[];
  /** Of the connectors and their lands. */
  readonly warnings?: readonly string[];
}

/** An inductor or a capacitor of the circuit itself, and so neither a resistor nor a bypass. */
export const isReactive = ({ part, standInOhms }: Chip): boolean => part.kind !== 'R' && standInOhms === undefined;
