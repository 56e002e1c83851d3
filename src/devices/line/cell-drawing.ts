import { halves } from '../../circuit/cells.js';
import { around, type Sketch } from '../../layout/sketch.js';
import { range } from '../../math/arrays.js';
import { drawMeander } from '../../parts/meander.js';
import { drawOpenStub } from '../../parts/open-stub.js';
import { type Process, padMm } from '../../parts/process.js';
import { drawShortedStub } from '../../parts/shorted-stub.js';
import type { Dimensions } from '../../parts/sizer.js';
import { halfCell, openStub, sectionMm, shortedStub, skewedNames, tankMeander } from './cell-parts.js';
import { platesFor } from './construction.js';

function measureHalf(half: Sketch, process: Process, d: Dimensions, shortSide: number): void {
  const [top, gapEdge, sideMm] = [process.top.name, d.L_HP_gap / 2, d.lineWidth / 2];
  const viaMm = sideMm + d.L_VP_length + padMm(process, d.L_VP_drill) / 2;
  half.measureY('lineWidth', top, gapEdge + sectionMm(d), [-sideMm, sideMm]);
  half.measureX('L_VP_offset', top, [gapEdge, gapEdge + d.L_VP_offset], [shortSide * sideMm, shortSide * viaMm]);
  // The patch is centred on its trace.
  const tipMm = sideMm + d.L_VS_length + d.C_VS_length;
  half.measureX('L_VS_offset', top, [gapEdge, gapEdge + d.L_VS_offset], [sideMm, tipMm]);
}

/** The first cell, which starts at the origin. */
function measureCell(cell: Sketch, top: string, d: Dimensions): void {
  // Without lands a cell ends in the middle of a gap, so it is measured from gap's edge to gap's edge.
  const startMm = 'landLength' in d ? 0 : d.C_HS_gap / 2;
  cell.measureX('cellLength', top, [startMm, startMm + d.cellLength], -d.lineWidth / 2);
  if (!d.L_HP_shift) return;
  const shifted = {
    label: 'cellLength/2 − L_HP_gap/2 − L_HP_shift',
    dimensions: ['cellLength', 'L_HP_gap', 'L_HP_shift'],
  };
  cell.measureX(shifted, top, [0, (d.cellLength - d.L_HP_gap) / 2 - d.L_HP_shift], -d.lineWidth / 2);
}

/**
 * A row of modified π-cells centred on the origin, with the patches toward +y. `sharedSide` puts the shorted stubs
 * there too, which leaves the other edge free to couple.
 */
export function drawPiCells(
  sketch: Sketch,
  process: Process,
  whole: Dimensions,
  cells: number,
  sharedSide: boolean,
): void {
  const [top, plates] = [process.top.name, platesFor(process)];
  const across = around(0, whole.lineWidth);
  const gapEdge = whole.L_HP_gap / 2;
  const shortSide = sharedSide ? 1 : -1;

  for (const index of range(cells)) {
    const cell = sketch.at((index + 0.5 - cells / 2) * whole.cellLength - (whole.L_HP_shift ?? 0), 0);
    for (const { side, tag, outer, inner } of halves(index)) {
      const [half, d] = [cell.at(0, 0, side).renaming(skewedNames(whole, side)), halfCell(whole, side)];
      half.rect(top, 'L_HS', [gapEdge, gapEdge + sectionMm(d)], across);
      plates.drawEnd(half, process, d, { side, node: outer, endsRow: index === (side < 0 ? 0 : cells - 1) });
      drawShortedStub(
        half.at(gapEdge + d.L_VP_offset, (shortSide * d.lineWidth) / 2, 1, shortSide),
        process,
        'L_VP',
        shortedStub(d),
      );
      const stub = half.at(gapEdge + d.L_VS_offset, d.lineWidth / 2);
      drawOpenStub(stub, process, 'L_VS', 'C_VS', openStub(d));

      measureHalf(half, process, d, shortSide);
      half.probe(inner, top, [gapEdge + sectionMm(d) / 2, 0]);
      stub.probe(`vs${tag}`, top, [0, d.L_VS_length + d.C_VS_length / 2]);
    }
    plates.drawTank(cell, process, whole, halves(index)[0].inner);
    drawMeander(cell.at(-gapEdge, 0), process, 'L_HP', tankMeander(process, whole));
    cell.measureX('L_HP_gap', top, [-gapEdge, gapEdge], across[0]);
  }
  measureCell(sketch.at((-cells / 2) * whole.cellLength, 0), top, whole);
}
