import type { Netlist } from '../circuit/netlist.js';
import type { Sketch } from './sketch.js';

export type JackName = 'amphenol-132289' | 'molex-73251-1153' | 'cinch-142-0701-801';
/** `sma` is a footprint for no one part. */
export type Connector = 'sma' | JackName;

/** A length and a width. */
export type SizeMm = readonly [number, number];

/** In either orientation. */
export const fits = (size: SizeMm, limit: SizeMm): boolean =>
  Math.max(...size) <= Math.max(...limit) + 1e-6 && Math.min(...size) <= Math.min(...limit) + 1e-6;

/** What a limit leaves for a core's copper. */
export interface Room {
  readonly lengthMm: number;
  readonly widthMm: number;
  /** Each jack's centre line must lie this far inside the room's upper and lower edges. */
  readonly portInsetMm: number;
}

export interface BoardOptions {
  /** A limit, in either orientation. */
  readonly largestMm?: SizeMm;
  readonly lengthMm?: number;
  readonly widthMm?: number;
  readonly feedLengthMm?: number;
  readonly pitchMm: number;
  readonly connectors: Connector | 'none';
}

/** Where a device's line ends and a feed takes over. */
export interface Terminal {
  /** −1 at the left end, 1 at the right. */
  readonly side: -1 | 1;
  readonly yMm: number;
  /** Which of the feed's edges lies on `yMm`: −1 its lower, 1 its upper, 0 its centre line. */
  readonly align: -1 | 0 | 1;
  /** Plain line at the device's end, which counts as feed when a phase is judged. */
  readonly leadMm?: number;
  /** Where no line has the port's impedance: the width of the pad that stands in for feed and connector. */
  readonly padWidthMm?: number;
}

/** The widths of one port's copper, which the line models give. */
export interface PortCopper {
  /** Of its feed, or of its pad. */
  readonly widthMm: number;
  readonly pad?: boolean;
  /** Of the land under a jack's pin, and of the slot in the ground under that. */
  readonly landMm?: number;
  readonly cutOutMm?: number;
}

/** Enough to solder or bond to, and no more: all of it is a stray. */
export const PAD_LENGTH_MM = 0.8;

/** A device without its board. It is drawn about x = 0, and its terminals lie at ±lengthMm / 2. */
export interface Core {
  readonly lengthMm: number;
  readonly terminals: readonly Terminal[];
  /** The circuit whose node names the drawing uses, where that is not the device's own. */
  readonly netlist?: Netlist;
  /** How many vias share each of the netlist's paths to ground; 1 if left out. */
  readonly viasPerPath?: number;
  /** How to mend a board that is too large, where the device has no cells. */
  readonly shorten?: string;
  draw(sketch: Sketch): void;
}

/** The terminals of a two-port that lies along y = 0. */
export const IN_LINE: readonly Terminal[] = [
  { side: -1, yMm: 0, align: 0 },
  { side: 1, yMm: 0, align: 0 },
];
