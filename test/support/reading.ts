import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src/errors.js';
import { readCircuit } from '../../src/read/circuit/circuit.js';
import { ROOT } from './helpers.js';

/** A question shows its key and its example, so that a test can follow it. */
const ask = (key, message, example) =>
  new InputError({ message: `${key}: ${message}${example ? ` => ${JSON.stringify({ [key]: example })}` : ''}` });

export const inputText = (path) => readFileSync(join(ROOT, 'test/inputs', path), 'utf8');

/** Reads a file of test/inputs. */
export const readInput = (path, given = {}) => readCircuit(path, given, inputText, ask);

export const readText = (source, given = {}, others = {}) =>
  readCircuit('a.cir', given, (path) => others[path] ?? source, ask);

/** Reads cards of SPICE that semicolons part. */
export const readCards = (cards, given = {}, others = {}) =>
  readText(`*\n${cards.replace(/; ?/g, '\n')}\n`, given, others);

/** The answer that a question offers. */
export function offered(read) {
  try {
    read();
  } catch (error) {
    const [, example] = error.message.split(' => ');
    if (example) return JSON.parse(example);
    throw error;
  }
  throw new Error('nothing was asked');
}

export const portsOf = ({ asRead }) => asRead.ports.map(({ node }) => node);
export const ohmsOf = ({ terminations }) => terminations.map((own) => own?.ohm);
export const valuesOf = ({ components }) => Object.fromEntries(components.map(({ name, value }) => [name, value]));
export const chipsOf = ({ components }) => components.flatMap(({ kind, name }) => (kind === 'R' ? name : []));
