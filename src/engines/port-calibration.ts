import { toMm } from '../layout/geometry.js';
import { sum } from '../math/arrays.js';
import { add, type Complex, complex, div, mul, ONE, scale, sub, ZERO } from '../math/complex.js';
import { type ComplexMatrix, inverse, matrix, solveComplex, times } from '../math/complex-matrix.js';
import { LIGHT_MM_PER_S, TWO_PI } from '../math/constants.js';
import type { Network } from '../network/network.js';
import { isPassive, passive } from '../network/passivity.js';
import { type SheetPort, type Solid, sheetSpanMm } from '../process/solid.js';
import { hammerstadJensen } from '../statics/microstrip-formulas.js';
import { feedOf, lineOf, sheetHeightMm } from './port-feeds.js';

/** Roughly the impedance of a strip as wide as a port. */
function stripOhm({ blocks }: Solid, port: SheetPort): number {
  const laminate = blocks.find(({ topMm }) => topMm > sheetSpanMm(port)[0]);
  return hammerstadJensen(toMm(port.to - port.from) / sheetHeightMm(port), laminate?.er ?? 1, 0).impedanceOhm;
}

/** Whether a port is far from its own strip's impedance, as one on a pad is. Its sheet then reflects strongly. */
export const isMismatched = (solid: Solid, port: SheetPort): boolean =>
  Math.abs(Math.log(port.impedanceOhm / stripOhm(solid, port))) > Math.log(1.5);

/** The normalised ABCD matrix of a symmetric two-port. */
export function symmetricAbcd(s11: Complex, s21: Complex): ComplexMatrix {
  const entry = (a: number, b: number, sign: number): Complex =>
    div(add(mul(add(ONE, scale(s11, a)), add(ONE, scale(s11, b))), scale(mul(s21, s21), sign)), scale(s21, 2));
  return [
    [entry(1, -1, 1), entry(1, 1, -1)],
    [entry(-1, -1, -1), entry(1, -1, 1)],
  ];
}

/** What a port's sheet adds: its series L over the port's impedance, and its shunt C times it. */
export interface PortError {
  readonly seriesSeconds: number;
  readonly shuntSeconds: number;
  /** The power that it radiates, in nepers; none if left out. */
  radiated?(hz: number): number;
}

export const NO_PORT_ERROR: PortError = { seriesSeconds: 0, shuntSeconds: 0 };

/**
 * A wave that starts at a sheet radiates there, which no line does. This is Lewin's matched end, with factors for the
 * surface wave and the strip's width fitted to the built-in solver over εr 2.2 to 4.4 and 25 to 100 ohm.
 * It is only a part of what is lost; docs/accuracy.md has the rest.
 */
function radiation({ blocks }: Solid, { from, to, zMm }: SheetPort): (hz: number) => number {
  const er = sum(blocks.map((block) => (block.topMm <= zMm ? block.er * (block.topMm - block.bottomMm) : 0))) / zMm;
  const { erEff, impedanceOhm } = hammerstadJensen(toMm(to - from) / zMm, er, 0);
  const index = Math.sqrt(Math.max(erEff, 1.0001));
  const form = 1 - ((index ** 2 - 1) / (2 * index)) * Math.log((index + 1) / (index - 1));
  return (hz) => {
    const kh = Math.min(0.5, (TWO_PI * hz * zMm) / LIGHT_MM_PER_S);
    return (
      ((60 * kh * kh * form) / impedanceOhm) * (1 + 0.33 * Math.min(1.3, kh * (er - 1))) * (impedanceOhm / 50) ** 0.17
    );
  };
}

/** The two plain lines on which a port's sheet is measured. */
export function calibrationLines(
  solid: Solid,
  port: Solid['ports'][number],
  topHz: number,
): { readonly lines: readonly Solid[]; readonly hz: number; readonly impedanceOhm: number } {
  // Low enough that the two ports do not see each other by radiation.
  const hz = Math.min(topHz / 2, 6e9 / sheetHeightMm(port));
  // A sheet's L and C do not depend on its load, and a line between mismatched loads rings and magnifies errors.
  const impedanceOhm = isMismatched(solid, port) ? Math.round(stripOhm(solid, port)) : port.impedanceOhm;
  const feed = feedOf(solid, port);
  const lengthMm = Math.max(6 * sheetHeightMm(port), ...feed.rows.map((row) => toMm(2 * row.leadNm + row.pitchNm)));
  const lines = [1, 2].map((times) => lineOf(solid, { ...port, impedanceOhm }, feed, times * lengthMm));
  return { lines, hz, impedanceOhm };
}

/**
 * By Rautio's double delay, a line and one of twice the length give two ports back to back.
 * `solve` gives S11 and S21 of a plain line.
 */
export async function portErrors(
  solid: Solid,
  topHz: number,
  solve: (line: Solid, hz: number) => Promise<readonly Complex[]>,
): Promise<PortError[]> {
  const known = new Map<string, PortError>();
  const errors: PortError[] = [];
  for (const port of solid.ports) {
    const feed = feedOf(solid, port);
    const key = JSON.stringify([port.to - port.from, port.zMm, port.footMm, port.skew, port.impedanceOhm, feed]);
    if (!known.has(key)) {
      const { lines, hz, impedanceOhm } = calibrationLines(solid, port, topHz);
      const [short, long] = [await solve(lines[0], hz), await solve(lines[1], hz)].map(([s11, s21]) =>
        symmetricAbcd(s11, s21),
      );
      const both = times(times(short, inverse(long)), short);
      const [seriesSeconds, shuntSeconds] = [both[0][1], both[1][0]].map(({ im }) => im / (2 * TWO_PI * hz));
      const ratio = port.impedanceOhm / impedanceOhm;
      // A pad has no line for a wave to start on, and pours screen a sheet.
      const radiated = isMismatched(solid, port) || feed.beside.length > 0 ? undefined : radiation(solid, port);
      known.set(key, { seriesSeconds: seriesSeconds / ratio, shuntSeconds: shuntSeconds * ratio, radiated });
    }
    errors.push(known.get(key) as PortError);
  }
  return errors;
}

/** A port as a short uniform line with its L and C. */
function sheetWaves(
  { seriesSeconds, shuntSeconds, radiated }: PortError,
  hz: number,
): { reflected: Complex; passed: Complex } {
  const [x, b] = [TWO_PI * hz * seriesSeconds, TWO_PI * hz * shuntSeconds];
  // Series for cos θ and sin θ / θ, which hold for θ² = xb of either sign.
  const square = x * b;
  const [cos, sinc] = [1 - square / 2 + square ** 2 / 24, 1 - square / 6 + square ** 2 / 120];
  const passed = div(ONE, complex(cos, (sinc * (x + b)) / 2));
  return {
    reflected: mul(passed, complex(0, (sinc * (x - b)) / 2)),
    passed: scale(passed, Math.exp(-(radiated?.(hz) ?? 0) / 2)),
  };
}

/** S inside the sheets, and the waves' bouncing between it and them. */
function withinSheets(s: ComplexMatrix, hz: number, errors: readonly PortError[]) {
  const sheets = errors.map((error) => sheetWaves(error, hz));
  const inner = matrix(s.length, s.length, (i, j) => {
    const outer = s[i][j] ?? s[j][i];
    return outer
      ? div(i === j ? sub(outer, sheets[i].reflected) : outer, mul(sheets[i].passed, sheets[j].passed))
      : ZERO;
  });
  const bounces = matrix(s.length, s.length, (i, j) =>
    add(i === j ? ONE : ZERO, mul(inner[i][j], sheets[j].reflected)),
  );
  return { sheets, inner, bounces };
}

/**
 * Moves the reference planes from the ports' terminals to the ends of the strips. Given port 1's column alone,
 * reciprocity supplies its row, and what the other sheets reflect among themselves stays in. That is under
 * −30 dB up to 12 GHz, for a 50 Ω port on a 1.5 mm stack.
 */
export function deEmbedded(s: ComplexMatrix, hz: number, errors: readonly PortError[]): ComplexMatrix {
  const { inner, bounces } = withinSheets(s, hz, errors);
  return solveComplex(
    bounces,
    inner.map((row) => row.slice(0, s[0].length)),
  );
}

/** The matrix A by which a small change dS at the terminals is A·dS·Aᵀ at the strips. */
export function portMixing(s: ComplexMatrix, hz: number, errors: readonly PortError[]): ComplexMatrix {
  const { sheets, bounces } = withinSheets(s, hz, errors);
  return inverse(bounces).map((row) => row.map((value, k) => div(value, sheets[k].passed)));
}

/** Ports close together radiate less than `radiation` says. What is then given back beyond all the power is not kept. */
export const withoutPorts = (network: Network, errors: readonly PortError[]): Network => ({
  ...network,
  s: network.s.map((s, k) => {
    const inner = deEmbedded(s, network.frequenciesHz[k], errors);
    return isPassive(inner, 1) ? inner : passive(inner);
  }),
});
