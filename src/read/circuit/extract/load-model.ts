// A file may model its antenna with L, C and R. That is what the board feeds, and no part of it.
import type { Flat } from '../deck.js';
import { cardsAt, islandsOf, isPrinted, live } from './graph.js';
import { Question } from './question.js';

const LOAD_NODE = /^\/?(ant(enna)?|aerial)_?\d?$/;
const LOAD_PART = /^[lcr]_?(ant|load)/i;

/** The branches at the second port that are a model of its load. Empty where they are no more than a resistor. */
export function loadModelOf(cards: readonly Flat[], [input, output]: readonly string[]): Flat[] {
  if (input === output) return [];
  const parts = cards.filter((card) => isPrinted(card) || card.kind === 'resistor');
  const inner = (card: Flat): string[] => live(card.nodes).filter((node) => node !== output);
  const islands = islandsOf(parts.map((card) => ({ ...card, nodes: inner(card) })));
  const branchOf = (card: Flat): Flat | string => (inner(card).length > 0 ? islands.find(inner(card)[0]) : card);
  const hanging = new Set(parts.filter(({ nodes }) => nodes.includes(output)).map(branchOf));
  hanging.delete(islands.find(input));
  const branches = [...hanging].map((branch) => parts.filter((card) => branchOf(card) === branch));
  const isEnded = branches.some(
    (own) => own.length === 1 && own[0].kind === 'resistor' && !/^r_?ant/i.test(own[0].name),
  );
  const isModel = (branch: readonly Flat[]): boolean =>
    branch.every(({ name }) => LOAD_PART.test(name)) ||
    (LOAD_NODE.test(output) && branch.some(({ kind }) => kind === 'resistor'));
  const model = isEnded ? [] : branches.filter(isModel).flat();
  return model.some(isPrinted) && !model.every(isPrinted) ? model : [];
}

/** Throws where the ports that were found have an antenna's node between them, with what may be its model behind it. */
export function checkNoLoadModel(cards: readonly Flat[], [input, output]: readonly string[]): void {
  const reaches = (node: string): boolean =>
    loadModelOf(cards, [input, node]).some(({ nodes }) => nodes.includes(output));
  const antenna = live([...cardsAt(cards).keys()]).find(
    (node) => LOAD_NODE.test(node) && node !== input && reaches(node),
  );
  if (antenna !== undefined)
    throw new Question(
      'ports',
      `what lies beyond ${antenna} may be a model of the antenna, which must not be built. Name the ports: ${input} and ${antenna} if so, and else ${input} and ${output}`,
      [[input, antenna]],
    );
}
