import { type Component, GROUND } from '../../circuit/netlist.js';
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
  ]);
