import { GROUND } from '../../../circuit/netlist.js';
import { geometricMean } from '../../../math/arrays.js';
import type { Flat } from '../deck.js';
import { cardsAt, isPrinted, joinedBy, namesOf, otherEnd, renamed } from './graph.js';

/** A resistor that leaves its part a lower Q than this is part of the design. */
const LEAST_Q = 5;
/** A part that resonates with its own stray within this factor of the circuit's frequency was meant to. */
const NEAR = 3;

/** The angular frequency about which a circuit works, from its values alone. */
export function typicalOmega(elements: readonly { kind: string; value: number }[], portOhm: number): number {
  const rates = Object.entries({ L: portOhm, C: 1 / portOhm, T: 1 }).flatMap(([kind, factor]) => {
    const values = elements.flatMap((own) => (own.kind === kind && own.value > 0 ? own.value : []));
    return values.length > 0 ? factor / geometricMean(values) : [];
  });
  return rates.length > 0 ? geometricMean(rates) : 1;
}

const reactanceOhm = ({ kind, value }: Flat, omega: number): number =>
  kind === 'L' ? omega * value : kind === 'C' ? 1 / (omega * value) : Number.NaN;

/** Tells whether a resistor is only a loss, and if so whether a wire or a gap stands for it. */
export function lossTest(cards: readonly Flat[], portOhm: number): (resistor: Flat) => 'wire' | 'gap' | undefined {
  const [at, omega] = [cardsAt(cards), typicalOmega(cards, portOhm)];
  return (resistor) => {
    const { nodes, value } = resistor;
    const live = nodes.filter((node) => node !== GROUND);
    const beside = (node: string): Flat[] => (at.get(node) ?? []).filter((card) => card !== resistor);
    const inSeries = live.flatMap((node) => (beside(node).length === 1 ? beside(node) : []));
    const across = live
      .slice(0, 1)
      .flatMap((node) => beside(node).filter((card) => otherEnd(card, node) === otherEnd(resistor, node)));
    if (across.some((part) => value >= LEAST_Q * reactanceOhm(part, omega))) return 'gap';
    if (value <= portOhm / 10 || inSeries.some((part) => LEAST_Q * value <= reactanceOhm(part, omega))) return 'wire';
    return value >= 10 * portOhm && inSeries.length === 0 ? 'gap' : undefined;
  };
}

/** Each part with its parasitics as elements of their own, and those that are too slight to print. */
export function withParasitics(cards: readonly Flat[], portOhm: number): { all: Flat[]; strays: Set<Flat> } {
  const [omega, strays] = [typicalOmega(cards, portOhm), new Set<Flat>()];
  const all = cards.flatMap((card) => {
    const { seriesOhm, seriesHenries, parallelOhm, parallelFarads } = card.parasitics ?? {};
    const extra = (kind: Flat['kind'], tag: string, value: number, nodes: readonly string[]): Flat => {
      const added = { place: card.place, name: `${card.name}.${tag}`, kind, value, nodes };
      const ratio = reactanceOhm(added, omega) / reactanceOhm(card, omega);
      if (kind === 'L' ? ratio < 1 / NEAR ** 2 : ratio > NEAR ** 2) strays.add(added);
      return added;
    };
    const [from, to] = card.nodes;
    const afterR = seriesOhm ? `${card.name} r` : from;
    const afterL = seriesHenries ? `${card.name} l` : afterR;
    return [
      afterL === from ? card : { ...card, nodes: [afterL, to] },
      ...(seriesOhm ? [extra('resistor', 'Rser', seriesOhm, [from, afterR])] : []),
      ...(seriesHenries ? [extra('L', 'Lser', seriesHenries, [afterR, afterL])] : []),
      ...(parallelOhm ? [extra('resistor', 'Rpar', parallelOhm, [from, to])] : []),
      ...(parallelFarads ? [extra('C', 'Cpar', parallelFarads, [from, to])] : []),
    ];
  });
  return { all, strays };
}

/** The circuit that can be printed: `cards` without their losses and `strays`. Any other resistor is a part of it. */
export function lossless(
  cards: readonly Flat[],
  strays: ReadonlySet<Flat>,
  ports: readonly string[],
  portOhm: number,
): { elements: Flat[]; ports: string[]; notes: string[] } {
  // A port is a third thing on its node, so that what meets there is not in series.
  const marks = ports.map((node): Flat => ({ ...cards[0], kind: 'port', nodes: [node, GROUND] }));
  const test = lossTest([...cards, ...marks], portOhm);
  const aside = cards.filter((card) => (card.kind === 'resistor' ? test(card) : !isPrinted(card) || strays.has(card)));
  const wires = aside.filter((card) => (card.kind === 'resistor' ? test(card) === 'wire' : card.kind === 'L'));
  const name = joinedBy(wires, ports);
  const elements = cards.filter((card) => !aside.includes(card));
  return {
    elements: renamed(elements, name),
    ports: ports.map(name),
    notes: aside.length > 0 ? [`set aside as losses and strays, since copper has its own: ${namesOf(aside)}`] : [],
  };
}
