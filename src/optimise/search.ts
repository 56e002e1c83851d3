import { checkLayout } from '../build/review.js';
import { boardResponse } from '../design/assess.js';
import { type Design, designOf, deviceOf, processFor } from '../design/design.js';
import { withoutTuned } from '../design/tuning.js';
import { framingOf } from '../devices/frame/framing.js';
import { sizeSlacks } from '../devices/frame/size.js';
import { lazily } from '../devices/per-stack.js';
import { DesignError, unlessRefused } from '../errors.js';
import type { Core, SizeMm } from '../layout/core.js';
import { toMm } from '../layout/geometry.js';
import { CHEAP_SIDE_MM } from '../layout/panel.js';
import type { Response } from '../network/goals.js';
import { drillSize } from '../parts/process.js';
import type { Dimensions } from '../parts/sizer.js';
import { withBestValues } from './chips.js';
import { cornersAlong, harmfulDirections } from './corners.js';
import { LinearModel, type Origin, reaches } from './linear-model.js';
import { samplesOf } from './objective.js';
import { type Aim, bestStep, costOf, findShifts, IN_PLACE, type Problem } from './step.js';

const ROUNDS = 30;
/** Past this a result is worth a second search. */
export const POOR_COST = 5;
/** In standard deviations: a design whose corners pass there loses a few boards in a hundred. */
const CORNER_RADIUS = 2.2;

/** Tuning hardly takes a board that is smaller than this out of the cheapest size, and need not watch it. */
const NEAR_CHEAP_MM = 70;

/** The spec's own limit. Without one, a board that starts within the cheapest size stays so. */
function sizeLimitOf({ spec: { board }, layout }: Design): SizeMm | undefined {
  const { x1, y1 } = layout.parts[0].outline;
  const longestMm = toMm(Math.max(x1, y1));
  const isNear = !board.lengthMm && !board.widthMm && longestMm > NEAR_CHEAP_MM && longestMm <= CHEAP_SIDE_MM;
  return board.largestMm ?? (isNear ? [CHEAP_SIDE_MM, CHEAP_SIDE_MM] : undefined);
}

export function problemOf(design: Design): Problem {
  const { spec, dimensions, layout } = design;
  const [device, process, held] = [deviceOf(spec), processFor(spec), withoutTuned(spec)];
  const limitMm = sizeLimitOf(design);
  const ports = layout.ports.map(({ number, impedanceOhm }) => ({ node: `P${number}`, impedanceOhm }));
  const coreAt = (own: Dimensions): Core => device.core(spec, process, own);
  const first = lazily(() => {
    const core = coreAt(dimensions);
    return { core, slacksOf: sizeSlacks(framingOf(spec, ports), core, limitMm as SizeMm) };
  });
  // What cannot be drawn breaks one of the device's own limits, which then leads the search back.
  const sizeRoom = (own: Dimensions): Readonly<Record<string, number>> =>
    unlessRefused(() => first().slacksOf(coreAt(own))) ?? first().slacksOf(first().core);
  return {
    names: Object.keys(dimensions).filter((name) => !(name in held) && device.movable(name, dimensions, spec)),
    samples: samplesOf(device.goals(spec)),
    slacks: (own) => ({ ...device.slacks(spec, process, own), ...(limitMm && sizeRoom(own)) }),
  };
}

/** By the way that `build` takes, so that no tuned spec can be one that it refuses. */
export function soundDesign({ spec, synthesis }: Design, dimensions: Dimensions): Design | undefined {
  const design = unlessRefused(() => designOf({ ...spec, dimensions }, synthesis));
  return design && checkLayout(design).length === 0 ? design : undefined;
}

const isDrill = (name: string): boolean => name.endsWith('_drill');

/** Drills come in steps. The nearest may outgrow its pad, and the next smaller cannot. */
export function withStockDrills(design: Design, dimensions: Dimensions): Dimensions {
  const drills = problemOf({ ...design, dimensions }).names.filter(isDrill);
  const [nearest, smaller] = [0.025, 0.0499].map((offsetMm) => ({
    ...dimensions,
    ...Object.fromEntries(
      drills.map((name) => [name, drillSize(processFor(design.spec), dimensions[name] - offsetMm)]),
    ),
  }));
  return soundDesign(design, nearest) ? nearest : smaller;
}

export async function responseOf(model: LinearModel): Promise<Response> {
  const { network, model: name } = await model.simulation();
  return boardResponse(model.setting.spec, model.layout, network, name);
}

/** Small steps from one design, on one mesh level. */
export class Search {
  problem: Problem;
  /** How many models it has solved, counting what their slopes take. */
  solves = 0;

  constructor(
    readonly design: Design,
    /** The best design so far. */
    public best: LinearModel,
    private readonly tell: (line: string) => void,
  ) {
    this.problem = problemOf(design);
  }

  cost(model = this.best, aim = IN_PLACE): Promise<number> {
    return costOf(model, this.problem, aim);
  }

  /** The model of a candidate, unless it cannot be drawn or breaks a rule. */
  async attempt(dimensions: Dimensions, origin?: Origin): Promise<LinearModel | undefined> {
    const [{ setting }, design] = [this.best, soundDesign(this.design, dimensions)];
    if (!design) return undefined;
    this.solves++;
    try {
      // A verdict needs the very mesh that `simulate` makes.
      const follows = setting.surround.level === 'draft' && origin && reaches(setting, origin, dimensions);
      return await LinearModel.of(setting, dimensions, design.layout, follows ? origin : undefined);
    } catch (error) {
      if (error instanceof DesignError) return undefined;
      throw error;
    }
  }

  /** Exchanges bought parts for those that suit the copper best. Returns whether any changed. */
  async chooseParts(): Promise<boolean> {
    // While printed parts are still to be moved, a miss is no reason to leave the circuit's values.
    const dimensions = await withBestValues(this.best, this.best.setting.surround.level !== 'draft');
    if (dimensions === this.best.dimensions) return false;
    this.best = this.best.withPartsOf(dimensions);
    this.tell(`${this.best.setting.surround.level}: other parts bought, cost ${(await this.cost()).toPrecision(3)}`);
    return true;
  }

  /** A mesh that has been moved far can flatter a design. */
  private async remesh(): Promise<void> {
    const { setting, dimensions, origin } = this.best;
    if (origin.dimensions !== dimensions) this.best = await LinearModel.of(setting, dimensions);
  }

  /** Trust-region steps toward the targets, while the bands are drawn into place. */
  async descend(rounds: number, shifts: readonly number[] = []): Promise<void> {
    const { problem } = this;
    let aim: Aim = { ...IN_PLACE, shifts, pull: 8 };
    let [model, least, radius, idle] = [this.best, await this.cost(), 0.12, 0];
    for (let round = 1; round <= rounds && idle < 4 && radius > 0.008 && least > 0.1; round++) {
      const cost = await this.cost(model, aim);
      const step = await bestStep(model, problem, radius, aim);
      if (aim.shifts.length === 0 && step.left > 0.98) break;
      const next = await this.attempt(step.dimensions, model.origin);
      const reached = next ? await this.cost(next, { ...aim, shifts: step.shifts }) : Infinity;
      // A new mesh shifts the cost a little by itself, which is no fault of the step.
      const remeshed = next !== undefined && next.origin !== model.origin;
      const accepted = reached < cost + (remeshed ? 0.3 * cost + 1.5 : 0);
      const gain = (1 - reached / cost) / Math.max(1 - step.left, 1e-9);
      radius = gain > 0.5 ? Math.min(0.2, 1.5 * radius) : gain > 0.15 ? radius : (accepted ? 0.75 : 0.5) * radius;
      if (next && accepted) {
        [model, aim] = [next, { ...aim, shifts: step.shifts }];
        this.solves++;
      } else if (remeshed && model.origin.dimensions !== model.dimensions) {
        // The old mesh has drifted too far to judge a step by.
        [model, least] = [await LinearModel.of(model.setting, model.dimensions), Infinity];
      }
      const [now, before] = [await this.cost(model), least];
      if (now < least) [least, this.best] = [now, model];
      const off = Math.max(0, ...aim.shifts.map(Math.abs));
      this.tell(
        `${model.setting.surround.level} ${round}: cost ${now.toPrecision(3)}${off ? `, bands up to ${(100 * off).toFixed(1)} % off` : ''}`,
      );
      idle = off === 0 && least > 0.96 * before ? idle + 1 : 0;
      // The pull tightens as the steps stop paying, and the search then has room again.
      if (off > 0 && reached > 0.7 * cost) [radius, aim] = [Math.max(radius, 0.05), { ...aim, pull: 2 * aim.pull }];
      if (off < 0.002 || aim.pull > 2000) aim = IN_PLACE;
    }
    await this.remesh();
  }

  /** Drawing the bands into place can lead to a dead end that a direct search avoids, so a poor result gets both. */
  async run(): Promise<void> {
    if (this.problem.names.length === 0) return;
    const start = this.best;
    const shifts = await findShifts(start, this.problem);
    await this.descend(ROUNDS, shifts);
    const [first, cost] = [this.best, await this.cost()];
    if (cost < 3 * POOR_COST || shifts.length === 0) return;
    this.best = start;
    let reached = Infinity;
    try {
      await this.descend(ROUNDS);
      reached = await this.cost();
    } finally {
      if (reached >= cost) this.best = first;
    }
  }

  /** The boards on which the best design is likeliest to miss. */
  async corners(): Promise<Aim> {
    await this.best.differentiate([...this.problem.names, ...this.best.causeNames]);
    const corners = cornersAlong(await harmfulDirections(this.best, this.problem.samples), CORNER_RADIUS);
    return { ...IN_PLACE, corners };
  }

  /** Steps that bring those boards inside the targets too. `enough` is the share of the cost that a step must promise to leave. */
  async centre(rounds: number, enough: number, given?: Aim): Promise<void> {
    const { problem } = this;
    let [radius, idle] = [0.1, 0];
    for (let round = 1; round <= rounds && idle < 3 && radius > 0.006 && problem.names.length > 0; round++) {
      const [model, aim] = [this.best, given ?? (await this.corners())];
      const cost = await this.cost(model, aim);
      if (cost < 0.3) break;
      const step = await bestStep(model, problem, radius, aim);
      if (step.left > enough) break;
      const next = await this.attempt(step.dimensions, model.origin);
      await next?.differentiate([...problem.names, ...next.causeNames]);
      this.solves += 2;
      const reached = next ? await this.cost(next, aim) : Infinity;
      const isNoise = next?.origin !== model.origin && model.setting.surround.level === 'draft' && reached < 1.3 * cost;
      const gain = (1 - reached / cost) / (1 - step.left);
      radius *= gain > 0.5 ? Math.min(1.6, 0.25 / radius) : gain > 0.15 ? 1 : 0.5;
      if (next && (reached < cost || isNoise)) this.best = next;
      idle = reached > 0.95 * cost ? idle + 1 : 0;
      const left = this.best === next ? reached : cost;
      this.tell(
        `${model.setting.surround.level} ${round}: cost ${left.toPrecision(3)} with ${aim.corners.length} corners`,
      );
    }
  }

  holdDrills(): void {
    this.problem = { ...this.problem, names: this.problem.names.filter((name) => !isDrill(name)) };
  }
}
