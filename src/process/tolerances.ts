import type { Fabrication, Tolerances } from '../layout/fabrication.js';
import { dielectrics, type Stackup } from '../layout/stackup.js';
import { laminateOf } from './laminates.js';

/** Under this a dielectric takes `thinThickness`. */
export const THIN_MM = 0.25;

/** Our assumptions for a shop that builds RF boards to order. */
const CUSTOM_SHOP: Omit<Tolerances, 'er' | 'model'> = {
  etchMm: 0.01,
  copperMm: 0.008,
  thickness: 0.05,
  thinThickness: 0.1,
  registrationMm: 0.025,
  drillMm: 0.05,
  drillPositionMm: 0.05,
  spacerMm: 0.05,
  bridgePositionMm: 0.1,
};

/** docs/accuracy.md has the evidence. */
const MODEL_ERROR = 0.02;

/** What more shops will bid on, the loosest first. One is asked for in place of ours if it leaves `ENOUGH_YIELD`. */
export const LOOSER_ETCHES_MM = [0.025, 0.02, 0.015];
export const ENOUGH_YIELD = 0.9;

/** Every limit, each three standard deviations: the process's own, and a custom shop's for the rest. */
export function tolerancesOf({ stackup, process }: { stackup: Stackup; process: Fabrication }): Tolerances {
  const laminates = dielectrics(stackup).filter((layer) => !layer.spacer);
  return {
    ...CUSTOM_SHOP,
    er: Math.max(...laminates.map((layer) => laminateOf(layer).erTolerance)),
    model: MODEL_ERROR,
    ...process.tolerances,
  };
}

export const withModelError = (process: Fabrication, model: number): Fabrication => ({
  ...process,
  tolerances: { ...process.tolerances, model },
});
