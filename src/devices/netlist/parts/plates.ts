import { around, type Sketch } from '../../../layout/sketch.js';
import { clamp } from '../../../math/arrays.js';
import { mustFloat } from '../../../parts/floating-plate.js';
import {
  drawPlate,
  LEAST_OVERLAP_MM,
  overlapKnob,
  PLATE_MODEL,
  plateCapacitance,
} from '../../../parts/plate-capacitor.js';
import { drillSize, padMm } from '../../../parts/process.js';
import { atLeast } from '../../device.js';
import { APART, barred, lineStray, measureWidth, plateGapMm, plateOf } from './copper.js';
import { isSeriesCapacitor, OVERLAP, type Part, type Site, WIDTH } from './part.js';

const plateDrillMm = ({ process }: Site): number => drillSize(process, 0.35);

/** A plate on an inner layer, which a blind via joins. */
export const plates: Part = {
  name: 'plates',
  dimensions: { ...WIDTH, ...OVERLAP },
  prints: (site) => isSeriesCapacitor(site) && site.process.plate.level > 0 && !mustFloat(site.process),
  suits: ({ process, component }) =>
    component.value >= plateCapacitance(process, { widthMm: 1.2, gapMm: 0.2, overlapMm: 0.4 })
      ? 'plates resonate far higher than fingers'
      : undefined,
  model: () => PLATE_MODEL,
  size(site, sizer) {
    const { process, component, lineWidthMm, inLane } = site;
    const [gapMm, widest] = [plateGapMm(site), (inLane ? 0.6 * lineWidthMm : lineWidthMm) * 1.4 ** sizer.stretch];
    // A small value gets a narrower plate, so that its overlap stays long against the registration.
    const share = component.value / plateCapacitance(process, { widthMm: widest, gapMm, overlapMm: 0.5 });
    const widthMm = sizer.pick('width', clamp(share * widest, padMm(process, plateDrillMm(site)), Math.max(widest, 1)));
    sizer.solve('overlap', overlapKnob(process, component.element, 0, { widthMm, gapMm }));
  },
  value: (site, d) => plateCapacitance(site.process, plateOf(site, d)),
  stray: (site, d) => lineStray(site, d.width, plates.body(site, d).xMm[1]),
  body(site, d) {
    const { process, component } = site;
    const [gapMm, drillMm] = [plateGapMm(site), plateDrillMm(site)];
    const anchor = { lengthMm: padMm(process, drillMm), drillMm };
    const draw = (sketch: Sketch): void => {
      sketch.rect(process.top.name, component.element, [gapMm, gapMm + d.overlap], around(0, d.width));
      drawPlate(sketch, process, component.element, plateOf(site, d), anchor);
      measureWidth(sketch, site, gapMm, d);
    };
    return barred(site, { lengthMm: gapMm + d.overlap, widthMm: d.width, draw }, APART.plateHeights, anchor.lengthMm);
  },
  slacks: (site, d) => ({
    ...atLeast(d, padMm(site.process, plateDrillMm(site)), 'width'),
    ...atLeast(d, LEAST_OVERLAP_MM, 'overlap'),
  }),
};
