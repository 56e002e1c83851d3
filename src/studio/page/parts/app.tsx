import type { ComponentType, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { VERSION } from '../../../version.js';
import type { Gallery } from '../../gallery.js';
import { droppedFiles } from '../state/dropped.js';
import { useObserved } from '../state/observed.js';
import { fetched, type Studio } from '../state/studio.js';
import type { DesignScreenProps } from './design-screen.js';
import { GalleryScreen } from './gallery-screen.js';
import { NoticeList } from './notice-list.js';

/** Whether files are being dragged over the page. A drop anywhere opens them, the editor included. */
function useDrops(studio: Studio): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listen = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      setOver(event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null));
      if (event.type === 'drop') void studio.openFiles(droppedFiles(event.dataTransfer));
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, listen, true);
  }, [studio]);
  return isOver;
}

export function App({ studio }: { studio: Studio }): JSX.Element {
  const { screen, isOpening } = useObserved(studio);
  const { project } = useObserved(studio.edits);
  const [gallery, setGallery] = useState<Gallery>();
  const [loaded, setLoaded] = useState<{ DesignScreen: ComponentType<DesignScreenProps> }>();
  const isOver = useDrops(studio);
  const isDesign = screen === 'design' && project !== undefined;

  useEffect(() => {
    fetched('gallery.json')
      .then(async (response) => setGallery(await response.json()))
      .catch((error) => studio.notices.fail('The gallery could not be loaded.', error));
  }, [studio]);
  // The editor and the plots are most of the page's code, and the gallery needs neither.
  useEffect(() => {
    if (!isDesign) document.title = 'etchwave studio';
    else
      import('./design-screen.js').then(setLoaded, () =>
        studio.notices.show({ kind: 'error', title: 'A part of the studio could not be loaded. Reload the page.' }),
      );
  }, [studio, isDesign]);

  return (
    <>
      {isDesign && loaded ? (
        <loaded.DesignScreen studio={studio} project={project} boards={gallery?.boards ?? []} />
      ) : (
        <header class="bar">
          <b class="brand">etchwave</b>
          <span class="note">studio {VERSION}</span>
          {project && !isDesign && (
            <button type="button" onClick={() => studio.show('design')}>
              Back to your design
            </button>
          )}
        </header>
      )}
      {!isDesign && <GalleryScreen studio={studio} gallery={gallery} />}
      <NoticeList notices={studio.notices} />
      {(isOver || isOpening) && (
        <div class={isOver ? 'veil' : 'veil reading'} role="status">
          <p>
            <b>{isOver ? 'Drop to open' : 'Reading the files, and finding a board for them…'}</b>{' '}
            {!isOver && (
              <button type="button" onClick={() => studio.stopOpening()}>
                Cancel
              </button>
            )}
          </p>
        </div>
      )}
    </>
  );
}
