import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { crossings, gerbvHoles, klayout, steps } from '../support/readers.js';
import { written } from '../support/written-board.js';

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
