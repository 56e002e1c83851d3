import type { Card, Lazy, Parameters, Parasitics, Place } from '../deck.js';
import { ValueError } from '../values.js';
import { type Dialect, type Fields, lazyValue, nodeName, type Statement, split } from './text.js';

interface Line extends Fields {
  readonly place: Place;
  readonly name: string;
  readonly text: string;
  value(text: string): Lazy;
}

const PARASITICS: Readonly<Record<string, keyof Parasitics>> = {
  rser: 'seriesOhm',
  lser: 'seriesHenries',
  rpar: 'parallelOhm',
  cpar: 'parallelFarads',
};
/** Ratings, tolerances, temperatures and initial conditions leave the nominal value as it is. */
const HARMLESS = /^(ic|v|irms|ipk|mfg|pn|type|tol|pwr|tc[12]?|d?temp|noisy|dev|lot)$/;
const FLAG = /^(noiseless|uic)$/i;

function lumpedCard(kind: 'L' | 'C' | 'resistor', { place, name, pairs, value, ...line }: Line): Card {
  const [words, letter] = [line.words.filter((word) => !FLAG.test(word)), kind[0].toLowerCase()];
  const text = words[2] ?? pairs.get(letter);
  if (words.length < 2 || text === undefined) throw new ValueError(`${name} needs two nodes and a value`);
  const spaced = words.length > 3 && !(kind === 'resistor' && words.length === 4 && /^(ohms?|ω)$/i.test(words[3]));
  if (spaced)
    throw new ValueError(
      `${name} has "${words[3].slice(0, 40)}" after its value; write a value with no space in it, like 2.2nH`,
    );
  const pair = (key: string): Lazy => value((pairs.get(key) ?? '1').replace(/ noiseless$/i, ''));
  const others = [...pairs.keys()].filter((key) => !HARMLESS.test(key) && key !== letter && key !== 'm');
  const known = (key: string): boolean => kind !== 'resistor' && Object.hasOwn(PARASITICS, key);
  const card = {
    place,
    name,
    nodes: words.slice(0, 2).map(nodeName),
    value: (scope) => {
      const unknown = others.find((key) => !known(key) && pair(key)(scope) !== 0);
      if (unknown) throw new ValueError(`${name} has ${unknown}=, which cannot be printed; remove it`);
      return value(text)(scope) * pair('m')(scope) ** (kind === 'C' ? 1 : -1);
    },
  } satisfies Partial<Card> & { value: Lazy };
  if (kind === 'resistor') return { ...card, kind };
  const parasitics: Lazy<Parasitics> = (scope) =>
    Object.fromEntries(
      others
        .filter(known)
        .map((key) => [PARASITICS[key], pair(key)(scope) * pair('m')(scope) ** (key === 'cpar' ? 1 : -1)]),
    );
  return { ...card, kind, parasitics };
}

function lineCard({ place, name, words, pairs, value }: Line): Card {
  const nodes = words.map(nodeName);
  if (nodes.length !== 4 || nodes[1] !== '0' || nodes[3] !== '0')
    throw new ValueError(`${name} needs four nodes, with the second and fourth on node 0`);
  const [ohm, delay, hz] = [pairs.get('z0') ?? pairs.get('zo'), pairs.get('td'), pairs.get('f')];
  const unknown = [...pairs.keys()].find((key) => !/^(z0|zo|td|f|nl|ic)$/.test(key));
  if (!ohm || !(delay ?? hz) || unknown) throw new ValueError(`${name} takes Z0= with either TD=, or F= and NL=`);
  return {
    kind: 'T',
    place,
    name,
    nodes: [nodes[0], nodes[2]],
    line: (scope) => ({
      impedanceOhm: value(ohm)(scope),
      seconds: delay ? value(delay)(scope) : value(pairs.get('nl') ?? '0.25')(scope) / value(hz as string)(scope),
    }),
  };
}

/** `K1 L1 L2 0.1`, with any number of inductors as in LTspice, or with `k=` as in HSPICE. */
function couplingCard({ place, name, words, pairs, value }: Line): Card {
  const [inductors, factor] = pairs.has('k') ? [words, pairs.get('k')] : [words.slice(0, -1), words.at(-1)];
  const plain = inductors.every((word) => /^l/i.test(word)) && [...pairs.keys()].every((key) => key === 'k');
  if (inductors.length < 2 || !factor || !plain)
    throw new ValueError(
      `${name.slice(0, 40)} needs two or more inductors and then a factor, with no core, like K1 L1 L2 0.1`,
    );
  return { kind: 'K', place, name, nodes: [], inductors, value: value(factor) };
}

/** A source, or a port as ngspice, Xyce and HSPICE write one. */
function sourceCard(kind: 'voltage' | 'current', { place, name, words, text, value }: Line): Card {
  const common = { place, name, nodes: words.slice(0, 2).map(nodeName) };
  const rest = text.replace(/^\S+\s+\S+\s+\S+/, '');
  const setting = (key: string): string | undefined =>
    new RegExp(String.raw`\b${key}[\s=]+(\{[^{}]*\}|'[^']*'|[^\s=]+)`, 'i').exec(rest)?.[1];
  const number = setting('port(?:num)?');
  if (number) return { ...common, kind: 'port', number: Number(number), ohm: value(setting('z[0o]') ?? '50') };
  if (Number.parseFloat(setting('cpar') ?? '0') !== 0)
    throw new ValueError(`${name} has Cpar=, and a port is a plain resistance; remove it`);
  const drives = /\b(ac\b(?![\s=]+0(\.0*)?(\s|$))|(sine?|pulse|pwl|exp|sffm|am|wavefile)\b)/i.test(rest);
  const ohm = setting('rser');
  return { ...common, kind, drives, ohm: ohm === undefined ? undefined : value(ohm) };
}

const MECHANICAL = /^(H|MH|MK|FID|TP|LOGO|G|SH)\d+$/i;
const JACK = /^(J|P|CON|CN|SMA|BNC)\d+$/i;

/** KiCad exports every symbol: one with no model as `J1 __J1`, and before version 7 with its nodes and its value. */
function boardCard({ place, name, words, pairs }: Line): Card | undefined {
  const [nodes, last] = [words.slice(0, -1).map(nodeName), words.at(-1) ?? ''];
  const bare = words.length === 1 && last.toLowerCase() === `__${name.toLowerCase()}`;
  if (MECHANICAL.test(name) && (bare || (new Set(nodes).size <= 1 && pairs.size === 0)))
    return { kind: 'mechanical', place, name, nodes: [] };
  const jack = bare || (pairs.size === 0 && (new Set(nodes).size === 2 || /conn|sma|coax|bnc|u\.?fl/i.test(last)));
  if (JACK.test(name) && jack) return { kind: 'connector', place, name, nodes };
  if (bare) throw new ValueError(`KiCad exported ${name} without its nodes; give etchwave the .kicad_sch file itself`);
  return undefined;
}

export const parametersOf = (pairs: ReadonlyMap<string, string>, dialect: Dialect): Parameters =>
  new Map([...pairs].map(([key, text]) => [key, lazyValue(text, dialect)]));

export function cardOf({ place, text }: Statement, dialect?: Dialect): Card {
  const { words: all, pairs } = split(text);
  const [name = '', ...words] = all;
  const line: Line = { place, name, text, words, pairs, value: (own) => lazyValue(own, dialect) };
  const letter = name[0]?.toUpperCase();
  const isPort = letter === 'P' && words.length >= 2 && pairs.has('port');
  const onBoard = boardCard(line);
  if (onBoard) return onBoard;
  if (letter === 'L' || letter === 'C') return lumpedCard(letter, line);
  if (letter === 'R') return lumpedCard('resistor', line);
  if (letter === 'T') return lineCard(line);
  if (letter === 'K') return couplingCard(line);
  if (letter === 'X' && words.length > 0) {
    const [nodes, subcircuit] = [words.slice(0, -1).map(nodeName), (words.at(-1) as string).toLowerCase()];
    return { kind: 'call', place, name, nodes, subcircuit, parameters: parametersOf(pairs, dialect) };
  }
  if (words.length >= 2 && (letter === 'V' || letter === 'I' || isPort))
    return sourceCard(letter === 'I' ? 'current' : 'voltage', line);
  // A controlled source does not load what it senses.
  if (words.length >= 2 && 'BEFGH'.includes(letter))
    return { kind: 'active', place, name, nodes: words.slice(0, 2).map(nodeName) };
  if (words.length >= 3 && /^[ADJMQZ]\w*\d/i.test(name))
    return {
      kind: 'active',
      place,
      name,
      nodes: words
        .slice(0, -1)
        .flatMap((word) => [word, ...word.split(/[()[\],~]/)])
        .filter(Boolean)
        .map(nodeName),
    };
  throw new ValueError(`"${name.slice(0, 40)}" is not supported: etchwave takes only L, C, R, K and T elements`);
}
