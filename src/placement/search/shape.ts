// An embedded graph drawn with right angles, but with no lengths yet: Tamassia's orthogonal representation.
import { type Heading, turned } from '../../layout/body.js';
import { range } from '../../math/arrays.js';
import { oneOf, type Random } from '../../math/random.js';
import { type Bend, LEFT, RIGHT } from '../placement.js';
import { type Graph, reverse } from './graph.js';

export class Shape {
  constructor(
    readonly graph: Graph,
    /** By dart: the darts that hang from it, its own among them, where nothing else holds them. */
    readonly hanging: readonly (readonly number[] | undefined)[],
    /** By dart. */
    readonly headings: Heading[],
    /** By edge, along its first dart. */
    readonly bends: (readonly Bend[])[],
    /** By vertex. */
    readonly mirrored: boolean[],
  ) {}

  copy(): Shape {
    return new Shape(this.graph, this.hanging, [...this.headings], [...this.bends], [...this.mirrored]);
  }

  bendsAlong(dart: number): readonly Bend[] {
    const bends = this.bends[dart >> 1];
    return dart % 2 ? bends.map((bend) => -bend as Bend).reverse() : bends;
  }

  /** Turns a dart where it starts. What hangs from it turns too; else its edge bends to make up for that. */
  swing(dart: number, by: Bend): void {
    const hanging = this.hanging[dart];
    for (const own of hanging ?? [dart]) this.headings[own] = turned(this.headings[own], by);
    if (!hanging) this.makeUp(dart, by);
  }

  /** Bends an edge back to its way, where a dart of it has been turned. */
  private makeUp(dart: number, by: Bend): void {
    const own = this.bends[dart >> 1];
    if (dart % 2) this.bends[dart >> 1] = own.at(-1) === -by ? own.slice(0, -1) : [...own, by];
    else this.bends[dart >> 1] = own[0] === by ? own.slice(1) : [-by as Bend, ...own];
  }

  /** Turns some vertices as one, so that only the edges that leave them bend. */
  rotateAll(vertices: ReadonlySet<number>, by: Bend): void {
    for (const vertex of vertices)
      for (const dart of this.graph.around[vertex]) {
        this.headings[dart] = turned(this.headings[dart], by);
        if (!vertices.has(this.graph.end(dart))) this.makeUp(dart, by);
      }
  }

  rotate(vertex: number, by: Bend): void {
    for (const dart of this.graph.around[vertex]) this.swing(dart, by);
  }

  /** Moves a junction's arm to the next side, if that is free or either of the two only hangs. It undoes itself with −`by`. */
  shift(dart: number, by: Bend): boolean {
    const side = turned(this.headings[dart], by);
    const other = this.graph.around[this.graph.origins[dart]].find((own) => this.headings[own] === side);
    if (other !== undefined && !this.hanging[other] && !this.hanging[dart]) return false;
    this.swing(dart, by);
    if (other !== undefined) this.swing(other, -by as Bend);
    return true;
  }
}

/** By Tarjan's low points, from the frame. */
function hangingDarts(graph: Graph): (number[] | undefined)[] {
  const hanging = new Array<number[] | undefined>(graph.origins.length).fill(undefined);
  const depths = new Int32Array(graph.vertices.length);
  const met: number[] = [];
  const visit = (vertex: number, by: number, depth: number): number => {
    depths[vertex] = depth;
    let low = depth;
    for (const dart of graph.around[vertex]) {
      const from = met.push(dart) - 1;
      if (dart === reverse(by)) continue;
      const isNew = depths[graph.end(dart)] === 0;
      const own = isNew ? visit(graph.end(dart), dart, depth + 1) : depths[graph.end(dart)];
      if (isNew && own > depth) hanging[dart] = met.slice(from);
      low = Math.min(low, own);
    }
    return low;
  };
  visit(graph.origins[graph.outside], -2, 1);
  return hanging;
}

/** The headings of a vertex's darts, in their order round it. Undefined where a part's ports come in another. */
function headingsAt(
  graph: Graph,
  vertex: number,
  random: Random,
): { headings: Heading[]; mirrored: boolean } | undefined {
  const [own, darts] = [graph.vertices[vertex], graph.around[vertex]];
  const fixed = (dart: number): Heading => {
    const { along } = graph.edge(dart);
    return along === undefined ? (own.inward as Heading) : turned(along, 2 * (dart % 2));
  };
  if (own.inward !== undefined) return { headings: darts.map(fixed), mirrored: false };
  const first = oneOf(range(4), random);
  if (own.kind !== 'part')
    return { headings: darts.map((_, k) => turned(first, darts.length === 2 ? 2 * k : k)), mirrored: false };
  const { body, underpass } = own.member;
  const { ports } = darts.length === 4 && underpass ? underpass : body;
  for (const sign of [1, -1]) {
    const headings = darts.map((dart) => turned(first, sign * ports[graph.ports[dart] as string].heading));
    const angles = headings.map((heading) => turned(heading, -headings[0]));
    if (angles.every((angle, k) => k === 0 || angle > angles[k - 1])) return { headings, mirrored: sign < 0 };
  }
  return undefined;
}

/** Some shape of an embedded graph, with more bends than it needs. Every face of a shape turns once round. */
export function anyShape(graph: Graph, random: Random): Shape | undefined {
  const headings = new Array<Heading>(graph.origins.length).fill(0);
  const mirrored: boolean[] = [];
  for (const [vertex, darts] of graph.around.entries()) {
    const found = headingsAt(graph, vertex, random);
    if (!found) return undefined;
    for (const [k, dart] of darts.entries()) headings[dart] = found.headings[k];
    mirrored.push(found.mirrored);
  }
  const turns = graph.edges.map(({ kind }, edge) => {
    if (kind === 'flush') headings[2 * edge + 1] = turned(headings[2 * edge], 2);
    return kind === 'gone' ? 0 : turned(headings[2 * edge + 1] + 3, -headings[2 * edge]) - 1;
  });
  const sign = (dart: number): number => (dart % 2 ? -1 : 1);
  const { faces, faceOf } = graph.faces();
  // Each face passes its excess on through the dart by which it was reached.
  const reachedBy = new Map<number, number>([[1, -1]]);
  for (const [face] of reachedBy)
    for (const dart of faces[face])
      if (graph.edge(dart).along === undefined && !reachedBy.has(faceOf[reverse(dart)]))
        reachedBy.set(faceOf[reverse(dart)], reverse(dart));
  for (const [face, by] of [...reachedBy].slice(1).reverse()) {
    let excess = -4;
    for (const dart of faces[face])
      excess += sign(dart) * turns[dart >> 1] + 2 - (turned(headings[reverse(dart)], -headings[graph.next(dart)]) || 4);
    turns[by >> 1] -= sign(by) * excess;
  }
  const bends = turns.map((turn) => range(Math.abs(turn)).map((): Bend => (turn > 0 ? LEFT : RIGHT)));
  return new Shape(graph, hangingDarts(graph), headings, bends, mirrored);
}
