import { DesignError } from '../../../errors.js';
import { pointMm } from '../../../layout/geometry.js';
import { sum } from '../../../math/arrays.js';
import type { Cell, Opening } from './cells.js';
import { crosses } from './cutter.js';
import { AXES, type Geometry, halfSideMm, type Xy } from './geometry.js';
import { type Room, TOUCH_MM } from './rectangles.js';
import { roomOf } from './tile.js';

/** A share of a wire's current, which enters a cell at its centre or through part of one side. */
export interface Landing {
  readonly cell: Cell;
  readonly share: number;
  readonly through?: Opening;
}

/** A wire, or with `side` the quarter of its barrel that faces x0, x1, y0 or y1. */
export interface WireCurrent {
  readonly wire: number;
  readonly side?: number;
  /** Empty on the ground. */
  readonly bottom: readonly Landing[];
  readonly top: readonly Landing[];
}

function normalised(landings: readonly Landing[]): Landing[] {
  const total = sum(landings.map(({ share }) => share));
  return landings.map((landing) => ({ ...landing, share: landing.share / total }));
}

/** Whether a cell's own copper lies in a box. A tile that a gap cuts may hold the copper of the other side alone. */
function entersBox({ outline }: Cell, low: Xy, high: Xy): boolean {
  if (!outline) return true;
  const [x, y] = AXES.map((axis) => (low[axis] + high[axis]) / 2);
  const crossings = outline.filter(
    ([a, b]) => a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]),
  );
  const room: Room = AXES.map((axis) => [low[axis], high[axis]]);
  return crossings.length % 2 === 1 || outline.some(([a, b]) => crosses({ a, b }, room));
}

/** The cells under a box, by area. */
const under = (cells: readonly Cell[], low: Xy, high: Xy): Landing[] =>
  normalised(
    cells.flatMap((cell) => {
      const [dx, dy] = roomOf(cell).map(([from, to], axis) => Math.min(to, high[axis]) - Math.max(from, low[axis]));
      return Math.min(dx, dy) > TOUCH_MM && entersBox(cell, low, high) ? { cell, share: dx * dy } : [];
    }),
  );

/** The cells outside one side of a wire's square. Entering them at their centres would skip the path where current is densest. */
function outside(openings: readonly Opening[], low: Xy, high: Xy, side: number): Landing[] {
  const axis = AXES[side >> 1];
  const at = (side % 2 ? high : low)[axis];
  return normalised(
    openings.flatMap((opening) => {
      const { cell, end } = opening;
      if (opening.axis !== axis || end === side % 2 || Math.abs(cell.sides[axis][end].at - at) > TOUCH_MM) return [];
      const [from, to] = [Math.max(opening.from, low[1 - axis]), Math.min(opening.to, high[1 - axis])];
      return to - from > TOUCH_MM ? { cell, share: to - from, through: { ...opening, from, to } } : [];
    }),
  );
}

/** Where one column of an upright sheet draws its current from a foil: on the strip's side, if there is copper there. */
export function footOf(name: string, column: Opening, feet: readonly Opening[]): Landing[] {
  const [inner, outer] = [column.end, 1 - column.end].map((end) =>
    feet.flatMap((opening) => {
      const from = Math.max(opening.from, column.from);
      const to = Math.min(opening.to, column.to);
      const through = { ...opening, from, to };
      return opening.end === end && to - from > TOUCH_MM ? { cell: opening.cell, share: to - from, through } : [];
    }),
  );
  if (inner.length + outer.length === 0) throw new DesignError(`${name} has no ground to stand on.`);
  return normalised(inner.length > 0 ? inner : outer);
}

/** A current takes the near side of a barrel, so each quarter has its own wherever the mesh has room for that. */
export function wireCurrents(
  { solid: { wires, foils }, walls }: Geometry,
  cells: readonly Cell[],
  openings: readonly Opening[],
): WireCurrent[] {
  return wires.flatMap((own, wire): WireCurrent[] => {
    const [[x, y], half] = [pointMm(own.at), halfSideMm(own)];
    const [low, high]: Xy[] = [
      [x - half, y - half],
      [x + half, y + half],
    ];
    const ends = [own.bottomMm, own.topMm].map(
      (zMm) =>
        ({ foil }: Cell): boolean =>
          foils[foil].zMm === zMm,
    );
    const touches = ({ sides }: Cell, axis: number): boolean =>
      sides[axis][0].at < high[axis] + 2 * TOUCH_MM && sides[axis][1].at > low[axis] - 2 * TOUCH_MM;
    const isNear = (cell: Cell): boolean => touches(cell, 0) && touches(cell, 1);
    const lands = ({ bottom, top }: WireCurrent): boolean =>
      top.length > 0 && (bottom.length > 0 || own.bottomMm === 0);
    if (!own.stitches && walls.some((wall) => wall.axis === 0 && wall.at === low[0] && wall.from === low[1])) {
      const around = openings.filter(({ cell }) => isNear(cell));
      const near = ends.map((isOn) => around.filter(({ cell }) => isOn(cell)));
      const quarters = [0, 1, 2, 3].map((side) => {
        const [bottom, top] = near.map((each) => outside(each, low, high, side));
        return { wire, side, bottom, top };
      });
      if (quarters.every(lands)) return quarters;
    }
    const [bottom, top] = ends.map((isOn) => under(cells.filter(isNear).filter(isOn), low, high));
    // A wire with a loose end carries nothing.
    return [{ wire, bottom, top }].filter(lands);
  });
}
