import { type Assessment, landmarkCells } from '../design/assess.js';
import { host } from '../host/index.js';
import { verdictCells } from '../network/goals.js';
import { type Content, el, lines, Markup } from '../text/markup.js';
import { VERSION } from '../version.js';
import type { Chart, PageData } from './page-data.js';

/** Made by the package's build. */
const asset = (name: string): Markup => new Markup(new TextDecoder().decode(host.readFile(`dist/report/${name}`)));

const VERDICT_CLASSES = new Map([
  ['met', 'good'],
  ['MISSED', 'bad'],
]);

export const table = ([head, ...rows]: readonly (readonly string[])[]): Markup =>
  el(
    'table',
    {},
    el(
      'tr',
      {},
      head.map((cell) => el('th', {}, cell)),
    ),
    rows.map((row) =>
      el(
        'tr',
        {},
        row.map((cell) => el('td', { class: VERDICT_CLASSES.get(cell) }, cell)),
      ),
    ),
  );

export const section = (title: string, ...content: Content[]): Markup =>
  el('section', {}, el('h2', {}, title), content);

export const assessmentTables = ({ model, targets, landmarks }: Assessment): Markup =>
  el(
    'div',
    { class: 'verdicts' },
    el('p', { class: 'note' }, `By the ${model}:`),
    table([['Target', 'Limit', 'Reached', ''], ...targets.map(verdictCells)]),
    landmarks.length > 0 && table([['Feature', 'At', ''], ...landmarks.map(landmarkCells)]),
  );

/** Collects a page's charts, and gives the places in which its script draws them. */
export class Charts {
  readonly all: Chart[] = [];

  place(charts: readonly Chart[]): Markup {
    const figures = charts.map((chart) =>
      el(
        'figure',
        {},
        el('figcaption', {}, el('b', {}, chart.title), el('span', {}, chart.model)),
        el('div', { 'data-chart': this.all.push(chart) - 1 }),
      ),
    );
    return el('div', { class: 'charts' }, figures);
  }
}

/** One file that needs nothing else and may ask for nothing else. */
export function page(title: string, content: readonly Content[], data: PageData): string {
  const policy =
    "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; font-src data:; connect-src 'self'";
  const head = [
    new Markup(
      '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">',
    ),
    new Markup(`<meta http-equiv="Content-Security-Policy" content="${policy}">`),
    el('title', {}, title),
    el('style', {}, asset('page.css')),
  ];
  const json = new Markup(JSON.stringify(data).replaceAll('<', '\\u003c'));
  const main = el(
    'main',
    {},
    lines([
      el('h1', {}, title),
      ...content,
      el('footer', {}, `etchwave ${VERSION}`),
      el('script', { id: 'data', type: 'application/json' }, json),
    ]),
  );
  const body = [el('pre', { id: 'error', role: 'alert', hidden: '' }), main, el('script', {}, asset('page.js'))];
  // A void element has no end tag.
  return `<!doctype html>\n${el('html', { lang: 'en' }, el('head', {}, lines(head)), el('body', {}, lines(body))).source.replaceAll('></input>', '>')}\n`;
}
