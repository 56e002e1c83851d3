import uPlot from 'uplot';
import type { Chart, Mask } from '../page-data.js';
import { svgElement } from './dom.js';

const PALETTE = ['#0b62b8', '#d2691e', '#1b8a3a', '#a02c9a', '#666666', '#b8860b'];

const sizeOf = (place: HTMLElement): { width: number; height: number } => ({
  width: place.clientWidth,
  height: Number.parseFloat(getComputedStyle(place).getPropertyValue('--chart-height')) || 270,
});

/** What the axes span where there is no curve to say. */
function spanOf(values: readonly number[], fallback: [number, number], margin: number): [number, number] {
  if (values.length === 0) return fallback;
  const low = Math.min(...values);
  const high = Math.max(...values);
  const room = margin * (high - low) || (high > low ? 0 : 0.1 * Math.abs(high) || 1);
  return [low - room, high + room];
}

/** A bar that ends where its band does. A limit too narrow to see, as at one frequency, is a triangle that points at it. */
function drawLimit(plot: uPlot, { fromGhz, toGhz, level, keepOut, colour }: Mask): void {
  const { ctx, bbox } = plot;
  const pixel = devicePixelRatio;
  const from = plot.valToPos(fromGhz, 'x', true);
  const to = plot.valToPos(toGhz, 'x', true);
  const left = Math.max(from, bbox.left);
  const right = Math.min(to, bbox.left + bbox.width);
  const y = plot.valToPos(level, 'y', true);
  // The plotted frequencies are rounded, so a limit at the very end may fall just beyond it.
  if (left > right + pixel / 2 || y < bbox.top || y > bbox.top + bbox.height) return;
  const depth = (keepOut === 'above' ? -9 : 9) * pixel;
  ctx.save();
  ctx.fillStyle = PALETTE[colour];
  if (to - from < 2 * pixel) {
    const x = (left + right) / 2;
    ctx.beginPath();
    ctx.moveTo(x, y);
    ctx.lineTo(x - 4 * pixel, y + depth);
    ctx.lineTo(x + 4 * pixel, y + depth);
    ctx.fill();
  } else {
    ctx.fillRect(left, y - pixel, right - left, 2 * pixel);
    ctx.fillStyle = `${PALETTE[colour]}44`;
    ctx.fillRect(left, y, right - left, depth);
  }
  ctx.restore();
}

function drawMarks(plot: uPlot, chart: Chart): void {
  const { ctx, bbox } = plot;
  const x = (ghz: number): number => plot.valToPos(ghz, 'x', true);
  const pixel = devicePixelRatio;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  Object.assign(ctx, { font: `${11 * pixel}px sans-serif`, textAlign: 'center', textBaseline: 'top' });
  for (const { fromGhz, toGhz, label } of chart.shaded ?? []) {
    ctx.fillStyle = { RH: '#0b62b80d', LH: '#d2691e14' }[label] ?? '#0002';
    ctx.fillRect(x(fromGhz), bbox.top, x(toGhz) - x(fromGhz), bbox.height);
    ctx.fillStyle = '#444';
    if (x(toGhz) - x(fromGhz) > 20 * pixel || label === 'complex')
      ctx.fillText(label, (x(fromGhz) + x(toGhz)) / 2, bbox.top + 2);
  }
  for (const { colour, points } of chart.spreads ?? []) {
    ctx.fillStyle = `${PALETTE[colour]}38`;
    ctx.beginPath();
    points.slice(1).forEach((point, k) => {
      const corners = [
        [points[k], 1],
        [points[k], 2],
        [point, 2],
        [point, 1],
      ] as const;
      // A phase that wraps is not joined across the chart.
      if (Math.abs(point[1] - points[k][1]) > 180) return;
      for (const [n, [own, side]] of corners.entries())
        ctx[n ? 'lineTo' : 'moveTo'](x(own[0]), plot.valToPos(own[side], 'y', true));
      ctx.closePath();
    });
    ctx.fill();
  }
  ctx.restore();
  for (const mask of chart.masks ?? []) drawLimit(plot, mask);
}

function drawLines(place: HTMLElement, chart: Chart): () => void {
  const shown = (unit: string) => (_: uPlot, value: number | null) =>
    value === null ? '–' : `${value.toFixed(unit === 'GHz' ? 3 : 2)} ${unit}`;
  const masks = chart.masks ?? [];
  const edgesGhz = masks.flatMap(({ fromGhz, toGhz }) => [fromGhz, toGhz]).filter(Number.isFinite);
  const ghz = chart.ghz.length > 0 ? [...chart.ghz] : spanOf(edgesGhz, [0, 1], 0);
  const hasCurve = chart.series.some(({ values }) => values.some((value) => value !== null));
  const levels = masks.map(({ level }) => level);
  const range = chart.range ?? (hasCurve ? undefined : spanOf([0, ...levels], [0, 1], 0.1));
  // uPlot draws no axes without a series.
  const curves = chart.series.length > 0 ? chart.series : [{ label: '', colour: 0, values: [] }];
  const plot = new uPlot(
    {
      ...sizeOf(place),
      scales: { x: { time: false }, y: range ? { range: [...range] } : {} },
      axes: [
        { label: 'GHz', labelSize: 14, size: 32 },
        { label: chart.unit === '°' ? 'degrees' : chart.unit, labelSize: 14 },
      ],
      legend: { show: chart.series.length > 0 },
      cursor: { sync: { key: chart.model, scales: ['x', null] } },
      series: [
        { label: 'f', value: shown('GHz') },
        ...curves.map(({ label, colour, dashed }) => ({
          label,
          stroke: PALETTE[colour],
          width: 1.6,
          dash: dashed ? [6, 5] : undefined,
          value: shown(chart.unit),
          points: { show: false },
        })),
      ],
      hooks: { drawAxes: [(self) => drawMarks(self, chart)] },
    },
    [ghz, ...curves.map(({ values }) => ghz.map((_, k) => values[k] ?? null))],
    place,
  );
  const resize = new ResizeObserver(() => requestAnimationFrame(() => plot.setSize(sizeOf(place))));
  resize.observe(place);
  return () => {
    resize.disconnect();
    plot.destroy();
  };
}

function drawSmith(place: HTMLElement, chart: Chart): () => void {
  const points = chart.ghz.map((_, k) => [0, 1].map((n) => chart.series[n]?.values[k] ?? 0));
  const svg = svgElement('svg', { viewBox: '-1.03 -1.03 2.06 2.06', class: 'smith' }) as SVGSVGElement;
  const reactanceArc = (x: number): string =>
    `M1 0A${1 / Math.abs(x)} ${1 / Math.abs(x)} 0 0 ${Number(x > 0)} ${(x * x - 1) / (x * x + 1)} ${(-2 * x) / (x * x + 1)}`;
  const cursor = svgElement('circle', { r: 0.025, class: 'cursor' });
  svg.append(
    ...[0, 0.2, 0.5, 1, 2, 5].map((r) => svgElement('circle', { cx: r / (1 + r), r: 1 / (1 + r) })),
    svgElement('path', { d: `M-1 0H1${[0.2, 0.5, 1, 2, 5].flatMap((x) => [x, -x].map(reactanceArc)).join('')}` }),
    svgElement('polyline', { points: points.map(([re, im]) => `${re},${-im}`).join(' ') }),
    cursor,
  );
  const readout = document.createElement('p');
  const show = (k: number): void => {
    if (!points[k]) return;
    const [re, im] = points[k];
    const ohm = (value: number): string =>
      ((Number(chart.unit) * value) / Math.max(1e-9, (1 - re) ** 2 + im * im)).toFixed(1);
    readout.textContent = `${chart.ghz[k].toFixed(3)} GHz: ${ohm(1 - re * re - im * im)} ${im < 0 ? '−' : '+'} j${ohm(2 * Math.abs(im))} Ω`;
    cursor.setAttribute('cx', String(re));
    cursor.setAttribute('cy', String(-im));
  };
  svg.onpointermove = (event) => {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(
      (svg.getScreenCTM() as DOMMatrix).inverse(),
    );
    const distances = points.map(([re, im]) => Math.hypot(re - x, im + y));
    show(distances.indexOf(Math.min(...distances)));
  };
  show(0);
  place.append(svg, readout);
  return () => {
    svg.remove();
    readout.remove();
  };
}

/** Returns the function that takes the chart away again. Its height is `--chart-height` of `place`, in px. */
export function drawChart(place: HTMLElement, chart: Chart): () => void {
  return (chart.kind === 'smith' ? drawSmith : drawLines)(place, chart);
}
