// Where the ruler takes a click to be.
import type { BoardData } from '../page-data.js';

export type Xy = readonly number[];

interface Candidate {
  readonly at: Xy;
  readonly distanceMm: number;
}

const REACH_PIXELS = 9;
/** Copper this near to the outline or to a hole cannot be told from it on the screen. Zooming in parts them. */
const PREFERRED_PIXELS = 6;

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
  const copper = Object.entries(board.outlines).flatMap(([layer, rings]) => (hidden.has(layer) ? [] : rings));
  const candidates = [
    ...board.edges.flatMap(onRing),
    ...(hidden.has('_holes') ? [] : board.holes.flatMap(onHole)),
    ...copper
      .flatMap(onRing)
      .map(({ at, distanceMm }) => ({ at, distanceMm: distanceMm + PREFERRED_PIXELS * pixelMm })),
  ];
  return candidates.sort((a, b) => a.distanceMm - b.distanceMm)[0]?.at ?? point;
}
