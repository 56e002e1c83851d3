import { GROUND, isChip, type Netlist } from '../circuit/netlist.js';
import { groupBy } from '../math/arrays.js';
import { DisjointSets } from '../math/disjoint-sets.js';
import type { Net, Probe } from './layout.js';

/** The node of a chip's land that a via holds at the ground. */
export const groundedLand = (element: string): string => `ground of ${element}`;

/**
 * What the copper must join, from the netlist alone. The ground plane is left out: through it most of a
 * metamaterial line is one net at DC, which would hide a broken meander or a shorted capacitor.
 */
export function expectedNets({ components }: Netlist, probes: readonly Probe[], viasPerPath = 1): Net[] {
  const joined = new DisjointSets<string>();
  const grounded: string[] = [];
  for (const component of components) {
    const { kind, nodes, element } = component;
    if (isChip(component) && nodes.includes(GROUND)) grounded.push(groundedLand(element));
    if (kind === 'C' || kind === 'R') continue;
    for (let k = 0; k < nodes.length; k += 2) {
      const [a, b] = [nodes[k], nodes[k + 1]];
      if (a === GROUND || b === GROUND) grounded.push(a === GROUND ? b : a);
      else joined.join(a, b);
    }
  }
  const vias = groupBy(grounded, (node) => joined.find(node));
  return [...groupBy(probes, (probe) => joined.find(probe.node))].map(([root, own]) => ({
    name: own[0].node,
    probes: own,
    groundVias: viasPerPath * (vias.get(root)?.length ?? 0),
  }));
}
