// What a drawing is made of, in mm of paper with y down. SVG, PDF and DXF each write these.
import type { Point, Ring } from '../../layout/geometry.js';
import { toMm } from '../../layout/geometry.js';

export type Xy = readonly [x: number, y: number];

export interface Area {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Pen {
  readonly fill?: string;
  readonly stroke?: string;
  readonly widthMm?: number;
  readonly dashed?: boolean;
}

export interface Lettering {
  readonly sizeMm?: number;
  readonly anchor?: 'start' | 'middle' | 'end';
  readonly bold?: boolean;
  readonly colour?: string;
}

export type Mark =
  | ({ readonly kind: 'path'; readonly paths: readonly (readonly Xy[])[]; readonly closed: boolean } & Pen)
  | ({ readonly kind: 'circle'; readonly at: Xy; readonly radiusMm: number } & Pen)
  | ({ readonly kind: 'text'; readonly at: Xy; readonly text: string } & Required<Lettering>);

export const INK = '#222222';
export const PAPER = '#ffffff';
export const THIN: Pen = { stroke: INK, widthMm: 0.15 };
export const TEXT_MM = 2.8;
export const DASH_MM = [1.2, 0.8];

export const polyline = (points: readonly Xy[], pen = THIN): Mark => ({
  kind: 'path',
  paths: [points],
  closed: false,
  ...pen,
});
export const polygons = (paths: readonly (readonly Xy[])[], pen: Pen): Mark => ({
  kind: 'path',
  paths,
  closed: true,
  ...pen,
});
export const disc = (at: Xy, radiusMm: number, pen: Pen): Mark => ({ kind: 'circle', at, radiusMm, ...pen });

export const rectangle = ({ x, y, width, height }: Area, pen: Pen): Mark =>
  polygons(
    [
      [
        [x, y],
        [x + width, y],
        [x + width, y + height],
        [x, y + height],
      ],
    ],
    pen,
  );

/** `at` lies on the baseline. */
export const text = (at: Xy, content: string, style: Lettering = {}): Mark => ({
  kind: 'text',
  at,
  text: content,
  sizeMm: TEXT_MM,
  anchor: 'start',
  bold: false,
  colour: INK,
  ...style,
});

export const heading = (at: Xy, content: string): Mark => text(at, content, { bold: true, sizeMm: 3.5 });

/** Helvetica's, in thousandths of its size. The rest of its ASCII is 556 wide. */
const WIDTHS = new Map(
  Object.entries({
    222: "ijl'",
    278: ' !,./:;I[\\]ft|',
    333: '()-`r{}"',
    500: 'Jcksvxyz',
    584: '+<=>~−×±',
    611: 'FTZ',
    667: '&ABEKPSVXY',
    722: 'CDHNRUw',
    778: 'GOQØΩ',
    833: 'Mm',
    944: '%W@',
  }).flatMap(([width, characters]) => [...characters].map((character) => [character, Number(width)] as const)),
);

export function textWidthMm(content: string, sizeMm: number, bold = false): number {
  let total = 0;
  // Past U+2E80 lie the scripts whose letters are square.
  for (const character of content) total += WIDTHS.get(character) ?? (character >= '\u2e80' ? 1000 : 556);
  return ((bold ? 1.07 : 1) * sizeMm * total) / 1000;
}

/** Where the board lies on the paper. */
export interface View {
  readonly scale: number;
  place(point: Point): Xy;
}

/** `origin` is the paper's point for the board's origin. */
export const viewAt = ([left, bottom]: Xy, scale: number): View => ({
  scale,
  place: ({ x, y }) => [left + scale * toMm(x), bottom - scale * toMm(y)],
});

export const outlines = (view: Pick<View, 'place'>, rings: readonly Ring[], pen: Pen): Mark =>
  polygons(
    rings.map((ring) => ring.map(view.place)),
    pen,
  );
