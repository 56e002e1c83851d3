import { REACTIVE_CHIP_VIAS } from '../../layout/nets.js';
import { around } from '../../layout/sketch.js';
import { bypassCapacitor, nearestPart, resistor, type Series } from '../../parts/chips/catalogue.js';
import { drawChip, landsOf, NECK_MM, PLAIN_LANDS, spanMm } from '../../parts/chips/lands.js';
import { asDimension, partFor, valueName } from '../lumped/shopping.js';
import type { Form } from './forms.js';
import { shorted } from './grounded-forms.js';
import { lineStray } from './series-forms.js';

export const chipResistor: Form = {
  model: 'chip resistor: its value across the gap between its lands, with no body',
  size: () => {},
  value: ({ component }) => component.value,
  stray: (site) => lineStray(site, PLAIN_LANDS.widthMm, spanMm(PLAIN_LANDS)),
  block: ({ process, component }) => ({
    lengthMm: spanMm(PLAIN_LANDS),
    widthMm: PLAIN_LANDS.widthMm,
    draw: (sketch) => drawChip(sketch, process, component.element, resistor(component.value)),
  }),
  slacks: () => ({}),
};
export const shortedResistor = shorted(chipResistor);

/** To each side, for the body and for the placer's nozzle. */
const COURTYARD_MM = 0.25;

/** An inductor or a capacitor of a series, whose value is its one dimension. */
export function boughtForm(series: Series, isGrounded: boolean): Form {
  const lands = landsOf(series.parts[0]);
  const lengthMm = spanMm(lands) + 2 * NECK_MM;
  const form: Form = {
    model: `chip of ${series.name}: its value with its loss and self-resonance`,
    size({ component: { element, value } }, { whole, pick }) {
      pick('value', whole.current[valueName(element)] ?? asDimension(nearestPart(series, value)));
    },
    value: (_, d) => partFor(series, d.value).value,
    // The maker's model has the part's own length.
    stray: (site) => ({
      ...lineStray(site, lands.widthMm, lengthMm),
      henries: lineStray(site, lands.widthMm, lengthMm - lands.gapMm).henries,
    }),
    block: ({ process, component: { element } }, d) => ({
      lengthMm,
      widthMm: lands.widthMm + 2 * COURTYARD_MM,
      rootMm: lands.widthMm,
      draw(sketch) {
        for (const x of [0, lengthMm - NECK_MM])
          sketch.rect(process.top.name, element, [x, x + NECK_MM], around(0, lands.widthMm));
        drawChip(sketch.at(NECK_MM, 0), process, element, partFor(series, d.value));
      },
    }),
    slacks: () => ({}),
  };
  return isGrounded ? shorted(form, REACTIVE_CHIP_VIAS) : form;
}

/** Enough for a wire. A neck keeps its solder off the chip's land. */
const SUPPLY_PAD = { sideMm: 2, neckMm: 0.5 };

/** A supply's bypass capacitor. The first of each supply has the pad before it. */
export const bypass = shorted({
  ...chipResistor,
  model: 'bypass capacitor: a chip, which the field solvers take as a small resistance',
  block({ process, component }) {
    const { ohms = 0, pad } = (component.kind === 'C' && component.bypass) || {};
    const { sideMm, neckMm } = SUPPLY_PAD;
    const beforeMm = pad === undefined ? 0 : sideMm + neckMm;
    return {
      lengthMm: beforeMm + spanMm(PLAIN_LANDS),
      widthMm: pad === undefined ? PLAIN_LANDS.widthMm : sideMm,
      draw(sketch) {
        drawChip(sketch.at(beforeMm, 0), process, component.element, bypassCapacitor(component.value), ohms);
        if (pad === undefined) return;
        sketch.rect(process.top.name, pad, [0, sideMm], around(0, sideMm));
        sketch.rect(process.top.name, pad, [sideMm, beforeMm], around(0, PLAIN_LANDS.widthMm));
        sketch.drawn.pads.push({ name: pad, box: sketch.box([0, sideMm], around(0, sideMm)) });
      },
    };
  },
});
