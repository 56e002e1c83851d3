import type { CurrentMap } from '../../store.js';
import { machine } from '../machine/machine.js';
import { doubles } from '../machine/matrix.js';
import type { Placed } from '../mesh/placed.js';
import { type Basis, recombined, sourcesOf } from './basis.js';
import type { Currents } from './model.js';

/** The picture of the current that flows with `shares` of each vector. */
export function currentMap(at: Placed, basis: Basis, shares: Currents, frequencyHz: number): CurrentMap {
  const boxes = at.mesh.cells.map((_, k) => Array.from(at.currents.subarray(4 * k, 4 * k + 4)));
  const sizes = machine().scope(() => {
    const parts = doubles(2, basis.size).load([...shares[0], ...shares[1]]);
    const [alongX, alongY] = sourcesOf(at, recombined(basis, parts)).moments.map(({ values }) => values);
    return boxes.map(
      ([x0, x1, y0, y1], k) =>
        Math.hypot(alongX[4 * k], alongX[4 * k + 1], alongY[4 * k], alongY[4 * k + 1]) / (x1 - x0) / (y1 - y0),
    );
  });
  const strongest = Math.max(...sizes);
  const layers = at.solid.foils.filter(({ isLifted }) => !isLifted);
  const cells = boxes.map((box, k) => [
    layers.indexOf(at.solid.foils[at.mesh.cells[k].foil]),
    ...box.map((mm) => Math.round(1e3 * mm) / 1e3),
    Math.round(Math.max(-99, 20 * Math.log10(sizes[k] / strongest))),
  ]);
  return { frequencyHz, cells: cells.filter(([layer]) => layer >= 0) };
}
