// Each part with its size, the stack, and the notes.
import { toMm } from '../../layout/geometry.js';
import type { Layout, Part } from '../../layout/layout.js';
import { coppers, type Layer, planes } from '../../layout/stackup.js';
import { groupBy, sum } from '../../math/arrays.js';
import { short } from '../../text/units.js';
import { sizeMm } from '../fab-files.js';
import { describeLayer, fabNotes } from '../fab-notes.js';
import { thicknessMm } from '../gerber-job.js';
import { drillRows } from '../holes.js';
import type { Order } from '../order.js';
import { COPPER, circuitMarks, nameMarks, profileMark } from './board-marks.js';
import { dimensionMarks } from './callouts.js';
import { heading, type Mark, PAPER, rectangle, THIN, text, viewAt, type Xy } from './marks.js';
import { BODY, column, fittedText, roundScale, type Sheet } from './sheet.js';

const VIEWS = { x: 32, y: 46, width: 356, height: 112, gap: 34 };
const LOWER_MM = 174;

/** Between two points of one edge, standing `offsetMm` off it. */
function dimension(ends: readonly [Xy, Xy], offsetMm: number, valueMm: number): Mark[] {
  const isLevel = ends[0][1] === ends[1][1];
  const off = ([x, y]: Xy, mm: number): Xy => (isLevel ? [x, y + mm] : [x + mm, y]);
  const [a, b] = ends.map((end) => off(end, offsetMm));
  const [x, y] = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  const way = Math.sign(offsetMm);
  return [
    ...dimensionMarks({ line: [a, b], extensions: ends.map((end) => [off(end, way), off(end, offsetMm + way)]) }),
    text(isLevel ? [x, y - 1] : [x + 1.2 * way, y + 1], short(valueMm, 5), {
      anchor: isLevel ? 'middle' : way > 0 ? 'start' : 'end',
    }),
  ];
}

function partView(layout: Layout, part: Part, left: number, scale: number): Mark[] {
  const [[length, width], { x0, x1, y0 }] = [sizeMm(part), part.outline];
  const [right, bottom] = [left + length * scale, VIEWS.y + width * scale];
  const view = viewAt([left - scale * toMm(x0), bottom + scale * toMm(y0)], scale);
  const isMain = part.name === 'main';
  const ports = isMain && !layout.pieces ? layout.ports.filter((port) => port.from.x > x1 / 2) : [];
  const heights = [0, ...ports.map((port) => toMm(port.from.y + port.to.y) / 2).sort((a, b) => a - b)];
  return [
    heading([left, VIEWS.y - 11], part.name),
    profileMark(part, view),
    ...circuitMarks(layout, part, view),
    ...(isMain ? nameMarks(layout, view) : []),
    ...dimension(
      [
        [left, VIEWS.y],
        [right, VIEWS.y],
      ],
      -5,
      length,
    ),
    ...dimension(
      [
        [left, VIEWS.y],
        [left, bottom],
      ],
      -5,
      width,
    ),
    ...heights.slice(1).flatMap((y, k) =>
      dimension(
        [
          [right, bottom - y * scale],
          [right, bottom - heights[k] * scale],
        ],
        5,
        y - heights[k],
      ),
    ),
    fittedText(
      [left, bottom + 5],
      `corner (${toMm(x0)}, ${toMm(y0)}); ${thicknessMm(layout, part)} thick`,
      right - left + VIEWS.gap - 4,
    ),
  ];
}

function crossSection(layout: Layout): Mark[] {
  const { stackup } = layout;
  const wanted = stackup.map((layer) => (layer.type === 'copper' ? 3.8 : layer.thicknessMm > 0.5 ? 12 : 6));
  const heights = wanted.map((mm) => mm * Math.min(1, 82 / sum(wanted)));
  const indexOf = (name: string): number => stackup.findIndex((layer) => layer.name === name);
  const topOf = (index: number): number => LOWER_MM + 12 + sum(heights.slice(0, index));
  const fill = (layer: Layer): string => (layer.type === 'copper' ? COPPER.fill : layer.spacer ? '#f4f4ee' : '#cfdcc4');
  const kinds = [...groupBy(drillRows(layout), ({ use, from, to }) => `${use} ${from} ${to}`).values()];
  return [
    heading([BODY.x, LOWER_MM + 3], 'Stack, not to scale'),
    ...stackup.flatMap((layer, k) => [
      rectangle({ x: BODY.x, y: topOf(k), width: 76, height: heights[k] }, { ...THIN, fill: fill(layer) }),
      fittedText([BODY.x + 79, topOf(k) + heights[k] / 2 + 1], describeLayer(layout, layer), 104),
    ]),
    ...kinds.flatMap(([{ use, from, to, isPlated }], k) => {
      const x = BODY.x + (76 * (k + 0.5)) / kinds.length;
      const [y, last] = [topOf(indexOf(from)), indexOf(to)];
      const height = topOf(last) + heights[last] * (use === 'socket' ? 0.35 : 1) - y;
      const passed = coppers(stackup.slice(indexOf(from) + 1, last)).filter(
        (layer) => !isPlated || !planes(stackup).includes(layer),
      );
      return [
        ...passed.map(({ name }) =>
          rectangle(
            { x: x - 3, y: topOf(indexOf(name)), width: 6, height: heights[indexOf(name)] },
            { fill: '#cfdcc4' },
          ),
        ),
        rectangle({ x: x - 1.2, y, width: 2.4, height }, { ...THIN, fill: isPlated ? COPPER.stroke : PAPER }),
        text([x, LOWER_MM + 10.5], use, { anchor: 'middle', sizeMm: 2.4 }),
      ];
    }),
  ];
}

export function overviewSheet(order: Order): Sheet {
  const { layout } = order;
  const lengths = layout.parts.map((part) => sizeMm(part)[0]);
  const scale = roundScale(
    Math.min(
      5,
      (VIEWS.width - VIEWS.gap * (lengths.length - 1)) / sum(lengths),
      VIEWS.height / sizeMm(layout.parts[0])[1],
    ),
  );
  const notes = { x: 204, y: LOWER_MM, width: BODY.x + BODY.width - 204, height: BODY.y + BODY.height - LOWER_MM };
  return {
    title: 'Outline, stack and notes',
    scale,
    marks: [
      ...layout.parts.flatMap((part, k) =>
        partView(layout, part, VIEWS.x + scale * sum(lengths.slice(0, k)) + VIEWS.gap * k, scale),
      ),
      ...crossSection(layout),
      ...column(notes, [{ title: 'Notes', items: fabNotes(order) }]),
    ],
  };
}
