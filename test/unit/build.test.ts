import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { GROUPS } from '../../src/build/build.js';
import { DEVICES } from '../../src/design/registry.js';
import * as library from '../../src/index.js';
import { area, boxRing, subtract } from '../../src/layout/geometry.js';
import { simplePieces } from '../../src/layout/simple-pieces.js';
import { buildText, ROOT, SEED, TEMPLATES, template, text } from '../support/helpers.js';

const { check, DesignError } = library;

it('exports only what is promised', () => {
  expect(Object.keys(library).sort()).toEqual([
    'DesignError',
    'InputError',
    'build',
    'check',
    'estimateYield',
    'parseSpec',
    'simulate',
    'synthesize',
    'tune',
  ]);
});

describe.each(TEMPLATES)('%s', (name) => {
  it('builds clean, to the same bytes twice, with a manifest of every file and zips of those in fab', async () => {
    const [first, second] = [await buildText(template(name), GROUPS), await buildText(template(name), GROUPS)];
    const { manifest, files } = first;
    expect(manifest.checks).toEqual([]);
    expect(check(files)).toEqual([]);
    for (const [path, bytes] of files) expect(Buffer.compare(bytes, second.files.get(path)), path).toBe(0);
    expect([...files.keys()].sort()).toEqual([...manifest.files, 'manifest.json'].sort());
    const zipped = Object.assign({}, ...manifest.parts.map((part) => unzipSync(files.get(part.zip))));
    for (const path of [
      ...manifest.parts.map((part) => part.outline),
      ...manifest.stackup.flatMap((layer) => layer.gerber ?? []),
    ])
      expect(Object.keys(zipped)).toContain(path.replace('fab/', ''));
    for (const [path, bytes] of Object.entries(zipped)) expect(strFromU8(bytes)).toBe(text(files.get(`fab/${path}`)));
    expect(Object.values(manifest.dimensions).every(Number.isFinite)).toBe(true);
  });
});

it('has a template and documented names for every device in the registry', () => {
  const manual = ['devices', 'filters', 'chips']
    .map((page) => readFileSync(join(ROOT, 'docs', `${page}.md`), 'utf8'))
    .join();
  for (const [name, device] of Object.entries(DEVICES)) {
    expect(TEMPLATES.some((each) => template(each).includes(`device: ${name}`))).toBe(true);
    for (const key of [...Object.keys(device.dimensions ?? {}), ...Object.keys(device.elements ?? {})])
      expect(manual).toContain(
        `\`${['filter', 'match'].includes(name) ? key.replace(/\d+/, 'N').replace(/\d+/, 'M') : key}\``,
      );
  }
});

it("tells the paper's dimensions from ours", async () => {
  const { manifest } = await buildText(
    template('coupler-paper')
      .replace('spacing: 0.4', 'spacing: 0.5')
      .replace(/ +leadLength.*\n/, ''),
  );
  expect(manifest.origins).toMatchObject({
    lineWidth: 'paper',
    spacing: 'pinned',
    cellLength: 'pinned',
    leadLength: 'derived',
  });
});

it('gives a design that breaks a rule its drawings and no zip', async () => {
  const { manifest, files } = await buildText(`${template('bridged-t-paper')}rules: standard`);
  expect(manifest.checks.some(({ rule }) => rule === 'spacing')).toBe(true);
  expect([...files.keys()].filter((path) => /\.zip$|^order/.test(path))).toEqual([]);
  expect(text(files.get('fab/drawing.svg'))).toContain('DO NOT FABRICATE');
  expect(files.has('cad/board.svg')).toBe(true);
});

it('keeps a name as text in every format', async () => {
  const name = '../<script>&"%*M02*%,\\ $& Ω\nG04';
  const plain = await buildText(template('bridged-t-paper'));
  const { manifest, files } = await buildText(
    template('bridged-t-paper').replace(/^name: .*/m, () => `name: ${JSON.stringify(name)}`),
  );
  expect([...files.keys()]).toEqual([...plain.files.keys()]);
  expect(manifest.name).toBe(name.replace('\n', ' '));
  expect(JSON.parse(text(files.get('fab/main.gbrjob'))).GeneralSpecs.ProjectId.Name).toBe(manifest.name);
  for (const [path, bytes] of files) {
    if (path.endsWith('.svg')) expect(text(bytes)).not.toContain('<script>');
    if (/\.g(..|\d)$/.test(path))
      expect(text(bytes).split('*').length).toBe(text(plain.files.get(path)).split('*').length);
  }
});

it('cuts any copper into outlines that cover it once and never touch themselves', () => {
  const cell = fc.record({ x: fc.nat(7), y: fc.nat(7) });
  const holds = fc.property(fc.array(cell, { maxLength: 30 }), (cells) => {
    const holes = cells.map(({ x, y }) =>
      boxRing({ x0: x * 1000, x1: x * 1000 + 1000, y0: y * 1000, y1: y * 1000 + 1000 }),
    );
    const pieces = simplePieces(subtract([boxRing({ x0: -1000, x1: 9000, y0: -1000, y1: 9000 })], holes));
    expect(pieces.reduce((total, ring) => total + Math.abs(area(ring)), 0)).toBe(
      1e6 * (100 - new Set(cells.map(({ x, y }) => `${x} ${y}`)).size),
    );
    for (const ring of pieces) expect(new Set(ring.map(({ x, y }) => `${x} ${y}`)).size).toBe(ring.length);
  });
  fc.assert(holds, { ...SEED, numRuns: 300 });
});

describe('a random valid spec builds clean or is refused with a reason', () => {
  const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);
  const ghz = (...ratios) =>
    fc
      .tuple(between(0.8, 2.8), ...ratios)
      .map((steps) => steps.map((_, i) => `${steps.slice(0, i + 1).reduce((a, b) => a * b)} GHz`));
  const step = between(1.2, 1.7);
  const ohm = (min, max) => between(min, max).map((value) => `${value} ohm`);
  const common = (device, stackups, targets, cells = fc.integer({ min: 1, max: 4 })) =>
    fc.record({
      device: fc.constant(device),
      stackup: fc.constantFrom(...stackups),
      rules: fc.constantFrom('fine', 'standard'),
      cells,
      targets: fc.record(targets),
    });
  const plates = ['rt5880-three-layer', 'ro4350b-three-layer', 'fr4-three-layer'];
  const bridges = ['ro3003-suspended', 'ro4350b-suspended', 'fr4-suspended'];
  const center = between(1.5, 10).map((value) => `${value} GHz`);

  it.each([
    [
      'line',
      80,
      common('line', plates, {
        frequencies: ghz(step, step, step),
        phase: between(45, 95).map((deg) => `${deg} deg`),
        impedance: ohm(45, 75),
      }),
    ],
    [
      'coupler',
      14,
      common('coupler', plates, { bands: ghz(between(1.4, 2.4)), coupling: between(3, 15).map((db) => `${db} dB`) }),
    ],
    ['bridged-t', 60, common('bridged-t', bridges, { center, impedance: ohm(35, 90) })],
    ['inverter', 40, common('inverter', bridges, { center, source: ohm(20, 60), load: ohm(50, 130) }, fc.constant(1))],
  ])('%s', async (_, numRuns, specs) => {
    let built = 0;
    const holds = fc.asyncProperty(specs, async (spec) => {
      try {
        expect((await buildText(JSON.stringify(spec), [])).manifest.checks).toEqual([]);
        built++;
      } catch (error) {
        if (!(error instanceof DesignError)) throw error;
        expect(error.message).toMatch(/\. (Use|Pin|Raise|Lower) /);
        expect(error.message).not.toMatch(/NaN|undefined|Infinity/);
      }
    });
    await fc.assert(holds, { ...SEED, numRuns, endOnFailure: true });
    expect(built).toBeGreaterThanOrEqual(numRuns / 5);
  });
});
