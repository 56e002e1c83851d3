// Lays a graph into its frame, a path at a time, by Demoucron, Malgrange and Pertuiset's method. It crosses an edge only
// where that method finds no face for a path.
import { minBy, range } from '../../math/arrays.js';
import { oneOf, type Random, shuffled } from '../../math/random.js';
import { type Graph, reverse } from './graph.js';

/** Edges that are still to be laid, and hang together through vertices that are too. */
interface Fragment {
  /** Its darts from vertices that have been laid. */
  readonly entries: number[];
  readonly contacts: number[];
  readonly darts: number;
}

/** Where a path goes: the darts after which it starts and ends, and those that it crosses from their left. */
interface Way {
  readonly start: number;
  readonly end: number;
  readonly crossed: readonly number[];
}

type Plane = ReturnType<Graph['faces']>;

/** Of a choice's cost, in edges, so that embeddings differ. */
const NOISE = 6;

class Embedder {
  /** By vertex, its darts that are still to be laid. */
  private readonly waiting: number[][];

  constructor(
    private readonly graph: Graph,
    private readonly random: Random,
  ) {
    this.waiting = graph.vertices.map(() => []);
    for (const dart of shuffled(range(graph.origins.length), random))
      if (graph.edge(dart).along === undefined) this.waiting[graph.origins[dart]].push(dart);
  }

  private isLaid(vertex: number): boolean {
    return this.graph.around[vertex].length > 0;
  }

  private take(dart: number): void {
    for (const own of [dart, reverse(dart)]) {
      const darts = this.waiting[this.graph.origins[own]];
      darts.splice(darts.indexOf(own), 1);
    }
  }

  private fragments(): Fragment[] {
    const { graph } = this;
    const seen = new Uint8Array(graph.origins.length);
    const found: Fragment[] = [];
    this.waiting.forEach((darts, vertex) => {
      for (const first of this.isLaid(vertex) ? darts : []) {
        if (seen[first]) continue;
        const entries: number[] = [];
        let count = 0;
        for (const open = [first]; open.length > 0; ) {
          const dart = open.pop() as number;
          if (seen[dart]) continue;
          seen[dart] = 1;
          count++;
          open.push(reverse(dart));
          if (this.isLaid(graph.origins[dart])) entries.push(dart);
          else open.push(...this.waiting[graph.origins[dart]]);
        }
        found.push({ entries, darts: count, contacts: [...new Set(entries.map((dart) => graph.origins[dart]))] });
      }
    });
    return found;
  }

  /** The darts of a short path through a fragment, from one of its contacts to another. */
  private pathThrough({ entries }: Fragment): number[] {
    const { graph } = this;
    const start = graph.origins[oneOf(entries, this.random)];
    const paths = entries.filter((dart) => graph.origins[dart] === start).map((dart) => [dart]);
    const reached = new Set([start]);
    for (let k = 0; ; k++) {
      const vertex = graph.end(paths[k].at(-1) as number);
      if (reached.has(vertex)) continue;
      if (this.isLaid(vertex)) return paths[k];
      reached.add(vertex);
      paths.push(...this.waiting[vertex].map((dart) => [...paths[k], dart]));
    }
  }

  /** A large fragment that is shut into a face stretches all of it, so it is better laid beside the frame. */
  private crampedCost(fragment: Fragment, face: readonly number[]): number {
    const isOuter = face.some((dart) => this.graph.edge(dart).kind === 'frame');
    return (isOuter ? 0 : fragment.darts / Math.sqrt(face.length)) + NOISE * this.random.uniform();
  }

  /** Across one of some faces, so that it encloses little. */
  private wayWithin(path: readonly number[], fragment: Fragment, faces: readonly number[][]): Way {
    const { graph } = this;
    const [from, to] = [graph.origins[path[0]], graph.end(path.at(-1) as number)];
    const ways = faces.flatMap((face) => {
      const cornersAt = (vertex: number): number[] =>
        range(face.length).filter((k) => graph.origins[face[k]] === vertex);
      const enclosed = (first: number, last: number): number => {
        const darts = first < last ? face.slice(first, last) : [...face.slice(first), ...face.slice(0, last)];
        return darts.length + (darts.some((dart) => graph.edge(dart).kind === 'frame') ? face.length : 0);
      };
      return cornersAt(from).flatMap((start) =>
        cornersAt(to).map((end) => ({
          way: { start: face[start], end: face[end], crossed: [] },
          cost: Math.min(enclosed(start, end), enclosed(end, start)) / 2 + this.crampedCost(fragment, face),
        })),
      );
    });
    return minBy(ways, ({ cost }) => cost).way;
  }

  /** With the fewest crossings. */
  private wayAcross(path: readonly number[], { faces, faceOf }: Plane): Way | undefined {
    const { graph, random } = this;
    const corners = (vertex: number): number[] =>
      shuffled(graph.around[vertex], random).filter((dart) => faceOf[dart] > 0);
    const ends = corners(graph.end(path.at(-1) as number));
    const ways = corners(graph.origins[path[0]]).map((start) => ({
      start,
      face: faceOf[start],
      crossed: [] as number[],
    }));
    const reached = new Set(ways.map(({ face }) => face));
    for (const { start, face, crossed } of ways) {
      const end = ends.find((dart) => faceOf[dart] === face);
      if (end !== undefined) return { start, end, crossed };
      for (const dart of shuffled(faces[face], random)) {
        const [{ kind, along }, beyond] = [graph.edge(dart), faceOf[reverse(dart)]];
        if (kind !== 'trace' || along !== undefined || reached.has(beyond)) continue;
        reached.add(beyond);
        ways.push({ start, face: beyond, crossed: [...crossed, dart] });
      }
    }
    return undefined;
  }

  /** Ends a dart's edge at a link, and returns the dart of the rest. A strip stays whole, on one side of the link. */
  private cut(dart: number, link: number): number {
    const { graph } = this;
    const edge = graph.edge(dart);
    const [near, far] = [dart, reverse(dart)].map((own) =>
      ['tip', 'middle'].includes(graph.vertices[graph.origins[own]].kind),
    );
    const goesOn = far || (!near && this.random.uniform() < 0.5);
    const member = goesOn ? edge.member : undefined;
    const rest = graph.addEdge(link, graph.end(dart), { kind: 'trace', member }, graph.ports[reverse(dart)]);
    if (goesOn) edge.member = undefined;
    graph.replace(reverse(dart), reverse(rest));
    graph.origins[reverse(dart)] = link;
    graph.ports[reverse(dart)] = undefined;
    return rest;
  }

  private lay(path: readonly number[], { start, end, crossed }: Way): void {
    const { graph } = this;
    for (const dart of path) this.take(dart);
    const places = crossed.map(() => oneOf(range(path.length), this.random)).sort((a, b) => a - b);
    graph.insert(path[0], start);
    path.forEach((first, k) => {
      let dart = first;
      for (const other of crossed.filter((_, n) => places[n] === k)) {
        const link = graph.addVertex({ kind: 'link' });
        this.waiting.push([]);
        const [ahead, onward] = [this.cut(other, link), this.cut(dart, link)];
        graph.around[link].push(ahead, reverse(dart), reverse(other), onward);
        dart = onward;
      }
      if (k + 1 < path.length) graph.around[graph.end(dart)].push(reverse(dart), path[k + 1]);
      else graph.insert(reverse(dart), end);
    });
  }

  private hang(fragment: Fragment, { faces, faceOf }: Plane): void {
    const { graph } = this;
    const [dart] = fragment.entries;
    // What hangs beside it since the faces were traced lies in none of them.
    const corners = graph.around[graph.origins[dart]].filter((own) => faceOf[own] > 0);
    const costs = corners.map((own) => this.crampedCost(fragment, faces[faceOf[own]]));
    this.take(dart);
    graph.insert(dart, corners[costs.indexOf(Math.min(...costs))]);
    graph.around[graph.end(dart)].push(reverse(dart));
  }

  run(): boolean {
    for (let fragments = this.fragments(); fragments.length > 0; fragments = this.fragments()) {
      const bridging = shuffled(fragments, this.random).filter(({ contacts }) => contacts.length > 1);
      const plane = this.graph.faces();
      if (bridging.length === 0) {
        for (const fragment of fragments) this.hang(fragment, plane);
        continue;
      }
      const facesAt = (vertex: number): number[] => this.graph.around[vertex].map((dart) => plane.faceOf[dart]);
      const options = bridging.map((fragment) => {
        const [first, ...others] = fragment.contacts.map(facesAt);
        return { fragment, faces: first.filter((face) => face > 0 && others.every((own) => own.includes(face))) };
      });
      const { fragment, faces } = minBy(options, (own) => own.faces.length || Infinity);
      const path = this.pathThrough(fragment);
      const way =
        faces.length > 0
          ? this.wayWithin(
              path,
              fragment,
              faces.map((face) => plane.faces[face]),
            )
          : this.wayAcross(path, plane);
      if (!way) return false;
      this.lay(path, way);
    }
    return true;
  }
}

/** Where a crossing lies beside a chip with room under it, that chip takes the link's place. */
function passUnderChips(graph: Graph, link: number, random: Random): void {
  const darts = graph.around[link];
  const chipAt = (dart: number): boolean => {
    const vertex = graph.vertices[graph.end(dart)];
    const isPlain = vertex.kind === 'part' && !vertex.isSingle && graph.around[graph.end(dart)].length === 2;
    return isPlain && !!vertex.member.underpass && !graph.edge(dart).member;
  };
  const toChip = shuffled(darts, random).find(chipAt);
  const first = darts.indexOf(toChip ?? oneOf(darts, random));
  let beyond = 'b';
  if (toChip !== undefined) {
    const chip = graph.end(toChip);
    const onward = graph.around[chip].find((dart) => dart !== reverse(toChip)) as number;
    beyond = graph.ports[onward] as string;
    graph.replace(toChip, onward);
    graph.edge(toChip).kind = 'gone';
    graph.vertices[link] = graph.vertices[chip];
    graph.around[chip] = [];
  }
  for (const [k, port] of [...(beyond === 'b' ? 'bdac' : 'acbd')].entries()) graph.ports[darts[(first + k) % 4]] = port;
}

/** A junction has four sides, so a busier node becomes several. Sometimes two tees serve better than a cross. */
function splitJunction(graph: Graph, vertex: number, random: Random): void {
  const darts = graph.around[vertex];
  while (darts.length > 4 || (darts.length === 4 && random.uniform() < 0.15)) {
    darts.push(...darts.splice(0, oneOf(range(darts.length), random)));
    const other = graph.addVertex({ ...graph.vertices[vertex] });
    const dart = graph.addEdge(vertex, other, { kind: 'trace' });
    const moved = darts.splice(0, darts.length > 4 && random.uniform() < 0.7 ? 3 : 2, dart);
    for (const own of moved) graph.origins[own] = other;
    graph.around[other].push(reverse(dart), ...moved);
  }
}

/** False where it cannot be done. */
export function embed(graph: Graph, random: Random): boolean {
  if (!new Embedder(graph, random).run()) return false;
  for (const [vertex, { kind }] of [...graph.vertices.entries()]) {
    if (kind === 'link') passUnderChips(graph, vertex, random);
    if (kind === 'junction') splitJunction(graph, vertex, random);
  }
  return true;
}
