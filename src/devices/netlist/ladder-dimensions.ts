import { type Component, GROUND } from '../../circuit/netlist.js';
import type { DimensionInfo } from '../device.js';
import { isBuyable, VALUE_UNITS, valueName } from '../lumped/shopping.js';

export const OWN_DIMENSIONS: Readonly<Record<string, Omit<DimensionInfo, 'elements'>>> = {
  width: { meaning: 'Size across its own axis', etched: 'trace' },
  length: { meaning: 'Size along its own axis' },
  overlap: { meaning: 'Overlap of its plates or fingers' },
  gap: { meaning: 'Gap between its fingers', etched: 'gap' },
  legLength: { meaning: "Length of its meander's legs" },
  drill: { meaning: 'Diameter of its via' },
  legs: { meaning: 'Number of meander legs', counts: [1, 15] },
  fingers: { meaning: 'Number of fingers', counts: [2, 61] },
};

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
