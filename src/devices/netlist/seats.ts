// Where on its line each element of a ladder sits, which limits the parts that can print it.
import type { Branch, Section } from '../../circuit/ladder.js';
import { GROUND } from '../../circuit/netlist.js';
import { shuntItems } from './arrange.js';
import type { Run } from './arrangement.js';
import type { Site } from './forms.js';

export const shuntBranches = (sections: readonly Section[]): Branch[] =>
  sections.flatMap((each) => (each.kind === 'bridged' ? [each.leg] : each.kind === 'shunt' ? [each.branch] : []));

export type Seat = Pick<Site, 'component' | 'position' | 'inLane' | 'alone'>;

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
