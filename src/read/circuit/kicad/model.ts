import type { Lazy } from '../deck.js';
import { evaluate } from '../expression.js';
import { spiceNumber } from '../values.js';
import { expanded, type Part, type Pin } from './design.js';

/** What a part's Sim.* fields say, or the Spice_* fields of KiCad 5 and 6. */
export interface Model {
  /** In upper case: R, L, C, V, I, TLINE, SUBCKT and others, or empty. */
  readonly device: string;
  readonly type: string;
  /** By name in lower case. */
  readonly parameters: ReadonlyMap<string, string>;
  /** What follows the nodes on a line of SPICE, or the name of a model. */
  readonly spice: string;
  readonly library: string;
}

const DEVICES: Readonly<Record<string, string>> = { X: 'SUBCKT', T: 'TLINE' };

export function pairsOf(text: string): Map<string, string> {
  const pairs = text.matchAll(/(?<![\w.])([\w.]+) *= *(?:"([^"]*)"|(\{[^}]*\}|\S*))/g);
  return new Map([...pairs].map(([, key, quoted, bare]) => [key.toLowerCase(), quoted ?? bare]));
}

export function modelOf(part: Part): Model {
  const field = (name: string): string => expanded(part, part.fields.get(name) ?? '');
  const [stated, parameters] = [field('sim.device').toUpperCase(), pairsOf(field('sim.params'))];
  const raw = stated === 'SPICE';
  const device = ((raw ? parameters.get('type') : stated) || field('spice_primitive')).toUpperCase();
  return {
    device: DEVICES[device] ?? device,
    type: field('sim.type').toUpperCase(),
    parameters: raw ? new Map() : parameters,
    spice: (raw ? parameters.get('model') : field('sim.name')) || (stated ? '' : field('spice_model')),
    library: (raw && parameters.get('lib')) || field('sim.library') || field('spice_lib_file'),
  };
}

export const isSimulated = ({ fields, offSimulation }: Part): boolean =>
  !offSimulation && fields.get('sim.enable') !== '0' && !/^[nf0]/i.test(fields.get('spice_netlist_enabled') ?? '');

/** The part's pins in the order of the model's, which are given by name. Undefined where they do not match. */
export function modelPins(part: Part, names: readonly string[]): readonly Pin[] | undefined {
  const pinOf = (number: string): Pin | undefined => part.pins.find((pin) => pin.number.toLowerCase() === number);
  const field = (name: string): string => expanded(part, part.fields.get(name) ?? '').toLowerCase();
  const [mapped, sequence] = [[...pairsOf(field('sim.pins'))], field('spice_node_sequence').match(/\w+/g)];
  const find = (name: string): string | undefined => mapped.find(([, to]) => to === name)?.[0];
  const byName = names.map(find);
  const numbers = byName.includes(undefined) ? names.map((_, k) => find(String(k + 1))) : byName;
  const pins = mapped.length > 0 ? numbers.map((number) => pinOf(number ?? '')) : (sequence?.map(pinOf) ?? part.pins);
  return pins.length === names.length && pins.every((pin) => pin !== undefined) ? pins : undefined;
}

/** A number or an expression, by SPICE's rules. */
export const spiceValue =
  (text: string): Lazy =>
  (scope) =>
    /^[\d.][^\s*/^()]*$/.test(text)
      ? spiceNumber(text)
      : evaluate(text, (name) => scope.parameter(name.toLowerCase()), { dialect: 'ngspice' });
