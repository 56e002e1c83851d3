import type { Spec } from '../devices/spec.js';
import { DesignError, OverLargest } from '../errors.js';
import { designOf } from './design.js';

/** For work that never draws the board: that it would be refused for `board.largest`. */
export function sizeWarnings(spec: Spec): string[] {
  try {
    if (spec.board.largestMm) designOf(spec);
  } catch (error) {
    if (error instanceof OverLargest) return [`this will not build: ${error.message}`];
    if (!(error instanceof DesignError)) throw error;
  }
  return [];
}
