// The pieces of a circuit's placement: its members, and the junctions, tips, links and terminals between them.
import { type Body, EAST, type Heading, WEST } from '../layout/body.js';
import { around, type Sketch } from '../layout/sketch.js';
import { misplaced, type Pieces, portOf, type Trace } from './assembly.js';
import { type Abutment, isJoint, isTerminal, type Place, type Placement } from './placement.js';
import { drawCorner } from './render.js';
import { STEPS } from './skeleton.js';
import type { Member, Stock } from './stock.js';

/** A junction's ports, by their headings. */
export const SIDES = ['e', 'n', 'w', 's'] as const;

/** A node with over four arms has several. */
export const junctionName = (node: string, index: number): string => (index ? `<${node}/${index + 1}>` : `<${node}>`);
export const isJunction = (piece: string): boolean => piece.startsWith('<');
export const nodeOf = (junction: string): string => junction.slice(1, -1).split('/')[0];

export const tipName = (element: string): string => `${element}/tip`;
export const linkName = (index: number): string => `JP${index + 1}`;
export const isLink = (piece: string): boolean => /^JP\d+$/.test(piece);
export const terminalIndex = (piece: string): number => Number(piece.split('/')[1]) - 1;

export const JOINT = 'joint';
export const LEAD = 'lead';

/** Where a joint meets rigid lines, if it does. It then has their width, and not that of the other joints. */
export const endOnLines = ({ from, to }: Abutment, isLines: (piece: string) => boolean): Place | undefined =>
  [from, to].find(({ piece }) => isLines(piece));

const pointBody = (heading: Heading, widthMm: number): Body => ({
  ports: { a: { at: [0, 0], heading, widthMm } },
  xMm: [0, 0],
  yMm: around(0, widthMm),
  draw: () => {},
});

/** Two thin traces would otherwise meet in a speck. */
const LEAST_JUNCTION_MM = 0.6;

/**
 * The rectangle that its arms cover between them. Between two arms in line it is only their step, and between two at a
 * right angle its outer corner is cut by the share `mitre` of each side.
 */
function junctionBody({ layer }: Stock, armsMm: readonly number[], mitre: number): Body {
  const [eastMm, northMm, westMm, southMm] = armsMm;
  const spansMm = [Math.max(northMm, southMm), Math.max(eastMm, westMm)];
  const isStep = spansMm.includes(0);
  const isMitred = !isStep && mitre > 0 && armsMm.filter(Boolean).length === 2;
  const leastMm = isStep || isMitred ? 0 : LEAST_JUNCTION_MM;
  const [xMm, yMm] = spansMm.map((mm) => around(0, Math.max(mm, leastMm)));
  const ports: Record<string, Body['ports'][string]> = {};
  armsMm.forEach((widthMm, heading) => {
    const [x, y] = STEPS[heading];
    if (widthMm > 0) ports[SIDES[heading]] = { at: [x * xMm[1], y * yMm[1]], heading: heading as Heading, widthMm };
  });
  const draw = (sketch: Sketch): void => {
    if (!isMitred) sketch.rect(layer, JOINT, xMm, yMm);
    else drawCorner(sketch.at(0, 0, westMm ? 1 : -1, northMm ? 1 : -1), layer, JOINT, spansMm[0], spansMm[1], mitre);
  };
  return { ports, xMm, yMm, draw };
}

export class CircuitPieces implements Pieces {
  /** By junction, the width of the arm on each side. */
  private readonly arms = new Map<string, number[]>();
  /** By junction, the least share of its width that any arm's corners are cut by. */
  private readonly mitres = new Map<string, number>();
  private readonly underpassed = new Set<string>();

  constructor(
    readonly stock: Stock,
    { abutments }: Placement,
    private readonly members: ReadonlyMap<string, Member> = new Map(stock.members.map((own) => [own.element, own])),
  ) {
    const meet = (own: Place, other: Place, abutment: Abutment): void => {
      if (own.port === 'c') this.underpassed.add(own.piece);
      if (!isJunction(own.piece)) return;
      const arms = this.arms.get(own.piece) ?? [0, 0, 0, 0];
      const { widthMm, mitreMm = 0 }: Pick<Trace, 'widthMm' | 'mitreMm'> = abutment.path
        ? this.trace(abutment)
        : this.member(other.piece).body.ports.a;
      this.mitres.set(own.piece, Math.min(mitreMm / widthMm, this.mitres.get(own.piece) ?? 1));
      // Tuning tries widths past their limits, and an arm of none is still an arm.
      arms[SIDES.indexOf(own.port as (typeof SIDES)[number])] = Math.max(widthMm, 1e-6);
      this.arms.set(own.piece, arms);
    };
    for (const abutment of abutments) {
      meet(abutment.from, abutment.to, abutment);
      meet(abutment.to, abutment.from, abutment);
    }
  }

  member(element: string): Member {
    const member = this.members.get(element);
    if (!member) throw misplaced(`the circuit has no ${element}`);
    return member;
  }

  body(piece: string): Body {
    if (isJunction(piece))
      return junctionBody(this.stock, this.arms.get(piece) as number[], this.mitres.get(piece) ?? 0);
    if (isTerminal(piece)) return pointBody(EAST, this.portAt(piece).widthMm);
    if (isLink(piece)) return this.stock.link(piece);
    const [element, tip] = piece.split('/');
    const { body, strip, underpass } = this.member(element);
    if (tip && strip) return strip.tip ?? pointBody(WEST, strip.widthMm);
    return (this.underpassed.has(piece) && underpass) || body;
  }

  trace(abutment: Abutment): Trace {
    const { from, to, path } = abutment;
    const { jointMm, jointApartMm, feedApartMm } = this.stock;
    if (path?.element) {
      const { element, strip, apartMm } = this.member(path.element);
      if (!strip) throw misplaced(`${element} is no strip`);
      return { element, widthMm: strip.widthMm, mitreMm: strip.mitreMm, apartMm };
    }
    if (isJoint(abutment)) {
      const end = endOnLines(abutment, (piece) => this.isLines(piece));
      if (!end) return { element: JOINT, widthMm: jointMm, apartMm: jointApartMm };
      const { body, lines } = this.member(end.piece);
      return { element: JOINT, widthMm: portOf(body, end).widthMm, mitreMm: lines?.mitreMm, apartMm: jointApartMm };
    }
    const { widthMm, mitreMm } = this.portAt(isTerminal(from.piece) ? from.piece : to.piece);
    return { element: LEAD, widthMm, mitreMm, apartMm: feedApartMm };
  }

  isLines(piece: string): boolean {
    return !!this.members.get(piece)?.lines;
  }

  apartMm(piece: string): number {
    return this.members.get(piece.split('/')[0])?.apartMm ?? this.stock.jointApartMm;
  }

  /** How far a line that ends at this place runs on into it, by Hammerstad's reference planes of a tee. */
  runsOnMm({ piece, port }: Place, lineMm: number): number {
    const arms = this.arms.get(piece);
    if (!arms) return 0;
    const side = SIDES.indexOf(port as (typeof SIDES)[number]);
    const [left, ahead, right] = [1, 2, 3].map((quarters) => arms[(side + quarters) % 4]);
    const share = left && right ? (ahead ? 0.5 : 0) : ahead ? 0.8 : 0.5;
    // In a wide patch the current spreads, and adds little delay.
    return (share * Math.min(Math.max(left, right), 3 * lineMm)) / 2;
  }

  private portAt(terminal: string): Stock['ports'][number] {
    const port = this.stock.ports[terminalIndex(terminal)];
    if (!port) throw misplaced(`the circuit has no ${terminal}`);
    return port;
  }
}
