// Dimensions and port labels for a DXF, which makerjs has no entities for.
import { centreOf, pointMm, toMm } from '../layout/geometry.js';
import type { Layout } from '../layout/layout.js';
import { boardCallouts } from './drawing/board-marks.js';
import { ARROW_MM, type Callout, calloutMarks, LABEL_MM } from './drawing/callouts.js';
import { type Mark, PAPER, type Xy } from './drawing/marks.js';

/** What a DXF gains, as the text of each section. */
export interface DxfNotes {
  readonly layers: readonly { readonly name: string; readonly colour: number }[];
  readonly tables: string;
  readonly blocks: string;
  readonly entities: string;
}

const DIMENSIONS = '_dimensions';
const PORTS = '_ports';
/** A DXF's text height is that of a capital. */
const CAPITAL = 0.66;

type Group = readonly [code: number, value: string | number];

const record = (kind: string, ...groups: Group[]): string =>
  [[0, kind], ...groups]
    .map(([code, value]) => `${code}\n${typeof value === 'number' ? Number(value.toFixed(6)) : value}\n`)
    .join('');

const point = (code: number, [x, y]: Xy): Group[] => [
  [code, x],
  [code + 10, y],
];

/** Spells out whatever a reader could take for a code of its own. */
const plain = (text: string): string =>
  text
    .replaceAll('−', '-')
    .replace(/[^ -~]|[%^\\{}<>]/g, (unit) => `\\U+${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`);

const line = (layer: string, from: Xy, to: Xy): string =>
  record('LINE', [8, layer], ...point(10, from), ...point(11, to));
const lettering = (layer: string, at: Xy, heightMm: number, text: string): string =>
  record('TEXT', [8, layer], ...point(10, at), [40, heightMm], [1, plain(text)]);

/** Each port's name beyond the board's edge, and a line across its feed at its reference plane. */
const portEntities = ({ ports, parts }: Layout): string[] =>
  ports.flatMap(({ number, from, to, plane, feed, impedanceOhm }) => {
    const [label, [x, y]] = [`P${number} ${Number(impedanceOhm.toPrecision(4))} ohm`, pointMm(plane)];
    const { outline } = parts[0];
    const leftMm = from.x < centreOf(outline).x ? toMm(outline.x0) - 1 - label.length : toMm(outline.x1) + 1;
    const reachMm = feed.widthMm / 2 + 0.5;
    return [
      line(PORTS, pointMm(from), pointMm(to)),
      line(PORTS, [x, y - reachMm], [x, y + reachMm]),
      lettering(PORTS, [leftMm, toMm(from.y + to.y) / 2 - 0.5], 1, label),
    ];
  });

export function dxfNotes(layout: Layout): DxfNotes {
  const { view, callouts } = boardCallouts(layout);
  const onBoard = ([x, y]: Xy): Xy => [x / view.scale, -y / view.scale];
  const drawn = (mark: Mark): string[] => {
    if (mark.kind === 'text')
      return [lettering(DIMENSIONS, onBoard(mark.at), (CAPITAL * mark.sizeMm) / view.scale, mark.text)];
    if (mark.kind === 'circle' || mark.fill === PAPER) return [];
    return mark.paths.map((path) => {
      const [a, b, c] = path.map(onBoard);
      return c
        ? record('SOLID', [8, DIMENSIONS], ...point(10, a), ...point(11, b), ...point(12, c), ...point(13, c))
        : line(DIMENSIONS, a, b);
    });
  };
  const picture = (callout: Callout): string => calloutMarks(callout).flatMap(drawn).join('');

  /** "<>" stands for the value, which the reader measures for itself. */
  const dimension = ({ measure, line: arrows, label }: Callout, k: number): string => {
    const [from, to] = measure.ends.map(({ at }) => pointMm(at));
    const definition: Group[] =
      measure.kind === 'diameter'
        ? [[70, 128 + 3], ...point(10, from), ...point(15, to)]
        : [
            [70, 128],
            ...point(10, onBoard(arrows[1])),
            ...point(13, from),
            ...point(14, to),
            [50, measure.kind === 'x' ? 0 : 90],
          ];
    const middle = onBoard([label.x + label.width / 2, label.y + label.height / 2]);
    return record(
      'DIMENSION',
      [8, DIMENSIONS],
      [2, `*D${k + 1}`],
      [3, 'STANDARD'],
      [1, `${plain(measure.label)} = <>`],
      ...point(11, middle),
      ...definition,
    );
  };
  const block = (callout: Callout, k: number): string =>
    record('BLOCK', [8, '0'], [2, `*D${k + 1}`], [70, 1], ...point(10, [0, 0]), [3, `*D${k + 1}`]) +
    picture(callout) +
    record('ENDBLK', [8, '0']);
  const table = (name: string, ...groups: Group[]): string =>
    record('TABLE', [2, name], [70, 1]) + record(name, [2, 'STANDARD'], [70, 0], ...groups) + record('ENDTAB');

  const [counts, lengths] = [true, false].map((isCount) =>
    callouts.filter(({ measure }) => ['count', 'along'].includes(measure.kind) === isCount),
  );
  return {
    layers: [
      { name: DIMENSIONS, colour: 2 },
      { name: PORTS, colour: 7 },
    ],
    tables:
      table('STYLE', [40, 0], [41, 1], [50, 0], [71, 0], [42, 1], [3, 'txt'], [4, '']) +
      table(
        'DIMSTYLE',
        [40, 1],
        [41, ARROW_MM / view.scale],
        [42, 0],
        [44, 0.8 / view.scale],
        [140, (CAPITAL * LABEL_MM) / view.scale],
        [73, 1],
        [74, 1],
        [78, 8],
      ),
    blocks: lengths.map(block).join(''),
    entities: [...lengths.map(dimension), ...counts.map(picture), ...portEntities(layout)].join(''),
  };
}
