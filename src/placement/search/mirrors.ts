// The ways in which a circuit is its own mirror image.
import { groupBy, range } from '../../math/arrays.js';
import type { Member, Stock } from '../stock.js';

export interface Mirror {
  /** The image of each node, member and port. One that is its own lies on the axis, or across it. */
  readonly nodes: ReadonlyMap<string, string>;
  readonly members: ReadonlyMap<Member, Member>;
  readonly ports: readonly number[];
  /** The nodes on one side of the axis. */
  readonly half: ReadonlySet<string>;
  /** 0 where the axis runs along the board, and 1 where it runs across, with as many ports on each side. */
  readonly axis: 0 | 1;
}

export const nodesOf = ({ nodes }: Member): string[] => Object.values(nodes);

/** Each way to pair some of the indices, as the partner of each. */
function pairings(indices: readonly number[]): Map<number, number>[] {
  const [first, ...rest] = indices;
  if (first === undefined) return [new Map()];
  return indices.flatMap((partner) =>
    pairings(rest.filter((own) => own !== partner)).map((own) => own.set(first, partner).set(partner, first)),
  );
}

/** A regular circuit can have very many pairings that fail late. */
const MOST_STEPS = 2000;

/** A pairing of the nodes that extends a given one, and keeps what lies between every two. */
function nodeImages({ members }: Stock, given: ReadonlyMap<string, string>): Map<string, string> | undefined {
  const ends = groupBy(
    members.flatMap((member) => nodesOf(member).map((node, k, all) => ({ node, other: all[1 - k], member }))),
    ({ node }) => node,
  );
  const images = new Map(given);
  const keeps = (node: string): boolean => {
    const kinds = (own: string, image: (other: string) => string | undefined): string =>
      (ends.get(own) ?? [])
        .map(
          ({ other, member }) => `${member.likeness} ${other === undefined ? '' : images.has(other) && image(other)}`,
        )
        .sort()
        .join();
    return kinds(node, (other) => images.get(other)) === kinds(images.get(node) as string, (other) => other);
  };
  let steps = 0;
  const extend = (): boolean => {
    const open = [...images.keys()]
      .flatMap((node) => ends.get(node) ?? [])
      .find(({ other }) => other && !images.has(other));
    if (!open) return [...images.keys()].every(keeps);
    const candidates = (ends.get(images.get(open.node) as string) ?? []).flatMap(({ other }) =>
      other && !images.has(other) ? other : [],
    );
    for (const image of new Set(candidates)) {
      images.set(open.other, image).set(image, open.other);
      if (steps++ < MOST_STEPS && keeps(open.other) && extend()) return true;
      images.delete(open.other);
      images.delete(image);
    }
    return false;
  };
  return [...images.keys()].every(keeps) && extend() ? images : undefined;
}

function memberImages(members: readonly Member[], nodes: Mirror['nodes']): Map<Member, Member> {
  const keyOf = (member: Member, own: string[]): string => `${member.likeness} ${own.sort()}`;
  const alike = groupBy(members, (member) => keyOf(member, nodesOf(member)));
  const groupOf = (member: Member, own: string[]): Member[] => alike.get(keyOf(member, own)) as Member[];
  return new Map(
    members.map((member) => {
      const images = nodesOf(member).map((node) => nodes.get(node) as string);
      return [member, groupOf(member, images)[groupOf(member, nodesOf(member)).indexOf(member)]];
    }),
  );
}

/** Undefined where the two sides are joined by other than members that lie across the axis. */
function halfOf({ members, ports }: Stock, nodes: Mirror['nodes']): Set<string> | undefined {
  const half = new Set<string>();
  const isOpen = (node: string): boolean => nodes.get(node) !== node && !half.has(node);
  for (const first of [...ports.map(({ node }) => node), ...nodes.keys()]) {
    if (!isOpen(first) || half.has(nodes.get(first) as string)) continue;
    for (const reached = [first]; reached.length > 0; ) {
      const node = reached.pop() as string;
      if (half.has(nodes.get(node) as string)) return undefined;
      half.add(node);
      const next = members.map(nodesOf).flatMap((own) => (own.includes(node) ? own : []));
      reached.push(...next.filter((other) => isOpen(other) && other !== nodes.get(node)));
    }
  }
  return half;
}

const isInLine = ({ nodes, body: { ports } }: Member): boolean =>
  Object.keys(nodes).every((port) => 'ab'.includes(port) && ports[port].at[1] === 0 && ports[port].heading % 2 === 0);

export function mirrorsOf(stock: Stock): Mirror[] {
  if (!stock.members.every(isInLine)) return [];
  const { ports } = stock;
  return pairings(range(ports.length)).flatMap((pairing): Mirror[] => {
    const images = ports.map((_, k) => pairing.get(k) as number);
    const onAxis = images.filter((image, k) => image === k).length;
    if (onAxis === ports.length || images.some((image, k) => ports[image].likeness !== ports[k].likeness)) return [];
    const nodes = nodeImages(stock, new Map(images.map((image, k) => [ports[k].node, ports[image].node])));
    const half = nodes && halfOf(stock, nodes);
    if (!nodes || !half) return [];
    const members = memberImages(stock.members, nodes);
    const axes = [...(ports.length > 2 ? [0 as const] : []), ...(onAxis === 0 ? [1 as const] : [])];
    return axes.map((axis) => ({ nodes, members, ports: images, half, axis }));
  });
}
