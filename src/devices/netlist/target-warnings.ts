// Where a netlist's targets do not suit its ideal circuit.

import { linspace, minBy } from '../../math/arrays.js';
import { complex, ONE, ZERO } from '../../math/complex.js';
import { type Goal, judge } from '../../network/goals.js';
import { renormalise } from '../../network/network.js';
import { formatQuantity, short } from '../../text/units.js';
import { type Ideal, lossDb, notchesNear, quietestHz } from './features.js';
import { bandsWithSpare, isAmong, SPARE_DB } from './goals.js';
import { portOhms, type Targets } from './targets.js';

const hertz = (hz: number): string => formatQuantity(hz, 'Hz');

export function unmatchedWarnings(ideal: Ideal, { band, returnLoss }: Targets): string[] {
  if (bandsWithSpare(ideal, band, returnLoss, 0).length > 0) return [];
  const hz = quietestHz(ideal, band);
  const bestDb = Math.max(0, lossDb(ideal(hz), 0));
  const reachDb = Math.floor(bestDb - SPARE_DB);
  return [
    `the board is unlikely to have a return loss of ${short(returnLoss)} dB: from ${hertz(band.fromHz)} to ${hertz(band.toHz)} ` +
      `the ideal circuit's best is ${bestDb.toFixed(1)} dB, at ${hertz(hz)}, where the target is judged. ` +
      `Check the ports' impedances and targets.band${reachDb >= 1 ? `, or set targets.returnLoss to ${reachDb} dB or less` : ''}`,
  ];
}

export const unstoppedWarnings = (ideal: Ideal, { stop = [] }: Targets): string[] =>
  stop.flatMap(({ fromHz, toHz, lossDb: askedDb }) => {
    const hz = minBy(linspace(fromHz, toHz, 101), (own) => lossDb(ideal(own)));
    return lossDb(ideal(hz)) < askedDb
      ? `targets.stop asks for ${short(askedDb)} dB, but the ideal circuit has only ${lossDb(ideal(hz)).toFixed(1)} dB at ${hertz(hz)}, so the board may not get there`
      : [];
  });

/** For a two-port. */
export function unjudgedNotchWarnings(
  ideal: Ideal,
  { band, stop = [] }: Targets,
  isMeant: (hz: number) => boolean,
): string[] {
  const unjudged = notchesNear(ideal, band).filter((hz) => isMeant(hz) && !isAmong([band, ...stop], hz));
  if (unjudged.length === 0) return [];
  const places = unjudged.slice(0, 4).map((hz) => formatQuantity(hz, 'Hz', 3));
  return [
    `no target holds the circuit's notch at ${places.join(' and ')}, so tuning may move it. If it matters, add it to targets.stop`,
  ];
}

/** For a two-port that is no more than a line at DC too. */
export function plainLineDoubts(goals: readonly Goal[], targets: Targets): string[] {
  const impedancesOhm = portOhms(targets);
  const through = [
    [ZERO, ONE],
    [ONE, ZERO],
  ];
  const s = renormalise(through, [complex(impedancesOhm[0]), complex(impedancesOhm[0])], impedancesOhm);
  const network = { frequenciesHz: [targets.band.fromHz], s: [s], impedancesOhm };
  // The slowest goal to judge covers the whole band, and is seldom needed.
  const points = goals.toSorted((a, b) => a.band.toHz - a.band.fromHz - (b.band.toHz - b.band.fromHz));
  if (!points.every((goal) => judge(goal, { network, exact: () => s, model: '' }).met)) return [];
  return [
    'a plain line would meet these targets too, so they show nothing of the circuit. Widen targets.band, or ask for more with targets.returnLoss, stop or phase',
  ];
}
