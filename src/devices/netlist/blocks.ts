// Stretches of a ladder as pieces of a placement. A block knows its size before it is placed, since its neighbours' joints follow from that.
import { type Body, EAST, type InLine } from '../../layout/body.js';
import type { Sketch } from '../../layout/sketch.js';
import { sum } from '../../math/arrays.js';
import type { Process } from '../../parts/process.js';
import { type Assembly, assembled } from '../../placement/assembly.js';
import type { Abutment, Place } from '../../placement/placement.js';
import { Rendering } from '../../placement/render.js';

const START: Body = {
  ports: { a: { at: [0, 0], heading: EAST, widthMm: 0 } },
  xMm: [0, 0],
  yMm: [0, 0],
  draw: () => {},
};

/** A placement as it grows, with its pieces. */
export class Tree {
  readonly root: Place = { piece: 'start', port: 'a' };
  private readonly bodies = new Map([[this.root.piece, START]]);
  private readonly abutments: Abutment[] = [];

  /** Sets a new piece against `from`, and returns its name. */
  add(from: Place, name: string, body: Body, mirrored: boolean, port = 'a'): string {
    const piece = `${name}/${this.bodies.size}`;
    this.bodies.set(piece, body);
    this.abutments.push({ from, to: { piece, port }, mirrored });
    return piece;
  }

  /** Says that two ports of placed pieces meet. */
  close(from: Place, to: Place): void {
    this.abutments.push({ from, to });
  }

  assembled(): Assembly {
    const placement = { first: this.root.piece, abutments: this.abutments };
    return assembled(placement, { body: (piece) => this.bodies.get(piece) as Body });
  }
}

/** Pieces that run from one port along +x, centred on y = 0. */
export interface Block extends Pick<InLine, 'lengthMm' | 'widthMm' | 'rootMm'> {
  /** Sets it against `from`, and returns its far end, which is no port if it ends open or on the ground. */
  place(tree: Tree, from: Place, mirrored: boolean): Place;
}

export const onePiece = (name: string, body: Body): Block => ({
  lengthMm: body.xMm[1],
  widthMm: 2 * body.yMm[1],
  place: (tree, from, mirrored) => ({ piece: tree.add(from, name, body, mirrored), port: 'b' }),
});

export const inRow = (blocks: readonly Block[]): Block => ({
  lengthMm: sum(blocks.map((block) => block.lengthMm)),
  widthMm: Math.max(...blocks.map((block) => block.widthMm)),
  rootMm: blocks[0]?.rootMm,
  place: (tree, from, mirrored) => blocks.reduce((end, block) => block.place(tree, end, mirrored), from),
});

/** It starts at the origin. */
export function assemblyOf(block: Block): Assembly {
  const tree = new Tree();
  block.place(tree, tree.root, false);
  return tree.assembled();
}

export const drawBlock = (sketch: Sketch, { top }: Process, block: Block): void =>
  new Rendering(assemblyOf(block)).draw(sketch, top.name);
