import type { JSX } from 'preact';
import type { Problem } from '../../../errors.js';
import { problemText, sentence } from '../../sentence.js';
import { fileOf, type Place } from '../place.js';
import { standingOf } from '../standing.js';
import type { AnalysisState } from '../state/analysis.js';
import type { LongWork, Progress } from '../state/long-work.js';
import { useObserved } from '../state/observed.js';
import { Seconds } from './seconds.js';

function ProgressLine({ progress, stop }: { progress: Progress; stop(): void }): JSX.Element {
  const { title, startedAtMs, lines, isStopping } = progress;
  return (
    <div class="progress">
      <progress aria-label={title} />
      <b>{isStopping ? 'Stopping' : title}</b>
      <Seconds sinceMs={startedAtMs} />
      <output>{sentence(lines.at(-1) ?? 'Solving the first board')}</output>
      <button type="button" disabled={isStopping} onClick={stop}>
        Stop
      </button>
    </div>
  );
}

function ProblemList({ problems, goTo }: { problems: readonly Problem[]; goTo(place: Place): void }): JSX.Element {
  return (
    <ul class="problems" aria-label="Errors" aria-live="polite">
      {problems.map((problem) => {
        const { line } = problem;
        const said = sentence(problemText(problem));
        return (
          <li key={said}>
            {line === undefined ? (
              said
            ) : (
              <button type="button" onClick={() => goTo({ file: fileOf(problem), line })}>
                {said}
              </button>
            )}
          </li>
        );
      })}
    </ul>
  );
}

interface StatusProps {
  readonly state: AnalysisState;
  readonly longWork: LongWork;
  goTo(place: Place): void;
}

/** What is running, whether to order, and what needs the user's decision. */
export function Status({ state, longWork, goTo }: StatusProps): JSX.Element {
  const { progress } = useObserved(longWork);
  const { draft, earlier, solved, problems } = state;
  // Until the present text is judged, the last words keep their room, so that the views do not jump at each change.
  const isStale = !draft.warnings && problems.length === 0;
  const shown = isStale ? earlier : draft;
  const { kind, lines } = standingOf({ ...state, draft: shown });
  const warnings = [...(shown.warnings ?? []), ...(solved?.warnings ?? [])];
  return (
    <section class="status" aria-label="Status">
      {progress && <ProgressLine progress={progress} stop={() => longWork.stop()} />}
      <ProblemList {...{ problems, goTo }} />
      <div class={isStale ? 'findings stale' : 'findings'}>
        {lines.length > 0 && (
          <p class={`standing ${kind}-standing`}>
            {lines.map((line) => sentence(line)).join(' ')}
            {kind === 'bad' &&
              ['untuned', 'stale'].includes(shown.verdict?.status ?? '') &&
              !progress &&
              ' Press Tune when the targets are as you want them.'}
          </p>
        )}
        {warnings.map((warning) => (
          <p key={warning} class="warning">
            {sentence(warning)}
          </p>
        ))}
      </div>
    </section>
  );
}
