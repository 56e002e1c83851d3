// A ladder as a placement: rows, nodes with their shunt branches, lanes between bars, and bridged-Ts.
import type { Branch, Section } from '../../circuit/ladder.js';
import { GROUND } from '../../circuit/netlist.js';
import { around, type Sketch, type Span } from '../../layout/sketch.js';
import { minBy, sum } from '../../math/arrays.js';
import type { Process } from '../../parts/process.js';
import type { Kit } from './arrangement.js';
import { type Block, inRow, onePiece } from './blocks.js';
import { jointName } from './ladder-dimensions.js';
import { bar, filler, type Lane, nodeLine, tapName } from './ladder-joints.js';

export interface LadderKit extends Kit {
  /** The plain line on each side of a node's shunt branches. */
  jointMm(node: string): number;
}

export const ladderKit = (kit: Kit, twins: ReadonlyMap<string, string> = new Map()): LadderKit => ({
  ...kit,
  jointMm: (node) => kit.dimensions[jointName(twins.get(node) ?? node)],
});

const BUS_MM = 0.4;
const clearMm = ({ top, rules }: Process): number => Math.max(rules.spacing, top.heightMm / 3);

export const shuntItems = (branch: Branch): readonly Branch[] => (branch.kind === 'parallel' ? branch.items : [branch]);

/** A block with plain copper at both ends, out to `lengthMm`. */
export function padded(process: Process, block: Block, lengthMm: number): Block {
  const each = (lengthMm - block.lengthMm) / 2;
  const widthMm = Math.max(block.widthMm, 0.8);
  // A filler too thin to etch is as narrow as the part, so it makes no ledge of its own.
  const end = onePiece('filler', filler(process, each, each < process.rules.width ? block.widthMm : widthMm));
  return { ...inRow([end, block, end]), widthMm };
}

/** Where each block's middle lies, if they stand side by side from `fromMm` on. */
function middlesMm(blocks: readonly Block[], fromMm: number, gapMm: number): number[] {
  let edgeMm = fromMm;
  return blocks.map(({ widthMm }) => {
    const middleMm = edgeMm + widthMm / 2;
    edgeMm += widthMm + gapMm;
    return middleMm;
  });
}

const abreastMm = (blocks: readonly Block[], gapMm: number): number =>
  sum(blocks.map(({ widthMm }) => widthMm + gapMm)) - gapMm;

interface Bars {
  readonly lengthMm: number;
  readonly yMm: Span;
  /** Of each lane's middle. */
  readonly lanesMm: readonly number[];
  /** Lanes that end on the ground need no second bar. The others are equally long. */
  readonly grounded?: boolean;
}

function betweenBars(process: Process, lanes: readonly Block[], { lengthMm, yMm, lanesMm, grounded }: Bars): Block {
  return {
    lengthMm: Math.max(...lanes.map((lane) => lane.lengthMm)) + (grounded ? 1 : 2) * lengthMm,
    widthMm: -2 * yMm[0],
    place(tree, from, mirrored) {
      const taps = lanes.map(({ widthMm }, k): Lane => ({ yMm: lanesMm[k], widthMm }));
      const first = tree.add(from, 'bar', bar(process, lengthMm, yMm, taps, 'start'), mirrored);
      const ends = lanes.map((lane, k) => lane.place(tree, { piece: first, port: tapName(k) }, mirrored));
      if (grounded) return ends[0];
      const last = tree.add(ends[0], 'bar', bar(process, lengthMm, yMm, taps, 'end'), mirrored, tapName(0));
      for (let k = 1; k < ends.length; k++) tree.close(ends[k], { piece: last, port: tapName(k) });
      return { piece: last, port: 'b' };
    },
  };
}

/** Parallel items lie side by side. */
function inLanes({ process }: Kit, items: readonly Block[], grounded: boolean): Block {
  const longestMm = Math.max(...items.map((item) => item.lengthMm));
  const lanes = grounded ? items : items.map((item) => padded(process, item, longestMm));
  const yMm = around(0, abreastMm(lanes, clearMm(process)));
  const lanesMm = middlesMm(lanes, yMm[0], clearMm(process));
  return betweenBars(process, lanes, { lengthMm: Math.max(BUS_MM, process.rules.width), yMm, lanesMm, grounded });
}

function branchBlock(kit: Kit, branch: Branch): Block {
  if (branch.kind !== 'part') {
    const items = branch.items.map((item) => branchBlock(kit, item));
    return branch.kind === 'series' ? inRow(items) : inLanes(kit, items, branch.to === GROUND);
  }
  const { element } = branch.component;
  const body = kit.body(element);
  const draw = (sketch: Sketch): void => {
    body.draw(sketch);
    sketch.probe(branch.from, kit.process.top.name, body.ports.a.at);
    if (branch.to !== GROUND) sketch.probe(branch.to, kit.process.top.name, body.ports.b.at);
  };
  // A joint is measured to a chip's copper, and not to its courtyard.
  return { ...onePiece(element, { ...body, draw }), rootMm: kit.site(element).series && body.ports.a.widthMm };
}

/** The shunt branches on one side of a node's line, or within it. */
interface Row {
  readonly side: number;
  readonly blocks: readonly Block[];
  readonly spanMm: number;
}

/** From the end of a node's line at the origin to the nearest branch of its longest row. */
function measureJoint(
  sketch: Sketch,
  kit: LadderKit,
  node: string,
  outer: Block | undefined,
  sides: { row: number; first: number },
): void {
  const { process, lineWidthMm } = kit;
  const name = jointName(node);
  const jointMm = kit.jointMm(node);
  const beyondMm = outer?.rootMm ? Number(((outer.widthMm - outer.rootMm) / 2).toFixed(4)) : 0;
  const measured = beyondMm ? { label: `${name} + ${beyondMm}`, dimensions: [name] } : name;
  const yMm = ((beyondMm ? sides.row : sides.first) * lineWidthMm) / 2;
  sketch.measureX(measured, process.top.name, [0, jointMm + beyondMm], yMm);
  sketch.measureY('lineWidth', process.top.name, jointMm / 2, around(0, lineWidthMm));
}

/** A stretch of main line with a node's shunt branches on it, on alternate sides unless `sides` has but one. */
export function nodeBlock(kit: LadderKit, branch: Branch, sides: readonly number[]): Block {
  const { process, lineWidthMm } = kit;
  const seatOf = (item: Branch): string | undefined =>
    item.kind === 'part' ? kit.part(item.component.element).stands?.(kit.site(item.component.element)) : undefined;
  const items = shuntItems(branch).map((item) => ({ seat: seatOf(item), block: branchBlock(kit, item) }));
  const beside = items.filter(({ seat }) => seat !== 'within');
  const rowOf = (side: number, own: typeof items): Row => {
    const blocks = own.map(({ block }) => block);
    return { side, blocks, spanMm: abreastMm(blocks, clearMm(process)) };
  };
  const rows = [
    ...sides.map((side, k) =>
      rowOf(
        side,
        beside.filter(({ seat }, n) => seat === 'both' || n % sides.length === k),
      ),
    ),
    rowOf(
      0,
      items.filter(({ seat }) => seat === 'within'),
    ),
  ];
  const longest = minBy(rows, ({ spanMm }) => -spanMm);
  const lengthMm = longest.spanMm + 2 * kit.jointMm(branch.from);
  return {
    lengthMm,
    widthMm: lineWidthMm,
    place(tree, from, mirrored) {
      const shunts = rows.flatMap(({ side, blocks, spanMm }) =>
        middlesMm(blocks, (lengthMm - spanMm) / 2, clearMm(process)).map((xMm, k) => ({
          block: blocks[k],
          widthMm: blocks[k].widthMm,
          xMm,
          side,
        })),
      );
      const line = nodeLine(process, lengthMm, lineWidthMm, shunts);
      const draw = (sketch: Sketch): void => {
        line.draw(sketch);
        for (const [k, end] of [sketch, sketch.at(lengthMm, 0, -1)].entries())
          measureJoint(end, kit, branch.from, longest.blocks.at(-k), { row: longest.side, first: sides[0] });
      };
      const piece = tree.add(from, branch.from, { ...line, draw }, mirrored);
      // The branches on the two sides are mirror images.
      for (const [k, { block, side }] of shunts.entries())
        block.place(tree, { piece, port: tapName(k) }, side < 0 ? mirrored : !mirrored);
      return { piece, port: 'b' };
    },
  };
}

/** A flat bridged-T: the leg hangs below the arms, and the bridge runs above them between two risers. */
function bridgedBlock(kit: LadderKit, { arms, leg, bridge }: Extract<Section, { kind: 'bridged' }>): Block {
  const { process } = kit;
  const [below, above] = [
    inRow([branchBlock(kit, arms[0]), nodeBlock(kit, leg, [-1]), branchBlock(kit, arms[1])]),
    branchBlock(kit, bridge),
  ];
  const inner = Math.max(below.lengthMm, above.lengthMm) + 2 * clearMm(process);
  const [main, top] = [below, above].map((block) =>
    padded(process, { ...block, widthMm: Math.min(block.widthMm, kit.lineWidthMm) }, inner),
  );
  const y = (below.widthMm + Math.max(above.widthMm, top.widthMm)) / 2 + 2 * clearMm(process);
  const yMm: Span = [-kit.lineWidthMm / 2, y + top.widthMm / 2];
  const whole = betweenBars(process, [main, top], { lengthMm: 2 * BUS_MM, yMm, lanesMm: [0, y] });
  return { ...whole, widthMm: Math.max(kit.lineWidthMm, main.widthMm) };
}

/** The whole ladder along the main line. Neighbouring nodes start on opposite sides, so that their stubs couple less. */
export function ladderBlock(kit: LadderKit, sections: readonly Section[], onlySide?: number): Block {
  let side = -1;
  return inRow(
    sections.map((section) => {
      if (section.kind === 'bridged') return bridgedBlock(kit, section);
      if (section.kind === 'series') return branchBlock(kit, section.branch);
      side = -side;
      return nodeBlock(kit, section.branch, onlySide ? [onlySide] : [side, -side]);
    }),
  );
}
