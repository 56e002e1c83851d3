import { inLineBody } from '../../../layout/body.js';
import { drillSize, padMm } from '../../../parts/process.js';
import { VIA_MODEL, viaInductance, viaKnob } from '../../../parts/via.js';
import { atLeast } from '../../device.js';
import { DRILL, type Part } from './part.js';

/** A via in the line itself. Its body is the pad that the line already is. */
export const via: Part = {
  name: 'via',
  dimensions: DRILL,
  prints: ({ component, position }) => component.kind === 'L' && position === 'shunt',
  suits: ({ process, component, lineWidthMm }) =>
    component.value <= viaInductance(process, process.rules.drill, lineWidthMm) ? 'a via alone is enough' : undefined,
  stands: () => 'within',
  model: () => VIA_MODEL,
  size({ process, component, lineWidthMm }, sizer) {
    sizer.pick(
      'drill',
      drillSize(process, sizer.solve('drill', viaKnob(process, component.element, 0, lineWidthMm)) - 0.025),
    );
  },
  value: ({ process, lineWidthMm }, d) => viaInductance(process, d.drill, lineWidthMm),
  body: ({ process, component }, d) =>
    inLineBody({
      isStub: true,
      lengthMm: 0,
      widthMm: padMm(process, d.drill),
      draw(sketch) {
        sketch.hole('via', component.element, [0, 0], d.drill, process.top.name, process.ground);
        sketch.measureHole(`${component.element}_drill`, process.top.name, [0, 0], d.drill);
      },
    }),
  slacks: ({ process, lineWidthMm }, d) => ({
    ...atLeast(d, process.rules.drill, 'drill'),
    'the line round the via': lineWidthMm - padMm(process, d.drill),
  }),
};
