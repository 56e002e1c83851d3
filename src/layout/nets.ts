import { endsOf, GROUND, type Netlist } from '../circuit/netlist.js';
import { groupBy } from '../math/arrays.js';
import { DisjointSets } from '../math/disjoint-sets.js';
import { type Chip, isReactive, type Net, type Probe } from './layout.js';

/** The node of a chip's land that a via holds at the ground. */
export const groundedLand = (element: string): string => `ground of ${element}`;
/** One would add about as much inductance as a capacitor has of its own. */
export const REACTIVE_CHIP_VIAS = 2;

/**
 * What the copper must join, from the netlist alone. The ground plane is left out: through it most of a
 * metamaterial line is one net at DC, which would hide a broken meander or a shorted capacitor.
 */
export function expectedNets(
  { components }: Netlist,
  probes: readonly Probe[],
  viasPerPath = 1,
  chips: readonly Chip[] = [],
): Net[] {
  const joined = new DisjointSets<string>();
  const grounded: string[] = [];
  for (const component of components) {
    const { kind, nodes, element } = component;
    const chip = chips.find((own) => own.element === element);
    if (chip && nodes.includes(GROUND))
      grounded.push(...Array(isReactive(chip) ? REACTIVE_CHIP_VIAS : 1).fill(groundedLand(element)));
    if (chip || kind === 'C' || kind === 'R') continue;
    for (const [a, b] of endsOf(component)) {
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
