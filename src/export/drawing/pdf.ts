// Lines and text in the fonts that every reader has. A PDF library would take longer to load than a build takes.
import { VERSION } from '../../version.js';
import { DASH_MM, type Mark, type Pen, textWidthMm, type Xy } from './marks.js';
import { SHEET } from './sheet.js';

const POINTS_PER_MM = 72 / 25.4;
/** How far along its tangents a quarter circle's control points lie. */
const KAPPA = 0.5523;

const FONTS = ['Helvetica/Encoding/WinAnsiEncoding', 'Helvetica-Bold/Encoding/WinAnsiEncoding', 'Symbol'];
/** What WinAnsi has outside Latin-1, and what Symbol has, by code. */
const WIN_ANSI = new Map(
  Object.entries({ '–': 0x96, '—': 0x97, '‘': 0x91, '’': 0x92, '“': 0x93, '”': 0x94, '…': 0x85, '€': 0x80, μ: 0xb5 }),
);
const SYMBOL = new Map([
  ...[...'αβχδεφγηιϕκλμνοπθρστυϖωξψζ'].map((letter, k) => [letter, 0x61 + k] as const),
  ...Object.entries({ Δ: 0x44, Γ: 0x47, Ω: 0x57, '−': 0x2d, '≤': 0xa3, '≥': 0xb3, '√': 0xd6 }),
]);

const numbers = (...values: number[]): string => values.map((value) => Math.round(value * 1e3) / 1e3).join(' ');
const hex = (code: number, digits: number): string => code.toString(16).padStart(digits, '0');
const colour = (rgb: string): string =>
  numbers(...[1, 3, 5].map((at) => Number.parseInt(rgb.slice(at, at + 2), 16) / 255));
const unicode = (text: string): string =>
  `<feff${text
    .split('')
    .map((unit) => hex(unit.charCodeAt(0), 4))
    .join('')}>`;
/** All that is not plain goes in octal, so no text can end its string. */
const literal = (code: number): string =>
  code > 31 && code < 127 && !'()\\'.includes(String.fromCharCode(code))
    ? String.fromCharCode(code)
    : `\\${code.toString(8).padStart(3, '0')}`;

function textOperators({
  at: [x, y],
  text,
  sizeMm,
  anchor,
  bold,
  colour: ink,
}: Extract<Mark, { kind: 'text' }>): string {
  let [shown, font, isWhole] = ['', -1, true];
  const isPlain = !/[^ -~]|[()\\]/.test(text);
  if (isPlain && text) [shown, font] = [`/F${Number(bold)} ${numbers(sizeMm)} Tf(${text}`, Number(bold)];
  for (const character of isPlain ? '' : text) {
    const latin = /[ -~\xa0-\xff]/.test(character) ? character.charCodeAt(0) : WIN_ANSI.get(character);
    const symbol = latin === undefined ? SYMBOL.get(character) : undefined;
    const wanted = symbol === undefined ? Number(bold) : 2;
    if (wanted !== font) shown += `${font < 0 ? '' : ')Tj'}/F${wanted} ${numbers(sizeMm)} Tf(`;
    shown += literal(latin ?? symbol ?? 0x3f);
    isWhole &&= (latin ?? symbol) !== undefined;
    font = wanted;
  }
  if (font < 0) return '';
  const left = x - { start: 0, middle: 0.5, end: 1 }[anchor] * textWidthMm(text, sizeMm, bold);
  const line = `BT ${colour(ink)} rg 1 0 0 -1 ${numbers(left, y)} Tm${shown})Tj ET`;
  // A letter that these fonts lack shows as "?", but is still there to search for and copy.
  return isWhole ? line : `/Span<</ActualText${unicode(text)}>>BDC ${line} EMC`;
}

function circleOperators([x, y]: Xy, radius: number): string {
  const turns = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ].map(([c, s]) => {
    const turned = [
      [1, KAPPA],
      [KAPPA, 1],
      [0, 1],
    ].flatMap(([u, v]) => [x + radius * (c * u - s * v), y + radius * (s * u + c * v)]);
    return `${numbers(...turned)} c`;
  });
  return `${numbers(x + radius, y)} m ${turns.join(' ')} h`;
}

function painted({ fill, stroke, widthMm = 0, dashed }: Pen, shape: string): string {
  const filling = fill ? `${colour(fill)} rg ` : '';
  const stroking = stroke ? `${colour(stroke)} RG ${numbers(widthMm)} w[${dashed ? numbers(...DASH_MM) : ''}]0 d ` : '';
  return shape && `${filling}${stroking}${shape} ${fill ? (stroke ? 'B' : 'f') : 'S'}`;
}

function operators(mark: Mark): string {
  if (mark.kind === 'text') return textOperators(mark);
  if (mark.kind === 'circle') return painted(mark, circleOperators(mark.at, mark.radiusMm));
  const traced = (path: readonly Xy[]): string =>
    path.map((xy, k) => `${numbers(...xy)} ${k ? 'l' : 'm'}`).join(' ') + (mark.closed ? ' h' : '');
  return painted(mark, mark.paths.map(traced).join('\n'));
}

/** PDF 1.5 in plain ASCII, a page for each sheet. */
export function pdfSheets(title: string, sheets: readonly (readonly Mark[])[]): string {
  const [width, height] = [SHEET.width * POINTS_PER_MM, SHEET.height * POINTS_PER_MM];
  const fonts = FONTS.map((font, k) => `/F${k}<</Type/Font/Subtype/Type1/BaseFont/${font}>>`).join('');
  const pageNumber = (sheet: number): number => 4 + 2 * sheet;
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    `<</Type/Pages/Count ${sheets.length}/Kids[${sheets.map((_, k) => `${pageNumber(k)} 0 R`).join(' ')}]>>`,
    `<</Title${unicode(title)}/Producer(etchwave ${VERSION})>>`,
    ...sheets.flatMap((marks, k) => {
      const scale = POINTS_PER_MM.toFixed(6);
      const stream = [`${scale} 0 0 -${scale} 0 ${numbers(height)} cm 1 j`, ...marks.map(operators)].join('\n');
      return [
        `<</Type/Page/Parent 2 0 R/MediaBox[0 0 ${numbers(width, height)}]/Resources<</Font<<${fonts}>>>>/Contents ${pageNumber(k) + 1} 0 R>>`,
        `<</Length ${stream.length}>>\nstream\n${stream}\nendstream`,
      ];
    }),
  ];
  let body = '%PDF-1.5\n';
  const offsets = objects.map((object, k) => {
    const offset = body.length;
    body += `${k + 1} 0 obj\n${object}\nendobj\n`;
    return `${String(offset).padStart(10, '0')} 00000 n \n`;
  });
  const size = objects.length + 1;
  return `${body}xref\n0 ${size}\n0000000000 65535 f \n${offsets.join('')}trailer\n<</Size ${size}/Root 1 0 R/Info 3 0 R>>\nstartxref\n${body.length}\n%%EOF\n`;
}
