import { describe, expect, it } from 'vitest';
import { processFor } from '../../src/design/design.js';
import { bomCsv } from '../../src/export/assembly.js';
import { chipSheets } from '../../src/export/drawing/chip-sheet.js';
import { listedChips, solderLines } from '../../src/export/parts-list.js';
import {
  bounds,
  boxRing,
  grow,
  inRing,
  intersect,
  islands,
  pointNm,
  subtract,
  toNm,
} from '../../src/layout/geometry.js';
import { maskOpenings } from '../../src/layout/mask.js';
import { Sketch } from '../../src/layout/sketch.js';
import { catalogue, resistor } from '../../src/parts/chips/catalogue.js';
import { linkBody, withUnderpass } from '../../src/parts/chips/crossing.js';
import { allCausesOf } from '../../src/process/causes.js';
import { solidOf } from '../../src/process/solid.js';
import { chipDesign, chipSpec, MASKED, TWO_LAYERS } from '../support/chip-boards.js';
import { CROSSED, chipBody, crossingDesign, crossingPcb } from '../support/crossings.js';
import { openPcb } from '../support/grounds.js';
import { corners } from '../support/kicad-board.js';
import { filesOf } from '../support/tool-cases.js';
import { readSonnet } from '../support/tool-readers.js';

const ruled = (mm) => {
  const process = processFor(chipSpec());
  return { ...process, rules: { ...process.rules, width: mm, spacing: mm } };
};
const drawn = (body) => {
  const sketch = new Sketch();
  body.draw(sketch);
  return sketch.drawn;
};
const link = (process) => linkBody(process, 'JP1');
const parts = [resistor(50), ...[...catalogue('L'), ...catalogue('C')].map((series) => series.parts[0])];

describe('a trace under a chip', () => {
  it('keeps the rules, from its lands and from wide copper at its ends, or is not offered', () => {
    for (const mm of [0.1, 0.15, 0.2, 0.3])
      for (const part of parts) {
        const body = withUnderpass(ruled(mm), chipBody(ruled(mm), part));
        if (mm <= 0.15) expect(body === undefined).toBe(part.size === '0402');
        if (!body) continue;
        const { chips, shapes } = drawn(body);
        const trace = bounds(shapes.find(({ element }) => element === 'joint').ring);
        const [west, east] = chips[0].lands;
        const clear = [trace.x0 - west.x1, east.x0 - trace.x1, west.y0 - trace.y0, trace.y1 - west.y1];
        expect(Math.min(...clear)).toBeGreaterThan(toNm(mm));
        expect(trace.x1 - trace.x0).toBeGreaterThanOrEqual(toNm(mm));
        expect([body.ports.c.at[1], body.ports.d.at[1]].map(toNm)).toEqual([trace.y0, trace.y1]);
      }
  });

  it.each([TWO_LAYERS, MASKED])('is under mask, even if that is 0.1 mm out of place', (stack) => {
    const { layout } = crossingDesign(link, stack);
    const { ring } = layout.shapes.find(({ element }) => element === 'joint');
    const openings = maskOpenings(layout, layout.parts[0], true);
    const { lands } = layout.chips[0];
    const below = boxRing({ ...grow(bounds(ring), toNm(0.1)), y0: lands[0].y0, y1: lands[0].y1 });
    expect(intersect(openings, [below])).toEqual([]);
    expect(subtract(lands.map(boxRing), openings)).toEqual([]);
  });
});

describe('a link', () => {
  it('is as small as the rules allow', () => {
    expect([0.1, 0.2, 0.3, 1].map((mm) => drawn(link(ruled(mm))).chips[0].part.size).join()).toBe(
      '0805,0805,1206,2512',
    );
    expect(() => link(ruled(2))).toThrow(/no link has room/);
  });

  it('is bought and soldered, and has no tolerance', () => {
    const { layout } = crossingDesign(link);
    expect(bomCsv(layout)).toContain('RC0805JR-070RL,JP1,0805,');
    expect(solderLines(listedChips(layout))).toEqual([
      'Solder JP1: 0 ohm link over a trace, 0805, Yageo RC0805JR-070RL.',
    ]);
    expect(allCausesOf(layout).map(({ key }) => key)).not.toContain('chip');
  });
});

describe('the model of a crossing', () => {
  it('lifts only a chip that has copper under it', () => {
    expect(solidOf(chipDesign().layout).films.filter((film) => 'liftMm' in film)).toEqual([]);
    expect(solidOf(crossingDesign(link).layout).films[0].liftMm).toBeGreaterThan(0);
  });

  const coil = (process) => withUnderpass(process, chipBody(process, CROSSED.coil));

  it.each([link, coil])('has a level of its own in Sonnet, with a via down to each land', (body) => {
    const design = crossingDesign(body, MASKED);
    const { foils, films } = solidOf(design.layout);
    const project = filesOf(design)['em/sonnet/board.son'];
    const { sheets, wires } = readSonnet(project.replace(/^(MET .*) SUP (\S+) 0 0 0$/gm, '$1 NOR $2'));
    const [{ zMm, thicknessMm }] = foils;
    const isAt = (point, z) =>
      sheets.some(({ points }) => Math.abs(points[0][2] - z) < 1e-6 && inRing(pointNm(point), points.map(pointNm)));
    const upMm = zMm + thicknessMm + films[0].liftMm;
    const risers = wires.filter(({ z }) => z[0] > 0);
    expect(risers).toHaveLength(2);
    for (const { corners: own, z } of risers) {
      expect(z.map(toNm)).toEqual([zMm, upMm].map(toNm));
      expect(own.every((corner) => isAt(corner, zMm) && isAt(corner, upMm))).toBe(true);
    }
    const { x0, x1, y0, y1 } = films[0].box;
    const along = (share) => [(x0 + share * (x1 - x0)) / 1e6, (y0 + y1) / 2e6];
    const both = [0.15, 0.5, 0.85].map((share) => [isAt(along(share), zMm), isAt(along(share), upMm)]);
    expect(both).toEqual([
      [false, true],
      [true, true],
      [false, true],
    ]);
  });

  it.each([link, coil])('lies on two risers in CST', (body) => {
    const macro = filesOf(crossingDesign(body))['em/cst/board.bas'].replaceAll('""', '');
    const bricks = [...macro.matchAll(/Component chips.*?Zrange ([\d.]+), ([\d.]+)/gs)].map(([, ...z]) =>
      z.map(Number),
    );
    const element = /With LumpedFaceElement.*?P1 True, \S+ \S+ ([\d.]+)/s.exec(macro);
    const [foot, top] = bricks[0];
    expect(top - foot).toBeGreaterThan(0.04);
    expect(bricks).toEqual([[foot, top], [foot, top], ...(body === link ? [[top, top]] : [])]);
    expect(element && Number(element[1])).toBe(body === link ? null : top);
  });
});

describe("a track under a chip on another's board", () => {
  const opened = (board, ports = crossingPcb.ports) => openPcb(crossingPcb(board), ports);
  const TWO_PORTS = 'ports: [[-6 mm, 0 mm], [6 mm, 0 mm]]';
  const feeds = [-1, 1].map((side) => ({
    points: [
      [side, 0],
      [6 * side, 0],
    ],
    width: 0.8,
  }));
  const isWhole = ({ foils, films }) =>
    films[0].liftMm > 0 && foils.at(-1).rings.some((ring) => inRing({ x: 0, y: 0 }, ring));

  it('is kept whole, and apart from the chip', () => {
    const { solid, notes } = opened();
    expect(isWhole(solid)).toBe(true);
    expect(islands([...solid.foils[0].rings])).toHaveLength(3);
    expect(notes.join()).toMatch(/A strip runs under R1/);
  });

  it("is kept if it is a land's own, or a pour", () => {
    const loop = {
      points: [
        [-3, 0],
        [-3, 2],
        [0, 2],
        [0, -3],
      ],
      width: 0.25,
    };
    expect(isWhole(opened({ tracks: [...feeds, loop] }, TWO_PORTS).solid)).toBe(true);
    const zones = [
      { layer: 'B.Cu', outline: corners(-8, -8, 8, 8) },
      {
        layer: 'F.Cu',
        outline: corners(-8, -8, 8, 8),
        holes: [corners(-7.5, -0.9, -0.2, 0.9), corners(0.2, -0.9, 7.5, 0.9)],
      },
    ];
    const vias = [-4, 0, 4].flatMap((x) => [-2, 2].map((y) => ({ at: [x, y] })));
    expect(isWhole(opened({ tracks: feeds, zones, vias }, TWO_PORTS).solid)).toBe(true);
  });

  it('is an error under a slanted chip', () => {
    expect(() => opened({ turnDeg: 20 })).toThrow(/other copper runs under R1 .* at a slant/);
  });

  it('is an error where the lands are on different layers', () => {
    const zones = [{ layer: 'B.Cu', outline: corners(-8, -8, 8, 8), holes: [corners(0.2, -1, 2, 1)] }];
    expect(() => opened({ padLayer: 'B.Cu', zones })).toThrow(/R1 .* has one land on top and the other on \w+/);
  });
});

it('gives the chips a sheet of the drawing where the legend cannot name them all', () => {
  const { layout } = crossingDesign(link);
  const names = (own) => chipSheets(own).flatMap(({ marks }) => marks.flatMap(({ text }) => text ?? []));
  expect(names(layout)).toEqual([]);
  expect(names({ ...layout, labels: [] })).toEqual(['JP1']);
});
