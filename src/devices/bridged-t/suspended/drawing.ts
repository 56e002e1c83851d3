import { centreNode, halves } from '../../../circuit/cells.js';
import { around, type Sketch } from '../../../layout/sketch.js';
import { range } from '../../../math/arrays.js';
import { drawFingers } from '../../../parts/fingers.js';
import type { Process } from '../../../parts/process.js';
import { drawShortedStub } from '../../../parts/shorted-stub.js';
import type { Dimensions } from '../../../parts/sizer.js';
import { armEndMm, bridgeFingers, fingersEndMm, lineFingers, postMm, viaStub } from './parts.js';

const FINGER_NAMES = {
  C_HS_overlap: 'C_HS_length',
  C_HP_overlap: 'C_HP_length',
  C_HS_gap: 'fingerGap',
  C_HP_gap: 'fingerGap',
};

function measureCell(cell: Sketch, process: Process, d: Dimensions): void {
  const [top, bridge] = [process.top.name, process.bridge.name];
  const [endMm, sideMm, armEdge] = [d.cellLength / 2, d.lineWidth / 2, d.bridgeWidth / 2];
  cell.measureX('cellLength', top, [-endMm, endMm], sideMm);
  cell.measureX('padLength', top, around(0, d.padLength), -sideMm);
  cell.measureX('L_HP_length', bridge, around(0, d.L_HP_length), -armEdge + d.C_HP_fingerWidth + d.fingerGap / 2);
  cell.measureY('L_HP_width', bridge, 0, d.sides > 1 ? around(0, d.L_HP_width) : [armEdge - d.L_HP_width, armEdge]);
  cell.measureCount('sides', bridge, [0, -armEdge], d.sides);
  if (d.L_VP_length === 0) cell.measureHole('L_VP_drill', top, [0, 0], d.L_VP_drill);
  for (const half of [-1, 1].map((side) => cell.at(0, 0, side))) {
    half.measureY('lineWidth', top, (fingersEndMm(d) + endMm) / 2, [-sideMm, sideMm]);
    half.measureY('bridgeWidth', bridge, armEndMm(process, d), [-armEdge, armEdge]);
    half.measureX('postInset', top, [postMm(d), endMm], [0, -sideMm]);
    half.measureHole('postDiameter', bridge, [postMm(d), 0], d.postDiameter);
  }
}

/** A row of bridged-T cells centred on the origin. */
export function drawBridgedTees(sketch: Sketch, process: Process, d: Dimensions, cells: number): void {
  const [top, bridge] = [process.top.name, process.bridge.name];
  const across = around(0, d.lineWidth);
  const [padEnd, armStart, armEdge] = [d.padLength / 2, d.L_HP_length / 2, d.bridgeWidth / 2];

  for (const index of range(cells)) {
    const cell = sketch.at((index + 0.5 - cells / 2) * d.cellLength, 0).renaming(FINGER_NAMES);
    measureCell(cell, process, d);
    cell.rect(top, 'C_VP', around(0, d.padLength), across);
    const views = [1, -1].slice(0, d.sides).map((direction) => cell.at(0, 0, 1, direction));
    if (d.L_VP_length > 0)
      for (const view of views) drawShortedStub(view.at(0, across[0], 1, -1), process, 'L_VP', viaStub(process, d));
    else cell.hole('via', 'L_VP', [0, 0], d.L_VP_drill, top, process.ground);
    cell.probe(centreNode(index), top, [0, 0]);
    for (const { side, outer } of halves(index)) {
      const half = cell.at(0, 0, side);
      drawFingers(half.at(padEnd, across[0]), 'C_HS', lineFingers(process, d), fingersEndMm(d) - padEnd);
      half.rect(top, 'L_HS', [fingersEndMm(d), d.cellLength / 2], across);
      half.rect(bridge, 'L_HP', [armStart, armEndMm(process, d)], [-armEdge, armEdge]);
      half.post('L_HP', [postMm(d), 0], d.postDiameter, d.socketDepth ?? 0, bridge, top);
      half.probe(outer, top, [postMm(d), 0]);
      half.probe(outer, bridge, [postMm(d), 0]);
    }
    cell.rect(
      bridge,
      'L_HP',
      [-armStart, armStart],
      d.sides > 1 ? around(0, d.L_HP_width) : [armEdge - d.L_HP_width, armEdge],
    );
    for (const view of views)
      drawFingers(view.at(-armStart, -armEdge), 'C_HP', bridgeFingers(process, d), d.L_HP_length);
  }
}
