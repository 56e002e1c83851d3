import type { Block, Card, Lazy } from '../deck.js';
import { callParameters } from '../spice/cards.js';
import { bareLevel, ValueError } from '../values.js';
import { expanded, type Part, prefixOf, shown } from './design.js';
import { modelOf, modelPins, pairsOf, spiceValue } from './model.js';

type NodeOf = (net: string) => string;

function nodesFor(part: Part, names: readonly string[], nodeOf: NodeOf): string[] {
  const pins = modelPins(part, names);
  if (!pins) throw new ValueError(`its pins do not match the ${names.length} of its simulation model; assign each one`);
  return pins.map(({ net }) => nodeOf(net));
}

/** A source, which is a port if it has `portnum`. */
export function sourceCard(part: Part, nodeOf: NodeOf): Card {
  const { device, type, parameters, spice } = modelOf(part);
  const common = { place: part.place, name: part.reference };
  const nodes = nodesFor(part, ['+', '-'], nodeOf);
  const pairs = [...parameters].map(([key, value]) => `${key}=${value}`).join(' ');
  const text = `${pairs} ${spice}`.trim() || expanded(part, part.value);
  const setting = (key: string): string | undefined =>
    new RegExp(`\\b${key}[\\s=]+(\\{[^}]*\\}|[^\\s)]+)`, 'i').exec(text)?.[1];
  const [number, ohm, ac] = [Number(setting('portnum')), setting('z0'), setting('ac')];
  if (number > 0) return { ...common, kind: 'port', nodes, number, ohm: spiceValue(ohm ?? '50') };
  const waves = !['', 'DC'].includes(type) || /\b(sine?|pulse|pwl|exp|sffm|am)\b/i.test(text);
  const drives = waves || (/\bac\b/i.test(text) && Number.parseFloat(ac ?? '1') !== 0);
  const dc = spiceValue(bareLevel(setting('dc') ?? /^([-+.\d{]\S*)/.exec(text)?.[1] ?? '0'));
  return { ...common, kind: (device || prefixOf(part)[0]) === 'V' ? 'voltage' : 'current', nodes, drives, dc };
}

/** A lossless line, given by its delay, its length in waves, or its L and C for each unit of length. */
export function lineCard(part: Part, nodeOf: NodeOf): Card {
  const model = modelOf(part);
  const given = new Map([...model.parameters, ...pairsOf(model.spice)]);
  const nodes = nodesFor(part, ['1+', '1-', '2+', '2-'], nodeOf);
  if (nodes[1] !== '0' || nodes[3] !== '0') throw new ValueError('both ends of its return must be on GND');
  const has = (...keys: string[]): boolean => keys.every((key) => given.has(key));
  const perLength = has('l', 'c', 'len');
  if (['r', 'g'].some((key) => Number.parseFloat(given.get(key) ?? '0') !== 0))
    throw new ValueError('a line with loss cannot be printed; set r and g to 0');
  if (!perLength && !has('z0', 'td') && !has('z0', 'f')) throw new ValueError('its simulation model needs z0 and td');
  const line: Lazy<{ impedanceOhm: number; seconds: number }> = (scope) => {
    // KiCad's own fields take M for mega.
    const sim = (key: string): string | undefined => model.parameters.get(key)?.replace(/(?<=\d)M$/, 'meg');
    const of = (key: string, otherwise = ''): number => spiceValue(sim(key) ?? given.get(key) ?? otherwise)(scope);
    return perLength
      ? { impedanceOhm: Math.sqrt(of('l') / of('c')), seconds: of('len') * Math.sqrt(of('l') * of('c')) }
      : { impedanceOhm: of('z0'), seconds: has('td') ? of('td') : of('nl', '0.25') / of('f') };
  };
  return { kind: 'T', place: part.place, name: part.reference, nodes: [nodes[0], nodes[2]], line };
}

export function callCard(part: Part, nodeOf: NodeOf, subcircuits: ReadonlyMap<string, Block>): Card {
  const { spice, parameters } = modelOf(part);
  const subcircuit = spice.split(/\s/)[0].toLowerCase();
  const called = subcircuits.get(subcircuit);
  if (!called) throw new ValueError(`there is no subcircuit "${shown(subcircuit)}" for its simulation model`);
  // A pin named GND has become 0 in the subcircuit.
  const names = called.pins.map((pin) => (pin === '0' ? 'gnd' : pin));
  return {
    kind: 'call',
    place: part.place,
    name: part.reference,
    nodes: nodesFor(part, names, nodeOf),
    subcircuit,
    parameters: callParameters(new Map([...parameters, ...pairsOf(spice)]), { dialect: 'ngspice' }),
  };
}
