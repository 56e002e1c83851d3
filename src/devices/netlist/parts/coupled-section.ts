// A pair of coupled lines. Where both ends on one side are joined, one turns away, so that no two ports face the same way.
import { type CoupledPair, GROUND } from '../../../circuit/netlist.js';
import { type Body, type PartPort, turned } from '../../../layout/body.js';
import type { Vertex } from '../../../layout/geometry.js';
import { around, type Sketch } from '../../../layout/sketch.js';
import { findRoot, invertMonotonic } from '../../../math/roots.js';
import { COUPLED_LINES_MODEL } from '../../../parts/coupled-lines.js';
import { mitreMm } from '../../../parts/feeds.js';
import { perProcess } from '../../../parts/per-process.js';
import { drillSize, type Process, padMm } from '../../../parts/process.js';
import type { Dimensions } from '../../../parts/sizer.js';
import { formatQuantity, short } from '../../../text/units.js';
import { atLeast } from '../../device.js';
import { Bench } from '../../strips/bench.js';
import { APART, barMm, plainSlacks } from './copper.js';
import { GAP, LENGTH, type Part, type Site, WIDTH } from './part.js';
import { asTyped } from './typed.js';

/** In substrate heights. Strips further apart couple more by the board's own waves than by their fields. */
const WIDEST_GAP = 10;

const benches = perProcess<Bench>();
const benchOf = (process: Process): Bench => benches(process, '', () => new Bench(process, 50, process.top.heightMm));

type Impedances = Pick<CoupledPair, 'evenOhm' | 'oddOhm'>;

const meanOhm = ({ evenOhm, oddOhm }: Impedances): number => Math.sqrt(evenOhm * oddOhm);
const couplingDb = ({ evenOhm, oddOhm }: Impedances): number =>
  20 * Math.log10((evenOhm + oddOhm) / (evenOhm - oddOhm));

/** The delay is the mean of the two modes'. */
function modesAt(process: Process, widthMm: number, gapMm: number): Impedances & { secondsPerMm: number } {
  const { henries, farads } = benchOf(process).coupled([widthMm, gapMm, widthMm]);
  const [even, odd] = [1, -1].map((sign) => {
    const l = henries[0][0] + sign * henries[0][1];
    const c = farads[0][0] + sign * farads[0][1];
    return { ohm: Math.sqrt(l / c), secondsPerMm: Math.sqrt(l * c) };
  });
  return { evenOhm: even.ohm, oddOhm: odd.ohm, secondsPerMm: (even.secondsPerMm + odd.secondsPerMm) / 2 };
}

/** The nearest to the pair's mean impedance that can be printed. */
function widthFor(process: Process, pair: Impedances, gapMm: number): { widthMm: number; isReached: boolean } {
  const ohmAt = (mm: number): number => meanOhm(modesAt(process, mm, gapMm));
  const leastMm = process.rules.width;
  const mostMm = 15 * process.top.heightMm;
  const found = invertMonotonic(ohmAt, meanOhm(pair), leastMm, mostMm);
  return { widthMm: found ?? (meanOhm(pair) > ohmAt(leastMm) ? leastMm : mostMm), isReached: found !== undefined };
}

/** The gap that gives the pair's coupling; or else the nearer limit, and why it falls short. */
function gapFor(process: Process, pair: Impedances, pinnedWidthMm?: number): { gapMm: number; fault?: string } {
  const dbAt = (mm: number): number =>
    couplingDb(modesAt(process, pinnedWidthMm ?? widthFor(process, pair, mm).widthMm, mm));
  const leastMm = process.rules.spacing;
  const mostMm = WIDEST_GAP * process.top.heightMm;
  const wantedDb = couplingDb(pair);
  const root = findRoot((u) => dbAt(Math.exp(u)) - wantedDb, Math.log(leastMm), Math.log(mostMm));
  if (root !== undefined) return { gapMm: Math.exp(root) };
  const isTight = wantedDb < dbAt(leastMm);
  const gapMm = isTight ? leastMm : mostMm;
  const gives = `${short(gapMm, 3)} mm, which couples by ${short(dbAt(gapMm), 3)} dB (${COUPLED_LINES_MODEL})`;
  const fault = isTight
    ? `needs a gap under the rules' least of ${gives}. Use a thicker substrate or finer rules, or couple less; for 3 to 6 dB, use a branch-line hybrid.`
    : `needs a gap over ${gives}. Couple more, and put an attenuator after the coupled port.`;
  return { gapMm, fault: `coupling of ${short(wantedDb, 3)} dB ${fault}` };
}

const gaps = perProcess<ReturnType<typeof gapFor>>();

/** In the order of the component's nodes. Each is on a strip, 1 for the upper, and on a side, 1 for the right. */
const ENDS = [
  { port: 'a', strip: 1, side: -1 },
  { port: 'b', strip: 1, side: 1 },
  { port: 'c', strip: -1, side: -1 },
  { port: 'd', strip: -1, side: 1 },
] as const;

type End = (typeof ENDS)[number] & { readonly kind: 'open' | 'grounded' | 'straight' | 'turning' };

function endsOf({ component: { nodes }, openNodes = [] }: Site): End[] {
  const isJoined = (k: number): boolean => nodes[k] !== GROUND && !openNodes.includes(nodes[k]);
  return ENDS.map((end, k) => {
    if (!isJoined(k)) return { ...end, kind: nodes[k] === GROUND ? 'grounded' : 'open' };
    return { ...end, kind: end.strip === end.side && isJoined((k + 2) % 4) ? 'turning' : 'straight' };
  });
}

/** The fringes of the open ends lengthen the two strips. */
function delayOf(site: Site, { width, gap, length }: Dimensions): number {
  const opens = endsOf(site).filter(({ kind }) => kind === 'open').length;
  const fringesMm = (opens / 2) * benchOf(site.process).fringeMm(width);
  return (length + fringesMm) * modesAt(site.process, width, gap).secondsPerMm;
}

function body(site: Site, { width, gap, length }: Dimensions): Body {
  const { process, component } = site;
  const { top, rules } = process;
  const { element } = component;
  const ends = endsOf(site);
  const drillMm = drillSize(process, 0.5);
  const viaPadMm = padMm(process, drillMm);
  // Two vias may stand side by side, across the gap.
  const viaAcrossMm = Math.max(width, viaPadMm, drillMm + (rules.holeToHole ?? 0));
  const outMm = { open: 0, grounded: viaPadMm, straight: 0, turning: width };
  const reachMm = (side: number): number => Math.max(...ends.map((end) => (end.side === side ? outMm[end.kind] : 0)));
  const heightMm = (strip: number): number =>
    ends.some((end) => end.strip === strip && end.kind === 'grounded') ? viaAcrossMm : width;

  const portOf = ({ kind, side, strip }: End): PartPort => {
    const isStraight = kind === 'straight';
    const xMm = length / 2 + (isStraight ? reachMm(side) : width / 2);
    const yMm = gap / 2 + (isStraight ? width / 2 : heightMm(strip));
    return { at: [side * xMm, strip * yMm], heading: turned(1, isStraight ? -side : 1 - strip), widthMm: width };
  };
  /** In this view the strip ends at x = 0, with the gap below y = 0. */
  const drawEnd = (sketch: Sketch, { kind, side, strip }: End): void => {
    if (kind === 'straight') sketch.rect(top.name, element, [0, reachMm(side)], [0, width]);
    if (kind === 'grounded') {
      sketch.rect(top.name, element, [0, viaPadMm], [0, viaAcrossMm]);
      sketch.hole('via', element, [viaPadMm / 2, viaAcrossMm / 2], drillMm, top.name, process.ground);
    }
    if (kind !== 'turning') return;
    const cutMm = mitreMm(process, width);
    const outer: Vertex[] =
      cutMm < width
        ? [
            [width - cutMm, 0],
            [width, cutMm],
          ]
        : [];
    sketch.polygon(top.name, element, [[0, 0], ...outer, [width, width], [0, width]]);
    sketch.rect(top.name, element, [0, width], [width, heightMm(strip)]);
  };
  const joined = ends.filter(({ kind }) => kind === 'straight' || kind === 'turning');
  return {
    ports: Object.fromEntries(joined.map((end) => [end.port, portOf(end)])),
    xMm: [-length / 2 - reachMm(-1), length / 2 + reachMm(1)],
    yMm: [-gap / 2 - heightMm(-1), gap / 2 + heightMm(1)],
    apartMm: APART.traceHeights * top.heightMm,
    draw(sketch) {
      for (const strip of [1, -1])
        sketch.at(0, (strip * gap) / 2, 1, strip).rect(top.name, element, around(0, length), [0, width]);
      for (const end of ends)
        drawEnd(sketch.at((end.side * length) / 2, (end.strip * gap) / 2, end.side, end.strip), end);
      sketch
        .at(0, (gap + width) / 2)
        .turned()
        .measureStrip(element, top.name, width, around(0, length));
      sketch.measureY(`${element}_gap`, top.name, 0, around(0, gap));
    },
  };
}

/** A P element. Its value is its delay, and its length is the stretch over which its strips lie side by side. */
export const coupledSection: Part = asTyped({
  name: 'coupled',
  dimensions: { ...WIDTH, ...LENGTH, ...GAP },
  prints: ({ component }) => component.kind === 'P',
  suits: () => 'it is a pair of coupled lines',
  model: () => COUPLED_LINES_MODEL,
  size(site, sizer) {
    const { process } = site;
    const pair = site.component as CoupledPair;
    const { whole, label } = sizer;
    const [widthName, gapName] = ['width', 'gap'].map((name) => `${pair.element}_${name}`);
    const pinnedMm = whole.pins[widthName];
    const key = [pair.evenOhm, pair.oddOhm, pinnedMm].join();
    const { gapMm, fault } =
      gapName in whole.pins
        ? { gapMm: 0, fault: undefined }
        : gaps(process, key, () => gapFor(process, pair, pinnedMm));
    const gap = sizer.pick('gap', gapMm);
    const { widthMm, isReached } = pinnedMm ? { widthMm: pinnedMm, isReached: true } : widthFor(process, pair, gap);
    const width = sizer.pick('width', widthMm);
    const show = (own: Impedances): string => formatQuantity(meanOhm(own), 'ohm', 3);
    whole.require(gapName, !fault, () => `${label} cannot be printed: its ${fault}`);
    whole.require(
      widthName,
      isReached,
      () =>
        `${label} cannot be printed: the geometric mean of its two impedances is ${show(pair)}, and the nearest that strips give here is ${show(modesAt(process, width, gap))}. ` +
        `Use a ${width > process.rules.width ? 'thinner' : 'thicker'} substrate.`,
    );
    sizer.solve('length', {
      valueAt: (length) => delayOf(site, { width, gap, length }),
      limitsMm: [barMm(process), 200],
    });
  },
  value: delayOf,
  body,
  slacks: (site, d) => ({ ...plainSlacks(site, d), ...atLeast(d, site.process.rules.spacing, 'gap') }),
});
