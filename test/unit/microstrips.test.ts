import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { analyser } from '../../src/circuit/analyse.js';
import { specForCircuit } from '../../src/design/circuit-spec.js';
import { designOf } from '../../src/design/design.js';
import { InputError, parseSpec, synthesize } from '../../src/index.js';
import { linspace } from '../../src/math/arrays.js';
import { netlistOf, qucsText } from '../support/circuits.js';
import { expectWithin, ROOT } from '../support/helpers.js';
import { inputText, readInput, readText } from '../support/reading.js';

const PARTS = inputText('circuits/microstrip-parts.net');
const BOARD = 'SUBST:Board er="4.5" h="1.5 mm" t="35 um" tand="0.02"\n';
const QUCS = JSON.parse(readFileSync(join(ROOT, 'test/reference/qucs-microstrips.json'), 'utf8'));

const specOf = (source) =>
  specForCircuit(
    'a.net',
    'a',
    {},
    () => source,
    (_, message) => new InputError({ message }),
  ).spec;
const onStack = (stackup, source = PARTS) =>
  parseSpec(`device: netlist\nnetlist: a.net\nstackup: ${stackup}\ntargets: { band: { from: 0.5 GHz, to: 3 GHz } }`, {
    read: () => source,
  });
const sizesOf = ({ dimensions }, element) => ['width', 'length'].map((name) => dimensions[`${element}_${name}`]);

describe("a file's microstrips", () => {
  it('are drawn as typed, on their own substrate', () => {
    const spec = specOf(PARTS);
    expect(spec.stackup[1]).toMatchObject({ er: 4.5, thicknessMm: 1.5, tanD: 0.02 });
    const design = designOf(spec);
    expect(['T_MS1', 'T_MS3'].map((element) => sizesOf(design, element))).toEqual([
      [0.4, 7],
      [5, 8],
    ]);
    // The two equal lines share their dimensions, and no piece of main line lies between them.
    expect(Object.keys(design.dimensions).filter((name) => /^(T_MS5|lineWidth|joint_)/.test(name))).toEqual([]);
    expect(designOf(spec).synthesis.remarks.join()).toMatch(/board has the substrate Board .* as typed/);
  });

  it('keep their impedances and delays on another, which is said', () => {
    const spec = onStack('rt5880-two-layer');
    const [widthMm, lengthMm] = sizesOf(designOf(spec), 'T_MS1');
    expect([widthMm > 0.8, lengthMm > 9]).toEqual([true, true]);
    expect(designOf(spec).synthesis.remarks.join()).toMatch(
      /does not have the substrate Board .* impedances and delays/,
    );
    expect(synthesize(spec).elements).toEqual(synthesize(specOf(PARTS)).elements);
  });

  it('are not drawn finer than the rules allow', () => {
    const source = PARTS.replaceAll('0.4 mm', '0.02 mm');
    expect(() => designOf(onStack('fr4-two-layer', source.replace('4.5', '4.4')))).toThrow(
      /T_MS1 cannot be printed as typed: its width is 0.02 mm/,
    );
  });

  // The references are the S-parameters from port 1 that qucsator 0.0.20 gives for the same files.
  it.each(Object.keys(QUCS))('give the response that Qucs gives: %s', (name) => {
    const ideal = analyser(netlistOf(readInput(`microstrips/${name}.net`)));
    const errors = QUCS[name].s.flatMap((values, to) =>
      values.map(([re, im], k) => {
        // Either may be 1 % off in frequency.
        const near = linspace(0.99, 1.01, 41).map((by) => ideal(by * QUCS[name].hz[k])[to][0]);
        return Math.min(...near.map((ours) => Math.hypot(ours.re - re, ours.im - im)));
      }),
    );
    // A bend's reflection is left out.
    expect(Math.max(...errors)).toBeLessThan(name === 'via' ? 0.08 : 0.03);
  });

  it('are the same in a schematic, in QucsStudio, and in a subcircuit', () => {
    const schematic = (tool, tail) => {
      const part = (head, x, y, turn, ...values) =>
        `<${head} 1 ${x} ${y} 0 0 ${tail}${turn}${values.map((value) => ` "${value}" 1`).join('')}>`;
      const portTurn = tool === 'Qucs' ? 1 : 0;
      return [
        `<${tool} Schematic 1.0>`,
        '<Components>',
        ...[0, 180].flatMap((x, k) => [
          part(`Pac P${k + 1}`, x, 30, portTurn, k + 1, '50 Ohm'),
          part('GND *', x, 60, 0),
        ]),
        part('MLIN MS1', 30, 0, 0, 'Board', '0.4 mm', '7 mm'),
        part('MTEE MS2', 90, 0, 0, 'Board', '0.4 mm', '0.4 mm', '5 mm'),
        part('MLIN MS3', 90, 60, 3, 'Board', '5 mm', '8 mm'),
        part('MOPEN MS4', 90, 120, 3, 'Board', '5 mm'),
        part('MLIN MS5', 150, 0, 0, 'Board', '0.4 mm', '7 mm'),
        part('SUBST Board', 300, 0, 0, '4.5', '1.5 mm', '35 µm', '0.02'),
        part('.SP SP1', 300, 90, 0, 'lin', '0.2 GHz', '5 GHz'),
        '</Components>\n<Wires>\n</Wires>',
      ].join('\n');
    };
    const lines = PARTS.split('\n');
    const inner = lines.filter((line) => line.startsWith('M')).join('\n');
    const outer = lines.filter((line) => !line.startsWith('M')).join('\n');
    const valuesOf = (source) =>
      readText(source).components.map(({ value, impedanceOhm, typed }) => [value, impedanceOhm, typed]);
    for (const source of [
      schematic('Qucs', '0 '),
      schematic('QucsStudio', ''),
      `${outer}\n.Def:stub a e\n${inner}\n.Def:End\nSub:X1 a e Type="stub"`,
    ])
      expect(valuesOf(source)).toEqual(valuesOf(PARTS));
  });

  it('keep the name of a port on a junction', () =>
    expect(readText(PARTS.replace(/^Pac.*\n/gm, ''), { ports: ['a', 'c'] }).ports).toEqual(['a', 'c']));

  it('take a via under a lumped part as its inductance', () => {
    const parts = `MLIN:MS1 a b Subst="Board" W="3 mm" L="9 mm"\nC:C1 b c C="2 pF"\nMVIA:MS2 c gnd Subst="Board" D="0.5 mm"\n`;
    const via = readText(qucsText(['a', 'b'], parts + BOARD)).components.find(({ kind }) => kind === 'L');
    expectWithin(via.value, 0.366e-9, 0.01);
  });

  it('lose a matched line of negative length on a port, and no other', () => {
    const shifted = (ohm) => `${PARTS.replace('P1 a', 'P1 x')}TLIN:Line1 x a Z="${ohm} Ohm" L="-20 mm"`;
    expect(readText(shifted(50)).components.map(({ value }) => value)).toEqual(
      readText(PARTS).components.map(({ value }) => value),
    );
    expect(() => readText(shifted(70))).toThrow(/Line1 must have a positive value/);
  });

  it.each([
    ['MOPEN:MS4 t Subst="Board" W="5 mm"', 'MRSTUB:MS4 t Subst="Board"', /:7: MS4 is a radial stub/],
    ['SUBST:Board', 'SUBST:Other', /:4: MS1 lies on "Board", and no active substrate/],
    ['L="8 mm"', 'L="8"', /:6: MS3 has L = 8000 mm/],
    ['W="5 mm" L', 'W="0" L', /:6: MS3 has W = 0 mm/],
    ['h="1.5 mm"', 'h="1.5"', /:9: h of Board: "1.5" is out of range/],
    ['er="4.5"', 'er="4,5"', /:9: er of Board: .*decimals take a point/],
    ['MS2 b c s', 'MS2 b c', /:5: MS2 needs three nodes/],
    [' W3="5 mm"', '', /:5: MS2 has no value for W3/],
  ])('are refused with their line where %s is %s', (from, to, message) =>
    expect(() => readText(PARTS.replace(from, to))).toThrow(message),
  );
});
