import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyser } from '../../src/circuit/analyse.js';
import { designOf, synthesisOf } from '../../src/design/design.js';
import { readSpec } from '../../src/design/parse.js';
import { couplerNetlist } from '../../src/devices/coupler/circuit.js';
import { solveByCascade, solveDesign } from '../../src/engines/mom/board.js';
import { solveByMoments } from '../../src/engines/mom/simulate.js';
import { NO_STORE } from '../../src/engines/store.js';
import { abs, add, conj, mul, power, sub, ZERO } from '../../src/math/complex.js';
import { extended } from '../../src/network/cascade.js';
import { microstrip } from '../../src/parts/microstrip.js';
import { drawPlate } from '../../src/parts/plate-capacitor.js';
import { bench, lineConstants, poleAtZero } from '../support/fixtures.js';
import { etchwave, expectWithin, SEED, scratch, template } from '../support/helpers.js';
import { beside, expectSamePeaks, expectSamePhases } from '../support/recorded.js';
import { referenceSolid } from '../support/reference-solid.js';

const fixture = bench('rt5880-three-layer', 5.1, solveByMoments, 'normal');
const DRAFT = { mesh: 'draft', store: NO_STORE };

describe('against closed forms', () => {
  it.each([0.5, 5.1])('a %s mm line has its impedance and delay within 2 %', async (widthMm) => {
    const { hz, ohm, secondsPerMm } = await lineConstants(fixture, widthMm, 50);
    const line = microstrip({ ...fixture.process, frequencyHz: hz }, widthMm);
    expectWithin(ohm, line.impedanceOhm, 0.02);
    expectWithin(secondsPerMm, Math.sqrt(line.erEff) / 299792458e3, 0.02);
  });

  it("a plate capacitor grows by εA/d, with Palmer's fringing at its sides", async () => {
    const farads = async (overlapMm) => {
      const draw = (sketch) => {
        fixture.broken(sketch, -0.3, 0);
        drawPlate(
          sketch.at(-0.3, 0),
          fixture.process,
          'C',
          { widthMm: 5.1, gapMm: 0.3, overlapMm },
          { lengthMm: 0.8, drillMm: 0.35 },
        );
      };
      return poleAtZero(await fixture.excess(draw), 'reactance');
    };
    const width = 5.1 + ((0.127 / Math.PI) * (1 + Math.log((2 * Math.PI * 5.1) / 0.127)) * 3.2) / 4.4;
    expectWithin((await farads(2)) - (await farads(1)), (2.2 * 8.8541878e-15 * width) / 0.127, 0.03);
  });

  it('a line between its reference planes has its own phase and loss, and no more', async () => {
    const shape = {
      z: [0, 0.5],
      er: [3.66],
      rectangles: [[1, 0, 40, 0, 1.09]],
      vias: [],
      ports: [
        [1, 0, 0, 1.09],
        [1, 40, 0, 1.09],
      ],
    };
    const bare = referenceSolid(shape);
    const solid = {
      ...bare,
      blocks: [{ ...bare.blocks[0], tanD: 0.01 }],
      foils: [{ ...bare.foils[0], thicknessMm: 0.017 }],
    };
    const { network } = await solveByMoments(
      solid,
      { fromHz: 1e9, toHz: 5e9, points: 2 },
      { mesh: 'normal', store: NO_STORE },
    );
    const top = { name: 'top', level: 1, heightMm: 0.5, thicknessMm: 0 };
    const line = microstrip(
      { medium: [{ thicknessMm: 0.5, er: 3.66, tanD: 0.01 }], top, frequencyHz: 5e9, etchMm: 0 },
      1.09,
    );
    const { re, im } = network.s[1][1][0];
    expectWithin(
      2 * Math.PI - Math.atan2(im, re),
      (2 * Math.PI * 5e9 * 40 * Math.sqrt(line.erEff)) / 299792458e3,
      0.01,
    );
    expectWithin(-Math.log(Math.hypot(re, im)), 40 * line.nepersPerMm, 0.15);
  });

  // S is analytic in εr, so a step along −j loses in nepers what a real step turns in radians.
  it('has the dielectric loss that its change of phase with εr requires', async () => {
    const through = async (lengthMm, er, tanD) => {
      const ports = [0, lengthMm].map((x) => [1, x, 0, 2.94]);
      const bare = referenceSolid({ z: [0, 1.5], er: [er], rectangles: [[1, 0, lengthMm, 0, 2.94]], vias: [], ports });
      const solid = { ...bare, blocks: [{ ...bare.blocks[0], tanD }] };
      const sweep = { fromHz: 1e9, toHz: 10e9, points: 7 };
      return (await solveByMoments(solid, sweep, { mesh: 'normal', store: NO_STORE })).network.s.map((s) => s[1][0]);
    };
    const [plain, lossy, below, above] = [
      await through(100, 4.4, 0),
      await through(100, 4.4, 0.02),
      await through(100, 4.4 * 0.99, 0),
      await through(100, 4.4 * 1.01, 0),
    ];
    for (const k of plain.keys()) {
      const turned = mul(below[k], conj(above[k]));
      expectWithin(Math.log(abs(plain[k]) / abs(lossy[k])), Math.atan2(turned.im, turned.re), 0.05);
    }
  });
});

describe('against the recorded openEMS runs', () => {
  it('the coupler', async () => expectSamePeaks('coupler-table-1', await beside('coupler-table-1', solveByMoments)));
  it('the bridged-T', async () =>
    expectSamePhases('bridged-t-fig-13', await beside('bridged-t-fig-13', solveByMoments)));
});

it('is reciprocal and passive for random copper, for any drive', async () => {
  const tenths = (min, max) => fc.integer({ min, max }).map((value) => value / 10);
  const patch = fc
    .tuple(fc.constantFrom(1, 2), tenths(20, 120), tenths(3, 40), tenths(-30, 20), tenths(3, 40))
    .map(([level, x, dx, y, dy]) => [level, x, x + dx, y, y + dy]);
  const drive = fc.tuple(tenths(-20, 20), tenths(-20, 20)).map(([re, im]) => [
    { re: 1, im: 0 },
    { re, im },
  ]);
  const holds = fc.asyncProperty(
    fc.array(patch, { minLength: 1, maxLength: 4 }),
    tenths(20, 100),
    fc.boolean(),
    drive,
    async (patches, er, grounded, waves) => {
      const rectangles = [[2, 0, 8, 0, 2], [2, 8.3, 18, 0, 2], ...patches];
      const shape = {
        z: [0, 0.8, 1],
        er: [er, 3],
        rectangles,
        vias: grounded ? [[0, 2, 12, 1, 0.3]] : [],
        ports: [
          [2, 0, 0, 2],
          [2, 18, 0, 2],
        ],
      };
      const { network } = await solveByMoments(
        referenceSolid(shape),
        { fromHz: 0.5e9, toHz: 8e9, points: 76 },
        { ...DRAFT, rawPorts: true },
      );
      for (const s of network.s) {
        expect(abs(sub(s[0][1], s[1][0]))).toBeLessThan(1e-12);
        const out = s.map((row) => row.reduce((total, value, j) => add(total, mul(value, waves[j])), ZERO));
        expect((power(out[0]) + power(out[1])) / (1 + mul(waves[1], conj(waves[1])).re)).toBeLessThan(1.001);
      }
    },
  );
  await fc.assert(holds, { ...SEED, numRuns: 15, endOnFailure: true });
});

describe('many cells', () => {
  it('are cascaded exactly where cells do not see each other', () => {
    const { elements } = synthesisOf(readSpec(template('coupler-paper')));
    const row = (cells) => ({ s: [2.3e9, 2.45e9, 4.4e9].map(analyser(couplerNetlist(elements, cells, 50))) });
    const direct = row(9).s.flat(2);
    for (const [k, value] of extended(row(2), row(3), 6).s.flat(2).entries())
      expect(abs(sub(value, direct[k]))).toBeLessThan(1e-6);
  });

  it('are cascaded nearly as one matrix gives them, on a real board', async () => {
    const design = designOf(
      readSpec('device: bridged-t\ncells: 5\ntargets: { center: 5 GHz }\nsweep: { from: 1 GHz, to: 5 GHz, points: 9 }'),
    );
    const [direct, cascaded] = [await solveDesign(design, DRAFT), await solveByCascade(design, DRAFT)];
    expect([direct.model, cascaded.model].map((model) => model.includes('cascaded'))).toEqual([false, true]);
    for (const [k, s] of direct.network.s.entries())
      expect(abs(sub(s[1][0], cascaded.network.s[k][1][0]))).toBeLessThan(0.15);
  });

  it('are refused by tune with an estimate', () => {
    const cwd = scratch({ 'a.yaml': 'device: bridged-t\ncells: 60\ntargets: { center: 5 GHz }' });
    expect(etchwave(cwd, ['tune', 'a.yaml', '-o', 'b.yaml'])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/unknowns or more and would need [\d.]+ GB/),
    });
  });
});
