import { type Component, GROUND } from '../../circuit/netlist.js';
import { range } from '../../math/arrays.js';
import { JOINT_WIDTH } from '../../placement/placed.js';
import { legName, mostLegs } from '../../placement/placement.js';
import type { DimensionInfo } from '../device.js';
import type { Info } from '../form.js';
import { isBuyable, VALUE_UNITS, valueName } from '../lumped/shopping.js';
import { PARTS } from './choose.js';

/** Those of every printed part. */
export const OWN_DIMENSIONS: Info = Object.fromEntries(
  PARTS.flatMap(({ dimensions }) => Object.entries(dimensions)).filter(([, { stock }]) => !stock),
);

export const valueDimension = (kind: 'L' | 'C', element: string): DimensionInfo => ({
  meaning: 'Value of the part that is bought',
  elements: [element],
  unit: VALUE_UNITS[kind].symbol,
  stock: true,
});

/** What buying any of a circuit's elements adds to its dimensions. */
export const valueDimensions = (components: readonly Component[]): Record<string, DimensionInfo> =>
  Object.fromEntries(
    components.filter(isBuyable).map(({ kind, element }) => [valueName(element), valueDimension(kind, element)]),
  );

export const jointName = (node: string): string => `joint_${node}`;

const LEG: DimensionInfo = { meaning: 'A straight length of trace, between corners or parts', elements: ['joint'] };

const placementDimensions = (parts: number): [string, DimensionInfo][] => [
  [JOINT_WIDTH, { meaning: 'Width of the traces that join parts', elements: ['joint'], etched: 'trace' }],
  ...range(mostLegs(parts)).map((k): [string, DimensionInfo] => [legName(k), LEG]),
];

/** Every dimension that any choice of parts could have. */
export const ladderDimensions = (components: readonly Component[]): Record<string, DimensionInfo> =>
  Object.fromEntries([
    ['lineWidth', { meaning: 'Width of the main line', elements: ['joint'] }],
    ...components.flatMap(({ element }) =>
      Object.entries(OWN_DIMENSIONS).map(([name, info]) => [`${element}_${name}`, { ...info, elements: [element] }]),
    ),
    ...[...new Set(components.flatMap(({ nodes }) => nodes))].flatMap((node) =>
      node === GROUND
        ? []
        : [[jointName(node), { meaning: `Line on each side of the branches at node ${node}`, elements: ['joint'] }]],
    ),
    ...placementDimensions(components.length),
  ]);
