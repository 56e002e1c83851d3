import { GROUND } from '../../../circuit/netlist.js';
import type { Flat, Place, Rail } from '../deck.js';
import { isSameOhm, isUsualOhm, legsOf, sourceOhmOf } from './bench.js';
import { cardsAt, isSource, otherEnd } from './graph.js';
import {
  EQUIPMENT,
  isEnd,
  isFeed,
  isInput,
  isOutput,
  isRail,
  LOAD_RESISTOR,
  PERHAPS_GROUND,
  SURELY_GROUND,
  voltsIn,
} from './names.js';

/** Where DC is fed in. */
export interface Supply {
  /** The label of its pad. */
  readonly name: string;
  /** A node of the components, and never the ground. */
  readonly node: string;
  readonly volts?: number;
  readonly place: Place;
}

/** The nodes that the spec and the file call terminals. */
interface Terminals {
  readonly ports: readonly string[];
  readonly pins: readonly string[];
}

/** A smaller resistor is more likely a loss, and a larger one a feed. */
const PORT_RESISTOR_OHM = { least: 10, most: 600 } as const;

export const drives = (card: Flat): boolean => card.kind === 'port' || (isSource(card) && card.value > 0);
const mayBeLoad = ({ kind, nodes, value }: Flat): boolean =>
  kind === 'resistor' && nodes.includes(GROUND) && value >= PORT_RESISTOR_OHM.least && value <= PORT_RESISTOR_OHM.most;
const labelOf = (node: string): string => node.replace(/^(\/|\$g_)/, '').toUpperCase();

/** Tells whether a steady source to the ground belongs to a port, and so is no supply. */
function portSourceTest(cards: readonly Flat[], { ports, pins }: Terminals): (source: Flat) => boolean {
  const at = cardsAt(cards);
  const nodes = [...at.keys()];
  const jacks = cards.flatMap(({ kind, nodes: own }) => (kind === 'connector' ? own : []));
  const marked = new Set(ports.length > 0 ? ports : [...pins, ...jacks, ...nodes.filter(isEnd)]);
  const isDriven = cards.some(drives);
  const sourceOhm = sourceOhmOf(legsOf(cards, [], ports));
  const hasInput = [...marked].some((node) => node !== GROUND && !isOutput(node) && !isFeed(node));
  const hasOutput =
    [...marked].some((node) => !isInput(node)) ||
    cards.some(mayBeLoad) ||
    cards.filter(({ kind }) => kind === 'port').length > 1;
  const sourced = new Set(cards.filter(isSource).flatMap((card) => card.nodes));
  const terminates = (card: Flat, node: string): boolean =>
    card.kind === 'resistor' && !card.nodes.includes(GROUND)
      ? sourced.has(otherEnd(card, node))
      : mayBeLoad(card) || drives(card) || card.kind === 'connector';

  return (source) => {
    const node = otherEnd(source, GROUND);
    if (ports.includes(node)) return true;
    if (isRail(node) || isRail(source.name)) return false;
    const beside = (at.get(node) ?? []).filter((card) => card !== source);
    if (source.kind === 'current' && (isEnd(node) || beside.some(drives))) return true;
    const resistor = beside.length === 1 && beside[0].kind === 'resistor' ? beside[0] : undefined;
    const far = resistor ? otherEnd(resistor, node) : node;
    const ohm = (source.impedanceOhm ?? 0) + (resistor?.value ?? 0);
    const isNamed = isFeed(node) || isFeed(source.name);
    const atPort = marked.has(far) && !isFeed(far) && ohm <= PORT_RESISTOR_OHM.most;
    // Where nothing else drives, a source with no waveform still marks the input.
    if (!isDriven) return atPort || (isNamed ? !hasInput && isUsualOhm(ohm) : !hasInput || isUsualOhm(ohm));
    if (resistor && LOAD_RESISTOR.test(resistor.name)) return true;
    const isFree = !at.get(far)?.some((card) => card !== resistor && terminates(card, far));
    return ohm > 0 && isFree && (atPort || (!hasOutput && (isUsualOhm(ohm) || isSameOhm(ohm, sourceOhm))));
  };
}

function supplyOf({ kind, name, nodes, dc, place }: Flat): Supply {
  const node = nodes[0] === GROUND ? nodes[1] : nodes[0];
  const volts = kind === 'voltage' && dc ? (nodes[0] === GROUND ? -dc : dc) : undefined;
  return { name: isFeed(node) ? labelOf(node) : name, node, volts, place };
}

/** Nodes that only their names make supplies. */
function namedSupplies(cards: readonly Flat[], rails: readonly Rail[], ports: readonly string[]): Supply[] {
  const at = cardsAt(cards);
  const sourced = new Set(cards.filter((card) => isSource(card) || drives(card)).flatMap(({ nodes }) => nodes));
  const symbols = new Map(rails.toReversed().map((rail) => [rail.node, rail]));
  return [...at].flatMap(([node, own]): Supply[] => {
    const symbol = symbols.get(node);
    if (node === GROUND || sourced.has(node) || ports.includes(node) || !(symbol || isFeed(node))) return [];
    const isReturn = SURELY_GROUND.test(node) || (PERHAPS_GROUND.test(node) && !node.startsWith('vss'));
    if (isReturn || isEnd(node) || EQUIPMENT.test(node)) return [];
    const feeds = own.filter(
      ({ kind, nodes }) => !(kind === 'connector' || kind === 'mechanical' || (kind === 'C' && nodes.includes(GROUND))),
    );
    const isFed = feeds.some((card) => otherEnd(card, node) !== GROUND && sourced.has(otherEnd(card, node)));
    const dangles = feeds.length === 1 && feeds[0].kind !== 'C';
    if (!(symbol || dangles || (isRail(node) && !isFed))) return [];
    const name = symbol?.name ?? labelOf(node);
    return [{ name, node, volts: voltsIn(name), place: (symbol ?? own[0]).place }];
  });
}

/** The DC supplies, and the cards without their sources. */
export function findSupplies(
  cards: readonly Flat[],
  rails: readonly Rail[],
  terminals: Terminals,
): { cards: Flat[]; supplies: Supply[] } {
  const steady = cards.filter((card) => {
    const node = otherEnd(card, GROUND);
    if (!isSource(card) || drives(card) || !card.nodes.includes(GROUND) || node === GROUND) return false;
    return (card.dc ?? 0) !== 0 || isFeed(node) || isFeed(card.name);
  });
  const isPortSource = portSourceTest(cards, terminals);
  const sources = new Set(steady.filter((card) => !isPortSource(card)));
  const all = [...[...sources].map(supplyOf), ...namedSupplies(cards, rails, terminals.ports)];
  return {
    cards: cards.filter((card) => !sources.has(card)),
    supplies: [...new Map(all.map((supply) => [supply.node, supply])).values()],
  };
}

/** The parts as a signal sees them: each supply is the ground, and what then lies from ground to ground is gone. */
export function withSuppliesGrounded<Part extends { readonly nodes: readonly string[] }>(
  parts: readonly Part[],
  supplies: readonly Supply[],
): Part[] {
  const fed = new Set(supplies.map(({ node }) => node));
  return parts.flatMap((part) => {
    if (!part.nodes.some((node) => fed.has(node))) return [part];
    const nodes = part.nodes.map((node) => (fed.has(node) ? GROUND : node));
    return nodes.every((node) => node === GROUND) ? [] : [{ ...part, nodes }];
  });
}
