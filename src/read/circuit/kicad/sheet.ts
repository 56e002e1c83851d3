import { InputError } from '../../../errors.js';
import { type Label, type Spot, wiringOf } from '../schematic/wiring.js';
import type { Unit } from './annotation.js';
import { linesOf } from './buses.js';
import { type Join, type NetName, shown } from './design.js';
import { libraryPins, type PlacedPin, placing, spotOf } from './symbols.js';
import { all, first, says, type Tree, word } from './tree.js';

/** One use of a file in the hierarchy. */
export interface Sheet {
  readonly tree: Tree;
  readonly file: string;
  /** Its own among all uses. */
  readonly id: number;
  /** The sheets that lead to it, each as `/identifier`, and by name. */
  readonly path: string;
  readonly names: readonly string[];
  readonly doNotPopulate: boolean;
  readonly offSimulation: boolean;
}

export interface Contents {
  readonly units: readonly Unit[];
  readonly joins: readonly Join[];
  readonly names: readonly NetName[];
  netAt(spot: Spot): string;
}

export interface Reading {
  instanceOf(symbol: Tree, path: string): Tree | undefined;
  /** Counts work towards the limit on a schematic's size. */
  spend(items: number, file: string, line: number): void;
}

/** From this version a power symbol names its net by its value, and before it by its pin. */
const VALUE_NAMES_POWER = 20230221;
/** KiCad's order of choice among a net's names. */
const RANKS: Readonly<Record<string, number>> = { global_label: 0, power: 1, label: 2, hierarchical_label: 3 };

/** The key by which a sheet's pin finds the hierarchical label inside it. */
export const sheetPinNet = (id: number, name: string): string => `pin ${id} ${name}`;

export const fieldsOf = (item: Tree): Map<string, string> =>
  new Map(all(item, 'property').map(({ atoms }) => [(atoms.at(-2) ?? '').toLowerCase(), atoms.at(-1) ?? '']));

function symbolsOf({ tree, file, path, ...sheet }: Sheet, { instanceOf, spend }: Reading) {
  const library = new Map(all(first(tree, 'lib_symbols'), 'symbol').map((each) => [each.atoms[0], each]));
  const shapes = new Map<string, PlacedPin[]>();
  const isRecent = Number(word(tree, 'version')) >= VALUE_NAMES_POWER;
  return all(tree, 'symbol').map((symbol) => {
    const [fields, instance, id] = [fieldsOf(symbol), instanceOf(symbol, path), word(symbol, 'lib_id') ?? ''];
    const place = { file, line: symbol.line };
    const reference = (word(instance, 'reference') ?? fields.get('reference') ?? '?').slice(0, 200);
    const definition = library.get(word(symbol, 'lib_name') ?? id);
    if (!definition || first(definition, 'extends'))
      throw new InputError({
        ...place,
        message: `the file lacks the symbol "${shown(id)}" of ${shown(reference)}; in KiCad use Tools > Update Symbols from Library, and save it`,
      });
    const unit = Number(word(instance, 'unit') ?? word(symbol, 'unit') ?? 1);
    const style = Number(word(symbol, 'body_style') ?? word(symbol, 'convert') ?? 1);
    const key = `${definition.atoms[0]} ${unit} ${style}`;
    const shape = shapes.get(key) ?? libraryPins(definition, unit, style, file);
    spend(shape.length + (shapes.has(key) ? 0 : definition.lists.length), file, symbol.line);
    shapes.set(key, shape);
    // Only KiCad 6 has a value for each use of a sheet.
    const value = (first(symbol, 'instances') ? '' : word(instance, 'value')) || (fields.get('value') ?? '');
    const [toSheet, power] = [placing(symbol, file), first(definition, 'power')];
    const pins = shape.map((pin) => ({ ...pin, at: toSheet(pin.at) }));
    const kind = power?.atoms[0]?.toLowerCase() === 'local' ? 'label' : 'power';
    const part = {
      place,
      reference,
      value,
      unit,
      library: id.slice(0, Math.max(0, id.indexOf(':'))),
      symbol: id.slice(id.indexOf(':') + 1).slice(0, 200),
      fields,
      doNotPopulate: sheet.doNotPopulate || says(symbol, 'dnp', 'yes'),
      offSimulation: sheet.offSimulation || says(symbol, 'exclude_from_sim', 'yes'),
      offBoard: says(symbol, 'on_board', 'no'),
    };
    const labels = pins
      .filter(({ supplies }) => supplies)
      .map(({ at, name }) => ({ at, kind, name: power && isRecent ? value : name, symbolAt: power && place }));
    return { part, pins, labels, isPart: !power && !reference.startsWith('#') };
  });
}

/** The parts and nets of one sheet. Labels of one name are joined within it, whatever their kinds. */
export function contentsOf(sheet: Sheet, reading: Reading): Contents {
  const { tree, file, id } = sheet;
  const symbols = symbolsOf(sheet, reading);
  // A label joins any wire that it lies on and a power pin does not, so a pin's label is hung off the sheet.
  const supplies = symbols.flatMap((symbol) => symbol.labels);
  const offSheet = (k: number): Spot => [2 ** 32, 2 ** 32 + k];
  const labels: (Label & Pick<NetName, 'symbolAt'> & { readonly kind: string })[] = [
    ...supplies.map((supply, k) => ({ ...supply, at: offSheet(k) })),
    ...tree.lists
      .filter(({ head }) => /^(global_|hierarchical_)?label$/.test(head))
      .map((item) => ({ at: spotOf(item, file), name: item.atoms[0] ?? '', kind: item.head })),
  ].filter(({ name }) => name !== '');
  const drawing = {
    wires: linesOf(tree, 'wire', file),
    pins: symbols.flatMap(({ pins }) => pins.map(({ at }) => at)),
    junctions: all(tree, 'junction').map((item) => spotOf(item, file)),
    labels,
    shorts: supplies.map(({ at }, k) => [at, offSheet(k)] as const),
  };
  const { nodeAt } = wiringOf(drawing, { endsJoinMidWire: false });
  const netAt = (spot: Spot): string => `${id} ${nodeAt(spot)}`;
  const isGlobal = (kind: string): boolean => RANKS[kind] < RANKS.label;
  return {
    netAt,
    units: symbols
      .filter(({ isPart }) => isPart)
      .map(({ part, pins }) => ({ ...part, pins: pins.map(({ number, at }) => ({ number, net: netAt(at) })) })),
    joins: labels
      .filter(({ kind }) => kind !== 'label')
      .map(({ at, name, kind }) => [netAt(at), isGlobal(kind) ? `global ${name}` : sheetPinNet(id, name)]),
    names: labels.map(({ at, name, kind, symbolAt }) => ({
      symbolAt,
      net: netAt(at),
      name: isGlobal(kind) ? name : [...sheet.names, name].join('/'),
      rank: RANKS[kind] + (isGlobal(kind) ? 0 : 2 * sheet.names.length),
    })),
  };
}
