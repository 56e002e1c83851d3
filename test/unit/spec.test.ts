import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { jsonSchema } from '../../src/design/json-schema.js';
import { readSpec } from '../../src/design/parse.js';
import { InputError } from '../../src/index.js';
import { parseQuantity } from '../../src/text/units.js';
import { VERSION } from '../../src/version.js';
import { ROOT, SEED, TEMPLATES, template } from '../support/helpers.js';

const CLEAN = `version: 1
name: Küche – test
device: line
stackup:
  - { type: copper, name: top, thickness: 35 µm }
  - { type: dielectric, name: core, thickness: 0.127 mm, er: 2.2 }
  - { type: copper, name: inner, thickness: 35 µm }
  - { type: dielectric, name: base, thickness: 1.524 mm, er: 2.2, tanD: 0.0009 }
  - { type: copper, name: ground, thickness: 35 µm }
targets:
  frequencies: [2 GHz, 2.7 GHz, 4.5 GHz, 6 GHz]
  phase: 60°
  impedance: 50 ohm
`;

function problems(source) {
  try {
    readSpec(source, 'a.yaml');
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
  return [];
}

describe('specs as people save and type them', () => {
  const utf16 = Buffer.from(`\ufeff${CLEAN}`, 'utf16le');
  it.each([
    ['a BOM', Buffer.from(`\ufeff${CLEAN}`)],
    ['UTF-16 LE', utf16],
    ['UTF-16 BE', Buffer.from(utf16).swap16()],
    ['UTF-16 with no BOM', Buffer.from(CLEAN, 'utf16le')],
    ['Windows-1252', Buffer.from(CLEAN.replace('–', '\x96'), 'latin1')],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['no-break spaces', CLEAN.replaceAll(' ', '\u00a0')],
    ['JSON', JSON.stringify(parse(CLEAN), null, '\t')],
    ['no space before a unit', CLEAN.replaceAll(' GHz', 'GHz')],
    ['MHz in any case', CLEAN.replace('2.7 GHz', '2700 mhz')],
    ['mil', CLEAN.replace('1.524 mm', '60 mil')],
    ['ounces', CLEAN.replaceAll('35 µm', '1 oz')],
    ['Greek mu and um', CLEAN.replace('µ', 'μ').replace('µ', 'u')],
    ['the ohm sign', CLEAN.replace('ohm', '\u2126')],
    ['omega', CLEAN.replace('ohm', '\u03a9')],
    ['the ordinal sign for degrees', CLEAN.replace('°', 'º')],
    ['frequencies in any order', CLEAN.replace('2 GHz, 2.7 GHz, 4.5 GHz, 6 GHz', '6 GHz, 2 GHz, 4.5 GHz, 2.7 GHz')],
    ['a leading ---', `%YAML 1.2\n# mine\n---\n${CLEAN}`],
    ['empty documents at the end', `${CLEAN}...\n---\n# no more\n---\n`],
    ['empty keys', `${CLEAN}elements:\ndimensions: {}\nsweep: ~\n`],
    ['curly quotes', CLEAN.replace('device: line', 'device: “Line”')],
  ])('%s', (_, source) => {
    expect({ ...readSpec(source), warnings: [] }).toEqual(readSpec(CLEAN));
  });

  it.each([
    ['2.7GHz', 'frequency', 2.7e9],
    ['2 700 MHz', 'frequency', 2.7e9],
    ['1/2 oz', 'foil', 0.0175],
    ['½ oz', 'foil', 0.0175],
    ['8.2E-04 nF', 'capacitance', 0.82e-12],
    ['.5 nH', 'inductance', 0.5e-9],
  ])('reads %s', (typed, kind, value) => expect(parseQuantity(typed, kind)).toEqual({ value }));

  it('keeps a name that looks like a number', () => {
    expect(readSpec(CLEAN.replace('Küche – test', '1.10')).name).toBe('1.10');
  });
});

describe('errors', () => {
  it('come all at once, with file, line, field and mend', () => {
    const source =
      'device: coupler\ncells: 2.5\ntargets:\n  bands: [2.7, 4.7 GHz]\n  returnloss: 20 dB\nstackup: rt5880-threelayer\n';
    expect(problems(source)).toEqual([
      { file: 'a.yaml', line: 2, field: 'cells', message: '"2.5" is not a whole number' },
      { file: 'a.yaml', line: 4, field: 'targets.bands[0]', message: '"2.7" has no unit; write it like "2.7 GHz"' },
      { file: 'a.yaml', line: 5, field: 'targets.returnloss', message: 'unknown key; did you mean "returnLoss"?' },
      {
        file: 'a.yaml',
        line: 6,
        field: 'stackup',
        message: expect.stringContaining('did you mean "rt5880-three-layer"?'),
      },
    ]);
  });

  const bomb = Array.from({ length: 9 }, (_, i) => `k${i + 1}: &k${i + 1} [${`*k${i}, `.repeat(5)}]`).join('\n');
  it.each([
    [CLEAN.replace('2.7 GHz', '2,7 GHz'), /"2,7 GHz".*decimal comma/],
    [CLEAN.replace('60°', '60,5°'), /decimal comma/],
    [CLEAN.replace('er: 2.2 ', 'er: 2,2 '), /decimal comma/],
    [CLEAN.replace('60°', '60 GHz'), /unit that fits/],
    [CLEAN.replace('2.7 GHz', '2 GHz'), /must differ/],
    [CLEAN.replace('  phase', '\tphase'), /tab/],
    [CLEAN.replace('version: 1', 'version: 2'), /reads version 1/],
    [CLEAN.replace('device: line', 'device: lien'), /did you mean "line"/],
    [CLEAN.replace('name: top', 'name: ../top'), /cannot name a layer/],
    [CLEAN.replace('thickness: 0.127', 'thicknes: 0.127'), /did you mean "thickness"/],
    [`${CLEAN}device: line`, /twice/],
    [`${CLEAN}cells: 65`, /1 to 64/],
    [`${CLEAN}sweep: { points: 1e9 }`, /2 to 10001/],
    [`${CLEAN}# ${'x'.repeat(140_000)}`, /limit of 128 KiB/],
    [`a: ${'['.repeat(50_000)}`, /nested past/],
    [`${'- '.repeat(50_000)}a`, /nested past/],
    ['a: &a [*a]', /nested past/],
    [`k0: &k0 x\n${bomb}`, /limit of 50/],
    ['device: bridged-t\ntargets: { center: 5 GHz }\nstackup: fr4-two-layer', /needs a suspended stack.*inner layer/],
    ['device: bridged-t\ntargets: {}', /either "center" or "frequencies"/],
    ['device: coupler', /is missing/],
    ['', /map of keys/],
    [Buffer.from([0x50, 0x4b, 3, 4, 0, 0, 8, 0, 200, 201, 7, 7]), /not a text file/],
  ])('case %#', (source, cause) => {
    expect(
      problems(source)
        .map(({ message }) => message)
        .join('\n'),
    ).toMatch(cause);
  });

  it('are the only thing that a damaged spec throws', () => {
    const holds = fc.property(fc.nat(CLEAN.length), fc.nat(12), fc.string({ maxLength: 4 }), (at, cut, added) => {
      for (const problem of problems(CLEAN.slice(0, at) + added + CLEAN.slice(at + cut)))
        expect(problem.message).not.toMatch(/^Invalid|undefined/);
    });
    fc.assert(holds, { ...SEED, numRuns: 600 });
  });
});

describe('the JSON Schema', () => {
  const valid = new Ajv({ strict: false }).compile(jsonSchema());
  it.each(TEMPLATES)('accepts %s', (name) =>
    expect(valid(parse(template(name))), JSON.stringify(valid.errors)).toBe(true),
  );
  it('accepts a list of layers', () => expect(valid(parse(CLEAN))).toBe(true));
  it.each([
    ['phase:', 'phaze:'],
    ['50 ohm', '50'],
    ['er: 2.2', 'er: high'],
  ])('refuses %s changed to %s', (from, to) => expect(valid(parse(CLEAN.replace(from, to)))).toBe(false));
});

it("states the package's version", () =>
  expect(VERSION).toBe(JSON.parse(readFileSync(`${ROOT}/package.json`, 'utf8')).version));

it("blames a mistyped device, and not that device's own keys", () => {
  expect(() => readSpec('device: netlst\nnetlist: a.cir\ndc: any\n')).toThrow(/^[^\n]*did you mean "netlist"\?$/);
});

it.each([
  ['form: hairpin', 'form: unknown key; to set targets.form, indent "form" under "targets:"'],
  ['board.largest: [9 mm, 9 mm]', 'to set board.largest, indent "largest" under "board:"'],
  ['goals: 3', /goals: unknown key; use one of [^.]*$/],
])('says where a key belongs that is written at the top: %s', (line, message) => {
  expect(() => readSpec(`${template('hairpin')}\n${line}\n`)).toThrow(message);
});
