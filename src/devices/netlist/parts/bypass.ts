import { inLineBody } from '../../../layout/body.js';
import { around } from '../../../layout/sketch.js';
import { bypassCapacitor } from '../../../parts/chips/catalogue.js';
import { drawChip, PLAIN_LANDS, spanMm } from '../../../parts/chips/lands.js';
import { APART, lineStray } from './copper.js';
import { groundable } from './grounded.js';
import type { Part } from './part.js';

/** Enough for a wire. A neck keeps its solder off the chip's land. */
const SUPPLY_PAD = { sideMm: 2, neckMm: 0.5 };

/** A supply's bypass capacitor. The first of each supply has the pad before it. */
export const bypass: Part = groundable({
  name: 'chip',
  dimensions: {},
  prints: ({ component }) => 'bypass' in component,
  suits: () => "it holds a supply's pad at the ground",
  model: () => 'bypass capacitor: a chip, which the field solvers take as a small resistance',
  size: () => {},
  value: ({ component }) => component.value,
  stray: (site) => lineStray(site, PLAIN_LANDS.widthMm, spanMm(PLAIN_LANDS)),
  body({ process, component }) {
    const { ohms = 0, pad } = (component.kind === 'C' && component.bypass) || {};
    const { sideMm, neckMm } = SUPPLY_PAD;
    const beforeMm = pad === undefined ? 0 : sideMm + neckMm;
    return inLineBody({
      lengthMm: beforeMm + spanMm(PLAIN_LANDS),
      widthMm: pad === undefined ? PLAIN_LANDS.widthMm : sideMm,
      apartMm: APART.chipMm,
      draw(sketch) {
        drawChip(sketch.at(beforeMm, 0), process, component.element, bypassCapacitor(component.value), ohms);
        if (pad === undefined) return;
        sketch.rect(process.top.name, pad, [0, sideMm], around(0, sideMm));
        sketch.rect(process.top.name, pad, [sideMm, beforeMm], around(0, PLAIN_LANDS.widthMm));
        sketch.drawn.pads.push({ name: pad, box: sketch.box([0, sideMm], around(0, sideMm)) });
      },
    });
  },
  slacks: () => ({}),
});
