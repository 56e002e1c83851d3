import { type Block, type Deck, emptyBlock, emptyDeck, type Format, type Parameters } from './deck.js';
import { fillBlock, isSetting, nodeNamer } from './schematic/qucs-block.js';
import { isMicrostrip } from './schematic/qucs-microstrip-types.js';
import { type Part, pinsOf, propertiesOf, refuseTypes, textOf } from './schematic/qucs-parts.js';
import { qucsValue } from './schematic/qucs-values.js';
import { type Row, refusal, rowsOf, shown } from './schematic/rows.js';

/** Qucs writes every line as Type:Name, and QucsStudio leaves out the names of the properties. */
const isQucs = (text: string): boolean =>
  /^[ \t]*(?:[A-Z][A-Za-z]*:\w+[ \t]+\S+[ \t]+\S+[ \t]+(?:\w+=)?"|\.Def:)/m.test(text);

function partOf({ place, text }: Row): Part {
  const [head, ...tokens] = text.match(/[^\s"]*"[^"]*"|\S+/g) as string[];
  const [type, name] = head.split(':');
  const given = tokens.filter((token) => /["=]/.test(token));
  const positional = given[0]?.startsWith('"');
  const broken = given.find((token) => !(positional ? /^"[^"]*"$/ : /^[^\s"=]+="[^"]*"$/).test(token));
  if (!name || broken)
    throw refusal(place, `"${shown(broken ?? head)}" is not of the form Type:Name nodes Key="value"`);
  const values = given.map((token) => token.slice(token.indexOf('"') + 1, -1));
  const properties = positional
    ? propertiesOf(type, values, true)
    : given.map((token, k) => [token.slice(0, token.indexOf('=')), values[k]] as const);
  return { place, type, name, nodes: tokens.filter((token) => !/["=]/.test(token)), properties };
}

const parametersOf = ({ properties }: Part): Parameters =>
  new Map(properties.filter(([key]) => key !== 'Type').map(([key, text]) => [key, qucsValue(text)]));

const NODE_COUNTS = ['one node', 'two nodes', 'three nodes', 'four nodes'];

function fill(deck: Deck, block: Block, parts: readonly Part[]): void {
  const own = parts.filter(({ type }) => type !== 'Sub');
  const elements = own.filter(({ type }) => !isSetting(type));
  // A schematic's via has one pin, to which the netlist adds the ground.
  const pinCount = (type: string): number => (pinsOf(type, false)?.length ?? 0) + Number(type === 'MVIA');
  refuseTypes(elements.filter(({ type }) => pinCount(type) < (isMicrostrip(type) ? 1 : 2)));
  const odd = elements.find(({ type, nodes }) => nodes.length !== pinCount(type));
  if (odd) throw refusal(odd.place, `${shown(odd.name)} needs ${NODE_COUNTS[pinCount(odd.type) - 1]}`);
  fillBlock(deck, block, own);
  for (const part of parts.filter(({ type }) => type === 'Sub')) {
    const { place, name, nodes } = part;
    const subcircuit = textOf(part, 'Type');
    if (subcircuit === undefined)
      throw refusal(place, `${shown(name)} has no Type=; give the schematic in place of this netlist`);
    block.cards.push({ place, name, nodes, kind: 'call', subcircuit, parameters: parametersOf(part) });
  }
}

/** Reads the netlist that Qucs or QucsStudio hands to its simulator. */
function readQucs(source: string, file: string): Deck {
  const deck = emptyDeck();
  const open = [{ block: deck.top, parts: [] as Part[], nodeOf: nodeNamer() }];
  const rows = rowsOf(source, file).filter(({ text }) => !text.startsWith('#'));
  for (const row of rows) {
    const part = partOf(row);
    const { block, parts, nodeOf } = open[open.length - 1];
    const named = (namer: typeof nodeOf): string[] => part.nodes.map((node) => namer(node, row.place));
    if (part.type !== '.Def') parts.push({ ...part, nodes: named(nodeOf) });
    else if (part.name !== 'End') {
      const inner = nodeNamer();
      open.push({ block: emptyBlock(named(inner), parametersOf(part)), parts: [], nodeOf: inner });
      deck.subcircuits.set(part.name, open[open.length - 1].block);
    } else if (open.length > 1) {
      fill(deck, block, parts);
      open.pop();
    } else throw refusal(row.place, 'this .Def:End has no .Def');
  }
  if (open.length > 1) throw refusal(rows[rows.length - 1].place, 'a .Def has no .Def:End; the file may be cut short');
  fill(deck, deck.top, open[0].parts);
  return deck;
}

export const qucsNetlist: Format = { name: 'a Qucs netlist', recognises: isQucs, read: readQucs };
