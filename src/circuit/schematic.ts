import { type Branch, ladderOf } from './ladder.js';
import type { Component, Coupling, Netlist } from './netlist.js';
import { drawBranch, drawShunt, LEAD, LENGTH, size } from './schematic-branch.js';
import { drawTree } from './schematic-tree.js';
import { wholeLadder } from './whole-ladder.js';

export interface Xy {
  readonly x: number;
  readonly y: number;
}

export interface PlacedSymbol {
  readonly component: Component;
  /** The ends of its wires, and their nodes. The symbol stands midway. */
  readonly ends: readonly [Xy, Xy];
  readonly nodes: readonly [string, string];
  /** The two strips of a pair share one name and one value. */
  readonly caption?: 'name' | 'value';
}

/** A schematic with every position given, since automatic placement makes a tangle of these circuits. */
export interface Schematic {
  readonly symbols: PlacedSymbol[];
  readonly wires: (readonly Xy[])[];
  readonly junctions: Xy[];
  readonly grounds: Xy[];
  readonly labels: {
    readonly text: string;
    readonly node: string;
    readonly at: Xy;
    readonly side: 'left' | 'right' | 'bottom';
  }[];
  readonly texts: { readonly text: string; readonly at: Xy; readonly anchor: 'left' | 'center' }[];
}

/** Draws the ladder between two nodes from left to right at height `y`. Returns the x of each node on its path. */
export function drawLadder(
  sheet: Schematic,
  components: readonly Component[],
  ends: readonly [string, string],
  y: number,
  kept: readonly string[] = [],
  startX = 0,
): Map<string, number> {
  const places = new Map([[ends[0], startX]]);
  let x = startX;
  const run = (length: number): void => {
    sheet.wires.push([
      { x, y },
      { x: x + length, y },
    ]);
    x += length;
  };
  const series = (branch: Branch): void => {
    drawBranch(sheet, branch, { x, y }, 'horizontal', size(branch, 'horizontal').length);
    x += size(branch, 'horizontal').length;
    places.set(branch.to, x);
  };
  const shunt = (branch: Branch): void => {
    drawShunt(sheet, branch, { x, y });
    run(Math.max(0.1, size(branch, 'vertical').across - LENGTH + 0.1));
  };
  for (const section of ladderOf(components, ends[0], ends[1], kept).sections) {
    if (section.kind !== 'bridged') {
      (section.kind === 'series' ? series : shunt)(section.branch);
      continue;
    }
    run(LEAD);
    const [left, top] = [x, y + Math.max(...section.arms.map((arm) => size(arm, 'horizontal').across)) + 0.1];
    series(section.arms[0]);
    shunt(section.leg);
    series(section.arms[1]);
    const length = Math.min(size(section.bridge, 'horizontal').length, x - left);
    const inset = (x - left - length) / 2;
    drawBranch(sheet, section.bridge, { x: left + inset, y: top }, 'horizontal', length);
    for (const [post, inner] of [
      [left, left + inset],
      [x, x - inset],
    ]) {
      sheet.wires.push([
        { x: post, y },
        { x: post, y: top },
        { x: inner, y: top },
      ]);
      sheet.junctions.push({ x: post, y });
    }
    run(LEAD);
  }
  return places.set(ends[1], x);
}

export const blankSheet = (): Schematic => ({
  symbols: [],
  wires: [],
  junctions: [],
  grounds: [],
  labels: [],
  texts: [],
});

export function labelEnds(
  sheet: Schematic,
  places: ReadonlyMap<string, number>,
  ends: readonly string[],
  y: number,
  texts: readonly string[],
): void {
  ends.forEach((node, k) => {
    // Where both ends are one node, its place is the right end of the through line, which starts at 0.
    const x = k === 0 && node === ends[1] ? 0 : (places.get(node) as number);
    const outward = k ? 0.4 : -0.4;
    sheet.wires.push([
      { x, y },
      { x: x + outward, y },
    ]);
    sheet.labels.push({ text: texts[k], node, at: { x: x + outward, y }, side: k ? 'left' : 'right' });
  });
}

/** From the middle of an inductor to its dot, along it and across it. */
const DOT = { along: 0.48, across: 0.17 };
const CAPTION_PITCH = 0.35;

/** Dots each coupled inductor at its first node, and lists the couplings under the drawing. */
function markCouplings(sheet: Schematic, couplings: readonly Coupling[]): void {
  const coupled = new Set(couplings.flatMap(({ inductors }) => inductors));
  for (const { component, ends, nodes } of sheet.symbols.filter((symbol) => coupled.has(symbol.component.name))) {
    const [dotted, other] = nodes[0] === component.nodes[0] ? ends : ends.toReversed();
    const place = (axis: keyof Xy): number =>
      (dotted[axis] + other[axis]) / 2 +
      (dotted[axis] === other[axis] ? -DOT.across : DOT.along * Math.sign(dotted[axis] - other[axis]));
    sheet.texts.push({ text: '●', at: { x: place('x'), y: place('y') }, anchor: 'center' });
  }
  const bottom = Math.min(...sheet.symbols.flatMap(({ ends }) => ends.map(({ y }) => y))) - 1;
  for (const [n, { name, inductors, k }] of couplings.entries()) {
    const text = `${name}: ${inductors.join(' and ')} are coupled, k = ${Number(k.toPrecision(3))}`;
    sheet.texts.push({ text, at: { x: 0, y: bottom - n * CAPTION_PITCH }, anchor: 'left' });
  }
}

/** A ladder in one row; any other circuit, of up to four ports, as a tree with links. */
export function twoPortSchematic({ components, couplings = [], ports }: Netlist): Schematic {
  const sheet = blankSheet();
  const nodes = ports.map(({ node }) => node);
  if (wholeLadder(components, nodes))
    labelEnds(sheet, drawLadder(sheet, components, [nodes[0], nodes[1]], 0), nodes, 0, ['P1', 'P2']);
  else drawTree(sheet, components, couplings, nodes);
  markCouplings(sheet, couplings);
  return sheet;
}
