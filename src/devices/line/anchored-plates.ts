import { around } from '../../layout/sketch.js';
import {
  drawPlate,
  LEAST_OVERLAP_MM,
  overlapKnob,
  PLATE_MODEL,
  plateCapacitance,
  plateModel,
} from '../../parts/plate-capacitor.js';
import { drillSize, padMm } from '../../parts/process.js';
import { atLeast } from '../device.js';
import { sectionMm, seriesPlate, tankPlate } from './cell-parts.js';
import type { CellPlates } from './cell-plates.js';

/** The paper's construction: blind vias join each plate to one side of its gap. */
export const anchoredPlates: CellPlates = {
  meanderShare: 1 / 3,
  narrowestMm: (process, sizer) => padMm(process, sizer.pick('plateDrill', drillSize(process, 0.35))),

  size(process, cell, besides, _cells, sizer) {
    const d = sizer.current;
    const anchor = padMm(process, d.plateDrill);
    sizer.pick('landLength', anchor + 0.05);
    sizer.solve('C_HS_overlap', overlapKnob(process, 'C_HS', cell.C_HS, seriesPlate(d)));
    sizer.solve('C_HP_overlap', overlapKnob(process, 'C_HP', cell.C_HP, tankPlate(d), { besides }));
    for (const name of ['C_HS_skew', 'L_VP_skew', 'L_VS_skew']) sizer.pick(name, 0);
    // This centres the tank's plate, which leaves the same room on both sides.
    const shift = sizer.pick('L_HP_shift', Math.max(0, (d.C_HP_overlap - anchor) / 2));
    const reach = Math.max(anchor + shift - d.C_HS_skew, d.C_HP_overlap - shift + d.C_HS_skew);
    return d.C_HS_overlap + reach + process.rules.spacing + 0.002;
  },

  room(process, widthMm, d) {
    const [plate, pad] = [plateModel(process, widthMm, 0.3), padMm(process, d.L_VP_drill)];
    return (cell, lineWidthMm) => {
      const [series, tank] = [cell.C_HS, cell.C_HP].map(
        (farads) => ((farads * widthMm) / lineWidthMm - plate(0)) / (plate(1) - plate(0)),
      );
      const platesMm = series + (Math.max(tank, pad) + pad) / 2 + process.rules.spacing;
      return {
        spareMm: [series - 0.2, tank - 0.2],
        cellMm: (stubsMm) => 2 * (Math.max(platesMm, stubsMm + Math.max(0, tank - pad) / 2) + pad + 0.25),
      };
    };
  },

  implied: (process, d) => ({
    C_HS: { value: plateCapacitance(process, seriesPlate(d)), model: PLATE_MODEL },
    C_HP: { value: plateCapacitance(process, tankPlate(d)), model: PLATE_MODEL },
  }),

  slacks(process, d, side) {
    const anchor = padMm(process, d.plateDrill);
    return {
      ...atLeast(d, LEAST_OVERLAP_MM, 'C_HS_overlap', 'C_HP_overlap'),
      ...atLeast(d, anchor, 'landLength', 'lineWidth'),
      'the gap between the plates':
        sectionMm(d) - d.C_HS_overlap - (side > 0 ? d.C_HP_overlap : anchor) - process.rules.spacing,
    };
  },

  ends: () => ({ beyondMm: 0, leadMm: 0 }),

  drawEnd(half, process, d, { node }) {
    const end = d.cellLength / 2;
    half.rect(process.top.name, 'C_HS', [end - d.landLength, end], around(0, d.lineWidth));
    drawPlate(half.at(end - d.landLength, 0, -1), process, 'C_HS', seriesPlate(d), {
      lengthMm: d.landLength,
      drillMm: d.plateDrill,
    });
    const landMm = end - d.landLength;
    half.measureX('landLength', process.top.name, [landMm, end], d.lineWidth / 2);
    half.measureX('C_HS_gap', process.top.name, [landMm - d.C_HS_gap, landMm], 0);
    half.probe(node, process.top.name, [end - d.landLength / 2, 0]);
    half.probe(node, process.plate.name, [end - d.landLength, 0]);
  },

  drawTank(cell, process, d, node) {
    const anchor = { lengthMm: padMm(process, d.plateDrill), drillMm: d.plateDrill };
    drawPlate(cell.at(-d.L_HP_gap / 2, 0), process, 'C_HP', tankPlate(d), anchor);
    cell.probe(node, process.plate.name, [0, 0]);
  },
};
