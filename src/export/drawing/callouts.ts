import type { Measure } from '../../layout/layout.js';
import { type Area, disc, type Mark, PAPER, type Pen, polygons, polyline, rectangle, text, type Xy } from './marks.js';
import { lengthOf, type Segment } from './plane.js';

export interface Lines {
  readonly measure: Measure;
  /** From arrow to arrow. */
  readonly line: Segment;
  readonly extensions: readonly Segment[];
}

export interface Callout extends Lines {
  readonly text: string;
  readonly label: Area;
  readonly leader: Segment;
}

export const LABEL_MM = 2.5;
export const ARROW_MM = 1.6;
const COLOUR = '#0b3d91';
const PEN: Pen = { stroke: COLOUR, widthMm: 0.13 };

export const calloutText = ({ label, kind, value }: Measure): string =>
  `${label} = ${kind === 'diameter' ? 'Ø' : ''}${Number(value.toFixed(4))}${kind === 'along' ? ' along its centre' : ''}`;

export const hasArrowsOutside = (line: Segment): boolean => lengthOf(line) < 2.6 * ARROW_MM;

/** The line as it is drawn, which runs on past arrows that stand outside. */
export function stem({ line }: Pick<Lines, 'line'>): Segment {
  const [[a, b], lengthMm] = [line, lengthOf(line)];
  if (lengthMm === 0 || !hasArrowsOutside(line)) return line;
  const [dx, dy] = [0, 1].map((axis) => (1.5 * ARROW_MM * (b[axis] - a[axis])) / lengthMm);
  return [
    [a[0] - dx, a[1] - dy],
    [b[0] + dx, b[1] + dy],
  ];
}

function arrowheads([a, b]: Segment): Xy[][] {
  const lengthMm = lengthOf([a, b]);
  const inward = hasArrowsOutside([a, b]) ? -1 : 1;
  return [
    [a, b],
    [b, a],
  ].map(([tip, other]) => {
    const [dx, dy] = [0, 1].map((axis) => (inward * ARROW_MM * (other[axis] - tip[axis])) / lengthMm);
    return [tip, ...[-0.2, 0.2].map((side): Xy => [tip[0] + dx - side * dy, tip[1] + dy + side * dx])];
  });
}

export const dimensionMarks = ({ line, extensions }: Pick<Lines, 'line' | 'extensions'>): Mark[] => [
  ...[stem({ line }), ...extensions].map((segment) => polyline(segment, PEN)),
  lengthOf(line) > 0 ? polygons(arrowheads(line), { fill: COLOUR }) : disc(line[0], 0.35, { fill: COLOUR }),
];

export const calloutMarks = ({ label, leader, text: content, ...lines }: Callout): Mark[] => [
  ...dimensionMarks(lines),
  polyline(leader, PEN),
  rectangle(label, { fill: PAPER }),
  text([label.x + 0.4, label.y + 0.76 * label.height], content, { sizeMm: LABEL_MM, colour: COLOUR }),
];
