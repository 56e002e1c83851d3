// Labelled boards and coupons to as few checked orders as their service takes.

import { checkOrder } from '../checks/panel.js';
import type { OrderIndex } from '../checks/panel-index.js';
import type { Violation } from '../checks/violation.js';
import type { Design } from '../design/design.js';
import { fabFiles, sizeMm } from '../export/fab-files.js';
import type { Order } from '../export/order.js';
import { labelled } from '../layout/board-label.js';
import { toMm } from '../layout/geometry.js';
import type { Layout } from '../layout/layout.js';
import { type Frame, panelOf } from '../layout/panel.js';
import { range } from '../math/arrays.js';
import { customQuote } from './custom-quote.js';
import { describe } from './describe.js';
import { fabOutputs } from './fab-outputs.js';
import type { Output } from './outputs.js';
import { orderOf } from './review.js';
import { verdictOf } from './verdict.js';

export interface Piece {
  readonly label: string;
  readonly design: Design;
}

export interface PanelOrder extends Order {
  /** Empty for the only order, and else its folder with a slash. */
  readonly folder: string;
  readonly labels: readonly string[];
}

/** Where a service states none: a common router bit, and a rail that a shop can clamp. */
const FRAME: Frame = { gapMm: 2, frameMm: 5 };

/** The coupons come first, so that they share an order, and so a lot, with the spec's own design. */
export function panelOrders(name: string, boards: readonly Piece[], coupons: readonly Piece[]): PanelOrder[] {
  const [{ design: first }] = boards;
  const { rules, service } = first.spec;
  const quote = [...boards, ...coupons]
    .map(({ design }) => orderOf({ ...design, spec: { ...design.spec, service } }).quote)
    .find((own) => own);
  const cautions = verdictOf(first, 0).reasons;
  const suspended = first.layout.parts.length > 1;
  const terms = quote ? undefined : service?.order.panel;
  const most = quote || suspended ? Infinity : terms ? (terms.designs ?? Infinity) : 1;
  const frame = { gapMm: terms?.gapMm || FRAME.gapMm, frameMm: Math.max(FRAME.frameMm, terms?.frameMm ?? 0) };
  const longestFirst = coupons.toSorted(
    (a, b) => b.design.layout.parts[0].outline.x1 - a.design.layout.parts[0].outline.x1,
  );
  const layouts = new Map([...boards, ...coupons].map((piece) => [piece, labelled(piece.design.layout, piece.label)]));

  const orderFor = (cards: readonly (readonly Piece[])[]): Omit<PanelOrder, 'folder'> => {
    const pieces = cards.flat();
    const like = (pieces.find((piece) => boards.includes(piece)) ?? coupons[coupons.length - 1]).design.layout;
    const layout = panelOf(
      cards.map((card) => card.map((piece) => layouts.get(piece) as Layout)),
      { ...like, name },
      rules,
      cards.length > 1 ? frame : undefined,
    );
    const labels = pieces.map(({ label }) => label);
    const panel = {
      labels,
      designs: cards.length,
      joined: cards.find((card) => card.length > 1)?.map(({ label }) => label),
    };
    return { layout, rules, service, quote: quote ?? customQuote(layout, service), labels, panel, cautions };
  };
  const ordersOf = (designs: number): Omit<PanelOrder, 'folder'>[] => {
    const isRoomy = boards.length + coupons.length <= designs || suspended;
    const cards = [
      ...(isRoomy ? coupons.map((coupon) => [coupon]) : [longestFirst]),
      ...boards.map((board) => [board]),
    ];
    const orders = range(Math.ceil(cards.length / designs)).map((k) =>
      orderFor(cards.slice(k * designs, (k + 1) * designs)),
    );
    // With no quote for any one piece, only its size can keep a panel from the service.
    return !quote && designs > 1 && orders.some((order) => order.quote) ? ordersOf(designs - 1) : orders;
  };
  const orders = ordersOf(Math.min(most, boards.length + coupons.length));
  return orders.map((order, k) => ({ ...order, folder: orders.length > 1 ? `order-${k + 1}/` : '' }));
}

/** An order's entry in panel.json. `like` is any of its designs. */
function indexOf({ folder, layout, labels, quote, panel }: PanelOrder, like: Design) {
  const described = (own: Layout) => describe({ ...like, layout: own }, (path) => !path.startsWith('cad/'));
  const inFolder = (path?: string): string | undefined => path && folder + path;
  const { stackup, ground, parts, drills, rules, zip, orderSheet, partsList } = described(layout);
  return {
    zip: inFolder(zip),
    orderSheet: inFolder(orderSheet),
    partsList: inFolder(partsList),
    size: sizeMm(layout.parts[0]),
    designs: panel?.designs,
    customQuote: quote,
    stackup: stackup.map((layer) => (layer.type === 'copper' ? { ...layer, gerber: inFolder(layer.gerber) } : layer)),
    ground,
    parts: parts.map((part) => ({ ...part, outline: inFolder(part.outline), zip: inFolder(part.zip) })),
    drills: drills.map((drill) => ({ ...drill, file: inFolder(drill.file) })),
    rules,
    pieces: (layout.pieces ?? []).map((piece, k) => ({
      label: labels[k],
      parts: piece.parts.map(({ name, outline: { x0, x1, y0, y1 } }) => ({
        name,
        from: [toMm(x0), toMm(y0)] as const,
        to: [toMm(x1), toMm(y1)] as const,
      })),
      nets: described(piece).nets,
    })),
  } satisfies OrderIndex & Record<string, unknown>;
}

export interface WrittenOrder {
  readonly index: OrderIndex & {
    readonly zip?: string;
    readonly orderSheet?: string;
    readonly partsList?: string;
    readonly size: readonly number[];
  };
  readonly checks: readonly Violation[];
  /** With zips only if `failedChecks`, which counts those of every order, is 0. */
  outputs(failedChecks: number): Output[];
}

/** The checks read the Gerbers back, so that they judge what a board house would get. */
export function writtenOrder(order: PanelOrder, like: Design): WrittenOrder {
  const artwork = fabFiles(order.layout, order.rules, order.service?.order.names);
  const texts = new Map(artwork.map(({ name, text }) => [`${order.folder}fab/${name}`, text]));
  const index = indexOf(order, like);
  return {
    index,
    checks: checkOrder(index, (path) => texts.get(path) as string),
    outputs: (failedChecks) =>
      fabOutputs(order, artwork, failedChecks).map(([path, content]) => [order.folder + path, content]),
  };
}
