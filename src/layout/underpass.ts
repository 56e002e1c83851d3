import { bounds, boxRing, grow, intersect, overlaps, type Ring, toNm } from './geometry.js';
import type { Chip } from './layout.js';

/** So that the lands, which its film touches, do not count. */
const INSET_NM = toNm(0.001);

/** Whether any of a layer's copper passes between a chip's lands. */
export function isCrossed({ film }: Pick<Chip, 'film'>, copper: readonly Ring[]): boolean {
  const gap = grow(film, -INSET_NM);
  const near = copper.filter((ring) => overlaps(bounds(ring), gap));
  return intersect(near, [boxRing(gap)]).length > 0;
}
