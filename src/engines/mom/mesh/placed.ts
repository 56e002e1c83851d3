// The rectangles of a mesh's charges and currents, on its own geometry or on one that has moved.
import { pointMm, toMm } from '../../../layout/geometry.js';
import { type Solid, sheetSpanMm, uprightSheetsOf } from '../../../process/solid.js';
import { edgeOffsets, type FreeSide } from './edge-cells.js';
import { AXES, type Axis, pointOn, type Surroundings, type Xy } from './geometry.js';
import type { Upright } from './members.js';
import type { Mesh } from './mesh.js';
import type { Cut } from './tile.js';

/** x0, x1, y0 and y1 of each cell, in mm. */
export type Extents = Float64Array;

export interface UprightShape {
  readonly at: Xy;
  readonly wire?: number;
  readonly side?: number;
  /** For a sheet's column: the axis across it, and its width. */
  readonly axis?: Axis;
  readonly widthMm: number;
  readonly diameterMm: number;
  readonly bottomMm: number;
  readonly topMm: number;
}

export interface Moved {
  readonly solid: Solid;
  readonly wallMovesMm: Float64Array;
}

export interface Placed extends Moved {
  readonly mesh: Mesh;
  /** Where each cell's charge lies, and where its current flows. */
  readonly charges: Extents;
  readonly currents: Extents;
  /** For each axis and each of the mesh's `ends`: how much of the patch's length lies in that cell. */
  readonly reachesMm: readonly Float64Array[];
  readonly uprights: readonly UprightShape[];
  /** For each free side: its cell's depth, the width behind it and the gap before it, and its two offsets. */
  readonly freeSides: Float64Array;
}

/** A sliver that a move has closed keeps a hair's width. */
const HAIR_MM = 1e-4;
/** How far the centre of a quarter of a barrel lies from its axis, in diameters. */
const QUARTER_CENTRE = Math.SQRT2 / Math.PI;
/** Current hugs an inner corner more than cells can show, as if the corner stood this share of a cell further out. */
const CORNER_CUT = 0.09;

/** A mesh in indices. A slot is one side of one cell, as in Extents. */
interface Plan {
  /** Each follows a wall, or two earlier cuts. */
  readonly cuts: readonly { at: number; wall: number; from: number; to: number; share: number }[];
  readonly cutOfSlot: Int32Array;
  readonly freeSides: readonly { slot: number; foil: number; side: FreeSide }[];
  readonly trimmed: readonly number[];
  /** For each inner corner and axis: the free slot, that of the cell behind, and the one that faces it in the next cell. */
  readonly corners: readonly (readonly { free: number; behind: number; next: number }[])[];
  readonly cellOfUpright: readonly number[];
}

function planOf({ cells, corners, uprights }: Mesh): Plan {
  const cuts: Plan['cuts'][number][] = [];
  const known = new Map<Cut, number>();
  const indexOf = (cut: Cut): number => {
    if (!known.has(cut)) {
      const { at, wall = -1, between } = cut;
      const [from, to] = between?.map(indexOf) ?? [-1, -1];
      const share = between ? (at - between[0].at) / (between[1].at - between[0].at) : 0;
      known.set(cut, cuts.push({ at, wall, from, to, share }) - 1);
    }
    return known.get(cut) as number;
  };
  const cutOfSlot = new Int32Array(4 * cells.length);
  const freeSides: Plan['freeSides'][number][] = [];
  cells.forEach((cell, k) => {
    for (let s = 0; s < 4; s++) {
      cutOfSlot[4 * k + s] = indexOf(cell.sides[s >> 1][s & 1]);
      const side = cell.freeSides[s];
      if (side) freeSides.push({ slot: 4 * k + s, foil: cell.foil, side });
    }
  });
  const numbers = new Map(cells.map((cell, k) => [cell, k]));
  const slotOf = (cell: Mesh['cells'][number], side: number): number => 4 * (numbers.get(cell) as number) + side;
  return {
    cuts,
    cutOfSlot,
    freeSides,
    trimmed: [...cells.keys()].filter((k) => cells[k].trim),
    corners: corners.map(({ behind, beside }) =>
      beside.map(({ cell, side }, axis) => ({
        free: slotOf(cell, side),
        behind: slotOf(behind, side),
        next: slotOf(beside[1 - axis].cell, side ^ 1),
      })),
    ),
    cellOfUpright: uprights.map((upright) => ('cell' in upright ? (numbers.get(upright.cell) as number) : -1)),
  };
}
const plans = new WeakMap<Mesh, Plan>();

const sizeAt = (extents: Extents, slot: number): number => extents[slot | 1] - extents[slot & ~1];

function movedCuts({ cuts }: Plan, wallMovesMm: Float64Array): Float64Array {
  const moves = new Float64Array(cuts.length);
  for (let k = 0; k < cuts.length; k++) {
    const { wall, from, to, share } = cuts[k];
    if (from >= 0) moves[k] = moves[from] + share * (moves[to] - moves[from]);
    else if (wall >= 0) moves[k] = wallMovesMm[wall];
  }
  return moves;
}

const sectionOf = ({ blocks, foils }: Solid): string =>
  JSON.stringify([blocks.map(({ er, topMm }) => [er, topMm]), foils.map(({ zMm, thicknessMm }) => [zMm, thicknessMm])]);
const isSame = (a: number, b: number): boolean => a === b || Math.abs(a - b) < 1e-12;

/** As `Placed` holds them. Most of them are the same as on a board nearby. */
function freeSidesOf(
  plan: Plan,
  solid: Solid,
  tiles: Extents,
  wallMovesMm: Float64Array,
  cutMovesMm: Float64Array,
  nearby?: Placed,
): Float64Array {
  const offsetsOn = solid.foils.map((_, foil) => edgeOffsets(solid, foil));
  const before = nearby && sectionOf(nearby.solid) === sectionOf(solid) ? nearby.freeSides : undefined;
  const out = before?.slice() ?? new Float64Array(5 * plan.freeSides.length);
  const lengthMm = ({ mm, edge }: Surroundings['gap'], slot: number, sign: number): number =>
    edge?.wall === undefined
      ? mm
      : Math.max(mm / 4, mm + sign * (wallMovesMm[edge.wall] - cutMovesMm[plan.cutOfSlot[slot]]));
  plan.freeSides.forEach(({ slot, foil, side }, k) => {
    const outward = 2 * (slot & 1) - 1;
    const cellMm = Math.max(HAIR_MM, sizeAt(tiles, slot));
    const widthMm = lengthMm(side.width, slot, -outward);
    const gapMm = lengthMm(side.gap, slot, outward);
    if (before && isSame(cellMm, out[5 * k]) && isSame(widthMm, out[5 * k + 1]) && isSame(gapMm, out[5 * k + 2]))
      return;
    const { second, heightMm } = side;
    const { charge, current } = offsetsOn[foil]({ cellMm, second, widthMm, gapMm, heightMm, lengthMm: side.lengthMm });
    out.set([cellMm, widthMm, gapMm, charge, current], 5 * k);
  });
  return out;
}

/** Where two drawn-out edges meet, the corner moves with them. Left behind, it would lengthen every bend and junction. */
function cutCorners({ corners }: Plan, tiles: Extents, currents: Extents): void {
  for (const corner of corners) {
    const offsetsMm = corner.map(({ free }) => currents[free] - tiles[free]);
    corner.forEach(({ behind, next }, axis) => {
      const roomMm = sizeAt(tiles, next);
      const wantedMm = Math.abs(offsetsMm[axis]) + CORNER_CUT * Math.min(roomMm, sizeAt(tiles, behind));
      const mm = Math.sign(offsetsMm[axis]) * Math.min(0.8 * roomMm, wantedMm);
      currents[behind] = tiles[behind] + mm;
      currents[next] = tiles[next] + mm;
    });
  }
}

function reachesAlong(ends: Int32Array, axis: Axis, tiles: Extents, currents: Extents): Float64Array {
  const reaches = new Float64Array(ends.length);
  for (let e = 0; e < ends.length; e += 2) {
    const from = 4 * ends[e] + 2 * axis;
    const to = 4 * ends[e + 1] + 2 * axis;
    const fromMm = from < 0 ? 0 : sizeAt(currents, from);
    const toMm = to < 0 ? 0 : sizeAt(currents, to);
    const start = from < 0 ? tiles[to] : currents[from] + fromMm / 2;
    const end = to < 0 ? tiles[from + 1] : currents[to] + toMm / 2;
    const lengthMm = from === to ? fromMm : Math.max(HAIR_MM, end - start);
    reaches[e] = (lengthMm * fromMm) / (fromMm + toMm);
    reaches[e + 1] = lengthMm - reaches[e];
  }
  return reaches;
}

function uprightShape(upright: Upright, cell: number, solid: Solid, currents: Extents): UprightShape {
  if ('wire' in upright) {
    const { wire, side } = upright;
    const { at, diameterNm, bottomMm, topMm } = solid.wires[wire];
    const centre = pointMm(at);
    const diameterMm = toMm(diameterNm);
    if (side !== undefined) centre[side >> 1] += (2 * (side % 2) - 1) * QUARTER_CENTRE * diameterMm;
    return { at: centre, wire, side, axis: undefined, widthMm: 0, diameterMm, bottomMm, topMm };
  }
  const sheet = uprightSheetsOf(solid)[upright.sheet];
  const { axis, at } = sheet;
  const [bottomMm, topMm] = sheetSpanMm(sheet);
  const slot = 4 * cell + 2 - 2 * axis;
  const widthMm = sizeAt(currents, slot);
  const centre = pointOn(axis, toMm(at), currents[slot] + widthMm / 2);
  return { at: centre, wire: undefined, side: undefined, axis, widthMm, diameterMm: 0, bottomMm, topMm };
}

/** `nearby` is the same mesh placed a little otherwise, which saves work. */
export function placed(mesh: Mesh, moved?: Moved, nearby?: Placed): Placed {
  const { solid, wallMovesMm } = moved ?? {
    solid: mesh.geometry.solid,
    wallMovesMm: new Float64Array(mesh.geometry.walls.length),
  };
  const plan = plans.get(mesh) ?? planOf(mesh);
  plans.set(mesh, plan);
  const cutMovesMm = movedCuts(plan, wallMovesMm);
  const tiles = new Float64Array(plan.cutOfSlot.length);
  for (let slot = 0; slot < tiles.length; slot++)
    tiles[slot] = plan.cuts[plan.cutOfSlot[slot]].at + cutMovesMm[plan.cutOfSlot[slot]];

  const charges = tiles.slice();
  const currents = tiles.slice();
  for (const k of plan.trimmed) {
    const { charge, current } = mesh.cells[k].trim as NonNullable<Mesh['cells'][number]['trim']>;
    for (let slot = 4 * k; slot < 4 * k + 4; slot++) {
      charges[slot] = tiles[slot & ~1] + charge[slot & 3] * sizeAt(tiles, slot);
      currents[slot] = tiles[slot & ~1] + current[slot & 3] * sizeAt(tiles, slot);
    }
  }
  const freeSides = freeSidesOf(plan, solid, tiles, wallMovesMm, cutMovesMm, nearby);
  plan.freeSides.forEach(({ slot }, k) => {
    const outward = 2 * (slot & 1) - 1;
    charges[slot] += outward * freeSides[5 * k + 3];
    currents[slot] += outward * freeSides[5 * k + 4];
  });
  cutCorners(plan, tiles, currents);
  for (const extents of [charges, currents])
    for (let slot = 0; slot < extents.length; slot += 2)
      extents[slot + 1] = Math.max(extents[slot + 1], extents[slot] + HAIR_MM);

  return {
    mesh,
    solid,
    wallMovesMm,
    charges,
    currents,
    reachesMm: AXES.map((axis) => reachesAlong(mesh.ends[axis], axis, tiles, currents)),
    uprights: mesh.uprights.map((upright, k) => uprightShape(upright, plan.cellOfUpright[k], solid, currents)),
    freeSides,
  };
}
