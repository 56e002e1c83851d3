import { around, type Sketch } from '../layout/sketch.js';
import { sum } from '../math/arrays.js';
import { EPS0_F_PER_MM, LIGHT_MM_PER_S } from '../math/constants.js';
import { type Process, padMm } from './process.js';
import { madeCapacitance, madeWidthMm } from './section.js';
import type { Knob } from './sizer.js';

export const PLATE_MODEL =
  'plate overlap: parallel plates with fringing from a static two-dimensional method of moments';

/** Under this, the registration of the core's two faces would decide a plate's value. */
export const LEAST_OVERLAP_MM = 0.15;

/** A gap in a line, bridged by a buried plate that vias join to one side and that underlaps the other. */
export interface PlateCapacitor {
  readonly widthMm: number;
  readonly gapMm: number;
  readonly overlapMm: number;
}

export const coreMm = ({ top, plate }: Process): number => top.heightMm - plate.heightMm;

/** F per mm² between the top copper and a plate. */
export function plateDensity({ medium, top, plate }: Process): number {
  return EPS0_F_PER_MM / sum(medium.slice(plate.level, top.level).map((slab) => slab.thicknessMm / slab.er));
}

/** Capacitance in F against the overlap. The two ends' fringing is constant once the overlap exceeds the core. */
export function plateModel(process: Process, widthMm: number, gapMm: number): (overlapMm: number) => number {
  const { top, plate } = process;
  const [core, density] = [coreMm(process), plateDensity(process)];
  const [sample, lead] = [4 * core, 2 * top.heightMm];
  const strips = [
    { conductor: 0, level: top.level, fromMm: -gapMm - lead, toMm: -gapMm },
    { conductor: 0, level: plate.level, fromMm: -gapMm - sample, toMm: 0 },
    { conductor: 0, level: plate.level, fromMm: 0, toMm: sample },
    { conductor: 1, level: top.level, fromMm: 0, toMm: sample },
    { conductor: 1, level: top.level, fromMm: sample, toMm: sample + lead },
  ];
  const endFringe = -madeCapacitance(process, strips, 8)[0][1] - density * sample;
  // Palmer's widening of the plates, with the field outside them half in air.
  const er = (density * core) / EPS0_F_PER_MM;
  const widening = ((core / Math.PI) * (1 + Math.log((2 * Math.PI * widthMm) / core)) * (er + 1)) / (2 * er);
  // The plane halfway between two equal plates is at one potential.
  const [upper, lower] = [top, plate].map(
    (sheet) => madeWidthMm(process, sheet, widthMm, { heightMm: core / 2 }).charge,
  );
  return (overlapMm) => (density * overlapMm + endFringe) * ((upper + lower) / 2 + widening);
}

export const plateCapacitance = (process: Process, { widthMm, gapMm, overlapMm }: PlateCapacitor): number =>
  plateModel(process, widthMm, gapMm)(overlapMm);

/** `besides` is capacitance in F that something else already puts across the gap. */
export function overlapKnob(
  process: Process,
  element: string,
  farads: number,
  { widthMm, gapMm }: Omit<PlateCapacitor, 'overlapMm'>,
  { roomMm = Number.POSITIVE_INFINITY, besides = 0 } = {},
): Knob {
  const model = plateModel(process, widthMm, gapMm);
  const eighthWave = LIGHT_MM_PER_S / process.frequencyHz / 8 / Math.sqrt(process.medium[process.top.level - 1].er);
  return {
    element,
    target: farads,
    valueAt: (overlapMm) => besides + model(overlapMm),
    limitsMm: [0.05, Math.min(roomMm, eighthWave)],
    mend: [
      'Use a thicker top core or lower frequencies.',
      'Use a thinner top core, one of higher εr, or more phase per cell.',
    ],
  };
}

export interface PlateAnchor {
  /** The length of line, before the gap, under which the plate's vias stand. */
  readonly lengthMm: number;
  readonly drillMm: number;
}

/** The gap runs from the origin along +x. The vias stand before it and the overlap lies past it. */
export function drawPlate(
  sketch: Sketch,
  process: Process,
  element: string,
  plate: PlateCapacitor,
  anchor: PlateAnchor,
): void {
  const { widthMm, gapMm, overlapMm } = plate;
  sketch.rect(process.plate.name, element, [-anchor.lengthMm, gapMm + overlapMm], around(0, widthMm));
  const roomForTwo = widthMm >= 2 * (padMm(process, anchor.drillMm) + process.rules.spacing);
  for (const y of roomForTwo ? [-widthMm / 4, widthMm / 4] : [0]) {
    sketch.hole('via', element, [-anchor.lengthMm / 2, y], anchor.drillMm, process.top.name, process.plate.name);
    sketch.measureHole('plateDrill', process.top.name, [-anchor.lengthMm / 2, y], anchor.drillMm);
  }
  sketch.measureX(
    `${element}_overlap`,
    [process.top.name, process.plate.name],
    [gapMm, gapMm + overlapMm],
    widthMm / 2,
  );
}
