import { around, type Sketch } from '../../layout/sketch.js';
import { clamp } from '../../math/arrays.js';
import { drawFingers, FINGERS_MODEL, type Fingers, fingersCapacitance, fingersKnob } from '../../parts/fingers.js';
import {
  drawFloatingPlate,
  FLOATING_MODEL,
  floatingCapacitance,
  floatingKnob,
  LEAST_FLOATING,
} from '../../parts/floating-plate.js';
import {
  drawPlate,
  LEAST_OVERLAP_MM,
  overlapKnob,
  PLATE_MODEL,
  type PlateCapacitor,
  plateCapacitance,
} from '../../parts/plate-capacitor.js';
import { drillSize, padMm } from '../../parts/process.js';
import type { Dimensions } from '../../parts/sizer.js';
import { STURDY_MM } from '../../process/rules.js';
import { atLeast } from '../device.js';
import { type Block, type Form, type Site, waveMm } from './forms.js';

import { barred, lineStray } from './series-forms.js';

// Capacitors in series.

const measureWidth = (sketch: Sketch, { process, component }: Site, xMm: number, d: Dimensions): void =>
  sketch.measureY(`${component.element}_width`, process.top.name, xMm, around(0, d.width));

const plateDrillMm = ({ process }: Site): number => drillSize(process, 0.35);
const plateGapMm = ({ process }: Site): number => Math.max(STURDY_MM, process.rules.spacing);
const plateOf = (site: Site, d: Dimensions): PlateCapacitor => ({
  widthMm: d.width,
  gapMm: plateGapMm(site),
  overlapMm: d.overlap,
});

export const plates: Form = {
  model: PLATE_MODEL,
  size(site, sizer) {
    const { process, component, lineWidthMm, inLane } = site;
    const [gapMm, widest] = [plateGapMm(site), (inLane ? 0.6 * lineWidthMm : lineWidthMm) * 1.4 ** sizer.stretch];
    // A small value gets a narrower plate, so that its overlap stays long against the registration.
    const share = component.value / plateCapacitance(process, { widthMm: widest, gapMm, overlapMm: 0.5 });
    const widthMm = sizer.pick('width', clamp(share * widest, padMm(process, plateDrillMm(site)), Math.max(widest, 1)));
    sizer.solve('overlap', overlapKnob(process, component.element, 0, { widthMm, gapMm }));
  },
  value: (site, d) => plateCapacitance(site.process, plateOf(site, d)),
  stray: (site, d) => lineStray(site, d.width, plates.block(site, d).lengthMm),
  block(site, d) {
    const { process, component } = site;
    const [gapMm, drillMm] = [plateGapMm(site), plateDrillMm(site)];
    const anchor = { lengthMm: padMm(process, drillMm), drillMm };
    const draw: Block['draw'] = (sketch) => {
      sketch.rect(process.top.name, component.element, [gapMm, gapMm + d.overlap], around(0, d.width));
      drawPlate(sketch, process, component.element, plateOf(site, d), anchor);
      measureWidth(sketch, site, gapMm, d);
    };
    return barred(site, { lengthMm: gapMm + d.overlap, widthMm: d.width, draw }, anchor.lengthMm);
  },
  slacks: (site, d) => ({
    ...atLeast(d, padMm(site.process, plateDrillMm(site)), 'width'),
    ...atLeast(d, LEAST_OVERLAP_MM, 'overlap'),
  }),
};

/** Two overlaps in series over a plate that needs no via. */
export const floating: Form = {
  model: FLOATING_MODEL,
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
  stray: (site, d) => lineStray(site, d.width, floating.block(site, d).lengthMm),
  block(site, d) {
    const { process, component } = site;
    const [plate, edge] = [plateOf(site, d), plateGapMm(site) / 2];
    const draw: Block['draw'] = (sketch) => {
      const centre = sketch.at(edge + d.overlap, 0);
      for (const side of [-1, 1])
        centre.at(0, 0, side).rect(process.top.name, component.element, [edge, edge + d.overlap], around(0, d.width));
      drawFloatingPlate(centre, process, component.element, plate, `plate of ${component.name}`);
      measureWidth(centre, site, edge, d);
    };
    return barred(site, { lengthMm: 2 * (edge + d.overlap), widthMm: d.width, draw });
  },
  slacks: (_site, d) => ({
    ...atLeast(d, LEAST_FLOATING.widthMm, 'width'),
    ...atLeast(d, LEAST_FLOATING.overlapMm, 'overlap'),
  }),
};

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

export const fingers: Form = {
  model: FINGERS_MODEL,
  size(site, sizer) {
    const { process, component, lineWidthMm } = site;
    const gap = sizer.pick('gap', process.rules.spacing);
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
  stray: (site, d) => lineStray(site, d.width, fingers.block(site, d).lengthMm),
  block(site, d) {
    const lengthMm = d.overlap + 2 * d.gap;
    return barred(site, {
      lengthMm,
      widthMm: d.width,
      draw(sketch) {
        drawFingers(sketch.at(0, -d.width / 2), site.component.element, comb(site, d), lengthMm);
        measureWidth(sketch, site, lengthMm / 2, d);
      },
    });
  },
  slacks: (site, d) => ({
    ...atLeast(d, 0.05, 'overlap'),
    ...atLeast(d, site.process.rules.spacing, 'gap'),
    'the width of the fingers': comb(site, d).widthMm - site.process.rules.width,
  }),
};
