// A chart in its place, with the keys and gestures that read and zoom it.
import { clamp, minBy, range } from '../../math/arrays.js';
import type { Chart } from '../page-data.js';
import { htmlElement, middleOf } from './dom.js';
import { arrowKeys, type Keys, onGestures, onKeys, zoomKeys } from './input.js';
import { linePlot } from './line-plot.js';
import { smithChart } from './smith.js';
import type { Xy } from './snap.js';

const LARGE_STEP = 10;
const HINT = '← → Home End read · + − zoom · F fit';

/** What a chart leaves on its place, for the next one that is drawn there. */
interface Kept {
  /** It holds only for the same title and band. The samples may differ, as from one model to another. */
  readonly subject: string;
  readonly cursorGhz?: number;
  readonly zoomed?: readonly number[];
}

/**
 * Returns the function that takes the chart away again. Its height is `--chart-height` of `place`, in px.
 * It is `place` that takes the focus, so a chart that is drawn there again keeps that, its cursor and its zoom.
 */
export function drawChart(place: HTMLElement, chart: Chart): () => void {
  const hint = chart.kind === 'smith' ? HINT : `${HINT} · 1–9 curves`;
  place.classList.add('chart');
  Object.assign(place, { tabIndex: 0, role: 'application', ariaLabel: `${chart.title}. Keys: ${hint}` });
  const reset = htmlElement('button', { className: 'chart-reset', type: 'button', textContent: 'Fit', hidden: true });
  const spoken = htmlElement('div', { className: 'chart-spoken', role: 'status' });
  const extras = [reset, htmlElement('div', { className: 'chart-hint', textContent: hint }), spoken];
  const plot = (chart.kind === 'smith' ? smithChart : linePlot)(place, chart, () => {
    reset.hidden = !plot.zoomed;
  });
  place.append(...extras);

  const count = chart.ghz.length;
  const subject = [chart.title, chart.ghz[0], chart.ghz.at(-1)].join();
  const left: Kept | undefined = place.dataset.kept && JSON.parse(place.dataset.kept);
  const kept = left?.subject === subject ? left : undefined;
  const keptGhz = kept?.cursorGhz;
  let cursor = keptGhz === undefined ? undefined : minBy(range(count), (k) => Math.abs(chart.ghz[k] - keptGhz));
  const read = (index: number): void => {
    if (count === 0) return;
    cursor = clamp(index, 0, count - 1);
    spoken.textContent = plot.read(cursor);
  };
  const readAt = (at: Xy): void => (count > 0 ? read(plot.nearest(at)) : undefined);
  // The first key starts from the middle of what shows.
  const step = (by: number): void =>
    cursor === undefined ? readAt(middleOf(plot.surface.getBoundingClientRect())) : read(cursor + by);
  const showAll = (): void => {
    plot.zoomed = undefined;
  };
  const { ArrowLeft, ArrowRight } = arrowKeys(([dx], isLarge) => step(dx * (isLarge ? LARGE_STEP : 1)));
  const keys: Keys = {
    ArrowLeft,
    ArrowRight,
    Home: () => read(0),
    End: () => read(count - 1),
    ...zoomKeys(plot.zoom, showAll),
    ...Object.fromEntries(range(9).map((curve) => [curve + 1, () => plot.toggle?.(curve)])),
  };

  const listening = new AbortController();
  const { signal } = listening;
  onKeys(place, () => keys, signal);
  const { zoom, pan } = plot;
  onGestures(plot.surface, { drag: (_, at) => readAt(at), tap: readAt, zoom, pan }, { signal, inText: true });
  plot.surface.ondblclick = showAll;
  reset.onclick = () => {
    showAll();
    place.focus({ preventScroll: true });
  };

  // A plot has no scales until uPlot's own microtask has run.
  let isRestored = false;
  queueMicrotask(() => {
    if (signal.aborted) return;
    if (cursor !== undefined) plot.read(cursor);
    if (kept?.zoomed) plot.zoomed = kept.zoomed;
    isRestored = true;
  });
  return () => {
    const cursorGhz = cursor === undefined ? undefined : chart.ghz[cursor];
    if (isRestored) place.dataset.kept = JSON.stringify({ subject, cursorGhz, zoomed: plot.zoomed } satisfies Kept);
    listening.abort();
    plot.remove();
    for (const extra of extras) extra.remove();
  };
}
