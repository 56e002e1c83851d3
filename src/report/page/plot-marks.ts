// What a plot has behind its curves: limits, shaded bands and spreads.
import type uPlot from 'uplot';
import type { Chart, Mask } from '../page-data.js';

export const PALETTE = ['#0b62b8', '#d2691e', '#1b8a3a', '#a02c9a', '#666666', '#b8860b'];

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

export function drawMarks(plot: uPlot, chart: Chart): void {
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
