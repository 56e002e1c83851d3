import { describe, expect, it } from 'vitest';
import { solveByMoments } from '../../src/engines/mom/simulate.js';
import { symmetricAbcd } from '../../src/engines/port-calibration.js';
import { NO_STORE } from '../../src/engines/store.js';
import { bounds, boxRing, pointNm, toNm } from '../../src/layout/geometry.js';
import { abs, decibels, power, sub } from '../../src/math/complex.js';
import { isPassive } from '../../src/network/passivity.js';
import { hammerstadJensen, kirschningJansen } from '../../src/statics/microstrip-formulas.js';
import { abcd } from '../support/fixtures.js';
import { expectWithin } from '../support/helpers.js';
import { stripSolid, transposed, upright } from '../support/strip-solid.js';

const LIGHT_MM_PER_S = 299792458e3;
const solve = async (solid, sweep, more = {}) =>
  (await solveByMoments(solid, sweep, { mesh: 'normal', store: NO_STORE, rawPorts: true, ...more })).network;
const at = async (solid, hz) => (await solve(solid, { fromHz: 0.99 * hz, toHz: hz, points: 2 })).s[1];
const line = (widthMm, lengthMm, heightMm, er, more) =>
  stripSolid({ strips: [[0, widthMm]], lengthMm, heightMm, laminate: { er }, ...more });

describe('upright copper of 0, 17, 35 and 50 µm is within 2 % of a boundary-element solution', () => {
  const [hz, thicknessesMm] = [1e8, [0, 0.017, 0.035, 0.05]];
  /** The ends cancel between two lengths. */
  const perMetre = async (value) => (1e3 * ((await value(16)) - (await value(8)))) / 8 / (2 * Math.PI * hz);

  it.each([
    [0.1, 24.5e-12, [0, 8.5, 16, 22]],
    [0.2, 18.2e-12, [0, 6.7, 12.3, 16.8]],
  ])('in the mutual C across %f mm', async (gapMm, sheet, percents) => {
    for (const [k, thicknessMm] of thicknessesMm.entries()) {
      const found = await perMetre(async (lengthMm) => {
        const strips = [
          [0, 0.2],
          [0.2 + gapMm, 0.4 + gapMm],
        ];
        const pair = stripSolid({
          strips,
          lengthMm,
          heightMm: 1.65,
          laminate: { er: 3 },
          copper: upright(thicknessMm),
        });
        const ports = [pair.ports[0], { ...pair.ports[1], from: toNm(strips[1][0]), to: toNm(strips[1][1]) }];
        return -1 / (50 * abcd(await at({ ...pair, ports }, hz))[0][1].im);
      });
      expectWithin(found, sheet * (1 + percents[k] / 100), 0.02);
    }
  });

  it.each([
    [0.1, 977e-9, [0, -5.3, -8.8, -11.2]],
    [0.2, 838e-9, [0, -3.5, -6.1, -7.9]],
    [0.3, 757e-9, [0, -2.8, -4.9, -6.4]],
  ])('in the L of %f mm', async (widthMm, sheet, percents) => {
    for (const [k, thicknessMm] of thicknessesMm.entries()) {
      const found = await perMetre(async (lengthMm) => {
        const { re, im } = abcd(await at(line(widthMm, lengthMm, 1.65, 3, { copper: upright(thicknessMm) }), hz))[0][1];
        // The table is of perfect copper, and the skin's own reactance is about its resistance.
        return 50 * (im - re);
      });
      expectWithin(found, sheet * (1 + percents[k] / 100), 0.02);
    }
  });
});

it.each([0.1, 0.2, 0.5, 1.5, 5])("gives a strip of %f mm Wheeler's loss within 10 %", async (widthMm) => {
  const [hz, heightMm, lengthMm] = [3e9, 1.524, 50];
  for (const thicknessMm of [0.017, 0.05]) {
    const inAir = (by) =>
      hammerstadJensen((widthMm - 2 * by) / (heightMm + 2 * by), 1, (thicknessMm - 2 * by) / (heightMm + 2 * by))
        .impedanceOhm;
    const surfaceOhm = Math.sqrt(4e-7 * Math.PI ** 2 * hz * 1.724e-8);
    const wheeler = (surfaceOhm * (inAir(1e-5) - inAir(0))) / 1e-5 / (2 * 376.73 * inAir(0));
    // Perfect copper radiates as much.
    const [lossy, perfect] = await Promise.all(
      [upright(thicknessMm), {}].map((copper) =>
        at(line(widthMm, lengthMm, heightMm, 1, { copper, impedanceOhm: inAir(0) }), hz),
      ),
    );
    const kept = (s) => power(s[0][0]) + power(s[1][0]);
    expectWithin(Math.log(kept(perfect) / kept(lossy)) / 2 / lengthMm, wheeler, 0.1);
  }
});

it("keeps a strip's resonance within 0.5 % at any angle", async () => {
  const probe = line(1, 2, 1.524, 2.2);
  const resonanceHz = async (degrees) => {
    const [cos, sin] = [Math.cos, Math.sin].map((part) => part((degrees * Math.PI) / 180));
    const strip = [
      [0, -2.35],
      [40, -2.35],
      [40, 2.35],
      [0, 2.35],
    ].map(([x, y]) => pointNm([8 + x * cos - y * sin, x * sin + y * cos]));
    const rings = [...probe.foils[0].rings, strip];
    const solid = {
      ...probe,
      outline: bounds(rings.flat()),
      foils: [{ ...probe.foils[0], rings }],
      ports: [probe.ports[0]],
    };
    const { frequenciesHz, s } = await solve(solid, { fromHz: 2.5e9, toHz: 2.7e9, points: 201 });
    const sizes = s.map(([[s11]]) => abs(s11));
    return frequenciesHz[sizes.indexOf(Math.min(...sizes))];
  };
  const straight = await resonanceHz(0);
  // Half a wave, over the strip and Hammerstad's two open ends.
  expectWithin(straight, LIGHT_MM_PER_S / 2 / (40 + 2 * 0.78) / Math.sqrt(1.89), 0.01);
  for (const degrees of [3, 17, 30, 45, 70, 90]) expectWithin(await resonanceHz(degrees), straight, 0.005);
});

describe('a lossless line of 4.7 mm on 1.524 mm', () => {
  const lossless = (lengthMm) => line(4.7, lengthMm, 1.524, 2.2);

  it('has no gain over 100 mm, and the εeff of Kirschning and Jansen at the top of the sweep', async () => {
    const sweep = { fromHz: 2e7, toHz: 1e10, points: 101 };
    const [short, long] = [await solve(lossless(50), sweep), await solve(lossless(100), sweep)];
    expect(long.s.filter((s) => !isPassive(s, 1.0001))).toEqual([]);
    const still = hammerstadJensen(4.7 / 1.524, 2.2, 0);
    const [a, b] = [short, long].map(({ s }) => Math.atan2(s[100][1][0].im, s[100][1][0].re));
    const wanted =
      (2 * Math.PI * 1e10 * 50 * Math.sqrt(kirschningJansen(still, still.uEff, 2.2, 15.24).erEff)) / LIGHT_MM_PER_S;
    const lag = a - b + 2 * Math.PI * Math.round((wanted - a + b) / (2 * Math.PI));
    expectWithin(lag ** 2, wanted ** 2, 0.007);
  });

  it.each([25, 50])("loses less than half of its ports' radiation over %i mm", async (lengthMm) => {
    const sweep = { fromHz: 6e9, toHz: 12e9, points: 2 };
    const [raw, bare] = [
      await solve(lossless(lengthMm), sweep),
      await solve(lossless(lengthMm), sweep, { rawPorts: false }),
    ];
    for (const k of [0, 1]) expect(decibels(bare.s[k][1][0]) / decibels(raw.s[k][1][0])).toBeLessThan(0.5);
  });

  it('is the same along y as along x', async () => {
    const [alongX, alongY] = [await at(lossless(20), 6e9), await at(transposed(lossless(20)), 6e9)];
    for (const row of [0, 1]) expect(abs(sub(alongX[row][0], alongY[row][0]))).toBeLessThan(0.003);
  });
});

it('joins a via to the copper that it passes through', async () => {
  const bare = line(1, 6, 1, 3);
  const [at3, foil] = [{ x: 3e6, y: 5e5 }, bare.foils[0]];
  const wire = (bottomMm, topMm) => ({ at: at3, diameterNm: 4e5, bottomMm, topMm });
  const stack = (wires) => ({
    ...bare,
    blocks: [
      { ...bare.blocks[0], topMm: 0.8 },
      { ...bare.blocks[0], bottomMm: 0.8 },
    ],
    foils: [{ ...foil, zMm: 0.8, rings: [boxRing({ x0: 2e6, x1: 4e6, y0: 0, y1: 9e6 })] }, foil],
    wires,
  });
  expect(await at(stack([wire(0, 1)]), 4e9)).toEqual(await at(stack([wire(0, 0.8), wire(0.8, 1)]), 4e9));
});

it.each(['draft', 'normal', 'fine'])('gives a bridge on two posts its inductance at the %s mesh', async (mesh) => {
  const plain = line(2, 7.6, 1.524, 3);
  const strip = (from, to) => boxRing({ x0: toNm(from), x1: toNm(to), y0: 0, y1: 2e6 });
  plain.blocks.push(
    { name: 'foam', er: 1.05, tanD: 0, bottomMm: 1.524, topMm: 1.905 },
    { name: 'film', er: 3, tanD: 0, bottomMm: 1.905, topMm: 2.032 },
  );
  const bridged = {
    ...plain,
    foils: [
      { ...plain.foils[0], rings: [strip(0, 3.3), strip(4.3, 7.6)] },
      { ...plain.foils[0], zMm: 2.032, rings: [strip(1.5, 6.1)] },
    ],
    wires: [2.3e6, 5.3e6].map((x) => ({ at: { x, y: 1e6 }, diameterNm: 6e5, bottomMm: 1.524, topMm: 2.032 })),
  };
  const nanohenries = async (solid) => {
    const [[s11], [s21]] = (await solve(solid, { fromHz: 1e9, toHz: 2e10, points: 2 }, { mesh })).s[0];
    return (50 * symmetricAbcd(s11, s21)[0][1].im) / (2 * Math.PI);
  };
  // openEMS gives 0.305, 0.302 and 0.313 nH with 1.5, 2.5 and 5 cells to a feature.
  expectWithin((await nanohenries(bridged)) - (await nanohenries(plain)), 0.31, 0.08);
});

it('tells gain that only some drives show', () => {
  const half = { re: 0.6, im: 0 };
  expect([
    isPassive(
      [
        [half, half],
        [half, half],
      ],
      1,
    ),
    isPassive(
      [
        [half, half],
        [half, { re: -0.6, im: 0 }],
      ],
      1,
    ),
  ]).toEqual([false, true]);
});
