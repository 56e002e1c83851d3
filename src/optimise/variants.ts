import { designOf } from '../design/design.js';
import type { Spec } from '../devices/spec.js';
import { minBy, range, sum } from '../math/arrays.js';
import type { Dimensions } from '../parts/sizer.js';
import { type Draw, drawText } from '../process/causes.js';
import { percent } from '../report/odds.js';
import { drawBoards, judgeBoards, meets } from './boards.js';
import { harmfulDirections } from './corners.js';
import { LinearModel } from './linear-model.js';
import { Search } from './search.js';
import { settingOf } from './setting.js';
import { type Aim, bestStep, IN_PLACE } from './step.js';
import { intervalOf, SAMPLES, yieldModel } from './yield.js';

export interface Variant {
  readonly dimensions: Dimensions;
  /** The errors that it is centred for, in words; empty for the spec's own design. */
  readonly centredFor: string;
  /** The share of panels on which it meets every target. */
  readonly yield: number;
}

export interface Variants {
  readonly model: string;
  readonly samples: number;
  /** The share of panels on which at least one board meets every target. */
  readonly yield: number;
  readonly interval: readonly [number, number];
  /** The spec's own design first. */
  readonly boards: readonly Variant[];
}

/** Panels to choose by. The chance is then stated on others, so that the choice cannot flatter it. */
const CHOOSING = 500;
/** One more board must win this share of panels. */
const WORTHWHILE = 0.004;
/** The lost panels are parted in these numbers of ways, and each of the largest parts proposes a design. */
const PARTINGS = [2, 4];
const CORNERS = 6;
const STEP_RADIUS = 0.1;

const dot = (a: Draw, b: Draw): number => sum(a.map((value, k) => value * b[k]));
const apart = (a: Draw, b: Draw): number => sum(a.map((value, k) => (value - b[k]) ** 2));

const mean = (points: readonly Draw[]): Draw =>
  points[0].map((_, k) => sum(points.map((point) => point[k])) / points.length);

/** Lloyd's clusters of the points, the largest first. */
function clusters(points: readonly Draw[], count: number): Draw[][] {
  let centres = [points[0]];
  while (centres.length < Math.min(count, points.length))
    centres.push(minBy(points, (point) => -Math.min(...centres.map((centre) => apart(point, centre)))));
  let groups: Draw[][] = [];
  for (let round = 0; round < 20; round++) {
    const owners = points.map((point) => minBy(centres, (centre) => apart(point, centre)));
    groups = centres.map((centre) => points.filter((_, k) => owners[k] === centre)).filter(({ length }) => length > 0);
    groups.sort((a, b) => b.length - a.length);
    centres = groups.map(mean);
  }
  return groups;
}

/** Aims for the boards that are lost, by their parts along the harmful directions. */
function aimsFor(lost: readonly Draw[], directions: readonly Draw[]): Aim[] {
  const points = lost.map((draw) =>
    draw.map((_, e) => sum(directions.map((direction) => dot(direction, draw) * direction[e]))),
  );
  return PARTINGS.flatMap((count) => clusters(points, count).slice(0, 3)).map((group) => ({
    ...IN_PLACE,
    centre: mean(group),
    corners: clusters(group, CORNERS).map(mean),
  }));
}

interface Judged {
  readonly model: LinearModel;
  readonly centre?: Draw;
  /** For each panel that is chosen by. */
  readonly passes: readonly boolean[];
}

export interface VariantOptions {
  /** The most. */
  readonly boards: number;
  /** Whether one more than `count` is worth its room, where those have this chance. */
  mayAdd?(count: number, chance: number): boolean;
  readonly signal?: AbortSignal;
  tell(line: string): void;
}

/** A few designs, each centred for another part of the spread. It stops early where more would gain nothing. */
export async function chooseVariants(spec: Spec, options: VariantOptions): Promise<Variants> {
  const design = designOf(spec);
  const first = await LinearModel.of(await settingOf(design, 'normal', options.signal), design.dimensions);
  const { causes } = first.setting;
  const choosing = drawBoards(CHOOSING, causes, 1);
  const judged = async (model: LinearModel, centre?: Draw): Promise<Judged> => ({
    model,
    centre,
    passes: (await judgeBoards(model, choosing)).map(meets),
  });
  const search = new Search(design, first, () => {});
  search.holdDrills();
  const { problem } = search;
  await first.differentiate([...problem.names, ...first.causeNames]);
  const [directions, chosen] = [await harmfulDirections(first, problem.samples), [await judged(first)]];

  while (chosen.length < options.boards && directions.length > 0 && problem.names.length > 0) {
    const lost = range(CHOOSING).filter((b) => !chosen.some(({ passes }) => passes[b]));
    options.tell(`${chosen.length} on the panel: ${percent(1 - lost.length / CHOOSING)} of panels have a good one`);
    if (lost.length < WORTHWHILE * CHOOSING) break;
    if (options.mayAdd?.(chosen.length, 1 - lost.length / CHOOSING) === false) break;
    const draws = lost.map((b) => choosing[b]);
    const proposals: { aim: Aim; dimensions: Dimensions; won: number }[] = [];
    for (const aim of aimsFor(draws, directions)) {
      const { dimensions } = await bestStep(first, problem, STEP_RADIUS, aim);
      const stepMm = Object.fromEntries(problem.names.map((name) => [name, dimensions[name] - first.dimensions[name]]));
      proposals.push({ aim, dimensions, won: (await judgeBoards(first, draws, stepMm)).filter(meets).length });
    }
    const { aim, dimensions, won } = minBy(proposals, (proposal) => -proposal.won);
    const wins = ({ passes }: Judged): number => lost.filter((b) => passes[b]).length;
    search.best = (await search.attempt(dimensions)) ?? first;
    await search.best.differentiate([...problem.names, ...first.causeNames]);
    let next = await judged(search.best, aim.centre);
    // The first model is less sure so far away.
    if (wins(next) < 0.85 * won) {
      await search.centre(1, 0.9, aim);
      next = minBy([next, await judged(search.best, aim.centre)], (own) => -wins(own));
    }
    if (wins(next) < WORTHWHILE * CHOOSING) break;
    chosen.push(next);
  }

  const [draws, passes]: [Draw[], boolean[][]] = [drawBoards(SAMPLES, causes), []];
  for (const { model } of chosen) passes.push((await judgeBoards(model, draws)).map(meets));
  const passed = draws.filter((_, b) => passes.some((own) => own[b])).length;
  return {
    model: yieldModel(first),
    samples: SAMPLES,
    yield: passed / SAMPLES,
    interval: intervalOf(passed, SAMPLES),
    boards: chosen.map(({ model, centre }, k) => ({
      dimensions: model.dimensions,
      centredFor: centre ? drawText(causes, centre) : '',
      yield: passes[k].filter(Boolean).length / SAMPLES,
    })),
  };
}
