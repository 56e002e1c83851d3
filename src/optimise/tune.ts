import { checkLayout } from '../build/review.js';
import { designOnService } from '../build/service-advice.js';
import { describeViolation } from '../checks/violation.js';
import { type Assessment, aimedHz, assess, boardResponse } from '../design/assess.js';
import { type Design, designOf, deviceOf } from '../design/design.js';
import { withoutTuned } from '../design/tuning.js';
import type { EtchOdds, Spec } from '../devices/spec.js';
import { TooLarge } from '../engines/mom/mesh/meshing.js';
import type { SolveOptions, Solver } from '../engines/solver.js';
import { remember, type Store } from '../engines/store.js';
import { DesignError } from '../errors.js';
import { lagOf, type Response, sample } from '../network/goals.js';
import type { Dimensions } from '../parts/sizer.js';
import { solidOf } from '../process/solid.js';
import { ENOUGH_YIELD } from '../process/tolerances.js';
import type { Yield } from '../report/odds.js';
import { freeValues } from './chips.js';
import { LinearModel } from './linear-model.js';
import { sampleResiduals, squared, TOWARD_YIELD } from './objective.js';
import { POOR_COST, problemOf, responseOf, Search, withStockDrills } from './search.js';
import { settingOf } from './setting.js';
import { startsOf } from './starts.js';
import { bestStep, IN_PLACE } from './step.js';
import { type Outcome, runTrial, type Trial } from './trial.js';
import { searchWidely } from './wide-search.js';
import { looseEtchOf, yieldOf } from './yield.js';

export interface TuneOptions {
  readonly store: Store;
  /** False aims at the nominal board alone. */
  readonly forYield?: boolean;
  readonly effort?: number;
  /** The independent solver, and the most runs that it may take. */
  readonly judge?: { readonly solve: Solver; readonly runs: number };
  /** Gives the outcomes of the search's starts in order: from a cache, from elsewhere, or by `runHere`. */
  readonly runTrials?: (
    trials: readonly Trial[],
    runHere: (trial: Trial) => Promise<Outcome>,
  ) => AsyncIterable<Outcome>;
  /** Where the judge's runs go. */
  readonly cluster?: SolveOptions['cluster'];
  readonly signal?: AbortSignal;
  tell(line: string): void;
}

export interface Tuned {
  readonly dimensions: Dimensions;
  /** Every dimension that the spec itself does not pin. */
  readonly moved: readonly string[];
  readonly assessment: Assessment;
  /** Undefined if the work was stopped, or aimed at the nominal board. */
  readonly yield?: Yield;
  readonly looseEtch?: EtchOdds;
  /** Why the independent solver gave no result for its last run. */
  readonly failure?: string;
  /** The limits that the result stands against. */
  readonly binding: readonly string[];
  readonly interrupted: boolean;
}

const NORMAL_ROUNDS = 3;

class Tuner {
  /** Holds the best design so far. */
  private search?: Search;
  /** The independent solver's word on that design. */
  private verdict?: Response;
  private estimate?: Yield;
  private looseEtch?: EtchOdds;
  private failure?: string;
  private readonly forYield: boolean;

  constructor(
    private readonly starts: readonly Design[],
    private readonly options: TuneOptions,
  ) {
    this.forYield = options.forYield ?? true;
  }

  private get spec(): Spec {
    return this.starts[0].spec;
  }

  private async *outcomes(trials: readonly Trial[]): AsyncIterable<Outcome> {
    const { runTrials, signal, tell } = this.options;
    const begun = (search: Search): void => {
      this.search ??= search;
    };
    const runHere = (trial: Trial): Promise<Outcome> =>
      runTrial(this.spec, this.starts[0].synthesis, trial, { signal, tell, begun });
    if (runTrials) return yield* runTrials(trials, runHere);
    for (const trial of trials) yield await runHere(trial);
  }

  /** Makes a design the best so far, on a mesh of the given level. */
  private async adopt(dimensions: Dimensions, level: 'draft' | 'normal'): Promise<Search> {
    const { spec, options } = this;
    const design = { ...designOf({ ...spec, dimensions }, this.starts[0].synthesis), spec };
    const model = await LinearModel.of(await settingOf(design, level, options.signal), dimensions, design.layout);
    this.search = new Search(design, model, options.tell);
    return this.search;
  }

  private async searchFromStarts(): Promise<Dimensions> {
    const { effort = 1, tell } = this.options;
    const [start] = this.starts;
    if (freeValues(start).length > 0 && problemOf(start).names.length === 0) return start.dimensions;
    const { dimensions } = await searchWidely(this.starts, {
      forYield: this.forYield,
      effort,
      run: (trials) => this.outcomes(trials),
      leads: (outcome) => this.adopt(outcome.dimensions, 'draft'),
      tell,
    });
    return dimensions;
  }

  /** The draft mesh may have a band some per cent out. */
  private async refine(drafted: Dimensions, moves: boolean): Promise<Search> {
    const [{ spec }, dimensions] = [this, withStockDrills(this.starts[0], drafted)];
    const search = await this.adopt(dimensions, 'normal').catch((error) => {
      if (!(error instanceof TooLarge)) throw error;
      this.options.tell('The normal mesh is too large, so the draft mesh judges.');
      return this.adopt(dimensions, 'draft');
    });
    search.holdDrills();
    if (!moves) return search;
    await search.chooseParts();
    if (search.problem.names.length === 0) return search;
    const [rounds, cost] = [NORMAL_ROUNDS + Math.floor(2e4 / search.best.unknowns), await search.cost()];
    if (!this.forYield || cost > 6 * POOR_COST) await search.descend(rounds);
    if (this.forYield && (await search.cost()) < 6 * POOR_COST) await search.centre(rounds, 0.85);
    // Centring gives a little of the nominal board's margin to the others, and that board must pass.
    if (this.forYield && !assess(spec, await responseOf(search.best)).met) await search.descend(NORMAL_ROUNDS);
    return search;
  }

  /** Steps that both solvers agree on, until the independent one is satisfied or its runs are spent. */
  private async verify(search: Search, solve: Solver, runs: number): Promise<void> {
    const { spec, options } = this;
    const { store, signal, tell } = options;
    const { problem } = search;
    const solveOptions: SolveOptions = {
      mesh: 'normal',
      store,
      cluster: options.cluster,
      firstPortOnly: search.best.setting.columns === 1,
      currentsAtHz: aimedHz(spec),
      signal,
      tell,
    };
    let [next, radius, least]: [LinearModel | undefined, number, number] = [search.best, 0.06, Infinity];
    for (let run = 1; next; run++) {
      const solid = solidOf(next.layout);
      const simulation = await solve(solid, next.setting.surround.sweep, solveOptions);
      remember(store, solid, 'openems', solveOptions.mesh, simulation);
      const response = boardResponse(spec, next.layout, simulation.network, simulation.model);
      const lagRad = lagOf(deviceOf(spec).goals(spec), response);
      const cost = squared(
        problem.samples.flatMap((each) =>
          sampleResiduals(each, sample(response, each.hz), lagRad(each.hz), TOWARD_YIELD),
        ),
      );
      const { targets, met } = assess(spec, response);
      const count = targets.filter((target) => target.met).length;
      tell(`${simulation.model}, run ${run}: cost ${cost.toPrecision(3)}, ${count} of ${targets.length} targets met`);
      if (met || cost < least) [search.best, this.verdict, least] = [next, response, cost];
      else radius *= 0.5;
      if (met || run === runs || problem.names.length === 0) return;
      const aim = { ...(this.forYield ? await search.corners() : IN_PLACE), truth: this.verdict?.network };
      for (next = undefined; !next && radius > 0.004; radius *= next ? 1 : 0.5) {
        const step = await bestStep(search.best, problem, radius, aim);
        if (step.left > 0.97) return;
        next = await search.attempt(step.dimensions);
      }
    }
  }

  async run(): Promise<void> {
    const { judge, store } = this.options;
    const isDone = judge && this.spec.tuning === 'tuned';
    const search = await this.refine(isDone ? this.starts[0].dimensions : await this.searchFromStarts(), !isDone);
    // A run that fails must not cost the design.
    if (judge)
      await this.verify(search, judge.solve, judge.runs).catch((error) => {
        if (!(error instanceof DesignError)) throw error;
        this.failure = error.message;
      });
    const { best } = search;
    remember(store, solidOf(best.layout), 'mom', best.setting.surround.level, await best.simulation());
    if (!this.forYield) return;
    this.estimate = await yieldOf(best, { store });
    if (this.estimate.yield >= ENOUGH_YIELD) this.looseEtch = await looseEtchOf(best);
  }

  async result(): Promise<Tuned | undefined> {
    if (!this.search) return undefined;
    const { best, problem } = this.search;
    const [{ dimensions }, held] = [best, withoutTuned(this.spec)];
    return {
      dimensions,
      moved: Object.keys(dimensions).filter((name) => !(name in held)),
      assessment: assess(this.spec, this.verdict ?? (await responseOf(best))),
      yield: this.estimate,
      looseEtch: this.looseEtch,
      failure: this.failure,
      binding: Object.entries(problem.slacks(dimensions)).flatMap(([limit, slack]) => (slack < 0.01 ? [limit] : [])),
      interrupted: this.options.signal?.aborted ?? false,
    };
  }
}

export function checkedStarts(spec: Spec): Design[] {
  const design = designOnService(spec, checkLayout);
  const [violation] = checkLayout(design);
  if (violation)
    throw new DesignError(
      `tuning must start from a board that passes its checks. Mend this first: ${describeViolation(violation)}`,
    );
  return startsOf(design);
}

/** Moves a spec's unpinned dimensions until as many boards as can be meet its targets. Once stopped, it gives its best so far. */
export async function tune(
  spec: Spec,
  options: TuneOptions,
  starts: readonly Design[] = checkedStarts(spec),
): Promise<Tuned> {
  const tuner = new Tuner(starts, options);
  try {
    await tuner.run();
  } catch (error) {
    if (!options.signal?.aborted) throw error;
  }
  const result = await tuner.result();
  if (!result) throw options.signal?.reason;
  return result;
}
