import { type Ring, toMm } from '../../layout/geometry.js';
import { type Content, el, lines, type Markup } from '../../text/markup.js';

export type Corner = readonly [number, number, number];

/** Keeps a line that lies on an outline inside it, whatever the rounding. */
export const GRIP_MM = 2e-4;

/** Where shapes overlap, the higher one holds. */
export const PRIORITY = {
  air: 0,
  layer: 1,
  coat: 2,
  wallCoat: 3,
  ground: 4,
  lumped: 5,
  core: 7,
  barrel: 8,
  walls: 9,
  face: 10,
  rim: 11,
};

export const box = (priority: number, from: Corner, to: Corner): Markup =>
  el(
    'Box',
    { Priority: priority },
    el('P1', { X: from[0], Y: from[1], Z: from[2] }),
    el('P2', { X: to[0], Y: to[1], Z: to[2] }),
  );

/** An outline between two heights, or a flat one where they are the same. */
export const prism = (priority: number, ring: Ring, bottomMm: number, topMm = bottomMm): Markup =>
  el(
    topMm > bottomMm ? 'LinPoly' : 'Polygon',
    {
      Priority: priority,
      NormDir: 2,
      Elevation: bottomMm,
      ...(topMm > bottomMm && { Length: Number((topMm - bottomMm).toFixed(6)) }),
    },
    ring.map(({ x, y }) => el('Vertex', { X1: toMm(x), X2: toMm(y) })),
  );

export const primitives = (content: readonly Content[]): Markup => el('Primitives', {}, lines(content));
