import { logspace, minBy, range, sum } from '../../math/arrays.js';
import { power } from '../../math/complex.js';
import type { Band } from '../../network/band.js';
import { positiveBands } from '../../network/landmarks.js';
import { couplingPeak, type Ideal } from './features.js';

/** What a circuit does, and the band that shows it. */
export interface NaturalBand {
  /** Such as "its low-pass edge". */
  readonly feature: string;
  readonly featureHz: readonly number[];
  /** Where a divider or a hybrid is at its best. A sweep that holds this shows it, though it miss the match's edges. */
  readonly centreHz?: number;
  /** The widest first. Parts must stay short at a band's top, so a narrower one prints more. */
  readonly bands: readonly Band[];
}

/** What else is known of the circuit. */
interface Hints {
  /** It lies between unequal impedances, and so is judged by its match. */
  readonly matches?: boolean;
  /** It has lines, whose response comes again at their harmonics. */
  readonly repeats?: boolean;
  /** The file's own. */
  readonly sweep?: Band;
}

/** A gap in a line's response that is wider than this ratio is a low-pass's stop band. An open stub's is 1.84. */
const WIDEST_STOP = 2.2;

const SPAN = 40;
const POINTS = 1601;
/** A pass band whose edges are further apart is a low-pass behind a DC block. */
const BLOCKED_RATIO = 10;

const overlap = (a: Band, b: Band): boolean => a.fromHz < b.toHz && b.fromHz < a.toHz;

const rounded = (fromHz: number, toHz: number): Band => {
  const digits = toHz / fromHz < 1.05 ? 4 : toHz / fromHz < 1.5 ? 3 : 2;
  return { fromHz: Number(fromHz.toPrecision(digits)), toHz: Number(toHz.toPrecision(digits)) };
};

function between(feature: string, { fromHz, toHz }: Band, least: number): NaturalBand {
  const reach = Math.max(least, Math.min(1.3, Math.sqrt(toHz / fromHz)));
  return {
    feature,
    featureHz: [fromHz, toHz],
    bands: [reach, reach ** 0.4].map((own) => rounded(fromHz / reach, toHz * own)),
  };
}

const widened = (feature: string, featureHz: readonly number[], reaches: readonly number[]): NaturalBand => ({
  feature,
  featureHz,
  bands: reaches.map((reach) => rounded(Math.min(...featureHz) / reaches[0], Math.max(...featureHz) * reach)),
});

/** The band of one path, from the share of power that it passes. */
function pathBand(passed: (hz: number) => number, nearHz: number, { matches, repeats, sweep }: Hints): NaturalBand {
  const coarse = logspace(nearHz / SPAN, nearHz * SPAN, POINTS).map((hz) => ({ hz, share: passed(hz) }));
  // A narrow peak or notch may lie between two samples.
  const close = [1, -1].flatMap((sign) =>
    logspace(0.99, 1.01, 101).map((factor) => factor * minBy(coarse, ({ share }) => sign * share).hz),
  );
  const samples = [...coarse, ...close.map((hz) => ({ hz, share: passed(hz) }))].sort((a, b) => a.hz - b.hz);
  const [frequenciesHz, peak] = [samples.map(({ hz }) => hz), minBy(samples, ({ share }) => -share)];
  const above = (part: number): Band[] =>
    positiveBands(
      frequenciesHz,
      samples.map(({ share }) => share - part * peak.share),
    );
  const [atBottom, atTop] = [
    ({ fromHz }: Band) => fromHz === frequenciesHz[0],
    ({ toHz }: Band) => toHz === frequenciesHz.at(-1),
  ];
  const holdsPeak = ({ fromHz, toHz }: Band): boolean => fromHz <= peak.hz && peak.hz <= toHz;
  // Of the bands that come again and again, the lowest was meant, or the lowest that the file sweeps.
  const meant = (bands: readonly Band[]): Band | undefined =>
    bands.find((own) => sweep && overlap(own, sweep)) ?? bands[0];

  const match =
    matches && ((repeats && meant(above(0.97).filter((own) => !atBottom(own)))) || above(0.97).find(holdsPeak));
  if (match && !atBottom(match) && !atTop(match)) return between('its match', match, 1.01);
  // Ripple and spurious peaks part a response into stretches; those close together are one band.
  const stretches: Band[] = [];
  for (const next of above(0.5)) {
    const last = stretches.at(-1);
    const dips =
      last && samples.some(({ hz, share }) => hz > last.toHz && hz < next.fromHz && share < 0.1 * peak.share);
    if (last && !dips) stretches[stretches.length - 1] = { ...last, toHz: next.toHz };
    else stretches.push(next);
  }
  const [first, last] = [stretches[0], stretches[stretches.length - 1]];
  if (!first || (atBottom(first) && atTop(first)))
    return {
      feature: 'the resonance of its values',
      featureHz: [nearHz],
      bands: [2, 1.2].map((top) => rounded(nearHz / 3, top * nearHz)),
    };
  const strong = stretches.filter((own) =>
    samples.some(({ hz, share }) => hz >= own.fromHz && hz <= own.toHz && share > 0.8 * peak.share),
  );
  const isPeriodic = repeats && stretches.length > 2;
  const lowest = isPeriodic ? meant(strong) : undefined;
  if (lowest && !atBottom(lowest) && lowest.toHz < BLOCKED_RATIO * lowest.fromHz)
    return between('its pass band', lowest, 1.01);
  if (atBottom(first) && (isPeriodic ? stretches[1].fromHz < WIDEST_STOP * first.toHz : atTop(last)))
    return between('its stop band', { fromHz: first.toHz, toHz: stretches[1].fromHz }, 1.25);
  // A twin-T passes less on one side of its notch than on the other, and is level on both.
  const dip = minBy(samples, ({ share }) => share);
  const isLevel = (hz: number): boolean =>
    passed(hz) > Math.max(0.03 * peak.share, 1e3 * dip.share) &&
    [0.53, 0.71].every((by) => Math.abs(passed(hz * by) / passed(hz) - 1) < 0.1);
  if (isLevel(nearHz / SPAN) && isLevel(nearHz * SPAN)) return widened('its notch', [dip.hz], [3, 1.5]);
  const isBlocked = first.toHz > BLOCKED_RATIO * first.fromHz && !atTop(first);
  if (atBottom(first) || isBlocked)
    return {
      feature: atBottom(first) ? 'its low-pass edge' : 'the edge of its low-pass, behind a DC block,',
      featureHz: [first.toHz],
      bands: [1.3, 1.08].map((top) => rounded(first.toHz / 5, top * first.toHz)),
    };
  if (atTop(last))
    return {
      feature: 'its high-pass edge',
      featureHz: [last.fromHz],
      bands: [2, 1.4].map((top) => rounded(0.6 * last.fromHz, top * last.fromHz)),
    };
  return between(
    'its pass band',
    minBy(strong, ({ fromHz, toHz }) => fromHz / toHz),
    1.01,
  );
}

/** 15 dB, as a share of power. */
const MATCHED = 0.03;

/** More than this share of the input, 1.5 dB down, makes an output a diplexer's channel. */
const CHANNEL = 0.7;

/** A divider or a hybrid works where its ports are matched, and a diplexer round the edges of its channels. */
function junctionBand(ideal: Ideal, nearHz: number, hints: Hints): NaturalBand {
  const { sweep } = hints;
  const peak = couplingPeak(ideal, { fromHz: nearHz / SPAN, toHz: nearHz * SPAN });
  if (peak) return { ...widened('its strongest coupling', [peak.hz], [1.4, 1.15]), centreHz: peak.hz };
  const frequenciesHz = logspace(nearHz / SPAN, nearHz * SPAN, POINTS);
  const shares = frequenciesHz.map((hz) => ideal(hz).map((row) => row.map(power)));
  const ports = range(shares[0].length);
  const matchesOf = (own: readonly number[]): Band[] =>
    positiveBands(
      frequenciesHz,
      shares.map((s) => MATCHED - Math.max(...own.map((k) => s[k][k]))),
    );
  // Lines repeat at their harmonics, so the match that was meant is the lowest, or the lowest that the file sweeps.
  const meant = (matches: readonly Band[]): Band | undefined => {
    const whole = matches.filter(({ fromHz, toHz }) => fromHz > frequenciesHz[0] && toHz < frequenciesHz[POINTS - 1]);
    return whole.find((own) => sweep && overlap(own, sweep)) ?? whole[0];
  };
  const round = (feature: string, { fromHz, toHz }: Band): NaturalBand => ({
    ...widened(feature, [fromHz, toHz], [1.15, 1.03]),
    centreHz: (fromHz + toHz) / 2,
  });
  const match = meant(matchesOf(ports));
  if (match) return round('the match of all its ports', match);

  const common = minBy(ports, (k) => Number(sum(shares.map((s) => s[k][k])).toPrecision(6)));
  const outputs = ports.filter((k) => k !== common);
  const passing = shares.map((s) => outputs.map((k) => s[k][common])).filter((own) => sum(own) > 0.25);
  const splitsAlike = outputs.every((_, n) => {
    const parts = passing.map((own) => own[n] / sum(own));
    return Math.max(...parts) - Math.min(...parts) < 0.2;
  });
  const passedTo =
    (own: readonly number[]) =>
    (hz: number): number => {
      const s = ideal(hz);
      return sum(own.map((k) => power(s[k][common])));
    };
  if (splitsAlike) return pathBand(passedTo(outputs), nearHz, { ...hints, matches: true });
  // A divider with no resistors, such as Bagley's, is matched at its input alone.
  const fed = meant(matchesOf([0]));
  const isShared = (s: number[][], k: number): boolean =>
    !fed || frequenciesHz[k] > 1.5 * fed.toHz || s[0][0] > MATCHED || ports.every((to) => s[to][0] < CHANNEL);
  if (fed && shares.every(isShared)) return round('the match of its input', fed);
  const channels = outputs.map((k) => pathBand(passedTo([k]), nearHz, { ...hints, matches: false }));
  const edgesHz = channels.flatMap(({ featureHz }) => featureHz);
  const [lowHz, highHz] = [Math.min(...edgesHz), Math.max(...edgesHz)];
  // A channel with one edge needs room beyond it to show its pass band.
  const reaches = channels.some(({ featureHz }) => featureHz.length === 1) ? [1.5, 1.2] : [1.15, 1.05];
  return highHz < 1.02 * lowHz
    ? widened('its crossover', [Math.sqrt(lowHz * highHz)], reaches)
    : widened("its channels' edges", [lowHz, highHz], reaches);
}

/** Looks at a circuit's response about `nearHz`. */
export const naturalBand = (ideal: Ideal, nearHz: number, hints: Hints = {}): NaturalBand =>
  ideal(nearHz).length > 2
    ? junctionBand(ideal, nearHz, hints)
    : pathBand((hz) => power(ideal(hz)[1][0]), nearHz, hints);
