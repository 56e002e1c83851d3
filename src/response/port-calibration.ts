import { boxRing, toNm } from '../layout/geometry.js';
import type { SheetPort, Solid } from '../layout/solid.js';
import { add, type Complex, div, mul, ONE, polar, scale } from '../math/complex.js';
import { type ComplexMatrix, inverse, times } from '../math/complex-matrix.js';
import { TWO_PI } from '../math/constants.js';
import type { Network } from './network.js';

/** A plain line as wide as a port, between two such ports, on the layers beneath it. */
export function plainLine(solid: Solid, port: SheetPort, lengthMm: number): Solid {
  const width = port.y1 - port.y0;
  const [margin, setBack] = [toNm(4 * port.zMm), Math.min(port.x - solid.outline.x0, solid.outline.x1 - port.x)];
  const strip = { x0: setBack, x1: setBack + toNm(lengthMm), y0: margin, y1: margin + width };
  const outline = { x0: 0, x1: strip.x1 + setBack, y0: 0, y1: strip.y1 + margin };
  const foil = solid.foils.find(({ zMm }) => zMm === port.zMm) ?? solid.foils[0];
  return {
    outline,
    blocks: solid.blocks
      .filter((block) => block.topMm <= port.zMm)
      .map((block) => ({ ...block, outline: block.outline && outline })),
    foils: [{ ...foil, rings: [boxRing(strip)] }],
    ground: { ...solid.ground, rings: [] },
    wires: [],
    ports: [strip.x0, strip.x1].map((x, k) => ({ ...port, number: k + 1, x, y0: strip.y0, y1: strip.y1 })),
  };
}

/** The normalised ABCD matrix of a symmetric two-port. */
export function symmetricAbcd(s11: Complex, s21: Complex): ComplexMatrix {
  const entry = (a: number, b: number, sign: number): Complex =>
    div(add(mul(add(ONE, scale(s11, a)), add(ONE, scale(s11, b))), scale(mul(s21, s21), sign)), scale(s21, 2));
  return [
    [entry(1, -1, 1), entry(1, 1, -1)],
    [entry(-1, -1, -1), entry(1, -1, 1)],
  ];
}

/**
 * The delay in seconds that each port's sheet adds. By Rautio's double delay, a line and one of twice the length
 * give two such ports back to back. Their series L and shunt C stand in nearly the port's own ratio, so they are a
 * short matched line. `solve` gives S11 and S21 of a plain line.
 */
export async function portDelays(
  solid: Solid,
  topHz: number,
  solve: (line: Solid, hz: number) => Promise<readonly Complex[]>,
): Promise<number[]> {
  const known = new Map<string, number>();
  const delays: number[] = [];
  for (const port of solid.ports) {
    const key = `${port.y1 - port.y0} ${port.zMm} ${port.impedanceOhm}`;
    if (!known.has(key)) {
      // Low enough that the two ports do not see each other by radiation.
      const hz = Math.min(topHz / 2, 6e9 / port.zMm);
      const lengths = [6, 12].map((heights) => plainLine(solid, port, heights * port.zMm));
      const [short, long] = [await solve(lengths[0], hz), await solve(lengths[1], hz)].map(([s11, s21]) =>
        symmetricAbcd(s11, s21),
      );
      const both = times(times(short, inverse(long)), short);
      known.set(key, (both[0][1].im + both[1][0].im) / (4 * TWO_PI * hz));
    }
    delays.push(known.get(key) as number);
  }
  return delays;
}

export const advanced = (s: ComplexMatrix, hz: number, delaysSeconds: readonly number[]): ComplexMatrix =>
  s.map((row, i) => row.map((value, j) => mul(value, polar(1, TWO_PI * hz * (delaysSeconds[i] + delaysSeconds[j])))));

/** Moves the reference planes from the ports' terminals to the ends of the strips. */
export const withoutDelays = (network: Network, delaysSeconds: readonly number[]): Network => ({
  ...network,
  s: network.s.map((s, k) => advanced(s, network.frequenciesHz[k], delaysSeconds)),
});
