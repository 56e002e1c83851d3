import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkLayout } from '../../src/build/review.js';
import { designOf, layoutOf, processFor } from '../../src/design/design.js';
import { readSpec } from '../../src/design/parse.js';
import { bounds } from '../../src/layout/geometry.js';
import { range, sum } from '../../src/math/arrays.js';
import { evaluated, LinearProgram } from '../../src/math/linear-program.js';
import { recordOf, tunedText } from '../../src/optimise/write-spec.js';
import { placementLines, placementOf } from '../../src/placement/text.js';
import { chipCircuit, printedCircuit } from '../support/any-circuits.js';
import { SHAPES } from '../support/circuits.js';
import { buildText, NETLISTS, SEED, template } from '../support/helpers.js';
import { meter, readings } from '../support/meter.js';

const source = (ports, more = '', band = '1.5 GHz, 2.5 GHz') =>
  `device: netlist\nnetlist: a.cir\nports: [${ports}]\nservice: jlcpcb-2-layer-ro4350b\ntargets: { band: [${band}] }\n${more}\n`;
const designFor = ([cards, ports], ...rest) => designOf(readSpec(source(ports, ...rest), 'a.yaml', () => cards));
const seededDesign = ({ spec, netlist }) => designOf(readSpec(spec, 'any.yaml', () => netlist));
const sizeMm = ({ layout }) => [layout.parts[0].outline.x1 / 1e6, layout.parts[0].outline.y1 / 1e6];
const corners = ({ shapes }) => shapes.flatMap(({ ring }) => ring);

const known = new Map();
const shape = (name) => known.get(name) ?? known.set(name, designFor(SHAPES[name])).get(name);

it('solves a linear program as trying every corner of its region does', () => {
  const whole = (min, max) => fc.integer({ min, max });
  const constraint = fc.tuple(whole(-4, 4), whole(-4, 4), whole(-9, 9));
  const property = fc.property(
    fc.tuple(whole(1, 5), whole(1, 5)),
    fc.array(constraint, { maxLength: 6 }),
    (prices, rows) => {
      const all = [...rows, [1, 0, -1], [0, 1, 0]];
      const costs = all.flatMap(([a, b, c]) =>
        all.flatMap(([d, e, f]) => {
          const [x, y] = [(b * f - c * e) / (a * e - b * d), (c * d - a * f) / (a * e - b * d)];
          const holds = Number.isFinite(x + y) && all.every(([p, q, r]) => p * x + q * y + r > -1e-9);
          return holds ? prices[0] * x + prices[1] * y : [];
        }),
      );
      const program = new LinearProgram(prices, [1, 0]);
      const linears = rows.map(([a, b, constant]) => ({ constant, variables: [0, 1], factors: [a, b] }));
      // One at a time, as the search adds them.
      const isSolved = linears.every((linear) => {
        program.require(linear);
        return program.solve();
      });
      expect(isSolved).toBe(costs.length > 0);
      if (!isSolved) return;
      expect(program.cost).toBeCloseTo(Math.min(...costs), 3);
      expect(Math.min(0, ...linears.map((linear) => evaluated(linear, program.x)))).toBeGreaterThan(-1e-6);
    },
  );
  fc.assert(property, { ...SEED, numRuns: 400 });
});

describe('a circuit with loops', () => {
  it.each(['rat race', 'two-section divider'])('a %s gets a small, symmetric board that passes its checks', (name) => {
    const design = shape(name);
    expect(checkLayout(design)).toEqual([]);
    expect(Math.max(...sizeMm(design))).toBeLessThanOrEqual(55);
    const points = corners(design.layout);
    const { x0, x1, y0, y1 } = bounds(points);
    const has = (x, y) => points.some((own) => Math.abs(own.x - x) + Math.abs(own.y - y) < 3);
    const isMirrored =
      points.every(({ x, y }) => has(x0 + x1 - x, y)) || points.every(({ x, y }) => has(x, y0 + y1 - y));
    expect(isMirrored).toBe(true);
  });

  it("keeps a rat race's lines at 1 : 1 : 1 : 3 in the copper, though one is folded", () => {
    const { layout, dimensions } = shape('rat race');
    const widthNm = 1e6 * dimensions.T1_width;
    const alongMm = (element) => {
      const boxes = layout.shapes.filter((own) => own.element === element).map(({ ring }) => bounds(ring));
      return sum(boxes.map(({ x0, x1, y0, y1 }) => ((x1 - x0) * (y1 - y0)) / widthNm / 1e6));
    };
    expect(layout.shapes.filter(({ element }) => element === 'T4').length).toBeGreaterThan(4);
    // Of 71 Ω on this laminate, by Hammerstad's formula. Junctions and corners are worth a few per cent.
    const quarterMm = 299.79 / 2 / 4 / Math.sqrt(2.72);
    for (const [element, quarters] of Object.entries({ T1: 1, T2: 1, T3: 1, T4: 3 }))
      expect(Math.abs(alongMm(element) / quarterMm / quarters - 1), element).toBeLessThan(0.08);
  });

  it('has copper that is linear in every dimension', () => {
    const { spec, synthesis, dimensions } = shape('two-section divider');
    const own = (name, mm) => {
      const points = corners(layoutOf(spec, synthesis, { ...dimensions, [name]: dimensions[name] + mm })).slice(0, 120);
      return points.flatMap(({ x, y }) => [x - points[0].x, y - points[0].y]);
    };
    for (const name of Object.keys(dimensions)) {
      const [first, second, third] = [0, 0.01, 0.02].map((mm) => own(name, mm));
      expect(Math.max(...first.map((nm, k) => Math.abs(nm - 2 * second[k] + third[k]))), name).toBeLessThanOrEqual(4);
    }
  });

  it('places a ladder whose lines would lie side by side', () => {
    const cards = '*\nT1 a 0 b 0 Z0=70 TD=125p\nT2 a 0 b 0 Z0=70 TD=375p\n';
    const { layout, values } = designFor([cards, ['a', 'b']]);
    for (const { asked, drawn } of values) expect(drawn / asked).toBeCloseTo(1, 2);
    expect(layout.shapes.filter(({ element }) => element === 'joint')).toHaveLength(2);
  });

  it('has a crossing where it is not planar, and the DC paths of its netlist', async () => {
    const nodes = ['a', 'b', 'c', 'd', 'e'];
    const pairs = nodes.flatMap((node, k) => nodes.slice(k + 1).map((other) => [node, other]));
    const kinds = pairs.map(([a, b]) => (a + b === 'ac' || a + b === 'bd' ? 'L' : 'C'));
    const cards = pairs.map(([a, b], k) => `${kinds[k]}${k + 1} ${a} ${b} ${kinds[k] === 'L' ? '47n' : '10p'}\n`);
    const spec = source(
      ['a', 'b', 'c'],
      'chips: { use: all, capacitors: [GRM1555C], inductors: [0402DC] }',
      '80 MHz, 120 MHz',
    );
    const board = await buildText(spec, ['fab'], { 'a.cir': `*\n${cards.join('')}C11 e 0 22p\n` });
    expect(board.manifest.checks).toEqual([]);
    // No trace fits under so small a chip.
    expect(board.manifest.chips.filter(({ reference }) => reference.startsWith('JP')).length).toBeGreaterThan(0);
    const links = pairs.filter((_, k) => kinds[k] === 'L').map(([a, b]) => [a, b, false]);
    expect(meter(board)).toEqual(readings(Object.entries({ P1: 'a', P2: 'b', P3: 'c', ground: '0' }), links));
  });
});

it('buys the parts of a symmetric circuit in pairs, and draws the same copper from its record', () => {
  const cards = '*\nL1 s a 56n\nL2 s b 56n\nC1 s 0 22p\nC2 a 0 11p\nC3 b 0 11p\nR1 a b 100\n';
  const text = source(['s', 'a', 'b'], '', '160 MHz, 240 MHz');
  const design = designOf(readSpec(text, 'a.yaml', () => cards));
  const { spec, dimensions, layout } = design;
  expect(Object.keys(dimensions).filter((name) => name.endsWith('_value'))).toEqual([
    'L1_value',
    'C1_value',
    'C2_value',
  ]);
  expect(layout.chips).toHaveLength(6);
  const record = recordOf(spec, {
    dimensions,
    moved: Object.keys(dimensions),
    assessment: { model: 'none', met: true, targets: [] },
  });
  const again = designOf(readSpec(tunedText(text, spec, dimensions, record), 'a.yaml', () => cards));
  expect(again.spec.drawn.twins).toEqual({ L2: 'L1', C3: 'C2' });
  expect(again.layout.copper).toEqual(layout.copper);
});

describe('seeded circuits', () => {
  it.each([
    ['of chips', () => chipCircuit(7)],
    ['of printed parts', () => printedCircuit(5)],
  ])('%s pass their checks, leave tuning room, and come out the same twice', (_, circuit) => {
    const design = seededDesign(circuit());
    expect(checkLayout(design)).toEqual([]);
    expect(Math.max(...sizeMm(design))).toBeLessThanOrEqual(60);
    const slacks = design.spec.definition.slacks(design.spec, processFor(design.spec), design.dimensions);
    expect(Object.entries(slacks).filter(([, mm]) => !(mm > -1e-3))).toEqual([]);
    expect(corners(seededDesign(circuit()).layout)).toEqual(corners(design.layout));
  });

  it('name each chip beside itself, or not at all', () => {
    const { chips, labels } = seededDesign(chipCircuit(4)).layout;
    const apart = (a, b) => Math.hypot(Math.max(0, a.x0 - b.x1, b.x0 - a.x1), Math.max(0, a.y0 - b.y1, b.y0 - a.y1));
    const named = labels.filter(({ element }) => element);
    expect(named.length).toBeGreaterThan(chips.length / 2);
    for (const { element, box } of named) {
      const away = ({ lands }) => Math.min(...lands.map((land) => apart(box, land)));
      expect(away(chips.find((own) => own.element === element))).toBeLessThanOrEqual(
        Math.min(...chips.map(away)) + 2e5,
      );
    }
  });
});

describe('board.largest', () => {
  const ladder = range(3).map((k) => `T${k + 1} n${k} 0 n${k + 1} 0 Z0=${60 + 10 * k} TD=200p\n`);
  const transformer = [`*\n${ladder.join('')}`, ['n0', 'n3']];

  it('folds a ladder that is too long for it', () => {
    const design = designFor(transformer, 'board: { largest: [45 mm, 35 mm] }');
    expect(checkLayout(design)).toEqual([]);
    expect(sizeMm(design).sort()).toEqual([expect.toSatisfy((mm) => mm <= 35), expect.toSatisfy((mm) => mm <= 45)]);
    for (const { asked, drawn } of design.values) expect(drawn / asked).toBeCloseTo(1, 2);
  });

  it('refuses what cannot fit, with the smallest size found and what would shrink it', () => {
    const line = ['*\nT1 a 0 b 0 Z0=50 TD=600p\n', ['a', 'b']];
    expect(() => designFor(line, 'board: { largest: [24 mm, 22 mm] }')).toThrow(
      /needs a board of [\d.]+ × [\d.]+ mm, but board.largest is 24 × 22 mm. That is the smallest placement found. To shrink it, use a thinner substrate/,
    );
  });
});

describe('a recorded placement', () => {
  const read = (text) => readSpec(text, 'rat-race.yaml', (path) => NETLISTS[path]);
  const edited = (from, to) => () => designOf(read(template('rat-race').replace(from, to)));

  it('is written as it is read, and holds no coordinate', () => {
    const { placement } = read(template('rat-race')).drawn;
    expect(placementLines(placementOf(placement))).toEqual(placement);
    expect(placement.join(' ')).not.toMatch(/ -?\d/);
  });

  it.each([
    ['a line that is no abutment', /port\/1\.a \S+/, 'port/1.a 3 mm', /placement\[0\]: write an abutment like/],
    ['a part that the circuit lacks', / T1 /, ' T9 ', /does not fit this design: the circuit has no T9/],
    [
      'two parts exchanged',
      / T([14]) /g,
      (_, k) => ` T${5 - k} `,
      /does not fit this design: T1 is not between its nodes/,
    ],
    [
      'a bend that is lost',
      / (left|right) /,
      (_, way) => (way === 'left' ? ' right ' : ' left '),
      /does not fit this design/,
    ],
    [
      'a line made so long that it meets another',
      /T2_length: .*/,
      'T2_length: 74 mm',
      /leg\d of T\d runs into leg\d of T\d/,
    ],
    ['a length that is lost', /\n {2}leg\d+: .*/, '', /"dimensions" lacks leg\d/],
  ])('is refused with %s', (_, from, to, message) => expect(edited(from, to)).toThrow(message));
});
