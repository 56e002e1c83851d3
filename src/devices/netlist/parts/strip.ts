import { STRIP_MODEL, seriesStripInductance } from '../../../parts/strip-inductor.js';
import { barMm, traceWidthMm, waveMm } from './copper.js';
import { line } from './line.js';
import type { Part } from './part.js';

/** An inductor as a thin, straight trace. */
export const strip: Part = {
  ...line,
  name: 'strip',
  suits: ({ process, component, inLane }) =>
    component.value <= seriesStripInductance(process, traceWidthMm(process), inLane ? 4 : waveMm(process, 1 / 6))
      ? 'a straight trace is short enough'
      : undefined,
  rank: 1,
  model: () => STRIP_MODEL,
  size({ process }, sizer) {
    const widthMm = sizer.pick('width', traceWidthMm(process));
    sizer.solve('length', {
      valueAt: (mm) => seriesStripInductance(process, widthMm, mm),
      limitsMm: [barMm(process), waveMm(process, 1 / 5)],
    });
  },
  value: ({ process }, d) => seriesStripInductance(process, d.width, d.length),
};
