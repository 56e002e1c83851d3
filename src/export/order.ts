import type { EtchOdds } from '../devices/spec.js';
import type { Layout } from '../layout/layout.js';
import type { Rules } from '../layout/rules.js';
import type { Service } from '../process/services.js';

/** Why no pooled service makes a board as it stands. */
export interface CustomQuote {
  readonly reasons: readonly string[];
  /** A pooled service that comes near. */
  readonly service: string;
  /** How to get onto it, in a sentence or two. */
  readonly advice: string;
}

/** All that goes to a board house. It knows no device. */
export interface Order {
  readonly layout: Layout;
  readonly rules: Rules;
  readonly service?: Service;
  /** Undefined where `service` makes the board. */
  readonly quote?: CustomQuote;
  /** Why the design is not ready to be ordered. */
  readonly cautions?: readonly string[];
  /** From a tuning whose verdict stands. */
  readonly looseEtch?: EtchOdds;
  /** From `panel`: the label of each of the layout's pieces, and those that are one card and so one design. */
  readonly panel?: {
    readonly labels: readonly string[];
    readonly designs: number;
    readonly joined?: readonly string[];
  };
}

export const quoteLines = ({ reasons, advice }: CustomQuote): string[] => [
  `This board needs a custom quote: ${reasons.join('; ')}.`,
  advice,
];
