import { type Attributes, el, lines, type Markup, xmlDocument } from '../../text/markup.js';
import { DASH_MM, type Mark, PAPER, type Pen, textWidthMm } from './marks.js';
import { SHEET } from './sheet.js';

const rounded = (mm: number): number => Math.round(mm * 1e3) / 1e3;

const painted = ({ fill = 'none', stroke, widthMm, dashed }: Pen): Attributes => ({
  fill,
  stroke,
  'stroke-width': widthMm,
  'stroke-dasharray': dashed ? DASH_MM.join(' ') : undefined,
});

function svgMark(mark: Mark): Markup {
  if (mark.kind === 'path') {
    const data = mark.paths.map(
      (path) => `M${path.map((xy) => xy.map(rounded).join(' ')).join('L')}${mark.closed ? 'Z' : ''}`,
    );
    return el('path', { d: data.join(''), ...painted(mark) });
  }
  const [x, y] = mark.at.map(rounded);
  if (mark.kind === 'circle') return el('circle', { cx: x, cy: y, r: rounded(mark.radiusMm), ...painted(mark) });
  const style = {
    'font-size': rounded(mark.sizeMm),
    'font-weight': mark.bold ? 'bold' : undefined,
    'text-anchor': mark.anchor === 'start' ? undefined : mark.anchor,
    fill: mark.colour,
    // A viewer without Helvetica then keeps each text within the room that it was given.
    textLength: rounded(textWidthMm(mark.text, mark.sizeMm, mark.bold)),
    lengthAdjust: 'spacingAndGlyphs',
  };
  return el('text', { x, y, ...style }, mark.text);
}

export const svgMarks = (marks: readonly Mark[], attributes: Attributes): Markup =>
  el('g', { 'font-family': 'Helvetica, Arial, sans-serif', ...attributes }, lines(marks.map(svgMark)));

/** One picture of all the sheets, each under the last. */
export function svgSheets(title: string, sheets: readonly (readonly Mark[])[]): string {
  const [width, height] = [SHEET.width, sheets.length * SHEET.height];
  const size = { width: `${width}mm`, height: `${height}mm`, viewBox: `0 0 ${width} ${height}` };
  const content = [
    el('title', {}, title),
    el('rect', { width, height, fill: PAPER }),
    ...sheets.map((marks, k) =>
      svgMarks(marks, { id: `sheet-${k + 1}`, transform: `translate(0 ${k * SHEET.height})` }),
    ),
  ];
  return xmlDocument(el('svg', { xmlns: 'http://www.w3.org/2000/svg', ...size }, lines(content)));
}
