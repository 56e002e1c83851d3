import { mapValues, range } from '../../../math/arrays.js';
import type { Solid } from '../../../process/solid.js';
import { geometryOf, type Wall } from './geometry.js';
import type { Mesh } from './mesh.js';
import { type Moved, type Placed, placed } from './placed.js';
import { planar } from './planar.js';

/** Named values, in which every coordinate of a board is linear. */
export type Values = Readonly<Record<string, number>>;
/** The board with one value changed a little, and by how much. */
export type Nudge = (name: string) => { readonly solid: Solid; readonly size: number };

type Nudged = Moved & { readonly size: number; readonly keepsStack: boolean };

const stackOf = ({ blocks }: Solid): string => blocks.map(({ er, topMm }) => [er, topMm]).join();

/** How far each wall has moved in the nudged board. One that a nudge splits in two follows its larger part. */
function movesOf(originals: readonly Wall[], nudged: readonly Wall[]): Float64Array {
  const moves = new Float64Array(originals.length);
  originals.forEach(({ foil, axis, outward, at, from, to }, k) => {
    let least = Infinity;
    for (const other of nudged) {
      const moveMm = other.at - at;
      if (Math.abs(moveMm) >= 0.2 || other.axis !== axis || other.outward !== outward || other.foil !== foil) continue;
      const distance = 50 * Math.abs(moveMm) + Math.abs(other.from - from) + Math.abs(other.to - to);
      if (distance >= least) continue;
      least = distance;
      moves[k] = moveMm;
    }
  });
  return moves;
}

/** A solid's figures, moved by so many times the change from one other solid to a third. Its outlines stay. */
function stepped(solid: Solid, from: Solid, to: Solid, times: number): Solid {
  const step = <T extends Record<K, number>, K extends string>(part: T, before: T, after: T, keys: readonly K[]): T => {
    let moved = part;
    for (const key of keys)
      if (after[key] !== before[key]) moved = { ...moved, [key]: part[key] + times * (after[key] - before[key]) };
    return moved;
  };
  const wires = solid.wires.map((wire, k) => ({
    ...step(wire, from.wires[k], to.wires[k], ['diameterNm', 'bottomMm', 'topMm']),
    at: step(wire.at, from.wires[k].at, to.wires[k].at, ['x', 'y']),
  }));
  return {
    ...solid,
    blocks: solid.blocks.map((block, k) => step(block, from.blocks[k], to.blocks[k], ['er', 'bottomMm', 'topMm'])),
    foils: solid.foils.map((foil, k) => step(foil, from.foils[k], to.foils[k], ['zMm', 'thicknessMm'])),
    wires,
    ports: solid.ports.map((port, k) => step(port, from.ports[k], to.ports[k], ['at', 'zMm'])),
    risers: solid.risers?.map((riser, k) =>
      step(riser, from.risers?.[k] ?? riser, to.risers?.[k] ?? riser, ['at', 'zMm', 'footMm']),
    ),
  };
}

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
  /** Of its rectangles and patches, as it was made. */
  private sizesMm?: number[];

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
    this.nudges.set(name, { solid, size, keepsStack, wallMovesMm: movesOf(walls, geometryOf(solid).walls) });
    return this.nudged(name);
  }

  at(values: Values): Placed {
    const steps = mapValues(values, (value, name) => value - this.origin[name]);
    return this.stepFrom(undefined, steps);
  }

  /** The mesh a step away in some values, from where it was placed or else from its origin. */
  stepFrom(from: Placed | undefined, steps: Values): Placed {
    const { solid: base, walls } = this.mesh.geometry;
    const wallMovesMm = from?.wallMovesMm.slice() ?? new Float64Array(walls.length);
    let solid = from?.solid ?? base;
    for (const [name, step] of Object.entries(steps)) {
      if (step === 0) continue;
      const nudged = this.nudged(name);
      const times = step / nudged.size;
      for (let k = 0; k < wallMovesMm.length; k++) wallMovesMm[k] += times * nudged.wallMovesMm[k];
      solid = stepped(solid, base, nudged.solid, times);
    }
    return placed(this.mesh, { solid, wallMovesMm }, from);
  }

  /** Whether the mesh is still sound at these values. */
  reaches(values: Values): boolean {
    const sizesOf = ({ charges, currents, reachesMm }: Placed): number[] =>
      [charges, currents, ...reachesMm].flatMap((pairs, kind) =>
        range(pairs.length / 2).map((k) => pairs[2 * k + 1] + (kind < 2 ? -1 : 1) * pairs[2 * k]),
      );
    this.sizesMm ??= sizesOf(placed(this.mesh));
    const after = sizesOf(this.at(values));
    return this.sizesMm.every((was, k) => {
      const is = after[k];
      return Math.max(was, is) < SLIVER_MM || (is > was / MOST_DISTORTION && is < MOST_DISTORTION * was + SLIVER_MM);
    });
  }
}
