// Half-wave strips, each bent into a U, side by side and open at alternate ends. The feeds tap the outer two. It has no via.
import { centreHz, shareOf } from '../../circuit/filter.js';
import { around } from '../../layout/sketch.js';
import { range, sum } from '../../math/arrays.js';
import { TWO_PI } from '../../math/constants.js';
import type { Dimensions } from '../../parts/sizer.js';
import { atLeast } from '../device.js';
import type { Bench } from './bench.js';
import { bendMm, wireBend } from './bend.js';
import { type couplingOf, gapDimensions, gapFor, gapNames } from './gaps.js';
import { mirrored, type Shape, type Topology } from './shape.js';
import { sideOf, TAP_DIMENSIONS, tappedBody, tappedRows, tapSlacks, tapStart, thinTapMm } from './tap.js';

function shape(count: number): Shape {
  const lengths = range(count).map((k) => `arm${mirrored(k, count)}_length`);
  const gaps = gapNames(count - 1);
  const names = lengths.map((_, k) => `hairpin${k + 1}`);
  const across = (d: Dimensions): number[] =>
    lengths.flatMap((_, k) => [...(k > 0 ? [d[gaps[k - 1]]] : []), d.arm_width, d.arm_spacing, d.arm_width]);
  return {
    title: `${count} hairpins`,
    dimensions: {
      arm_width: { meaning: "Width of each hairpin's strip" },
      arm_spacing: { meaning: "Between a hairpin's two arms" },
      ...Object.fromEntries(
        lengths.map((name) => [name, { meaning: 'Length of that hairpin from each end of the row, with its bend' }]),
      ),
      ...gapDimensions(gaps),
      ...TAP_DIMENSIONS,
    },
    nets: { ports: [names[0], names[count - 1]], grounded: [] },
    held: ['arm_width', 'arm_spacing', 'tap_width', 'tap_length'],
    typicalMm: (_, d) => d.arm_width,

    wire(wiring, d) {
      // The arms are coupled between the middles of the bends, and what an open end has beyond that is lumped.
      const spanMm = d[lengths[0]] - d.arm_width;
      const rows = tappedRows(wiring, across(d), spanMm, Math.max(0.01, d.tap_offset - d.arm_width / 2), 2);
      lengths.forEach((name, k) => {
        const [bent, open] = (sideOf(k) < 0 ? [rows[0], rows[3]] : [rows[3], rows[0]]).map((row) => row.slice(2 * k));
        wireBend(wiring, d.arm_width, d.arm_spacing, bent.slice(0, 2));
        for (const arm of [0, 1]) wiring.open(d.arm_width, open[arm], d[name] - spanMm - d.arm_width / 2);
      });
      const tap = (k: number, arm: number): string =>
        wiring.strip(d.tap_width, d.tap_length, rows[sideOf(k) < 0 ? 1 : 2][2 * k + arm]);
      return [tap(0, 0), tap(count - 1, 1)];
    },

    slacks: (bench, d, least = bench.process.rules) => ({
      ...atLeast(d, least.width, 'arm_width'),
      ...atLeast(d, least.spacing, ...gaps),
      ...atLeast(d, 3 * bench.gapMm, 'arm_spacing'),
      ...atLeast(d, 2 * d.arm_width, ...lengths),
      ...tapSlacks(bench, d, least),
      'a tap clear of its corner': d.tap_offset - (d.arm_width + d.tap_width) / 2,
      'a tap in the bent half of its arm': d[lengths[0]] / 2 - d.tap_offset,
    }),

    body({ process: { top } }, d) {
      const sizes = across(d);
      const outerMm = d.arm_width + d.arm_spacing / 2;
      const inner = around(0, d.arm_spacing);
      return tappedBody(top.name, d, {
        lengthsMm: lengths.map((name) => d[name]),
        acrossMm: sum(sizes),
        stripMm: d.arm_width,
        draw(sketch) {
          names.forEach((name, k) => {
            const armMm = d[lengths[k]];
            const x = sum(sizes.slice(0, 4 * k)) + outerMm - sum(sizes) / 2;
            const own = sketch.at(x, (sideOf(k) * armMm) / 2, 1, -sideOf(k));
            own.rect(top.name, name, inner, [0, d.arm_width]);
            for (const arm of [own, own.at(0, 0, -1)]) arm.rect(top.name, name, [inner[1], outerMm], [0, armMm]);
            own.probe(name, top.name, [0, d.arm_width / 2]);
            own.measureY(lengths[k], top.name, outerMm - d.arm_width / 2, [0, armMm]);
            own.measureX('arm_width', top.name, [inner[1], outerMm], 0.8 * armMm);
            own.measureX('arm_spacing', top.name, inner, 0.65 * armMm);
            if (gaps[k]) own.measureX(gaps[k], top.name, [outerMm, outerMm + d[gaps[k]]], armMm / 2);
          });
        },
      });
    },
  };
}

/** An arm's length from the middle of its bend, and its angle. At resonance the two arms carry their odd mode. */
function armFor(bench: Bench, widthMm: number, spacingMm: number, hz: number): { armMm: number; angleRad: number } {
  const { henries, farads } = bench.coupled([widthMm, spacingMm, widthMm]);
  const [oddHenries, oddFarads] = [henries, farads].map(([[self, mutual]]) => self - mutual);
  const bendRad = bendMm(bench, spacingMm) / 2 / bench.lengthFor(widthMm, 1, hz);
  const angleRad = Math.atan(Math.sqrt(oddHenries / oddFarads) / (bench.line(widthMm).ohm * Math.tan(bendRad)));
  return { armMm: angleRad / (TWO_PI * hz * Math.sqrt(oddHenries * oddFarads)) - bench.fringeMm(widthMm), angleRad };
}

/** The mean of two hairpins' electric and magnetic coupling. Each one's far arm undoes some of its near arm's. */
function couplingWith(spacingMm: number): typeof couplingOf {
  return (bench, widthMm, gapMm) => {
    const { farads, henries } = bench.coupled([widthMm, spacingMm, widthMm, gapMm, widthMm, spacingMm, widthMm]);
    const [electric, magnetic] = [farads, henries].map(
      ([far, near]) => (near[2] - near[3] - far[2] + far[3]) / (near[1] - near[0] - far[1] + far[0]),
    );
    // Each is over the energy of both arms, and a coupling is over that of one.
    return magnetic - electric;
  };
}

export const hairpin: Topology = {
  name: 'hairpin',
  type: 'band-pass',
  stopsTo: 1.5,
  shape,
  counts: (order) => (order > 1 ? [order] : []),
  start(bench, { edges, prototype: { g }, portOhm }, count) {
    const [hz, share] = [centreHz(edges), shareOf(edges)];
    const roughMm = bench.lengthFor(bench.feedMm, Math.PI / 2, hz);
    // Close arms radiate less, and leave more of the strip beside its neighbours. Closer than this, they lose more.
    const spacingMm = Math.max(3 * bench.gapMm + 0.01, Math.min(2 * bench.process.top.heightMm, roughMm / 6));
    // Wide strips lose less, and narrow ones couple more.
    const widths = [1, 0.7, 0.45].map((part) =>
      Math.max(bench.traceMm + 0.01, part * Math.min(bench.feedMm, roughMm / 8)),
    );
    const couplingsAt = (mm: number): number[] => {
      const { angleRad } = armFor(bench, mm, spacingMm, hz);
      return g
        .slice(1, Math.floor(count / 2) + 1)
        .map((own, k) => (Math.PI * share) / 2 / Math.sqrt(own * g[k]) / Math.sin(angleRad));
    };
    const coupling = couplingWith(spacingMm);
    const reaches = (mm: number, gapMm: number): boolean => coupling(bench, mm, gapMm) > Math.max(...couplingsAt(mm));
    const widthMm = widths.find((mm) => reaches(mm, 0.3)) ?? widths[2];
    if (!reaches(widthMm, 0.8 * bench.gapMm)) return `its first gap would be under ${bench.gapMm} mm`;
    const lengthMm = armFor(bench, widthMm, spacingMm, hz).armMm + widthMm / 2;
    if (lengthMm < 1.5 * (2 * widthMm + spacingMm)) return 'its hairpins would be hardly longer than wide';
    return {
      arm_width: widthMm,
      arm_spacing: spacingMm,
      ...Object.fromEntries(range(Math.ceil(count / 2)).map((k) => [`arm${k + 1}_length`, lengthMm])),
      ...Object.fromEntries(
        couplingsAt(widthMm).map((own, k) => [`gap${k + 1}`, gapFor(bench, widthMm, own, coupling)]),
      ),
      ...tapStart(bench, {
        hz,
        quarterMm: bench.lengthFor(widthMm, Math.PI / 2, hz),
        belowMm: (bendMm(bench, spacingMm) - widthMm) / 2,
        load: (Math.PI * portOhm * share) / (2 * bench.line(widthMm).ohm * g[0]),
        limitsMm: [widthMm / 2 + thinTapMm(bench), 0.48 * lengthMm],
      }),
    };
  },
};
