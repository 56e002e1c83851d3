// What every sheet has: its frame, its title block, columns of text, and views at a round scale.
import { type Box, toMm } from '../../layout/geometry.js';
import { VERSION } from '../../version.js';
import {
  type Area,
  heading,
  INK,
  type Mark,
  polyline,
  rectangle,
  TEXT_MM,
  THIN,
  text,
  textWidthMm,
  type View,
  viewAt,
} from './marks.js';

/** A3. */
export const SHEET = { width: 420, height: 297 };
/** Between the heading and the title block. */
export const BODY: Area = { x: 14, y: 30, width: 392, height: 241 };

export interface Sheet {
  readonly title: string;
  /** Of its views; undefined where they are to no scale. */
  readonly scale?: number;
  readonly marks: readonly Mark[];
}

const SCALES = [50, 40, 30, 25, 20, 16, 12, 10, 8, 6, 5, 4, 3, 2.5, 2, 1.5, 1, 0.75, 0.5, 0.4, 0.25, 0.2, 0.1];

export const roundScale = (most: number): number => SCALES.find((scale) => scale <= most) ?? 0.05;

export const scaleToFit = ({ x0, x1, y0, y1 }: Box, { width, height }: Pick<Area, 'width' | 'height'>): number =>
  roundScale(Math.min(width / toMm(x1 - x0), height / toMm(y1 - y0)));

/** With the middle of `box` in the middle of `area`. */
export const centredView = (box: Box, { x, y, width, height }: Area, scale: number): View =>
  viewAt([x + (width - scale * toMm(box.x0 + box.x1)) / 2, y + (height + scale * toMm(box.y0 + box.y1)) / 2], scale);

function wrapped(content: string, sizeMm: number, widthMm: number): string[] {
  const rows: string[] = [];
  let usedMm = Number.POSITIVE_INFINITY;
  // A point's two coordinates stay together.
  for (const word of content.match(/\([\d., ]{1,24}\)[,.]?|\S{1,40}/gu) ?? []) {
    const wordMm = textWidthMm(` ${word}`, sizeMm);
    if (usedMm + wordMm <= widthMm) rows[rows.length - 1] += ` ${word}`;
    else {
      rows.push(word);
      usedMm = 0;
    }
    usedMm += wordMm;
  }
  return rows;
}

export interface Section {
  readonly title: string;
  readonly items: readonly string[];
  /** What stands before each item; its number if left out. */
  tag?(index: number): string;
}

/** Lists, in the largest size of text at which they fit. */
export function column({ x, y, width, height }: Area, sections: readonly Section[], sizeMm = TEXT_MM): Mark[] {
  const [marks, indentMm]: [Mark[], number] = [[], 2.4 * sizeMm];
  let baseline = y;
  for (const { title, items, tag = (k: number) => `${k + 1}.` } of sections.filter((own) => own.items.length > 0)) {
    marks.push(heading([x, baseline + 3], title));
    baseline += 4.5;
    items.forEach((item, k) => {
      if (tag(k)) marks.push(text([x, baseline + 1.35 * sizeMm], tag(k), { sizeMm }));
      for (const row of wrapped(item, sizeMm, width - indentMm)) {
        baseline += 1.35 * sizeMm;
        marks.push(text([x + indentMm, baseline], row, { sizeMm }));
      }
      baseline += 0.35 * sizeMm;
    });
    baseline += 5;
  }
  return baseline - 5 <= y + height || sizeMm < 0.3 ? marks : column({ x, y, width, height }, sections, 0.92 * sizeMm);
}

/** Text that shrinks to keep within a width. */
export const fittedText = (
  at: readonly [number, number],
  content: string,
  widthMm: number,
  sizeMm = TEXT_MM,
  bold = false,
): Mark => text(at, content, { bold, sizeMm: Math.min(sizeMm, widthMm / textWidthMm(content, 1, bold)) });

export interface TitleBlock {
  readonly name: string;
  readonly revision: string;
  /** Why the board should not be made. */
  readonly remarks: readonly string[];
}

export function framed(sheets: readonly Sheet[], { name, revision, remarks }: TitleBlock): Mark[][] {
  const frame = { x: 8, y: 8, width: SHEET.width - 16, height: SHEET.height - 16 };
  const blockY = frame.y + frame.height - 13;
  // There is room for three rows, and the order sheet has the rest.
  const warning = wrapped(remarks.join(' '), TEXT_MM, 0.9 * BODY.width).slice(0, 3);
  return sheets.map(({ title, scale, marks }, k) => {
    const fields = [
      ['Design', name, 150],
      ['Revision, of copper and stack', revision, 48],
      ['Units and view', 'mm, from the top', 42],
      ['Scale on A3', scale ? `${scale}:1` : 'none', 30],
      ['Sheet', `${k + 1} of ${sheets.length}`, 28],
      ['Drawn by', `etchwave ${VERSION}`, 42],
    ] as const;
    let right = frame.x + frame.width;
    const block = fields.toReversed().flatMap(([caption, value, width]) => {
      right -= width;
      return [
        rectangle({ x: right, y: blockY, width, height: 13 }, THIN),
        text([right + 2, blockY + 3.6], caption, { sizeMm: 2.2 }),
        fittedText([right + 2, blockY + 10], value, width - 4, 4, true),
      ];
    });
    return [
      rectangle(frame, { stroke: INK, widthMm: 0.4 }),
      text([BODY.x, 16], title, { sizeMm: 5, bold: true }),
      ...warning.map((row, n) => text([BODY.x, 20.6 + 3.4 * n], row, { bold: true, colour: '#b00020' })),
      ...marks,
      polyline([
        [frame.x, blockY],
        [right, blockY],
      ]),
      ...block,
    ];
  });
}
