// What a stack's Q costs a netlist, before any field solver has seen it.
import { analyser } from '../../circuit/analyse.js';
import { type ChipPart, chipImpedance } from '../../circuit/chip.js';
import { centreHz } from '../../circuit/filter.js';
import type { Netlist } from '../../circuit/netlist.js';
import { unlessRefused } from '../../errors.js';
import { clamp, linspace, minBy, sum } from '../../math/arrays.js';
import type { Band } from '../../network/band.js';
import { type Goal, isPassLoss, margin } from '../../network/goals.js';
import { nearestPart } from '../../parts/chips/catalogue.js';
import type { Dimensions } from '../../parts/sizer.js';
import { formatQuantity, short } from '../../text/units.js';
import type { Bought, Lossy } from '../device.js';
import { bestSeries, isBuyable, partFor } from '../lumped/shopping.js';
import type { Spec } from '../spec.js';
import { benchFor } from '../strips/index.js';
import { remembered } from './features.js';
import { lossGoals } from './goals.js';
import { LOSS_DB, type Targets } from './targets.js';

/** With the Q of a 50 Ω line, which no printed part betters. Undefined on a stack that has no such line. */
export function lossyCircuit(spec: Spec<Targets>, netlist: Netlist): Lossy | undefined {
  const bench = unlessRefused(() => benchFor(spec, centreHz(spec.targets.band), 50));
  if (!bench) return undefined;
  const q = bench.q(bench.feedMm);
  return { netlist: { ...netlist, q }, model: `lumped circuit with this stack's Q of ${Math.round(q)}` };
}

/** Why no dimensions could meet the targets on loss, if so. `mend` is what would lose less. */
export function lossFault({ netlist, model }: Lossy, goals: readonly Goal[], mend: string): string | undefined {
  const response = analyser(netlist);
  const figures = goals
    .filter(isPassLoss)
    .flatMap((goal) =>
      linspace(goal.band.fromHz, goal.band.toHz, 9).map((hz) => ({ goal, hz, db: goal.measure(response(hz), 0, hz) })),
    );
  if (figures.length === 0) return undefined;
  const { goal, hz, db } = minBy(figures, (own) => margin({ ...own.goal, min: undefined }, own.db));
  if (db <= (goal.max as number)) return undefined;
  return (
    `this circuit would lose ${db.toFixed(1)} dB at ${formatQuantity(hz, 'Hz')}, by the ${model}, and so miss its target on loss of ${short(goal.max as number)} dB. ` +
    `Use a wider band or ${mend}, or set targets.loss to ${Math.ceil(1.3 * db + 0.5)} dB`
  );
}

/** Of a resonator made of an average coil and an average capacitor. */
function resonatorQ(parts: readonly ChipPart[], hz: number): number {
  const dampings = (['L', 'C'] as const).flatMap((kind) => {
    const ohms = parts.flatMap((part) => (part.kind === kind ? chipImpedance({ ...part, parasitic: 0 }, hz) : []));
    return ohms.map(({ re, im }) => re / Math.abs(im) / ohms.length);
  });
  return 1 / sum(dampings);
}

export function lossyChips(netlist: Netlist, bought: Bought, d: Dimensions, band: Band): Lossy {
  const parts = Object.entries(bought).map(([name, { series }]) => partFor(series, d[name]));
  const q = resonatorQ(parts, centreHz(band));
  return { netlist: { ...netlist, q }, model: `lumped circuit with the bought parts' mean Q of ${Math.round(q)}` };
}

/** More than this is no pass band to speak of, and must be asked for. */
const MOST_DEFAULT_DB = 10;

/** What a circuit of bought parts should be allowed to lose: the usual, or what its coils need. Undefined if they are not sold. */
export function lossWithChipsDb(netlist: Netlist, band: Band): number | undefined {
  const duty = { hz: centreHz(band), topHz: band.toHz };
  const parts = unlessRefused(() =>
    netlist.components.filter(isBuyable).map((own) => nearestPart(bestSeries(own, undefined, duty), own.value)),
  );
  if (!parts) return undefined;
  const ideal = remembered(analyser(netlist));
  const excessesDb = lossGoals(ideal, { band, impedance: 50, returnLoss: 0, loss: 0 }).flatMap((goal) =>
    [goal.band.fromHz, goal.band.toHz].map(
      (hz) => goal.measure(analyser({ ...netlist, q: resonatorQ(parts, hz) })(hz), 0, hz) - (goal.max as number),
    ),
  );
  return clamp(Math.ceil(1.2 * Math.max(0, ...excessesDb) + 0.5), LOSS_DB, MOST_DEFAULT_DB);
}
