import type { BoardData, PageData } from '../page-data.js';
import { byId } from './dom.js';
import { startPlan } from './plan.js';
import { startPlots } from './plots.js';
import { startStack } from './stack.js';

// Kept across live rebuilds.
const hidden = new Set(['_dimensions']);
let mode = 'plan';
let plots: (() => void)[] = [];

function startBoard(board: BoardData): void {
  const drawStack = startStack(board, hidden);
  startPlan(board, hidden);
  const refresh = (): void => {
    byId('board').className = mode;
    for (const name of ['plan', 'stack']) byId(`show-${name}`).classList.toggle('on', name === mode);
    for (const group of document.querySelectorAll<SVGElement>('[data-toggled]'))
      group.style.display = hidden.has(group.dataset.toggled as string) ? 'none' : '';
    if (mode === 'stack') drawStack();
  };
  for (const box of document.querySelectorAll<HTMLInputElement>('[data-toggle]')) {
    const name = box.dataset.toggle as string;
    box.checked = !hidden.has(name);
    box.onchange = () => {
      hidden[box.checked ? 'delete' : 'add'](name);
      refresh();
    };
  }
  for (const name of ['plan', 'stack']) {
    byId(`show-${name}`).onclick = () => {
      mode = name;
      refresh();
    };
  }
  window.onresize = refresh;
  refresh();
}

function start(): void {
  const data: PageData = JSON.parse(byId('data').textContent as string);
  if (data.board) startBoard(data.board);
  for (const remove of plots) remove();
  plots = startPlots(data.charts);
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
    if (build !== shown) return;
    const { scrollY } = window;
    document.title = next.title;
    document.querySelector('main')?.replaceWith(next.querySelector('main') as Element);
    start();
    window.scrollTo({ top: scrollY });
  };
}

start();
if (document.documentElement.dataset.build) followRebuilds();
