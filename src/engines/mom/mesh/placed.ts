import { pointMm, toMm } from '../../../layout/geometry.js';
import type { Solid } from '../../../process/solid.js';
import { offsetsMm } from './edge-cells.js';
import { AXES, type Axis, type Geometry, pointOn, type Surroundings, type Xy } from './geometry.js';
import { depthOf, type Mesh, type Patch, type Shaped, type Upright } from './mesh.js';
import type { Cut } from './tile.js';

/** The rectangles of one block's members. */
export interface Boxes {
  /** x0, x1, y0 and y1 of each, in mm. */
  readonly extents: Float64Array;
  readonly foils: Int32Array;
  /** A current's length along its own axis, and 1 for a cell. */
  readonly lengths: Float64Array;
}

export interface UprightShape {
  readonly at: Xy;
  readonly wire?: number;
  readonly side?: number;
  /** For a port's column: the axis across it, and its width. */
  readonly axis?: Axis;
  readonly widthMm: number;
  readonly diameterMm: number;
  readonly bottomMm: number;
  readonly topMm: number;
}

/** A mesh on the geometry that it was made for, or moved onto another. */
export interface Placed {
  readonly mesh: Mesh;
  readonly solid: Solid;
  /** Indexed by CELLS, ALONG_X and ALONG_Y. */
  readonly boxes: readonly Boxes[];
  /** Where each cell's current flows. */
  readonly currents: Boxes;
  readonly uprights: readonly UprightShape[];
}

/** A sliver that a move has closed keeps a hair's width. */
const HAIR_MM = 1e-4;
/** How far the centre of a quarter of a barrel lies from its axis, in diameters. */
const QUARTER_CENTRE = Math.SQRT2 / Math.PI;
/** Current hugs an inner corner more than cells can show, as if the corner stood this share of a cell further out. */
const CORNER_CUT = 0.09;

interface Rectangles {
  readonly tile: number[];
  readonly charge: number[];
  readonly current: number[];
}

export function placed(mesh: Mesh, { solid, walls }: Pick<Geometry, 'solid' | 'walls'> = mesh.geometry): Placed {
  const wallMove = (wall?: number): number => (wall === undefined ? 0 : walls[wall].at - mesh.geometry.walls[wall].at);
  const moves = new Map<Cut, number>();
  const moveOf = (cut: Cut): number => {
    if (!cut.between) return wallMove(cut.wall);
    const [from, to] = cut.between;
    const move =
      moves.get(cut) ?? moveOf(from) + ((moveOf(to) - moveOf(from)) * (cut.at - from.at)) / (to.at - from.at);
    moves.set(cut, move);
    return move;
  };

  const rectanglesOf = ({ foil, sides, rims, trim }: Shaped): Rectangles => {
    const cuts = sides.flat();
    const tile = cuts.map((cut) => cut.at + moveOf(cut));
    const within = (shares: readonly number[]): number[] =>
      shares.map((share, k) => tile[k & 2] + share * (tile[k | 1] - tile[k & 2]));
    if (trim) return { tile, charge: within(trim.charge), current: within(trim.current) };
    const [charge, current] = [[...tile], [...tile]];
    rims.forEach((rim, k) => {
      if (!rim) return;
      const outward = 2 * (k % 2) - 1;
      const now = ({ mm, edge }: Surroundings['gap'], sign: number): number =>
        Math.max(mm / 4, mm + (edge?.wall === undefined ? 0 : sign * (wallMove(edge.wall) - moveOf(cuts[k]))));
      const depthMm = Math.max(HAIR_MM, tile[k | 1] - tile[k & 2]);
      const offsets = offsetsMm(solid, foil, {
        ...rim,
        cellMm: depthMm,
        widthMm: now(rim.width, -outward),
        gapMm: now(rim.gap, outward),
      });
      charge[k] += outward * offsets.charge;
      current[k] += outward * offsets.current;
    });
    return { tile, charge, current };
  };
  const known = new Map(mesh.cells.map((cell) => [cell, rectanglesOf(cell)]));
  const of = (cell: Shaped): Rectangles => known.get(cell) as Rectangles;

  // Where two drawn-out edges meet, the corner moves with them. Left behind, it would lengthen every bend and junction.
  for (const { behind, beside } of mesh.corners) {
    const offsets = beside.map(({ cell, side }) => of(cell).current[side] - of(cell).tile[side]);
    beside.forEach(({ side }, axis) => {
      const [own, next] = [of(behind), of(beside[1 - axis].cell)];
      const roomMm = next.tile[side | 1] - next.tile[side & 2];
      const mm =
        Math.sign(offsets[axis]) *
        Math.min(
          0.8 * roomMm,
          Math.abs(offsets[axis]) + CORNER_CUT * Math.min(roomMm, own.tile[side | 1] - own.tile[side & 2]),
        );
      own.current[side] = own.tile[side] + mm;
      next.current[side ^ 1] = next.tile[side ^ 1] + mm;
    });
  }

  const patchBox = ({ from, to, shares }: Patch, axis: Axis): number[] => {
    const one = (from ?? to) as Shaped;
    if (from === to) return of(one).current;
    const [own, side] = [2 * axis, 2 - 2 * axis];
    const centre = (cell: Shaped): number => (of(cell).current[own] + of(cell).current[own + 1]) / 2;
    const along = [from ? centre(from) : of(one).tile[own], to ? centre(to) : of(one).tile[own + 1]];
    const { tile, current } = of(one);
    const aside = [0, 1].map((end) => {
      if (shares)
        return Math.abs(shares[end] - end) < 1e-3
          ? current[side + end]
          : tile[side] + shares[end] * (tile[side + 1] - tile[side]);
      // Of two sides, the inner one bounds the current. Where they line up, the narrower cell decides how it is drawn out.
      const [a, b] = [one, to as Shaped];
      const [aAt, bAt] = [a, b].map((cell) => (2 * end - 1) * cell.sides[1 - axis][end].at);
      const lead = Math.abs(aAt - bAt) > 1e-6 ? bAt - aAt : depthOf(b, 1 - axis) - depthOf(a, 1 - axis);
      const weight = Math.abs(lead) < 1e-6 ? 0.5 : Number(lead > 0);
      return weight * current[side + end] + (1 - weight) * of(b).current[side + end];
    });
    return axis ? [...aside, ...along] : [...along, ...aside];
  };

  const boxesOf = (members: readonly { box: readonly number[]; foil: number }[], axis?: Axis): Boxes => {
    const extents = new Float64Array(4 * members.length);
    members.forEach(({ box }, k) => {
      extents.set([box[0], Math.max(box[1], box[0] + HAIR_MM), box[2], Math.max(box[3], box[2] + HAIR_MM)], 4 * k);
    });
    return {
      extents,
      foils: Int32Array.from(members, ({ foil }) => foil),
      lengths: Float64Array.from(members, (_, k) =>
        axis === undefined ? 1 : extents[4 * k + 2 * axis + 1] - extents[4 * k + 2 * axis],
      ),
    };
  };

  const uprightShape = (upright: Upright): UprightShape => {
    if ('wire' in upright) {
      const { at, diameterNm, bottomMm, topMm } = solid.wires[upright.wire];
      const [centre, diameterMm, { side }] = [pointMm(at), toMm(diameterNm), upright];
      if (side !== undefined) centre[side >> 1] += (2 * (side % 2) - 1) * QUARTER_CENTRE * diameterMm;
      return { ...upright, at: centre, widthMm: 0, diameterMm, bottomMm, topMm };
    }
    const { axis, at, zMm } = solid.ports[upright.port];
    const [from, to] = of(upright.cell).current.slice(2 - 2 * axis);
    return {
      at: pointOn(axis, toMm(at), (from + to) / 2),
      axis,
      widthMm: Math.max(HAIR_MM, to - from),
      diameterMm: 0,
      bottomMm: 0,
      topMm: zMm,
    };
  };

  return {
    mesh,
    solid,
    boxes: [
      boxesOf(mesh.cells.map((cell) => ({ box: of(cell).charge, foil: cell.foil }))),
      ...AXES.map((axis) =>
        boxesOf(
          mesh.patches[axis].map((patch) => ({
            box: patchBox(patch, axis),
            foil: ((patch.from ?? patch.to) as Shaped).foil,
          })),
          axis,
        ),
      ),
    ],
    currents: boxesOf(mesh.cells.map((cell) => ({ box: of(cell).current, foil: cell.foil }))),
    uprights: mesh.uprights.map(uprightShape),
  };
}
