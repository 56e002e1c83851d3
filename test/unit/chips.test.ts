import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyser } from '../../src/circuit/analyse.js';
import { chipImpedance, selfResonanceHz } from '../../src/circuit/chip.js';
import { GAP_OHM, joined } from '../../src/circuit/join.js';
import { designOf } from '../../src/design/design.js';
import { rungOf, rungText } from '../../src/devices/lumped/ladder-text.js';
import { DesignError, InputError, parseSpec } from '../../src/index.js';
import { inIsland, islands } from '../../src/layout/geometry.js';
import { maskOpenings } from '../../src/layout/mask.js';
import { abs, sub } from '../../src/math/complex.js';
import { catalogue } from '../../src/parts/chips/catalogue.js';
import { readStock } from '../../src/parts/chips/stock.js';
import { buildText, expectWithin, SEED, template, text, untuned } from '../support/helpers.js';
import { built } from '../support/ladders.js';
import { inputText } from '../support/reading.js';

const PARTS = ['L', 'C'].flatMap((kind) => catalogue(kind).flatMap(({ parts }) => parts));
const numbered = (number) => PARTS.find(({ partNumber }) => partNumber === number);
const rows = (bytes) => text(bytes).trim().split('\r\n');

describe('the catalogue', () => {
  it.each([
    ['0603HP-47NXGRW', 47e-9, 0.02],
    ['0805HP-101XGRC', 100e-9, 0.02],
    ['1008CS-102XGRC', 1e-6, 0.02],
    ['GRM1885C1H470GA01D', 47e-12, 0.02],
    ['GJM1555C1H5R3WB01D', 5.3e-12, 0.05 / 5.3],
  ])("has %s under its maker's number", (number, value, tolerance) => {
    expectWithin(numbered(number).nominal, value, 1e-9);
    expectWithin(numbered(number).tolerance, tolerance, 1e-9);
  });

  it('has each number once, and parts that lose power and turn over at their resonance', () => {
    expect(new Set(PARTS.map(({ partNumber }) => partNumber)).size).toBe(PARTS.length);
    for (const part of PARTS.filter(({ parasitic }) => parasitic > 0)) {
      const [below, above] = [0.5, 2].map((by) => chipImpedance(part, by * selfResonanceHz(part)));
      expect([below.re > 0, below.im > 0, above.im > 0], part.partNumber).toEqual([
        true,
        part.kind === 'L',
        part.kind === 'C',
      ]);
    }
  });
});

it('joins parts to a network of gaps as nodal analysis does', () => {
  const value = fc.double({ min: 1, max: 100, noNaN: true });
  fc.assert(
    fc.property(value, value, value, (nanohenries, picofarads, megahertz) => {
      const part = (kind, a, b, size) => ({ kind, name: kind + a, element: kind, nodes: [a, b], value: size });
      const [hz, fixed] = [1e7 * megahertz, [part('R', 'a', 'b', 20), part('C', 'a', '0', 2e-12)]];
      const ports = ['in', 'b'].map((node) => ({ node, impedanceOhm: 50 }));
      const gaps = [{ node: 'in', reference: 'a' }, { node: 'b' }].map((gap) => ({ ...gap, impedanceOhm: GAP_OHM }));
      const omega = 2 * Math.PI * hz;
      const ohms = [omega * nanohenries * 1e-9, -1e12 / (omega * picofarads)].map((im) => ({ re: 0, im }));
      const { s } = joined(analyser({ components: fixed, ports: [...ports, ...gaps] })(hz), ohms);
      const components = [...fixed, part('L', 'in', 'a', nanohenries * 1e-9), part('C', 'b', '0', picofarads * 1e-12)];
      const whole = analyser({ components, ports })(hz);
      for (const [k, wave] of s.flat().entries()) expect(abs(sub(wave, whole.flat()[k]))).toBeLessThan(1e-9);
    }),
    SEED,
  );
});

it.each(['series 47 nH | 3.3 pF', 'shunt 1.2 µH + 470 pF', 'shunt 33.3 ps'])(
  'reads "%s" back as it writes it',
  (line) => {
    expect(rungText(rungOf(line))).toBe(line);
  },
);

describe.each(['7-mhz-low-pass', '137-mhz-band-pass', 'fm-band-stop', '433-mhz-low-pass'])('%s', (name) => {
  it('is a small board of parts that are sold', async () => {
    const { manifest } = await buildText(inputText(`masks/${name}.yaml`), []);
    expect(manifest.checks).toEqual([]);
    expect(manifest.parts[0].to.map((mm, k) => mm <= [60, 40][k])).toEqual([true, true]);
    expect(manifest.chips.length).toBeGreaterThan(4);
    for (const { partNumber, value } of manifest.chips) expectWithin(numbered(partNumber).nominal, value, 1e-9);
  });
});

describe('an assembled order', async () => {
  const { manifest, files } = await buildText(template('chip-filter'), ['fab', 'em']);
  const { layout } = designOf(parseSpec(template('chip-filter')));

  it('has each chip and jack once in the BOM, and once in the placement file', () => {
    const [bom, placement] = [manifest.assembly.bom, manifest.assembly.placement].map((path) => rows(files.get(path)));
    expect([bom[0], placement[0]]).toEqual([
      'Comment,Designator,Footprint,JLCPCB Part #',
      'Designator,Mid X,Mid Y,Layer,Rotation',
    ]);
    const wanted = [...manifest.chips.map(({ reference }) => reference), 'J1', 'J2'].sort();
    expect(
      bom
        .slice(1)
        .flatMap((row) => /^[^,]+,("[^"]+"|[^,]+),/.exec(row)[1].match(/\w+/g))
        .sort(),
    ).toEqual(wanted);
    expect(
      placement
        .slice(1)
        .map((row) => row.split(',')[0])
        .sort(),
    ).toEqual(wanted);
    for (const { reference, partNumber, at, rotation } of manifest.chips) {
      expect(bom.find((row) => row.startsWith(`${partNumber},`))).toContain(reference);
      expect(placement).toContain(`${reference},${at},Top,${rotation}`);
    }
  });

  it('has paste on each land, mask all round it, and a designator for each chip', () => {
    expect(text(files.get('fab/main-F_Paste.gtp')).match(/G36/g)).toHaveLength(2 * layout.chips.length);
    const open = islands(maskOpenings(layout, layout.parts[0], true));
    const isOpen = (x, y) => open.some((island) => inIsland({ x, y }, island));
    for (const { x0, x1, y0, y1 } of layout.chips.flatMap(({ lands }) => lands)) {
      const [x, y, off] = [(x0 + x1) / 2, (y0 + y1) / 2, 0.19e6];
      const around = [isOpen(x0 - off, y), isOpen(x1 + off, y), isOpen(x, y0 - off), isOpen(x, y1 + off)];
      expect([isOpen(x, y), ...around]).toEqual([true, false, false, false, false]);
    }
    expect(layout.labels.flatMap(({ element }) => element ?? [])).toEqual(layout.chips.map(({ element }) => element));
  });

  it("gives the EM tools each part, or a port at its gap with the part's own file", () => {
    const gaps = manifest.chips.map((_, k) => k + 3);
    for (const port of gaps)
      expect([files.has(`em/openems/port${port}.xml`), files.has(`em/chips/port${port}.s1p`)]).toEqual([true, true]);
    expect(text(files.get('em/sonnet/board.son')).match(/^POR1/gm)).toHaveLength(2 + gaps.length);
    expect(text(files.get('em/cst/board.bas')).match(/RLC(Serial|Parallel)/g)).toHaveLength(gaps.length);
    expect(text(files.get('em/hfss/board.py')).match(/"(inductor|capacitor)\d+_/g)).toHaveLength(gaps.length);
  });
});

describe('chips', () => {
  const LOW_PASS = ['C1 in 0 22p', 'L2 in out 82n', 'C3 out 0 22p'];
  const kinds = async (cards, options) =>
    (await built(cards, options, [])).manifest.printed.map(({ part }) => part.split(':')[0]);

  it('are bought where nothing prints well, where the spec asks, and never with none', async () => {
    const high = ['C1 in 0 1p', 'L2 in out 4n', 'C3 out 0 1p'];
    expect(await kinds(LOW_PASS, { ghz: [0.03, 0.25] })).toEqual(['chip', 'chip', 'chip']);
    expect(await kinds(high, { ghz: [1, 4] })).not.toContain('chip');
    expect(await kinds(high, { ghz: [1, 4], more: 'parts: {L2: chip}' })).toEqual(['patch', 'chip', 'patch']);
    expect(await kinds(high, { ghz: [1, 4], more: 'chips: all' })).toEqual(['chip', 'chip', 'chip']);
    expect(await kinds(LOW_PASS, { ghz: [0.03, 0.25], more: 'chips: none' })).not.toContain('chip');
  });

  it('come from the series that the spec names, and a pin that is not sold is told', async () => {
    const more = 'chips: {inductors: [0805cs]}\ndimensions: {L2_value: 85 nH}';
    const { manifest } = await built(LOW_PASS, { ghz: [0.03, 0.25], more }, []);
    expect(manifest.chips[1].partNumber).toBe('0805CS-820XGRC');
    expect(manifest.warnings.join()).toContain(
      'L2_value is 85 nH, which 0805CS does not have, so the board takes its 82 nH',
    );
  });

  it.each([
    [
      ['L1 in out 1m', 'C2 out 0 100p'],
      [0.001, 0.01],
      /no part comes near L1 = 1 mH: the nearest is 10 µH .* chips.stock/,
    ],
    [
      ['L1 in a 4.7u', 'C2 a out 0.5p'],
      [0.09, 0.2],
      /L1 = 4.7 µH would be used above its self-resonance: .* resonates at .* Use a smaller value/,
    ],
  ])('that cannot serve are refused with the cause', async (cards, ghz, message) => {
    const refusal = await built(cards, { ghz }, []).catch((error) => error);
    expect(refusal).toBeInstanceOf(DesignError);
    expect(refusal.message).toMatch(message);
  });

  it('leave a tuned spec when its choice of them changes, and spoil its verdict when a value does', async () => {
    const states = [
      (own) => own,
      (own) => own.replace('chips: auto', 'chips: all'),
      (own) => own.replace(/C1_value: .*/, 'C1_value: 5 pF'),
    ];
    expect(states.map((change) => parseSpec(change(template('chip-filter'))).tuning)).toEqual([
      'tuned',
      'retargeted',
      'edited',
    ]);
  });
});

describe('a stock', () => {
  const CLEAN = 'part,value,case,tolerance,q,at\nMy 47,47 nH,0603,5 %,40,100 MHz\n,4.7 pF,0402,0.25 pF,,\n';

  it("has a row's own figures, and the catalogue's for the rest", () => {
    const [[coil], [capacitor]] = readStock(CLEAN, 'a.csv').map(({ parts }) => parts);
    const { re, im } = chipImpedance({ ...coil, parasitic: 0 }, 1e8);
    expectWithin(im / re, 40, 1e-9);
    expect([coil.partNumber, coil.tolerance, capacitor.partNumber, capacitor.size]).toEqual([
      'My 47',
      0.05,
      undefined,
      '0402',
    ]);
    expectWithin(capacitor.tolerance, 0.25 / 4.7, 1e-9);
  });

  it('reads the same as a spreadsheet saves it', () => {
    const saved =
      '\ufeffPart;Value;Case;Tolerance;Q;At\r\n"My 47";47nH;603;±5%;40;100 MHz\r\n;4,7 pF;402;0,25 pF;;\r\n;;;;;\r\n';
    expect(readStock(saved, 'a.csv')).toEqual(readStock(CLEAN, 'a.csv'));
  });

  it.each([
    ['value,case\n1 nH,0603', /a.csv:1: the first row has no "tolerance"/],
    ['value,case,tolerance,SRF (MHz)\n1 nH,0603,5%,900', /a.csv:1: the column "srf \(mhz\)" would not be read/],
    ['value,case,tolerance\n47,0603,5%', /a.csv:2: value: write it with its unit/],
    ['value,case,tolerance\n47 nH,1206,5%', /a.csv:2: case: use one of/],
    ['value,case,tolerance\n4,7 nH,0603,5%', /a.csv:2: this row has more cells/],
  ])('refuses a bad row by its line', (source, message) => {
    expect(() => readStock(source, 'a.csv')).toThrow(InputError);
    expect(() => readStock(source, 'a.csv')).toThrow(message);
  });

  it("is all that a design takes of its kinds, and a part's name stays text in the BOM", async () => {
    const coils = [33, 39, 47, 56, 68, 82, 100].map((nh) => `=L${nh},${nh} nH,0805,2%`);
    const source = untuned('chip-filter').replace(/^chips: .*/m, 'chips: {stock: drawer.csv}');
    const { manifest, files } = await buildText(source, ['fab'], {
      'drawer.csv': ['part,value,case,tolerance', ...coils].join('\n'),
    });
    const numbers = manifest.chips.flatMap(({ kind, partNumber }) => (kind === 'inductor' ? partNumber : []));
    expect(numbers.length).toBeGreaterThan(1);
    for (const number of numbers) expect(text(files.get('fab/bom.csv'))).toContain(`"'${number}"`);
  });
});
