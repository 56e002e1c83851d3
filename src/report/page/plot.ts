import { clamp } from '../../math/arrays.js';
import type { Xy } from './snap.js';

/** A plot of lines or a Smith chart, as fingers and keys work it. Places are in the window's pixels. */
export interface Plot {
  /** What fingers touch. */
  readonly surface: HTMLElement;
  /** The index of the sample that is nearest to a place. */
  nearest(place: Xy): number;
  /** Puts the cursor on a sample, brings that into view, and gives the reading. */
  read(index: number): string;
  /** About the cursor, if there is no place. */
  zoom(factor: number, about?: Xy): void;
  pan(by: Xy): void;
  /** The part that shows, in the plot's own terms; or undefined for all of it. */
  zoomed: readonly number[] | undefined;
  /** Switches a curve off or on. */
  toggle?(curve: number): void;
  remove(): void;
}

/** Writes frequencies with the digits that tell neighbouring samples apart. */
export function ghzFormat(ghz: readonly number[]): (value: number) => string {
  const step = ghz.slice(1).reduce((least, value, k) => Math.min(least, value - ghz[k]), 1);
  const digits = clamp(Math.ceil(-Math.log10(Math.max(0, step)) - 0.01), 3, 7);
  return (value) => `${value.toFixed(digits)} GHz`;
}
