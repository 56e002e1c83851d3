import { expect, it } from 'vitest';
import { solveWithOpenEms } from '../../src/engines/openems/simulate.js';
import { symmetricAbcd } from '../../src/engines/port-calibration.js';
import { NO_STORE } from '../../src/engines/store.js';
import { boxRing } from '../../src/layout/geometry.js';
import { abs, add, log, mul, ONE, scale, sqrt, sub } from '../../src/math/complex.js';
import { inverse, times } from '../../src/math/complex-matrix.js';
import { FREE_SPACE_OHM, LIGHT_MM_PER_S, TWO_PI } from '../../src/math/constants.js';
import { erAt } from '../../src/process/solid.js';
import { faceOhms } from '../../src/process/surface.js';
import { dielectricLoss, hammerstadJensen, kirschningJansen } from '../../src/statics/microstrip-formulas.js';
import { expectWithin } from '../support/helpers.js';
import { stripSolid, transposed, upright } from '../support/strip-solid.js';

const SWEEP = { fromHz: 1e9, toHz: 8e9, points: 8 };
const [HEIGHT_MM, COPPER_MM, SHORT_MM, LONG_MM] = [0.508, 0.035, 15, 85];
const RO4350B = { er: 3.66 };

const solve = (solid) =>
  solveWithOpenEms(solid, SWEEP, { mesh: 'normal', store: NO_STORE, rawPorts: true, firstPortOnly: true });
const line = (widthMm, lengthMm, more) =>
  stripSolid({
    strips: [[0, widthMm]],
    lengthMm,
    heightMm: HEIGHT_MM,
    laminate: RO4350B,
    copper: upright(COPPER_MM),
    ...more,
  });

/** Loss in Np/mm and εeff at each frequency, from two lengths of a line, between which the ports cancel. */
async function waves(solidOfLength, roughErEff) {
  const [short, long] = [await solve(solidOfLength(SHORT_MM)), await solve(solidOfLength(LONG_MM))];
  return short.network.frequenciesHz.map((hz, k) => {
    const [one, two] = [short, long].map(({ network }) => symmetricAbcd(network.s[k][0][0], network.s[k][1][0]));
    const extra = times(two, inverse(one));
    const cosh = scale(add(extra[0][0], extra[1][1]), 0.5);
    const root = log(add(cosh, sqrt(sub(mul(cosh, cosh), ONE))));
    const [gamma, inAir] = [scale(root, Math.sign(root.re)), (TWO_PI * hz * (LONG_MM - SHORT_MM)) / LIGHT_MM_PER_S];
    const turns = Math.round((inAir * Math.sqrt(roughErEff) - gamma.im) / TWO_PI);
    return { hz, loss: gamma.re / (LONG_MM - SHORT_MM), erEff: ((gamma.im + TWO_PI * turns) / inAir) ** 2 };
  });
}

function mode(widthMm, er, hz) {
  const still = hammerstadJensen(widthMm / HEIGHT_MM, er, COPPER_MM / HEIGHT_MM);
  return kirschningJansen(still, still.uEff, er, (hz * HEIGHT_MM) / 1e9);
}

/** Wheeler's rule: the loss follows from how the inductance grows as every face recedes. */
function wheeler(widthMm, er, hz) {
  const inAir = (by) =>
    hammerstadJensen((widthMm - 2 * by) / (HEIGHT_MM + 2 * by), 1, (COPPER_MM - 2 * by) / (HEIGHT_MM + 2 * by))
      .impedanceOhm;
  const slope = (inAir(1e-5) - inAir(0)) / 1e-5;
  return (faceOhms(undefined, hz).open * slope) / (2 * FREE_SPACE_OHM * mode(widthMm, er, hz).impedanceOhm);
}

it("gives a 50 Ω line Wheeler's loss within 10 % and Kirschning and Jansen's εeff within 1 %", async () => {
  const found = await waves((lengthMm) => line(1.1, lengthMm), 2.8);
  for (const { hz, erEff } of found) expectWithin(erEff, mode(1.1, 3.66, hz).erEff, 0.01);
  for (const { hz, loss } of found.slice(3)) expectWithin(loss, wheeler(1.1, 3.66, hz), 0.1);
});

it("gives a trace of 0.2 mm Wheeler's loss within 10 %, and more of it when rough", async () => {
  const trace = (surface) =>
    waves((lengthMm) => line(0.2, lengthMm, { impedanceOhm: 110, copper: { ...upright(COPPER_MM), surface } }), 2.5);
  const surface = { roughnessMm: 0.003, finish: 'bare' };
  const [smooth, rough] = [await trace(), await trace(surface)];
  for (const { hz, loss } of smooth.slice(0, 7)) expectWithin(loss, wheeler(0.2, 3.66, hz), 0.1);
  // The bonded faces carry a little over half of the loss.
  const { bonded, open } = faceOhms(surface, smooth[3].hz);
  expectWithin(rough[3].loss / smooth[3].loss, 1 + 0.57 * (bonded / open - 1), 0.05);
});

it("lets FR-4's loss rise and its εr fall with frequency", async () => {
  const laminate = { er: 4.4, tanD: 0.02, atHz: 1e9 };
  for (const { hz, loss, erEff } of (await waves((lengthMm) => line(1, lengthMm, { laminate }), 3.2)).slice(2)) {
    const er = erAt(laminate, hz);
    expectWithin(loss, wheeler(1, er, hz) + dielectricLoss(mode(1, er, hz), er, laminate.tanD, hz), 0.1);
    expectWithin(erEff, mode(1, er, hz).erEff, 0.01);
  }
});

it('gives a masked line the same response along y as along x, with an estimate of its error', async () => {
  const bare = line(1.1, SHORT_MM);
  const mask = { name: 'mask', er: 3.8, tanD: 0.025, bottomMm: HEIGHT_MM, topMm: HEIGHT_MM + 0.02 };
  const masked = { ...bare, blocks: [...bare.blocks, mask] };
  const [plain, alongX, alongY] = [await solve(bare), await solve(masked), await solve(transposed(masked))];
  const apart = (a, b) => abs(sub(a.network.s[7][1][0], b.network.s[7][1][0]));
  expect(apart(alongX, alongY)).toBeLessThan(0.001);
  expect(apart(alongX, plain)).toBeGreaterThan(0.02);
  expect(plain.error.frequencyShare).toBeGreaterThan(0);
});

it('takes a post that is one cell wide, and so all barrel', async () => {
  const plain = line(4, 8);
  const strip = (x0, x1) => boxRing({ x0, x1, y0: 0, y1: 4e6 });
  const bridged = {
    ...plain,
    blocks: [...plain.blocks, { name: 'foam', er: 1.05, tanD: 0, bottomMm: HEIGHT_MM, topMm: 0.8 }],
    foils: [
      { ...plain.foils[0], rings: [strip(0, 3.5e6), strip(4.5e6, 8e6)] },
      { ...plain.foils[0], zMm: 0.8, rings: [strip(1e6, 7e6)] },
    ],
    wires: [2e6, 6e6].map((x) => ({ at: { x, y: 2e6 }, diameterNm: 4e5, bottomMm: HEIGHT_MM, topMm: 0.8 })),
  };
  const { network } = await solveWithOpenEms(bridged, SWEEP, { mesh: 'draft', store: NO_STORE, rawPorts: true });
  expect(abs(network.s[0][1][0])).toBeGreaterThan(0.9);
});
