import makerjs from 'makerjs';
import { type Box, boxRing, grow, type Point, type Ring, toMm, toNm } from '../layout/geometry.js';
import type { Layout } from '../layout/layout.js';
import { coppers, planes } from '../layout/stackup.js';
import { type Content, el, lines, type Markup, xmlDocument } from '../text/markup.js';
import { labelStrokes } from './lettering.js';
import { EXACT, ringModel } from './maker.js';
import { isInLegend, type PlacedChip, placedChips } from './parts-list.js';

// SVG's y runs down, so everything here is drawn at (x, height − y) in mm.
const heightMm = (layout: Layout): number => toMm(layout.parts[0].outline.y1);

export const svgPoint = (layout: Layout, { x, y }: Point): [number, number] => [
  toMm(x),
  toMm(layout.parts[0].outline.y1 - y),
];

/** A layer is drawn in its own file and in the composite, and makerjs is slow. */
const paths = new WeakMap<Ring, { readonly topMm: number; readonly data: string }>();

function ringData(ring: Ring, topMm: number): string {
  const known = paths.get(ring);
  if (known?.topMm === topMm) return known.data;
  const data = makerjs.exporter.toSVGPathData(ringModel(ring), {
    ...EXACT,
    byLayers: false,
    origin: [0, topMm],
  }) as string;
  paths.set(ring, { topMm, data });
  return data;
}

export const pathData = (layout: Layout, rings: readonly Ring[]): string =>
  rings.map((ring) => ringData(ring, heightMm(layout))).join(' ');

const INNER_COLOURS = ['#1d4f91', '#1b8a7a'];

export function layerColour(layout: Layout, layer: string): string {
  if (planes(layout.stackup).some(({ name }) => name === layer)) return '#d9dfd6';
  const depth = coppers(layout.parts[0].layers).findIndex(({ name }) => name === layer);
  return depth < 0 ? '#7a3fa8' : depth === 0 ? '#d98a2b' : INNER_COLOURS[(depth - 1) % INNER_COLOURS.length];
}

/** A layer is translucent where some of the circuit lies under it, so that buried plates show. */
function opacityOf(layout: Layout, layer: string): number | undefined {
  const signals = coppers(layout.stackup)
    .slice(0, -planes(layout.stackup).length)
    .filter(({ name }) => !layout.unused.includes(name));
  return signals.slice(0, -1).some(({ name }) => name === layer) ? 0.72 : undefined;
}

export const HOLE_COLOURS = { via: '#1a1a1a', post: '#ffffff', alignment: '#ffffff' } as const;

export const copperPath = (layout: Layout, layer: string, d = pathData(layout, layout.copper[layer])): Markup =>
  el('path', {
    'data-layer': layer,
    d,
    fill: layerColour(layout, layer),
    opacity: opacityOf(layout, layer),
  });

export const outlinePath = (layout: Layout, box: Box | readonly Ring[], dashed = false): Markup =>
  el('path', {
    d: pathData(layout, 'x0' in box ? [boxRing(box)] : box),
    fill: 'none',
    stroke: '#333',
    'stroke-width': 0.1,
    'stroke-dasharray': dashed ? '0.6 0.4' : undefined,
  });

export const holeMarks = (layout: Layout, holes = layout.holes): Markup[] =>
  holes.map(({ at, diameterNm, kind }) => {
    const [cx, cy] = svgPoint(layout, at);
    return el('circle', {
      cx,
      cy,
      r: toMm(diameterNm) / 2,
      fill: HOLE_COLOURS[kind],
      stroke: '#333',
      'stroke-width': kind === 'via' ? 0 : 0.04,
    });
  });

export const labelMarks = (layout: Layout): Markup[] =>
  layout.labels.flatMap(labelStrokes).map((stroke) =>
    el('polyline', {
      points: stroke.map((point) => svgPoint(layout, point).join(',')).join(' '),
      fill: 'none',
      stroke: '#333',
      'stroke-width': 0.2,
      'stroke-linecap': 'round',
      'stroke-linejoin': 'round',
    }),
  );

/** A chip's body, over the inner halves of its lands. Where the legend has no room for its name, that is on the body. */
export function chipMark(layout: Layout, chip: PlacedChip): Markup {
  const { reference, axis, film, box, centre } = chip;
  const along = grow(film, toNm(0.4));
  const across = grow(film, toNm(0.1));
  const body = axis ? { ...across, y0: along.y0, y1: along.y1 } : { ...across, x0: along.x0, x1: along.x1 };
  const isNamed = isInLegend(layout, chip);
  const sides = [box.x1 - box.x0, box.y1 - box.y0].map(toMm);
  const sizeMm = Number(Math.min(sides[1 - axis], sides[axis] / (0.68 * reference.length)).toFixed(2));
  const [x, y] = svgPoint(layout, centre);
  const lettering = {
    'font-family': 'sans-serif',
    'font-size': sizeMm,
    'text-anchor': 'middle',
    dy: '0.35em',
    fill: '#ffffff',
    transform: `translate(${x} ${y}) rotate(${-90 * axis})`,
  };
  return el(
    'g',
    { 'data-chip': reference, fill: '#1a1a1a' },
    el('path', { d: pathData(layout, [boxRing(isNamed ? body : box)]), opacity: 0.85 }),
    isNamed ? el('title', {}, reference) : el('text', lettering, reference),
  );
}

export const chipMarks = (layout: Layout): Markup[] => placedChips(layout).map((chip) => chipMark(layout, chip));

/** Every layer from the ground up. */
export const composite = (layout: Layout): Content[] => [
  ...coppers(layout.stackup)
    .toReversed()
    .map(({ name }) => copperPath(layout, name)),
  ...(layout.pieces ? [layout.parts[0], ...layout.pieces.flatMap(({ parts }) => parts.slice(1))] : layout.parts)
    .filter((part) => part.name !== 'spacer')
    .map((part) => outlinePath(layout, part.profile ?? part.outline, part.name !== 'main')),
  ...holeMarks(layout),
  ...labelMarks(layout),
  ...chipMarks(layout),
];

/** A picture of the board's area that prints at true scale. */
function document(layout: Layout, title: string, content: readonly Content[]): string {
  const [width, height] = [toMm(layout.parts[0].outline.x1), heightMm(layout)];
  const size = { width: `${width}mm`, height: `${height}mm`, viewBox: `0 0 ${width} ${height}` };
  return xmlDocument(
    el('svg', { xmlns: 'http://www.w3.org/2000/svg', ...size }, lines([el('title', {}, title), ...content])),
  );
}

export const layerSvg = (layout: Layout, layer: string): string =>
  document(layout, `${layout.name}: ${layer}`, [
    el('path', { d: pathData(layout, layout.copper[layer]), fill: '#b8732e' }),
  ]);

export const compositeSvg = (layout: Layout): string => document(layout, layout.name, composite(layout));
