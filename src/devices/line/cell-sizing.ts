import type { Elements } from '../../circuit/elements.js';
import { clamp } from '../../math/arrays.js';
import { invertMonotonic } from '../../math/roots.js';
import { mustFloat } from '../../parts/floating-plate.js';
import { legKnob, legSpacingMm, MEANDER_MODEL, meanderCapacitance, meanderInductance } from '../../parts/meander.js';
import { type PerLength, widthKnob } from '../../parts/microstrip.js';
import { OPEN_STUB_MODEL, openStubResonator, patchLoad, traceKnob, tunedResonator } from '../../parts/open-stub.js';
import { ceilMicron, drillSize, type Process, padMm } from '../../parts/process.js';
import {
  SHORTED_STUB_MODEL,
  shortedStubCapacitance,
  shortedStubInductance,
  shortedStubKnob,
} from '../../parts/shorted-stub.js';
import type { Dimensions, Knob, Sizer } from '../../parts/sizer.js';
import { STURDY_MM } from '../../process/rules.js';
import { formatQuantity } from '../../text/units.js';
import type { Implied } from '../device.js';
import { openStub, sectionMm, shortedStub, tankMeander } from './cell-parts.js';
import { platesFor } from './construction.js';

const MOST_STRETCH = 1.2;
const MOST_WIDENING = 3;

const clearance = ({ rules, top }: Process): number => Math.max(rules.spacing, top.heightMm / 4);
const resonance = (cell: Elements): number => 1 / Math.sqrt(cell.L_VS * cell.C_VS);

/** Sizes the traces of the two stubs, and returns the capacitance in F that they add to C_VP. */
export function sizeStubs(process: Process, cell: Elements, sizer: Sizer, sharedSide = false): number {
  const widths = [0.3, 0.2, 0.15, 0].map((mm) => Math.max(mm, process.rules.width));
  const widest = (knob: (widthMm: number) => Knob): number =>
    widths.find((widthMm) => {
      const { valueAt, limitsMm, target } = knob(widthMm);
      return target < 0.95 * valueAt(limitsMm[1]);
    }) ?? process.rules.width;

  const drillMm = sizer.pick('L_VP_drill', drillSize(process, 0.35));
  const short = (widthMm: number): Knob => shortedStubKnob(process, 'L_VP', cell.L_VP, { widthMm, drillMm });
  const shortMm = sizer.solve('L_VP_length', short(sizer.pick('L_VP_width', widest(short))));
  const trace = (widthMm: number): Knob => traceKnob(process, 'L_VS', cell.L_VS, resonance(cell), widthMm);
  // Beside the shorted stub, a wider and so longer trace carries the patch past the via pad, where it has room.
  const pastPadMm = shortMm + padMm(process, drillMm) + clearance(process) + 0.01;
  const clears = (widthMm: number): boolean => trace(widthMm).valueAt(pastPadMm) <= cell.L_VS;
  const usual = widest(trace);
  const traceMm = (sharedSide && !clears(usual) && [0.45, 0.6, 0.8, 1].find(clears)) || usual;
  sizer.solve('L_VS_length', trace(sizer.pick('L_VS_width', traceMm)));

  const d = sizer.current;
  const open = tunedResonator(process, d.L_VS_width, d.L_VS_length, resonance(cell));
  return shortedStubCapacitance(process, shortedStub(d)) + Math.max(0, open.extraFarads || 0);
}

/** The host line supplies L_HS, and whatever of C_VP the stubs do not. */
export function sizeHost(
  process: Process,
  cell: Elements,
  stubFarads: number,
  host: (widthMm: number) => PerLength,
  sizer: Sizer,
  widening: number,
): void {
  const farads = 2 * Math.max(cell.C_VP - stubFarads, cell.C_VP / 100);
  const narrowest = platesFor(process).narrowestMm(process, sizer);
  const width = sizer.solve(
    'lineWidth',
    widthKnob(
      process,
      'the host line, √(L_HS / 2C_VP) less parasitics,',
      Math.sqrt(cell.L_HS / farads),
      host,
      narrowest,
    ),
  );
  sizer.pick('cellLength', cell.L_HS / host(sizer.pick('lineWidth', widening * width)).henriesPerMm);
}

const meanderLoad = (process: Process, d: Dimensions): number =>
  meanderCapacitance(process, tankMeander(process, d)) * platesFor(process).meanderShare;

/** Sizes the meander, and returns the capacitance in F that it adds to C_HP. */
export function sizeMeander(process: Process, cell: Elements, sizer: Sizer): number {
  const { rules } = process;
  const d = sizer.current;
  const widthMm = sizer.pick('L_HP_width', Math.max(STURDY_MM, rules.width));
  const gapFor = (legs: number): number =>
    sizer.pins.L_HP_gap ?? legs * widthMm + (legs + 1) * Math.max(STURDY_MM, rules.spacing);
  const knob = (legs: number): Knob =>
    legKnob(
      process,
      'L_HP',
      cell.L_HP,
      { gapMm: gapFor(legs), widthMm, legs, overLevel: process.plate.level },
      d.lineWidth,
    );
  // Legs that stop short of the line's edges leave room to tune.
  const fits = (legs: number): boolean => knob(legs).valueAt(0.9 * knob(legs).limitsMm[1]) >= cell.L_HP;
  const legs = sizer.pick('L_HP_legs', [1, 3, 5, 7, 9, 11, 13].find(fits) ?? 15);
  sizer.pick('L_HP_gap', gapFor(legs));
  const roomy = legSpacingMm(tankMeander(process, d)) > 0;
  sizer.require(
    'legs',
    roomy,
    () => `${legs} legs of L_HP_width do not fit in L_HP_gap. Widen the gap, or pin fewer legs.`,
  );
  if (!roomy) sizer.finish();
  sizer.solve('L_HP_legLength', knob(legs));
  return meanderLoad(process, d);
}

function sizePatch(process: Process, cell: Elements, sizer: Sizer, sharedSide: boolean): void {
  const d = sizer.current;
  const clearMm = clearance(process);
  const pad = padMm(process, d.L_VP_drill);
  // Far enough from the gap that the two via pads of a cell stay apart.
  sizer.pick('L_VP_offset', Math.max(0.2 + d.L_VP_width / 2, ceilMicron((pad + 2 * clearMm - d.L_HP_gap) / 2)));
  const pastShort = sharedSide ? d.L_VP_offset + (pad + d.L_VS_width) / 2 + clearMm : d.L_VS_width / 2;
  // A quarter of a cell from the centre spaces all the patches evenly.
  const offset = sizer.pick(
    'L_VS_offset',
    Math.max(
      pastShort,
      Math.min(d.cellLength / 4 - d.L_HP_gap / 2, sectionMm(d) - Math.abs(d.L_HP_shift ?? 0) - d.L_VS_width),
    ),
  );
  const centre = offset + d.L_HP_gap / 2;
  const reachesPad = sharedSide && d.L_VP_length + pad + clearMm > d.L_VS_length;
  const room =
    2 *
    Math.min(
      centre - clearMm,
      d.cellLength / 2 - centre - clearMm,
      reachesPad ? offset - d.L_VP_offset - pad / 2 - clearMm : centre,
    );

  const { loadFarads } = tunedResonator(process, d.L_VS_width, d.L_VS_length, resonance(cell));
  const load = (patchWidthMm: number, patchLengthMm: number): number =>
    patchLoad(process, { traceWidthMm: d.L_VS_width, patchWidthMm, patchLengthMm });
  const square = (): number => invertMonotonic((mm) => load(mm, mm), loadFarads, d.L_VS_width, 500) ?? d.L_VS_width;
  const width = sizer.pick(
    'C_VS_width',
    sizer.pins.C_VS_width ?? clamp(square(), d.L_VS_width, Math.max(room, d.L_VS_width)),
  );
  sizer.solve('C_VS_length', {
    element: "C_VS's patch",
    target: loadFarads,
    valueAt: (lengthMm) => load(width, lengthMm),
    limitsMm: [process.rules.width, d.cellLength],
    mend: ['Pin a shorter L_VS_length.', 'Use a substrate of higher εr, or less phase per cell.'],
  });
}

/** Sizes all that follows the stubs' traces and the host line. */
export function sizeSeriesParts(
  process: Process,
  cell: Elements,
  cells: number,
  sizer: Sizer,
  sharedSide: boolean,
): void {
  const [d, construction] = [sizer.current, platesFor(process)];
  sizer.pick('C_HS_gap', Math.max(STURDY_MM, process.rules.spacing));
  const plates = construction.size(process, cell, sizeMeander(process, cell, sizer), cells, sizer);
  // A cell a little too short for its plates is stretched: the values as drawn show it, and tuning makes up for it.
  sizer.pick(
    'cellLength',
    clamp(d.cellLength + 2 * (plates + 0.01 - sectionMm(d)), d.cellLength, MOST_STRETCH * d.cellLength),
  );
  construction.finish?.(process, cells, sizer);
  sizePatch(process, cell, sizer, sharedSide);
  const needed = Math.max(
    plates,
    Math.abs(d.L_HP_shift ?? 0) + Math.max(d.L_VS_offset + d.L_VS_width / 2, d.L_VP_offset + d.L_VP_width / 2),
  );
  const mm = (value: number): string => formatQuantity(value, 'mm', 3);
  sizer.require('room', sectionMm(d) >= needed, () => {
    const least = d.cellLength + 2 * (needed - sectionMm(d));
    return (
      `L_HS = ${formatQuantity(cell.L_HS, 'H', 3)} cannot be printed: the cell is ${mm(d.cellLength)} long, and its plates and stubs need ` +
      `${mm(least)} or more. Use more phase per cell, a thinner top core or lower frequencies, or pin a longer cellLength.`
    );
  });
}

/** Floating plates that do not fit get a wider host line, in which they are shorter. Its capacitance then exceeds C_VP. */
export function widened(process: Process, sizer: Sizer, size: (widening: number) => void): void {
  const crowded = (): boolean => ['room', 'C_HS_endOverlap', 'C_HP_overlap'].some((name) => sizer.failed(name));
  size(1);
  if (!mustFloat(process) || 'lineWidth' in sizer.pins) return;
  for (let widening = 1.1; crowded() && widening < MOST_WIDENING; widening *= 1.1) size(widening);
  // A refusal speaks of the cell that was asked for.
  if (crowded()) size(1);
}

export function impliedPiCell(
  process: Process,
  d: Dimensions,
  host: PerLength,
  hostModel: string,
): Record<string, Implied> {
  const resonator = openStubResonator(process, openStub(d));
  const stubFarads = shortedStubCapacitance(process, shortedStub(d)) + resonator.extraFarads;
  const { C_HS, C_HP } = platesFor(process).implied(process, d);
  return {
    C_HS,
    L_HS: { value: host.henriesPerMm * d.cellLength, model: hostModel },
    C_HP: { ...C_HP, value: C_HP.value + meanderLoad(process, d) },
    L_HP: { value: meanderInductance(process, tankMeander(process, d)), model: MEANDER_MODEL },
    C_VS: { value: resonator.farads, model: OPEN_STUB_MODEL },
    L_VS: { value: resonator.henries, model: OPEN_STUB_MODEL },
    C_VP: { value: (host.faradsPerMm * d.cellLength) / 2 + stubFarads, model: hostModel },
    L_VP: { value: shortedStubInductance(process, shortedStub(d)), model: SHORTED_STUB_MODEL },
  };
}
