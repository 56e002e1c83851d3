import { groupBy } from '../math/arrays.js';
import { type Component, GROUND } from './netlist.js';

/** Components between two nodes. Every item of a branch runs the same way as the branch. */
export type Branch = { readonly from: string; readonly to: string } & (
  | { readonly kind: 'part'; readonly component: Component }
  | { readonly kind: 'series' | 'parallel'; readonly items: readonly Branch[] }
);

export type Section =
  | { readonly kind: 'series' | 'shunt'; readonly branch: Branch }
  | {
      readonly kind: 'bridged';
      readonly arms: readonly [Branch, Branch];
      readonly leg: Branch;
      readonly bridge: Branch;
    };

export const isPair = (branch: Branch): boolean => branch.kind === 'part' && branch.component.kind === 'P';

export const partsOf = (branch: Branch): Component[] =>
  branch.kind === 'part' ? [branch.component] : branch.items.flatMap(partsOf);

/** The same for two branches that differ only in names and order. */
export const signature = (branch: Branch): string =>
  branch.kind === 'part'
    ? `${branch.component.kind}${branch.component.value.toPrecision(6)}`
    : `${branch.kind}(${branch.items.map(signature).sort()})`;

function reversed(branch: Branch): Branch {
  const ends = { from: branch.to, to: branch.from };
  if (branch.kind === 'part') return { ...branch, ...ends };
  const items = branch.items.map(reversed);
  return { kind: branch.kind, ...ends, items: branch.kind === 'series' ? items.reverse() : items };
}

export const leaving = (node: string, branch: Branch): Branch => (branch.from === node ? branch : reversed(branch));

const joined = (kind: 'series' | 'parallel', branches: readonly Branch[]): Branch => ({
  kind,
  from: branches[0].from,
  to: branches[branches.length - 1].to,
  items: branches.flatMap((branch) => (branch.kind === kind ? branch.items : [branch])),
});

/** Joins branches in series and in parallel for as long as any can be, without losing a kept node. */
export function reduce(components: readonly Component[], kept: readonly string[]): Branch[] {
  // A pair stands as the branch of its first strip, and stays by itself.
  const pairs = components.filter(({ kind }) => kind === 'P');
  const fixed = new Set([GROUND, ...kept, ...pairs.flatMap(({ nodes }) => nodes)]);
  const asBranch = (component: Component): Branch => ({
    kind: 'part',
    from: component.nodes[0],
    to: component.nodes[1],
    component,
  });
  let branches = components.filter(({ kind }) => kind !== 'P').map(asBranch);
  for (let before = Infinity; branches.length < before; ) {
    before = branches.length;
    branches = [...groupBy(branches, ({ from, to }) => [from, to].sort().join(' ')).values()].map((group) =>
      group.length > 1
        ? joined(
            'parallel',
            group.map((branch) => leaving(group[0].from, branch)),
          )
        : group[0],
    );
    const ends = branches.flatMap((branch) => [branch.from, branch.to].map((node) => ({ node, branch })));
    const used = new Set<Branch>();
    const longer: Branch[] = [];
    for (const [node, [a, b, third]] of groupBy(ends, (end) => end.node)) {
      if (!b || third || fixed.has(node) || used.has(a.branch) || used.has(b.branch)) continue;
      used.add(a.branch).add(b.branch);
      longer.push(joined('series', [reversed(leaving(node, a.branch)), leaving(node, b.branch)]));
    }
    branches = [...branches.filter((branch) => !used.has(branch)), ...longer];
  }
  return [...branches, ...pairs.map(asBranch)];
}

/** An open line is a shunt branch, so in a ladder its loose end counts as the ground. */
export function withStubsClosed(components: readonly Component[], ports: readonly string[]): Component[] {
  const ends = groupBy(
    components.flatMap((component) => component.nodes),
    (node) => node,
  );
  return components.map((component) => {
    const open = component.nodes.findIndex(
      (node) => node !== GROUND && !ports.includes(node) && ends.get(node)?.length === 1,
    );
    return component.kind === 'T' && open >= 0
      ? { ...component, nodes: [component.nodes[1 - open], GROUND], open: true }
      : component;
  });
}

/** The branches that are left between the ports and the nodes where more than two meet. */
export const reducedBetween = (
  components: readonly Component[],
  ports: readonly string[],
  kept: readonly string[] = [],
): Branch[] => reduce(withStubsClosed(components, ports), [...ports, ...kept]);

/** The sections between two ports, and whatever is not part of such a ladder. */
export function ladderOf(
  components: readonly Component[],
  first: string,
  last: string,
  kept: readonly string[] = [],
): { sections: Section[]; rest: Branch[] } {
  const rest = new Set(reducedBetween(components, [first, last], kept));
  const ends = groupBy(
    [...rest].flatMap((branch) => [...new Set([branch.from, branch.to])].map((node) => ({ node, branch }))),
    ({ node }) => node,
  );
  const touching = (node: string): Branch[] =>
    (ends.get(node) ?? []).flatMap(({ branch }) => (rest.has(branch) && !isPair(branch) ? branch : []));
  const between = (a: string, b: string): Branch | undefined =>
    touching(a).find((branch) => leaving(a, branch).to === b);
  const take = (node: string, branch: Branch): Branch => {
    rest.delete(branch);
    return leaving(node, branch);
  };
  const bridged = (node: string, arm: Branch, bridge: Branch): Section | undefined => {
    const [centre, far] = [leaving(node, arm).to, leaving(node, bridge).to];
    const [second, leg] = [between(centre, far), between(centre, GROUND)];
    if (!second || !leg || centre === last || touching(centre).length !== 3) return undefined;
    return {
      kind: 'bridged',
      arms: [take(node, arm), take(centre, second)],
      leg: take(centre, leg),
      bridge: take(node, bridge),
    };
  };

  const sections: Section[] = [];
  for (let node = first; ; ) {
    const shunt = between(node, GROUND);
    if (shunt) sections.push({ kind: 'shunt', branch: take(node, shunt) });
    const [a, b, third] = node === last ? [] : touching(node);
    const next =
      !a || third
        ? undefined
        : b
          ? (bridged(node, a, b) ?? bridged(node, b, a))
          : ({ kind: 'series', branch: take(node, a) } as const);
    if (!next) return { sections, rest: [...rest] };
    sections.push(next);
    node = next.kind === 'bridged' ? next.bridge.to : next.branch.to;
  }
}
