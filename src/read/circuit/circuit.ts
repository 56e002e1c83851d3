import { ladderOf, partsOf, type Section } from '../../circuit/ladder.js';
import { type CircuitPort, type Component, type Coupling, GROUND } from '../../circuit/netlist.js';
import { InputError } from '../../errors.js';
import { geometricMean } from '../../math/arrays.js';
import type { Band } from '../../network/band.js';
import { type Flat, flatten, type Place, sweepOf } from './deck.js';
import { couplingsAmong, couplingsOf, type PlacedCoupling, withLoopsGrounded } from './extract/couplings.js';
import { checkElements, componentsOf } from './extract/elements.js';
import { type Ask, islandsOf, isPrinted, namesOf } from './extract/graph.js';
import { unbalanced } from './extract/lattice.js';
import { lossless, withParasitics } from './extract/losses.js';
import { type Given, withoutBench } from './extract/without-bench.js';
import { mainBlock, openDeck, type ReadFile } from './open.js';
import { nodeName } from './spice/text.js';

/** Where DC is fed in. */
export interface Supply {
  /** The label of its pad. */
  readonly name: string;
  /** A node of `components`, and never the ground. */
  readonly node: string;
  readonly volts?: number;
  readonly place: Place;
}

/** A user's circuit, with names that are safe in every output. */
export interface Circuit {
  readonly format: string;
  readonly components: readonly Component[];
  readonly couplings?: readonly Coupling[];
  /** Two to four nodes. */
  readonly ports: readonly string[];
  /** Each port's impedance and what gives it, where the file does. */
  readonly terminations: readonly ({ readonly ohm: number; readonly by: string; readonly place: Place } | undefined)[];
  readonly supplies: readonly Supply[];
  /** The file and line of each component and coupling. */
  readonly places: Readonly<Record<string, Place>>;
  /** With its losses and strays, its supplies tied to the ground, and before any transform. */
  readonly asRead: {
    readonly components: readonly Component[];
    readonly couplings?: readonly Coupling[];
    readonly ports: readonly Omit<CircuitPort, 'impedanceOhm'>[];
  };
  /** The band of the file's own analysis. */
  readonly sweep?: Band;
  /** Detail for the report. */
  readonly notes: readonly string[];
  /** What needs the user's decision. */
  readonly warnings: readonly string[];
}

const farEnd = (section: Section): string =>
  section.kind === 'bridged' ? section.bridge.to : section.kind === 'series' ? section.branch.to : section.branch.from;

type Shaped = Pick<Circuit, 'components' | 'couplings' | 'ports' | 'places' | 'notes'>;

/** The circuit as a ladder between two nodes, or between a lattice's four, which is turned into its bridged-T. */
function ladderFrom(elements: readonly Flat[], nodes: readonly string[]): Shaped {
  const { components: own, safe } = componentsOf(elements, []);
  const balanced = nodes.length === 4;
  const lattice = balanced ? unbalanced(own, nodes.map(safe)) : { components: own, inverted: false };
  if (typeof lattice === 'string') throw new InputError({ ...elements[0].place, message: lattice });
  const { components, inverted } = lattice;
  const written = new Map(own.map(({ name }, k) => [name, elements[k].place]));
  const placeOf = ({ name }: Component): Place => written.get(name) ?? (written.get(name.slice(0, -1)) as Place);
  const ports = [safe(nodes[0]), safe(nodes[nodes.length / 2])] as const;

  const { sections, rest } = ladderOf(components, ...ports);
  const through = ports[0] === ports[1] || sections.some((each) => farEnd(each) === ports[1] && each.kind !== 'shunt');
  if (rest.length > 0 || !through) {
    const stray = rest.length > 0 ? partsOf(rest[0])[0] : components[0];
    const message = `from ${stray.name} on, this is not a ladder between the ports; etchwave prints series and shunt branches made of series and parallel groups, and bridged-T sections`;
    throw new InputError({ ...placeOf(stray), message });
  }
  const form = inverted ? "its dual's bridged-T, which inverts the sign of S21" : 'its bridged-T';
  return {
    components,
    ports,
    places: Object.fromEntries(components.map((component) => [component.name, placeOf(component)])),
    notes: balanced ? [`the lattice is printed as ${form}`] : [],
  };
}

/** A circuit with more than two ports, or with couplings, in whatever shape joins its ports. */
function networkFrom(
  elements: readonly Flat[],
  written: readonly PlacedCoupling[],
  nodes: readonly string[],
  ask: Ask,
): Shaped {
  const twice = nodes.findIndex((node, k) => nodes.indexOf(node) < k);
  if (nodes.length > 2 && twice >= 0)
    throw ask(
      'ports',
      `only a wire or a small loss parts port ${twice + 1} from port ${nodes.indexOf(nodes[twice]) + 1}; give each port a node of its own`,
    );
  const islands = islandsOf(elements);
  const isJoined = (node: string): boolean => islands.find(node) === islands.find(nodes[0]);
  const apart = nodes.find((node) => !isJoined(node));
  if (apart)
    throw ask(
      'ports',
      `nothing joins the port at ${apart} to the one at ${nodes[0]}; mend the circuit, or name the ports`,
    );
  const lost = elements.find((card) => !card.nodes.some(isJoined));
  if (lost)
    throw new InputError({
      ...lost.place,
      message: `${lost.name} is not joined to the ports; connect it or remove it`,
    });
  const { components, couplings, safe } = componentsOf(elements, written);
  const cards = [...elements, ...written];
  return {
    components,
    ...(couplings.length > 0 && { couplings }),
    ports: nodes.map(safe),
    places: Object.fromEntries([...components, ...couplings].map(({ name }, k) => [name, cards[k].place])),
    notes: [],
  };
}

function interpret(path: string, given: Given, read: ReadFile, ask: Ask): Circuit {
  const { deck, format } = openDeck(path, read);
  const block = mainBlock(deck, path);
  const flat = couplingsOf(flatten(deck, block));
  if (!flat.cards.some(isPrinted))
    throw new InputError({ file: path, line: 1, message: 'the file has no L, C or T element to print' });
  const named = { ports: given.ports?.map(nodeName), ground: given.ground?.map(nodeName) };
  const { cards: own, ports, balanced, terminations, notes } = withoutBench(flat.cards, block.pins, named, ask);
  if (!own.some(isPrinted))
    throw ask('ports', `no L, C or T element is joined to ${ports.join(' and ')}; name the ports`);
  const couplings = couplingsAmong(flat.couplings, own);
  if (balanced && couplings.length > 0)
    throw new InputError({
      ...couplings[0].place,
      message: `${couplings[0].name} couples inductors between balanced ports, which cannot be printed; return each port to the ground`,
    });
  const givenOhm = terminations.find(({ ohm }) => ohm !== undefined)?.ohm ?? 50;
  const portOhm = geometricMean(terminations.map(({ ohm }) => ohm ?? givenOhm));
  const { all, strays } = withParasitics(own, portOhm);
  const ideal = lossless(all, strays, ports, portOhm, balanced);
  const loops = withLoopsGrounded(ideal.elements, ideal.ports);
  checkElements(ideal.elements, ideal.ports);
  const step = balanced ? 2 : 1;
  const bare = ideal.ports.findIndex(
    (node, k) => (node === GROUND && k % step === 0) || !ideal.elements.some(({ nodes }) => nodes.includes(node)),
  );
  if (bare >= 0)
    throw ask(
      'ports',
      `the port at ${ports[bare]} is shorted, or no element reaches it; mend the circuit, or name the ports`,
    );
  const shaped =
    terminations.length > 2 || couplings.length > 0
      ? networkFrom(loops.cards, couplings, ideal.ports, ask)
      : ladderFrom(ideal.elements, ideal.ports);
  return {
    ...shaped,
    format,
    terminations: terminations.map(({ ohm, cards }) =>
      ohm === undefined ? undefined : { ohm, by: namesOf(cards), place: cards[0].place },
    ),
    asRead: {
      components: withLoopsGrounded(all, ports).cards.map(
        (card) =>
          ({ ...card, element: card.name, kind: card.kind === 'resistor' ? 'R' : card.kind }) as unknown as Component,
      ),
      ...(couplings.length > 0 && { couplings }),
      ports: terminations.map((_, k) => ({
        node: ports[step * k],
        reference: balanced ? ports[2 * k + 1] : undefined,
      })),
    },
    supplies: [],
    sweep: sweepOf(deck),
    warnings: [],
    notes: [...deck.notes, ...flat.notes, ...notes, ...ideal.notes, ...loops.notes, ...shaped.notes],
  };
}

/** Reads a netlist or a schematic, and checks that it joins its ports: as a ladder, if they are two and nothing is coupled. */
export function readCircuit(path: string, given: Given, read: ReadFile, ask: Ask): Circuit {
  try {
    return interpret(path, given, read, ask);
  } catch (error) {
    // In a circuit, what follows the first fault is mostly its consequences.
    throw error instanceof InputError ? new InputError(error.problems[0]) : error;
  }
}
