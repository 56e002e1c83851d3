import type { Spec } from '../devices/spec.js';
import { unlessRefused } from '../errors.js';
import { dielectrics, type Stackup } from '../layout/stackup.js';
import { sum } from '../math/arrays.js';
import { designOf, deviceOf } from './design.js';
import { isDrawnForToday, recordedYield, retargeted, staleness } from './tuning.js';

/** Past this change of εr or of thickness, the sizing models are a better start than the tuned dimensions. */
const FAR_SHARE = 0.2;

function isFar(before: Stackup, now: Stackup): boolean {
  const [a, b] = [before, now].map((stackup) => {
    const layers = dielectrics(stackup);
    return [layers[0].er, layers[0].thicknessMm, sum(layers.map(({ thicknessMm }) => thicknessMm))];
  });
  return a.some((value, k) => Math.abs(Math.log(value / b[k])) > FAR_SHARE);
}

/** A spec as `tune` must take it: drawn for its present stack, rules and process, and with no verdict from others. */
export function forTuning(spec: Spec): Spec {
  const { drawn, stackup, rules, process } = spec;
  if (!drawn) return spec;
  const redrawn: Spec = isDrawnForToday(spec)
    ? spec
    : {
        ...spec,
        drawn: {
          stackup,
          rules,
          process,
          form: drawn.form,
          parts: drawn.parts,
          series: drawn.series,
          placement: drawn.placement,
          twins: drawn.twins,
          ladder: drawn.ladder,
        },
        tuning: 'edited',
      };
  const afresh = (why: string): Spec => ({
    ...retargeted(spec),
    warnings: [...spec.warnings, `${why}, so tuning starts afresh`],
  });
  if (isFar(drawn.stackup, stackup)) return afresh('the stack is far from the one that was tuned for');
  const design = unlessRefused(() => designOf(redrawn));
  // On other copper an element may need another kind of part, which the tuned dimensions do not describe.
  if (!design) return redrawn === spec ? spec : afresh('the tuned dimensions do not suit this process');
  const [lost] = deviceOf(spec).lost?.(redrawn, design.dimensions) ?? [];
  if (lost) return afresh(`the tuned board is not its circuit (${lost})`);
  return redrawn;
}

/** Whether tuning again would only repeat what the spec's record says. */
export function isSettled(spec: Spec, needsOpenEms = false): boolean {
  const { tuned } = spec;
  if (!tuned?.met || !recordedYield(spec) || spec.tuning !== 'tuned' || staleness(spec).length > 0) return false;
  return forTuning(spec) === spec && (tuned.by.startsWith('openEMS') || (!needsOpenEms && !tuned.by.includes('draft')));
}
