// The lengths of a placement's legs that close its loops and keep its parts apart on the smallest board: a linear program.
import type { Room } from '../../layout/core.js';
import { sum } from '../../math/arrays.js';
import { added, evaluated, type Linear, LinearProgram, negated, term } from '../../math/linear-program.js';
import { type Assembly, assembled, type Pose, type Route } from '../assembly.js';
import { lengthOf } from '../closing.js';
import { type CircuitPieces, LEAD } from '../pieces.js';
import { terminalName } from '../placement.js';
import { Rooms } from '../rooms.js';
import { AXES, type Axis, ORIGIN, type Positions } from '../skeleton.js';
import { type Foldable, leastMm } from '../stock.js';
import type { Sketched } from './emit.js';

export interface Wishes {
  /** The wavelength on the board, which prices a length that the circuit does not have. */
  readonly waveMm: number;
  /** The least distance between two feeds at one edge. */
  readonly pitchMm: number;
  /** The ports whose leads should be equally long, since their phases are compared. */
  readonly inPhase: readonly number[];
  /** The room for the placement, on a board each way round. */
  readonly rooms: readonly Room[];
  /** Whether that is a limit, and not only a wish. */
  readonly isLimited: boolean;
}

export interface Lengths {
  readonly assembly: Assembly;
  readonly lengthsMm: Float64Array;
  /** In millimetres of the board's length and width together. */
  readonly cost: number;
  /** By how much it outgrows its room, along the board and across it together. */
  readonly excessMm: number;
  /** By element: how much longer than it should be a strip has come out. */
  readonly missesMm: ReadonlyMap<string, number>;
}

/** What a millimetre of each costs, against one of the board's length or width. */
const pricesFor = ({ waveMm, isLimited }: Wishes) => ({
  joint: 0.5 + 300 / waveMm + 20 / Math.sqrt(waveMm),
  lead: 0.1,
  miss: (isLimited ? 60 : 8) + 1500 / waveMm,
  skew: 0.1 + 700 / waveMm + 15 / Math.sqrt(waveMm),
  excess: isLimited ? 25 : 3,
  outputOnLeft: 3,
});

/** What a mitred corner of a feed is worth, in its widths. */
const LEAD_CORNER = 0.55;
const SLACK_MM = 1e-5;

class Program {
  private readonly prices: number[];
  private readonly least: number[];
  private readonly terminals: Pose[];
  private readonly rooms: Rooms;
  private readonly grid: Positions;
  private readonly misses = new Map<string, Linear>();
  /** How far the copper reaches above and below port 1, and to its right. */
  private readonly reach: { readonly up: number; readonly down: number; readonly right: number };
  private fixedCost = 0;
  private readonly excesses: readonly number[];
  private readonly program: LinearProgram;

  constructor(
    private readonly assembly: Assembly,
    private readonly pieces: CircuitPieces,
    { gridLengths, alike = [] }: Sketched,
    wishes: Wishes,
    room: Room,
  ) {
    const { skeleton, routes, closures, poses } = assembly;
    const price = pricesFor(wishes);
    this.prices = skeleton.legs.map(() => 0);
    this.least = skeleton.legs.map(() => leastMm(pieces.stock));
    this.terminals = pieces.stock.ports.map((_, k) => poses.get(terminalName(k)) as Pose);
    this.rooms = new Rooms(assembly, pieces);
    this.grid = skeleton.positions(
      skeleton.legs.map((leg) => gridLengths.get(leg) as number),
      0,
    );
    const hasPad = pieces.stock.ports.some(({ isPad }) => isPad);
    for (const { element, path, widthMm } of routes) {
      const each = path.element ? 0.01 : element === LEAD && !hasPad ? price.lead : price.joint;
      for (const leg of path.legs) this.prices[skeleton.indexOf(leg)] += each;
      this.fixedCost += each * path.bends.length * widthMm;
    }
    this.fixedCost += price.outputOnLeft * wishes.inPhase.filter((port) => this.terminals[port].quarters === 0).length;

    const held: Linear[] = [];
    /** Prices an expression's size: at `over` where it is positive, and at `under` where it is negative. */
    const shrink = (linear: Linear, over: number, under = over): void => {
      const size = this.variable(over);
      held.push(added(term(size, over / under), linear), added(term(size), negated(linear)));
    };
    for (const route of routes) {
      if (!route.path.element) continue;
      const strip = pieces.member(route.element).strip as Foldable;
      this.misses.set(route.element, this.missOf(route, strip));
      const each = price.miss * (strip.isExact ? 5 : 1);
      // Tuning widens an inductor that is too long, but has no such remedy for one that is too short.
      shrink(this.misses.get(route.element) as Linear, strip.isExact || strip.isLine ? each : each / 2, each);
    }
    const leads = wishes.inPhase.map((port) => {
      const isOwn = ({ abutment: { from, to } }: Route): boolean => [from.piece, to.piece].includes(terminalName(port));
      const route = routes.find(isOwn) as Route;
      return lengthOf(assembly, route, LEAD_CORNER * route.widthMm);
    });
    for (const lead of leads.slice(1)) shrink(added(lead, negated(leads[0])), price.skew);

    this.reach = { up: this.variable(1), down: this.variable(1), right: this.variable(1) };
    const { up, down, right } = this.reach;
    this.excesses = [this.variable(price.excess), this.variable(price.excess)];
    const spareWidth = term(this.excesses[1], 1, room.widthMm);
    held.push(
      added(term(right), skeleton.span(this.rightmost(), ORIGIN, 0)),
      added(term(this.excesses[0], 1, room.lengthMm), term(right, -1)),
      added(spareWidth, term(up, -1), term(down, -1)),
    );
    for (const { point, quarters } of this.terminals) {
      held.push(
        added(spareWidth, term(up, -1), skeleton.span(ORIGIN, point, 1, -room.portInsetMm)),
        added(spareWidth, term(down, -1), skeleton.span(point, ORIGIN, 1, -room.portInsetMm)),
      );
      for (const other of this.terminals.filter((own) => this.grid[1][own.point] >= this.grid[1][point])) {
        held.push(added(spareWidth, skeleton.span(other.point, point, 1, -2 * room.portInsetMm)));
        if (other.quarters === quarters && other.point !== point)
          held.push(skeleton.span(point, other.point, 1, -wishes.pitchMm));
      }
    }
    this.program = new LinearProgram(this.prices, this.least);
    for (const closure of closures) this.program.equate(closure);
    for (const [leg, image] of alike)
      this.program.equate(added(term(skeleton.indexOf(leg)), term(skeleton.indexOf(image), -1)));
    for (const linear of held) this.program.require(linear);
  }

  private variable(price: number): number {
    this.least.push(0);
    return this.prices.push(price) - 1;
  }

  private rightmost(): number {
    return (this.terminals.find(({ quarters }) => quarters !== 0) as Pose).point;
  }

  private missOf(route: Route, strip: Foldable): Linear {
    const length = lengthOf(this.assembly, route);
    return { ...length, constant: length.constant + allowanceMm(route, this.pieces) - strip.lengthMm };
  }

  /** Holds the outermost rooms within the board, and between the terminals. Returns whether any was not. */
  private contain(edges: Float64Array, [xs]: Positions): boolean {
    const { rooms, program, reach } = this;
    const { skeleton } = this.assembly;
    const marginMm = this.pieces.stock.jointApartMm;
    const bounds = [marginMm, xs[this.rightmost()] - marginMm, -program.x[reach.down], program.x[reach.up]];
    const outside = bounds.flatMap((bound, side) => {
      let [worst, mostMm] = [-1, SLACK_MM];
      rooms.all.forEach(({ isOutermost }, k) => {
        const beyondMm = (side % 2 ? 1 : -1) * (edges[4 * k + side] - bound);
        if (beyondMm > mostMm && !(isOutermost && side < 2)) [worst, mostMm] = [k, beyondMm];
      });
      return worst < 0
        ? []
        : { side, point: rooms.all[worst].points[side], offsetMm: rooms.all[worst].offsetsMm[side] };
    });
    for (const { side, point, offsetMm } of outside) {
      if (side === 0) program.require(skeleton.span(ORIGIN, point, 0, offsetMm - marginMm));
      if (side === 1) program.require(skeleton.span(point, this.rightmost(), 0, -offsetMm - marginMm));
      if (side === 2) program.require(added(term(reach.down), skeleton.span(ORIGIN, point, 1, offsetMm)));
      if (side === 3) program.require(added(term(reach.up), skeleton.span(point, ORIGIN, 1, -offsetMm)));
    }
    return outside.length > 0;
  }

  /** Parts each crowded pair the shortest way that the grid's drawing allows. Returns whether there was any. */
  private part(edges: Float64Array, grid: Float64Array): boolean {
    let isCrowded = false;
    this.rooms.crowded(edges, -SLACK_MM, (a, b, _, apartMm) => {
      let best: { low: number; high: number; axis: Axis; gapMm: number } | undefined;
      for (const axis of AXES)
        for (const [low, high] of [
          [a, b],
          [b, a],
        ]) {
          const gapIn = (own: Float64Array): number => own[4 * high + 2 * axis] - own[4 * low + 2 * axis + 1];
          if (gapIn(grid) > 0 && (!best || gapIn(edges) > best.gapMm)) best = { low, high, axis, gapMm: gapIn(edges) };
        }
      if (!best) throw new Error('two pieces meet on the grid');
      this.program.require(this.rooms.gap(best.low, best.high, best.axis, apartMm));
      isCrowded = true;
    });
    return isCrowded;
  }

  solve(mostCost: number): Lengths | undefined {
    const { program, assembly, rooms } = this;
    const grid = rooms.edgesMm(this.grid, 0);
    while (program.solve(mostCost - this.fixedCost)) {
      const positions = assembly.skeleton.positions(program.x);
      const edges = rooms.edgesMm(positions);
      if ([this.contain(edges, positions), this.part(edges, grid)].includes(true)) continue;
      const { x } = program;
      return {
        assembly,
        lengthsMm: x.slice(0, assembly.skeleton.legs.length),
        cost: program.cost + this.fixedCost,
        excessMm: sum(this.excesses.map((variable) => x[variable])),
        missesMm: new Map([...this.misses].map(([element, miss]) => [element, evaluated(miss, x)])),
      };
    }
    return undefined;
  }
}

/** What its junctions add to a strip's length along its centre, less what its corners take off. */
export function allowanceMm({ element, abutment, path, widthMm }: Route, pieces: CircuitPieces): number {
  const { isExact, isLine, cornerMm } = pieces.member(element).strip as Foldable;
  if (isExact) return 0;
  const ends = isLine ? [abutment.from, abutment.to] : [];
  return sum(ends.map((place) => pieces.runsOnMm(place, widthMm))) + path.bends.length * (cornerMm - widthMm);
}

/** Undefined where there are none at a cost under `mostCost`. */
export const lengthsFor = (
  sketched: Sketched,
  pieces: CircuitPieces,
  wishes: Wishes,
  room: Room,
  mostCost = Infinity,
): Lengths | undefined =>
  new Program(assembled(sketched.placement, pieces), pieces, sketched, wishes, room).solve(mostCost);
