import type { PageData } from '../page-data.js';
import { drawChart } from './plots.js';
import { BoardViewer } from './viewer.js';

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

let viewer: BoardViewer | undefined;
let removeCharts: (() => void)[] = [];

const chartPlaces = (within: ParentNode): HTMLElement[] => [...within.querySelectorAll<HTMLElement>('[data-chart]')];
const dataOf = (page: Document): PageData => JSON.parse(page.getElementById('data')?.textContent as string);

function start({ board, charts }: PageData): void {
  if (board && !viewer) {
    viewer = new BoardViewer(byId('board'));
    viewer.adopt(board);
  }
  removeCharts = chartPlaces(document).map((place) => drawChart(place, charts[Number(place.dataset.chart)]));
}

/** The board's section stays in the document, since a move would end its focus and any drag. */
function replaceContent(next: HTMLElement): void {
  const main = document.querySelector('main') as HTMLElement;
  const board = document.getElementById('board');
  const nodes = [...next.childNodes];
  const at = nodes.indexOf(next.querySelector('#board') as Element);
  if (board && at >= 0) {
    for (const node of [...main.childNodes]) if (node !== board) node.remove();
    board.before(...nodes.slice(0, at));
    board.after(...nodes.slice(at + 1));
  } else main.replaceChildren(...nodes);
}

function showBuild(next: Document): void {
  const { scrollY } = window;
  const focused = document.activeElement as HTMLElement | null;
  const data = dataOf(next);
  if (data.board) viewer?.show(next.getElementById('board')?.innerHTML as string, data.board);
  for (const remove of removeCharts) remove();
  // A chart's place holds its zoom and its cursor.
  const places = chartPlaces(document);
  for (const [k, place] of chartPlaces(next).entries()) if (places[k]) place.replaceWith(places[k]);
  document.title = next.title;
  replaceContent(next.querySelector('main') as HTMLElement);
  start(data);
  if (focused && places.includes(focused)) focused.focus({ preventScroll: true });
  // A plot takes its size in a microtask.
  queueMicrotask(() => window.scrollTo({ top: scrollY }));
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

start(dataOf(document));
if (document.documentElement.dataset.build) followRebuilds();
