import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Project } from '../../project.js';
import { sentence } from '../../sentence.js';
import type { AnalysisState } from '../state/analysis.js';
import type { Studio } from '../state/studio.js';
import { DimensionsTab } from './dimensions-tab.js';
import { Markup } from './markup.js';
import { MeasurementTab } from './measurement-tab.js';
import { SchematicTab } from './schematic-tab.js';
import { Tabs } from './tabs.js';
import { TargetsTab } from './targets-tab.js';

const paragraphs = (lines: readonly string[]): JSX.Element[] => lines.map((line) => <p key={line}>{sentence(line)}</p>);

function YieldTab({ draft, solved }: AnalysisState): JSX.Element {
  if (solved?.yieldHtml) return <Markup html={solved.yieldHtml} />;
  const recorded = draft.verdict?.yield;
  return (
    <>
      {recorded && <p>The spec records a yield of {sentence(recorded)}</p>}
      <p class="note">
        Press Yield for the share of boards that meet every target under the process's tolerances, the errors that cause
        the misses, and the spread on the plot.
      </p>
    </>
  );
}

export function Details({
  studio,
  state,
  project,
}: {
  studio: Studio;
  state: AnalysisState;
  project: Project;
}): JSX.Element {
  const { draft, measured, solved } = state;
  const { isArtwork, partsHtml = '', checksHtml = '', notes = [] } = { ...state.earlier, ...draft };
  const [wanted, choose] = useState('Targets');
  const hasYield = solved?.yieldHtml !== undefined;
  useEffect(() => {
    if (measured.length > 0) choose('Measurement');
  }, [measured]);

  const Notes = (
    <div class={draft.notes ? undefined : 'stale'}>{paragraphs(notes.length > 0 ? notes : ['there are no notes'])}</div>
  );
  const Measurement = <MeasurementTab {...{ studio, state }} />;
  const pages: Readonly<Record<string, ComponentChildren>> = isArtwork
    ? { Notes, Resonances: <TargetsTab {...state} />, Measurement }
    : {
        Targets: <TargetsTab {...state} />,
        Dimensions: <DimensionsTab {...{ state, project }} edits={studio.edits} />,
        Parts: <Markup html={partsHtml} isStale={!draft.partsHtml} />,
        Schematic: <SchematicTab project={project} runner={studio.errands} />,
        Yield: <YieldTab {...state} />,
        Measurement,
        'Stack and checks': <Markup html={checksHtml} isStale={!draft.checksHtml} />,
        Notes,
      };
  const names = Object.keys(pages);
  const chosen = names.includes(wanted) ? wanted : names[0];
  const marks: Readonly<Record<string, boolean>> = { Yield: hasYield, Measurement: measured.length > 0 };
  return (
    <section class="details" aria-label="Details">
      <Tabs
        label="Details"
        tabs={names.map((id) => ({ id, label: <span class={marks[id] ? 'marked' : undefined}>{id}</span> }))}
        {...{ chosen, choose }}
      />
      <div key={chosen} class="page" role="tabpanel" aria-label={chosen}>
        {pages[chosen]}
      </div>
    </section>
  );
}
