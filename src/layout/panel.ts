// Boards in a frame. Their ports are on the left and the right, so their tabs are above and below.
import { range } from '../math/arrays.js';
import { type Box, boxRing, grow, islands, type Point, type Ring, ringsOf, subtract, toNm } from './geometry.js';
import type { Hole, Label, Layout, Part } from './layout.js';
import { arrange, type Card, heightNm, lengthNm } from './panel-columns.js';
import type { Rules } from './rules.js';
import { coppers } from './stackup.js';

export interface Frame {
  /** The routed slot round each board, and the waste round the slots. */
  readonly gapMm: number;
  readonly frameMm: number;
}

export const TAB = 'tab';
/** JLCPCB asks for 5 mm or more, with five holes. */
const TAB_NM = toNm(5.2);
/** The cheapest boards end here. */
export const CHEAP_SIDE_MM = 100;

function moved(layout: Layout, by: Point): Layout {
  const point = ({ x, y }: Point): Point => ({ x: x + by.x, y: y + by.y });
  const box = ({ x0, x1, y0, y1 }: Box): Box => ({ x0: x0 + by.x, x1: x1 + by.x, y0: y0 + by.y, y1: y1 + by.y });
  const label = (own: Label): Label => ({ ...own, box: box(own.box) });
  return {
    ...layout,
    standIn: undefined,
    measures: undefined,
    parts: layout.parts.map((part) => ({ ...part, outline: box(part.outline), labels: part.labels?.map(label) })),
    shapes: layout.shapes.map((shape) => ({ ...shape, ring: shape.ring.map(point) })),
    copper: Object.fromEntries(
      Object.entries(layout.copper).map(([name, rings]) => [name, rings.map((ring) => ring.map(point))]),
    ),
    holes: layout.holes.map((hole) => ({ ...hole, at: point(hole.at) })),
    pads: layout.pads?.map((pad) => ({ ...pad, box: box(pad.box) })),
    chips: layout.chips?.map((chip) => ({ ...chip, lands: chip.lands.map(box), film: box(chip.film) })),
    ports: layout.ports.map((port) => ({
      ...port,
      from: point(port.from),
      to: point(port.to),
      plane: point(port.plane),
      straightFromNm: port.straightFromNm + by.x,
    })),
    labels: layout.labels.map(label),
    nets: layout.nets.map((net) => ({
      ...net,
      probes: net.probes.map((probe) => ({ ...probe, at: point(probe.at) })),
    })),
  };
}

/** Two tabs in each slot of a column of boxes, which rise. Boxes that touch need none. */
function tabsOf(boxes: readonly Box[], gapNm: number): Box[] {
  const pair = (x0: number, x1: number, y0: number, y1: number): Box[] =>
    [0.25, 0.75].map((share) => {
      const [middle, half] = [Math.round(x0 + share * (x1 - x0)), Math.round(Math.min(TAB_NM / 2, (x1 - x0) / 6))];
      return { x0: middle - half, x1: middle + half, y0, y1 };
    });
  return range(boxes.length + 1).flatMap((k) => {
    const [below, above]: (Box | undefined)[] = [boxes[k - 1], boxes[k]];
    if (below && above && above.y0 - below.y1 <= 2 * gapNm)
      return above.y0 === below.y1
        ? []
        : pair(Math.max(below.x0, above.x0), Math.min(below.x1, above.x1), below.y1, above.y0);
    return [
      ...(below ? pair(below.x0, below.x1, below.y1, below.y1 + gapNm) : []),
      ...(above ? pair(above.x0, above.x1, above.y0 - gapNm, above.y0) : []),
    ];
  });
}

/** A row of holes where a tab meets a board. They lie outside it, so its copper keeps its clearance. */
function bitesOf(tab: Box, boards: readonly Box[], rules: Rules, gapNm: number, [from, to]: readonly string[]): Hole[] {
  const diameterNm = toNm(Math.max(0.5, rules.drill));
  const pitchNm = diameterNm + toNm(Math.max(0.3, rules.holeToHole ?? rules.spacing));
  const [count, offNm] = [
    Math.floor((tab.x1 - tab.x0 - diameterNm) / pitchNm),
    Math.round(diameterNm / 2) + toNm(0.02),
  ];
  const meets = (y: number): boolean =>
    boards.some((box) => (box.y0 === y || box.y1 === y) && box.x0 <= tab.x0 && tab.x1 <= box.x1);
  const wanted = [...(meets(tab.y0) ? [tab.y0 + offNm] : []), ...(meets(tab.y1) ? [tab.y1 - offNm] : [])];
  // A narrow slot holds one row.
  const rows = gapNm - 2 * offNm >= pitchNm ? wanted : [Math.round((tab.y0 + tab.y1) / 2)];
  return rows.flatMap((y) =>
    range(count).map((k): Hole => {
      const x = Math.round((tab.x0 + tab.x1) / 2 + (k - (count - 1) / 2) * pitchNm);
      return { kind: 'alignment', element: TAB, at: { x, y }, diameterNm, from, to };
    }),
  );
}

/**
 * One layout of all the cards, with the stack and process of `like`. Without a frame there must be one card, whose
 * outline is then the whole's. Every part has the main one's size and origin.
 */
export function panelOf(cards: readonly Card[], like: Layout, rules: Rules, frame?: Frame): Layout {
  const [gapNm, frameNm] = [toNm(frame?.gapMm ?? 0), toNm(frame?.frameMm ?? 0)];
  const { outline, columns } = arrange(cards, { gapNm, frameNm, cheapNm: toNm(CHEAP_SIDE_MM) });
  const placed = columns.map(({ cards: column, leftNm: x, bottomNm, share }) => {
    const widthNm = lengthNm(column.flat());
    let y = bottomNm;
    return column.flatMap((card) => {
      y += gapNm;
      return card.map((board) => {
        y += heightNm([board]);
        return {
          board,
          at: moved(board, { x: x + Math.round(share * (widthNm - lengthNm(card))), y: y - heightNm([board]) }),
        };
      });
    });
  });
  const pieces = cards.flat().flatMap((board) => placed.flat().find((own) => own.board === board)?.at ?? []);
  const partsNamed = (name: Part['name'], own: readonly Layout[]): Part[] =>
    own.flatMap(({ parts }) => parts.filter((part) => part.name === name));
  const boxesOf = (name: Part['name']): Box[][] =>
    placed.map((column) =>
      partsNamed(
        name,
        column.map(({ at }) => at),
      ).map((part) => part.outline),
    );
  const tabsFor = (name: Part['name']): Box[] => (frame ? boxesOf(name).flatMap((boxes) => tabsOf(boxes, gapNm)) : []);
  const profileOf = (name: Part['name']): Ring[] => {
    const boxes = boxesOf(name).flat();
    const waste = frame
      ? subtract(
          [boxRing(outline)],
          boxes.map((box) => boxRing(grow(box, gapNm))),
        )
      : [];
    return islands([...waste, ...[...boxes, ...tabsFor(name)].map(boxRing)]).flatMap(ringsOf);
  };
  const span = [like.stackup[0].name, like.stackup[like.stackup.length - 1].name];
  const chips = pieces.flatMap((piece) => piece.chips ?? []);
  return {
    ...like,
    standIn: undefined,
    measures: undefined,
    pieces,
    parts: like.parts.map((part) => ({
      ...part,
      outline,
      profile: profileOf(part.name),
      labels: partsNamed(part.name, pieces).flatMap((own) => own.labels ?? []),
    })),
    shapes: pieces.flatMap((piece) => piece.shapes),
    copper: Object.fromEntries(
      coppers(like.stackup).map(({ name }) => [name, pieces.flatMap((piece) => piece.copper[name] ?? [])]),
    ),
    unused: like.unused.filter((name) => pieces.every((piece) => piece.unused.includes(name))),
    holes: [
      // A board with no bridge starts its alignment holes lower in the stack, and all share one drill file.
      ...pieces.flatMap((piece) =>
        piece.holes.map((hole) => (hole.kind === 'alignment' ? { ...hole, from: span[0] } : hole)),
      ),
      ...tabsFor('main').flatMap((tab) => bitesOf(tab, boxesOf('main').flat(), rules, gapNm, span)),
    ],
    pads: pieces.flatMap((piece) => piece.pads ?? []),
    portCopper: undefined,
    chips: chips.length > 0 ? chips : undefined,
    ports: pieces.flatMap((piece) => piece.ports),
    labels: pieces.flatMap((piece) => piece.labels),
    nets: pieces.flatMap((piece) => piece.nets),
  };
}
