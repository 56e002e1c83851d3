import { DesignError } from '../errors.js';
import type { Vertex } from './geometry.js';
import { anticlockwise, type Box, bounds, type Point, pointNm, toNm } from './geometry.js';
import type { Chip, Hole, Probe, Shape, SupplyPad } from './layout.js';

export type Span = readonly [fromMm: number, toMm: number];
export const around = (centreMm: number, sizeMm: number): Span => [centreMm - sizeMm / 2, centreMm + sizeMm / 2];

export interface Drawn {
  readonly shapes: Shape[];
  readonly holes: Hole[];
  readonly chips: Chip[];
  readonly pads: SupplyPad[];
  readonly probes: Probe[];
}

/** A drawing surface in mm. Parts draw about their own origin, on a moved or mirrored view of one shared drawing. */
export class Sketch {
  constructor(
    readonly drawn: Drawn = { shapes: [], holes: [], chips: [], pads: [], probes: [] },
    private readonly map: (vertex: Vertex) => Vertex = (vertex) => vertex,
  ) {}

  /** A view whose origin is at (x, y). A direction of −1 mirrors that axis. */
  at(x: number, y: number, xDirection = 1, yDirection = 1): Sketch {
    return new Sketch(this.drawn, ([u, v]) => this.map([x + xDirection * u, y + yDirection * v]));
  }

  /** A view with x and y exchanged. */
  turned(): Sketch {
    return new Sketch(this.drawn, ([u, v]) => this.map([v, u]));
  }

  point(vertex: Vertex): Point {
    return pointNm(this.map(vertex));
  }

  box([x0, x1]: Span, [y0, y1]: Span): Box {
    return bounds([this.point([x0, y0]), this.point([x1, y1])]);
  }

  polygon(layer: string, element: string, vertices: readonly Vertex[]): void {
    this.drawn.shapes.push({ layer, element, ring: anticlockwise(vertices.map((vertex) => this.point(vertex))) });
  }

  rect(layer: string, element: string, [x0, x1]: Span, [y0, y1]: Span): void {
    if (!(x1 - x0 > -1e-7 && y1 - y0 > -1e-7)) {
      throw new DesignError(
        `the dimensions leave no room for ${element}; lengthen the cell or remove a pinned dimension`,
      );
    }
    if (x1 - x0 < 1e-7 || y1 - y0 < 1e-7) return;
    this.polygon(layer, element, [
      [x0, y0],
      [x1, y0],
      [x1, y1],
      [x0, y1],
    ]);
  }

  /** A trace along an axis-parallel path, with square corners and flush ends. */
  trace(layer: string, element: string, path: readonly Vertex[], widthMm: number): void {
    path.slice(1).forEach((end, i) => {
      const start = path[i];
      const span = (axis: 0 | 1): Span => {
        const direction = Math.sign(end[axis] - start[axis]);
        if (direction === 0) return around(start[axis], widthMm);
        const from = start[axis] - (i > 0 ? (direction * widthMm) / 2 : 0);
        const to = end[axis] + (i < path.length - 2 ? (direction * widthMm) / 2 : 0);
        return direction > 0 ? [from, to] : [to, from];
      };
      this.rect(layer, element, span(0), span(1));
    });
  }

  hole(kind: Hole['kind'], element: string, at: Vertex, diameterMm: number, from: string, to: string): void {
    this.drawn.holes.push({
      kind,
      element,
      at: this.point(at),
      diameterNm: Math.round(diameterMm * 1e3) * 1e3,
      from,
      to,
    });
  }

  /** A wire from the bridge down to the line, and on into a socket unless that has no depth. */
  post(element: string, at: Vertex, diameterMm: number, socketMm: number, from: string, to: string): void {
    this.hole('post', element, at, diameterMm, from, to);
    if (socketMm > 0) this.drawn.holes.push({ ...(this.drawn.holes.pop() as Hole), socketNm: toNm(socketMm) });
  }

  probe(node: string, layer: string, at: Vertex): void {
    this.drawn.probes.push({ node, layer, at: this.point(at) });
  }
}
