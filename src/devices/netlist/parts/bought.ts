import { inLineBody } from '../../../layout/body.js';
import { REACTIVE_CHIP_VIAS } from '../../../layout/nets.js';
import { around } from '../../../layout/sketch.js';
import { nearestPart, type Series } from '../../../parts/chips/catalogue.js';
import { drawChip, landsOf, NECK_MM, spanMm } from '../../../parts/chips/lands.js';
import { asDimension, partFor, valueName } from '../../lumped/shopping.js';
import { APART, lineStray } from './copper.js';
import { groundable } from './grounded.js';
import type { Part, Site } from './part.js';

/** To each side, for the body and for the placer's nozzle. */
const COURTYARD_MM = 0.25;

const seriesOf = ({ series }: Site): Series => series as Series;
const landsFor = (site: Site): ReturnType<typeof landsOf> => landsOf(seriesOf(site).parts[0]);
const lengthMm = (site: Site): number => spanMm(landsFor(site)) + 2 * NECK_MM;

/** An inductor or a capacitor of a series, whose value is its one dimension. */
export const bought: Part = groundable(
  {
    name: 'chip',
    dimensions: { value: { meaning: 'Value of the part that is bought', stock: true } },
    fixed: ['value'],
    prints: ({ series }) => series !== undefined,
    suits: () => 'it is bought',
    model: (site) => `chip of ${seriesOf(site).name}: its value with its loss and self-resonance`,
    size(site, { whole, pick }) {
      const { element, value } = site.component;
      pick('value', whole.current[valueName(element)] ?? asDimension(nearestPart(seriesOf(site), value)));
    },
    value: (site, d) => partFor(seriesOf(site), d.value).value,
    stray(site) {
      const { widthMm, gapMm } = landsFor(site);
      // The maker's model has the part's own length.
      return {
        ...lineStray(site, widthMm, lengthMm(site)),
        henries: lineStray(site, widthMm, lengthMm(site) - gapMm).henries,
      };
    },
    body(site, d) {
      const { process, component } = site;
      const { widthMm } = landsFor(site);
      return inLineBody({
        lengthMm: lengthMm(site),
        widthMm: widthMm + 2 * COURTYARD_MM,
        rootMm: widthMm,
        apartMm: component.kind === 'L' ? APART.coilMm : APART.chipMm,
        draw(sketch) {
          for (const x of [0, lengthMm(site) - NECK_MM])
            sketch.rect(process.top.name, component.element, [x, x + NECK_MM], around(0, widthMm));
          drawChip(sketch.at(NECK_MM, 0), process, component.element, partFor(seriesOf(site), d.value));
        },
      });
    },
    slacks: () => ({}),
  },
  REACTIVE_CHIP_VIAS,
);
