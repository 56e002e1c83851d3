import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { withUnitOf } from '../spec-edits.js';

interface FieldProps {
  readonly label: string;
  readonly value: string;
  /** What holds while the field is empty. */
  readonly placeholder?: string;
  /** The value whose unit a bare number takes while the field is empty. */
  readonly like?: string;
  readonly problem?: string;
  /** Undefined if the field was emptied. */
  commit(value: string | undefined): void;
}

/** The last digit that is written goes up or down by one, or by ten with Shift. */
function stepped(value: string, steps: number): string | undefined {
  const [, number, decimals = '', unit] = /^(-?\d+(?:\.(\d+))?)(\s*[^\d\s.,]*)$/.exec(value) ?? [];
  return number && `${(Number(number) + steps * 10 ** -decimals.length).toFixed(decimals.length)}${unit}`;
}

/** A value that takes effect on Enter, on leaving the field, or by the up and down keys. */
export function Field({ label, value, placeholder, like, problem, commit }: FieldProps): JSX.Element {
  const [typed, setTyped] = useState<string>();
  const finish = (text: string): void => {
    setTyped(undefined);
    commit(withUnitOf(text.trim(), value || like || placeholder || '') || undefined);
  };
  const onKeyDown = ({ key, shiftKey }: KeyboardEvent): boolean => {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[key];
    const next = direction && stepped(typed ?? value, direction * (shiftKey ? 10 : 1));
    if (next) finish(next);
    else if (key === 'Enter' && typed !== undefined) finish(typed);
    else if (key === 'Escape') setTyped(undefined);
    return Boolean(next);
  };
  return (
    <input
      aria-label={label}
      aria-invalid={problem !== undefined}
      title={problem}
      value={typed ?? value}
      placeholder={placeholder}
      spellcheck={false}
      autocomplete="off"
      autocapitalize="off"
      data-typing={typed !== undefined || undefined}
      onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      onBlur={() => typed !== undefined && finish(typed)}
      onKeyDown={(event) => onKeyDown(event) && event.preventDefault()}
    />
  );
}
