// A shape and its DC blocks as a placement, and that as a board's core.
import type { Body } from '../../layout/body.js';
import type { Core, Terminal } from '../../layout/core.js';
import { assembled } from '../../placement/assembly.js';
import type { Abutment, Place } from '../../placement/placement.js';
import { Rendering } from '../../placement/render.js';
import type { Bench } from './bench.js';
import type { Strips } from './index.js';
import { netlistOf } from './shape.js';

const STRIPS = 'strips';

export function coreOf(bench: Bench, { shape, dimensions }: Strips): Core {
  const bodies = new Map<string, Body>([[STRIPS, shape.body(bench, dimensions)]]);
  const abutments: Abutment[] = [];
  const ends = ['a', 'b'].map((port, k): Place => {
    const block = shape.blocks?.[k];
    if (!block) return { piece: STRIPS, port };
    const piece = `block${k + 1}`;
    bodies.set(piece, block.body(bench, dimensions));
    abutments.push({ from: { piece: STRIPS, port }, to: { piece, port: 'a' }, mirrored: k === 0 });
    return { piece, port: 'b' };
  });
  const pieces = { body: (piece: string): Body => bodies.get(piece) as Body };
  const rendering = new Rendering(assembled({ first: STRIPS, abutments }, pieces));
  const [left, right] = ends.map((place) => rendering.at(place));
  return {
    lengthMm: right[0] - left[0],
    terminals: [left, right].map(([, yMm], k): Terminal => ({ side: k ? 1 : -1, yMm, align: 0 })),
    netlist: netlistOf(shape.nets, bench.portOhm),
    shorten: 'Use higher frequencies or a lower order.',
    draw: (sketch) => rendering.draw(sketch.at(-(left[0] + right[0]) / 2, 0), bench.process.top.name),
  };
}
