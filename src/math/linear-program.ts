/** A constant and some multiples of variables. A variable may stand in it more than once. */
export interface Linear {
  readonly constant: number;
  readonly variables: readonly number[];
  readonly factors: readonly number[];
}

export function evaluated({ constant, variables, factors }: Linear, x: ArrayLike<number>): number {
  let value = constant;
  for (let k = 0; k < variables.length; k++) value += factors[k] * x[variables[k]];
  return value;
}

export const negated = ({ constant, variables, factors }: Linear): Linear => ({
  constant: -constant,
  variables,
  factors: factors.map((factor) => -factor),
});

export const added = (...terms: readonly Linear[]): Linear => ({
  constant: terms.reduce((total, { constant }) => total + constant, 0),
  variables: ([] as number[]).concat(...terms.map(({ variables }) => variables)),
  factors: ([] as number[]).concat(...terms.map(({ factors }) => factors)),
});

export const term = (variable: number, factor = 1, constant = 0): Linear => ({
  constant,
  variables: [variable],
  factors: [factor],
});

const TOLERANCE = 1e-7;

/**
 * The least cost of variables that have positive prices and lower bounds, by Lemke's dual simplex method. It keeps only
 * the variables' rows of the tableau, so a constraint can be added to a solved program for the price of a few pivots.
 */
export class LinearProgram {
  readonly x: Float64Array;
  /** It only rises as constraints are met. */
  cost: number;
  private readonly rows: Float64Array[];
  private readonly prices: Float64Array;
  private readonly constraints: Linear[] = [];

  constructor(
    prices: readonly number[],
    private readonly least: readonly number[],
  ) {
    const count = prices.length;
    const tableau = new Float64Array(count * count);
    this.x = Float64Array.from(least);
    // Equal prices would let it cycle.
    this.prices = Float64Array.from(prices, (price, k) => price * (1 + 1e-6 * ((k * 0.618034) % 1)));
    this.cost = prices.reduce((total, price, k) => total + price * least[k], 0);
    this.rows = prices.map((_, k) => tableau.subarray(k * count, (k + 1) * count).fill(1, k, k + 1));
  }

  /** Holds an expression at zero or more. */
  require(linear: Linear): void {
    this.constraints.push(linear);
  }

  equate(linear: Linear): void {
    this.constraints.push(linear, negated(linear));
  }

  /** False if nothing meets the constraints, or only at a cost over `most`. */
  solve(most = Infinity): boolean {
    const row = new Float64Array(this.x.length);
    for (let pivots = 50 * (this.x.length + 10); pivots > 0 && this.cost <= most; pivots--) {
      const broken = this.mostBroken();
      if (!broken) return true;
      row.fill(0);
      const { variables, factors } = broken;
      for (let k = 0; k < variables.length; k++) {
        const own = this.rows[variables[k]];
        const factor = factors[k];
        for (let j = 0; j < own.length; j++) row[j] += factor * own[j];
      }
      if (!this.pivot(row, evaluated(broken, this.x))) return false;
    }
    return false;
  }

  private mostBroken(): Linear | undefined {
    const { x, least } = this;
    let worst = -TOLERANCE;
    let broken: Linear | undefined;
    for (const constraint of this.constraints) {
      const value = evaluated(constraint, x);
      if (value >= worst) continue;
      worst = value;
      broken = constraint;
    }
    for (let k = 0; k < x.length; k++) {
      if (x[k] - least[k] >= worst) continue;
      worst = x[k] - least[k];
      broken = term(k, 1, -least[k]);
    }
    return broken;
  }

  /** Raises a constraint's `value` to zero along the cheapest column. */
  private pivot(row: Float64Array, value: number): boolean {
    const { prices } = this;
    const used: number[] = [];
    let column = -1;
    for (let j = 0; j < row.length; j++) {
      if (Math.abs(row[j]) < TOLERANCE) continue;
      used.push(j);
      if (row[j] > 0 && (column < 0 || prices[j] * row[column] < prices[column] * row[j])) column = j;
    }
    if (column < 0) return false;
    const exchanged = (own: Float64Array): number => {
      const factor = own[column] / row[column];
      if (factor === 0) return 0;
      for (const j of used) own[j] -= factor * row[j];
      own[column] = factor;
      return -factor * value;
    };
    for (let k = 0; k < this.rows.length; k++) this.x[k] += exchanged(this.rows[k]);
    this.cost += exchanged(prices);
    return true;
  }
}
