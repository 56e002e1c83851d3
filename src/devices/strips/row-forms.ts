// Where each row of stubs starts from. These are the narrow-band or short-line formulas, which the fit then corrects.
import { centreHz, shareOf } from '../../circuit/filter.js';
import { clamp, range } from '../../math/arrays.js';
import type { Dimensions } from '../../parts/sizer.js';
import type { Bench } from './bench.js';
import { type Row, rowShape } from './row.js';
import type { Topology } from './shape.js';
import { viaLengthMm } from './wiring.js';

const QUARTER = Math.PI / 2;

/** The strip nearest to an impedance, with an angle at a frequency. Its end or its joints make up `lessMm` of that. */
function piece(
  bench: Bench,
  hz: number,
  name: string,
  ohm: number,
  angle: (ohm: number) => number,
  lessMm: (widthMm: number) => number = () => 0,
): Dimensions {
  const widthMm = bench.widthFor(ohm);
  const wholeMm = bench.lengthFor(widthMm, angle(bench.line(widthMm).ohm), hz);
  return { [`${name}_width`]: widthMm, [`${name}_length`]: Math.max(wholeMm - lessMm(widthMm), wholeMm / 3, 0.4) };
}

const openEnd = (bench: Bench) => (mm: number) => bench.fringeMm(mm);
const shortedEnd = (bench: Bench) => (mm: number) => viaLengthMm(bench, mm) - bench.padMm / 2;
const merged = (pieces: readonly Dimensions[]): Dimensions => Object.assign({}, ...pieces);
const half = (count: number): number[] => range(Math.ceil(count / 2));
const shapeOf = (row: Row) => (count: number) => rowShape(row, count);

export const OPEN_STUBS: Row = { title: 'open stubs on a line', arms: [['stub']], hasEnds: true };
export const NECKED_STUBS: Row = {
  title: 'necked stubs on a line',
  arms: [['neck', 'stub']],
  hasEnds: true,
  isUneven: true,
};
export const SHORTED_STUBS: Row = { title: 'shorted stubs on a line', arms: [['short']] };

const lowPassLine = (bench: Bench, hz: number, k: number, reactanceOhm: number): Dimensions =>
  piece(bench, hz, `line${k + 1}`, Infinity, (ohm) => Math.asin(Math.min(0.95, reactanceOhm / ohm)));

/** A thin line for each L, and an open stub for each C. */
const lowPass: Topology = {
  name: 'open-stubs',
  type: 'low-pass',
  shape: shapeOf(OPEN_STUBS),
  counts: (order) => (order % 2 && order > 1 ? [(order - 1) / 2] : []),
  start(bench, { edges: { toHz }, prototype: { g }, portOhm }, count) {
    const stub = (k: number): Dimensions => {
      const siemens = (0.8 * g[2 * k + 1]) / portOhm;
      return piece(bench, toHz, `stub${k + 1}`, 0.9 / siemens, (ohm) => Math.atan(siemens * ohm), openEnd(bench));
    };
    return merged([
      ...half(count + 1).map((k) => lowPassLine(bench, toHz, k, g[2 * k] * portOhm)),
      ...half(count).map(stub),
    ]);
  },
};

/** `stubRad` is the most that a stub may be long at the band's edge. */
export const trappedStart =
  ({ stubRad, neckOhm }: { stubRad: number; neckOhm: number }): Topology['start'] =>
  (bench, { edges: { toHz }, prototype: { g, notches }, portOhm }, count) => {
    const trap = (k: number): Dimensions[] => {
      const [siemens, notch] = [(0.85 * g[2 * k + 1]) / portOhm, notches[k] ?? 2.5];
      const angle = Math.min(stubRad, (0.6 * QUARTER) / notch);
      const stubOhm = bench.line(bench.widthFor(angle / siemens)).ohm;
      const own = Math.min(stubOhm * siemens, (0.9 * QUARTER) / notch);
      return [
        piece(bench, toHz, `neck${k + 1}`, neckOhm, (ohm) => Math.atan(stubOhm / ohm / Math.tan(own * notch)) / notch),
        piece(bench, toHz, `stub${k + 1}`, stubOhm, () => own, openEnd(bench)),
      ];
    };
    const lines = range(count + 1).map((k) => lowPassLine(bench, toHz, k, (g[2 * k] ?? 0.2) * portOhm));
    return merged([...lines, ...range(count).flatMap(trap)]);
  };

/** The same with a neck under each stub, which places its notch. */
export const trappedLowPass: Topology = {
  name: 'necked-stubs',
  type: 'low-pass',
  hasNotches: true,
  shape: shapeOf(NECKED_STUBS),
  counts: (order) => (order > 1 ? [Math.floor(order / 2)] : []),
  start: trappedStart({ stubRad: 0.55, neckOhm: 70 }),
};

/** Shorted stubs between lines of the same angle (Levy's optimum distributed high-pass). Its pass band ends near 180° less that angle. */
export const highPass: Topology = {
  name: 'shorted-stubs',
  type: 'high-pass',
  shape: shapeOf(SHORTED_STUBS),
  counts: (order) => [Math.max(2, order), order + 2],
  start(bench, { edges: { fromHz }, portOhm }, count, topHz) {
    const angle = Math.min(0.8, Math.PI / (1 + (1.15 * topHz) / fromHz));
    const stub = (k: number): Dimensions => {
      const ohm = portOhm / (1.15 * Math.tan(angle) ** 1.3 * (k === 0 ? 0.63 : 1));
      return piece(bench, fromHz, `short${k + 1}`, ohm, () => angle, shortedEnd(bench));
    };
    const line = (k: number): Dimensions =>
      piece(
        bench,
        fromHz,
        `line${k + 1}`,
        portOhm,
        () => angle,
        () => 0.5,
      );
    return merged([...half(count - 1).map(line), ...half(count).map(stub)]);
  },
};

/** Quarter-wave strips that cross the line, shorted on one side and open on the other. The lines between them are inverters. */
const tapped: Topology = {
  name: 'tapped-stubs',
  type: 'band-pass',
  shape: shapeOf({ title: 'tapped quarter-wave stubs on a line', arms: [['short'], ['stub']] }),
  counts: (order) => [order],
  start(bench, { edges, prototype: { g }, portOhm }, count) {
    const [hz, share] = [centreHz(edges), shareOf(edges)];
    // Every resonator has the first one's slope, and each line beside it brings π/4 of its own admittance to that.
    const inverters = g.slice(1).map((own, k) => g[0] / Math.sqrt(own * g[k]));
    const resonator = (k: number): Dimensions[] => {
      const slope = Math.max(0.35, g[0] / share / (Math.PI / 4) - (inverters[k - 1] ?? 0) - (inverters[k] ?? 0));
      const admittance = Math.min(1, 0.75 * slope);
      const [ohm, angle] = [portOhm / admittance, Math.asin(Math.sqrt(admittance / slope))];
      return [
        piece(bench, hz, `short${k + 1}`, ohm, () => angle, shortedEnd(bench)),
        piece(bench, hz, `stub${k + 1}`, ohm, () => QUARTER - angle, openEnd(bench)),
      ];
    };
    const line = (k: number): Dimensions =>
      piece(
        bench,
        hz,
        `line${k + 1}`,
        portOhm / inverters[k],
        () => QUARTER,
        () => bench.feedMm,
      );
    return merged([...half(count - 1).map(line), ...half(count).flatMap(resonator)]);
  },
};

/** The impedance of the open quarter-wave stub that has each trap's slope. */
const trapOhms: (...given: Parameters<Topology['start']>) => number[] = (_, { edges, prototype, portOhm }, count) =>
  half(count).map((k) => portOhm / (prototype.g[k] * Math.tan((Math.PI * shareOf(edges)) / 4)));

const quarterLines = (bench: Bench, hz: number, count: number): Dimensions[] =>
  half(count).map((k) => piece(bench, hz, `line${k + 1}`, bench.portOhm, () => QUARTER));

/** Open quarter-wave stubs, a quarter wave apart. */
export const stubStop: Topology = {
  name: 'open-stubs',
  type: 'band-stop',
  shape: shapeOf(OPEN_STUBS),
  counts: (order) => [order],
  start(bench, filter, count, topHz) {
    const [hz, ohms] = [centreHz(filter.edges), trapOhms(bench, filter, count, topHz)];
    if (Math.min(...ohms) > 1.6 * bench.line(bench.traceMm).ohm)
      return `its stubs would be under ${bench.traceMm} mm wide`;
    const stubs = ohms.map((ohm, k) => piece(bench, hz, `stub${k + 1}`, ohm, () => QUARTER, openEnd(bench)));
    return merged([...quarterLines(bench, hz, count + 1), ...stubs]);
  },
};

/** Shorted half-wave stubs of two widths, whose slope is that of an open quarter wave of Z1 + Z1²/Z2. They block DC too. */
const steppedStop: Topology = {
  name: 'half-wave-stubs',
  type: 'band-stop',
  shape: shapeOf({ title: 'shorted half-wave stubs on a line', arms: [['neck', 'short']] }),
  counts: (order) => [order],
  start(bench, filter, count, topHz) {
    const [hz, highestOhm] = [centreHz(filter.edges), bench.line(bench.traceMm).ohm];
    const stubs = trapOhms(bench, filter, count, topHz).flatMap((ohm, k) => {
      const neckOhm = Math.min(highestOhm, ohm / 2);
      const restOhm = clamp(neckOhm ** 2 / (ohm - neckOhm), 25, highestOhm);
      return [
        piece(bench, hz, `neck${k + 1}`, neckOhm, () => QUARTER),
        piece(bench, hz, `short${k + 1}`, restOhm, () => QUARTER, shortedEnd(bench)),
      ];
    });
    return merged([...quarterLines(bench, hz, count - 1), ...stubs]);
  },
};

export const ROW_TOPOLOGIES: readonly Topology[] = [lowPass, trappedLowPass, highPass, tapped, stubStop, steppedStop];
