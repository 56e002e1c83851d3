import { twoPorts } from '../../circuit/netlist.js';
import { decibels, power } from '../../math/complex.js';
import { cellPhaseDeg, type Response, sample } from '../../network/goals.js';
import { type Landmark, neighbourhood, peakHz, phaseLandmark } from '../../network/landmarks.js';
import { covers } from '../../network/network.js';
import { feedWidths } from '../../parts/feeds.js';
import { sweptMicrostrip } from '../../parts/microstrip.js';
import { impedance, keys, level } from '../../read/spec/fields.js';
import { aimKeys, bridgedT, hasOneAim, ONE_AIM } from '../bridged-t/index.js';
import { type Aim, aimedFrequencies } from '../bridged-t/synthesis.js';
import { bandAround, type Device } from '../device.js';
import { perStack } from '../per-stack.js';
import { boardProcess } from '../sizing-process.js';
import type { Spec } from '../spec.js';
import { inverterGoals } from './goals.js';
import { LEAD_DIMENSIONS, leadMovable, leadSlacks, sizeLeads, withLeads } from './leads.js';
import { inverterStarts } from './starts.js';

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

/** Where the phase is next ±90°, with the sign that it has at `hz`. */
function quarterWaveLandmark(response: Response, k: number, hz: number): Landmark {
  const isKnown = response.exact || covers(response.network, hz);
  const isLead = isKnown && cellPhaseDeg(sample(response, hz), response.feedLagRad?.(hz) ?? 0, 0) > 0;
  return phaseLandmark(response, `90° point ${k + 1}`, isLead ? 90 : -90, hz);
}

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
  goals: (spec) => inverterGoals(spec.targets, aimedFrequencies(spec.targets), (hz) => sourceShareOf(spec)(hz)),
  landmarks: ({ targets }, response) =>
    aimedFrequencies(targets).flatMap((hz, k, aimed) => {
      // A long inverter has other matches between its own.
      const [frequencyHz] = [{ fromHz: 0.95 * hz, toHz: 1.05 * hz }, neighbourhood(aimed, k)].flatMap(
        (band) => peakHz(response, band, (s) => -power(s[0][0])) ?? [],
      );
      const levelsDb =
        frequencyHz === undefined ? undefined : { 'return loss': -decibels(sample(response, frequencyHz)[0][0]) };
      return [{ name: `match ${k + 1}`, frequencyHz, levelsDb }, quarterWaveLandmark(response, k, hz)];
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
  starts({ targets, dimensions: pins }, process, sized) {
    const aim = { impedanceOhm: targets.impedance, frequenciesHz: aimedFrequencies(targets), pins };
    return inverterStarts(process, sized, aim).map((dimensions) => ({ pins: dimensions }));
  },
  movable: (name, d, spec) => (name in LEAD_DIMENSIONS ? leadMovable(name, d) : bridgedT.movable(name, d, spec)),
  slacks: (spec, process, d) => ({ ...bridgedT.slacks(spec, process, d), ...leadSlacks(process, d) }),
  core: (spec, process, d) => withLeads(bridgedT.core(spec, process, d), process, d),
};
