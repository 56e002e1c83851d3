import type { Lazy, Scope } from '../deck.js';
import type { UserFunction } from '../dialects.js';
import { ValueError } from '../values.js';
import { type Context, lazyValue, type Statement, split } from './text.js';

export interface Model {
  /** In lower case. */
  readonly type: string;
  readonly pairs: ReadonlyMap<string, string>;
}

/** What holds for a whole file, wherever in it it stands. Names are in lower case. */
export interface Settings {
  readonly models: Map<string, Model>;
  readonly functions: Map<string, UserFunction>;
  celsius: Lazy;
  nominalCelsius: Lazy;
}

export const defaultSettings = (): Settings => ({
  models: new Map(),
  functions: new Map(),
  celsius: () => 27,
  nominalCelsius: () => 27,
});

/** Options that add a part to every node or coil, and when that is too slight to matter. */
export const ADDS_PARTS: Readonly<Record<string, (value: number) => boolean>> = {
  cshunt: (farads) => farads <= 1e-15,
  cshuntintern: (farads) => farads <= 1e-15,
  gshunt: (siemens) => siemens <= 1e-8,
  rshunt: (ohm) => ohm >= 1e8,
  rseries: (ohm) => ohm <= 1e-3,
};

/** A definition in a subcircuit is its own, so two of one name may both be in use. */
function define<T>(known: Map<string, T>, name: string, value: T, text: (own: T) => string): void {
  const other = known.get(name.toLowerCase());
  if (other && text(other) !== text(value))
    throw new ValueError(`"${name.slice(0, 40)}" is defined a second time, and differently; rename or remove one`);
  known.set(name.toLowerCase(), value);
}

/** Reads a `.func`, a `.param` with arguments or a `.model`, and tells whether the line is one. */
export function readDefinition(text: string, { functions, models }: Settings): boolean {
  const [, name, names, body] = /^\.(?:func|param)\s+(\w+) ?\(([^()]*)\)\s*=?\s*(.+)$/i.exec(text) ?? [];
  if (name) {
    const own = { names: names.toLowerCase().match(/[^\s,]+/g) ?? [], body: body.replace(/^(['"])(.*)\1$/, '$2') };
    define(functions, name, own, JSON.stringify);
  }
  const [, model, type, rest] = /^\.model\s+(\S+)\s+(res|cap|ind|cpl|[rlc])\b\s*(.*)$/i.exec(text) ?? [];
  if (model) {
    const { pairs } = split(`model ${rest.replace(/^\((.*)\)$/, '$1')}`);
    define(models, model, { type: type.toLowerCase(), pairs }, (own) => [own.type, ...own.pairs].join());
  }
  return Boolean(name ?? model);
}

/** Only a value with a temperature coefficient asks for the temperature, so only then are several a fault. */
function setTemperature({ place }: Statement, words: readonly string[], context: Context): void {
  context.settings.celsius = (scope) => {
    if (words.length === 1) return lazyValue(words[0], context)(scope);
    throw new ValueError(
      `this value depends on the temperature, and ${place.file}:${place.line} gives several. Which is meant? Keep one`,
    );
  };
}

/** Reads `.temp` and `.options`. `scope` is the top level's. */
export function readOptions(statement: Statement, context: Context, scope: Scope): void {
  const { text } = statement;
  if (/^\.temp\s/i.test(text)) setTemperature(statement, text.match(/\{[^{}]*\}|[^\s=]+/g)?.slice(1) ?? [], context);
  if (/^\.step\s+(\w+\s+)?temp\s/i.test(text)) setTemperature(statement, [], context);
  if (!/^\.(opt(ions?)?|control (set|options?))\s/i.test(text)) return;
  for (const [, written, word] of text.matchAll(/(?<!\w)(\w+) ?= ?(\{[^{}]*\}|\S+)/g)) {
    const key = written.toLowerCase();
    const value = lazyValue(word, context);
    if (key === 'temp') setTemperature(statement, [word], context);
    else if (key === 'tnom') context.settings.nominalCelsius = value;
    else if (Object.hasOwn(ADDS_PARTS, key) && !ADDS_PARTS[key](value(scope)))
      context.warn(
        `the option ${key}=${word} adds parts to the simulated circuit, which the board will not have. Write them as elements if they belong to it, and remove the option`,
      );
    else context.note('not applied, since they leave the values as they are', `${key}=`);
  }
}
