import type { Vertex } from '../layout/geometry.js';
import { around, type Sketch } from '../layout/sketch.js';
import { range } from '../math/arrays.js';
import { heightMm } from '../statics/medium.js';
import { pathInductance } from '../statics/partial-inductance.js';
import type { Process } from './process.js';
import { flatThicknessMm, madeCapacitance, madeWidthMm } from './section.js';
import type { Knob } from './sizer.js';
import { fanInductance } from './strip-inductor.js';

export const MEANDER_MODEL = "meander: Greenhouse's partial inductances with their images";

/** A folded trace across a gap in a line. Its legs lie across the line and share the gap evenly. */
export interface Meander {
  readonly gapMm: number;
  readonly widthMm: number;
  readonly legs: number;
  /** Between the centres of the turns. */
  readonly legLengthMm: number;
  /** The level of the conductor beneath: a plate's, or 0 for the ground. */
  readonly overLevel: number;
}

export const legSpacingMm = ({ gapMm, widthMm, legs }: Omit<Meander, 'legLengthMm'>): number =>
  (gapMm - legs * widthMm) / (legs + 1);

const legCentres = (meander: Meander): number[] =>
  range(meander.legs).map((i) => (i + 1) * legSpacingMm(meander) + (i + 0.5) * meander.widthMm);

function centreLine(meander: Meander): Vertex[] {
  const y = (i: number): number => ((i % 2 ? 1 : -1) * meander.legLengthMm) / 2;
  const legs = legCentres(meander).flatMap((x, i): Vertex[] => [
    [x, y(i)],
    [x, y(i + 1)],
  ]);
  return [[0, y(0)], ...legs, [meander.gapMm, y(meander.legs)]];
}

export function meanderInductance(process: Process, meander: Meander): number {
  const { top, medium } = process;
  const height = top.heightMm - heightMm(medium, meander.overLevel);
  // Over the ground, what the fans add is lost again to the line's ends, which act as returns for the outer legs.
  const fans = meander.overLevel > 0 ? fanInductance(process, 1.6) : 0;
  const around = { heightMm: height, gapMm: meander.legs > 1 ? Math.max(0, legSpacingMm(meander)) : undefined };
  const widthMm = madeWidthMm(process, top, meander.widthMm, around).current;
  return pathInductance(centreLine(meander), widthMm, flatThicknessMm(top), height) + fans;
}

/** The whole trace's capacitance in F to the conductor beneath it. */
export function meanderCapacitance(process: Process, meander: Meander): number {
  const legs = legCentres(meander).map((x) => ({
    conductor: 0,
    level: process.top.level,
    fromMm: x - meander.widthMm / 2,
    toMm: x + meander.widthMm / 2,
  }));
  const perLeg = madeCapacitance(process, legs, 4, meander.overLevel)[0][0] / meander.legs;
  return perLeg * (meander.legs * meander.legLengthMm + meander.gapMm);
}

/** The legs' length, within a line of the given width. */
export const legKnob = (
  process: Process,
  element: string,
  henries: number,
  meander: Omit<Meander, 'legLengthMm'>,
  lineWidthMm: number,
): Knob => ({
  element,
  target: henries,
  valueAt: (legLengthMm) => meanderInductance(process, { ...meander, legLengthMm }),
  limitsMm: [meander.legs > 1 ? meander.widthMm + process.rules.spacing : 0.01, lineWidthMm - meander.widthMm],
  mend: [
    'Pin a wider trace, or use lower frequencies.',
    'Pin a narrower trace or more legs, or use a thicker top core.',
  ],
});

/** The gap runs from the origin along +x. */
export function drawMeander(sketch: Sketch, { top }: Process, element: string, meander: Meander): void {
  sketch.trace(top.name, element, centreLine(meander), meander.widthMm);
  const [[leg], halfMm] = [legCentres(meander), meander.widthMm / 2];
  const [low, high] = around(0, meander.legLengthMm);
  sketch.measureX(`${element}_width`, top.name, around(leg, meander.widthMm), 0);
  // From one turn's lower edge to the next one's is as far as between their centres.
  sketch.measureY(`${element}_legLength`, top.name, leg + halfMm, [low - halfMm, high - halfMm]);
  sketch.measureCount(`${element}_legs`, top.name, [leg, high + halfMm], meander.legs);
}
