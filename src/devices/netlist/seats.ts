// Where on its line each element of a ladder sits, which limits the parts that can print it.
import type { Branch, Section } from '../../circuit/ladder.js';
import { GROUND } from '../../circuit/netlist.js';
import { shuntItems } from './arrange.js';
import type { Seat } from './parts/part.js';

/** Sections along one line, and the sides of it that their shunt branches may take; both if left out. */
export interface Run {
  readonly sections: readonly Section[];
  readonly side?: 1 | -1;
}

export const shuntBranches = (sections: readonly Section[]): Branch[] =>
  sections.flatMap((each) => (each.kind === 'bridged' ? [each.leg] : each.kind === 'shunt' ? [each.branch] : []));

export function seats({ sections, side }: Run): Seat[] {
  const within = (branch: Branch, inLane: boolean): Seat[] =>
    branch.kind === 'part'
      ? [{ component: branch.component, inLane, alone: false, position: branch.to === GROUND ? 'tail' : 'through' }]
      : branch.items.flatMap((item) => within(item, inLane || branch.kind === 'parallel'));
  const onNode = (branch: Branch, twoSided: boolean): Seat[] =>
    shuntItems(branch).flatMap((item): Seat[] =>
      item.kind === 'part'
        ? [{ component: item.component, inLane: false, alone: twoSided && item === branch, position: 'shunt' }]
        : within(item, false),
    );
  return sections.flatMap((section) => {
    if (section.kind === 'bridged')
      return [
        ...[...section.arms, section.bridge].flatMap((branch) => within(branch, false)),
        ...onNode(section.leg, false),
      ];
    return section.kind === 'shunt' ? onNode(section.branch, !side) : within(section.branch, false);
  });
}
