// Quarter-wave strips side by side, shorted at alternate ends. Each gap is an inverter, and the feeds tap the outer two.
import { centreHz, shareOf } from '../../circuit/filter.js';
import { around } from '../../layout/sketch.js';
import { clamp, range, sum } from '../../math/arrays.js';
import { invertMonotonic } from '../../math/roots.js';
import type { Dimensions } from '../../parts/sizer.js';
import { atLeast } from '../device.js';
import type { Bench } from './bench.js';
import { drawEndVia, endPorts, mirrored, type Shape, type Topology } from './shape.js';
import { viaLengthMm } from './wiring.js';

function shape(count: number): Shape {
  const lengths = range(count).map((k) => `strip${mirrored(k, count)}_length`);
  const gaps = range(count - 1).map((k) => `gap${mirrored(k, count - 1)}`);
  const across = (d: Dimensions): number[] => [d.strip_width, ...gaps.flatMap((gap) => [d[gap], d.strip_width])];
  /** −1 where a strip's via is at its lower end. */
  const sideOf = (k: number): number => (k % 2 ? 1 : -1);
  const names = lengths.map((_, k) => `strip${k + 1}`);
  return {
    title: `${count} interdigital strips`,
    dimensions: {
      strip_width: { meaning: 'Width of each strip' },
      ...Object.fromEntries(
        lengths.map((name) => [name, { meaning: 'Length of that strip from each end of the row' }]),
      ),
      ...Object.fromEntries(
        gaps.map((name) => [name, { meaning: 'That gap from each end of the row', etched: 'gap' }]),
      ),
      tap_offset: { meaning: "From an outer strip's shorted end to the middle of its tap" },
      tap_width: { meaning: 'Width of the trace from a feed to its strip', etched: 'trace' },
      tap_length: { meaning: 'Length of that trace' },
    },
    nets: { ports: [names[0], names[count - 1]], grounded: names },
    held: ['strip_width', 'tap_width'],
    typicalMm: (_, d) => d.strip_width,

    wire(wiring, d) {
      const { bench } = wiring;
      // The strips are coupled between their vias, and what an open end has beyond that is lumped.
      const spanMm = d[lengths[0]] - bench.padMm;
      const tapMm = Math.min(d.tap_offset - bench.padMm / 2, 0.499 * spanMm);
      const matrices = bench.coupled(across(d));
      const rows = [lengths.map(() => wiring.node())];
      for (const [k, mm] of [tapMm, spanMm - 2 * tapMm, tapMm].entries())
        rows.push(wiring.coupled(matrices, mm, k === 1 ? 3 : 1, rows[k]));
      lengths.forEach((name, k) => {
        const [shorted, open] = sideOf(k) < 0 ? [rows[0][k], rows[3][k]] : [rows[3][k], rows[0][k]];
        wiring.short(d.strip_width, shorted);
        wiring.open(d.strip_width, open, d[name] - spanMm - bench.padMm / 2);
      });
      const tap = (k: number): string => wiring.strip(d.tap_width, d.tap_length, rows[sideOf(k) < 0 ? 1 : 2][k]);
      return [tap(0), tap(count - 1)];
    },

    slacks: ({ padMm, gapMm, process }, d, least = process.rules) => ({
      ...atLeast(d, padMm, 'strip_width'),
      ...atLeast(d, least.spacing, ...gaps),
      ...atLeast(d, least.width, 'tap_width'),
      ...atLeast(d, 3 * gapMm, 'tap_length'),
      'a tap beside its via': d.tap_offset - padMm - d.tap_width / 2,
      'a tap in the shorted half of its strip': d[lengths[0]] / 2 - d.tap_offset,
    }),

    body(bench, d) {
      const [{ top }, sizes] = [bench.process, across(d)];
      const lengthMm = sum(sizes) + 2 * d.tap_length;
      const tapYMm = (k: number): number => sideOf(k) * (d[lengths[0]] / 2 - d.tap_offset);
      const ends = [0, count - 1];
      return {
        ports: endPorts(lengthMm, d.tap_width, tapYMm(0), tapYMm(count - 1)),
        xMm: around(0, lengthMm),
        yMm: around(0, Math.max(...lengths.map((name) => d[name]))),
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
          for (const k of ends) {
            const [tap, span] = [
              sketch.at(0, tapYMm(k), k ? 1 : -1, sideOf(k)),
              [sum(sizes) / 2, lengthMm / 2] as const,
            ];
            tap.rect(top.name, 'tap', span, around(0, d.tap_width));
            tap.turned().measureStrip('tap', top.name, d.tap_width, span);
            // The strip's other edge, which the tap does not break.
            tap.measureY('tap_offset', top.name, span[0] - d.strip_width, [0, d.tap_offset]);
          }
        },
      };
    },
  };
}

/** The mean of two strips' electric and magnetic coupling, which is what a quarter wave of them has. */
export function couplingOf(bench: Bench, widthMm: number, gapMm: number): number {
  const { farads, henries } = bench.coupled([widthMm, gapMm, widthMm]);
  return (henries[0][1] / henries[0][0] - farads[0][1] / farads[0][0]) / 2;
}

/** The gap for a coupling, or the nearer limit. */
export function gapFor(bench: Bench, widthMm: number, coupling: number): number {
  const farthestMm = 12 * bench.process.top.heightMm;
  const at = (mm: number): number => couplingOf(bench, widthMm, mm);
  return invertMonotonic(at, coupling, bench.gapMm, farthestMm) ?? (coupling > at(1) ? bench.gapMm : farthestMm);
}

export const interdigital: Topology = {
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

    // A tap cannot stand on its via. Where it would have to, a thin trace raises the load that it sees.
    const [tapMm, load] = [Math.max(bench.traceMm, 0.3), (Math.PI * portOhm * share) / (4 * ohm * g[0])];
    const wishedMm = (quarterMm * Math.asin(Math.min(1, Math.sqrt(load)))) / (Math.PI / 2) - belowMm;
    const offsetMm = clamp(wishedMm, bench.padMm + tapMm, 0.48 * lengthMm);
    const raised = Math.sin(((offsetMm + belowMm) * Math.PI) / 2 / quarterMm) ** 2 / load;
    const turn = Math.sqrt(clamp((raised - 1) / ((bench.line(tapMm).ohm / portOhm) ** 2 - 1), 0, 1));
    return {
      strip_width: widthMm,
      ...Object.fromEntries(range(Math.ceil(count / 2)).map((k) => [`strip${k + 1}_length`, lengthMm])),
      ...Object.fromEntries(couplings.map((own, k) => [`gap${k + 1}`, gapFor(bench, widthMm, own)])),
      tap_offset: offsetMm,
      tap_width: raised > 1.05 ? tapMm : Math.max(tapMm, 0.4 * bench.feedMm),
      tap_length: Math.max(1.5 * bench.process.top.heightMm, bench.lengthFor(tapMm, Math.asin(turn), hz)),
    };
  },
};
