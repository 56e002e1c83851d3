import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { analyser } from '../../src/circuit/analyse.js';
import { chebyshev } from '../../src/circuit/characteristic.js';
import { ladderFor } from '../../src/circuit/filter.js';
import { nearbyAnalyser } from '../../src/circuit/nearby.js';
import { prototypeOf } from '../../src/circuit/prototype.js';
import { designOf } from '../../src/design/design.js';
import { copperFingerprint } from '../../src/design/fingerprints.js';
import { readSpec } from '../../src/design/parse.js';
import { coreOf } from '../../src/devices/strips/core.js';
import { modelOf } from '../../src/devices/strips/fit.js';
import { benchFor, pinnedStrips, SHAPES, startsFor } from '../../src/devices/strips/index.js';
import { viaReflection } from '../../src/devices/strips/via-errors.js';
import { bounds } from '../../src/layout/geometry.js';
import { Sketch } from '../../src/layout/sketch.js';
import { linspace, mapValues } from '../../src/math/arrays.js';
import { abs, sub } from '../../src/math/complex.js';
import { seeded } from '../../src/math/random.js';
import { buildText, ROOT, template, untuned } from '../support/helpers.js';
import { maskSpec } from '../support/masks.js';
import { meter } from '../support/meter.js';

const input = (path) => readFileSync(join(ROOT, 'test/inputs', path), 'utf8');
const designed = (source) => designOf(readSpec(source));
const benchAt = (hz) => benchFor(readSpec(untuned('filter')), hz, 50);
const filterAt = (hz, share, order) => ({
  edges: { type: 'band-pass', fromHz: hz * (1 - share / 2), toHz: hz * (1 + share / 2) },
  prototype: prototypeOf(chebyshev(order, 0.1)),
  portOhm: 50,
});
const started = (bench, filter, form) => [...startsFor(bench, filter, { topHz: 0, pins: {}, form })][0];

function drawn(draw) {
  const sketch = new Sketch();
  draw(sketch);
  return sketch.drawn;
}

describe('every shape of strips', () => {
  it('is known by its dimensions alone', () => {
    for (const shape of SHAPES)
      expect(pinnedStrips(mapValues(shape.dimensions, () => 1)).shape.title).toBe(shape.title);
  });
});

describe.each(['interdigital', 'hairpin', 'edge-coupled', 'tapped-stubs'])('%s', (form) => {
  const bench = benchAt(3e9);

  it.each([2, 3, 4, 5])('of order %i fills its body, and is linear in its dimensions', (order) => {
    const { shape, dimensions } = started(bench, filterAt(3e9, 0.08, order), form);
    const { xMm, yMm, draw } = shape.body(bench, dimensions);
    const { x0, x1, y0, y1 } = bounds(drawn(draw).shapes.flatMap(({ ring }) => ring));
    for (const [k, mm] of [...xMm, ...yMm].entries()) expect([x0, x1, y0, y1][k] / 1e6).toBeCloseTo(mm, 5);
    if (form === 'tapped-stubs') return;
    const { uniform } = seeded(order);
    const step = mapValues(dimensions, (mm) => 0.1 * mm * uniform());
    const [before, middle, after] = [-1, 0, 1].map((by) => {
      const core = coreOf(bench, { shape, dimensions: mapValues(dimensions, (mm, name) => mm + by * step[name]) });
      return drawn(core.draw).shapes.flatMap(({ ring }) => ring.flatMap(({ x, y }) => [x, y]));
    });
    expect(Math.max(...middle.map((nm, k) => Math.abs(before[k] + after[k] - 2 * nm)))).toBeLessThanOrEqual(2);
  });
});

describe.each(['hairpin', 'edge-coupled'])('%s', (form) => {
  it.each([
    [2.4e9, 0.06, 3],
    [5e9, 0.1, 4],
  ])("starts near its prototype's band: %f Hz, %f wide, order %i", (hz, share, order) => {
    const [bench, filter] = [benchAt(hz), filterAt(hz, share, order)];
    const { shape, dimensions } = started(bench, filter, form);
    const [ideal, own] = [ladderFor(filter), modelOf(bench, shape, dimensions)].map((netlist) => {
      const response = analyser(netlist);
      const passed = linspace(0.8 * hz, 1.2 * hz, 201).filter((at) => abs(response(at)[1][0]) > 0.5);
      return { centreHz: (passed[0] + passed.at(-1)) / 2, widthHz: passed.at(-1) - passed[0] };
    });
    expect(Math.abs(own.centreHz / ideal.centreHz - 1)).toBeLessThan(0.025);
    expect(Math.abs(own.widthHz / ideal.widthHz - 1)).toBeLessThan(0.12);
  });
});

it("reckons the reflection of misplaced vias as the line model has it, with each strip's length changed", () => {
  const [bench, filter] = [benchAt(5e9), filterAt(5e9, 0.08, 3)];
  const { shape, dimensions: d } = started(bench, filter, 'interdigital');
  const [exact, off] = [0, bench.holeOffMm].map((mm) =>
    analyser(modelOf(bench, shape, { ...d, strip1_length: d.strip1_length + mm, strip2_length: d.strip2_length - mm })),
  );
  const changes = linspace(4.95e9, 5.05e9, 5).map((hz) => abs(sub(exact(hz)[0][0], off(hz)[0][0])));
  expect(Math.abs(Math.max(...changes) / viaReflection(bench, filter, shape) - 1)).toBeLessThan(0.3);
});

it('has the slopes of a line model from one solve, as whole solves give them', () => {
  const bench = benchAt(3e9);
  const { shape, dimensions: d } = started(bench, filterAt(3e9, 0.08, 3), 'hairpin');
  const first = modelOf(bench, shape, d, 100);
  const nearby = nearbyAnalyser(first);
  for (const name of Object.keys(d)) {
    const moved = modelOf(bench, shape, { ...d, [name]: d[name] * 1.00001 }, 100);
    const [before, whole, guessed] = [analyser(first), analyser(moved), nearby(moved)].map((own) => own(3.05e9).flat());
    const most = (other) => Math.max(...whole.map((wave, k) => abs(sub(wave, other[k]))));
    expect(most(guessed), name).toBeLessThan(0.01 * most(before));
  }
});

describe('the choice of a form', () => {
  const GHZ_2 = {
    type: 'band-pass',
    pass: { from: '2 GHz', to: '2.1 GHz' },
    loss: '4 dB',
    stop: [{ from: '1.2 GHz', to: '1.6 GHz', loss: '20 dB' }],
  };
  const spec = (targets, more = '') => maskSpec({ ...GHZ_2, ...targets }) + more;
  const sizeOf = ({ manifest }) => manifest.parts[0].to;

  it('takes the smallest, and says by how much the others lost', async () => {
    const [free, ...named] = await Promise.all(
      [{}, { form: 'hairpin' }, { form: 'edge-coupled' }].map((own) => buildText(spec(own), [])),
    );
    const said = free.manifest.circuit.join('\n');
    expect(said).toMatch(/Chosen: .* interdigital strips/);
    expect(said).toMatch(/hairpins: its board would be larger, at about \d+ × \d+ mm/);
    for (const own of named) {
      expect(own.manifest.checks).toEqual([]);
      expect(sizeOf(own)[0] * sizeOf(own)[1]).toBeGreaterThan(sizeOf(free)[0] * sizeOf(free)[1]);
    }
    expect(named[1].manifest.circuit.join()).toMatch(/Chosen: .* edge-coupled half-wave strips/);
  });

  it('takes half-wave strips at 10 GHz, which are open at DC', async () => {
    const board = await buildText(input('masks/10-ghz-band-pass.yaml'), ['fab']);
    expect(board.manifest.checks).toEqual([]);
    expect(board.manifest.circuit.join('\n')).toMatch(/interdigital strips: holes that are 33 µm off would detune/);
    expect(meter(board)).toEqual({ 'P1 P2': 'open', 'P1 ground': 'open', 'P2 ground': 'open' });
  });

  it('takes vias at 10 GHz from a shop that places them exactly', () => {
    const source = `${input('masks/10-ghz-band-pass.yaml')}process: { tolerances: { drillPosition: 5 um } }`;
    expect(designed(source).synthesis.considered[0].form).toMatch(/interdigital/);
  });

  it('passes over what does not fit board.largest', async () => {
    const board = await buildText(spec({}, 'board: { largest: [130 mm, 16 mm] }'), []);
    expect(board.manifest.checks).toEqual([]);
    expect(sizeOf(board)[1]).toBeLessThanOrEqual(16);
    expect(board.manifest.circuit.join('\n')).toMatch(/\d interdigital strips: .* over board.largest/);
  });

  it('gives the smallest size found where nothing fits, and that size then builds', () => {
    const within = (length, width) => designed(spec({}, `board: { largest: [${length} mm, ${width} mm] }`));
    let message = '';
    try {
      within(8, 8);
    } catch (error) {
      message = error.message;
    }
    expect(message).toMatch(/the smallest found to meet the mask. Ask less of the stop bands/);
    const [, length, width] = /needs a board of (\S+) × (\S+) mm/.exec(message);
    expect(() => within(length, width)).not.toThrow();
  });

  it.each([
    [spec({ form: 'hairpins' }), /targets.form.*hairpin/],
    [spec({ form: 'open-stubs' }), /a band-pass has no form "open-stubs"; use interdigital or hairpin/],
    [spec({ form: 'hairpin' }).replace('chips: none', 'chips: all'), /targets.form asks for printed strips/],
    [
      spec({ form: 'edge-coupled' }) + /^dimensions:\n( .*\n)*/m.exec(template('filter'))[0],
      /those of 4 interdigital strips, but targets.form is edge-coupled/,
    ],
    [
      spec({ form: 'hairpin', loss: '2 dB', stop: [{ from: '3 GHz', to: '5 GHz', loss: '30 dB' }] }),
      /near twice their centre: end the stop bands by 3 GHz/,
    ],
  ])('refuses a form that cannot be, case %#', (source, message) => {
    expect(() => designed(source)).toThrow(message);
  });
});

it('keeps the copper of pinned strips behind DC blocks', () => {
  const pins =
    'strip_width: 3.283, strip1_length: 20.008, gap1: 2.918, tap_offset: 1.312, tap_width: 1.313, tap_length: 2.016, ' +
    'block_width: 0.964, block_gap: 0.135, block_length: 23.043';
  const source = `${input('coupled-inductors.yaml')}dimensions: { ${pins.replace(/\.\d+/g, '$& mm')} }`;
  const { layout } = designOf(readSpec(source, 'a.yaml', () => input('coupled-inductors.cir')));
  expect(copperFingerprint(layout)).toBe('fab399506cdf');
});
