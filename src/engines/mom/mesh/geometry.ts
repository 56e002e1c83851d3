import { edges, type Island, inIsland, islands, pointMm, pointNm, ringsOf, toMm } from '../../../layout/geometry.js';
import { poursOf, type Solid, spacingOf, uprightSheetsOf, type Wire } from '../../../process/solid.js';

export type Axis = 0 | 1;
export const AXES = [0, 1] as const;
export const across = (axis: Axis): Axis => (axis ? 0 : 1);
/** In mm. */
export type Xy = readonly [number, number];
/** The point that is at `at` on `axis`, and at `along` on the other. */
export const pointOn = (axis: Axis, at: number, along: number): Xy => (axis ? [along, at] : [at, along]);

/** A line along x or y that no tile may cross. Lengths are in mm. */
export interface Wall {
  readonly foil: number;
  /** The axis across it. */
  readonly axis: Axis;
  readonly at: number;
  readonly from: number;
  readonly to: number;
  /** 1 where copper ends here on the lower side of `at`, and −1 on the upper; 0 for a line that is no edge. */
  readonly outward: number;
}

/** One side of an outline, with the copper on its left. */
export interface Edge {
  readonly foil: number;
  readonly a: Xy;
  readonly b: Xy;
  readonly lengthMm: number;
  /** The unit vector out of the copper. */
  readonly normal: Xy;
  /** Its index among the walls; undefined for a slanted edge or a piece of a curve, which cuts through tiles. */
  readonly wall?: number;
  /** The index of the next edge round the outline. */
  readonly next: number;
}

/** What a mesh is cut along. The same board with other dimensions gives the same walls with other numbers. */
export interface Geometry {
  readonly solid: Solid;
  readonly pieces: readonly Island[][];
  readonly edges: readonly Edge[];
  readonly walls: readonly Wall[];
  /** Pieces that several vias hold at the ground, such as a connector's lands. They need few cells. */
  readonly grounded: ReadonlySet<Island>;
  /** Stitched pours and planes. They need fine cells only near the strips. */
  readonly pours: readonly Island[][];
}

/** Half the side of the square with a round wire's inductance. */
export const halfSideMm = ({ diameterNm }: Wire): number => toMm(diameterNm) / 2.36;

export const pieceAt = ({ pieces }: Pick<Geometry, 'pieces'>, foil: number, point: Xy): Island | undefined =>
  pieces[foil].find((island) => inIsland(pointNm(point), island));

function groundedPieces({ wires, ports, foils }: Solid, pieces: readonly Island[][]): Set<Island> {
  const isGrounded = (island: Island, zMm: number): boolean =>
    wires.filter((wire) => !wire.stitches && wire.bottomMm === 0 && wire.topMm >= zMm && inIsland(wire.at, island))
      .length >= 2 &&
    !ports.some(({ axis, at, from, to, outward, zMm: own }) => {
      const [x, y] = pointOn(axis, at - 1000 * outward, Math.round((from + to) / 2));
      return own === zMm && inIsland({ x, y }, island);
    }) &&
    // A shunt inductor's pad may have two vias too, but it is never a plain rectangle.
    island.outer.length === 4;
  return new Set(pieces.flatMap((own, foil) => own.filter((island) => isGrounded(island, foils[foil].zMm))));
}

const boxWalls = (foil: number, low: Xy, high: Xy): Wall[] =>
  AXES.flatMap((axis) =>
    [low, high].map((corner) => ({
      foil,
      axis,
      at: corner[axis],
      from: low[1 - axis],
      to: high[1 - axis],
      outward: 0,
    })),
  );

/** The line across the middle of each resistor. */
export const cutsOf = ({ films = [], foils }: Solid): Wall[] =>
  films.map(({ axis, box, zMm }) => {
    const [low, high] = [pointMm({ x: box.x0, y: box.y0 }), pointMm({ x: box.x1, y: box.y1 })];
    const foil = foils.findIndex((own) => own.zMm === zMm);
    return { foil, axis, at: (low[axis] + high[axis]) / 2, from: low[1 - axis], to: high[1 - axis], outward: 0 };
  });

/** The line on which each upright sheet meets a foil that it stands on. */
const feetOf = (solid: Solid): Wall[] =>
  uprightSheetsOf(solid).flatMap(({ axis, at, from, to, footMm }) => {
    const foil = solid.foils.findIndex(({ zMm }) => zMm === footMm);
    return foil < 0 ? [] : { foil, axis, at: toMm(at), from: toMm(from), to: toMm(to), outward: 0 };
  });

export function geometryOf(solid: Solid): Geometry {
  const pieces = solid.foils.map((foil) => islands([...foil.rings]));
  const [all, walls]: [Edge[], Wall[]] = [[], []];
  pieces.forEach((own, foil) => {
    for (const ring of own.flatMap(ringsOf)) {
      const first = all.length;
      const sides = edges(ring).map(([start, end]) => {
        const [a, b] = [pointMm(start), pointMm(end)];
        const lengthMm = Math.hypot(b[0] - a[0], b[1] - a[1]);
        const normal: Xy = [(b[1] - a[1]) / lengthMm, (a[0] - b[0]) / lengthMm];
        return { foil, a, b, lengthMm, normal, straight: start.x === end.x || start.y === end.y };
      });
      sides.forEach(({ straight, ...edge }, k) => {
        const { a, b, lengthMm, normal } = edge;
        const beside = [sides.at(k - 1), sides[(k + 1) % sides.length]] as typeof sides;
        const bends = beside.map(
          (other) => !other.straight && other.normal[0] * normal[0] + other.normal[1] * normal[1] > 0.8,
        );
        const inCurve = bends.every(Boolean) && beside.every((other) => lengthMm < 2 * other.lengthMm);
        const axis = a[0] === b[0] ? 0 : 1;
        const [low, high] = [Math.min, Math.max].map((end): Xy => [end(a[0], b[0]), end(a[1], b[1])]);
        const wall = straight && !inCurve ? walls.length : undefined;
        if (wall !== undefined)
          walls.push({
            foil,
            axis,
            at: a[axis],
            from: low[1 - axis],
            to: high[1 - axis],
            outward: Math.round(normal[axis]),
          });
        // A mitre keeps tiles of its own, which then move with it.
        else if (
          beside.every((other) => other.straight) &&
          Math.min(high[0] - low[0], high[1] - low[1]) > spacingOf(solid.foils[foil]) / 2
        )
          walls.push(...boxWalls(foil, low, high));
        all.push({ ...edge, wall, next: first + ((k + 1) % sides.length) });
      });
    }
  });
  const pours = solid.foils.map((foil) => poursOf(solid, foil));
  const grounded = groundedPieces(solid, pieces);
  // A wire acts at the centres of its cells, so it gets cells of its own.
  for (const wire of solid.wires.filter(({ stitches }) => !stitches)) {
    const [[x, y], half] = [pointMm(wire.at), halfSideMm(wire)];
    solid.foils.forEach(({ zMm }, foil) => {
      const piece = zMm >= wire.bottomMm && zMm <= wire.topMm && pieceAt({ pieces }, foil, [x, y]);
      if (piece && !grounded.has(piece)) walls.push(...boxWalls(foil, [x - half, y - half], [x + half, y + half]));
    });
  }
  return { solid, pieces, edges: all, walls: [...walls, ...feetOf(solid), ...cutsOf(solid)], grounded, pours };
}

/** The nearest edge of a foil along a ray, if one is within reach. */
export function firstHit(
  candidates: readonly Edge[],
  [x, y]: Xy,
  [dx, dy]: Xy,
  reachMm: number,
): { mm: number; edge?: Edge } {
  let nearest = reachMm;
  let found: Edge | undefined;
  for (let k = 0; k < candidates.length; k++) {
    const { a, b } = candidates[k];
    const ex = b[0] - a[0];
    const ey = b[1] - a[1];
    const cross = dx * ey - dy * ex;
    const mm = ((a[0] - x) * ey - (a[1] - y) * ex) / cross;
    if (!(mm > 6e-4 && mm < nearest)) continue;
    const share = ((a[0] - x) * dy - (a[1] - y) * dx) / cross;
    if (!(share >= 0 && share <= 1)) continue;
    nearest = mm;
    found = candidates[k];
  }
  return found ? { mm: nearest, edge: found } : { mm: Infinity };
}

/** What lies about one point of an edge. */
export interface Surroundings {
  /** The copper behind it, and the gap before it. */
  readonly width: { mm: number; edge?: Edge };
  readonly gap: { mm: number; edge?: Edge };
  /** To the nearest plane that ends its field above or below: the ground, or another foil. */
  readonly heightMm: number;
}

/** Beyond this many heights, another edge no longer matters. */
const REACH = 8;

export function surveyor(geometry: Geometry): (foil: number, point: Xy, normal: Xy) => Surroundings {
  const { foils } = geometry.solid;
  const own = foils.map((_, foil) => geometry.edges.filter((edge) => edge.foil === foil));
  return (foil, point, normal) => {
    const { zMm } = foils[foil];
    const reachMm = REACH * spacingOf(foils[foil]);
    const heights = foils.map((other, k) => {
      const apart = Math.abs(other.zMm - zMm);
      if (k === foil || apart > zMm) return zMm;
      const covers = (mm: number): boolean =>
        Boolean(pieceAt(geometry, k, [point[0] + mm * normal[0], point[1] + mm * normal[1]]));
      // Where two foils end together, the plane between them is what each one sees.
      return covers(apart / 2) ? apart : covers(-0.01) ? apart / 2 : zMm;
    });
    return {
      width: firstHit(own[foil], point, [-normal[0], -normal[1]], reachMm),
      gap: firstHit(own[foil], point, normal, reachMm),
      heightMm: Math.min(...heights),
    };
  };
}
