import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  bridgedTee,
  cellFromCentre,
  cellFromFrequencies,
  hasBridgedTee,
  quarterWaveFrequencies,
} from '../../src/circuit/all-pass.js';
import { analyser } from '../../src/circuit/analyse.js';
import { bridgedTeeComponents, latticeNetlist, piComponents, teeComponents } from '../../src/circuit/cells.js';
import { twoPorts } from '../../src/circuit/netlist.js';
import { modifiedPiCell, teeCell } from '../../src/circuit/quad-band.js';
import { couplerNetlist } from '../../src/devices/coupler/circuit.js';
import { parseSpec, synthesize } from '../../src/index.js';
import { abs, decibels, polar, sub } from '../../src/math/complex.js';
import { expectWithin, SEED } from '../support/helpers.js';

const number = (min, max) => fc.double({ min, max, noNaN: true });
const fourFrequencies = fc
  .tuple(number(0.3e9, 5e9), number(1.05, 2.2), number(1.05, 2.2), number(1.05, 2.2))
  .map(([f, a, b, c]) => [f, f * a, f * a * b, f * a * b * c]);

/** Matched, with S21 at the angle of `signs[k]` times the phase. */
function expectPhaseAndMatch(netlist, frequencies, phaseDeg, signs) {
  const response = analyser(netlist);
  frequencies.forEach((f, k) => {
    expect(abs(response(f)[0][0])).toBeLessThan(1e-9);
    expect(abs(sub(response(f)[1][0], polar(1, (signs[k] * phaseDeg * Math.PI) / 180)))).toBeLessThan(1e-9);
  });
}

describe('line', () => {
  it('gives the worked values for 2, 3, 4.5 and 6 GHz at 45° with q = 50 Ω', () => {
    const cell = teeCell([2e9, 3e9, 4.5e9, 6e9], 45, 50 * Math.cos(Math.PI / 8));
    const pF = { C_HS: 0.924204, C_HP: 7.10926, C_VS: 0.395889, C_VP: 0.974495 };
    const nH = { L_HS: 2.43624, L_HP: 0.24743, L_VS: 4.44329, L_VP: 2.31051 };
    for (const [name, value] of Object.entries(pF)) expectWithin(cell[name], value * 1e-12, 3e-6);
    for (const [name, value] of Object.entries(nH)) expectWithin(cell[name], value * 1e-9, 3e-6);
  });

  it('T-cell: has the asked phase and match at any four frequencies', () => {
    const holds = fc.property(fourFrequencies, number(1, 175), number(10, 200), (f, phase, z) =>
      expectPhaseAndMatch(
        { components: teeComponents(teeCell(f, phase, z), 0), ports: twoPorts(1, z) },
        f,
        phase,
        [1, -1, 1, -1],
      ),
    );
    fc.assert(holds, { ...SEED, numRuns: 300 });
  });

  it('printed π-cell: has them too, up to 85°', () => {
    const holds = fc.property(fourFrequencies, number(5, 85), number(10, 200), (f, phase, z) => {
      const pi = modifiedPiCell(teeCell(f, phase, z), f);
      expectPhaseAndMatch({ components: piComponents(pi, 0), ports: twoPorts(1, z) }, f, phase, [1, -1, 1, -1]);
    });
    fc.assert(holds, { ...SEED, numRuns: 60 });
  });
});

describe('bridged-T', () => {
  const bridged = (cell, ...ohms) => ({
    components: bridgedTeeComponents(bridgedTee(cell), 0),
    ports: twoPorts(1, ...ohms),
  });

  it('has the asked phase and match wherever it exists, as its dual lattice has', () => {
    const holds = fc.property(fourFrequencies, number(10, 170), number(10, 200), (f, phase, z) => {
      const cell = cellFromFrequencies(f, phase, z);
      expectPhaseAndMatch(latticeNetlist(cell, z, 'dual'), f, phase, [-1, 1, -1, 1]);
      fc.pre(hasBridgedTee(cell));
      expectPhaseAndMatch(bridged(cell, z), f, phase, [-1, 1, -1, 1]);
    });
    fc.assert(holds, { ...SEED, numRuns: 150 });
  });

  it('is all-pass about any centre, and inverts a load at four frequencies', () => {
    const holds = fc.property(
      number(0.5e9, 20e9),
      number(0.05, 8),
      number(10, 200),
      number(10, 200),
      (centre, ratio, source, load) => {
        const z = Math.sqrt(source * load);
        const cell = cellFromCentre(centre, z);
        expect(abs(analyser(bridged(cell, z))(centre * ratio)[0][0])).toBeLessThan(1e-9);
        for (const f of quarterWaveFrequencies(centre))
          expect(abs(analyser(bridged(cell, source, load))(f)[0][0])).toBeLessThan(1e-9);
      },
    );
    fc.assert(holds, SEED);
  });

  it('offers the nearest four frequencies that can be made, and they can', () => {
    const spec = (list, phase) =>
      parseSpec(`device: bridged-t\ntargets: { frequencies: ${list}, phase: ${phase} deg }`);
    const holds = fc.property(fourFrequencies, number(30, 150), (f, phase) => {
      fc.pre(!hasBridgedTee(cellFromFrequencies(f, phase, 50)));
      let offered;
      try {
        synthesize(spec(`[${f.map((hz) => `${hz} Hz`)}]`.replaceAll(',', ', '), phase));
      } catch (error) {
        offered = /can be made are (\[.*\])/.exec(error.message)[1];
      }
      expect(synthesize(spec(offered, phase)).elements.L_HS).toBeGreaterThan(0);
    });
    fc.assert(holds, { ...SEED, numRuns: 30 });
    expect(() => synthesize(spec('[2 GHz, 3 GHz, 4.5 GHz, 6 GHz]', 90))).toThrow(/negative element.*2\.0\d+ GHz/);
    expect(synthesize(spec('[2.4 GHz, 3.5 GHz, 5.8 GHz, 8 GHz]', 90)).warnings[0]).toMatch(/folds.*C_X/);
  });
});

describe('coupler', () => {
  it.each([
    [2.7, 4.7, 3, 3],
    [2.45, 5.2, 3, 3],
    [1.8, 3.5, 3, 5],
    [2.7, 4.7, 10, 3],
    [2.7, 4.7, 3, 10],
  ])('fits %s and %s GHz at %s dB with %s cells', (low, high, level, cells) => {
    const { elements } = synthesize(
      parseSpec(
        `device: coupler\ncells: ${cells}\ntargets: { bands: [${low} GHz, ${high} GHz], coupling: ${level} dB }`,
      ),
    );
    for (const f of [low, high]) {
      const [reflected, , coupled, isolated] = analyser(couplerNetlist(elements, cells, 50))(f * 1e9).map((row) =>
        decibels(row[0]),
      );
      expect(Math.abs(coupled + level)).toBeLessThan(0.3);
      expect(Math.max(reflected, isolated)).toBeLessThan(-20);
    }
  });

  it('says so when one cell cannot couple enough', () => {
    expect(
      synthesize(parseSpec('device: coupler\ncells: 1\ntargets: { bands: [2.7 GHz, 4.7 GHz] }')).warnings[0],
    ).toMatch(/misses its targets at 2.7 GHz/);
  });
});
