import { GROUND, isLine } from '../../../circuit/netlist.js';
import { geometricMean, groupBy } from '../../../math/arrays.js';
import { short } from '../../../text/units.js';
import type { Flat } from '../deck.js';
import { cardsAt, isPrinted, joinedBy, listed, live, namesOf, renamed } from './graph.js';
import type { Marks } from './marks.js';
import { releasedLossTest } from './released-losses.js';

/** What stands for a resistor that is not printed. */
type Stand = 'wire' | 'gap';

/** A resistor that leaves its part a lower Q than this shapes the response. */
const LEAST_Q = 5;
/** One that is this many times from the ports' impedance is slight wherever it stands. */
const FAR = 10;
/** No board has such resistors, but a simulator needs them to find an operating point. */
const AID_OHM = { open: 1e8, short: 1e-3 } as const;
/** An aid must also be this many times from every impedance of the circuit. */
const UNNOTICED = 1000;
/** A part that resonates with its own stray within this factor of the circuit's frequency was meant to. */
const NEAR = 3;

/** The angular frequency about which a circuit works, from its values alone. */
export function typicalOmega(elements: readonly { kind: string; value: number }[], portOhm: number): number {
  const rates = Object.entries({ L: portOhm, C: 1 / portOhm, T: 1 }).flatMap(([kind, factor]) => {
    const values = elements.flatMap((own) =>
      (isLine(own) ? 'T' : own.kind) === kind && own.value > 0 ? own.value : [],
    );
    return values.length > 0 ? factor / geometricMean(values) : [];
  });
  return rates.length > 0 ? geometricMean(rates) : 1;
}

const reactanceOhm = ({ kind, value }: Flat, omega: number): number =>
  kind === 'L' ? omega * value : kind === 'C' ? 1 / (omega * value) : Number.NaN;

/** For each resistor, the cards that lie across it and those that are alone in series with it. */
function neighbours(cards: readonly Flat[]): (resistor: Flat) => { across: Flat[]; inSeries: Flat[] } {
  const at = cardsAt(cards);
  const span = ({ nodes }: Flat): string => nodes.slice(0, 2).sort().join('\n');
  const spans = groupBy(
    cards.filter((card) => isPrinted(card) && card.kind !== 'P'),
    span,
  );
  return (resistor) => ({
    across: spans.get(span(resistor)) ?? [],
    inSeries: live(resistor.nodes).flatMap((node) => {
      const own = at.get(node) ?? [];
      return own.length === 2 ? own.filter((card) => card !== resistor) : [];
    }),
  });
}

/** Tells whether a resistor has the size of a loss, and if so what would stand for it. That alone never makes it one. */
export function slightTest(cards: readonly Flat[], portOhm: number): (resistor: Flat) => Stand | undefined {
  const around = neighbours(cards);
  const omega = typicalOmega(cards, portOhm);
  return (resistor) => {
    const { across, inSeries } = around(resistor);
    const ratio = (part: Flat): number => resistor.value / reactanceOhm(part, omega);
    if (across.some((part) => ratio(part) >= LEAST_Q)) return 'gap';
    if (resistor.value * FAR <= portOhm || inSeries.some((part) => ratio(part) <= 1 / LEAST_Q)) return 'wire';
    return inSeries.length === 0 && resistor.value >= FAR * portOhm ? 'gap' : undefined;
  };
}

function aidTest(cards: readonly Flat[], portOhm: number): (resistor: Flat) => Stand | undefined {
  const omega = typicalOmega(cards, portOhm);
  const own = cards.filter((card) => isPrinted(card) && !card.parasitic);
  const ohms = [portOhm, ...own.map((card) => card.impedanceOhm ?? reactanceOhm(card, omega))];
  const openOhm = Math.max(AID_OHM.open, UNNOTICED * Math.max(...ohms));
  const shortOhm = Math.min(AID_OHM.short, Math.min(...ohms) / UNNOTICED);
  return ({ value }) => (value >= openOhm ? 'gap' : value > 0 && value <= shortOhm ? 'wire' : undefined);
}

/** Whether a resistor is too large to say anything of where the ports are. */
export const isOpen = ({ kind, value }: Flat): boolean => kind === 'resistor' && value >= AID_OHM.open;

/** Each part with its parasitics as elements of their own, and those that are too slight to print. */
export function withParasitics(cards: readonly Flat[], portOhm: number): { all: Flat[]; strays: Set<Flat> } {
  const [omega, strays] = [typicalOmega(cards, portOhm), new Set<Flat>()];
  const all = cards.flatMap((card) => {
    const { seriesOhm, seriesHenries, parallelOhm, parallelFarads } = card.parasitics ?? {};
    const extra = (kind: Flat['kind'], tag: string, value: number, nodes: readonly string[]): Flat => {
      const added = {
        place: card.place,
        name: `${card.name}.${tag}`,
        kind,
        value,
        nodes,
        parasitic: true,
        marked: 'file',
      } as const;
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

/** What decides which resistors are printed. */
export interface Surroundings {
  readonly ports: readonly string[];
  readonly supplies: readonly string[];
  readonly portOhm: number;
  readonly balanced: boolean;
  readonly marks: Marks;
  readonly guessLosses: boolean;
}

const sized = (cards: readonly Flat[], { nameOf }: Marks): string =>
  listed(cards.map((card) => `${nameOf(card)} (${short(card.value)} ohm)`));
const howToMark = (cards: readonly Flat[], { nameOf }: Marks): string =>
  `parts: { ${cards
    .slice(0, 8)
    .map((card) => `${nameOf(card)}: loss`)
    .join(', ')} }`;

/** The chips that may only model a loss. One that meets a resistor of weight is a pad's, and one on a supply feeds it. */
function doubtfulChips(chips: readonly Flat[], isSlight: (resistor: Flat) => boolean, own: Surroundings): Flat[] {
  const isNear = ({ value }: Flat): boolean => value > own.portOhm / 4 && value < own.portOhm * 4;
  const weighty = chips.filter((card) => !isSlight(card) || isNear(card));
  const meant = new Set([...own.supplies, ...weighty.flatMap(({ nodes }) => live(nodes))]);
  return chips.filter((card) => card.marked || !card.nodes.some((node) => meant.has(node)));
}

/** What stands for each resistor that is set aside. */
function standsOf(cards: readonly Flat[], own: Surroundings): { stands: Map<Flat, Stand>; doubtful: Flat[] } {
  const { ports, supplies, portOhm } = own;
  // A port or a supply is a third thing on its node, so that what meets there is not in series.
  const ends = [...ports, ...supplies].map((node): Flat => ({ ...cards[0], kind: 'port', nodes: [node, GROUND] }));
  const all = [...cards, ...ends];
  const slight = slightTest(all, portOhm);
  const aid = aidTest(cards, portOhm);
  const around = neighbours(all);
  const released = releasedLossTest(all, portOhm, typicalOmega(all, portOhm), own.balanced ? [] : ports);
  const standOf = (resistor: Flat): Stand | undefined => {
    if (resistor.marked === 'spec') {
      const { across, inSeries } = around(resistor);
      const isWire =
        across.length === 0 && (resistor.value < portOhm || inSeries.some(({ kind }) => /[LC]/.test(kind)));
      return aid(resistor) ?? slight(resistor) ?? (isWire ? 'wire' : 'gap');
    }
    if (own.guessLosses && !resistor.nodes.some((node) => supplies.includes(node))) return released(resistor);
    // What the file calls a loss may be so large that the board would be another circuit without it.
    return aid(resistor) ?? (resistor.marked && slight(resistor));
  };
  const resistors = cards.filter(({ kind }) => kind === 'resistor');
  const stands = new Map<Flat, Stand>();
  for (const resistor of resistors) {
    const stand = standOf(resistor);
    if (stand) stands.set(resistor, stand);
  }
  const chips = resistors.filter((card) => !stands.has(card));
  return { stands, doubtful: doubtfulChips(chips, (card) => slight(card) !== undefined, own) };
}

/** The circuit that can be printed: `cards` without their `strays`, marked losses and aids. `name` gives a node's new name. */
export function lossless(
  cards: readonly Flat[],
  strays: ReadonlySet<Flat>,
  own: Surroundings,
): { elements: Flat[]; name: (node: string) => string; notes: string[]; warnings: string[] } {
  const { marks } = own;
  const { stands, doubtful } = standsOf(cards, own);
  const aside = cards.filter((card) => stands.has(card) || strays.has(card));
  const wires = aside.filter((card) => card.kind === 'L' || stands.get(card) === 'wire');
  const name = joinedBy(wires, [...own.ports, ...own.supplies]);
  const elements = cards.filter((card) => !stands.has(card) && !strays.has(card));

  const aid = aidTest(cards, own.portOhm);
  const losses = aside.filter(({ marked }) => marked);
  const aids = aside.filter((card) => !card.marked && aid(card));
  const guessed = aside.filter((card) => !card.marked && !aid(card));
  const chips = elements.filter(({ kind }) => kind === 'resistor');
  const about = (some: readonly Flat[], text: string): string[] => (some.length > 0 ? [text] : []);
  return {
    elements: renamed(elements, name),
    name,
    notes: [
      ...about(losses, `set aside as losses and strays, since copper has its own: ${namesOf(losses)}`),
      ...about(aids, `taken as gaps or wires, since only a simulator needs them: ${sized(aids, marks)}`),
      ...about(
        chips,
        `to be fitted as ${chips.length > 1 ? 'chip resistors' : 'a chip resistor'}: ${sized(chips, marks)}`,
      ),
    ],
    warnings: [
      ...about(
        guessed,
        `not on the board, since the spec was tuned with each as a loss: ${sized(guessed, marks)}. If that is right, write ${howToMark(guessed, marks)}. To fit them as chips, remove the spec's tuned and dimensions, and tune again`,
      ),
      ...about(
        doubtful,
        `to be fitted as a chip, but may only model a loss: ${sized(doubtful, marks)}. To leave a loss off the board, write ${howToMark(doubtful, marks)} in the spec`,
      ),
    ],
  };
}
