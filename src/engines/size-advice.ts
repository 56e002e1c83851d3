import type { Sweep } from '../network/band.js';
import { formatQuantity } from '../text/units.js';
import { MESHES, type MeshLevel } from './store.js';

export const SIMPLER_BOARD = 'This needs a smaller or simpler board.';

/** What to do about a mesh that is too large. Each way out is tried with `fits` before it is advised. */
export async function sizeAdvice(
  level: MeshLevel,
  sweep: Sweep,
  fits: (level: MeshLevel, sweep: Sweep) => boolean | Promise<boolean>,
): Promise<string> {
  for (const coarser of MESHES.slice(0, MESHES.indexOf(level)).reverse())
    if (await fits(coarser, sweep)) return `It fits if you simulate with --mesh ${coarser}.`;
  // Rounded first, so that the figure advised is the one that was tried.
  const topsHz = [2, 4].map((divisor) => Number((sweep.toHz / divisor).toPrecision(2)));
  for (const toHz of topsHz.filter((hz) => hz > sweep.fromHz))
    if (await fits('draft', { ...sweep, toHz }))
      return `It fits if you simulate with --mesh draft and a "sweep" that ends at ${formatQuantity(toHz, 'Hz')}.`;
  return SIMPLER_BOARD;
}
