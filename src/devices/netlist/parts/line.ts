import { MICROSTRIP_MODEL, microstrip } from '../../../parts/microstrip.js';
import { seriesStripInductance } from '../../../parts/strip-inductor.js';
import { barMm, lineStray, plainBody, plainSlacks, plainStrip, traceWidthMm, waveMm } from './copper.js';
import { LENGTH, type Part, WIDTH } from './part.js';

/** An inductor too small for a thin trace: a length of the line itself. */
export const line: Part = {
  name: 'line',
  dimensions: { ...WIDTH, ...LENGTH },
  prints: ({ component, position }) => component.kind === 'L' && position === 'through',
  suits: ({ process, component }) =>
    component.value < seriesStripInductance(process, traceWidthMm(process), 0.8)
      ? 'what the joining copper leaves of it is too small for a thin trace'
      : undefined,
  model: () => MICROSTRIP_MODEL,
  size({ process, lineWidthMm }, sizer) {
    const { henriesPerMm } = microstrip(process, sizer.pick('width', lineWidthMm));
    sizer.solve('length', { valueAt: (mm) => henriesPerMm * mm, limitsMm: [barMm(process), waveMm(process, 1 / 8)] });
  },
  value: (site, d) => lineStray(site, d.width, d.length).henries,
  stray: (site, d) => ({ ...lineStray(site, d.width, d.length), henries: 0 }),
  body: plainBody,
  strip: plainStrip,
  slacks: plainSlacks,
};
