import type { Section } from '../../circuit/ladder.js';
import { type Core, IN_LINE } from '../../layout/core.js';
import { type Kit, ladderBlock } from './arrange.js';
import type { Ends } from './ends.js';

/** Sections along one line, and the sides of it that their shunt branches may take; both if left out. */
export interface Run {
  readonly sections: readonly Section[];
  readonly side?: 1 | -1;
}

/** How the ladders of a circuit lie on the board. */
export interface Arrangement {
  readonly runs: readonly Run[];
  /** Each element or node that mirrors another, with that other. It has no dimensions of its own. */
  readonly twins: ReadonlyMap<string, string>;
  /** Why it cannot be laid out with these parts, if so. */
  fault?(kit: Kit): string | undefined;
  core(kit: Kit): Omit<Core, 'shorten'>;
}

/** A two-port, from left to right. */
export const inLine = (sections: readonly Section[], { padWidthsMm }: Ends): Arrangement => ({
  runs: [{ sections }],
  twins: new Map(),
  core(kit) {
    const { lengthMm, draw } = ladderBlock(kit, sections);
    return {
      lengthMm,
      terminals: IN_LINE.map((terminal, k) => ({ ...terminal, padWidthMm: padWidthsMm[k] })),
      draw: (sketch) => draw(sketch.at(-lengthMm / 2, 0)),
    };
  },
});
