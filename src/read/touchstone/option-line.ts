import { InputError } from '../../errors.js';
import { type Complex, complex } from '../../math/complex.js';
import { UNITS } from '../../text/units.js';
import { type Line, toNumbers } from './numbers.js';

/** What a line such as `# GHz S RI R 50` says. */
export interface Options {
  readonly line: number;
  readonly unitHz: number;
  readonly parameter: string;
  readonly format: string;
  /** One for all ports or, since Touchstone 2.1, one for each. */
  readonly references: readonly Complex[];
}

const wordsOf = (text: string): string[] => text.slice(1).toLowerCase().match(/\S+/g) ?? [];
const isUnit = (word: string): word is 'hz' => Object.hasOwn(UNITS.frequency.factors, word);

export function readOptions({ line, text }: Line, file?: string): Options {
  const options = { line, unitHz: 1e9, parameter: 's', format: 'ma' };
  const references: Complex[] = [];
  let isAfterR = false;
  for (const word of wordsOf(text)) {
    if (isAfterR && /^[-+.(\d]/.test(word)) {
      const [re, im] = toNumbers(word.replace(/^\(([\d.]+)([-+][\d.]+)j\)$/, '$1 $2'), line, file);
      references.push(complex(re, im));
      continue;
    }
    isAfterR = word === 'r';
    if (isUnit(word)) options.unitHz = UNITS.frequency.factors[word];
    else if (/^[syz]$/.test(word)) options.parameter = word;
    else if (/^(ri|ma|db)$/.test(word)) options.format = word;
    else if (!isAfterR)
      throw new InputError({
        file,
        line,
        message: `the option "${word.slice(0, 40)}" is not supported; export S-parameters`,
      });
  }
  return { ...options, references: references.length > 0 ? references : [complex(50)] };
}

/** Whether a later line that starts with # sets other options. Some programs start their remarks so. */
export function changesOptions(later: Line, first: Options, file?: string): boolean {
  const [word = 's'] = wordsOf(later.text);
  if (!isUnit(word) && !/^([syzghr]|ri|ma|db)$/.test(word)) return false;
  return JSON.stringify({ ...readOptions(later, file), line: first.line }) !== JSON.stringify(first);
}
