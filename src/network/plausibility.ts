// Whether measured data can be of a design's board at all, which is asked before any target is.
import { range, sum } from '../math/arrays.js';
import { abs, arg, type Complex, decibels, power, sub } from '../math/complex.js';
import type { ComplexMatrix } from '../math/complex-matrix.js';
import { radians, TWO_PI } from '../math/constants.js';
import { formatQuantity } from '../text/units.js';
import type { Band } from './band.js';
import { type Response, sample } from './goals.js';
import { isMeasured, type Network, NOT_MEASURED, parameterName, stepAt, trace, wrapped } from './network.js';

/** A reason why the data are not those of the design's board. */
export interface Doubt {
  readonly kind: 'copied column' | 'gain' | 'missing power' | 'plain line';
  readonly message: string;
}

/** Two ports whose waves, for one driven port, have the same digits at every frequency. */
export interface Copy {
  readonly from: number;
  readonly to: readonly [number, number];
}

/** What noise and a sound calibration's ripple may add to the power: over a few samples, and on average. */
const LOCAL_GAIN_DB = 0.5;
const MEAN_GAIN_DB = 0.25;
/** Away from the design's frequencies an analyser may be past its best, but not by this much. */
const GROSS_GAIN_DB = 3;
/** A board that gives back less than this share of its design's power is dead. */
const DEAD_SHARE = 0.1;
/** A plain line between two jacks has this return loss or more, and loses no more at its best and at its worst. */
const LINE = { returnLossDb: 10, leastLossDb: 2, mostLossDb: 6 };
/** The design is solved at no more of the data's frequencies than this. */
const DESIGN_POINTS = 1000;

/** Of those that were measured. */
const most = (values: readonly number[]): number =>
  values.reduce((high, value) => (Number.isNaN(value) ? high : Math.max(high, value)), -Infinity);
const mean = (values: readonly number[]): number => sum(values) / values.length;
const powerDb = (share: number): number => 10 * Math.log10(share);
const worstLossDb = (values: readonly Complex[]): number => most(values.map((value) => -decibels(value)));
const spanText = ({ frequenciesHz: f }: Network): string =>
  `from ${formatQuantity(f[0], 'Hz')} to ${formatQuantity(f[f.length - 1], 'Hz')}`;

function filtered(network: Network, keep: (k: number) => boolean): Network {
  const kept = (_: unknown, k: number): boolean => keep(k);
  return { ...network, frequenciesHz: network.frequenciesHz.filter(kept), s: network.s.filter(kept) };
}

/** The design at the data's frequencies, or at an even share of them. */
interface Expected {
  readonly whole: Network;
  /** With NOT_MEASURED where the data have it. */
  readonly seen: Network;
}

function expectedOf(design: Response, data: Network): Expected {
  const stride = Math.ceil(data.s.length / DESIGN_POINTS);
  const thin = filtered(data, (k) => k % stride === 0);
  const whole = thin.frequenciesHz.map((hz) => sample(design, hz));
  const seen = whole.map((s, k) =>
    s.map((row, i) => row.map((value, j) => (isMeasured(thin.s[k][i][j]) ? value : NOT_MEASURED))),
  );
  return { whole: { ...thin, s: whole }, seen: { ...thin, s: seen } };
}

const whereMeasured = (network: Network, to: number, from: number): Network =>
  filtered(network, (k) => isMeasured(network.s[k][to][from]));

/** The power that leaves by the measured ports, for a wave into one port. */
const powerOut = (s: ComplexMatrix, from: number): number =>
  s.reduce((total, row) => (isMeasured(row[from]) ? total + power(row[from]) : total), 0);

function copiedColumn(design: Expected, copies: readonly Copy[]): Doubt | undefined {
  // A symmetric circuit's simulation has true copies.
  const copy = copies.find(({ from, to: [a, b] }) =>
    design.whole.s.some((s) => abs(sub(s[a][from], s[b][from])) > 0.05),
  );
  if (!copy) return undefined;
  const [first, second] = copy.to.map((to) => parameterName(to, copy.from));
  return {
    kind: 'copied column',
    message: `${second} equals ${first} at every frequency, so one is a copy of the other. Save each parameter's own trace`,
  };
}

/** Only columns are summed: a test of the whole matrix would rest on phases that separate files do not share. */
function gain(data: Network, from: number, localDb: number, meanDb = Infinity): Doubt | undefined {
  const all = data.s.map((s) => powerOut(s, from));
  const highest = most(all);
  if (!(powerDb(highest) > Math.min(localDb, meanDb))) return undefined;
  const powers = all.filter((share) => share > 0);
  // Of many noisy samples some are always high, so a few are averaged.
  const width = Math.min(8, Math.ceil(powers.length / 50));
  const local = most(range(powers.length - width + 1).map((k) => mean(powers.slice(k, k + width))));
  if (powerDb(local) <= localDb && powerDb(mean(powers)) <= meanDb) return undefined;
  return {
    kind: 'gain',
    message:
      `${powerDb(highest).toFixed(1)} dB more power comes out than goes into port ${from + 1}, at ${formatQuantity(data.frequenciesHz[all.indexOf(highest)], 'Hz')}, and a passive board has no gain. ` +
      "Check the analyser's calibration, the format in the file's option line, and any port numbers after @",
  };
}

/** A filter's stop band reflects, and a pad's design loses as much as its board: neither is missing any power. */
function missingPower(data: Network, design: Expected): Doubt | undefined {
  const driven = range(data.impedancesOhm.length)
    .map((from) => ({
      from,
      found: most(data.s.map((s) => powerOut(s, from))),
      // Where the design sends its power to ports that were not measured, the data show nothing either way.
      expected: most(
        design.seen.s
          .map((s) => powerOut(s, from))
          .filter((share, k) => share > 0.4 * powerOut(design.whole.s[k], from)),
      ),
    }))
    .filter(({ expected }) => expected > 0);
  if (driven.length === 0 || driven.some(({ found, expected }) => found >= DEAD_SHARE * expected)) return undefined;
  const [{ from, found, expected }] = driven;
  const rows = range(data.impedancesOhm.length).filter((to) => data.s.some((s) => isMeasured(s[to][from])));
  const percent = (share: number): string => `${Number((100 * share).toPrecision(2))} %`;
  const advice =
    rows.length === 1 && rows[0] === from
      ? 'A load, or a plain line into one, looks like this'
      : 'The board is dead, or was not what the analyser measured: check its joints, the cables and the calibration';
  return {
    kind: 'missing power',
    message: `nearly all the power is missing: ${spanText(data)}, at most ${percent(found)} of it comes out in ${rows.map((to) => parameterName(to, from)).join(' and ')}, where the design has up to ${percent(expected)}. ${advice}`,
  };
}

/** The largest departure of a phase from the plain delay that fits it best, and that delay's lag at the top frequency. */
function againstDelay(network: Network, to: number, from: number): { departureRad: number; lagRad: number } {
  const f = network.frequenciesHz;
  if (f.length < 3) return { departureRad: 0, lagRad: 0 };
  // A delay's phase only falls, so a coarse sweep may step by most of a turn.
  const usualStepRad = radians(150);
  const lags: number[] = [];
  for (const value of trace(network, to, from)) {
    const expected = (lags.at(-1) ?? 0) + usualStepRad;
    lags.push(expected + wrapped(-arg(value) - expected));
  }
  const top = f.length - 1;
  const atZeroHz = lags[0] - (f[0] * (lags[top] - lags[0])) / (f[top] - f[0]);
  const turnsRad = TWO_PI * Math.round(atZeroHz / TWO_PI);
  const radPerHz = sum(f.map((hz, k) => hz * (lags[k] - turnsRad))) / sum(f.map((hz) => hz * hz));
  return {
    departureRad: most(f.map((hz, k) => Math.abs(lags[k] - turnsRad - radPerHz * hz))),
    lagRad: Math.abs(radPerHz * f[top]),
  };
}

/** Data that are a plain line's, at frequencies where the design's level or, as in an all-pass, its phase is not. */
function plainLine(all: Network, design: Expected, byPhase: boolean, to: number, from: number): Doubt | undefined {
  const data = whereMeasured(all, to, from);
  const f = data.frequenciesHz;
  const through = trace(data, to, from);
  const lossDb = worstLossDb(through);
  const bestDb = -most(through.map(decibels));
  // A line's loss grows no faster than the frequency, but for a ripple.
  const allowedDb = Math.min(LINE.mostLossDb, 1 + (Math.max(bestDb, 0.1) * f[f.length - 1]) / f[0]);
  const isFlat = bestDb < LINE.leastLossDb && lossDb < allowedDb;
  if (!isFlat || most(trace(data, from, from).map(decibels)) > -LINE.returnLossDb) return undefined;
  const { departureRad, lagRad } = againstDelay(data, to, from);
  // Jacks ripple the phase, and a microstrip's dispersion bends it by up to 1 %.
  const lineRad = radians(8) + 0.01 * lagRad;
  if (departureRad > lineRad) return undefined;

  const expected = whereMeasured(design.seen, to, from);
  const designLossDb = worstLossDb(trace(expected, to, from));
  const isLossier = designLossDb > 2 * lossDb + 0.5;
  // A printed all-pass bends its phase far less than its ideal circuit, so the phase alone must be very straight.
  const isStraighter =
    departureRad < lineRad / 2 && againstDelay(expected, to, from).departureRad > 2 * departureRad + radians(15);
  if (!isLossier && !(byPhase && isStraighter)) return undefined;
  const unlike = isLossier
    ? `loses at most ${lossDb.toFixed(1)} dB, where the design loses ${designLossDb > 99 ? 'over 99' : `up to ${designLossDb.toFixed(1)}`} dB`
    : "has a plain delay's phase, and the design has not";
  return {
    kind: 'plain line',
    message: `this looks like a plain line: ${spanText(data)}, ${parameterName(to, from)} ${unlike}. Check that the board was measured, and not a through or a coupon`,
  };
}

export interface Scope {
  /** Where the design is known. */
  readonly band: Band;
  readonly copies: readonly Copy[];
  /** Whether the design's phase alone may show the data to be a plain line's. */
  readonly byPhase: boolean;
}

/** The first cause to doubt the data; or as a warning, a lesser gain outside the band. */
export function plausibility(
  found: Network,
  design: Response,
  { band, copies, byPhase }: Scope,
): { doubt?: Doubt; warning?: string } {
  const f = found.frequenciesHz;
  const ports = range(found.impedancesOhm.length);
  const first = (test: (port: number) => Doubt | undefined): Doubt | undefined => ports.map(test).find(Boolean);
  const inside = filtered(found, (k) => f[k] >= band.fromHz && f[k] <= band.toHz);
  // A value at the band's end is interpolated from two samples beyond it.
  const firstUsed = stepAt(f, band.fromHz) - 1;
  const lastUsed = stepAt(f, band.toHz) + 2;
  const used = filtered(found, (k) => k >= firstUsed && k <= lastUsed);
  const expected = expectedOf(design, inside);
  const doubt =
    copiedColumn(expected, copies) ??
    first((from) => gain(used, from, LOCAL_GAIN_DB, MEAN_GAIN_DB)) ??
    first((from) => gain(found, from, GROSS_GAIN_DB)) ??
    missingPower(inside, expected) ??
    first((from) => first((to) => (to === from ? undefined : plainLine(used, expected, byPhase, to, from))));
  if (doubt) return { doubt };
  const outside = first((from) => gain(found, from, LOCAL_GAIN_DB));
  return { warning: outside && `outside the design's frequencies, ${outside.message}` };
}
