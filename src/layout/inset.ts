// A board's circuit without its jacks and straight feeds, to be set into another board.
import { type Box, bounds, boxRing, type Point, type Ring, subtract, toMm, toNm } from './geometry.js';
import type { Hole, Layout, Port } from './layout.js';
import { simplePieces } from './simple-pieces.js';
import { coppers, planes, toGround } from './stackup.js';

export interface InsetPort {
  readonly port: Port;
  readonly pad: Box;
  /** Where a track ends, which is the reference plane. */
  readonly at: Point;
  /** Of the board's own feed, beyond that. */
  readonly feedMm: number;
}

export interface Inset {
  /** By layer, down to the last above the ground. */
  readonly copper: Readonly<Record<string, readonly Ring[]>>;
  readonly vias: readonly Hole[];
  readonly ports: readonly InsetPort[];
  /** Where other copper would change the response. */
  readonly keepOut: Box;
}

const OF_THE_BOARD = ['connector', 'stitch', 'mark', 'alignment'];
/** Between the round end of a track and the circuit. */
const TRACK_CLEAR_NM = toNm(0.15);
/** In heights over the ground, and at least. */
const MARGIN = { heights: 3, leastMm: 1.5 };

/** Why a board has no inset, if so. */
export function insetFault({ parts, holes, stackup }: Layout): string | undefined {
  if (parts.length > 1) return 'it is made of several boards';
  const [top, bottom] = [stackup[0].name, stackup[stackup.length - 1].name];
  return holes.some(({ from, to }) => from !== top || to !== bottom)
    ? 'it has blind vias, which a footprint cannot hold'
    : undefined;
}

function insetPort(port: Port, middleNm: number): InsetPort {
  const outward = Math.sign(port.from.x - middleNm);
  const y = Math.round((port.from.y + port.to.y) / 2);
  const halfNm = Math.round(toNm(port.feed.widthMm) / 2);
  const reachNm = halfNm + TRACK_CLEAR_NM;
  // A port on a pad has its plane at that pad's edge, so a track there starts from it.
  const start = port.pad ? port.from.x : port.straightFromNm;
  const at = { x: start + outward * reachNm, y };
  const pad = bounds([
    { x: start, y: y - halfNm },
    { x: at.x + outward * reachNm, y: y + halfNm },
  ]);
  return { port, pad, at, feedMm: toMm(outward * (port.from.x - at.x)) };
}

export function insetOf(layout: Layout): Inset {
  const { outline } = layout.parts[0];
  const ports = layout.ports.map((port) => insetPort(port, outline.x1 / 2));
  const isFeedEnd = (box: Box): boolean =>
    layout.ports.some(({ from, to, straightFromNm, pad }) => {
      const outer = bounds([from, { x: straightFromNm, y: to.y }]);
      return !pad && box.x0 >= outer.x0 && box.x1 <= outer.x1 && box.y0 + box.y1 === outer.y0 + outer.y1;
    });
  const shapes = layout.shapes.filter(
    ({ element, ring }) => !OF_THE_BOARD.includes(element) && !(element === 'feed' && isFeedEnd(bounds(ring))),
  );
  const layers = coppers(toGround(layout.stackup)).filter(({ name }) => name !== planes(layout.stackup)[0].name);
  const heightMm = toGround(layout.stackup).reduce((mm, layer) => mm + layer.thicknessMm, 0);
  const marginNm = toNm(Math.max(MARGIN.leastMm, MARGIN.heights * heightMm));
  const all = bounds(shapes.flatMap(({ ring }) => ring));
  const sides = ports.map(({ pad }) => ({ pad, isLeft: pad.x0 + pad.x1 < all.x0 + all.x1 }));
  return {
    copper: Object.fromEntries(
      layers.map(({ name }) => [
        name,
        simplePieces(shapes.flatMap(({ layer, ring }) => (layer === name ? [ring] : []))),
      ]),
    ),
    vias: layout.holes.filter(({ element }) => !OF_THE_BOARD.includes(element)),
    ports,
    keepOut: {
      x0: Math.min(...sides.flatMap(({ pad, isLeft }) => (isLeft ? pad.x1 : []))),
      x1: Math.max(...sides.flatMap(({ pad, isLeft }) => (isLeft ? [] : pad.x0))),
      y0: all.y0 - marginNm,
      y1: all.y1 + marginNm,
    },
  };
}

/** That area, less the lanes by which tracks reach the pads that lie within it. */
export function keepOutRings({ keepOut, ports }: Inset): Ring[] {
  const lanes = ports.map(({ pad, port }) => {
    const lane = bounds([...boxRing(pad), { x: port.from.x, y: pad.y0 }]);
    return boxRing({ ...lane, y0: lane.y0 - TRACK_CLEAR_NM, y1: lane.y1 + TRACK_CLEAR_NM });
  });
  return subtract([boxRing(keepOut)], lanes);
}
