import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import whatsThatGerber from 'whats-that-gerber';
import { designOf } from '../../src/design/design.js';
import { readSpec } from '../../src/design/parse.js';
import { kicadBoard, kicadProject } from '../../src/export/kicad/board.js';
import { buildText, NETLISTS, python, scratch, TEMPLATES, template, text } from '../support/helpers.js';
import { pooled, SERVICES } from '../support/pooled.js';

const FOUR_LAYERS = SERVICES.filter((name) => name.includes('4-layer'));
const SIDES = { Top: 'top', Inr: 'inner', Bot: 'bottom' };

/** What a file is, by its own X2 attribute. */
function statedLayer(content) {
  const [kind, ...rest] = /TF\.FileFunction,([\w,]+)/.exec(content)?.[1].split(',') ?? [];
  const side = SIDES[rest.at(-1)];
  if (['PTH', 'NPTH'].includes(rest.at(-1))) return { type: 'drill', side: 'all' };
  return (
    {
      Copper: { type: 'copper', side },
      Soldermask: { type: 'soldermask', side },
      Legend: { type: 'silkscreen', side },
      Paste: { type: 'solderpaste', side },
      Depthrout: { type: 'drawing', side: null },
      Profile: { type: 'outline', side: 'all' },
      // Blind vias must not be drilled with the rest.
      Plated: { type: 'drawing', side: null },
    }[kind] ?? { type: null, side: null }
  );
}

it.each([
  ...TEMPLATES.map((name) => [name, template(name)]),
  ...SERVICES.flatMap((service) =>
    ['low-pass', 'high-pass'].map((name) => [`${name} on ${service}`, pooled(name, service)]),
  ),
  ...FOUR_LAYERS.flatMap((service) =>
    ['coupler', 'line', 'band-pass', 'crlh'].map((name) => [`${name} on ${service}`, pooled(name, service)]),
  ),
  [
    'layers with misleading names',
    template('coupler-paper').replace(
      /^stackup:.*\n( .*\n)*/m,
      `stackup:
  - { type: copper, name: outline, thickness: 17 um }
  - { type: dielectric, name: core, thickness: 0.127 mm, er: 2.2 }
  - { type: copper, name: B_Cu, thickness: 17 um }
  - { type: dielectric, name: base, thickness: 1.524 mm, er: 2.2 }
  - { type: copper, name: F_Cu, thickness: 17 um }
`,
    ),
  ],
])('whats-that-gerber names every file in the zips of %s', async (_, source) => {
  const { manifest, files } = await buildText(source, ['fab']);
  for (const part of manifest.parts) {
    const zipped = Object.entries(unzipSync(files.get(part.zip)));
    const named = whatsThatGerber(zipped.map(([name]) => name));
    expect(named).toEqual(Object.fromEntries(zipped.map(([name, bytes]) => [name, statedLayer(text(bytes))])));
    const count = (type, side) =>
      Object.values(named).filter((file) => file.type === type && (!side || file.side === side)).length;
    const layers = manifest.stackup.filter(({ type, name }) => type === 'copper' && part.layers.includes(name)).length;
    expect([count('outline'), count('copper'), count('copper', 'top'), count('soldermask')]).toEqual(
      layers > 0 ? [1, layers, 1, 2] : [1, 0, 0, 0],
    );
    expect([1, 2]).toContain(count('drill'));
  }
});

describe("KiCad's design-rule check", () => {
  const designFor = (source) => designOf(readSpec(source, undefined, (path) => NETLISTS[path]));
  function check({ layout, spec }, rules = spec.rules) {
    const folder = scratch({
      'board.kicad_pcb': kicadBoard(layout, spec.rules),
      'board.kicad_pro': kicadProject(layout, rules),
    });
    return python('tool-pcbnew.py', join(folder, 'board.kicad_pcb'));
  }

  it.each([
    ...SERVICES.map((service) => ['high-pass', service, '']),
    ...['coupler', 'line', 'band-pass', 'crlh'].map((name, i) => [name, FOUR_LAYERS[i % FOUR_LAYERS.length], '']),
    ['low-pass', 'oshpark-4-layer', 'board: { ground: inner2 }'],
    ['low-pass', 'jlcpcb-4-layer', 'board: { ground: inner1, connectors: amphenol-132289 }'],
  ])('passes %s on %s %s', (name, service, more) => {
    const design = designFor(pooled(name, service, more));
    const { spacing, holeToCopper, holeToHole } = design.spec.service.rules;
    const board = check(design);
    expect(board).toMatchObject({ faults: [], allowsBlind: false, clearance: spacing, holeToCopper, holeToHole });
    expect(board.layers.map((layer) => layer.name)).toEqual(Object.keys(design.layout.copper));
  });

  it('fails a board with blind vias, or one drawn for another service', () => {
    const osh = designFor(pooled('low-pass', 'oshpark-4-layer')).spec.rules;
    const faults = (source) => check(designFor(source), osh).faults.join();
    expect(faults(pooled('high-pass', 'jlcpcb-4-layer'))).toContain('[copper_edge_clearance]');
    expect(faults(template('line'))).toMatch(/\[items_not_allowed\]/);
  });
});
