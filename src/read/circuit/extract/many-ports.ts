import { GROUND, isLine } from '../../../circuit/netlist.js';
import type { Flat } from '../deck.js';
import { isLoad, isSameOhm, type Leg, namedAsLoad, sourceOhmOf } from './bench.js';
import { cardsAt, distinct, islandsOf, isPrinted, live, namesOf } from './graph.js';
import { slightTest } from './losses.js';
import { BRANCH, EQUIPMENT, PLAIN_OUTPUT } from './names.js';
import { Question } from './question.js';

// When a file has three or four ports. Where that is not clear, the rules for two ports decide, or ask.

const NUMBERED = /^\/?(?:p|port)_?(\d+)$/;
const COMMON = /^\/?(ant(enna)?|(rf)?_?in(put)?)$/;

/** What a file has that may mark a port. */
export interface Clues {
  readonly cards: readonly Flat[];
  /** The cards that may be the circuit's own. */
  readonly passive: readonly Flat[];
  readonly legs: readonly Leg[];
  /** Port elements, by their numbers. */
  readonly marks: readonly Flat[];
  readonly driven: readonly string[];
  readonly jacks: readonly string[];
  readonly loads: readonly string[];
  readonly pins: readonly string[];
  /** The far ends of the circuit, taken as a ladder. */
  readonly ends: readonly string[];
  /** A spec was tuned with the likeliest ports, so they are not asked for. */
  readonly asTuned: boolean;
}

export interface Found {
  readonly nodes: readonly string[];
  readonly notes: readonly string[];
  readonly warnings?: readonly string[];
}

/** Whether the circuit on these nodes works against the ground, which a lattice does not. */
export function isGrounded(cards: readonly Flat[], nodes: readonly string[]): boolean {
  const [islands, at] = [islandsOf(cards), cardsAt(cards)];
  const own = new Set(live(nodes).map((node) => islands.find(node)));
  // A part still goes to the ground when its own loss stands between.
  const isGround = (node: string): boolean => {
    const there = at.get(node) ?? [];
    const lossy = there.length === 2 && there.some((card) => card.kind === 'resistor' && card.nodes.includes(GROUND));
    return node === GROUND || (lossy && !nodes.includes(node));
  };
  return cards.some(
    (card) =>
      isPrinted(card) &&
      (isLine(card) || card.nodes.some(isGround)) &&
      card.nodes.some((node) => own.has(islands.find(node))),
  );
}

function areJoined(cards: readonly Flat[], nodes: readonly string[]): boolean {
  const islands = islandsOf(cards);
  return new Set(nodes.map((node) => islands.find(node))).size <= 1;
}

/** The loads that are surely ports, or undefined if one is in doubt. */
function portLoads({ cards, passive, legs, loads }: Clues, sure: readonly string[]): Leg[] | undefined {
  const sourceOhm = sourceOhmOf(legs);
  const isLoss = slightTest(cards, sourceOhm);
  const away = legs.filter((leg) => isLoad(leg) && !sure.includes(leg.node));
  const first = sure.length > 1 ? [] : distinct(loads);
  const usualOhms = [sourceOhm, ...away.flatMap((leg) => (namedAsLoad(leg) ? leg.ohm : []))];
  const isNamed = (leg: Leg): boolean => namedAsLoad(leg) || BRANCH.test(leg.node);
  const isUsual = ({ ohm }: Leg): boolean => usualOhms.some((usual) => isSameOhm(ohm, usual));
  const own = away.filter(
    (leg) => first.includes(leg.node) || (!isLoss(leg.cards[0]) && (isNamed(leg) || isUsual(leg))),
  );
  const nodes = distinct([...sure, ...own.map(({ node }) => node)]);
  if (nodes.length < 3 || nodes.length > 4) return own;
  // A resistor on the way from one port to another is more likely a part.
  const isAtEnd = ({ node }: Leg): boolean =>
    areJoined(
      passive.filter((card) => !card.nodes.includes(node)),
      nodes.filter((other) => other !== node),
    );
  const isNear = ({ ohm }: Leg): boolean => Math.max(ohm / sourceOhm, sourceOhm / ohm) <= 2;
  const clear = own.filter((leg) => isNamed(leg) || (isAtEnd(leg) && (isNear(leg) || isUsual(leg))));
  return first.every((node) => clear.some((leg) => leg.node === node)) ? clear : undefined;
}

const numberOf = (node: string): number => Number(NUMBERED.exec(node)?.[1]);
const byNumber = (nodes: readonly string[]): string[] =>
  nodes.every((node) => NUMBERED.test(node)) ? nodes.toSorted((a, b) => numberOf(a) - numberOf(b)) : [...nodes];

/** By pins, by names from p1 up, or as a common node with two branches that would otherwise float. */
function guessed({ passive, pins, ends }: Clues, marked: readonly string[]): Found | undefined {
  const at = cardsAt(passive);
  const nodes = live([...at.keys()]);
  const numbered = byNumber(nodes.filter((node) => NUMBERED.test(node)));
  const loose = nodes.filter((node) => at.get(node)?.length === 1 && !at.get(node)?.some(isLine));
  const common = distinct([...marked, ...nodes.filter((node) => COMMON.test(node))]);
  // One node named as the output speaks for a two-port.
  const hasOutput = nodes.some((node) => /^\/?(rf|v)?_?out(put)?$/.test(node));
  const isFork = !hasOutput && common.length === 1 && loose.length === 2;
  // A ladder from p1 to p2 may have a node p3 on its way.
  const isLadder = ends.map(numberOf).sort().join() === '1,2';
  const countsUp = !hasOutput && !isLadder && numbered.every((node, k) => numberOf(node) === k + 1);
  const guesses: [readonly string[], string][] =
    pins.length > 1
      ? [[pins, 'by the pins']]
      : [
          [countsUp ? numbered : [], 'by their names'],
          [isFork ? distinct([...common, ...loose]) : [], 'as a common node and the ends of its branches'],
        ];
  const [own, why] = guesses.find(([each]) => each.length > 2 && marked.every((node) => each.includes(node))) ?? [];
  return own && isGrounded(passive, own)
    ? { nodes: own, notes: [`the ports are taken to be ${own.join(', ')}, ${why}`] }
    : undefined;
}

function candidates(clues: Clues): Found | undefined {
  const { cards, marks, driven, jacks } = clues;
  const marked = marks.flatMap(({ nodes }) => live(nodes));
  if (marks.length > 1)
    return marked.length === marks.length && new Set(marks.map(({ value }) => value)).size === marks.length
      ? { nodes: marked, notes: [] }
      : undefined;
  const sure = distinct([...marked, ...driven, ...jacks]);
  // A header's pins may be anything, and a resistor on a board with jacks is a fitted part.
  const hasHeader = cards.some(
    ({ kind, nodes }) => kind === 'connector' && distinct(nodes).filter((node) => jacks.includes(node)).length > 1,
  );
  if (jacks.length > 1) return hasHeader ? undefined : { nodes: byNumber(sure), notes: [] };
  const loads = portLoads(clues, sure);
  if (!loads) return undefined;
  const nodes = byNumber(distinct([...sure, ...loads.map(({ node }) => node)]));
  // Two loads with no source may be a splitter's outputs.
  if (nodes.length < (sure.length > 0 ? 2 : 3)) return guessed(clues, nodes);
  return byLoads(nodes, loads, clues);
}

/** A resistor that ends a branch is a load, or damps that branch. Only a name or the source's resistance speaks for a load. */
function byLoads(
  nodes: readonly string[],
  loads: readonly Leg[],
  { passive, legs, asTuned }: Clues,
): Found | undefined {
  const resistors = namesOf(loads.flatMap((leg) => leg.cards));
  const why = loads.length > 0 ? `sources and loads; to fit one of ${resistors} as a chip, name the ports` : 'sources';
  const text = `the ports are taken to be ${nodes.join(', ')}, by the ${why}`;
  const usualOhms = [sourceOhmOf(legs), ...loads.filter(namedAsLoad).map(({ ohm }) => ohm)];
  // One node named as the output speaks for a two-port.
  const output = [...cardsAt(passive).keys()].find((node) => PLAIN_OUTPUT.test(node));
  const isSure = (leg: Leg): boolean =>
    namedAsLoad(leg) ||
    [BRANCH, PLAIN_OUTPUT, EQUIPMENT].some((name) => name.test(leg.node)) ||
    (!output && usualOhms.some((ohm) => isSameOhm(leg.ohm, ohm)));
  const doubtful = loads.filter((leg) => !isSure(leg));
  if (doubtful.length === 0) return { nodes, notes: [text] };
  if (output && !nodes.includes(output)) return undefined;
  const sure = nodes.filter((node) => !doubtful.some((leg) => leg.node === node));
  if (asTuned || sure.length < 2 || nodes.length > 4 || !areJoined(passive, nodes))
    return { nodes, notes: [], warnings: [text] };
  const names = namesOf(doubtful.flatMap((leg) => leg.cards));
  const message = `${names} may be a chip, or the load of another port; name the ports as [${sure.join(', ')}] or [${nodes.join(', ')}]`;
  throw new Question('ports', message, [sure, nodes]);
}

/** The three or four ports of one circuit, where the file is clear about them. */
export function manyPorts(clues: Clues): Found | undefined {
  const found = candidates(clues);
  const nodes = found?.nodes ?? [];
  const sound = [3, 4].includes(nodes.length) && distinct(nodes).length === nodes.length;
  return sound && areJoined(clues.passive, nodes) ? found : undefined;
}
