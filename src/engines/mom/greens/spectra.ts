// What the full-wave Green's functions of the stack add to the static ones, against the transverse wavenumber k.
// Each is an impedance over jk₀, in the units of static-kernels.ts, with wavenumbers in rad/mm.
import { add, type Complex, complex, div, exp, mul, ONE, scale, sqrt, sub, ZERO } from '../../../math/complex.js';
import { heightMm, type Medium } from '../../../statics/medium.js';

/** The lowest and the highest level of an upright current. */
export type Span = readonly [number, number];

export interface Stack {
  readonly medium: Medium;
  /** Each foil's level. */
  readonly levels: readonly number[];
  readonly spans: readonly Span[];
}

/** Between every two levels, of which the ground is the first. */
type ByLevel = Complex[][];

/** Each slab as a length of transmission line: coth and 1/sinh of its propagation. */
interface Section {
  readonly coth: Complex;
  readonly csch: Complex;
}

function sectionOf(gamma: Complex, thicknessMm: number): Section {
  const decay = exp(scale(gamma, -thicknessMm));
  const square = mul(decay, decay);
  const common = div(ONE, sub(ONE, square));
  return { coth: mul(common, add(ONE, square)), csch: scale(mul(common, decay), 2) };
}

/** The voltage at each level for a unit current into each. The last admittance is that of the air above. */
function impedances(sections: readonly Section[], admittances: readonly Complex[]): ByLevel {
  const top = sections.length;
  const pivots: Complex[] = [ZERO];
  const transfers: Complex[] = [ZERO];
  let below = mul(admittances[0], sections[0].coth);
  for (let level = 1; level <= top; level++) {
    const own = level < top ? mul(admittances[level], sections[level].coth) : admittances[top];
    const mutual = level < top ? mul(admittances[level], sections[level].csch) : ZERO;
    pivots.push(div(ONE, add(below, own)));
    transfers.push(mul(mutual, pivots[level]));
    below = sub(own, mul(mutual, transfers[level]));
  }
  const z: ByLevel = [];
  for (let level = 0; level <= top; level++) z.push(new Array(top + 1).fill(ZERO));
  z[top][top] = pivots[top];
  for (let i = top - 1; i > 0; i--) {
    for (let j = top; j > i; j--) {
      z[i][j] = mul(transfers[i], z[i + 1][j]);
      z[j][i] = z[i][j];
    }
    z[i][i] = add(pivots[i], mul(transfers[i], z[i + 1][i]));
  }
  return z;
}

/** The static inductance between two uprights in air over the ground. */
function staticUprights(medium: Medium, a: Span, b: Span, k: Complex): Complex {
  const [a0, a1] = a.map((level) => heightMm(medium, level));
  const [b0, b1] = b.map((level) => heightMm(medium, level));
  const f = (u: number): Complex => add(exp(scale(k, -Math.abs(u))), scale(k, Math.abs(u)));
  const pair = (from: number, to: number): Complex => sub(add(f(a1 - from), f(a0 - to)), add(f(a1 - to), f(a0 - from)));
  return div(add(pair(b0, b1), pair(-b1, -b0)), scale(mul(k, mul(k, k)), 2));
}

const across = (values: readonly Complex[], [bottom, top]: Span): Complex => sub(values[top], values[bottom]);

/**
 * The spectra at one k, for any free-space wavenumber. They come as the lower triangles of two tables: that of the foils'
 * charges and the spans' currents, and then that of the foils' currents.
 */
export function spectraAt({ medium, levels, spans }: Stack, k: Complex): (k0: number) => Complex[] {
  const k2 = mul(k, k);
  // The loss tangent belongs here too: as the field draws into the slab with frequency, so does its loss.
  const permittivities = [...medium.map(({ er, tanD }) => complex(er, -er * tanD)), ONE];
  const staticSections = medium.map(({ thicknessMm }) => sectionOf(k, thicknessMm));
  const inAir = impedances(staticSections, new Array(permittivities.length).fill(k));
  const inSlabs = impedances(
    staticSections,
    permittivities.map((er) => mul(k, er)),
  );
  const uprightsInAir = spans.map((a, i) => spans.slice(0, i + 1).map((b) => staticUprights(medium, a, b, k)));

  return (k0) => {
    const squares = permittivities.map((er) => sub(k2, scale(er, k0 * k0)));
    const gammas = squares.map(sqrt);
    const sections = medium.map(({ thicknessMm }, slab) => sectionOf(gammas[slab], thicknessMm));
    const te = impedances(sections, gammas);
    const tm = impedances(
      sections,
      gammas.map((gamma, slab) => div(scale(permittivities[slab], -k0 * k0), gamma)),
    );
    const charges = tm.map((row, i) => row.map((value, j) => div(sub(value, te[i][j]), k2)));
    /** Of values at the levels, as the charge along a span's slabs weighs them. */
    const along = (values: readonly Complex[], [bottom, top]: Span): Complex => {
      let total = ZERO;
      for (let slab = bottom; slab < top; slab++)
        total = add(total, div(sub(values[slab + 1], values[slab]), squares[slab]));
      return total;
    };

    const out: Complex[] = [];
    for (let i = 0; i < levels.length; i++)
      for (let j = 0; j <= i; j++)
        out.push(add(charges[levels[i]][levels[j]], scale(inSlabs[levels[i]][levels[j]], 1 / (k0 * k0))));
    // An upright's ends are charged like any cell, which the charge kernel already covers. These are what remains.
    for (let i = 0; i < spans.length; i++) {
      const a = spans[i];
      const fromSlabs = tm.map((row) => along(row, a));
      const remaining = charges.map((row, level) => sub(across(row, a), fromSlabs[level]));
      for (const level of levels) out.push(remaining[level]);
      const fromEnds = tm.map((row) => across(row, a));
      for (let j = 0; j <= i; j++) {
        const b = spans[j];
        let total = sub(add(mul(k2, along(fromSlabs, b)), across(remaining, b)), along(fromEnds, b));
        for (let slab = Math.max(a[0], b[0]); slab < Math.min(a[1], b[1]); slab++)
          total = add(total, div(complex(medium[slab].thicknessMm), squares[slab]));
        out.push(sub(total, uprightsInAir[i][j]));
      }
    }
    for (let i = 0; i < levels.length; i++)
      for (let j = 0; j <= i; j++) out.push(sub(te[levels[i]][levels[j]], inAir[levels[i]][levels[j]]));
    return out;
  };
}
