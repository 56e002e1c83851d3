import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyser } from '../../src/circuit/analyse.js';
import { InputError, parseSpec, synthesize } from '../../src/index.js';
import { readCircuit } from '../../src/read/circuit/circuit.js';
import { buildText, expectWithin, NETLISTS, SEED, text, untuned } from '../support/helpers.js';

const spec = (more = '', stackup = 'rt5880-three-layer') =>
  `device: netlist\nnetlist: a.cir\nports: [in, out]\nstackup: ${stackup}\ntargets: { band: { from: 1 GHz, to: 4 GHz } }\n${more}`;
const reader = (files) => (path) => {
  if (!(path in files)) throw new InputError({ file: path, message: 'there is no such file' });
  return files[path];
};
const values = (netlist, others = {}) =>
  synthesize(parseSpec(spec(), { read: reader({ 'a.cir': netlist, ...others }) })).elements;

const PLAIN = '* tee\nL1 in a 2.2n\nC1 a 0 1p\nL2 a out 2.2n\n.end\n';
const QUCS = `# Qucs 0.0.19  tee.sch
Pac:P1 in gnd Num="1" Z="50 Ohm" P="0 dBm" f="1 GHz"
Pac:P2 out gnd Num="2" Z="50 Ohm" P="0 dBm" f="1 GHz"
L:L1 in a L="Ls" I=""
C:C1 a gnd C="1 pF" V=""
L:L2 a out L="2.2 nH" I=""
Eqn:Eqn1 Ls="2.2n" gain="dB(S[2,1])" Export="yes"
.SP:SP1 Type="lin" Start="1 GHz" Stop="4 GHz" Points="19"
`;

describe('a netlist as people save it gives the values of the plain one', () => {
  it.each([
    ['with CRLF and a byte-order mark', `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`],
    ['as UTF-16 from LTspice', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
    ['with µ in Windows-1252', Buffer.from(PLAIN.replace('2.2n', '0.0022µ'), 'latin1')],
    [
      'with units, comments and continuations',
      'tee\nL1 IN a\n+ 2.2nH ; first\nC1 a GND 1000f $ shunt\nL2 a out 2.2e-9\n',
    ],
    ['with parameters', "*\n.param x=1.1n c={2*0.5p}\nL1 in a {2*x}\nC1 a 0 {c}\nL2 a out 'x+x'\n"],
    [
      'with a bench',
      PLAIN.replace('.end', 'V1 s 0 AC 1\nR1 s in 50\nR2 out 0 50\n.ac dec 9 1G 4G\n.control\nrun\n.endc'),
    ],
    [
      'from KiCad',
      '.title KiCad schematic\nL1 /in Net-_C1-Pad1_ 2.2n\nC1 Net-_C1-Pad1_ GND 1p\nL2 Net-_C1-Pad1_ /out 2.2n\n.end',
    ],
    ['with an include', '*\n.include "parts/tee.inc"\n'],
    ['from Qucs', QUCS],
  ])('%s', (_, netlist) => {
    const found = values(netlist, { 'parts/tee.inc': PLAIN.replace('.end', '') });
    expect(Object.keys(found)).toEqual(['L1', 'C1', 'L2']);
    for (const [name, value] of Object.entries({ L1: 2.2e-9, C1: 1e-12, L2: 2.2e-9 }))
      expectWithin(found[name], value, 1e-12);
  });
});

it.each([
  ['a diode', PLAIN.replace('.end', 'D1 a 0 diode'), /a\.cir:5.*only L, C, R and T/],
  ['a floating node', PLAIN.replace('a 0', 'a b'), /a\.cir:3.*"b" floating/],
  ['an unknown port', PLAIN.replace('out', 'output'), /"out" is not a node/],
  [
    'a tank that has lost its ground',
    PLAIN.replace('C1 a 0 1p', 'C1 a 0 1p\nL3 a b 1n\nC3 b c 1p\nC4 c a 1p'),
    /a\.cir:4.*L3, C3, C4 meet the rest of the circuit at node "a" alone/,
  ],
  ['a recursive subcircuit', '*\n.subckt s a b\nX1 a b s\n.ends\nX1 in out s\n', /a\.cir:3.*calls itself/],
  ['an include from outside', '*\n.include ../b.cir\n', /a\.cir:2.*outside the spec's folder/],
  ['an include of itself', '*\n.include a.cir\n', /more than 20 includes/],
  ['code for a value', PLAIN.replace('1p', '{process.exit(1)}'), /a\.cir:3/],
  ['an unknown setting', PLAIN.replace('1p', '1p VC1=0.1'), /a\.cir:3.*vc1=/],
  ['too many elements', `*\n${'C1 in out 1p\n'.repeat(6000)}`, /limit of 5000/],
])('refuses %s with its line', (_, netlist, message) => {
  expect(() => values(netlist)).toThrow(InputError);
  expect(() => values(netlist)).toThrow(message);
});

it.each([
  ['1p', '100p', /C1 \(a\.cir:3, as patch\) = .* cannot be printed: .* gives .*pF to .*pF/],
  ['2.2n', '1u', /L1 \(a\.cir:2, as meander\) = .* cannot be printed: .* gives .*nH to .*nH/],
])('refuses %s raised to %s with the printable range', (from, to, message) =>
  expect(buildText(spec('chips: none'), [], { 'a.cir': PLAIN.replace(from, to) })).rejects.toThrow(message),
);

it('lets the spec choose a part, and refuses one that cannot stand there', async () => {
  const files = { 'a.cir': '*\nC1 in out 0.4p\n' };
  expect((await buildText(spec('parts: { C1: fingers }'), [], files)).manifest.dimensions).toHaveProperty('C1_fingers');
  expect((await buildText(spec(), [], files)).manifest.dimensions).not.toHaveProperty('C1_fingers');
  await expect(buildText(spec('parts: { C1: stub }'), [], files)).rejects.toThrow(/Use plates or floating or fingers/);
});

it('turns a symmetric lattice into a bridged-T with the closed-form response', () => {
  // Through arms L ‖ C and cross arms L' + C'.
  const netlist = '*\nL1 a c 2n\nC1 a c 1p\nL2 b d 2n\nC2 b d 1p\nL3 a x 5n\nC3 x d 1p\nL4 b y 5n\nC4 y c 1p\n';
  const { components, ports } = readCircuit('a.cir', { ports: ['a', 'b', 'c', 'd'] }, () => netlist, Error);
  const response = analyser({ components, ports: ports.map((node) => ({ node, impedanceOhm: 50 })) });
  for (const hz of [1e9, 2.5e9, 6e9]) {
    const w = 2 * Math.PI * hz;
    const [odd, even] = [1 / (1 / (w * 2e-9) - w * 1e-12), w * 5e-9 - 1 / (w * 1e-12)].map(
      (x) => 2 * Math.atan2(50, x),
    );
    const { re, im } = response(hz)[1][0];
    expect(re).toBeCloseTo((Math.cos(even) - Math.cos(odd)) / 2, 9);
    expect(im).toBeCloseTo((Math.sin(even) - Math.sin(odd)) / 2, 9);
  }
});

it.each([
  ['line', 'from: 1.5 GHz, to: 6.5 GHz', 'rt5880-three-layer'],
  ['bridged-t', 'from: 1 GHz, to: 12 GHz', 'ro3003-suspended'],
  ['inverter', 'from: 1 GHz, to: 10 GHz', 'ro3003-suspended'],
  ['low-pass', 'from: 1 GHz, to: 3.6 GHz', 'ro4350b-two-layer'],
])('reads back and builds the SPICE that it exports for %s', async (name, band, stackup) => {
  const { files } = await buildText(untuned(name), ['em']);
  const again = `device: netlist\nnetlist: a.cir\nstackup: ${stackup}\ntargets: { band: { ${band} } }`;
  const { manifest } = await buildText(again, [], { 'a.cir': text(files.get('em/spice/circuit.cir')) });
  expect(manifest.checks).toEqual([]);
});

it.each([
  ['SPICE', NETLISTS['crlh.cir'] + NETLISTS['band-pass.cir']],
  ['SPICE with parameters', NETLISTS['band-pass.cir']],
  ['Qucs', QUCS],
])('reads or refuses %s after seeded damage', (_, clean) => {
  const piece = fc.oneof(fc.string({ maxLength: 3 }), fc.constantFrom('\n', '{', '"', '=', ' 0 ', '+', '.ends', '('));
  const edits = fc.array(fc.tuple(fc.nat(clean.length), fc.nat(8), piece), { minLength: 1, maxLength: 3 });
  const holds = fc.property(edits, (list) => {
    const damaged = list.reduce((own, [at, cut, added]) => own.slice(0, at) + added + own.slice(at + cut), clean);
    try {
      expect(Object.values(values(damaged)).every((value) => value > 0 && Number.isFinite(value))).toBe(true);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).not.toMatch(/undefined|NaN/);
    }
  });
  fc.assert(holds, { ...SEED, numRuns: 500 });
});
