// A circuit's placement at one set of dimensions: its copper with its measures and probes, and the room that it has left.
import { type Component, GROUND, type Netlist } from '../circuit/netlist.js';
import { turned } from '../layout/body.js';
import type { Core, Terminal } from '../layout/core.js';
import { around, type Sketch } from '../layout/sketch.js';
import { minBy, range } from '../math/arrays.js';
import { evaluated } from '../math/linear-program.js';
import { type Assembly, assembled, type Pose, type Route } from './assembly.js';
import { Closing, lengthOf } from './closing.js';
import { type Contact, contactsOf } from './nodes.js';
import { CircuitPieces, isJunction, isLink, LEAD, SIDES } from './pieces.js';
import { isTerminal, type Place, type Placement, terminalName } from './placement.js';
import { Rendering } from './render.js';
import { type Room, Rooms } from './rooms.js';
import type { Stock } from './stock.js';

export const JOINT_WIDTH = 'jointWidth';

/** Tuning may bring two parts this much nearer than they start. */
const NEAREST = 0.5;

/** A shorter leg only keeps two parts from touching, and a drawing would have dozens. */
const LEAST_SHOWN_MM = 0.5;

const roomName = ({ name, leg }: Room): string => (leg ? `${leg} of ${name}` : name);

export class Placed {
  readonly pieces: CircuitPieces;
  readonly assembly: Assembly;
  readonly closing: Closing;
  readonly rendering: Rendering;

  /** `ownerOf` gives the element whose dimensions another has, and `givenMm` the length of a leg or a strip that is not free. */
  constructor(
    private readonly placement: Placement,
    private readonly stock: Stock,
    private readonly ownerOf: (element: string) => string,
    givenMm: (name: string) => number,
  ) {
    this.pieces = new CircuitPieces(stock, placement);
    this.assembly = assembled(placement, this.pieces);
    this.closing = new Closing(this.assembly, ownerOf);
    this.rendering = new Rendering(this.assembly, this.closing.solved(placement.free ?? new Set(), givenMm));
  }

  /** Along its centre. */
  lengthMm(route: Route): number {
    return evaluated(lengthOf(this.assembly, route), this.rendering.lengthsMm);
  }

  /** Two that overlap, or one that reaches into the feeds. Where they are of one net, no check of the files would tell. */
  collision(): string | undefined {
    const rooms = new Rooms(this.assembly, this.pieces);
    const edges = rooms.edgesMm(this.rendering.positions);
    const spanMm = this.spanMm();
    const outside = rooms.all.find((_, k) => edges[4 * k] < -1e-6 || edges[4 * k + 1] > spanMm + 1e-6);
    let found = outside && `${roomName(outside)} reaches into the feeds`;
    rooms.crowded(edges, 0, (a, b, gapMm) => {
      if (gapMm <= 0) found ??= `${roomName(rooms.all[a])} runs into ${roomName(rooms.all[b])}`;
    });
    return found;
  }

  slacks(): Record<string, number> {
    const { assembly, rendering, stock } = this;
    const rooms = new Rooms(assembly, this.pieces);
    const edges = rooms.edgesMm(rendering.positions);
    const leastMm = stock.spacingMm + 0.01;
    const lengthMm = this.spanMm();
    // Beyond a millimetre, no one step can use a room up.
    const roomsMm = rooms.all.map(({ isOutermost }, k) =>
      isOutermost ? 1 : Math.min(1, edges[4 * k] - leastMm, lengthMm - edges[4 * k + 1] - leastMm),
    );
    rooms.crowded(edges, 1, (a, b, gapMm, apartMm) => {
      for (const k of [a, b]) roomsMm[k] = Math.min(roomsMm[k], gapMm - Math.max(leastMm, NEAREST * apartMm));
    });
    return Object.fromEntries([
      ...assembly.skeleton.legs.map((leg) => [`the least ${leg}`, rendering.legMm(leg) - leastMm]),
      ...rooms.all.map((room, k) => [`the room round ${roomName(room)}`, roomsMm[k]]),
    ]);
  }

  private terminalPoses(): Pose[] {
    return this.stock.ports.map((_, k) => this.assembly.poses.get(terminalName(k)) as Pose);
  }

  /** From the terminals on the left to those on the right. */
  private spanMm(): number {
    return Math.max(...this.terminalPoses().map(({ point }) => this.rendering.point(point)[0]));
  }

  /** The sides of a leg, 1 for its left, on which an edge of the copper marks an end; or else both. */
  private markedSides({ abutment, path, headings, widthMm }: Route, leg: number): number[] {
    const isMarked = (place: Place, side: number): boolean => {
      const { ports, xMm, yMm } = (this.assembly.poses.get(place.piece) as Pose).body;
      if (!isJunction(place.piece)) return !isTerminal(place.piece);
      const acrossMm = headings[leg] % 2 ? xMm : yMm;
      return SIDES[turned(headings[leg], side)] in ports || 2 * acrossMm[1] > widthMm;
    };
    const marked = [-1, 1].filter(
      (side) =>
        (leg > 0 ? path.bends[leg - 1] === side : isMarked(abutment.from, side)) ||
        (leg < path.bends.length ? path.bends[leg] === side : isMarked(abutment.to, side)),
    );
    return marked.length > 0 ? marked : [-1, 1];
  }

  private measure(sketch: Sketch, route: Route): void {
    const { rendering } = this;
    const { layer } = this.stock;
    const { element, path, widthMm } = route;
    const measureLeg = (name: string, k: number): void => {
      const [view, lengthMm] = [rendering.along(sketch, route, k), rendering.legMm(path.legs[k])];
      for (const side of this.markedSides(route, k)) view.measureX(name, layer, [0, lengthMm], (side * widthMm) / 2);
    };
    for (const [k, leg] of path.legs.entries()) if (rendering.legMm(leg) >= LEAST_SHOWN_MM) measureLeg(leg, k);
    if (element === LEAD) return;
    const longest = minBy(range(path.legs.length), (k) => -rendering.legMm(path.legs[k]));
    const [view, longestMm] = [rendering.along(sketch, route, longest), rendering.legMm(path.legs[longest])];
    const owner = this.ownerOf(element);
    if (path.element || widthMm === this.stock.jointMm)
      view.measureY(path.element ? `${owner}_width` : JOINT_WIDTH, layer, longestMm / 2, around(0, widthMm));
    if (path.element && path.legs.length === 1) measureLeg(`${owner}_length`, 0);
    else if (path.element) view.measureAlong(`${owner}_length`, layer, [longestMm / 4, 0], this.lengthMm(route));
  }

  /** The same circuit with its links, and with each part on the island of its node that it touches. */
  private linked(netlist: Netlist, contacts: ReadonlyMap<string, Contact[]>): Netlist {
    const on = (owner: string, node: string): string =>
      node === GROUND ? node : (contacts.get(owner)?.find((own) => own.node === node)?.island ?? node);
    const links = [...contacts].flatMap(([name, [a, b]]): Component[] =>
      isLink(name) ? [{ kind: 'R', name, element: name, nodes: [a.island, b.island], value: 0 }] : [],
    );
    const components = netlist.components.map(
      (own) => ({ ...own, nodes: own.nodes.map((node) => on(own.element, node)) }) as unknown as Component,
    );
    const ports = netlist.ports.map((port, k) => ({ ...port, node: on(terminalName(k), port.node) }));
    return { ...netlist, components: [...components, ...links], ports };
  }

  core(netlist: Netlist): Core {
    const { rendering, stock, assembly } = this;
    const contacts = contactsOf(this.placement, stock);
    const lengthMm = this.spanMm();
    const terminals = this.terminalPoses().map(
      ({ point, quarters }): Terminal => ({ side: quarters ? 1 : -1, yMm: rendering.point(point)[1], align: 0 }),
    );
    const draw = (whole: Sketch): void => {
      const sketch = whole.at(-lengthMm / 2, 0);
      rendering.draw(sketch, stock.layer);
      for (const route of assembly.routes) this.measure(sketch, route);
      for (const [owner, own] of contacts)
        for (const { place, island } of isJunction(owner) ? [] : own)
          sketch.probe(island, stock.layer, rendering.at(place));
    };
    return { lengthMm, terminals, netlist: this.linked(netlist, contacts), draw };
  }
}
