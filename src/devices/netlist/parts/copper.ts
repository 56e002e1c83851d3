// Copper and sizes that several parts share.
import { type Body, type InLine, inLineBody, type Strip } from '../../../layout/body.js';
import { around, type Sketch } from '../../../layout/sketch.js';
import { LIGHT_MM_PER_S } from '../../../math/constants.js';
import { microstrip } from '../../../parts/microstrip.js';
import type { PlateCapacitor } from '../../../parts/plate-capacitor.js';
import type { Process } from '../../../parts/process.js';
import type { Dimensions } from '../../../parts/sizer.js';
import { STURDY_MM } from '../../../process/rules.js';
import { atLeast } from '../../device.js';
import type { Part, Site, Stray } from './part.js';

/** A length as a share of the wavelength at the top of the band, which keeps a part under its own resonance. */
export const waveMm = ({ frequencyHz, medium }: Process, share: number): number =>
  (share * LIGHT_MM_PER_S) / frequencyHz / Math.sqrt((medium[0].er + 1) / 2);

export const traceWidthMm = ({ rules }: Process): number => Math.max(STURDY_MM, rules.width);
/** The strip across each end of a part, by which it is joined. */
export const barMm = ({ rules }: Process): number => Math.max(0.3, rules.width, rules.spacing);

/** How far other parts keep from each kind. A plate's field stays under it, while a trace's and a coil's spread. */
export const APART = { chipMm: 0.3, coilMm: 1, plateHeights: 1.5, traceHeights: 2.5 };

export const plainBody = (
  { process, component, position }: Site,
  d: Dimensions,
  apartHeights = APART.traceHeights,
): Body =>
  inLineBody({
    lengthMm: d.length,
    widthMm: d.width,
    isStub: position !== 'through',
    apartMm: apartHeights * process.top.heightMm,
    draw(sketch) {
      sketch.rect(process.top.name, component.element, [0, d.length], around(0, d.width));
      sketch.turned().measureStrip(component.element, process.top.name, d.width, [0, d.length]);
    },
  });

export const plainStrip = (_site: Site, d: Dimensions): Strip => ({ widthMm: d.width, lengthMm: d.length });

export const plainSlacks: Part['slacks'] = ({ process: { rules } }, d) => ({
  ...atLeast(d, rules.width, 'width'),
  ...atLeast(d, Math.max(rules.width, rules.spacing), 'length'),
});

/** Copper with a bar across each end. */
export function barred(
  { process, component }: Site,
  { lengthMm, widthMm, draw }: InLine,
  apartHeights: number,
  firstMm = barMm(process),
): Body {
  const end = firstMm + lengthMm;
  return inLineBody({
    lengthMm: end + barMm(process),
    widthMm,
    apartMm: apartHeights * process.top.heightMm,
    draw(sketch) {
      sketch.rect(process.top.name, component.element, [0, firstMm], around(0, widthMm));
      sketch.rect(process.top.name, component.element, [end, end + barMm(process)], around(0, widthMm));
      draw(sketch.at(firstMm, 0));
    },
  });
}

export function lineStray({ process }: Site, widthMm: number, lengthMm: number): Stray {
  const { faradsPerMm, henriesPerMm } = microstrip(process, widthMm);
  return { farads: faradsPerMm * lengthMm, henries: henriesPerMm * lengthMm };
}

export const measureWidth = (sketch: Sketch, { process, component }: Site, xMm: number, d: Dimensions): void =>
  sketch.measureY(`${component.element}_width`, process.top.name, xMm, around(0, d.width));

export const plateGapMm = ({ process }: Site): number => Math.max(STURDY_MM, process.rules.spacing);
export const plateOf = (site: Site, d: Dimensions): PlateCapacitor => ({
  widthMm: d.width,
  gapMm: plateGapMm(site),
  overlapMm: d.overlap,
});
