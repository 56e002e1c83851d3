import { minBy, range } from '../../math/arrays.js';
import type { Chart } from '../page-data.js';
import { htmlElement, svgElement } from './dom.js';
import { ghzFormat, type Plot } from './plot.js';
import { apart, type Xy } from './snap.js';
import { type Extent, ViewBox } from './view-box.js';

/** Resistances and reactances, as shares of the reference. */
const GRID = [0.2, 0.5, 1, 2, 5];
const WHOLE: Extent = { centre: [0, 0], size: [2.06, 2.06] };
const LEAST_WIDTH = 0.05;

const reactanceArc = (x: number): string =>
  `M1 0A${1 / Math.abs(x)} ${1 / Math.abs(x)} 0 0 ${Number(x > 0)} ${(x * x - 1) / (x * x + 1)} ${(-2 * x) / (x * x + 1)}`;

function impedanceText([re, down]: Xy, referenceOhm: number): string {
  const ohm = (value: number): string =>
    ((referenceOhm * value) / Math.max(1e-9, (1 - re) ** 2 + down ** 2)).toFixed(1);
  return `${ohm(1 - re ** 2 - down ** 2)} ${down > 0 ? '−' : '+'} j${ohm(2 * Math.abs(down))} Ω`;
}

export function smithChart(place: HTMLElement, chart: Chart, onZoom: () => void): Plot {
  const [re, im] = chart.series;
  const points = chart.ghz.map((_, k): Xy => [re?.values[k] ?? 0, -(im?.values[k] ?? 0)]);
  const ghzText = ghzFormat(chart.ghz);
  const svg = svgElement('svg', { class: 'smith' });
  const dot = svgElement('path', { class: 'cursor' });
  svg.append(
    ...[0, ...GRID].map((r) => svgElement('circle', { cx: r / (1 + r), r: 1 / (1 + r) })),
    svgElement('path', { d: `M-1 0H1${GRID.flatMap((x) => [x, -x].map(reactanceArc)).join('')}` }),
    svgElement('polyline', { points: points.join(' ') }),
    dot,
  );
  const surface = htmlElement('div', { className: 'chart-surface' });
  const readout = htmlElement('p', { className: 'chart-readout' });
  surface.append(svg);
  place.append(surface, readout);

  const view = new ViewBox(svg, LEAST_WIDTH, 1);
  view.whole = WHOLE;
  view.show();
  let cursor = 0;
  const isWhole = (): boolean => view.shown.size[0] > WHOLE.size[0] * (1 - 1e-9);
  const settle = (): void => {
    if (isWhole()) view.show();
    onZoom();
  };
  const read = (index: number): string => {
    cursor = index;
    view.reveal(points[index]);
    if (isWhole()) view.show();
    dot.setAttribute('d', `M${points[index]}h0`);
    readout.textContent = `${ghzText(chart.ghz[index])}: ${impedanceText(points[index], Number(chart.unit))}`;
    return readout.textContent;
  };
  const nearest = (at: Xy): number => {
    const point = view.toPicture(at);
    return minBy(range(points.length), (k) => apart(points[k], point));
  };
  if (points.length > 0) {
    read(0);
    surface.onpointermove = ({ pointerType, clientX, clientY }) =>
      pointerType === 'mouse' && read(nearest([clientX, clientY]));
  }

  return {
    surface,
    nearest,
    read,
    zoom(factor, about) {
      view.zoom(factor, about ?? view.toWindow(points[cursor] ?? WHOLE.centre));
      settle();
    },
    pan(by) {
      view.pan(by);
      settle();
    },
    get zoomed() {
      return view.moved && [...view.moved.centre, ...view.moved.size];
    },
    set zoomed(part) {
      view.show(part && { centre: part.slice(0, 2), size: part.slice(2) });
      onZoom();
    },
    remove() {
      surface.remove();
      readout.remove();
    },
  };
}
