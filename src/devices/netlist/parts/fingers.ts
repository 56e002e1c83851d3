import { DesignError } from '../../../errors.js';
import type { Sketch } from '../../../layout/sketch.js';
import { clamp } from '../../../math/arrays.js';
import { drawFingers, FINGERS_MODEL, type Fingers, fingersCapacitance, fingersKnob } from '../../../parts/fingers.js';
import { mustFloat } from '../../../parts/floating-plate.js';
import type { Dimensions } from '../../../parts/sizer.js';
import { atLeast } from '../../device.js';
import { APART, barred, lineStray, measureWidth, waveMm } from './copper.js';
import { GAP, isSeriesCapacitor, OVERLAP, type Part, type Site, WIDTH } from './part.js';

function comb({ process }: Site, d: Dimensions): Fingers {
  const gapMm = d.gap;
  return {
    sheet: process.top,
    count: d.fingers,
    widthMm: (d.width + gapMm) / d.fingers - gapMm,
    gapMm,
    overlapMm: d.overlap,
  };
}

export const fingers: Part = {
  name: 'fingers',
  dimensions: {
    ...WIDTH,
    ...OVERLAP,
    ...GAP,
    fingers: { meaning: 'Number of fingers', counts: [2, 61] },
  },
  prints: isSeriesCapacitor,
  suits: ({ process }) =>
    process.plate.level === 0
      ? 'the stack has no inner layer for a plate'
      : `the smallest sound ${mustFloat(process) ? 'floating ' : ''}plate is larger`,
  rank: 2,
  forMore: ({ plate }) => (plate.level === 0 ? 'a stack with an inner layer, whose plates give more' : undefined),
  model: () => FINGERS_MODEL,
  size(site, sizer) {
    const { process, component, lineWidthMm } = site;
    const gap = sizer.pick('gap', process.rules.spacing);
    if (gap <= 0)
      throw new DesignError(
        `${component.element}_gap is 0 mm, which joins its fingers. Pin ${process.rules.spacing} mm or more.`,
      );
    const pitch = gap + 1.5 * process.rules.width;
    // Short fingers resonate far above the band, so a larger value first gets more of them.
    const perFinger =
      fingersCapacitance(
        process,
        comb(site, { gap, fingers: 7, width: 7 * pitch - gap, overlap: Math.min(2, waveMm(process, 1 / 24)) }),
      ) / 6.5;
    const count = sizer.pick(
      'fingers',
      clamp(
        2 * Math.ceil(component.value / perFinger / 2) + 1,
        3,
        Math.min(41, Math.max(3, 2 * Math.floor(Math.max(lineWidthMm, 3) / pitch) + 1)) + 6 * sizer.stretch,
      ),
    );
    const own = comb(site, { gap, fingers: count, width: sizer.pick('width', count * pitch - gap) });
    sizer.solve('overlap', fingersKnob(process, component.element, 0, own, { roomMm: waveMm(process, 1 / 10) }));
  },
  value: (site, d) => fingersCapacitance(site.process, comb(site, d)),
  stray: (site, d) => lineStray(site, d.width, fingers.body(site, d).xMm[1]),
  body(site, d) {
    const lengthMm = d.overlap + 2 * d.gap;
    const draw = (sketch: Sketch): void => {
      drawFingers(sketch.at(0, -d.width / 2), site.component.element, comb(site, d), lengthMm);
      measureWidth(sketch, site, lengthMm / 2, d);
    };
    return barred(site, { lengthMm, widthMm: d.width, draw }, APART.plateHeights);
  },
  slacks: (site, d) => ({
    ...atLeast(d, 0.05, 'overlap'),
    ...atLeast(d, site.process.rules.spacing, 'gap'),
    'the width of the fingers': comb(site, d).widthMm - site.process.rules.width,
  }),
};
