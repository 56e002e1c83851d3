import { type Component, type Coupling, GROUND } from '../../../circuit/netlist.js';
import { InputError } from '../../../errors.js';
import { minBy } from '../../../math/arrays.js';
import type { Flat, Place } from '../deck.js';
import type { Substrate } from '../microstrip/lines.js';
import type { PlacedCoupling } from './couplings.js';
import { checkNoDeadEnd } from './dead-ends.js';
import { componentsOf } from './elements.js';
import { cardsAt, islandsOf, live } from './graph.js';
import { unbalanced } from './lattice.js';
import { Question } from './question.js';
import { type Supply, withSuppliesGrounded } from './supplies.js';

/** A circuit with names that are safe in every output. */
export interface Shaped {
  readonly components: readonly Component[];
  readonly couplings?: readonly Coupling[];
  /** Two to four nodes. */
  readonly ports: readonly string[];
  readonly supplies: readonly Supply[];
  /** The file and line of each component and coupling. */
  readonly places: Readonly<Record<string, Place>>;
  /** What each line that was a microstrip lay on. */
  readonly substrates?: Readonly<Record<string, Substrate>>;
  /** Detail for the report. */
  readonly notes: readonly string[];
}

const withSafeNodes = (supplies: readonly Supply[], safe: (node: string) => string): Supply[] =>
  supplies.map((supply) => ({ ...supply, node: safe(supply.node) }));

/** Refuses a supply that would short the signal, or be shorted itself. */
export function checkSupplies(elements: readonly Flat[], ports: readonly string[], supplies: readonly Supply[]): void {
  const apart = (cards: readonly Flat[]): number => {
    const islands = islandsOf(cards);
    return new Set(ports.map((node) => islands.find(node))).size;
  };
  const cuts = supplies.length > 0 && apart(withSuppliesGrounded(elements, supplies)) > apart(elements);
  const at = cardsAt(elements);
  const ways = ({ node }: Supply): number => at.get(node)?.filter(({ nodes }) => !nodes.includes(GROUND)).length ?? 0;
  const onPath =
    supplies.find(({ node }) => ports.includes(node)) ?? (cuts ? minBy(supplies, (own) => -ways(own)) : undefined);
  const shorted = supplies.find(({ node }, k) => node === GROUND || supplies.findIndex((own) => own.node === node) < k);
  if (shorted)
    throw new InputError({
      ...shorted.place,
      message: `a wire or a loss shorts the supply ${shorted.name} to the ground or to another supply; remove one of them`,
    });
  if (onPath)
    throw new InputError({
      ...onPath.place,
      message: `the supply ${onPath.name} is on the signal's path, which its bypass would short; feed it in through an inductor or a resistor`,
    });
}

export function checkJoined(elements: readonly Flat[], ports: readonly string[]): void {
  const islands = islandsOf(elements);
  const apart = live(ports).find((node) => islands.find(node) !== islands.find(ports[0]));
  const last = apart && elements.find(({ nodes }) => nodes.includes(apart));
  if (last)
    throw new InputError({
      ...last.place,
      message: `nothing joins the port at ${apart} to the one at ${ports[0]}; mend the circuit, or name the ports`,
    });
}

/** A lattice between four nodes, turned into its bridged-T. */
export function latticeFrom(elements: readonly Flat[], nodes: readonly string[], fed: readonly Supply[]): Shaped {
  const { components: own, safe } = componentsOf(elements, []);
  if (fed.length > 0)
    throw new InputError({
      ...fed[0].place,
      message: `a lattice cannot be printed with the supply ${fed[0].name}; remove it`,
    });
  const lattice = unbalanced(own, nodes.map(safe));
  if (typeof lattice === 'string') throw new InputError({ ...elements[0].place, message: lattice });
  const { components, inverted } = lattice;
  const written = new Map(own.map(({ name }, k) => [name, elements[k].place]));
  const placeOf = ({ name }: Component): Place => written.get(name) ?? (written.get(name.slice(0, -1)) as Place);
  const form = inverted ? "its dual's bridged-T, which inverts the sign of S21" : 'its bridged-T';
  return {
    components,
    ports: [safe(nodes[0]), safe(nodes[2])],
    supplies: [],
    places: Object.fromEntries(components.map((component) => [component.name, placeOf(component)])),
    notes: [`the lattice is printed as ${form}`],
  };
}

/** A circuit whose ports return to the ground, in whatever shape joins them. */
export function networkFrom(
  elements: readonly Flat[],
  written: readonly PlacedCoupling[],
  nodes: readonly string[],
  fed: readonly Supply[],
): Shaped {
  const twice = nodes.findIndex((node, k) => nodes.indexOf(node) < k);
  if (nodes.length > 2 && twice >= 0)
    throw new Question(
      'ports',
      `only a wire or a loss parts port ${twice + 1} from port ${nodes.indexOf(nodes[twice]) + 1}; give each port a node of its own`,
    );
  const islands = islandsOf(elements);
  const isJoined = (node: string): boolean => islands.find(node) === islands.find(nodes[0]);
  const lost = elements.find((card) => !card.nodes.some(isJoined));
  if (lost)
    throw new InputError({
      ...lost.place,
      message: `${lost.name} is not joined to the ports; connect it or remove it`,
    });
  checkNoDeadEnd(elements, [...nodes, ...fed.map(({ node }) => node)]);
  const { components, couplings, safe } = componentsOf(elements, written);
  const cards = [...elements, ...written];
  const substrates = elements.flatMap(({ substrate }, k) => (substrate ? [[components[k].element, substrate]] : []));
  return {
    components,
    ...(couplings.length > 0 && { couplings }),
    ports: nodes.map(safe),
    supplies: withSafeNodes(fed, safe),
    places: Object.fromEntries([...components, ...couplings].map(({ name }, k) => [name, cards[k].place])),
    ...(substrates.length > 0 && { substrates: Object.fromEntries(substrates) }),
    notes: [],
  };
}
