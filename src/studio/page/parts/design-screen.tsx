import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { BoardChoice } from '../../gallery.js';
import type { Project } from '../../project.js';
import { type Place, SPEC } from '../place.js';
import type { AnalysisState } from '../state/analysis.js';
import type { Edits } from '../state/edits.js';
import { useObserved } from '../state/observed.js';
import type { Studio } from '../state/studio.js';
import { Details } from './details.js';
import { LayoutPanel } from './layout-panel.js';
import { ResponsePanel } from './response-panel.js';
import { SourcePanel } from './source-panel.js';
import { Status } from './status.js';
import { Toolbar } from './toolbar.js';

export interface DesignScreenProps {
  readonly studio: Studio;
  readonly project: Project;
  readonly boards: readonly BoardChoice[];
}

function useUndoKeys(edits: Edits): void {
  useEffect(() => {
    const listen = (event: KeyboardEvent): void => {
      const key = event.key.toLowerCase();
      // A field that is being typed in undoes its own keys.
      const isInField = (event.target as Element).matches('[data-typing], .notice input');
      if (!(event.ctrlKey || event.metaKey) || event.altKey || !['z', 'y'].includes(key) || isInField) return;
      event.preventDefault();
      if (key === 'y' || event.shiftKey) edits.redo();
      else edits.undo();
    };
    addEventListener('keydown', listen);
    return () => removeEventListener('keydown', listen);
  }, [edits]);
}

function Workspace({ studio, project, boards, state }: DesignScreenProps & { state: AnalysisState }): JSX.Element {
  const { analysis, edits, longWork } = studio;
  const [place, goTo] = useState<Place>({ file: SPEC });
  return (
    <main class="design">
      <div class="inputs">
        <SourcePanel {...{ project, edits, boards, place, goTo }} problems={state.problems} />
      </div>
      <div class="outputs">
        <Status {...{ state, longWork, goTo }} />
        <div class="views">
          <LayoutPanel {...state} />
          <ResponsePanel {...{ analysis, state }} />
        </div>
        <Details {...{ studio, state, project }} />
      </div>
    </main>
  );
}

export function DesignScreen({ studio, project, boards }: DesignScreenProps): JSX.Element {
  const { analysis, edits } = studio;
  const state = useObserved(analysis);
  const name = state.draft.name ?? state.earlier.name;
  useUndoKeys(edits);
  useEffect(() => {
    document.title = name ? `${name} – etchwave studio` : 'etchwave studio';
  }, [name]);
  return (
    <>
      <Toolbar {...{ studio, state }} />
      <Workspace key={edits.state.opening} {...{ studio, project, boards, state }} />
    </>
  );
}
