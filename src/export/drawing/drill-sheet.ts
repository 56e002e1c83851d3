// Each kind of hole under a symbol of its own, with its size, file and places.
import { range } from '../../math/arrays.js';
import { TWO_PI } from '../../math/constants.js';
import { drillRows, placesText } from '../holes.js';
import type { Order } from '../order.js';
import { circuitLayers, edgesOn, profileMark } from './board-marks.js';
import { disc, INK, type Mark, outlines, polygons, polyline, text, type Xy } from './marks.js';
import { BODY, centredView, column, type Sheet, scaleToFit } from './sheet.js';

const MAP = { ...BODY, width: 262 };
const LEGEND = { x: 290, width: 116 };
/** Beyond this many, the file is the better list. */
const MOST_LISTED = 24;
const PEN = { stroke: INK, widthMm: 0.22 };

const corners = ([x, y]: Xy, radiusMm: number, count: number, turns: number): Xy[] =>
  range(count).map((k) => [
    x + radiusMm * Math.sin(TWO_PI * (k / count + turns)),
    y - radiusMm * Math.cos(TWO_PI * (k / count + turns)),
  ]);

const crossAt = (at: Xy, turns: number): Mark[] =>
  [0, 0.25].map((more) => polyline(corners(at, 1.3, 2, turns + more), PEN));

/** Each is larger or smaller than the one before, so that two on one place both show. */
const SYMBOLS: readonly ((at: Xy) => Mark[])[] = [
  (at) => crossAt(at, 0),
  (at) => [polygons([corners(at, 1.5, 3, 0)], PEN)],
  (at) => [disc(at, 0.9, PEN)],
  (at) => [polygons([corners(at, 2.1, 4, 0.125)], PEN)],
  (at) => crossAt(at, 0.125),
  (at) => [polygons([corners(at, 3, 4, 0)], PEN)],
  (at) => [polygons([corners(at, 1.5, 3, 0.5)], PEN)],
  (at) => [polygons([corners(at, 1.4, 6, 0)], PEN)],
];

const symbol = (index: number, at: Xy): Mark[] => [
  ...SYMBOLS[index % SYMBOLS.length](at),
  ...(index < SYMBOLS.length
    ? []
    : [text([at[0] + 1.5, at[1] - 1], `${Math.floor(index / SYMBOLS.length) + 1}`, { sizeMm: 2 })]),
];

export function drillSheet({ layout, service }: Order): Sheet {
  const [main] = layout.parts;
  const scale = scaleToFit(main.outline, MAP);
  const view = centredView(main.outline, MAP, scale);
  const rows = drillRows(layout, service?.order.names);
  const pitchMm = Math.min(40, BODY.height / rows.length);
  const origin = view.place({ x: 0, y: 0 });
  const marks = [
    outlines(view, edgesOn(layout, circuitLayers(layout, main)[0]), { fill: '#fbeedb' }),
    ...layout.parts.map((part) => profileMark(part, view)),
    text([origin[0], origin[1] + 4], '(0, 0)'),
    ...rows.flatMap(({ use, text: description, file, holes }, k) => {
      const y = BODY.y + k * pitchMm;
      const items = [description, `File: ${file}`, ...(holes.length <= MOST_LISTED ? [`At ${placesText(holes)}`] : [])];
      return [
        ...holes.flatMap(({ at }) => symbol(k, view.place(at))),
        ...symbol(k, [LEGEND.x - 5, y + 2]),
        ...column({ ...LEGEND, y, height: pitchMm - 3 }, [{ title: use, items, tag: () => '' }]),
      ];
    }),
  ];
  return { title: 'Drill map', scale, marks };
}
