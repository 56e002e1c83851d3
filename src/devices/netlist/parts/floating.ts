import { around, type Sketch } from '../../../layout/sketch.js';
import { clamp } from '../../../math/arrays.js';
import {
  drawFloatingPlate,
  FLOATING_MODEL,
  floatingCapacitance,
  floatingKnob,
  LEAST_FLOATING,
  mustFloat,
} from '../../../parts/floating-plate.js';
import { atLeast } from '../../device.js';
import { APART, barred, lineStray, measureWidth, plateGapMm, plateOf } from './copper.js';
import { isSeriesCapacitor, OVERLAP, type Part, WIDTH } from './part.js';

/** Two overlaps in series over a plate that needs no via. */
export const floating: Part = {
  name: 'floating',
  dimensions: { ...WIDTH, ...OVERLAP },
  prints: (site) => isSeriesCapacitor(site) && site.process.plate.level > 0,
  suits: ({ process, component }) =>
    mustFloat(process) && component.value >= floatingCapacitance(process, { ...LEAST_FLOATING, gapMm: 0.2 }) * 1.1
      ? 'the rules allow no blind via to join a plate by'
      : undefined,
  rank: 1,
  model: () => FLOATING_MODEL,
  size(site, sizer) {
    const { process, component, lineWidthMm, inLane } = site;
    const [gapMm, widest] = [plateGapMm(site), (inLane ? 0.6 * lineWidthMm : lineWidthMm) * 1.6 ** sizer.stretch];
    const overlapMm = 1.5 * LEAST_FLOATING.overlapMm;
    const share = component.value / floatingCapacitance(process, { widthMm: widest, gapMm, overlapMm });
    const { widthMm: leastMm } = LEAST_FLOATING;
    const widthMm = sizer.pick(
      'width',
      clamp(share * widest, leastMm, Math.max(widest, leastMm * 1.6 ** sizer.stretch)),
    );
    sizer.solve('overlap', floatingKnob(process, component.element, 0, { widthMm, gapMm }));
  },
  value: (site, d) => floatingCapacitance(site.process, plateOf(site, d)),
  stray: (site, d) => lineStray(site, d.width, floating.body(site, d).xMm[1]),
  body(site, d) {
    const { process, component } = site;
    const [plate, edge] = [plateOf(site, d), plateGapMm(site) / 2];
    const draw = (sketch: Sketch): void => {
      const centre = sketch.at(edge + d.overlap, 0);
      for (const side of [-1, 1])
        centre.at(0, 0, side).rect(process.top.name, component.element, [edge, edge + d.overlap], around(0, d.width));
      drawFloatingPlate(centre, process, component.element, plate, `plate of ${component.name}`);
      measureWidth(centre, site, edge, d);
    };
    return barred(site, { lengthMm: 2 * (edge + d.overlap), widthMm: d.width, draw }, APART.plateHeights);
  },
  slacks: (_site, d) => ({
    ...atLeast(d, LEAST_FLOATING.widthMm, 'width'),
    ...atLeast(d, LEAST_FLOATING.overlapMm, 'overlap'),
  }),
};
