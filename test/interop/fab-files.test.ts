import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { dxf } from '../../src/export/dxf.js';
import { excellon } from '../../src/export/excellon.js';
import { gerber } from '../../src/export/gerber.js';
import { boxRing, pointNm, subtract, toNm } from '../../src/layout/geometry.js';
import { simplePieces } from '../../src/layout/simple-pieces.js';
import { valueOfLabel, visibleDimensions } from '../support/formulas.js';
import { buildText, expectWithin, python, run, scratch, TEMPLATES, template } from '../support/helpers.js';
import {
  crossings,
  edgesThrough,
  gerbvHoles,
  klayout,
  polygonAt,
  stepSolids,
  testPoints,
  throughGerbv,
} from '../support/readers.js';
import { written } from '../support/written-board.js';

const box = (x0, x1, y0, y1) => boxRing({ x0: toNm(x0), x1: toNm(x1), y0: toNm(y0), y1: toNm(y1) });
const total = (values) => values.reduce((a, b) => a + b, 0);

describe('known shapes', () => {
  function readBack(rings) {
    const folder = scratch({
      'a.gbr': gerber({ projectName: 'test', fileFunction: 'Copper,L1,Top', regions: { role: 'Conductor', rings } }),
      'a.dxf': dxf([{ name: 'top', colour: 1, rings }]),
    });
    const paths = [join(folder, 'a.gbr'), throughGerbv(join(folder, 'a.gbr')), join(folder, 'a.dxf')];
    return { layers: klayout(paths.map((path) => ({ path }))), drawing: python('read-dxf.py', paths[2])[0] };
  }

  it('a 10 × 2 mm pad is 20 mm² in the right place', () => {
    for (const layer of readBack([box(3, 13, 5, 7)]).layers) {
      expectWithin(layer.area, 20, 1e-4);
      expect([...crossings(layer, 0, 6), ...crossings(layer, 1, 8)].map((mm) => Number(mm.toFixed(3)))).toEqual([
        3, 13, 5, 7,
      ]);
    }
  });

  it('a plane with two clearances that touch at a point keeps both', () => {
    const { layers, drawing } = readBack(
      simplePieces(subtract([box(0, 10, 0, 10)], [box(3, 5, 3, 5), box(5, 7, 5, 7)])),
    );
    for (const layer of layers) expectWithin(layer.area, 92, 1e-4);
    expectWithin(total(drawing.entities.map((entity) => entity.area)), 92, 1e-9);
  });

  it('holes at (0.05, 10) and (100, −0.5) keep their places', () => {
    const places = [
      [0.05, 10],
      [100, -0.5],
    ];
    const folder = scratch({
      'a.drl': excellon(
        'Plated,1,2,PTH',
        'test',
        places.map((at) => ({ at: pointNm(at), diameterNm: 300_000 })),
      ),
    });
    const holes = gerbvHoles(join(folder, 'a.drl'));
    expect(holes).toHaveLength(2);
    for (const [i, [x, y, diameter]] of holes.entries()) {
      expect(Math.hypot(x - places[i][0], y - places[i][1])).toBeLessThan(0.003);
      expect(diameter).toBeCloseTo(0.3, 1);
    }
  });
});

describe.each(TEMPLATES)('%s', (name) => {
  let board;
  beforeAll(async () => {
    board = await written(name);
  });

  it('has the same copper in Gerber and DXF, by KLayout, gerbv and ezdxf', () => {
    board.coppers.forEach((layer, i) => {
      const { area, difference } = board.layers[layer.name];
      expect(difference / area).toBeLessThan(1e-3);
      expectWithin(board.viaGerbv[i].area, area, 1e-3);
      const drawing = board.dxfs[i];
      expect(drawing).toMatchObject({ version: 'AC1009', units: 4, faults: 0 });
      for (const entity of drawing.entities)
        expect(entity).toMatchObject({ type: 'POLYLINE', closed: true, layer: layer.name });
      expectWithin(total(drawing.entities.map((entity) => entity.area)), area, 1e-3);
    });
  });

  it('has a combined DXF that passes the audit and declares its layers', () => {
    const { faults, layers, entities } = board.combined;
    expect(faults).toBe(0);
    for (const entity of entities) expect(entity.closed && layers.includes(entity.layer)).toBe(true);
    expect(entities.filter((entity) => entity.layer.startsWith('_outline'))).toHaveLength(board.manifest.parts.length);
  });

  it('has one closed profile for each part, around all its copper', () => {
    const { profiles } = board;
    board.manifest.parts.forEach((part, i) => {
      expect(profiles[i].polygons.map((polygon) => polygon.holes)).toEqual([1]);
      const corners = part.layers
        .flatMap((layer) => board.layers[layer]?.polygons ?? [])
        .flatMap((polygon) => polygon.hull);
      for (const corner of corners) expect(polygonAt(profiles[i], corner)).toBeDefined();
    });
  });

  it("has no mask over top copper, but for the dams round chips' lands", () => {
    const coveredMm2 = board.layers.top.area - (board.mask.area - board.mask.difference);
    // A dam is 0.2 mm wide, round a land of up to 1.25 by 2.2 mm.
    expect(Math.abs(coveredMm2)).toBeLessThan(
      1e-6 * board.layers.top.area + 2 * 1.7 * (board.manifest.chips?.length ?? 0),
    );
  });

  it("has each hole in one file, and the netlist's nets", () => {
    const names = board.coppers.map((layer) => layer.name);
    const { ground } = board.manifest;
    const holes = holesIn(board.manifest.drills);
    expect(new Set(holes.map(({ at }) => `${at[0]} ${at[1]}`)).size).toBe(holes.length);

    const parent = new Map();
    const root = (polygon) => (parent.has(polygon) ? root(parent.get(polygon)) : polygon);
    const grounded = [];
    for (const { from, to, at } of holes.filter((hole) => hole.conductive)) {
      const spanned = names.slice(names.indexOf(from), names.indexOf(to) + 1).filter((layer) => layer !== ground);
      const [first, ...others] = spanned.map((layer) => polygonAt(board.layers[layer], at)).filter(Boolean);
      for (const other of others) if (root(other) !== root(first)) parent.set(root(other), root(first));
      if (to === ground) grounded.push(first);
    }
    const found = board.manifest.nets.map((net) => {
      const roots = new Set(net.probes.map((probe) => root(polygonAt(board.layers[probe.layer], probe.at))));
      expect(roots.size).toBe(1);
      expect(grounded.filter((polygon) => roots.has(root(polygon)))).toHaveLength(net.groundVias);
      return [...roots][0];
    });
    const all = names.slice(0, -1).flatMap((layer) => board.layers[layer].polygons.map(root));
    expect(new Set(found).size).toBe(found.length);
    expect(new Set(all)).toEqual(new Set(found));
  });

  const holesIn = (spans) =>
    spans.flatMap((span) => gerbvHoles(join(board.folder, span.file)).map((at) => ({ ...span, at })));

  it('has every dimension in the DXF, where it measures its own value on the Gerbers', () => {
    const { dimensions, drills } = board.manifest;
    const holes = holesIn(drills).map(({ at }) => at);
    const found = board.combined.entities.filter(({ type }) => type === 'DIMENSION');
    for (const { text, layer, measured, axis, ends, shown } of found) {
      const label = text.replace(' = <>', '');
      expect([layer, measured], label).toEqual(['_dimensions', expect.closeTo(valueOfLabel(label, dimensions), 5)]);
      expect(Number(/[\d.]+$/.exec(shown[0].replace('\\U+00D8', ''))), label).toBeCloseTo(measured, 4);
      const holeAt = ([x, y]) => holes.find((hole) => Math.hypot(hole[0] - x, hole[1] - y) < 0.004);
      if (axis === null) {
        expect(Math.abs(holeAt([0, 1].map((k) => (ends[0][k] + ends[1][k]) / 2))[2] - measured), label).toBeLessThan(
          0.03,
        );
        continue;
      }
      const met = ends.map((end) => Object.values(board.layers).flatMap((own) => edgesThrough(own, end)));
      for (const [k, end] of ends.entries()) expect(met[k].length > 0 || !!holeAt(end), label).toBe(true);
      // One end may be a centre line, but not both.
      expect(met.flat().some(([a, b]) => a[axis] === b[axis]) || ends.some(holeAt), label).toBe(true);
    }
    const named = board.combined.entities.flatMap(({ text = '' }) => text.match(/\w+/g) ?? []);
    expect(visibleDimensions(dimensions).filter((own) => !named.includes(own))).toEqual([]);
    const ports = board.combined.entities.filter(({ layer, type }) => layer === '_ports' && type === 'TEXT');
    expect(ports.map(({ text }) => text)).toEqual(
      board.manifest.ports.map(({ number, impedance }) => `P${number} ${impedance} ohm`),
    );
  });

  it('has a DXF for viewing, with an outline for each piece of copper and each hole in one', () => {
    expect(board.viewed.faults).toBe(0);
    for (const { name: layer } of board.coppers)
      expect(board.viewed.entities.filter((entity) => entity.layer === layer)).toHaveLength(
        total(board.layers[layer].polygons.map(({ holes }) => 1 + holes)),
      );
  });

  it("has a STEP model of valid solids, with the Gerbers' copper, by OpenCASCADE", () => {
    const { step, stackup, parts } = board.manifest;
    const solids = stepSolids(join(board.folder, step));
    expect(solids.filter(({ valid, volume }) => !valid || !(volume > 0))).toEqual([]);
    const named = (layer) => solids.filter((solid) => solid.name === layer);
    for (const { name: layer, type, thickness, finishedThickness } of stackup) {
      const volume = total(named(layer).map((solid) => solid.volume));
      const { from, to } = parts.find((part) => part.layers.includes(layer));
      if (type === 'copper') expectWithin(volume, board.layers[layer].area * finishedThickness, 0.005);
      else {
        // Holes and buried copper take from it, and a prepreg also fills the etched layer beside it.
        const meanMm = volume / (to[0] - from[0]) / (to[1] - from[1]);
        const besideMm = Math.max(...board.coppers.map((own) => own.finishedThickness));
        expect([meanMm > 0.9 * thickness, meanMm < thickness + besideMm], layer).toEqual([true, true]);
      }
    }
    const middles = stackup.map(
      ({ name: layer }) =>
        Math.max(...named(layer).map(({ top }) => top)) + Math.min(...named(layer).map(({ bottom }) => bottom)),
    );
    expect(middles).toEqual(middles.toSorted((a, b) => b - a));
    const uprights = solids.filter((solid) => /^_(via|post)/.test(solid.name));
    expect(uprights).toHaveLength(holesIn(board.manifest.drills.filter(({ conductive }) => conductive)).length);
  });

  it('has test netlists that agree with the nets of the Gerbers and drill files', () => {
    for (const part of board.manifest.parts.filter(({ testNetlist }) => testNetlist)) {
      const names = part.layers.filter((layer) => layer in board.layers);
      const parent = new Map();
      const root = (polygon) => (parent.has(polygon) ? root(parent.get(polygon)) : polygon);
      const vias = holesIn(
        board.manifest.drills.filter(
          ({ conductive, from, to }) => conductive && names.includes(from) && names.includes(to),
        ),
      );
      for (const { from, to, at } of vias) {
        const spanned = names.slice(names.indexOf(from), names.indexOf(to) + 1);
        const [first, ...others] = spanned.map((layer) => polygonAt(board.layers[layer], at)).filter(Boolean);
        for (const other of others) if (root(other) !== root(first)) parent.set(root(other), root(first));
      }
      const points = testPoints(join(board.folder, part.testNetlist)).filter(({ code }) => code !== '367');
      const roots = points.map(({ at, access }) => root(polygonAt(board.layers[names[Math.max(0, access - 1)]], at)));
      // The same net exactly where it is the same copper, and none that a probe could reach is left out.
      expect(roots.map((own) => roots.indexOf(own))).toEqual(
        points.map(({ net }) => points.findIndex((point) => point.net === net)),
      );
      expect(new Set(roots)).toEqual(
        new Set([names[0], names.at(-1)].flatMap((layer) => board.layers[layer].polygons.map(root))),
      );
      expect(points.filter(({ drill }) => drill)).toHaveLength(vias.length);
      const buried =
        new Set(names.flatMap((layer) => board.layers[layer].polygons.map(root))).size - new Set(roots).size;
      expect(readFileSync(join(board.folder, part.testNetlist), 'utf8').match(/a buried island/g) ?? []).toHaveLength(
        buried,
      );
    }
  });

  it('has a PDF that Poppler reads without a complaint, with each dimension and the revision', () => {
    const { drawing, dimensions, revision } = board.manifest;
    const { stdout, stderr } = spawnSync('pdftotext', [join(board.folder, drawing), '-'], { encoding: 'utf8' });
    expect(stderr).toBe('');
    for (const word of [...Object.keys(dimensions), 'εr', 'Drill map']) expect(stdout).toContain(word);
    const sheets = stdout.split('\f').slice(0, -1);
    expect(sheets.length).toBeGreaterThanOrEqual(4);
    for (const sheet of sheets) expect(sheet).toContain(revision);
  });
});

it("keeps a user's name as text in the PDF and the STEP model", async () => {
  const name = "Ω (a\\b) it's 100% 滤波器";
  const { files, manifest } = await buildText(
    template('low-pass').replace(/^name: .*/m, () => `name: ${JSON.stringify(name)}`),
  );
  const folder = scratch(files);
  expect(run('pdfinfo', [join(folder, manifest.drawing)])).toContain(name);
  expect(run('pdftotext', [join(folder, manifest.drawing), '-'])).toContain(name);
  expect(stepSolids(join(folder, manifest.step)).map((solid) => solid.name)).toContain('top');
});
