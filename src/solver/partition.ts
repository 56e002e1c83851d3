import { type FoilEdge, foilEdges } from '../layout/foil-edges.js';
import { edges, type Island, inIsland, islands, pointMm, pointNm, type Ring, toMm } from '../layout/geometry.js';
import type { Solid } from '../layout/solid.js';
import { groupBy, minBy, range } from '../math/arrays.js';
import { LIGHT_MM_PER_S } from '../math/constants.js';
import type { MeshLevel } from '../response/store.js';

/** What a mesh is cut along. The same board with other dimensions gives the same lists with other numbers. */
export interface Geometry {
  readonly solid: Solid;
  readonly pieces: readonly Island[][];
  readonly edges: readonly FoilEdge[];
}

/** A line of the mesh. It is tied to the geometry, so that a mesh can follow a change of dimensions. */
export interface Cut {
  readonly id: number;
  readonly at: number;
  moved(geometry: Geometry): number;
}

/** For x and for y, the lower and the upper side. */
export type Sides = readonly [readonly [Cut, Cut], readonly [Cut, Cut]];

export interface Tile {
  readonly sides: Sides;
  /** The indices of the foils that have copper here. */
  readonly foils: readonly number[];
}

const LEVELS = {
  // `edge` is the outermost cell as a share of the feature; each cell inward is `ratio` times as far in.
  draft: { edge: 0.45, ratio: 6, perWave: 11, steps: 3 },
  normal: { edge: 0.22, ratio: 4.5, perWave: 16, steps: 4 },
  fine: { edge: 0.12, ratio: 3.3, perWave: 22, steps: 7 },
} as const;

/** Foils this close carry mirror-image charges, so they must be cut alike. */
const CLOSE_MM = 0.3;
const TOUCH_MM = 1e-4;

function staircase(ring: Ring, steps: number): Ring {
  return edges(ring).flatMap(([a, b]) => {
    if (a.x === b.x || a.y === b.y) return [a];
    const at = (u: number, v: number): Ring[number] => ({
      x: Math.round(a.x + (b.x - a.x) * u),
      y: Math.round(a.y + (b.y - a.y) * v),
    });
    return [
      a,
      ...range(steps).flatMap((k) => [at((k + 0.5) / steps, k / steps), at((k + 0.5) / steps, (k + 1) / steps)]),
    ];
  });
}

export function geometryOf(solid: Solid, level: MeshLevel): Geometry {
  const pieces = solid.foils.map((foil) => islands(foil.rings.map((ring) => staircase(ring, LEVELS[level].steps))));
  return { solid, pieces, edges: foilEdges(solid, pieces) };
}

/** Cuts the tiles of one group of foils. */
class Cutter {
  tiles: Tile[];
  private readonly cuts: [Cut[], Cut[]] = [[], []];

  constructor(
    own: readonly FoilEdge[],
    private readonly newCut: (at: number, moved: Cut['moved']) => Cut,
  ) {
    const outside = (axis: number): [Cut, Cut] => {
      const places = own.filter((edge) => edge.axis === axis).map((edge) => edge.at);
      const [low, high] = [Math.min(...places) - 1, Math.max(...places) + 1];
      return [newCut(low, () => low), newCut(high, () => high)];
    };
    this.tiles = [{ sides: [outside(0), outside(1)], foils: [] }];
  }

  /** A cut, or an earlier one within `slack` of it: shared lines keep neighbouring tiles in step. */
  cut(axis: number, at: number, moved: Cut['moved'], slack = 0): Cut {
    const near = this.cuts[axis].filter((cut) => Math.abs(cut.at - at) < slack);
    if (near.length > 0) return minBy(near, (cut) => Math.abs(cut.at - at));
    this.cuts[axis].push(this.newCut(at, moved));
    return this.cuts[axis].at(-1) as Cut;
  }

  /** Splits every wanted tile that the cut crosses between `from` and `to`, if both parts are at least `least` wide. */
  split(
    axis: number,
    cut: Cut,
    from: number,
    to: number,
    least: number,
    wanted: (tile: Tile) => boolean = () => true,
  ): void {
    for (let k = this.tiles.length - 1; k >= 0; k--) {
      const tile = this.tiles[k];
      const [across, along] = [tile.sides[axis], tile.sides[1 - axis]];
      if (
        cut.at - across[0].at < least ||
        across[1].at - cut.at < least ||
        along[0].at >= to - TOUCH_MM ||
        along[1].at <= from + TOUCH_MM ||
        !wanted(tile)
      )
        continue;
      const [low, high] = [[across[0], cut] as const, [cut, across[1]] as const].map(
        (pair): Tile => ({ ...tile, sides: axis ? [along, pair] : [pair, along] }),
      );
      this.tiles[k] = low;
      this.tiles.push(high);
    }
  }

  /** Joins neighbours that a cut for some other shape happened to part. */
  join(axis: number): void {
    const rows = groupBy(
      this.tiles,
      ({ sides, foils }) => `${sides[1 - axis][0].at} ${sides[1 - axis][1].at} ${foils}`,
    );
    this.tiles = [...rows.values()].flatMap((row) => {
      const joined: Tile[] = [];
      for (const tile of row.sort((a, b) => a.sides[axis][0].at - b.sides[axis][0].at)) {
        const last = joined.at(-1);
        const pair =
          last &&
          Math.abs(last.sides[axis][1].at - tile.sides[axis][0].at) < TOUCH_MM &&
          ([last.sides[axis][0], tile.sides[axis][1]] as const);
        if (pair) joined[joined.length - 1] = { ...tile, sides: axis ? [tile.sides[0], pair] : [pair, tile.sides[1]] };
        else joined.push(tile);
      }
      return joined;
    });
  }
}

function cutGroup(
  geometry: Geometry,
  foils: readonly number[],
  level: MeshLevel,
  largestMm: number,
  newCut: (at: number, moved: Cut['moved']) => Cut,
): Tile[] {
  const { solid, pieces } = geometry;
  const { edge: edgeShare, ratio } = LEVELS[level];
  const own = geometry.edges.map((edge, index) => ({ ...edge, index })).filter((edge) => foils.includes(edge.foil));
  if (own.length === 0) return [];
  const cutter = new Cutter(own, newCut);
  const height = solid.foils[foils[0]].zMm;

  const bounding = own
    .toSorted((a, b) => b.to - b.from - (a.to - a.from))
    .map((edge) => ({ edge, cut: cutter.cut(edge.axis, edge.at, (other) => other.edges[edge.index].at) }));
  for (const { edge, cut } of bounding) cutter.split(edge.axis, cut, edge.from, edge.to, TOUCH_MM);
  cutter.tiles = cutter.tiles.flatMap(({ sides }) => {
    const centre = pointNm(sides.map(([low, high]) => (low.at + high.at) / 2));
    const present = foils.filter((foil) => pieces[foil].some((island) => inIsland(centre, island)));
    return present.length > 0 ? [{ sides, foils: present }] : [];
  });
  for (const axis of [0, 1]) cutter.join(axis);

  // Where a thin trace meets wide copper, its edges run on into it, so that the current can fan out.
  const narrow = (edge: FoilEdge): boolean => edge.feature < height && edge.to - edge.from > 0.7 * edge.feature;
  for (const { edge, cut } of bounding) {
    const reach = narrow(edge) ? 2 * edge.feature : 0;
    cutter.split(edge.axis, cut, edge.from - reach, edge.to + reach, 0.1 * Math.min(edge.feature, height), (tile) =>
      tile.foils.includes(edge.foil),
    );
  }

  // Charge and current crowd at edges, and so do the cells.
  const graded = own.flatMap((edge) => {
    const first =
      edgeShare * Math.min(Math.max(edge.feature, edge.to - edge.from > 8 * edge.feature ? 0.25 : 0), 0.7 * height);
    // A step of a staircase, or between two nearly equal widths, is no real edge.
    if (!narrow(edge) && edge.to - edge.from < 0.9 * Math.min(edge.feature, 1.2 * height)) return [];
    const offsets = range(5)
      .map((k) => first * ratio ** k)
      .filter((offset) => offset < 1.1 * height);
    return offsets.flatMap((offset, k) => [
      { edge, offset, side: -edge.outward },
      ...(narrow(edge) && k < 2
        ? [{ edge, offset: Math.max(offset, edge.feature * (k ? 3 : 0.8)), side: edge.outward }]
        : []),
    ]);
  });
  for (const { edge, offset, side } of graded.sort((a, b) => a.offset - b.offset)) {
    const cut = cutter.cut(
      edge.axis,
      edge.at + side * offset,
      (other) => other.edges[edge.index].at + side * offset,
      0.25 * offset,
    );
    const reach = narrow(edge) ? offset : 0;
    cutter.split(edge.axis, cut, edge.from - reach, edge.to + reach, 0.7 * offset);
  }

  solid.wires.forEach((wire, index) => {
    const half = toMm(wire.diameterNm) / 2.36;
    const lands = (tile: Tile): boolean =>
      tile.foils.some((foil) => [wire.bottomMm, wire.topMm].includes(solid.foils[foil].zMm));
    for (const offset of wire.topMm - wire.bottomMm > CLOSE_MM ? [half, 3 * half] : [1.5 * half]) {
      for (const [axis, side] of [
        [0, -1],
        [0, 1],
        [1, -1],
        [1, 1],
      ]) {
        const place = (other: Geometry): number => pointMm(other.solid.wires[index].at)[axis] + side * offset;
        const centre = pointMm(wire.at)[1 - axis];
        cutter.split(
          axis,
          cutter.cut(axis, place(geometry), place, 0.25 * offset),
          centre - offset,
          centre + offset,
          offset,
          lands,
        );
      }
    }
  });

  // Last, whatever is still long against the wavelength. Each cut runs on through any other tile that is too long.
  for (const axis of [0, 1]) {
    const size = ({ sides }: Tile): number => sides[axis][1].at - sides[axis][0].at;
    for (;;) {
      const longest = minBy(cutter.tiles, (tile) => -size(tile));
      if (size(longest) <= largestMm) break;
      const [low, high] = longest.sides[axis];
      const parts = Math.ceil(size(longest) / largestMm);
      const share = Math.floor(parts / 2) / parts;
      const place = (other?: Geometry): number =>
        other ? (1 - share) * low.moved(other) + share * high.moved(other) : (1 - share) * low.at + share * high.at;
      cutter.split(
        axis,
        cutter.cut(axis, place(), place, 0.12 * largestMm),
        -Infinity,
        Infinity,
        0.2 * largestMm,
        (tile) => size(tile) > largestMm,
      );
    }
  }
  return cutter.tiles;
}

/** Rectangles that cover the copper: fine at edges, junctions and vias, and coarse elsewhere. */
export function partition(geometry: Geometry, level: MeshLevel, topHz: number): Tile[] {
  const { foils, blocks } = geometry.solid;
  const wavelength = LIGHT_MM_PER_S / topHz / Math.sqrt(Math.max(...blocks.map((block) => block.er)));
  // Even at low frequency, a tile much longer than the board is thick misses the coupling between lines.
  const largestMm = Math.min(wavelength, 36 * foils[0].zMm) / LEVELS[level].perWave;
  let count = 0;
  const newCut = (at: number, moved: Cut['moved']): Cut => ({ id: count++, at, moved });
  const leader = (k: number): number => (k > 0 && foils[k].zMm - foils[k - 1].zMm < CLOSE_MM ? leader(k - 1) : k);
  return [...groupBy(range(foils.length), leader).values()].flatMap((group) =>
    cutGroup(geometry, group, level, largestMm, newCut),
  );
}
