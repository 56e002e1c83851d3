import { around, type Sketch } from '../layout/sketch.js';
import { LIGHT_MM_PER_S } from '../math/constants.js';
import { microstrip } from './microstrip.js';
import { type Process, padMm } from './process.js';
import type { Knob } from './sizer.js';
import { fanInductance, stripInductance } from './strip-inductor.js';
import { barrelInductance } from './via.js';

export const SHORTED_STUB_MODEL = 'shorted stub: partial inductances of trace and via with their ground images';

/** A trace from a line's edge to a via pad. The length ends where the pad begins. */
export interface ShortedStub {
  readonly widthMm: number;
  readonly lengthMm: number;
  readonly drillMm: number;
}

export function shortedStubInductance(process: Process, { widthMm, lengthMm, drillMm }: ShortedStub): number {
  const reach = lengthMm + (padMm(process, drillMm) - (drillMm + process.overDrillMm) / 2) / 2;
  return stripInductance(process, widthMm, reach) + barrelInductance(process, drillMm) + fanInductance(process, 0.9);
}

/** The capacitance in F that the stub adds to its node: a third of a shorted line's own. */
export function shortedStubCapacitance(process: Process, stub: ShortedStub): number {
  const line = microstrip(process, stub.widthMm);
  return (line.faradsPerMm * shortedStubInductance(process, stub)) / line.henriesPerMm / 3;
}

export const shortedStubKnob = (
  process: Process,
  element: string,
  henries: number,
  stub: Omit<ShortedStub, 'lengthMm'>,
): Knob => ({
  element,
  target: henries,
  valueAt: (lengthMm) => shortedStubInductance(process, { ...stub, lengthMm }),
  // Past a sixth of a wavelength it is a resonator more than an inductor.
  limitsMm: [
    process.rules.spacing,
    LIGHT_MM_PER_S / process.frequencyHz / 6 / Math.sqrt(microstrip(process, stub.widthMm).erEff),
  ],
  mend: [
    'Use a thinner substrate or lower frequencies, or pin a larger drill.',
    'Pin a narrower trace, or bring the frequencies closer together.',
  ],
});

/** Runs from the origin along +y. */
export function drawShortedStub(sketch: Sketch, process: Process, element: string, stub: ShortedStub): void {
  const pad = padMm(process, stub.drillMm);
  sketch.rect(process.top.name, element, around(0, stub.widthMm), [0, stub.lengthMm]);
  sketch.rect(process.top.name, element, around(0, pad), [stub.lengthMm, stub.lengthMm + pad]);
  sketch.hole('via', element, [0, stub.lengthMm + pad / 2], stub.drillMm, process.top.name, process.ground);
  sketch.measureStrip(element, process.top.name, stub.widthMm, [0, stub.lengthMm]);
  sketch.measureHole(`${element}_drill`, process.top.name, [0, stub.lengthMm + pad / 2], stub.drillMm);
}
