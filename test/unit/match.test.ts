import { describe, expect, it } from 'vitest';
import { assess, circuitOf, circuitResponse } from '../../src/design/assess.js';
import { designOf, synthesisOf } from '../../src/design/design.js';
import { DesignError, InputError, parseSpec } from '../../src/index.js';
import { loadImpedance } from '../../src/network/load.js';
import { buildText, NETLISTS } from '../support/helpers.js';
import { loadOf } from '../support/loads.js';
import { inputText, readInput } from '../support/reading.js';

const BAND = 'band: {from: 2.4 GHz, to: 2.48 GHz}';
const specText = (load, more = BAND) => `device: match\nservice: jlcpcb-2-layer\ntargets: {load: ${load}, ${more}}`;
const specOf = (load, more, files = NETLISTS) => parseSpec(specText(load, more), { read: (path) => files[path] });
const part = (kind, a, b, value) => ({ kind, name: kind + a + b, element: kind, nodes: [a, b], value });
const verdictOn = (spec, components, ends = ['in', 'out']) =>
  assess(spec, circuitResponse({ components, ports: ends.map((node) => ({ node, impedanceOhm: 50 })) }, [2.44e9]))
    .targets;

describe('a load', () => {
  it.each(['20-21j ohm', '20 - j21 Ω', '"(20 − 21i) Ohms"', '0.02-j0.021 kohm'])('may be written as %s', (written) => {
    const { re, im } = loadImpedance(specOf(written).targets.load, 1e9);
    expect([re, im].map((ohm) => Number(ohm.toFixed(6)))).toEqual([20, -21]);
  });

  it('is the same from its file', () => {
    const { re, im } = loadImpedance(specOf('antenna.s1p').targets.load, 2.44e9);
    expect([re, im].map((ohm) => Math.round(10 * ohm))).toEqual([200, -210]);
  });

  it.each([
    ['20-21j', BAND, /write an impedance like/],
    ['0+50j ohm', BAND, /too little resistance/],
    ['antenna.s1p', 'band: {from: 2 GHz, to: 2.4 GHz}', /runs from 2.2 GHz to 2.7 GHz, which does not cover/],
    ['two.s2p', BAND, /a load has one port, and this file has 2/],
    ['active.s1p', BAND, /reflects all the power or more/],
  ])('of %s is refused with its cause', (load, band, message) => {
    const files = {
      ...NETLISTS,
      'two.s2p': '# GHz S RI\n2 0 0 1 0 1 0 0 0\n3 0 0 1 0 1 0 0 0',
      'active.s1p': '# GHz S RI\n2 1.1 0\n3 1.1 0',
    };
    expect(() => specOf(load, band, files)).toThrow(InputError);
    expect(() => specOf(load, band, files)).toThrow(message);
  });
});

describe("a match's targets", () => {
  const spec = specOf('antenna.s1p');

  it("are met by the textbook's L section", () => {
    const [returnLoss, loss] = verdictOn(spec, [part('C', 'in', '0', 1.598e-12), part('L', 'in', 'out', 2.98e-9)]);
    expect([returnLoss.value > 20, loss.value < 0.05]).toEqual([true, true]);
  });

  it('are missed by a plain line, and by an attenuator', () => {
    const pad = [part('R', 'in', '0', 150), part('R', 'in', 'out', 37.4), part('R', 'out', '0', 150)];
    expect(verdictOn(spec, [part('R', 'in', 'out', 1e-3)])[0].met).toBe(false);
    expect(verdictOn(spec, pad).map(({ met }) => met)).toEqual([true, false]);
  });
});

describe('a match', () => {
  it.each([0, 8, 16, 23, 29])('is found for seeded load %i, and passes its checks', async (seed) => {
    const { spec, touchstone } = loadOf(seed);
    const { manifest } = await buildText(JSON.stringify(spec), [], { 'load.s1p': touchstone });
    expect(manifest.checks).toEqual([]);
    expect(manifest.ports.map(({ pad }) => pad)).toEqual([undefined, true]);
    expect(Object.keys(manifest.elements).length).toBeLessThanOrEqual(4);
  });

  it('is of lines alone where no chips may be bought', () => {
    const { layout, synthesis } = designOf(parseSpec(`${specText('20-21j ohm')}\nchips: none`));
    expect([layout.chips, Object.keys(synthesis.elements)]).toEqual([undefined, ['T1', 'T2']]);
  });

  it('is refused for a load that needs none', () => {
    expect(() => synthesisOf(specOf('48+3j ohm'))).toThrow(/needs no match/);
  });

  it('is refused over too wide a band, with a band that then serves', () => {
    const rows = Array.from({ length: 201 }, (_, k) => {
      const mhz = 380 + k / 2;
      const [r, x] = [0.2, 0.2 * 60 * (mhz / 433 - 433 / mhz)];
      const size = (r + 1) ** 2 + x * x;
      return `${mhz} ${(r * r + x * x - 1) / size} ${(2 * x) / size}`;
    });
    const over = (from, to) =>
      specOf('whip.s1p', `band: {from: ${from}, to: ${to}}`, { 'whip.s1p': `# MHz S RI R 50\n${rows.join('\n')}` });
    expect(() => synthesisOf(over('400 MHz', '470 MHz'))).toThrow(DesignError);
    let advised;
    try {
      synthesisOf(over('400 MHz', '470 MHz'));
    } catch (error) {
      advised = /too wide for its load.* narrow targets.band to (\S+ .Hz) to (\S+ .Hz)/.exec(error.message);
    }
    expect(Object.keys(synthesisOf(over(advised[1], advised[2])).elements).length).toBeGreaterThan(0);
  });
});

describe("a netlist's load", () => {
  const netlist = (more) =>
    `device: netlist\nnetlist: a.cir\nports: [in, ant]\nservice: jlcpcb-2-layer\ntargets: {${BAND}${more}}`;
  const files = { ...NETLISTS, 'a.cir': inputText('circuits/load-model.cir') };
  const bare = { ...NETLISTS, 'a.cir': '* match\nC1 in 0 1.598p\nL1 in ant 2.98n\n' };

  it.each([
    ['its own model', '', files],
    ['a file', ', load: antenna.s1p', bare],
  ])('from %s is judged with the board, and is not on it', async (_, more, own) => {
    const spec = parseSpec(netlist(more), { read: (path) => own[path] });
    const { components, ports } = circuitOf(spec, synthesisOf(spec));
    const [returnLoss] = verdictOn(
      spec,
      components,
      ports.map(({ node }) => node),
    );
    expect([returnLoss.target, returnLoss.value > 20]).toEqual([
      'return loss with the load from 2.4 GHz to 2.48 GHz',
      true,
    ]);
    const { manifest } = await buildText(netlist(more), [], own);
    expect([Object.keys(manifest.elements), manifest.ports[1].pad]).toEqual([['C1', 'L1'], true]);
  });

  it('is asked about where the file names no ports', () => {
    expect(() => readInput('circuits/load-model.cir')).toThrow(/beyond ant may be a model of the antenna/);
  });
});
