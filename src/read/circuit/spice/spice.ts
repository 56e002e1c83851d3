import { InputError, type Problem } from '../../../errors.js';
import { attempt, type Deck, emptyBlock, emptyDeck, type Format, type Include, type Place, scopeOf } from '../deck.js';
import type { Dialect } from '../dialects.js';
import { SPREAD } from '../functions.js';
import { ValueError } from '../values.js';
import { ANALYSIS, NOMINAL, readAnalysis } from './analyses.js';
import { cardOf, parametersOf } from './cards.js';
import { Conditions } from './conditions.js';
import { linesOf } from './libraries.js';
import { defaultSettings, readDefinition } from './settings.js';
import { type Context, lazyValue, nodeName, type Statement, split, statements } from './text.js';

/** What Qucs-S and LTspice include by themselves: functions and semiconductor models. */
const STOCK_INCLUDE = /(^|[/\\])(ngspice_mathfunc\.inc|standard\.(dio|bjt|mos|jft))["']?$/i;

/** LTspice also takes `.param name value`. */
function definitions(text: string): ReadonlyMap<string, string> | undefined {
  const { words, pairs } = split(text);
  if (words.length === 1) return pairs;
  return words.length === 3 && pairs.size === 0 ? new Map([[words[1].toLowerCase(), words[2]]]) : undefined;
}

/** Gives each statement of one file its context. Values are read late, so their notes and warnings come late too. */
function contexts({ listed, warnings }: Deck, dialect?: Dialect): (place: Place) => Context {
  const settings = defaultSettings();
  return ({ file, line }) => ({
    dialect,
    settings,
    functions: settings.functions,
    note: (what, name) => listed.set(what, (listed.get(what) ?? new Set<string>()).add(name)),
    warn: (text) => warnings.add(`${file}:${line}: ${text}`),
  });
}

/** The circuit that some lines of SPICE describe. */
export function deckOf(all: readonly Statement[], file: string, include: Include, dialect?: Dialect): Deck {
  const deck = emptyDeck();
  const contextAt = contexts(deck, dialect);
  const problems: Problem[] = [];
  const analyses: Statement[] = [];
  const open = [deck.top];
  const conditions = new Conditions();
  let spread = false;

  const read = (own: readonly Statement[]): void => {
    for (const statement of own) {
      const { place, text } = statement;
      const [command, block] = [text.split(/\s/, 1)[0].toLowerCase(), open[open.length - 1]];
      if (command === '.end') return;
      const context = contextAt(place);
      attempt(problems, place, () => {
        const holds = (expression: string): number => {
          // Each call of a subcircuit could decide it another way.
          if (open.length > 1)
            throw new ValueError('an .if within a subcircuit is not supported; keep the lines that are meant');
          return lazyValue(expression, context)(scopeOf(deck.top.parameters));
        };
        if (conditions.skips(text, holds)) return;
        spread ||= SPREAD.test(text) && !command.startsWith('.control');
        if (readDefinition(text, context.settings)) return;
        if (ANALYSIS.test(command)) return void analyses.push(statement);
        if (!command.startsWith('.')) return void block.cards.push(cardOf(statement, context));
        const { words, pairs } = split(text);
        const defined = /^\.(global_)?params?$/.test(command) && definitions(text);
        if (defined) for (const [key, define] of parametersOf(defined, context)) block.parameters.set(key, define);
        else if (command === '.subckt' && words.length > 1 && !deck.subcircuits.has(words[1].toLowerCase())) {
          open.push(emptyBlock(words.slice(2).map(nodeName), parametersOf(pairs, context)));
          deck.subcircuits.set(words[1].toLowerCase(), open[open.length - 1]);
        } else if (command === '.ends' && open.length > 1) open.pop();
        else if (/^\.(inc|include|lib)$/.test(command) && STOCK_INCLUDE.test(text))
          deck.notes.push(`set aside the simulator's own include at ${place.file}:${place.line}`);
        else if (
          /^\.(inc|include|lib)$/.test(command) &&
          (words.length === 2 || (command === '.lib' && words.length === 3))
        ) {
          const included = include(words[1].replace(/^["']|["']$/g, ''), place);
          read(linesOf(statements(included.text, included.file), words[2]));
        } else if (command === '.global') for (const word of words.slice(1)) deck.globals.add(nodeName(word));
        else throw new ValueError(`"${text.slice(0, 40)}" is not supported here, or repeats a name; remove the line`);
      });
    }
  };
  read(linesOf(all));
  if (open.length > 1 || conditions.open)
    problems.push({
      file,
      line: all.at(-1)?.place.line,
      message: 'a .subckt has no .ends, or an .if no .endif; the file may be cut short',
    });
  if (spread) deck.notes.push(NOMINAL);
  for (const statement of analyses)
    attempt(problems, statement.place, () => readAnalysis(deck, statement, contextAt(statement.place)));
  if (problems.length > 0) throw new InputError(problems);
  return deck;
}

/** SPICE takes the first line for a title, but a file made to be included has none. Words join no node of the rest. */
function startsWithElement([first, ...rest]: readonly Statement[]): boolean {
  const { words } = split(first.text);
  const others = new Set(rest.flatMap(({ text }) => text.split(/\s+/).slice(1).map(nodeName)));
  const joined = words.slice(1, 4).some((word) => /\D/.test(nodeName(word)) && others.has(nodeName(word)));
  const numbered = /^[a-z]_?[a-z]?\d+$/i.test(words[0] ?? '');
  if (!(numbered || joined || rest.every(({ text }) => text.startsWith('.')))) return false;
  try {
    const card = cardOf(first, contexts(emptyDeck())(first.place));
    if (card.kind === 'T') return true;
    if (card.kind === 'K') return numbered;
    return 'value' in card ? /^[\d.{']/.test(words[3] ?? '0') && card.value({ parameter: () => 1 }) !== 0 : numbered;
  } catch (error) {
    if (error instanceof ValueError) return numbered && /^[LC]\S*\s+\S+\s+\S+\s+[\d.]/i.test(first.text);
    throw error;
  }
}

/** Lines that only one simulator takes, from the surest. */
const SIGNS: readonly (readonly [Dialect, RegExp])[] = [
  ['ltspice', /^\.backanno$/i],
  ['ngspice', /^\.(control|sp|csparam)\s|^\.title KiCad|^v.*\sportnum\b/i],
  ['xyce', /^\.(lin|preprocess|global_param)\b|^p.*\sport ?=/i],
  ['pspice', /^\.(probe(64)?$|autoconverge)|\s\$N_\d/i],
];

function dialectOf(source: string, all: readonly Statement[]): Dialect | undefined {
  const signed = SIGNS.find(([, sign]) => all.some(({ text }) => sign.test(text)))?.[0];
  // OrCAD opens a netlist with its design's name.
  return signed ?? (/^\* source \S+ *\n/.test(source) ? 'pspice' : undefined);
}

/** As ngspice, LTspice, PSpice, Xyce and KiCad write it. */
export const spiceNetlist: Format = {
  name: 'a SPICE netlist',
  recognises: () => true,
  read(source, file, include) {
    const all = statements(source, file);
    const first = all[0]?.place.line === 1 && !all[0].text.startsWith('.');
    const titled = first && !startsWithElement(all);
    const deck = deckOf(all.slice(Number(titled)), file, include, dialectOf(source, all));
    if (first && !titled)
      deck.notes.unshift(`${file}:1 is read as an element, though SPICE would take it for the title`);
    return deck;
  },
};
