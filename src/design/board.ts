import type { Netlist } from '../circuit/netlist.js';
import { type Frame, frameFor } from '../devices/frame/frame.js';
import { framingOf } from '../devices/frame/framing.js';
import { ALIGNMENT_HOLE_MM, holeSetBackMm, LABEL_MM } from '../devices/frame/margins.js';
import type { Spec } from '../devices/spec.js';
import { withPartLabels } from '../layout/board-label.js';
import type { Core } from '../layout/core.js';
import { type Box, bounds, boxRing, circle, grow, type Ring, subtract, toNm } from '../layout/geometry.js';
import type { Label, Layout, Net, Part } from '../layout/layout.js';
import { expectedNets } from '../layout/nets.js';
import { simplePieces } from '../layout/simple-pieces.js';
import { around, Sketch } from '../layout/sketch.js';
import { coppers, isSpacer, mainBoard, planes } from '../layout/stackup.js';
import { drawFeed, type Feed, portCopperOf } from '../parts/feeds.js';
import { drawStitching } from '../parts/stitching.js';
import { connectorWarnings, standInWarning } from './connectors.js';
import { standInFor } from './stand-in.js';

function labelFor(feed: Feed, { feeds, topMm, holes }: Frame, edge: Sketch): Label {
  const isLower = feeds.some((other) => other.side === feed.side && other.endYMm > feed.endYMm);
  const { launch } = feed;
  // The core of a tight frame comes up to the jack, so the label stands beside that, inward of the corner's hole.
  const isTight = holes === 'in the corners';
  const x = isTight ? 4.2 : launch ? launch.lengthMm + 0.8 : 1;
  const beside = edge.at(x, feed.endYMm, 1, isLower ? -1 : 1);
  // Beside a pad stand the device's own parts, which the label's mask must not cover.
  const y =
    isTight && launch
      ? launch.outerMm + 0.6
      : Math.max(feed.widthMm / 2, feed.end === 'pad' ? topMm : 0) + LABEL_MM.standOff;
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
  const { stackup } = spec;
  const framing = framingOf(spec, netlist.ports, frequencyHz);
  const { process, holeInsetMm } = framing;
  const spacerAt = stackup.findIndex(isSpacer);
  const frame = frameFor(framing, core);
  const { feeds, lengthMm, widthMm, centreMm, axisMm } = frame;
  const inCorners = frame.holes === 'in the corners';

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
  const holeXMm = (side: number): number =>
    spacerAt < 0 ? lengthMm / 2 - (inCorners ? holeInsetMm : holeSetBackMm(feeds, side)) : coverMm - 2.5;
  for (const [sideX, y] of [-1, 1].flatMap((side) => [holeInsetMm, widthMm - holeInsetMm].map((at) => [side, at]))) {
    // One hole is out of line, so that no layer or part fits turned or flipped.
    const isKey = inCorners ? sideX > 0 && y === holeInsetMm : sideX > 0 && y > holeInsetMm;
    // In a corner that has a label too, it is left out instead.
    if (isKey && inCorners && feeds.filter(({ side }) => side > 0).length > 1) continue;
    const key = isKey ? 2 : 0;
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
  const marks = unused.map((layer) =>
    drawMark(sketch.at(inCorners ? holeInsetMm + 2 : holeSetBackMm(feeds, -1) + 3, holeInsetMm), layer),
  );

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
    labels: feeds.map((feed) => labelFor(feed, frame, edgeOf(feed))),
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
