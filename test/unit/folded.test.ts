import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkLayout } from '../../src/build/review.js';
import { designOf, deviceOf, processFor } from '../../src/design/design.js';
import { copperFingerprint } from '../../src/design/fingerprints.js';
import { readSpec } from '../../src/design/parse.js';
import { FOLDED_COMBS } from '../../src/devices/strips/folded-comb.js';
import { FOLDED_ROWS } from '../../src/devices/strips/folded-rows.js';
import { pinnedStrips } from '../../src/devices/strips/index.js';
import { toMm } from '../../src/layout/geometry.js';
import { Sketch } from '../../src/layout/sketch.js';
import { mapValues, range } from '../../src/math/arrays.js';
import { seeded } from '../../src/math/random.js';
import { problemOf } from '../../src/optimise/search.js';
import { FOLDED } from '../support/folded.js';
import { ROOT } from '../support/helpers.js';

const input = (path) => readFileSync(join(ROOT, 'test/inputs', path), 'utf8');
const sidesOf = ({ layout }) =>
  [layout.parts[0].outline.x1, layout.parts[0].outline.y1].map(toMm).sort((a, b) => b - a);

describe('with no chips, on RO4350B,', () => {
  it.each([
    ['433-mhz-band-pass', 100, 60],
    ['868-mhz-low-pass', 40, 25],
  ])('the tuned %s keeps its copper, within %i × %i mm', (name, lengthMm, widthMm) => {
    const design = designOf(readSpec(input(`folded/${name}.yaml`)));
    expect(copperFingerprint(design.layout)).toBe(design.spec.tuned.copper);
    expect(sidesOf(design)[0]).toBeLessThanOrEqual(lengthMm);
    expect(sidesOf(design)[1]).toBeLessThanOrEqual(widthMm);
    expect(design.layout.ports.map(({ connector }) => connector)).toEqual(['sma', 'sma']);
    expect(checkLayout(design)).toEqual([]);
  });

  it('the 433 MHz band-pass is under 100 mm a side unasked', () => {
    const source = input('masks/433-mhz-band-pass.yaml').replace('jlcpcb-2-layer', 'jlcpcb-2-layer-ro4350b');
    expect(sidesOf(designOf(readSpec(`${source}\nchips: none\n`)))[0]).toBeLessThan(100);
  });
});

it('lets tuning take no folded filter out of the cheapest size', () => {
  const source = new Map(FOLDED).get('2 open stubs on a line that folds once between them, each folded twice')();
  const design = designOf(readSpec(source));
  const { dimensions } = design;
  const { names, slacks } = problemOf({ ...design, spec: { ...design.spec, dimensions: {} } });
  expect(Object.keys(dimensions).filter((name) => !names.includes(name))).toEqual([
    'line1_span',
    'line2_span',
    'stub1_span',
  ]);
  const leastMm = (own) => Math.min(...Object.values(slacks(own)));
  expect(leastMm(dimensions)).toBeGreaterThanOrEqual(0);
  expect(leastMm({ ...dimensions, line1_rise1: 100 })).toBeLessThan(0);
});

it('tells every folded shape by its dimensions', () => {
  for (const topology of [...FOLDED_COMBS, ...FOLDED_ROWS])
    for (const count of range(11).flatMap((k) => topology.counts(k + 1))) {
      const { dimensions, title } = topology.shape(count);
      expect(pinnedStrips(mapValues(dimensions, () => 1)).shape.title).toBe(title);
    }
});

it.each(FOLDED)('draws %s soundly, with square corners that are linear in its dimensions', (_, source) => {
  const design = designOf(readSpec(source()));
  expect(checkLayout(design)).toEqual([]);
  const { spec, dimensions } = design;
  const { uniform } = seeded(1);
  const steps = mapValues(dimensions, (mm) => 0.05 * mm * (uniform() - 0.5));
  const [before, middle, after] = [-1, 0, 1].map((times) => {
    const sketch = new Sketch();
    const moved = mapValues(dimensions, (mm, name) => mm + times * steps[name]);
    deviceOf(spec).core(spec, processFor(spec), moved).draw(sketch);
    return sketch.drawn.shapes.map(({ ring }) => ring);
  });
  for (const ring of middle)
    expect(ring.every(({ x, y }, k) => x === ring.at(k - 1).x || y === ring.at(k - 1).y)).toBe(true);
  const [a, b, c] = [before, middle, after].map((rings) => rings.flat().flatMap(({ x, y }) => [x, y]));
  expect(Math.max(...b.map((nm, k) => Math.abs(a[k] + c[k] - 2 * nm)))).toBeLessThanOrEqual(2);
});
