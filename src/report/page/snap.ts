// Where the ruler takes a click to be, and where its crosshair stops.
import type { BoardData } from '../page-data.js';

export type Xy = readonly number[];

interface Candidate {
  readonly at: Xy;
  readonly distanceMm: number;
}

const REACH_PIXELS = 9;
/** Copper this near to the outline or to a hole cannot be told from it on the screen. Zooming in parts them. */
const PREFERRED_PIXELS = 6;
/** Places nearer than this are one. */
const SAME_MM = 1e-5;

export const apart = (a: Xy, b: Xy): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

function foot(point: Xy, a: Xy, b: Xy): Xy {
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const t = Math.max(0, Math.min(1, ((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy)));
  return [a[0] + t * dx, a[1] + t * dy];
}

/** The point of a circle that lies towards another; with a negative radius, away from it. */
const onCircle = (centre: Xy, radiusMm: number, towards: Xy): Xy =>
  [0, 1].map((k) => centre[k] + (radiusMm * (towards[k] - centre[k])) / apart(centre, towards));

const shownCopper = (board: BoardData, hidden: ReadonlySet<string>): (readonly Xy[])[] =>
  Object.entries(board.outlines).flatMap(([layer, rings]) => (hidden.has(layer) ? [] : rings));

const shownHoles = (board: BoardData, hidden: ReadonlySet<string>): readonly Xy[] =>
  hidden.has('_holes') ? [] : board.holes;

/** The nearest outline, hole or copper edge within reach. A second point goes square to the first if it nearly is, to measure a gap. */
export function snap(point: Xy, board: BoardData, hidden: ReadonlySet<string>, pixelMm: number, first?: Xy): Xy {
  const reachMm = REACH_PIXELS * pixelMm;
  const within = (near: Xy, better: readonly (Xy | undefined)[] = []): Candidate[] => {
    const distanceMm = apart(near, point);
    return distanceMm < reachMm
      ? [{ at: better.find((at) => at && apart(at, near) < reachMm) ?? near, distanceMm }]
      : [];
  };
  const onRing = (ring: readonly Xy[]): Candidate[] =>
    ring.flatMap((a, i) => {
      const b = ring[(i + 1) % ring.length];
      return within(foot(point, a, b), [first && foot(first, a, b), a, b]);
    });
  const onHole = ([x, y, radiusMm]: Xy): Candidate[] => {
    const inLine = first && [radiusMm, -radiusMm].map((signedMm) => onCircle([x, y], signedMm, first));
    return [...within([x, y]), ...(radiusMm > reachMm ? within(onCircle([x, y], radiusMm, point), inLine) : [])];
  };
  const candidates = [
    ...board.edges.flatMap(onRing),
    ...shownHoles(board, hidden).flatMap(onHole),
    ...shownCopper(board, hidden)
      .flatMap(onRing)
      .map(({ at, distanceMm }) => ({ at, distanceMm: distanceMm + PREFERRED_PIXELS * pixelMm })),
  ];
  return candidates.sort((a, b) => a.distanceMm - b.distanceMm)[0]?.at ?? point;
}

/** Whether a point is on an outline, on a copper edge, or at a hole's centre or rim. */
export const isOnEdge = (point: Xy, board: BoardData): boolean =>
  snap(point, board, new Set(), SAME_MM / REACH_PIXELS) !== point;

/**
 * How far it is, along x or y, to the next outline, copper edge or hole's rim; or to the line through a hole's centre,
 * so that a move each way ends at that centre. Infinity if there is none.
 */
export function nextEdgeMm(point: Xy, direction: Xy, board: BoardData, hidden: ReadonlySet<string>): number {
  const along = direction[0] === 0 ? 1 : 0;
  const across = 1 - along;
  const ringStops = (ring: readonly Xy[]): number[] =>
    ring.flatMap((a, i) => {
      const b = ring[(i + 1) % ring.length];
      const share = (point[across] - a[across]) / (b[across] - a[across]);
      return share >= 0 && share <= 1 ? a[along] + share * (b[along] - a[along]) : [];
    });
  const holeStops = (hole: Xy): number[] => {
    const squared = hole[2] ** 2 - (hole[across] - point[across]) ** 2;
    return squared > 0 ? [-1, 0, 1].map((side) => hole[along] + side * Math.sqrt(squared)) : [];
  };
  const rings = [...board.edges, ...shownCopper(board, hidden)];
  return [...rings.flatMap(ringStops), ...shownHoles(board, hidden).flatMap(holeStops)]
    .map((stop) => (stop - point[along]) * direction[along])
    .reduce((least, mm) => (mm > SAME_MM ? Math.min(least, mm) : least), Infinity);
}
