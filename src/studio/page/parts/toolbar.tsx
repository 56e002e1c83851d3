import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { bytesOf, fileStem, type Project } from '../../project.js';
import { solverDoubts, standingOf } from '../standing.js';
import type { AnalysisState } from '../state/analysis.js';
import { useObserved } from '../state/observed.js';
import { save } from '../state/saving.js';
import type { Studio } from '../state/studio.js';
import { OpenButton } from './open-button.js';

/** The order is judged as it is built, since the text may have changed with the very click that asked for it. */
async function download({ edits, analysis, errands, notices, longWork }: Studio): Promise<void> {
  const { solved } = analysis.state;
  try {
    const order = await errands.run('order', { project: edits.state.project as Project, kept: solved?.kept ?? [] });
    const doubts = [...order.reasons, ...solverDoubts({ solved })];
    const take = (): void => {
      save(order);
      notices.show({
        kind: doubts.length > 0 ? 'plain' : 'good',
        title: `Downloaded ${order.name}`,
        lines: order.steps,
      });
    };
    if (doubts.length === 0) return take();
    const isReady = order.reasons.length === 0;
    notices.show({
      kind: 'caution',
      title: isReady ? 'This board passed its tuning, but has little margin.' : 'Do not order this board.',
      lines: doubts,
      actions: [
        ...(order.needsTuning ? [{ label: 'Tune it first', run: () => void longWork.tune() }] : []),
        { label: 'Download anyway', run: take },
      ],
    });
  } catch (error) {
    notices.fail('The order could not be built.', error);
  }
}

function DownloadButton({ studio, state }: { studio: Studio; state: AnalysisState }): JSX.Element {
  const [isBuilding, setBuilding] = useState(false);
  const { kind, words } = standingOf(state);
  const onClick = async (): Promise<void> => {
    if (isBuilding) return;
    setBuilding(true);
    await download(studio);
    setBuilding(false);
  };
  return (
    <button
      type="button"
      class={`download ${kind}-order`}
      disabled={state.problems.length > 0}
      aria-busy={isBuilding}
      onClick={onClick}
    >
      <b>{isBuilding ? 'Building…' : 'Download'}</b> <span>{words}</span>
    </button>
  );
}

export function Toolbar({ studio, state }: { studio: Studio; state: AnalysisState }): JSX.Element {
  const { edits, longWork } = studio;
  const { project, canUndo, canRedo } = useObserved(edits);
  const { name = '', isArtwork } = { ...state.earlier, ...state.draft };
  const isBlocked = useObserved(longWork).progress !== undefined || state.problems.length > 0;
  const saveSpec = (): void => save({ name: `${fileStem(name)}.yaml`, bytes: bytesOf(project?.text ?? '') });
  return (
    <header class="bar">
      <b class="brand">etchwave</b>
      <h1>{name}</h1>
      <span class="group">
        <button type="button" onClick={() => studio.show('gallery')}>
          New
        </button>
        <OpenButton studio={studio}>Open</OpenButton>
        <button type="button" onClick={saveSpec}>
          Save spec
        </button>
        <button type="button" onClick={() => studio.copyLink()}>
          Copy link
        </button>
      </span>
      <span class="group">
        <button type="button" disabled={!canUndo} onClick={() => edits.undo()}>
          Undo
        </button>
        <button type="button" disabled={!canRedo} onClick={() => edits.redo()}>
          Redo
        </button>
      </span>
      {!isArtwork && (
        <span class="group steps">
          <button
            type="button"
            disabled={isBlocked}
            title="Move the dimensions until most boards meet the targets"
            onClick={() => longWork.tune()}
          >
            Tune
          </button>
          <button
            type="button"
            disabled={isBlocked}
            title="The share of boards that meet every target"
            onClick={() => longWork.estimateYield()}
          >
            Yield
          </button>
          <DownloadButton {...{ studio, state }} />
        </span>
      )}
    </header>
  );
}
