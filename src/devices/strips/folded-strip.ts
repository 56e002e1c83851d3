// A strip that may be meandered: its copper, its line model and its limits. It runs along +x from the origin.
import type { Vertex } from '../../layout/geometry.js';
import { around, type Sketch, type Span } from '../../layout/sketch.js';
import { range } from '../../math/arrays.js';
import type { Dimensions } from '../../parts/sizer.js';
import type { Info } from '../form.js';
import type { Bench } from './bench.js';
import { bendMm, wireBend } from './bend.js';
import type { Wiring } from './wiring.js';

/** Each fold leaves the strip's axis and comes back to it. Their legs share the strip's span evenly. */
export interface Folds {
  readonly count: number;
  /** They lie to either side in turn, and else all toward +y. */
  readonly alternate?: true;
}

export interface FoldedStrip {
  readonly name: string;
  readonly widthMm: number;
  /** From end to end, as the crow flies. */
  readonly spanMm: number;
  readonly folds?: Folds;
  /** From the axis to the middle of a fold's far end. */
  readonly riseMm: number;
}

/** The number of folds is in the name, since a set of names tells one shape from another. */
const riseName = (name: string, { count }: Folds): string => `${name}_rise${count}`;
export const spanName = (name: string, folds?: Folds): string => `${name}_${folds ? 'span' : 'length'}`;

export const stripDimensions = (name: string, what: string, folds?: Folds): Info => ({
  [`${name}_width`]: { meaning: `Width of ${what}`, etched: 'trace' },
  [spanName(name, folds)]: { meaning: folds ? `Straight distance between the ends of ${what}` : `Length of ${what}` },
  ...(folds && {
    [riseName(name, folds)]: {
      meaning: `How far ${folds.count > 1 ? `each of its ${folds.count} folds` : 'its fold'} reaches from its axis`,
    },
  }),
});

export const stripAt = (d: Dimensions, name: string, folds?: Folds): FoldedStrip => ({
  name,
  widthMm: d[`${name}_width`],
  spanMm: d[spanName(name, folds)],
  folds,
  riseMm: folds ? d[riseName(name, folds)] : 0,
});

const legCount = ({ count, alternate }: Folds): number => (alternate ? count + 1 : 2 * count);

/** Each fold's first leg, and its side. */
const foldsOf = ({ count, alternate }: Folds): { leg: number; side: number }[] =>
  range(count).map((k) => ({ leg: alternate ? k : 2 * k, side: alternate && k % 2 ? -1 : 1 }));

/** Across its axis. */
export const acrossOf = ({ widthMm, riseMm, folds }: FoldedStrip): Span => [
  -widthMm / 2 - (folds?.alternate && folds.count > 1 ? riseMm : 0),
  widthMm / 2 + riseMm,
];

/** Closer than this, opposite currents cancel more than the added strip gives, and the loss rises. */
export const leastFoldGapMm = ({ gapMm, process }: Bench): number => Math.max(3 * gapMm, process.top.heightMm);

/** A straight strip's dimensions once it is folded, over at least `leastSpanMm`. */
export function foldedStart(
  bench: Bench,
  { name, widthMm, spanMm: lengthMm }: FoldedStrip,
  folds: Folds,
  leastSpanMm = 0,
): Dimensions {
  const legs = legCount(folds);
  // A via or a neighbour needs room beyond the first and last legs, which stand half a pitch from the ends.
  const wishedGapMm = Math.max(2 * leastFoldGapMm(bench), folds.alternate ? 2.2 * bench.padMm : 0);
  const spanMm = Math.max(leastSpanMm, legs * (widthMm + wishedGapMm));
  const gapMm = spanMm / legs - widthMm;
  // Opposite currents side by side are faster than one alone.
  const { henries, farads } = bench.coupled([widthMm, gapMm, widthMm]);
  const slowness = Math.sqrt((1 - henries[0][1] / henries[0][0]) * (1 + farads[0][1] / farads[0][0]));
  const riseMm = (lengthMm - legs * bendMm(bench, gapMm)) / slowness / (2 * folds.count);
  return {
    [`${name}_width`]: widthMm,
    [spanName(name, folds)]: spanMm,
    [riseName(name, folds)]: Math.max(riseMm, 1.2 * widthMm),
  };
}

/** The most that one π section of the model may be of a radian, at the frequency that the strips are sized for. */
const SECTION_RAD = 0.25;

const sectionsFor = (bench: Bench, widthMm: number, lengthMm: number): number =>
  Math.ceil(lengthMm / bench.lengthFor(widthMm, SECTION_RAD, bench.process.frequencyHz));

/** Gives the node at its far end, of which `lessMm` is left out. The legs on each side are coupled lines. */
export function wireStrip(wiring: Wiring, strip: FoldedStrip, from: string, lessMm = 0): string {
  const { widthMm, spanMm, riseMm, folds } = strip;
  if (!folds) return wiring.strip(widthMm, spanMm - lessMm, from);
  const { bench } = wiring;
  const legs = legCount(folds);
  const gapMm = Math.max(spanMm / legs - widthMm, bench.gapMm / 2);
  const bend = bendMm(bench, gapMm);
  const roots = [wiring.strip(widthMm, bend / 2, from), ...range(legs - 1).map(() => wiring.node())];
  for (const side of [1, -1]) {
    const own = foldsOf(folds).flatMap((fold) => (fold.side === side ? [roots[fold.leg], roots[fold.leg + 1]] : []));
    if (own.length === 0) continue;
    const matrices = bench.coupled(own.flatMap((_, k) => (k > 0 ? [gapMm, widthMm] : [widthMm])));
    const tips = wiring.coupled(matrices, riseMm, sectionsFor(bench, widthMm, riseMm), own);
    for (let k = 0; k < own.length; k += 2) wireBend(wiring, widthMm, gapMm, tips.slice(k, k + 2));
  }
  if (!folds.alternate) for (let k = 1; k < legs - 1; k += 2) wireBend(wiring, widthMm, gapMm, roots.slice(k, k + 2));
  return wiring.strip(widthMm, Math.max(bend / 2 - lessMm, bend / 20), roots[legs - 1]);
}

/** `endMm` is the straight copper that its far end needs. */
export function foldSlacks(bench: Bench, strip: FoldedStrip, endMm = 0): Record<string, number> {
  const { name, widthMm, spanMm, riseMm, folds } = strip;
  if (!folds) return {};
  return {
    [`room between the folds of ${name}`]:
      spanMm / legCount(folds) - widthMm - Math.max(leastFoldGapMm(bench), 2 * endMm),
    [`the least ${riseName(name, folds)}`]: riseMm - widthMm,
  };
}

export function drawStrip(sketch: Sketch, layer: string, { name, widthMm, spanMm, riseMm, folds }: FoldedStrip): void {
  if (!folds) {
    sketch.rect(layer, name, [0, spanMm], around(0, widthMm));
    sketch.turned().measureStrip(name, layer, widthMm, [0, spanMm]);
    return;
  }
  const xOf = (leg: number): number => ((leg + 0.5) * spanMm) / legCount(folds);
  const corners = foldsOf(folds).flatMap(({ leg, side }, k): Vertex[] => {
    const [leaves, returns] = [k === 0, k === folds.count - 1].map((isEnd) => isEnd || !folds.alternate);
    return [
      ...(leaves ? [[xOf(leg), 0] as const] : []),
      [xOf(leg), side * riseMm],
      [xOf(leg + 1), side * riseMm],
      ...(returns ? [[xOf(leg + 1), 0] as const] : []),
    ];
  });
  sketch.trace(layer, name, [[0, 0], ...corners, [spanMm, 0]], widthMm);
  sketch.measureX(spanName(name, folds), layer, [0, spanMm], -widthMm / 2);
  sketch.measureX(`${name}_width`, layer, around(xOf(0), widthMm), widthMm / 2 + (riseMm - widthMm) / 2);
  sketch.measureY(
    riseName(name, folds),
    layer,
    [xOf(0) / 2 - widthMm / 4, xOf(0)],
    [widthMm / 2, widthMm / 2 + riseMm],
  );
}
