import { DesignError } from '../errors.js';
import { minBy, range } from '../math/arrays.js';
import { type Box, bounds, grow, overlaps, toNm } from './geometry.js';
import type { Label, Layout, Part, SupplyPad } from './layout.js';

const SIZE_NM = { x: toNm(2.4), y: toNm(1.4) };
/** Its patch of mask, and room for that patch's registration. */
const CLEAR_NM = toNm(0.5);
const STEP_NM = toNm(0.25);
/** Copper that carries no signal. */
const GROUNDED = ['connector', 'stitch', 'mark'];

const apartNm = (a: Box, b: Box): number =>
  Math.hypot(Math.max(0, a.x0 - b.x1, b.x0 - a.x1), Math.max(0, a.y0 - b.y1, b.y0 - a.y1));

/** Those of some places that are clear of a part's copper, holes and labels. */
function freeAmong(layout: Layout, part: Part, places: readonly Box[]): Box[] {
  const boxes = layout.shapes.map(({ layer, ring }) => ({ layer, box: bounds(ring) }));
  const taken = [
    ...boxes.filter(({ layer }) => layer === part.layers[0].name).map(({ box }) => box),
    // A screw's head is twice as wide as its hole.
    ...layout.holes.map(({ at, diameterNm, kind }) =>
      grow(bounds([at]), diameterNm * (kind === 'alignment' && layout.parts.length > 1 ? 0.7 : 0.5)),
    ),
    // Ink under a spacer would lift it.
    ...(part.name === 'main'
      ? [...layout.labels.map(({ box }) => box), ...layout.parts.slice(1).map((own) => own.outline)]
      : []),
  ];
  return places.filter((box) => !taken.some((other) => overlaps(grow(box, CLEAR_NM), other)));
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
  const places = freeAmong(layout, part, alongEdges);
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
/** In steps, to each side of a pad. */
const REACH = 48;

/** A supply's name, in the free place that is nearest to its pad. */
function padLabel(layout: Layout, { name, box: pad }: SupplyPad): Label {
  const [main] = layout.parts;
  const text =
    name
      .toUpperCase()
      .replace(/[^A-Z\d+.-]/g, '')
      .slice(0, MOST_CHARACTERS) || 'DC';
  const lengthNm = Math.round((SIZE_NM.x * (6 * text.length - 2)) / 10);
  const inner = grow(main.outline, -CLEAR_NM);
  const steps = range(2 * REACH + 1).map((k) => (k - REACH) * STEP_NM);
  const near = steps
    .flatMap((dx) =>
      steps.map((dy): Box => {
        const x0 = Math.round((pad.x0 + pad.x1 - lengthNm) / 2) + dx;
        const y0 = Math.round((pad.y0 + pad.y1 - SIZE_NM.y) / 2) + dy;
        return { x0, x1: x0 + lengthNm, y0, y1: y0 + SIZE_NM.y };
      }),
    )
    .filter(({ x0, x1, y0, y1 }) => x0 >= inner.x0 && x1 <= inner.x1 && y0 >= inner.y0 && y1 <= inner.y1);
  const places = freeAmong(layout, main, near);
  if (places.length === 0)
    throw new DesignError(`the board has no room for the label of ${name}'s pad. Enlarge board.outline.`);
  const offLineNm = (box: Box): number => Math.abs(box.y0 + box.y1 - pad.y0 - pad.y1) / 20;
  return { text, box: minBy(places, (box) => apartNm(box, pad) + offLineNm(box)) };
}

export function withPadLabels(layout: Layout): Layout {
  const labels = [...layout.labels];
  for (const pad of layout.pads ?? []) labels.push(padLabel({ ...layout, labels }, pad));
  return { ...layout, labels };
}
