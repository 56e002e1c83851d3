import { assemble } from '../../src/design/board.js';
import { designOf, processFor } from '../../src/design/design.js';
import { inLineBody } from '../../src/layout/body.js';
import { bounds, pointNm, toNm } from '../../src/layout/geometry.js';
import { simplePieces } from '../../src/layout/simple-pieces.js';
import { around, Sketch } from '../../src/layout/sketch.js';
import { catalogue, LINKS, nearestPart, resistor } from '../../src/parts/chips/catalogue.js';
import { drawChip, landsOf, spanMm } from '../../src/parts/chips/lands.js';
import { makeSolid } from '../../src/process/solid.js';
import { chipSpec, TWO_LAYERS } from './chip-boards.js';
import { corners, kicadBoard } from './kicad-board.js';

export const chipBody = (process, part, element = 'X1') =>
  inLineBody({
    lengthMm: spanMm(landsOf(part)),
    widthMm: landsOf(part).widthMm,
    draw: (sketch) => drawChip(sketch, process, element, part),
  });

/** A whole board: ports 1 and 2 are joined by the chip, and 3 and 4 by the trace under it. */
export function crossingDesign(bodyFor, more = TWO_LAYERS) {
  const spec = chipSpec(more);
  const process = processFor(spec);
  const body = bodyFor(process);
  const { a, b, c, d } = body.ports;
  const [endMm, asideMm, top] = [6, 4, process.top.name];
  const components = [];
  const core = {
    lengthMm: 2 * endMm,
    terminals: [
      { side: -1, yMm: 0, align: 0 },
      { side: 1, yMm: 0, align: 0 },
      { side: -1, yMm: -asideMm, align: 0 },
      { side: 1, yMm: asideMm, align: 0 },
    ],
    draw(whole) {
      const sketch = whole.at(-c.at[0], 0);
      body.draw(sketch);
      const [{ element, part }] = sketch.drawn.chips;
      components.push({ kind: part.kind, value: part.value, element, nodes: ['a', 'b'] });
      for (const [node, port, side, y] of [
        ['a', a, -1, 0],
        ['b', b, 1, 0],
        ['c', c, -1, -asideMm],
        ['c', d, 1, asideMm],
      ]) {
        const end = [c.at[0] + side * endMm, y];
        sketch.trace(top, 'joint', [port.at, ...(y ? [[port.at[0], y]] : []), end], 0.8);
        sketch.probe(node, top, end);
      }
    },
  };
  const ports = ['a', 'b', 'c', 'c'].map((node) => ({ node, impedanceOhm: 50 }));
  return { ...designOf(spec), layout: assemble(spec, core, { components, ports }, 1e9) };
}

/**
 * A crossing alone, with its copper drawn out to ports 3 mm from its middle: 1 and 2 at the chip, 3 and 4 at the trace.
 * `paths` may leave either out, and `asideMm` moves the trace.
 */
export function crossingSolid(
  part,
  { paths = ['over', 'under'], stack = TWO_LAYERS, widthMm = 0.25, asideMm = 0 } = {},
) {
  const spec = chipSpec(stack);
  const [process, sketch, lands] = [processFor(spec), new Sketch(), landsOf(part)];
  const layer = process.top.name;
  const ports = [];
  const addPorts = (axis, span) => {
    const [from, to] = span.map(toNm);
    for (const outward of [-1, 1])
      ports.push({ number: ports.length + 1, axis, at: toNm(3 * outward), outward, from, to, layer, impedanceOhm: 50 });
  };
  if (paths.includes('over')) {
    drawChip(sketch.at(-spanMm(lands) / 2, 0), process, 'X1', part);
    for (const side of [-1, 1]) sketch.at(0, 0, side).rect(layer, 'joint', [1, 3], around(0, lands.widthMm));
    addPorts(0, around(0, lands.widthMm));
  }
  if (paths.includes('under')) {
    sketch.rect(layer, 'joint', around(asideMm, widthMm), [-3, 3]);
    for (const side of [-1, 1]) sketch.at(0, 0, 1, side).rect(layer, 'joint', around(0, 1), [2, 3]);
    addPorts(1, around(0, 1));
  }
  return makeSolid({
    stackup: spec.stackup,
    process: spec.process,
    outline: bounds([pointNm([-6, -6]), pointNm([6, 6])]),
    copper: { [layer]: simplePieces(sketch.drawn.shapes.map(({ ring }) => ring)) },
    holes: [],
    chips: sketch.drawn.chips.map((chip) => ({ ...chip, isCrossed: paths.length > 1 })),
    ports,
  });
}

/** Of a short path between 50 Ω ports `first` and the next: its series nH, and the fF from it to all else. */
export function straysOf(s, hz, first = 0) {
  const [back, on] = [s[first][first].im, s[first + 1][first].im];
  const omega = 2 * Math.PI * hz;
  return { nH: (1e9 * 50 * (back - on)) / omega, fF: (-1e15 * (back + on)) / 50 / omega };
}

/** The capacitance between the two paths, which gives each far port jωC·Z₀/2. */
export const couplingFf = (s, hz) =>
  (1e15 * (s[2][0].im + s[3][0].im + s[2][1].im + s[3][1].im)) / 4 / (25 * 2 * Math.PI * hz);

export const CROSSED = {
  link: LINKS[0],
  resistor: resistor(50),
  capacitor: nearestPart(catalogue('C')[0], 100e-12),
  coil: nearestPart(
    catalogue('L').find(({ name }) => name === '0603HP'),
    3.3e-9,
  ),
};

/** Another's board: a link along x, and a track under it along y. Its lists can be replaced. */
export const crossingPcb = ({ shape = 'roundrect', turnDeg = 0, layer = 'F.Cu', padLayer = layer, ...rest } = {}) => {
  const land = (side) => [Math.cos, Math.sin].map((part) => side * part((Math.PI * turnDeg) / 180));
  return kicadBoard({
    stackup: { dielectrics: [{ thickness: 0.5, er: 3.66, tanD: 0.004 }] },
    outline: corners(-8, -8, 8, 8),
    footprints: [
      {
        reference: 'R1',
        value: '0R',
        name: 'R_0805_2012Metric',
        at: [0, 0],
        turnDeg,
        layer,
        pads: [-1, 1].map((x, k) => ({
          number: String(k + 1),
          at: [x, 0],
          size: [1.1, 1.1],
          shape,
          layer: k ? padLayer : layer,
        })),
      },
    ],
    tracks: [
      ...[-1, 1].map((side) => ({
        points: [land(side), [2 * side, land(side)[1]], [3 * side, 0], [6 * side, 0]],
        width: 0.8,
      })),
      {
        points: [
          [0, -6],
          [0, 6],
        ],
        width: 0.25,
      },
    ],
    zones: [{ layer: 'B.Cu', outline: corners(-8, -8, 8, 8) }],
    ...rest,
  });
};
crossingPcb.ports = 'ports: [[-6 mm, 0 mm], [6 mm, 0 mm], [0 mm, -6 mm], [0 mm, 6 mm]]\n';
