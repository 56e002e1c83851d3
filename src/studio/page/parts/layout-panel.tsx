import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { BoardViewer } from '../../../report/page/viewer.js';
import type { BoardData } from '../../../report/page-data.js';
import type { AnalysisState } from '../state/analysis.js';
import { Markup } from './markup.js';

function Viewer({ html, data }: { html: string; data: BoardData }): JSX.Element {
  const root = useRef<HTMLDivElement>(null);
  const viewer = useRef<BoardViewer>(null);
  useLayoutEffect(() => {
    const own = new BoardViewer(root.current as HTMLElement);
    viewer.current = own;
    return () => own.dispose();
  }, []);
  useLayoutEffect(() => viewer.current?.show(html, data), [html, data]);
  return <div ref={root} />;
}

export function LayoutPanel({ draft, earlier, problems }: AnalysisState): JSX.Element {
  const isRefused = !draft.board && problems.length > 0;
  const present = draft.board ?? (isRefused ? undefined : draft.preview);
  const board = present ?? (isRefused ? undefined : earlier.preview) ?? earlier.board;
  return (
    <section class="panel layout" aria-label="Layout" aria-busy={!draft.board && !isRefused}>
      <header>
        <h2>Layout</h2>
        <span class={isRefused ? 'bad' : 'note'}>
          {isRefused && board ? 'the last one without errors' : board?.caption}
        </span>
      </header>
      {board ? (
        <div class={present ? 'drawn' : 'drawn stale'}>
          {board.data ? <Viewer html={board.html} data={board.data} /> : <Markup html={board.html} />}
        </div>
      ) : (
        <p class="empty">{isRefused ? 'There is no layout until the errors are mended.' : 'Drawing…'}</p>
      )}
    </section>
  );
}
