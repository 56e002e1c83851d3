import type { Point } from '../layout/geometry.js';
import type { Label } from '../layout/layout.js';

// Pen strokes on a grid 4 wide and 6 high; each pair of digits is one point.
const GLYPHS: Readonly<Record<string, string>> = {
  A: '00 04 26 44 40,02 42',
  B: '00 06 36 45 44 33 03,33 42 41 30 00',
  C: '45 36 16 05 01 10 30 41',
  D: '00 06 36 45 41 30 00',
  E: '46 06 00 40,03 33',
  F: '46 06 00,03 33',
  G: '45 36 16 05 01 10 30 41 43 23',
  H: '00 06,40 46,03 43',
  I: '10 30,20 26,16 36',
  J: '46 41 30 10 01',
  K: '00 06,46 03 40',
  L: '06 00 40',
  M: '00 06 23 46 40',
  N: '00 06 40 46',
  O: '10 01 05 16 36 45 41 30 10',
  P: '00 06 36 45 44 33 03',
  Q: '10 01 05 16 36 45 41 30 10,22 40',
  R: '00 06 36 45 44 33 03,23 40',
  S: '45 36 16 05 04 13 33 42 41 30 10 01',
  T: '06 46,26 20',
  U: '06 01 10 30 41 46',
  V: '06 20 46',
  W: '06 10 23 30 46',
  X: '00 46,06 40',
  Y: '06 23 46,23 20',
  Z: '06 46 00 40',
  '+': '03 43,21 25',
  '-': '03 43',
  '.': '20 21',
  0: '10 01 05 16 36 45 41 30 10,11 35',
  1: '15 26 20,10 30',
  2: '05 16 36 45 44 00 40',
  3: '05 16 36 45 44 33 13,33 42 41 30 10 01',
  4: '30 36 02 42',
  5: '46 06 04 34 43 41 30 10 01',
  6: '36 16 05 01 10 30 41 42 33 03',
  7: '06 46 10',
  8: '13 04 05 16 36 45 44 33 13 02 01 10 30 41 42 33',
  9: '10 30 41 45 36 16 05 04 13 43',
};

/** A label's text as pen strokes that fill its box. */
export function labelStrokes({ text, box }: Label): Point[][] {
  const [unitX, unitY] = [(box.x1 - box.x0) / (6 * text.length - 2), (box.y1 - box.y0) / 6];
  return [...text].flatMap((character, i) =>
    GLYPHS[character].split(',').map((stroke) =>
      stroke.split(' ').map(([x, y]) => ({
        x: Math.round(box.x0 + (6 * i + Number(x)) * unitX),
        y: Math.round(box.y0 + Number(y) * unitY),
      })),
    ),
  );
}
