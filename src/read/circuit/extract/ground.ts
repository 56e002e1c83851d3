import { GROUND, isLine } from '../../../circuit/netlist.js';
import { suggest } from '../../../text/suggest.js';
import type { Flat } from '../deck.js';
import { cardsAt, islandsOf, isPrinted, known, listed } from './graph.js';
import { isFeed, PERHAPS_GROUND, SURELY_GROUND } from './names.js';
import { Question } from './question.js';

/** Beyond this many elements, a circuit with no ground is not searched for one. */
const SEARCHED = 200;

interface Given {
  readonly ground?: readonly string[];
  readonly ports: readonly string[];
  readonly pins: readonly string[];
}

/** The node that the ports, sources and connectors all return to. */
function sharedReturn(cards: readonly Flat[], { ports, pins: all }: Given): string[] {
  const pins = all.filter((pin) => ports.includes(pin) || !isFeed(pin));
  const doubled = pins.filter((pin, k) => pins.indexOf(pin) < k && !ports.includes(pin));
  // Each port has a pin of its own for its return.
  if (pins.length > 3 && new Set(doubled).size === 1) return [doubled[0]];
  const spare =
    ports.length > 0 && pins.length === ports.length + 1 ? pins.filter((pin) => !ports.includes(pin)) : undefined;
  if (ports.length === 4)
    return ports[1] === ports[3]
      ? [ports[1]]
      : (spare ?? []).filter((pin) => cards.some(({ nodes }) => nodes.includes(pin)));
  if (spare) return spare;
  const marks = cards.filter(({ kind, nodes }) => (kind === 'port' || kind === 'connector') && nodes.length > 1);
  const source = cards.find(({ kind }) => kind === 'voltage' || kind === 'current');
  if (marks.length > 1) return marks[0].nodes.filter((node) => marks.every(({ nodes }) => nodes.includes(node)));
  if (!source || cards.some(({ nodes }) => nodes.includes(GROUND))) return [];
  // A source that alone joins two halves of the circuit lies in the signal's way.
  const others = cards.filter((card) => card !== source);
  const islands = islandsOf(others);
  const [plus, minus] = source.nodes;
  return islands.find(plus) === islands.find(minus) || !cardsAt(others).has(minus) ? [minus] : [];
}

/** Nodes that look like an unnamed ground: the circuit holds together without them, and they are no resonator's middle. */
function suspects(elements: readonly Flat[], ports: readonly string[]): string[] {
  const at = cardsAt(elements);
  return [...at].flatMap(([node, own]) => {
    if (ports.includes(node) || isFeed(node) || own.length < 2 || (own.length === 2 && own[0].kind !== own[1].kind))
      return [];
    const islands = islandsOf(elements.filter((element) => !own.includes(element)));
    const others = [...at.keys()].filter((other) => other !== node);
    return others.length > 1 && others.every((other) => islands.find(other) === islands.find(others[0])) ? node : [];
  });
}

/** The nodes besides 0 that are the ground, and a note of why. */
export function findGround(cards: readonly Flat[], given: Given): { nodes: string[]; notes: string[] } {
  const at = cardsAt(cards);
  const ports = given.ports.map((node) => known(node, at));
  if (given.ground) {
    const nodes = given.ground.map((node) => known(node, at));
    const unknown = nodes.find((node) => node !== GROUND && !at.has(node));
    if (unknown)
      throw new Question('ground', `"${unknown}" is not a node; ${suggest(unknown, [...at.keys()].slice(0, 30))}`);
    return { nodes, notes: [] };
  }
  const elements = cards.filter(isPrinted);
  const onZero = elements.some(({ nodes }) => nodes.includes(GROUND));
  // A node that a part leads to 0 from is a ground path drawn on purpose, such as a via's inductance.
  const free = [...at].flatMap(([node, own]) =>
    (ports.length < 4 && ports.includes(node)) || own.some(({ nodes }) => nodes.includes(GROUND)) ? [] : node,
  );
  const named = free.filter((node) => SURELY_GROUND.test(node));
  // A line returns to 0 by itself, so a node that it ends on is a signal's, though it be named "common".
  const lineEnds = new Set(elements.filter(isLine).flatMap(({ nodes }) => nodes));
  const clues: [string[], string][] = [
    [named, 'by its name'],
    [onZero ? [] : sharedReturn(cards, { ...given, ports }), 'since the ports return to it'],
    [onZero ? [] : free.filter((node) => PERHAPS_GROUND.test(node) && !lineEnds.has(node)), 'by its name'],
  ];
  const [nodes, why] = clues.find(([own]) => own.length > 0) ?? [[], ''];
  if (nodes.length > 1 || (nodes.length === 1 && onZero)) {
    const all = [...(onZero ? [GROUND] : []), ...nodes];
    throw new Question('ground', `it is not clear which of ${listed(all)} is the ground; name each node that is`, [
      all,
    ]);
  }
  if (nodes.length === 1)
    return { nodes, notes: nodes[0] === GROUND ? [] : [`node ${nodes[0]} is taken as the ground, ${why}`] };
  const balanced = ports.length === 4 || given.pins.length === 4 || cards.some(({ kind }) => kind === 'port');
  const doubtful =
    at.has(GROUND) || lineEnds.size > 0 || balanced || elements.length > SEARCHED
      ? []
      : suspects(elements, ports).filter((node) => ports.length > 0 || !/^\/?(in|out)/.test(node));
  if (doubtful.length > 0)
    throw new Question(
      'ground',
      `nothing is on node 0, and the ground could be ${listed(doubtful)}; name it, or 0 if no part goes to the ground`,
      [...doubtful.toReversed().map((node) => [node]), [GROUND]],
    );
  return { nodes: [], notes: [] };
}
