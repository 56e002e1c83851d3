// The search on graphs of plain boxes and strips, judged by the copper alone.
import { expect, it } from 'vitest';
import { inLineBody } from '../../src/layout/body.js';
import { bounds, inIsland, islands, offset } from '../../src/layout/geometry.js';
import { Sketch } from '../../src/layout/sketch.js';
import { range } from '../../src/math/arrays.js';
import { oneOf, seeded, shuffled } from '../../src/math/random.js';
import { Placed } from '../../src/placement/placed.js';
import { searchPlacement } from '../../src/placement/search/search.js';

const lands = (element) => (sketch) => {
  for (const x of [0, 2]) sketch.rect('top', element, [x, x + 1], [-0.5, 0.5]);
};
const chip = (element, isStub) => inLineBody({ lengthMm: 3, widthMm: 1.4, rootMm: 1, isStub, draw: lands(element) });
const crossed = (element) => ({
  ...chip(element),
  ports: {
    ...chip(element).ports,
    c: { at: [1.5, -0.7], heading: 3, widthMm: 0.3 },
    d: { at: [1.5, 0.7], heading: 1, widthMm: 0.3 },
  },
  draw(sketch) {
    lands(element)(sketch);
    sketch.rect('top', 'joint', [1.35, 1.65], [-0.7, 0.7]);
  },
});

function member(kind, element, [a, b]) {
  const common = { element, nodes: b ? { a, b } : { a }, likeness: kind, apartMm: 0.5, isFlush: false };
  if (kind === 'line') {
    const strip = { widthMm: 0.8, lengthMm: 14, mitreMm: 0.8, cornerMm: 0.4, isLine: true, isExact: false };
    return { ...common, body: chip(element, !b), strip };
  }
  if (kind === 'patch' && !b) {
    const draw = (sketch) => sketch.rect('top', element, [0, 4], [-2, 2]);
    return { ...common, body: inLineBody({ lengthMm: 4, widthMm: 4, isStub: true, draw }), isFlush: true };
  }
  return { ...common, body: chip(element, !b), underpass: kind === 'large' && b ? crossed(element) : undefined };
}

/** An odd seed's graph is its own image, with nodes, parts and ports on the axis and across it. */
function stockOf(seed) {
  const random = seeded(seed);
  const whole = (count) => oneOf(range(count), random);
  const isMirrored = seed % 2 === 1;
  const half = range(isMirrored ? 2 + whole(2) : 4 + whole(3)).map((k) => `a${k}`);
  const central = isMirrored ? range(whole(3)).map((k) => `m${k}`) : [];
  const image = (node) => (isMirrored ? node?.replace(/^[ab]/, (side) => (side === 'a' ? 'b' : 'a')) : node);
  const nodes = [...half, ...central];
  const pairs = [
    ...nodes.slice(1).map((node, k) => [nodes[whole(k + 1)], node]),
    ...range(isMirrored ? whole(3) : 4 + whole(10)).map(() => shuffled(nodes, random).slice(0, 2)),
    ...nodes.flatMap((node) => range(whole(3)).map(() => [node])),
    ...(isMirrored && (central.length === 0 || whole(2)) ? [[half[0], image(half[0])]] : []),
  ];
  const members = pairs.flatMap((pair, k) => {
    const kind = oneOf(['line', 'patch', 'large'], random);
    const isOwnImage = `${pair.map(image).sort()}` === `${pair.toSorted()}`;
    return [member(kind, `X${k}`, pair), ...(isOwnImage ? [] : [member(kind, `Y${k}`, pair.map(image))])];
  });
  const some = shuffled(half, random).slice(0, isMirrored ? 1 + whole(2) : 2 + whole(3));
  const ports = [...new Set([...some, ...some.map(image), ...central.slice(0, whole(3))])].slice(0, 4);
  const arms = (node) => members.filter((own) => Object.values(own.nodes).includes(node)).length;
  const ends = [...nodes, ...nodes.map(image)].filter((node) => arms(node) < 2 && !ports.includes(node));
  return {
    members: [...members, ...[...new Set(ends)].map((node) => member('patch', `Z${node}`, [node]))],
    ports: shuffled(ports, random).map((node) => ({ node, widthMm: 1.6, mitreMm: 1.6, isPad: false, likeness: '' })),
    layer: 'top',
    jointMm: 0.9,
    jointApartMm: 0.5,
    feedApartMm: 1.5,
    spacingMm: 0.15,
    link: crossed,
  };
}

const ROOM = { lengthMm: 80, widthMm: 80, portInsetMm: 1 };
const WISHES = { waveMm: 300, pitchMm: 12, inPhase: [], rooms: [ROOM], isLimited: false };

it('joins every seeded graph as it is, with its gaps, and most mirrored ones symmetrically', () => {
  const seen = { mirrored: 0, links: 0, underpasses: 0, folds: 0 };
  for (const seed of range(40)) {
    const stock = stockOf(seed);
    const { placement, twins, fit } = searchPlacement(stock, WISHES, 0.04);
    const pathOf = (element) => placement.abutments.find(({ path }) => path?.element === element).path;
    const alongMm = ({ legs, bends }) => legs.reduce((mm, leg) => mm + fit.legMm(leg), 0.8 * bends.length);
    const givenMm = (name) => (name.startsWith('leg') ? fit.legMm(name) : alongMm(pathOf(name)));
    const placed = new Placed(placement, stock, (element) => twins.get(element) ?? element, givenMm);
    const components = stock.members.map(({ element, nodes }) => ({ element, nodes: Object.values(nodes) }));
    const core = placed.core({ components, ports: stock.ports });
    const sketch = new Sketch();
    core.draw(sketch);
    const { shapes, probes } = sketch.drawn;

    // Copper that is nearer than the rules allow grows together.
    const pieces = islands(
      offset(
        shapes.map(({ ring }) => ring),
        70_000,
      ),
    );
    const pieceOf = ({ at }) => pieces.findIndex((piece) => inIsland(at, piece));
    const lines = core.netlist.components.filter(
      (own) => stock.members.find((each) => each.element === own.element)?.strip,
    );
    const netOf = (node) => {
      const net = new Set([node]);
      for (const own of net)
        for (const { nodes } of lines) if (nodes.includes(own)) for (const other of nodes) net.add(other);
      return [...net].sort()[0];
    };
    const nets = probes.map(({ node }) => netOf(node));
    const found = probes.map(pieceOf);
    expect(
      found.map((own) => found.indexOf(own)),
      `seed ${seed}`,
    ).toEqual(nets.map((own) => nets.indexOf(own)));
    expect(Math.min(...Object.values(placed.slacks())), `seed ${seed}`).toBeGreaterThan(-1e-4);
    const { x0, x1 } = bounds(shapes.flatMap(({ ring }) => ring));
    expect(x1 - x0).toBeCloseTo(1e6 * core.lengthMm, -1);

    const places = placement.abutments.flatMap(({ from, to }) => [from, to]);
    seen.mirrored += Number(seed % 2 === 1 && twins.size > 0);
    seen.links += Number(places.some(({ piece }) => piece === 'JP1'));
    seen.underpasses += Number(places.some(({ piece, port }) => /^[XY]/.test(piece) && port === 'c'));
    seen.folds += Number(placement.abutments.some(({ path }) => path?.element && path.bends.length > 1));
  }
  expect(seen.mirrored).toBeGreaterThanOrEqual(17);
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(1);
});
