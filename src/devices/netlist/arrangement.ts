// What lies between a circuit's parts: where they stand, and the copper that joins them.
import type { Body, Strip } from '../../layout/body.js';
import type { Core } from '../../layout/core.js';
import type { Process } from '../../parts/process.js';
import type { Dimensions, Sizer } from '../../parts/sizer.js';
import type { Choices } from '../spec.js';
import type { Part, Seat, Site, Stray } from './parts/part.js';

/** The parts at one set of dimensions, by their elements' names. */
export interface Kit {
  readonly process: Process;
  readonly dimensions: Dimensions;
  readonly lineWidthMm: number;
  part(element: string): Part;
  site(element: string): Site;
  body(element: string): Body;
  /** Undefined unless it may be folded. */
  strip(element: string): Strip | undefined;
  /** By the part's own model, without what it absorbs. */
  value(element: string): number;
  stray(element: string): Stray | undefined;
}

export interface Arrangement {
  readonly seats: readonly Seat[];
  /** Each element that mirrors another, with that other. It has no dimensions of its own. */
  readonly twins: ReadonlyMap<string, string>;
  /** Of the line that parts stand on, unless `start` picks a `lineWidth`. */
  readonly lineWidthMm: number;
  /** What a tuned spec records of it. */
  readonly choices?: Choices;
  /** Picks its own dimensions before the parts are sized. Trial sizings call it too. */
  start(sizer: Sizer): void;
  /** Once the parts are sized, it may pick more dimensions or record faults. */
  close?(kit: Kit, sizer: Sizer): void;
  /** By element, how much of its value the joining copper and the other parts already give. */
  absorbed(kit: Kit): ReadonlyMap<string, number>;
  slacks(kit: Kit): Readonly<Record<string, number>>;
  /** For a dimension that is no part's. */
  movable(name: string, kit: Kit): boolean;
  /** The parts' lengths that are no dimensions, since they follow from the others. */
  derived?(kit: Kit): Dimensions;
  warnings?(kit: Kit): string[];
  core(kit: Kit): Core;
}
