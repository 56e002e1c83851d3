import { type Box, bounds, boxRing, circle, grow, intersect, type Ring, subtract, toMm, toNm } from './geometry.js';
import type { Layout, Part } from './layout.js';
import { simplePieces } from './simple-pieces.js';
import { isCrossed } from './underpass.js';

/** Room for the mask's registration. */
const CLEARANCE_NM = toNm(0.1);
/** Copper this far from a land stays under mask, however that is registered. */
export const COVERED_MM = 2 * toMm(CLEARANCE_NM);
/** Round a chip's land on a bare face, or its solder would run off along the copper. */
const DAM_NM = toNm(0.2);
/** Of a strip that ends with no connector, and around a post. */
const SOLDER_NM = toNm(0.8);

/** Where the ports are soldered: all of a connector's footprint, or the end of a bare strip. */
function portBoxes({ ports, shapes }: Layout): Box[] {
  const lands = shapes.filter((shape) => shape.element === 'connector').map((shape) => bounds(shape.ring));
  return ports.map(({ from, to }) => {
    const middle = (from.y + to.y) / 2;
    const away = ({ y0, y1 }: Box): number => Math.abs((y0 + y1) / 2 - middle);
    const own = lands.filter(({ x0, x1 }) => x0 <= from.x && from.x <= x1).sort((a, b) => away(a) - away(b));
    const strip = bounds([from, to]);
    const box =
      own.length > 0
        ? bounds(own.slice(0, 2).flatMap(boxRing))
        : { ...strip, x0: from.x - SOLDER_NM, x1: from.x + SOLDER_NM };
    return grow(box, CLEARANCE_NM);
  });
}

/** Where one face of a part has no solder mask. */
export function maskOpenings(layout: Layout, part: Part, isTop: boolean): Ring[] {
  if (layout.pieces)
    return layout.pieces.flatMap((piece) =>
      piece.parts.filter(({ name }) => name === part.name).flatMap((own) => maskOpenings(piece, own, isTop)),
    );
  const face = part.layers.at(isTop ? 0 : -1);
  const whole = [boxRing(part.outline)];
  const chips = (layout.chips ?? []).filter((chip) => chip.layer === face?.name);
  const boxes = chips.flatMap((chip) => chip.lands);
  const lands = boxes.map((land) => boxRing(grow(land, CLEARANCE_NM)));
  if (face?.type === 'copper' && face.mask) {
    const posts = layout.holes.filter(({ kind, from }) => kind === 'post' && from === face.name);
    const soldered = [
      ...(part.name === 'main' ? portBoxes(layout).map(boxRing) : []),
      ...lands,
      ...(isTop && part.name === 'main' ? (layout.pads ?? []) : []).map(({ box }) => boxRing(grow(box, CLEARANCE_NM))),
      ...posts.map(({ at, diameterNm }) => circle(at, (diameterNm + SOLDER_NM) / 2)),
    ];
    return simplePieces(intersect(soldered, whole));
  }
  // A bare face keeps mask under its labels, since board houses clip legend from mask openings.
  const labels = !isTop ? [] : part.name === 'main' ? layout.labels : (part.labels ?? []);
  const patches = labels.map(({ box }) => boxRing(grow(box, toNm(0.35))));
  const crossed = chips.filter((chip) => isCrossed(chip, layout.copper[chip.layer]));
  const covered = [...boxes, ...crossed.map((chip) => bounds(chip.lands.flatMap(boxRing)))];
  const dams = covered.map((box) => boxRing(grow(box, CLEARANCE_NM + DAM_NM)));
  return simplePieces([...subtract(whole, [...patches, ...dams]), ...lands]);
}
