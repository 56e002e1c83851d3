import { InputError } from '../../errors.js';
import type { Band } from '../../network/band.js';
import { type Flat, sweepOf } from './deck.js';
import { type Break, breaksOf, withStandIns } from './extract/breaks.js';
import { couplingsOf } from './extract/couplings.js';
import { type Ask, isPrinted, listed } from './extract/graph.js';
import { type Interpreted, interpret } from './extract/interpret.js';
import { withoutPlaneShifts } from './extract/plane-shifts.js';
import { Question } from './extract/question.js';
import type { Given } from './extract/without-bench.js';
import { flatten } from './flatten.js';
import { withMicrostripsAsLines } from './microstrip/as-lines.js';
import { mainBlock, openDeck, type ReadFile } from './open.js';
import { nodeName } from './spice/text.js';

export type { Supply } from './extract/supplies.js';

/** A user's circuit, with names that are safe in every output. */
export interface Circuit extends Interpreted {
  readonly format: string;
  /** The band of the file's own analysis. */
  readonly sweep?: Band;
}

type Outcome = Interpreted | InputError;

/** A fault is explained by reading the circuit again with a change. All such trials together read no more cards than this. */
const TRIED_CARDS = 15_000;
const MOST_TRIALS = 8;

const portsOf = ({ asRead }: Interpreted): string[] =>
  asRead.ports.flatMap(({ node, reference }) => (reference === undefined ? [node] : [node, reference]));

/** The missing part that spoils the circuit: with it there would be no fault, or a port would lie elsewhere. */
function culpritOf(
  outcome: Outcome,
  breaks: readonly Break[],
  tryWith: (some: readonly Break[]) => Outcome,
  trials: number,
): Break | undefined {
  const mends = (some: readonly Break[]): boolean => {
    const mended = tryWith(some);
    if (mended instanceof InputError) return false;
    if (outcome instanceof InputError) return true;
    const ports = portsOf(mended);
    return mended.ports.length === outcome.ports.length && portsOf(outcome).some((node) => !ports.includes(node));
  };
  // A wire to the ground that spoils nothing is the ground.
  const suspects = breaks.filter(({ isGap }) => isGap || outcome instanceof InputError);
  if (suspects.length === 0 || !mends(suspects)) return undefined;
  return suspects.slice(0, suspects.length > 1 ? trials : 0).find((one) => mends([one])) ?? suspects[0];
}

/** Asks with an example that has been tried. Where none works, what stops the likeliest is told too. */
function asked(
  question: Question,
  given: Given,
  tryWith: (own: Given) => Outcome,
  trials: number,
  ask: Ask,
): InputError {
  const { key, message } = question;
  const examples = question.examples.slice(0, trials);
  const unaided = key === 'ports' && given.ports && tryWith({ ...given, ports: undefined });
  if (unaided && !(unaided instanceof InputError)) examples.push(portsOf(unaided));
  let cause: InputError | undefined;
  for (const example of examples) {
    const outcome = tryWith({ ...given, [key]: example });
    if (!(outcome instanceof InputError) || (outcome instanceof Question && outcome.key !== key))
      return ask(key, message, example);
    if (!(outcome instanceof Question))
      cause ??= new InputError({
        ...outcome.problems[0],
        message: `${outcome.problems[0].message}. That is with ${key} [${example.join(', ')}], as ${message}`,
      });
  }
  return cause ?? ask(key, message);
}

function circuitIn(path: string, typed: Given, read: ReadFile, ask: Ask): Circuit {
  const { deck, format } = openDeck(path, read);
  const block = mainBlock(deck, path);
  const given = { ...typed, ports: typed.ports?.map(nodeName), ground: typed.ground?.map(nodeName) };
  const kept = [...(given.ports ?? []), ...(given.ground ?? []), ...block.pins];
  const sweep = sweepOf(deck);
  const shifted = withoutPlaneShifts(flatten(deck, block), kept);
  const lines = withMicrostripsAsLines(shifted.cards, kept, sweep);
  const { cards, couplings, notes } = couplingsOf(lines.cards);
  if (!cards.some(isPrinted))
    throw new InputError({ file: path, line: 1, message: 'the file has no L, C or T element to print' });
  const attempt = (own: readonly Flat[], named: Given): Outcome => {
    try {
      return interpret({ cards: own, pins: block.pins, rails: deck.rails }, couplings, named);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  };
  const trials = Math.min(MOST_TRIALS, Math.ceil(TRIED_CARDS / cards.length));
  const outcome = attempt(cards, given);
  const breaks = breaksOf(cards, deck.absent);
  const culprit = culpritOf(outcome, breaks, (some) => attempt(withStandIns(cards, some), given), trials);
  if (culprit) throw new InputError({ ...culprit.standIn.place, message: culprit.message });
  if (outcome instanceof Question) throw asked(outcome, given, (named) => attempt(cards, named), trials, ask);
  if (outcome instanceof InputError) throw outcome;
  const lists = [...deck.listed].map(([what, names]) => `${what}: ${listed([...names])}`);
  return {
    ...outcome,
    format,
    sweep,
    notes: [...deck.notes, ...lists, ...shifted.notes, ...lines.notes, ...notes, ...outcome.notes],
    warnings: [...deck.warnings, ...lines.warnings, ...outcome.warnings],
  };
}

/** Reads a netlist or a schematic, and checks that it joins its ports. */
export function readCircuit(path: string, given: Given, read: ReadFile, ask: Ask): Circuit {
  try {
    return circuitIn(path, given, read, ask);
  } catch (error) {
    // In a circuit, what follows the first fault is mostly its consequences.
    throw error instanceof InputError ? new InputError(error.problems[0]) : error;
  }
}
