// A layer's copper as connected pieces with their true edges, and the nets that holes make of those.
import { DisjointSets } from '../math/disjoint-sets.js';
import { type Box, bounds, type Island, inIsland, islands, overlaps, type Point, type Ring } from './geometry.js';
import type { Hole, Layout } from './layout.js';
import { coppers } from './stackup.js';

export interface LayerIsland extends Island {
  readonly layer: string;
  readonly box: Box;
}

const merged = new WeakMap<readonly Ring[], LayerIsland[]>();

export function islandsOn({ copper }: Layout, layer: string): LayerIsland[] {
  const rings = copper[layer];
  const known = merged.get(rings);
  if (known && known[0]?.layer === layer) return known;
  const found = islands(rings).map((island) => ({ ...island, layer, box: bounds(island.outer) }));
  merged.set(rings, found);
  return found;
}

export function islandAt(layout: Layout, layer: string, at: Point): LayerIsland | undefined {
  const spot = bounds([at]);
  return islandsOn(layout, layer).find((island) => overlaps(island.box, spot) && inIsland(at, island));
}

/** The islands that these holes join at DC. */
export function joinedBy(layout: Layout, holes: readonly Hole[]): DisjointSets<LayerIsland> {
  const names = coppers(layout.stackup).map(({ name }) => name);
  const joined = new DisjointSets<LayerIsland>();
  for (const { at, from, to } of holes) {
    const passed = names.slice(names.indexOf(from), names.indexOf(to) + 1);
    const [first, ...others] = passed.flatMap((layer) => islandAt(layout, layer, at) ?? []);
    for (const other of others) joined.join(first, other);
  }
  return joined;
}
