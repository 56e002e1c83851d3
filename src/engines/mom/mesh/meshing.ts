import { DesignError } from '../../../errors.js';
import { area } from '../../../layout/geometry.js';
import { LIMITS } from '../../../limits.js';
import { sum } from '../../../math/arrays.js';
import type { Solid } from '../../../process/solid.js';
import { SIMPLER_BOARD } from '../../size-advice.js';
import type { MeshLevel } from '../../store.js';
import type { Pause } from '../machine/pause.js';
import { pauseFor } from '../machine/pause.js';
import { geometryOf } from './geometry.js';
import { type Mesh, meshOf } from './mesh.js';
import { partition } from './partition.js';
import { FINENESS, largestTileMm } from './sizes.js';

/** The three static matrices and the factor, as measured, and Node's own. */
export const gigabytes = (unknowns: number): number => 0.15 + (7.3 * unknowns ** 2) / 1e9;

export class TooLarge extends DesignError {
  constructor(
    readonly unknowns: number,
    level: MeshLevel,
    advice = SIMPLER_BOARD,
  ) {
    super(
      `the ${level} mesh has ${unknowns} unknowns or more and would need ${gigabytes(unknowns).toFixed(1)} GB, past the limit of ${LIMITS.momUnknowns} unknowns. ${advice}`,
    );
  }
}

/** The fewest unknowns that a wall brings with it. */
const PER_WALL = { draft: 2, normal: 5, fine: 8 } as const;

export async function meshFor(solid: Solid, level: MeshLevel, topHz: number, pause: Pause = pauseFor()): Promise<Mesh> {
  const [geometry, fineness] = [geometryOf(solid), FINENESS[level]];
  const check = (unknowns: number): Promise<void> => {
    if (unknowns > LIMITS.momUnknowns) throw new TooLarge(Math.round(unknowns), level);
    return pause();
  };
  // Meshing a huge board takes long, so lower bounds are tried first.
  await check(PER_WALL[level] * geometry.walls.length);
  await check(
    sum(solid.foils.flatMap((foil) => foil.rings.map(area))) / 1e12 / largestTileMm(solid, fineness, topHz) ** 2,
  );
  const mesh = meshOf(geometry, await partition(geometry, fineness, topHz, check));
  await check(mesh.unknowns);
  return mesh;
}
