// Parts along main lines: in rows, and in shunt branches at their nodes.
import type { Section } from '../../circuit/ladder.js';
import { type Core, IN_LINE } from '../../layout/core.js';
import type { Process } from '../../parts/process.js';
import { atLeast } from '../device.js';
import { type LadderKit, ladderBlock, ladderKit } from './arrange.js';
import type { Arrangement } from './arrangement.js';
import { drawBlock } from './blocks.js';
import type { Ends } from './ends.js';
import { jointName } from './ladder-dimensions.js';
import { type Run, seats, shuntBranches } from './seats.js';
import { lineStrays, trapStrays } from './strays.js';

/** How the ladders of a circuit lie on the board. */
export interface Ladders {
  readonly runs: readonly Run[];
  /** Each element or node that mirrors another, with that other. */
  readonly twins: ReadonlyMap<string, string>;
  /** Why it cannot be laid out with these parts, if so. */
  fault?(kit: LadderKit): string | undefined;
  core(kit: LadderKit): Omit<Core, 'shorten'>;
}

export function ofLadders({ runs, twins, fault, core }: Ladders, { rules }: Process, ends: Ends): Arrangement {
  const sections = runs.flatMap((run) => run.sections);
  const joints = shuntBranches(sections).flatMap(({ from }) => (twins.has(from) ? [] : jointName(from)));
  return {
    seats: runs.flatMap(seats),
    twins,
    lineWidthMm: ends.lineWidthMm,
    start(sizer) {
      sizer.pick('lineWidth', ends.lineWidthMm);
      for (const joint of joints) sizer.pick(joint, Math.max(0.2, rules.spacing));
    },
    close(kit, sizer) {
      const why = fault?.(ladderKit(kit, twins));
      sizer.require('the arrangement', !why, () => why as string);
    },
    absorbed: (kit) =>
      new Map([...trapStrays(sections, kit), ...runs.flatMap((run) => lineStrays(run, ladderKit(kit, twins), ends))]),
    slacks: ({ dimensions }) => ({
      ...atLeast(dimensions, Math.max(0.5, rules.width), 'lineWidth'),
      ...atLeast(dimensions, rules.spacing, ...joints),
    }),
    movable: () => true,
    core: (kit) => ({
      ...core(ladderKit(kit, twins)),
      shorten: 'Split the circuit between boards, or use fewer elements.',
    }),
  };
}

/** A two-port, from left to right. */
export function inLine(sections: readonly Section[], process: Process, ends: Ends): Arrangement {
  const core: Ladders['core'] = (kit) => {
    const block = ladderBlock(kit, sections);
    const { lengthMm } = block;
    return {
      lengthMm,
      terminals: IN_LINE.map((terminal, k) => ({ ...terminal, padWidthMm: ends.padWidthsMm[k] })),
      draw: (sketch) => drawBlock(sketch.at(-lengthMm / 2, 0), process, block),
    };
  };
  return ofLadders({ runs: [{ sections }], twins: new Map(), core }, process, ends);
}
