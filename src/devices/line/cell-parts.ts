import type { Measured } from '../../layout/sketch.js';
import { mapValues } from '../../math/arrays.js';
import type { Meander } from '../../parts/meander.js';
import type { OpenStub } from '../../parts/open-stub.js';
import type { PlateCapacitor } from '../../parts/plate-capacitor.js';
import type { Process } from '../../parts/process.js';
import type { ShortedStub } from '../../parts/shorted-stub.js';
import type { Dimensions } from '../../parts/sizer.js';
import type { DimensionInfo } from '../device.js';

// The printed modified π-cell, which the line and the coupler share. From a cell's end to its centre: a land with
// the vias of the C_HS plate if it has any, a gap, a section of host line that carries the two stubs, and the tank's gap.

export const PI_DIMENSIONS: Readonly<Record<string, DimensionInfo>> = {
  lineWidth: { meaning: 'Width of the host line', elements: ['L_HS', 'C_VP'] },
  cellLength: { meaning: 'Length of one cell', elements: ['L_HS', 'C_VP'] },
  landLength: { meaning: "Line at each end of a cell that holds the C_HS plate's vias", elements: ['C_HS'] },
  plateDrill: { meaning: 'Diameter of the blind vias to the plates', elements: ['C_HS', 'C_HP'] },
  C_HS_gap: { meaning: 'Gap in the line above the C_HS plate', elements: ['C_HS'] },
  C_HS_overlap: { meaning: 'How far the C_HS plate reaches under the line', elements: ['C_HS'] },
  C_HS_endOverlap: { meaning: 'The same for the floating plate at each end of the row', elements: ['C_HS'] },
  endLength: { meaning: 'Line added at each end of the row, as room for that plate', elements: ['L_HS'] },
  C_HP_overlap: { meaning: 'How far the C_HP plate reaches under the line', elements: ['C_HP'] },
  L_HP_gap: { meaning: 'Gap in the line that the meander crosses', elements: ['L_HP', 'C_HP'] },
  L_HP_width: { meaning: "Width of the meander's trace", elements: ['L_HP'], etched: 'trace' },
  L_HP_legs: { meaning: 'Number of meander legs', elements: ['L_HP'], counts: [1, 15] },
  L_HP_legLength: { meaning: 'Length of a leg, between the centres of its turns', elements: ['L_HP'] },
  L_VP_length: { meaning: "Shorted stub, from the line's edge to the via pad", elements: ['L_VP'] },
  L_VP_width: { meaning: 'Width of the shorted stub', elements: ['L_VP'], etched: 'trace' },
  L_VP_drill: { meaning: "Diameter of the shorted stub's via", elements: ['L_VP'] },
  L_VP_offset: { meaning: "From the meander's gap to the shorted stub's centre", elements: ['L_VP'] },
  L_VS_length: { meaning: "Trace from the line's edge to the patch", elements: ['L_VS'] },
  L_VS_width: { meaning: 'Width of the trace to the patch', elements: ['L_VS'], etched: 'trace' },
  L_VS_offset: { meaning: "From the meander's gap to the centre of that trace", elements: ['L_VS'] },
  C_VS_width: { meaning: 'Patch size along the line', elements: ['C_VS'] },
  C_VS_length: { meaning: 'Patch size away from the line', elements: ['C_VS'] },
  // An anchored tank plate overlaps on the right only. These four make up for that.
  L_HP_shift: { meaning: "How far left of the cell's centre the meander's gap lies", elements: ['L_HP'], signed: true },
  C_HS_skew: {
    meaning: 'Added to C_HS_overlap on the right, and taken from it on the left',
    elements: ['C_HS'],
    signed: true,
  },
  L_VP_skew: { meaning: 'The same for L_VP_length', elements: ['L_VP'], signed: true },
  L_VS_skew: { meaning: 'The same for L_VS_length', elements: ['L_VS'], signed: true },
};

/** What is added to each on the right, and taken from it on the left. */
const SKEWS = { C_HS_overlap: 'C_HS_skew', L_VP_length: 'L_VP_skew', L_VS_length: 'L_VS_skew' };

/** The dimensions of the left (−1) or the right (1) half, as if the cell were symmetric about the meander's gap. */
export const halfCell = (d: Dimensions, side: number): Dimensions => ({
  ...d,
  ...('L_HP_shift' in d && {
    cellLength: d.cellLength + 2 * side * d.L_HP_shift,
    ...mapValues(SKEWS, (skew, name) => d[name] + side * d[skew]),
  }),
});

/** What that half's lengths are in the whole cell's dimensions. */
export const skewedNames = (d: Dimensions, side: number): Record<string, Measured> =>
  mapValues(SKEWS, (skew, name) =>
    d[skew] ? { label: `${name} ${side < 0 ? '−' : '+'} ${skew}`, dimensions: [name, skew] } : name,
  );

/** With no lands, two cells share one gap. */
export const sectionMm = (d: Dimensions): number =>
  'landLength' in d
    ? (d.cellLength - d.L_HP_gap) / 2 - d.landLength - d.C_HS_gap
    : (d.cellLength - d.L_HP_gap - d.C_HS_gap) / 2;

export const seriesPlate = (d: Dimensions): PlateCapacitor => ({
  widthMm: d.lineWidth,
  gapMm: d.C_HS_gap,
  overlapMm: d.C_HS_overlap,
});

export const tankPlate = (d: Dimensions): PlateCapacitor => ({
  widthMm: d.lineWidth,
  gapMm: d.L_HP_gap,
  overlapMm: d.C_HP_overlap,
});

export const tankMeander = (process: Process, d: Dimensions): Meander => ({
  gapMm: d.L_HP_gap,
  widthMm: d.L_HP_width,
  legs: d.L_HP_legs,
  legLengthMm: d.L_HP_legLength,
  overLevel: process.plate.level,
});

export const shortedStub = (d: Dimensions): ShortedStub => ({
  widthMm: d.L_VP_width,
  lengthMm: d.L_VP_length,
  drillMm: d.L_VP_drill,
});

export const openStub = (d: Dimensions): OpenStub => ({
  traceWidthMm: d.L_VS_width,
  traceLengthMm: d.L_VS_length,
  patchWidthMm: d.C_VS_width,
  patchLengthMm: d.C_VS_length,
});
