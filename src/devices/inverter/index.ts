import { twoPorts } from '../../circuit/netlist.js';
import { mapValues } from '../../math/arrays.js';
import { decibels, power } from '../../math/complex.js';
import { at, lossGoal, sample } from '../../response/goals.js';
import { neighbourhood, peakHz } from '../../response/landmarks.js';
import { impedance, keys, level } from '../../spec/fields.js';
import { aimKeys, bridgedT, hasOneAim, ONE_AIM } from '../bridged-t/index.js';
import { type Aim, aimedFrequencies } from '../bridged-t/synthesis.js';
import { bandAround, type Device } from '../device.js';

interface Targets extends Aim {
  readonly source: number;
  readonly load: number;
  readonly returnLoss: number;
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
  dimensions: mapValues(bridgedT.dimensions, (info) => ({ ...info, paper: undefined })),
  // A 50 Ω connector would put its own line between the inverter and the load.
  defaults: { ...bridgedT.defaults, connectors: 'none' },
  maxCells: 1,
  goals: ({ targets }) =>
    aimedFrequencies(targets).map((hz) => lossGoal('return loss', at(hz), 0, { min: targets.returnLoss })),
  landmarks: ({ targets }, response) =>
    aimedFrequencies(targets).map((_, k, aimed) => {
      const frequencyHz = peakHz(response, neighbourhood(aimed, k), (s) => -power(s[0][0]));
      const levelsDb =
        frequencyHz === undefined ? undefined : { 'return loss': -decibels(sample(response, frequencyHz)[0][0]) };
      return { name: `match ${k + 1}`, frequencyHz, levelsDb };
    }),
  sweep: (targets) => bandAround(aimedFrequencies(targets), 2, 1.15),
  netlist: (spec, printed) => ({
    ...bridgedT.netlist(spec, printed),
    ports: twoPorts(1, spec.targets.source, spec.targets.load),
  }),
};
