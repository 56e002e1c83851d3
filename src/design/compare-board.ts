// One board's measurement against its design: first whether it can be of that board, and only then how it does.
import type { Spec } from '../devices/spec.js';
import type { Layout } from '../layout/layout.js';
import type { Response, Verdict } from '../network/goals.js';
import { type Doubt, plausibility, type Scope } from '../network/plausibility.js';
import { feedLag } from '../parts/feeds.js';
import type { Measurement, Remarks } from '../read/touchstone/measurement.js';
import { aimedHz } from './assess.js';
import { type Comparison, compare } from './compare.js';
import { compareArtwork } from './compare-artwork.js';

export interface BoardComparison extends Comparison, Remarks {
  /** Why the data cannot be of this board, if they cannot. They then meet nothing. */
  readonly doubt: Doubt | null;
}

type Measured = Measurement & Response;

/** For files whose planes are the board's ports. */
export function withFeeds(spec: Spec, layout: Layout, measured: Measured): Measured {
  const exactLagRad = feedLag(spec, layout);
  // The feeds' delay changes slowly and is slow to work out, so a dense sweep shares it among close frequencies.
  const radPerHz = new Map<number, number>();
  const feedLagRad = (hz: number): number => {
    const nearHz = Number(Math.max(hz, 1).toPrecision(4));
    if (!radPerHz.has(nearHz)) radPerHz.set(nearHz, exactLagRad(nearHz) / nearHz);
    return hz * (radPerHz.get(nearHz) as number);
  };
  return { ...measured, feedLagRad };
}

const withheld = (verdict: Verdict): Verdict =>
  verdict.status === 'missed'
    ? verdict
    : { ...verdict, covered: undefined, value: null, met: false, status: 'not measured' };

function vetted(
  comparison: Comparison,
  design: Response,
  found: Measured,
  scope: Omit<Scope, 'copies'>,
): BoardComparison {
  const { assumptions, notes, warnings, model } = found;
  const { doubt = null, warning = doubt?.message } = plausibility(found.network, design, {
    ...scope,
    copies: found.copies,
  });
  return {
    ...comparison,
    ...(doubt && { met: false, targets: comparison.targets.map(withheld) }),
    doubt,
    assumptions,
    notes,
    warnings: warning ? [`in the ${model}, ${warning}`, ...warnings] : warnings,
  };
}

export function compareBoard(spec: Spec, design: Response, found: Measured): BoardComparison {
  const endsHz = [spec.sweep.fromHz, spec.sweep.toHz, ...aimedHz(spec)];
  const band = { fromHz: Math.min(...endsHz), toHz: Math.max(...endsHz) };
  const comparison = compare(spec, design, found);
  // Over part of its band a sound all-pass is like a line, so its phase counts only where a verdict rests on it.
  const byPhase = comparison.met || comparison.targets.some(({ unit, status }) => unit === '°' && status === 'missed');
  return vetted(comparison, design, found, { band, byPhase });
}

export function compareArtworkBoard(solved: Response, found: Measured): BoardComparison {
  const f = solved.network.frequenciesHz;
  const band = { fromHz: f[0], toHz: f[f.length - 1] };
  return vetted(compareArtwork(solved, found), solved, found, { band, byPhase: true });
}

const DOUBTS: Readonly<Record<Doubt['kind'], string>> = {
  'copied column': 'one parameter is a copy of another',
  gain: 'they show gain',
  'missing power': 'nearly all the power is missing',
  'plain line': "they look like a plain line's",
};

export const remarkLines = ({ doubt, assumptions, notes }: BoardComparison): string[] => [
  ...(doubt ? [`NOT MET: these data are not taken as this board's, since ${DOUBTS[doubt.kind]}.`] : []),
  ...notes.map((text) => `Note: ${text}`),
  ...assumptions.map((text) => `Assumed: ${text}`),
];
