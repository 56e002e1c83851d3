import { toMm } from '../layout/geometry.js';
import type { Layout, Part } from '../layout/layout.js';
import { holeSpans } from '../layout/spans.js';
import { coppers, type Layer, planes } from '../layout/stackup.js';
import { type Content, el, lines, type Markup, xmlDocument } from '../text/markup.js';
import { wrap } from '../text/plain-text.js';
import { short } from '../text/units.js';
import { sizeMm, upperHoles } from './fab-files.js';
import { spanKind } from './fab-names.js';
import { describeLayer, drillRows, fabNotes } from './fab-notes.js';
import { thicknessMm } from './gerber-job.js';
import type { Order } from './order.js';
import { chipMarks, copperPath, holeMarks, labelMarks, outlinePath, svgPoint } from './svg.js';

// An A3 sheet in mm.
const SHEET = { width: 420, height: 297 };
const VIEWS = { x: 26, y: 48, width: 262, height: 118 };
const LINE_MM = 4.4;

const text = (x: number, y: number, content: string, extra: Record<string, string | number> = {}): Markup =>
  el('text', { x, y, ...extra }, content);
const heading = (x: number, y: number, content: string): Markup =>
  text(x, y, content, { 'font-weight': 'bold', 'font-size': 3.6 });
const rule = (x1: number, y1: number, x2: number, y2: number): Markup =>
  el('line', { x1, y1, x2, y2, stroke: '#333', 'stroke-width': 0.18 });

/** A dimension line from a to b, standing `offset` off the edge that it measures. */
function dimension(along: 'x' | 'y', a: number, b: number, edge: number, offset: number, label: string): Content {
  const at = edge + offset;
  const line = (u1: number, v1: number, u2: number, v2: number): Markup =>
    along === 'x' ? rule(u1, v1, u2, v2) : rule(v1, u1, v2, u2);
  const middle = (a + b) / 2;
  return [
    line(a, at, b, at),
    [a, b].map((end) => [
      line(end, edge + Math.sign(offset), end, at + Math.sign(offset)),
      line(end - 0.8, at + 0.8, end + 0.8, at - 0.8),
    ]),
    along === 'x'
      ? text(middle, at - 1, label, { 'text-anchor': 'middle' })
      : text(0, 0, label, {
          'text-anchor': 'middle',
          transform: `translate(${short(at - 1, 6)} ${short(middle, 6)}) rotate(-90)`,
        }),
  ];
}

function partView(layout: Layout, part: Part, left: number, scale: number): Content {
  const [length, width] = sizeMm(part);
  const [originX, originY] = svgPoint(layout, { x: part.outline.x0, y: part.outline.y1 });
  const [right, bottom] = [left + length * scale, VIEWS.y + width * scale];
  const main = part.name === 'main';
  const holes = main ? layout.holes.filter(({ kind }) => kind !== 'post') : upperHoles(layout);
  const artwork = [
    coppers(part.layers)
      .toReversed()
      .map(({ name }) => copperPath(layout, name)),
    outlinePath(layout, part.profile ?? part.outline),
    holeMarks(layout, holes),
    main && [labelMarks(layout), chipMarks(layout)],
  ];
  const ports = main && !layout.pieces ? layout.ports.filter((port) => port.from.x > part.outline.x1 / 2) : [];
  const heights = ports.map((port) => toMm(port.from.y + port.to.y) / 2).sort((a, b) => a - b);
  return [
    heading(left, VIEWS.y - 12, part.name),
    el(
      'g',
      { transform: `translate(${short(left, 6)} ${VIEWS.y}) scale(${scale}) translate(${-originX} ${-originY})` },
      artwork,
    ),
    dimension('x', left, right, VIEWS.y, -5, short(length, 6)),
    dimension('y', VIEWS.y, bottom, left, -5, short(width, 6)),
    heights.map((y, i) =>
      dimension(
        'y',
        bottom - y * scale,
        bottom - (heights[i - 1] ?? 0) * scale,
        right,
        6,
        short(y - (heights[i - 1] ?? 0), 5),
      ),
    ),
    text(
      left,
      bottom + 5,
      `corner (${toMm(part.outline.x0)}, ${toMm(part.outline.y0)}); ${thicknessMm(layout, part)} thick`,
    ),
  ];
}

function views(layout: Layout): { content: Content; scale: number } {
  const gap = 20;
  const lengths = layout.parts.map((part) => sizeMm(part)[0]);
  const fit = Math.min(
    (VIEWS.width - gap * (lengths.length - 1)) / lengths.reduce((a, b) => a + b),
    VIEWS.height / sizeMm(layout.parts[0])[1],
  );
  const scale = [5, 4, 3, 2.5, 2, 1.5, 1, 0.5, 0.25, 0.2].find((step) => step <= fit) ?? 0.05;
  let left = VIEWS.x;
  const content = layout.parts.map((part, i) => {
    const view = partView(layout, part, left, scale);
    left += lengths[i] * scale + gap;
    return view;
  });
  return { content, scale };
}

function crossSection(layout: Layout, x: number, y: number): Content {
  const height = (layer: Layer): number => (layer.type === 'copper' ? 3.6 : layer.thicknessMm > 0.5 ? 12 : 5.5);
  const tops = layout.stackup.map(
    (_, i) => y + 9 + layout.stackup.slice(0, i).reduce((total, layer) => total + height(layer), 0),
  );
  const topOf = (name: string): number => tops[layout.stackup.findIndex((layer) => layer.name === name)];
  const fill = (layer: Layer): string => (layer.type === 'copper' ? '#d98a2b' : layer.spacer ? '#f4f4ee' : '#cfdcc4');
  return [
    heading(x, y, 'Cross-section (not to scale)'),
    layout.stackup.map((layer, i) => [
      el('rect', {
        x,
        y: tops[i],
        width: 58,
        height: height(layer),
        fill: fill(layer),
        stroke: '#333',
        'stroke-width': 0.15,
      }),
      text(x + 61, tops[i] + height(layer) / 2 + 1, describeLayer(layout, layer)),
    ]),
    holeSpans(layout).map((span, i) => {
      const at = x + 9 + 18 * i;
      const size = {
        x: at - 1.2,
        y: topOf(span.from),
        width: 2.4,
        height: topOf(span.to) - topOf(span.from) + (span.kind === 'post' ? 0 : 3.6),
      };
      const joined = span.kind === 'via' ? planes(layout.stackup) : [];
      const passed = coppers(layout.stackup).filter(
        (layer) => topOf(layer.name) > size.y && topOf(layer.name) < topOf(span.to) && !joined.includes(layer),
      );
      return [
        passed.map(({ name }) => el('rect', { x: at - 3, y: topOf(name), width: 6, height: 3.6, fill: '#cfdcc4' })),
        el('rect', {
          ...size,
          fill: span.kind === 'alignment' ? '#fff' : '#444',
          stroke: '#333',
          'stroke-width': 0.15,
        }),
        text(at, y + 7.5, spanKind(layout, span), { 'text-anchor': 'middle' }),
      ];
    }),
  ];
}

const block = (x: number, y: number, title: string, rows: readonly string[]): Content => [
  heading(x, y, title),
  rows.map((row, i) => text(x, y + 1.5 + LINE_MM * (i + 1), row)),
];

/** The fabrication and assembly drawing. `remarks` stand under the title, and `dimensions` in a table of their own. */
export function drawing(order: Order, remarks: readonly string[], dimensions: readonly (readonly string[])[]): string {
  const { layout, service } = order;
  const { content, scale } = views(layout);
  const alignment = layout.holes
    .filter((hole) => hole.kind === 'alignment')
    .map(({ at }) => `(${short(toMm(at.x), 6)}, ${short(toMm(at.y), 6)})`);
  const sheet = [
    el('title', {}, `${layout.name}: fabrication and assembly drawing`),
    el('rect', { ...SHEET, fill: '#fff' }),
    el('rect', {
      x: 8,
      y: 8,
      width: SHEET.width - 16,
      height: SHEET.height - 16,
      fill: 'none',
      stroke: '#333',
      'stroke-width': 0.4,
    }),
    text(14, 18, layout.name, { 'font-size': Math.min(6, 600 / layout.name.length), 'font-weight': 'bold' }),
    text(14, 24, `Fabrication and assembly drawing. Millimetres, seen from the top. Scale ${scale}:1 on A3.`),
    // There is room for two rows, and the order sheet has the rest.
    wrap(remarks.join(' '), 220)
      .slice(0, 2)
      .map((row, i) => text(14, 28.2 + 3.6 * i, row, { fill: '#b00020', 'font-weight': 'bold' })),
    content,
    dimensions.length > 0 && heading(312, 36, 'Device dimensions'),
    dimensions.slice(0, 31).map((row, i) => row.map((cell, k) => text([312, 352, 376][k], 42 + LINE_MM * i, cell))),
    crossSection(layout, 14, 186),
    block(14, 254, 'Holes', [
      ...drillRows(layout, service?.order.names).map((row) => `${row.text}: ${row.file}`),
      ...(layout.pieces ? [] : [`Alignment holes at ${alignment.join(', ')}`]),
    ]),
    block(
      196,
      186,
      'Notes',
      fabNotes(order).flatMap((note, i) => wrap(`${i + 1}. ${note}`, 130)),
    ),
  ];
  const size = {
    width: `${SHEET.width}mm`,
    height: `${SHEET.height}mm`,
    viewBox: `0 0 ${SHEET.width} ${SHEET.height}`,
  };
  return xmlDocument(
    el(
      'svg',
      { xmlns: 'http://www.w3.org/2000/svg', ...size, 'font-family': 'sans-serif', 'font-size': 2.9 },
      lines(sheet),
    ),
  );
}
