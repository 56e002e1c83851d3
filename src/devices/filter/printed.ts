// A filter of printed strips.

import { ladderFor } from '../../circuit/filter.js';
import type { Netlist } from '../../circuit/netlist.js';
import { dielectrics } from '../../layout/stackup.js';
import type { Dimensions } from '../../parts/sizer.js';
import { tolerancesOf } from '../../process/tolerances.js';
import type { Device } from '../device.js';
import { framingOf } from '../frame/framing.js';
import { CHIPS_UP_TO_HZ } from '../lumped/print-or-buy.js';
import { perStack } from '../per-stack.js';
import type { Spec } from '../spec.js';
import { leakWarnings } from '../stop-bands.js';
import { benchFor, pinnedStrips, type Strips, stripCopper } from '../strips/index.js';
import { LINE_MODEL } from '../strips/wiring.js';
import { consideredText, type Plan, planFor } from './choose.js';
import { type Mask, maskText, sizedAtHz } from './mask.js';

/** What the solvers and the etching may add to an error of frequency. */
const BASE_ROOM = 0.01;

/** Two standard deviations of εr move a strip's frequencies by about 0.45 of that. */
function wantedRoom(spec: Spec): number {
  const er = Math.min(...dielectrics(spec.stackup).map((layer) => layer.er));
  return Number((BASE_ROOM + (0.3 * tolerancesOf(spec).er) / er).toFixed(3));
}

const benchOf = perStack((spec: Spec<Mask>) => benchFor(spec, sizedAtHz(spec.targets), spec.targets.impedance));
const planOf = perStack(
  (spec: Spec<Mask>): Plan => {
    const { targets: mask, dimensions: pins } = spec;
    const ports = ['in', 'out'].map((node) => ({ node, impedanceOhm: mask.impedance }));
    return planFor({ mask, bench: benchOf(spec), framing: framingOf(spec, ports), wantedRoom: wantedRoom(spec), pins });
  },
  ({ dimensions }) => dimensions,
);
const netlistOf = (spec: Spec<Mask>): Netlist => ladderFor(planOf(spec).filter);

function shortenText({ targets, chips, dimensions: pins }: Spec<Mask>, d: Dimensions): string {
  const { title } = (pinnedStrips(d) as Strips).shape;
  if (pinnedStrips(pins))
    return `Its dimensions are pinned, as ${title}. Remove them, and a smaller form is looked for.`;
  const mends = [
    'Ask less of the stop bands',
    'use a laminate of higher εr',
    ...(targets.form ? ['leave out targets.form'] : []),
    ...(chips?.use === 'none' && sizedAtHz(targets) < CHIPS_UP_TO_HZ ? ['allow chips'] : []),
  ];
  return `That is with ${title}, the smallest found to meet the mask. ${mends.join(', or ')}.`;
}

/** The half of the device that differs between strips and chips. */
export type Construction = Required<
  Pick<Device<Mask>, 'synthesize' | 'netlist' | 'size' | 'implied' | 'core' | 'choices' | 'movable' | 'slacks'>
> &
  Pick<Device<Mask>, 'lossy' | 'outlook' | 'bought' | 'userCircuit'>;

export const printedFilter: Construction = {
  synthesize(spec) {
    const { ideal, considered } = planOf(spec);
    const [chosen, ...others] = considered;
    const elements = Object.fromEntries(netlistOf(spec).components.map(({ element, value }) => [element, value]));
    return {
      elements,
      printed: elements,
      model: `lumped ${ideal.response} ladder of order ${ideal.order}, the least that meets the mask`,
      considered,
      circuit: [
        maskText(spec.targets),
        `Chosen: ${consideredText(chosen)}.`,
        ...(chosen.order > ideal.order
          ? [`The ideal circuit has the least order, ${ideal.order}. The board has more, to allow for its making.`]
          : []),
        ...(others.length > 0 ? ['Runners-up:', ...others.map((other) => `  ${consideredText(other)}`)] : []),
      ],
      warnings: leakWarnings(spec.targets.stop),
    };
  },
  netlist: netlistOf,
  size: (spec, _process, _printed, sizer) => sizer.pickAll(planOf(spec).strips.dimensions),
  implied: () => ({}),
  core: (spec, _process, d) => ({ ...stripCopper(benchOf(spec), d).core(d), shorten: shortenText(spec, d) }),
  choices: (spec, d) => stripCopper(benchOf(spec), d).choices,
  lossy: (spec, d) => ({ netlist: stripCopper(benchOf(spec), d).lines(d), model: LINE_MODEL }),
  outlook: (spec, d) => ({
    lines: stripCopper(benchOf(spec), d).lines(d),
    edges: planOf(spec).ideal.edges,
  }),

  movable: (name, d, spec) => stripCopper(benchOf(spec), d).movable(name, d),
  slacks: (spec, _process, d) => stripCopper(benchOf(spec), d).slacks(d),
};
