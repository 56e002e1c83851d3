// Strips with a netlist's response, for when its own values do not print.
import { analyser } from '../../circuit/analyse.js';
import type { DcPath } from '../../circuit/dc.js';
import type { Edges, Filter } from '../../circuit/filter.js';
import { linspace, logspace } from '../../math/arrays.js';
import { abs, decibels } from '../../math/complex.js';
import type { Band } from '../../network/band.js';
import { judge, type Verdict, verdictCells } from '../../network/goals.js';
import type { Dimensions } from '../../parts/sizer.js';
import type { Bench } from '../strips/bench.js';
import { coreOf } from '../strips/core.js';
import { fitted, type Misfit, modelOf } from '../strips/fit.js';
import { inTurn, type Ranked } from '../strips/in-turn.js';
import { brokenLimit, MOST_ORDER, type Strips, startsFor } from '../strips/index.js';
import { viaReflection, viaShare } from '../strips/via-errors.js';
import { angleOf, nearestFilters } from './as-filter.js';
import type { Ideal } from './features.js';
import { matchGoals, netlistGoals } from './goals.js';
import type { Targets } from './targets.js';

/** In |S21|. Strips that are further than this from the circuit are taken only if no others are nearer. */
const NEAR = 0.15;

/** The netlist's response, more closely about its edges, and the stop bands with 3 dB to spare. */
function following(ideal: Ideal, { fromHz, toHz }: Edges, { band, stop = [] }: Targets): Misfit {
  const beyondHz = 0.25 * (toHz - fromHz || 0.5 * toHz);
  const frequenciesHz = [...linspace(band.fromHz, band.toHz, 20), ...linspace(fromHz - beyondHz, toHz + beyondHz, 24)];
  const angles = frequenciesHz.map((hz) => angleOf(-decibels(ideal(hz)[1][0])));
  return (response) => [
    ...frequenciesHz.map((hz, k) => 5 * (angleOf(-decibels(response(hz)[1][0])) - angles[k])),
    ...stop.flatMap((own) =>
      logspace(own.fromHz, own.toHz, 8).map((hz) =>
        Math.log(Math.max(1, abs(response(hz)[1][0]) * 10 ** ((own.lossDb + 3) / 20))),
      ),
    ),
  ];
}

/** The same, with a cost on each reflection that is within 1 dB of its limit. */
function matching(misfit: Misfit, ideal: Ideal, targets: Targets): Misfit {
  const most = 10 ** (-(targets.returnLoss + 1) / 20);
  const frequenciesHz = matchGoals(ideal, targets).flatMap(({ band }) => linspace(band.fromHz, band.toHz, 5));
  return (response) => [
    ...misfit(response),
    ...frequenciesHz.map((hz) => 5 * Math.max(0, abs(response(hz)[0][0]) / most - 1)),
  ];
}

const responseOf = (bench: Bench, { shape, dimensions }: Strips): Ideal => analyser(modelOf(bench, shape, dimensions));

/** The smallest strips whose lossless line model meets the netlist's targets; or why each did not. */
export function stripsFor(
  bench: Bench,
  ideal: Ideal,
  edges: Edges,
  targets: Targets,
  pins: Dimensions,
  dc?: readonly DcPath[],
): Strips | string[] {
  const goals = netlistGoals(ideal, targets);
  const misfit = following(ideal, edges, targets);
  const firstMiss = (strips: Strips): Verdict | undefined => {
    const exact = responseOf(bench, strips);
    const network = { frequenciesHz: [targets.band.fromHz], s: [exact(targets.band.fromHz)], impedancesOhm: [] };
    return goals.map((goal) => judge(goal, { network, exact, model: '' })).find(({ met }) => !met);
  };
  const faults: string[] = [];
  function* ranked(filters: readonly Filter[]): Generator<Ranked[]> {
    for (const filter of filters)
      yield [...startsFor(bench, filter, { topHz: targets.band.toHz, pins, dc })].flatMap((own) => {
        if ('why' in own) {
          faults.push(`${own.shape.title}: ${own.why}`);
          return [];
        }
        const { yMm } = own.shape.body(bench, own.dimensions);
        const mindsVias = viaShare(viaReflection(bench, filter, own.shape), targets.returnLoss) > 1;
        return { ...own, tier: Number(mindsVias), cost: coreOf(bench, own).lengthMm * (yMm[1] - yMm[0]) };
      });
  }
  let nearest: { strips: Strips; by: number } | undefined;
  const filters = nearestFilters(ideal, targets.band, edges, bench.portOhm, MOST_ORDER);
  for (const { shape, dimensions: start } of inTurn(ranked(filters), () => !!nearest)) {
    let strips = { shape, dimensions: fitted(bench, shape, start, pins, [misfit]) };
    let missed = firstMiss(strips);
    // A match that is only just missed is cheaper to mend than another resonator is to add.
    if (missed?.target.startsWith('return loss') && (missed.value ?? 0) > targets.returnLoss - 3) {
      const matched = matching(misfit, ideal, targets);
      strips = { shape, dimensions: fitted(bench, shape, strips.dimensions, pins, [matched]) };
      missed = firstMiss(strips);
    }
    const broken = Object.keys(pins).length === 0 && brokenLimit(bench, strips);
    if (!missed && !broken) {
      const { by } = farthest(bench, strips, ideal, targets.band);
      if (by <= NEAR) return strips;
      if (!nearest || by < nearest.by) nearest = { strips, by };
      continue;
    }
    faults.push(
      `${shape.title}: ${missed ? `${missed.target} is ${verdictCells(missed)[2]}` : `no room for ${broken}`}`,
    );
  }
  return nearest?.strips ?? faults;
}

/** The most by which some strips' |S21| is off the netlist's, and where. */
export function farthest(bench: Bench, strips: Strips, ideal: Ideal, band: Band): { hz: number; by: number } {
  const response = responseOf(bench, strips);
  return linspace(band.fromHz, band.toHz, 201)
    .map((hz) => ({ hz, by: Math.abs(abs(response(hz)[1][0]) - abs(ideal(hz)[1][0])) }))
    .reduce((worst, own) => (own.by > worst.by ? own : worst));
}
