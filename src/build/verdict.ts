// Whether a design should be ordered, and why not.
import type { OrderVerdict } from '../checks/manifest.js';
import { circuitResponse } from '../design/assess.js';
import { type Design, deviceOf } from '../design/design.js';
import { copperFingerprint } from '../design/fingerprints.js';
import { higherModeDoubts } from '../design/higher-modes.js';
import { recordedYield, staleness } from '../design/tuning.js';
import { isReactive } from '../layout/layout.js';
import { isPassLoss, judge } from '../network/goals.js';

/** What speaks against a board whether or not it meets its targets. */
export const doubtsOf = (design: Design): string[] => [
  ...(design.synthesis.doubts ?? []),
  ...(deviceOf(design.spec).lost?.(design.spec, design.dimensions) ?? []).map(
    (lost) => `the board is not its circuit: ${lost}`,
  ),
  ...higherModeDoubts(design),
];

/** The record's own reasons, or else that the copper is not what was judged. */
export function staleReasons({ spec, layout }: Design): string[] {
  const reasons = staleness(spec);
  const recorded = spec.tuning === 'tuned' ? spec.tuned?.copper : undefined;
  return reasons.length === 0 && recorded && recorded !== copperFingerprint(layout)
    ? [
        `its copper ${layout.chips?.some(isReactive) ? 'or one of its parts is not what' : 'is not the copper that'} was judged`,
      ]
    : reasons;
}

/** The loss of a board that no field solver has judged, by a quick model. */
function estimatedLoss({ spec, dimensions }: Design): string | undefined {
  const device = deviceOf(spec);
  const lossy = device.lossy?.(spec, dimensions);
  const goals = device.goals(spec).filter(isPassLoss);
  if (!lossy || goals.length === 0) return undefined;
  const response = circuitResponse(lossy.netlist, [goals[0].band.fromHz]);
  const figures = goals.slice(0, 4).map((goal) => {
    const { target, value } = judge({ ...goal, min: undefined }, response);
    return `${target} is ${value?.toFixed(1)} dB, where ${goal.max} dB is allowed`;
  });
  return `${figures.join('; ')}; by the ${lossy.model}, without the feeds`;
}

export function verdictOf(design: Design, failedChecks: number): OrderVerdict {
  const { tuned, tuning } = design.spec;
  const others = [...(failedChecks > 0 ? [`it fails ${failedChecks} checks`] : []), ...doubtsOf(design)];
  const stale = staleReasons(design);
  if (!tuned || tuning === 'retargeted' || stale.length > 0) {
    const reason =
      stale.length > 0
        ? `its verdict is stale: ${stale.join(', and ')}`
        : 'it is untuned, and so will miss its targets';
    const status = stale.length > 0 ? 'stale' : 'untuned';
    return { status, ready: false, reasons: [...others, reason], loss: estimatedLoss(design) };
  }
  const { met, by, reached = [] } = tuned;
  const reasons = [
    ...others,
    ...(met ? [] : [`it misses a target, by the ${by}`]),
    ...(met && by.includes('draft mesh') ? ['only the draft mesh has judged it, which may be some per cent out'] : []),
  ];
  return {
    status: met ? 'met' : 'missed',
    ready: reasons.length === 0,
    reasons,
    by,
    reached,
    yield: recordedYield(design.spec),
  };
}
