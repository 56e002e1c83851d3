import { toMm } from '../../../layout/geometry.js';
import { range } from '../../../math/arrays.js';
import type { Band } from '../../../network/band.js';
import { type Solid, sheetSpanMm, uprightSheetsOf } from '../../../process/solid.js';
import { cosineSpaced } from '../../../statics/cross-section.js';
import type { MeshLevel } from '../../store.js';
import type { Pause } from '../machine/pause.js';
import { wavelengthMm } from '../mesh/sizes.js';
import { wavenumber } from '../reduced/model.js';
import { type SmoothKernels, smoothKernels } from './sommerfeld.js';
import type { Span } from './spectra.js';
import { levelAt, mediumOfSolid, type StaticKernels, staticKernels } from './static-kernels.js';

/** All that depends on the stack and the frequencies, and not on the shapes. */
export interface Greens {
  /** Where the materials are taken. */
  readonly aboutHz: number;
  readonly statics: StaticKernels;
  readonly smooth: SmoothKernels;
  readonly spans: readonly Span[];
  readonly wavenumbers: readonly number[];
  /** The step of a lattice on which the smooth kernels are taken; and a coarser one, since a change needs fewer digits. */
  readonly latticeMm: number;
  readonly changesLatticeMm: number;
}

/** The work goes with the fourth power of these. Each lattice is finer than its mesh's largest cells. */
const LATTICE_STEPS = { draft: 14, normal: 20, fine: 25, changes: 12.5 } as const;

const diagonalMm = ({ outline }: Solid): number => toMm(Math.hypot(outline.x1 - outline.x0, outline.y1 - outline.y0));

export const chebyshevHz = ({ fromHz, toHz }: Band, count: number): number[] =>
  range(count).map((n) => cosineSpaced(fromHz, toHz, n / (count - 1)));

/** Enough to follow the phase of a wave from one end of the board to the other. With fewer, a long board shows gain. */
export function fullWaveNodes(solid: Solid, band: Band): number[] {
  const [er, heightMm] = [
    Math.max(...solid.blocks.map((block) => block.er)),
    solid.blocks[solid.blocks.length - 1].topMm,
  ];
  // On a thick board the surface wave is slower than light.
  const slowing = Math.min(Math.sqrt(er), 1 + ((wavenumber(band.toHz) * heightMm) ** 2 * (er - 1)) / 2.5);
  return chebyshevHz(band, 4 + Math.ceil(0.65 * slowing * wavenumber(band.toHz - band.fromHz) * diagonalMm(solid)));
}

/** The full-wave terms are exact at `frequenciesHz`, which rise, and are interpolated between them. Kernels with one `unitMm` can be subtracted. */
export async function greensOf(
  solid: Solid,
  level: MeshLevel,
  frequenciesHz: readonly number[],
  pause: Pause,
  unitMm = solid.foils[0].zMm,
): Promise<Greens> {
  const heights = [
    ...solid.wires.map((wire) => [wire.bottomMm, wire.topMm]),
    ...uprightSheetsOf(solid).map(sheetSpanMm),
  ];
  const spans = [
    ...new Map(
      heights.map(([from, to]): [string, Span] => [`${from} ${to}`, [levelAt(solid, from), levelAt(solid, to)]]),
    ).values(),
  ];
  const [wavenumbers, topHz] = [frequenciesHz.map(wavenumber), frequenciesHz[frequenciesHz.length - 1]];
  const aboutHz = (frequenciesHz[0] + topHz) / 2;
  const stack = {
    medium: mediumOfSolid(solid, aboutHz),
    levels: solid.foils.map((foil) => levelAt(solid, foil.zMm)),
    spans,
  };
  // The kernels change over a wavelength, and also over the height of the stack.
  const reachMm = Math.min(wavelengthMm(solid, topHz), Math.max(50, 40 * solid.foils[0].zMm));
  return {
    aboutHz,
    statics: staticKernels(solid, aboutHz, unitMm),
    smooth: await smoothKernels(stack, wavenumbers, 1.15 * diagonalMm(solid) + 6, pause),
    spans,
    wavenumbers,
    latticeMm: reachMm / LATTICE_STEPS[level],
    changesLatticeMm: reachMm / LATTICE_STEPS.changes,
  };
}
