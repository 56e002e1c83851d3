import { describe, expect, it } from 'vitest';
import { ladderOf } from '../../src/circuit/ladder.js';
import { seriesOf } from '../../src/devices/lumped/shopping.js';
import { ladderBlock, ladderKit } from '../../src/devices/netlist/arrange.js';
import { assemblyOf } from '../../src/devices/netlist/blocks.js';
import { PARTS } from '../../src/devices/netlist/choose.js';
import { inLine } from '../../src/devices/netlist/ladders.js';
import { PartsPrinter } from '../../src/devices/netlist/parts-printer.js';
import { sizingProcess } from '../../src/devices/sizing-process.js';
import { bounds, toNm } from '../../src/layout/geometry.js';
import { Sketch } from '../../src/layout/sketch.js';
import { Sizer } from '../../src/parts/sizer.js';
import { STEPS } from '../../src/placement/skeleton.js';
import { specOf } from '../support/ladders.js';

const spec = specOf(['L1 in out 3n', 'C1 out 0 1p'], { stackup: 'rt5880-three-layer' });
const process = sizingProcess(spec, 2.2e9);
const ends = { lineWidthMm: 3, padWidthsMm: [undefined, undefined], warnings: [] };
const component = (name, nodes, value, more = {}) => ({
  name,
  element: name,
  kind: name[0],
  nodes: nodes.split(' '),
  value,
  ...more,
});

function kitOf(arrangement, kinds) {
  const places = Object.fromEntries(arrangement.seats.map((seat) => [seat.component.element, { file: 'a', line: 1 }]));
  const printer = new PartsPrinter(process, arrangement, places, kinds);
  const sizer = new Sizer();
  printer.size(sizer);
  return printer.kit(sizer.current);
}

function drawn(body) {
  const sketch = new Sketch();
  body.draw(sketch);
  return sketch.drawn;
}

const COMPONENTS = [
  component('L1', 'a b', 3e-9),
  component('C1', 'a b', 0.6e-12),
  component('R1', 'a b', 50),
  component('C2', 'a b', 100e-12, { bypass: { ohms: 0.1, pad: 'VCC' } }),
  component('T1', 'a b', 60e-12, { impedanceOhm: 70 }),
  component('T2', 'a b', 60e-12, { impedanceOhm: 70, open: true }),
];
const pair = (nodes, evenOhm = 60, oddOhm = 42) => component('P1', nodes, 104e-12, { evenOhm, oddOhm });
/** With every end joined, open or on the ground. */
const PAIR_SITES = ['a b c d', 'a x y d', 'a 0 0 d', 'a b 0 x', 'a 0 c 0', 'x b c d'].map((nodes) => ({
  component: pair(nodes),
  position: 'through',
  openNodes: ['x', 'y'],
  process,
  lineWidthMm: 3,
}));
const SITES = COMPONENTS.flatMap((own) =>
  (own.open || own.bypass ? ['tail', 'shunt'] : ['through', 'tail', 'shunt']).flatMap((position) => {
    const site = { component: own, position, process, lineWidthMm: 3 };
    const isBuyable = /^[LC]1/.test(own.name);
    return isBuyable ? [site, { ...site, series: seriesOf(spec, own, { hz: 2e9, topHz: 2.2e9 }) }] : [site];
  }),
).concat(PAIR_SITES);

describe.each(PARTS.map((part) => [part.name, part]))('the part %s', (name, part) => {
  const cases = SITES.filter((site) => part.prints(site) && (!site.series || name === 'chip')).map((site) => {
    const { element } = site.component;
    const arrangement = { seats: [site], twins: new Map(), lineWidthMm: 3, start() {}, absorbed: () => new Map() };
    const bought = site.series && new Map([[element, site.series]]);
    const kit = kitOf(arrangement, { asked: { [element]: name }, bought });
    return { site, kit, element, body: kit.body(element) };
  });

  it('has a port for each end that is joined, on the edge of its room and as wide as its copper there', () => {
    expect(cases.length).toBeGreaterThan(0);
    for (const { site, body } of cases) {
      const joined = site.component.nodes.flatMap((node, k) => (/[a-d]/.test(node) ? 'abcd'[k] : []));
      expect(Object.keys(body.ports)).toEqual(site.position === 'through' ? joined : ['a']);
      expect(new Set(Object.values(body.ports).map(({ heading }) => heading)).size).toBe(
        Object.keys(body.ports).length,
      );
      if (part.stands?.(site) === 'within') continue;
      const top = drawn(body).shapes.filter(({ layer }) => layer === process.top.name);
      for (const { at, heading, widthMm } of Object.values(body.ports)) {
        const axis = heading % 2;
        const [along, across] = axis ? ['y', 'x'] : ['x', 'y'];
        expect(at[axis]).toBeCloseTo([body.xMm, body.yMm][axis][STEPS[heading][axis] > 0 ? 1 : 0], 9);
        const edge = top.flatMap(({ ring }) => ring).filter((point) => point[along] === toNm(at[axis]));
        // A pair's other strip may end on the same edge.
        const places = edge.map((point) => point[across] / 1e6 - at[1 - axis]);
        const own = name === 'coupled' ? places.filter((mm) => Math.abs(mm) < widthMm / 2 + 0.05) : places;
        expect(Math.min(...own)).toBeCloseTo(-widthMm / 2, 5);
        expect(Math.max(...own)).toBeCloseTo(widthMm / 2, 5);
      }
    }
  });

  it('keeps its copper within its room', () => {
    for (const { body } of cases.filter(({ site }) => part.stands?.(site) !== 'within')) {
      const { x0, x1, y0, y1 } = bounds(drawn(body).shapes.flatMap(({ ring }) => ring));
      const [left, right, bottom, top] = [...body.xMm, ...body.yMm].map(toNm);
      expect(Math.min(x0 - left, right - x1, y0 - bottom, top - y1)).toBeGreaterThanOrEqual(-1);
    }
  });

  if (part.strip)
    it('is the same copper as its strip and tip', () => {
      for (const { kit, element, body } of cases) {
        const { widthMm, lengthMm, tip } = kit.strip(element);
        const sketch = new Sketch();
        sketch.rect(process.top.name, element, [0, lengthMm], [-widthMm / 2, widthMm / 2]);
        tip?.draw(sketch.at(lengthMm, 0));
        const copper = ({ shapes, holes, probes }) => [shapes.map(({ ring }) => bounds(ring)), holes, probes];
        expect(copper(sketch.drawn)).toEqual(copper(drawn(body)));
        expect(lengthMm).toBe(kit.dimensions[`${element}_length`]);
      }
    });
});

it("closes the loops of a ladder's lanes and bridge", () => {
  const { sections } = ladderOf(
    [
      component('L1', 'in a', 3e-9),
      component('C1', 'in a', 0.6e-12),
      component('R1', 'in a', 300),
      component('L2', 'a m', 2e-9),
      component('L3', 'm out', 4e-9),
      component('C2', 'a out', 0.4e-12),
      component('L4', 'm t', 2e-9),
      component('C3', 'm t', 0.3e-12),
      component('C4', 't 0', 1e-12),
    ],
    'in',
    'out',
  );
  const kit = kitOf(inLine(sections, process, ends), { asked: {} });
  const { closures } = assemblyOf(ladderBlock(ladderKit(kit), sections));
  // Four loops, along x and y.
  expect(closures).toHaveLength(8);
  for (const { constant } of closures) expect(constant).toBeCloseTo(0, 9);
});
