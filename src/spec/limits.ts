export const LIMITS = {
  specBytes: 128 * 1024,
  nesting: 12,
  aliases: 50,
  cells: 64,
  sweepPoints: 10_001,
  layers: 16,
  nameLength: 200,
  touchstoneBytes: 64 * 1024 * 1024,
  touchstonePorts: 32,
  fdtdCells: 20e6,
  momUnknowns: 14_000,
} as const;
