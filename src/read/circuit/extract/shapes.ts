import { ladderOf, partsOf, type Section } from '../../../circuit/ladder.js';
import { type Component, type Coupling, GROUND } from '../../../circuit/netlist.js';
import { InputError } from '../../../errors.js';
import { minBy } from '../../../math/arrays.js';
import { DisjointSets } from '../../../math/disjoint-sets.js';
import type { Flat, Place } from '../deck.js';
import type { PlacedCoupling } from './couplings.js';
import { componentsOf } from './elements.js';
import { cardsAt, islandsOf, live } from './graph.js';
import { unbalanced } from './lattice.js';
import { Question } from './question.js';
import { type Supply, withSuppliesGrounded } from './supplies.js';

const farEnd = (section: Section): string =>
  section.kind === 'bridged' ? section.bridge.to : section.kind === 'series' ? section.branch.to : section.branch.from;

/** A circuit with names that are safe in every output. */
export interface Shaped {
  readonly components: readonly Component[];
  readonly couplings?: readonly Coupling[];
  /** Two to four nodes. */
  readonly ports: readonly string[];
  readonly supplies: readonly Supply[];
  /** The file and line of each component and coupling. */
  readonly places: Readonly<Record<string, Place>>;
  /** Detail for the report. */
  readonly notes: readonly string[];
}

const withSafeNodes = (supplies: readonly Supply[], safe: (node: string) => string): Supply[] =>
  supplies.map((supply) => ({ ...supply, node: safe(supply.node) }));

/** What a signal from the ports reaches. The rest lies behind a supply, and may have any shape. */
function signalPath(
  components: readonly Component[],
  ports: readonly string[],
  supplies: readonly Supply[],
): readonly Component[] {
  if (supplies.length === 0) return components;
  const parts = withSuppliesGrounded(components, supplies);
  const islands = new DisjointSets<string>();
  for (const [a, b = a] of parts.map(({ nodes }) => live(nodes))) islands.join(a, b);
  return parts.filter(({ nodes }) => live(nodes).some((node) => islands.find(node) === islands.find(ports[0])));
}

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

/** The circuit as a ladder between two nodes, or between a lattice's four, which is turned into its bridged-T. */
export function ladderFrom(elements: readonly Flat[], nodes: readonly string[], fed: readonly Supply[]): Shaped {
  const { components: own, safe } = componentsOf(elements, []);
  const balanced = nodes.length === 4;
  if (balanced && fed.length > 0)
    throw new InputError({
      ...fed[0].place,
      message: `a lattice cannot be printed with the supply ${fed[0].name}; remove it`,
    });
  const lattice = balanced ? unbalanced(own, nodes.map(safe)) : { components: own, inverted: false };
  if (typeof lattice === 'string') throw new InputError({ ...elements[0].place, message: lattice });
  const { components, inverted } = lattice;
  const written = new Map(own.map(({ name }, k) => [name, elements[k].place]));
  const placeOf = ({ name }: Component): Place => written.get(name) ?? (written.get(name.slice(0, -1)) as Place);
  const ports = [safe(nodes[0]), safe(nodes[nodes.length / 2])] as const;

  const supplies = withSafeNodes(fed, safe);
  const { sections, rest } = ladderOf(signalPath(components, ports, supplies), ...ports);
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
    supplies,
    places: Object.fromEntries(components.map((component) => [component.name, placeOf(component)])),
    notes: balanced ? [`the lattice is printed as ${form}`] : [],
  };
}

/** A circuit with more than two ports, or with couplings, in whatever shape joins its ports. */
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
  const { components, couplings, safe } = componentsOf(elements, written);
  const cards = [...elements, ...written];
  return {
    components,
    ...(couplings.length > 0 && { couplings }),
    ports: nodes.map(safe),
    supplies: withSafeNodes(fed, safe),
    places: Object.fromEntries([...components, ...couplings].map(({ name }, k) => [name, cards[k].place])),
    notes: [],
  };
}
