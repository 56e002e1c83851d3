import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { touchstone } from '../../src/export/touchstone.js';
import { InputError } from '../../src/index.js';
import { networkFor, readTouchstone } from '../../src/read/touchstone/touchstone.js';
import { etchwave, ROOT, SEED, scratch, template } from '../support/helpers.js';

const real = (source, file = 'a.s2p') =>
  readTouchstone(source, file).s[0].map((row) => row.map(({ re }) => Number(re.toFixed(9)) + 0));
const measurement = (file) => readFileSync(join(ROOT, 'test/inputs/measurements', file), 'utf8');
const V1 = '! é\n  # mhz s ri r 50\n100 0.1 0 0.2 0 0.3 0 0.4 0 ! note\n200 0.1 0 0.2 0 0.3 0 0.4 0\n';
const V2 =
  '[Version] 2.0\n# GHz S RI R 50\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n[Number of Frequencies] 1\n[Reference]\n25\n100\n[Network Data]\n1 0.1 0 0.3 0\n0.2 0 0.4 0\n[End]\n';

describe('reading', () => {
  it.each([
    ['version 1, with an indented option line', V1],
    ['Latin-1 and CRLF', Buffer.from(V1.replaceAll('\n', '\r\n'), 'latin1')],
    ['UTF-16', Buffer.from(`\ufeff${V1}`, 'utf16le')],
    ['noise data', `${V1}100 0.5 0.1 30 0.2\n`],
    ['version 2', V2],
    [
      'a repeated option line, and a remark that starts with #',
      `${V1}# MHZ RI\n# second sweep\n300 0.1 0 0.2 0 0.3 0 0.4 0\n`,
    ],
    ['single-ended ports in their order', V2.replace('[Network', '[Mixed-Mode Order] S1 S2\n[Network')],
    [
      'single-ended ports in another order',
      V2.replace(/\[Network[^[]*/, '[Mixed-Mode Order]\nS2\nS1\n[Network Data]\n1 0.4 0 0.2 0 0.3 0 0.1 0\n'),
    ],
    ['magnitude and angle by default', '#\n1 0.1 0 0.2 360 0.3 0 0.4 0'],
  ])('keeps S21 and S12 apart in %s', (_, source) =>
    expect(real(source)).toEqual([
      [0.1, 0.3],
      [0.2, 0.4],
    ]),
  );

  it('reads decibels, a triangle, and Z and Y', () => {
    expect(real('# Hz DB\n1 -20 180', 'a.s1p')).toEqual([[-0.1]]);
    expect(
      real('[Version] 2.0\n# RI\n[Number of Ports] 2\n[Matrix Format] Lower\n[Network Data]\n1 0.1 0 0.2 0 0.3 0\n'),
    ).toEqual([
      [0.1, 0.2],
      [0.2, 0.3],
    ]);
    expect(real('# Z RI R 50\n1 3 0', 'a.s1p')).toEqual([[0.5]]);
    expect(real('[Version] 2.0\n# Y RI R 50\n[Number of Ports] 1\n[Network Data]\n1 0.06 0')).toEqual([[-0.5]]);
  });

  it("honours each port's impedance, from a keyword or from a solver's comments", () => {
    expect(readTouchstone(V2).references[0].map(({ re }) => re)).toEqual([25, 100]);
    const matched = readTouchstone('# GHz S RI\n1 0 0\n! Port Impedance100 0\n', 'a.s1p');
    expect(networkFor(matched, [50]).s[0][0][0].re).toBeCloseTo(1 / 3, 12);
  });

  it('takes one reference for each port from the option line', () =>
    expect(readTouchstone(measurement('per-port.s2p'), 'a.s2p').references[0].map(({ re }) => re)).toEqual([50, 75]));

  it.each([
    ['Port impedance 50 ohm', 0],
    ['Port Impedance 50', 0],
    ['Port Impedance 50 0 50 0', 0],
    ['Port impedance 75 ohm', 1],
  ])('takes a lone "%s" as a remark', (remark, warned) => {
    const { references, warnings } = readTouchstone(`! ${remark}\n${V1}`, 'a.s2p');
    expect(references.flat().map(({ re }) => re)).toEqual([50, 50, 50, 50]);
    expect(warnings).toHaveLength(warned);
  });

  it.each([
    // A load of 30 + j40 Ω against 30 − j40 Ω: (Z − Zr*) / (Z + Zr) for power waves, and else (Z − Zr) / (Z + Zr).
    ['power', '0 0'],
    ['pseudo', `0 ${4 / 3}`],
    ['traveling', `0 ${4 / 3}`],
  ])('finds the same load from %s waves', (waves, value) => {
    const source = `! S-parameter uses the ${waves} definition\n# GHz S RI R\n1 ${value}\n! Port Impedance 30 -40\n`;
    const [[{ re, im }]] = networkFor(readTouchstone(source, 'a.s1p'), [50]).s[0];
    expect(Math.hypot(re, im - 0.5)).toBeLessThan(1e-12);
  });

  it.each([
    [measurement('joined.s2p'), /a.s2p:6: this second option line differs from that of line 2/],
    [V1 + V1.replace('r 50', 'r 75'), /a.s2p:6: this second option line differs/],
    [`50 0.1 0 0.2 0 0.3 0 0.4 0\n${V1}`, /a.s2p:1: there is no option line/],
    [V2 + V2, /a.s2p:13: .Version. stands at line 1 too/],
    [V1.replace('r 50', 'r 50 75 100'), /a.s2p:2: each of the 2 ports needs one/],
    [V2.replace('[Network', '[Mixed-Mode Order] S1 S1\n[Network'), /a.s2p:9: .*each of the ports S1 to S2 once/],
    [`${V1}! Port Impedance 50 0 50 0\n`, /2 frequencies have 1 "Port Impedance" comments/],
    [V1.slice(0, -8), /a.s2p:4: the file is cut short/],
    [V1.replace('0.3 0 0.4 0 !', '!'), /a.s2p:3: this frequency has 5 numbers/],
    [V1.replace('0.2', '0,2'), /a.s2p:3: .*decimal comma/],
    [V1.replace(' s ', ' h '), /a.s2p:2: the option "h" is not supported/],
    [V1.replace('200', 'nan'), /a.s2p:4: a frequency is not a number/],
    [V2.replace('Frequencies] 1', 'Frequencies] 2'), /declares 2 frequencies and has 1/],
    [V2.replace('[Network', '[Mixed-Mode Order] D1,2\n[Network'), /a.s2p:9: .*not supported/],
    ['! nothing', /no network data/],
  ])('refuses case %#', (source, cause) => expect(() => readTouchstone(source, 'a.s2p')).toThrow(cause));

  it('survives damage with a result or an InputError', () => {
    const holds = fc.property(
      fc.constantFrom(V1, V2),
      fc.nat(170),
      fc.nat(9),
      fc.string({ maxLength: 3 }),
      (source, at, cut, added) => {
        try {
          expect(
            readTouchstone(source.slice(0, at) + added + source.slice(at + cut), 'a.s2p')
              .s.flat(2)
              .every(({ re }) => Number.isFinite(re)),
          ).toBe(true);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      },
    );
    fc.assert(holds, { ...SEED, numRuns: 3000 });
  });
});

it('writes a name as an inert comment', () => {
  const network = networkFor(readTouchstone(V2), [25, 100]);
  const written = touchstone(network, 'Port Impedance 1 0 1 0\n# Hz Z', 'test');
  expect(written).not.toMatch(/port impedance/i);
  expect(networkFor(readTouchstone(written), [25, 100])).toEqual(network);
});

describe('compare', () => {
  const source = template('coupler-paper');
  // Every element 5 % smaller moves every frequency up by 1/0.95.
  const smaller = source.replace(/([\d.]+) (pF|nH)/g, (_, value, unit) => `${value * 0.95} ${unit}`);

  it('finds a known band shift, and plots it', () => {
    const cwd = scratch({ 'a.yaml': source, 'b.yaml': smaller });
    const simulated = etchwave(cwd, [
      'simulate',
      'b.yaml',
      '--engine',
      'circuit',
      '-o',
      'b&<i>.s4p',
      '--impedance',
      '75',
    ]);
    expect(simulated).toMatchObject({ status: 0, stdout: expect.stringMatching(/not the board[\s\S]*MISSED/) });
    const { files, plots } = JSON.parse(etchwave(cwd, ['compare', 'a.yaml', 'b&<i>.s4p', '--json']).stdout);
    expect(files[0].shifts.map(({ percent }) => percent.toFixed(1))).toEqual(['5.3', '5.3']);
    expect(readFileSync(join(cwd, plots), 'utf8')).not.toContain('&<i>');
  });

  it('exits 2 for the wrong number of ports', () => {
    const result = etchwave(scratch({ 'a.yaml': source, 'm.s2p': V1 }), ['compare', 'a.yaml', 'm.s2p']);
    expect(result).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('m.s2p:3: the file has 2 ports, and the design has 4'),
    });
  });
});
