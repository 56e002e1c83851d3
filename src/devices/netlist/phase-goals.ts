// S21's phase against the netlist's, beyond the plain delay that feeds and joints add.
import { linspace, sum } from '../../math/arrays.js';
import { arg, conj, mul } from '../../math/complex.js';
import type { ComplexMatrix } from '../../math/complex-matrix.js';
import { degrees, TWO_PI } from '../../math/constants.js';
import type { Band } from '../../network/band.js';
import type { Goal } from '../../network/goals.js';
import { wrapped } from '../../network/network.js';
import type { Ideal } from './features.js';

/** Enough that a board of some nanoseconds turns less than half a turn from one to the next. */
const POINTS = 41;

interface Departure {
  readonly hz: number;
  readonly rad: number;
}

/** The delay that fits some phases best, by least squares. Whole turns are settled by the phases' slope. */
function plainDelaySeconds(runs: readonly (readonly Departure[])[]): number {
  const slopes = runs
    .flatMap((run) => run.slice(1).map(({ hz, rad }, k) => wrapped(run[k].rad - rad) / (TWO_PI * (hz - run[k].hz))))
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const all = runs.flat().filter(({ rad }) => !Number.isNaN(rad));
  const left = (seconds: number): number[] => all.map(({ hz, rad }) => wrapped(rad + TWO_PI * hz * seconds));
  let seconds = slopes[slopes.length >> 1] ?? 0;
  const meanRad = Math.atan2(sum(left(seconds).map(Math.sin)), sum(left(seconds).map(Math.cos)));
  seconds -= (meanRad * all.length) / (TWO_PI * sum(all.map(({ hz }) => hz)));
  for (let round = 0; round < 3; round++)
    seconds -= sum(left(seconds).map((rad, k) => rad * all[k].hz)) / (TWO_PI * sum(all.map(({ hz }) => hz * hz)));
  return seconds;
}

/** One goal for each band. They share one delay. */
export function phaseGoals(ideal: Ideal, bands: readonly Band[], limitDeg: number): Goal[] {
  const departureRad = (s: ComplexMatrix, hz: number): number => arg(mul(s[1][0], conj(ideal(hz)[1][0])));
  const delaySeconds: Goal['delaySeconds'] = (scattering) =>
    plainDelaySeconds(
      bands.map(({ fromHz, toHz }) =>
        linspace(fromHz, toHz, POINTS).map((hz) => ({ hz, rad: departureRad(scattering(hz), hz) })),
      ),
    );
  return bands.map((band) => ({
    figure: "phase of S21 off the ideal netlist's, beyond a plain delay,",
    band,
    unit: '°',
    min: -limitDeg,
    max: limitDeg,
    delaySeconds,
    measure: (s, lagRad, hz) => degrees(wrapped(departureRad(s, hz) + lagRad)),
  }));
}
