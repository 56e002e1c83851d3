import { InputError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { decodeText } from '../../text/decode.js';
import { beside, isWithin } from '../../text/paths.js';
import type { Block, Deck, Format, Include } from './deck.js';
import { refuseBinary } from './foreign.js';
import { FORMATS } from './formats.js';

/** Gives the content of a file by its path from the spec's folder. An included file must not be a link out of it. */
export type ReadFile = (path: string, included: boolean) => string | Uint8Array;

export const formatOf = (text: string): Format => FORMATS.find((format) => format.recognises(text)) as Format;

/** Reads a circuit file of any format, with the files that it includes. */
export function openDeck(path: string, read: ReadFile): { deck: Deck; format: string } {
  const text = (file: string, included: boolean): string => {
    const content = read(file, included);
    if (typeof content !== 'string') refuseBinary(content, file);
    return decodeText(content, LIMITS.netlistBytes, file).text;
  };
  let count = 0;
  const include: Include = (target, from) => {
    const file = beside(from.file, target.replaceAll('\\', '/'));
    if (/^([/\\~]|[a-z]:)/i.test(target) || !(isWithin('', file) || isWithin(beside(path, '.'), file)))
      throw new InputError({
        ...from,
        message: `"${target}" is outside the spec's folder; copy it there and give its name alone, or remove the line if nothing needs it`,
      });
    if (++count > LIMITS.includes)
      throw new InputError({
        ...from,
        message: `there are more than ${LIMITS.includes} includes; does a file include itself?`,
      });
    try {
      return { file, text: text(file, true) };
    } catch (error) {
      throw error instanceof InputError ? new InputError({ ...from, message: error.message }) : error;
    }
  };
  const source = text(path, false);
  const format = formatOf(source);
  return { deck: format.read(source, path, include), format: format.name };
}

/** The top level; or, in a file of subcircuits alone, the one that no other calls. */
export function mainBlock(deck: Deck, file: string): Block {
  if (deck.top.cards.length > 0) return deck.top;
  const called = new Set(
    [...deck.subcircuits].flatMap(([name, block]) =>
      block.cards.flatMap((card) => (card.kind === 'call' && card.subcircuit !== name ? card.subcircuit : [])),
    ),
  );
  const roots = [...deck.subcircuits].filter(([name]) => !called.has(name));
  if (roots.length === 1) return roots[0][1];
  const message =
    deck.subcircuits.size === 0
      ? 'the file has no elements'
      : 'no one subcircuit holds the others, or they call each other; add an X line that calls the one to print';
  throw new InputError({ file, line: 1, message });
}
