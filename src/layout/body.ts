// What a placement knows of a part: its copper about its own origin, and the ports at which it meets others.
import type { Vertex } from './geometry.js';
import { around, type Sketch, type Span } from './sketch.js';

/** Quarter turns anticlockwise from +x. */
export type Heading = 0 | 1 | 2 | 3;
export const [EAST, NORTH, WEST, SOUTH] = [0, 1, 2, 3] as const;
export const turned = (heading: number, quarters: number): Heading => ((heading + quarters) & 3) as Heading;

/** The middle of an edge of a part's copper, to which any other copper can be joined. */
export interface PartPort {
  readonly at: Vertex;
  /** Out of the part. */
  readonly heading: Heading;
  readonly widthMm: number;
}

export interface Body {
  readonly ports: Readonly<Record<string, PartPort>>;
  /** The room that it takes, with a chip's courtyard. Its ports lie on the edge of that. */
  readonly xMm: Span;
  readonly yMm: Span;
  /** How far other parts should keep from it. */
  readonly apartMm?: number;
  draw(sketch: Sketch): void;
}

/** A part that is a strip, and so may be folded. It runs from port `a`, to port `b` or to its tip. */
export interface Strip {
  readonly widthMm: number;
  readonly lengthMm: number;
  /** What ends a stub, such as its via. Its port `a` meets the strip. */
  readonly tip?: Body;
}

export interface InLine {
  readonly lengthMm: number;
  readonly widthMm: number;
  /** Of the copper at its ends, where that is not `widthMm`. */
  readonly rootMm?: number;
  /** It has no second port: it ends open, or on the ground. */
  readonly isStub?: boolean;
  readonly apartMm?: number;
  draw(sketch: Sketch): void;
}

/** Copper that runs from port `a` at the origin along +x to port `b`, centred on y = 0. */
export const inLineBody = ({ lengthMm, widthMm, rootMm = widthMm, isStub, apartMm, draw }: InLine): Body => ({
  ports: {
    a: { at: [0, 0], heading: WEST, widthMm: rootMm },
    ...(!isStub && { b: { at: [lengthMm, 0], heading: EAST, widthMm: rootMm } }),
  },
  xMm: [0, lengthMm],
  yMm: around(0, widthMm),
  apartMm,
  draw,
});
