import type { Core } from '../../layout/core.js';
import { around } from '../../layout/sketch.js';
import type { Process } from '../../parts/process.js';
import type { Dimensions, Sizer } from '../../parts/sizer.js';
import { atLeast, type DimensionInfo } from '../device.js';

// The feeds are far wider and far narrower than the cell's line. A lead between each and the cell makes up for the step.

const ENDS = ['source', 'load'] as const;
type End = (typeof ENDS)[number];

export const LEAD_DIMENSIONS: Readonly<Record<string, DimensionInfo>> = Object.fromEntries(
  ENDS.flatMap((end) => [
    [
      `${end}LeadLength`,
      { meaning: `Line between the cell and the ${end}'s feed; 0 for none`, elements: [], optional: true },
    ],
    [`${end}LeadWidth`, { meaning: 'Width of that line', elements: [] }],
  ]),
);

const drawnEnds = (d: Dimensions): End[] => ENDS.filter((end) => d[`${end}LeadLength`] > 0);

export function sizeLeads(sizer: Sizer): void {
  for (const end of ENDS) {
    sizer.pick(`${end}LeadLength`, 0);
    sizer.pick(`${end}LeadWidth`, sizer.current.lineWidth);
  }
}

export const leadMovable = (name: string, d: Dimensions): boolean => drawnEnds(d).some((end) => name.startsWith(end));

export const leadSlacks = ({ rules }: Process, d: Dimensions): Record<string, number> =>
  atLeast(d, rules.width, ...drawnEnds(d).flatMap((end) => [`${end}LeadLength`, `${end}LeadWidth`]));

export const withLeads = (cell: Core, process: Process, d: Dimensions): Core => ({
  ...cell,
  lengthMm: cell.lengthMm + d.sourceLeadLength + d.loadLeadLength,
  draw(sketch) {
    const centre = sketch.at((d.sourceLeadLength - d.loadLeadLength) / 2, 0);
    cell.draw(centre);
    for (const end of drawnEnds(d)) {
      const side = end === 'source' ? -1 : 1;
      const lead = centre.at((side * cell.lengthMm) / 2, 0, side);
      const [lengthMm, widthMm] = [d[`${end}LeadLength`], d[`${end}LeadWidth`]];
      lead.rect(process.top.name, 'feed', [0, lengthMm], around(0, widthMm));
      lead.measureX(`${end}LeadLength`, process.top.name, [0, lengthMm], widthMm / 2);
      lead.measureY(`${end}LeadWidth`, process.top.name, lengthMm / 2, around(0, widthMm));
    }
  },
});
