import type { BoardOptions, PortCopper, Terminal } from '../layout/core.js';
import { PAD_LENGTH_MM } from '../layout/core.js';
import type { Layout, Net, Port } from '../layout/layout.js';
import type { Rules } from '../layout/rules.js';
import { around, type Sketch } from '../layout/sketch.js';
import type { Stackup } from '../layout/stackup.js';
import { mainBoard } from '../layout/stackup.js';
import { sum } from '../math/arrays.js';
import { LIGHT_MM_PER_S, TWO_PI } from '../math/constants.js';
import { drawLands, type Launch, launchFor, launchWith } from './launch.js';
import { sweptMicrostrip, widthKnob } from './microstrip.js';
import { type Process, processOf } from './process.js';
import { Sizer } from './sizer.js';

export interface Feed {
  readonly number: number;
  readonly node: string;
  readonly impedanceOhm: number;
  readonly side: -1 | 1;
  readonly end: 'jack' | 'none' | 'pad';
  readonly widthMm: number;
  readonly leadMm?: number;
  /** Where it ends in a jack. */
  readonly launch?: Launch;
  /** The centre line at the device and at the board's edge. Where they differ, two mitred bends join them. */
  readonly startYMm: number;
  readonly endYMm: number;
}

export type FeedWidths = Pick<Feed, 'widthMm' | 'launch'>;

/**
 * A feed's width and launch for its impedance, unless they are `drawn` already. Throws if no strip has that impedance,
 * or if the strip does not fit its connector.
 */
export function feedWidths(
  process: Process,
  connectors: BoardOptions['connectors'],
  impedanceOhm: number,
  deep?: Process,
  drawn?: PortCopper,
): FeedWidths {
  if (drawn)
    return {
      widthMm: drawn.widthMm,
      launch: connectors === 'none' ? undefined : launchWith(process, connectors, drawn, deep),
    };
  const sizer = new Sizer();
  sizer.solve('feed width', widthKnob(process, 'the port impedance', impedanceOhm));
  const widthMm = sizer.finish()['feed width'];
  return { widthMm, launch: connectors === 'none' ? undefined : launchFor(process, connectors, widthMm, deep) };
}

/** The least distance between two feeds at one edge. */
export const pitchFor = ({ pitchMm }: BoardOptions, launch?: Launch): number =>
  Math.max(pitchMm, launch ? 2 * launch.outerMm + 1 : 0);

/**
 * The ports' feeds before a device gives them places: on the axis, and at each end in turn. `padWidthsMm` has an entry
 * for each, which is undefined unless it is a pad. `deep` is as for `launchFor`, and `widths` remembers those of each impedance.
 */
export function unplacedFeeds(
  process: Process,
  { connectors }: BoardOptions,
  padWidthsMm: readonly (number | undefined)[],
  ports: readonly { node: string; impedanceOhm: number }[],
  deep?: Process,
  drawn?: readonly PortCopper[],
  widths = new Map<number, FeedWidths>(),
): Feed[] {
  return padWidthsMm.map((padWidthMm, k): Feed => {
    const { node, impedanceOhm } = ports[k];
    const size = padWidthMm
      ? { widthMm: padWidthMm }
      : (widths.get(impedanceOhm) ?? feedWidths(process, connectors, impedanceOhm, deep, drawn?.[k]));
    if (!padWidthMm) widths.set(impedanceOhm, size);
    return {
      number: k + 1,
      node,
      impedanceOhm,
      side: k % 2 ? 1 : -1,
      end: padWidthMm ? 'pad' : connectors === 'none' ? 'none' : 'jack',
      ...size,
      startYMm: 0,
      endYMm: 0,
    };
  });
}

/** The n-th feed starts at the n-th terminal. Of two feeds at one end, the upper bends away from the lower. */
export function placedFeeds(options: BoardOptions, feeds: readonly Feed[], terminals: readonly Terminal[]): Feed[] {
  const straight = terminals.map(({ side, yMm, align, leadMm }, k): Feed => {
    const y = yMm - (align * feeds[k].widthMm) / 2;
    return { ...feeds[k], side, leadMm, startYMm: y, endYMm: y };
  });
  return straight.map((feed) => {
    const below = straight.find((other) => other.side === feed.side && other.startYMm < feed.startYMm);
    const pitch = pitchFor(options, feed.launch);
    if (!below || below.startYMm + pitch <= feed.startYMm) return feed;
    return { ...feed, endYMm: Math.max(below.startYMm + pitch, feed.startYMm + 1.6 * feed.widthMm) };
  });
}

export const portCopperOf = ({ widthMm, end, launch }: Feed): PortCopper => ({
  widthMm,
  pad: end === 'pad' || undefined,
  landMm: launch?.widthMm,
  cutOutMm: launch?.cutOutMm,
});

/** The least distance from the device to the board's edge. */
export const shortestFeedMm = (feed: Feed, { rules }: Process): number =>
  (feed.endYMm === feed.startYMm ? 0 : 1.6 * feed.widthMm) +
  (feed.launch ? feed.launch.lengthMm + 1 : rules.edgeClearance + (feed.end === 'pad' ? PAD_LENGTH_MM : 0.5));

/** Each leg of the corner that Douville and James's best mitre cuts from a right-angle bend. */
export const mitreMm = (process: Process, widthMm: number): number =>
  Math.min(
    2 * widthMm * (0.52 + 0.65 * Math.exp((-1.35 * widthMm) / process.top.heightMm)),
    2 * widthMm - 1.5 * process.rules.width,
  );

/** The device ends at x = 0 and the board at x = `lengthMm`. */
export function drawFeed(sketch: Sketch, process: Process, feed: Feed, lengthMm: number): { port: Port; nets: Net[] } {
  const { top, rules } = process;
  const { widthMm: w, startYMm, endYMm, launch } = feed;
  const [pad, landWidthMm] = [feed.end === 'pad', launch?.widthMm ?? w];
  const end = pad ? PAD_LENGTH_MM : lengthMm - rules.edgeClearance;
  // A feed that is nearly as wide as the gap between the lands widens only once it is clear of them.
  const land = launch ? lengthMm - launch.lengthMm - (w / 2 > launch.innerMm - 0.5 ? 0.5 : 0) : end;
  let from = 0;
  if (endYMm !== startYMm) {
    const cut = mitreMm(process, w);
    const [low, high] = [startYMm - w / 2, endYMm + w / 2];
    // A mitre longer than the strip is wide starts before the corner, so the bends stand off by the difference.
    const x = Math.max(0, cut - w);
    from = 2 * x + w;
    sketch.polygon(top.name, 'feed', [
      [0, low],
      [x + w - cut, low],
      [x + w, low + cut],
      [x + w, high - w],
      [from, high - w],
      [from, high],
      [x + cut, high],
      [x, high - cut],
      [x, low + w],
      [0, low + w],
    ]);
  }
  sketch.rect(top.name, pad ? 'pad' : 'feed', [from, land], around(endYMm, w));
  sketch.rect(top.name, 'feed', [land, end], around(endYMm, landWidthMm));
  sketch.probe(feed.node, top.name, [end - 0.05, endYMm]);
  const [a, b] = around(endYMm, landWidthMm).map((y) => sketch.point([end, y]));
  return {
    port: {
      number: feed.number,
      layer: top.name,
      from: a,
      to: b,
      impedanceOhm: feed.impedanceOhm,
      feed: { lengthMm: pad ? 0 : Number((end + endYMm - startYMm + (feed.leadMm ?? 0)).toFixed(6)), widthMm: w },
      plane: sketch.point(pad ? [end, endYMm] : [-(feed.leadMm ?? 0), startYMm]),
      straightFromNm: sketch.point([from, endYMm]).x,
      ...(pad && { pad }),
      ...(launch && { connector: launch.connector }),
    },
    nets: launch ? drawLands(sketch.at(lengthMm, endYMm, -1), process, launch, feed.number) : [],
  };
}

/** The phase in radians that the feeds of ports 1 and 2 add, by the microstrip model. */
export function feedLag(spec: { stackup: Stackup; rules: Rules }, layout: Layout): (hz: number) => number {
  const board = mainBoard(spec.stackup);
  const ends = layout.holes.filter((hole) => hole.kind === 'via').map((hole) => hole.to === board.at(-1)?.name);
  const vias = { through: ends.includes(true), blind: ends.includes(false) };
  // Any frequency serves here, as the microstrip model carries εr on from it.
  const process = processOf(board, spec.rules, 1e9, layout.process, vias);
  const feeds = layout.ports.slice(0, 2).map(({ feed }) => ({ ...feed, at: sweptMicrostrip(process, feed.widthMm) }));
  const known = new Map<number, number>();
  return (hz) => {
    const airMm = known.get(hz) ?? sum(feeds.map(({ lengthMm, at }) => lengthMm * Math.sqrt(at(hz).erEff)));
    known.set(hz, airMm);
    return (TWO_PI * hz * airMm) / LIGHT_MM_PER_S;
  };
}
