import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { dxf } from '../../src/export/dxf.js';
import { excellon } from '../../src/export/excellon.js';
import { gerber } from '../../src/export/gerber.js';
import { boxRing, pointNm, subtract, toNm } from '../../src/layout/geometry.js';
import { simplePieces } from '../../src/layout/simple-pieces.js';
import { buildText, expectWithin, python, scratch, TEMPLATES, template } from '../support/helpers.js';
import { crossings, gerbvHoles, klayout, polygonAt, steps, throughGerbv } from '../support/readers.js';

const box = (x0, x1, y0, y1) => boxRing({ x0: toNm(x0), x1: toNm(x1), y0: toNm(y0), y1: toNm(y1) });
const total = (values) => values.reduce((a, b) => a + b, 0);

async function written(name) {
  const { manifest, files } = await buildText(template(name));
  const folder = scratch(files);
  const coppers = manifest.stackup.filter((layer) => layer.type === 'copper');
  const at = (file) => ({ path: join(folder, file) });
  // Each reader is slow to start, so it takes all of a board's files at once.
  const [mask, ...read] = klayout([
    { ...at('fab/main-F_Mask.gts'), against: at('fab/main-F_Cu.gtl') },
    ...coppers.map((layer) => ({ ...at(layer.gerber), against: at(layer.dxf) })),
    ...coppers.map((layer) => ({ path: throughGerbv(join(folder, layer.gerber)) })),
    ...manifest.parts.map((part) => at(part.outline)),
  ]);
  const drawings = ['cad/board.dxf', ...coppers.map((layer) => layer.dxf)].map((file) => join(folder, file));
  const [combined, ...dxfs] = python('read-dxf.py', ...drawings);
  const layers = Object.fromEntries(coppers.map((layer, i) => [layer.name, read[i]]));
  const [viaGerbv, profiles] = [read.slice(coppers.length), read.slice(2 * coppers.length)];
  return { manifest, folder, coppers, layers, mask, viaGerbv, profiles, combined, dxfs };
}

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

  it('has no mask over top copper', () => {
    expectWithin(board.mask.area - board.mask.difference, board.layers.top.area, 1e-6);
  });

  it("has each hole in one file, and the netlist's nets", () => {
    const names = board.coppers.map((layer) => layer.name);
    const { ground } = board.manifest;
    const holes = board.manifest.drills.flatMap((span) =>
      gerbvHoles(join(board.folder, span.file)).map((at) => ({ ...span, at })),
    );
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
});

describe("the paper's dimensions, measured from the Gerbers", () => {
  const between = (places, low, high) => places.filter((place) => place > low && place < high);

  it('Table I', async () => {
    const { layers, manifest, folder } = await written('coupler-paper');
    const [outline] = klayout([{ path: join(folder, manifest.outline) }]);
    expect([...steps(crossings(outline, 0, 9)), ...steps(crossings(outline, 1, 9))]).toEqual([90.05, 30.05]);

    const centre = 45 - manifest.dimensions.L_HP_shift;
    const tank = between(
      crossings(layers.top, 0, crossings(layers.inner, 1, centre)[0] + 0.01),
      centre - 1,
      centre + 1,
    );
    const cut = crossings(layers.top, 1, tank[1] + 0.01);
    expect(steps(cut)).toEqual([4.8, 0.4, 5.2]);
    const [middle, edge] = [cut[2] + 2.6, cut[3]];
    expect(steps(tank)).toEqual([1.4]);
    expect(
      steps(between(crossings(layers.top, 0, middle), centre - 1, centre + 1))
        .filter((_, i) => i % 2)
        .every((mm) => mm === 0.2),
    ).toBe(true);

    const [, tankPlateEnd, seriesPlateStart] = between(crossings(layers.inner, 0, middle), centre - 2, 52);
    const sectionEnd = between(crossings(layers.top, 0, middle), tank[1] + 0.01, 60)[0];
    expect([steps([tank[1], tankPlateEnd]), steps([seriesPlateStart, sectionEnd])]).toEqual([[0.4], [0.8]]);

    const stubs = between(crossings(layers.top, 0, edge + 1), 45, sectionEnd + 0.01);
    expect([steps(stubs)[0], steps(stubs)[2]]).toEqual([0.3, 0.3]);
    expect(steps(crossings(layers.top, 1, stubs[0] - 0.01))[3]).toBe(2.3);
    expect(steps(crossings(layers.top, 1, stubs[3] + 0.5)).slice(-2)).toEqual([4.8, 3.5]);
    expect(steps(between(crossings(layers.top, 0, edge + 6), 45, 55))[0]).toBe(3);
    expect(manifest.stackup.filter((layer) => layer.er).map(({ thickness, er }) => [thickness, er])).toEqual([
      [0.127, 2.2],
      [1.524, 2.2],
    ]);
  });

  it('Fig. 13', async () => {
    const { layers, manifest, folder } = await written('bridged-t-paper');
    const [length, width] = manifest.parts[0].to;
    const centre = length / 2;
    const [low, high] = crossings(layers.top, 1, centre - 6.5);
    expect(steps([low, high])).toEqual([4]);
    const widerThanFeed = crossings(layers.top, 0, low + 0.01).filter((x) => x > 6 && x < length - 6);
    expect(steps([widerThanFeed[0], widerThanFeed.at(-1)])).toEqual([14]);

    const gapAt = (y) => between(crossings(layers.top, 0, y), centre, centre + 6.9);
    const comb = crossings(layers.top, 1, gapAt(low + 0.01)[1] + 1);
    expect(new Set(steps(comb).filter((_, i) => i % 2))).toEqual(new Set([0.1]));
    expect(steps([gapAt(comb[0] + 0.01)[1], gapAt(comb[2] + 0.01)[0]])).toEqual([2.25]);

    const bridge = crossings(layers.bridge, 1, centre);
    const tips = (y) => between(crossings(layers.bridge, 0, y), centre - 2, centre + 2);
    expect(steps(tips(bridge[bridge.length / 2] + 0.01))).toEqual([2.2]);
    expect(steps([tips(bridge[0] + 0.01)[1], tips(bridge[2] + 0.01)[0]])).toEqual([1]);

    const through = manifest.drills.find(({ to, conductive }) => conductive && to === 'ground');
    const vias = gerbvHoles(join(folder, through.file)).filter(([x]) => Math.abs(x - centre) < 0.01);
    expect(vias.map((via) => via[2])).toEqual([expect.closeTo(0.8, 1), expect.closeTo(0.8, 1)]);
    expect(vias[0][1] + vias[1][1]).toBeCloseTo(width, 1);
    expect(manifest.stackup.filter((layer) => layer.er).map((layer) => layer.thickness)).toEqual([0.127, 0.381, 1.524]);
    expect(manifest.parts.map((part) => part.name)).toEqual(['main', 'spacer', 'bridge']);
  });
});
