import type { Branch, Section } from '../../circuit/ladder.js';
import { GROUND } from '../../circuit/netlist.js';
import type { InLine } from '../../layout/body.js';
import { around, type Sketch } from '../../layout/sketch.js';
import { minBy, sum } from '../../math/arrays.js';
import type { Process } from '../../parts/process.js';
import type { Kit } from './arrangement.js';
import { jointName } from './ladder-dimensions.js';

export interface LadderKit extends Kit {
  /** The plain line on each side of a node's shunt branches. */
  jointMm(node: string): number;
}

export const ladderKit = (kit: Kit, twins: ReadonlyMap<string, string> = new Map()): LadderKit => ({
  ...kit,
  jointMm: (node) => kit.dimensions[jointName(twins.get(node) ?? node)],
});

type Block = Pick<InLine, 'lengthMm' | 'widthMm' | 'rootMm' | 'draw'>;

export function partBlock(kit: Kit, element: string): Block {
  const { xMm, yMm, ports, draw } = kit.body(element);
  // A joint is measured to a chip's copper, and not to its courtyard.
  return { lengthMm: xMm[1], widthMm: 2 * yMm[1], rootMm: kit.site(element).series && ports.a.widthMm, draw };
}

const BUS_MM = 0.4;
const clearMm = ({ top, rules }: Process): number => Math.max(rules.spacing, top.heightMm / 3);

export const shuntItems = (branch: Branch): readonly Branch[] => (branch.kind === 'parallel' ? branch.items : [branch]);

function inRow(blocks: readonly Block[]): Block {
  return {
    lengthMm: sum(blocks.map((block) => block.lengthMm)),
    widthMm: Math.max(...blocks.map((block) => block.widthMm)),
    rootMm: blocks[0]?.rootMm,
    draw(sketch) {
      let x = 0;
      for (const block of blocks) {
        block.draw(sketch.at(x, 0));
        x += block.lengthMm;
      }
    },
  };
}

/** A block with plain copper at both ends, out to `lengthMm`. */
export function padded({ process }: LadderKit, block: Block, lengthMm: number): Block {
  const each = (lengthMm - block.lengthMm) / 2;
  const widthMm = Math.max(block.widthMm, 0.8);
  // A filler too thin to etch is as narrow as the part, so it makes no ledge of its own.
  const span = around(0, each < process.rules.width ? block.widthMm : widthMm);
  const filler: Block = {
    lengthMm: each,
    widthMm,
    draw: (sketch) => sketch.rect(process.top.name, 'joint', [0, each], span),
  };
  return inRow([filler, block, filler]);
}

/** Parallel items lie side by side between two bus bars; on the ground they need no second bar. */
function inLanes(kit: LadderKit, items: readonly Block[], grounded: boolean): Block {
  const { top, rules } = kit.process;
  const [clear, bus] = [clearMm(kit.process), Math.max(BUS_MM, rules.width)];
  const longest = Math.max(...items.map((item) => item.lengthMm));
  const lanes = grounded ? items : items.map((item) => padded(kit, item, longest));
  const widthMm = sum(lanes.map((lane) => lane.widthMm + clear)) - clear;
  return {
    lengthMm: longest + (grounded ? 1 : 2) * bus,
    widthMm,
    draw(sketch) {
      for (const x of grounded ? [0] : [0, bus + longest])
        sketch.rect(top.name, 'joint', [x, x + bus], around(0, widthMm));
      let y = -widthMm / 2;
      for (const lane of lanes) {
        lane.draw(sketch.at(bus, y + lane.widthMm / 2));
        y += lane.widthMm + clear;
      }
    },
  };
}

function branchBlock(kit: LadderKit, branch: Branch): Block {
  const grounded = branch.to === GROUND;
  const items = branch.kind === 'part' ? [] : branch.items.map((item) => branchBlock(kit, item));
  const block =
    branch.kind === 'part'
      ? partBlock(kit, branch.component.element)
      : branch.kind === 'series'
        ? inRow(items)
        : inLanes(kit, items, grounded);
  return {
    ...block,
    draw(sketch) {
      block.draw(sketch);
      if (branch.kind !== 'part') return;
      sketch.probe(branch.from, kit.process.top.name, [0, 0]);
      if (!grounded) sketch.probe(branch.to, kit.process.top.name, [block.lengthMm, 0]);
    },
  };
}

/** A stretch of main line with a node's shunt branches on it, on alternate sides unless `sides` has but one. */
export function nodeBlock(kit: LadderKit, branch: Branch, sides: readonly number[]): Block {
  const { process, lineWidthMm } = kit;
  const seatOf = (item: Branch): string | undefined =>
    item.kind === 'part' ? kit.part(item.component.element).stands?.(kit.site(item.component.element)) : undefined;
  const items = shuntItems(branch).map((item) => ({ seat: seatOf(item), block: branchBlock(kit, item) }));
  const beside = items.filter(({ seat }) => seat !== 'within');
  const rows = [
    ...sides.map((side, k) => ({
      side,
      blocks: beside.filter(({ seat }, n) => seat === 'both' || n % sides.length === k),
    })),
    { side: 0, blocks: items.filter(({ seat }) => seat === 'within') },
  ];
  const span = ({ blocks }: (typeof rows)[number]): number =>
    sum(blocks.map(({ block }) => block.widthMm + clearMm(process))) - clearMm(process);
  const lengthMm = Math.max(...rows.map(span)) + 2 * kit.jointMm(branch.from);
  return {
    lengthMm,
    widthMm: lineWidthMm,
    draw(sketch) {
      sketch.rect(process.top.name, 'joint', [0, lengthMm], around(0, lineWidthMm));
      const jointMm = kit.jointMm(branch.from);
      const widest = minBy(rows, (row) => -span(row));
      for (const [k, end] of [sketch, sketch.at(lengthMm, 0, -1)].entries()) {
        const outer = widest.blocks.at(-k)?.block;
        const beyondMm = outer?.rootMm ? Number(((outer.widthMm - outer.rootMm) / 2).toFixed(4)) : 0;
        const name = jointName(branch.from);
        const measured = beyondMm ? { label: `${name} + ${beyondMm}`, dimensions: [name] } : name;
        end.measureX(
          measured,
          process.top.name,
          [0, jointMm + beyondMm],
          ((beyondMm ? widest.side : sides[0]) * lineWidthMm) / 2,
        );
        end.measureY('lineWidth', process.top.name, jointMm / 2, around(0, lineWidthMm));
      }
      for (const row of rows) {
        let x = (lengthMm - span(row)) / 2;
        for (const { block } of row.blocks) {
          block.draw(sketch.at(x + block.widthMm / 2, (row.side * lineWidthMm) / 2, 1, row.side || 1).turned());
          x += block.widthMm + clearMm(process);
        }
      }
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
    padded(kit, { ...block, widthMm: Math.min(block.widthMm, kit.lineWidthMm) }, inner),
  );
  const y = (below.widthMm + Math.max(above.widthMm, top.widthMm)) / 2 + 2 * clearMm(process);
  const riser: Block = {
    lengthMm: 2 * BUS_MM,
    widthMm: kit.lineWidthMm,
    draw: (sketch) =>
      sketch.rect(process.top.name, 'joint', [0, 2 * BUS_MM], [-kit.lineWidthMm / 2, y + top.widthMm / 2]),
  };
  const draw = (sketch: Sketch): void => {
    main.draw(sketch);
    top.draw(sketch.at(0, y));
  };
  return inRow([riser, { ...main, draw }, riser]);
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
