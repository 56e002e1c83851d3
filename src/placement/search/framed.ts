// A circuit's graph within the board's frame. With a mirror it is only one half, and the axis is a side of the frame.
import { EAST, type Heading, NORTH, SOUTH, turned, WEST } from '../../layout/body.js';
import { groupBy, range } from '../../math/arrays.js';
import { type Random, shuffled } from '../../math/random.js';
import type { Member, Stock } from '../stock.js';
import { Graph, reverse, type Vertex } from './graph.js';
import { type Mirror, nodesOf } from './mirrors.js';

/** Vertices along a side of the frame, each with the dart of the copper that leads on to the next, if there is any. */
type Run = { readonly vertex: number; readonly dart?: number }[];

class Framer {
  readonly graph = new Graph();
  readonly terminals = new Map<number, number>();
  /** By node: its junction; or on the axis, those that are still free for an arm along it, and for one off it. */
  private readonly junctions = new Map<string, number>();
  private readonly free = new Map<string, { along: number[]; off: number[] }>();
  private readonly axisDarts: number[] = [];

  constructor(
    private readonly stock: Stock,
    private readonly mirror: Mirror | undefined,
    private readonly random: Random,
  ) {}

  private isOnAxis(node: string): boolean {
    return this.mirror?.nodes.get(node) === node;
  }

  /** False where more must lie along the axis than can. */
  addCircuit(): boolean {
    const { stock, mirror } = this;
    const inHalf = (node: string): boolean => !mirror || mirror.half.has(node);
    const central = stock.members.filter((member) => nodesOf(member).every((node) => this.isOnAxis(node)));
    const halved = stock.members.filter((member) => nodesOf(member).some(inHalf));
    const beside = new Set<Member>();
    for (const node of [...(mirror?.nodes.keys() ?? [])].filter((own) => this.isOnAxis(own))) {
      const touching = (members: readonly Member[]): Member[] => members.filter((own) => nodesOf(own).includes(node));
      const stubs = shuffled(touching(central), this.random).filter((member) => nodesOf(member).length === 1);
      const spare =
        2 - (touching(central).length - stubs.length) - stock.ports.filter((own) => own.node === node).length;
      if (spare < 0) return false;
      for (const stub of stubs.slice(spare)) beside.add(stub);
      this.addAxisNode(node, touching(halved).length + stubs.slice(spare).length);
    }
    stock.ports.forEach(({ node }, port) => {
      if (!inHalf(node) && !this.isOnAxis(node)) return;
      const isAlong = this.isOnAxis(node);
      this.terminals.set(port, this.graph.addVertex({ kind: 'terminal', port, isSingle: isAlong }));
      this.join(node, this.terminals.get(port) as number, isAlong);
    });
    for (const member of central) this.addMember(member, member.nodes, true, !beside.has(member));
    for (const member of halved) {
      const isAcross = mirror?.members.get(member) === member;
      const nodes = Object.entries(member.nodes).filter(([, node]) => !isAcross || inHalf(node));
      this.addMember(member, Object.fromEntries(nodes), isAcross, false);
    }
    return true;
  }

  private addAxisNode(node: string, arms: number): void {
    const row = range(Math.max(1, arms)).map(() => this.graph.addVertex({ kind: 'junction', node, isSingle: true }));
    for (let k = 1; k < row.length; k++) this.axisDarts.push(this.graph.addEdge(row[k - 1], row[k], { kind: 'trace' }));
    this.free.set(node, { along: [row[0], row[row.length - 1]], off: shuffled(row, this.random) });
  }

  private junction(node: string, isAlong: boolean): number {
    const free = this.free.get(node);
    if (free) return (isAlong ? free.along : free.off).pop() as number;
    if (!this.junctions.has(node)) this.junctions.set(node, this.graph.addVertex({ kind: 'junction', node }));
    return this.junctions.get(node) as number;
  }

  private join(node: string, vertex: number, isAlong: boolean, member?: Member, port?: string): void {
    const kind = member?.isFlush ? 'flush' : 'trace';
    const edge = { kind, member: member?.strip && member } as const;
    const dart = this.graph.addEdge(this.junction(node, isAlong), vertex, { ...edge }, port);
    if (isAlong) this.axisDarts.push(dart);
  }

  private addMember(member: Member, nodes: Member['nodes'], isSingle: boolean, isAlong: boolean): void {
    const { graph } = this;
    if (!member.strip) {
      const vertex = graph.addVertex({ kind: 'part', member, isSingle });
      for (const [port, node] of Object.entries(nodes)) this.join(node, vertex, isAlong, member, port);
      return;
    }
    const [near, far] = Object.values(nodes);
    const end: Vertex = nodesOf(member).length === 1 ? { kind: 'tip', member, isSingle } : { kind: 'middle', isSingle };
    this.join(near, far === undefined ? graph.addVertex(end) : this.junction(far, isAlong), isAlong, member);
  }

  /** What lies on the axis, in any order that keeps `first` and `last` at its ends. Undefined if there is none. */
  axisRun(first?: number, last?: number): Run | undefined {
    const { graph, random } = this;
    const darts = groupBy(
      this.axisDarts.flatMap((dart) => [dart, reverse(dart)]),
      (dart) => graph.origins[dart],
    );
    const crosses = (vertex: Vertex): boolean =>
      vertex.kind === 'middle' ||
      (vertex.kind === 'part' && nodesOf(vertex.member).length > 1) ||
      vertex.kind === 'junction';
    const left = new Set(
      range(graph.vertices.length).filter(
        (k) => darts.has(k) || (graph.vertices[k].isSingle && crosses(graph.vertices[k])),
      ),
    );
    const walk = (start: number): Run => {
      const run: Run = [];
      for (let vertex: number | undefined = start; vertex !== undefined; ) {
        left.delete(vertex);
        const dart: number | undefined = darts.get(vertex)?.find((own) => left.has(graph.end(own)));
        run.push({ vertex, dart });
        vertex = dart === undefined ? undefined : graph.end(dart);
      }
      return run;
    };
    const head = first === undefined ? [] : walk(first);
    if (last !== undefined && !left.has(last)) return left.size === 0 ? head : undefined;
    const back = last === undefined ? [] : walk(last);
    const tail = back.map(({ vertex }, k) => ({ vertex, dart: k ? reverse(back[k - 1].dart as number) : undefined }));
    const ends = shuffled([...left], random).filter((vertex) => (darts.get(vertex)?.length ?? 0) < 2);
    const middle = ends.flatMap((vertex) => (left.has(vertex) ? walk(vertex) : []));
    // What is left is a loop, which cannot lie along a line.
    return left.size > 0 ? undefined : [...head, ...middle, ...tail.reverse()];
  }

  /** Closes the frame anticlockwise from its lower left corner. Each side starts with its corner. */
  close(sides: readonly Run[]): void {
    const { graph } = this;
    const ring = sides.flatMap((run, side) => run.map((own) => ({ ...own, side: side as Heading })));
    const darts = ring.map(({ vertex, dart, side }, k) => {
      const own = dart ?? graph.addEdge(vertex, ring[(k + 1) % ring.length].vertex, { kind: 'frame' });
      graph.edge(own).along = own % 2 ? turned(side, 2) : side;
      graph.vertices[vertex].inward = turned(side, 1);
      return own;
    });
    for (const [k, { vertex }] of ring.entries())
      graph.around[vertex].push(darts[k], reverse(darts.at(k - 1) as number));
    graph.outside = reverse(darts[0]);
  }
}

/** The ports on the left and on the right: port 1 on the left, and about as many on each side. */
function sidesOf(ports: readonly number[], mirror: Mirror | undefined, random: Random): [number[], number[]] {
  if (mirror?.axis === 1) return [[...ports], []];
  const others = shuffled(ports.slice(1), random);
  const onAxis = others.filter((port) => mirror?.ports[port] === port);
  const mayJoin = others.filter((port) => !onAxis.includes(port));
  const joins = others.length > 2 || (others.length === 2 && random.uniform() < 0.25);
  const beside = onAxis.length > 1 ? onAxis[0] : joins ? mayJoin[0] : undefined;
  return [[0, ...others.filter((port) => port === beside)], others.filter((port) => port !== beside)];
}

/** Only its frame is embedded. Undefined where the mirror's axis cannot hold what must lie on it. */
export function framed(stock: Stock, mirror: Mirror | undefined, random: Random): Graph | undefined {
  const framer = new Framer(stock, mirror, random);
  if (!framer.addCircuit()) return undefined;
  const { graph, terminals } = framer;
  const sides = sidesOf([...terminals.keys()], mirror, random).map((ports) =>
    shuffled(ports, random).map((port) => terminals.get(port) as number),
  );
  const [first, last] = sides.map((own) => own.find((vertex) => graph.vertices[vertex].isSingle));
  const axis = framer.axisRun(first, last);
  if (!axis) return undefined;
  const corner = (): Run => [{ vertex: graph.addVertex({ kind: 'corner' }) }];
  const [left, right] = sides.map((own) =>
    own.flatMap((vertex) => (graph.vertices[vertex].isSingle ? [] : { vertex })),
  );
  const bottom = mirror?.axis === 0 ? axis.slice(0, last === undefined ? undefined : -1) : [];
  const runs: Run[] = [];
  runs[EAST] = [...(first === undefined ? corner() : []), ...bottom];
  runs[NORTH] = [...(last === undefined ? corner() : [{ vertex: last }]), ...(mirror?.axis === 1 ? axis : right)];
  runs[WEST] = corner();
  runs[SOUTH] = [...corner(), ...left];
  framer.close(runs);
  return graph;
}
