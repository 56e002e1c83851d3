// What makes an inverter: a quarter wave of the impedance K between its planes, which turns any load Z into K²/Z.
import { add, type Complex, complex, decibels, div, mul, ONE, polar, scale, sub } from '../../math/complex.js';
import type { ComplexMatrix } from '../../math/complex-matrix.js';
import { at, cellPhaseDeg, type Goal, lossGoal, phaseGoal } from '../../network/goals.js';
import { short } from '../../text/units.js';

const PHASE_DEG = 8;
/** Other loads, against the port's own, and the return loss that each must keep against K²/Z. */
const OTHER_LOADS = [0.5, 2];
const OTHER_LOADS_DB = 12;

export interface Ends {
  readonly source: number;
  readonly load: number;
}

/** A lead inverts as well as a lag does. */
const quarterWaveGoal = (hz: number): Goal => ({
  ...phaseGoal(hz, 90, PHASE_DEG),
  figure: 'lead or lag of S21 between the planes',
  measure: (s, lagRad) => Math.abs(cellPhaseDeg(s, lagRad, 0)),
});

/**
 * The reflection at the source's plane, from a source of K²/Z, with Z = `ratio` times the load at the load's plane.
 * `lagsRad` are those of the two feeds.
 */
export function inverterReflection(s: ComplexMatrix, lagsRad: readonly number[], ratio: number): Complex {
  const atPlanes = (to: number, from: number): Complex => mul(s[to][from], polar(1, lagsRad[to] + lagsRad[from]));
  const load = (ratio - 1) / (ratio + 1);
  const passed = div(scale(mul(atPlanes(0, 1), atPlanes(1, 0)), load), sub(ONE, scale(atPlanes(1, 1), load)));
  const input = add(atPlanes(0, 0), passed);
  // Against its own port, that source reflects the opposite of what the load does.
  return div(add(input, complex(load)), add(ONE, scale(input, load)));
}

/** `sourceShare` is the share of both feeds' lag that the source's has. */
export function inverterGoals(
  targets: Ends & { readonly returnLoss: number },
  frequenciesHz: readonly number[],
  sourceShare: (hz: number) => number,
): Goal[] {
  const otherLoad = (hz: number, ratio: number): Goal => {
    const wave: Goal['wave'] = (s, lagRad, ownHz) =>
      inverterReflection(s, [lagRad * sourceShare(ownHz), lagRad * (1 - sourceShare(ownHz))], ratio);
    return {
      figure: `return loss of a ${short(ratio * targets.load)} Ω load against ${short(targets.source / ratio)} Ω`,
      band: at(hz),
      unit: 'dB',
      min: OTHER_LOADS_DB,
      wave,
      measure: (...given) => -decibels(wave(...given)),
      from: 1,
    };
  };
  return frequenciesHz.flatMap((hz) => [
    quarterWaveGoal(hz),
    lossGoal('return loss', at(hz), 0, { min: targets.returnLoss }),
    // A resonance that absorbs the wave would pass for a match.
    lossGoal('through loss', at(hz), 1, { max: 2.5 }),
    ...OTHER_LOADS.map((ratio) => otherLoad(hz, ratio)),
  ]);
}
