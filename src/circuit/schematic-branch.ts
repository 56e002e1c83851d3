import { sum } from '../math/arrays.js';
import { type Branch, isPair } from './ladder.js';
import type { Schematic, Xy } from './schematic.js';
import { PAIR_SIZE } from './schematic-pair.js';

// A symbol with its name and value, along its wires and across them. Upright symbols have their text beside them.
export const LENGTH = 1.5;
const ACROSS = { horizontal: 1.15, vertical: 1.45 };
export const LEAD = 0.25;
type Direction = keyof typeof ACROSS;

export function size(branch: Branch, direction: Direction): { length: number; across: number } {
  if (isPair(branch)) return PAIR_SIZE;
  if (branch.kind === 'part') return { length: LENGTH, across: ACROSS[direction] };
  const sizes = branch.items.map((item) => size(item, direction));
  const [lengths, widths] = [sizes.map((each) => each.length), sizes.map((each) => each.across)];
  return branch.kind === 'series'
    ? { length: sum(lengths), across: Math.max(...widths) }
    : { length: Math.max(...lengths) + 2 * LEAD, across: sum(widths) };
}

const isOpen = (branch: Branch): boolean =>
  branch.kind === 'part'
    ? 'open' in branch.component
    : branch.kind === 'series' && isOpen(branch.items[branch.items.length - 1]);

/** Draws a branch of the given length to the right or downward. Parallel items stack upward or to the right. */
export function drawBranch(sheet: Schematic, branch: Branch, start: Xy, direction: Direction, length: number): void {
  const at = (along: number, across = 0): Xy =>
    direction === 'horizontal'
      ? { x: start.x + along, y: start.y + across }
      : { x: start.x + across, y: start.y - along };
  if (branch.kind === 'part') {
    sheet.symbols.push({ component: branch.component, ends: [start, at(length)], nodes: [branch.from, branch.to] });
    return;
  }
  let [along, across] = [0, 0];
  const stretch = length / size(branch, direction).length;
  for (const item of branch.items) {
    const own = size(item, direction);
    if (branch.kind === 'series') {
      drawBranch(sheet, item, at(along), direction, own.length * stretch);
      along += own.length * stretch;
      continue;
    }
    drawBranch(sheet, item, at(LEAD, across), direction, length - (isOpen(item) ? 3 : 2) * LEAD);
    sheet.wires.push(
      [start, at(LEAD), at(LEAD, across)],
      ...(isOpen(item) ? [] : [[at(length), at(length - LEAD), at(length - LEAD, across)]]),
    );
    if (item !== branch.items.at(-1)) sheet.junctions.push(at(LEAD, across), at(length - LEAD, across));
    across += own.across;
  }
}

/** From a row down to the top of a branch that hangs on it. */
export const DROP = 0.45;

/** Hangs a branch from a point of a row, with the ground under it. */
export function drawShunt(sheet: Schematic, branch: Branch, { x, y }: Xy): void {
  const { length } = size(branch, 'vertical');
  const top = { x, y: y - DROP };
  sheet.junctions.push({ x, y });
  sheet.wires.push([{ x, y }, top]);
  drawBranch(sheet, branch, top, 'vertical', length);
  if (!isOpen(branch)) sheet.grounds.push({ x, y: top.y - length });
}
