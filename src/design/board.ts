import type { Netlist } from '../circuit/netlist.js';
import { boardProcess, sizingProcess } from '../devices/sizing-process.js';
import { drawnFor, type Spec } from '../devices/spec.js';
import { DesignError, OutOfProportion } from '../errors.js';
import { withPartLabels } from '../layout/board-label.js';
import type { BoardOptions, Core } from '../layout/core.js';
import { type Box, bounds, boxRing, circle, grow, type Ring, subtract, toMm, toNm } from '../layout/geometry.js';
import type { Label, Layout, Net, Part } from '../layout/layout.js';
import { expectedNets } from '../layout/nets.js';
import { simplePieces } from '../layout/simple-pieces.js';
import { around, Sketch } from '../layout/sketch.js';
import { coppers, isSpacer, mainBoard, planes } from '../layout/stackup.js';
import { overNextPlane } from '../parts/cut-out.js';
import { drawFeed, type Feed, planFeeds, portCopperOf, shortestFeedMm } from '../parts/feeds.js';
import type { Process } from '../parts/process.js';
import { drawStitching } from '../parts/stitching.js';
import { connectorWarnings, standInWarning } from './connectors.js';
import { standInFor } from './stand-in.js';

/** Clears an M2 screw or takes a 2.2 mm tooling pin. */
const ALIGNMENT_HOLE_MM = 2.2;
const LABEL_MM = { length: 2.4, height: 1.4, standOff: 1.6 };
const LARGEST_BOARD_MM = 2000;

interface Frame {
  readonly lengthMm: number;
  readonly widthMm: number;
  /** The distance from the board's left edge of the device's x = 0. */
  readonly centreMm: number;
  /** The height above the board's lower edge of the device's y = 0. */
  readonly axisMm: number;
  /** The height of the device's topmost copper above that axis. */
  readonly topMm: number;
}

/** How far the alignment holes stand from one end of the board: clear of a connector, or of a label. */
const holeSetBackMm = (feeds: readonly Feed[], side: number): number =>
  feeds.some((feed) => feed.side === side && feed.launch) ? 12 : 7;

function frameFor(
  core: Core,
  feeds: readonly Feed[],
  process: Process,
  options: BoardOptions,
  holeInsetMm: number,
): Frame {
  const trial = new Sketch();
  core.draw(trial);
  const own = bounds(trial.drawn.shapes.flatMap((shape) => shape.ring));
  const extent = (margin: number): [number, number] => {
    const reach = (feed: Feed): number =>
      Math.max(feed.widthMm / 2 + margin, feed.launch ? feed.launch.outerMm + 1 : 0);
    return [
      Math.min(toMm(own.y0) - margin, ...feeds.map((feed) => feed.endYMm - reach(feed))),
      Math.max(toMm(own.y1) + margin, ...feeds.map((feed) => feed.endYMm + reach(feed))),
    ];
  };
  const tightMargin = holeInsetMm + ALIGNMENT_HOLE_MM / 2 + 1;
  const [tight, roomy] = [extent(tightMargin), extent(tightMargin + process.top.heightMm)];
  const [lines, pads] = [feeds.filter((feed) => feed.end !== 'pad'), feeds.filter((feed) => feed.end === 'pad')];
  const shortest = Math.max(...lines.map((feed) => shortestFeedMm(feed, process))) + 4;
  const withEnds = (feedMm: number): number => {
    const [left, right] = [-1, 1].map((side) => {
      const pad = pads.find((feed) => feed.side === side);
      return pad ? shortestFeedMm(pad, process) : feedMm;
    });
    return core.lengthMm + (left + right);
  };
  const least = {
    length: Math.max(withEnds(shortest), holeSetBackMm(feeds, -1) + holeSetBackMm(feeds, 1) + 10),
    width: tight[1] - tight[0],
  };
  const lengthMm =
    options.lengthMm ??
    (options.feedLengthMm && lines.length > 0 ? withEnds(options.feedLengthMm) : Math.ceil(least.length));
  const widthMm = options.widthMm ?? Math.ceil(roomy[1] - roomy[0]);
  if (lengthMm < least.length - 1e-6 || widthMm < least.width - 1e-6) {
    const size = (length: number, width: number): string =>
      `${Math.ceil(length * 10) / 10} × ${Math.ceil(width * 10) / 10} mm`;
    throw new DesignError(
      `the board is ${size(lengthMm, widthMm)}, but the device with its feeds and holes needs ${size(least.length, least.width)}. ` +
        'Enlarge board.outline or board.feeds.length, or leave them out.',
    );
  }
  if (Math.max(lengthMm, widthMm) > LARGEST_BOARD_MM) {
    const mend =
      Math.max(least.length, least.width) <= LARGEST_BOARD_MM
        ? 'Use a smaller board.outline or board.feeds.length.'
        : (core.shorten ?? 'Use fewer cells or higher frequencies.');
    throw new OutOfProportion(`the board would be over ${LARGEST_BOARD_MM} mm long. ${mend}`);
  }
  // The board's edge comes up to a lone pad, and the other end's feed takes the room that is left.
  const [lone] = pads.length === 1 ? pads : [];
  const offMm = lone ? lone.side * ((lengthMm - core.lengthMm) / 2 - shortestFeedMm(lone, process)) : 0;
  return {
    lengthMm,
    widthMm,
    centreMm: lengthMm / 2 + offMm,
    axisMm: Math.round((widthMm - tight[0] - tight[1]) * 500) / 1000,
    topMm: toMm(own.y1),
  };
}

function labelFor(feed: Feed, feeds: readonly Feed[], edge: Sketch, topMm: number): Label {
  const isLower = feeds.some((other) => other.side === feed.side && other.endYMm > feed.endYMm);
  const beside = edge.at(feed.launch ? feed.launch.lengthMm + 0.8 : 1, feed.endYMm, 1, isLower ? -1 : 1);
  // Beside a pad stand the device's own parts, which the label's mask must not cover.
  const y = Math.max(feed.widthMm / 2, feed.end === 'pad' ? topMm : 0) + LABEL_MM.standOff;
  return {
    text: `P${feed.number}`,
    box: bounds([beside.point([0, y]), beside.point([LABEL_MM.length, y + LABEL_MM.height])]),
  };
}

/** The slot in the ground under a feed's land, if it has one. */
function cutOutRings({ launch, endYMm }: Feed, edge: Sketch): Ring[] {
  if (!launch?.cutOutMm) return [];
  const [low, high] = around(endYMm, launch.cutOutMm);
  return [boxRing(bounds([edge.point([0, low]), edge.point([launch.lengthMm, high])]))];
}

/** Upload pages take an empty layer for a mistake, or for a board of fewer layers. */
function drawMark(sketch: Sketch, layer: string): Net {
  const node = `mark on ${layer}`;
  sketch.rect(layer, 'mark', [0, 1], [-1, 0]);
  return { name: node, probes: [{ node, layer, at: sketch.point([0.5, -0.5]) }], groundVias: 0 };
}

/** Puts a device on a board: feeds, connectors, ground plane, outlines, alignment holes and labels. */
export function assemble(spec: Spec, core: Core, netlist: Netlist, frequencyHz: number): Layout {
  const { stackup, board: options } = spec;
  const process = boardProcess(spec, frequencyHz);
  const spacerAt = stackup.findIndex(isSpacer);
  const holeInsetMm = spacerAt < 0 ? 2.5 : 3.2;
  const deep = overNextPlane(process, mainBoard(drawnFor(spec).stackup), (other) =>
    sizingProcess(spec, frequencyHz, other),
  );
  const feeds = planFeeds(process, options, core.terminals, netlist.ports, deep, spec.drawn?.ports);
  const { lengthMm, widthMm, centreMm, axisMm, topMm } = frameFor(core, feeds, process, options, holeInsetMm);

  const sketch = new Sketch();
  const centre = sketch.at(centreMm, axisMm);
  core.draw(centre);
  const launches = feeds.map((feed) =>
    drawFeed(
      centre.at((feed.side * core.lengthMm) / 2, 0, feed.side),
      process,
      feed,
      (lengthMm - core.lengthMm) / 2 - feed.side * (centreMm - lengthMm / 2),
    ),
  );

  const coverMm = Math.max(core.lengthMm / 2 + 1, 6.5);
  const holeXMm = (side: number): number => (spacerAt < 0 ? lengthMm / 2 - holeSetBackMm(feeds, side) : coverMm - 2.5);
  for (const [sideX, y] of [-1, 1].flatMap((side) => [holeInsetMm, widthMm - holeInsetMm].map((at) => [side, at]))) {
    // One hole is out of line, so that no layer or part fits turned or flipped.
    const key = sideX > 0 && y > holeInsetMm ? 2 : 0;
    sketch.hole(
      'alignment',
      'alignment',
      [lengthMm / 2 + sideX * holeXMm(sideX) - key, y],
      ALIGNMENT_HOLE_MM,
      stackup[0].name,
      process.ground,
    );
  }

  const outline: Box = { x0: 0, x1: toNm(lengthMm), y0: 0, y1: toNm(widthMm) };
  const cover: Box = {
    x0: toNm(lengthMm / 2 - coverMm),
    x1: toNm(lengthMm / 2 + coverMm),
    y0: toNm(0.5),
    y1: toNm(widthMm - 0.5),
  };
  const upperParts: Part[] = [
    { name: 'spacer', layers: stackup.slice(spacerAt, spacerAt + 1), outline: cover },
    { name: 'bridge', layers: stackup.slice(0, spacerAt), outline: cover },
  ];

  const grounds = planes(stackup).map(({ name }) => name);
  const bare = coppers(stackup).filter(
    ({ name }) => !grounds.includes(name) && !sketch.drawn.shapes.some(({ layer }) => layer === name),
  );
  const unused = coppers(stackup).length > 3 ? bare.map(({ name }) => name) : [];
  const marks = unused.map((layer) => drawMark(sketch.at(holeSetBackMm(feeds, -1) + 3, holeInsetMm), layer));

  const stitches = grounds.length > 1 ? drawStitching(sketch, process, outline) : [];

  const { shapes, holes, chips, pads, probes, measures } = sketch.drawn;
  const clearanceNm = toNm(Math.max(0.3, process.rules.edgeClearance, process.rules.spacing) + 0.05);
  const clearances = holes
    .filter((hole) => hole.kind === 'alignment')
    .map((hole) => circle(hole.at, hole.diameterNm / 2 + clearanceNm));
  const plane = subtract([boxRing(grow(outline, -toNm(process.rules.edgeClearance)))], clearances);
  const edgeOf = (feed: Feed): Sketch => sketch.at(((1 + feed.side) * lengthMm) / 2, axisMm, -feed.side);
  const cutOuts = feeds.flatMap((feed) => cutOutRings(feed, edgeOf(feed)));
  const drawnOn = (layer: string): Ring[] => {
    if (!grounds.includes(layer)) return shapes.filter((shape) => shape.layer === layer).map((shape) => shape.ring);
    return layer === grounds[0] && cutOuts.length > 0 ? subtract(plane, cutOuts) : plane;
  };

  const layout = withPartLabels({
    name: spec.name,
    stackup,
    process: spec.process,
    parts: [{ name: 'main', layers: mainBoard(stackup), outline }, ...(spacerAt < 0 ? [] : upperParts)],
    shapes,
    copper: Object.fromEntries(coppers(stackup).map(({ name }) => [name, simplePieces(drawnOn(name))])),
    unused,
    holes,
    ...(chips.length > 0 && { chips }),
    ...(pads.length > 0 && { pads }),
    ports: launches.map((launch) => launch.port),
    portCopper: feeds.map(portCopperOf),
    labels: feeds.map((feed) => labelFor(feed, feeds, edgeOf(feed), topMm)),
    nets: [
      ...expectedNets(netlist, probes, core.viasPerPath, chips),
      ...launches.flatMap((launch) => launch.nets),
      ...marks,
      ...stitches,
    ],
    measures,
    warnings: connectorWarnings(spec, process, feeds, holes),
  });
  if (grounds.length === 1) return layout;
  return { ...layout, standIn: { ...standInFor(layout, feeds, plane), warning: standInWarning(spec, feeds) } };
}
