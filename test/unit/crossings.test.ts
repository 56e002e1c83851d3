import { describe, expect, it } from 'vitest';
import { processFor } from '../../src/design/design.js';
import { bomCsv } from '../../src/export/assembly.js';
import { listedChips, solderLines } from '../../src/export/parts-list.js';
import { bounds, boxRing, grow, intersect, subtract, toNm } from '../../src/layout/geometry.js';
import { maskOpenings } from '../../src/layout/mask.js';
import { Sketch } from '../../src/layout/sketch.js';
import { catalogue, resistor } from '../../src/parts/chips/catalogue.js';
import { linkBody, withUnderpass } from '../../src/parts/chips/crossing.js';
import { allCausesOf } from '../../src/process/causes.js';
import { chipSpec, MASKED, TWO_LAYERS } from '../support/chip-boards.js';
import { chipBody, crossingDesign } from '../support/crossings.js';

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
