import { around } from '../../layout/sketch.js';
import {
  drawFloatingPlate,
  FLOATING_MODEL,
  floatingCapacitance,
  floatingKnob,
  floatingModel,
  INSET_MM,
  LEAST_FLOATING,
} from '../../parts/floating-plate.js';
import type { PlateCapacitor } from '../../parts/plate-capacitor.js';
import type { Process } from '../../parts/process.js';
import type { Dimensions } from '../../parts/sizer.js';
import { atLeast } from '../device.js';
import { sectionMm, seriesPlate, tankPlate } from './cell-parts.js';
import type { CellPlates } from './cell-plates.js';

const endPlate = (d: Dimensions): PlateCapacitor => ({ ...seriesPlate(d), overlapMm: d.C_HS_endOverlap });
/** The line runs on past the end plate, so that a shift cannot take the plate out from under it. */
const leadMm = (d: Dimensions): number => d.C_HS_endOverlap + 2 * INSET_MM;
/** Two plates that nearly touch would couple. */
const apartMm = ({ rules }: Process): number => Math.max(0.3, rules.spacing);

/**
 * With through holes only. The two C_HS that meet between cells are the two overlaps of one plate. At each end of the
 * row one C_HS takes a whole plate, with overlaps twice as long.
 */
export const floatingPlates: CellPlates = {
  meanderShare: 1 / 12,
  narrowestMm: () => LEAST_FLOATING.widthMm,

  size(process, cell, besides, cells, sizer) {
    const d = sizer.current;
    sizer.solve('C_HS_endOverlap', floatingKnob(process, 'C_HS', cell.C_HS, seriesPlate(d)));
    if (cells > 1)
      sizer.solve(
        'C_HS_overlap',
        floatingKnob(process, 'C_HS', cell.C_HS, seriesPlate(d), (series) => 2 * series),
      );
    sizer.solve(
      'C_HP_overlap',
      floatingKnob(process, 'C_HP', cell.C_HP, tankPlate(d), (series) => series + besides),
    );
    return (d.C_HS_overlap ?? d.C_HS_endOverlap) + d.C_HP_overlap + apartMm(process);
  },

  finish(process, cells, sizer) {
    const d = sizer.current;
    const neededMm = d.C_HS_endOverlap + d.C_HP_overlap + apartMm(process);
    if (cells > 1) sizer.pick('endLength', Math.max(0.05, neededMm - sectionMm(d)));
  },

  room(process, widthMm, d) {
    const [joint, tank] = [0.2, d.L_HP_gap].map((gapMm) => floatingModel(process, widthMm, gapMm));
    return (cell, lineWidthMm) => {
      const overlapMm = (model: typeof joint, farads: number): number =>
        1 + ((farads * widthMm) / lineWidthMm - model(1)) / (model(3) - model(1)) / 0.5;
      const overlaps = [overlapMm(joint, cell.C_HS / 2), overlapMm(tank, cell.C_HP)];
      return {
        spareMm: overlaps.map((mm) => mm - 1.1 * LEAST_FLOATING.overlapMm),
        cellMm: (stubsMm) => 2 * Math.max(overlaps[0] + overlaps[1] + apartMm(process), stubsMm) + 0.2,
      };
    };
  },

  implied: (process, d) => ({
    C_HS: {
      value: d.C_HS_overlap
        ? 2 * floatingCapacitance(process, seriesPlate(d))
        : floatingCapacitance(process, endPlate(d)),
      model: FLOATING_MODEL,
    },
    C_HP: { value: floatingCapacitance(process, tankPlate(d)), model: FLOATING_MODEL },
  }),

  slacks(process, d) {
    const leftMm = sectionMm(d) - d.C_HP_overlap - apartMm(process);
    return {
      ...atLeast(d, LEAST_FLOATING.overlapMm, 'C_HS_endOverlap', 'C_HP_overlap'),
      ...atLeast(d, LEAST_FLOATING.widthMm, 'lineWidth'),
      'the gap beside the end plates': leftMm + (d.endLength ?? 0) - d.C_HS_endOverlap,
      ...('C_HS_overlap' in d && {
        ...atLeast(d, LEAST_FLOATING.overlapMm, 'C_HS_overlap'),
        ...atLeast(d, 0.01, 'endLength'),
        'the gap between the plates': leftMm - d.C_HS_overlap,
      }),
    };
  },

  ends: (d) => ({ beyondMm: (d.endLength ?? 0) + d.C_HS_gap / 2 + leadMm(d), leadMm: leadMm(d) }),

  drawEnd(half, process, d, { side, node, endsRow }) {
    const [top, across, edge] = [process.top.name, around(0, d.lineWidth), d.C_HS_gap / 2];
    if (!endsRow) {
      if (side > 0) drawFloatingPlate(half.at(d.cellLength / 2, 0), process, 'C_HS', seriesPlate(d), node);
      return;
    }
    const gap = half.at(d.cellLength / 2 + (d.endLength ?? 0), 0);
    gap.rect(top, 'L_HS', [-(d.endLength ?? 0) - edge, -edge], across);
    gap.rect(top, 'C_HS', [edge, edge + leadMm(d)], across);
    gap.probe(node, top, [edge + leadMm(d) / 2, 0]);
    drawFloatingPlate(
      gap.renaming({ C_HS_overlap: 'C_HS_endOverlap' }),
      process,
      'C_HS',
      endPlate(d),
      `plate at ${node}`,
    );
    gap.measureX('C_HS_gap', top, [-edge, edge], 0);
    gap.measureX('endLength', top, [-(d.endLength ?? 0) - edge, -edge], across[0]);
  },

  drawTank: (cell, process, d, node) => drawFloatingPlate(cell, process, 'C_HP', tankPlate(d), `plate at ${node}`),
};
