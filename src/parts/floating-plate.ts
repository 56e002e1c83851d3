import { around, type Sketch } from '../layout/sketch.js';
import { LIGHT_MM_PER_S } from '../math/constants.js';
import { coreMm, type PlateCapacitor, plateDensity } from './plate-capacitor.js';
import type { Process } from './process.js';
import { madeCapacitance } from './section.js';
import type { Knob } from './sizer.js';

// A gap in a line over a buried plate that nothing joins: two capacitors in series, with no via. A shift along the
// line adds to one what it takes from the other, and a shift across it leaves the plate under the line.

export const FLOATING_MODEL = 'floating plate: two overlaps in series, by a static two-dimensional method of moments';

/** How far the plate's sides lie inside the line's: twice a pooled service's registration. */
export const INSET_MM = 0.15;
/** Below these, 75 µm of misregistration changes the value by 1 %. */
export const LEAST_FLOATING = { overlapMm: 1, widthMm: 1.7 } as const;

/** Whether the rules leave no blind via to join a plate by. */
export const mustFloat = ({ rules }: Pick<Process, 'rules'>): boolean => !rules.drillSpans.includes('blind');

/** The series capacitance in F against each of the two overlaps. */
export function floatingModel(process: Process, widthMm: number, gapMm: number): (overlapMm: number) => number {
  const { top, plate } = process;
  const [core, plateMm] = [coreMm(process), Math.max(widthMm - 2 * INSET_MM, widthMm / 4)];
  const strip = (conductor: number, level: number, fromMm: number, toMm: number) => ({
    conductor,
    level,
    fromMm,
    toMm,
  });
  const [line, bare] = [
    strip(1, top.level, -widthMm / 2, widthMm / 2),
    strip(0, plate.level, -plateMm / 2, plateMm / 2),
  ];
  const [[whole, mutual]] = madeCapacitance(process, [bare, line], 16);
  const [toLine, toGround] = [-mutual, whole + mutual];

  // Along the line, for what the plate's ends and the gap add. The strips are split where the field changes fast.
  const [sample, lead, edge] = [4 * core, 2 * top.heightMm, gapMm / 2];
  const ends = madeCapacitance(
    process,
    [
      strip(0, plate.level, -edge, edge),
      ...[1, 2].flatMap((conductor) =>
        [
          [0, plate.level, edge, edge + sample],
          [conductor, top.level, edge, edge + sample],
          [conductor, top.level, edge + sample, edge + sample + lead],
        ].map(([own, level, from, to]) =>
          conductor === 1 ? strip(own, level, from, to) : strip(own, level, -to, -from),
        ),
      ),
    ],
    8,
  );
  const fringe = (-ends[0][1] - plateDensity(process) * sample) * (plateMm + core);
  // Past the plate's sides, the two ends of the line see each other as they would across a bare gap.
  const bareGap = [strip(0, top.level, -edge - lead, -edge), strip(1, top.level, edge, edge + lead)];
  const direct = Math.max(0, -ends[1][2]) * plateMm - madeCapacitance(process, bareGap, 6)[0][1] * (INSET_MM + core);
  return (overlapMm) => {
    const side = toLine * (overlapMm + process.etchMm) + fringe;
    // What the plate loses to the ground does not reach the far side.
    return side ** 2 / (2 * side + toGround * (2 * overlapMm + gapMm + 2 * core)) + direct;
  };
}

export const floatingCapacitance = (process: Process, { widthMm, gapMm, overlapMm }: PlateCapacitor): number =>
  floatingModel(process, widthMm, gapMm)(overlapMm);

/** Each overlap is an open stub in series, which a static model suits up to this length. */
export const longestOverlapMm = ({ frequencyHz, medium, top }: Process): number =>
  LIGHT_MM_PER_S / frequencyHz / 6 / Math.sqrt(medium[top.level - 1].er);

/** `asElement` turns the series capacitance into the element's. */
export function floatingKnob(
  process: Process,
  element: string,
  farads: number,
  { widthMm, gapMm }: Omit<PlateCapacitor, 'overlapMm'>,
  asElement = (series: number): number => series,
): Knob {
  const model = floatingModel(process, widthMm, gapMm);
  return {
    element,
    target: farads,
    valueAt: (overlapMm) => asElement(model(overlapMm)),
    limitsMm: [LEAST_FLOATING.overlapMm, longestOverlapMm(process)],
    mend: [
      'Use lower frequencies or less phase per cell, or allow blind vias.',
      'Use a thinner top dielectric or more phase per cell, or allow blind vias.',
    ],
  };
}

/** The gap is centred on the origin. `node` names the plate's net. */
export function drawFloatingPlate(
  sketch: Sketch,
  { top, plate }: Process,
  element: string,
  { widthMm, gapMm, overlapMm }: PlateCapacitor,
  node: string,
): void {
  sketch.rect(plate.name, element, around(0, gapMm + 2 * overlapMm), around(0, widthMm - 2 * INSET_MM));
  sketch.probe(node, plate.name, [0, 0]);
  const corners = [widthMm / 2, widthMm / 2 - INSET_MM] as const;
  for (const side of [-1, 1])
    sketch
      .at(0, 0, side)
      .measureX(`${element}_overlap`, [top.name, plate.name], [gapMm / 2, gapMm / 2 + overlapMm], corners);
}
