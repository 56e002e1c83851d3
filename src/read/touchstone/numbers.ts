import { InputError } from '../../errors.js';
import { commaMessage } from '../../text/units.js';

export interface Line {
  readonly line: number;
  readonly text: string;
}

const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)([ed][-+]?\d+)?$/i;
/** How C, Python, .NET, Java and old Windows runtimes print what is not a finite number. */
const MINUS_INFINITY = /^-(inf(inity)?|∞|1\.#inf\d*(e\+0+)?)$/i;
const NO_VALUE = /^[-+]?(nan(\(\w*\))?|inf(inity)?|∞|1\.#(inf|ind|[qs]nan)\d*(e\+0+)?)$/i;

/** With `mayLack`, as among the data, a word may also be -inf or nan. */
export function toNumbers(text: string, line: number, file?: string, mayLack = false): number[] {
  return (text.match(/\S+/g) ?? []).map((word) => {
    const value = NUMBER.test(word) ? Number(word.replace(/d/i, 'e')) : Number.NaN;
    if (Number.isFinite(value)) return value;
    if (mayLack && NO_VALUE.test(word)) return MINUS_INFINITY.test(word) ? -Infinity : Number.NaN;
    const shown = word.slice(0, 40);
    throw new InputError({
      file,
      line,
      message: /\d,\d/.test(word) ? commaMessage(shown) : `"${shown}" is not a number`,
    });
  });
}
