// A sized circuit, as a placement takes it.
import type { Body, Strip } from '../layout/body.js';

export interface Foldable extends Strip {
  readonly mitreMm: number;
  /** The straight length that one corner is worth. */
  readonly cornerMm: number;
  /** How much longer an inductor may come out, since it has its value in that length at the width of a feed. */
  readonly stretchMm?: number;
  /** It is a line, whose delay runs on into its junctions. */
  readonly isLine: boolean;
  /** Its length along its centre is given, and takes no allowance for corners or junctions. */
  readonly isExact: boolean;
}

/** One part of the circuit. */
export interface Member {
  readonly element: string;
  /** The node of each of its ports that is joined to anything. */
  readonly nodes: Readonly<Record<string, string>>;
  readonly body: Body;
  readonly strip?: Foldable;
  /** Its body with a trace that passes under it, from port `c` to port `d`. */
  readonly underpass?: Body;
  /** It is a stub that may touch its junction, with no trace between. */
  readonly isFlush: boolean;
  /** It is rigid lines: a trace that joins one is as wide as that, and as short as can be. */
  readonly lines?: { readonly mitreMm: number };
  /** The same for members that may mirror each other. */
  readonly likeness: string;
  /** How far other copper should keep from it. */
  readonly apartMm: number;
}

export interface StockPort {
  readonly node: string;
  /** Of its feed, or of the pad that stands in for one. */
  readonly widthMm: number;
  readonly isPad: boolean;
  readonly mitreMm: number;
  readonly likeness: string;
}

export interface Stock {
  readonly members: readonly Member[];
  readonly ports: readonly StockPort[];
  readonly layer: string;
  /** The width of the traces that only join, and how far other copper should keep from them and from the feeds. */
  readonly jointMm: number;
  readonly jointApartMm: number;
  readonly feedApartMm: number;
  /** The rules' least gap. */
  readonly spacingMm: number;
  /** A chip that carries a trace over another, with the ports of an underpass. */
  link(element: string): Body;
}

/** The shortest leg and the narrowest gap that a placement starts with. */
export const leastMm = ({ spacingMm }: Stock): number => Math.max(0.2, spacingMm + 0.05);
