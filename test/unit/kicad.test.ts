// biome-ignore-all lint/suspicious/noTemplateCurlyInString: KiCad's text variables have this form
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/errors.js';
import { LIMITS } from '../../src/limits.js';
import { flatten } from '../../src/read/circuit/flatten.js';
import { FORMATS } from '../../src/read/circuit/formats.js';
import { saysUnfitted, typedValue } from '../../src/read/circuit/kicad/typed-value.js';
import { ValueError } from '../../src/read/circuit/values.js';
import { decodeText } from '../../src/text/decode.js';
import {
  drawKicadNetlist,
  drawKicadSchematic,
  kicadNetlistOf,
  label,
  ladderParts,
  libraryPin,
  librarySymbol,
  powerSymbol,
  sheetText,
  symbol,
  wire,
} from '../support/draw-kicad.js';
import { SEED } from '../support/helpers.js';

function read(source, files = {}) {
  const { text } = decodeText(source, Infinity, 'a');
  const deck = FORMATS.find((format) => format.recognises(text)).read(text, 'a', (file, from) => {
    if (!(file in files)) throw new InputError({ ...from, message: 'there is no such file' });
    return { file, text: files[file] };
  });
  const flat = flatten(deck, deck.top);
  const lines = flat.map(({ kind, name, nodes, value, impedanceOhm }) =>
    [kind, name, ...nodes, value, impedanceOhm].join(' ').trim(),
  );
  return { flat, lines, notes: deck.notes.join('\n'), pins: deck.top.pins };
}

function problem(source, files = {}) {
  try {
    read(source, files);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.problems).toHaveLength(1);
    return error.message;
  }
  throw new Error('it was read');
}

/** The circuit, with its inner nodes numbered as they are met. */
function shape(parts) {
  const names = new Map(['0', 'in', 'out'].map((node) => [node, node]));
  const renamed = (node) => names.get(node) ?? names.set(node, `#${names.size}`).get(node);
  return parts
    .map(({ name, nodes, value }) => ({ name: name.toUpperCase(), nodes, value }))
    .sort((a, b) => a.name.localeCompare(b.name))
    .map(({ name, nodes, value }) => [name, ...nodes.map(renamed), value.toPrecision(9)].join(' '));
}
const JACKS = [
  { name: 'J1', nodes: ['in', '0'], value: 0 },
  { name: 'J2', nodes: ['out', '0'], value: 0 },
];
const wanted = (ladder) => shape([...ladderParts(ladder), ...JACKS]);

const ladders = fc
  .array(
    fc.record({
      kind: fc.constantFrom('L', 'C'),
      shunt: fc.boolean(),
      value: fc.integer({ min: 1, max: 9999 }).map((n) => n * 1e-13),
      turn: fc.nat(3),
      mirror: fc.constantFrom(undefined, 'x', 'y'),
      join: fc.constantFrom('wire', 'label'),
    }),
    { minLength: 1, maxLength: 9 },
  )
  .filter((ladder) => ladder.some(({ shunt }) => !shunt));
const TEE = [
  { kind: 'L', value: 2.2e-9, turn: 1 },
  { kind: 'C', value: 1e-12, shunt: true, mirror: 'x' },
  { kind: 'L', value: 3.3e-9, turn: 3, mirror: 'y' },
];

describe.each([
  ['a schematic of KiCad 6', (ladder) => drawKicadSchematic(ladder, { version: 20211123 })],
  ['a schematic of KiCad 9', (ladder) => drawKicadSchematic(ladder, { version: 20250114 })],
  ...['D', 'E', 'xml'].map((form) => [`a netlist in form ${form}`, (ladder) => drawKicadNetlist(ladder, form)]),
])('%s', (_, draw) => {
  it('gives back a random ladder', () => {
    const same = (ladder) => void expect(shape(read(draw(ladder)).flat)).toEqual(wanted(ladder));
    fc.assert(fc.property(ladders, same), { ...SEED, numRuns: 50 });
  });

  it('gives the same circuit in other encodings, line endings and letter case', () => {
    const text = draw(TEE).replace('2.2nH', '0.0022µH');
    const others = [
      Buffer.from(`\ufeff${text}`, 'utf16le'),
      Buffer.from(text, 'utf16le').swap16(),
      Buffer.from(text, 'latin1'),
      `\ufeff${text.replaceAll('\n', '\r\n')}`,
      text.replaceAll('\n', '\r'),
      text.replaceAll('\n', ' '),
      text.toUpperCase(),
      text.toLowerCase(),
    ];
    for (const other of others) expect(shape(read(other).flat)).toEqual(wanted(TEE));
  });

  it('is read or refused after any mutation', () => {
    const tokens = draw(TEE).match(/[\w.]+|[^\w.]/g);
    const scraps = fc.constantFrom(
      '',
      '(',
      ')',
      '"',
      '\\',
      '<',
      '\n',
      '1e999',
      '-1',
      'NaN',
      '__proto__',
      'sheet',
      'bus',
      'label',
      'constructor',
      '${',
      '?',
    );
    const edits = fc.array(fc.tuple(fc.nat(tokens.length - 1), fc.oneof(scraps, fc.constantFrom(...tokens))), {
      maxLength: 4,
    });
    const survives = (changes) => {
      const changed = [...tokens];
      for (const [at, text] of changes) changed[at] = text;
      try {
        read(changed.join(''));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    };
    fc.assert(fc.property(edits, survives), { ...SEED, numRuns: 250 });
  });

  it('names the cause when it is cut short, too deep or too large', () => {
    const text = draw(TEE);
    expect(problem(text.slice(0, text.length / 2))).toMatch(/^a:\d+: .*cut short/);
    const deep = (text[0] === '<' ? '<a>' : '(a ').repeat(1e5);
    expect(problem(text.replace(/[(<](lib_symbols|components)/, `${deep}$&`))).toMatch(/nested past the limit/);
    expect(problem(draw(Array(LIMITS.netlistElements + 1).fill(TEE[0])))).toMatch(/past the limit of \d+ elements/);
  });
});

it("reads a K line of text, and dots each inductor at its model's + pin", () => {
  const coil = librarySymbol('Device:L', [libraryPin(1, [0, 3]), libraryPin(2, [0, -3])]);
  const coils = ['1=+ 2=-', '1=- 2=+', ''].flatMap((pins, k) => [
    symbol('Device:L', [10 * k, 0], { Reference: `L${k + 1}`, Value: '1n', 'Sim.Pins': pins }, '(unit 1)'),
    label('top', [10 * k, -3]),
    label('bottom', [10 * k, 3]),
  ]);
  expect(read(sheetText([coil], [...coils, label('K1 L1 L2 L3 0.2', [0, 20], 'text')])).lines).toEqual([
    'K K1 0.2',
    'L L1 top bottom 1e-9',
    'L L2 bottom top 1e-9',
    'L L3 top bottom 1e-9',
  ]);
});

describe('a value as people type it', () => {
  // biome-ignore format: a table
  it.each([
    ['L', '2n2', 2.2e-9], ['L', '2N2', 2.2e-9], ['L', '3.3nH/5%', 3.3e-9], ['L', '1.2UH', 1.2e-6], ['L', '1.2 µH', 1.2e-6],
    ['L', '1μ2', 1.2e-6], ['L', '10n 0402 300 mA', 1e-8], ['L', '1mH', 1e-3], ['L', '2.2e-9', 2.2e-9], ['L', '4n7H', 4.7e-9],
    ['C', '4p7', 4.7e-12], ['C', '10pF 50V', 1e-11], ['C', '1.5 pF', 1.5e-12], ['C', '100p NP0', 1e-10], ['C', '1,5p', 1.5e-12],
    ['C', '0,125pF', 1.25e-13], ['C', '0603 1p C0G', 1e-12], ['C', '1pF ±0.1pF', 1e-12], ['C', '1p +/- 0.1p', 1e-12],
    ['C', '500f', 5e-13], ['C', '500fF', 5e-13], ['C', 'p5', 5e-13], ['C', '.5p', 5e-13], ['C', '10pF-50V', 1e-11],
    ['C', '10p, 6V3, 1206', 1e-11], ['C', '10PF (C0G)', 1e-11], ['C', '10p 50 V 5 %', 1e-11],
    ['R', '0R', 0], ['R', '0', 0], ['R', '0R0', 0], ['R', '49R9', 49.9], ['R', '1M', 1e6], ['R', '1m', 1e-3], ['R', '1Meg', 1e6],
    ['R', '4K7', 4700], ['R', '10R - 1/2W', 10], ['R', '50 Ω', 50], ['R', '50 Ohm 1/4W', 50], ['R', '51 1% 0603', 51], ['R', '1206', 1206], ['L', '0R', 0],
  ])('%s %s', (quantity, text, value) => {
    expect(typedValue(text, quantity)).toMatchObject({ value, remarks: [] });
    expect(saysUnfitted(text)).toBe(false);
  });

  // biome-ignore format: a table
  it.each([
    ['C', 'C', /not a capacitance; write it like 1.5pF/], ['C', 'GRM1555C1H100JA01D', /not a capacitance/], ['C', '', /not a/],
    ['C', '104', /needs a multiplier; write 104pF/], ['L', '3.3', /write 3.3nH/], ['C', '1F', /multiplier/], ['C', '1MF', /multiplier/],
    ['C', '1,000p', /thousands/], ['C', '1 000 pF', /one plain/], ['C', '10p x2', /one plain/], ['C', '10p + 1p', /one plain/],
    ['C', '10p/12p', /one plain/], ['C', '5-30p', /not a/], ['C', '5p-30p', /one plain/], ['C', '-1p', /not a/], ['C', '10p NP', /one plain/],
    ['C', '10nH', /an inductance, but/], ['L', '1R0', /a resistance, but/], ['R', '1p', /not clearly/], ['R', '4E7', /not clearly/], ['R', 'R1', /not a/],
  ])('%s %s is refused', (quantity, text, message) => {
    expect(() => typedValue(text, quantity)).toThrow(message);
  });

  it('is a number or a ValueError, whatever the text', () => {
    const texts = fc.string({ unit: fc.constantFrom(...'0123.,-/ epnumkfhrRMFµ%('), maxLength: 12 });
    const sound = (text, quantity) => {
      try {
        return Number.isFinite(typedValue(text, quantity).value);
      } catch (error) {
        return error instanceof ValueError;
      }
    };
    fc.assert(fc.property(texts, fc.constantFrom('L', 'C', 'R'), sound), { ...SEED, numRuns: 3000 });
  });
});

describe('parts', () => {
  const part = (name, id, value, nodes = 'a 0', more = {}) => ({ name, id, value, nodes: nodes.split(' '), ...more });
  const capacitor = (value, fields = {}) => part('C1', 'Device:C', value, 'a 0', { fields });
  const netlist = (...parts) => kicadNetlistOf([part('L1', 'Device:L', '1n', 'a b'), ...parts]);
  const source = (fields) => part('V1', 'Simulation_SPICE:VDC', 'VDC', 'a 0', { fields });

  it.each([
    ...['DNP', 'NC', 'NP', 'n.c.', '10p (DNP)', '10pF/NC', 'not fitted'].map((value) => [
      capacitor(value),
      /not fitted: C1/,
    ]),
    [{ ...capacitor('1p'), flags: ['dnp'] }, /not fitted: C1/],
    [capacitor('1p', { DNP: 'x' }), /not fitted: C1/],
    [capacitor('1p', { Spice_Netlist_Enabled: 'N' }), /excluded from simulation: C1/],
    [part('H1', 'Mechanical:MountingHole_Pad', 'M3', '0'), /set aside.*H1/],
    [part('TP1', 'Connector:TestPoint', 'TP', 'a'), /set aside.*TP1/],
    [part('J9', 'Device:RFShield_OnePiece', 'can', '0'), /set aside.*J9/],
    [part('JP1', 'Jumper:SolderJumper_2_Open', 'open'), /open jumpers: JP1/],
  ])('leaves out part %# with a note', (extra, note) => {
    expect(read(netlist(extra))).toMatchObject({ lines: ['L L1 a b 1e-9'], notes: expect.stringMatching(note) });
  });

  it.each([
    [capacitor('GRM1555C1H1R5', { Capacitance: '1.5 pF' }), 'C C1 a 0 1.5e-12'],
    [part('L2', 'Device:L_Ferrite', '2n'), 'L L2 a 0 2e-9'],
    [capacitor('C', { 'Sim.Device': 'C', 'Sim.Type': '=', 'Sim.Params': 'c=2p' }), 'C C1 a 0 2e-12'],
    [capacitor('0R'), 'resistor C1 a 0 0'],
    [capacitor('1p', { DNP: '' }), 'C C1 a 0 1e-12'],
    [capacitor('1p0', { 'Sim.Device': 'C', 'Sim.Params': 'c=1000f' }), 'C C1 a 0 1e-12'],
    [capacitor('${SIM.PARAMS}', { 'Sim.Device': 'C', 'Sim.Params': 'c=2p' }), 'C C1 a 0 2e-12'],
    [capacitor('C', { Spice_Primitive: 'C', Spice_Model: '2p' }), 'C C1 a 0 2e-12'],
    [capacitor('C', { 'Sim.Device': 'SPICE', 'Sim.Params': 'type="C" model="2p" lib=""' }), 'C C1 a 0 2e-12'],
    [part('Cin1', 'Device:C_Small', '1p'), 'C Cin1 a 0 1e-12'],
    [part('J1', 'Vendor:142-0701-801', 'SMA', 'a 0 0', { flags: ['dnp'] }), 'connector J1 a 0 0 0'],
    [source({ 'Sim.Device': 'V', 'Sim.Params': 'dc=0 ac=1 portnum=2 z0=75' }), 'port V1 a 0 2 75'],
    [source({ Spice_Primitive: 'V', Spice_Model: 'dc 0 ac 1 portnum 1 z0 25' }), 'port V1 a 0 1 25'],
    [source({ 'Sim.Device': 'V', 'Sim.Type': 'DC', 'Sim.Params': 'dc=5' }), 'voltage V1 a 0 0'],
    [source({ 'Sim.Device': 'V', 'Sim.Type': 'DC', 'Sim.Params': 'ac=1' }), 'voltage V1 a 0 1'],
    [
      part('T1', 'Simulation_SPICE:TLINE', 'T', 'a 0 c 0', {
        fields: { 'Sim.Device': 'TLINE', 'Sim.Params': 'z0=70 td=1n' },
      }),
      'T T1 a c 1e-9 70',
    ],
  ])('reads part %#', (extra, line) => expect(read(netlist(extra)).lines[1]).toBe(line));

  it.each([
    [[capacitor('1p', { 'Sim.Params': 'c=2p' })], /C1 has the value 1p, but 2p in its simulation model/],
    [[capacitor('1p', { 'Sim.Params': 'c=1p m=2' })], /C1: its simulation model has "m"/],
    [[part('P1', 'Device:R_POT_TRIM', '1k', 'a b 0')], /P1 .* cannot be printed/],
    [[part('Q1', 'Device:Q_NPN_BCE', 'NP', 'a b 0')], /Q1 .* cannot be printed/],
    [[capacitor('1p', { 'Sim.Device': 'C', 'Sim.Type': '=', 'Sim.Params': 'c="1p * v(a)"' })], /not one plain value/],
    [[capacitor('${CAP}')], /variable of the project/],
    [[capacitor('C'), part('C2', 'Device:C', 'C')], /^a:\d+: C1: the value "C" .*then see C2/],
    [[capacitor('1p'), capacitor('2p')], /two parts are named C1; annotate/],
    [
      [capacitor('C'), part('D1', 'Diode:SMAJ5.0', 'TVS'), part('U1', 'RF:Amp', 'x', 'a b 0')],
      /D1 .*cannot be printed, nor can U1/,
    ],
    [[part('L2', 'Device:FerriteBead', '10n')], /L2 \(FerriteBead\) cannot be printed/],
  ])('refuses case %# once', (extras, message) => expect(problem(netlist(...extras))).toMatch(message));

  it('joins nets through ties and closed jumpers', () => {
    const tie = part('NT1', 'Device:NetTie_2', 'tie', 'b 0');
    const jumper = part('JP1', 'Jumper:SolderJumper_3_Bridged12', 'x', 'a c d');
    expect(read(netlist(tie, jumper, part('C1', 'Device:C', '1p', 'c d'))).lines).toEqual([
      'L L1 a 0 1e-9',
      'C C1 a d 1e-12',
    ]);
  });

  it('keeps apart nets that differ only in case', () => {
    expect(read(netlist(part('C1', 'Device:C', '1p', 'A GNDA'))).lines[1]).toBe('C C1 a_2 gnda 1e-12');
  });

  it("calls a library's subcircuit with the pins as assigned", () => {
    const fields = { 'Sim.Device': 'SUBCKT', 'Sim.Library': 'm.lib', 'Sim.Name': 'm', 'Sim.Pins': '1=q 2=p' };
    const { lines } = read(netlist(part('U1', 'My:Block', 'm', 'b c', { fields })), {
      'm.lib': '.subckt m p q\nC1 p q 1p\n.ends',
    });
    expect(lines[1]).toBe('C C1_U1 c b 1e-12');
    const active = { 'm.lib': '.subckt m p q\nW1 p q 0 sw\nW2 p q 0 sw\n.ends' };
    expect(problem(netlist(part('U1', 'My:Block', 'm', 'b c', { fields })), active)).toMatch(/m\.lib:2/);
  });
});

describe('a schematic', () => {
  const LIBRARY = [librarySymbol('Device:L', [libraryPin(1, [-2, 0]), libraryPin(2, [2, 0])]), powerSymbol('GND')];
  const coil = (name = 'L1', value = '1n', more = '', at = [0, 0]) =>
    symbol('Device:L', at, { Reference: name, Value: value }, more);
  const sheet = (...items) => sheetText(LIBRARY, items);
  const child = (name, file, x, pins = ['a', 'b']) =>
    `(sheet (uuid "${name}") (property "Sheetname" "${name}") (property "Sheetfile" "${file}") ${pins.map((pin, k) => label(pin, [x + 4 * k, 0], 'pin')).join(' ')})`;
  const ends = [label('a', [-2, 0], 'hierarchical_label'), label('b', [2, 0], 'hierarchical_label')];
  const root = [child('s1', 'c', 0), child('s2', 'c', 4), label('in', [0, 0]), label('out', [8, 0])];

  it('joins a pin to the middle of a wire only at a junction', () => {
    const items = [coil(), wire([2, -2], [2, 2]), label('x', [2, 1])];
    expect(read(sheet(...items)).flat[0].nodes[1]).toBe('net-_l1-pad2_');
    expect(read(sheet(...items, '(junction (at 2.54 0))')).flat[0].nodes[1]).toBe('x');
  });

  it('does not ground a wire that only passes over a ground symbol', () => {
    const ground = symbol('power:GND', [4, 0], { Reference: '#PWR1', Value: 'GND' });
    expect(read(sheet(coil(), wire([2, 0], [6, 0]), ground)).flat[0].nodes[1]).toBe('net-_l1-pad2_');
  });

  it('names a power net by its pin up to KiCad 7, and then by its value', () => {
    const items = [coil(), symbol('power:GND', [2, 0], { Reference: '#PWR1', Value: 'GNDA' })];
    expect([20230121, 20231120].map((version) => read(sheetText(LIBRARY, items, version)).flat[0].nodes[1])).toEqual([
      '0',
      'gnda',
    ]);
  });

  it('takes no net from a power flag', () => {
    const flag = librarySymbol('power:PWR_FLAG', [libraryPin(1, [0, 0], 'power_out', 'pwr')], '(power)');
    const flags = [-2, 2].map((x) => symbol('power:PWR_FLAG', [x, 0], { Reference: '#FLG?', Value: 'PWR_FLAG' }));
    expect(read(sheetText([...LIBRARY, flag], [coil(), ...flags])).lines).toEqual([
      'L L1 net-_l1-pad1_ net-_l1-pad2_ 1e-9',
    ]);
  });

  it('takes pins from the named copy of a symbol, for its unit and body style', () => {
    const body = (suffix, number, x) => `(symbol "L_1_${suffix}" ${libraryPin(number, [x, 0])})`;
    const library = [...LIBRARY, `(symbol "L_1" ${body('1_1', 1, 9)} ${body('1_2', 1, 3)} ${body('2_0', 2, 5)})`];
    const units = [
      coil('L1', '1n', '(lib_name "L_1") (unit 1) (convert 2)'),
      coil('L1', '1n', '(lib_name "L_1") (unit 2)'),
    ];
    expect(read(sheetText(library, [...units, label('a', [3, 0]), label('b', [5, 0])])).lines).toEqual([
      'L L1 a b 1e-9',
    ]);
  });

  it('reads directives, and leaves prose alone', () => {
    const texts = [
      '(text ".param ls=2n\\n.ac dec 9 1G 2G")',
      '(text ".5 dB ripple")',
      '(text ".param ls=9n" (exclude_from_sim yes))',
    ];
    expect(read(sheet(coil('L1', '{2*Ls}'), ...ends, ...texts))).toMatchObject({
      lines: ['L L1 a b 4e-9'],
      pins: ['a', 'b'],
    });
  });

  it('names parts that are not annotated', () => {
    const { flat, notes } = read(sheet(coil('L?'), coil('L1', '2n', '', [4, 0]), coil('L?', '3n', '', [8, 0])));
    expect(flat.map(({ name, value }) => `${name} ${value}`)).toEqual(['L1 2e-9', 'L2 1e-9', 'L3 3e-9']);
    expect(notes).toMatch(/named here.*L2, L3/);
  });

  it('reads a sheet once for each use', () => {
    const paths = '(instances (project "p" (path "/root/s1" (reference "L1")) (path "/root/s2" (reference "L2"))))';
    const { lines } = read(sheet(...root), { c: sheet(coil('L1', '1n', paths), ...ends) });
    expect(lines).toEqual(['L L1 in s1/b 1e-9', 'L L2 s1/b out 1e-9']);
  });

  it("takes references and values from KiCad 6's list of instances", () => {
    const paths =
      '(symbol_instances (path "/s1/u" (reference "L1") (value "1n")) (path "/s2/u" (reference "L2") (value "5n")))';
    const { lines } = read(sheet(...root, paths), { c: sheet(coil('L1', '1n', '(uuid u)'), ...ends) });
    expect(lines).toEqual(['L L1 in s1/b 1e-9', 'L L2 s1/b out 5e-9']);
  });

  it('joins global labels across sheets, and local ones only within', () => {
    const items = (name) => [coil(name), label('g', [-2, 0], 'global_label'), label('x', [2, 0])];
    const { lines } = read(sheet(...items('L1'), child('s', 'c', 0, [])), { c: sheet(...items('L2')) });
    expect(lines).toEqual(['L L1 g x 1e-9', 'L L2 g s/x 1e-9']);
  });

  it('refuses a bus only where it joins nets', () => {
    const bus = [coil(), wire([0, 9], [9, 9], 'bus'), label('d[0..1]', [1, 9])];
    expect(read(sheet(...bus)).lines).toHaveLength(1);
    expect(problem(sheet(...bus, label('e[0..1]', [2, 9])))).toMatch(/the bus "e\[0..1\]".*Export > Netlist/);
    expect(problem(sheet(child('s', 'c', 0, ['{p q}'])), { c: sheet() })).toMatch(/the bus/);
  });

  it('refuses sheets that are missing, contain themselves, go too deep or multiply', () => {
    const chain = (depth, width) =>
      Object.fromEntries(
        Array.from({ length: depth + 1 }, (_, k) => [
          `f${k}`,
          sheet(...Array(k < depth ? width : 0).fill(child('s', `f${k + 1}`, 0, []))),
        ]),
      );
    const top = sheet(child('s', 'f0', 0));
    expect(problem(top)).toMatch(/^a:\d+: there is no such file/);
    expect(problem(top, { f0: top })).toMatch(/contains itself/);
    expect(problem(top, chain(LIMITS.nesting, 1))).toMatch(/nested past the limit/);
    expect(problem(top, chain(10, 10))).toMatch(/past the limit of \d+ elements/);
  });

  it('names a symbol that the file lacks', () => {
    expect(problem(sheetText([], [coil()]))).toMatch(/lacks the symbol "Device:L" of L1/);
  });
});
