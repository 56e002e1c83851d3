import type { PageData } from '../page-data.js';
import { drawChart } from './plots.js';
import { BoardViewer } from './viewer.js';

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

let viewer: BoardViewer | undefined;
let removeCharts: (() => void)[] = [];

function start(): void {
  const { board, charts }: PageData = JSON.parse(byId('data').textContent as string);
  if (board && !viewer) {
    viewer = new BoardViewer(byId('board'));
    viewer.adopt(board);
  }
  for (const remove of removeCharts) remove();
  removeCharts = [...document.querySelectorAll<HTMLElement>('[data-chart]')].map((place) =>
    drawChart(place, charts[Number(place.dataset.chart)]),
  );
}

function showBuild(next: Document): void {
  const { scrollY } = window;
  const { board }: PageData = JSON.parse(next.getElementById('data')?.textContent as string);
  const section = next.getElementById('board');
  if (viewer && board && section) {
    viewer.show(section.innerHTML, board);
    section.replaceWith(byId('board'));
  }
  document.title = next.title;
  document.querySelector('main')?.replaceWith(next.querySelector('main') as Element);
  start();
  window.scrollTo({ top: scrollY });
}

/** Under `etchwave view`: shows each new build in place, and an error above the last good one. */
function followRebuilds(): void {
  const showError = (text: string): void => {
    Object.assign(byId('error'), { textContent: text, hidden: !text });
  };
  let shown = document.documentElement.dataset.build;
  const events = new EventSource('events');
  events.onerror = () => showError('etchwave view has stopped. This is its last build.');
  events.onmessage = async ({ data }) => {
    const { build, error } = JSON.parse(data);
    showError(error);
    if (build === shown) return;
    shown = build;
    const next = new DOMParser().parseFromString(await (await fetch('.')).text(), 'text/html');
    if (build === shown) showBuild(next);
  };
}

start();
if (document.documentElement.dataset.build) followRebuilds();
