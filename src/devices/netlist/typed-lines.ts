// A file's microstrips keep their sizes only on the substrate that they were typed for.
import type { Component, Typed } from '../../circuit/netlist.js';
import { dielectrics, isSpacer, type Stackup, toGround } from '../../layout/stackup.js';
import { groupBy, sum } from '../../math/arrays.js';
import type { Circuit } from '../../read/circuit/circuit.js';
import { listed } from '../../read/circuit/extract/graph.js';
import type { Substrate } from '../../read/circuit/microstrip/lines.js';
import { short } from '../../text/units.js';

/** Either moves a line's impedance by under 1 %. */
const SAME = { er: 0.01, height: 0.02 };

function isSubstrateOf(stackup: Stackup, { er, heightMm }: Substrate): boolean {
  const slabs = dielectrics(toGround(stackup));
  return (
    !stackup.some(isSpacer) &&
    slabs.every((slab) => Math.abs(slab.er / er - 1) <= SAME.er) &&
    Math.abs(sum(slabs.map(({ thicknessMm }) => thicknessMm)) / heightMm - 1) <= SAME.height
  );
}

export const typedOf = (component: Component): Typed | undefined =>
  'typed' in component ? component.typed : undefined;

/** The components as they are laid out on a stack. */
export const onStack = (
  components: readonly Component[],
  { substrates = {} }: Circuit,
  stackup: Stackup,
): Component[] =>
  components.map((component) => {
    if (!('typed' in component) || isSubstrateOf(stackup, substrates[component.element])) return component;
    const { typed: _, ...rest } = component;
    return rest;
  });

/** The two-layer stack that a substrate is. */
export const stackupOf = ({ er, tanD, heightMm, copperMm }: Substrate): Stackup => [
  { type: 'copper', name: 'top', thicknessMm: copperMm },
  { type: 'dielectric', name: 'base', thicknessMm: heightMm, er, tanD, spacer: false },
  { type: 'copper', name: 'ground', thicknessMm: copperMm },
];

/** Says for each of the file's substrates whether its lines are drawn as typed. */
export function typedLineNotes({ components, substrates = {} }: Circuit, stackup: Stackup): string[] {
  const lines = components.filter(typedOf).map(({ element }) => element);
  return [...groupBy(lines, (element) => JSON.stringify(substrates[element])).values()].map((own) => {
    const substrate = substrates[own[0]];
    const named = `${substrate.name} (εr ${short(substrate.er)}, ${short(substrate.heightMm)} mm)`;
    return isSubstrateOf(stackup, substrate)
      ? `the board has the substrate ${named}, so these have their widths and lengths as typed, until they are tuned: ${listed(own)}`
      : `the board does not have the substrate ${named}, so these keep their impedances and delays, and not their widths and lengths: ${listed(own)}`;
  });
}

/** Microstrips have notches at their harmonics, and those beyond their file's own sweep were not asked for. */
export const isMeant = ({ substrates, sweep }: Circuit, notchHz: number): boolean =>
  !substrates || !sweep || notchHz <= sweep.toHz;
