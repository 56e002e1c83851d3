// Whether the design on the screen should be ordered, in a few words and in full.
import { POOR_YIELD_PERCENT } from '../../limits.js';
import type { AnalysisState } from './state/analysis.js';

export interface Standing {
  readonly kind: 'good' | 'bad' | 'open';
  /** For the Download button. */
  readonly words: string;
  readonly lines: readonly string[];
}

/** A spec's record may be by another solver or mesh than the curves on the screen. */
export function solverDoubts({ solved }: Pick<AnalysisState, 'solved'>): string[] {
  if (!solved || solved.met) return [];
  const missed = solved.targets.filter(([, , , verdict]) => verdict !== 'met').length;
  return [`it misses ${missed} of its ${solved.targets.length} targets, by the ${solved.model}`];
}

const REFUSALS = { untuned: 'Untuned', stale: 'Changed since tuning', missed: 'Misses a target', met: 'Has a fault' };

export function standingOf(state: AnalysisState): Standing {
  const { verdict, needsQuote } = state.draft;
  if (state.problems.length > 0) return { kind: 'bad', words: 'Has errors', lines: [] };
  if (!verdict) return { kind: 'open', words: 'Checking…', lines: [] };
  if (!verdict.ready)
    return { kind: 'bad', words: `${REFUSALS[verdict.status]}: do not order`, lines: verdict.reasons };
  const yieldPercent = Number.parseFloat(verdict.yield ?? '');
  const recorded = [
    `As tuned, it meets every target by the ${verdict.by}`,
    // The solver's name ends at the first comma, and the Yield tab has the rest.
    ...(verdict.yield ? [`Its yield is ${verdict.yield.split(',')[0]}`] : []),
    ...(yieldPercent < POOR_YIELD_PERCENT
      ? ['With that yield, a panel of variants is safer: run "etchwave panel" on its spec']
      : []),
    ...(needsQuote ? ['It needs a custom shop; see Notes'] : []),
  ];
  const doubts = solverDoubts(state);
  return doubts.length > 0
    ? { kind: 'open', words: 'Marginal: see the targets', lines: [...recorded, ...doubts] }
    : { kind: 'good', words: needsQuote ? 'Ready for a quote' : 'Ready to order', lines: recorded };
}
