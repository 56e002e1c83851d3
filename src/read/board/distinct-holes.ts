import { bounds, centreOf, distance, type Point } from '../../layout/geometry.js';
import type { BoardHole } from './board.js';
import { Scatter } from './places.js';

/** Two files in different units round one place apart by less than this. */
const SAME_PLACE_NM = 10_000;

type AnyHole = Omit<BoardHole, 'span'> & Partial<Pick<BoardHole, 'span'>>;

export const middleOf = ({ at, to = at }: AnyHole): Point => centreOf(bounds([at, to]));

function isSame(a: AnyHole, b: AnyHole): boolean {
  const isNear = (end: Point): boolean => distance(a.at, end) <= SAME_PLACE_NM;
  return (isNear(b.at) || isNear(b.to ?? b.at)) && `${a.span}` === `${b.span}`;
}

/** What is left where one place is drilled twice: the larger hole. A bare hole is drilled after the plating. */
function merged<T extends AnyHole>(a: T, b: T): T {
  if (Math.abs(a.diameterNm - b.diameterNm) > SAME_PLACE_NM) return a.diameterNm > b.diameterNm ? a : b;
  return a.plated === undefined || b.plated === false ? { ...a, plated: b.plated } : a;
}

/** Each hole once, in the order given. */
export function distinctHoles<T extends AnyHole>(holes: readonly T[]): T[] {
  const kept = new Scatter<{ at: Point; hole: T }>(SAME_PLACE_NM);
  for (const hole of holes) {
    const at = middleOf(hole);
    const twin = kept.near(at).find((other) => isSame(other.hole, hole));
    if (twin) twin.hole = merged(twin.hole, hole);
    else kept.add({ at, hole });
  }
  return kept.items.map(({ hole }) => hole);
}
