import type { Sketch } from '../../../layout/sketch.js';
import { range } from '../../../math/arrays.js';
import {
  drawMeander,
  legKnob,
  legSpacingMm,
  MEANDER_MODEL,
  type Meander,
  meanderCapacitance,
  meanderInductance,
} from '../../../parts/meander.js';
import type { Dimensions } from '../../../parts/sizer.js';
import { atLeast } from '../../device.js';
import { APART, barred, traceWidthMm, waveMm } from './copper.js';
import { groundable } from './grounded.js';
import { LENGTH, MOST_STRETCH, type Part, WIDTH } from './part.js';

const folded = (d: Dimensions): Meander => ({
  gapMm: d.length,
  widthMm: d.width,
  legs: d.legs,
  legLengthMm: d.legLength,
  overLevel: 0,
});

export const meander: Part = groundable({
  name: 'meander',
  dimensions: {
    ...WIDTH,
    ...LENGTH,
    legLength: { meaning: "Length of its meander's legs" },
    legs: { meaning: 'Number of meander legs', counts: [1, 15] },
  },
  prints: ({ component }) => component.kind === 'L',
  suits: ({ position, inLane }) =>
    position === 'through'
      ? `a straight trace would be ${inLane ? 'longer than its neighbour' : 'over λ/6 at the top of the band'}`
      : 'a straight stub would be over λ/7 at the top of the band',
  rank: 2,
  model: () => MEANDER_MODEL,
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
  body(site, d) {
    const { process, component } = site;
    const draw = (sketch: Sketch): void => {
      drawMeander(sketch, process, component.element, folded(d));
      sketch.measureX(`${component.element}_length`, process.top.name, [0, d.length], 0);
    };
    return barred(site, { lengthMm: d.length, widthMm: d.legLength + d.width, draw }, APART.traceHeights);
  },
  slacks: ({ process: { rules } }, d) => ({
    ...atLeast(d, rules.width, 'width'),
    ...atLeast(d, d.width + rules.spacing, 'legLength'),
    'the gap between the legs': legSpacingMm(folded(d)) - rules.spacing,
  }),
});
