import { sum } from '../math/arrays.js';
import { LIGHT_MM_PER_S, TWO_PI } from '../math/constants.js';
import { microstrip, widthKnob } from '../parts/microstrip.js';
import { type Process, processOf } from '../parts/process.js';
import { Sizer } from '../parts/sizer.js';
import type { BoardOptions, Spec } from '../spec/spec.js';
import { mainBoard } from '../spec/stackup.js';
import { drawLands, launchWidthMm, SMA } from './launch.js';
import type { Layout, Net, Port } from './layout.js';
import { around, type Sketch } from './sketch.js';

/** Where a device's line ends and a feed takes over. */
export interface Terminal {
  /** −1 at the left end, 1 at the right. */
  readonly side: -1 | 1;
  readonly yMm: number;
  /** Which of the feed's edges lies on `yMm`: −1 its lower, 1 its upper, 0 its centre line. */
  readonly align: -1 | 0 | 1;
}

export interface Feed {
  readonly number: number;
  readonly node: string;
  readonly impedanceOhm: number;
  readonly side: -1 | 1;
  readonly widthMm: number;
  readonly launchWidthMm: number;
  /** The centre line at the device and at the board's edge. Where they differ, two mitred bends join them. */
  readonly startYMm: number;
  readonly endYMm: number;
}

/** Port n + 1 is the n-th terminal. Of two feeds at one end, the upper bends away from the lower. */
export function planFeeds(
  process: Process,
  options: BoardOptions,
  terminals: readonly Terminal[],
  ports: readonly { node: string; impedanceOhm: number }[],
): Feed[] {
  const widths = new Map<number, { widthMm: number; launchWidthMm: number }>();
  for (const { impedanceOhm } of ports) {
    if (widths.has(impedanceOhm)) continue;
    const sizer = new Sizer();
    sizer.solve('feed width', widthKnob(process, 'the port impedance', impedanceOhm));
    const widthMm = sizer.finish()['feed width'];
    widths.set(impedanceOhm, {
      widthMm,
      launchWidthMm: options.connectors === 'sma' ? launchWidthMm(process, widthMm) : widthMm,
    });
  }
  const straight = terminals.map(({ side, yMm, align }, k): Feed => {
    const size = widths.get(ports[k].impedanceOhm) as Pick<Feed, 'widthMm' | 'launchWidthMm'>;
    const y = yMm - (align * size.widthMm) / 2;
    return {
      number: k + 1,
      node: ports[k].node,
      impedanceOhm: ports[k].impedanceOhm,
      side,
      ...size,
      startYMm: y,
      endYMm: y,
    };
  });
  return straight.map((feed) => {
    const below = straight.find((other) => other.side === feed.side && other.startYMm < feed.startYMm);
    const pitch = Math.max(options.pitchMm, options.connectors === 'sma' ? 2 * SMA.outerMm + 1 : 0);
    if (!below || below.startYMm + pitch <= feed.startYMm) return feed;
    return { ...feed, endYMm: Math.max(below.startYMm + pitch, feed.startYMm + 1.6 * feed.widthMm) };
  });
}

/** The least distance from the device to the board's edge. */
export const shortestFeedMm = (feed: Feed, process: Process, options: BoardOptions): number =>
  (feed.endYMm === feed.startYMm ? 0 : 1.6 * feed.widthMm) +
  (options.connectors === 'sma' ? SMA.lengthMm + 1 : process.rules.edgeClearance + 0.5);

/** Each leg of the corner that Douville and James's best mitre cuts from a right-angle bend. */
const mitreMm = (process: Process, widthMm: number): number =>
  Math.min(
    2 * widthMm * (0.52 + 0.65 * Math.exp((-1.35 * widthMm) / process.top.heightMm)),
    2 * widthMm - 1.5 * process.rules.width,
  );

/** The device ends at x = 0 and the board at x = `lengthMm`. */
export function drawFeed(
  sketch: Sketch,
  process: Process,
  options: BoardOptions,
  feed: Feed,
  lengthMm: number,
): { port: Port; nets: Net[] } {
  const { top, rules } = process;
  const { widthMm: w, startYMm, endYMm } = feed;
  const end = lengthMm - rules.edgeClearance;
  const sma = options.connectors === 'sma';
  // A feed that is nearly as wide as the gap between the lands widens only once it is clear of them.
  const launch = sma ? lengthMm - SMA.lengthMm - (w / 2 > SMA.innerMm - 0.5 ? 0.5 : 0) : end;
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
  sketch.rect(top.name, 'feed', [from, launch], around(endYMm, w));
  sketch.rect(top.name, 'feed', [launch, end], around(endYMm, feed.launchWidthMm));
  sketch.probe(feed.node, top.name, [end - 0.05, endYMm]);
  const [a, b] = around(endYMm, feed.launchWidthMm).map((y) => sketch.point([end, y]));
  return {
    port: {
      number: feed.number,
      layer: top.name,
      from: a,
      to: b,
      impedanceOhm: feed.impedanceOhm,
      feed: { lengthMm: Number((end + endYMm - startYMm).toFixed(6)), widthMm: w },
    },
    nets: sma ? drawLands(sketch.at(lengthMm, endYMm, -1), process, feed.number) : [],
  };
}

/** The phase in radians that the feeds of ports 1 and 2 add, by the microstrip model. */
export function feedLag(spec: Spec, layout: Layout): (hz: number) => number {
  const process = processOf(mainBoard(spec.stackup), spec.rules, 0);
  const feeds = layout.ports.slice(0, 2).map((port) => port.feed);
  return (frequencyHz) => {
    const lengths = feeds.map(
      ({ lengthMm, widthMm }) => lengthMm * Math.sqrt(microstrip({ ...process, frequencyHz }, widthMm).erEff),
    );
    return (TWO_PI * frequencyHz * sum(lengths)) / LIGHT_MM_PER_S;
  };
}
