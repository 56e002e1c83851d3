// An enlarged stretch of the device with its dimensions called out, over a table of them.
import { type Box, boxRing, toNm } from '../../layout/geometry.js';
import type { Layout } from '../../layout/layout.js';
import { circuitLayers, circuitMarks, edgesOn } from './board-marks.js';
import { type Callout, calloutMarks } from './callouts.js';
import { DETAIL_AREA, type Detail, detailsOf } from './details.js';
import { type Mark, outlines, PAPER, polyline, text } from './marks.js';
import { placeCallouts } from './placing.js';
import { BODY, centredView, fittedText, type Sheet } from './sheet.js';

/** A dimension's name, value, origin and meaning. */
export type DimensionRow = readonly string[];

const COLUMNS_MM = [0, 36, 54, 82, 192];

function table(rows: readonly DimensionRow[]): Mark[] {
  const [topMm, perColumn] = [DETAIL_AREA.y + DETAIL_AREA.height + 6, Math.ceil(rows.length / 2)];
  const pitchMm = Math.min(4, (BODY.y + BODY.height + 2 - topMm) / perColumn);
  const row = (cells: DimensionRow, x: number, y: number, bold = false): Mark[] =>
    cells.map((cell, k) =>
      fittedText([x + COLUMNS_MM[k], y], cell, COLUMNS_MM[k + 1] - COLUMNS_MM[k] - 2, 0.72 * pitchMm, bold),
    );
  return [rows.slice(0, perColumn), rows.slice(perColumn)].flatMap((own, side) => {
    const x = BODY.x + 198 * side;
    if (own.length === 0) return [];
    return [
      ...row(['Dimension', 'Value', 'Whose', 'Meaning'], x, topMm - 0.6, true),
      polyline([
        [x, topMm + 0.4],
        [x + 192, topMm + 0.4],
      ]),
      ...own.flatMap((cells, k) => row(cells, x, topMm + pitchMm * (k + 1))),
    ];
  });
}

/** The detail as its sheet shows it. */
export function enlarged(
  layout: Layout,
  { part, box, scale, choices }: Detail,
): { copper: Mark[]; callouts: readonly Callout[] } {
  const view = centredView(box, DETAIL_AREA, scale);
  // Copper beyond the detail shows where it lies, but leaves room at the sides for labels.
  const overX = toNm(12 / scale);
  const overY = Math.round((toNm((DETAIL_AREA.height - 4) / scale) - (box.y1 - box.y0)) / 2);
  const window: Box = { x0: box.x0 - overX, x1: box.x1 + overX, y0: box.y0 - overY, y1: box.y1 + overY };
  const edges = circuitLayers(layout, part).flatMap((layer) => edgesOn(layout, layer, window));
  const callouts = placeCallouts(choices, view, edges, DETAIL_AREA);
  const rim = [
    { stroke: PAPER, widthMm: 0.4 },
    { stroke: '#999999', widthMm: 0.1, dashed: true },
  ].map((pen) => outlines(view, [boxRing(window)], pen));
  return { copper: [...circuitMarks(layout, part, view, window), ...rim], callouts };
}

export function detailSheets(layout: Layout, rows: readonly DimensionRow[]): Sheet[] {
  const details = detailsOf(layout);
  const shown = details.map(({ choices }) => new Set(choices.flatMap(([first]) => first.dimensions)));
  return details.map((detail, k) => {
    const { copper, callouts } = enlarged(layout, detail);
    const [top, ...buried] = circuitLayers(layout, detail.part).filter((layer) => layout.copper[layer].length > 0);
    // The first sheet also lists those that lie nowhere on the copper, such as a length of zero.
    const own = rows.filter(([name]) => shown[k].has(name) || (k === 0 && !shown.some((names) => names.has(name))));
    const key = `Solid: ${top}.${buried.length > 0 ? ` Dashed: ${buried.join(', ')}.` : ''}`;
    return {
      title: `Dimensions of the ${detail.part.name === 'main' ? 'main board' : detail.part.name}, enlarged`,
      scale: detail.scale,
      marks: [
        text([BODY.x + BODY.width, 16], key, { anchor: 'end' }),
        ...copper,
        ...callouts.flatMap(calloutMarks),
        ...table(own),
      ],
    };
  });
}
