// What a stack's Q costs a netlist, before any field solver has seen it.
import { analyser } from '../../circuit/analyse.js';
import { centreHz } from '../../circuit/filter.js';
import type { Netlist } from '../../circuit/netlist.js';
import { NotOnThisStack, unlessRefused } from '../../errors.js';
import { linspace, minBy } from '../../math/arrays.js';
import { type Goal, isPassLoss, margin } from '../../network/goals.js';
import { formatQuantity, short } from '../../text/units.js';
import type { Lossy } from '../device.js';
import type { Spec } from '../spec.js';
import { benchFor } from '../strips/index.js';
import type { Targets } from './targets.js';

/** With the Q of a 50 Ω line, which no printed part betters. Undefined on a stack that has no such line. */
export function lossyCircuit(spec: Spec<Targets>, netlist: Netlist): Lossy | undefined {
  const bench = unlessRefused(() => benchFor(spec, centreHz(spec.targets.band), 50));
  if (!bench) return undefined;
  const q = bench.q(bench.feedMm);
  return { netlist: { ...netlist, q }, model: `lumped circuit with this stack's Q of ${Math.round(q)}` };
}

/** Throws where no dimensions could meet the targets on loss. */
export function refuseLossy({ netlist, model }: Lossy, goals: readonly Goal[]): void {
  const response = analyser(netlist);
  const figures = goals
    .filter(isPassLoss)
    .flatMap((goal) =>
      linspace(goal.band.fromHz, goal.band.toHz, 9).map((hz) => ({ goal, hz, db: goal.measure(response(hz), 0, hz) })),
    );
  if (figures.length === 0) return;
  const { goal, hz, db } = minBy(figures, (own) => margin({ ...own.goal, min: undefined }, own.db));
  if (db <= (goal.max as number)) return;
  throw new NotOnThisStack(
    `this circuit would lose ${db.toFixed(1)} dB at ${formatQuantity(hz, 'Hz')}, by the ${model}, and so miss its target on loss of ${short(goal.max as number)} dB. ` +
      `Use a wider band or a laminate with less loss, or set targets.loss to ${Math.ceil(1.3 * db + 0.5)} dB.`,
  );
}
