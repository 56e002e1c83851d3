import { InputError } from './errors.js';

export const LIMITS = {
  specBytes: 128 * 1024,
  nesting: 12,
  aliases: 50,
  cells: 64,
  effort: 1000,
  /** Boards drawn for a yield. */
  samples: 100_000,
  sweepPoints: 10_001,
  layers: 16,
  nameLength: 200,
  touchstoneBytes: 64 * 1024 * 1024,
  touchstonePorts: 32,
  netlistBytes: 16 * 1024 * 1024,
  netlistElements: 5000,
  includes: 20,
  /** A .kicad_pcb, or a zip or folder of Gerbers. */
  boardBytes: 128 * 1024 * 1024,
  gerberBytes: 16 * 1024 * 1024,
  gerberCorners: 3_000_000,
  holes: 200_000,
  artworkCorners: 20_000,
  fdtdCells: 20e6,
  momUnknowns: 20_000,
} as const;

/** Under this share of good boards, a panel of variants is the better order. */
export const POOR_YIELD_PERCENT = 90;

export function checkCount(field: string, given: number | undefined, least: number, most: number): void {
  if (given !== undefined && !(Number.isInteger(given) && given >= least && given <= most))
    throw new InputError({ field, message: `must be a whole number from ${least} to ${most}` });
}
