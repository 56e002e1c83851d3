import { DesignError } from '../errors.js';
import type { Vertex } from './geometry.js';
import { anticlockwise, type Box, bounds, type Point, pointNm, toMm, toNm } from './geometry.js';
import type { Chip, Hole, Measure, Probe, Shape, SupplyPad } from './layout.js';

export type Span = readonly [fromMm: number, toMm: number];
export const around = (centreMm: number, sizeMm: number): Span => [centreMm - sizeMm / 2, centreMm + sizeMm / 2];

export interface Drawn {
  readonly shapes: Shape[];
  readonly holes: Hole[];
  readonly chips: Chip[];
  readonly pads: SupplyPad[];
  readonly probes: Probe[];
  readonly measures: Measure[];
}

/** What a measure shows: a dimension, or a formula of several. */
export type Measured = string | Pick<Measure, 'label' | 'dimensions'>;
/** For both ends of a measure, or for each. */
type Ends<T> = T | readonly [T, T];

const both = <T extends string | number>(ends: Ends<T>): readonly [T, T] =>
  typeof ends === 'object' ? ends : [ends, ends];

/** A drawing surface in mm. Parts draw about their own origin, on a moved or mirrored view of one shared drawing. */
export class Sketch {
  constructor(
    readonly drawn: Drawn = { shapes: [], holes: [], chips: [], pads: [], probes: [], measures: [] },
    private readonly map: (vertex: Vertex) => Vertex = (vertex) => vertex,
    private readonly renamed: ReadonlyMap<string, Measured> = new Map(),
  ) {}

  /** A view whose origin is at (x, y). A direction of −1 mirrors that axis. */
  at(x: number, y: number, xDirection = 1, yDirection = 1): Sketch {
    return new Sketch(this.drawn, ([u, v]) => this.map([x + xDirection * u, y + yDirection * v]), this.renamed);
  }

  /** A view with x and y exchanged. */
  turned(): Sketch {
    return new Sketch(this.drawn, ([u, v]) => this.map([v, u]), this.renamed);
  }

  /** A view in which the measures that parts make of themselves show other dimensions. */
  renaming(names: Readonly<Record<string, Measured>>): Sketch {
    return new Sketch(this.drawn, this.map, new Map([...this.renamed, ...Object.entries(names)]));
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

  private record(what: Measured, kind: Measure['kind'], value: number, layers: Ends<string>, places: Vertex[]): void {
    const shown = typeof what === 'string' ? (this.renamed.get(what) ?? what) : what;
    const [from, to] = both(layers).map((layer, k) => ({ layer, at: this.point(places[k]) }));
    const named = typeof shown === 'string' ? { label: shown, dimensions: [shown] } : shown;
    if (value > 0) this.drawn.measures.push({ ...named, kind, value, ends: [from, to] });
  }

  /** Says that a dimension lies between two values of x. A name that the design has no dimension for is never shown. */
  measureX(what: Measured, layers: Ends<string>, [x0, x1]: Span, ys: Ends<number>): void {
    const [y0, y1] = both(ys);
    const kind = this.map([0, 0])[0] === this.map([1, 0])[0] ? 'y' : 'x';
    this.record(what, kind, toMm(toNm(Math.abs(x1 - x0))), layers, [
      [x0, y0],
      [x1, y1],
    ]);
  }

  measureY(what: Measured, layers: Ends<string>, xs: Ends<number>, ys: Span): void {
    this.turned().measureX(what, layers, ys, xs);
  }

  /** The `NAME_length` and `NAME_width` of a strip that runs along +y from `fromMm`, centred on x = 0. */
  measureStrip(name: string, layer: string, widthMm: number, [fromMm, toMm]: Span): void {
    for (const side of around(0, widthMm)) this.measureY(`${name}_length`, layer, side, [fromMm, toMm]);
    this.measureX(`${name}_width`, layer, around(0, widthMm), (fromMm + toMm) / 2);
  }

  measureHole(what: Measured, layer: string, [x, y]: Vertex, diameterMm: number): void {
    const walls = around(x, diameterMm).map((wall): Vertex => [wall, y]);
    this.record(what, 'diameter', diameterMm, layer, walls);
  }

  measureAlong(what: Measured, layer: string, at: Vertex, lengthMm: number): void {
    this.record(what, 'along', toMm(toNm(lengthMm)), layer, [at, at]);
  }

  measureCount(what: Measured, layer: string, at: Vertex, count: number): void {
    this.record(what, 'count', count, layer, [at, at]);
  }
}
