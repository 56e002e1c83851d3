import { LIGHT_MM_PER_S } from '../../../math/constants.js';
import { MICROSTRIP_MODEL, microstrip, widthKnob } from '../../../parts/microstrip.js';
import { barMm, plainBody, plainSlacks, plainStrip } from './copper.js';
import { groundable } from './grounded.js';
import { LENGTH, type Part, WIDTH } from './part.js';
import { asTyped } from './typed.js';

/** A T element. Its value is its delay. */
export const transmissionLine: Part = groundable(
  asTyped({
    name: 'line',
    dimensions: { ...WIDTH, ...LENGTH },
    prints: ({ component }) => component.kind === 'T',
    suits: () => 'it is a line',
    model: () => MICROSTRIP_MODEL,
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
    body: plainBody,
    strip: plainStrip,
    slacks: plainSlacks,
  }),
);
