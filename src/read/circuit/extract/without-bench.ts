import { GROUND } from '../../../circuit/netlist.js';
import { InputError } from '../../../errors.js';
import type { Flat } from '../deck.js';
import { type Leg, legsOf, PORT_OHM, type Termination, terminationOf, withSourcesApart } from './bench.js';
import { type Ask, cardsAt, islandsOf, isPrinted, isSource, joinedBy, known, namesOf, renamed } from './graph.js';
import { findGround } from './ground.js';
import { findPorts, isLattice } from './ports.js';

/** What a spec may say of its circuit. */
export interface Named {
  readonly ports?: readonly string[];
  readonly ground?: readonly string[];
  /** The resistors that only model a loss, by the names that they would have as components. */
  readonly losses?: readonly string[];
}

/** All that the reader is told of a file. */
export interface Given extends Named {
  /** For a spec that was tuned when unmarked resistors could be set aside, and whose copper must not change. */
  readonly guessLosses?: boolean;
}

/** A file's circuit without its test bench. */
export interface Unbenched {
  /** L, C, T and resistors. */
  readonly cards: readonly Flat[];
  /** A node for each port; or, if `balanced`, a lattice's four. */
  readonly ports: readonly string[];
  readonly balanced: boolean;
  readonly terminations: readonly Termination[];
  readonly notes: readonly string[];
}

/** What is only a wire or a gap to a signal: values of zero, and DC supplies beside a source that drives. */
function idle(cards: readonly Flat[], ports: readonly string[]): { wires: Flat[]; gaps: Flat[] } {
  const isSupply = (card: Flat): boolean =>
    isSource(card) &&
    !card.value &&
    !card.impedanceOhm &&
    !(card.nodes.includes(GROUND) && card.nodes.some((node) => ports.includes(node)));
  const nothing = (card: Flat): boolean =>
    isSupply(card) ||
    (['L', 'C', 'resistor'].includes(card.kind) &&
      card.value === 0 &&
      !Object.values(card.parasitics ?? {}).some(Boolean));
  const all = cards.filter(nothing);
  const isGap = ({ kind }: Flat): boolean => kind === 'C' || kind === 'current';
  return { wires: all.filter((card) => !isGap(card)), gaps: all.filter(isGap) };
}

const noted = (what: string, cards: readonly Flat[]): string[] =>
  cards.length > 0 ? [`${what}: ${namesOf(cards)}`] : [];

/** An ideal source, or a load too large for a port, gives the file's bench another response than the board's. */
function unterminated(port: number, node: string, legs: readonly Leg[]): string[] {
  const own = legs
    .filter((leg) => leg.node === node && (leg.drives || leg.ohm > PORT_OHM.most))
    .flatMap(({ cards }) => cards);
  return own.length > 0
    ? [
        `${namesOf(own)} cannot give port ${port + 1} an impedance, so it has targets.impedance, and the response is not that of the file's own bench`,
      ]
    : [];
}

/** Finds the ground and the ports, and parts the circuit from what drives, loads and holds it. */
export function withoutBench(flat: readonly Flat[], pins: readonly string[], given: Named, ask: Ask): Unbenched {
  const asWritten = cardsAt(flat);
  const typed = given.ports?.map((node) => known(node, asWritten));
  const ground = findGround(flat, { ground: given.ground, ports: typed ?? [], pins }, ask);
  const grounded = (node: string): string => (ground.nodes.includes(node) ? GROUND : node);
  // Where nothing else drives, a source with no waveform still marks the input.
  const anyDrives = flat.some((card) => card.kind === 'port' || (isSource(card) && card.value > 0));
  const written = renamed(flat, grounded).map((card) => (isSource(card) && !anyDrives ? { ...card, value: 1 } : card));

  const { wires, gaps } = idle(written, typed ?? []);
  const [joined, gone] = [joinedBy(wires, [...(typed ?? []), ...pins]), new Set([...wires, ...gaps])];
  const name = (node: string): string => joined(grounded(node));
  const cards = withSourcesApart(
    renamed(
      written.filter((card) => !gone.has(card)),
      joined,
    ),
  );
  const [named, ownPins] = [typed?.map(name), pins.map(name)];
  const references = named && isLattice(cards, named) ? [named[1], named[3]] : [];
  // A bench that reaches no L, C or T, such as a reference divider, marks no port.
  const pieces = islandsOf(cards);
  const printed = new Set(cards.filter(isPrinted).flatMap(({ nodes }) => nodes.map((node) => pieces.find(node))));
  const legs = legsOf(cards, references, named ?? ownPins).filter(({ node }) => printed.has(pieces.find(node)));
  const { nodes: ports, balanced = false, notes } = findPorts(cards, legs, named, ownPins, ask);

  const pairs = balanced ? [ports.slice(0, 2), ports.slice(2)] : ports.map((node) => [node, GROUND]);
  const terminations: Termination[] = [];
  for (const pair of pairs) {
    const taken = terminations.flatMap((own) => own.cards);
    terminations.push(terminationOf(pair, cards, legs, taken));
  }
  const bench = new Set(terminations.flatMap((own) => own.cards));
  for (const { cards: own, ohm = 50 } of terminations) {
    if (!(ohm >= PORT_OHM.least && ohm <= PORT_OHM.most))
      throw new InputError({
        ...own[0].place,
        message: `${own[0].name} gives a port ${ohm} ohm; use ${PORT_OHM.least} to ${PORT_OHM.most} ohm`,
      });
  }
  // A lattice's balanced drive returns to the ground, which the lattice itself does not touch.
  for (const leg of balanced && !ports.includes(GROUND) ? legs : [])
    if (leg.reference === GROUND && ports.includes(leg.node)) for (const card of leg.cards) bench.add(card);

  const rest = cards.filter((card) => !bench.has(card) && card.kind !== 'connector' && card.kind !== 'mechanical');
  const islands = islandsOf(rest);
  const reached = new Set(ports.map((node) => islands.find(node)));
  const isOwn = ({ nodes }: Flat): boolean => nodes.some((node) => node !== GROUND && reached.has(islands.find(node)));
  const own = rest.filter(isOwn);
  const foreign = own.find((card) => !isPrinted(card) && card.kind !== 'resistor');
  if (foreign)
    throw new InputError({
      ...foreign.place,
      message: `${foreign.name} is inside the circuit, which may hold only L, C, R and T; remove it, or put it at a port`,
    });
  const apart = rest.filter((card) => !isOwn(card));
  // Parts that belong to no bench of their own are more likely a wire that missed its pin.
  const benches = new Set(
    apart.filter((card) => !isPrinted(card)).flatMap(({ nodes }) => nodes.map((node) => islands.find(node))),
  );
  for (const { nodes } of cards.filter(({ kind }) => kind === 'connector'))
    for (const node of nodes) benches.add(islands.find(node));
  const lost = apart.find(
    (card) => isPrinted(card) && !card.nodes.some((node) => node !== GROUND && benches.has(islands.find(node))),
  );
  if (lost)
    throw new InputError({
      ...lost.place,
      message: `${lost.name} is not joined to the ports; connect it or remove it`,
    });
  return {
    cards: own,
    ports,
    balanced,
    terminations,
    notes: [
      ...ground.notes,
      ...notes,
      ...terminations.flatMap(({ ohm }, k) => (ohm === undefined ? unterminated(k, pairs[k][0], legs) : [])),
      ...noted('taken as wires', wires),
      ...noted('taken as open', gaps),
      ...noted(
        'set aside as sources and terminations',
        [...bench].filter(({ kind }) => kind !== 'port'),
      ),
      ...noted(
        'set aside as connectors and hardware',
        cards.filter(({ kind }) => kind === 'connector' || kind === 'mechanical'),
      ),
      ...noted('set aside, since they are not joined to the ports', apart),
    ],
  };
}
