import { DesignError } from '../../../errors.js';
import { toMm } from '../../../layout/geometry.js';
import { groupBy, sum } from '../../../math/arrays.js';
import { DisjointSets } from '../../../math/disjoint-sets.js';
import { type UprightSheet, uprightSheetsOf } from '../../../process/solid.js';
import { type Cell, type Contact, cellsOf, contactsOf, type Opening, openingsOf, sideOf } from './cells.js';
import { type Extents, edgeOffsets, equivalentBox } from './edge-cells.js';
import { AXES, type Axis, cutsOf, type Geometry, pointOn, surveyor, type Wall, type Xy } from './geometry.js';
import { ALONG_X, CELLS, type Numbered, numbering, type Patch, type Shaped, type Terms, UPRIGHTS } from './members.js';
import { TOUCH_MM } from './rectangles.js';
import type { Tile } from './tile.js';
import { footOf, type Landing, wireCurrents } from './wires.js';

/** An inner corner of the copper: the cell behind it, and the two beside that whose free sides meet there. */
export interface Corner {
  readonly behind: Shaped;
  /** For each axis: the cell that is free across it, and which of x0, x1, y0 and y1 that side is. */
  readonly beside: readonly { readonly cell: Shaped; readonly side: number }[];
}

export interface Mesh extends Numbered {
  readonly geometry: Geometry;
  readonly corners: readonly Corner[];
  /** For each port, its unknowns. */
  readonly ports: readonly (readonly number[])[];
  /** For each resistor, the unknowns that cross its cut. */
  readonly films: readonly (readonly number[])[];
}

export const depthOf = ({ sides }: Cell, axis: number): number => sides[axis][1].at - sides[axis][0].at;

/** A trimmed cell's depth at a slanted edge varies from tile to tile. On average it acts as this share of the tile's. */
const TRIMMED_DEPTH = 0.45;

function shaper(geometry: Geometry, contacts: readonly Contact[], ported: readonly Opening[]): (cell: Cell) => Shaped {
  const survey = surveyor(geometry);
  const offsetsOn = geometry.solid.foils.map((_, foil) => edgeOffsets(geometry.solid, foil));
  /** For each cell and side, the cells that it is joined to. At a port that is itself. */
  const joined = new Map<Cell, Cell[][]>();
  const join = ({ cell, axis, end }: Opening, other: Cell): void => {
    const sides = joined.get(cell) ?? [[], [], [], []];
    sides[2 * axis + end].push(other);
    joined.set(cell, sides);
  };
  for (const { lower, upper } of contacts) {
    join(lower, upper.cell);
    join(upper, lower.cell);
  }
  for (const opening of ported) join(opening, opening.cell);
  return (cell) => {
    const { foil, sides, outline } = cell;
    const beyond = (axis: Axis, end: number): Cell[] => joined.get(cell)?.[2 * axis + end] ?? [];
    if (!outline) {
      const freeSides = [0, 1, 2, 3].map((side) => {
        const axis = AXES[side >> 1];
        const end = side % 2;
        if (beyond(axis, end).length > 0) return undefined;
        const middle = pointOn(axis, sides[axis][end].at, (sides[1 - axis][0].at + sides[1 - axis][1].at) / 2);
        const wall = geometry.walls[sides[axis][end].wall ?? -1];
        const next = Math.max(0, ...beyond(axis, 1 - end).map((other) => depthOf(other, axis)));
        const { width, gap, heightMm } = survey(foil, middle, pointOn(axis, 2 * end - 1, 0));
        const lengthMm = wall ? wall.to - wall.from : Infinity;
        return { width, gap, heightMm, second: 1 + next / depthOf(cell, axis), lengthMm };
      });
      return { foil, sides, freeSides };
    }
    let [freeMm, depthMm] = [0, 0];
    const offsets = outline.map(([a, b]) => {
      const side = sideOf(cell, [a, b]);
      if (side && beyond(side.axis, side.end).length > 0) return { charge: 0, current: 0 };
      const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
      const normal: Xy = [(b[1] - a[1]) / length, (a[0] - b[0]) / length];
      const depth = (side ? 1 : TRIMMED_DEPTH) * sum(AXES.map((axis) => Math.abs(normal[axis]) * depthOf(cell, axis)));
      const { width, gap, heightMm } = survey(foil, [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], normal);
      if (length > freeMm) [freeMm, depthMm] = [length, depth];
      return offsetsOn[foil]({
        cellMm: depth,
        second: 1,
        widthMm: width.mm,
        gapMm: gap.mm,
        heightMm,
        lengthMm: Infinity,
      });
    });
    const [charge, current] = (['charge', 'current'] as const).map(
      (kind) =>
        equivalentBox(
          outline,
          offsets.map((own) => own[kind]),
        ).map((mm, k) => (mm - sides[k >> 1][0].at) / depthOf(cell, k >> 1)) as unknown as Extents,
    );
    return { ...cell, freeSides: [], trim: { charge, current, depthMm } };
  };
}

function cornersOf(contacts: readonly Contact[], shaped: ReadonlyMap<Cell, Shaped>): Corner[] {
  const touches: { behind: Shaped; corner: number; cell: Shaped; side: number }[] = [];
  const touch = (own: Opening, other: Opening, end: number): void => {
    const behind = shaped.get(own.cell) as Shaped;
    const cell = shaped.get(other.cell) as Shaped;
    const side = 2 - 2 * own.axis + end;
    if (!cell.freeSides[side] || behind.trim || behind.freeSides[side]) return;
    // The corner's number tells its end in x, and twice its end in y.
    const corner = own.axis ? end + 2 * own.end : own.end + 2 * end;
    if (Math.abs(end ? own.to - other.to : own.from - other.from) < TOUCH_MM)
      touches.push({ behind, corner, cell, side });
  };
  for (const { lower, upper } of contacts)
    for (let end = 0; end < 2; end++) {
      touch(lower, upper, end);
      touch(upper, lower, end);
    }
  return [...groupBy(touches, ({ behind }) => behind)].flatMap(([behind, own]) =>
    [...groupBy(own, ({ corner }) => corner).values()].flatMap((pair) =>
      pair.length === 2 ? { behind, beside: pair.toSorted((a, b) => a.side - b.side) } : [],
    ),
  );
}

class Currents {
  private readonly fillings = new Map<Shaped, Patch[]>();

  constructor(private readonly shaped: ReadonlyMap<Cell, Shaped>) {}

  /** A current out of a cell, from its centre through part of an opening. */
  leaving({ cell: bare, axis, end }: Opening, from: number, to: number, amperes: number): Terms {
    const cell = this.shaped.get(bare) as Shaped;
    const { sides, trim } = cell;
    const share = (own: number, mm: number): number => (mm - sides[own][0].at) / depthOf(cell, own);
    if (!trim) {
      return [
        [CELLS, cell, amperes],
        [ALONG_X + axis, end ? { from: cell } : { to: cell }, (2 * end - 1) * amperes],
      ];
    }
    // The current within is uniform, with the moment of all that enters and leaves. Any uniform flow is then exact.
    const patches = this.fillings.get(cell) ?? AXES.map(() => ({ from: cell, to: cell }));
    this.fillings.set(cell, patches);
    const exit = pointOn(axis, end, share(1 - axis, (from + to) / 2));
    return [
      [CELLS, cell, amperes],
      ...AXES.map((own): Terms[number] => {
        const moment = exit[own] - (trim.charge[2 * own] + trim.charge[2 * own + 1]) / 2;
        return [ALONG_X + own, patches[own], (amperes * moment) / (trim.current[2 * own + 1] - trim.current[2 * own])];
      }),
    ];
  }

  intoWire(landings: readonly Landing[], amperes: number): Terms {
    return landings.flatMap(
      ({ cell, share, through }): Terms =>
        through
          ? this.leaving(through, through.from, through.to, share * amperes)
          : [[CELLS, this.shaped.get(cell) as Shaped, share * amperes]],
    );
  }

  /** One unknown for each side that cells share. */
  acrossSides(sides: readonly Contact[][]): Terms[] {
    return sides.map((group) => {
      const total = sum(group.map(({ from, to }) => to - from));
      return group.flatMap(({ lower, upper, from, to }): Terms => {
        const a = this.shaped.get(lower.cell) as Shaped;
        const b = this.shaped.get(upper.cell) as Shaped;
        const amperes = (to - from) / total;
        if (a.trim || b.trim)
          return [...this.leaving(lower, from, to, amperes), ...this.leaving(upper, from, to, -amperes)];
        return [
          [CELLS, a, amperes],
          [CELLS, b, -amperes],
          [ALONG_X + lower.axis, { from: a, to: b }, amperes],
        ];
      });
    });
  }
}

/**
 * Where a large cell meets several small ones they are tied to one current density: left free, current could cross the
 * large cell sideways with no inductance.
 */
function sharedSides(contacts: readonly Contact[]): Contact[][] {
  const tied = new DisjointSets<Opening>();
  for (const { lower, upper } of contacts) tied.join(lower, upper);
  return [...groupBy(contacts, ({ lower }) => tied.find(lower)).values()];
}

const crosses = ({ lower: { cell, axis }, from, to }: Contact, cut: Wall): boolean =>
  cell.foil === cut.foil &&
  axis === cut.axis &&
  Math.abs(cell.sides[axis][1].at - cut.at) < TOUCH_MM &&
  from + to > 2 * cut.from &&
  from + to < 2 * cut.to;

export function meshOf(geometry: Geometry, tiles: readonly Tile[]): Mesh {
  const { ports, foils } = geometry.solid;
  const sheets = uprightSheetsOf(geometry.solid);
  const nameOf = (sheet: number): string => (ports[sheet] ? `port ${ports[sheet].number}` : 'a chip over a trace');
  const bare = cellsOf(geometry, tiles);
  const openings = bare.flatMap(openingsOf);
  const contacts = contactsOf(openings);
  const onPlane = ({ axis, at }: UprightSheet, zMm?: number): Opening[] =>
    openings.filter(
      (own) =>
        own.axis === axis &&
        foils[own.cell.foil].zMm === zMm &&
        Math.abs(own.cell.sides[axis][own.end].at - toMm(at)) < TOUCH_MM,
    );
  const ported = sheets.map((port, k) => {
    const own = onPlane(port, port.zMm).filter(
      ({ end, from, to }) =>
        2 * end - 1 === port.outward && Math.min(to, toMm(port.to)) - Math.max(from, toMm(port.from)) > (to - from) / 2,
    );
    if (own.length === 0) throw new DesignError(`${nameOf(k)} is not on the straight end of a strip.`);
    return own;
  });
  const feet = sheets.map((port) => onPlane(port, port.footMm));
  const shape = shaper(geometry, contacts, ported.flat());
  const shaped = new Map(bare.map((cell) => [cell, shape(cell)]));
  const [currents, sides] = [new Currents(shaped), sharedSides(contacts)];
  const unknowns: Terms[] = [
    ...ported.flatMap((own, sheet) =>
      own.map(
        (opening): Terms => [
          [
            UPRIGHTS,
            { sheet, cell: shaped.get(opening.cell) as Shaped },
            Math.sign(sheets[sheet].zMm - (sheets[sheet].footMm ?? 0)),
          ],
          ...currents.leaving(opening, opening.from, opening.to, -1),
          ...(sheets[sheet].footMm ? currents.intoWire(footOf(nameOf(sheet), opening, feet[sheet]), 1) : []),
        ],
      ),
    ),
    ...wireCurrents(geometry, bare, openings).map(
      ({ bottom, top, ...upright }): Terms => [
        [UPRIGHTS, upright, 1],
        ...currents.intoWire(bottom, 1),
        ...currents.intoWire(top, -1),
      ],
    ),
    ...currents.acrossSides(sides),
  ];
  const crossing = cutsOf(geometry.solid).map((cut) =>
    sides.flatMap(([first], k) => (crosses(first, cut) ? unknowns.length - sides.length + k : [])),
  );
  if (crossing.some((own) => own.length === 0)) throw new DesignError('the mesh has no cut across a resistor.');
  const { places, ...numbered } = numbering(unknowns);
  let next = 0;
  return {
    geometry,
    ...numbered,
    corners: cornersOf(contacts, shaped),
    ports: ported.slice(0, ports.length).map((own) => own.map(() => places[next++])),
    films: crossing.map((own) => own.map((k) => places[k])),
  };
}
