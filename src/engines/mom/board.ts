import { type Design, deviceOf, layoutOf, processFor } from '../../design/design.js';
import { toMm } from '../../layout/geometry.js';
import { extended } from '../../network/cascade.js';
import { solidOf } from '../../process/solid.js';
import type { SolveOptions } from '../solver.js';
import type { Simulation } from '../store.js';
import { TooLarge } from './mesh/meshing.js';
import { solveByMoments, solveInOneMatrix } from './simulate.js';

/** A design's cells by a cascade of two short boards with the same feeds. */
export async function solveByCascade(
  { spec, synthesis, dimensions, layout }: Design,
  options: SolveOptions,
): Promise<Simulation> {
  const feedLengthMm =
    (toMm(layout.parts[0].outline.x1) - deviceOf(spec).core(spec, processFor(spec), dimensions).lengthMm) / 2;
  const solve = (cells: number): Promise<Simulation> => {
    const board = { ...spec.board, lengthMm: undefined, feedLengthMm };
    return solveByMoments(solidOf(layoutOf({ ...spec, cells, board }, synthesis, dimensions)), spec.sweep, {
      ...options,
      currentsAtHz: [],
    });
  };
  const [three, two] = [await solve(3), await solve(2)];
  return {
    model: `${three.model}, cascaded from boards of 2 and 3 cells`,
    network: extended(two.network, three.network, spec.cells - 3),
  };
}

/** The whole board in one matrix where that fits, and else by a cascade. */
export async function solveDesign(design: Design, options: SolveOptions): Promise<Simulation> {
  const solid = solidOf(design.layout);
  if (design.spec.cells <= 3) return solveByMoments(solid, design.spec.sweep, options);
  try {
    return await solveInOneMatrix(solid, design.spec.sweep, options);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    options.tell?.('The board is too large for one matrix, so its cells are cascaded. That is an estimate.');
    return solveByCascade(design, options);
  }
}
