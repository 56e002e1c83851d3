import { posix } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/errors.js';
import { flatten } from '../../src/read/circuit/flatten.js';
import { FORMATS } from '../../src/read/circuit/formats.js';
import { decodeText } from '../../src/text/decode.js';
import { elementsOf, lowPass } from '../support/draw-ladder.js';
import { drawLtspice } from '../support/draw-ltspice.js';
import { drawQucs, QUCS_DIALECTS } from '../support/draw-qucs.js';
import { expectWithin, SEED } from '../support/helpers.js';

function deckIn(source: string | Uint8Array, files = {}) {
  const { text } = decodeText(source, 1 << 24);
  return FORMATS.find((format) => format.recognises(text)).read(text, 'a', (path, from) => {
    const file = posix.normalize(path);
    if (!Object.hasOwn(files, file)) throw new InputError({ ...from, message: 'there is no such file' });
    return { file, text: files[file] };
  });
}
function read(source: string | Uint8Array, files = {}) {
  const deck = deckIn(source, files);
  const flat = flatten(deck, deck.top);
  const lines = flat.map(({ name, nodes, value }) => `${name} ${nodes.join(' ')} ${Number(value.toPrecision(9))}`);
  return { deck, flat, lines, notes: deck.notes.join('\n') };
}
function expectRefusal(source: string, message: RegExp, files = {}) {
  expect(() => read(source, files)).toThrow(InputError);
  expect(() => read(source, files)).toThrow(message);
  expect(() => read(source, files)).toThrow(/^.*$/);
}

const DRAWERS = [
  ['ltspice', drawLtspice],
  ...QUCS_DIALECTS.map((dialect) => [dialect, (ladder, pick) => drawQucs(ladder, pick, dialect)]),
] as [string, (ladder, pick?) => string][];

const part = fc.oneof(
  fc.integer({ min: 1, max: 999 }).map((n) => ({ kind: 'L', value: n * 1e-11 })),
  fc.integer({ min: 1, max: 999 }).map((n) => ({ kind: 'C', value: n * 1e-14 })),
);
const branch = fc.record({
  shunt: fc.boolean(),
  parallel: fc.boolean(),
  parts: fc.array(part, { minLength: 1, maxLength: 3 }),
});
const ohm = fc.integer({ min: 10, max: 300 });
const ladders = fc.record({
  ohms: fc.tuple(ohm, ohm),
  branches: fc.array(branch, { minLength: 1, maxLength: 7 }).filter((all) => all.some(({ shunt }) => !shunt)),
});
const picks = fc.array(fc.nat(23), { minLength: 61, maxLength: 61 });
function picker(numbers: number[]) {
  let k = 0;
  return (count: number) => numbers[k++ % numbers.length] % count;
}

describe.each(DRAWERS)('a ladder drawn for %s', (tool, draw) => {
  it('is read back, however its parts are turned and mirrored', () => {
    fc.assert(
      fc.property(ladders, picks, (ladder, numbers) => {
        const { flat } = read(draw(ladder, picker(numbers)));
        const [found, drawn] = [flat.filter(({ kind }) => /^[LC]$/.test(kind)), elementsOf(ladder)];
        const shape = (elements) => {
          const nodes = ['0', 'in', 'out', ...elements.flatMap((element) => element.nodes)];
          return elements.map((element) => [
            element.kind,
            element.name,
            element.nodes.map((node) => nodes.indexOf(node)),
          ]);
        };
        expect(shape(found)).toEqual(shape(drawn));
        for (const [k, { value }] of drawn.entries()) expectWithin(found[k].value, value, 1e-12);
        const ends = flat.filter(({ kind }) => kind === 'port' || kind === 'resistor');
        expect(ends.map((end) => end.impedanceOhm ?? end.value)).toEqual(ladder.ohms);
        expect(ends.map(({ nodes }) => nodes.find((node) => /^(in|out)$/.test(node)))).toEqual(['in', 'out']);
      }),
      { ...SEED, numRuns: 40 },
    );
  });

  it('is the same in other encodings and line endings', () => {
    const plain = draw(lowPass(3));
    const text = plain.replace('2.5 nH', '0.0025 µH').replace('2.5e-9', '0.0025µ');
    for (const source of [
      `\ufeff${text.replaceAll('\n', '\r\n')}`,
      text.replaceAll('\n', '\r'),
      Buffer.from(text, 'utf16le'),
      Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
      Buffer.from(text.replaceAll('Ω', 'Ohm'), 'latin1'),
    ])
      expect(read(source).lines).toEqual(read(plain).lines);
  });

  it('is the same in another letter case, or says that case matters', () => {
    const text = draw(lowPass(3));
    for (const other of [text.toUpperCase(), text.toLowerCase()])
      if (tool === 'ltspice') expect(`${read(other).lines}`.toLowerCase()).toBe(`${read(text).lines}`.toLowerCase());
      else expectRefusal(other, /letter case/);
  });

  it('gives a circuit or an InputError when damaged', () => {
    const text = draw(lowPass(4));
    const insert = fc.constantFrom(
      '',
      '\n',
      ' ',
      '"',
      '<',
      '>',
      '-',
      '=',
      '\\n',
      '(',
      '{',
      '9e999',
      '99999999999',
      '__proto__',
    );
    fc.assert(
      fc.property(
        fc.array(fc.tuple(fc.nat(text.length), fc.nat(12), insert), { minLength: 1, maxLength: 3 }),
        (edits) => {
          try {
            read(edits.reduce((own, [at, cut, added]) => own.slice(0, at) + added + own.slice(at + cut), text));
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
          }
        },
      ),
      { ...SEED, numRuns: 200 },
    );
  });

  it('is read with 2,000 elements', () => expect(deckIn(draw(lowPass(2000))).top.cards.length).toBeGreaterThan(2000));
});

describe('LTspice', () => {
  const asc = (...lines: string[]) => ['Version 4', 'SHEET 1 880 680', ...lines].join('\n');
  const cap = (x: number, name: string, value = '1p') =>
    `SYMBOL cap ${x} 0 R0\nSYMATTR InstName ${name}\nSYMATTR Value ${value}`;

  it('reads directives, jumpers, lines and IO pins', () => {
    const { lines, deck } = read(
      asc(
        'FLAG 112 0 B\nIOPIN 112 0 Out\nFLAG 16 0 A\nIOPIN 16 0 In\nFLAG 16 32 0\nFLAG 112 32 GND',
        'SYMBOL tline 64 16 R0\nSYMATTR InstName T1\nSYMATTR Value Td=1n Z0=60',
        'SYMBOL Misc\\\\jumper 144 -64 R0\nSYMATTR InstName X1',
        `${cap(160, 'load', '{c}')}\nFLAG 176 64 0`,
        'TEXT 0 0 Left 2 !.param c=2p ; shunt\\nC2 A 0\\n+ 3p\\n.end',
      ),
    );
    expect(lines).toEqual(['T1 a b 1e-9', 'C_load b 0 2e-12', 'C2 a 0 3e-12']);
    expect(deck.top.pins).toEqual(['a', 'b']);
  });

  it('keeps odd names as names, and apart', () => {
    const { flat } = read(
      asc(
        'FLAG 16 0 a b\nFLAG 16 64 a_b\nFLAG 116 0 a;b\nFLAG 116 64 x=1\\n.end',
        cap(0, '.include x'),
        cap(100, 'C 1 2 3p ;'),
      ),
    );
    expect(flat.map(({ kind, value }) => [kind, value])).toEqual(Array(2).fill(['C', 1e-12]));
    expect(new Set(flat.flatMap(({ nodes }) => nodes)).size).toBe(4);
  });

  it("keeps a directive's own node apart from an unlabelled wire", () => {
    const { flat } = read(asc(cap(0, 'C1'), 'TEXT 0 0 Left 2 !C2 n1 n2 1p'));
    expect(new Set(flat.flatMap(({ nodes }) => nodes)).size).toBe(4);
  });

  it.each([
    [
      'SYMBOL FerriteBead 0 0 R0\nSYMATTR InstName L1\nSYMBOL npn 0 0 R0',
      /a:3: L1 \(FerriteBead\) is not supported, nor are npn/,
    ],
    ['SYMBOL Mine\\\\cap 0 0 R0', /a:3: .*not supported/],
    [cap(0, 'C1', 'C'), /a:3: C1 has no value/],
    [`\n${cap(0, 'C1', 'big')}`, /a:4: .*big/],
    ['WIRE 0 0 16', /a:3: .*not a line that LTspice writes/],
    ['TEXT 0 0 Left 2 !C1 N001 0 1p', /a:3: .*label that wire/],
    ['FLAG 0 0 a\nFLAG 0 0 b\nTEXT 0 0 Left 2 !C1 a 0 1p\\nC2 b 0 1p', /a:5: .*label one node/],
  ])('refuses %j once, with its line', (lines, message) => expectRefusal(asc(lines), message));
});

describe('Qucs', () => {
  const item = (head: string, ...values: string[]) => `<${head}${values.map((value) => ` "${value}" 1`).join('')}>`;
  /** Between the labels a and b. */
  const across = (type: string, ...values: string[]) => item(`${type} ${type[0]}1 1 0 0 0 0 0 0`, ...values);
  const setting = (type: string, ...values: string[]) => item(`${type} S1 1 0 0 0 0 0 0`, ...values);
  const sch = (components: string[], { symbol = '', tool = 'Qucs' } = {}) =>
    `<${tool} Schematic 1.0>\n<Components>\n${components.join('\n')}\n</Components>\n<Symbol>\n${symbol}\n</Symbol>\n<Wires>\n<-30 0 -30 0 "a" 0 0 0 "">\n<30 0 30 0 "b" 0 0 0 "">\n</Wires>`;

  it.each([
    [[across('L', 'Ls'), setting('Eqn', 'Ls=2 * half', 'half=1.5 nH', 'gain=dB(S[2,1])', 'yes')], 3e-9],
    [[across('L', '{LS}'), setting('SpicePar', 'Ls=3M*1u')], 3e-9],
    [[across('L', 'mc(3nH,10)')], 3e-9],
    [[across('L_SPICE', '3N ic=0', '', '', '', '')], 3e-9],
    [[across('L', '2*tol(max(1n,1.5nH), min(5,6), 1)')], 3e-9],
    [[across('L', 'x'), setting('.Opt', 'Sim=SP1', 'Var=x|yes|3E-09|1e-9|9e-9|LIN_DOUBLE')], 3e-9],
    [[across('L', 'x'), setting('.SW', 'SP1', 'const', 'x', '1', '2', '[3 nH]')], 3e-9],
    [[across('L', '3n'), setting('.SW', 'SP1', 'lin', 'unused', '1', '2', '5')], 3e-9],
    [[across('R', '1 MOhm', '36.85', '0.01', '0', '26.85', 'US')], 1.1e6],
    [[across('TLIN', '50 Ohm', '299.792458m', '0 dB', '26.85')], 1e-9],
  ])('reads %j', (components, value) => expectWithin(read(sch(components)).flat[0].value, value, 1e-9));

  it("gives a Q or QucsStudio's series resistance as parasitics", () => {
    const parasitics = (component: string, tool?: string) => read(sch([component], { tool })).flat[0].parasitics;
    expectWithin(parasitics(across('INDQ', '1 nH', '10', '1 GHz', 'Linear')).seriesOhm, 0.6283, 1e-3);
    expectWithin(parasitics(across('CAPQ', '1 pF', '10', '1 GHz', 'Linear')).parallelOhm, 1591.5, 1e-3);
    expect(parasitics(across('L', '1 nH', '0.2', '', 'SMD0603'), 'QucsStudio')).toEqual({ seriesOhm: 0.2 });
    expect(parasitics(across('L', '1 nH', '0.2', 'SMD0603'), 'QucsStudio')).toBeUndefined();
  });

  it("drops the description after QucsStudio's equations", () => {
    const components = [across('R', 'x'), setting('Eqn', 'x=2 * y=', 'y=25 Ω=half of R=50', 'yes')];
    expect(read(sch(components, { tool: 'QucsStudio' })).lines).toEqual(['R1 a b 50']);
  });

  it('leaves out what is deactivated, joins what is shorted, and says so', () => {
    const { lines, notes } = read(
      sch([item('Diode D1 0 0 0 0 0 0 0'), item('L L1 6 0 0 0 0 0 0', '1n'), item('C C1 5 60 0 0 0 0 0', '1p')]),
    );
    expect(lines).toEqual(['C1 a n1 1e-12']);
    expect(notes).toMatch(/open: D1\n.*shorted: L1/);
  });

  it('gives the frequencies of the simulation', () =>
    expect(deckIn(drawQucs(lowPass(1))).sweep({ parameter: () => undefined })).toEqual({ fromHz: 5e8, toHz: 4e9 }));

  const ports = [item('Port P2 1 30 0 0 0 0 0', '2'), item('Port P1 1 -30 0 0 0 0 0', '1')];
  it("reads a subcircuit by its own symbol's pins, or by the box that Qucs gives it", () => {
    const symbol =
      '<.ID 0 0 SUB "1=x=1p=size=">\n<Line 0 0 9 9 #000080 2 1>\n<.PortSym 30 0 1 0>\n<.PortSym -30 0 2 0>';
    const drawn = { 's.sch': sch([...ports, across('C', 'x')], { symbol }) };
    expect(read(sch([across('Sub', 's.sch', '2p')]), drawn).lines).toEqual(['C1_S1 b a 2e-12']);
    expect(read(drawn['s.sch']).deck.top.pins).toEqual(['a', 'b']);
    const boxed = { 's.sch': sch([...ports, across('C', '1p')]) };
    expect(read(sch([across('Sub', 'C:/work/s.sch')]), boxed).lines).toEqual(['C1_S1 a b 1e-12']);
  });

  it('grounds a node that a subcircuit grounds', () => {
    const files = { 's.sch': sch([...ports, item('GND * 1 30 0 0 0 0 0')]) };
    expect(read(sch([across('Sub', 's.sch'), across('C', '1p')]), files).lines).toEqual(['C1 a 0 1e-12']);
  });

  it('limits how subcircuits nest', () => {
    const calling = (file: string) => sch([...ports, across('Sub', file)]);
    expectRefusal(calling('s.sch'), /s\.sch:5: .*calls itself/, { 's.sch': calling('s.sch') });
    const chain = Object.fromEntries(Array.from({ length: 15 }, (_, k) => [`${k}.sch`, calling(`${k + 1}.sch`)]));
    expectRefusal(calling('0.sch'), /nested past the limit/, chain);
    expectRefusal(calling('s.sch'), /more ports than the limit/, { 's.sch': sch(Array(65).fill(ports[0])) });
  });

  it.each([
    [[across('COAX'), across('COAX'), across('MLANGE')], /a:3: C1 \(COAX\) is not supported, nor are MLANGE/],
    [[across('L', 'x'), across('C', 'x'), setting('.SW', 'SP1', 'lin', 'x', '1', '2', '5')], /a:5: .*which value/],
    [[across('L', '1n'), setting('.SW', 'SP1', 'lin', 'L1', '1', '2', '5')], /a:4: .*which value/],
    [[across('L', 'x'), across('C', 'x'), setting('Eqn', 'x=y')], /a:5: x: .*"y" is not a known/],
    [[across('L', 'x'), setting('Eqn', 'x=1', 'x=2')], /a:4: .*defined twice/],
    [[across('Pac', '1', '50+j*20 Ohm')], /a:3: .*complex/],
    [[across('TLIN', '50', '1 m', '0 dB')], /a:3: .*ambiguous/],
    [[across('C', '1,5 pF')], /a:3: .*decimals take a point/],
    [[across('C', '1'.repeat(1e5))], /a:3: .*over the limit/],
    [[across('C_SPICE', '1p', '+ m=2')], /a:3: .*more than a value/],
    [[setting('INCLSCR', '* coupling\\nK1 L1 L2 0.5')], /a:3: .*K1 L1 L2/],
  ])('refuses case %# once, with its line', (components, message) => expectRefusal(sch(components), message));

  it('refuses a file cut short, and labels that differ only in case', () => {
    expectRefusal(sch([across('L', '1n')]).replace('</Wires>', ''), /cut short/);
    expectRefusal(sch([across('L', '1n')]).replace('"b"', '"A"'), /differ only in letter case/);
  });

  it("reads QucsStudio's netlist, which gives values by position", () => {
    const { flat, lines, deck } = read(
      '# QucsStudio 4.3.1\n\nPac:P1 _net0 gnd "1" "75" "0 dBm"\nL:L1 _net0 gnd "4.56nH" "0.5" "" "SMD0603"\n.SP:SP1 "lin" "1 GHz" "2 GHz" "11"',
    );
    expect(lines).toEqual(['P1 _net0 0 1', 'L1 _net0 0 4.56e-9']);
    expect([flat[0].impedanceOhm, flat[1].parasitics]).toEqual([75, { seriesOhm: 0.5 }]);
    expect(deck.sweep({ parameter: () => undefined })).toEqual({ fromHz: 1e9, toHz: 2e9 });
  });
});
