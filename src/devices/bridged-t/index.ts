import { bridgedTeeComponents } from '../../circuit/cells.js';
import { type Cell, stopbandRatio } from '../../circuit/elements.js';
import { twoPorts } from '../../circuit/netlist.js';
import { IN_LINE } from '../../layout/core.js';
import { isSpacer } from '../../layout/stackup.js';
import { geometricMean, range } from '../../math/arrays.js';
import type { Band } from '../../network/band.js';
import { lossGoal } from '../../network/goals.js';
import { phaseLandmark } from '../../network/landmarks.js';
import { needsBridge, needsPlates, type Process } from '../../parts/process.js';
import { band, frequencies, frequency, impedance, keys, level, phase, quantity } from '../../read/spec/fields.js';
import { formatQuantity } from '../../text/units.js';
import { bandAround, type Device } from '../device.js';
import { buried } from './buried/index.js';
import type { Construction } from './construction.js';
import { BRIDGED_T_DIMENSIONS } from './dimensions.js';
import { phaseGoals, phasePoints, transformSteps } from './figures.js';
import { suspended } from './suspended/index.js';
import { sizeSockets, socketWarnings } from './suspended/sockets.js';
import { type Aim, aimedFrequencies, printedValues, synthesizeBridgedTee } from './synthesis.js';

interface Targets extends Aim {
  readonly band?: Band;
  readonly returnLoss: number;
  readonly phaseLimitDeg?: number;
}

export const aimKeys = {
  center: frequency.optional().describe('The frequency of 0°, midway between the two 180° points'),
  frequencies: frequencies(4).optional().describe('Four frequencies with the same phase, in place of a center'),
};

export const hasOneAim = (aim: Pick<Aim, 'center' | 'frequencies'>): boolean =>
  (aim.center === undefined) !== (aim.frequencies === undefined);
export const ONE_AIM = { error: 'give either "center" or "frequencies", and not both' };

export const constructionFor = ({ bridge, top }: Process): Construction => (bridge === top ? buried : suspended);

/** Where the cell must be matched. */
function matchedBand(targets: Targets): Band {
  if (targets.band) return targets.band;
  const aimed = aimedFrequencies(targets);
  return { fromHz: aimed[0], toHz: aimed[3] };
}

export const bridgedT: Device<Targets> = {
  targets: keys({
    ...aimKeys,
    phase: phase.optional().describe('The lag at the first of the four frequencies; 90 deg if left out'),
    phaseLimit: quantity('angle', '0.5 deg', '45 deg')
      .optional()
      .describe('How far the phase may be off; 5 deg a cell if left out'),
    band: band.optional().describe('Where the cell must be matched'),
    returnLoss: level.prefault('10 dB'),
    impedance: impedance.prefault('50 ohm'),
  })
    .refine(hasOneAim, ONE_AIM)
    .refine((targets) => targets.phase === undefined || targets.center === undefined, {
      path: ['phase'],
      error: 'goes with "frequencies"; a center fixes the phase by itself',
    })
    .transform(({ phaseLimit, ...targets }) => ({
      ...targets,
      phase: targets.phase ?? 90,
      ...(phaseLimit && { phaseLimitDeg: phaseLimit }),
    })),
  elements: {
    C_HS: 'Section III cell: series resonator; the bridged-T has it in each arm',
    L_HS: 'Section III cell: series resonator; the bridged-T has it in each arm',
    C_HP: 'Section III cell: series tank; the bridge has half of it',
    L_HP: 'Section III cell: series tank; the bridge has twice it',
    C_VS: 'Section III cell: shunt series resonator; equal to C_HS by Eq. (14)',
    L_VS: 'Section III cell: shunt series resonator; equal to L_HS by Eq. (14)',
    C_VP: 'Section III cell: shunt tank; the shunt leg has twice it',
    L_VP: 'Section III cell: shunt tank; the shunt leg has half of it',
  },
  dimensions: BRIDGED_T_DIMENSIONS,
  defaults: { stackup: 'ro3003-suspended', cells: 1, connectors: 'sma' },
  stackupFault: (stackup) =>
    stackup.some(isSpacer) || !needsPlates(stackup)
      ? needsPlates(stackup) && needsBridge(stackup)
      : 'this device needs a suspended stack such as ro3003-suspended, or one board with an inner layer, such as a four-layer service',
  vias: () => ({ through: true, blind: false }),
  sweep: (targets) => targets.band ?? bandAround(aimedFrequencies(targets), 2.7, 1.1),
  centreHz: (targets) => targets.center ?? geometricMean(aimedFrequencies(targets)),
  synthesize: ({ targets, elements }) => synthesizeBridgedTee(targets, elements),

  netlist: ({ cells, targets }, printed) => ({
    components: range(cells).flatMap((index) => bridgedTeeComponents(printed, index)),
    ports: twoPorts(cells, targets.impedance),
  }),

  cells: ({ targets }, { elements }) => transformSteps(elements as Cell, targets.impedance),
  stopbandRatio,

  goals: ({ targets, cells }) => [
    lossGoal('return loss', matchedBand(targets), 0, { min: targets.returnLoss }),
    lossGoal('through loss', matchedBand(targets), 1, { max: 3 * cells }),
    ...phaseGoals(targets, cells, matchedBand(targets), targets.phaseLimitDeg),
  ],

  landmarks: ({ targets, cells }, response) =>
    phasePoints(targets, cells).map(({ hz, phaseDeg }) => {
      const name = `${targets.frequencies ? phaseDeg : Math.abs(phaseDeg)}° point near ${formatQuantity(hz, 'Hz', 2)}`;
      return phaseLandmark(response, name, phaseDeg, hz);
    }),

  asPrinted: ({ targets }, connected) => printedValues(connected, targets),
  size({ targets, tuning }, process, values, sizer) {
    const construction = constructionFor(process);
    construction.size(process, { values, impedanceOhm: targets.impedance, band: matchedBand(targets) }, sizer);
    if (construction === suspended) sizeSockets(process, tuning, sizer);
  },
  implied: (_spec, process, d) => constructionFor(process).implied(process, d),
  warnings: (_spec, _process, d) => socketWarnings(d),

  starts: (_spec, process, sized) => constructionFor(process).starts(sized),
  movable(name, d) {
    const { counts, stock } = BRIDGED_T_DIMENSIONS[name];
    return !counts && !stock && name !== (d.L_VP_length > 0 ? 'L_VP_drill' : 'L_VP_length');
  },
  slacks: (_spec, process, d) => constructionFor(process).slacks(process, d),

  core: ({ cells }, process, d) => ({
    lengthMm: cells * d.cellLength,
    terminals: IN_LINE,
    viasPerPath: constructionFor(process).viasPerCell(d),
    draw: (sketch) => constructionFor(process).draw(sketch, process, d, cells),
  }),
};
