// A board's copper, holes and names as marks.
import { type Box, bounds, boxRing, intersect, overlaps, type Ring, ringsOf, toMm } from '../../layout/geometry.js';
import { islandsOn } from '../../layout/islands.js';
import type { Layout, Part } from '../../layout/layout.js';
import { coppers, planes } from '../../layout/stackup.js';
import { holesOf } from '../holes.js';
import { labelStrokes } from '../lettering.js';
import { placedChips } from '../parts-list.js';
import type { Callout } from './callouts.js';
import { detailsOf } from './details.js';
import { disc, INK, type Mark, outlines, PAPER, polyline, THIN, type View, viewAt } from './marks.js';
import { placeCallouts } from './placing.js';

export const COPPER = { fill: '#f6d5a8', stroke: '#9a5b13', widthMm: 0.12 };
export const BURIED = { fill: '#cfe6df', stroke: '#1b7a6a', widthMm: 0.15 };

/** A part's layers that hold its circuit, from the top down. */
export const circuitLayers = (layout: Layout, part: Part): string[] =>
  coppers(part.layers)
    .filter((layer) => !planes(layout.stackup).includes(layer) && !layout.unused.includes(layer.name))
    .map(({ name }) => name);

/** A layer's true edges, or those within a window. */
export function edgesOn(layout: Layout, layer: string, window?: Box): Ring[] {
  const rings = islandsOn(layout, layer).flatMap((island) =>
    !window || overlaps(island.box, window) ? ringsOf(island) : [],
  );
  return window ? intersect(rings, [boxRing(window)]) : rings;
}

/** From above, with the edges of buried copper dashed. */
export function circuitMarks(layout: Layout, part: Part, view: View, window?: Box): Mark[] {
  const [top = [], ...buried] = circuitLayers(layout, part).map((layer) => edgesOn(layout, layer, window));
  const holes = holesOf(layout, part).filter(({ at }) => !window || overlaps(window, bounds([at])));
  return [
    outlines(view, buried.flat(), { fill: BURIED.fill }),
    outlines(view, top, COPPER),
    outlines(view, buried.flat(), { ...BURIED, fill: undefined, dashed: true }),
    ...holes.map(({ at, diameterNm }) =>
      disc(view.place(at), (view.scale * toMm(diameterNm)) / 2, { ...THIN, fill: PAPER }),
    ),
  ];
}

export const profileMark = (part: Part, view: Pick<View, 'place'>, fill?: string): Mark =>
  outlines(view, part.profile ?? [boxRing(part.outline)], { stroke: INK, widthMm: 0.25, fill });

/** The legend, and each chip. */
export const nameMarks = (layout: Layout, view: View): Mark[] => [
  ...layout.labels
    .flatMap(labelStrokes)
    .map((stroke) => polyline(stroke.map(view.place), { stroke: INK, widthMm: 0.2 * view.scale })),
  ...placedChips(layout).map(({ film }) => outlines(view, [boxRing(film)], { fill: INK })),
];

/** Every callout in one view of the whole board. */
export interface BoardCallouts {
  /** Its origin is the board's. */
  readonly view: View;
  readonly callouts: readonly Callout[];
}

const placed = new WeakMap<Layout, BoardCallouts>();

/** For a DXF or a screen, where the reader zooms. */
export function boardCallouts(layout: Layout): BoardCallouts {
  const known = placed.get(layout);
  if (known) return known;
  const details = detailsOf(layout);
  const view = viewAt([0, 0], Math.min(10, ...details.map(({ scale }) => Math.max(4, scale))));
  const copper = layout.parts.flatMap((part) => circuitLayers(layout, part)).flatMap((layer) => edgesOn(layout, layer));
  const callouts = placeCallouts(
    details.flatMap(({ choices }) => choices),
    view,
    copper,
  );
  placed.set(layout, { view, callouts });
  return { view, callouts };
}
