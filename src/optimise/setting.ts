import { aimedHz } from '../design/assess.js';
import { type Design, deviceOf, layoutOf } from '../design/design.js';
import type { Spec } from '../devices/spec.js';
import { type Surround, surroundOf } from '../engines/mom/reduced/moving-model.js';
import type { MeshLevel } from '../engines/store.js';
import { InputError } from '../errors.js';
import type { Layout } from '../layout/layout.js';
import type { Sweep } from '../network/band.js';
import { drivenPorts } from '../network/goals.js';
import type { Dimensions } from '../parts/sizer.js';
import { type AnyCause, allCausesOf } from '../process/causes.js';
import { solidOf } from '../process/solid.js';
import { samplesOf } from './objective.js';

/** What stays the same through one search on one mesh level. */
export interface Setting {
  readonly spec: Spec;
  readonly surround: Surround;
  readonly causes: readonly AnyCause[];
  /** How many ports, from the first, the targets need driven. */
  readonly columns: number;
  layoutFor(dimensions: Dimensions): Layout;
}

/** The spec's sweep, widened where the targets need it. */
export function sweepFor(spec: Spec): Sweep {
  const aimed = aimedHz(spec);
  const sampled = samplesOf(deviceOf(spec).goals(spec)).map(({ hz }) => hz);
  return {
    fromHz: Math.min(spec.sweep.fromHz, 0.99 * aimed[0], ...sampled),
    toHz: Math.max(spec.sweep.toHz, 1.01 * aimed[aimed.length - 1], ...sampled),
    points: Math.max(301, spec.sweep.points),
  };
}

export async function settingOf(
  { spec, synthesis, layout }: Design,
  level: MeshLevel = 'draft',
  signal?: AbortSignal,
): Promise<Setting> {
  const aimed = aimedHz(spec);
  if (aimed.length === 0) throw new InputError({ field: 'device', message: `a ${spec.device} has no targets` });
  const band = { fromHz: 0.99 * aimed[0], toHz: aimed[aimed.length - 1] };
  return {
    spec,
    surround: await surroundOf(solidOf(layout), level, sweepFor(spec), band, signal),
    causes: allCausesOf(layout),
    columns: drivenPorts(deviceOf(spec).goals(spec)),
    layoutFor: (dimensions) => layoutOf(spec, synthesis, dimensions),
  };
}
