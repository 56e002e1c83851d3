import type { Lazy, Place } from '../deck.js';
import type { Syntax } from '../dialects.js';
import { evaluate } from '../expression.js';
import { spiceNumber } from '../values.js';
import type { Settings } from './settings.js';

export interface Statement {
  readonly place: Place;
  text: string;
}

/** What reading one statement needs of its file. */
export interface Context extends Syntax {
  readonly settings: Settings;
  /** Adds a name to the note that starts with `what`. */
  note(what: string, name: string): void;
  warn(text: string): void;
}

/** Joins continuation lines and drops comments. A line of a control block comes out behind ".control". */
export function statements(text: string, file: string): Statement[] {
  const found: Statement[] = [];
  let inControl = false;
  text.split('\n').forEach((row, index) => {
    // PSpice's nodes start with $N_, and LTspice's global ones with $G_.
    const line = row.replace(/(;|(^|\s)(\$(?![ng]_)|\/\/)).*/i, '').trim();
    if (/^\.(control|endc)\b/i.test(line)) inControl = /^\.control/i.test(line);
    else if (line === '' || line.startsWith('*')) return;
    else if (line.startsWith('+') && found.length > 0) found[found.length - 1].text += ` ${line.slice(1)}`;
    else found.push({ place: { file, line: index + 1 }, text: inControl ? `.control ${line}` : line });
  });
  return found;
}

export interface Fields {
  readonly words: readonly string[];
  /** By name in lower case. */
  readonly pairs: ReadonlyMap<string, string>;
}

/** An element's statement. Its words are those after its name. */
export interface Line extends Fields {
  readonly place: Place;
  readonly name: string;
  readonly text: string;
  readonly context: Context;
  value(text: string): Lazy;
}

/** Words, with a braced or quoted expression as one, and the `name=value` pairs apart. */
export function split(text: string): Fields {
  const tokens: string[] = text.match(/\{[^{}]*\}|'[^']*'|"[^"]*"|=|[^\s={'"]+|\S/g) ?? [];
  const first = tokens.indexOf('=');
  const parts = new Map<string, string[]>();
  let own: string[] = [];
  for (let k = first - 1; first > 0 && k < tokens.length; k++) {
    if (tokens[k + 1] === '=') {
      own = [];
      parts.set(tokens[k++].toLowerCase(), own);
    } else own.push(tokens[k]);
  }
  return {
    words: tokens.slice(0, first > 0 ? first - 1 : undefined).filter((word) => !/^params:$/i.test(word)),
    pairs: new Map([...parts].map(([key, value]) => [key, value.join(' ').replace(/ ?,$/, '')])),
  };
}

export function lazyValue(text: string, syntax: Syntax): Lazy {
  // LTspice reads 2n2 as 2.2n, where ngspice reads 2n.
  const number = (word: string): number =>
    spiceNumber(syntax.dialect === 'ltspice' ? word.replace(/^(\d+)(meg|[kmuµμnpfr])(\d+)/i, '$1.$3$2') : word);
  return (scope) =>
    /^[-+]?[\d.](?:e[-+]|[^\s*/^()+<>=?&|-])*$/i.test(text)
      ? number(text)
      : evaluate(text.replace(/^(['"])(.*)\1$/, '$2'), (name) => scope.parameter(name.toLowerCase()), syntax, number);
}

export const nodeName = (word: string): string => (/^\/?gnd$/i.test(word) ? '0' : word.toLowerCase());
