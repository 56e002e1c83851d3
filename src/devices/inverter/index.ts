import { twoPorts } from '../../circuit/netlist.js';
import { decibels, power } from '../../math/complex.js';
import { sample } from '../../network/goals.js';
import { neighbourhood, peakHz, phaseLandmark } from '../../network/landmarks.js';
import { feedWidths } from '../../parts/feeds.js';
import { sweptMicrostrip } from '../../parts/microstrip.js';
import { ceilMicron, needsBridge } from '../../parts/process.js';
import { impedance, keys, level } from '../../read/spec/fields.js';
import { aimKeys, bridgedT, hasOneAim, ONE_AIM } from '../bridged-t/index.js';
import { fewerFingers } from '../bridged-t/suspended/limits.js';
import { type Aim, aimedFrequencies } from '../bridged-t/synthesis.js';
import { bandAround, type Device } from '../device.js';
import { perStack } from '../per-stack.js';
import { boardProcess } from '../sizing-process.js';
import type { Spec } from '../spec.js';
import { inverterGoals, quarterWaveDeg } from './goals.js';
import { LEAD_DIMENSIONS, leadMovable, leadSlacks, leadStarts, sizeLeads, withLeads } from './leads.js';

interface Targets extends Aim {
  readonly source: number;
  readonly load: number;
  readonly returnLoss: number;
}

/** The two feeds are equally long, so they share their lag as their waves' slowness. */
const sourceShareOf = perStack((spec: Spec<Targets>): ((hz: number) => number) => {
  const { source, load } = spec.targets;
  const process = boardProcess(spec, bridgedT.centreHz(spec.targets));
  const feeds = [source, load].map((ohm, k) =>
    sweptMicrostrip(process, feedWidths(process, 'none', ohm, undefined, spec.drawn?.ports?.[k]).widthMm),
  );
  const known = new Map<number, number>();
  return (hz) => {
    const share = known.get(hz) ?? 1 / (1 + Math.sqrt(feeds[1](hz).erEff / feeds[0](hz).erEff));
    if (known.size < 1000) known.set(hz, share);
    return share;
  };
});

/** A bridged-T of impedance √(source·load), which is a quarter-wave transformer wherever it lags an odd multiple of 90°. */
export const inverter: Device<Targets> = {
  ...bridgedT,
  targets: keys({
    source: impedance.describe('The impedance at port 1'),
    load: impedance.describe('The impedance at port 2'),
    ...aimKeys,
    returnLoss: level.prefault('15 dB'),
  })
    .refine(hasOneAim, ONE_AIM)
    .transform((targets) => ({ ...targets, phase: 90, impedance: Math.sqrt(targets.source * targets.load) })),
  dimensions: { ...bridgedT.dimensions, ...LEAD_DIMENSIONS },
  // A 50 Ω connector would put its own line between the inverter and the load.
  defaults: { ...bridgedT.defaults, connectors: 'none' },
  maxCells: 1,
  stackupFault: needsBridge,
  goals: (spec) => inverterGoals(spec.targets, aimedFrequencies(spec.targets), (hz) => sourceShareOf(spec)(hz)),
  landmarks: ({ targets }, response) =>
    aimedFrequencies(targets).flatMap((hz, k, aimed) => {
      const frequencyHz = peakHz(response, neighbourhood(aimed, k), (s) => -power(s[0][0]));
      const levelsDb =
        frequencyHz === undefined ? undefined : { 'return loss': -decibels(sample(response, frequencyHz)[0][0]) };
      return [
        { name: `match ${k + 1}`, frequencyHz, levelsDb },
        phaseLandmark(response, `${quarterWaveDeg(k)}° point ${k + 1}`, quarterWaveDeg(k), hz),
      ];
    }),
  sweep: (targets) => bandAround(aimedFrequencies(targets), 2, 1.15),
  netlist: (spec, printed) => ({
    ...bridgedT.netlist(spec, printed),
    ports: twoPorts(1, spec.targets.source, spec.targets.load),
  }),

  size(spec, process, printed, sizer) {
    bridgedT.size(spec, process, printed, sizer);
    sizeLeads(sizer);
  },
  starts({ targets }, process, sized) {
    // The top match needs far more C_HP than the ideal cell has, so the bridge starts with room for it.
    const fingers = sized.C_HP_fingers + 1;
    const bridgeWidth = Math.max(sized.lineWidth, 2 * fingers * (sized.C_HP_fingerWidth + sized.fingerGap) + 1);
    const cell = {
      sides: 2,
      C_HS_fingers: fewerFingers(sized),
      C_HP_fingers: fingers,
      bridgeWidth: ceilMicron(bridgeWidth),
    };
    return [...leadStarts(process, sized, targets).map((leads) => ({ pins: { ...cell, ...leads } })), {}];
  },
  movable: (name, d, spec) => (name in LEAD_DIMENSIONS ? leadMovable(name, d) : bridgedT.movable(name, d, spec)),
  slacks: (spec, process, d) => ({ ...bridgedT.slacks(spec, process, d), ...leadSlacks(process, d) }),
  core: (spec, process, d) => withLeads(bridgedT.core(spec, process, d), process, d),
};
