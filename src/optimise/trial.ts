import { checkLayout } from '../build/review.js';
import type { Elements } from '../circuit/elements.js';
import { assess } from '../design/assess.js';
import { type Design, designOf } from '../design/design.js';
import type { Synthesis } from '../devices/device.js';
import type { Spec } from '../devices/spec.js';
import { DesignError } from '../errors.js';
import { seeded } from '../math/random.js';
import type { Dimensions } from '../parts/sizer.js';
import { quickYield } from './boards.js';
import { LinearModel } from './linear-model.js';
import { leapt, resized } from './scatter.js';
import { problemOf, responseOf, Search } from './search.js';
import { settingOf } from './setting.js';
import { costOf, findShifts, IN_PLACE } from './step.js';

/** One start of the search. It is plain data, and the same anywhere, so it can be a job. */
export interface Trial {
  readonly from: Dimensions;
  /** The values that it was sized for. */
  readonly printed: Elements;
  /** How many designs to try round `from`, of which the best is the start. With none, it is `from` itself. */
  readonly draws: number;
  readonly seed: number;
  readonly forYield: boolean;
  /** A design whose cost ends over this is not worth centring. */
  readonly hopeless: number;
}

export interface Outcome {
  readonly dimensions: Dimensions;
  readonly cost: number;
  readonly met: boolean;
  /** Zero where it was not centred. */
  readonly yield: number;
  /** An estimate from the meshes' sizes, so that every machine stops at the same place. */
  readonly seconds: number;
}

export interface Watch {
  readonly signal?: AbortSignal;
  tell(line: string): void;
  /** Given each search as it begins, for whoever wants its best design early. */
  begun?(search: Search): void;
}

/** The search's measure of one draft solve. It sets how long a search goes on, and is no clock's. */
export const solveSeconds = (unknowns: number): number => 0.12 + 0.3 * (unknowns / 1000) ** 2;

async function bestDraw(base: Design, { draws, seed }: Trial, watch: Watch): Promise<[Design, number]> {
  const [random, setting] = [seeded(seed), await settingOf(base, 'draft', watch.signal)];
  let [best, least, seconds, solved] = [base, Infinity, 0, 0];
  for (let tries = 0; solved < draws && tries < 8 * draws; tries++) {
    // The first half ranges widely, and the rest closes in on the best of those.
    const isWide = solved < draws / 2;
    const design =
      isWide && random.uniform() < 0.35
        ? resized(base, random)
        : leapt(isWide ? base : best, random, isWide ? 0.4 : 0.2);
    if (!design) continue;
    try {
      const [model, problem] = [await LinearModel.of(setting, design.dimensions, design.layout), problemOf(design)];
      const cost = await costOf(model, problem, { ...IN_PLACE, shifts: await findShifts(model, problem), pull: 8 });
      [solved, seconds] = [solved + 1, seconds + solveSeconds(model.unknowns)];
      if (cost < least && checkLayout(design).length === 0) [best, least] = [design, cost];
    } catch (error) {
      if (!(error instanceof DesignError)) throw error;
    }
  }
  return [best, seconds];
}

export async function runTrial(spec: Spec, synthesis: Synthesis, trial: Trial, watch: Watch): Promise<Outcome> {
  const base = { ...designOf({ ...spec, dimensions: trial.from }, { ...synthesis, printed: trial.printed }), spec };
  const [start, seconds] = trial.draws > 0 ? await bestDraw(base, trial, watch) : [base, 0];
  const setting = await settingOf(start, 'draft', watch.signal);
  const search = new Search(start, await LinearModel.of(setting, start.dimensions, start.layout), watch.tell);
  watch.begun?.(search);
  await search.chooseParts();
  await search.run();
  if (await search.chooseParts()) await search.run();
  const cost = await search.cost();
  const centres = trial.forYield && cost < trial.hopeless;
  if (centres) await search.centre(12, 0.96);
  const { best } = search;
  return {
    dimensions: best.dimensions,
    cost,
    met: assess(spec, await responseOf(best)).met,
    yield: centres ? await quickYield(best) : 0,
    seconds: seconds + (2 + search.solves) * solveSeconds(best.unknowns),
  };
}
