// Chooses parts that can be bought, for copper that is known as a network with a port at each gap.
import { type ChipModel, type ChipPart, type GapLoad, gapImpedance, gapSlope } from '../../circuit/chip.js';
import { joined } from '../../circuit/join.js';
import { linspace, logspace, minBy, range, sum } from '../../math/arrays.js';
import { type Complex, complex, mul } from '../../math/complex.js';
import type { ComplexMatrix } from '../../math/complex-matrix.js';
import { leastSquares } from '../../math/least-squares.js';
import { drivenPorts, type Goal, lagOf } from '../../network/goals.js';
import { lengthOf, usage } from '../../network/usage.js';
import { nearestPart, type Series } from '../../parts/chips/catalogue.js';

/** One value to choose. */
export interface Slot {
  readonly series: Series;
  readonly start: number;
  /** The gaps that take this part. */
  readonly gaps: readonly number[];
}

export interface Copper {
  /** Its ports, and then its gaps. */
  scattering(hz: number): ComplexMatrix;
  /** By gap. A slot's part takes the place of the model. */
  readonly loads: readonly GapLoad[];
  feedLagRad?(hz: number): number;
}

/** In standard deviations of the parts' errors: a figure that keeps its limit so far off loses few boards. */
const DEVIATIONS = 2.6;
/** First every figure draws the values near, and then the worst ones lead. */
const POWERS = { near: 2, worst: 7 };
/** One deviation of what solder and placing add, which keeps the choice off values that strays would swamp. */
const STRAY = { R: 0, L: 0.05e-9, C: 0.01e-12 };
/** Holds a value that matters little where the circuit has it. */
const PULL = 0.1;

interface Point {
  readonly hz: number;
  readonly goals: readonly Goal[];
  readonly copper: ComplexMatrix;
}

/** A point's S, and its change with the logarithm of each gap's value. */
interface State {
  readonly s: ComplexMatrix;
  readonly slopes: readonly ComplexMatrix[];
  readonly lagRad: number;
  /** By goal. */
  readonly deviations: readonly number[];
}

function pointsOf(goals: readonly Goal[], copper: Copper, perBand: number): Point[] {
  const bands = [...new Map(goals.map(({ band }) => [`${band.fromHz} ${band.toHz}`, band])).values()];
  return bands.flatMap(({ fromHz, toHz }) => {
    const own = goals.filter(({ band }) => band.fromHz === fromHz && band.toHz === toHz);
    // Ripples crowd toward a band's edges.
    const shares = linspace(0, Math.PI, perBand).map((angle) => (1 - Math.cos(angle)) / 2);
    const [spread, isWide] = [logspace(fromHz, toHz, 101), toHz > 2 * fromHz];
    const frequenciesHz =
      fromHz === toHz
        ? [fromHz]
        : shares.map((share) =>
            isWide && fromHz > toHz / 8 ? spread[Math.round(100 * share)] : fromHz + share * (toHz - fromHz),
          );
    return frequenciesHz.map((hz) => ({ hz, goals: own, copper: copper.scattering(hz) }));
  });
}

const moved = (s: ComplexMatrix, slope: ComplexMatrix, by: number): Complex[][] =>
  slope.map((row, i) => row.map(({ re, im }, j) => complex(s[i][j].re + by * re, s[i][j].im + by * im)));

export class ValueChooser {
  private readonly points: readonly Point[];
  private readonly columns: number;

  /** `perBand` is the number of frequencies at which each band is judged. */
  constructor(
    private readonly copper: Copper,
    private readonly goals: readonly Goal[],
    private readonly slots: readonly Slot[],
    perBand: number,
  ) {
    this.points = pointsOf(goals, copper, perBand);
    this.columns = drivenPorts(goals);
  }

  private states(values: readonly number[]): State[] {
    const loads = [...this.copper.loads];
    const sigmas = loads.map(() => 0);
    this.slots.forEach(({ series, gaps }, k) => {
      const part = nearestPart(series, values[k]);
      // Between two parts, the nearer one stands in with its value scaled.
      const model: ChipModel = { ...part, value: (part.value * values[k]) / part.nominal };
      for (const gap of gaps)
        [loads[gap], sigmas[gap]] = [
          { ...loads[gap], model },
          Math.hypot(part.tolerance / 3, STRAY[part.kind] / values[k]),
        ];
    });
    const joinedAt = (hz: number, copper: ComplexMatrix) =>
      joined(
        copper,
        loads.map((load) => gapImpedance(load, hz)),
      );
    const exact = (hz: number): ComplexMatrix => joinedAt(hz, this.copper.scattering(hz)).s;
    const network = { frequenciesHz: [], s: [], impedancesOhm: [] };
    const lagAt = lagOf(this.goals, { network, model: '', exact, feedLagRad: this.copper.feedLagRad });
    return this.points.map(({ hz, goals, copper }) => {
      const { s, currents } = joinedAt(hz, copper);
      const slopes = currents.map((own, gap) => {
        const change = gapSlope(loads[gap], hz);
        return own.map((to) => own.slice(0, this.columns).map((from) => mul(mul(to, from), change)));
      });
      const lagRad = lagAt(hz);
      const erring = slopes.map((slope, gap) => moved(s, slope, sigmas[gap]));
      const deviations = goals.map((goal) => {
        const here = lengthOf(usage(goal, s, lagRad, hz));
        return Math.sqrt(sum(erring.map((other) => (lengthOf(usage(goal, other, lagRad, hz)) - here) ** 2)));
      });
      return { s, slopes, lagRad, deviations };
    });
  }

  /** Each figure as a share of its limit, with the parts `count` deviations off, after a small step in each slot. */
  private shares(states: readonly State[], count: number, steps: readonly number[] = []): number[] {
    const changes = this.slots.flatMap(({ gaps }, k) => (steps[k] ? gaps.map((gap) => ({ gap, by: steps[k] })) : []));
    return this.points.flatMap(({ hz, goals }, n) => {
      const { slopes, lagRad, deviations } = states[n];
      const s = changes.reduce((own, { gap, by }) => moved(own, slopes[gap], by), states[n].s);
      return goals.map((goal, g) => lengthOf(usage(goal, s, lagRad, hz)) + count * deviations[g]);
    });
  }

  private residuals(shares: readonly number[], values: readonly number[], power: number): number[] {
    return [
      ...shares.map((share) => Math.log1p(share ** power) ** 0.75),
      ...values.map((value, k) => PULL * Math.log(value / this.slots[k].start)),
    ];
  }

  private cost(values: readonly number[]): number {
    return sum(
      this.residuals(this.shares(this.states(values), DEVIATIONS), values, POWERS.worst).map((own) => own * own),
    );
  }

  /** The worst figure as a share of its limit: with exact parts, and with their errors. `target` names the first. */
  worst(values: readonly number[]): { readonly nominal: number; readonly erring: number; readonly target: string } {
    const states = this.states(values);
    const exact = this.shares(states, 0);
    const nominal = Math.max(...exact);
    const target = this.points.flatMap(({ goals }) => goals)[exact.indexOf(nominal)]?.figure;
    return { nominal, erring: Math.max(...this.shares(states, DEVIATIONS)), target };
  }

  private descend(from: readonly number[], free: readonly number[], power: number, iterations: number): number[] {
    const at = (x: readonly number[]): number[] => from.map((value, k) => value * Math.exp(x[free.indexOf(k)] ?? 0));
    let last: { x: readonly number[]; states: State[] } | undefined;
    const statesAt = (x: readonly number[]): State[] => {
      if (last?.x !== x) last = { x, states: this.states(at(x)) };
      return last.states;
    };
    const near = (base: readonly number[]) => {
      const states = statesAt(base);
      return (x: readonly number[]): number[] => {
        const steps = from.map((_, k) => x[free.indexOf(k)] - base[free.indexOf(k)] || 0);
        return this.residuals(this.shares(states, DEVIATIONS, steps), at(x), power);
      };
    };
    const limits = (x: readonly number[]): number[] => {
      const values = at(x);
      return free.flatMap((k) => {
        const { parts } = this.slots[k].series;
        return [values[k] / parts[0].nominal, parts[parts.length - 1].nominal / values[k]].map(
          (ratio) => 20 * Math.log(ratio),
        );
      });
    };
    const start = free.map(() => 0);
    return free.length === 0
      ? [...from]
      : at(leastSquares((x) => near(x)(x), start, { iterations, stall: 0.01, near, limits }).x);
  }

  /** The best values, if any could be had. */
  unrounded(): number[] {
    const start = this.slots.map(({ series: { parts }, start: value }) =>
      parts.length === 1 ? parts[0].nominal : value,
    );
    const free = range(start.length).filter((k) => this.slots[k].series.parts.length > 1);
    const near = this.worst(start).nominal < 1.3 ? start : this.descend(start, free, POWERS.near, 12);
    return this.descend(near, free, POWERS.worst, 25);
  }

  /** The parts on both sides of a value, or the last of the series. */
  private beside(k: number, value: number): number[] {
    const sold = this.slots[k].series.parts.map(({ nominal }) => nominal);
    return [sold.findLast((own) => own < value * 0.9999), sold.find((own) => own > value * 1.0001)].filter(
      (own) => own !== undefined,
    );
  }

  /** One step at a time, of one part or of two, for as long as any gains. */
  private polish(from: readonly number[], rounds: number): readonly number[] {
    let [best, least] = [from, this.cost(from)];
    for (let round = 0; round < rounds; round++) {
      const [here, states] = [best, this.states(best)];
      const singles = here.flatMap((value, k) => this.beside(k, value).map((other) => ({ k, other })));
      const moves = singles.flatMap((a) => [
        here.with(a.k, a.other),
        ...singles.flatMap((b) => (b.k > a.k ? [here.with(a.k, a.other).with(b.k, b.other)] : [])),
      ]);
      const promise = (values: readonly number[]): number =>
        sum(
          this.shares(
            states,
            DEVIATIONS,
            values.map((value, k) => Math.log(value / here[k])),
          ).map((share) => share ** POWERS.worst),
        );
      const likeliest = moves.map((values) => ({ values, cost: promise(values) })).sort((a, b) => a.cost - b.cost);
      for (const { values } of likeliest.slice(0, 12)) {
        const cost = this.cost(values);
        if (cost < 0.995 * least) [best, least] = [values, cost];
      }
      if (best === here) break;
    }
    return best;
  }

  /** The part with the coarsest choice is fixed first, and the others then make up for it. `breadth` ways are kept open. */
  parts(unrounded: readonly number[], breadth = 1): ChipPart[] {
    const coarseness = (k: number): number => {
      const [below = unrounded[k], above = unrounded[k]] = this.beside(k, unrounded[k]);
      return this.slots[k].series.parts.length === 1 ? Infinity : above / below;
    };
    const order = range(unrounded.length).sort((a, b) => coarseness(b) - coarseness(a) || a - b);
    let ways = [{ values: unrounded, cost: 0 }];
    order.forEach((k, done) => {
      const { series } = this.slots[k];
      const tried = ways.flatMap(({ values }) =>
        [...new Set([nearestPart(series, values[k]).nominal, ...this.beside(k, values[k])])].map((sold) => {
          const next = this.descend(
            values.with(k, sold),
            order.slice(done + 1).filter((own) => this.slots[own].series.parts.length > 1),
            POWERS.worst,
            3,
          );
          return { values: next, cost: this.cost(next) };
        }),
      );
      ways = tried.sort((a, b) => a.cost - b.cost).slice(0, breadth);
    });
    const best = this.polish(minBy(ways, ({ cost }) => cost).values, 3 * breadth);
    return best.map((value, k) => nearestPart(this.slots[k].series, value));
  }
}
