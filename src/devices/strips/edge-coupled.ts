// Straight half-wave strips in a staircase, each beside the next for half its length. It has no via, and no port touches a resonator.
import { centreHz, shareOf } from '../../circuit/filter.js';
import { around } from '../../layout/sketch.js';
import { range, sum } from '../../math/arrays.js';
import { atLeast } from '../device.js';
import { couplingOf, gapDimensions, gapFor, gapNames } from './gaps.js';
import { endPorts, mirrored, type Shape, type Topology } from './shape.js';

/** A pair in the very middle has a name of its own, or two counts would have the same dimensions. */
const lengthName = (k: number, count: number): string =>
  2 * k === count ? 'middle_length' : `pair${mirrored(k, count + 1)}_length`;

function shape(count: number): Shape {
  const lengths = range(count + 1).map((k) => lengthName(k, count));
  const gaps = gapNames(count + 1);
  const names = ['input', ...range(count).map((k) => `strip${k + 1}`), 'output'];
  return {
    title: `${count} edge-coupled half-wave strip${count > 1 ? 's' : ''}`,
    dimensions: {
      pair_width: { meaning: 'Width of each strip', etched: 'trace' },
      ...Object.fromEntries(
        lengths.map((name) => [name, { meaning: 'Length over which that pair of strips lies side by side' }]),
      ),
      ...gapDimensions(gaps),
      lead_length: { meaning: 'From a feed to the first pair' },
    },
    nets: { ports: ['input', 'output'], grounded: [] },
    held: ['pair_width', 'lead_length'],
    typicalMm: (_, d) => d.pair_width,

    wire(wiring, d) {
      const first = wiring.node();
      const last = lengths.reduce(
        (from, name, k) => {
          const near = [from, wiring.node()];
          const far = wiring.coupled(wiring.bench.coupled([d.pair_width, d[gaps[k]], d.pair_width]), d[name], 5, near);
          for (const tip of [near[1], far[0]]) wiring.open(d.pair_width, tip);
          return far[1];
        },
        wiring.strip(d.pair_width, d.lead_length, first),
      );
      return [first, wiring.strip(d.pair_width, d.lead_length, last)];
    },

    slacks: (bench, d, least = bench.process.rules) => ({
      ...atLeast(d, least.width, 'pair_width'),
      ...atLeast(d, least.spacing, ...gaps),
      ...atLeast(d, 3 * bench.gapMm, 'lead_length'),
      ...atLeast(d, d.pair_width, ...lengths),
    }),

    body({ process: { top } }, d) {
      const spans = [d.lead_length, ...lengths.map((name) => d[name]), d.lead_length];
      const rises = gaps.map((gap) => d.pair_width + d[gap]);
      const xMm = (k: number): number => sum(spans.slice(0, k)) - sum(spans) / 2;
      const yMm = (k: number): number => sum(rises.slice(0, k)) - sum(rises) / 2;
      return {
        ports: endPorts(sum(spans), d.pair_width, yMm(0), yMm(count + 1)),
        xMm: around(0, sum(spans)),
        yMm: around(0, sum(rises) + d.pair_width),
        draw(sketch) {
          const edges = around(0, d.pair_width);
          names.forEach((name, k) => {
            const own = sketch.at(0, yMm(k));
            own.rect(top.name, name, [xMm(k), xMm(k + 2)], edges);
            own.probe(name, top.name, [xMm(k + 1), 0]);
            if (k > count) return;
            const alongMm = (share: number): number => xMm(k + 1) + share * spans[k + 1];
            own.measureX(lengths[k], top.name, [alongMm(0), alongMm(1)], [rises[k], 0]);
            own.measureY('pair_width', top.name, alongMm(0.3), edges);
            own.measureY(gaps[k], top.name, alongMm(0.6), [edges[1], edges[1] + d[gaps[k]]]);
          });
          for (const end of [sketch, sketch.at(0, 0, -1, -1)])
            end.measureX('lead_length', top.name, [xMm(0), xMm(1)], [yMm(0) + edges[1], yMm(1)]);
        },
      };
    },
  };
}

export const edgeCoupled: Topology = {
  name: 'edge-coupled',
  type: 'band-pass',
  stopsTo: 1.8,
  shape,
  counts: (order) => [order],
  start(bench, { edges, prototype: { g }, portOhm }, count) {
    const [hz, slope] = [centreHz(edges), (Math.PI * shareOf(edges)) / 2];
    // Each pair is an inverter of (Z even − Z odd) / 2 (Cohn, 1958), here as a share of one strip's impedance.
    const couplingsAt = (mm: number): number[] =>
      range(Math.floor(count / 2) + 1).map((k) =>
        k === 0 ? Math.sqrt((slope * portOhm) / bench.line(mm).ohm / g[0]) : slope / Math.sqrt(g[k - 1] * g[k]),
      );
    // Wide strips lose less, and narrow ones couple more.
    const widest = Math.min(bench.feedMm, bench.lengthFor(bench.feedMm, Math.PI / 10, hz));
    const widths = [1, 0.7, 0.5, 0.35, 0.2].map((part) => Math.max(bench.traceMm + 0.01, part * widest));
    const reaches = (mm: number, gapMm: number): boolean => couplingOf(bench, mm, gapMm) > Math.max(...couplingsAt(mm));
    const widthMm = widths.find((mm) => reaches(mm, 0.22)) ?? widths[4];
    if (!reaches(widthMm, 0.8 * bench.gapMm)) return `its first gap would be under ${bench.gapMm} mm`;
    const lengthMm = bench.lengthFor(widthMm, Math.PI / 2, hz) - bench.fringeMm(widthMm);
    if (lengthMm < 2 * widthMm) return 'its strips would be hardly longer than wide';
    return {
      pair_width: widthMm,
      ...Object.fromEntries(
        couplingsAt(widthMm).flatMap((own, k) => [
          [lengthName(k, count), lengthMm],
          [`gap${k + 1}`, gapFor(bench, widthMm, own)],
        ]),
      ),
      lead_length: Math.max(3 * bench.gapMm + 0.01, bench.process.top.heightMm),
    };
  },
};
