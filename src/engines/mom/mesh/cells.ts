import {
  area,
  boxRing,
  edges,
  intersect,
  islands,
  pointMm,
  type Ring,
  ringsOf,
  toNm,
} from '../../../layout/geometry.js';
import { groupBy, sum } from '../../../math/arrays.js';
import { AXES, type Axis, type Geometry, type Xy } from './geometry.js';
import { roomOf, type Sides, SLACK, type Tile } from './tile.js';

/** One piece of copper within a tile. Its charge is uniform. */
export interface Cell {
  readonly foil: number;
  readonly sides: Sides;
  /** The piece's boundary, where it does not fill the tile. */
  readonly outline?: readonly (readonly [Xy, Xy])[];
}

/** A stretch of a tile's side that a cell's copper reaches. */
export interface Opening {
  readonly cell: Cell;
  readonly axis: Axis;
  /** 0 for the lower side, and 1 for the upper. */
  readonly end: number;
  readonly from: number;
  readonly to: number;
}

/** Where current passes from `lower`'s cell to `upper`'s. */
export interface Contact {
  readonly lower: Opening;
  readonly upper: Opening;
  readonly from: number;
  readonly to: number;
}

/** A smaller share of a tile is left out. */
const CRUMB = 0.004;

export function cellsOf({ pieces }: Geometry, tiles: readonly Tile[]): Cell[] {
  const rings = pieces.map((own) => own.flatMap(ringsOf));
  return tiles.flatMap((tile) =>
    tile.foils.flatMap((foil): Cell[] => {
      const { sides } = tile;
      if (!tile.slants.some((edge) => edge.foil === foil)) return [{ foil, sides }];
      const [[x0, x1], [y0, y1]] = roomOf(tile).map((limits) => limits.map(toNm));
      const box: Ring = boxRing({ x0, x1, y0, y1 });
      return islands(intersect(rings[foil], [box]))
        .map(ringsOf)
        .filter((own) => sum(own.map(area)) > CRUMB * area(box))
        .map((own) => ({
          foil,
          sides,
          outline: own.flatMap(edges).map(([a, b]) => [pointMm(a), pointMm(b)] as const),
        }));
    }),
  );
}

/** The side of its tile on which a piece of a cell's outline lies, if any. */
export function sideOf({ sides }: Cell, [a, b]: readonly [Xy, Xy]): { axis: Axis; end: number } | undefined {
  for (const axis of AXES) {
    const end = sides[axis].findIndex(({ at }) => Math.abs(a[axis] - at) < 2e-6 && Math.abs(b[axis] - at) < 2e-6);
    if (end >= 0) return { axis, end };
  }
  return undefined;
}

export function openingsOf(cell: Cell): Opening[] {
  const { sides, outline } = cell;
  if (!outline)
    return [0, 1, 2, 3].map((side) => {
      const axis = AXES[side >> 1];
      return { cell, axis, end: side % 2, from: sides[1 - axis][0].at, to: sides[1 - axis][1].at };
    });
  return outline.flatMap(([a, b]) => {
    const side = sideOf(cell, [a, b]);
    const along = side ? [a[1 - side.axis], b[1 - side.axis]] : [];
    return side ? { cell, ...side, from: Math.min(...along), to: Math.max(...along) } : [];
  });
}

export function contactsOf(openings: readonly Opening[]): Contact[] {
  const contacts: Contact[] = [];
  for (const sheet of groupBy(openings, ({ cell, axis }) => 2 * cell.foil + axis).values())
    for (const line of groupBy(sheet, ({ cell, axis, end }) => cell.sides[axis][end].at).values()) {
      const uppers = line.filter(({ end }) => end === 0);
      for (const lower of line.filter(({ end }) => end === 1))
        for (const upper of uppers) {
          const from = Math.max(lower.from, upper.from);
          const to = Math.min(lower.to, upper.to);
          if (to - from > SLACK * Math.min(lower.to - lower.from, upper.to - upper.from))
            contacts.push({ lower, upper, from, to });
        }
    }
  return contacts;
}
