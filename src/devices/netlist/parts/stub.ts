import { inLineBody } from '../../../layout/body.js';
import type { Sketch } from '../../../layout/sketch.js';
import { drillSize, padMm } from '../../../parts/process.js';
import {
  drawShortedStub,
  SHORTED_STUB_MODEL,
  type ShortedStub,
  shortedStubCapacitance,
  shortedStubInductance,
  shortedStubKnob,
} from '../../../parts/shorted-stub.js';
import type { Dimensions } from '../../../parts/sizer.js';
import { APART, plainSlacks, plainStrip, waveMm } from './copper.js';
import { viaPad } from './grounded.js';
import { DRILL, LENGTH, type Part, WIDTH } from './part.js';

const stubOf = (d: Dimensions): ShortedStub => ({ widthMm: d.width, lengthMm: d.length, drillMm: d.drill });

/** An inductor to the ground: a trace and its via. */
export const stub: Part = {
  name: 'stub',
  dimensions: { ...WIDTH, ...LENGTH, ...DRILL },
  fixed: ['drill'],
  prints: ({ component, position }) => component.kind === 'L' && position !== 'through',
  suits: ({ process, component }) =>
    component.value <= shortedStubInductance(process, { widthMm: 0.3, lengthMm: waveMm(process, 1 / 7), drillMm: 0.35 })
      ? 'a via needs a trace to reach it'
      : undefined,
  rank: 1,
  model: () => SHORTED_STUB_MODEL,
  size({ process, component }, sizer) {
    const widthMm = sizer.pick('width', Math.max(0.3, process.rules.width));
    const knob = (drillMm: number): ReturnType<typeof shortedStubKnob> =>
      shortedStubKnob(process, component.element, 0, { widthMm, drillMm });
    const drills = [0.35, 0.6, 1, 1.5].map((mm) => drillSize(process, mm));
    const drill = drills.find((mm) => knob(mm).valueAt(knob(mm).limitsMm[0] + 0.2) <= component.value) ?? drills[3];
    sizer.solve('length', knob(sizer.pick('drill', drill)));
  },
  value: ({ process }, d) => shortedStubInductance(process, stubOf(d)),
  stray({ process }, d) {
    // A shorted stub adds a third of its capacitance to its node.
    const farads = shortedStubCapacitance(process, stubOf(d));
    return { farads, wholeFarads: 3 * farads, henries: 0 };
  },
  body: ({ process, component }, d) =>
    inLineBody({
      lengthMm: d.length + padMm(process, d.drill),
      widthMm: Math.max(d.width, padMm(process, d.drill)),
      rootMm: d.width,
      isStub: true,
      apartMm: APART.traceHeights * process.top.heightMm,
      draw: (sketch) => drawShortedStub(sketch.turned(), process, component.element, stubOf(d)),
    }),
  strip(site, d) {
    const pad = viaPad(site, d.drill);
    const draw = (sketch: Sketch): void => {
      pad.draw(sketch);
      sketch
        .turned()
        .measureHole(`${site.component.element}_drill`, site.process.top.name, [0, pad.xMm[1] / 2], d.drill);
    };
    return { ...plainStrip(site, d), tip: { ...pad, draw } };
  },
  slacks: (site, d) => ({
    ...plainSlacks(site, d),
    'a via pad wider than its stub': padMm(site.process, d.drill) - d.width,
  }),
};
