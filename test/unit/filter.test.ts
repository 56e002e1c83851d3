import { describe, expect, it } from 'vitest';
import { analyser } from '../../src/circuit/analyse.js';
import { butterworth, chebyshev, elliptic, lossDbAt, RESPONSES } from '../../src/circuit/characteristic.js';
import { ladderFor } from '../../src/circuit/filter.js';
import { prototypeOf } from '../../src/circuit/prototype.js';
import { outlookWarnings } from '../../src/design/outlook.js';
import { readSpec } from '../../src/design/parse.js';
import { maskGoals } from '../../src/devices/filter/mask.js';
import { idealOf, leastOrder } from '../../src/devices/filter/orders.js';
import { InputError, parseSpec } from '../../src/index.js';
import { linspace, range } from '../../src/math/arrays.js';
import { decibels } from '../../src/math/complex.js';
import { margin } from '../../src/network/goals.js';
import { buildText, template } from '../support/helpers.js';
import { maskOf, maskSpec } from '../support/masks.js';

const TYPES = ['low-pass', 'high-pass', 'band-pass', 'band-stop'];
const rippleOf = (db) => Math.sqrt(10 ** (db / 10) - 1);
const expectValues = (found, table) => {
  expect(found).toHaveLength(table.length);
  for (const [k, value] of table.entries()) expect(Math.abs(found[k] - value), `value ${k + 1}`).toBeLessThan(6e-4);
};

describe('prototypes', () => {
  // Matthaei, Young and Jones, tables 4.05-1 and 4.05-2, with the load last.
  it.each([
    [butterworth(4, 1), [0.7654, 1.8478, 1.8478, 0.7654, 1]],
    [butterworth(7, 1), [0.445, 1.247, 1.8019, 2, 1.8019, 1.247, 0.445, 1]],
    [chebyshev(5, rippleOf(0.1)), [1.1468, 1.3712, 1.975, 1.3712, 1.1468, 1]],
    [chebyshev(4, rippleOf(0.5)), [1.6703, 1.1926, 2.3661, 0.8419, 1.9841]],
    [chebyshev(9, rippleOf(0.1)), [1.1956, 1.4425, 2.1345, 1.6167, 2.2053, 1.6167, 2.1345, 1.4425, 1.1956, 1]],
  ])('match the tables, case %#', (characteristic, table) => {
    const { g, load } = prototypeOf(characteristic);
    expectValues([...g, load], table);
  });

  // Saal's catalogue at 0.1 dB and a stop edge of 2, as Hong and Lancaster's table 3.3 gives it.
  it.each([
    [3, 24.01, [0.8949, 0.9375, 0.8949], [0.207]],
    [5, 58.901, [1.0876, 1.2932, 1.7939, 1.1433, 0.9772], [0.07317, 0.20038]],
  ])('match the elliptic table at order %i', (order, stopDb, table, trapCoils) => {
    const characteristic = elliptic(order, rippleOf(0.1), 2);
    const { g, notches } = prototypeOf(characteristic);
    expectValues(g, table);
    expectValues(
      notches.map((at, k) => 1 / (at * at * g[2 * k + 1])),
      trapCoils,
    );
    expect(lossDbAt(characteristic, 2)).toBeCloseTo(stopDb, 1);
  });
});

describe('seeded masks', () => {
  const masks = range(60).map((seed) => readSpec(maskSpec(maskOf(seed, TYPES[seed % 4]))).targets);

  it('are met by the ladder of every response that is offered, by nodal analysis', () => {
    let count = 0;
    for (const mask of masks)
      for (const response of RESPONSES.filter((own) => own !== 'elliptic' || mask.type === 'low-pass')) {
        const order = leastOrder(mask, response, 11);
        if (!order) continue;
        const { edges, characteristic } = idealOf(mask, response, order);
        const ideal = analyser(ladderFor({ edges, prototype: prototypeOf(characteristic), portOhm: 50 }));
        for (const goal of maskGoals(mask)) {
          const margins = linspace(goal.band.fromHz, goal.band.toHz, 40).map((hz) =>
            margin(goal, goal.measure(ideal(hz))),
          );
          expect(Math.min(...margins), `${response} ${order}: ${goal.figure}`).toBeGreaterThan(-1e-3);
        }
        count++;
      }
    expect(count).toBeGreaterThan(120);
  });

  it("take the textbook's least order", () => {
    for (const mask of masks.filter(({ type }) => type !== 'band-stop')) {
      const [{ fromHz, toHz }] = mask.pass;
      const at = (hz) =>
        ({ 'low-pass': hz / toHz, 'high-pass': fromHz / hz })[mask.type] ??
        Math.abs(hz * hz - fromHz * toHz) / hz / (toHz - fromHz);
      const orderBy = (of) =>
        Math.max(
          ...mask.stop.map((stop) => {
            const ratio = rippleOf(stop.lossDb) * rippleOf(mask.returnLoss + 0.01);
            return Math.ceil(of(ratio) / of(Math.min(at(stop.fromHz), at(stop.toHz))));
          }),
        );
      expect(leastOrder(mask, 'Butterworth', 99)).toBe(orderBy(Math.log));
      // An even order gives up a little to have equal ports.
      const [found, least] = [leastOrder(mask, 'Chebyshev', 99), orderBy(Math.acosh)];
      expect(least % 2 ? [least] : [least, least + 1]).toContain(found);
    }
  });

  it.each([2, 7, 17, 34, 50, 62])(
    'build with the least ideal circuit, on a board of an order that has the room: %i',
    async (seed) => {
      const source = maskSpec(maskOf(seed, { 50: 'low-pass', 62: 'high-pass' }[seed]));
      const { manifest } = await buildText(source, []);
      expect(manifest.checks).toEqual([]);
      const [, response, order] = /Chosen: (\w+), order (\d+)/.exec(manifest.circuit.join());
      const mask = readSpec(source).targets;
      const numbers = Object.keys(manifest.elements).map((name) => Number(name.slice(1)));
      expect(Math.max(...numbers)).toBe(leastOrder(mask, response, 11));
      expect(idealOf(mask, response, Number(order)).room).toBeGreaterThanOrEqual(0.014);
      // A lower order with the room was tried, and lost.
      for (const lower of range(Number(order)).filter((own) => idealOf(mask, response, own)?.room >= 0.014))
        expect(manifest.circuit.join()).toMatch(
          new RegExp(`order ${lower}, as [^:]*: it (has a|meets the mask, but not)`),
        );
    },
  );
});

describe('a mask', () => {
  const PASS = { from: '2 GHz', to: '2.2 GHz' };
  const stop = (from, to, loss = '30 dB') => [{ from: `${from} GHz`, to: `${to} GHz`, loss }];

  it.each([
    [{ type: 'band-pass', pass: PASS, stop: stop(2.1, 3) }, /stop\[0\].*meets the pass band of 2 GHz to 2.2 GHz/],
    [{ type: 'low-pass', pass: PASS, stop: stop(1, 1.5) }, /cannot stop 1 GHz to 1.5 GHz, below/],
    [{ type: 'high-pass', pass: PASS, stop: stop(3, 4) }, /above its pass band; use type: band-pass/],
    [{ type: 'band-stop', pass: PASS, stop: stop(5, 6) }, /not between its pass bands/],
    [{ type: 'band-pass', pass: PASS, stop: stop(3, 4, '2 dB') }, /asks no more than/],
    [{ type: 'band-pass', pass: PASS, stop: stop(4, 3) }, /"from" must be below "to"/],
    [{ type: 'band-pass', pass: { to: '2 GHz' }, stop: stop(3, 4) }, /needs "from" and "to"/],
    [{ type: 'band-pass', pass: [PASS, PASS], stop: stop(3, 4) }, /has one pass band/],
    [{ type: 'band-pass', pass: PASS }, /stop.*is missing/],
  ])('that contradicts itself is bad input, case %#', (targets, message) => {
    expect(() => parseSpec(maskSpec(targets))).toThrow(InputError);
    expect(() => parseSpec(maskSpec(targets))).toThrow(message);
  });

  it('that is too steep is refused with the order that it would take', async () => {
    const source = maskSpec({ type: 'band-pass', pass: PASS, stop: stop(2.205, 3, '40 dB') });
    await expect(buildText(source, [])).rejects.toThrow(
      /order of 2\d as Chebyshev, [\w ]+ as Butterworth, and the most that prints is 11/,
    );
  });

  it('keeps a wide stub on the board, beside a short feed', async () => {
    const targets = { type: 'band-stop', pass: { from: '2 GHz', to: '2.4 GHz' }, stop: stop(2.17, 2.21, '15 dB') };
    const pins = 'neck1_width: 0.2 mm, neck1_length: 22 mm, short1_width: 14 mm, short1_length: 18 mm';
    const { manifest } = await buildText(
      `${maskSpec(targets)}board: { connectors: none }\ndimensions: { ${pins} }`,
      [],
    );
    expect(manifest.checks).toEqual([]);
    expect(manifest.parts[0].to[0]).toBeGreaterThan(14 + 2 * 4);
  });

  it('gives a band-stop its two pass bands from their inner edges', () => {
    const { pass } = readSpec(
      maskSpec({ type: 'band-stop', pass: { from: '3 GHz', to: '4 GHz' }, stop: stop(3.4, 3.5) }),
    ).targets;
    expect(pass).toEqual([
      { fromHz: 2e9, toHz: 3e9 },
      { fromHz: 4e9, toHz: 5e9 },
    ]);
  });
});

describe('a tuned filter', () => {
  it('keeps its strips when a looser limit would choose fewer', async () => {
    const [tuned, edited] = await Promise.all(
      [template('filter'), template('filter').replace('returnLoss: 12 dB', 'returnLoss: 6 dB')].map((own) =>
        buildText(own, []),
      ),
    );
    expect(edited.manifest.dimensions).toEqual(tuned.manifest.dimensions);
    expect(edited.manifest.tuning).toBe('edited');
  });

  it('does not lend its strips to a mask of another type', async () => {
    const [pins] = /^dimensions:\n( .*\n)*/m.exec(template('filter'));
    await expect(buildText(maskSpec(maskOf(50, 'low-pass')) + pins, [])).rejects.toThrow(
      /4 interdigital strips, which make no low-pass/,
    );
  });

  it('is shown to three times its upper edge, with its third harmonic named', async () => {
    const { manifest } = await buildText(template('filter'), []);
    expect(manifest.outlook).toMatch(/line model.* at 7\.\d+ GHz\.$/);
    expect(manifest.warnings.join()).toMatch(/passes again from 7\.\d+ GHz/);
  });
});

it('names a second pass band that is too narrow to have two ends by one frequency', () => {
  const surprises = [{ fromHz: 10.58e9, toHz: 10.6e9, hz: 10.6e9, db: -14.6, passes: true }];
  expect(outlookWarnings({ surprises })[0]).toContain('passes again at 10.6 GHz (-14.6 dB).');
});

it('loses what a resonator of that Q does', () => {
  // A shorted quarter wave across a matched line: its conductance is πY/4Q.
  const [q, ohm] = [80, 10];
  const stub = { kind: 'T', name: 'T', element: 'T', nodes: ['a', '0'], value: 0.25e-9, impedanceOhm: ohm };
  const ports = [0, 1].map(() => ({ node: 'a', impedanceOhm: 50 }));
  const lossDb = 20 * Math.log10(1 + (25 * Math.PI) / (4 * q * ohm));
  expect(-decibels(analyser({ components: [stub], ports, q })(1e9)[1][0])).toBeCloseTo(lossDb, 4);
});
