import { boardResponse, sweepHz } from '../../design/assess.js';
import { type Design, deviceOf } from '../../design/design.js';
import type { SolveOptions } from '../../engines/solver.js';
import type { Fabrication } from '../../layout/fabrication.js';
import { lagOf, sample, type Verdict } from '../../network/goals.js';
import { lengthOf, usage } from '../../network/usage.js';
import { solve, subjectOf } from '../../simulate.js';

export interface Prospect {
  readonly label: string;
  readonly met: boolean;
  /** The share of its limit that the worst target uses; over 1 misses it. */
  readonly usage: number;
  readonly tightest: Verdict;
  readonly targets: readonly Verdict[];
}

/** The board as it was drawn, made by another process. */
export async function prospectOf(
  label: string,
  { spec, layout }: Design,
  process: Fabrication,
  options: SolveOptions,
): Promise<Prospect> {
  const { network, model, assessment } = await solve(subjectOf({ ...spec, process }), 'mom', options);
  const response = boardResponse(spec, { ...layout, process }, network, model);
  const used = deviceOf(spec)
    .goals(spec)
    .map((goal) => {
      const { fromHz, toHz } = goal.band;
      const lagRad = lagOf([goal], response);
      const places = [fromHz, ...sweepHz(spec.sweep).filter((hz) => hz > fromHz && hz < toHz), toHz];
      return Math.max(...places.map((hz) => lengthOf(usage(goal, sample(response, hz), lagRad(hz), hz))));
    });
  const { met, targets } = assessment;
  const worst = Math.max(...used);
  return { label, met, usage: Number(worst.toFixed(3)), tightest: targets[Math.max(0, used.indexOf(worst))], targets };
}

export const bestFirst = (prospects: readonly Prospect[]): Prospect[] =>
  prospects.toSorted((a, b) => Number(b.met) - Number(a.met) || a.usage - b.usage);
