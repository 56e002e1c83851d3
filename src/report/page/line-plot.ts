import uPlot from 'uplot';
import { clamp } from '../../math/arrays.js';
import type { Chart } from '../page-data.js';
import { ghzFormat, type Plot } from './plot.js';
import { drawMarks, PALETTE } from './plot-marks.js';

/** A zoom stops at this many samples across. */
const FEWEST_SAMPLES = 4;

const sizeOf = (place: HTMLElement): { width: number; height: number } => ({
  width: place.clientWidth,
  height: Number.parseFloat(getComputedStyle(place).getPropertyValue('--chart-height')) || 270,
});

/** What an axis spans where there is no curve to say. */
function spanOf(values: readonly number[], margin: number): [number, number] {
  if (values.length === 0) return [0, 1];
  const low = Math.min(...values);
  const high = Math.max(...values);
  const room = high > low ? margin * (high - low) : 0.1 * Math.abs(high) || 1;
  return [low - room, high + room];
}

function mount(place: HTMLElement, chart: Chart, onZoom: () => void): uPlot {
  const masks = chart.masks ?? [];
  const edgesGhz = masks.flatMap(({ fromGhz, toGhz }) => [fromGhz, toGhz]).filter(Number.isFinite);
  const ghz = chart.ghz.length > 0 ? [...chart.ghz] : spanOf(edgesGhz, 0);
  const hasCurve = chart.series.some(({ values }) => values.some((value) => value !== null));
  const range = chart.range ?? (hasCurve ? undefined : spanOf([0, ...masks.map(({ level }) => level)], 0.1));
  // uPlot draws no axes without a series.
  const curves = chart.series.length > 0 ? chart.series : [{ label: '', colour: 0, values: [] }];
  const shown = (text: (value: number) => string) => (_: uPlot, value: number | null) =>
    value === null ? '–' : text(value);
  const axis = { labelSize: 14, stroke: '#444', labelFont: '12px system-ui, sans-serif' };
  return new uPlot(
    {
      ...sizeOf(place),
      scales: { x: { time: false }, y: range ? { range: [...range] } : {} },
      axes: [
        { ...axis, label: 'GHz', size: 32, values: (_, ticks) => ticks.map((tick) => `${Number(tick.toFixed(7))}`) },
        { ...axis, label: chart.unit === '°' ? 'degrees' : chart.unit },
      ],
      legend: { show: chart.series.length > 0 },
      cursor: { y: false, sync: { key: chart.model, scales: ['x', null] } },
      series: [
        { label: 'f', value: shown(ghzFormat(ghz)) },
        ...curves.map(({ label, colour, dashed }) => ({
          label,
          stroke: PALETTE[colour],
          width: 1.6,
          dash: dashed ? [6, 5] : undefined,
          value: shown((value) => `${value.toFixed(2)} ${chart.unit}`),
          points: { show: false },
        })),
      ],
      hooks: { drawAxes: [(self) => drawMarks(self, chart)], setScale: [onZoom] },
    },
    [ghz, ...curves.map(({ values }) => ghz.map((_, k) => values[k] ?? null))],
    place,
  );
}

/** Curves against frequency. Only frequency zooms. */
export function linePlot(place: HTMLElement, chart: Chart, onZoom: () => void): Plot {
  const plot = mount(place, chart, onZoom);
  const ghz = plot.data[0];
  const first = ghz[0];
  const last = ghz[ghz.length - 1];
  const ghzText = ghzFormat(chart.ghz);
  let cursor: number | undefined;

  const span = (): { from: number; width: number } => {
    const { min, max } = plot.scales.x;
    return { from: min ?? first, width: (max ?? last) - (min ?? first) };
  };
  const ghzAt = (x: number): number => plot.posToVal(x - plot.over.getBoundingClientRect().left, 'x');
  const placeCursor = (): void => {
    const left = cursor === undefined ? -1 : plot.valToPos(ghz[cursor], 'x');
    if (left > -0.5 && left < plot.over.clientWidth + 0.5) plot.setCursor({ left: Math.max(0, left), top: 0 });
    else if (cursor !== undefined) plot.setCursor({ left: -10, top: -10 });
  };
  const show = (from: number, width: number): void => {
    if (first === last) return;
    const min = clamp(from, first, Math.max(first, last - width));
    // A batch takes effect at once, so that the next step of a pinch starts from this one.
    plot.batch(() => plot.setScale('x', { min, max: Math.min(last, min + width) }));
    placeCursor();
  };

  let frame = 0;
  const resize = new ResizeObserver(() => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => {
      const size = sizeOf(place);
      if (size.width !== plot.width || size.height !== plot.height) plot.setSize(size);
    });
  });
  resize.observe(place);

  return {
    surface: plot.over,
    nearest: ([x]) => plot.valToIdx(clamp(ghzAt(x), span().from, span().from + span().width)),
    read(index) {
      cursor = index;
      const { from, width } = span();
      show(clamp(from, ghz[index] - width, ghz[index]), width);
      placeCursor();
      const levels = chart.series.flatMap(({ label, values }, k) =>
        plot.series[k + 1].show ? `${label} ${values[index]?.toFixed(2).concat(' ', chart.unit) ?? 'none'}` : [],
      );
      return `${ghzText(ghz[index])}: ${levels.join(', ')}`;
    },
    zoom(factor, about) {
      const { from, width } = span();
      const still = about ? ghzAt(about[0]) : cursor === undefined ? from + width / 2 : ghz[cursor];
      const least = ((last - first) * FEWEST_SAMPLES) / Math.max(200, ghz.length);
      const next = clamp(width / factor, least, last - first);
      show(still - ((still - from) * next) / width, next);
    },
    pan([dx]) {
      const { from, width } = span();
      show(from - (dx * width) / plot.over.clientWidth, width);
    },
    get zoomed() {
      const { from, width } = span();
      return width < (last - first) * (1 - 1e-9) ? [from, width] : undefined;
    },
    set zoomed(part) {
      show(part?.[0] ?? first, part?.[1] ?? last - first);
    },
    toggle(curve) {
      if (curve < chart.series.length) plot.setSeries(curve + 1, { show: !plot.series[curve + 1].show });
    },
    remove() {
      cancelAnimationFrame(frame);
      resize.disconnect();
      plot.destroy();
    },
  };
}
