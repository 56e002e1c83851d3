import { LIGHT_MM_PER_S } from '../../../math/constants.js';
import type { Card, Lazy, LineValues, Parasitics, Place } from '../deck.js';
import { bareLevel } from '../values.js';
import { isMicrostrip, MICROSTRIPS } from './qucs-microstrip-types.js';
import { qucsValue, spiceValue, type Unit } from './qucs-values.js';
import { refusal, refuseParts, shown } from './rows.js';
import type { Spot } from './wiring.js';

/** A component of a schematic or a netlist. */
export interface Part {
  readonly place: Place;
  readonly type: string;
  readonly name: string;
  readonly nodes: readonly string[];
  readonly properties: readonly (readonly [key: string, text: string])[];
}

export const SOURCE = /^(Pac|[VI](ac|dc|pulse|rect|exp)|S4Q_[VI]|Vac_SPICE|[vi]PWL)$/;
/** To a signal these are a wire, and these are nothing. */
export const THROUGH = /^(IProbe|DCBlock)$/;
export const OPEN = /^(VProbe|DCFeed)$/;

export function refuseTypes(parts: readonly Pick<Part, 'place' | 'name' | 'type'>[]): void {
  const radial = parts.find(({ type }) => type === 'MRSTUB');
  if (radial)
    throw refusal(
      radial.place,
      `${shown(radial.name)} is a radial stub (MRSTUB), which etchwave does not draw; use a wide MLIN with an MOPEN`,
    );
  refuseParts(parts, 'L, C, R, MUT, TLIN, CTLIN and microstrip elements');
}

const row = (y: number, ...xs: number[]): Spot[] => xs.map((x) => [x, y]);

/** In netlist order, before any turn; undefined for a type that cannot be printed. QucsStudio's sources stand upright. */
export function pinsOf(type: string, studio: boolean): readonly Spot[] | undefined {
  if (isMicrostrip(type)) return MICROSTRIPS[type].pins;
  if (SOURCE.test(type)) return studio ? [...row(-30, 0), ...row(30, 0)] : row(0, 30, -30);
  if (/^([RLC](_SPICE)?|INDQ|CAPQ|TLIN|IProbe|DCBlock|DCFeed)$/.test(type)) return row(0, -30, 30);
  if (type === 'TLIN4P' || type === 'CTLIN') return [...row(-10, -30, 30), ...row(10, 30, -30)];
  if (type === 'MUT') return [...row(-30, -30, 30), ...row(30, 30, -30)];
  if (type === 'VProbe') return row(20, -10, 10);
  return type === 'GND' || type === 'Port' ? row(0, 0) : undefined;
}

function keysOf(type: string, values: readonly string[], studio: boolean): readonly string[] {
  if (isMicrostrip(type)) return ['Subst', ...MICROSTRIPS[type].keys];
  if (type === 'SUBST') return ['er', 'h', 't', 'tand'];
  // QucsStudio 3 put a series resistance before the initial condition.
  if (type === 'L') return studio && values.length >= 4 ? ['L', 'Rs'] : ['L'];
  if (type === 'C') return studio && values.length >= 5 ? ['C', 'Rs'] : ['C'];
  if (type === 'R') return values.length >= 6 ? ['R', 'Temp', 'Tc1', 'Tc2', 'Tnom'] : ['R'];
  if (type === 'INDQ' || type === 'CAPQ') return [type === 'INDQ' ? 'L' : 'C', 'Q', 'f'];
  if (type === 'MUT') return ['L1', 'L2', 'k'];
  if (type.startsWith('TLIN')) return ['Z', 'L', 'Alpha', 'Temp'];
  if (type === 'CTLIN') return ['Ze', 'Zo', 'L', 'Ere', 'Ero', 'Ae', 'Ao', 'Temp'];
  if (type === 'Pac' || type === 'Port') return ['Num', 'Z'];
  if (type === '.SP' || type === '.AC') return ['Type', 'Start', 'Stop', 'Values'];
  if (type !== '.SW') return [];
  return [
    'Sim',
    ...(/^(lin|log|list|const)$/.test(values[1]) ? ['Type', 'Param'] : ['Param', 'Type']),
    '',
    '',
    'Values',
  ];
}

/** Names the values that schematics, and QucsStudio's netlists, give by position alone. */
export function propertiesOf(type: string, values: readonly string[], studio: boolean): Part['properties'] {
  if (/^(Eqn|SpicePar|SpGlobPar|\.Opt)$/.test(type))
    return values.flatMap((text) => {
      // QucsStudio adds "=description".
      const [, key, value] = (studio ? /^([^=]*)=(.*?)(?:(?<![<>!=])=(?!=)|$)/s : /^([^=]*)=(.*)/s).exec(text) ?? [];
      return key ? [[key.trim(), value] as const] : [];
    });
  const keys = keysOf(type, values, studio);
  // A length of "1m" is a millimetre in Qucs, but may be a metre in QucsStudio; with a space it is refused as unclear.
  const unclear = (k: number): boolean =>
    studio &&
    (type.includes('TLIN')
      ? keys[k] === 'L'
      : (isMicrostrip(type) || type === 'SUBST') && /^([WLSDht]|W\d)$/.test(keys[k]));
  return values.map((text, k) => [keys[k] ?? '', unclear(k) ? text.replace(/^([\d.]+)m$/, '$1 m') : text]);
}

export const textOf = ({ properties }: Part, key: string): string | undefined =>
  properties.find(([own]) => own === key)?.[1];

export function valueIn(part: Part, key: string, unit?: Unit, otherwise?: string): Lazy {
  const text = textOf(part, key)?.trim() || otherwise;
  if (text === undefined) throw refusal(part.place, `${shown(part.name)} has no value for ${key}`);
  return qucsValue(text, unit);
}

/** A part with a Q has, at the frequency of that Q, a resistance in series with its L or across its C. */
function parasiticsOf(part: Part, value: Lazy): Lazy<Parasitics> | undefined {
  if (part.type === 'L' || part.type === 'C') {
    const ohm = valueIn(part, 'Rs', 'Ohm', '0');
    return /^0?$/.test(textOf(part, 'Rs') ?? '') ? undefined : (scope) => ({ seriesOhm: ohm(scope) });
  }
  const [quality, hz] = [valueIn(part, 'Q', 'any', '100'), valueIn(part, 'f', 'Hz', '100 MHz')];
  return (scope) => {
    const loss = (2 * Math.PI * hz(scope) * value(scope)) / quality(scope);
    if (!(loss > 0 && Number.isFinite(loss))) return {};
    return part.type === 'INDQ' ? { seriesOhm: loss } : { parallelOhm: 1 / loss };
  };
}

function resistance(part: Part): Lazy {
  const [ohm, first, second] = [
    valueIn(part, 'R', 'Ohm'),
    valueIn(part, 'Tc1', 'any', '0'),
    valueIn(part, 'Tc2', 'any', '0'),
  ];
  const [celsius, nominal] = ['Temp', 'Tnom'].map((key) => valueIn(part, key, 'any', '26.85'));
  return (scope) => {
    const rise = first(scope) || second(scope) ? celsius(scope) - nominal(scope) : 0;
    return ohm(scope) * (1 + rise * (first(scope) + rise * second(scope)));
  };
}

function lineCard(part: Part, notes: string[]): Card {
  const { place, name, nodes, properties } = part;
  if (nodes.slice(2).some((node) => node !== '0'))
    throw refusal(place, `${shown(name)} needs its lower pins on ground`);
  const extra = properties.find(([key, text]) => key === '' && text !== '');
  if (extra) throw refusal(place, `${shown(name)} has "${shown(extra[1])}" beyond its Z, L, Alpha and Temp; clear it`);
  const loss = textOf(part, 'Alpha') ?? '0';
  if (Number.parseFloat(loss) !== 0) notes.push(`set aside as a loss: Alpha = ${shown(loss)} of ${shown(name)}`);
  const [ohm, metres] = [valueIn(part, 'Z', 'Ohm'), valueIn(part, 'L', 'm')];
  // A TLIN's length is in free space.
  const line: Lazy<LineValues> = (scope) => ({
    impedanceOhm: ohm(scope),
    seconds: (1e3 * metres(scope)) / LIGHT_MM_PER_S,
  });
  return { place, name, nodes: nodes.slice(0, 2), kind: 'T', line };
}

/** Qucs numbers a pair's pins round it, so that 4 lies beside 1. */
export const byStrips = (nodes: readonly string[]): string[] => [nodes[0], nodes[1], nodes[3], nodes[2]];

function coupledCard(part: Part, notes: string[]): Card {
  const { place, name, nodes } = part;
  for (const key of ['Ae', 'Ao']) {
    const loss = textOf(part, key) ?? '0';
    if (Number.parseFloat(loss) !== 0) notes.push(`set aside as a loss: ${key} = ${shown(loss)} of ${shown(name)}`);
  }
  const metres = valueIn(part, 'L', 'm');
  const mode = (letter: string): Lazy<LineValues> => {
    const ohm = valueIn(part, `Z${letter}`, 'Ohm');
    const erEff = valueIn(part, `Er${letter}`, 'any', '1');
    return (scope) => ({
      impedanceOhm: ohm(scope),
      seconds: (1e3 * metres(scope) * Math.sqrt(erEff(scope))) / LIGHT_MM_PER_S,
    });
  };
  const [even, odd] = [mode('e'), mode('o')];
  return { place, name, nodes: byStrips(nodes), kind: 'P', modes: (scope) => ({ even: even(scope), odd: odd(scope) }) };
}

function spiceCard({ place, type, name, nodes, properties }: Part): Card {
  const [text = '', ...rest] = properties.map(([, own]) => own.trim());
  const extra = rest.find((own, k) => own !== '' && own !== ['2', type[0]][k - 4]);
  const value = text.replace(/(?<! ) +ic *= *\S+$/i, '');
  if (extra !== undefined || value.includes('='))
    throw refusal(place, `${shown(name)} has more than a value ("${shown(extra ?? text)}"); leave only its value`);
  return { place, name, nodes, kind: type[0] === 'R' ? 'resistor' : (type[0] as 'L' | 'C'), value: spiceValue(value) };
}

/** A MUT's coils lie between its pins 1 and 4, and 2 and 3, and are dotted at 1 and 2. */
export function mutualCards(part: Part): Card[] {
  const { place, name, nodes, properties } = part;
  const extra = properties.find(([key, text]) => key === '' && text !== '');
  if (extra) throw refusal(place, `${shown(name)} has "${shown(extra[1])}" beyond its L1, L2 and k; clear it`);
  const coils = ['L1', 'L2'].map(
    (key, k): Card => ({
      place,
      name: `${key}_${name}`,
      nodes: [nodes[k], nodes[3 - k]],
      kind: 'L',
      value: valueIn(part, key, 'H'),
    }),
  );
  const inductors = coils.map((coil) => coil.name);
  return [...coils, { place, name, nodes: [], kind: 'K', inductors, value: valueIn(part, 'k', 'any') }];
}

/** The card of any other part that `pinsOf` knows and that is neither a wire nor open. */
export function cardOf(part: Part, notes: string[]): Card {
  const { place, type, name, nodes } = part;
  const common = { place, name, nodes };
  if (type.startsWith('TLIN')) return lineCard(part, notes);
  if (type === 'CTLIN') return coupledCard(part, notes);
  if (type.endsWith('_SPICE') && !SOURCE.test(type)) return spiceCard(part);
  if (type === 'R') return { ...common, kind: 'resistor', value: resistance(part) };
  if (type === 'Pac') {
    const number = Number(textOf(part, 'Num'));
    if (!(Number.isInteger(number) && number > 0)) throw refusal(place, `${shown(name)} needs a port number from 1 up`);
    if (nodes[0] === '0') notes.push(`${shown(name)} has its + pin on ground, and is read the other way up`);
    const ends = nodes[0] === '0' ? [nodes[1], '0'] : nodes;
    return { ...common, nodes: ends, kind: 'port', number, ohm: valueIn(part, 'Z', 'Ohm', '50') };
  }
  if (SOURCE.test(type)) {
    const steady = type.startsWith('S4Q')
      ? /^(dc)? ?[-+.\d]*[a-z]?$/i.test(part.properties.map(([, text]) => text.trim()).join(''))
      : type.endsWith('dc');
    const level = part.properties[0]?.[1].trim() || '0';
    const dc = type.startsWith('S4Q') ? spiceValue(bareLevel(level.replace(/^dc ?/i, '')) || '0') : qucsValue(level);
    return { ...common, kind: /^(S4Q_)?v/i.test(type) ? 'voltage' : 'current', drives: !steady, ...(steady && { dc }) };
  }
  const kind = type[0] === 'C' ? 'C' : 'L';
  const value = valueIn(part, kind, kind === 'C' ? 'F' : 'H');
  return { ...common, kind, value, parasitics: parasiticsOf(part, value) };
}
