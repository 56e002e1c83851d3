// A printed ladder as transmission lines. It is rough within the band, and serves to show where the parts resonate.
import type { Branch, Section } from '../../circuit/ladder.js';
import { type Component, GROUND, type Netlist } from '../../circuit/netlist.js';
import type { Bench } from '../strips/bench.js';
import { Wiring } from '../strips/wiring.js';
import { ladderKit, nodeBlock } from './arrange.js';
import type { Kit } from './arrangement.js';
import { onePiece } from './blocks.js';

export function ladderLines(
  bench: Bench,
  kit: Kit,
  sections: readonly Section[],
  portsOhm: readonly number[],
): Netlist {
  const wiring = new Wiring(bench);
  const part = (component: Component, from: string, to: string): void => {
    const value = kit.value(component.element);
    const stray = kit.stray(component.element);
    const farads = stray?.wholeFarads ?? stray?.farads ?? 0;
    const { widthMm, lengthMm } = onePiece(component.element, kit.body(component.element));
    const line = (ohm: number, seconds: number, end?: string): string =>
      wiring.line({ ohm, secondsPerMm: seconds }, 1, from, end);
    if (component.kind === 'T') line(component.impedanceOhm, value, component.open ? undefined : to);
    else if (component.kind === 'L' && farads > 0) line(Math.sqrt(value / farads), Math.sqrt(value * farads), to);
    else if (component.kind === 'L') wiring.lump('L', value, from, to);
    else if (component.kind === 'C' && to === GROUND) {
      // A patch's current starts within the line that it stands on.
      const seconds = (lengthMm + bench.fringeMm(widthMm) + kit.lineWidthMm / 4) * bench.line(widthMm).secondsPerMm;
      line(seconds / value, seconds);
    } else {
      const far = wiring.lump(component.kind === 'R' ? 'R' : 'C', value, wiring.strip(widthMm, lengthMm / 2, from));
      wiring.strip(widthMm, lengthMm / 2, far, to);
    }
  };
  const between = (branch: Branch, from: string, to = wiring.node()): string => {
    if (branch.kind === 'part') part(branch.component, from, to);
    else if (branch.kind === 'parallel') for (const item of branch.items) between(item, from, to);
    else branch.items.reduce((at, item, k, all) => between(item, at, k === all.length - 1 ? to : undefined), from);
    return to;
  };
  const shunt = (branch: Branch, from: string, sides: readonly number[]): string => {
    const halfMm = nodeBlock(ladderKit(kit), branch, sides).lengthMm / 2;
    const middle = wiring.strip(kit.lineWidthMm, halfMm, from);
    between(branch, middle, GROUND);
    return wiring.strip(kit.lineWidthMm, halfMm, middle);
  };
  const first = wiring.node();
  const last = sections.reduce((from, section) => {
    if (section.kind === 'series') return between(section.branch, from);
    if (section.kind !== 'bridged') return shunt(section.branch, from, [1, -1]);
    const end = between(section.arms[1], shunt(section.leg, between(section.arms[0], from), [-1]));
    return between(section.bridge, from, end);
  }, first);
  return { ...wiring.netlist([first, last], portsOhm), q: bench.q(kit.lineWidthMm) };
}
