import { aimedHz } from '../design/assess.js';
import { deviceOf } from '../design/design.js';
import type { Spec } from '../devices/spec.js';
import type { Pause } from '../engines/mom/machine/pause.js';
import type { MovingMesh, Values } from '../engines/mom/mesh/moving-mesh.js';
import { MovingModel, movingMesh } from '../engines/mom/reduced/moving-model.js';
import type { Change, ParametricModel } from '../engines/mom/reduced/parametric-model.js';
import type { Simulation } from '../engines/store.js';
import { unlessRefused } from '../errors.js';
import type { Layout } from '../layout/layout.js';
import { sum } from '../math/arrays.js';
import { TWO_PI } from '../math/constants.js';
import { feedLag } from '../parts/feeds.js';
import type { Dimensions } from '../parts/sizer.js';
import { allCausesOf, drawnProcess, isOfCopper } from '../process/causes.js';
import { solidOf } from '../process/solid.js';
import type { Setting } from './setting.js';

/** The board as a function of a change in some values: mm of a dimension, or standard deviations of an error. */
export interface Prediction {
  readonly parametric: ParametricModel;
  feedLagRad(hz: number, changes?: readonly number[]): number;
  readonly pause: Pause;
}

/** Small dimensions must be able to move by more than a share of themselves. */
export const scaleMm = (dimensions: Dimensions, name: string): number =>
  /_(shift|skew)$/.test(name) ? 1 : dimensions[name] + 0.25;

const NUDGE_MM = 0.002;

/** A design whose mesh and feeds are followed to other dimensions. */
export interface Origin {
  readonly dimensions: Dimensions;
  readonly mesh: MovingMesh;
  feedLagRad(hz: number): number;
  /** By value, the change in the feeds' phase for each unit, as a share of it. It is found with the mesh's nudge. */
  readonly feedSlopes: ReadonlyMap<string, number>;
}

/** Neither a bought value nor the solver's error moves any copper. */
const valuesOf = ({ spec, causes }: Setting, dimensions: Dimensions): Values =>
  Object.fromEntries([
    ...Object.entries(dimensions).filter(([name]) => !deviceOf(spec).dimensions[name].unit),
    ...causes.filter(isOfCopper).map(({ name }) => [name, 0]),
  ]);

/** Whether a mesh is still sound at other dimensions. */
export const reaches = (setting: Setting, { mesh }: Origin, dimensions: Dimensions): boolean =>
  mesh.reaches(valuesOf(setting, dimensions));

async function originOf(setting: Setting, dimensions: Dimensions, layout: Layout): Promise<Origin> {
  const { spec, surround, causes } = setting;
  const [{ toHz }, feedLagRad, feedSlopes] = [surround.sweep, feedLag(spec, layout), new Map<string, number>()];
  const redrawn = (name: string): [Layout, number] => {
    const nudged = (mm: number): Layout => setting.layoutFor({ ...dimensions, [name]: dimensions[name] + mm });
    // The outline grows in whole millimetres and vias come in whole numbers, and a nudge must not cross such a step,
    // nor board.largest.
    const form = ({ parts, holes }: Layout): string => JSON.stringify([parts[0].outline, holes.length]);
    const ahead = unlessRefused(() => nudged(NUDGE_MM));
    return ahead && form(ahead) === form(layout) ? [ahead, NUDGE_MM] : [nudged(-NUDGE_MM), -NUDGE_MM];
  };
  const remade = (name: string): [Layout, number] => {
    const draw = causes.map((cause) => Number(cause.name === name));
    return [{ ...layout, process: drawnProcess(layout.process, causes, draw) }, 1];
  };
  const mesh = await movingMesh(surround, valuesOf(setting, dimensions), solidOf(layout), (name) => {
    const [other, size] = name in dimensions ? redrawn(name) : remade(name);
    // Two pads have no feeds, and so no phase.
    feedSlopes.set(name, (feedLag(spec, other)(toHz) / feedLagRad(toHz) - 1) / size || 0);
    return { solid: solidOf(other), size };
  });
  const lags = new Map<number, number>();
  const remembered = (hz: number): number => lags.get(hz) ?? (lags.set(hz, feedLagRad(hz)).get(hz) as number);
  return { dimensions, mesh, feedLagRad: remembered, feedSlopes };
}

/** Where a goal takes any plain delay in place of the feeds': that delay, as it follows each value. */
function fittedLag(
  spec: Spec,
  parametric: ParametricModel,
  names: readonly string[],
): Prediction['feedLagRad'] | undefined {
  const goal = deviceOf(spec)
    .goals(spec)
    .find(({ delaySeconds }) => delaySeconds);
  if (!goal) return undefined;
  const nudged = (moved: number): number => {
    parametric.move(names.map((_, p) => (p === moved ? NUDGE_MM : 0)));
    return goal.delaySeconds?.((hz) => parametric.scattering(hz)) as number;
  };
  const ahead = names.map((_, p) => nudged(p));
  const here = nudged(-1);
  return (hz, changes = []) =>
    TWO_PI * hz * changes.reduce((seconds, change, p) => seconds + (change * (ahead[p] - here)) / NUDGE_MM, here);
}

/** One design's S against its dimensions and its errors, with its feeds' phase. */
export class LinearModel {
  private swept?: Promise<Simulation>;

  private constructor(
    readonly setting: Setting,
    readonly dimensions: Dimensions,
    readonly layout: Layout,
    readonly origin: Origin,
    private readonly moving: MovingModel,
  ) {}

  static async of(
    setting: Setting,
    dimensions: Dimensions,
    layout = setting.layoutFor(dimensions),
    near?: Origin,
  ): Promise<LinearModel> {
    const origin = near ?? (await originOf(setting, dimensions, layout));
    const moving = await MovingModel.of(setting.surround, origin.mesh, valuesOf(setting, dimensions));
    return new LinearModel(setting, dimensions, layout, origin, moving).withPartsOf(dimensions, layout);
  }

  /** The same copper, with other bought values. It needs no solve. */
  withPartsOf(dimensions: Dimensions, layout = this.setting.layoutFor(dimensions)): LinearModel {
    if (!layout.chips) return this;
    const setting = { ...this.setting, causes: allCausesOf(layout) };
    const origin = this.origin.dimensions === this.dimensions ? { ...this.origin, dimensions } : this.origin;
    return new LinearModel(setting, dimensions, layout, origin, this.moving.withLoads(solidOf(layout).films ?? []));
  }

  withGapsOpen: MovingModel['withGapsOpen'] = (use) => this.moving.withGapsOpen(use);

  /** What one deviation changes, for an error that moves no copper and so needs no derivative of the mesh. */
  private directChange(name: string): Change | undefined {
    const cause = this.setting.causes.find((own) => own.name === name);
    if (cause?.key === 'chip') return { load: cause.chip, share: cause.sigma };
    return cause?.key === 'model' ? { frequencyShare: cause.sigma } : undefined;
  }

  get unknowns(): number {
    return this.moving.unknowns;
  }

  get causeNames(): string[] {
    return this.setting.causes.map(({ name }) => name);
  }

  /** Worth calling first with every name that will be needed, since they share their work. */
  differentiate(names: readonly string[]): Promise<void> {
    return this.moving.differentiate(names.filter((name) => !this.directChange(name)));
  }

  /** Changes are then given in the order of `names`. */
  async explore<T>(names: readonly string[], use: (prediction: Prediction) => T | Promise<T>): Promise<T> {
    const { dimensions, origin } = this;
    await this.differentiate(names);
    const slope = (name: string): number => origin.feedSlopes.get(name) ?? 0;
    const here =
      1 + sum(Object.keys(dimensions).map((name) => slope(name) * (dimensions[name] - origin.dimensions[name])));
    const slopes = names.map(slope);
    const values = names.map((name) => this.directChange(name) ?? name);
    const modelError = this.setting.causes.find(({ key }) => key === 'model');
    const modelAt = modelError ? names.indexOf(modelError.name) : -1;
    // The feeds are copper too, so the solver's error moves them, with their dispersion.
    const movedLagRad = (hz: number, deviations = 0): number => {
      const nominal = origin.feedLagRad(hz);
      if (!modelError || deviations === 0) return nominal;
      return nominal + deviations * (origin.feedLagRad(hz * (1 + modelError.sigma)) - nominal);
    };
    const feedLagRad: Prediction['feedLagRad'] = (hz, changes = []) =>
      movedLagRad(hz, changes[modelAt]) * changes.reduce((share, change, p) => share + change * slopes[p], here);
    return this.moving.explore(values, this.setting.columns, (parametric, pause) =>
      use({ parametric, feedLagRad: fittedLag(this.setting.spec, parametric, names) ?? feedLagRad, pause }),
    );
  }

  simulation(): Promise<Simulation> {
    this.swept ??= this.moving.simulation(aimedHz(this.setting.spec));
    return this.swept;
  }
}
