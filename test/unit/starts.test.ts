import { describe, expect, it } from 'vitest';
import { analyser } from '../../src/circuit/analyse.js';
import { circuitOf } from '../../src/design/assess.js';
import { designOf } from '../../src/design/design.js';
import { readSpec } from '../../src/design/parse.js';
import { area, subtract } from '../../src/layout/geometry.js';
import { decibels } from '../../src/math/complex.js';
import { startsOf } from '../../src/optimise/starts.js';
import { solidOf } from '../../src/process/solid.js';
import { buildText, expectWithin, NETLISTS, TEMPLATES, template, untuned } from '../support/helpers.js';

const design = (source) => designOf(readSpec(source));

describe.each([
  ['a via in its pad', 'device: bridged-t\ntargets: { center: 5.7 GHz }', 1],
  ['stubs', 'device: bridged-t\ntargets: { center: 4 GHz }', 2],
])('a two-sided bridged-T with %s', (_, source, vias) => {
  const twoSided = `${source}\ndimensions: { sides: 2 }`;

  it('is its own mirror image about the line', () => {
    const { layout } = design(twoSided);
    const { foils, ports } = solidOf(layout);
    const flip = ({ x, y }) => ({ x, y: ports[0].from + ports[0].to - y });
    for (const { rings } of foils) {
      const mirrored = rings.map((ring) => ring.map(flip).reverse());
      expect(subtract(rings, mirrored).reduce((total, ring) => total + area(ring), 0)).toBeLessThan(1e8);
    }
    const grounded = layout.holes.filter(({ element }) => element === 'L_VP').map(({ at }) => at);
    expect(grounded).toHaveLength(vias);
    expect(grounded.map(flip).reverse()).toEqual(grounded);
  });

  it('has the values of the one-sided cell, and passes its checks', async () => {
    const [one, two] = [design(source), design(twoSided)];
    for (const [k, { drawn }] of two.values.entries()) expectWithin(drawn, one.values[k].drawn, 0.01);
    expect((await buildText(twoSided, [])).manifest.checks).toEqual([]);
  });
});

it('builds a bridge whose fingers stand nearer to the trace than to each other, within the rules', async () => {
  const pins =
    'sides: 2, fingerGap: 0.15 mm, C_HP_fingers: 4, C_HP_fingerWidth: 0.2 mm, L_HP_width: 0.2 mm, bridgeWidth: 2.92 mm';
  expect((await buildText(`${untuned('bridged-t')}dimensions: { ${pins} }`, [])).manifest.checks).toEqual([]);
});

describe('tuning starts', () => {
  it("keep the spec's pins, and do not repeat", () => {
    const starts = startsOf(design(`${untuned('bridged-t')}dimensions: { sides: 1, lineWidth: 3.7 mm }`));
    expect(starts.map(({ dimensions: d }) => [d.sides, d.lineWidth, d.C_HS_fingers])).toEqual([
      [1, 3.7, 11],
      [1, 3.7, 15],
    ]);
  });

  it('from the tuned dimensions alone, where they stand', () => {
    const tuned = design(template('inverter'));
    expect(startsOf(tuned)).toEqual([tuned]);
  });

  it('a coupler with its bands on peaks of the coupling', () => {
    const [{ spec, synthesis }] = startsOf(design(untuned('coupler').replace('2.7 GHz, 4.7', '2.2 GHz, 4.1')));
    const response = analyser(circuitOf(spec, synthesis));
    for (const hz of [2.2e9, 4.1e9]) {
      const [below, at, above] = [0.97, 1, 1.03].map((share) => decibels(response(share * hz)[2][0]));
      expect(at).toBeGreaterThan(Math.max(below, above, -4.5));
    }
  });
});

it.each(TEMPLATES.filter((name) => !/-paper$|^chip-filter$/.test(name)))('%s ships as openEMS passed it', (name) => {
  const { tuning, tuned } = readSpec(template(name), name, (path) => NETLISTS[path]);
  expect([tuning, tuned.by, tuned.met]).toEqual(['tuned', 'openEMS FDTD solver, normal mesh', true]);
});
