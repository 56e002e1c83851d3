import { describeProblem, type Problem } from '../errors.js';
import { inStudioWords } from './advice.js';

const STARTS_WITH_FILE = /^[^:]*\w\.[a-z]\w*(:|, line)/;

/** One of the library's messages, as the studio shows it. A file's or a key's name keeps its case. */
export function sentence(message: string): string {
  const text = inStudioWords(message).replace(/(?<![.?:])$/, '.');
  return STARTS_WITH_FILE.test(text) ? text : text.replace(/^[a-z](?=[a-z']*,? )/, (letter) => letter.toUpperCase());
}

/** A line with no file is the spec's. */
export const problemText = ({ file, line, ...rest }: Problem): string =>
  describeProblem({ ...rest, file: line === undefined ? file : `${file ?? 'Spec'}, line ${line}` });
