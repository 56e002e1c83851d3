// A coupled pair is laid out as a level branch between two of its ends, and then drawn as two strips, one over the other.
import { type CoupledPair, GROUND } from './netlist.js';
import type { PlacedSymbol, Schematic, Xy } from './schematic.js';

/** Along its strips and across them, with the labels of its other ends. */
export const PAIR_SIZE = { length: 3.6, across: 2.6 };
const STRIP = { half: 0.6, pitch: 0.4, lead: 0.25 };

/** Stands for a side of a pair on which the circuit does not go on. No node has a space in its name. */
const nowhere = ({ name }: CoupledPair): string => `beyond ${name}`;
export const isNowhere = (node: string): boolean => node.includes(' ');

/** The near end and the far one through which the circuit most likely goes on. `weight` is how much else is on a node. */
export function throughEnds(pair: CoupledPair, weight: (node: string) => number): [string, string] {
  const best = (nodes: readonly string[]): string =>
    nodes.filter((node) => weight(node) > 0).sort((a, b) => weight(b) - weight(a))[0] ?? nowhere(pair);
  const [a, b, c, d] = pair.nodes;
  const near = best([a, c]);
  return [near, best([b, d].filter((node) => node !== near))];
}

/** Draws a pair between the ends of its stand-in. `nameOf` gives the label of another end, unless that is open. */
export function drawPair(
  sheet: Schematic,
  pair: CoupledPair,
  standIn: PlacedSymbol,
  nameOf: (node: string) => string | undefined,
): void {
  const isForward = standIn.nodes[0] === standIn.component.nodes[0];
  const [start, end] = standIn.ends;
  const at = (along: number, strip: number): Xy => ({
    x: (start.x + end.x) / 2 + along,
    y: start.y + strip * STRIP.pitch,
  });
  const strips = [pair.nodes.slice(0, 2), pair.nodes.slice(2)].map((own) => (isForward ? own : own.toReversed()));
  if (strips[0][0] !== standIn.nodes[0]) strips.reverse();
  for (const [k, [left, right]] of strips.entries()) {
    const ends = [at(-STRIP.half, k), at(STRIP.half, k)] as const;
    sheet.symbols.push({ component: pair, ends, nodes: [left, right], caption: k === 0 ? 'value' : 'name' });
  }
  for (const [side, sign] of [-1, 1].entries()) {
    const pin = (strip: number, leads = 0): Xy => at(sign * (STRIP.half + leads * STRIP.lead), strip);
    const nodes = strips.map((own) => own[side]);
    const isTied = nodes[0] === nodes[1];
    const through = nodes.indexOf(standIn.nodes[side]);
    if (isTied) sheet.wires.push([pin(1), pin(1, 1), pin(0, 1), pin(0)]);
    if (through >= 0) sheet.wires.push([pin(through), pin(through, 4), pin(0, 4), standIn.ends[side]]);
    for (const [k, node] of nodes.entries()) {
      const text = nameOf(node);
      if (k === through || (isTied && k === 1) || !(text || node === GROUND)) continue;
      // It leaves away from the other strip, and a ground always points down.
      const away = k === 0 ? -1 : node === GROUND ? 3 : 2;
      const isHooked = node === GROUND && k === 1;
      const way = [pin(k), pin(k, 1), pin(away, 1), ...(isHooked ? [pin(away, 2.5), pin(away - 0.3, 2.5)] : [])];
      const tip = way[way.length - 1];
      sheet.wires.push(way);
      if (text) sheet.labels.push({ text, node, at: tip, side: side === 0 ? 'right' : 'left' });
      else sheet.grounds.push(tip);
    }
  }
}
