// A few vectors of current that span a board's response over a band.
import { range } from '../../../math/arrays.js';
import { patchesToCells } from '../impedance/rooftops.js';
import { machine } from '../machine/machine.js';
import { type Doubles, type Floats, floats } from '../machine/matrix.js';
import { dots } from '../machine/products.js';
import { AXES } from '../mesh/geometry.js';
import { ALONG_X, CELLS, UPRIGHTS } from '../mesh/members.js';
import type { Placed } from '../mesh/placed.js';

/** Its size is a multiple of 4, so the last vectors may be empty. */
export interface Basis {
  readonly size: number;
  /** For each of the mesh's blocks: a row for each member, with its amperes in each vector. */
  readonly members: readonly Float32Array[];
}

/** A basis in the kernels' memory, for as long as the caller's scope. Each has a row for each member, or cell. */
export interface Sources {
  readonly charges: Floats;
  /** For each axis. */
  readonly patches: readonly Floats[];
  readonly moments: readonly Floats[];
  readonly uprights: Floats;
}

const loaded = ({ members, size }: Basis, block: number): Floats =>
  floats(members[block].length / size, size).load(members[block]);

export function sourcesOf({ mesh, reachesMm }: Placed, basis: Basis): Sources {
  const patches = AXES.map((axis) => loaded(basis, ALONG_X + axis));
  return {
    charges: loaded(basis, CELLS),
    patches,
    moments: AXES.map((axis) =>
      patchesToCells(mesh, axis).addTimes(reachesMm[axis], patches[axis], floats(mesh.cells.length, basis.size)),
    ),
    uprights: loaded(basis, UPRIGHTS),
  };
}

/** The basis whose vectors are the given combinations of another's, one a row. */
export const recombined = (basis: Basis, combinations: Doubles): Basis => ({
  size: combinations.rows,
  members: range(4).map((block) =>
    machine().scope(() =>
      dots(loaded(basis, block), floats(combinations.rows, basis.size).load(combinations.values)).values.slice(),
    ),
  ),
});
