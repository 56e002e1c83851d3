import { LIMITS } from '../../../limits.js';
import { type Block, type Deck, emptyBlock, emptyDeck, type Format, type Include } from '../deck.js';
import { fillBlock, isSetting, nodeNamer } from './qucs-block.js';
import { pinsOf, propertiesOf, refuseTypes, THROUGH } from './qucs-parts.js';
import { type Component, HEADER, pinOn, type Sheet, sheetOf } from './qucs-sheet.js';
import { qucsValue } from './qucs-values.js';
import { listed, refusal, shown } from './rows.js';
import { type Label, type Spot, type Wire, type Wiring, wiringOf } from './wiring.js';

/** A schematic as another one sees it. */
interface Subcircuit {
  readonly file: string;
  readonly block: Block;
  readonly pins: readonly Spot[];
  readonly parameters: Sheet['parameters'];
}

interface Placed extends Component {
  readonly pins: readonly Spot[];
  readonly called?: Subcircuit;
}

const MOST_PINS = 64;

const portsOf = (sheet: Sheet): Component[] =>
  sheet.components
    .filter(({ type, state }) => type === 'Port' && state === 'active')
    .sort((a, b) => Number(a.values[0]) - Number(b.values[0]));

/** With no symbol drawn, Qucs makes a box with the odd pins on its left and the even ones on its right. */
function symbolPins(sheet: Sheet): Spot[] {
  return portsOf(sheet).map(({ place, name, values }, k, { length }) => {
    if (k >= MOST_PINS) throw refusal(place, `a subcircuit has more ports than the limit of ${MOST_PINS}`);
    if (!sheet.symbolPins) return [k % 2 ? 30 : -30, 60 * (k >> 1) - 30 * ((length - 1) >> 1)];
    const pin = sheet.symbolPins.get(Number(values[0]));
    if (!pin)
      throw refusal(place, `${shown(name)} has no pin on this file's symbol; open the symbol and save it again`);
    return pin;
  });
}

function placeAll(sheet: Sheet, call: (component: Component) => Subcircuit): Placed[] {
  const present = sheet.components.filter(({ type, state }) =>
    isSetting(type) ? state === 'active' : state !== 'open',
  );
  refuseTypes(present.filter(({ type }) => type !== 'Sub' && !isSetting(type) && !pinsOf(type, sheet.studio)));
  return present.map((component) => {
    const called = component.type === 'Sub' ? call(component) : undefined;
    const pins = called?.pins ?? pinsOf(component.type, sheet.studio) ?? [];
    return { ...component, called, pins: pins.map((pin) => pinOn(component, pin)) };
  });
}

function wire(sheet: Sheet, placed: readonly Placed[]): Wiring {
  const nodeOf = nodeNamer();
  const labels: Label[] = sheet.labels.map(({ at, name, place }) => ({ at, name: nodeOf(name, place) }));
  const shorts: Wire[] = [];
  for (const { type, state, pins, called } of placed) {
    // A subcircuit may join its pins to each other or to ground, which a call alone cannot say.
    const first = new Map<string, Spot>();
    pins.forEach((at, k) => {
      const inner = state === 'shorted' || THROUGH.test(type) ? '' : type === 'GND' ? '0' : called?.block.pins[k];
      if (inner === undefined) return;
      if (inner === '0') labels.push({ at, name: '0' });
      shorts.push([first.get(inner) ?? at, at]);
      first.set(inner, at);
    });
  }
  return wiringOf(
    { wires: sheet.wires, pins: placed.flatMap(({ pins }) => pins), labels, shorts },
    { endsJoinMidWire: true },
  );
}

function fill(deck: Deck, block: Block, sheet: Sheet, placed: readonly Placed[], { nodeAt }: Wiring): void {
  const active = placed.filter(({ type, state }) => state === 'active' && type !== 'GND' && type !== 'Port');
  const parts = active
    .filter(({ called }) => !called)
    .map(({ place, type, name, pins, values }) => {
      return { place, type, name, nodes: pins.map(nodeAt), properties: propertiesOf(type, values, sheet.studio) };
    });
  fillBlock(deck, block, parts);
  for (const { place, name, pins, values, called } of active) {
    if (!called) continue;
    const given = values
      .slice(1, called.parameters.length + 1)
      .map((text, k) => [called.parameters[k][0], qucsValue(text)] as const);
    const nodes = pins.map(nodeAt);
    block.cards.push({ place, name, nodes, kind: 'call', subcircuit: called.file, parameters: new Map(given) });
  }
  for (const part of block === deck.top ? sheet.components : []) {
    const pins = part.state === 'open' ? (pinsOf(part.type, sheet.studio) ?? []) : [];
    const nodes = pins.map((pin) => nodeAt(pinOn(part, pin)));
    if (nodes.length === 2) deck.absent.push({ place: part.place, name: part.name, nodes, why: 'is deactivated' });
  }
  for (const state of ['open', 'shorted']) {
    const off = sheet.components.filter((part) => part.state === state && !isSetting(part.type) && part.type !== 'GND');
    if (off.length > 0)
      deck.notes.push(`deactivated in the schematic, and so ${state}: ${listed(off.map(({ name }) => name))}`);
  }
}

function readSchematic(source: string, file: string, include: Include): Deck {
  const shared = emptyDeck();
  const { subcircuits, notes } = shared;
  const [byFile, byPath] = [new Map<string, Subcircuit>(), new Map<string, Subcircuit>()];

  function draw(sheet: Sheet, chain: readonly string[]): Deck {
    const placed = placeAll(sheet, (component) => subcircuitOf(component, chain));
    const wiring = wire(sheet, placed);
    const block = emptyBlock(
      portsOf(sheet).map(({ origin }) => wiring.nodeAt(origin)),
      new Map(sheet.parameters.map(([name, text]) => [name, qucsValue(text)])),
    );
    const deck: Deck = { ...shared, top: chain.length === 1 ? block : emptyBlock() };
    if (chain.length > 1) subcircuits.set(chain[chain.length - 1], block);
    fill(deck, block, sheet, placed, wiring);
    return deck;
  }

  function subcircuitOf({ place, name, values: [written = ''] }: Component, chain: readonly string[]): Subcircuit {
    const key = `${place.file}\n${written}`;
    const known = byPath.get(key);
    if (known) return known;
    if (chain.length > LIMITS.nesting)
      throw refusal(place, `subcircuits are nested past the limit of ${LIMITS.nesting}`);
    // Qucs saves the path on its author's machine, and looks beside the schematic where that fails.
    const path = /^([/\\~]|[a-z]:)/i.test(written) ? (written.split(/[/\\]/).at(-1) as string) : written;
    if (path === '') throw refusal(place, `${shown(name)} names no file`);
    const { file: own, text } = include(/\.sch$/i.test(path) ? path : `${path}.sch`, place);
    if (chain.includes(own)) throw refusal(place, `the subcircuit "${shown(path)}" calls itself`);
    if (!HEADER.test(text)) throw refusal(place, `"${shown(path)}" is not a Qucs schematic`);
    if (path !== written) notes.push(`${shown(name)} names a file in another folder, and is read from ${own}`);
    if (!byFile.has(own)) {
      const sheet = sheetOf(text, own);
      draw(sheet, [...chain, own]);
      const block = subcircuits.get(own) as Block;
      byFile.set(own, { file: own, block, pins: symbolPins(sheet), parameters: sheet.parameters });
    }
    const found = byFile.get(own) as Subcircuit;
    byPath.set(key, found);
    return found;
  }

  return draw(sheetOf(source, file), [file]);
}

export const qucsSchematic: Format = {
  name: 'a Qucs schematic',
  recognises: (text) => HEADER.test(text),
  read: readSchematic,
};
