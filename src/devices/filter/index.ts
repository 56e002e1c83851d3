import { analyser } from '../../circuit/analyse.js';
import { centreHz, ladderFor } from '../../circuit/filter.js';
import type { Netlist } from '../../circuit/netlist.js';
import { dielectrics, isSpacer } from '../../layout/stackup.js';
import { clamp } from '../../math/arrays.js';
import type { Band } from '../../network/band.js';
import { tolerancesOf } from '../../process/tolerances.js';
import { bandAround, type Device } from '../device.js';
import { netlistLandmarks } from '../netlist/goals.js';
import { perStack } from '../per-stack.js';
import type { Spec } from '../spec.js';
import { leakWarnings } from '../stop-bands.js';
import { benchFor, STRIP_DIMENSIONS, stripCopper } from '../strips/index.js';
import { LINE_MODEL } from '../strips/wiring.js';
import { consideredText, type Plan, planFor } from './choose.js';
import { type Mask, maskField, maskGoals, rangeText } from './mask.js';

/** Where its strips are sized: the middle of its band, or its one edge. */
function sizedAtHz({ type, pass: [first, second] }: Mask): number {
  if (second) return centreHz({ fromHz: first.toHz, toHz: second.fromHz });
  return type === 'band-pass' ? centreHz(first) : type === 'low-pass' ? first.toHz : first.fromHz;
}

/** What the solvers and the etching may add to an error of frequency. */
const BASE_ROOM = 0.01;

/** Two standard deviations of εr move a strip's frequencies by about 0.45 of that. */
function wantedRoom(spec: Spec): number {
  const er = Math.min(...dielectrics(spec.stackup).map((layer) => layer.er));
  return Number((BASE_ROOM + (0.3 * tolerancesOf(spec).er) / er).toFixed(3));
}

const benchOf = perStack((spec: Spec<Mask>) => benchFor(spec, sizedAtHz(spec.targets), spec.targets.impedance));
const planOf = perStack(
  (spec: Spec<Mask>): Plan => planFor(spec.targets, benchOf(spec), wantedRoom(spec), spec.dimensions),
  ({ dimensions }) => dimensions,
);
const netlistOf = (spec: Spec<Mask>): Netlist => ladderFor(planOf(spec).filter);

function sweepOf({ pass, stop }: Mask): Band & { points: number } {
  const bands = [...pass, ...stop];
  const sweep = bandAround(
    bands.flatMap(({ fromHz, toHz }) => [fromHz, toHz]),
    1.06,
    1.06,
  );
  const narrowestHz = Math.min(...bands.map(({ fromHz, toHz }) => Math.max(toHz - fromHz, 0.02 * toHz)));
  return { ...sweep, points: 1 + 50 * clamp(Math.ceil((sweep.toHz - sweep.fromHz) / narrowestHz / 3), 9, 40) };
}

/** A filter from its mask. */
export const filter: Device<Mask> = {
  targets: maskField,
  defaults: { stackup: 'ro4350b-two-layer', cells: 1, connectors: 'sma' },
  maxCells: 1,
  sweep: sweepOf,
  centreHz: sizedAtHz,
  goals: ({ targets }) => maskGoals(targets),
  landmarks: (spec, response) => netlistLandmarks(analyser(netlistOf(spec)), spec.sweep, response),

  elements: {},
  synthesize(spec) {
    const [{ ideal, considered }, { type, pass, stop }] = [planOf(spec), spec.targets];
    const [chosen, ...others] = considered;
    const elements = Object.fromEntries(netlistOf(spec).components.map(({ element, value }) => [element, value]));
    return {
      elements,
      printed: elements,
      model: `lumped ${ideal.response} ladder of order ${ideal.order}, the least that meets the mask`,
      considered,
      circuit: [
        `A ${type} that passes ${pass.map(rangeText).join(' and ')}.`,
        `Chosen: ${consideredText(chosen)}.`,
        ...(chosen.order > ideal.order
          ? [`The ideal circuit has the least order, ${ideal.order}. The board has more, to allow for its making.`]
          : []),
        ...(others.length > 0 ? ['Runners-up:', ...others.map((other) => `  ${consideredText(other)}`)] : []),
      ],
      warnings: leakWarnings(stop),
    };
  },
  netlist: netlistOf,
  cells: () => [],

  dimensions: STRIP_DIMENSIONS,
  stackupFault: (stackup) => (stackup.some(isSpacer) ? 'a filter needs one board, with no spacer' : undefined),
  vias: ({ board, targets }) => ({ through: board.connectors !== 'none' || targets.type !== 'low-pass', blind: false }),
  size: (spec, _process, _printed, sizer) => sizer.pickAll(planOf(spec).strips.dimensions),
  implied: () => ({}),
  core: (spec, _process, d) => stripCopper(benchOf(spec), d).core(d),
  choices: (spec, d) => stripCopper(benchOf(spec), d).choices,
  lossy: (spec, d) => ({ netlist: stripCopper(benchOf(spec), d).lines(d), model: LINE_MODEL }),
  outlook: (spec, d) => ({
    lines: stripCopper(benchOf(spec), d).lines(d),
    edges: planOf(spec).ideal.edges,
  }),

  movable: () => true,
  slacks: (spec, _process, d) => stripCopper(benchOf(spec), d).slacks(d),
};
