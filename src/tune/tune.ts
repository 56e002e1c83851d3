import { checkLayout } from '../build/build.js';
import { describeViolation } from '../checks/violation.js';
import { type Design, designOf, deviceOf, layoutOf, processFor } from '../design.js';
import { DesignError } from '../errors.js';
import { solidOf } from '../layout/solid.js';
import { drillSize } from '../parts/process.js';
import { type Assessment, aimedHz, assess, boardResponse, sweepHz } from '../response/assess.js';
import { type Response, sample } from '../response/goals.js';
import { portDelays } from '../response/port-calibration.js';
import type { SolveOptions, Solver } from '../response/solver.js';
import { type Engine, type MeshLevel, modelName, remember, type Store } from '../response/store.js';
import { greensOf } from '../solver/project.js';
import { chebyshevHz, lineSolver, meshFor, solveByMoments, TooLarge } from '../solver/simulate.js';
import type { Dimensions, Spec, Sweep } from '../spec/spec.js';
import { withoutTuned } from '../spec/tuning.js';
import { LinearModel } from './linear-model.js';
import type { MovingMesh, Setting } from './moving-mesh.js';
import { sampleResiduals, samplesOf, squared } from './objective.js';
import { bestStep, type Displacement, draftCost, findShifts, IN_PLACE, type Problem } from './step.js';

export interface TuneOptions {
  readonly store: Store;
  /** The independent solver, and the most runs that it may take. */
  readonly judge?: { readonly solve: Solver; readonly runs: number };
  readonly signal?: AbortSignal;
  tell(line: string): void;
}

export interface Tuned {
  readonly dimensions: Dimensions;
  /** Every dimension that the spec itself does not pin. */
  readonly moved: readonly string[];
  readonly assessment: Assessment;
  /** The limits that the result stands against. */
  readonly binding: readonly string[];
  readonly interrupted: boolean;
}

const DRAFT_ROUNDS = 30;
const POOR_COST = 5;
const NORMAL_ROUNDS = 4;

class Tuner {
  private problem: Problem;
  private model: LinearModel;
  /** The best design so far, by the finest model that has judged any. */
  private best: { dimensions: Dimensions; response: () => Response };
  private readonly moved: string[];

  constructor(
    private readonly design: Design,
    private readonly setting: Setting,
    private readonly sweep: Sweep,
    private readonly options: TuneOptions,
  ) {
    const { spec, dimensions } = design;
    const [device, process] = [deviceOf(spec), processFor(spec)];
    this.moved = Object.keys(dimensions).filter((name) => !(name in withoutTuned(spec)));
    this.problem = {
      names: this.moved.filter((name) => device.movable(name, dimensions, spec)),
      samples: samplesOf(device.goals(spec)),
      band: setting.band,
      slacks: (own) => device.slacks(spec, process, own),
    };
    this.model = new LinearModel(setting, dimensions);
    this.best = this.byDraft(this.model);
  }

  private byDraft(model: LinearModel): Tuner['best'] {
    const frequenciesHz = sweepHz(this.sweep);
    const impedancesOhm = model.layout.ports.map((port) => port.impedanceOhm);
    const network = (): Response['network'] =>
      model.predict(({ scattering }) => ({ frequenciesHz, s: frequenciesHz.map(scattering), impedancesOhm }));
    return {
      dimensions: model.dimensions,
      response: () => boardResponse(this.design.spec, model.layout, network(), modelName('mom', 'draft')),
    };
  }

  /** The model of a candidate, unless it cannot be drawn or breaks a rule. */
  private attempt(dimensions: Dimensions, mesh?: MovingMesh): LinearModel | undefined {
    try {
      const layout = this.setting.layoutFor(dimensions);
      return checkLayout({ ...this.design, dimensions, layout }).length === 0
        ? new LinearModel(this.setting, dimensions, layout, mesh?.reaches(dimensions) ? mesh : undefined)
        : undefined;
    } catch (error) {
      if (error instanceof DesignError) return undefined;
      throw error;
    }
  }

  /** Trust-region steps on the draft mesh, while the bands are drawn into place. */
  async search(rounds: number, shifts: readonly number[] = []): Promise<number> {
    const { problem, options } = this;
    let displacement: Displacement = { shifts, pull: 8 };
    let [radius, least, idle] = [0.12, draftCost(this.model, problem, IN_PLACE), 0];
    for (let round = 1; round <= rounds && idle < 6 && radius > 0.008 && least > 0.1; round++) {
      await this.model.differentiate(problem.names);
      const cost = draftCost(this.model, problem, displacement);
      const step = bestStep(this.model, problem, radius, displacement);
      const next = this.attempt(step.dimensions, this.model.mesh);
      const reached = next ? draftCost(next, problem, { ...displacement, shifts: step.shifts }) : Infinity;
      // A new mesh shifts the cost a little by itself, which is no fault of the step.
      const remeshed = next !== undefined && next.mesh !== this.model.mesh;
      const noise = remeshed ? 0.3 * cost + 1.5 : 0;
      const gain = (cost - reached) / Math.max(cost - step.predicted, 1e-9);
      radius =
        gain > 0.5
          ? Math.min(0.2, 1.5 * radius)
          : gain > 0.15
            ? radius
            : reached < cost + noise
              ? 0.75 * radius
              : 0.5 * radius;
      if (next && reached < cost + noise) [this.model, displacement] = [next, { ...displacement, shifts: step.shifts }];
      else if (remeshed && this.model.mesh.origin !== this.model.dimensions) {
        // The old mesh has drifted too far to judge a step by.
        [this.model, least] = [new LinearModel(this.setting, this.model.dimensions), Infinity];
      }
      const inPlace = draftCost(this.model, problem, IN_PLACE);
      const before = least;
      if (inPlace < least) [least, this.best] = [inPlace, this.byDraft(this.model)];
      const off = Math.max(0, ...displacement.shifts.map(Math.abs));
      options.tell(
        `draft ${round}: cost ${inPlace.toPrecision(3)}${off ? `, bands up to ${(100 * off).toFixed(1)} % off` : ''}`,
      );
      idle = off === 0 && least > 0.98 * before ? idle + 1 : 0;
      // The pull tightens as the steps stop paying, and the search then has room again.
      if (off > 0 && reached > 0.7 * cost)
        [radius, displacement] = [Math.max(radius, 0.05), { ...displacement, pull: 2 * displacement.pull }];
      if (off < 0.002 || displacement.pull > 2000) displacement = IN_PLACE;
    }
    this.model = new LinearModel(this.setting, this.best.dimensions);
    return least;
  }

  /** Drawing the bands into place can lead to a dead end that a direct search avoids, so a poor result gets both. */
  private async searchBothWays(): Promise<void> {
    const start = this.model;
    const shifts = findShifts(start, this.problem);
    const cost = await this.search(DRAFT_ROUNDS, shifts);
    if (cost < POOR_COST || shifts.length === 0) return;
    const first = [this.model, this.best] as const;
    [this.model, this.best] = [start, this.byDraft(start)];
    let second = Infinity;
    try {
      second = await this.search(DRAFT_ROUNDS);
    } finally {
      if (second >= cost) [this.model, this.best] = first;
    }
  }

  /** Drills come in steps, so each takes its nearest and moves no more. Returns whether any was free. */
  fixDrills(): boolean {
    const drills = this.problem.names.filter((name) => name.endsWith('_drill'));
    if (drills.length === 0) return false;
    const rounded = (offsetMm: number): Dimensions => ({
      ...this.model.dimensions,
      ...Object.fromEntries(
        drills.map((name) => [name, drillSize(processFor(this.design.spec), this.model.dimensions[name] - offsetMm)]),
      ),
    });
    this.problem = { ...this.problem, names: this.problem.names.filter((name) => !drills.includes(name)) };
    this.model = this.attempt(rounded(0.025)) ?? new LinearModel(this.setting, rounded(0.0499));
    this.best = this.byDraft(this.model);
    return true;
  }

  /** Steps by the draft model, corrected to a finer solver, until that one is satisfied or its runs are spent. */
  async refine(engine: Engine, solve: Solver, runs: number): Promise<void> {
    const { design, problem, options, sweep } = this;
    const mesh: MeshLevel = 'normal';
    const solveOptions: SolveOptions = {
      mesh,
      store: options.store,
      firstPortOnly: true,
      currentsAtHz: aimedHz(design.spec),
      signal: options.signal,
      tell: engine === 'mom' ? undefined : options.tell,
    };
    let [next, radius]: [LinearModel | undefined, number] = [this.model, 0.06];
    let leader: { response: Response; cost: number; met: boolean } | undefined;
    for (let run = 1; next; run++) {
      const solid = solidOf(next.layout);
      const simulation = await solve(solid, sweep, solveOptions);
      remember(options.store, solid, engine, mesh, simulation);
      const response = boardResponse(design.spec, next.layout, simulation.network, simulation.model);
      const cost = squared(
        problem.samples.flatMap((each) =>
          sampleResiduals(each, sample(response, each.hz), response.feedLagRad?.(each.hz) ?? 0),
        ),
      );
      const { targets, met } = assess(design.spec, response);
      options.tell(
        `${simulation.model}, run ${run}: cost ${cost.toPrecision(3)}, ${targets.filter((target) => target.met).length} of ${targets.length} targets met`,
      );
      if (!leader || (met === leader.met ? cost < leader.cost : met)) {
        [leader, this.model, this.best] = [
          { response, cost, met },
          next,
          { dimensions: next.dimensions, response: () => response },
        ];
      } else radius *= 0.5;
      if (run === runs || problem.names.length === 0 || (leader.met && (engine !== 'mom' || run > 1))) return;
      await this.model.differentiate(problem.names);
      for (next = undefined; !next && radius > 0.004; radius *= next ? 1 : 0.5) {
        const step = bestStep(this.model, problem, radius, IN_PLACE, leader.response.network);
        if (step.predicted > 0.93 * leader.cost) return;
        next = this.attempt(step.dimensions);
      }
    }
  }

  async run(): Promise<void> {
    const { judge } = this.options;
    // A design that is already tuned needs only the finer stages.
    if (this.problem.names.length > 0 && this.design.spec.tuning !== 'tuned') await this.searchBothWays();
    if (this.fixDrills() && this.design.spec.tuning !== 'tuned') await this.search(6);
    try {
      if (!(judge && this.design.spec.tuning === 'tuned')) await this.refine('mom', solveByMoments, NORMAL_ROUNDS);
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      this.options.tell('The normal mesh is too large, so that stage is left out.');
    }
    if (judge) await this.refine('openems', judge.solve, judge.runs);
  }

  result(interrupted: boolean): Tuned {
    const { dimensions, response } = this.best;
    const binding = Object.entries(this.problem.slacks(dimensions)).flatMap(([limit, slack]) =>
      slack < 0.01 ? [limit] : [],
    );
    return { dimensions, moved: this.moved, assessment: assess(this.design.spec, response()), binding, interrupted };
  }
}

/** Moves a spec's unpinned dimensions until the board meets its targets, or no longer gains. */
export async function tune(spec: Spec, options: TuneOptions): Promise<Tuned> {
  const design = designOf(spec);
  const [violation] = checkLayout(design);
  if (violation)
    throw new DesignError(
      `tuning must start from a board that passes its checks. Mend this first: ${describeViolation(violation)}`,
    );
  const aimed = aimedHz(spec);
  const highest = aimed[aimed.length - 1];
  const sweep = {
    fromHz: Math.min(spec.sweep.fromHz, 0.99 * aimed[0]),
    toHz: Math.max(spec.sweep.toHz, 1.01 * highest),
    points: Math.max(301, spec.sweep.points),
  };
  const solid = solidOf(design.layout);
  // This refuses a board that is too large before any long work.
  meshFor(solid, 'draft', sweep.toHz);
  const setting: Setting = {
    spec,
    band: sweep,
    // Each full-wave frequency costs as much as the static problem, and the finer stages correct what few leave out.
    greens: greensOf(
      solid,
      chebyshevHz({ fromHz: 0.99 * aimed[0], toHz: highest }, Math.min(4, Math.ceil(highest / aimed[0] / 2.3) + 1)),
    ),
    portDelaysSeconds: await portDelays(solid, sweep.toHz, lineSolver('draft', sweep.toHz)),
    layoutFor: (dimensions) => layoutOf(spec, design.synthesis, dimensions),
    signal: options.signal,
  };
  const tuner = new Tuner(design, setting, sweep, options);
  try {
    await tuner.run();
  } catch (error) {
    if (!options.signal?.aborted) throw error;
  }
  return tuner.result(options.signal?.aborted ?? false);
}
