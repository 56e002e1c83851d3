import { around } from '../../layout/sketch.js';
import { range } from '../../math/arrays.js';
import { LIGHT_MM_PER_S } from '../../math/constants.js';
import {
  drawMeander,
  legKnob,
  legSpacingMm,
  MEANDER_MODEL,
  type Meander,
  meanderCapacitance,
  meanderInductance,
} from '../../parts/meander.js';
import { MICROSTRIP_MODEL, microstrip, widthKnob } from '../../parts/microstrip.js';
import type { Dimensions } from '../../parts/sizer.js';
import { STRIP_MODEL, seriesStripInductance } from '../../parts/strip-inductor.js';
import { atLeast } from '../device.js';
import { type Block, barMm, type Form, MOST_STRETCH, type Site, traceWidthMm, waveMm } from './forms.js';

// Inductors and lines with a terminal at each end.

export const plainBlock = ({ process, component }: Site, d: Dimensions): Block => ({
  lengthMm: d.length,
  widthMm: d.width,
  draw(sketch) {
    sketch.rect(process.top.name, component.element, [0, d.length], around(0, d.width));
    sketch.turned().measureStrip(component.element, process.top.name, d.width, [0, d.length]);
  },
});

/** A block with a bar across each end. */
export function barred(
  { process, component }: Site,
  { lengthMm, widthMm, draw }: Block,
  firstMm = barMm(process),
): Block {
  const end = firstMm + lengthMm;
  return {
    lengthMm: end + barMm(process),
    widthMm,
    draw(sketch) {
      for (const span of [
        [0, firstMm],
        [end, end + barMm(process)],
      ] as const)
        sketch.rect(process.top.name, component.element, span, around(0, widthMm));
      draw(sketch.at(firstMm, 0));
    },
  };
}

export function lineStray({ process }: Site, widthMm: number, lengthMm: number): { farads: number; henries: number } {
  const { faradsPerMm, henriesPerMm } = microstrip(process, widthMm);
  return { farads: faradsPerMm * lengthMm, henries: henriesPerMm * lengthMm };
}

export const plainSlacks: Form['slacks'] = ({ process: { rules } }, d) => ({
  ...atLeast(d, rules.width, 'width'),
  ...atLeast(d, Math.max(rules.width, rules.spacing), 'length'),
});

/** An inductor too small for a thin trace: a length of the line itself. */
export const line: Form = {
  model: MICROSTRIP_MODEL,
  size({ process, lineWidthMm }, sizer) {
    const { henriesPerMm } = microstrip(process, sizer.pick('width', lineWidthMm));
    sizer.solve('length', { valueAt: (mm) => henriesPerMm * mm, limitsMm: [barMm(process), waveMm(process, 1 / 8)] });
  },
  value: (site, d) => lineStray(site, d.width, d.length).henries,
  stray: (site, d) => ({ ...lineStray(site, d.width, d.length), henries: 0 }),
  block: plainBlock,
  slacks: plainSlacks,
};

export const strip: Form = {
  ...line,
  model: STRIP_MODEL,
  size({ process }, sizer) {
    const widthMm = sizer.pick('width', traceWidthMm(process));
    sizer.solve('length', {
      valueAt: (mm) => seriesStripInductance(process, widthMm, mm),
      limitsMm: [barMm(process), waveMm(process, 1 / 5)],
    });
  },
  value: ({ process }, d) => seriesStripInductance(process, d.width, d.length),
};

/** A T element. Its value is its delay. */
export const transmissionLine: Form = {
  model: MICROSTRIP_MODEL,
  size({ process, component }, sizer) {
    const ohm = component.kind === 'T' ? component.impedanceOhm : 50;
    const widthMm = sizer.whole.solve(
      `${component.element}_width`,
      widthKnob(process, `${component.element}'s impedance`, ohm),
    );
    const secondsPerMm = Math.sqrt(microstrip(process, widthMm).erEff) / LIGHT_MM_PER_S;
    sizer.solve('length', { valueAt: (mm) => secondsPerMm * mm, limitsMm: [barMm(process), 200] });
  },
  value: ({ process }, d) => (d.length * Math.sqrt(microstrip(process, d.width).erEff)) / LIGHT_MM_PER_S,
  block: plainBlock,
  slacks: plainSlacks,
};

const folded = (d: Dimensions): Meander => ({
  gapMm: d.length,
  widthMm: d.width,
  legs: d.legs,
  legLengthMm: d.legLength,
  overLevel: 0,
});

export const meander: Form = {
  model: MEANDER_MODEL,
  size({ process, component, lineWidthMm }, sizer) {
    // Legs further apart cancel less, and a finer trace is the last resort.
    const gapMm = Math.max([0.25, 0.5, 0.9, 0.9][sizer.stretch], process.rules.spacing);
    const width = sizer.pick('width', sizer.stretch < MOST_STRETCH ? traceWidthMm(process) : process.rules.width);
    const shape = (legs: number): Meander => folded({ width, legs, length: legs * width + (legs + 1) * gapMm });
    // Folding cancels part of the inductance, and as much of the delay, so the trace may be longer than a straight one.
    const longest = (legs: number): number => Math.min(Math.max(lineWidthMm, 3), waveMm(process, 0.4) / legs);
    const enough = (legs: number): boolean =>
      meanderInductance(process, { ...shape(legs), legLengthMm: 0.9 * longest(legs) }) >= component.value;
    const counts = range(8).map((k) => 2 * k + 1);
    const most = counts.findLast((legs) => legs * Math.max(lineWidthMm, 3) <= 1.3 * waveMm(process, 0.4)) ?? 1;
    const legs = sizer.pick('legs', counts.find(enough) ?? most);
    const own = { ...shape(legs), gapMm: sizer.pick('length', shape(legs).gapMm) };
    sizer.solve('legLength', legKnob(process, component.element, 0, own, longest(legs) + width));
  },
  value: ({ process }, d) => meanderInductance(process, folded(d)),
  stray: ({ process }, d) => ({ farads: meanderCapacitance(process, folded(d)), henries: 0 }),
  block: (site, d) =>
    barred(site, {
      lengthMm: d.length,
      widthMm: d.legLength + d.width,
      draw(sketch) {
        const { process, component } = site;
        drawMeander(sketch, process, component.element, folded(d));
        sketch.measureX(`${component.element}_length`, process.top.name, [0, d.length], 0);
      },
    }),
  slacks: ({ process: { rules } }, d) => ({
    ...atLeast(d, rules.width, 'width'),
    ...atLeast(d, d.width + rules.spacing, 'legLength'),
    'the gap between the legs': legSpacingMm(folded(d)) - rules.spacing,
  }),
};
