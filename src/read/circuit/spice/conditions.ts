import { ValueError } from '../values.js';

/** Follows ngspice's .if, .elseif, .else and .endif through a file. */
export class Conditions {
  /** For each open .if: `waiting` until one of its branches holds, and `done` after that one. */
  private readonly states: ('waiting' | 'reading' | 'done')[] = [];

  get open(): boolean {
    return this.states.length > 0;
  }

  /** Whether a line is a condition, or lies in a branch that does not hold. */
  skips(text: string, evaluate: (expression: string) => number): boolean {
    const { states } = this;
    const [, word, rest] = /^\.(if|elseif|else|endif)\b\s*(.*)$/i.exec(text) ?? [];
    const reading = (states.at(-1) ?? 'reading') === 'reading';
    if (!word) return !reading;
    const command = word.toLowerCase();
    if (command === 'if') states.push(reading ? 'waiting' : 'done');
    else if (!this.open) throw new ValueError(`.${command} has no .if before it`);
    const state = states.pop();
    if (command !== 'endif')
      states.push(state !== 'waiting' ? 'done' : command === 'else' || evaluate(rest) !== 0 ? 'reading' : 'waiting');
    return true;
  }
}
