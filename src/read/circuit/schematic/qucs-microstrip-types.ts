import type { Microstrip } from '../deck.js';
import type { Spot } from './wiring.js';

interface MicrostripType {
  readonly shape: Microstrip['shape'];
  /** The properties that follow its substrate, in a schematic's order. */
  readonly keys: readonly string[];
  /** In netlist order, before any turn. */
  readonly pins: readonly Spot[];
}

const WEST: Spot = [-30, 0];
const EAST: Spot = [30, 0];
const NORTH: Spot = [0, -30];
const SOUTH: Spot = [0, 30];
const CORNERS: readonly Spot[] = [
  [-30, -30],
  [30, -30],
  [30, 30],
  [-30, 30],
];

export const MICROSTRIPS: Readonly<Record<string, MicrostripType>> = {
  MLIN: { shape: 'line', keys: ['W', 'L'], pins: [WEST, EAST] },
  MCOUPLED: { shape: 'pair', keys: ['W', 'L', 'S'], pins: CORNERS },
  MOPEN: { shape: 'open', keys: ['W'], pins: [WEST] },
  MSTEP: { shape: 'step', keys: ['W1', 'W2'], pins: [WEST, EAST] },
  MTEE: { shape: 'tee', keys: ['W1', 'W2', 'W3'], pins: [WEST, EAST, SOUTH] },
  MCROSS: { shape: 'cross', keys: ['W1', 'W2', 'W3', 'W4'], pins: [WEST, NORTH, EAST, SOUTH] },
  MCORN: { shape: 'corner', keys: ['W'], pins: [WEST, SOUTH] },
  MMBEND: { shape: 'mitre', keys: ['W'], pins: [WEST, SOUTH] },
  MGAP: { shape: 'gap', keys: ['W1', 'W2', 'S'], pins: [WEST, EAST] },
  MVIA: { shape: 'via', keys: ['D'], pins: [[-20, 0]] },
  CLIN: { shape: 'coplanar', keys: ['W', 'S', 'L', 'Backside'], pins: [WEST, EAST] },
};

export const isMicrostrip = (type: string): boolean => Object.hasOwn(MICROSTRIPS, type);
