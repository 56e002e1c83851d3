import { InputError } from '../../../errors.js';
import { type Card, type Deck, scopeOf } from '../deck.js';
import { SPREAD } from '../functions.js';
import { readOptions } from './settings.js';
import { type Context, lazyValue, nodeName, type Statement, split } from './text.js';

// An analysis is not part of the circuit, but it may name the ports and the band, or change a value.

const cardNamed = (deck: Deck, name: string | undefined): Card | undefined =>
  deck.top.cards.find((card) => card.name.toLowerCase() === name?.toLowerCase());

/** LTspice's `.net [V(out[,ref]) | I(Rout)] Vin [Rin=] [Rout=]`. */
function readNet(deck: Deck, { place, text }: Statement, context: Context): void {
  const { words, pairs } = split(text);
  const [inOhm, outOhm] = ['rin', 'rout'].map((key) => pairs.has(key) && lazyValue(pairs.get(key) as string, context));
  const [, probe, first, second = '0'] = /\b([vi])\( ?([^\s,()]+) ?(?:, ?([^\s,()]+) ?)?\)/i.exec(text) ?? [];
  const { cards } = deck.top;
  const [source, load] = [cardNamed(deck, words.at(-1)), /i/i.test(probe) ? cardNamed(deck, first) : undefined];
  if (source?.kind === 'voltage' || source?.kind === 'current')
    cards[cards.indexOf(source)] = inOhm
      ? { ...source, kind: 'port', number: 1, ohm: inOhm }
      : { ...source, drives: true };
  if (load?.kind === 'resistor')
    cards[cards.indexOf(load)] = {
      kind: 'port',
      place: load.place,
      name: load.name,
      nodes: load.nodes,
      number: 2,
      ohm: load.value,
    };
  else if (/v/i.test(probe ?? '')) {
    const nodes = [first, second].map(nodeName);
    const loaded = cards.some((card) => card.kind === 'resistor' && nodes.every((node) => card.nodes.includes(node)));
    if (outOhm && !loaded) cards.push({ kind: 'port', place, name: '.net', nodes, number: 2, ohm: outOhm });
  }
}

export const NOMINAL = 'set aside the random tolerances; each value is its nominal one';

/** Whether a line only draws a part's value at random about the one that it has. */
function isSpreadOf(card: Card, text: string, deck: Deck, context: Context): boolean {
  const mean = new RegExp(`=\\s*${SPREAD.source}([^,()]+),[^()]*\\)?$`, 'i').exec(text)?.[2];
  if (!mean || !('value' in card)) return false;
  const scope = scopeOf(deck.top.parameters);
  return lazyValue(mean.trim(), context)(scope) === card.value(scope);
}

/** `.step`, and ngspice's `alter`: the value in the circuit is then only a placeholder. */
function readChange(deck: Deck, { place, text }: Statement, context: Context): void {
  const words = text
    .split(/[\s=,]+/)
    .filter((word) => !/^(\.step|\.control|alter(param|mod)?|lin|oct|dec|param)$/i.test(word));
  const [name, ...values] = [(words[0] ?? '').replace(/^@|[:[].*/g, ''), ...words.slice(1)];
  const card = /\bparam\b|alterparam/i.test(text) ? undefined : cardNamed(deck, name);
  const refuse = (): never => {
    const message = `${name} is changed here (${values.join(' ').slice(0, 60)}), and a board has one value. Which is meant? Remove this line, and set ${name} to it`;
    throw new InputError({ ...place, message });
  };
  if (card && isSpreadOf(card, text, deck, context)) {
    if (!deck.notes.includes(NOMINAL)) deck.notes.push(NOMINAL);
    return;
  }
  if (card && card.kind !== 'voltage' && card.kind !== 'current') refuse();
  if (words.slice(0, 2).some((word) => context.settings.models.has(word.toLowerCase().replace(/^@|[[(].*/g, ''))))
    refuse();
  const only = values.length === 2 && /^list$/i.test(values[0]);
  // A stepped parameter that no element uses, such as a run's number, does no harm.
  if (!card) deck.top.parameters.set(name.toLowerCase(), only ? lazyValue(values[1], context) : refuse);
}

export const ANALYSIS =
  /^\.(ac|dc|op|tran|sp|lin|net|noise|tf|pz|disto|sens|four|meas(ure)?|print|plot|probe|save|width|opt(ions?)?|temp|ic|nodeset|title|backanno|model|step|wave|func|control|preprocess|savebias|loadbias|autoconverge|csparam)$/;

export function readAnalysis(deck: Deck, statement: Statement, context: Context): void {
  const { text } = statement;
  readOptions(statement, context, scopeOf(deck.top.parameters));
  const sweep = /^\.(?:control )?(?:ac|sp)\s+(?:lin|dec|oct)\s+\S+\s+(\S+)\s+(\S+)/i.exec(text);
  if (sweep) {
    const [from, to] = sweep.slice(1).map((word) => lazyValue(word, context));
    deck.sweep ??= (scope) => ({ fromHz: from(scope), toHz: to(scope) });
  } else if (/^\.net\s/i.test(text)) readNet(deck, statement, context);
  else if (/^\.(step|control alter(param|mod)?)\s/i.test(text)) readChange(deck, statement, context);
  else if (!/^\.(title|backanno|temp|opt)/i.test(text))
    context.note('not applied, since they are no part of the circuit', text.split(/\s/, 1)[0].toLowerCase());
}
