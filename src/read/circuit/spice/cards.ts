import type { Card, Lazy, Parameters } from '../deck.js';
import { type Syntax, settle } from '../dialects.js';
import { bareLevel, ValueError } from '../values.js';
import { coupledLinesCard } from './coupled-lines.js';
import { lumpedCard } from './lumped.js';
import { type Context, type Line, lazyValue, nodeName, type Statement, split } from './text.js';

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
  const drives = /\b(ac\b(?![\s=]+0(\.0*)?(v|vac)?(\s|$))|(sine?|pulse|pwl|exp|sffm|am|wavefile)\b)/i.test(rest);
  const ohm = setting('rser');
  const level = setting('dc') ?? (/^(dc|ac|sine?|pulse|pwl|exp|sffm|am)\b/i.test(words[2] ?? 'ac') ? '0' : words[2]);
  return { ...common, kind, drives, dc: value(bareLevel(level)), ohm: ohm === undefined ? undefined : value(ohm) };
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

export const parametersOf = (pairs: ReadonlyMap<string, string>, syntax: Syntax): Parameters =>
  new Map([...pairs].map(([key, text]) => [key, lazyValue(text, syntax)]));

/** In a call's values, ngspice takes a name for the subcircuit's parameter before the caller's. Others do not. */
export function callParameters(pairs: ReadonlyMap<string, string>, syntax: Syntax): Parameters {
  const argument =
    (key: string, text: string): Lazy =>
    (scope) =>
      lazyValue(
        text,
        syntax,
      )({
        parameter(name) {
          const outer = scope.parameter(name);
          if (name === key || (outer !== undefined && syntax.dialect && syntax.dialect !== 'ngspice')) return outer;
          const form = `whether "${name}" in ${key}=${text.slice(0, 40)} is the subcircuit's parameter or the caller's`;
          const advice = 'Give the two different names';
          if (pairs.get(name)?.toLowerCase().split(/\W+/).includes(key))
            throw new ValueError(`simulators differ on ${form}. ${advice}`);
          const inner = scope.called?.(name);
          if (inner === undefined || outer === undefined) return inner ?? outer;
          return settle(syntax, { form, readings: { ngspice: inner, ltspice: outer }, advice });
        },
      });
  return new Map([...pairs].map(([key, text]) => [key, argument(key, text)]));
}

export function cardOf({ place, text }: Statement, context: Context): Card {
  const { words: all, pairs } = split(text);
  const [name = '', ...words] = all;
  const line: Line = { place, name, text, words, pairs, context, value: (own) => lazyValue(own, context) };
  const letter = name[0]?.toUpperCase();
  const isPort = letter === 'P' && words.length >= 2 && pairs.has('port');
  const onBoard = boardCard(line);
  if (onBoard) return onBoard;
  if (letter === 'L' || letter === 'C') return lumpedCard(letter, line);
  if (letter === 'R') return lumpedCard('resistor', line);
  if (letter === 'T') return lineCard(line);
  if (letter === 'P' && !isPort && words.length > 4) return coupledLinesCard(line);
  if (letter === 'K') return couplingCard(line);
  if (letter === 'X' && words.length > 0) {
    const [nodes, subcircuit] = [words.slice(0, -1).map(nodeName), (words.at(-1) as string).toLowerCase()];
    return { kind: 'call', place, name, nodes, subcircuit, parameters: callParameters(pairs, context) };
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
