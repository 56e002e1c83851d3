// Quarter-wave strips side by side, shorted at alternate ends. Each gap is an inverter, and the feeds tap the outer two.
import { centreHz, shareOf } from '../../circuit/filter.js';
import { around } from '../../layout/sketch.js';
import { range, sum } from '../../math/arrays.js';
import type { Dimensions } from '../../parts/sizer.js';
import { atLeast } from '../device.js';
import { couplingOf, gapDimensions, gapFor, gapNames } from './gaps.js';
import { drawEndVia, mirrored, type Shape, type Topology } from './shape.js';
import { sideOf, TAP_DIMENSIONS, tappedBody, tappedRows, tapSlacks, tapStart, thinTapMm } from './tap.js';
import { viaLengthMm } from './wiring.js';

function shape(count: number): Shape {
  const lengths = range(count).map((k) => `strip${mirrored(k, count)}_length`);
  const gaps = gapNames(count - 1);
  const across = (d: Dimensions): number[] => [d.strip_width, ...gaps.flatMap((gap) => [d[gap], d.strip_width])];
  const names = lengths.map((_, k) => `strip${k + 1}`);
  return {
    title: `${count} interdigital strips`,
    dimensions: {
      strip_width: { meaning: 'Width of each strip' },
      ...Object.fromEntries(
        lengths.map((name) => [name, { meaning: 'Length of that strip from each end of the row' }]),
      ),
      ...gapDimensions(gaps),
      ...TAP_DIMENSIONS,
    },
    nets: { ports: [names[0], names[count - 1]], grounded: names },
    held: ['strip_width', 'tap_width'],
    typicalMm: (_, d) => d.strip_width,

    wire(wiring, d) {
      const { bench } = wiring;
      // The strips are coupled between their vias, and what an open end has beyond that is lumped.
      const spanMm = d[lengths[0]] - bench.padMm;
      const rows = tappedRows(wiring, across(d), spanMm, d.tap_offset - bench.padMm / 2, 3);
      lengths.forEach((name, k) => {
        const [shorted, open] = sideOf(k) < 0 ? [rows[0][k], rows[3][k]] : [rows[3][k], rows[0][k]];
        wiring.short(d.strip_width, shorted);
        wiring.open(d.strip_width, open, d[name] - spanMm - bench.padMm / 2);
      });
      const tap = (k: number): string => wiring.strip(d.tap_width, d.tap_length, rows[sideOf(k) < 0 ? 1 : 2][k]);
      return [tap(0), tap(count - 1)];
    },

    slacks: (bench, d, least = bench.process.rules) => ({
      ...atLeast(d, bench.padMm, 'strip_width'),
      ...atLeast(d, least.spacing, ...gaps),
      ...tapSlacks(bench, d, least),
      'a tap beside its via': d.tap_offset - bench.padMm - d.tap_width / 2,
      'a tap in the shorted half of its strip': d[lengths[0]] / 2 - d.tap_offset,
    }),

    body(bench, d) {
      const [{ top }, sizes] = [bench.process, across(d)];
      return tappedBody(top.name, d, {
        lengthsMm: lengths.map((name) => d[name]),
        acrossMm: sum(sizes),
        stripMm: d.strip_width,
        draw(sketch) {
          names.forEach((name, k) => {
            const x = sum(sizes.slice(0, 2 * k)) + (d.strip_width - sum(sizes)) / 2;
            const own = sketch.at(x, (sideOf(k) * d[lengths[k]]) / 2, 1, -sideOf(k));
            own.rect(top.name, name, around(0, d.strip_width), [0, d[lengths[k]]]);
            drawEndVia(own, bench, name);
            own.probe(name, top.name, [0, d[lengths[k]] / 2]);
            const [halfMm, middleMm] = [d.strip_width / 2, d[lengths[k]] / 2];
            own.measureY(lengths[k], top.name, 0, [0, d[lengths[k]]]);
            own.measureX('strip_width', top.name, [-halfMm, halfMm], 1.5 * middleMm);
            if (gaps[k]) own.measureX(gaps[k], top.name, [halfMm, halfMm + d[gaps[k]]], middleMm);
          });
        },
      });
    },
  };
}

export const interdigital: Topology = {
  name: 'interdigital',
  type: 'band-pass',
  shape,
  counts: (order) => (order > 1 ? [order] : []),
  start(bench, { edges, prototype: { g }, portOhm }, count) {
    const [hz, share] = [centreHz(edges), shareOf(edges)];
    const couplings = g
      .slice(1, Math.floor(count / 2) + 1)
      .map((own, k) => (Math.PI * share) / 4 / Math.sqrt(own * g[k]));
    // Wide strips lose less, and narrow ones couple more.
    const widest = Math.min(bench.feedMm, bench.lengthFor(bench.feedMm, Math.PI / 10, hz));
    const widths = [1, 0.7, 0.5, 0].map((part) => Math.max(bench.padMm + 0.01, part * widest));
    const reaches = (mm: number, gapMm: number): boolean => couplingOf(bench, mm, gapMm) > Math.max(...couplings);
    const widthMm = widths.find((mm) => reaches(mm, 0.25)) ?? widths[3];
    if (!reaches(widthMm, 0.6 * bench.gapMm)) return `its first gap would be under ${bench.gapMm} mm`;
    const [quarterMm, { ohm }] = [bench.lengthFor(widthMm, Math.PI / 2, hz), bench.line(widthMm)];
    const belowMm = viaLengthMm(bench, widthMm) - bench.padMm / 2;
    const lengthMm = quarterMm - belowMm - bench.fringeMm(widthMm);
    if (lengthMm < 3 * widthMm) return 'its strips would be hardly longer than wide';
    return {
      strip_width: widthMm,
      ...Object.fromEntries(range(Math.ceil(count / 2)).map((k) => [`strip${k + 1}_length`, lengthMm])),
      ...Object.fromEntries(couplings.map((own, k) => [`gap${k + 1}`, gapFor(bench, widthMm, own)])),
      ...tapStart(bench, {
        hz,
        quarterMm,
        belowMm,
        load: (Math.PI * portOhm * share) / (4 * ohm * g[0]),
        limitsMm: [bench.padMm + thinTapMm(bench), 0.48 * lengthMm],
      }),
    };
  },
};
