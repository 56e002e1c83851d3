// Quarter-wave strips, each folded into legs and turned half a turn from its neighbour. Their open legs face each other, and
// so do their shorted legs, so the gaps couple by charge and by current in turn. The feeds tap the outer two.
import { centreHz, shareOf } from '../../circuit/filter.js';
import { around, type Span } from '../../layout/sketch.js';
import { clamp, linspace, range, sum } from '../../math/arrays.js';
import { TWO_PI } from '../../math/constants.js';
import { invertMonotonic } from '../../math/roots.js';
import type { Dimensions } from '../../parts/sizer.js';
import { atLeast } from '../device.js';
import type { Bench, Coupled } from './bench.js';
import { bendMm, wireBend } from './bend.js';
import { leastFoldGapMm } from './folded-strip.js';
import { gapDimensions, gapNames } from './gaps.js';
import { drawEndVia, endPorts, mirrored, type Shape, type Topology } from './shape.js';
import { drawTap, TAP_DIMENSIONS, tapSlacks, tapStart, thinTapMm } from './tap.js';
import { viaLengthMm, type Wiring } from './wiring.js';

const foldNames = (legs: number): string[] => range(legs - 1).map((j) => `fold${j + 1}_gap`);

/** How each strip is folded. */
interface Comb {
  readonly legs: number;
  /** Its open half is wider, which shortens it and raises its second pass band (Makimoto and Yamashita). */
  readonly isStepped?: true;
}

/** The dimension that is each leg's width, from the via. Every bend is as wide as the first leg. */
const widthNames = ({ legs, isStepped }: Comb): string[] =>
  range(legs).map((leg) => (isStepped && leg >= legs / 2 ? 'open_width' : 'strip_width'));

/** The end of a wide leg is open beside its bend. */
function wireShoulder(wiring: Wiring, legMm: number, bendWidthMm: number, at: string): void {
  const openMm = (wiring.bench.fringeMm(legMm) + bendWidthMm / 2) * (1 - bendWidthMm / legMm);
  if (openMm > 0) wiring.charge(legMm, openMm, at);
}

function shape(comb: Comb, count: number): Shape {
  const { legs, isStepped } = comb;
  const widths = widthNames(comb);
  const gaps = gapNames(count - 1);
  const folds = foldNames(legs);
  const names = range(count).map((k) => `strip${k + 1}`);
  /** The length of each strip's open leg. The inner strips are trimmed there. */
  const tips = range(count).map((k) => (mirrored(k, count) > 1 ? `tip${mirrored(k, count)}_length` : 'leg_length'));
  /** One strip's widths and gaps, from its shorted leg. */
  const oneAcross = (d: Dimensions): number[] => [
    d.strip_width,
    ...folds.flatMap((fold, leg) => [d[fold], d[widths[leg + 1]]]),
  ];
  const across = (d: Dimensions): number[] =>
    names.flatMap((_, k) => [...(k > 0 ? [d[gaps[k - 1]]] : []), ...(k % 2 ? oneAcross(d).reverse() : oneAcross(d))]);
  return {
    title: `${count} ${isStepped ? 'stepped' : 'quarter-wave'} strips of ${legs} legs`,
    dimensions: {
      strip_width: { meaning: 'Width of each strip' },
      ...(isStepped && { open_width: { meaning: 'Width of the legs in the open half of each strip' } }),
      leg_length: { meaning: "Length of each of a folded strip's legs, with its bends" },
      ...Object.fromEntries(
        tips
          .slice(1, -1)
          .map((name) => [name, { meaning: 'Length of the open leg of that strip from each end of the row' }]),
      ),
      ...Object.fromEntries(folds.map((name) => [name, { meaning: "That gap between a strip's legs, from its via" }])),
      ...gapDimensions(gaps),
      ...TAP_DIMENSIONS,
    },
    nets: { ports: [names[0], names[count - 1]], grounded: names },
    held: [...widths, 'tap_width', 'tap_length', ...folds],
    typicalMm: (_, d) => d.strip_width,

    wire(wiring, d) {
      const { bench } = wiring;
      // The legs are coupled between the middles of the bends, and what an end has beyond that is lumped.
      const spanMm = d.leg_length - d.strip_width;
      const tapMm = d.tap_offset - d.strip_width / 2;
      const outerMm = Math.max(0.01, Math.min(tapMm, spanMm - tapMm, 0.499 * spanMm));
      const matrices = bench.coupled(across(d));
      const rows = [range(count * legs).map(() => wiring.node())];
      for (const [k, mm] of [outerMm, spanMm - 2 * outerMm, outerMm].entries())
        rows.push(wiring.coupled(matrices, mm, k === 1 && legs < 3 ? 2 : 1, rows[k]));
      /** A strip's node, by its leg and its row, both from its via. */
      const nodeOf = (k: number, leg: number, row: number): string =>
        k % 2 ? rows[3 - row][(k + 1) * legs - 1 - leg] : rows[row][k * legs + leg];
      const endRow = (leg: number): number => (leg % 2 ? 0 : 3);
      for (const k of range(count)) {
        const belowMm = Math.max(0.01, (d.strip_width - bench.padMm) / 2);
        wiring.short(d.strip_width, wiring.strip(d.strip_width, belowMm, nodeOf(k, 0, 0)));
        for (const [leg, fold] of folds.entries()) {
          const ends = [leg, leg + 1].map((at) => nodeOf(k, at, endRow(leg)));
          wireBend(wiring, d.strip_width, d[fold], ends);
          for (const [n, end] of ends.entries()) wireShoulder(wiring, d[widths[leg + n]], d.strip_width, end);
        }
        const tip = nodeOf(k, legs - 1, endRow(legs - 1));
        wiring.open(d[widths[legs - 1]], tip, d[tips[k]] - spanMm - d.strip_width / 2);
      }
      const tap = (k: number): string =>
        wiring.strip(d.tap_width, d.tap_length, nodeOf(k, 0, tapMm < spanMm / 2 ? 1 : 2));
      return [tap(0), tap(count - 1)];
    },

    slacks: (bench, d, least = bench.process.rules) => ({
      ...atLeast(d, bench.padMm, ...widths),
      ...atLeast(d, least.spacing, ...gaps),
      ...atLeast(d, leastFoldGapMm(bench), ...folds),
      ...atLeast(d, 3 * d.strip_width, ...tips),
      ...tapSlacks(bench, d, least),
      'a tap beside its via': d.tap_offset - bench.padMm - d.tap_width / 2,
      'a tap on the shorted leg': d.leg_length - d.strip_width - d.tap_width - d.tap_offset,
    }),

    body(bench, d) {
      const { top } = bench.process;
      const { strip_width: widthMm, leg_length: legMm } = d;
      const sizes = across(d);
      const lengthMm = sum(sizes) + 2 * d.tap_length;
      const tapYMm = d.tap_offset - legMm / 2;
      const edgesOf = (leg: number): Span => {
        const fromMm = sum(oneAcross(d).slice(0, 2 * leg));
        return [fromMm, fromMm + d[widths[leg]]];
      };
      return {
        ports: endPorts(lengthMm, d.tap_width, tapYMm, -tapYMm),
        xMm: around(0, lengthMm),
        yMm: around(0, 2 * Math.max(...tips.map((name) => d[name])) - legMm),
        draw(sketch) {
          names.forEach((name, k) => {
            const way = k % 2 ? -1 : 1;
            const shortedEdgeMm = sum(sizes.slice(0, 2 * legs * k + (k % 2) * (2 * legs - 1))) - sum(sizes) / 2;
            const own = sketch.at(shortedEdgeMm, (-way * legMm) / 2, way, way);
            const tip: Span = legs % 2 ? [0, d[tips[k]]] : [legMm - d[tips[k]], legMm];
            for (const leg of range(legs)) own.rect(top.name, name, edgesOf(leg), leg < legs - 1 ? [0, legMm] : tip);
            for (const [leg, fold] of folds.entries()) {
              const between: Span = [edgesOf(leg)[1], edgesOf(leg + 1)[0]];
              own.rect(top.name, name, between, leg % 2 ? [0, widthMm] : [legMm - widthMm, legMm]);
              own.measureX(fold, top.name, between, 0.65 * legMm);
            }
            drawEndVia(own.at(widthMm / 2, 0), bench, name);
            own.probe(name, top.name, [widthMm / 2, legMm / 2]);
            own.measureY(tips[k], top.name, sum(edgesOf(legs - 1)) / 2, tip);
            own.measureX('strip_width', top.name, edgesOf(0), 0.8 * legMm);
            if (isStepped) own.measureX('open_width', top.name, edgesOf(legs - 1), 0.8 * legMm);
            const edgeMm = sum(sizes.slice(0, 2 * legs * (k + 1) - 1)) - sum(sizes) / 2;
            if (gaps[k]) sketch.measureX(gaps[k], top.name, [edgeMm, edgeMm + d[gaps[k]]], 0);
          });
          for (const way of [1, -1]) {
            const tap = sketch.at(0, way * tapYMm, -way, -way);
            drawTap(tap, top.name, d, sum(sizes) / 2);
            tap.measureY('tap_offset', top.name, sum(sizes) / 2 - widthMm, [0, d.tap_offset]);
          }
        },
      };
    },
  };
}

/** One strip's standing wave, with a current of 1 A at its via. */
interface Mode {
  /** Of each leg, as if the bends and ends took none. */
  readonly legMm: number;
  /** By leg, at evenly spaced heights. The currents run upward. */
  readonly amps: readonly (readonly number[])[];
  readonly volts: readonly (readonly number[])[];
  /** Its inductance and capacitance for each mm of height, weighted by that wave. */
  readonly magnetic: number;
  readonly electric: number;
}

const HEIGHTS = linspace(0.05, 0.95, 10);
const meanProduct = (a: readonly number[], b: readonly number[]): number =>
  sum(a.map((value, k) => value * b[k])) / a.length;

/** The wave is that of the strip laid straight, and the coupling between its legs then corrects its length (Rayleigh). */
function modeOf(bench: Bench, widthsMm: readonly number[], foldMm: number, hz: number): Mode {
  const lines = widthsMm.map((mm) => bench.line(mm));
  const wave = (legMm: number, legsAlong: number): { amps: number; volts: number } =>
    lines.reduce(
      ({ amps, volts }, { ohm, secondsPerMm }, leg) => {
        const angle = TWO_PI * hz * secondsPerMm * legMm * clamp(legsAlong - leg, 0, 1);
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        return { amps: amps * cos - (volts / ohm) * sin, volts: volts * cos + amps * ohm * sin };
      },
      { amps: 1, volts: 0 },
    );
  const uniformMm = bench.lengthFor(widthsMm[0], Math.PI / 2, hz) / lines.length;
  const straightMm =
    invertMonotonic((mm) => wave(mm, lines.length).amps, 0, uniformMm / 3, 1.1 * uniformMm) ?? uniformMm;
  const waves = lines.map((_, leg) => HEIGHTS.map((height) => wave(straightMm, leg + (leg % 2 ? 1 - height : height))));
  const amps = waves.map((own, leg) => own.map((at) => (leg % 2 ? -at.amps : at.amps)));
  const volts = waves.map((own) => own.map((at) => at.volts));
  const { henries, farads } = bench.coupled(widthsMm.flatMap((mm, leg) => (leg > 0 ? [foldMm, mm] : [mm])));
  const weighted = (matrix: Coupled['farads'], by: Mode['amps']): number =>
    sum(matrix.flatMap((row, i) => row.map((value, j) => value * meanProduct(by[i], by[j]))));
  const [magnetic, electric] = [weighted(henries, amps), weighted(farads, volts)];
  // Laid straight, it holds as much magnetic energy as electric.
  const alone = sum(lines.map(({ ohm, secondsPerMm }, leg) => ohm * secondsPerMm * meanProduct(amps[leg], amps[leg])));
  return { legMm: (straightMm * alone) / Math.sqrt(magnetic * electric), amps, volts, magnetic, electric };
}

/** The coupling coefficient of two such strips that face each other with one leg, of which one is upside down. */
function couplingAt(bench: Bench, mode: Mode, leg: number, widthMm: number, gapMm: number): number {
  const { henries, farads } = bench.coupled([widthMm, gapMm, widthMm]);
  const overlap = (own: readonly number[]): number => meanProduct(own, own.toReversed());
  return (
    (henries[0][1] * overlap(mode.amps[leg])) / mode.magnetic -
    (farads[0][1] * overlap(mode.volts[leg])) / mode.electric
  );
}

/** The open legs' width over the shorted ones'. It puts the second pass band near four times the first. */
const STEP = 2.5;

const foldedComb = (comb: Comb): Topology => ({
  name: comb.isStepped ? 'folded-stepped' : 'folded-quarter-waves',
  type: 'band-pass',
  shape: (count) => shape(comb, count),
  // Both feeds must meet a shorted leg.
  counts: (order) => (order % 2 ? [] : [order]),
  start(bench, { edges, prototype: { g }, portOhm }, count) {
    const { legs, isStepped } = comb;
    const [hz, share] = [centreHz(edges), shareOf(edges)];
    const couplings = g.slice(1, count / 2 + 1).map((own, k) => share / Math.sqrt(own * g[k]));
    const foldMm = 2.5 * leastFoldGapMm(bench);
    const stripOf = (part: number) => {
      const widthMm = Math.max(bench.padMm + 0.01, part * bench.feedMm);
      const widthsMm = widthNames(comb).map((name) => (name === 'open_width' ? STEP : 1) * widthMm);
      const mode = modeOf(bench, widthsMm, foldMm, hz);
      const across = (k: number, gapMm: number): number => {
        const leg = k % 2 ? 0 : legs - 1;
        return couplingAt(bench, mode, leg, widthsMm[leg], gapMm);
      };
      const reaches = (gapMm: number): boolean => couplings.every((own, k) => across(k, gapMm) > own);
      return { widthMm, openMm: widthsMm[legs - 1], mode, across, reaches };
    };
    // Wide strips lose less, and narrow ones couple more.
    const part = [1, 0.7, 0.5].find((own) => stripOf(own).reaches(0.25)) ?? 0;
    const { widthMm, openMm, mode, across, reaches } = stripOf(part);
    if (!reaches(0.8 * bench.gapMm)) return `its first gap would be under ${bench.gapMm} mm`;
    const belowMm = viaLengthMm(bench, widthMm) - bench.padMm / 2;
    const legMm =
      mode.legMm - (belowMm + bench.fringeMm(openMm) + (legs - 1) * (bendMm(bench, foldMm) - widthMm)) / legs;
    if (legMm < Math.max(5 * widthMm, 0.6 * count * legs * ((widthMm + openMm) / 2 + foldMm)))
      return 'so many legs would make it no smaller';

    const farthestMm = 12 * bench.process.top.heightMm;
    const gapMm = (coupling: number, k: number): number =>
      invertMonotonic((mm) => across(k, mm), coupling, bench.gapMm, farthestMm) ??
      (coupling > across(k, 1) ? bench.gapMm : farthestMm);
    const quarterMm = bench.lengthFor(widthMm, Math.PI / 2, hz);
    const load = (TWO_PI * hz * mode.electric * mode.legMm * portOhm * share) / (g[0] * bench.line(widthMm).ohm ** 2);
    const limitsMm: Span = [bench.padMm + thinTapMm(bench), legMm - 2 * widthMm - thinTapMm(bench)];
    if (Math.sqrt(load) > Math.sin((Math.PI * (limitsMm[1] + belowMm)) / (2 * quarterMm)))
      return 'its taps would lie beyond the shorted legs';
    return {
      strip_width: widthMm,
      ...(isStepped && { open_width: openMm }),
      leg_length: legMm,
      ...Object.fromEntries(range(count / 2 - 1).map((k) => [`tip${k + 2}_length`, legMm])),
      ...Object.fromEntries(foldNames(legs).map((name) => [name, foldMm])),
      ...Object.fromEntries(couplings.map((own, k) => [`gap${k + 1}`, gapMm(own, k)])),
      ...tapStart(bench, { hz, quarterMm, belowMm, load, limitsMm }),
    };
  },
});

export const FOLDED_COMBS: readonly Topology[] = [
  ...[2, 3, 4].map((legs) => foldedComb({ legs })),
  ...[2, 4].map((legs) => foldedComb({ legs, isStepped: true })),
];
