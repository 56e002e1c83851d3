import type { Core } from '../../layout/core.js';
import { around } from '../../layout/sketch.js';
import { LIGHT_MM_PER_S } from '../../math/constants.js';
import { microstrip, widthKnob } from '../../parts/microstrip.js';
import { ceilMicron, type Process } from '../../parts/process.js';
import type { Dimensions } from '../../parts/sizer.js';
import { Sizer } from '../../parts/sizer.js';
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

const wavelengthMm = (process: Process, widthMm: number): number =>
  LIGHT_MM_PER_S / process.frequencyHz / Math.sqrt(microstrip(process, widthMm).erEff);

/** Leads midway in width between the line and each feed, the shortest first. */
export const leadStarts = (process: Process, d: Dimensions, ohms: Readonly<Record<End, number>>): Dimensions[] =>
  [1 / 24, 1 / 8, 1 / 3].map((wavelengths) =>
    Object.fromEntries(
      ENDS.flatMap((end) => {
        const widthMm = Math.sqrt(d.lineWidth * new Sizer().solve('feed', widthKnob(process, end, ohms[end])));
        return [
          [`${end}LeadLength`, ceilMicron(wavelengths * wavelengthMm(process, widthMm))],
          [`${end}LeadWidth`, ceilMicron(widthMm)],
        ];
      }),
    ),
  );

export const withLeads = (cell: Core, process: Process, d: Dimensions): Core => ({
  ...cell,
  lengthMm: cell.lengthMm + d.sourceLeadLength + d.loadLeadLength,
  draw(sketch) {
    const centre = sketch.at((d.sourceLeadLength - d.loadLeadLength) / 2, 0);
    cell.draw(centre);
    for (const end of drawnEnds(d)) {
      const side = end === 'source' ? -1 : 1;
      centre
        .at((side * cell.lengthMm) / 2, 0, side)
        .rect(process.top.name, 'feed', [0, d[`${end}LeadLength`]], around(0, d[`${end}LeadWidth`]));
    }
  },
});
