import type { JSX } from 'preact';
import { inStudioWords } from '../../advice.js';
import { sentence } from '../../sentence.js';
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
      <output>{lines.at(-1) ?? 'Meshing and solving the first board'}</output>
      <button type="button" disabled={isStopping} onClick={stop}>
        Stop
      </button>
    </div>
  );
}

/** What is running, whether to order, and what needs the user's decision. */
export function Status({ state, longWork }: { state: AnalysisState; longWork: LongWork }): JSX.Element {
  const { progress } = useObserved(longWork);
  const { draft, earlier, solved, problems } = state;
  // Until the present text is judged, the last words keep their room, so that the views do not jump at each change.
  const isStale = !draft.warnings && problems.length === 0;
  const shown = isStale ? earlier : draft;
  const { kind, lines } = standingOf({ ...state, draft: shown });
  const warnings = [...(shown.warnings ?? []), ...(solved?.warnings ?? [])];
  const first = problems.length > 0 ? ['The design has errors, which are listed under its text'] : lines;
  return (
    <section class="status" aria-label="Status">
      {progress && <ProgressLine progress={progress} stop={() => longWork.stop()} />}
      <div class={isStale ? 'findings stale' : 'findings'}>
        {first.length > 0 && (
          <p class={`standing ${kind}-standing`}>
            {first.map((line) => sentence(inStudioWords(line))).join(' ')}
            {kind === 'bad' &&
              ['untuned', 'stale'].includes(shown.verdict?.status ?? '') &&
              !progress &&
              ' Press Tune when the targets are as you want them.'}
          </p>
        )}
        {warnings.map((warning) => (
          <p key={warning} class="warning">
            {sentence(inStudioWords(warning))}
          </p>
        ))}
      </div>
    </section>
  );
}
