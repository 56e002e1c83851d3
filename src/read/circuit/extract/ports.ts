import { GROUND } from '../../../circuit/netlist.js';
import { suggest } from '../../../text/suggest.js';
import type { Flat } from '../deck.js';
import { isLoad, isSameOhm, type Leg, namedAsLoad, sourceOhmOf } from './bench.js';
import { ladderEnds } from './ends.js';
import { cardsAt, distinct, isPrinted, isSource, known, live } from './graph.js';
import { isOpen, slightTest } from './losses.js';
import { isGrounded, manyPorts } from './many-ports.js';
import { isOutput, PLAIN_OUTPUT } from './names.js';
import { Question } from './question.js';
import { twoPorts } from './two-ports.js';

/** Resistors to the ground that are too weighty for a loss; failing that, the only one there is. */
function loadNodes(cards: readonly Flat[], legs: readonly Leg[], inputs: readonly string[]): string[] {
  const sourceOhm = sourceOhmOf(legs);
  const isSlight = slightTest(cards, sourceOhm);
  const loads = legs.filter(isLoad);
  const away = loads.filter(({ node }) => !inputs.includes(node));
  const real = (own: readonly Leg[]): Leg[] =>
    own.filter((leg) => leg.cards.length > 1 || isSameOhm(leg.ohm, sourceOhm) || !isSlight(leg.cards[0]));
  const hasOutput = cards.some(({ nodes }) => nodes.some((node) => PLAIN_OUTPUT.test(node)));
  const choices = [
    away.filter((leg) => namedAsLoad(leg) || isOutput(leg.node)),
    real(away),
    !hasOutput && inputs.length > 0 && away.length === 1 && real(loads).length === 0 ? away : [],
  ];
  return (choices.find((own) => own.length > 0) ?? []).map(({ node }) => node);
}

export interface Ports {
  /** A node for each port, the same one twice for a trap on a through line; or a lattice's in+, in-, out+, out-. */
  readonly nodes: readonly string[];
  readonly balanced?: boolean;
  readonly notes: readonly string[];
  readonly warnings?: readonly string[];
}

/** Four names are a lattice's terminals, unless the circuit or its four ports work against a ground that is none of them. */
export const isLattice = (cards: readonly Flat[], nodes: readonly string[]): boolean =>
  nodes.length === 4 &&
  (nodes.includes(GROUND) || !isGrounded(cards, nodes)) &&
  cards.filter((card) => card.kind === 'port' && card.nodes.includes(GROUND)).length < 4;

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

function fromFile(cards: readonly Flat[], legs: readonly Leg[], pins: readonly string[], asTuned: boolean): Ports {
  const marks = cards.filter(({ kind }) => kind === 'port').sort((a, b) => a.value - b.value);
  if (marks.length === 2) {
    const balanced = marks.some(({ nodes }) => !nodes.includes(GROUND));
    return { nodes: marks.flatMap(({ nodes }) => (balanced ? nodes : live(nodes))), balanced, notes: [] };
  }
  const sources = legs.filter(({ drives }) => drives);
  const driving = new Set(sources.flatMap((leg) => leg.cards));
  // A source in the signal's way is refused once the ports are known.
  const isWithin = (card: Flat): boolean =>
    card.kind === 'resistor' ? !isOpen(card) : isSource(card) && Boolean(card.dc) && !card.nodes.includes(GROUND);
  const passive = cards.filter((card) => isPrinted(card) || (isWithin(card) && !driving.has(card)));
  const nodes = live([...cardsAt(passive).keys()]);
  const driven = sources.map(({ node }) => node);
  const jacks = jackNodesOf(cards, nodes);
  if (
    marks.length + driven.length + jacks.length === 0 &&
    [2, 4].includes(pins.length) &&
    pins.every((pin) => nodes.includes(pin))
  )
    return fromNames(cards, pins);

  const inputs = [...marks.flatMap((mark) => (mark.value === 1 ? live(mark.nodes) : [])), ...driven];
  const loads = loadNodes(cards, legs, inputs);
  const clues = { cards, passive, legs, marks, driven, jacks, loads, pins, ends: ladderEnds(passive), asTuned };
  return manyPorts(clues) ?? twoPorts(clues, inputs);
}

/** The ports that the spec names, or else those that the file marks. */
export function findPorts(
  cards: readonly Flat[],
  legs: readonly Leg[],
  given: readonly string[] | undefined,
  pins: readonly string[],
  asTuned: boolean,
): Ports {
  const at = cardsAt(cards);
  // A name before the source's resistor stands for the node after it.
  const inward = (node: string): string => legs.find(({ passed }) => passed.includes(node))?.node ?? node;
  const named = given?.map((node) => inward(known(node, at)));
  const unknown = named?.find((node) => !at.has(node) && node !== GROUND);
  if (unknown !== undefined)
    throw new Question('ports', `"${unknown}" is not a node; ${suggest(unknown, live([...at.keys()]).slice(0, 30))}`);
  const found = named ? fromNames(cards, named) : fromFile(cards, legs, live(pins).map(inward), asTuned);
  const own = found.nodes;
  const nodes = own.length === 4 && own[1] === GROUND && own[3] === GROUND ? [own[0], own[2]] : own;
  const balanced = nodes.length === 4 && found.balanced;
  const sound = nodes.length === 2 || ([3, 4].includes(nodes.length) && new Set(nodes).size === nodes.length);
  if (!sound || (balanced ? [nodes[0], nodes[2]] : nodes).includes(GROUND))
    throw new Question(
      'ports',
      'give the two port nodes, such as [in, out], or three or four that differ, and not the ground; for a lattice give four: in+, in-, out+, out-',
    );
  return { ...found, nodes, balanced };
}
