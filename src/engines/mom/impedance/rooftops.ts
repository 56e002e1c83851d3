// A patch's current rises through one cell and falls through the next. Within a cell it is a mean and a slope.
import { boxRing, inRing, pointNm } from '../../../layout/geometry.js';
import { range } from '../../../math/arrays.js';
import type { Kernel } from '../greens/static-kernels.js';
import { machine } from '../machine/machine.js';
import { type Floats, floats, padded, Sparse } from '../machine/matrix.js';
import type { Pause } from '../machine/pause.js';
import { AXES, type Axis } from '../mesh/geometry.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Placed } from '../mesh/placed.js';
import { addTranspose, type Rectangles } from './static-fill.js';

/** A step at a cell's centre, of this share of the mean, has nearly both the moment and the energy of the slope. */
const STEP = 0.62;

/** From the patches along an axis to the cells. With `reachesMm` as its weights it gives their moments, in A·mm. */
export function patchesToCells({ ends }: Mesh, axis: Axis): Sparse {
  return new Sparse(
    ends[axis].map((cell) => Math.max(0, cell)),
    ends[axis].map((_, e) => e >> 1),
  );
}

/** The weights that give the moments of the steps. A patch leaves its first cell by the upper half. */
export const slopesMm = ({ reachesMm }: Placed, axis: Axis): Float64Array =>
  reachesMm[axis].map((mm, e) => (e % 2 ? -STEP : STEP) * mm);

/** What `addRooftops` takes of the patches along one axis. */
function shapesOf(at: Placed, axis: Axis): number[] {
  const m = machine();
  const ends = at.mesh.ends[axis];
  const count = at.mesh.cells.length;
  const cells = new Int32Array(2 * padded(ends.length / 2));
  const shapes = new Float32Array(2 * cells.length);
  const starts = new Int32Array(count + 1);
  const reached = new Int32Array(count);
  const slopes = slopesMm(at, axis);
  ends.forEach((cell, e) => {
    if (cell < 0) return;
    cells[e] = cell;
    shapes[2 * e] = at.reachesMm[axis][e];
    shapes[2 * e + 1] = slopes[e];
    starts[cell + 1]++;
    if (ends[e ^ 1] < 0 || cell <= ends[e ^ 1]) reached[cell] = (e >> 1) + 1;
  });
  for (let cell = 0; cell < count; cell++) {
    starts[cell + 1] += starts[cell];
    if (cell > 0) reached[cell] = Math.max(reached[cell], reached[cell - 1]);
  }
  const byCell = range(ends.length)
    .filter((e) => ends[e] >= 0)
    .sort((a, b) => ends[a] - ends[b]);
  return [m.putIntegers(cells), m.putFloats(shapes), ...[starts, byCell, reached].map((own) => m.putIntegers(own))];
}

/** How much higher a chip's metal lies than the lifted sheet that has its capacitance. */
const BODY_MM = 0.5;

/**
 * Current across a lifted chip gets the inductance of that height. Without it the sheet would carry the image of the
 * trace's current, and take away most of that trace's inductance.
 */
function addChipBodies({ mesh, solid, currents, reachesMm }: Placed, axis: Axis, inductances: Floats): void {
  const across = solid.films?.filter((film) => film.axis !== axis) ?? [];
  mesh.ends[axis].forEach((cell, e) => {
    if (cell < 0 || !solid.foils[mesh.cells[cell].foil].isLifted) return;
    // A moved mesh keeps its cells and its chips' boxes as they were made.
    const centre = pointNm(mesh.cells[cell].sides.map(([low, high]) => (low.at + high.at) / 2));
    if (!across.some(({ box }) => inRing(centre, boxRing(box)))) return;
    const side = 4 * cell + 2 - 2 * axis;
    const squares = reachesMm[axis][e] / (currents[side + 1] - currents[side]);
    inductances.row(e >> 1)[e >> 1] += 4 * Math.PI * BODY_MM * squares;
  });
}

/** For each axis, the partial inductances of its patches. */
export async function patchInductances(
  at: Placed,
  rectangles: Rectangles,
  kernel: Kernel,
  pause: Pause,
): Promise<Floats[]> {
  const m = machine();
  const { ends, mainAxis, cells } = at.mesh;
  const matrices = ends.map(({ length }) => floats(length / 2, length / 2, true));
  const shapes = AXES.map((axis) => shapesOf(at, axis));
  await rectangles.panels('slopes', [kernel], pause, (panels, start) => {
    for (const axis of AXES) {
      const { address, strideBytes, rows } = panels[axis ^ mainAxis];
      const out = matrices[axis];
      const stop = Math.min(cells.length, start + rows);
      const tasks = Math.ceil(out.columns / 256);
      m.run('addRooftops', tasks, address, strideBytes, start, stop, ...shapes[axis], out.address, out.strideBytes);
    }
  });
  for (const axis of AXES) addChipBodies(at, axis, addTranspose(matrices[axis]));
  return matrices;
}
