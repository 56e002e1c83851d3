import { centreHz } from '../../circuit/filter.js';
import { isSpacer } from '../../layout/stackup.js';
import { loadGoals, loadReflection, usualLossDb } from '../../network/load.js';
import { band, impedance, keys, level } from '../../read/spec/fields.js';
import { loadFault, loadField } from '../../read/spec/load.js';
import { bandAround, type Device } from '../device.js';
import { ladderBoard, ladderLines, rungDimensions } from '../lumped/ladder-board.js';
import { LOAD_PLANE } from '../netlist/ends.js';
import { perStack } from '../per-stack.js';
import { MOST_PARTS, planFor, type Targets } from './choose.js';

const planOf = perStack(planFor);

/** The smallest network between a source and a load. Port 2 is a pad, whose outer edge is the load's own plane. */
export const match: Device<Targets> = {
  targets: (read) =>
    keys({
      load: loadField(read),
      band,
      returnLoss: level.prefault('10 dB'),
      loss: level
        .optional()
        .describe('The most from the source into the load; 1 dB over what the return loss allows if left out'),
      impedance: impedance.prefault('50 ohm').describe("The source's"),
    }).transform((targets, context) => {
      const message = loadFault(targets.load, targets.band);
      if (message) context.issues.push({ code: 'custom', path: ['load'], message, input: targets });
      return targets;
    }),
  defaults: { stackup: 'fr4-two-layer', cells: 1, connectors: 'sma' },
  maxCells: 1,
  buysChips: true,
  sweep: ({ band: own }) => bandAround([own.fromHz, own.toHz], 1.12, 1.12),
  centreHz: (targets) => centreHz(targets.band),
  goals: ({ targets: { load, band: own, returnLoss, loss = usualLossDb(returnLoss), impedance: ohm } }) =>
    loadGoals(loadReflection(load, ohm), own, returnLoss, loss),
  landmarks: () => [],
  loadOf: ({ targets }) => targets.load,

  elements: {},
  synthesize(spec) {
    const plan = planOf(spec);
    const elements = Object.fromEntries(plan.netlist.components.map(({ element, value }) => [element, value]));
    return {
      elements,
      printed: elements,
      model: 'the ladder of fewest parts that matches the load',
      circuit: ['From the source to the load:', ...ladderLines(plan)],
      remarks: [LOAD_PLANE],
      warnings: [],
    };
  },
  netlist: (spec) => planOf(spec).netlist,
  cells: () => [],

  dimensions: rungDimensions(MOST_PARTS, true),
  stackupFault: (stackup) => (stackup.some(isSpacer) ? 'a match needs one board, with no spacer' : undefined),
  vias: () => ({ through: true, blind: false }),
  ...ladderBoard(planOf),
};
