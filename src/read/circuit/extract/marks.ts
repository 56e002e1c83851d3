import { suggest } from '../../../text/suggest.js';
import type { Flat } from '../deck.js';
import { elementNames } from './elements.js';
import { Question } from './question.js';

/** What the spec says of a file's resistors, by the file's own names. */
export interface Marks {
  readonly losses: ReadonlySet<string>;
  /** The name by which a spec would mark each. */
  nameOf(resistor: Flat): string;
}

/** Finds the resistors that a spec calls losses, among them a part's own Rser and Rpar. */
export function marksOf(cards: readonly Flat[], losses: readonly string[]): Marks {
  const all = cards.flatMap((card): Flat[] => {
    const { seriesOhm, parallelOhm } = card.parasitics ?? {};
    const tags = [...(seriesOhm ? ['Rser'] : []), ...(parallelOhm ? ['Rpar'] : [])];
    return [card, ...tags.map((tag): Flat => ({ ...card, kind: 'resistor', name: `${card.name}.${tag}` }))];
  });
  const parts = all.filter(({ kind }) => ['L', 'C', 'T', 'P', 'resistor'].includes(kind));
  const nameOf = elementNames(parts);
  const byName = new Map(parts.map((card) => [nameOf(card), card]));
  const resistors = parts.filter(({ kind }) => kind === 'resistor').map(nameOf);
  const marked = losses.map((name) => {
    const card = byName.get(name);
    if (card?.kind === 'resistor') return card.name;
    const advice = resistors.length > 0 && !card ? suggest(name, resistors.slice(0, 30)) : 'remove it here';
    throw new Question('parts', `only a resistor can be a loss, and "${name.slice(0, 40)}" is none; ${advice}`);
  });
  return { losses: new Set(marked), nameOf };
}

export const withMarks = (cards: readonly Flat[], { losses }: Marks): Flat[] =>
  cards.map((card) => (card.kind === 'resistor' && losses.has(card.name) ? { ...card, marked: 'spec' } : card));
