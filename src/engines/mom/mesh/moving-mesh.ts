import { minBy, sum } from '../../../math/arrays.js';
import type { Solid } from '../../../process/solid.js';
import { type Geometry, geometryOf, type Wall } from './geometry.js';
import type { Mesh } from './mesh.js';
import { type Placed, placed } from './placed.js';
import { planar } from './planar.js';

/** Named values, in which every coordinate of a board is linear. */
export type Values = Readonly<Record<string, number>>;
/** The board with one value changed a little, and by how much. */
export type Nudge = (name: string) => { readonly solid: Solid; readonly size: number };

type Moved = Pick<Geometry, 'solid' | 'walls'>;
type Nudged = Moved & { readonly size: number; readonly keepsStack: boolean };

const stackOf = ({ blocks }: Solid): string => blocks.map(({ er, topMm }) => [er, topMm]).join();

/** The nudged walls, in the order of the originals. One that a nudge splits in two follows its larger part. */
const matched = (originals: readonly Wall[], nudged: readonly Wall[]): Wall[] =>
  originals.map((wall) => {
    const near = nudged.filter(
      (other) =>
        other.foil === wall.foil &&
        other.axis === wall.axis &&
        other.outward === wall.outward &&
        Math.abs(other.at - wall.at) < 0.2,
    );
    const distance = (other: Wall): number =>
      50 * Math.abs(other.at - wall.at) + Math.abs(other.from - wall.from) + Math.abs(other.to - wall.to);
    return near.length > 0 ? minBy(near, distance) : wall;
  });

/** A rectangle that has shrunk or grown by more than this no longer belongs to a good mesh. */
const MOST_DISTORTION = 3;
/** So thin that its width hardly matters. */
const SLIVER_MM = 0.04;

/**
 * One mesh that follows a board's values. A new mesh for each design would add its own small change, which
 * stalls a search. One nudge of each value tells where every line goes.
 */
export class MovingMesh {
  private readonly nudges = new Map<string, Nudged>();

  constructor(
    readonly origin: Values,
    private readonly mesh: Mesh,
    private readonly nudge: Nudge,
  ) {}

  nudged(name: string): Nudged {
    const known = this.nudges.get(name);
    if (known) return known;
    const { solid: made, size } = this.nudge(name);
    const solid = planar(made);
    const { walls, solid: before } = this.mesh.geometry;
    const keepsStack = stackOf(solid) === stackOf(before);
    this.nudges.set(name, { solid, size, keepsStack, walls: matched(walls, geometryOf(solid).walls) });
    return this.nudged(name);
  }

  at(values: Values): Placed {
    const steps = Object.keys(values).flatMap((name) =>
      values[name] === this.origin[name]
        ? []
        : { other: this.nudged(name), times: (values[name] - this.origin[name]) / this.nudged(name).size },
    );
    const base = this.mesh.geometry;
    const moved = (read: (geometry: Moved) => number): number =>
      read(base) + sum(steps.map(({ other, times }) => times * (read(other) - read(base))));
    const all = <K extends string>(part: (geometry: Moved) => Record<K, number>, ...keys: K[]): Record<K, number> =>
      Object.fromEntries(keys.map((key) => [key, moved((g) => part(g)[key])])) as Record<K, number>;
    return placed(this.mesh, {
      walls: base.walls.map((wall, k) => ({ ...wall, at: moved((g) => g.walls[k].at) })),
      solid: {
        ...base.solid,
        blocks: base.solid.blocks.map((block, k) => ({
          ...block,
          ...all((g) => g.solid.blocks[k], 'er', 'bottomMm', 'topMm'),
        })),
        foils: base.solid.foils.map((foil, k) => ({ ...foil, ...all((g) => g.solid.foils[k], 'zMm', 'thicknessMm') })),
        wires: base.solid.wires.map((wire, k) => ({
          ...wire,
          at: all((g) => g.solid.wires[k].at, 'x', 'y'),
          ...all((g) => g.solid.wires[k], 'diameterNm', 'bottomMm', 'topMm'),
        })),
        ports: base.solid.ports.map((port, k) => ({ ...port, ...all((g) => g.solid.ports[k], 'at', 'zMm') })),
      },
    });
  }

  /** Whether the mesh is still sound at these values. */
  reaches(values: Values): boolean {
    const [before, after] = [placed(this.mesh), this.at(values)];
    return before.boxes.every(({ extents }, block) =>
      extents.every((from, k) => {
        if (k % 2) return true;
        const [was, is] = [extents[k + 1] - from, after.boxes[block].extents[k + 1] - after.boxes[block].extents[k]];
        return Math.max(was, is) < SLIVER_MM || (is > was / MOST_DISTORTION && is < MOST_DISTORTION * was + SLIVER_MM);
      }),
    );
  }
}
