import { inLineBody } from '../../../layout/body.js';
import { resistor } from '../../../parts/chips/catalogue.js';
import { drawChip, PLAIN_LANDS, spanMm } from '../../../parts/chips/lands.js';
import { APART, lineStray } from './copper.js';
import { groundable } from './grounded.js';
import type { Part } from './part.js';

export const chipResistor: Part = groundable({
  name: 'chip',
  dimensions: {},
  prints: ({ component }) => component.kind === 'R' && !('bypass' in component),
  suits: () => 'copper has no resistance to speak of',
  model: () => 'chip resistor: its value across the gap between its lands, with no body',
  size: () => {},
  value: ({ component }) => component.value,
  stray: (site) => lineStray(site, PLAIN_LANDS.widthMm, spanMm(PLAIN_LANDS)),
  body: ({ process, component }) =>
    inLineBody({
      lengthMm: spanMm(PLAIN_LANDS),
      widthMm: PLAIN_LANDS.widthMm,
      apartMm: APART.chipMm,
      draw: (sketch) => drawChip(sketch, process, component.element, resistor(component.value)),
    }),
  slacks: () => ({}),
});
