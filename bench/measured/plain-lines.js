// What two plain lines of different lengths tell, with their connectors cancelled.

import { minBy } from '../../dist/math/arrays.js';
import { abs, add, arg, complex, div, mul, ONE, scale, sqrt, sub } from '../../dist/math/complex.js';
import { inverse, times } from '../../dist/math/complex-matrix.js';
import { COPPER_OHM_M, LIGHT_MM_PER_S, TWO_PI } from '../../dist/math/constants.js';
import { leastSquares } from '../../dist/math/least-squares.js';
import { interpolate, unwrappedPhaseRad, wrapped } from '../../dist/network/network.js';
import { erAt } from '../../dist/process/solid.js';
import {
  conductorLoss,
  dielectricLoss,
  hammerstadJensen,
  kirschningJansen,
} from '../../dist/statics/microstrip-formulas.js';
import { BAND_HZ, delayOfLags } from './figures.js';

const transfer = ([[s11, s12], [s21, s22]]) =>
  [
    [sub(mul(s12, s21), mul(s11, s22)), s11],
    [scale(s22, -1), ONE],
  ].map((row) => row.map((value) => div(value, s21)));

/** The one that is nearer to `rough` comes first. */
function eigenvalues([[p, q], [r, s]], rough) {
  const half = scale(add(p, s), 0.5);
  const root = sqrt(sub(mul(half, half), sub(mul(p, s), mul(q, r))));
  return [add(half, root), sub(half, root)].sort((u, v) => abs(sub(u, rough)) - abs(sub(v, rough)));
}

/** What a wave is multiplied by over the extra length, by the eigenvalues of one line over the other. */
function extraPassage(networks, hz) {
  const [a, b] = networks.map((network) => interpolate(network, hz));
  const rough = div(b[1][0], a[1][0]);
  const [forward, backward] = eigenvalues(times(transfer(b), inverse(transfer(a))), rough);
  return mul(rough, sqrt(div(div(forward, backward), mul(rough, rough))));
}

/** The delay of the length by which the second line exceeds the first. */
export const extraDelaySeconds = (networks) =>
  delayOfLags(unwrappedPhaseRad(BAND_HZ.map((hz) => extraPassage(networks, hz))).map((rad) => -rad));

/**
 * The size of the reflection of what `device` has between the same connectors as the lines. A line's eigenvectors are
 * the connector's but for a factor, which cancels in the product of S11 and S22. `lines` start with the shortest.
 */
export function calibratedReflection([thru, ...lines], device, hz) {
  // Two lines that differ by a half wave tell nothing.
  const line = minBy(lines, (own) => -Math.abs(extraPassage([thru, own], hz).im));
  const overThru = (network) => times(transfer(interpolate(network, hz)), inverse(transfer(interpolate(thru, hz))));
  const [[p, q], [r, s]] = overThru(line);
  const values = eigenvalues(overThru(line), extraPassage([thru, line], hz));
  const vectors = [
    [sub(values[0], s), q],
    [r, sub(values[1], p)],
  ];
  const [[, t12], [t21, t22]] = times(inverse(vectors), times(overThru(device), vectors));
  return Math.sqrt(abs(mul(t12, t21))) / abs(t22);
}

function modelGamma({ widthMm, heightMm, copperMm, roughnessMm }, { er, tanD }, hz) {
  const own = erAt({ er, tanD, atHz: 1e9 }, hz);
  const still = hammerstadJensen(widthMm / heightMm, own, copperMm / heightMm);
  const mode = kirschningJansen(still, still.uEff, own, (hz / 1e9) * heightMm);
  const alpha = dielectricLoss(mode, own, tanD, hz) + conductorLoss(mode, widthMm, hz, COPPER_OHM_M, roughnessMm);
  return complex(alpha, (TWO_PI * hz * Math.sqrt(mode.erEff)) / LIGHT_MM_PER_S);
}

/** εr at 1 GHz and tan δ, by the closed forms for microstrip. `lines` are { network, lengthMm }, the shorter first; the frequencies rise in small steps. */
export function fitLaminate(lines, section, frequenciesHz) {
  const extraMm = lines[1].lengthMm - lines[0].lengthMm;
  let turned = 0;
  const gammas = frequenciesHz.map((hz) => {
    const passage = extraPassage(
      lines.map(({ network }) => network),
      hz,
    );
    turned += wrapped(-arg(passage) - turned);
    return complex(-Math.log(abs(passage)) / extraMm, turned / extraMm);
  });
  const { x } = leastSquares(
    ([er, tanD]) =>
      frequenciesHz.flatMap((hz, k) => {
        const { re, im } = sub(modelGamma(section, { er, tanD }, hz), gammas[k]);
        return [re * extraMm, im * extraMm];
      }),
    [4.5, 0.02],
  );
  return { er: x[0], tanD: x[1] };
}
