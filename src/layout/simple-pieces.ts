import {
  area,
  bounds,
  boxRing,
  distance,
  edges,
  intersect,
  islands,
  nearestOnSegment,
  type Ring,
  ringsOf,
} from './geometry.js';

/** Splits a ring that touches itself into loops that do not. */
function loops(ring: Ring): Ring[] {
  // A corner that rests on another edge becomes a corner of that edge too, so that the touch shows as a repeat.
  const marked = edges(ring).flatMap(([a, b]) => {
    const resting = ring.filter(
      (p) => (p.x - a.x) * (p.x - b.x) + (p.y - a.y) * (p.y - b.y) < 0 && distance(p, nearestOnSegment(p, a, b)) < 0.01,
    );
    return [a, ...resting.sort((p, q) => distance(a, p) - distance(a, q))];
  });
  const found: Ring[] = [];
  const open: Ring = [];
  for (const point of marked) {
    const earlier = open.findIndex(({ x, y }) => x === point.x && y === point.y);
    if (earlier >= 0) found.push(open.splice(earlier));
    open.push(point);
  }
  return [...found, open].filter((loop) => area(loop) !== 0);
}

/**
 * The same copper as outlines with no holes that never touch themselves, cut apart through each hole. Filling
 * each one gives exactly the copper, whatever a reader makes of nesting and winding.
 */
export function simplePieces(rings: Ring[]): Ring[] {
  return islands(rings).flatMap((island) => {
    const parts = ringsOf(island).flatMap(loops);
    const hole = parts.find((part) => area(part) < 0 && bounds(part).x1 - bounds(part).x0 > 1);
    if (!hole) return parts.filter((part) => area(part) > 0);
    const box = bounds(island.outer);
    const cut = Math.round((bounds(hole).x0 + bounds(hole).x1) / 2);
    return [
      { ...box, x1: cut },
      { ...box, x0: cut },
    ].flatMap((half) => simplePieces(intersect(parts, [boxRing(half)])));
  });
}
