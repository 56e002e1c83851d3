// Stubs along a line: the shape of every form that needs no gap.
import { around } from '../../layout/sketch.js';
import { range, sum } from '../../math/arrays.js';
import type { Dimensions } from '../../parts/sizer.js';
import { atLeast } from '../device.js';
import type { Info } from '../form.js';
import type { Bench } from './bench.js';
import { drawEndVia, endPorts, mirrored, type Shape } from './shape.js';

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
}

interface Strip {
  readonly name: string;
  readonly widthMm: number;
  readonly lengthMm: number;
}

interface Node {
  /** Of its middle, from the row's start. */
  readonly xMm: number;
  /** The copper where its stubs meet the line: along the line, and across it. */
  readonly alongMm: number;
  readonly acrossMm: number;
  readonly arms: readonly { readonly side: number; readonly strips: readonly Strip[]; readonly isShorted: boolean }[];
}

const widestOf = ({ arms }: Node): number =>
  Math.max(...arms.flatMap(({ strips }) => strips.map(({ widthMm }) => widthMm)));

export function rowShape({ title, arms, hasEnds, isUneven }: Row, count: number): Shape {
  const numbered = (piece: Piece, k: number, of: number): string => `${piece}${isUneven ? k + 1 : mirrored(k, of)}`;
  const lineCount = hasEnds ? count + 1 : count - 1;
  const lineNames = range(lineCount).map((k) => numbered('line', k, lineCount));
  const named: [string, Piece][] = [
    ...lineNames.map((name): [string, Piece] => [name, 'line']),
    ...range(count).flatMap((k) => arms.flat().map((piece): [string, Piece] => [numbered(piece, k, count), piece])),
  ];
  const strip = (d: Dimensions, name: string): Strip => ({
    name,
    widthMm: d[`${name}_width`],
    lengthMm: d[`${name}_length`],
  });

  /** Each node, and the line before it and after the last; undefined where a feed is. */
  function laidOut(
    { feedMm }: Bench,
    d: Dimensions,
  ): { nodes: Node[]; lines: (Strip | undefined)[]; lengthMm: number } {
    const own = lineNames.map((name) => strip(d, name));
    const lines = hasEnds ? own : [undefined, ...own, undefined];
    let xMm = 0;
    const nodes = range(count).map((k): Node => {
      // Neighbours point opposite ways, so that they couple less.
      const placed = arms.map((pieces, n) => ({
        side: (k + n) % 2 ? -1 : 1,
        strips: pieces.map((piece) => strip(d, numbered(piece, k, count))),
        isShorted: pieces.includes('short'),
      }));
      const alongMm = Math.max(...placed.map(({ strips }) => strips[0].widthMm));
      xMm += (lines[k]?.lengthMm ?? 0) + alongMm;
      const acrossMm = Math.max(...[lines[k], lines[k + 1]].map((line) => line?.widthMm ?? feedMm));
      return { xMm: xMm - alongMm / 2, alongMm, acrossMm, arms: placed };
    });
    return { nodes, lines, lengthMm: xMm + (lines[count]?.lengthMm ?? 0) };
  }

  return {
    title: `${count} ${count > 1 ? title : title.replace('stubs', 'stub')}`,
    dimensions: Object.fromEntries(
      named.flatMap(([name, piece]): [string, Info[string]][] => [
        [`${name}_width`, { meaning: `Width of ${PIECES[piece]}`, etched: 'trace' }],
        [`${name}_length`, { meaning: `Length of ${PIECES[piece]}` }],
      ]),
    ),
    nets: { ports: ['line', 'line'], grounded: named.flatMap(([, piece]) => (piece === 'short' ? 'line' : [])) },
    typicalMm: ({ feedMm }, d) => Math.min(feedMm, d[`${named[0][0]}_width`] + 0.3),

    wire(wiring, d) {
      const { bench } = wiring;
      const { nodes, lines } = laidOut(bench, d);
      const along = (line: Strip | undefined, from: string): string =>
        line ? wiring.strip(line.widthMm, line.lengthMm, from) : from;
      const first = wiring.node();
      const last = nodes.reduce((from, { alongMm, acrossMm, arms: own }, k) => {
        // Current spreads into a stub that is wider than the line, and so meets less inductance there.
        const halfMm = (alongMm / 2) * Math.min(1, (acrossMm + bench.process.top.heightMm) / alongMm) ** 0.5;
        const middle = wiring.strip(acrossMm, halfMm, along(lines[k], from));
        for (const { strips, isShorted } of own) {
          const tip = strips[strips.length - 1];
          const end = strips.reduce(
            (root, each) =>
              wiring.strip(each.widthMm, each.lengthMm - (isShorted && each === tip ? bench.padMm / 2 : 0), root),
            middle,
          );
          if (isShorted) wiring.short(tip.widthMm, end);
          else wiring.open(tip.widthMm, end);
        }
        return wiring.strip(acrossMm, halfMm, middle);
      }, first);
      return [first, along(lines[count], last)];
    },

    slacks(bench, d, least = bench.process.rules) {
      const { nodes, lengthMm } = laidOut(bench, d);
      const clearMm = Math.max(2 * bench.gapMm, bench.process.top.heightMm / 2);
      const reachMm = (node: Node): number => Math.max(bench.padMm, widestOf(node)) / 2;
      const apart = nodes.flatMap((node, k) => {
        const next = nodes[k + (arms.length > 1 ? 1 : 2)];
        return next
          ? [[`room after stub ${k + 1}`, next.xMm - node.xMm - reachMm(node) - reachMm(next) - clearMm]]
          : [];
      });
      const all = (suffix: string, only?: Piece): string[] =>
        named.flatMap(([name, piece]) => (!only || piece === only ? `${name}_${suffix}` : []));
      return {
        ...atLeast(d, least.width, ...all('width')),
        ...atLeast(d, clearMm, ...all('length')),
        ...atLeast(d, bench.padMm + clearMm, ...all('length', 'short')),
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
        ...own.map(({ side, strips }) => side * (acrossMm / 2 + sum(strips.map((each) => each.lengthMm)))),
      ]);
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
            if (!line) return;
            sketch.rect(top.name, line.name, [from, from + line.lengthMm], around(0, line.widthMm));
            sketch.turned().measureStrip(line.name, top.name, line.widthMm, [from, from + line.lengthMm]);
          });
          for (const { xMm, alongMm, acrossMm, arms: own } of nodes) {
            sketch.rect(top.name, 'joint', around(xMm, alongMm), around(0, acrossMm));
            for (const { side, strips, isShorted } of own) {
              const root = sketch.at(xMm, (side * acrossMm) / 2, 1, side);
              const reachMm = (n: number): number => sum(strips.slice(0, n).map((each) => each.lengthMm));
              for (const [n, { name, widthMm }] of strips.entries()) {
                root.rect(top.name, name, around(0, widthMm), [reachMm(n), reachMm(n + 1)]);
                root.measureStrip(name, top.name, widthMm, [reachMm(n), reachMm(n + 1)]);
              }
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
