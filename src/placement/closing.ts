// The lengths that follow from the others: a loop must close, and a strip's legs must add up to its length.
import { DesignError } from '../errors.js';
import { range } from '../math/arrays.js';
import { evaluated, type Linear } from '../math/linear-program.js';
import { type Assembly, misplaced, type Route } from './assembly.js';
import { isJoint } from './placement.js';

const NOTHING = 1e-7;

/** Along its centre, given the index of each leg. */
export function lengthOf({ skeleton }: Assembly, { path, widthMm }: Route, cornerMm = widthMm): Linear {
  const variables = path.legs.map((leg) => skeleton.indexOf(leg));
  return { constant: path.bends.length * cornerMm, variables, factors: variables.map(() => 1) };
}

/** Of the traces that only join, given the length of each leg. */
export const longestJointMm = (assembly: Assembly, legsMm: ArrayLike<number>): number =>
  Math.max(
    0,
    ...assembly.routes.flatMap((route) =>
      isJoint(route.abutment) ? evaluated(lengthOf(assembly, route), legsMm) : [],
    ),
  );

/** Equations in the lengths of the legs and the strips, by name. */
export class Closing {
  /** The legs, and then the strips. */
  readonly names: string[];
  /** Each has a factor for every name, and then its constant. */
  private readonly rows: Float64Array[];

  /** `ownerOf` gives the element whose length a strip has. */
  constructor(assembly: Assembly, ownerOf: (element: string) => string) {
    const strips = assembly.routes.filter(({ path }) => path.element);
    this.names = [...assembly.skeleton.legs, ...new Set(strips.map(({ element }) => ownerOf(element)))];
    const rowOf = ({ constant, variables, factors }: Linear): Float64Array => {
      const row = new Float64Array(this.names.length + 1).fill(constant, -1);
      for (const [k, variable] of variables.entries()) row[variable] += factors[k];
      return row;
    };
    const total = (route: Route): Float64Array => {
      const at = this.names.indexOf(ownerOf(route.element));
      return rowOf(lengthOf(assembly, route)).fill(-1, at, at + 1);
    };
    this.rows = [...assembly.closures.map(rowOf), ...strips.map(total)];
  }

  /** Gauss and Jordan's elimination of each of some names that can be. The rows that are left over come last. */
  private eliminated(names: readonly string[]): { pivots: string[]; rows: Float64Array[] } {
    const rows = this.rows.map((row) => row.slice());
    const pivots: string[] = [];
    for (const name of names) {
      const column = this.names.indexOf(name);
      const at = rows.findIndex((row, k) => k >= pivots.length && Math.abs(row[column]) > NOTHING);
      if (at < 0) continue;
      const row = rows[at].map((factor) => factor / rows[at][column]);
      rows[at] = rows[pivots.length];
      rows[pivots.length] = row;
      pivots.push(name);
      for (const other of rows) {
        const times = other[column];
        if (other !== row && times !== 0) for (let k = 0; k < row.length; k++) other[k] -= times * row[k];
      }
    }
    return { pivots, rows };
  }

  /** Which to leave free: the longest legs that can be, since they have most to give; and a strip only if no leg will do. */
  toFree(legsMm: ArrayLike<number>): Set<string> {
    const longest = range(legsMm.length).sort((a, b) => Math.round(1e3 * (legsMm[b] - legsMm[a])));
    return new Set(
      this.eliminated([...longest.map((k) => this.names[k]), ...this.names.slice(legsMm.length).reverse()]).pivots,
    );
  }

  /** The names that stand in any equation. */
  get bound(): Set<string> {
    return new Set(this.names.filter((_, k) => this.rows.some((row) => row[k] !== 0)));
  }

  /** Every length, in the order of the names. */
  solved(free: ReadonlySet<string>, givenMm: (name: string) => number): Float64Array {
    const lengthsMm = Float64Array.from(this.names, (name) => (free.has(name) ? 0 : givenMm(name)));
    const unknown = this.names.filter((name) => free.has(name));
    const { pivots, rows } = this.eliminated(unknown);
    const loose = unknown.find((name) => !pivots.includes(name));
    if (loose) throw misplaced(`no loop gives ${loose} its length`);
    const restsMm = rows.map((row) => lengthsMm.reduce((total, mm, k) => total + mm * row[k], row[lengthsMm.length]));
    if (restsMm.slice(pivots.length).some((mm) => Math.abs(mm) > 1e-6))
      throw new DesignError('these dimensions leave a loop of the circuit open. Remove a pinned dimension.');
    for (const [k, name] of pivots.entries()) lengthsMm[this.names.indexOf(name)] = -restsMm[k];
    return lengthsMm;
  }
}
