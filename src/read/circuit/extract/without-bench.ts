import { GROUND } from '../../../circuit/netlist.js';
import { InputError } from '../../../errors.js';
import type { Flat, Rail } from '../deck.js';
import { legsOf, withSourcesApart } from './bench.js';
import { isZero } from './breaks.js';
import { cardsAt, islandsOf, isPrinted, isSource, joinedBy, known, live, namesOf, renamed } from './graph.js';
import { findGround } from './ground.js';
import { checkNoLoadModel, loadModelOf } from './load-model.js';
import { withPadsMarked } from './pads.js';
import { findPorts, isLattice } from './ports.js';
import { drives, findSupplies, type Supply, withSuppliesGrounded } from './supplies.js';
import { findTerminations, type Termination } from './terminations.js';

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
  /** A model of what the second port feeds. */
  readonly load: readonly Flat[];
  readonly supplies: readonly Supply[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** A file's cards, and the nodes that it marks. */
export interface Written {
  readonly cards: readonly Flat[];
  readonly pins: readonly string[];
  readonly rails: readonly Rail[];
}

/** Where nothing else drives, a source with no waveform still marks the input; but not an ammeter in the signal's way. */
function withInputDriven(cards: readonly Flat[], ports: readonly string[]): readonly Flat[] {
  if (cards.some(drives)) return cards;
  const held = new Set(
    cards.flatMap(({ kind, nodes }) => (kind === 'resistor' && nodes.includes(GROUND) ? nodes : [])),
  );
  const isOnly = cards.filter(isSource).length === 1;
  const mayDrive = ({ nodes, dc }: Flat): boolean =>
    nodes.includes(GROUND) || Boolean(dc) || ports.length === 4 || (isOnly && nodes.some((node) => held.has(node)));
  return cards.map((card) => (isSource(card) && mayDrive(card) ? { ...card, value: 1 } : card));
}

/** What is only a wire or a gap to a signal: values of zero, sources of nothing, and the DC behind a port. */
function idle(cards: readonly Flat[], ports: readonly string[]): { wires: Flat[]; gaps: Flat[] } {
  const isIdleSource = (card: Flat): boolean =>
    isSource(card) &&
    !card.value &&
    !card.impedanceOhm &&
    (card.nodes.includes(GROUND) ? !live(card.nodes).some((node) => ports.includes(node)) : (card.dc ?? 0) === 0);
  const all = cards.filter((card) => isIdleSource(card) || isZero(card));
  const isGap = ({ kind }: Flat): boolean => kind === 'C' || kind === 'current';
  return { wires: all.filter((card) => !isGap(card)), gaps: all.filter(isGap) };
}

const noted = (what: string, cards: readonly Flat[]): string[] =>
  cards.length > 0 ? [`${what}: ${namesOf(cards)}`] : [];

const isHardware = ({ kind }: Flat): boolean => kind === 'connector' || kind === 'mechanical';

function refuseForeign(card: Flat): never {
  const isFloating = isSource(card) && (card.dc ?? 0) !== 0 && !card.nodes.includes(GROUND);
  throw new InputError({
    ...card.place,
    message: isFloating
      ? `${card.name} is a DC source with neither end on the ground, and a board has no such part. Is it a supply, or a wire? Feed it from the ground through an inductor or a resistor, or set it to 0`
      : `${card.name} is inside the circuit, which may hold only L, C, R and T; remove it, or put it at a port`,
  });
}

/** Parts the circuit on the `ports` from any other in the file. `rest` is without the ports' own bench. */
function ownCircuit(
  rest: readonly Flat[],
  ports: readonly string[],
  supplies: readonly Supply[],
): { own: Flat[]; notes: string[]; warnings: string[] } {
  const parts = rest.filter((card) => !isHardware(card));
  const islands = islandsOf(parts);
  const islandsAt = (nodes: readonly string[]): string[] => live(nodes).map((node) => islands.find(node));
  const within = (nodes: readonly string[]): ((card: Flat) => boolean) => {
    const reached = new Set(islandsAt(nodes));
    return (card) => islandsAt(card.nodes).some((island) => reached.has(island));
  };
  const isOwn = within(ports);
  const own = parts.filter(isOwn);
  const foreign = own.find((card) => !isPrinted(card) && card.kind !== 'resistor');
  if (foreign) refuseForeign(foreign);
  const apart = parts.filter((card) => !isOwn(card));
  const benchAt = (isBench: (card: Flat) => boolean): string[] => [
    ...rest.filter(isBench).flatMap(({ nodes }) => nodes),
    ...supplies.map(({ node }) => node),
  ];
  // Parts that belong to no bench of their own are more likely a wire that missed its pin.
  const hasBench = within(benchAt((card) => !isPrinted(card)));
  const lost = apart.find((card) => isPrinted(card) && !hasBench(card));
  if (lost)
    throw new InputError({
      ...lost.place,
      message: `${lost.name} is not joined to the ports; connect it or remove it`,
    });
  const isProbe = within(rest.flatMap((card) => (isSource(card) || card.kind === 'active' ? card.nodes : [])));
  const isPart = (card: Flat): boolean => isPrinted(card) || (card.kind === 'resistor' && !isProbe(card));
  return {
    own,
    notes: noted(
      'set aside, since they are not joined to the ports',
      apart.filter((card) => !isPart(card)),
    ),
    warnings: noted('not on the board, since they are not joined to the ports', apart.filter(isPart)).map(
      (text) => `${text}. Connect them, or remove them`,
    ),
  };
}

/** Finds the ground, the supplies and the ports, and parts the circuit from what drives, loads and holds it. */
export function withoutBench(written: Written, given: Given): Unbenched {
  const asWritten = cardsAt(written.cards);
  const typed = given.ports?.map((node) => known(node, asWritten));
  const ground = findGround(written.cards, { ground: given.ground, ports: typed ?? [], pins: written.pins });
  const grounded = (node: string): string => (ground.nodes.includes(node) ? GROUND : node);
  const fed = findSupplies(renamed(written.cards, grounded), written.rails, { ports: typed ?? [], pins: written.pins });
  const fedNodes = new Set(fed.supplies.map(({ node }) => node));
  const pins = written.pins.filter((pin) => !fedNodes.has(pin));
  const driven = withInputDriven(fed.cards, typed ?? []);

  const { wires, gaps } = idle(driven, typed ?? []);
  const joined = joinedBy(wires, [...(typed ?? []), ...pins, ...fedNodes]);
  const gone = new Set([...wires, ...gaps]);
  const name = (node: string): string => joined(grounded(node));
  const present = driven.filter((card) => !gone.has(card));
  const cards = withSourcesApart(withPadsMarked(renamed(present, joined)));
  const supplies = fed.supplies.map((supply) => ({ ...supply, node: joined(supply.node) }));
  // A resistor on a supply feeds it, and is no part of a bench.
  const isFeed = ({ kind, nodes }: Flat): boolean => kind === 'resistor' && nodes.some((node) => fedNodes.has(node));
  const signal = withSuppliesGrounded(
    cards,
    supplies.filter(({ node }) => fedNodes.has(node)),
  );
  const named = typed?.map(name);
  const ownPins = pins.map(name);
  const references = named && isLattice(signal, named) ? [named[1], named[3]] : [];
  // A bench that reaches no L, C or T, such as a reference divider, marks no port.
  const pieces = islandsOf(signal);
  const printed = new Set(signal.filter(isPrinted).flatMap(({ nodes }) => nodes.map((node) => pieces.find(node))));
  const legs = legsOf(cards, references, named ?? ownPins).filter(
    (leg) => printed.has(pieces.find(leg.node)) && !leg.cards.some(isFeed),
  );
  const asTuned = Boolean(given.guessLosses);
  const found = findPorts(signal, legs, named, ownPins, asTuned);
  const { nodes: ports, balanced = false } = found;

  const mayModel = ports.length === 2 && !asTuned && legs.some(({ drives: isDriven }) => isDriven);
  if (mayModel && !named) checkNoLoadModel(signal, ports);
  const load = mayModel ? loadModelOf(cards, ports) : [];
  const fitted = cards.filter((card) => !load.includes(card));

  const pairs = balanced ? [ports.slice(0, 2), ports.slice(2)] : ports.map((node) => [node, GROUND]);
  const leaning = { hasPins: ports.every((node) => ownPins.includes(node)), asTuned };
  const { terminations, warnings } = findTerminations(
    pairs,
    fitted,
    legs.filter((leg) => !leg.cards.some((card) => load.includes(card))),
    leaning,
  );
  const bench = new Set(terminations.flatMap((own) => own.cards));
  // A lattice's balanced drive returns to the ground, which the lattice itself does not touch.
  for (const leg of balanced && !ports.includes(GROUND) ? legs : [])
    if (leg.reference === GROUND && ports.includes(leg.node)) for (const card of leg.cards) bench.add(card);

  const circuit = ownCircuit(
    fitted.filter((card) => !bench.has(card)),
    ports,
    supplies,
  );
  const used = cardsAt(circuit.own);
  return {
    cards: circuit.own,
    ports,
    balanced,
    terminations,
    load,
    supplies: supplies.filter(({ node }) => used.has(node) || node === GROUND),
    notes: [
      ...ground.notes,
      ...found.notes,
      ...noted('taken as wires', wires),
      ...noted('taken as open', gaps),
      ...noted(
        'set aside as sources and terminations',
        [...bench].filter(({ kind }) => kind !== 'port'),
      ),
      ...noted(`taken as the load at ${ports[1]}, and so not on the board`, load),
      ...noted('set aside as connectors and hardware', cards.filter(isHardware)),
      ...supplies
        .filter(({ node }) => !used.has(node))
        .map((own) => `the supply ${own.name} feeds nothing on the board`),
      ...circuit.notes,
    ],
    warnings: [...(found.warnings ?? []), ...warnings, ...circuit.warnings],
  };
}
