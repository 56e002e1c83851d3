import { type CircuitPort, type Component, type Coupling, GROUND, isLine } from '../../../circuit/netlist.js';
import { wholeLadder } from '../../../circuit/whole-ladder.js';
import { InputError } from '../../../errors.js';
import { geometricMean } from '../../../math/arrays.js';
import type { Flat, Place } from '../deck.js';
import { couplingsAmong, type PlacedCoupling, withLoopsGrounded } from './couplings.js';
import { checkElements } from './elements.js';
import { cardsAt, islandsOf, isPrinted, listed, namesOf } from './graph.js';
import { lossless, withParasitics } from './losses.js';
import { marksOf, withMarks } from './marks.js';
import { BRANCH, CORNER } from './names.js';
import { Question } from './question.js';
import { checkJoined, checkSupplies, latticeFrom, networkFrom, type Shaped } from './shapes.js';
import { withSuppliesGrounded } from './supplies.js';
import { type Given, type Written, withoutBench } from './without-bench.js';

interface Termination {
  readonly ohm: number;
  readonly by: string;
  readonly place: Place;
  /** No source or port element comes with it, so it may be meant as a part. */
  readonly isResistor: boolean;
}

export interface Interpreted extends Shaped {
  /** Each port's impedance and what gives it, where the file does. */
  readonly terminations: readonly (Termination | undefined)[];
  /** With its losses and strays, its supplies tied to the ground, and before any transform. */
  readonly asRead: {
    readonly components: readonly Component[];
    readonly couplings?: readonly Coupling[];
    readonly ports: readonly Omit<CircuitPort, 'impedanceOhm'>[];
  };
  /** The file's own model of what port 2 feeds. */
  readonly load?: { readonly components: readonly Component[]; readonly node: string };
  /** What needs the user's decision. */
  readonly warnings: readonly string[];
}

const asComponent = (card: Flat): Component =>
  ({
    ...card,
    ...card.modes,
    element: card.name,
    kind: card.kind === 'resistor' ? 'R' : card.kind,
  }) as unknown as Component;

/** A hybrid is a two-port too, with its other corners left open. So where the ports are a guess, such a node is asked about. */
function checkNoOtherPort(shaped: Shaped, ports: readonly string[], cards: readonly Flat[]): void {
  if (shaped.ports.length > 2 || shaped.couplings) return;
  const at = cardsAt(cards);
  const named = [...at.keys()].filter((node) => !ports.includes(node) && (BRANCH.test(node) || CORNER.test(node)));
  const isOnRing = (node: string): boolean => {
    const lines = at.get(node)?.filter(isLine) ?? [];
    const islands = islandsOf(cards.filter((card) => !card.nodes.includes(node)));
    return lines.length > 1 && islands.find(ports[0]) === islands.find(ports[1]);
  };
  const isLadder = (): boolean => !!wholeLadder(withSuppliesGrounded(shaped.components, shaped.supplies), shaped.ports);
  const others = named.length > 0 && isLadder() ? named.slice(0, 8).filter(isOnRing) : named;
  if (others.length === 0) return;
  throw new Question(
    'ports',
    `the ports seem to be ${ports.join(' and ')}, but by the file's names so may ${listed(others)} be; name two to four`,
    [[...ports, ...others], ports],
  );
}

/** The circuit that a file's cards describe, between its ports. */
export function interpret(written: Written, coupled: readonly PlacedCoupling[], given: Given): Interpreted {
  const marks = marksOf(written.cards, given.losses ?? []);
  const found = withoutBench({ ...written, cards: withMarks(written.cards, marks) }, given);
  const { cards, ports, balanced, terminations } = found;
  if (!cards.some(isPrinted))
    throw new Question('ports', `no L, C or T element is joined to ${ports.join(' and ')}; name the ports`);
  const couplings = couplingsAmong(coupled, cards);
  if (balanced && couplings.length > 0)
    throw new InputError({
      ...couplings[0].place,
      message: `${couplings[0].name} couples inductors between balanced ports, which cannot be printed; return each port to the ground`,
    });
  const givenOhm = terminations.find(({ ohm }) => ohm !== undefined)?.ohm ?? 50;
  const portOhm = geometricMean(terminations.map(({ ohm }) => ohm ?? givenOhm));
  const { all, strays } = withParasitics(cards, portOhm);
  const ideal = lossless(withMarks(all, marks), strays, {
    ports,
    supplies: found.supplies.map(({ node }) => node),
    portOhm,
    balanced,
    marks,
    guessLosses: Boolean(given.guessLosses),
  });
  const nodes = ports.map(ideal.name);
  const fed = found.supplies.map((supply) => ({ ...supply, node: ideal.name(supply.node) }));
  checkSupplies(ideal.elements, nodes, fed);
  const isReached = (node: string): boolean => ideal.elements.some((card) => card.nodes.includes(node));
  const supplies = fed.filter(({ node }) => isReached(node));
  const terminals = [...nodes, ...supplies.map(({ node }) => node)];
  const loops = withLoopsGrounded(ideal.elements, terminals);
  checkElements(ideal.elements, terminals);
  const step = balanced ? 2 : 1;
  const bare = nodes.findIndex((node, k) => (node === GROUND && k % step === 0) || !isReached(node));
  if (bare >= 0)
    throw new Question(
      'ports',
      `the port at ${ports[bare]} is shorted, or no element reaches it; mend the circuit, or name the ports`,
    );
  if (!balanced) checkJoined(ideal.elements, nodes);
  const shaped = balanced
    ? latticeFrom(ideal.elements, nodes, supplies)
    : networkFrom(loops.cards, couplings, nodes, supplies);
  if (!given.ports && terminations.some(({ ohm }) => ohm === undefined)) checkNoOtherPort(shaped, ports, cards);
  return {
    ...shaped,
    terminations: terminations.map(({ ohm, cards: own }) =>
      ohm === undefined
        ? undefined
        : { ohm, by: namesOf(own), place: own[0].place, isResistor: own.every(({ kind }) => kind === 'resistor') },
    ),
    ...(found.load.length > 0 && { load: { components: found.load.map(asComponent), node: ports[1] } }),
    asRead: {
      components: withLoopsGrounded(withSuppliesGrounded(all, found.supplies), ports).cards.map(asComponent),
      ...(couplings.length > 0 && { couplings }),
      ports: terminations.map((_, k) => ({
        node: ports[step * k],
        reference: balanced ? ports[2 * k + 1] : undefined,
      })),
    },
    notes: [...found.notes, ...ideal.notes, ...loops.notes, ...shaped.notes],
    warnings: [...found.warnings, ...ideal.warnings],
  };
}
