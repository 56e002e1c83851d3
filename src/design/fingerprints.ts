// Stored specs hold these fingerprints, so what goes into them must not change between releases.

import type { ChipPart } from '../circuit/chip.js';
import type { Spec, Tuning } from '../devices/spec.js';
import { host } from '../host/index.js';
import { isReactive, type Layout } from '../layout/layout.js';
import type { Layer, Stackup } from '../layout/stackup.js';
import { type Goal, limitText, targetName } from '../network/goals.js';

const sorted = (_: string, value: unknown): unknown =>
  value && typeof value === 'object' && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

// The letter keeps YAML readers from taking a fingerprint for a number.
export const digest = (...content: unknown[]): string =>
  `f${host.sha256(JSON.stringify(content, sorted)).slice(0, 11)}`;

/** The numbers of a stack, without its names. */
export const stackFigures = (stackup: Stackup): unknown[] =>
  stackup
    .flatMap((layer): Layer[] => (layer.type === 'copper' && layer.mask ? [layer, layer.mask] : [layer]))
    .map((layer) =>
      layer.type === 'copper'
        ? [layer.thicknessMm, ...(layer.ground ? ['ground'] : [])]
        : [layer.thicknessMm, layer.er, layer.tanD, ...[layer.atHz, layer.fill].filter((own) => own !== undefined)],
    );

export type Fingerprinted = Pick<
  Spec,
  'device' | 'targets' | 'stackup' | 'cells' | 'elements' | 'rules' | 'board' | 'dimensions' | 'chips'
>;

/** `design` is of what the dimensions are for. `board` is of the rest, which changes only the verdict. */
export function fingerprints(spec: Fingerprinted): Pick<Tuning, 'design' | 'board'> {
  const { returnLoss, isolation, loss, phaseLimitDeg, ...aims } = spec.targets as Record<string, unknown>;
  const optional = [...(loss === undefined ? [] : [loss]), ...(phaseLimitDeg === undefined ? [] : [{ phaseLimitDeg }])];
  // A stock grows and shrinks without a new design. The parts that are used count with the copper.
  const wishes = spec.chips ? [{ ...spec.chips, stock: undefined }] : [];
  return {
    design: digest(spec.device, aims, stackFigures(spec.stackup), spec.cells, spec.elements, ...wishes),
    board: digest(returnLoss, isolation, spec.rules, spec.board, spec.dimensions, ...optional),
  };
}

export const goalsFingerprint = (goals: readonly Goal[]): string =>
  digest(goals.map((goal) => `${targetName(goal)} ${limitText(goal)}`).sort());

/** Each layer's corners and the holes, in an order that does not depend on how they were drawn. */
export const copperFigures = ({ copper, holes }: Layout): [corners: string[][], holes: string[]] => [
  Object.values(copper).map((rings) =>
    rings
      .flat()
      .map(({ x, y }) => `${x} ${y}`)
      .sort(),
  ),
  holes.map(({ at, diameterNm }) => `${at.x} ${at.y} ${diameterNm}`).sort(),
];

/** Powers differ in their last digit between machines. */
const roundedFigures = ({ value, lossOhms, parasitic, tolerance }: ChipPart): string[] =>
  [value, ...lossOhms, parasitic, tolerance].map((figure) => figure.toPrecision(6));

export const copperFingerprint = (layout: Layout): string =>
  digest(...copperFigures(layout), ...(layout.chips ?? []).filter(isReactive).map(({ part }) => roundedFigures(part)));
