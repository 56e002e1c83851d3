import fc from 'fast-check';
import { expect, it } from 'vitest';
import { assess } from '../../src/design/assess.js';
import { readSpec } from '../../src/design/parse.js';
import { inverterReflection } from '../../src/devices/inverter/goals.js';
import { abs, add, complex, div, mul, polar, sub } from '../../src/math/complex.js';
import { buildText, SEED, template, untuned } from '../support/helpers.js';

/** The textbook's input impedance of a line. */
const inputOf = (lineOhm, angle, loadOhm) =>
  div(complex(lineOhm * loadOhm, lineOhm ** 2 * Math.tan(angle)), complex(lineOhm, loadOhm * Math.tan(angle)));

/** A line between two ports, each behind a matched feed of some lag. */
function lineBetween(lineOhm, angle, [source, load], lags = [0, 0]) {
  const [a, b, c] = [
    complex(Math.cos(angle)),
    complex(0, lineOhm * Math.sin(angle)),
    complex(0, Math.sin(angle) / lineOhm),
  ];
  const [aLoad, aSource, cBoth] = [mul(a, complex(load)), mul(a, complex(source)), mul(c, complex(source * load))];
  const whole = add(add(aLoad, aSource), add(b, cBoth));
  const through = div(complex(2 * Math.sqrt(source * load)), whole);
  const s = [
    [div(add(sub(aLoad, aSource), sub(b, cBoth)), whole), through],
    [through, div(add(sub(aSource, aLoad), sub(b, cBoth)), whole)],
  ];
  return s.map((row, i) => row.map((wave, j) => mul(wave, polar(1, -lags[i] - lags[j]))));
}

it('finds the reflection against K²/Z that the input impedance of a line gives', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const holds = fc.property(
    between(20, 120),
    between(0.1, 3),
    between(0.3, 3),
    between(0, 9),
    between(0, 9),
    (ohm, angle, ratio, ...lags) => {
      const [input, wanted] = [inputOf(ohm, angle, 100 * ratio), complex(25 / ratio)];
      const found = inverterReflection(lineBetween(ohm, angle, [25, 100], lags), lags, ratio);
      expect(abs(sub(found, div(sub(input, wanted), add(input, wanted))))).toBeLessThan(1e-9);
    },
  );
  fc.assert(holds, SEED);
});

it('is met by a lead or a lag of a quarter wave, and not by a match at another phase', () => {
  const spec = readSpec(untuned('inverter'));
  const missed = (s) => {
    const network = { frequenciesHz: [1e9, 12e9], s: [s, s], impedancesOhm: [25, 100] };
    return assess(spec, { network, exact: () => s, model: 'a line' })
      .targets.filter(({ met }) => !met)
      .map(({ target }) => target);
  };
  for (const angle of [Math.PI / 2, (3 * Math.PI) / 2]) expect(missed(lineBetween(50, angle, [25, 100]))).toEqual([]);
  const matchOnly = missed(lineBetween(50, Math.PI / 2, [25, 100], [0.5, 0.5]));
  expect(matchOnly).toHaveLength(12);
  expect(matchOnly.join()).not.toContain('S11');
});

it('names reference planes that have the cell and its leads between them', async () => {
  const { ports, dimensions: d } = (await buildText(template('inverter'), [])).manifest;
  const [first, second] = ports.map(({ referencePlane: [x] }) => x);
  expect(second - first).toBeCloseTo(d.sourceLeadLength + d.cellLength + d.loadLeadLength, 6);
  expect([first - ports[0].from[0], ports[1].from[0] - second]).toEqual(
    ports.map(({ feedLength }) => expect.closeTo(feedLength, 6)),
  );
});

it("keeps every dimension of the paper's in inverter-paper", async () => {
  const { dimensions, origins } = (await buildText(template('inverter-paper'), [])).manifest;
  const papers = Object.keys(origins).filter((name) => origins[name] === 'paper');
  expect(Object.fromEntries(papers.map((name) => [name, dimensions[name]]))).toEqual({
    lineWidth: 4,
    cellLength: 14,
    L_VP_drill: 0.8,
    fingerGap: 0.1,
    C_HS_length: 2.25,
    L_HP_length: 2.2,
    C_HP_length: 1,
  });
  expect([dimensions.sourceLeadLength, dimensions.loadLeadLength]).toEqual([0, 0]);
});
