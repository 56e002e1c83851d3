import type { Deck, Format, Include } from '../deck.js';
import { deckOf } from '../spice/spice.js';
import { type Statement, statements } from '../spice/text.js';
import { type PlacedSymbol, pinOn, type Sheet, sheetOf } from './ltspice-sheet.js';
import { type StockSymbol, stockSymbol } from './ltspice-symbols.js';
import { type Row, refusal, refuseParts, shown } from './rows.js';
import { type Spot, wiringOf } from './wiring.js';

interface Part {
  readonly symbol: PlacedSymbol;
  readonly stock: StockSymbol;
  readonly pins: readonly Spot[];
}

const ODD_SIGNS = /[^\p{L}\p{N}_+\-.]/gu;
const nameOf = ({ attributes, type }: PlacedSymbol): string => attributes.get('instname') || type;

/** Every statement keeps the line of the symbol or text that it comes from. */
const statementsOf = ({ place, text }: Row): Statement[] =>
  statements(text, place.file).map((statement) => ({ ...statement, place }));

/** Gives each name one word that SPICE reads as nothing but a name, and no two names the same word. */
function wordMaker(names: readonly string[]): (name: string) => string {
  const [taken, words] = [new Set(names.map((name) => name.toLowerCase())), new Map<string, string>()];
  for (const name of new Set(names)) {
    const base = name.replace(ODD_SIGNS, '_');
    let word = base;
    for (let k = words.size; base !== name && taken.has(word.toLowerCase()); k++) word = `${base}_${k}`;
    taken.add(word.toLowerCase());
    words.set(name, word);
  }
  return (name) => words.get(name) ?? name;
}

/** The words of the directives that may name the drawing's nodes, each with its statement. */
function mentions(directives: readonly Statement[]): Map<string, Statement> {
  const found = new Map<string, Statement>();
  let depth = 0;
  for (const statement of directives) {
    const [first, ...words] = statement.text.toLowerCase().split(/[\s(),]+/);
    depth += Number(first === '.subckt') - Number(first === '.ends');
    if (depth === 0 && (first === '.net' || !first.startsWith('.')))
      for (const word of words) found.set(word, statement);
  }
  return found;
}

/** Names the nodes so that the directives mean by each name what they mean in LTspice. */
function nodesOf(sheet: Sheet, parts: readonly Part[], directives: readonly Statement[]): (at: Spot) => string {
  const mentioned = mentions(directives);
  const flags = sheet.flags.map(({ at, name }) => ({ at, name: /^gnd$/i.test(name) ? '0' : name.toLowerCase() }));
  const wordOf = wordMaker(flags.map(({ name }) => name));
  const labels = flags
    .map(({ at, name }) => ({ at, name: wordOf(name) }))
    .sort((a, b) => Number(mentioned.has(b.name)) - Number(mentioned.has(a.name)));
  const shorts = parts.flatMap(({ stock, pins }) => (stock.prefix === 'J' ? [[pins[0], pins[1]] as const] : []));
  const { nodeAt, nodeOfLabel } = wiringOf(
    { wires: sheet.wires, pins: parts.flatMap(({ pins }) => pins), labels, shorts },
    { endsJoinMidWire: true },
  );
  for (const [word, { place }] of mentioned) {
    const node = nodeOfLabel.get(word);
    if (node === undefined && /^n\d{3}$/.test(word))
      throw refusal(place, `"${word}" is a name that LTspice makes up on each run; label that wire, and use the label`);
    if (node !== undefined && node !== word)
      throw refusal(place, `"${shown(word)}" and "${shown(node)}" label one node; use "${shown(node)}" here`);
  }
  return (at) => {
    let node = nodeAt(at);
    if (!nodeOfLabel.has(node)) while (mentioned.has(node) || nodeOfLabel.has(node)) node += '_';
    return node;
  };
}

/** As LTspice writes a part into its netlist: the name, the nodes, and then the attributes in this order. */
function partStatements({ symbol, stock }: Part, word: string, nodes: readonly string[]): Statement[] {
  const attribute = (key: string): string => (symbol.attributes.get(key) ?? '').replace(/^""$/, '');
  const prefix = (attribute('prefix') || stock.prefix)[0].toUpperCase();
  if (!/[A-Z]/.test(prefix)) throw refusal(symbol.place, `${shown(word)} has a Prefix that is not a letter`);
  const name = word[0].toUpperCase() === prefix ? word : `${prefix}_${word}`;
  // A new symbol shows its letter in place of a value.
  const given = attribute('value');
  const value = given === '' || (given === stock.prefix && stock.value) ? (stock.value ?? '') : given;
  const more = ['value2', 'spiceline', 'spiceline2'].map(attribute);
  const placeholder = prefix === 'T' && given === '' && more.some((text) => /\b(td|z[0o]) ?=/i.test(text));
  const tail = [attribute('spicemodel'), placeholder ? '' : value, ...more].filter(Boolean);
  if (tail.length === 0 || value === stock.prefix)
    throw refusal(symbol.place, `${shown(name)} has no value; give it one`);
  const library = attribute('modelfile').replaceAll('"', '');
  const text = [name, ...nodes, ...tail].join(' ') + (library && prefix === 'X' ? `\n.lib "${library}"` : '');
  return statementsOf({ place: symbol.place, text });
}

function readLtspice(source: string, file: string, include: Include): Deck {
  const sheet = sheetOf(source, file);
  refuseParts(
    sheet.symbols.filter(({ type }) => !stockSymbol(type)).map((symbol) => ({ ...symbol, name: nameOf(symbol) })),
    "L, C, R and T elements, drawn with LTspice's own ind, cap, res and tline",
  );
  const parts = sheet.symbols.map((symbol): Part => {
    const stock = stockSymbol(symbol.type) as StockSymbol;
    return { symbol, stock, pins: stock.pins.map((pin) => pinOn(symbol, pin)) };
  });
  // An .end closes only its own text.
  const directives = sheet.directives.flatMap((row) => {
    const own = statementsOf(row);
    const end = own.findIndex(({ text }) => /^\.end$/i.test(text));
    return end < 0 ? own : own.slice(0, end);
  });
  const [nodeAt, wordOf] = [nodesOf(sheet, parts, directives), wordMaker(sheet.symbols.map(nameOf))];
  const drawn = parts
    .filter(({ stock }) => stock.prefix !== 'J')
    .flatMap((part) => partStatements(part, wordOf(nameOf(part.symbol)), part.pins.map(nodeAt)));
  const deck = deckOf([...drawn, ...directives], file, include, 'ltspice');

  const rank = (direction: string): number => Number(direction === 'out') - Number(direction === 'in');
  const ports = [...sheet.ports].sort((a, b) => rank(a.direction) - rank(b.direction) || a.at[0] - b.at[0]);
  return { ...deck, top: { ...deck.top, pins: [...new Set(ports.map(({ at }) => nodeAt(at)))] } };
}

export const ltspiceSchematic: Format = {
  name: 'an LTspice schematic',
  recognises: (text) => /^\s*Version[ \t]+[\d.]+\s+(SHEET|WIRE|FLAG|SYMBOL|TEXT)\s/i.test(text),
  read: readLtspice,
};
