import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { designOf } from '../../src/design/design.js';
import { readSpec } from '../../src/design/parse.js';
import { boardCallouts } from '../../src/export/drawing/board-marks.js';
import { enlarged } from '../../src/export/drawing/detail-sheet.js';
import { DETAIL_AREA, detailsOf } from '../../src/export/drawing/details.js';
import { hoverText } from '../../src/report/hover-text.js';
import { FOLDED } from '../support/folded.js';
import { valueOfLabel, visibleDimensions } from '../support/formulas.js';
import { buildText, NETLISTS, SEED, TEMPLATES, template, text, untuned } from '../support/helpers.js';
import { maskOf, maskSpec } from '../support/masks.js';
import { designFor, randomSpec } from '../support/random-boards.js';

const designFrom = (source, files = NETLISTS) => designOf(readSpec(source, 'a.yaml', (path) => files[path]));
const designs = {};
const templateDesign = (name) => (designs[name] ??= designFrom(template(name)));

const inside = ({ x, y, width, height }, [u, v]) => u > x && u < x + width && v > y && v < y + height;
const along = ([a, b], count = 150) =>
  Array.from({ length: count + 1 }, (_, k) => [0, 1].map((axis) => a[axis] + ((b[axis] - a[axis]) * k) / count));
const cornersOf = ({ x, y, width, height }) => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];
const rimOf = (label) => cornersOf(label).map((corner, k, all) => [corner, all[(k + 1) % 4]]);

/** Each label that another label or any callout's line enters, found by walking along them. */
function collisions(callouts) {
  const points = callouts.map(({ label, line, extensions, leader }) =>
    [line, ...extensions, leader, ...rimOf(label)].flatMap((own) => along(own)),
  );
  return callouts.flatMap(({ label, text: own }, k) =>
    callouts
      .filter((_, n) => n !== k && points[n].some((point) => inside(label, point)))
      .map((other) => `${other.text} on ${own}`),
  );
}

function expectEveryDimension({ layout, dimensions }) {
  for (const { label, kind, value, ends } of layout.measures) {
    expect(value, label).toBeCloseTo(valueOfLabel(label, dimensions), 5);
    const axis = kind === 'diameter' ? (ends[0].at.x === ends[1].at.x ? 'y' : 'x') : kind;
    if (kind !== 'count' && kind !== 'along')
      expect(Math.abs(ends[0].at[axis] - ends[1].at[axis]) / 1e6, label).toBeCloseTo(value, 5);
  }
  const sheets = detailsOf(layout).map((detail) => enlarged(layout, detail).callouts);
  const shown = sheets.flat().flatMap(({ measure }) => measure.dimensions);
  // A ladder with no shunt branch has none of its main line.
  const hasLine = 'cellLength' in dimensions || Object.keys(dimensions).some((name) => name.startsWith('joint_'));
  expect(
    visibleDimensions(dimensions).filter((name) => !shown.includes(name) && (hasLine || name !== 'lineWidth')),
  ).toEqual([]);
  for (const callouts of [...sheets, boardCallouts(layout).callouts]) expect(collisions(callouts)).toEqual([]);
  for (const { label } of sheets.flat())
    expect(cornersOf(label).every((corner) => inside(DETAIL_AREA, corner))).toBe(true);
}

describe('each dimension is called out, and no callouts collide,', () => {
  it.each(TEMPLATES)('on %s', (name) => expectEveryDimension(templateDesign(name)));

  it.each([
    ['one cell with floating plates', untuned('line').replace(/^stackup: .*\nrules: .*/m, 'service: oshpark-4-layer')],
    ['a row of bridged-Ts', `${untuned('bridged-t')}cells: 3`],
    ['an inverter with no leads', untuned('inverter')],
  ])('on %s', (_, source) => expectEveryDimension(designFrom(source)));

  it.each([
    [1, 'low-pass'],
    [2, 'high-pass'],
    [3, 'band-pass'],
    [7, 'band-stop'],
    [8, 'band-stop'],
  ])('on seeded mask %i, a %s', (seed, type) =>
    expectEveryDimension(designFrom(maskSpec({ ...maskOf(seed, type), loss: '6 dB' }))),
  );

  it.each(FOLDED)('on %s', (_, source) => expectEveryDimension(designFrom(source())));

  it.each(['hairpin', 'edge-coupled'])('on a band-pass of the form %s', (form) =>
    expectEveryDimension(designFrom(maskSpec({ ...maskOf(2), form }))),
  );

  it('on seeded random boards', () => {
    const designs = fc.sample(randomSpec, { ...SEED, numRuns: 30 }).flatMap((spec) => designFor(spec) ?? []);
    expect(designs.length).toBeGreaterThan(10);
    for (const design of designs) expectEveryDimension(design);
  });

  it('on a ladder that takes several sheets', () => {
    const rows = Array.from(
      { length: 20 },
      (_, k) => `L${k} n${k} n${k + 1} ${3 + k / 10}n\nC${k} n${k + 1} 0 ${1 + k / 50}p`,
    );
    const source = 'device: netlist\nnetlist: a.cir\nports: [n0, n20]\ntargets: { band: { from: 0.5 GHz, to: 2 GHz } }';
    const design = designFrom(source, { 'a.cir': `ladder\n${rows.join('\n')}` });
    expect(detailsOf(design.layout).length).toBeGreaterThan(2);
    expectEveryDimension(design);
  });
});

it('has a revision that changes with the copper and the stack, and with nothing else', async () => {
  const source = `${untuned('low-pass')}dimensions: { lineWidth: 3 mm }\n`;
  const revisionOf = async (own) => (await buildText(own, [])).manifest.revision;
  const { files, manifest } = await buildText(source, ['fab']);
  expect(text(files.get('fab/drawing.svg'))).toContain(`>${manifest.revision}<`);
  expect(await revisionOf(source.replace(/^name: .*/m, 'name: another'))).toBe(manifest.revision);
  expect(await revisionOf(source.replace('3 mm', '3.001 mm'))).not.toBe(manifest.revision);
  const [tuned, other] = [template('coupler-paper'), `${template('coupler-paper')}process: { plating: 25 um }\n`];
  expect(await revisionOf(other)).not.toBe(await revisionOf(tuned));
});

describe('the hover text', () => {
  const NOT_SIZED = ['feed', 'lead', 'pad', 'connector', 'stitch', 'mark', 'alignment'];
  const dimensionsIn = (lines, dimensions) =>
    lines.map((line) => line.split(' ')[0]).filter((name) => name in dimensions);

  it.each(TEMPLATES)("of %s has every element's size, and every dimension", (name) => {
    const design = templateDesign(name);
    const { layout, dimensions } = design;
    const tips = hoverText(design);
    const resistors = (layout.chips ?? []).filter(({ part }) => part.kind === 'R').map(({ element }) => element);
    for (const element of new Set([...layout.shapes, ...layout.holes].map((each) => each.element))) {
      if ([...NOT_SIZED, ...resistors].includes(element)) expect(tips[element].join(), element).toMatch(/\d mm/);
      else expect(dimensionsIn(tips[element], dimensions), element).not.toEqual([]);
    }
    const shown = dimensionsIn(Object.values(tips).flat(), dimensions);
    expect(visibleDimensions(dimensions).filter((dimension) => !shown.includes(dimension))).toEqual([]);
  });

  it.each([
    ['filter', 'strip4', ['gap1', 'strip1_length', 'strip_width', 'tap_offset']],
    ['filter', 'tap', ['tap_length', 'tap_width']],
    ['hairpin', 'hairpin3', ['arm2_length', 'arm_spacing', 'arm_width', 'gap1', 'gap2']],
    ['wilkinson', 'L2', ['L1_length', 'L1_width']],
  ])("of %s gives %s its own dimensions, or its mirror image's", (name, element, wanted) => {
    const design = templateDesign(name);
    expect(dimensionsIn(hoverText(design)[element].slice(1), design.dimensions).sort()).toEqual(wanted);
  });
});
