// Small changes to a shape, and what its bends and crossings cost.
import { range, sum } from '../../math/arrays.js';
import { oneOf, type Random } from '../../math/random.js';
import { type Bend, LEFT, RIGHT } from '../placement.js';
import type { Graph } from './graph.js';
import type { Shape } from './shape.js';

/** Against a millimetre of the board's length or width. */
const PRICES = { joint: 1, lead: 2, line: 2.5, exact: 40, corner: 1.5, elbow: 0.4, link: 14, underpass: 4 };

const isLead = ({ vertices, origins }: Graph, edge: number): boolean =>
  vertices[origins[2 * edge]].kind === 'terminal' || vertices[origins[2 * edge + 1]].kind === 'terminal';

function bendPrice(graph: Graph, edge: number): number {
  const { member } = graph.edges[edge];
  if (member?.strip) return member.strip.isExact ? PRICES.exact : PRICES.line;
  return isLead(graph, edge) ? PRICES.lead : PRICES.joint;
}

export const crossingsCost = ({ vertices, around }: Graph): number =>
  sum(
    vertices.map((vertex, k) =>
      vertex.kind === 'link'
        ? PRICES.link
        : vertex.kind === 'part' && vertex.member.underpass && around[k].length === 4
          ? PRICES.underpass
          : 0,
    ),
  );

/** A signal is easier to follow where it runs straight through a junction. */
function turnCost({ graph, hanging, headings }: Shape, vertex: number): number {
  const darts = graph.around[vertex];
  if (graph.vertices[vertex].kind !== 'junction') return 0;
  const through = darts.length === 2 ? darts : darts.filter((dart) => !hanging[dart]);
  const isTurning = through.length === 2 && (headings[through[0]] + headings[through[1]]) % 2 === 1;
  return isTurning ? (darts.length === 2 ? PRICES.corner : PRICES.elbow) : 0;
}

export const bendsCost = (shape: Shape): number =>
  sum(shape.bends.map((bends, edge) => bends.length && bends.length * bendPrice(shape.graph, edge))) +
  sum(shape.graph.vertices.map((_, vertex) => turnCost(shape, vertex)));

/** Those that are not held by the frame, or by the junction that they touch. */
const looseVertices = (graph: Graph): number[] =>
  range(graph.vertices.length).filter((vertex) => {
    const darts = graph.around[vertex];
    const isHeld = darts.length === 0 || (darts.length === 1 && graph.edge(darts[0]).kind === 'flush');
    return graph.vertices[vertex].inward === undefined && !isHeld;
  });

const eitherWay = (random: Random): Bend => (random.uniform() < 0.5 ? LEFT : RIGHT);

/** Turns a vertex, or one arm of a junction. Returns what undoes that. */
function turn(shape: Shape, vertex: number, random: Random): () => void {
  const by = eitherWay(random);
  const dart = oneOf(shape.graph.around[vertex], random);
  if (shape.graph.vertices[vertex].kind === 'junction' && random.uniform() < 0.6 && shape.shift(dart, by))
    return () => shape.shift(dart, -by as Bend);
  shape.rotate(vertex, by);
  return () => shape.rotate(vertex, -by as Bend);
}

/** The vertices that straight edges join to one, with some gaps, and all that hangs from them. */
function clusterAt({ graph, bends, hanging }: Shape, first: number, random: Random): Set<number> {
  const cluster = new Set([first]);
  const cohesion = random.uniform() ** 0.3;
  for (const vertex of cluster)
    for (const dart of graph.around[vertex]) {
      const joins = hanging[dart] || (bends[dart >> 1].length === 0 && random.uniform() < cohesion);
      if (joins && graph.vertices[graph.end(dart)].inward === undefined) cluster.add(graph.end(dart));
    }
  return cluster;
}

const STEPS_PER_VERTEX = 140;
/** Single vertices cannot unwind a block that lies turned against its neighbours. */
const CLUSTER_SHARE = 0.04;

/** Takes out what bends it can, by annealing. A long strip bends readily, since it often must. */
export function straighten(shape: Shape, random: Random): void {
  const { graph } = shape;
  const prices = graph.edges.map(({ member }, edge) => {
    const strip = member?.strip;
    const price =
      strip && !strip.isExact ? Math.min(3, (6 * strip.widthMm + 2) / strip.lengthMm) : bendPrice(graph, edge);
    return Math.min(4, price) * (0.6 + 0.8 * random.uniform());
  });
  const costAt = (vertex: number): number => {
    let cost = turnCost(shape, vertex);
    for (const dart of graph.around[vertex]) cost += prices[dart >> 1] * shape.bends[dart >> 1].length;
    return cost;
  };
  const loose = looseVertices(graph);
  const steps = STEPS_PER_VERTEX * loose.length;
  for (let step = 0; step < steps; step++) {
    const vertex = oneOf(loose, random);
    const allowed = -0.9 * (1 - step / steps) ** 1.5 * Math.log(random.uniform());
    if (random.uniform() < CLUSTER_SHARE) {
      const [cluster, by] = [clusterAt(shape, vertex, random), eitherWay(random)];
      const rimCost = (): number => sum([...cluster].map(costAt));
      const before = rimCost();
      shape.rotateAll(cluster, by);
      if (rimCost() - before > allowed) shape.rotateAll(cluster, -by as Bend);
    } else {
      const before = costAt(vertex);
      const undo = turn(shape, vertex, random);
      if (costAt(vertex) - before > allowed) undo();
    }
  }
}

/** Runs of bends that turn a trace by nothing in all: a jog, a bump and a double fold. */
const FOLDS: readonly (readonly Bend[])[] = [
  [LEFT, RIGHT],
  [LEFT, RIGHT, RIGHT, LEFT],
  [LEFT, LEFT, RIGHT, RIGHT],
];
/** Of one trace, or of half of one that crosses the mirror's axis. */
const MOST_BENDS = 12;

function fold(shape: Shape, edge: number, random: Random): void {
  const bends = shape.bends[edge];
  const sign = eitherWay(random);
  const run = oneOf(FOLDS, random).map((bend) => (sign * bend) as Bend);
  const folded = bends.toSpliced(oneOf(range(bends.length + 1), random), 0, ...run);
  if (folded.length <= MOST_BENDS) shape.bends[edge] = folded;
}

function unfold(shape: Shape, edge: number, random: Random): boolean {
  const bends = shape.bends[edge];
  const jogs = range(bends.length - 1).filter((k) => bends[k] !== bends[k + 1]);
  if (jogs.length > 0) shape.bends[edge] = bends.toSpliced(oneOf(jogs, random), 2);
  return jogs.length > 0;
}

/** Unfolds one of some edges. Returns whether it then folded it anew. */
function refold(shape: Shape, edges: readonly number[], random: Random): boolean {
  const edge = oneOf(edges, random);
  if (unfold(shape, edge, random) && random.uniform() < 0.5) unfold(shape, edge, random);
  if (random.uniform() < 0.6) return false;
  fold(shape, edge, random);
  return true;
}

/** Turns or flips a few vertices in a row. */
function wander(shape: Shape, first: number, loose: readonly number[], random: Random): void {
  const { graph } = shape;
  for (let vertex = first, moved = new Set<number>(); vertex !== undefined; ) {
    moved.add(vertex);
    const darts = graph.around[vertex];
    const isReversible = darts.every((dart) => (shape.headings[dart] + shape.headings[darts[0]]) % 2 === 0);
    if (graph.vertices[vertex].kind === 'part' && isReversible && random.uniform() < 0.15)
      shape.mirrored[vertex] = !shape.mirrored[vertex];
    else turn(shape, vertex, random);
    if (random.uniform() < 0.5) return;
    const next = darts.map((dart) => graph.end(dart)).filter((own) => loose.includes(own) && !moved.has(own));
    vertex = oneOf(next, random);
  }
}

/** A copy with a trace folded or unfolded, or some vertices turned, or both. */
export function changed(given: Shape, random: Random): Shape {
  const shape = given.copy();
  const { graph } = shape;
  const loose = looseVertices(graph);
  const traces = range(graph.edges.length).filter(
    (edge) => graph.edges[edge].kind === 'trace' && graph.edges[edge].along === undefined,
  );
  const strips = traces.filter((edge) => graph.edges[edge].member);
  const leads = traces.filter((edge) => isLead(graph, edge));
  const bent = traces.filter((edge) => shape.bends[edge].length > 1);
  const draw = random.uniform();
  if (draw < 0.15 && bent.length > 0) {
    if (!refold(shape, bent, random)) return shape;
  } else if (loose.length === 0 || draw < (strips.length > 0 ? 0.35 : 0.18)) {
    const kinds = [strips, strips, leads, traces].filter((own) => own.length > 0);
    if (kinds.length > 0) fold(shape, oneOf(oneOf(kinds, random), random), random);
    if (loose.length === 0 || random.uniform() < 0.7) return shape;
  }
  const vertex = oneOf(loose, random);
  if (vertex !== undefined && random.uniform() < 0.3)
    shape.rotateAll(clusterAt(shape, vertex, random), eitherWay(random));
  else wander(shape, vertex, loose, random);
  return shape;
}
