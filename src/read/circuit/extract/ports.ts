import { GROUND } from '../../../circuit/netlist.js';
import { suggest } from '../../../text/suggest.js';
import type { Flat } from '../deck.js';
import { isLoad, isSameOhm, type Leg, namedAsLoad, sourceOhmOf } from './bench.js';
import { doubtsAbout, ladderEnds, nodesOnTheWay } from './ends.js';
import { cardsAt, distinct, islandsOf, isPrinted, isSource, known, listed, live } from './graph.js';
import { isOpen, slightTest } from './losses.js';
import { type Clues, isGrounded, manyPorts } from './many-ports.js';
import { EQUIPMENT, isEnd, isInput, isOutput, PLAIN_INPUT, PLAIN_OUTPUT } from './names.js';
import { Question } from './question.js';

/** Resistors to the ground that are too weighty for a loss; failing that, the only one there is. */
function loadNodes(cards: readonly Flat[], legs: readonly Leg[], inputs: readonly string[]): string[] {
  const isLoss = slightTest(cards, sourceOhmOf(legs));
  const loads = legs.filter(isLoad);
  const away = loads.filter(({ node }) => !inputs.includes(node));
  const real = (own: readonly Leg[]): Leg[] => own.filter((leg) => leg.cards.length > 1 || !isLoss(leg.cards[0]));
  const choices = [
    away.filter((leg) => namedAsLoad(leg) || isOutput(leg.node)),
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
  readonly warnings?: readonly string[];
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

/** The loads of a two-port. A resistor that the signal passes on its way to the output is a part, such as a pad's leg. */
function outerLoads(
  { passive, legs, loads, pins }: Clues,
  inputs: readonly string[],
  nodes: readonly string[],
): string[] {
  const start = inputs[0] ?? pins[0] ?? nodes.find(isInput);
  if (start === undefined) return [...loads];
  const outputs = [...loads, ...pins, ...nodes.filter((node) => PLAIN_OUTPUT.test(node))];
  const passed = nodesOnTheWay(passive, start, outputs);
  const sourceOhm = sourceOhmOf(legs);
  const sure = legs.filter((leg) => isLoad(leg) && (namedAsLoad(leg) || isSameOhm(leg.ohm, sourceOhm)));
  const kept = new Set(sure.map(({ node }) => node));
  return loads.filter((node) => kept.has(node) || PLAIN_OUTPUT.test(node) || !passed.has(node));
}

/** Asks for the ports, with the pairs of nodes that are likeliest to be them. */
function unclear(message: string, found: readonly string[], { passive, loads, ends }: Clues): Question {
  const nodes = live([...cardsAt(passive).keys()]);
  const islands = islandsOf(passive);
  const first = found[0] ?? ends[0] ?? nodes[0];
  const likely = [...found.filter((node) => ends.includes(node)), ...found, ...loads, ...ends, ...nodes.toReversed()];
  const others = distinct(likely).filter((node) => node !== first && islands.find(node) === islands.find(first));
  const pairs = others.slice(0, 3).map((node) => [first, node]);
  const whole = [found, distinct([...found, ...ends])].filter(({ length }) => length > 1 && length < 5);
  return new Question('ports', message, [...pairs, ...whole, [first, first]]);
}

/** The two ends of a ladder, where they are not in doubt. `found` holds the port that the file marks, if it marks one. */
function checkedEnds(ports: Ports, found: readonly string[], { passive }: Clues): Ports {
  const doubts = doubtsAbout(ports.nodes, passive).filter(({ end }) => !found.includes(end) && !EQUIPMENT.test(end));
  if (doubts.length === 0) return ports;
  const inner = ports.nodes.map((node) => doubts.find(({ end }) => end === node)?.root ?? node);
  const doubt = `${doubts.map(({ end }) => end).join(' or ')} may as well be a stub's tip or a trap's middle`;
  const likely = doubts.filter(({ isLikely, root }) => isLikely || EQUIPMENT.test(root));
  if (likely.length > 0) {
    const example = ports.nodes.map((node) => likely.find(({ end }) => end === node)?.root ?? node);
    throw new Question('ports', `the file does not mark its ports, and ${doubt}; name them`, [example, ports.nodes]);
  }
  return {
    ...ports,
    notes: [],
    warnings: [
      `${ports.notes[0]}, but ${doubt}. Name them in ports, as [${ports.nodes.join(', ')}] or [${inner.join(', ')}]`,
    ],
  };
}

function twoPorts(clues: Clues, inputs: readonly string[]): Ports {
  const { passive, legs, marks, driven, jacks, pins, ends } = clues;
  const at = cardsAt(passive);
  const nodes = live([...at.keys()]);
  const islands = islandsOf(passive);
  let found: string[] = [];
  const settled = (clue: readonly string[], what: string, guess?: string): Ports | undefined => {
    found = distinct([...found, ...clue.filter((node) => at.has(node))]);
    if (found.length < 2) return undefined;
    if (found.length > 2 || islands.find(found[0]) !== islands.find(found[1]))
      throw unclear(
        `by the file's ${what} the ports could be ${listed(found)}; name the two to four that belong to one circuit`,
        found,
        clues,
      );
    const rank = (node: string): number =>
      inputs.includes(node) ? -2 : Number(isOutput(node)) - Number(isInput(node));
    const ordered = found.toSorted((a, b) => rank(a) - rank(b));
    return { nodes: ordered, notes: guess ? [`the ports are taken to be ${ordered.join(' and ')}, ${guess}`] : [] };
  };
  // From the surest to the least.
  const marked =
    settled(
      marks.flatMap((mark) => mark.nodes),
      'port elements',
    ) ??
    settled(driven, 'sources') ??
    settled(jacks, 'connectors') ??
    settled(outerLoads(clues, inputs, nodes), 'sources and loads') ??
    settled(pins, 'pins', 'by the pins') ??
    settled(
      nodes.filter((node) => PLAIN_INPUT.test(node) || PLAIN_OUTPUT.test(node)),
      'names',
      'by their names',
    ) ??
    settled(nodes.filter(isEnd), 'names', 'by their names');
  if (marked) return marked;
  const own = legs.filter(({ node }) => node === found[0]);
  if (
    jacks.length > 1 ||
    (own.some(isLoad) && own.some(({ drives, ohm }) => drives && ohm >= 1 && Number.isFinite(ohm)))
  )
    return {
      nodes: [found[0], found[0]],
      notes: [`both ports are taken to be on node ${found[0]}, as on a through line`],
    };
  const sure = found;
  const named = distinct([...sure, ...nodes.filter((node) => EQUIPMENT.test(node))]);
  // The loose end of an L, a C or an R can only be a port.
  const isSpare = (end: string): boolean =>
    named.includes(end) || at.get(end)?.length !== 1 || at.get(end)?.[0].kind === 'T';
  if (named.length === 2 && ends.every(isSpare) && ends.some((end) => !named.includes(end))) {
    const doubts = doubtsAbout(ends, passive);
    if (ends.every((end) => named.includes(end) || doubts.some((own) => own.end === end && named.includes(own.root))))
      return settled(named, 'names', 'by their names') as Ports;
    throw unclear(
      `by the file's names the ports are ${listed(named)}, but its ends are ${listed(ends)}; name them`,
      named,
      clues,
    );
  }
  const byShape = settled(ends, 'ends', 'as the ends of the ladder');
  if (byShape) return checkedEnds(byShape, sure, clues);
  throw unclear(
    `the file does not mark both ports; name two to four of ${listed(nodes, 20)}, or one twice for a trap on a through line`,
    found,
    clues,
  );
}

function fromFile(cards: readonly Flat[], legs: readonly Leg[], pins: readonly string[]): Ports {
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
  const clues = { cards, passive, legs, marks, driven, jacks, loads, pins, ends: ladderEnds(passive) };
  return manyPorts(clues) ?? twoPorts(clues, inputs);
}

/** The ports that the spec names, or else those that the file marks. */
export function findPorts(
  cards: readonly Flat[],
  legs: readonly Leg[],
  given: readonly string[] | undefined,
  pins: readonly string[],
): Ports {
  const at = cardsAt(cards);
  // A name before the source's resistor stands for the node after it.
  const inward = (node: string): string => legs.find(({ passed }) => passed.includes(node))?.node ?? node;
  const named = given?.map((node) => inward(known(node, at)));
  const unknown = named?.find((node) => !at.has(node) && node !== GROUND);
  if (unknown !== undefined)
    throw new Question('ports', `"${unknown}" is not a node; ${suggest(unknown, live([...at.keys()]).slice(0, 30))}`);
  const found = named ? fromNames(cards, named) : fromFile(cards, legs, live(pins).map(inward));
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
