import { groupBy, sum } from '../math/arrays.js';
import { type Branch, isPair, ladderOf, leaving, partsOf } from './ladder.js';
import { type Component, type CoupledPair, type Coupling, GROUND } from './netlist.js';
import type { Schematic, Xy } from './schematic.js';
import { DROP, drawBranch, drawShunt, size } from './schematic-branch.js';
import { drawPair, isNowhere, throughEnds } from './schematic-pair.js';
import { branchesOf } from './whole-ladder.js';

// Any circuit as a tree that grows to the right from port 1, a column for each step, so that no two wires cross.
// A branch that closes a ring stands between two rows where it can, and else under the tree, between labels.

interface Twig {
  readonly node: string;
  readonly column: number;
  /** From its parent. There is none where only a coupling leads here. */
  readonly branch?: Branch;
  readonly shunt?: Branch;
  readonly children: Twig[];
}

/** Between the wires that leave a node. */
const GAP = 0.5;
/** Under a shunt branch for its ground, and over a row for its labels. */
const MARGIN = { below: 0.6, above: 1 };

const farNode = ({ from, to }: Branch, node: string): string => (from === node ? to : from);

/** The same branch, running from `node`. */
function runningFrom(node: string, branch: Branch): Branch {
  if (isPair(branch)) return leaving(node, branch);
  const far = farNode(branch, node);
  const [section] = ladderOf(partsOf(branch), node, far === GROUND ? node : far).sections;
  return section.kind === 'bridged' ? branch : section.branch;
}

/** Breadth first, so that a ring's two halves lie side by side. Each twig comes after its parent. */
function grow(
  branches: readonly Branch[],
  coupled: readonly (readonly string[])[],
  ports: readonly string[],
): { twigs: Map<string, Twig>; links: Branch[] } {
  const ends = branches.flatMap((branch) => [branch.from, branch.to].map((node) => ({ node, branch })));
  const at = groupBy(ends, ({ node }) => node);
  const [twigs, links] = [
    new Map<string, Twig>(),
    new Set(branches.filter(({ from, to }) => ![from, to].includes(GROUND))),
  ];
  const own = (node: string): Branch[] => (at.get(node) ?? []).map(({ branch }) => branch);
  const add = (node: string, parent?: Twig, branch?: Branch): Twig => {
    const shunt = own(node).find((each) => farNode(each, node) === GROUND);
    const column = parent ? parent.column + 1 : 0;
    const twig = { node, column, branch, shunt: shunt && runningFrom(node, shunt), children: [] };
    parent?.children.push(twig);
    twigs.set(node, twig);
    return twig;
  };
  const isNew = (node: string): boolean => node !== GROUND && !twigs.has(node);
  const next = (): Twig | undefined => {
    const across = coupled.find((nodes) => nodes.some(isNew) && nodes.some((node) => twigs.has(node)));
    const node = (across ?? [...ports, ...at.keys()]).find(isNew);
    return node === undefined ? undefined : add(node, across?.map((each) => twigs.get(each)).find(Boolean));
  };
  for (let seed = next(); seed; seed = next()) {
    const queue = [seed];
    for (const twig of queue)
      for (const branch of own(twig.node)) {
        if (!isNew(farNode(branch, twig.node))) continue;
        links.delete(branch);
        queue.push(add(farNode(branch, twig.node), twig, runningFrom(twig.node, branch)));
      }
  }
  return { twigs, links: [...links] };
}

/** Each twig's row. The child that leads to the lowest port stays in its parent's, and open stubs go last. */
function rowsOf(twigs: readonly Twig[], ports: readonly string[]): Map<Twig, number> {
  const ranks = new Map<Twig, number>();
  const rank = (twig: Twig): number => ranks.get(twig) as number;
  for (const twig of twigs.toReversed()) {
    const port = ports.indexOf(twig.node);
    ranks.set(twig, Math.min(port < 0 ? ports.length : port, ...twig.children.map(rank)));
    twig.children.sort((a, b) => rank(a) - rank(b));
  }
  const rows = new Map<Twig, number>();
  const open = twigs.filter(({ column }) => column === 0).toReversed();
  for (let [twig, row] = [open.pop(), 0]; twig; twig = open.pop()) {
    rows.set(twig, row);
    if (twig.children.length === 0) row++;
    open.push(...twig.children.toReversed());
  }
  return rows;
}

/** The largest need of each row or column. */
function largest(needs: readonly (readonly [index: number, need: number])[]): (index: number) => number {
  const groups = groupBy(needs, ([index]) => index);
  return (index) => Math.max(0, ...(groups.get(index) ?? []).map(([, need]) => need));
}

function offsets(count: number, pitch: (index: number) => number): number[] {
  const all = [0];
  for (let k = 0; k < count; k++) all.push(all[k] + pitch(k));
  return all;
}

export function drawTree(
  sheet: Schematic,
  components: readonly Component[],
  couplings: readonly Coupling[],
  ports: readonly string[],
): void {
  const counts = groupBy([...ports, ...components.flatMap(({ nodes }) => [...new Set(nodes)])], (node) => node);
  const weight = (node: string): number =>
    node === GROUND ? 0 : (counts.get(node)?.length ?? 0) - 1 - Number(ports.includes(node)) / 2;
  const pairs = new Map<Component, CoupledPair>();
  const branches = branchesOf(components, couplings, ports).map((branch): Branch => {
    if (branch.kind !== 'part' || branch.component.kind !== 'P') return branch;
    const [from, to] = throughEnds(branch.component, weight);
    const component: Component = { ...branch.component, nodes: [from, to, from, to] };
    pairs.set(component, branch.component);
    return leaving(isNowhere(from) ? to : from, { ...branch, from, to, component });
  });
  const inTree = new Set(branches.flatMap(({ from, to }) => [from, to]));
  const sideEnds = [...pairs].flatMap(([{ nodes }, pair]) => pair.nodes.filter((node, k) => node !== nodes[k]));
  const holders = new Map(
    branches.flatMap((branch) => partsOf(branch).map(({ name }) => [name, [branch.from, branch.to]])),
  );
  const coupled = couplings.map(({ inductors }) => inductors.flatMap((name) => holders.get(name) ?? []));
  const { twigs: byNode, links } = grow(
    branches,
    coupled,
    ports.filter((node) => inTree.has(node)),
  );
  const twigs = [...byNode.values()];
  const rows = rowsOf(twigs, ports);
  const row = (twig: Twig): number => rows.get(twig) as number;
  const rungs = links.flatMap((link) => {
    const pair = [link.from, link.to].map((node) => byNode.get(node) as Twig).sort((a, b) => row(a) - row(b));
    const column = Math.max(...pair.map((twig) => twig.column));
    const fits =
      !isPair(link) &&
      row(pair[1]) === row(pair[0]) + 1 &&
      pair.every((twig) => twig.column === column || twig.children.length === 0);
    return fits ? { link, pair, column, upright: size(link, 'vertical') } : [];
  });
  const loose = links.filter((link) => !rungs.some((rung) => rung.link === link));
  const labelled = new Set([...loose.flatMap(({ from, to }) => [from, to]), ...sideEnds]);

  // A column holds its nodes' forks, then their shunt branches, the rungs, and the branches to the next.
  const shunts = twigs.flatMap((twig) => (twig.shunt ? { twig, ...size(twig.shunt, 'vertical') } : []));
  const series = twigs.flatMap((twig) => (twig.branch ? { twig, ...size(twig.branch, 'horizontal') } : []));
  const shuntWidth = largest(shunts.map(({ twig, across }) => [twig.column, across]));
  const rungWidth = largest(rungs.map(({ column, upright }) => [column, upright.across]));
  const length = largest(series.map((own) => [own.twig.column - 1, own.length]));
  const nodeWidth = (column: number): number => sum([GAP, shuntWidth(column), rungWidth(column)]);
  const xs = offsets(twigs.length, (column) => nodeWidth(column) + length(column));
  const depth = largest([
    ...shunts.map((own) => [row(own.twig), DROP + own.length + MARGIN.below] as const),
    ...rungs.map(({ pair, upright }) => [row(pair[0]), upright.length] as const),
  ]);
  const height = largest(series.map(({ twig, across }) => [row(twig), across - GAP]));
  const rowCount = Math.max(...rows.values()) + 1;
  const ys = offsets(rowCount, (k) => -depth(k) - Math.max(MARGIN.above, height(k + 1)));
  const rungX = (column: number): number => xs[column] + GAP + shuntWidth(column);
  const label = (node: string, text: string, from: Xy, side: 'left' | 'right' | 'bottom'): void => {
    const at = {
      x: from.x + { left: GAP, right: -GAP, bottom: 0 }[side],
      y: from.y + (side === 'bottom' ? GAP / 2 : 0),
    };
    sheet.wires.push([from, at]);
    if (side === 'bottom') sheet.junctions.push(from);
    sheet.labels.push({ text, node, at, side });
  };

  for (const twig of twigs.filter(({ node }) => !isNowhere(node))) {
    const { node, column, shunt, children } = twig;
    const start = { x: xs[column], y: ys[row(twig)] };
    const exitX = start.x + nodeWidth(column);
    const taps = rungs.flatMap((rung) => (rung.pair.includes(twig) ? rungX(rung.column) : []));
    const goesOn = children[0]?.branch !== undefined;
    const end = { ...start, x: goesOn ? exitX : Math.max(start.x + GAP, ...taps) };
    if (shunt) drawShunt(sheet, shunt, { ...start, x: start.x + GAP });
    for (const [k, child] of children.entries()) {
      if (!child.branch) continue;
      const exit = { x: exitX, y: ys[row(child)] };
      if (k > 0) {
        const corner = { ...exit, x: start.x };
        sheet.wires.push([start, corner, exit]);
        sheet.junctions.push(start, ...(children.slice(k + 1).some(({ branch }) => branch) ? [corner] : []));
      }
      drawBranch(sheet, child.branch, exit, 'horizontal', length(column));
    }
    const names = [
      ...ports.flatMap((port, k) => (port === node ? `P${k + 1}` : [])),
      ...(labelled.has(node) ? [node] : []),
    ];
    const isBare = !twig.branch && children.length === 1 && names.length === 0;
    sheet.wires.push([isBare ? { ...start, x: start.x + GAP } : start, end]);
    if (names.length === 0) continue;
    if (column === 0) label(node, names.join(' '), start, 'right');
    else if (children.length === 0) label(node, names.join(' '), end, 'left');
    else label(node, names.join(' '), start, 'bottom');
  }
  for (const { link, pair, column } of rungs) {
    const [top, bottom] = pair.map((twig) => ({ x: rungX(column), y: ys[row(twig)] }));
    drawBranch(sheet, runningFrom(pair[0].node, link), top, 'vertical', top.y - bottom.y);
    sheet.junctions.push(top, bottom);
  }
  let y = ys[rowCount - 1] - depth(rowCount - 1);
  for (const link of loose) {
    const own = size(link, 'horizontal');
    y -= own.across;
    drawBranch(sheet, link, { x: 0, y }, 'horizontal', own.length);
    label(link.from, link.from, { x: 0, y }, 'right');
    label(link.to, link.to, { x: own.length, y }, 'left');
  }
  const sideLabel = (node: string): string | undefined => {
    if (ports.includes(node) && !inTree.has(node)) return `P${ports.indexOf(node) + 1}`;
    const isShared = weight(node) > 0 || sideEnds.indexOf(node) < sideEnds.lastIndexOf(node);
    return isShared && node !== GROUND ? node : undefined;
  };
  for (const symbol of sheet.symbols.splice(0)) {
    const pair = pairs.get(symbol.component);
    if (pair) drawPair(sheet, pair, symbol, sideLabel);
    else sheet.symbols.push(symbol);
  }
}
