import { toMm } from '../../layout/geometry.js';
import { nearestLine } from '../../math/grading.js';
import type { Resistor, Solid } from '../../process/solid.js';
import { el, type Markup } from '../../text/markup.js';
import type { Grid } from './mesh.js';
import { box, type Corner, GRIP_MM, PRIORITY, primitives } from './primitives.js';

/** Where a resistor's sheet starts and ends on an axis. */
export const filmSpanMm = ({ box: { x0, x1, y0, y1 } }: Resistor, axis: number): number[] =>
  (axis ? [y0, y1] : [x0, x1]).map(toMm);

/** openEMS shares the resistance among the cells' edges in the box, so the grid changes a sheet's shape and not its value. */
export const resistorElements = ({ foils, resistors = [] }: Solid, grid: Grid): Markup[] =>
  resistors.map((resistor, n) => {
    const { axis, ohms, zMm } = resistor;
    const foil = foils.findIndex((own) => own.zMm === zMm);
    // The lands' edges have moved to lines of their own, and the sheet must meet them there.
    const ends = filmSpanMm(resistor, axis).map((at, k) => grid.edgeLine({ foil, axis, at, outward: 1 - 2 * k }));
    const [lines, [low, high]] = [grid.lines[1 - axis], filmSpanMm(resistor, 1 - axis)];
    const within = lines.filter((at) => at > low - GRIP_MM && at < high + GRIP_MM);
    const sides = within.length > 0 ? within : [lines[nearestLine(lines, (low + high) / 2)]];
    const corner = (end: number, side: number): Corner => (axis ? [side, end, zMm] : [end, side, zMm]);
    return el(
      'LumpedElement',
      { Name: `resistor${n + 1}`, Direction: axis, Caps: 0, R: ohms },
      primitives([box(PRIORITY.lumped, corner(ends[0], sides[0]), corner(ends[1], sides[sides.length - 1]))]),
    );
  });
