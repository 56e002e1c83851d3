import { type Matrix, machine } from '../machine/machine.js';
import type { Axis } from '../mesh/geometry.js';
import { ALONG_X } from '../mesh/mesh.js';
import type { Boxes, Placed } from '../mesh/placed.js';
import type { Basis } from '../reduced/basis.js';

// The patterns are found with pulses of current, which step at the centre of each cell where the true current slopes.
// That adds inductance: at bends, between fingers, and by (βh)²/24 to any wave's delay. So they are judged as slopes.

/** A step of this share of a pulse's has nearly both the moment and the energy of the slope. */
const STEP = 0.62;

/**
 * For each pattern, the current's moment in A·mm along one axis: in each cell, or with `parts` of 2 in each cell's
 * lower and upper half.
 */
export function moments({ mesh, boxes, currents }: Placed, basis: Basis, axis: Axis, parts: 1 | 2): Matrix {
  const [ends, { lengths }, members] = [mesh.ends[axis], boxes[ALONG_X + axis], basis.members[ALONG_X + axis]];
  const size = (cell: number): number =>
    cell < 0 ? 0 : currents.extents[4 * cell + 2 * axis + 1] - currents.extents[4 * cell + 2 * axis];
  const reaches = Float64Array.from(
    ends,
    (cell, e) => (lengths[e >> 1] * size(cell)) / (size(cell) + size(ends[e ^ 1])),
  );
  const [out, width] = [machine().matrix(basis.size, parts * mesh.cells.length), members.length / basis.size];
  for (let r = 0; r < basis.size; r++) {
    const row = out.row(r);
    for (let e = 0; e < ends.length; e++) {
      if (ends[e] < 0) continue;
      const moment = members[r * width + (e >> 1)] * reaches[e];
      if (parts === 1) row[ends[e]] += moment;
      else {
        // A patch leaves its first cell by the upper half, and enters its second by the lower.
        const upper = e % 2 ? -STEP : STEP;
        row[2 * ends[e]] += (moment * (1 - upper)) / 2;
        row[2 * ends[e] + 1] += (moment * (1 + upper)) / 2;
      }
    }
  }
  return out;
}

/** The lower and the upper half of each cell along an axis. */
export function halvesOf({ currents: { extents, foils } }: Placed, axis: Axis): Boxes {
  const halves = new Float64Array(2 * extents.length);
  for (let k = 0; k < 2 * foils.length; k++) {
    const own = extents.subarray(4 * (k >> 1), 4 * (k >> 1) + 4);
    halves.set(own, 4 * k);
    halves[4 * k + 2 * axis + 1 - (k % 2)] = (own[2 * axis] + own[2 * axis + 1]) / 2;
  }
  return {
    extents: halves,
    foils: Int32Array.from({ length: 2 * foils.length }, (_, k) => foils[k >> 1]),
    lengths: new Float64Array(2 * foils.length).fill(1),
  };
}
