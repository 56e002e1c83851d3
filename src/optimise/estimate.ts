import { checkLayout } from '../build/review.js';
import { designOnService } from '../build/service-advice.js';
import type { Spec } from '../devices/spec.js';
import { solveByMoments } from '../engines/mom/simulate.js';
import type { SolveOptions, Solver } from '../engines/solver.js';
import { remember } from '../engines/store.js';
import type { Draw } from '../process/causes.js';
import { solidOf } from '../process/solid.js';
import type { CheckedYield, SpotCheck } from '../report/odds.js';
import { LinearModel } from './linear-model.js';
import { settingOf } from './setting.js';
import { spotCheck, spotCorners } from './spot-checks.js';
import { yieldOf } from './yield.js';

export interface EstimateOptions extends Omit<SolveOptions, 'mesh'> {
  readonly samples?: number;
  /** An independent solver, to check the same boards by. */
  readonly judge?: Solver;
}

/** In |S|. A new mesh by itself moves a result by up to half of this. */
const DOUBTFUL = 0.1;

/** A spec's yield, with its model checked against whole solves. */
export async function estimateYield(
  spec: Spec,
  { samples, judge, ...options }: EstimateOptions,
): Promise<CheckedYield> {
  const { store, signal, tell } = options;
  const design = designOnService(spec, checkLayout);
  const model = await LinearModel.of(await settingOf(design, 'normal', signal), design.dimensions, design.layout);
  remember(store, solidOf(design.layout), 'mom', 'normal', await model.simulation());
  tell?.(`Solved ${model.unknowns} unknowns; finding how ${model.causeNames.length} errors move them`);
  const found = await yieldOf(model, { samples, store });

  const [corners, checks]: [Draw[], SpotCheck[]] = [await spotCorners(model), []];
  tell?.(`Checking the model against whole solves of ${corners.length} boards`);
  for (const draw of corners) checks.push(await spotCheck(model, draw, solveByMoments, { store, signal }));
  const apart = Math.max(0, ...checks.map((check) => check.apart));
  if (judge) checks.push(...(await Promise.all(corners.map((draw) => spotCheck(model, draw, judge, options)))));
  const warnings = [
    ...(found.nominalMet
      ? []
      : ['the nominal board misses a target, so the misses are the design\'s own; run "etchwave tune"']),
    ...(apart > DOUBTFUL
      ? [
          `a whole solve differs from the model by ${apart} in |S|, probably at a narrow resonance; the yield is less sure than its interval says`,
        ]
      : []),
  ];
  return { ...found, checks, warnings };
}
