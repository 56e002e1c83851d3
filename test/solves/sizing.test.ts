import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { designOf } from '../../src/design/design.js';
import { readSpec } from '../../src/design/parse.js';
import { coupledLines } from '../../src/parts/coupled-lines.js';
import { fingersKnob, fingersModel } from '../../src/parts/fingers.js';
import { legKnob, meanderInductance } from '../../src/parts/meander.js';
import { microstrip, widthKnob } from '../../src/parts/microstrip.js';
import { traceKnob } from '../../src/parts/open-stub.js';
import { patchCapacitance } from '../../src/parts/patch.js';
import { overlapKnob, plateCapacitance } from '../../src/parts/plate-capacitor.js';
import { shortedStubInductance, shortedStubKnob } from '../../src/parts/shorted-stub.js';
import { Sizer } from '../../src/parts/sizer.js';
import { stripInductance } from '../../src/parts/strip-inductor.js';
import { suspendedStrip } from '../../src/parts/suspended-strip.js';
import { viaInductance, viaKnob } from '../../src/parts/via.js';
import { conductorLoss, dielectricLoss } from '../../src/statics/microstrip-formulas.js';
import { expectWithin, processOn, reference, SEED, template, thinCopper, twoLayer } from '../support/helpers.js';
import { charges } from '../support/laplace.js';

const EPS0 = 8.8541878128e-15;
const LIGHT = 299792458e3;
const rt5880 = processOn(thinCopper('rt5880-three-layer'), 1e6);
const ro3003 = processOn(thinCopper('ro3003-suspended'), 1e6);
const SUSPENDED = [
  [1.524, 3],
  [1.905, 1.05],
  [2.032, 3],
];

describe('models against numbers from elsewhere', () => {
  // S21 of 25 mm of 3 mm line on 1.55 mm of FR-4, from scikit-rf's test data.
  it.each([
    ['ADS', 1, -0.077, -54.81],
    ['ADS', 6, -0.445, 23.96],
    ['ADS', 12, -0.928, 28.75],
    ['ADS', 20, -1.674, -104.76],
    ['Qucs', 1, -0.078, -54.82],
    ['Qucs', 6, -0.432, 23.98],
    ['Qucs', 12, -0.854, 28.78],
    ['Qucs', 20, -1.48, -104.66],
  ])('microstrip is within 0.1 dB and 1° of %s at %s GHz', (tool, ghz, db, deg) => {
    const at = (hz) =>
      microstrip(processOn(twoLayer(1.55, 4.413, 0.035, 0.0182), hz), 3, { ohmM: 1.7e-8, roughnessMm: 0.15e-3 });
    const line = at(ghz * 1e9);
    // Qucs takes its losses from the static mode, and so differs from ADS by 0.2 dB at 20 GHz.
    const loss =
      tool === 'ADS'
        ? line.nepersPerMm
        : conductorLoss(at(1), 3, ghz * 1e9, 1.7e-8, 0.15e-3) + dielectricLoss(at(1), 4.413, 0.0182, ghz * 1e9);
    const [a, b] = [loss * 25, (2 * Math.PI * ghz * 1e9 * Math.sqrt(line.erEff) * 25) / LIGHT];
    const k = (line.impedanceOhm / 50 + 50 / line.impedanceOhm) / 2;
    const [re, im] = [(Math.cosh(a) + k * Math.sinh(a)) * Math.cos(b), (Math.sinh(a) + k * Math.cosh(a)) * Math.sin(b)];
    expect(Math.abs(-20 * Math.log10(Math.hypot(re, im)) - db)).toBeLessThan(0.1);
    expect(Math.abs((-Math.atan2(im, re) * 180) / Math.PI - deg)).toBeLessThan(1);
  });

  it('microstrip under foam and film, against finite differences', () => {
    expectWithin(microstrip(ro3003, 4).faradsPerMm, charges(SUSPENDED, [[0, 1.524, -2, 2]])[0], 0.01);
  });

  it('coupled lines, against finite differences', () => {
    const strips = [
      [0, 1.651, 0, 5.2],
      [1, 1.651, -5.2, -0.4],
    ];
    const [own, mutual] = charges([[1.651, 2.2]], strips);
    const lines = coupledLines(rt5880, 5.2, 0.4, 4.8);
    expectWithin(lines.mutual.faradsPerMm, -mutual, 0.02);
    expectWithin(lines.first.faradsPerMm, own + mutual, 0.01);
    const [air, airMutual] = charges(
      [],
      [
        [0, 1.651, 0, 5],
        [1, 1.651, -5.4, -0.4],
      ],
    );
    expectWithin(
      coupledLines(rt5880, 5, 0.4, 5).mutual.henriesPerMm,
      -airMutual / (air ** 2 - airMutual ** 2) / LIGHT ** 2,
      0.02,
    );
  });

  it('suspended strip, against finite differences', () => {
    const strips = [
      [0, 2.032, -1.5, 1.5],
      [1, 1.524, -2, 2],
    ];
    expectWithin(suspendedStrip(ro3003, 3, 4).faradsPerMm, -charges(SUSPENDED, strips)[1], 0.01);
  });

  it('wide plate overlap, against finite differences', () => {
    const strips = [
      [0, 1.651, -3.6, -0.3],
      [0, 1.524, -1.1, 0.8],
      [1, 1.651, 0, 3.8],
    ];
    expectWithin(
      plateCapacitance(rt5880, { widthMm: 100, gapMm: 0.3, overlapMm: 0.8 }) / 100,
      -charges([[1.651, 2.2]], strips)[1],
      0.03,
    );
  });

  it('many fingers, against the conformal map of an endless comb', () => {
    // With fingers as wide as their gaps K(k)/K(k′) is 1, so each gap has ε₀(εr + 1)/2 per unit length.
    const process = processOn(twoLayer(5, 3));
    const perMm = (count) => {
      const model = fingersModel(process, { sheet: process.top, count, widthMm: 0.1, gapMm: 0.1 });
      return model(2) - model(1);
    };
    expectWithin((perMm(30) - perMm(20)) / 10, 2 * EPS0, 0.03);
  });

  it('a patch far from the ground, against the known capacitance of a square plate', () => {
    expectWithin(patchCapacitance(processOn(twoLayer(1000, 1)), 2, 2), 0.36679 * 4 * Math.PI * EPS0 * 2, 0.02);
  });

  it('a patch on a substrate grows as a line of its width does', () => {
    const perMm = (patchCapacitance(rt5880, 3, 12) - patchCapacitance(rt5880, 3, 8)) / 4;
    expectWithin(perMm, charges([[1.651, 2.2]], [[0, 1.651, 0, 3]])[0], 0.03);
  });

  it('a bare via, against the recorded openEMS run of a line with a via', () => {
    const [ghz, , , re, im] = reference('line-with-via').response[0];
    const s21 = Math.hypot(re, im);
    expectWithin(viaInductance(ro3003, 0.8, 4), (25 * s21) / Math.sqrt(1 - s21 ** 2) / (2 * Math.PI * ghz * 1e9), 0.1);
  });

  it("a shorted stub, against Table I's L_VP, which the paper's authors sized in HFSS", () => {
    expectWithin(shortedStubInductance(rt5880, { widthMm: 0.3, lengthMm: 2.3, drillMm: 0.35 }), 2.27e-9, 0.1);
  });

  it('a long strip, against finite differences', () => {
    const perMm = (stripInductance(rt5880, 0.3, 60) - stripInductance(rt5880, 0.3, 40)) / 20;
    expectWithin(perMm, 1 / LIGHT ** 2 / charges([], [[0, 1.651, 0, 0.3]])[0], 0.02);
  });

  it('the legs of a meander, against the odd mode of two strips by finite differences', () => {
    const meander = (legLengthMm) =>
      meanderInductance(rt5880, { gapMm: 1.3, widthMm: 0.2, legs: 2, legLengthMm, overLevel: 0 });
    const [own, mutual] = charges(
      [],
      [
        [0, 1.651, 0, 0.2],
        [1, 1.651, 0.5, 0.7],
      ],
    );
    expectWithin((meander(40) - meander(30)) / 10, 2 / LIGHT ** 2 / (own - mutual), 0.03);
  });
});

describe('round trips', () => {
  const [plates, bridge] = [processOn('rt5880-three-layer', 3e9), processOn('ro3003-suspended', 5e9)];
  it.each([
    ['microstrip', widthKnob(bridge, 'line', 0)],
    ['plate', overlapKnob(plates, 'C', 0, { widthMm: 5, gapMm: 0.3 })],
    ['shorted stub', shortedStubKnob(plates, 'L', 0, { widthMm: 0.3, drillMm: 0.35 })],
    ['via', viaKnob(bridge, 'L', 0, 4)],
    ['trace and patch', traceKnob(plates, 'L', 0, 2.2e10, 0.3)],
    ['meander', legKnob(plates, 'L', 0, { gapMm: 1.4, widthMm: 0.2, legs: 3, overLevel: 1 }, 5)],
    ['fingers', fingersKnob(bridge, 'C', 0, { sheet: bridge.top, count: 11, widthMm: 0.27, gapMm: 0.1 })],
  ])('%s: dimension to value to dimension', (_, knob) => {
    const holds = fc.property(fc.double({ min: 0.001, max: 0.999, noNaN: true }), (share) => {
      const mm = knob.limitsMm[0] + share * (knob.limitsMm[1] - knob.limitsMm[0]);
      expectWithin(new Sizer().solve('x', { ...knob, target: knob.valueAt(mm) }), mm, 1e-7);
    });
    fc.assert(holds, { ...SEED, numRuns: 30 });
  });

  it.each([
    'device: line\ntargets: { frequencies: [2 GHz, 3 GHz, 4.5 GHz, 6 GHz], phase: 65 deg }',
    'device: coupler\nstackup: ro4350b-three-layer\ntargets: { bands: [2.4 GHz, 4.5 GHz] }',
    'device: bridged-t\ntargets: { center: 3 GHz }',
  ])('a whole cell is drawn with the values asked: %s', (source) => {
    for (const { asked, drawn } of designOf(readSpec(source)).values) expectWithin(drawn, asked, 0.003);
  });
});

describe('pins and limits', () => {
  it('lets a pin win, and shows the value that it implies', () => {
    const { dimensions, values } = designOf(readSpec(template('coupler-paper')));
    expect(dimensions.C_HS_overlap).toBe(0.8);
    const { asked, drawn } = values.find(({ element }) => element === 'C_HS');
    expect(asked).toBe(0.682e-12);
    // The bare plates give 0.64 pF, and fringing adds to that.
    expect(drawn).toBeGreaterThan(0.7e-12);
  });

  it('names the element, the printable range and the mend', () => {
    const source = 'device: coupler\ntargets: { bands: [2.7 GHz, 4.7 GHz] }\nelements: { C_HS: 100 pF }';
    expect(() => designOf(readSpec(source))).toThrow(
      /C_HS = 100 pF cannot be printed: .* [\d.]+ pF to [\d.]+ pF.*Use a thinner/,
    );
  });
});
