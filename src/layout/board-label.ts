import { DesignError } from '../errors.js';
import { minBy, range } from '../math/arrays.js';
import { type Box, bounds, boxRing, grow, overlaps, toNm } from './geometry.js';
import type { Chip, Label, Layout, Part, SupplyPad } from './layout.js';

const SIZE_NM = { x: toNm(2.4), y: toNm(1.4) };
/** Its patch of mask, and room for that patch's registration. */
const CLEAR_NM = toNm(0.5);
const STEP_NM = toNm(0.25);
/** Copper that carries no signal. */
const GROUNDED = ['connector', 'stitch', 'mark'];

const apartNm = (a: Box, b: Box): number =>
  Math.hypot(Math.max(0, a.x0 - b.x1, b.x0 - a.x1), Math.max(0, a.y0 - b.y1, b.y0 - a.y1));

/** Whether a place, which lies `within` a box, is clear of a part's copper, holes and labels. */
function freeOn(layout: Layout, part: Part, within = part.outline): (place: Box) => boolean {
  const boxes = layout.shapes.map(({ layer, ring }) => ({ layer, box: bounds(ring) }));
  const taken = [
    ...boxes.filter(({ layer }) => layer === part.layers[0].name).map(({ box }) => box),
    // A screw's head is twice as wide as its hole.
    ...layout.holes.map(({ at, diameterNm, kind }) =>
      grow(bounds([at]), diameterNm * (kind === 'alignment' && layout.parts.length > 1 ? 0.7 : 0.5)),
    ),
    // Ink under a spacer would lift it.
    ...(part.name === 'main'
      ? [
          ...layout.labels.map(({ box, element }) =>
            element ? { ...box, x0: box.x0 - CLEAR_NM, x1: box.x1 + CLEAR_NM } : box,
          ),
          ...layout.parts.slice(1).map((own) => own.outline),
        ]
      : []),
  ].filter((box) => overlaps(box, grow(within, CLEAR_NM)));
  return (place) => {
    const wider = grow(place, CLEAR_NM);
    return !taken.some((other) => overlaps(wider, other));
  };
}

/** The free place along a part's long edges that is furthest from the circuit. */
function labelOn(layout: Layout, part: Part, text: string): Label {
  const circuit = layout.shapes.filter(({ element }) => !GROUNDED.includes(element)).map(({ ring }) => bounds(ring));
  const inner = grow(part.outline, -CLEAR_NM);
  const alongEdges = range(Math.floor((inner.x1 - inner.x0 - SIZE_NM.x) / STEP_NM) + 1).flatMap((i) =>
    range(10).flatMap((j) =>
      [inner.y0 + j * STEP_NM, inner.y1 - SIZE_NM.y - j * STEP_NM].map((y0): Box => {
        const x0 = inner.x0 + i * STEP_NM;
        return { x0, x1: x0 + SIZE_NM.x, y0, y1: y0 + SIZE_NM.y };
      }),
    ),
  );
  const places = alongEdges.filter(freeOn(layout, part));
  if (places.length === 0)
    throw new DesignError(`the ${part.name} part of ${text} has no room for its label. Enlarge board.outline.`);
  const scored = places.map((box) => ({
    box,
    nm: circuit.reduce((least, own) => Math.min(least, apartNm(box, own)), Infinity),
  }));
  return { text, box: minBy(scored, ({ nm }) => -nm).box };
}

/** The same copper, with two characters in the legend of the board and of its bridge. */
export const labelled = (layout: Layout, text: string): Layout => ({
  ...layout,
  labels: [...layout.labels, labelOn(layout, layout.parts[0], text)],
  parts: layout.parts.map((part) =>
    part.name === 'bridge' ? { ...part, labels: [labelOn(layout, part, text)] } : part,
  ),
});

const MOST_CHARACTERS = 6;
/** In steps, to each side. */
const REACH = { pad: 48, chip: 20 };
/** The least that board houses print. */
const DESIGNATOR_NM = toNm(1);

const lettered = (name: string): string => name.toUpperCase().replace(/[^A-Z\d+.-]/g, '');

/** The free place for a text that is nearest to a box, and most in line with it. It must be no nearer to any of its `rivals`. */
function placeNear(
  layout: Layout,
  near: Box,
  text: string,
  heightNm: number,
  reach: number,
  rivals: readonly Box[] = [],
): Box | undefined {
  const [main] = layout.parts;
  const lengthNm = Math.round((heightNm * SIZE_NM.x * (6 * text.length - 2)) / (10 * SIZE_NM.y));
  const inner = grow(main.outline, -CLEAR_NM);
  const isFree = freeOn(layout, main, grow(near, reach * STEP_NM + Math.max(lengthNm, heightNm)));
  let best: Box | undefined;
  let leastNm = Infinity;
  for (let across = -reach; across <= reach; across++)
    for (let up = -reach; up <= reach; up++) {
      const x0 = Math.round((near.x0 + near.x1 - lengthNm) / 2) + across * STEP_NM;
      const y0 = Math.round((near.y0 + near.y1 - heightNm) / 2) + up * STEP_NM;
      const box = { x0, x1: x0 + lengthNm, y0, y1: y0 + heightNm };
      const offNm = apartNm(box, near) + (Math.abs(up) + Math.abs(across) / 2) * (STEP_NM / 10);
      if (offNm >= leastNm || x0 < inner.x0 || box.x1 > inner.x1 || y0 < inner.y0 || box.y1 > inner.y1 || !isFree(box))
        continue;
      if (rivals.some((other) => apartNm(box, other) < apartNm(box, near))) continue;
      best = box;
      leastNm = offNm;
    }
  return best;
}

function padLabel(layout: Layout, { name, box: pad }: SupplyPad): Label {
  const text = lettered(name).slice(0, MOST_CHARACTERS) || 'DC';
  const box = placeNear(layout, pad, text, SIZE_NM.y, REACH.pad);
  if (!box) throw new DesignError(`the board has no room for the label of ${name}'s pad. Enlarge board.outline.`);
  return { text, box };
}

/** None where the name would have to be cut, or has no room that is nearest to its own chip: the drawing then gives it. */
function designator(layout: Layout, { element, lands }: Chip): Label[] {
  const text = lettered(element.replaceAll('_', '-'));
  const isWhole = text.length === element.length && text.length <= MOST_CHARACTERS;
  const others = (layout.chips ?? []).flatMap((own) =>
    own.element === element ? [] : bounds(own.lands.flatMap(boxRing)),
  );
  const box = isWhole && placeNear(layout, bounds(lands.flatMap(boxRing)), text, DESIGNATOR_NM, REACH.chip, others);
  return box ? [{ text, box, element }] : [];
}

/** With the names of its supplies and chips in the legend. */
export function withPartLabels(layout: Layout): Layout {
  const labels = [...layout.labels];
  for (const pad of layout.pads ?? []) labels.push(padLabel({ ...layout, labels }, pad));
  for (const chip of layout.chips ?? []) labels.push(...designator({ ...layout, labels }, chip));
  return { ...layout, labels };
}
