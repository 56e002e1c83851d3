import { coupledGroups, impossibleText, inverseFactors } from '../../../circuit/inductance-matrix.js';
import { type Coupling, GROUND, isLine } from '../../../circuit/netlist.js';
import { InputError } from '../../../errors.js';
import { groupBy } from '../../../math/arrays.js';
import type { Flat, Place } from '../deck.js';
import { islandsOf, namesOf, renamed } from './graph.js';

/** A coupling by the file's own names. */
export interface PlacedCoupling extends Coupling {
  readonly place: Place;
}

/** A group's matrix is full, so its cost grows with the cube of this. */
const MOST_COUPLED = 100;

const refusal = ({ place }: { place: Place }, message: string): InputError => new InputError({ ...place, message });
const tooMany = (name: string): string => `${name} couples more inductors than the limit of ${MOST_COUPLED}`;

/** A card with several inductors couples each to each. */
function pairsOf(card: Flat, inductors: ReadonlyMap<string, string>): PlacedCoupling[] {
  const { place, name, value: k } = card;
  const own = (card.inductors ?? []).map((word) => {
    const found = inductors.get(word.toLowerCase());
    if (!found) throw refusal(card, `${name} couples ${word.slice(0, 40)}, and there is no inductor of that name`);
    return found;
  });
  if (own.length > MOST_COUPLED) throw refusal(card, tooMany(name));
  if (new Set(own).size < own.length) throw refusal(card, `${name} couples an inductor to itself`);
  return own.flatMap((a, n) =>
    own.slice(n + 1).map((b) => ({ place, name: own.length > 2 ? `${name}_${a}_${b}` : name, inductors: [a, b], k })),
  );
}

/** Takes the K cards out of a circuit, and marks each coupled inductor with its group. */
export function couplingsOf(flat: readonly Flat[]): { cards: Flat[]; couplings: PlacedCoupling[]; notes: string[] } {
  const inductors = new Map(flat.flatMap(({ kind, name }) => (kind === 'L' ? [[name.toLowerCase(), name]] : [])));
  const written = flat.filter(({ kind }) => kind === 'K');
  const idle = written.filter(({ value }) => value === 0);
  const byPair = new Map<string, PlacedCoupling>();
  for (const card of written.filter(({ value }) => value !== 0)) {
    for (const coupling of pairsOf(card, inductors)) {
      const pair = coupling.inductors.toSorted().join(' and ');
      if (byPair.has(pair)) throw refusal(card, `${card.name} couples ${pair} a second time; keep one coupling`);
      byPair.set(pair, coupling);
    }
  }
  const couplings = [...byPair.values()];
  const groups = new Map<string, number>();
  for (const [n, group] of coupledGroups(couplings).entries()) {
    const [first] = group.couplings;
    if (group.inductors.length > MOST_COUPLED) throw refusal(first, tooMany(first.name));
    for (const name of group.inductors) groups.set(name, n);
  }
  return {
    cards: flat
      .filter(({ kind }) => kind !== 'K')
      .map((card) => (card.kind === 'L' && groups.has(card.name) ? { ...card, group: groups.get(card.name) } : card)),
    couplings,
    notes: idle.length > 0 ? [`set aside, as couplings of zero: ${namesOf(idle)}`] : [],
  };
}

/** The couplings among `cards`, checked. Those of another circuit in the file go aside with their inductors. */
export function couplingsAmong(couplings: readonly PlacedCoupling[], cards: readonly Flat[]): PlacedCoupling[] {
  const names = new Set(cards.flatMap(({ kind, name }) => (kind === 'L' ? name : [])));
  const own = couplings.filter(({ inductors }) => inductors.every((name) => names.has(name)));
  const twice = [...groupBy(own, ({ name }) => name.toLowerCase()).values()].find((same) => same.length > 1);
  if (twice) throw refusal(twice[1], `the name ${twice[1].name} is used twice`);
  const tight = own.find(({ k }) => !(Math.abs(k) < 1));
  if (tight)
    throw refusal(
      tight,
      `${tight.name} has a factor of ${tight.k}, and no printed coils share all their flux; give one between -1 and 1`,
    );
  const impossible = coupledGroups(own).find((group) => !inverseFactors(group));
  if (impossible) throw refusal(impossible.couplings.at(-1) as PlacedCoupling, impossibleText(impossible));
  return own;
}

/** A loop that only a coupling joins has no voltage to the ground. Grounding one node gives it one, and carries no current. */
export function withLoopsGrounded(
  cards: readonly Flat[],
  ports: readonly string[],
): { cards: Flat[]; notes: string[] } {
  const coupled = cards.filter(({ group }) => group !== undefined);
  if (coupled.length === 0) return { cards: [...cards], notes: [] };
  const islands = islandsOf(cards.map((card) => ({ ...card, group: undefined })));
  const grounded = cards.filter((card) => isLine(card) || card.nodes.includes(GROUND));
  const held = new Set([...ports, ...grounded.flatMap(({ nodes }) => nodes)].map((node) => islands.find(node)));
  const loops = new Map(coupled.map(({ nodes }) => [islands.find(nodes[1]), nodes[1]]));
  const nodes = [...loops].flatMap(([island, node]) => (held.has(island) ? [] : node));
  return {
    cards: renamed(cards, (node) => (nodes.includes(node) ? GROUND : node)),
    notes: nodes.map((node) => `node ${node} is grounded, which changes nothing, since only a coupling joins its loop`),
  };
}
