import type { Order } from '../order.js';
import { revisionOf } from '../revision.js';
import { assemblySheets } from './assembly-sheet.js';
import { chipSheets } from './chip-sheet.js';
import { type DimensionRow, detailSheets } from './detail-sheet.js';
import { drillSheet } from './drill-sheet.js';
import { layerSheet } from './layer-sheet.js';
import { overviewSheet } from './overview-sheet.js';
import { pdfSheets } from './pdf.js';
import { framed } from './sheet.js';
import { svgSheets } from './svg-marks.js';

/** The drawing to make and inspect a board by. `remarks` stand at the head of each sheet. */
export function drawing(
  order: Order,
  remarks: readonly string[],
  dimensions: readonly DimensionRow[],
): { svg: string; pdf: string } {
  const { layout } = order;
  const sheets = framed(
    [
      overviewSheet(order),
      ...detailSheets(layout, dimensions),
      layerSheet(order),
      drillSheet(order),
      ...assemblySheets(order),
      ...chipSheets(layout),
    ],
    { name: layout.name, revision: revisionOf(layout), remarks },
  );
  const title = `${layout.name}: fabrication and assembly drawing`;
  return { svg: svgSheets(title, sheets), pdf: pdfSheets(title, sheets) };
}
