import { ladderOf, partsOf, type Section } from '../../circuit/ladder.js';
import { type CircuitPort, type Component, type Coupling, GROUND } from '../../circuit/netlist.js';
import { InputError } from '../../errors.js';
import { geometricMean } from '../../math/arrays.js';
import type { Band } from '../../network/band.js';
import { type Flat, flatten, type Place, sweepOf } from './deck.js';
import { mainBlock, openDeck, type ReadFile } from './open.js';
import { nodeName } from './spice/text.js';
import { checkElements, componentsOf } from './two-port/elements.js';
import { type Ask, isPrinted, namesOf } from './two-port/graph.js';
import { unbalanced } from './two-port/lattice.js';
import { lossless, withParasitics } from './two-port/losses.js';
import { type Named, twoPortOf } from './two-port/two-port.js';

/** A user's two-port, with names that are safe in every output. */
export interface Circuit {
  readonly format: string;
  readonly components: readonly Component[];
  readonly couplings?: readonly Coupling[];
  /** Two to four nodes. */
  readonly ports: readonly string[];
  /** Each port's impedance and what gives it, where the file does. */
  readonly terminations: readonly ({ readonly ohm: number; readonly by: string; readonly place: Place } | undefined)[];
  /** The file and line of each component. */
  readonly places: Readonly<Record<string, Place>>;
  /** With its losses and strays, and before any transform. */
  readonly asRead: {
    readonly components: readonly Component[];
    readonly ports: readonly Omit<CircuitPort, 'impedanceOhm'>[];
  };
  /** The band of the file's own analysis. */
  readonly sweep?: Band;
  readonly notes: readonly string[];
}

const farEnd = (section: Section): string =>
  section.kind === 'bridged' ? section.bridge.to : section.kind === 'series' ? section.branch.to : section.branch.from;

/** The circuit as a ladder between two nodes, with a lattice turned into its bridged-T. */
function ladderFrom(
  elements: readonly Flat[],
  nodes: readonly string[],
): Pick<Circuit, 'components' | 'ports' | 'places' | 'notes'> {
  const { components: own, safe } = componentsOf(elements);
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

function interpret(path: string, given: Named, read: ReadFile, ask: Ask): Circuit {
  const { deck, format } = openDeck(path, read);
  const block = mainBlock(deck, path);
  const flat = flatten(deck, block);
  if (!flat.some(isPrinted))
    throw new InputError({ file: path, line: 1, message: 'the file has no L, C or T element to print' });
  const named = { ports: given.ports?.map(nodeName), ground: given.ground?.map(nodeName) };
  const { cards, ports, terminations, notes } = twoPortOf(flat, block.pins, named, ask);
  if (!cards.some(isPrinted))
    throw ask('ports', `no L, C or T element is joined to ${ports.join(' and ')}; name the ports`);
  const portOhm = geometricMean(terminations.map(({ ohm }, k) => ohm ?? terminations[1 - k].ohm ?? 50));
  const { all, strays } = withParasitics(cards, portOhm);
  const ideal = lossless(all, strays, ports, portOhm);
  checkElements(ideal.elements, ideal.ports);
  const bare = ideal.ports.findIndex(
    (node, k) =>
      (node === GROUND && k % (ports.length / 2) === 0) || !ideal.elements.some(({ nodes }) => nodes.includes(node)),
  );
  if (bare >= 0)
    throw ask(
      'ports',
      `the port at ${ports[bare]} is shorted, or no L, C or T element reaches it; mend the circuit, or name the ports`,
    );
  const ladder = ladderFrom(ideal.elements, ideal.ports);
  const step = ports.length / 2;
  return {
    ...ladder,
    format,
    terminations: terminations.map(({ ohm, cards: own }) =>
      ohm === undefined ? undefined : { ohm, by: namesOf(own), place: own[0].place },
    ),
    asRead: {
      components: all.map(
        (card) =>
          ({ ...card, element: card.name, kind: card.kind === 'resistor' ? 'R' : card.kind }) as unknown as Component,
      ),
      ports: [0, step].map((k) => ({ node: ports[k], reference: step > 1 ? ports[k + 1] : undefined })),
    },
    sweep: sweepOf(deck),
    notes: [...deck.notes, ...notes, ...ideal.notes, ...ladder.notes],
  };
}

/** Reads a netlist or a schematic, and checks that it is a ladder between its ports. */
export function readCircuit(path: string, given: Named, read: ReadFile, ask: Ask): Circuit {
  try {
    return interpret(path, given, read, ask);
  } catch (error) {
    // In a circuit, what follows the first fault is mostly its consequences.
    throw error instanceof InputError ? new InputError(error.problems[0]) : error;
  }
}
