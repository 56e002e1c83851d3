// Frozen: specs that were tuned with this layout of three and four ports must keep their copper.

import { type Branch, leaving, partsOf, reducedBetween, type Section } from '../../../circuit/ladder.js';
import { type Component, GROUND } from '../../../circuit/netlist.js';
import { groupBy } from '../../../math/arrays.js';

/** A ladder that leaves a junction. */
export interface Chain {
  readonly from: string;
  readonly to: string;
  readonly sections: readonly Section[];
}

/** A node at which three or four ways meet, a port counting as one. */
export interface Junction {
  readonly node: string;
  /** What goes from it to the ground. */
  readonly shunt?: Branch;
  /** To ports, by their indices, rising. One has no sections where the port is on the junction itself. */
  readonly arms: readonly (Chain & { readonly port: number })[];
  /** To other junctions. */
  readonly links: readonly Chain[];
}

const SHAPES =
  'etchwave prints three or four ports whose branches form a tree, or one ring with a port at or off each of its corners';

/** The junctions of a circuit with three or four ports, from port 1's and round its ring if it has one; or why it is neither tree nor ring. */
export function junctionsOf(components: readonly Component[], ports: readonly string[]): Junction[] | string {
  const branches = reducedBetween(components, ports);
  const pair = components.find(({ kind }) => kind === 'P');
  if (pair) return `from ${pair.name} on, this circuit has no layout: ${SHAPES}`;
  const ends = groupBy(
    branches.flatMap((branch) => [branch.from, branch.to].map((node) => leaving(node, branch))),
    ({ from }) => from,
  );
  const ways = (node: string): Branch[] => (ends.get(node) ?? []).filter(({ to }) => to !== GROUND);
  const shuntAt = (node: string): Branch | undefined => ends.get(node)?.find(({ to }) => to === GROUND);
  const isJunction = (node: string): boolean => ways(node).length + Number(ports.includes(node)) > 2;
  const follow = (first: Branch): Chain => {
    const sections: Section[] = [];
    for (let branch = first; ; ) {
      const { from, to } = branch;
      const [shunt, next] = [shuntAt(to), ways(to).find((other) => other.to !== from)];
      sections.push({ kind: 'series', branch });
      if (shunt && !isJunction(to)) sections.push({ kind: 'shunt', branch: shunt });
      if (!next || isJunction(to)) return { from: first.from, to, sections };
      branch = next;
    }
  };
  const all = [...ends.keys()]
    .filter((node) => node !== GROUND && isJunction(node))
    .map((node): Junction => {
      const chains = [
        ...(ports.includes(node) ? [{ from: node, to: node, sections: [] }] : []),
        ...ways(node).map(follow),
      ];
      const isArm = ({ to, sections }: Chain): boolean => sections.length === 0 || !isJunction(to);
      const arms = chains.filter(isArm).map((chain) => ({ ...chain, port: ports.indexOf(chain.to) }));
      return {
        node,
        shunt: shuntAt(node),
        arms: arms.sort((a, b) => a.port - b.port),
        links: chains.filter((own) => !isArm(own)),
      };
    })
    .sort((a, b) => (a.arms[0]?.port ?? 9) - (b.arms[0]?.port ?? 9));
  // One junction has every port; two have two each; three or four form a ring.
  const odd = all.find(
    ({ node, arms, links }) =>
      arms.length * all.length !== ports.length ||
      arms.some(({ port }) => port < 0) ||
      links.length !== Math.min(2, all.length - 1) ||
      new Set([node, ...links.map(({ to }) => to)]).size !== links.length + 1,
  );
  if (odd || all.length === 0)
    return `from ${odd ? `node ${odd.node}` : partsOf(branches[0])[0].name} on, this circuit has no layout: ${SHAPES}`;
  const ring = [all[0]];
  while (ring.length < all.length) {
    const next = all.find(
      (own) => !ring.includes(own) && ring[ring.length - 1].links.some(({ to }) => to === own.node),
    );
    ring.push(next as Junction);
  }
  return ring;
}
