import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyser } from '../../src/circuit/analyse.js';
import { complexBands, twoPortBands, twoPortMode } from '../../src/circuit/bloch.js';
import { piComponents, teeComponents } from '../../src/circuit/cells.js';
import { twoPorts } from '../../src/circuit/netlist.js';
import { teeCell } from '../../src/circuit/quad-band.js';
import { assess, circuitOf, circuitResponse, sweepHz } from '../../src/design/assess.js';
import { synthesisOf } from '../../src/design/design.js';
import { readSpec } from '../../src/design/parse.js';
import { transformSteps } from '../../src/devices/bridged-t/figures.js';
import { couplerNetlist } from '../../src/devices/coupler/circuit.js';
import { linspace } from '../../src/math/arrays.js';
import { abs, complex, decibels, power, sub } from '../../src/math/complex.js';
import { positiveBands } from '../../src/network/landmarks.js';
import { groupDelaySeconds, renormalise, trace, unwrappedPhaseRad } from '../../src/network/network.js';
import { expectWithin, NETLISTS, SEED, template } from '../support/helpers.js';

const paper = (name) => synthesisOf(readSpec(template(name))).elements;
const judged = (source) => {
  const spec = readSpec(source);
  return assess(spec, circuitResponse(circuitOf(spec, synthesisOf(spec)), sweepHz(spec.sweep)));
};

describe('the T-cell', () => {
  const frequencies = [2e9, 3e9, 4.5e9, 6e9];
  const cell = teeCell(frequencies, 45, 50 * Math.cos(Math.PI / 8));
  const netlist = { components: teeComponents(cell, 0), ports: twoPorts(1, 50) };

  it('has cos βd = 0.70711 and a Bloch impedance of q·cos(φ/2) at all four frequencies', () => {
    for (const mode of frequencies.map(twoPortMode(netlist))) {
      expect(Math.cos(mode.phaseRad)).toBeCloseTo(Math.SQRT1_2, 9);
      expect(mode.impedanceOhm.re).toBeCloseTo(50 * Math.cos(Math.PI / 8), 7);
    }
  });

  it('follows Eq. (1) everywhere', () => {
    const holds = fc.property(fc.integer({ min: 500, max: 12_000 }), (mhz) => {
      const w = 2e6 * Math.PI * mhz;
      const x = (w * cell.L_HS) / 2 - 1 / (2 * w * cell.C_HS) - 1 / ((w * cell.C_HP) / 2 - 1 / (2 * w * cell.L_HP));
      const b = w * cell.C_VP - 1 / (w * cell.L_VP) - 1 / (w * cell.L_VS - 1 / (w * cell.C_VS));
      const { phaseRad, nepers } = twoPortMode(netlist)(mhz * 1e6);
      expect(Math.abs(Math.cos(phaseRad) * Math.cosh(nepers) - (1 - x * b))).toBeLessThan(1e-7 * (1 + Math.abs(x * b)));
    });
    fc.assert(holds, SEED);
  });

  it('has two pairs of bands, with stopbands between them only when Eq. (2) is broken', () => {
    const kinds = (values) =>
      twoPortBands({ ...netlist, components: teeComponents(values, 0) }, linspace(1e9, 8e9, 1201))
        .map(({ kind }) => kind[0])
        .join('');
    expect(kinds(cell)).toBe('slrslr');
    expect(kinds({ ...cell, C_HP: 1.2 * cell.C_HP, L_HP: cell.L_HP / 1.2 })).toBe('slsrslsr');
  });
});

describe("Table I's coupler", () => {
  it('has complex modes at 2.33–2.48 and 4.32–4.73 GHz', () => {
    const edges = complexBands(couplerNetlist(paper('coupler-paper'), 1, 50), linspace(1.5e9, 6e9, 1201)).flatMap(
      ({ fromHz, toHz }) => [fromHz, toHz],
    );
    expect(edges).toHaveLength(4);
    for (const [k, ghz] of [2.33, 2.48, 4.32, 4.73].entries())
      expect(Math.abs(edges[k] / 1e9 - ghz)).toBeLessThan(0.01);
  });

  it('peaks at 2.39 GHz with −4.6 dB and at 4.41 GHz with −0.9 dB', () => {
    const peaks = judged(template('coupler-paper')).landmarks.map(({ frequencyHz, levelsDb }) => [
      (frequencyHz / 1e9).toFixed(2),
      levelsDb.coupling.toFixed(1),
    ]);
    expect(peaks).toEqual([
      ['2.39', '-4.6'],
      ['4.41', '-0.9'],
    ]);
  });

  it('has a host line of 50.3 Ω, and is near condition (13) but not on it', () => {
    const cell = paper('coupler-paper');
    expect(Math.sqrt(cell.L_HS / 2 / cell.C_VP)).toBeCloseTo(50.3, 1);
    const kinds = twoPortBands(
      { components: piComponents(cell, 0), ports: twoPorts(1, 50) },
      linspace(2.2e9, 2.85e9, 301),
    ).map(({ kind }) => kind);
    expect(kinds).toEqual(['left-handed', 'stop', 'right-handed']);
  });

  it('stays lossless and reciprocal with 64 cells, deep in the stopbands too', () => {
    const response = analyser(couplerNetlist(paper('coupler-paper'), 64, 50));
    const holds = fc.property(fc.integer({ min: 100, max: 9000 }), (mhz) => {
      const s = response(mhz * 1e6);
      for (const [i, row] of s.entries()) {
        expect(row.reduce((total, value) => total + power(value), 0)).toBeCloseTo(1, 7);
        for (const [j, value] of row.entries()) expect(abs(sub(value, s[j][i]))).toBeLessThan(1e-7);
      }
    });
    fc.assert(holds, SEED);
  });
});

describe('the bridged-T of 1.3 nH and 0.6 pF', () => {
  const steps = (ohm) =>
    Object.fromEntries(transformSteps(paper('bridged-t-paper'), ohm).map(({ name, netlist }) => [name, netlist]));
  const ohm = Math.sqrt(1.3e-9 / 0.6e-12);
  const sweep = linspace(0.01e9, 13e9, 2600);

  it('is all-pass at 46.547 Ω, as both lattices are, and has S11 under −22.9 dB at 50 Ω', () => {
    expect(ohm).toBeCloseTo(46.547, 3);
    const worst = (netlist) => Math.max(...sweep.map(analyser(netlist)).map((s) => decibels(s[0][0])));
    for (const name of ['bridged-T', 'lattice', 'dual lattice']) expect(worst(steps(ohm)[name])).toBeLessThan(-180);
    expect(worst(steps(50)['bridged-T'])).toBeCloseTo(-22.9, 1);
    expect(decibels(analyser(steps(ohm)['T-cell'])(5.6987e9)[1][0])).toBeLessThan(-100);
  });

  it('lags 90°, 180° … 630° where it should', () => {
    const lag = unwrappedPhaseRad(trace(circuitResponse(steps(ohm)['bridged-T'], sweep).network, 1, 0)).map(
      (rad) => (-rad * 180) / Math.PI,
    );
    for (const [k, ghz] of [2.7197, 3.522, 4.2036, 5.6987, 7.7255, 9.2206, 11.9404].entries()) {
      expectWithin(
        positiveBands(
          sweep,
          lag.map((deg) => deg - 90 * (k + 1)),
        )[0].fromHz,
        ghz * 1e9,
        3e-5,
      );
    }
  });

  it('has the group delay 2L/R at low frequency', () => {
    const { network } = circuitResponse(steps(ohm)['bridged-T'], [1e6, 2e6, 3e6]);
    expectWithin(groupDelaySeconds(network, 1, 0)[1], 2.6e-9 / ohm, 1e-5);
  });

  it('turns 100 Ω into R²/100, whether analysed at those ports or renormalised to them', () => {
    const ports = [ohm ** 2 / 100, 100];
    const direct = analyser({ ...steps(ohm)['bridged-T'], ports: twoPorts(1, ...ports) })(2.7197e9);
    const moved = renormalise(analyser(steps(50)['bridged-T'])(2.7197e9), [complex(50), complex(50)], ports);
    expect(abs(direct[0][0])).toBeLessThan(1e-4);
    for (const [k, value] of moved.flat().entries()) expect(abs(sub(value, direct.flat()[k]))).toBeLessThan(1e-12);
  });
});

it.each([
  template('coupler'),
  template('bridged-t'),
  template('inverter'),
  template('line'),
  'device: line\ncells: 3\ntargets: { frequencies: [2 GHz, 3 GHz, 4.5 GHz, 6 GHz], phase: 150 deg }',
  'device: bridged-t\ncells: 2\ntargets: { frequencies: [2.4 GHz, 3.5 GHz, 5.8 GHz, 8 GHz], phase: 80 deg }',
])('a synthesised circuit meets its targets, case %#', (source) => {
  const { targets, model } = judged(source);
  expect(targets.filter((verdict) => !verdict.met)).toEqual([]);
  expect(model).toMatch(/not the board/);
});

it("finds a lossy filter's edges 3 dB under its own pass band, and none on a dead board", () => {
  const spec = readSpec(template('band-pass'), 'a.yaml', (path) => NETLISTS[path]);
  const { network, model } = circuitResponse(circuitOf(spec, synthesisOf(spec)), sweepHz(spec.sweep));
  const edgesHz = (factor) => {
    const s = network.s.map((rows) => rows.map((row) => row.map(({ re, im }) => complex(factor * re, factor * im))));
    return assess(spec, { network: { ...network, s }, model }).landmarks.map(({ frequencyHz }) => frequencyHz);
  };
  expect(edgesHz(1)).toHaveLength(2);
  for (const [k, hz] of edgesHz(0.4).entries()) expectWithin(hz, edgesHz(1)[k], 1e-9);
  expect(edgesHz(0.01)).toEqual([undefined, undefined]);
});
