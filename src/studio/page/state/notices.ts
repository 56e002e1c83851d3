import { problemsIn } from '../../../errors.js';
import { problemText } from '../../sentence.js';
import { Observed } from './observed.js';

export interface Action {
  readonly label: string;
  /** It is given what was typed, where the notice has a field. */
  run(typed: string): void;
}

export interface Notice {
  readonly kind: 'good' | 'plain' | 'caution' | 'error';
  readonly title: string;
  readonly lines?: readonly string[];
  readonly field?: { readonly label: string; readonly value: string };
  readonly actions?: readonly Action[];
}

/** A new notice takes the place of those before it, unless one holds the result of long work. */
export class Notices extends Observed<{ readonly shown: readonly Notice[] }> {
  private readonly lasting = new WeakSet<Notice>();

  constructor() {
    super({ shown: [] });
  }

  show(notice: Notice, { isLasting = false } = {}): void {
    if (isLasting) this.lasting.add(notice);
    this.clear();
    this.set({ shown: [...this.state.shown, notice] });
  }

  fail(title: string, error: unknown): void {
    this.show({ kind: 'error', title, lines: problemsIn(error).map(problemText) });
  }

  clear(): void {
    this.set({ shown: this.state.shown.filter((notice) => this.lasting.has(notice)) });
  }

  dismiss(notice: Notice): void {
    this.set({ shown: this.state.shown.filter((own) => own !== notice) });
  }
}
