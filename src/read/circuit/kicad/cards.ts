import { describeProblem, InputError } from '../../../errors.js';
import { LIMITS } from '../../../limits.js';
import { groupBy } from '../../../math/arrays.js';
import type { Card, Deck, Include } from '../deck.js';
import { deckOf } from '../spice/spice.js';
import type { Statement } from '../spice/text.js';
import { ValueError } from '../values.js';
import { type Design, listed, type Part, shown } from './design.js';
import { lumpedCard } from './lumped.js';
import { modelOf, modelPins } from './model.js';
import { nodesOf, spiceName } from './nodes.js';
import { bridgesOf, type Role, roleOf } from './role.js';
import { callCard, lineCard, sourceCard } from './simulated.js';

const NOTES: Readonly<Partial<Record<Role, string>>> = {
  mechanical: 'set aside, as no part of the circuit',
  unfitted: 'left open, as not fitted',
  unsimulated: 'left open, as excluded from simulation',
  open: 'left open, as open jumpers',
  bridge: 'read as wires, being net ties or closed jumpers',
  antenna: "read as connectors, since an antenna's own impedance is not known",
};

const LEFT_OPEN: Readonly<Partial<Record<Role, string>>> = {
  unfitted: 'is not fitted',
  unsimulated: 'is excluded from simulation',
  open: 'is an open jumper',
};

const references = (parts: readonly Part[]): string => listed(parts.map(({ reference }) => reference));

function refuseUnprintable([part, ...others]: readonly Part[]): void {
  if (!part) return;
  const rest = others.length > 0 ? `, nor can ${references(others)}` : '';
  throw new InputError({
    ...part.place,
    message: `${shown(part.reference)} (${shown(part.symbol || part.value)}) cannot be printed${rest}; etchwave takes only inductors, capacitors, resistors and lines, so give it a copy of the schematic with just those and their ports`,
  });
}

/** The directives, and the libraries that `calls` need. A fault in a library is told at the part that uses it. */
function spiceOf(calls: readonly Part[], directives: readonly Statement[], file: string, include: Include): Deck {
  const users = groupBy(calls, (part) => modelOf(part).library.replace(/^\$\{KIPRJMOD\}[/\\]/i, ''));
  const lines = [...users].flatMap(([path, [{ place }]]) => (path ? { place, text: `.include "${path}"` } : []));
  const byLibrary = new Map<string, Part | undefined>();
  const tracked: Include = (path, from) => {
    const found = include(path, from);
    byLibrary.set(found.file, users.get(path)?.[0] ?? byLibrary.get(from.file));
    return found;
  };
  try {
    return deckOf([...lines, ...directives], file, tracked, 'ngspice');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [cause] = error.problems;
    const user = byLibrary.get(cause.file ?? '');
    const message = `${shown(user?.reference ?? '')} cannot be printed from its model: ${describeProblem(cause)}`;
    throw new InputError(user ? { ...user.place, message } : cause);
  }
}

/** The circuit of a design's parts and directives. */
export function deckOfDesign(design: Design, file: string, include: Include): Deck {
  const roles = new Map(design.parts.map((part) => [part, roleOf(part)]));
  const having = (role: Role): Part[] => design.parts.filter((part) => roles.get(part) === role);
  const nodeOf = nodesOf(design, having('bridge').flatMap(bridgesOf));
  const nodesAt = ({ pins }: Part): string[] => pins.map(({ net }) => nodeOf(net));

  // A part that touches nothing but ground changes nothing, whatever it is.
  const pinsAt = groupBy(design.parts.flatMap(nodesAt), (node) => node);
  for (const part of having('unprintable'))
    if (nodesAt(part).every((node) => node === '0' || pinsAt.get(node)?.length === 1)) roles.set(part, 'mechanical');
  refuseUnprintable(having('unprintable'));

  const deck = spiceOf(having('call'), design.directives, file, include);
  const { cards } = deck.top;
  // Elements typed as text name their nodes as KiCad's SPICE export does.
  cards.forEach((card, k) => {
    cards[k] = { ...card, nodes: card.nodes.map(spiceName) };
  });
  // A coupled inductor's dot is at its model's + pin.
  const coupled = cards.some(({ kind }) => kind === 'K');
  const dottedFirst = (part: Part): Part => ({ ...part, pins: modelPins(part, ['+', '-']) ?? part.pins });
  const cardOf = (part: Part, role: Role): Card | undefined => {
    if (role === 'L' || role === 'C' || role === 'R')
      return lumpedCard(part, role, nodesAt(coupled && role === 'L' ? dottedFirst(part) : part), deck);
    if (role === 'connector' || role === 'antenna')
      return { kind: 'connector', place: part.place, name: part.reference, nodes: nodesAt(part) };
    if (role === 'source') return sourceCard(part, nodeOf);
    if (role === 'line') return lineCard(part, nodeOf);
    return role === 'call' ? callCard(part, nodeOf, deck.subcircuits) : undefined;
  };
  const failed = new Map<Part, string>();
  for (const [part, role] of roles) {
    try {
      const card = cardOf(part, role);
      if (card && cards.push(card) > LIMITS.netlistElements)
        throw new InputError({
          ...part.place,
          message: `this is past the limit of ${LIMITS.netlistElements} elements`,
        });
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      failed.set(part, error.message);
    }
  }
  const [culprit, ...others] = failed.keys();
  if (culprit) {
    const rest = others.length > 0 ? ` (then see ${references(others)})` : '';
    throw new InputError({ ...culprit.place, message: `${shown(culprit.reference)}: ${failed.get(culprit)}${rest}` });
  }

  deck.notes.push(...design.notes);
  for (const [role, text] of Object.entries(NOTES)) {
    const parts = having(role as Role);
    if (parts.length > 0) deck.notes.push(`${text}: ${references(parts)}`);
  }
  for (const [role, why] of Object.entries(LEFT_OPEN))
    for (const part of having(role as Role).filter(({ pins }) => pins.length === 2))
      deck.absent.push({ place: part.place, name: part.reference, nodes: nodesAt(part), why });
  for (const { net, name, symbolAt } of design.names)
    if (symbolAt) deck.rails.push({ place: symbolAt, name: shown(name), node: nodeOf(net) });
  const offBoard = [...having('L'), ...having('C')].filter((part) => part.offBoard);
  if (offBoard.length > 0) deck.notes.push(`kept, though excluded from KiCad's board: ${references(offBoard)}`);
  const used = new Set(cards.flatMap((card) => card.nodes));
  const pins = [...new Set(design.terminals.map(nodeOf))].filter((node) => node !== '0' && used.has(node));
  return { ...deck, top: { ...deck.top, pins } };
}
