// Shorted quarter-wave strips beside a line, on alternate sides. Each is a trap, and the line along it an inverter.
import { centreHz, shareOf } from '../../circuit/filter.js';
import { around } from '../../layout/sketch.js';
import { range, sum } from '../../math/arrays.js';
import type { Dimensions } from '../../parts/sizer.js';
import { atLeast } from '../device.js';
import { couplingOf, gapFor } from './gaps.js';
import { drawEndVia, endPorts, mirrored, type Shape, type Topology } from './shape.js';
import { viaLengthMm } from './wiring.js';

function shape(count: number): Shape {
  const traps = range(count).map((k) => `trap${mirrored(k, count)}`);
  const joints = range(count + 1).map((k) => `joint${mirrored(k, count + 1)}`);
  const each = (suffix: string, info: Shape['dimensions'][string]): Shape['dimensions'] =>
    Object.fromEntries(traps.map((trap) => [`${trap}_${suffix}`, info]));
  /** The second half is the first turned end for end. */
  const isTurned = (k: number): boolean => k >= count / 2;
  const lengthsMm = (d: Dimensions): number[] =>
    traps.map((trap, k) => d[joints[k]] + d[`${trap}_length`] + d[joints[k + 1]]);
  const names = traps.map((_, k) => `trap${k + 1}`);
  return {
    title: `${count} shorted strip${count > 1 ? 's' : ''} beside a line`,
    dimensions: {
      trap_width: { meaning: 'Width of each strip' },
      ...Object.fromEntries(
        joints.map((name) => [name, { meaning: 'Line beyond a strip, at that joint from each end of the row' }]),
      ),
      ...each('length', { meaning: 'Length of that strip from each end of the row' }),
      ...each('gap', { meaning: 'Its gap to the line', etched: 'gap' }),
      ...each('line', { meaning: 'Width of the line beside it', etched: 'trace' }),
    },
    nets: { ports: ['line', 'line'], grounded: names },
    held: ['trap_width'],
    typicalMm: (_, d) => 0.7 * d.trap_width,

    wire(wiring, d) {
      const { bench } = wiring;
      const first = wiring.node();
      const last = traps.reduce((from, trap, k) => {
        const [lineMm, insetMm] = [d[`${trap}_line`], bench.padMm / 2];
        const near = [wiring.strip(lineMm, d[joints[k]] + (isTurned(k) ? insetMm : 0), from), wiring.node()];
        const matrices = bench.coupled([lineMm, d[`${trap}_gap`], d.trap_width]);
        const far = wiring.coupled(matrices, d[`${trap}_length`] - insetMm, 5, near);
        wiring.short(d.trap_width, (isTurned(k) ? near : far)[1]);
        wiring.open(d.trap_width, (isTurned(k) ? far : near)[1]);
        return wiring.strip(lineMm, d[joints[k + 1]] + (isTurned(k) ? 0 : insetMm), far[0]);
      }, first);
      return [first, last];
    },

    slacks: ({ padMm, gapMm, process }, d, least = process.rules) => ({
      ...atLeast(d, padMm, 'trap_width'),
      ...atLeast(d, 3 * gapMm, ...joints),
      ...atLeast(d, least.spacing, ...traps.map((trap) => `${trap}_gap`)),
      ...atLeast(d, least.width, ...traps.map((trap) => `${trap}_line`)),
    }),

    body(bench, d) {
      const [{ top }, lengths] = [bench.process, lengthsMm(d)];
      const reachMm = (side: number): number =>
        Math.max(
          ...traps.map((trap, k) => d[`${trap}_line`] / 2 + (k % 2 === side ? d[`${trap}_gap`] + d.trap_width : 0)),
        );
      return {
        ports: endPorts(sum(lengths), d.trap1_line),
        xMm: around(0, sum(lengths)),
        yMm: [-reachMm(1), reachMm(0)],
        draw(sketch) {
          traps.forEach((trap, k) => {
            const [x, lengthMm] = [sum(lengths.slice(0, k)) - sum(lengths) / 2, d[`${trap}_length`]];
            sketch.rect(top.name, 'line', [x, x + lengths[k]], around(0, d[`${trap}_line`]));
            const middle = sketch.at(x + d[joints[k]] + lengthMm / 2, 0, isTurned(k) ? 1 : -1, k % 2 ? -1 : 1);
            const own = middle.at(-lengthMm / 2, (d[`${trap}_line`] + d.trap_width) / 2 + d[`${trap}_gap`]).turned();
            own.rect(top.name, names[k], around(0, d.trap_width), [0, lengthMm]);
            drawEndVia(own, bench, names[k]);
            own.probe(names[k], top.name, [0, lengthMm / 2]);
            const [lineMm, gapMm] = [d[`${trap}_line`], d[`${trap}_gap`]];
            own.renaming({ [`${trap}_width`]: 'trap_width' }).measureStrip(trap, top.name, d.trap_width, [0, lengthMm]);
            middle.measureY(`${trap}_line`, top.name, -lengthMm / 4, around(0, lineMm));
            middle.measureY(`${trap}_gap`, top.name, lengthMm / 4, [lineMm / 2, lineMm / 2 + gapMm]);
            const beside = sketch.at(x, 0, 1, k % 2 ? -1 : 1);
            const edges = [lineMm / 2, lineMm / 2 + gapMm] as const;
            beside.measureX(joints[k], top.name, [0, d[joints[k]]], edges);
            beside.at(lengths[k], 0, -1).measureX(joints[k + 1], top.name, [0, d[joints[k + 1]]], edges);
          });
        },
      };
    },
  };
}

export const notch: Topology = {
  name: 'coupled-traps',
  type: 'band-stop',
  shape,
  counts: (order) => [order],
  start(bench, { edges, prototype: { g }, portOhm }, count) {
    const hz = centreHz(edges);
    // A coupled quarter wave acts as an open stub whose admittance is c² / (1 − c²) of the line's.
    const couplings = g.slice(0, Math.ceil(count / 2)).map((own) => {
      const admittance = own * Math.tan((Math.PI * shareOf(edges)) / 4);
      return Math.sqrt(admittance / (1 + admittance));
    });
    const widest = Math.min(bench.feedMm, bench.lengthFor(bench.feedMm, Math.PI / 10, hz));
    const needed = Math.max(...couplings);
    const widthMm = Math.max(bench.padMm + 0.01, couplingOf(bench, widest, 0.2) > needed ? widest : 0.5 * widest);
    if (couplingOf(bench, widthMm, 0.5 * bench.gapMm) < needed) return `a gap would be under ${bench.gapMm} mm`;
    const shorterMm = viaLengthMm(bench, widthMm) - bench.padMm / 2 + bench.fringeMm(widthMm);
    const lengthMm = bench.lengthFor(widthMm, Math.PI / 2, hz) - shorterMm;
    if (lengthMm < 3 * widthMm) return 'its strips would be hardly longer than wide';
    const own = couplings.flatMap((coupling, k) => [
      [`trap${k + 1}_length`, lengthMm],
      [`trap${k + 1}_gap`, gapFor(bench, widthMm, coupling)],
      [`trap${k + 1}_line`, bench.widthFor(portOhm * (1 + coupling ** 2))],
    ]);
    const joints = range(Math.ceil((count + 1) / 2)).map((k) => [`joint${k + 1}`, 5 * bench.gapMm]);
    return { trap_width: widthMm, ...Object.fromEntries([...own, ...joints]) };
  },
};
