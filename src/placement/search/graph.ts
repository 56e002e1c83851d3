// A circuit as a graph on the plane. Each edge is two darts, 2e and 2e + 1, one from each end.
import type { Heading } from '../../layout/body.js';
import type { Member } from '../stock.js';

export type Vertex = {
  /** Where it lies on the board's frame: the heading into the board. */
  inward?: Heading;
  /** It lies on the mirror's axis, or is a stub on one side of it, and so has no image. */
  isSingle?: boolean;
} & (
  | { readonly kind: 'corner' | 'link' }
  /** Where a strip crosses the mirror's axis. */
  | { readonly kind: 'middle' }
  | { readonly kind: 'terminal'; readonly port: number }
  | { readonly kind: 'junction'; readonly node: string }
  | { readonly kind: 'part' | 'tip'; readonly member: Member }
);

export interface Edge {
  /** The frame is no copper; a part that is `flush` touches its junction; a `gone` edge has been spliced out. */
  kind: 'frame' | 'flush' | 'trace' | 'gone';
  /** The strip that it is. */
  member?: Member;
  /** It is a side of the frame, with or without copper, and has this heading from its first dart. */
  along?: Heading;
}

export const reverse = (dart: number): number => dart ^ 1;

export class Graph {
  readonly vertices: Vertex[] = [];
  readonly edges: Edge[] = [];
  /** By dart: its vertex, and the port of the part that it leaves. */
  readonly origins: number[] = [];
  readonly ports: (string | undefined)[] = [];
  /** By vertex: the darts that have been embedded, anticlockwise. */
  readonly around: number[][] = [];
  /** A dart that has the outside of the frame on its left. */
  outside = 0;

  addVertex(vertex: Vertex): number {
    this.around.push([]);
    return this.vertices.push(vertex) - 1;
  }

  /** Returns the dart from `from`. It is not embedded yet. */
  addEdge(from: number, to: number, edge: Edge, toPort?: string): number {
    this.origins.push(from, to);
    this.ports.push(undefined, toPort);
    return 2 * (this.edges.push(edge) - 1);
  }

  edge(dart: number): Edge {
    return this.edges[dart >> 1];
  }

  end(dart: number): number {
    return this.origins[reverse(dart)];
  }

  /** The next dart round the face on a dart's left. */
  next(dart: number): number {
    const darts = this.around[this.end(dart)];
    return darts.at(darts.indexOf(reverse(dart)) - 1) as number;
  }

  /** Each face as its darts, and the face on each dart's left. The first is the outside. */
  faces(): { faces: number[][]; faceOf: Int32Array } {
    const faceOf = new Int32Array(this.origins.length).fill(-1);
    const faces: number[][] = [];
    const trace = (first: number): void => {
      if (faceOf[first] >= 0) return;
      const face: number[] = [];
      for (let dart = first; faceOf[dart] < 0; dart = this.next(dart)) {
        faceOf[dart] = faces.length;
        face.push(dart);
      }
      faces.push(face);
    };
    trace(this.outside);
    for (const darts of this.around) darts.forEach(trace);
    return { faces, faceOf };
  }

  /** Embeds a dart in the face on the left of another from the same vertex. */
  insert(dart: number, after: number): void {
    const darts = this.around[this.origins[dart]];
    darts.splice(darts.indexOf(after) + 1, 0, dart);
  }

  /** Puts a dart in another's place at that one's vertex. */
  replace(old: number, dart: number): void {
    const darts = this.around[this.origins[old]];
    this.origins[dart] = this.origins[old];
    if (darts.includes(old)) darts[darts.indexOf(old)] = dart;
  }
}
