import { pointMm, toMm } from '../../layout/geometry.js';
import { clamp, minBy, sum } from '../../math/arrays.js';
import { LIGHT_MM_PER_S } from '../../math/constants.js';
import { gradedLines, nearestLine, type Seed, sizeField } from '../../math/grading.js';
import type { Sweep } from '../../network/band.js';
import { lifted } from '../../process/lifted.js';
import type { Solid, Wire } from '../../process/solid.js';
import type { MeshLevel } from '../store.js';
import { filmSpanMm } from './films.js';
import { type FoilEdge, foilEdges, foilIslands } from './foil-edges.js';
import { fringesOf, gradingBias, type Placing } from './grading-bias.js';
import { LEVELS } from './levels.js';
import { layersOf, overhangMm, type Slab, slabOf } from './slabs.js';
import { slantsOf, staircaseShare, stepSizes } from './slants.js';
import { wireBox, wireHalf } from './wires.js';

/** Lines in mm, and the line that stands for each edge. */
export interface Grid {
  readonly lines: readonly [x: number[], y: number[], z: number[]];
  /** One for each foil. */
  readonly slabs: readonly Slab[];
  /** About how much too slow its staircases make the board, as a share. */
  readonly staircaseShare: number;
  edgeLine(edge: Placing): number;
  /** The first and the last line of a wire, in x and in y. */
  wireLines(wire: Wire): ReturnType<typeof wireBox>;
}

/** A line that an edge would like, and how much it minds losing it. */
interface Wish extends Seed {
  readonly weight: number;
  /** Where it would lie, given the size of the cells on each side. */
  place(cellOn: (side: number) => number): number;
}

/** Far from the board, cells need only carry what it radiates away. */
const FEWEST_PER_WAVE = 7;

/** A staircase errs more than a straight edge, so it gets the cells of a feature this many times finer. */
const STEPS_PER_CELL = 3;

/** How near two lines may come, as a share of a cell. A later one serves only where the earlier ones distort the copper. */
const CLOSEST = [0.62, 0.5, 0.4, 0.3, 0.2];
/** How far a long edge may act from its place, as a share of a cell's size at its feature. */
const MOST_DISTORTION = 0.12;
/** The mean miss counts this many times the worst, as a comb adds up those of all its fingers. */
const TYPICAL_WEIGHT = 6;

/** Merges wishes that are too close for both to have a line, the closest first. Slivers would slow every time step. */
function settle(wishes: readonly Wish[], closest: number): Wish[] {
  const merged = wishes.toSorted((a, b) => a.at - b.at);
  for (;;) {
    const crowding = merged.slice(1).map((next, i) => (next.at - merged[i].at) / Math.min(next.size, merged[i].size));
    const least = crowding.reduce((a, b) => Math.min(a, b), Infinity);
    if (least > closest) return merged;
    // Ties within rounding merge in the same pass, which keeps a symmetric board's mesh symmetric.
    for (let i = crowding.length - 1; i >= 0; i--) {
      if (crowding[i] > least + 1e-6) continue;
      const [a, b] = [merged[i], merged[i + 1]];
      const weight = a.weight + b.weight;
      const mean = (p: number, q: number): number => (p * a.weight + q * b.weight) / weight;
      merged.splice(i, 2, {
        at: mean(a.at, b.at),
        size: Math.min(a.size, b.size),
        weight,
        place: (cellOn) => mean(a.place(cellOn), b.place(cellOn)),
      });
    }
  }
}

/**
 * For each edge, the finest feature that stands out from its ends, as a stub does from a line. The edge needs cells as
 * fine, for the more it is drawn back, the longer the stub gets.
 */
function jointsOf(edges: readonly FoilEdge[]): (edge: Omit<FoilEdge, 'covered'>) => number {
  const rooted = new Map(
    edges.flatMap(({ foil, axis, at, from, to, feature }): [string, number][] => [
      [`${foil} ${1 - axis} ${from} 1 ${at}`, feature],
      [`${foil} ${1 - axis} ${to} -1 ${at}`, feature],
    ]),
  );
  return ({ foil, axis, at, outward, from, to }) =>
    Math.min(...[from, to].map((end) => rooted.get(`${foil} ${axis} ${at} ${outward} ${end}`) ?? Infinity));
}

/** The size that counts for an overhang on one side of line k. */
const cellBeside = (lines: readonly number[], k: number, side: number): number =>
  0.75 * Math.abs(lines[k + side] - lines[k]) + 0.25 * Math.abs(lines[k - side] - lines[k]);

/**
 * Slides the wished lines to where their final cells put them, and the others along with them. Grading afresh could
 * change the count of cells between two, and so go back and forth for ever.
 */
function polished(graded: readonly number[], wishes: readonly Wish[]): number[] {
  const held = [0, ...wishes.map((wish) => nearestLine(graded, wish.at)), graded.length - 1];
  let lines = [...graded];
  for (let round = 0; round < 3; round++) {
    const before = lines;
    const places = held.map((k, n) => {
      if (!wishes[n - 1]) return graded[k];
      // No cell may lose much of its size, as the smallest sets the time step.
      const [back, on] = [-1, 1].map((side) => 0.12 * (graded[held[n + side]] - graded[k]));
      return clamp(
        wishes[n - 1].place((side) => cellBeside(before, k, side)),
        graded[k] + back,
        graded[k] + on,
      );
    });
    lines = held.flatMap((from, n) => {
      const to = held[n + 1];
      if (to === undefined) return places[n];
      const stretch = (places[n + 1] - places[n]) / (graded[to] - graded[from]);
      return graded.slice(from, to).map((at) => places[n] + stretch * (at - graded[from]));
    });
  }
  return lines;
}

/** The index of the line near `at` that misses least. */
function bestLine(lines: readonly number[], at: number, miss: (k: number) => number): number {
  const near = clamp(nearestLine(lines, at), 2, lines.length - 3);
  return minBy([near, near - 1, near + 1], (k) => Math.abs(miss(k)));
}

/** A graded mesh whose lines make each edge of copper act where it is drawn. `leastApart` is a floor under CLOSEST. */
export function meshOf(solid: Solid, sweep: Sweep, level: MeshLevel, leastApart = 0): Grid {
  const { perFeature, perWave, growth, clearance: heights } = LEVELS[level];
  const pieces = foilIslands(solid);
  const [edges, slants, layers] = [foilEdges(solid, pieces), slantsOf(solid, pieces), layersOf(solid)];
  const waveMm = LIGHT_MM_PER_S / sweep.toHz;
  const airCell = waveMm / perWave;
  const boardCell = airCell / Math.sqrt(Math.max(...layers.map((block) => block.er)));
  const top = layers[layers.length - 1].topMm;
  // Air under a board holds little of its field.
  const airMm = layers[0].er === 1 && solid.foils[0].spacingMm ? layers[0].topMm : 0;
  // The walls absorb a line's own fringing field: at 6 heights, over ten times what the copper does.
  const clearance = clamp((heights * waveMm) / 40, heights * (top - airMm), 2 * heights * (top - airMm));
  const outerCell = (awayMm: number): number => Math.min(waveMm / FEWEST_PER_WAVE, 1.3 * airCell + 0.3 * awayMm);
  const features = solid.foils.map((_, k) =>
    [...edges, ...slants].reduce((least, { foil, feature }) => (foil === k ? Math.min(least, feature) : least), 0.3),
  );
  const finest = clamp(Math.min(...features), 0.1, 0.25);
  // Large features get proportionally finer cells than small ones, since they carry the line impedances.
  const cellFor = (feature: number): number =>
    Math.min(boardCell, (finest / perFeature) * (Math.max(finest, feature) / finest) ** 0.6);

  const stepFor = (feature: number): number => cellFor(feature / STEPS_PER_CELL);

  const slabs = solid.foils.map((foil, k) => slabOf(solid, foil, cellFor(features[k])));
  const { risers = [] } = lifted(solid, (foil) => slabs[solid.foils.indexOf(foil)].topMm);
  const faces = [
    ...slabs.flatMap(({ bottomMm, topMm }, k) => [bottomMm, topMm].map((at) => ({ at, size: cellFor(features[k]) }))),
    ...risers.map(({ zMm }) => ({ at: zMm, size: cellFor(Math.min(...features)) })),
  ];
  const levels = [0, ...layers.map((block) => block.topMm), ...faces.map(({ at }) => at), top + clearance];
  const within = (at: number): number => (at < airMm ? airCell : Math.min(boardCell, (top - airMm) / 2 / perFeature));
  const above = gradedLines(
    [...new Set(levels)].sort((a, b) => a - b),
    sizeField(faces, growth, (at) => (at < top ? within(at) : outerCell(at - top))),
  );
  const lossyGround = solid.ground.thicknessMm > 0 && solid.foils.some((foil) => foil.body);
  const z = lossyGround ? [-above[1], ...above] : above;
  const upright = slabs.map(({ bottomMm, topMm }) => {
    const [low, high] = [nearestLine(z, bottomMm), nearestLine(z, topMm)];
    return (z[low] - z[low - 1] + z[high + 1] - z[high]) / 2;
  });

  const jointOf = jointsOf(edges);
  const [bias, fringeOf] = [gradingBias(growth), fringesOf(solid, pieces, edges)];
  // A port's sheet stands on the very edge of its strip, and screens the overhang there.
  const reach = (edge: Placing, across: number): number =>
    solid.ports.some((port) => port.axis === edge.axis && toMm(port.at) === edge.at)
      ? 0
      : overhangMm(slabs[edge.foil], across, upright[edge.foil], fringeOf(edge)) + bias * fringeOf(edge);

  const linesAlong = (axis: 0 | 1, closest: number): number[] => {
    // A curve wants a line at each extreme, which is where it comes nearest to a straight edge.
    const turns = slants.flatMap(({ foil, feature, turns }) =>
      turns.map((turn) => ({ ...turn, foil, feature, from: 0, to: feature })),
    );
    const own = [...edges, ...turns].filter((edge) => edge.axis === axis);
    const steps = stepSizes(slants, axis, stepFor, growth);
    const [low, high] = (axis ? [solid.outline.y0, solid.outline.y1] : [solid.outline.x0, solid.outline.x1]).map(toMm);
    const reached = [...own.map(({ at }) => at), ...slants.flatMap(({ spans }) => spans[axis])];
    const walls = [
      reached.reduce((least, at) => Math.min(least, at - clearance), low - clearance / 2),
      reached.reduce((most, at) => Math.max(most, at + clearance), high + clearance / 2),
    ];
    // A short via's inductance is negligible, so it makes do with whatever lines there are.
    const tall = solid.wires.filter((wire) => wire.topMm - wire.bottomMm > toMm(wire.diameterNm) * 0.6);
    const largest = (at: number): number =>
      Math.min(steps(at), at < low || at > high ? outerCell(Math.max(low - at, at - high)) : boardCell);
    const wanted: Wish[] = [
      ...own.map(
        (edge): Wish => ({
          at: edge.at - (edge.outward * cellFor(edge.feature)) / 3,
          size: cellFor(Math.min(edge.feature, jointOf(edge))),
          weight: Math.min(edge.to - edge.from, 5) / edge.feature ** 2,
          place: (cellOn) => edge.at - edge.outward * reach(edge, cellOn(edge.outward)),
        }),
      ),
      ...tall.flatMap((wire) =>
        [-1, 1].map((side): Wish => {
          const size = Math.max(cellFor(0), (toMm(wire.diameterNm) * 0.7) / perFeature ** 0.7);
          const sideAt = (cell: number): number => pointMm(wire.at)[axis] + side * wireHalf(wire, cell, bias);
          return {
            at: sideAt(size),
            size,
            weight: 0.5 / toMm(wire.diameterNm) ** 2,
            place: (cellOn) => sideAt(cellOn(side)),
          };
        }),
      ),
      // A chip's ends are edges of copper. A line carries its current for half a cell each way, so its sides want one that far in.
      ...(solid.films ?? [])
        .filter((film) => film.axis !== axis)
        .flatMap((film) => {
          const [from, to] = filmSpanMm(film, axis);
          const size = Math.min(cellFor(to - from), (to - from) / 2);
          return [from + size / 2, to - size / 2].map((at): Wish => ({ at, size, weight: 1e-6, place: () => at }));
        }),
      ...[low, high].map((at) => ({ at, size: boardCell, weight: 1e-6, place: () => at })),
    ];
    let [lines, wishes]: [number[], Wish[]] = [[], []];
    const cellOn =
      ({ at, size }: Wish) =>
      (side: number): number =>
        lines.length === 0 ? size : cellBeside(lines, clamp(nearestLine(lines, at), 1, lines.length - 2), side);
    // The overhang depends on the cells, and the cells on the lines, so they are found in turn.
    for (let round = 0; round < 3; round++) {
      wishes = settle(
        wanted.map((wish) => ({ ...wish, at: wish.place(cellOn(wish)) })),
        closest,
      );
      lines = gradedLines([walls[0], ...wishes.map((wish) => wish.at), walls[1]], sizeField(wishes, growth, largest));
    }
    return polished(lines, wishes).map((at) => Number(at.toFixed(5)));
  };

  /** How far from its place an edge acts when it lies on line k. */
  const missOf =
    (edge: Placing, lines: readonly number[]) =>
    (k: number): number =>
      lines[k] + edge.outward * reach(edge, cellBeside(lines, k, edge.outward)) - edge.at;
  const lineOf = (edge: Placing, lines: readonly number[]): number => bestLine(lines, edge.at, missOf(edge, lines));

  // Fingers on two layers can ask for lines so near each other that merging them changes a gap by a third.
  const plan = ([0, 1] as const).map((axis) => {
    const long = edges.filter((edge) => edge.axis === axis && edge.to - edge.from > 4 * edge.feature);
    const tried: { lines: number[]; distortion: number }[] = [];
    for (const closest of CLOSEST.filter((share) => share >= leastApart)) {
      const lines = linesAlong(axis, closest);
      const misses = long.map((edge) => Math.abs(missOf(edge, lines)(lineOf(edge, lines))) / edge.feature);
      const typical = sum(misses) / Math.max(1, misses.length);
      const distortion = perFeature * misses.reduce((a, b) => Math.max(a, b), TYPICAL_WEIGHT * typical);
      if (distortion <= MOST_DISTORTION) return lines;
      tried.push({ lines, distortion });
    }
    // Closer lines cost time, so they must gain clearly.
    return minBy(tried, (each) => each.distortion * 1.15 ** tried.indexOf(each)).lines;
  });

  return {
    lines: [plan[0], plan[1], z.map((at) => Number(at.toFixed(6)))],
    slabs,
    staircaseShare: staircaseShare(slants, sum(edges.map(({ from, to }) => to - from)), stepFor),
    edgeLine: (edge) => plan[edge.axis][lineOf(edge, plan[edge.axis])],
    wireLines: (wire) => wireBox(wire, plan, bias),
  };
}

export const cellCount = ({ lines }: Grid): number => lines[0].length * lines[1].length * lines[2].length;
