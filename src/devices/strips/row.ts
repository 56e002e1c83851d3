// Stubs along a line: the shape of every form that needs no gap.
import { around } from '../../layout/sketch.js';
import { range, sum } from '../../math/arrays.js';
import { MU0_H_PER_MM } from '../../math/constants.js';
import type { Dimensions } from '../../parts/sizer.js';
import { atLeast } from '../device.js';
import type { Bench } from './bench.js';
import {
  acrossOf,
  drawStrip,
  type FoldedStrip,
  type Folds,
  foldSlacks,
  leastFoldGapMm,
  spanName,
  stripAt,
  stripDimensions,
  wireStrip,
} from './folded-strip.js';
import { drawEndVia, endPorts, mirrored, type Shape } from './shape.js';
import type { Wiring } from './wiring.js';

const PIECES = {
  line: 'that length of the main line',
  neck: 'the root of that stub',
  stub: 'that open stub',
  short: 'that shorted stub',
} as const;
type Piece = keyof typeof PIECES;

export interface Row {
  readonly title: string;
  /** What stands at each node: one stub or two, each as its pieces from the line outward. */
  readonly arms: readonly (readonly Piece[])[];
  /** Whether a line lies between each feed and its first node. */
  readonly hasEnds?: true;
  readonly isUneven?: true;
  /** The pieces that are meandered. The lines' folds then lie above the row, and all its stubs below. */
  readonly folds?: Readonly<Partial<Record<Piece, Folds>>>;
}

interface Node {
  /** Of its middle, from the row's start. */
  readonly xMm: number;
  /** The copper where its stubs meet the line: along the line, and across it. */
  readonly alongMm: number;
  readonly acrossMm: number;
  readonly arms: readonly {
    readonly side: number;
    readonly strips: readonly FoldedStrip[];
    readonly isShorted: boolean;
  }[];
}

const widestOf = ({ arms }: Node): number =>
  2 * Math.max(...arms.flatMap(({ strips }) => strips.map((strip) => acrossOf(strip)[1])));

/** Between stubs that lie side by side under a folded line, whose coupling the line model leaves out. */
export const besideMm = (bench: Bench): number => 2 * leastFoldGapMm(bench);

/** The names of a row's lines, and of each piece of its k-th stub. */
export function namesOf(
  { hasEnds, isUneven }: Row,
  count: number,
): { lines: string[]; stub(piece: Piece, k: number): string } {
  const numbered = (piece: Piece, k: number, of: number): string => `${piece}${isUneven ? k + 1 : mirrored(k, of)}`;
  const lineCount = hasEnds ? count + 1 : count - 1;
  return {
    lines: range(lineCount).map((k) => numbered('line', k, lineCount)),
    stub: (piece, k) => numbered(piece, k, count),
  };
}

/** Where a thin neck meets a wide patch, the current spreads (Oliner), and the patch's near edge is open. */
function wireStep(wiring: Wiring, neckMm: number, patchMm: number, from: string): string {
  const { bench } = wiring;
  const ratio = Math.min(0.99, bench.line(patchMm).ohm / bench.line(neckMm).ohm);
  const henries = (-MU0_H_PER_MM * bench.process.top.heightMm * Math.log(Math.sin((Math.PI * ratio) / 2))) / Math.PI;
  const root = wiring.lump('L', henries, from);
  wiring.charge(patchMm, (1 - ratio) * bench.fringeMm(patchMm), root);
  return root;
}

export function rowShape(row: Row, count: number): Shape {
  const { title, arms, hasEnds, folds } = row;
  const { lines: lineNames, stub: stubName } = namesOf(row, count);
  const named: [string, Piece][] = [
    ...lineNames.map((name): [string, Piece] => [name, 'line']),
    ...range(count).flatMap((k) => arms.flat().map((piece): [string, Piece] => [stubName(piece, k), piece])),
  ];

  /** Each node, and the line before it and after the last; undefined where a feed is. */
  function laidOut(
    { feedMm }: Bench,
    d: Dimensions,
  ): { nodes: Node[]; lines: (FoldedStrip | undefined)[]; lengthMm: number } {
    const own = lineNames.map((name) => stripAt(d, name, folds?.line));
    const lines = hasEnds ? own : [undefined, ...own, undefined];
    let xMm = 0;
    const nodes = range(count).map((k): Node => {
      // Neighbours point opposite ways, so that they couple less.
      const placed = arms.map((pieces, n) => ({
        side: folds || (k + n) % 2 ? -1 : 1,
        strips: pieces.map((piece) => stripAt(d, stubName(piece, k), folds?.[piece])),
        isShorted: pieces.includes('short'),
      }));
      const alongMm = Math.max(...placed.map(({ strips }) => strips[0].widthMm));
      xMm += (lines[k]?.spanMm ?? 0) + alongMm;
      const widthsMm = [lines[k], lines[k + 1]].map((line) => line?.widthMm ?? feedMm);
      // A folded row's lines are much alike, and the wider of two would change as they are tuned.
      const acrossMm = folds ? widthsMm[k < count / 2 ? 0 : 1] : Math.max(...widthsMm);
      return { xMm: xMm - alongMm / 2, alongMm, acrossMm, arms: placed };
    });
    return { nodes, lines, lengthMm: xMm + (lines[count]?.spanMm ?? 0) };
  }

  return {
    title: `${count} ${count > 1 ? title : title.replace('stubs', 'stub')}`,
    dimensions: Object.assign(
      {},
      ...named.map(([name, piece]) => stripDimensions(name, PIECES[piece], folds?.[piece])),
    ),
    nets: { ports: ['line', 'line'], grounded: named.flatMap(([, piece]) => (piece === 'short' ? 'line' : [])) },
    stiff: named.flatMap(([name, piece]) => (folds?.[piece] ? spanName(name, folds[piece]) : [])),
    typicalMm: ({ feedMm }, d) => Math.min(feedMm, d[`${named[0][0]}_width`] + 0.3),

    wire(wiring, d) {
      const { bench } = wiring;
      const { nodes, lines } = laidOut(bench, d);
      const along = (line: FoldedStrip | undefined, from: string): string =>
        line ? wireStrip(wiring, line, from) : from;
      const first = wiring.node();
      const last = nodes.reduce((from, { alongMm, acrossMm, arms: own }, k) => {
        // Current spreads into a stub that is wider than the line, and so meets less inductance there.
        const halfMm = (alongMm / 2) * Math.min(1, (acrossMm + bench.process.top.heightMm) / alongMm) ** 0.5;
        const middle = wiring.strip(acrossMm, halfMm, along(lines[k], from));
        for (const { strips, isShorted } of own) {
          const tip = strips[strips.length - 1];
          const end = strips.reduce((root, each, n) => {
            const from = folds && n > 0 ? wireStep(wiring, strips[n - 1].widthMm, each.widthMm, root) : root;
            return wireStrip(wiring, each, from, isShorted && each === tip ? bench.padMm / 2 : 0);
          }, middle);
          if (isShorted) wiring.short(tip.widthMm, end);
          else wiring.open(tip.widthMm, end);
        }
        return wiring.strip(acrossMm, halfMm, middle);
      }, first);
      return [first, along(lines[count], last)];
    },

    slacks(bench, d, least = bench.process.rules) {
      const { nodes, lengthMm } = laidOut(bench, d);
      const clearMm = folds ? leastFoldGapMm(bench) : Math.max(2 * bench.gapMm, bench.process.top.heightMm / 2);
      const apartMm = folds ? besideMm(bench) : clearMm;
      const reachMm = (node: Node): number => Math.max(bench.padMm, widestOf(node)) / 2;
      const apart = nodes.flatMap((node, k) => {
        const next = nodes[k + (arms.length > 1 || folds ? 1 : 2)];
        return next
          ? [[`room after stub ${k + 1}`, next.xMm - node.xMm - reachMm(node) - reachMm(next) - apartMm]]
          : [];
      });
      const spans = (only?: Piece): string[] =>
        named.flatMap(([name, piece]) => (!only || piece === only ? spanName(name, folds?.[piece]) : []));
      const ofFolds = named.map(([name, piece]) =>
        foldSlacks(bench, stripAt(d, name, folds?.[piece]), piece === 'short' ? bench.padMm + clearMm : 0),
      );
      return {
        ...atLeast(d, least.width, ...named.map(([name]) => `${name}_width`)),
        ...atLeast(d, clearMm, ...spans()),
        ...atLeast(d, bench.padMm + clearMm, ...spans('short')),
        ...Object.assign({}, ...ofFolds),
        ...Object.fromEntries(apart),
        ...(hasEnds && {
          'room at the first feed': nodes[0].xMm - reachMm(nodes[0]) - clearMm,
          'room at the second feed': lengthMm - nodes[count - 1].xMm - reachMm(nodes[count - 1]) - clearMm,
        }),
      };
    },

    body(bench, d) {
      const [{ top }, { nodes, lines, lengthMm }] = [bench.process, laidOut(bench, d)];
      // A feed starts beyond the widest piece of the stub beside it.
      const [outerMm, { alongMm: rootMm, acrossMm: leadMm }] = [widestOf(nodes[0]), nodes[0]];
      const beyondMm = hasEnds ? 0 : (outerMm - rootMm) / 2;
      const wholeMm = lengthMm + 2 * beyondMm;
      const { a, b } = endPorts(wholeMm, leadMm);
      const ysMm = nodes.flatMap(({ acrossMm, arms: own }) => [
        ...around(0, acrossMm),
        ...own.map(({ side, strips }) => side * (acrossMm / 2 + sum(strips.map((each) => each.spanMm)))),
      ]);
      ysMm.push(...lines.flatMap((line) => (line?.folds ? acrossOf(line) : [])));
      return {
        ports: {
          a: { ...a, widthMm: lines[0]?.widthMm ?? leadMm },
          b: { ...b, widthMm: lines[count]?.widthMm ?? leadMm },
        },
        xMm: around(0, wholeMm),
        yMm: [Math.min(...ysMm), Math.max(...ysMm)],
        draw(whole) {
          const sketch = whole.at(-lengthMm / 2, 0);
          for (const x of [-beyondMm, lengthMm]) sketch.rect(top.name, 'joint', [x, x + beyondMm], around(0, leadMm));
          lines.forEach((line, k) => {
            const from = k > 0 ? nodes[k - 1].xMm + nodes[k - 1].alongMm / 2 : 0;
            if (line) drawStrip(sketch.at(from, 0), top.name, line);
          });
          for (const { xMm, alongMm, acrossMm, arms: own } of nodes) {
            sketch.rect(top.name, 'joint', around(xMm, alongMm), around(0, acrossMm));
            for (const { side, strips, isShorted } of own) {
              const root = sketch.at(xMm, (side * acrossMm) / 2, 1, side);
              const reachMm = (n: number): number => sum(strips.slice(0, n).map((each) => each.spanMm));
              for (const [n, strip] of strips.entries()) drawStrip(root.at(0, reachMm(n)).turned(), top.name, strip);
              const [tip, { name }] = [root.at(0, reachMm(strips.length), 1, -1), strips[strips.length - 1]];
              tip.probe('line', top.name, [0, 0.05]);
              if (!isShorted) continue;
              tip.rect(top.name, name, around(0, bench.padMm), [0, bench.padMm]);
              drawEndVia(tip, bench, name);
            }
          }
        },
      };
    },
  };
}
