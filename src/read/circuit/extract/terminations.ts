import { GROUND } from '../../../circuit/netlist.js';
import { InputError } from '../../../errors.js';
import { minBy } from '../../../math/arrays.js';
import { short } from '../../../text/units.js';
import type { Flat } from '../deck.js';
import { canTerminate, isLoad, isSameOhm, isUsualOhm, type Leg, namedAsLoad, PORT_OHM, sourceOhmOf } from './bench.js';
import { isSource, namesOf } from './graph.js';
import { LOAD_RESISTOR, PLAIN_OUTPUT, SOURCE_RESISTOR } from './names.js';

/** What the file puts on one port. */
export interface Termination {
  readonly cards: readonly Flat[];
  /** Undefined where the file gives none. */
  readonly ohm?: number;
}

/** A port's node, and the ground or a lattice's other terminal. */
type Pair = readonly string[];

/** With no source in the file, a larger resistor is a load only if its name says so. */
const MOST_UNNAMED_OHM = 600;
/** A load this many times from the source's resistance may be a loss or a bleeder. */
const FAR = 20;

const isDriven = (cards: readonly Flat[]): boolean => cards.some((card) => isSource(card) || card.kind === 'port');
const isUnnamed = ({ cards }: Termination): boolean =>
  cards.some(({ kind }) => kind === 'resistor') &&
  !cards.some(({ name }) => LOAD_RESISTOR.test(name) || SOURCE_RESISTOR.test(name));
const described = ({ cards, ohm = 0 }: Termination): string =>
  `${namesOf(cards.filter(({ kind }) => kind === 'resistor'))} (${short(ohm)} ohm)`;

/** A port's element, or its source with the resistance behind it, or its load. `taken` belongs to the other ports. */
function terminationOf(
  [node, reference]: Pair,
  cards: readonly Flat[],
  legs: readonly Leg[],
  taken: readonly Flat[],
): Termination {
  const across = (card: Flat): boolean => card.nodes.includes(node) && !taken.includes(card);
  const [element] = cards.filter((card) => card.kind === 'port' && across(card)).sort((a, b) => a.value - b.value);
  if (element) return { cards: [element], ohm: element.impedanceOhm };
  const own = legs.filter((leg) => leg.node === node && leg.reference === reference && !taken.includes(leg.cards[0]));
  const source = own.find((leg) => leg.cards.some(isSource) && !isLoad(leg));
  if (source && source.ohm >= 1 && canTerminate(source)) return { cards: source.cards, ohm: source.ohm };
  // A resistor on a board's connector is a fitted part.
  const onBoard = cards.some((card) => card.kind === 'connector' && across(card));
  const mostOhm = isDriven(cards) ? Infinity : MOST_UNNAMED_OHM;
  const loads = own.filter((leg) => isLoad(leg) && !onBoard && (leg.ohm <= mostOhm || namedAsLoad(leg)));
  const sourceOhm = sourceOhmOf(legs);
  const load =
    loads.find(namedAsLoad) ??
    loads.findLast(({ ohm }) => isSameOhm(ohm, sourceOhm)) ??
    (loads.length > 0 ? minBy(loads, ({ ohm }) => ohm) : undefined);
  return { cards: [...(source?.cards ?? []), ...(load?.cards ?? [])], ohm: load?.ohm };
}

function checkRange({ cards, ohm = 50 }: Termination): void {
  if (!(ohm >= PORT_OHM.least && ohm <= PORT_OHM.most))
    throw new InputError({
      ...cards[0].place,
      message: `${cards[0].name} gives a port ${ohm} ohm; use ${PORT_OHM.least} to ${PORT_OHM.most} ohm`,
    });
}

/** An ideal source, or a load too large for a port, gives the file's bench another response than the board's. */
function unterminated(port: number, node: string, legs: readonly Leg[]): string[] {
  const own = legs.flatMap((leg) => (leg.node === node && (leg.drives || leg.ohm > PORT_OHM.most) ? leg.cards : []));
  return own.length > 0
    ? [
        `${namesOf(own)} cannot give port ${port + 1} an impedance, so it has targets.impedance, and the response is not that of the file's own bench`,
      ]
    : [];
}

/** What holds a file's resistors on its ports to be parts, or loads, where it has no source. */
interface Leaning {
  /** The ports are pins, so the file is a circuit and no bench. */
  readonly hasPins: boolean;
  /** Each is a load, as it was when the spec was tuned. */
  readonly asTuned: boolean;
}

/** Each port's termination. A resistor that may as well be a part is kept as one, or is named in a warning. */
export function findTerminations(
  pairs: readonly Pair[],
  cards: readonly Flat[],
  legs: readonly Leg[],
  { hasPins, asTuned }: Leaning,
): { terminations: Termination[]; warnings: string[] } {
  const found: Termination[] = [];
  for (const pair of pairs) {
    const taken = found.flatMap((own) => own.cards);
    found.push(terminationOf(pair, cards, legs, taken));
  }
  const bench = new Set(found.flatMap((own) => own.cards));
  const besideResistor = (k: number): boolean =>
    cards.some(
      (card) => card.kind === 'resistor' && !card.marked && !bench.has(card) && card.nodes.includes(pairs[k][0]),
    );
  const isWhole = found.every(({ ohm }) => ohm !== undefined);
  const hasBench = isDriven(cards) || (isWhole && !hasPins);
  const sourceOhm = sourceOhmOf(legs);
  const outputs = cards.flatMap(({ nodes }) => nodes.filter((node) => PLAIN_OUTPUT.test(node)));
  const warnings: string[] = [];
  const terminations = found.map((own, k): Termination => {
    const { ohm } = own;
    if (ohm === undefined) warnings.push(...unterminated(k, pairs[k][0], legs));
    if (ohm === undefined || !isUnnamed(own)) return own;
    const isUsual = isUsualOhm(ohm) || found.some((other) => other !== own && isSameOhm(other.ohm ?? 0, ohm));
    if (!hasBench && !asTuned && (hasPins || !isUsual) && pairs[k][1] === GROUND) {
      if (!besideResistor(k))
        warnings.push(
          `${described(own)} is kept as a chip on port ${k + 1}, since the file has no source. If it is that port's load, give it a name that starts with Rload`,
        );
      return { cards: [] };
    }
    const isFar = Math.max(ohm / sourceOhm, sourceOhm / ohm) > FAR;
    const isPastOutput =
      outputs.length > 0 && !own.cards.some(isSource) && !pairs.flat().some((node) => outputs.includes(node));
    if (!hasBench || isPastOutput || (!isUsual && (isFar || besideResistor(k))))
      warnings.push(
        `${described(own)} is taken as the termination of port ${k + 1}, and so is left off the board. To confirm that, give it a name that starts with Rload or Rsource. To fit it as a chip, put another resistor with such a name on the true port`,
      );
    return own;
  });
  terminations.forEach(checkRange);
  return { terminations, warnings };
}
