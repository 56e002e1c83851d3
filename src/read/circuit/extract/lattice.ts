import { type Branch, partsOf, reduce, signature } from '../../../circuit/ladder.js';
import { type Component, GROUND, isLine } from '../../../circuit/netlist.js';

const same = (a: number, b: number): boolean => Math.abs(a / b - 1) < 1e-6;

const itemsOf = (branch: Branch, kind: 'series' | 'parallel'): readonly Branch[] =>
  branch.kind === kind ? branch.items : [branch];

/** A copy of a branch between other nodes, with its impedance scaled. */
function copy(branch: Branch, from: string, to: string, factor: number, tag: string): Component[] {
  if (branch.kind === 'part') {
    const { component } = branch;
    const name = component.name + tag;
    return [
      {
        ...component,
        name,
        element: name,
        nodes: [from, to],
        value: component.value * factor ** (component.kind === 'C' ? -1 : 1),
      } as Component,
    ];
  }
  if (branch.kind === 'parallel') return branch.items.flatMap((item) => copy(item, from, to, factor, tag));
  const nodes = [from, ...branch.items.slice(1).map((item) => `${partsOf(item)[0].name}${tag}_in`.toLowerCase()), to];
  return branch.items.flatMap((item, k) => copy(item, nodes[k], nodes[k + 1], factor, tag));
}

/** A series branch less some plain elements, or undefined if that would leave a negative one. */
function less(whole: Branch, taken: Branch): Branch[] | undefined {
  const left = [...itemsOf(whole, 'series')];
  for (const item of itemsOf(taken, 'series')) {
    const twin = left.findIndex((other) => signature(other) === signature(item));
    const k =
      twin >= 0
        ? twin
        : left.findIndex(
            (other) => other.kind === 'part' && item.kind === 'part' && other.component.kind === item.component.kind,
          );
    if (k < 0) return undefined;
    const [a, b] = [partsOf(left[k])[0], partsOf(item)[0]];
    const value = a.kind === 'C' ? 1 / (1 / a.value - 1 / b.value) : a.value - b.value;
    if (twin >= 0 || same(a.value, b.value)) left.splice(k, 1);
    else if (value > 0) left[k] = { ...left[k], kind: 'part', component: { ...a, value } };
    else return undefined;
  }
  return left;
}

/** Bode's transform: a through arm Z1 ‖ Z2 and a cross arm Z1 + 2·Z3 give arms Z1, a bridge 2·Z2 and a leg Z3. */
function bridged(through: Branch, cross: Branch, input: string, output: string): Component[] | undefined {
  const items = itemsOf(through, 'parallel');
  // The largest common part leaves the simplest leg.
  for (const arm of items.toSorted((a, b) => partsOf(b).length - partsOf(a).length)) {
    const leg = less(cross, arm);
    if (!leg?.length) continue;
    const [centre, ends] = ['lattice_centre', { from: '', to: '' }];
    return [
      ...copy(arm, input, centre, 1, 'a'),
      ...copy(arm, output, centre, 1, 'b'),
      ...copy({ ...ends, kind: 'parallel', items: items.filter((item) => item !== arm) }, input, output, 2, ''),
      ...copy({ ...ends, kind: 'series', items: leg }, centre, GROUND, 0.5, ''),
    ];
  }
  return undefined;
}

/** The bridged-T of a symmetric lattice between two pairs of nodes, or why there is none. */
export function unbalanced(
  components: readonly Component[],
  [a, b, c, d]: readonly string[],
): { components: Component[]; inverted: boolean } | string {
  const branches = reduce(components, [a, b, c, d]);
  const arms = [
    [a, c],
    [b, d],
    [a, d],
    [b, c],
  ].flatMap((ends) => branches.find(({ from, to }) => ends.includes(from) && ends.includes(to)) ?? []);
  if (branches.length !== 4 || arms.length !== 4 || components.some(isLine))
    return 'between four port nodes there must be a lattice: two through arms and two cross arms of L, C and R';
  if (signature(arms[0]) !== signature(arms[1]) || signature(arms[2]) !== signature(arms[3]))
    return 'the lattice is not symmetric: its two through arms must be equal, and so must its two cross arms';
  const [direct, dual] = [bridged(arms[0], arms[2], a, c), bridged(arms[2], arms[0], a, c)];
  if (direct ?? dual) return { components: (direct ?? dual) as Component[], inverted: !direct };
  return 'this lattice has no bridged-T with positive elements: one arm must have, in parallel, a branch that the other has in series';
}
