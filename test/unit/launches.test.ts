import { describe, expect, it } from 'vitest';
import { checkLayout } from '../../src/build/review.js';
import { designOf } from '../../src/design/design.js';
import { parseSpec } from '../../src/index.js';
import { inRing, pointNm, toMm } from '../../src/layout/geometry.js';
import { maskOpenings } from '../../src/layout/mask.js';
import { JACKS } from '../../src/parts/jacks.js';
import { serviceNames } from '../../src/process/services.js';
import { solidOf } from '../../src/process/solid.js';
import { buildText } from '../support/helpers.js';

const FILES = { 'a.cir': 'low-pass\nL1 in a 2n\nC1 a 0 1p\nL2 a out 2n\n.end\n' };
const source = (made, board, targets = '') =>
  `device: netlist\nnetlist: a.cir\nports: [in, out]\nground: 0\n${made}\nboard: { ${board} }
targets: { band: [1 GHz, 6 GHz]${targets} }`;
const specOf = (...parts) => parseSpec(source(...parts), { read: (path) => FILES[path] });
const layoutOf = (...parts) => designOf(specOf(...parts)).layout;
const covers = (rings, x, y) => rings.some((ring) => inRing(pointNm([x, y]), ring));
const axisMm = ({ ports: [{ from, to }] }) => toMm(from.y + to.y) / 2;
const widthMm = ({ from, to }) => toMm(Math.abs(to.y - from.y));

describe('a jack', () => {
  it.each([
    ['132289', 'amphenol-132289'],
    ['Molex 73251-1153', 'molex-73251-1153'],
    ['0732511153', 'molex-73251-1153'],
    ['Johnson 142-0701-801', 'cinch-142-0701-801'],
    ['SMA', 'sma'],
  ])('is known as %s', (written, name) => {
    expect(specOf('', `connectors: ${written}`).board.connectors).toBe(name);
  });

  it('is not guessed from a near part number', () => {
    expect(() => specOf('', 'connectors: molex-73251-1150')).toThrow(/did you mean "molex-73251-1153"/);
  });

  it('is named in the manifest, with a warning where it is loose', async () => {
    const { manifest } = await buildText(
      source('service: jlcpcb-2-layer-ro4350b', 'connectors: 132289'),
      ['fab'],
      FILES,
    );
    expect(manifest.ports.map((port) => port.connector)).toEqual(['amphenol-132289', 'amphenol-132289']);
    expect(manifest.warnings.join()).toMatch(/0\.83 mm thick.*loose by 0\.9 mm/);
  });

  it('is refused on a board that is too thin or too thick, unlike sma', () => {
    const thin = 'service: { name: jlcpcb-2-layer-ro4350b, thickness: 0.51 mm }';
    expect(() => layoutOf(thin, 'connectors: 132289')).toThrow(/leaves 1\.15 mm.*board\.connectors to sma/);
    const thick = `stackup:
  - { type: copper, name: top, thickness: 35 um }
  - { type: dielectric, name: base, thickness: 1.65 mm, er: 4.4 }
  - { type: copper, name: ground, thickness: 35 um }`;
    // It is the plating that takes this board over the slot.
    expect(() => layoutOf(thick, 'connectors: 132289')).toThrow(/will not go on/);
    expect([thin, thick].map((made) => layoutOf(made, 'connectors: sma').warnings)).toEqual([[], []]);
  });

  it('keeps a land for its pin on a narrow line, and warns of what that reflects', () => {
    const on = (connectors) =>
      layoutOf('service: jlcpcb-2-layer-ro4350b', `connectors: ${connectors}`, ', impedance: 90 ohm');
    expect(widthMm(on('132289').ports[0])).toBe(1);
    expect(on('132289').warnings.join()).toMatch(/land of port 1 is 1 mm wide.*reflects about -1\d dB/);
    expect(on('sma').warnings.join()).toMatch(/less than a jack's pin/);
  });
});

const BOARDS = serviceNames().flatMap((name) =>
  (name.includes('4-layer') ? ['bottom', 'inner2', 'inner1'] : ['bottom']).map((ground) => [name, ground]),
);

it.each(BOARDS)('on %s over %s, every connector passes the rules and has bare pads', (service, ground) => {
  for (const connectors of ['none', 'sma', ...Object.keys(JACKS)]) {
    const design = designOf(specOf(`service: ${service}`, `connectors: ${connectors}, ground: ${ground}`));
    expect(checkLayout(design), connectors).toEqual([]);
    if (!JACKS[connectors]) continue;
    const { layout } = design;
    const { groundCentreMm, groundWidthMm, lengthMm } = JACKS[connectors].pads;
    expect(widthMm(layout.ports[0])).toBeGreaterThanOrEqual(1);
    const corners = [0.4, lengthMm - 0.01].flatMap((x) =>
      [-1, 1].flatMap((side) => [-0.49, 0.49].map((share) => [x, side * (groundCentreMm + share * groundWidthMm)])),
    );
    for (const face of ['top', 'bottom']) {
      const open = maskOpenings(layout, layout.parts[0], face === 'top');
      for (const [x, y] of corners)
        expect([layout.copper[face], open].map((rings) => covers(rings, x, axisMm(layout) + y))).toEqual([true, true]);
    }
  }
});

describe('an inner ground', () => {
  const on = (board) => layoutOf('service: oshpark-4-layer', board);

  it('is cut away under the land, and nowhere else', () => {
    const layout = on('ground: inner1');
    const at = (x) => ['inner1', 'inner2', 'bottom'].map((name) => covers(layout.copper[name], x, axisMm(layout)));
    expect([at(3), at(6)]).toEqual([
      [false, true, true],
      [true, true, true],
    ]);
    const deeper = on('ground: inner2');
    expect(covers(deeper.copper.inner2, 3, axisMm(deeper))).toBe(true);
  });

  it('is whole in the model, under a plain line, and the build says so', () => {
    const layout = on('ground: inner1');
    const { ground, foils, ports } = solidOf(layout);
    const { widthMm: lineMm } = layout.ports[0].feed;
    expect(covers(ground.rings, 3, axisMm(layout))).toBe(true);
    for (const port of ports) expect(toMm(port.to - port.from)).toBe(lineMm);
    const beside = axisMm(layout) + lineMm / 2 + 0.1;
    expect([layout.copper.top, foils[0].rings].map((rings) => covers(rings, 3, beside))).toEqual([true, false]);
    expect(layout.standIn.warning).toMatch(/inner1 is cut away.*plain feed line/);
  });

  it('keeps its vias where the drill is off its place', () => {
    const [exact, off] = ['0 um', '50 um'].map(
      (error) =>
        solidOf(layoutOf(`service: jlcpcb-4-layer\nprocess: { errors: { drillX: ${error} } }`, 'ground: inner1')).wires,
    );
    expect(exact.length).toBeGreaterThan(0);
    expect(off.map(({ at }) => at)).toEqual(exact.map(({ at }) => ({ x: at.x + 50_000, y: at.y })));
  });

  it('is stitched to the planes below it even with no connectors', () => {
    const layout = on('ground: inner2, connectors: none');
    expect(layout.holes.filter(({ kind, to }) => kind === 'via' && to === 'bottom').length).toBeGreaterThan(8);
    expect(solidOf(layout).wires).toEqual([]);
    expect(layout.standIn.warning).toMatch(/leave out the copper below inner2/);
    expect(on('connectors: none').holes.filter(({ kind }) => kind === 'via')).toEqual([]);
  });
});
