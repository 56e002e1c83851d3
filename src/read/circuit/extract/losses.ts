import { GROUND } from '../../../circuit/netlist.js';
import { geometricMean } from '../../../math/arrays.js';
import { short } from '../../../text/units.js';
import type { Flat } from '../deck.js';
import { cardsAt, isPrinted, joinedBy, live, namesOf, otherEnd, renamed } from './graph.js';

/** A resistor that leaves its part a lower Q than this is part of the design. */
const LEAST_Q = 5;
/** A resistor this many times from the ports' impedance is a loss wherever it stands. */
const FAR = 10;
/** An isolating resistor, in port impedances. The outer ones of a divider with many sections pass ten. */
const ISOLATING = { least: 0.25, most: 40 } as const;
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

/**
 * Tells whether a resistor is only a loss, and if so whether a wire or a gap stands for it.
 * Among three or four `ports`, resistors isolate, whatever Q they leave a part: a loss must then be far from `portOhm` too.
 */
export function lossTest(
  cards: readonly Flat[],
  portOhm: number,
  ports: readonly string[] = [],
): (resistor: Flat) => 'wire' | 'gap' | undefined {
  const [at, omega] = [cardsAt(cards), typicalOmega(cards, portOhm)];
  return (resistor) => {
    const { nodes, value } = resistor;
    const ends = live(nodes);
    const beside = (node: string): Flat[] => (at.get(node) ?? []).filter((card) => card !== resistor);
    const inSeries = ends.flatMap((node) => (beside(node).length === 1 ? beside(node) : []));
    const across = ends
      .slice(0, 1)
      .flatMap((node) => beside(node).filter((card) => otherEnd(card, node) === otherEnd(resistor, node)));
    if (ports.length > 2 && !resistor.parasitic) {
      const bridges = ends.length === 2 && (!across.some(isPrinted) || ends.every((node) => ports.includes(node)));
      if (value > ISOLATING.least * portOhm && value < (bridges ? ISOLATING.most : FAR) * portOhm) return undefined;
    }
    if (across.some((part) => value >= LEAST_Q * reactanceOhm(part, omega))) return 'gap';
    if (value <= portOhm / FAR || inSeries.some((part) => LEAST_Q * value <= reactanceOhm(part, omega))) return 'wire';
    return value >= FAR * portOhm && inSeries.length === 0 ? 'gap' : undefined;
  };
}

/** Each part with its parasitics as elements of their own, and those that are too slight to print. */
export function withParasitics(cards: readonly Flat[], portOhm: number): { all: Flat[]; strays: Set<Flat> } {
  const [omega, strays] = [typicalOmega(cards, portOhm), new Set<Flat>()];
  const all = cards.flatMap((card) => {
    const { seriesOhm, seriesHenries, parallelOhm, parallelFarads } = card.parasitics ?? {};
    const extra = (kind: Flat['kind'], tag: string, value: number, nodes: readonly string[]): Flat => {
      const added = { place: card.place, name: `${card.name}.${tag}`, kind, value, nodes, parasitic: true };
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

/** A load that was misread as a part must not pass in silence. */
function chipNotes(elements: readonly Flat[]): string[] {
  const chips = elements.flatMap(({ kind, name, value }) =>
    kind === 'resistor' ? `${name} (${short(value)} ohm)` : [],
  );
  return chips.length > 0
    ? [
        `to be fitted as ${chips.length > 1 ? 'chip resistors' : 'a chip resistor'}: ${chips.join(', ')}. To make a resistor a port's termination instead, remove it from the file, name its node in ports, and give its value in targets.impedance`,
      ]
    : [];
}

/** The circuit that can be printed: `cards` without their losses and `strays`. Any other resistor is a part of it. */
export function lossless(
  cards: readonly Flat[],
  strays: ReadonlySet<Flat>,
  ports: readonly string[],
  portOhm: number,
  balanced: boolean,
): { elements: Flat[]; ports: string[]; notes: string[] } {
  // A port is a third thing on its node, so that what meets there is not in series.
  const marks = ports.map((node): Flat => ({ ...cards[0], kind: 'port', nodes: [node, GROUND] }));
  const test = lossTest([...cards, ...marks], portOhm, balanced ? [] : ports);
  const aside = cards.filter((card) => (card.kind === 'resistor' ? test(card) : !isPrinted(card) || strays.has(card)));
  const wires = aside.filter((card) => (card.kind === 'resistor' ? test(card) === 'wire' : card.kind === 'L'));
  const name = joinedBy(wires, ports);
  const gone = new Set(aside);
  const elements = cards.filter((card) => !gone.has(card));
  return {
    elements: renamed(elements, name),
    ports: ports.map(name),
    notes: [
      ...(aside.length > 0 ? [`set aside as losses and strays, since copper has its own: ${namesOf(aside)}`] : []),
      ...chipNotes(elements),
    ],
  };
}
