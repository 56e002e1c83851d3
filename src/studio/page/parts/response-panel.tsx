import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { MeshLevel } from '../../../engines/store.js';
import { drawChart } from '../../../report/page/plots.js';
import type { Chart } from '../../../report/page-data.js';
import { sentence } from '../../sentence.js';
import { QUICK, SOLVER, type Source, sourcesOf } from '../sources.js';
import type { Analysis, AnalysisState } from '../state/analysis.js';
import { save } from '../state/saving.js';
import { Seconds } from './seconds.js';

const MESHES: readonly MeshLevel[] = ['draft', 'normal', 'fine'];

/** A curve that comes sooner than this follows the last one directly. */
const MASK_AFTER_MS = 400;

/** The value, once it has stood for that long. */
function useIfLasting<T>(value: T | undefined, ms: number): T | undefined {
  const [lasted, setLasted] = useState<T>();
  useEffect(() => {
    const timer = setTimeout(() => setLasted(value), ms);
    return () => clearTimeout(timer);
  }, [value, ms]);
  return lasted === value ? value : undefined;
}

/** A chart of several models says which is which. */
const captionOf = ({ model, series }: Chart, source?: Source): string =>
  model === source?.model && series.length > 0 ? `By the ${model}.` : `${model[0].toUpperCase()}${model.slice(1)}.`;

function Plot({ chart }: { chart: Chart }): JSX.Element {
  const place = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => drawChart(place.current as HTMLElement, chart), [chart]);
  return <div ref={place} class="plot" />;
}

function SolverLine({ analysis, state }: { analysis: Analysis; state: AnalysisState }): JSX.Element {
  const { solver, solverLines, mesh, solved } = state;
  const threads = crossOriginIsolated ? '' : ' on one thread';
  const words = {
    idle: solved ? `Solved${threads}.` : '',
    waiting: state.problems.length > 0 ? '' : 'The field solver is next.',
    running: `Solving${threads}…`,
    stopped: 'The field solver was stopped.',
    failed: '',
  }[solver];
  return (
    <footer>
      {solver === 'failed' && (
        <p class="warning" role="alert">
          No result from the field solver. {solverLines.map((line) => sentence(line)).join(' ')}
        </p>
      )}
      <span
        class="note solver-status"
        data-solver={solver}
        title={solver === 'running' ? solverLines[0] : solved?.notes.join(' ')}
      >
        {words} {solver === 'running' && <Seconds />}
      </span>
      {solver === 'running' && (
        <button type="button" onClick={() => analysis.stopSolving()}>
          Stop solving
        </button>
      )}
      {(solver === 'stopped' || solver === 'failed') && (
        <button type="button" onClick={() => analysis.solve()}>
          Solve
        </button>
      )}
      {solver === 'idle' && solved && (
        <button type="button" onClick={() => save(solved.touchstone)}>
          Save Touchstone
        </button>
      )}
      <select
        aria-label="Mesh"
        value={mesh}
        onChange={({ currentTarget }) => analysis.setMesh(currentTarget.value as MeshLevel)}
      >
        {MESHES.map((level) => (
          <option key={level} value={level}>
            {level} mesh
          </option>
        ))}
      </select>
    </footer>
  );
}

/** The best model that has a result, unless the user asks for another. */
export function ResponsePanel({ analysis, state }: { analysis: Analysis; state: AnalysisState }): JSX.Element {
  const { draft, earlier, solved, compared, measured } = state;
  const [wanted, setWanted] = useState<{ source: string; measured: unknown }>();
  const [title, setTitle] = useState<string>();
  const mask = useIfLasting(draft.quick ? undefined : draft.mask, MASK_AFTER_MS);
  const quick = draft.quick ?? mask ?? earlier.quick;
  const ready = sourcesOf(quick, solved, compared);
  const isArtwork = draft.isArtwork ?? earlier.isArtwork;
  const labels = [...new Set([...(isArtwork ? [] : [QUICK]), SOLVER, ...ready.map(({ label }) => label)])];
  // A new measurement is shown whatever was chosen before it.
  const source = ready.find(({ label }) => label === wanted?.source && wanted.measured === measured) ?? ready.at(-1);
  const chart = source?.charts.find((own) => own.title === title) ?? source?.charts[0];
  const isStale = source?.label === QUICK && !draft.quick && !mask;
  return (
    <section class="panel response" aria-label="Response">
      <header>
        {chart ? (
          <select aria-label="Plot" value={chart.title} onChange={({ currentTarget }) => setTitle(currentTarget.value)}>
            {source?.charts.map((own) => (
              <option key={own.title}>{own.title}</option>
            ))}
          </select>
        ) : (
          <h2>Response</h2>
        )}
        <span class="switch">
          {labels.map((label) => (
            <button
              key={label}
              type="button"
              disabled={!ready.some((own) => own.label === label)}
              aria-pressed={label === source?.label}
              onClick={() => setWanted({ source: label, measured })}
            >
              {label}
            </button>
          ))}
        </span>
      </header>
      {chart ? (
        <figure class={isStale ? 'stale' : undefined}>
          <figcaption class="note">{captionOf(chart, source)}</figcaption>
          <Plot chart={chart} />
        </figure>
      ) : (
        <p class="empty">No curves yet.</p>
      )}
      <SolverLine {...{ analysis, state }} />
    </section>
  );
}
