import { beforeAll, describe, expect, it } from 'vitest';
import { sonnetShiftMm, toolOutputs } from '../../src/build/tool-outputs.js';
import { boxRing } from '../../src/layout/geometry.js';
import { expectWithin } from '../support/helpers.js';
import {
  AWKWARD_NAMES,
  CASES,
  designFrom,
  expectMadeModel,
  expectModel,
  filesOf,
  MADE,
  rounded,
  wantedOf,
  withLayout,
} from '../support/tool-cases.js';
import { readCst, readSonnet } from '../support/tool-readers.js';

const [CST, SONNET] = ['em/cst/board.bas', 'em/sonnet/board.son'];
const around = (points) => points.map((point, i) => [point, points[(i + 1) % points.length]]);
const worst = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** How far each end of each side moved from the side's own line, when a corner goes to its nearest in `after`. */
function sideMoves(before, after) {
  const away = (p, q) => Math.max(Math.abs(p[0] - q[0]), Math.abs(p[1] - q[1]));
  const moved = (p) => after.reduce((best, q) => (away(p, q) < away(p, best) - 1e-9 ? q : best));
  return around(before).flatMap(([a, b]) => {
    const angle = Math.atan2(b[1] - a[1], b[0] - a[0]);
    return [a, b].map((p) => (moved(p)[0] - p[0]) * Math.sin(angle) - (moved(p)[1] - p[1]) * Math.cos(angle));
  });
}

describe.each(Object.keys(CASES))('%s', (name) => {
  let design, files;
  beforeAll(() => {
    design = CASES[name]();
    files = filesOf(design);
  });

  it('gives the same bytes again', () => expect(filesOf(CASES[name]())).toEqual(files));

  it('reads back from the CST macro', () => {
    const model = readCst(files[CST]);
    expectModel(model, design);
    expect(model.Units).toMatchObject({ Geometry: ['mm'], Frequency: ['GHz'] });
    expect(Object.values(model.Boundary).flat()).toEqual(Array(6).fill('expanded open'));
  });

  it("has the stack, the sweep and ports on the walls in Sonnet's box", () => {
    const [model, wanted] = [readSonnet(files[SONNET]), wantedOf(design)];
    const stack = wanted.blocks.map(({ low, high, er, tanD }) => [high[2] - low[2], er, tanD]).reverse();
    expect(rounded(model.layers)).toEqual([[expect.any(Number), 1, 0], ...rounded(stack)]);
    expect(model.floor).toBe(wanted.sheets[0].conductivity ? 'NOR' : 'SUP');
    expect(rounded(model.sweep)).toEqual(wanted.sweep);
    expect(rounded(model.ports)).toMatchObject(
      wanted.ports.map(({ number, ohm, z }) => ({ number, ohm, z, onWall: true })),
    );
    const moves = wanted.ports.flatMap(({ x, y }, i) => [
      x - model.ports[i].x,
      ...y.map((mm, end) => mm - model.ports[i].y[end]),
    ]);
    expect(worst(moves)).toBeLessThan(sonnetShiftMm(design) + 1e-6);
  });

  it("has its copper on Sonnet's grid, moved as far as it says", () => {
    const [model, wanted] = [readSonnet(files[SONNET]), wantedOf(design)];
    const cells = model.corners.flatMap((corner) => corner.map((mm, axis) => mm / model.cell[axis]));
    expect(worst(cells.map((count) => count - Math.round(count)))).toBeLessThan(1e-6);
    expect(model.corners.filter(([x, y]) => x < 0 || x > model.size[0] || y <= 0 || y >= model.size[1])).toEqual([]);

    const sheets = wanted.sheets.filter(({ points }) => points[0][2] > 0);
    const kind = ({ points, conductivity }) => rounded([points[0][2], conductivity]);
    expect(model.sheets.map(kind)).toEqual(sheets.map(kind));
    expect(rounded(model.wires.map((wire) => wire.z))).toEqual(wanted.wires.map((wire) => wire.z));
    const squares = wanted.wires.map(({ at: [x, y], diameter }) =>
      [1, 3, 5, 7].map((k) => {
        const [reach, angle] = [diameter / 1.18 / Math.SQRT2, (k * Math.PI) / 4];
        return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
      }),
    );
    const moves = [
      ...sheets.flatMap(({ points }, i) => sideMoves(points, model.sheets[i].points)),
      ...squares.flatMap((corners, i) => sideMoves(corners, model.wires[i].corners)),
    ];
    const shiftMm = sonnetShiftMm(design);
    expect(worst(moves)).toBeCloseTo(shiftMm, 5);
    expect(shiftMm).toBeLessThan(0.05 / Math.SQRT2 + 1e-6);
    expect(files[SONNET]).toContain(`moved more than ${shiftMm} mm to reach the ${rounded(model.cell[0])} mm grid`);
  });
});

describe('the board that gets made', () => {
  let design, files;
  beforeAll(() => {
    design = MADE();
    files = filesOf(design);
  });

  it('reads back from the CST macro', () => {
    const model = readCst(files[CST]);
    expectMadeModel(model, design);
    const [ghz, ohm] = model.surfaces.copper_ground.at(-1);
    const smoothOhm = Math.sqrt(Math.PI * ghz * 1e9 * 4e-7 * Math.PI * 1.72e-8);
    expect(ohm / smoothOhm).toBeGreaterThan(1.8);
    expect(ohm / smoothOhm).toBeLessThan(2);
  });

  it('has thick, rough metal, the mask and εr at mid-sweep in Sonnet', () => {
    const { metals, layers, ports } = readSonnet(files[SONNET]);
    expect(metals.slice(1, 3)).toEqual(['RUF THK 58139535 0.036 2 0 CDVY TDWN', 'RUF THK 58139535 0.06 0 2 CDVY TUP']);
    expect(layers.slice(1).map(([mm]) => mm)).toEqual([0.02, 0.127, 1.5]);
    expect([layers[2][1] < 2.2, layers[3][1] > 2.2]).toEqual([true, true]);
    expect(rounded(ports)).toMatchObject(Array(2).fill({ onWall: true, z: [0, 1.627] }));
  });
});

it("refines Sonnet's grid to keep a narrow gap open", () => {
  const design = designFrom('line');
  const inner = [10_000_000, 11_020_000].map((x0) => boxRing({ x0, x1: x0 + 1e6, y0: 2e6, y1: 3e6 }));
  const [first, second] = design.layout.ports;
  const top = [boxRing({ x0: first.from.x, x1: second.to.x, y0: first.from.y, y1: second.to.y })];
  const model = readSonnet(filesOf(withLayout(design, { copper: { ...design.layout.copper, top, inner } }))[SONNET]);
  const [left, right] = model.sheets.map(({ points }) => points.map(([x]) => x));
  const gapMm = Math.min(...right) - Math.max(...left);
  expectWithin(gapMm, 0.02, 0.03);
  expect(gapMm / model.cell[0]).toBeCloseTo(2, 6);
});

it.each(['inverter', 'bridged-t', 'high-pass'])("keeps the fingers and gaps of %s on Sonnet's grid", (name) => {
  const design = designFrom(name);
  const model = readSonnet(filesOf(design)[SONNET]);
  const drawn = wantedOf(design).sheets.filter(({ points }) => points[0][2] > 0);
  const crossings = (sheets, z, x) =>
    sheets
      .flatMap(({ points }) => around(points))
      .filter(([a, b]) => Math.abs(a[2] - z) < 1e-6 && a[0] > x !== b[0] > x)
      .map(([a]) => a[1])
      .sort((a, b) => a - b);
  const spans = (ys) => rounded(ys.slice(1).map((y, i) => y - ys[i])).filter((mm) => mm > 0);
  const became = new Map();
  for (const { points } of drawn) {
    const xs = drawn.flatMap((sheet) => sheet.points.map(([x]) => x));
    for (const [a, b] of around(points)) {
      const x = (a[0] + b[0]) / 2;
      if (xs.some((other) => Math.abs(other - x) < 0.05)) continue;
      const [before, after] = [drawn, model.sheets].map((sheets) => spans(crossings(sheets, a[2], x)));
      for (const [i, mm] of before.entries()) if (mm < 0.3) became.set(mm, new Set(became.get(mm)).add(after[i]));
    }
  }
  expect(became.size).toBeGreaterThan(0);
  for (const [mm, sizes] of became) {
    expect(sizes.size).toBe(1);
    expectWithin([...sizes][0], mm, 0.05);
  }
  expect(model.cell[0]).toBeGreaterThan(0.0049);
});

it("adapts CST's mesh in the bands, until two passes agree", () => {
  const { samples, MeshAdaption3D } = readCst(filesOf(designFrom('coupler-paper'))[CST]);
  expect(samples.filter((sample) => sample[4] === 'True').map(([ghz]) => ghz)).toEqual(
    expect.arrayContaining([2.7, 4.7]),
  );
  expect(MeshAdaption3D).toMatchObject({ MaxDeltaS: [0.01], NumberOfDeltaSChecks: [2] });
});

it("refers Sonnet's result to each port's own impedance", () => {
  const output = (name) => readSonnet(filesOf(designFrom(name))[SONNET]).output;
  expect(output('inverter')).toMatch(/^TOUCH2 .* TERM 25 0 100 0$/);
  expect(output('coupler-paper')).toMatch(/^TOUCH .*\.s4p .* R 50$/);
});

it.each(AWKWARD_NAMES)('keeps the name %j inside comments', (name) => {
  const design = designFrom('line');
  const [plain, named] = [filesOf(design), filesOf(withLayout(design, { name }))];
  expect(Object.keys(named)).toEqual(Object.keys(plain));
  expect(named['em/gds/board.gds']).toEqual(plain['em/gds/board.gds']);
  const comments = {
    'em/hfss/board.py': /^# Design: [ -~]*$/,
    'em/gds/board.map': /^# Design: [ -~]*$/,
    [CST]: /^' Design: "[ -~]{1,100}"$/,
    [SONNET]: /^ANN Design: [ -%'-~]{1,100}$/,
  };
  for (const [path, comment] of Object.entries(comments)) {
    const rest = (file) => file.split(/\r?\n/).filter((row) => !comment.test(row));
    expect(named[path]).not.toBe(plain[path]);
    expect(rest(named[path])).toEqual(rest(plain[path]));
  }
});

it("writes 64 cells under plain file names, within VBA's limits", () => {
  const design = designFrom('line', (source) => source.replace('cells: 1', 'cells: 64'));
  const outputs = toolOutputs(design);
  for (const [path] of outputs) expect(path).toMatch(/^em\/(hfss|cst|sonnet|kicad|gds)\/\w[\w.-]*$/);
  const macro = Object.fromEntries(outputs)[CST];
  expectModel(readCst(macro), design);
  expect(worst(macro.split('End Sub').map((sub) => sub.length))).toBeLessThan(32_000);
  expect(worst(macro.split('\r\n').map((row) => row.length))).toBeLessThan(1023);
});
