import { assemble } from '../../src/design/board.js';
import { designOf, processFor } from '../../src/design/design.js';
import { inLineBody } from '../../src/layout/body.js';
import { drawChip, landsOf, spanMm } from '../../src/parts/chips/lands.js';
import { chipSpec, TWO_LAYERS } from './chip-boards.js';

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
