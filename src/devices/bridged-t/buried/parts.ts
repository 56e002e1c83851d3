// The bridged-T in one board. The bridge is on the top copper with the feeds, and the main line lies under it on the
// inner layer, so the main line shields it from the ground as in the paper's cell. Each arm's overlap is C_HS.
import { centreNode, halves } from '../../../circuit/cells.js';
import { around, type Sketch } from '../../../layout/sketch.js';
import { range } from '../../../math/arrays.js';
import { INSET_MM } from '../../../parts/floating-plate.js';
import { type Process, padMm } from '../../../parts/process.js';
import type { Dimensions } from '../../../parts/sizer.js';
import { STURDY_MM } from '../../../process/rules.js';
import { atLeast } from '../../device.js';

export const STUB_WIDTH_MM = 0.4;

// Distances from the cell's centre.
export const armEndMm = (d: Dimensions): number => d.L_HP_length / 2 + d.C_HS_length;
/** The main line reaches past the arms, so that a shift of its layer cannot uncover them. */
export const lineEndMm = (d: Dimensions): number => armEndMm(d) + INSET_MM;
/** The least distance of the bridge's centre line from the via's axis. */
export const clearOfViaMm = (process: Process, d: Dimensions): number =>
  (padMm(process, d.L_VP_drill) + d.L_HP_width) / 2 + Math.max(STURDY_MM, process.rules.spacing);

export function buriedSlacks(process: Process, d: Dimensions): Record<string, number> {
  const { width, spacing, drill } = process.rules;
  return {
    ...atLeast(d, width, 'L_HP_width', 'leadWidth'),
    ...atLeast(d, 0.3, 'C_HS_length', 'bridgeWidth'),
    ...atLeast(d, clearOfViaMm(process, d), 'L_HP_rise'),
    ...atLeast(d, 2 * clearOfViaMm(process, d), 'L_HP_span', 'padLength'),
    ...(d.L_VP_length > 0 ? atLeast(d, spacing, 'L_VP_length') : atLeast(d, drill, 'L_VP_drill')),
    'the step clear of the arms': (d.L_HP_length - d.L_HP_span - d.L_HP_width) / 2 - 2 * spacing,
    'the step within the centre pad': Math.min(
      d.padWidth / 2 - d.L_HP_rise - d.L_HP_width / 2 - INSET_MM,
      (d.padLength - d.L_HP_span - d.L_HP_width) / 2 - INSET_MM,
    ),
    'the arms within the main line': d.lineWidth - d.bridgeWidth - 2 * INSET_MM,
    'a centre pad wider than the main line': d.padWidth - d.lineWidth - 0.1,
    'the centre pad between the arms': (d.L_HP_length - d.padLength) / 2 - INSET_MM,
    'the main line within its cell': d.cellLength / 2 - lineEndMm(d) - Math.max(STURDY_MM, spacing),
  };
}

function drawVia(cell: Sketch, process: Process, d: Dimensions): void {
  const pad = padMm(process, d.L_VP_drill);
  const edgeMm = -d.padWidth / 2;
  const y = d.L_VP_length > 0 ? edgeMm - d.L_VP_length - pad / 2 : 0;
  cell.rect(process.plate.name, 'L_VP', around(0, STUB_WIDTH_MM), [edgeMm - d.L_VP_length, edgeMm]);
  for (const { name } of [process.top, process.plate]) cell.rect(name, 'L_VP', around(0, pad), around(y, pad));
  cell.hole('via', 'L_VP', [0, y], d.L_VP_drill, process.top.name, process.ground);
  cell.measureHole('L_VP_drill', process.top.name, [0, y], d.L_VP_drill);
  cell.measureY('L_VP_length', process.plate.name, STUB_WIDTH_MM / 2, [edgeMm - d.L_VP_length, edgeMm]);
}

function measureCell(cell: Sketch, process: Process, d: Dimensions): void {
  const [top, inner] = [process.top.name, process.plate.name];
  const [armStart, turn, halfMm] = [d.L_HP_length / 2, d.L_HP_span / 2, d.L_HP_width / 2];
  cell.measureX('cellLength', top, around(0, d.cellLength), d.leadWidth / 2);
  cell.measureX('padLength', inner, around(0, d.padLength), -d.padWidth / 2);
  cell.measureX('L_HP_length', top, [-armStart, armStart], -d.bridgeWidth / 2);
  // Between like edges is as far as between centres.
  cell.measureX('L_HP_span', top, [-turn - halfMm, turn - halfMm], [d.L_HP_rise + halfMm, d.L_HP_rise - halfMm]);
  for (const half of [-1, 1].map((side) => cell.at(0, 0, side))) {
    half.measureY('padWidth', inner, d.padLength / 2, around(0, d.padWidth));
    half.measureY('lineWidth', inner, (d.padLength / 2 + armStart) / 2, around(0, d.lineWidth));
    half.measureY('bridgeWidth', top, armStart + d.C_HS_length / 2, around(0, d.bridgeWidth));
    half.measureY('leadWidth', top, (armEndMm(d) + d.cellLength / 2) / 2, around(0, d.leadWidth));
    half.measureX('C_HS_length', top, [armStart, armEndMm(d)], d.bridgeWidth / 2);
    half.measureY('L_HP_width', top, (turn + armStart) / 2, [-halfMm, halfMm]);
    half.measureY('L_HP_rise', top, turn + halfMm, [halfMm, d.L_HP_rise + halfMm]);
  }
}

export function drawBuriedTees(sketch: Sketch, process: Process, d: Dimensions, cells: number): void {
  const [top, inner] = [process.top.name, process.plate.name];
  const armStart = d.L_HP_length / 2;
  const turn = d.L_HP_span / 2;
  for (const index of range(cells)) {
    const cell = sketch.at((index + 0.5 - cells / 2) * d.cellLength, 0);
    cell.rect(inner, 'L_HS', around(0, 2 * lineEndMm(d)), around(0, d.lineWidth));
    cell.rect(inner, 'C_VP', around(0, d.padLength), around(0, d.padWidth));
    cell.probe(centreNode(index), inner, [0, 0]);
    drawVia(cell, process, d);
    measureCell(cell, process, d);
    const path = [
      [-armStart, 0],
      [-turn, 0],
      [-turn, d.L_HP_rise],
      [turn, d.L_HP_rise],
      [turn, 0],
      [armStart, 0],
    ] as const;
    cell.trace(top, 'L_HP', path, d.L_HP_width);
    for (const { side, outer } of halves(index)) {
      const half = cell.at(0, 0, side);
      half.rect(top, 'C_HS', [armStart, armEndMm(d)], around(0, d.bridgeWidth));
      half.rect(top, 'L_HS', [armEndMm(d), d.cellLength / 2], around(0, d.leadWidth));
      half.probe(outer, top, [armStart + d.C_HS_length / 2, 0]);
    }
  }
}
