import { GROUND } from '../../../circuit/netlist.js';
import { suggest } from '../../../text/suggest.js';
import type { Flat } from '../deck.js';
import { isLoad, type Leg, namedAsLoad, sourceOhmOf } from './bench.js';
import { type Ask, cardsAt, distinct, islandsOf, isPrinted, known, listed, live, otherEnd } from './graph.js';
import { lossTest } from './losses.js';
import { isGrounded, manyPorts } from './many-ports.js';

const INPUT = /^\/?((rf|v|sig|filt(er)?)?_?in(put)?|(p|port)_?1|source|src)$/;
const OUTPUT = /^\/?((rf|v|sig|filt(er)?)?_?out(put)?|(p|port)_?2|load)$/;

/** The far ends of a ladder: the nodes that only one part touches, or else the ends of its one unbranched path. */
function ladderEnds(elements: readonly Flat[]): string[] {
  const at = [...cardsAt(elements)].filter(([node]) => node !== GROUND);
  const loose = at.flatMap(([node, own]) => (own.length === 1 ? node : []));
  const coupled = elements.filter(({ group }) => group !== undefined);
  const beyond = (card: Flat, node: string): string[] => [
    otherEnd(card, node),
    ...coupled.flatMap((other) => (other !== card && other.group === card.group ? other.nodes : [])),
  ];
  const ends = at.flatMap(([node, own]) =>
    distinct(own.flatMap((card) => beyond(card, node))).length === 1 ? node : [],
  );
  // Two parts could as well be a trap on a through line.
  return loose.length === 2 || elements.length < 3 ? loose : ends;
}

/** Resistors to the ground that are no part's loss; failing that, the only one there is. */
function loadNodes(cards: readonly Flat[], legs: readonly Leg[], inputs: readonly string[]): string[] {
  const isLoss = lossTest(cards, sourceOhmOf(legs));
  const loads = legs.filter(isLoad);
  const away = loads.filter(({ node }) => !inputs.includes(node));
  const real = (own: readonly Leg[]): Leg[] => own.filter((leg) => leg.cards.length > 1 || !isLoss(leg.cards[0]));
  const choices = [
    away.filter((leg) => namedAsLoad(leg) || OUTPUT.test(leg.node)),
    real(away),
    inputs.length > 0 && away.length === 1 && real(loads).length === 0 ? away : [],
  ];
  return (choices.find((own) => own.length > 0) ?? []).map(({ node }) => node);
}

export interface Ports {
  /** A node for each port, the same one twice for a trap on a through line; or a lattice's in+, in-, out+, out-. */
  readonly nodes: readonly string[];
  readonly balanced?: boolean;
  readonly notes: readonly string[];
}

/** Four names are a lattice's terminals, unless the circuit works against a ground that is none of them. */
export const isLattice = (cards: readonly Flat[], nodes: readonly string[]): boolean =>
  nodes.length === 4 && (nodes.includes(GROUND) || !isGrounded(cards, nodes));

function fromNames(cards: readonly Flat[], nodes: readonly string[]): Ports {
  const balanced = isLattice(cards, nodes);
  const meaning = balanced
    ? "a lattice's in+, in-, out+ and out-, since no part goes to the ground"
    : 'four ports and not as a lattice, since a part or a line has the ground';
  const open = nodes.length === 4 && !nodes.includes(GROUND);
  return { nodes, balanced, notes: open ? [`${nodes.join(', ')} are taken as ${meaning}`] : [] };
}

/** KiCad names an unlabelled net after a part on it, which shows a connector that was exported without its nodes. */
const jackNodesOf = (cards: readonly Flat[], nodes: readonly string[]): string[] =>
  cards
    .filter(({ kind }) => kind === 'connector')
    .flatMap((jack) =>
      jack.nodes.length > 0
        ? distinct(jack.nodes)
        : nodes.filter((node) => node.slice(5).startsWith(`${jack.name.toLowerCase()}-`)),
    )
    .filter((node) => nodes.includes(node));

function fromFile(cards: readonly Flat[], legs: readonly Leg[], pins: readonly string[], ask: Ask): Ports {
  const marks = cards.filter(({ kind }) => kind === 'port').sort((a, b) => a.value - b.value);
  if (marks.length === 2) {
    const balanced = marks.some(({ nodes }) => !nodes.includes(GROUND));
    return { nodes: marks.flatMap(({ nodes }) => (balanced ? nodes : live(nodes))), balanced, notes: [] };
  }
  const sources = legs.filter(({ drives }) => drives);
  const passive = cards.filter(
    (card) => isPrinted(card) || (card.kind === 'resistor' && !sources.some((leg) => leg.cards.includes(card))),
  );
  const nodes = live([...cardsAt(passive).keys()]);
  const [driven, jacks] = [sources.map(({ node }) => node), jackNodesOf(cards, nodes)];
  if (
    marks.length + driven.length + jacks.length === 0 &&
    [2, 4].includes(pins.length) &&
    pins.every((pin) => nodes.includes(pin))
  )
    return fromNames(cards, pins);

  const inputs = [...marks.flatMap((mark) => (mark.value === 1 ? live(mark.nodes) : [])), ...driven];
  const loads = loadNodes(cards, legs, inputs);
  const many = manyPorts({ cards, passive, legs, marks, driven, jacks, loads, pins, ends: ladderEnds(passive) });
  if (many) return many;
  const islands = islandsOf(passive);
  const joined = (a: string, b: string): boolean => a !== b && islands.find(a) === islands.find(b);
  const unclear = (message: string, found: readonly string[]): Error => {
    const first = found[0] ?? nodes[0];
    return ask('ports', message, [
      first,
      [...found, ...loads, ...nodes.toReversed()].find((node) => joined(first, node)) ?? first,
    ]);
  };
  // From the surest to the least, each with the note that a guess needs.
  const clues: [readonly string[], string, guess?: string][] = [
    [marks.flatMap((mark) => mark.nodes), 'port elements'],
    [driven, 'sources'],
    [jacks, 'connectors'],
    [loads, 'sources and loads'],
    [pins, 'pins', 'by the pins'],
    [nodes.filter((node) => INPUT.test(node) || OUTPUT.test(node)), 'names', 'by their names'],
  ];
  let found: string[] = [];
  const settled = (clue: readonly string[], what: string, guess?: string): Ports | undefined => {
    found = distinct([...found, ...clue.filter((node) => nodes.includes(node))]);
    if (found.length < 2) return undefined;
    if (found.length > 2 || !joined(found[0], found[1]))
      throw unclear(
        `by the file's ${what} the ports could be ${listed(found)}; name the two to four that belong to one circuit`,
        found,
      );
    const rank = (node: string): number =>
      inputs.includes(node) ? -2 : Number(OUTPUT.test(node)) - Number(INPUT.test(node));
    const ordered = found.toSorted((a, b) => rank(a) - rank(b));
    return { nodes: ordered, notes: guess ? [`the ports are taken to be ${ordered.join(' and ')}, ${guess}`] : [] };
  };
  for (const clue of clues) {
    const ports = settled(...clue);
    if (ports) return ports;
  }
  const own = legs.filter(({ node }) => node === found[0]);
  if (
    jacks.length > 1 ||
    (own.some(isLoad) && own.some(({ drives, ohm }) => drives && ohm >= 1 && Number.isFinite(ohm)))
  )
    return {
      nodes: [found[0], found[0]],
      notes: [`both ports are taken to be on node ${found[0]}, as on a through line`],
    };
  const ends = settled(ladderEnds(passive), 'ends', 'as the ends of the ladder');
  if (ends) return ends;
  throw unclear(
    `the file does not mark both ports; name two to four of ${listed(nodes, 20)}, or one twice for a trap on a through line`,
    found,
  );
}

/** The ports that the spec names, or else those that the file marks. */
export function findPorts(
  cards: readonly Flat[],
  legs: readonly Leg[],
  given: readonly string[] | undefined,
  pins: readonly string[],
  ask: Ask,
): Ports {
  const at = cardsAt(cards);
  // A name before the source's resistor stands for the node after it.
  const inward = (node: string): string => legs.find(({ passed }) => passed.includes(node))?.node ?? node;
  const named = given?.map((node) => inward(known(node, at)));
  const unknown = named?.find((node) => !at.has(node) && node !== GROUND);
  if (unknown !== undefined)
    throw ask('ports', `"${unknown}" is not a node; ${suggest(unknown, live([...at.keys()]).slice(0, 30))}`);
  const found = named ? fromNames(cards, named) : fromFile(cards, legs, live(pins).map(inward), ask);
  const own = found.nodes;
  const nodes = own.length === 4 && own[1] === GROUND && own[3] === GROUND ? [own[0], own[2]] : own;
  const balanced = nodes.length === 4 && found.balanced;
  const sound = nodes.length === 2 || ([3, 4].includes(nodes.length) && new Set(nodes).size === nodes.length);
  if (!sound || (balanced ? [nodes[0], nodes[2]] : nodes).includes(GROUND))
    throw ask(
      'ports',
      'give the two port nodes, such as [in, out], or three or four that differ, and not the ground; for a lattice give four: in+, in-, out+, out-',
    );
  return { nodes, balanced, notes: found.notes };
}
