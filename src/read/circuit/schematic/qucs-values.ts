import type { Lazy, Scope } from '../deck.js';
import { evaluate } from '../expression.js';
import { ValueError } from '../values.js';
import { shown } from './rows.js';

/** A variable may hold any quantity. */
export type Unit = 'F' | 'H' | 'Ohm' | 'Hz' | 'm' | 'any';

const SCALES = new Map(
  Object.entries({
    ...{ T: 1e12, G: 1e9, M: 1e6, k: 1e3, c: 1e-2, m: 1e-3, u: 1e-6, μ: 1e-6, n: 1e-9, p: 1e-12, f: 1e-15, a: 1e-18 },
    ...{ Meg: 1e6, meg: 1e6, MEG: 1e6, mil: 25.4e-6, in: 0.0254, ft: 0.3048, '': 1 },
  }),
);
const UNITS: Readonly<Record<Unit, RegExp>> = {
  F: /^f?$/i,
  H: /^h?$/i,
  Ohm: /^(ohms?|ω)?$/i,
  Hz: /^(hz)?$/i,
  m: /^m?$/,
  any: /^([fFhHmsSVAW]|[oO]hms?|Ω|[hH][zZ])?$/,
};
const NUMBER = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?) *(\p{L}*)$/u;
const MOST_CHARACTERS = 2000;

/** By Qucs's rules, in which case matters: M is mega, F is a farad, and a lone m is milli even in a length. */
function qucsNumber(text: string, unit: Unit): number {
  const [, digits, tail = '?'] = NUMBER.exec(text) ?? [];
  const length = [3, 2, 1, 0].find((k) => SCALES.has(tail.slice(0, k)) && UNITS[unit].test(tail.slice(k)));
  const value = Number((Number(digits) * (SCALES.get(tail.slice(0, length ?? 0)) ?? 1)).toPrecision(15));
  if (length !== undefined && Number.isFinite(value)) return value;
  const advice = /\d,\d/.test(text)
    ? 'decimals take a point'
    : `write it like "2.2 ${{ F: 'pF', H: 'nH', Ohm: 'kOhm', Hz: 'GHz', m: 'mm', any: 'n' }[unit]}", in that letter case`;
  throw new ValueError(`"${shown(text)}" is not a value; ${advice}`);
}

/** SPICE's parameters have no letter case and Qucs's have, so the two are kept under different keys. */
export const spiceKey = (name: string): string => `.${name.toLowerCase()}`;

const lookUp =
  (scope: Scope) =>
  (name: string): number | undefined => {
    const value = scope.parameter(name) ?? scope.parameter(spiceKey(name));
    if (value === undefined && /^(i|j|frequency|acfrequency)$/.test(name))
      throw new ValueError(
        `a value that ${name.length > 1 ? 'depends on frequency' : 'is complex'} is not supported; draw its reactance as an L or a C`,
      );
    return value;
  };

/** QucsStudio's tol(x, percent) and Qucs-S's mc(x, percent) are x in the nominal circuit. */
function nominal(text: string): string {
  const open: { tolerance: boolean; past: boolean }[] = [];
  return text.replace(/\b(?:tol|mc) *\(|[(),]|\w+|./gs, (token) => {
    if (token === ')') open.pop();
    const [inner, hidden] = [open.at(-1), open.some(({ past }) => past)];
    if (token.endsWith('(')) open.push({ tolerance: token !== '(', past: false });
    if (token === ',' && inner?.tolerance) inner.past = true;
    return hidden || open.at(-1)?.past ? '' : token.endsWith('(') ? '(' : token;
  });
}

function checked(text: string): string {
  if (text.length > MOST_CHARACTERS) throw new ValueError(`a value is over the limit of ${MOST_CHARACTERS} characters`);
  return text
    .normalize('NFKC')
    .trim()
    .replace(/^'(.*)'$/s, '$1');
}

/** A number with its unit, or an expression. */
export const qucsValue =
  (written: string, unit: Unit = 'any'): Lazy =>
  (scope) => {
    const text = checked(written);
    if (unit === 'm' && /^[\d.]+ +m$/.test(text))
      throw new ValueError(`"${shown(text)}" is ambiguous, since Qucs reads a lone m as milli; write the length in mm`);
    if (NUMBER.test(text) || /^[\d.,]+ *\p{L}*$/u.test(text)) return qucsNumber(text, unit);
    const joined = nominal(text).replace(/(?<=[\d.]) +(?=\p{L})/gu, '');
    return evaluate(joined, lookUp(scope), { dialect: 'qucs' }, (number) => qucsNumber(number, 'any'));
  };

/** A value that Qucs-S hands to SPICE as it stands. */
export const spiceValue =
  (written: string): Lazy =>
  (scope) =>
    evaluate(nominal(checked(written)), lookUp(scope), { dialect: 'ngspice' });
