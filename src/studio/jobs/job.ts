// The terms between the page and its workers.
import type { Problem } from '../../errors.js';

/** What a job is given beside its input. */
export interface Watch<Part = never> {
  readonly signal: AbortSignal;
  /** A line of progress. */
  tell(line: string): void;
  /** A result that need not wait for the rest. */
  show(part: Part): void;
}

export type Request = { readonly job: string; readonly input: unknown } | { readonly stop: true };

export type Reply =
  | { readonly line: string }
  | { readonly part: unknown }
  | { readonly result: unknown }
  | { readonly problems: readonly Problem[] }
  | { readonly stopped: true };
