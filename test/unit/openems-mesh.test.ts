import { describe, expect, it } from 'vitest';
import { designOf } from '../../src/design/design.js';
import { readSpec } from '../../src/design/parse.js';
import { foilEdges, foilIslands } from '../../src/engines/openems/foil-edges.js';
import { fringesOf, gradingBias } from '../../src/engines/openems/grading-bias.js';
import { LEVELS } from '../../src/engines/openems/levels.js';
import { cellCount, meshOf } from '../../src/engines/openems/mesh.js';
import { modelsOf } from '../../src/engines/openems/model.js';
import { griddedRings } from '../../src/engines/openems/outlines.js';
import { overhangMm } from '../../src/engines/openems/slabs.js';
import { timeStepSeconds } from '../../src/engines/openems/time-step.js';
import { area, bounds, circle } from '../../src/layout/geometry.js';
import { simplePieces } from '../../src/layout/simple-pieces.js';
import { range, sum } from '../../src/math/arrays.js';
import { BandMatrix } from '../../src/math/band-matrix.js';
import { EPS0_F_PER_MM, LIGHT_MM_PER_S, MU0_H_PER_MM } from '../../src/math/constants.js';
import { solidOf } from '../../src/process/solid.js';
import { expectWithin, template } from '../support/helpers.js';
import { stripSolid, upright } from '../support/strip-solid.js';

const SWEEP = { fromHz: 1e9, toHz: 6e9, points: 11 };

it('keeps the edges of fingers on two layers within a tenth of their gap', () => {
  const spec = readSpec(template('bridged-t-paper').replace(/C_HP_fingers: \d+/, 'C_HP_fingers: 5'));
  const solid = solidOf(designOf(spec).layout);
  const { lines, slabs, edgeLine } = meshOf(solid, spec.sweep, 'normal');
  const edges = foilEdges(solid);
  const fringeOf = fringesOf(solid, foilIslands(solid), edges);
  const fingers = edges.filter(({ feature, from, to }) => feature < 0.11 && to - from > 1);
  expect(fingers.length).toBeGreaterThanOrEqual(40);
  for (const edge of fingers) {
    const [own, z, slab] = [lines[edge.axis], lines[2], slabs[edge.foil]];
    const [k, low, high] = [own.indexOf(edgeLine(edge)), z.indexOf(slab.bottomMm), z.indexOf(slab.topMm)];
    const cells = [Math.abs(own[k + edge.outward] - own[k]), (z[low] - z[low - 1] + z[high + 1] - z[high]) / 2];
    const reach = overhangMm(slab, ...cells, fringeOf(edge)) + gradingBias(LEVELS.normal.growth) * fringeOf(edge);
    expect(Math.abs(own[k] + edge.outward * reach - edge.at)).toBeLessThan(0.01);
  }
});

/** The charge on each strip for these volts, over ε0, on the grid's own cross-section: what openEMS tends to at DC. */
function charges(strips, volts, thicknessMm, er, mesh = 'normal') {
  const solid = stripSolid({ strips, lengthMm: 20, heightMm: 1.65, laminate: { er: 3 }, copper: upright(thicknessMm) });
  const { lines, slabs, edgeLine } = meshOf(solid, SWEEP, mesh);
  const [ys, zs] = [lines[1], lines[2].filter((z) => z >= 0)];
  const spans = strips.map((sides) =>
    sides.map((at, k) => edgeLine({ foil: 0, axis: 1, at: Number(at.toFixed(6)), outward: 2 * k - 1 })),
  );
  const owners = ys.flatMap((y) =>
    zs.map((z) => (z >= slabs[0].bottomMm && z <= slabs[0].topMm ? spans.findIndex(([a, b]) => y >= a && y <= b) : -1)),
  );
  const cell = (own, k) => own[k + 1] - own[k] || 0;
  const erOf = (k) => (zs[k] < 1.65 ? er : 1);
  const links = ys.flatMap((_, i) =>
    zs.flatMap((__, k) => {
      const n = i * zs.length + k;
      return [
        [n, n + zs.length, (erOf(k - 1) * cell(zs, k - 1) + erOf(k) * cell(zs, k)) / 2 / cell(ys, i)],
        [n, n + 1, (erOf(k) * (cell(ys, i - 1) + cell(ys, i))) / 2 / cell(zs, k)],
      ].filter(([, , weight]) => Number.isFinite(weight));
    }),
  );
  const held = (n) => owners[n] >= 0 || n % zs.length === 0;
  const both = links.flatMap(([a, b, weight]) => [
    [a, b, weight],
    [b, a, weight],
  ]);
  const [system, v] = [new BandMatrix(owners.length, zs.length), new Float64Array(2 * owners.length)];
  for (const [a, b, weight] of both.filter(([n]) => !held(n))) {
    system.add(a, a, weight, 0);
    system.add(a, b, -weight, 0);
  }
  for (const n of range(owners.length).filter(held)) {
    system.add(n, n, 1, 0);
    v[2 * n] = volts[owners[n]] ?? 0;
  }
  system.solve(v, 1);
  return strips.map((_, k) =>
    sum(both.map(([a, b, weight]) => (owners[a] === k ? weight * (v[2 * a] - v[2 * b]) : 0))),
  );
}

describe("the normal grid's cross-section, against boundary elements", () => {
  it.each([
    [0.1, 977, [0, -5.3, -8.8, -11.2]],
    [0.2, 838, [0, -3.5, -6.1, -7.9]],
    [0.3, 757, [0, -2.8, -4.9, -6.4]],
  ])('gives a trace of %s mm its inductance within 1.5 %', (widthMm, sheetNhPerM, changes) => {
    for (const [k, thicknessMm] of [0, 0.017, 0.035, 0.05].entries()) {
      const nhPerM = (1e12 * MU0_H_PER_MM) / charges([[0, widthMm]], [1], thicknessMm, 1)[0];
      expectWithin(nhPerM, sheetNhPerM * (1 + changes[k] / 100), 0.015);
    }
  });

  it.each([
    [0.1, 24.5, [0, 8.5, 16, 22]],
    [0.2, 18.2, [0, 6.7, 12.3, 16.8]],
  ])('gives fingers %s mm apart their mutual capacitance within 2 %', (gapMm, sheetPfPerM, changes) => {
    const strips = range(2).map((k) => [k * (0.2 + gapMm), k * (0.2 + gapMm) + 0.2]);
    for (const [k, thicknessMm] of [0, 0.017, 0.035, 0.05].entries()) {
      const pfPerM = (mesh) => -1e15 * EPS0_F_PER_MM * charges(strips, [1, 0], thicknessMm, 3, mesh)[1];
      expectWithin(pfPerM('normal'), sheetPfPerM * (1 + changes[k] / 100), 0.02);
      expectWithin(pfPerM('fine'), sheetPfPerM * (1 + changes[k] / 100), 0.02);
    }
  });
});

it('steps as Courant allows on even cells, and much further past one thin cell', () => {
  const even = range(200).map((k) => k / 10);
  const courant = (...cells) => 1 / (LIGHT_MM_PER_S * Math.sqrt(sum(cells.map((cell) => cell ** -2))));
  expectWithin(timeStepSeconds({ lines: [even, even, even] }), 0.98 * courant(0.1, 0.1, 0.1), 0.001);
  const thin = [...even, 10.01].sort((a, b) => a - b);
  expect(timeStepSeconds({ lines: [even, even, thin] })).toBeGreaterThan(2.5 * courant(0.1, 0.1, 0.01));
});

it('meshes a ring by its width, however many facets draw it', () => {
  const grids = [64, 720].map((facets) => {
    const rings = simplePieces([circle({ x: 0, y: 0 }, 20e6, facets), circle({ x: 0, y: 0 }, 19e6, facets).reverse()]);
    const plain = stripSolid({
      strips: [[0, 1]],
      lengthMm: 1,
      heightMm: 1.5,
      laminate: { er: 4.4 },
      copper: upright(0.035),
    });
    const solid = { ...plain, outline: bounds(rings.flat()), foils: [{ ...plain.foils[0], rings }], ports: [] };
    const grid = meshOf(solid, SWEEP, 'normal');
    expect(modelsOf(solid, grid, SWEEP)(1)).not.toMatch(/NaN|undefined/);
    return grid;
  });
  for (const own of grids.flatMap(({ lines }) => lines.slice(0, 2))) {
    const cells = own.flatMap((at, k) => (Math.abs(at) < 19.5 ? own[k + 1] - at : []));
    expect(Math.max(...cells)).toBeLessThan(0.3);
    expect(Math.min(...cells)).toBeGreaterThan(0.08);
  }
  expectWithin(cellCount(grids[1]), cellCount(grids[0]), 0.2);
});

it('keeps a pad with rounded corners in one piece as its sides are drawn back', () => {
  const plain = stripSolid({
    strips: [[0, 3]],
    lengthMm: 8,
    heightMm: 1.5,
    laminate: { er: 4.4 },
    copper: upright(0.035),
  });
  const centres = [
    [7.9, 2.9],
    [0.1, 2.9],
    [0.1, 0.1],
    [7.9, 0.1],
  ];
  const pad = centres.flatMap(([x, y], k) => {
    return range(4).map((n) => {
      const angle = ((3 * k + n) * Math.PI) / 6;
      return { x: Math.round(1e6 * x + 1e5 * Math.cos(angle)), y: Math.round(1e6 * y + 1e5 * Math.sin(angle)) };
    });
  });
  const solid = { ...plain, foils: [{ ...plain.foils[0], rings: [pad] }], ports: [] };
  for (const mesh of ['draft', 'normal', 'fine']) {
    const [rings] = griddedRings(solid, meshOf(solid, SWEEP, mesh));
    expect(rings.map((ring) => ring.length)).toEqual([16]);
    expect(area(rings[0])).toBeLessThan(area(pad));
  }
});
