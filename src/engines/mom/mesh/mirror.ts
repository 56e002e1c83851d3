import { minBy } from '../../../math/arrays.js';
import { AXES, type Axis, type Edge, type Geometry, type Wall, type Xy } from './geometry.js';
import type { Cut, Tile } from './tile.js';

// A symmetric board gets a symmetric mesh. Any other would excite the odd resonances that its symmetry leaves silent.

export interface Mirror {
  readonly axis: Axis;
  readonly centre: Cut;
  /** The index of each wall's image, and the image of each slanted edge. */
  readonly walls: readonly number[];
  readonly slants: ReadonlyMap<Edge, Edge>;
}

/** Rounding to nanometres. */
const near = (a: number, b: number): boolean => Math.abs(a - b) < 5e-6;

export function mirrorOf({ walls, edges }: Geometry, axis: Axis): Mirror | undefined {
  const own = [...walls.keys()].filter((k) => walls[k].axis === axis);
  if (own.length === 0) return undefined;
  const [low, high] = [1, -1]
    .map((sign) => minBy(own, (k) => sign * walls[k].at))
    .map((wall) => ({ at: walls[wall].at, wall }));
  const flip = (mm: number): number => low.at + high.at - mm;
  const isImage = (a: Wall, b: Wall): boolean =>
    a.foil === b.foil &&
    a.axis === b.axis &&
    (a.axis === axis
      ? a.outward === -b.outward && near(flip(a.at), b.at) && near(a.from, b.from) && near(a.to, b.to)
      : a.outward === b.outward && near(a.at, b.at) && near(flip(a.to), b.from) && near(flip(a.from), b.to));
  const images: number[] = [];
  for (const wall of walls)
    if (images[images.push(walls.findIndex((other) => isImage(wall, other))) - 1] < 0) return undefined;

  const meet = (a: Xy, b: Xy): boolean => AXES.every((each) => near(each === axis ? flip(a[each]) : a[each], b[each]));
  const [slanted, slants] = [edges.filter((edge) => edge.wall === undefined), new Map<Edge, Edge>()];
  for (const edge of slanted) {
    const image = slanted.find((other) => other.foil === edge.foil && meet(edge.a, other.b) && meet(edge.b, other.a));
    if (!image) return undefined;
    slants.set(edge, image);
  }
  return high.at > low.at
    ? { axis, centre: { at: (low.at + high.at) / 2, between: [low, high] }, walls: images, slants }
    : undefined;
}

export function reflected(tiles: readonly Tile[], { axis, centre, walls, slants }: Mirror): Tile[] {
  const known = AXES.map(() => new Map<Cut, Cut>([[centre, centre]]));
  // A line that runs across the mirror stays where it is, but follows its wall's image.
  const image = (cut: Cut, own: number): Cut => {
    const found = known[own].get(cut) ?? {
      at: own === axis ? 2 * centre.at - cut.at : cut.at,
      wall: cut.wall === undefined ? undefined : walls[cut.wall],
      between: cut.between && pair(cut.between, own),
    };
    known[own].set(cut, found);
    return found;
  };
  const pair = ([low, high]: readonly [Cut, Cut], own: number): [Cut, Cut] =>
    own === axis ? [image(high, own), image(low, own)] : [image(low, own), image(high, own)];
  return tiles.map((tile) => ({
    sides: tile.sides.map(pair),
    foils: tile.foils,
    slants: tile.slants.map((edge) => slants.get(edge) as Edge),
  }));
}
