import type { Component } from '../../circuit/netlist.js';
import type { Sketch } from '../../layout/sketch.js';
import { LIGHT_MM_PER_S } from '../../math/constants.js';
import type { Process } from '../../parts/process.js';
import type { Dimensions, Knob, Sizer } from '../../parts/sizer.js';
import { STURDY_MM } from '../../process/rules.js';

/** Copper that runs from the origin along +x, centred on y = 0. Its first end, and its last unless grounded, can be joined to anything. */
export interface Block {
  readonly lengthMm: number;
  readonly widthMm: number;
  /** For a chip, whose width counts its courtyard: that of the copper at its first end. */
  readonly rootMm?: number;
  draw(sketch: Sketch): void;
}

/** Where an element stands: between two nodes, at the end of a shunt branch, or as a whole shunt branch on the main line. */
export type Position = 'through' | 'tail' | 'shunt';

/** One element in its place. `d` holds its own dimensions, without the element's name before them. */
export interface Site {
  readonly process: Process;
  readonly component: Component;
  readonly position: Position;
  readonly lineWidthMm: number;
  /** Whether it shares its stretch with parallel elements, and so should be compact. */
  readonly inLane: boolean;
  /** Whether it stands directly on the main line, and alone there. */
  readonly alone: boolean;
}

/** A sizer for one element's own dimensions. `solve` aims at the element's value, less what it absorbs. */
export interface OwnSizer {
  pick(name: string, fallback: number): number;
  solve(name: string, knob: Pick<Knob, 'valueAt' | 'limitsMm'>): number;
  readonly whole: Sizer;
  /** From 0 to MOST_STRETCH: how far to leave the part's usual shape, for a value that the usual one cannot reach. */
  readonly stretch: number;
}

export const MOST_STRETCH = 3;

/** One way to print an element. */
export interface Form {
  readonly model: string;
  size(site: Site, sizer: OwnSizer): void;
  value(site: Site, d: Dimensions): number;
  /** Its capacitance to ground in F and, for a capacitor, its length's inductance in H. */
  stray?(site: Site, d: Dimensions): { readonly farads: number; readonly henries: number };
  block(site: Site, d: Dimensions): Block;
  slacks(site: Site, d: Dimensions): Readonly<Record<string, number>>;
}

/** A length as a share of the wavelength at the top of the band, which keeps a part under its own resonance. */
export const waveMm = ({ frequencyHz, medium }: Process, share: number): number =>
  (share * LIGHT_MM_PER_S) / frequencyHz / Math.sqrt((medium[0].er + 1) / 2);

export const traceWidthMm = ({ rules }: Process): number => Math.max(STURDY_MM, rules.width);
/** The strip across each end of a part, by which it is joined. */
export const barMm = ({ rules }: Process): number => Math.max(0.3, rules.width, rules.spacing);
