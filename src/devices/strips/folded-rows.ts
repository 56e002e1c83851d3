// Rows whose lines are meandered on one side, with all their stubs on the other. Each starts from a straight row's lengths.
import { range } from '../../math/arrays.js';
import type { Dimensions } from '../../parts/sizer.js';
import type { Bench } from './bench.js';
import { acrossOf, type FoldedStrip, type Folds, foldedStart, stripAt } from './folded-strip.js';
import { besideMm, namesOf, type Row, rowShape } from './row.js';
import {
  highPass,
  NECKED_STUBS,
  OPEN_STUBS,
  SHORTED_STUBS,
  stubStop,
  trappedLowPass,
  trappedStart,
} from './row-forms.js';
import type { Topology } from './shape.js';

type FoldedRow = Row & Required<Pick<Row, 'folds'>>;

/** Folds that reach less than this many pitches of their strip save no room. */
const LEAST_RISE = 0.5;

function folded(bench: Bench, row: FoldedRow, count: number, straight: Dimensions): Dimensions | string {
  const names = namesOf(row, count);
  const [pieces] = row.arms;
  const d: Record<string, number> = {};
  const made: FoldedStrip[] = [];
  const place = (name: string, folds?: Folds, leastSpanMm?: number): FoldedStrip => {
    const strip = stripAt(straight, name);
    const plain = { [`${name}_width`]: strip.widthMm, [`${name}_length`]: strip.spanMm };
    Object.assign(d, folds ? foldedStart(bench, strip, folds, leastSpanMm) : plain);
    made.push(stripAt(d, name, folds));
    return stripAt(d, name, folds);
  };
  // How far each stub reaches along the line beyond its root, to either side.
  const overhangsMm = range(count).map((k) => {
    const strips = pieces.map((piece) => place(names.stub(piece, k), row.folds[piece]));
    return Math.max(...strips.map((strip) => acrossOf(strip)[1]), bench.padMm / 2) - strips[0].widthMm / 2;
  });
  names.lines.forEach((name, k) => {
    const after = row.hasEnds ? k : k + 1;
    const leastSpanMm = (overhangsMm[after - 1] ?? 0) + (overhangsMm[after] ?? 0) + 1.1 * besideMm(bench);
    place(name, row.folds.line, leastSpanMm);
  });
  const isWorthIt = ({ folds, riseMm, spanMm, widthMm }: FoldedStrip): boolean =>
    folds !== undefined && riseMm > Math.max(2 * widthMm, (LEAST_RISE * spanMm) / 2);
  const kinds = Object.keys(row.folds);
  const isSmaller = kinds.every((piece) => made.some((strip) => strip.name.startsWith(piece) && isWorthIt(strip)));
  return isSmaller ? d : 'so many folds would make it no smaller';
}

function foldedRow(straight: Topology, row: Row, lineFolds: number, stubFolds = 0): Topology {
  const tip = row.arms[0][row.arms[0].length - 1];
  const times = (count: number): string => ['once', 'twice'][count - 1] ?? `${count} times`;
  const own: FoldedRow = {
    ...row,
    title: `${row.title} that folds ${times(lineFolds)} between them${stubFolds ? `, each folded ${times(stubFolds)}` : ''}`,
    folds: { line: { count: lineFolds }, ...(stubFolds > 0 && { [tip]: { count: stubFolds, alternate: true } }) },
  };
  return {
    ...straight,
    name: `folded-${straight.name}`,
    shape: (count) => rowShape(own, count),
    start(bench, filter, count, topHz) {
      const lengths = straight.start(bench, filter, count, topHz);
      return typeof lengths === 'string' ? lengths : folded(bench, own, count, lengths);
    },
  };
}

/** Wide, short patches on thin necks, which lie under the lines' folds. */
const patchedLowPass: Topology = { ...trappedLowPass, start: trappedStart({ stubRad: 0.25, neckOhm: 95 }) };

export const FOLDED_ROWS: readonly Topology[] = [
  ...[1, 2, 3].map((folds) => foldedRow(patchedLowPass, NECKED_STUBS, folds)),
  foldedRow(highPass, SHORTED_STUBS, 1),
  foldedRow(stubStop, OPEN_STUBS, 1, 2),
  foldedRow(stubStop, OPEN_STUBS, 3, 6),
];
