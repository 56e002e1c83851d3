// Which node of the circuit each port of a placement is on. A link parts a node's copper into islands.
import { DisjointSets } from '../math/disjoint-sets.js';
import { misplaced } from './assembly.js';
import { isJunction, isLink, nodeOf, terminalIndex } from './pieces.js';
import { isTerminal, type Place, type Placement, placeName } from './placement.js';
import type { Stock } from './stock.js';

export interface Contact {
  readonly place: Place;
  readonly node: string;
  /** The node's own name for its first island, and a name of its own for each other. */
  readonly island: string;
}

const isTip = ({ piece }: Place): boolean => piece.endsWith('/tip');

/** By element, link or terminal: where it meets the rest. Throws unless they are joined as the circuit has them. */
export function contactsOf({ abutments }: Placement, { members, ports }: Stock): Map<string, Contact[]> {
  const bridges = new Set(members.flatMap(({ element, underpass }) => (underpass ? element : [])));
  const keyOf = ({ piece, port }: Place): string => {
    const isUnder = port === 'd' && (isLink(piece) || bridges.has(piece));
    return isJunction(piece) ? piece : placeName({ piece, port: isUnder ? 'c' : port });
  };
  const [copper, joined] = [new DisjointSets<string>(), new DisjointSets<string>()];
  for (const { from, to, path } of abutments)
    if (!path?.element) for (const sets of [copper, joined]) sets.join(keyOf(from), keyOf(to));
  const places = abutments.flatMap(({ from, to }) => [from, to]).filter((place) => !isTip(place));
  for (const { piece } of places) if (isLink(piece)) joined.join(`${piece}.a`, `${piece}.b`);

  const nodes = new Map<string, string>();
  for (const { piece } of places.filter((place) => isJunction(place.piece))) {
    const known = nodes.get(joined.find(piece)) ?? nodeOf(piece);
    if (known !== nodeOf(piece)) throw misplaced(`it joins node ${known} to ${nodeOf(piece)}`);
    nodes.set(joined.find(piece), known);
  }
  const islands = new Map<string, string[]>();
  const contactAt = (place: Place): Contact => {
    const node = nodes.get(joined.find(keyOf(place))) ?? '';
    const [own, root] = [islands.get(node) ?? [], copper.find(keyOf(place))];
    if (!own.includes(root)) islands.set(node, [...own, root]);
    const index = islands.get(node)?.indexOf(root);
    return { place, node, island: index ? `${node}/${index + 1}` : node };
  };
  const contacts = new Map<string, Contact[]>();
  for (const { from, to, path } of abutments)
    for (const place of [from, to].filter((own) => !isTip(own))) {
      const isUnder = keyOf(place).endsWith('.c') && (isLink(place.piece) || bridges.has(place.piece));
      for (const owner of [path?.element, isUnder ? `${place.piece}/under` : place.piece])
        if (owner) contacts.set(owner, [...(contacts.get(owner) ?? []), contactAt(place)]);
    }

  const found = (owner: string): string[] => (contacts.get(owner) ?? []).map(({ node }) => node);
  for (const { element, nodes: own } of members) {
    const wanted = Object.values(own);
    // Either end of a part with two may face either node.
    const isRight =
      `${found(element).sort()}` === `${wanted.toSorted()}` &&
      (wanted.length < 3 || contacts.get(element)?.every(({ place, node }) => own[place.port] === node));
    if (!isRight) throw misplaced(`${element} is not between its nodes`);
  }
  const terminals = [...contacts.keys()].filter(isTerminal);
  if (terminals.length !== ports.length || terminals.some((own) => found(own)[0] !== ports[terminalIndex(own)]?.node))
    throw misplaced('a port is not on its node');
  return contacts;
}
