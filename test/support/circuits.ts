import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src/errors.js';
import { readCircuit } from '../../src/read/circuit/circuit.js';
import { ROOT } from './helpers.js';

export const INPUT_PORTS = {
  'diplexer-3-ports': ['ant', 'lo', 'hi'],
  'wilkinson-lumped': ['p1', 'p2', 'p3'],
  'quadrature-hybrid-4-ports': ['p1', 'p2', 'p3', 'p4'],
  'coupled-inductors': ['in', 'out'],
};

export const input = (name) => readFileSync(join(ROOT, 'test/inputs', `${name}.cir`), 'utf8');

const ask = (key, message) => new InputError({ message: `${key}: ${message}` });
export const read = (source, ports = undefined) => readCircuit('a.cir', { ports }, () => source, ask);

export const netlistOf = (circuit, ohms = [50, 50, 50, 50]) => ({
  ...circuit,
  ports: circuit.ports.map((node, k) => ({ node, impedanceOhm: ohms[k] })),
});

const line = (name, a, b, ohm, waves = 0.25) => `${name} ${a} 0 ${b} 0 Z0=${ohm} F=2G NL=${waves}\n`;

/** Circuits of other shapes than a ladder's, each with its ports. Those of lines work at 2 GHz. */
export const SHAPES = {
  'two-section divider': [
    `*\n${line('T1', 's', 'a', 82)}${line('T2', 's', 'b', 82)}${line('T3', 'a', 'c', 61)}${line('T4', 'b', 'd', 61)}R1 a b 98\nR2 c d 241\n`,
    ['s', 'c', 'd'],
  ],
  'rat race': [
    `*\n${line('T1', 'a', 'b', 70.7)}${line('T2', 'b', 'c', 70.7)}${line('T3', 'c', 'd', 70.7)}${line('T4', 'd', 'a', 70.7, 0.75)}`,
    ['a', 'b', 'c', 'd'],
  ],
  'three-way divider': [
    `*\nL1 s a 7n\nL2 s b 7n\nL3 s c 7n\nC1 s 0 2.7p\nC2 a 0 1p\nR1 a b 150\nR2 b c 150\nR3 a c 150\n${line('T1', 'c', 'stub', 50, 0.1)}`,
    ['s', 'a', 'b', 'c'],
  ],
  'three coils': [
    '*\nL1 in m 3n\nL2 out m 2n\nL3 m x 1n\nC1 x 0 2p\nR1 in out 80\nK1 L1 L2 0.3\nK2 L2 L3 -0.2\nK3 L1 L3 0.1\n',
    ['in', 'out'],
  ],
};

const pair = (name, pins, modes = 'Ze="70 Ohm" Zo="39 Ohm" Ere="3" Ero="2.6"') =>
  `CTLIN:${name} ${pins} ${modes} L="22 mm"\n`;
/** A Qucs netlist with a port on each of some nodes. */
export const qucsText = (ports, parts) =>
  `# Qucs\n${ports.map((node, k) => `Pac:P${k + 1} ${node} gnd Num="${k + 1}" Z="50 Ohm"\n`).join('')}${parts}`;

/** Circuits of coupled lines that work near 2 GHz. */
export const PAIRS = {
  coupler: qucsText(['a', 'b', 'c', 'd'], pair('Line1', 'a b d c')),
  'loaded coupler': qucsText(['a', 'b', 'c'], `${pair('Line1', 'a b d c')}R:R1 d gnd R="50 Ohm"\n`),
  'edge-coupled filter': qucsText(
    ['a', 'e'],
    pair('Line1', 'a o1 b o2') + pair('Line2', 'b o3 c o4') + pair('Line3', 'c o5 e o6'),
  ),
  'interdigital section': qucsText(['a', 'b'], pair('Line1', 'a gnd b gnd')),
  'comb section': qucsText(['a', 'b'], `${pair('Line1', 'a gnd gnd b')}C:C1 a gnd C="1 pF"\nC:C2 b gnd C="1 pF"\n`),
  'Schiffman section': qucsText(['a', 'b'], pair('Line1', 'a m m b')),
};
