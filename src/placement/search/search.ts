// Finds a placement for any connected circuit: some embeddings, each straightened, and then small changes to the best.
// Its effort is counted in trials and not in seconds, so the same circuit gives the same board on every machine.
import type { Room } from '../../layout/core.js';
import { clamp, minBy } from '../../math/arrays.js';
import { oneOf, type Random, seeded } from '../../math/random.js';
import { CircuitPieces } from '../pieces.js';
import { mostLegs } from '../placement.js';
import type { Member, Stock } from '../stock.js';
import { embed } from './embed.js';
import { placementOfShape } from './emit.js';
import { framed } from './framed.js';
import type { Graph } from './graph.js';
import { lengthsFor, type Wishes } from './lengths.js';
import { type Mirror, mirrorsOf } from './mirrors.js';
import { bendsCost, changed, crossingsCost, straighten } from './moves.js';
import { type Best, type Found, settled } from './settle.js';
import { anyShape, type Shape } from './shape.js';

interface Trial extends Best {
  readonly shape: Shape;
}

/** A symmetric board keeps its balance when it is made, so it may cost this much more. */
const SYMMETRY_WORTH = 1.5;
const weighed = ({ cost, mirror }: Best): number => cost / (mirror ? SYMMETRY_WORTH : 1);

/** A crossing couples its two paths, and at this wavelength costs twice what its room does. */
const COUPLES_MM = 400;
/** For each trial; and the mean cost of the bends that a change may add. */
const MOST_DRAWS = 12;
const BENDS_RISKED = 3;

class Search {
  private readonly random: Random;
  private readonly members: ReadonlyMap<string, Member>;

  constructor(
    private readonly stock: Stock,
    private readonly wishes: Wishes,
    seed: number,
  ) {
    this.random = seeded(seed);
    this.members = new Map(stock.members.map((member) => [member.element, member]));
  }

  private trial(shape: Shape, mirror: Mirror | undefined, room: Room, mostCost = Infinity): Trial | undefined {
    const fixed =
      (mirror ? 2 : 1) * (bendsCost(shape) + crossingsCost(shape.graph) * (1 + COUPLES_MM / this.wishes.waveMm));
    const sketched = placementOfShape(shape, mirror);
    if (sketched.gridLengths.size > mostLegs(this.stock.members.length)) return undefined;
    const pieces = new CircuitPieces(this.stock, sketched.placement, this.members);
    const lengths = lengthsFor(sketched, pieces, this.wishes, room, mostCost - fixed);
    return lengths && { ...sketched, shape, lengths, room, mirror, cost: fixed + lengths.cost };
  }

  /** From those of many embeddings that cross least. */
  starts(mirror: Mirror | undefined, count: number): Trial[] {
    const { random, stock, wishes } = this;
    const shapes: { shape: Shape; crossings: number }[] = [];
    const clean = (): number => shapes.filter(({ crossings }) => crossings === 0).length;
    for (let tries = 0; tries < (shapes.length > 0 ? 6 : 20) * count && clean() < count; tries++) {
      const graph: Graph | undefined = framed(stock, mirror, random);
      const shape = graph && embed(graph, random) && anyShape(graph, random);
      if (shape) shapes.push({ shape, crossings: crossingsCost(graph) });
    }
    return shapes
      .sort((a, b) => a.crossings - b.crossings)
      .slice(0, count)
      .flatMap(({ shape }) => {
        straighten(shape, random);
        return this.trial(shape, mirror, oneOf(wishes.rooms, random)) ?? [];
      });
  }

  /** It takes a change that is a little worse, and less so as it goes. */
  improved(start: Trial, steps: number): Trial {
    const { random, wishes } = this;
    let [best, current] = [start, start];
    const tried = new Set<string>();
    for (let step = 0, draws = 0; step < steps && draws < MOST_DRAWS * steps; draws++) {
      const shape = changed(current.shape, random);
      const room = random.uniform() < 0.05 ? oneOf(wishes.rooms, random) : current.room;
      // A trial takes far longer than a draw, and one with many more bends seldom pays.
      if (bendsCost(shape) - bendsCost(current.shape) > -BENDS_RISKED * Math.log(random.uniform())) continue;
      const key = `${shape.headings} ${shape.bends.join(';')} ${shape.mirrored.map(Number)} ${room.lengthMm}`;
      if (tried.has(key)) continue;
      tried.add(key);
      const allowed = -(0.6 + 0.006 * best.cost) * (1 - step++ / steps) * Math.log(random.uniform());
      current = this.trial(shape, start.mirror, room, current.cost + allowed) ?? current;
      if (current.cost < best.cost - 1e-6) best = current;
    }
    return best;
  }
}

/** Undefined where no way was found to bring the parts' ports round in their order. */
export function searchPlacement(stock: Stock, wishes: Wishes, effort = 1): Found | undefined {
  const search = new Search(stock, wishes, Math.ceil(effort));
  const size = stock.members.length + stock.ports.length;
  const trials = effort * clamp(18_000 / size, 180, Math.min(1500, 170 * size));
  const mirrors = mirrorsOf(stock);
  const count = Math.ceil(trials / 24);
  let field = [
    ...mirrors.flatMap((mirror) => search.starts(mirror, Math.ceil(count / mirrors.length))),
    ...search.starts(undefined, mirrors.length > 0 ? Math.ceil(count / 2) : count),
  ];
  // Each round spends as much as the last on half as many.
  const rounds = size > 16 ? [4, 2, 1] : [16, 8, 4, 2];
  for (const kept of rounds)
    field = field
      .sort((a, b) => weighed(a) - weighed(b))
      .slice(0, kept)
      .map((own) => search.improved(own, Math.ceil(trials / rounds.length / kept)));
  return field.length > 0 ? settled(minBy(field, weighed), stock, wishes) : undefined;
}
