import { GAP_OHM } from '../../circuit/join.js';
import { toMm } from '../../layout/geometry.js';
import { nearestLine } from '../../math/grading.js';
import type { Sweep } from '../../network/band.js';
import { type Film, gapsOf, type Solid } from '../../process/solid.js';
import { type Content, el } from '../../text/markup.js';
import type { Grid } from './mesh.js';
import { box, type Corner, GRIP_MM, PRIORITY, primitives } from './primitives.js';

/** Where a chip's sheet starts and ends on an axis. */
export const filmSpanMm = ({ box: { x0, x1, y0, y1 } }: Film, axis: number): number[] =>
  (axis ? [y0, y1] : [x0, x1]).map(toMm);

/** Copper with loads in its gaps hardly rings, so a short pulse serves a low band too, in far fewer steps. */
const LEAST_PULSE_HZ = 2e9;

export const pulseSweep = (solid: Solid, sweep: Sweep): Sweep =>
  gapsOf(solid).length > 0 ? { ...sweep, toHz: Math.max(sweep.toHz, LEAST_PULSE_HZ) } : sweep;

/** openEMS shares the resistance among the cells' edges in the box, so the grid changes a sheet's shape and not its value. */
export const filmElements = (solid: Solid, grid: Grid, driven: number): Content[] =>
  (solid.films ?? []).map((film, n) => {
    const { axis, model, liftMm } = film;
    const foil = solid.foils.findIndex((own) => own.zMm === film.zMm);
    const zMm = liftMm ? grid.lines[2][nearestLine(grid.lines[2], grid.slabs[foil].topMm + liftMm)] : film.zMm;
    // The lands' edges have moved to lines of their own, and the sheet must meet them there.
    const ends = filmSpanMm(film, axis).map((at, k) => grid.edgeLine({ foil, axis, at, outward: 1 - 2 * k }));
    const [lines, [low, high]] = [grid.lines[1 - axis], filmSpanMm(film, 1 - axis)];
    const within = lines.filter((at) => at > low - GRIP_MM && at < high + GRIP_MM);
    const sides = within.length > 0 ? within : [lines[nearestLine(lines, (low + high) / 2)]];
    const corner = (end: number, side: number, z = zMm): Corner => (axis ? [side, end, z] : [end, side, z]);
    const shape = (from: number, to: number, across = sides): Content =>
      primitives([box(PRIORITY.lumped, corner(from, across[0]), corner(to, across[across.length - 1]))]);
    const sheet = shape(ends[0], ends[1]);
    const risers = ends.map((end) =>
      box(PRIORITY.core, corner(end, sides[0], film.zMm), corner(end, sides[sides.length - 1])),
    );
    const leads = liftMm ? [el('Metal', { Name: `risers${n + 1}` }, primitives(risers))] : [];
    if (model.kind === 'R')
      return [
        ...leads,
        el('LumpedElement', { Name: `resistor${n + 1}`, Direction: axis, Caps: 0, R: model.value }, sheet),
      ];
    const number = solid.ports.length + 1 + gapsOf(solid).indexOf(film);
    const along = grid.lines[axis];
    const step = Math.max(nearestLine(along, ends[0]) + 1, nearestLine(along, (ends[0] + ends[1]) / 2));
    const half = (along[step - 1] + along[step]) / 2;
    return [
      ...leads,
      el('LumpedElement', { Name: `load${number}`, Direction: axis, Caps: 0, R: GAP_OHM }, sheet),
      number === driven && el('Excitation', { Name: 'source', Type: 0, Excite: axis ? '0,-1,0' : '-1,0,0' }, sheet),
      el('ProbeBox', { Name: `u${number}`, Type: 0, Weight: -1 }, shape(ends[0], ends[1], [sides[sides.length >> 1]])),
      el('ProbeBox', { Name: `i${number}`, Type: 1, Weight: 1, NormDir: axis }, shape(half, half)),
    ];
  });
