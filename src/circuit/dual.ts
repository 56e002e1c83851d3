import { type Branch, ladderOf } from './ladder.js';
import { type Component, GROUND, type Netlist } from './netlist.js';

const SWAPPED = { L: 'C', C: 'L' } as const;

/**
 * The dual of a ladder of L and C between equal ports: series for shunt, and C for L. It has the same S21, and S11 of
 * the opposite sign. Each element is named for its own, as `C_L1` for L1. Undefined where there is none.
 */
export function dualOf({ components, couplings = [], ports }: Netlist): Netlist | undefined {
  const { impedanceOhm: ohm } = ports[0];
  const { sections, rest } = ladderOf(components, ports[0].node, ports[1].node);
  const plain = sections.flatMap((section) => (section.kind === 'bridged' ? [] : section));
  const isLumped = components.every(({ kind }) => kind in SWAPPED) && couplings.length === 0;
  if (!isLumped || rest.length > 0 || plain.length < sections.length || ports[1].impedanceOhm !== ohm) return undefined;

  let count = 0;
  const fresh = (): string => `d${++count}`;
  const between = (branch: Branch, from: string, to: string): Component[] => {
    if (branch.kind === 'part') {
      const { kind, element, value } = branch.component;
      const other = SWAPPED[kind as 'L' | 'C'];
      const name = `${other}_${element}`;
      return [{ kind: other, name, element: name, nodes: [from, to], value: value * ohm ** (kind === 'L' ? -2 : 2) }];
    }
    if (branch.kind === 'series') return branch.items.flatMap((item) => between(item, from, to));
    // What becomes a capacitor goes last, where it can be a patch.
    const isCoil = (item: Branch): number => Number(item.kind === 'part' && item.component.kind === 'L');
    const items = branch.items.toSorted((a, b) => isCoil(a) - isCoil(b));
    const nodes = [from, ...items.slice(1).map(fresh), to];
    return items.flatMap((item, k) => between(item, nodes[k], nodes[k + 1]));
  };
  const path = [fresh()];
  const dual = plain.flatMap(({ kind, branch }) => {
    const from = path[path.length - 1];
    if (kind === 'shunt') path.push(fresh());
    return between(branch, from, kind === 'shunt' ? path[path.length - 1] : GROUND);
  });
  return { components: dual, ports: [path[0], path[path.length - 1]].map((node) => ({ node, impedanceOhm: ohm })) };
}
