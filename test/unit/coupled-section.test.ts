import { expect, it } from 'vitest';
import { PartsPrinter } from '../../src/devices/netlist/parts-printer.js';
import { sizingProcess } from '../../src/devices/sizing-process.js';
import { parseSpec } from '../../src/index.js';
import { Sizer } from '../../src/parts/sizer.js';
import { PAIRS } from '../support/circuits.js';
import { buildText } from '../support/helpers.js';

const yaml = (more) => `device: netlist\nnetlist: a.net\ntargets: { band: { from: 1.8 GHz, to: 3 GHz } }\n${more}\n`;
const SERVICE = 'service: jlcpcb-2-layer-ro4350b';

function impedances(db, ohm) {
  const k = 10 ** (-db / 20);
  const ratio = Math.sqrt((1 + k) / (1 - k));
  return { evenOhm: ohm * ratio, oddOhm: ohm / ratio };
}

const specWith = (more) => parseSpec(yaml(more), { read: () => PAIRS.coupler });
const ON_SERVICE = sizingProcess(specWith(SERVICE), 2.4e9);

/** A quarter wave at 2.4 GHz. */
function coupler(db, { ohm = 50, process = ON_SERVICE, pins = {} } = {}) {
  const component = {
    kind: 'P',
    name: 'P1',
    element: 'P1',
    nodes: [...'abcd'],
    value: 1 / 9.6e9,
    ...impedances(db, ohm),
  };
  const seats = [{ component, position: 'through' }];
  const arrangement = { seats, twins: new Map(), lineWidthMm: 1, start() {}, absorbed: () => new Map() };
  const sizer = new Sizer(pins);
  new PartsPrinter(process, arrangement, { P1: { file: 'a.net', line: 6 } }, { asked: {} }).size(sizer);
  return sizer.finish();
}

/** Garg and Bahl (1979), for thin strips, which they give as good to 3 %. Sizes are in substrate heights, and capacitances in ε0. */
function gargBahl(u, g, er) {
  const agm = (a, b) => (Math.abs(a - b) < 1e-12 ? a : agm((a + b) / 2, Math.sqrt(a * b)));
  const capacitances = (e) => {
    const effective = (e + 1) / 2 + (e - 1) / 2 / Math.sqrt(1 + 12 / u);
    const fringe = (effective * (u + 1.393 + 0.667 * Math.log(u + 1.444)) - e * u) / 2;
    const a = Math.exp(-0.1 * Math.exp(2.33 - 2.53 * u));
    const inner = (fringe / (1 + (a / g) * Math.tanh(8 * g))) * Math.sqrt(e / effective);
    const k = g / (g + 2 * u);
    const inAir = agm(1, Math.sqrt(1 - k * k)) / agm(1, k);
    const inSubstrate =
      (e / Math.PI) * Math.log(1 / Math.tanh((Math.PI * g) / 4)) +
      0.65 * fringe * ((0.02 * Math.sqrt(e)) / g + 1 - e ** -2);
    return [e * u + fringe + inner, e * u + fringe + inAir + inSubstrate];
  };
  const air = capacitances(1);
  return capacitances(er).map((c, k) => ({ ohm: 376.73 / Math.sqrt(c * air[k]), index: Math.sqrt(c / air[k]) }));
}

it.each([12, 15])("sizes a coupler of %s dB as Garg and Bahl's formulas have it", (db) => {
  const spec = specWith('stackup: ro4350b-two-layer\nprocess: { copper: sheet }');
  const { P1_width, P1_gap, P1_length } = coupler(db, { process: sizingProcess(spec, 1e9) });
  const { thicknessMm, er } = spec.stackup.find(({ type }) => type === 'dielectric');
  const [even, odd] = gargBahl(P1_width / thicknessMm, P1_gap / thicknessMm, er);
  const { evenOhm, oddOhm } = impedances(db, 50);
  expect(Math.abs(even.ohm / evenOhm - 1)).toBeLessThan(0.03);
  expect(Math.abs(odd.ohm / oddOhm - 1)).toBeLessThan(0.03);
  expect(Math.abs((P1_length * (even.index + odd.index)) / 2 / 31.228 - 1)).toBeLessThan(0.03);
});

it('says how tight a coupling the rules allow, and what impedance strips can have', () => {
  expect(() => coupler(3)).toThrow(
    /P1 \(a\.net:6.* 3 dB needs a gap under the rules' least of 0\.1 mm, which couples by \d\.\d+ dB/,
  );
  expect(() => coupler(70)).toThrow(/needs a gap over/);
  expect(() => coupler(15, { ohm: 250 })).toThrow(/impedances is 250 .*Use a thicker substrate/);
});

it('finds the width for a pinned gap, and the gap for a pinned width', () => {
  const { P1_width, P1_gap } = coupler(15);
  expect(coupler(15, { pins: { P1_gap: P1_gap / 3 } }).P1_width).toBeLessThan(0.95 * P1_width);
  expect(coupler(15, { pins: { P1_width } }).P1_gap).toBeCloseTo(P1_gap, 2);
});

it.each(['loaded coupler', 'edge-coupled filter', 'interdigital section'])(
  'builds the %s, which passes its checks',
  async (name) => {
    const { manifest } = await buildText(yaml(SERVICE), ['fab'], { 'a.net': PAIRS[name] });
    expect(manifest.checks).toEqual([]);
    expect(manifest.dimensions.P_Line1_gap).toBeGreaterThan(0.1);
  },
);
