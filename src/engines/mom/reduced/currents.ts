import type { Complex } from '../../../math/complex.js';
import type { CurrentMap } from '../../store.js';
import { moments } from '../impedance/moments.js';
import { machine } from '../machine/machine.js';
import { AXES } from '../mesh/geometry.js';
import type { Placed } from '../mesh/placed.js';
import type { Basis } from './basis.js';

/** The picture of the current that flows with `shares` of each pattern. */
export function currentMap(at: Placed, basis: Basis, shares: readonly Complex[], frequencyHz: number): CurrentMap {
  const { extents, foils } = at.currents;
  const boxes = Array.from(foils, (_, k) => [...extents.subarray(4 * k, 4 * k + 4)]);
  const sizes = machine().scope(() => {
    const rows = AXES.map((axis) => moments(at, basis, axis, 1)).map((own) => shares.map((_, r) => own.row(r)));
    return boxes.map(([x0, x1, y0, y1], k) => {
      const parts = rows.flatMap((own) =>
        (['re', 'im'] as const).map((part) => shares.reduce((total, share, r) => total + share[part] * own[r][k], 0)),
      );
      return Math.hypot(...parts) / (x1 - x0) / (y1 - y0);
    });
  });
  const strongest = Math.max(...sizes);
  const cells = boxes.map((box, k) => [
    foils[k],
    ...box.map((mm) => Number(mm.toFixed(3))),
    Math.round(Math.max(-99, 20 * Math.log10(sizes[k] / strongest))),
  ]);
  return { frequencyHz, cells };
}
