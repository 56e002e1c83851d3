// The fewest parts that match a load with their tolerances.
import { centreHz } from '../../circuit/filter.js';
import { type DesignError, NoSuchPart } from '../../errors.js';
import { PAD_LENGTH_MM } from '../../layout/core.js';
import { linspace, minBy, range } from '../../math/arrays.js';
import { abs, type Complex, mul, polar } from '../../math/complex.js';
import { LIGHT_MM_PER_S, TWO_PI } from '../../math/constants.js';
import type { Band } from '../../network/band.js';
import { type Load, loadGoals, loadReflection, usualLossDb } from '../../network/load.js';
import { microstrip } from '../../parts/microstrip.js';
import { formatQuantity, short } from '../../text/units.js';
import {
  AMPLE,
  type Brief,
  bestOf,
  type Candidate,
  recordedPlan,
  type Tried,
  tryCandidates,
} from '../lumped/candidates.js';
import type { LadderPlan } from '../lumped/ladder-board.js';
import { ROUGH_MODEL } from '../lumped/shopping.js';
import { endsOf } from '../netlist/ends.js';
import { sizingProcess } from '../sizing-process.js';
import type { Spec } from '../spec.js';
import { bestValues, type Found, type Kind, type Matching, shapesOf } from './networks.js';

export interface Targets {
  readonly load: Load;
  readonly band: Band;
  readonly returnLoss: number;
  readonly loss?: number;
  readonly impedance: number;
}

export const MOST_PARTS = 4;
/** Of each count of parts, those that are tried with the makers' models. */
const SHORT_LIST = 5;
/** Under the first a line is too long, and over the second a chip's lands and vias outweigh it. */
const LINES_HZ = { from: 1.3e9, preferred: 3.2e9 };

/** The kinds of part to try, in turn. */
function kindsFor({ chips }: Spec, hz: number): Kind[][] {
  if (chips?.use === 'none') return [['T']];
  if (chips?.use === 'all' || hz < LINES_HZ.from) return [['L', 'C']];
  return hz < LINES_HZ.preferred ? [['L', 'C'], ['T']] : [['T'], ['L', 'C', 'T']];
}

const decibelsOf = (reflection: number): number => -20 * Math.log10(reflection);

/** The band about the same centre over which a shape still matches, to within a quarter. */
function narrowerBand({ shape }: Found, matching: Matching, limit: number): Band | undefined {
  const { fromHz, toHz } = matching.band;
  for (let share = 0.75; share > 0.02; share *= 0.75) {
    const halfHz = (share * (toHz - fromHz)) / 2;
    const band = { fromHz: (fromHz + toHz) / 2 - halfHz, toHz: (fromHz + toHz) / 2 + halfHz };
    if (bestValues(shape, { ...matching, band }).reflection < 0.8 * limit) return band;
  }
  return undefined;
}

function refusal(
  best: Found,
  tried: readonly Tried<Candidate>[],
  matching: Matching,
  { returnLoss, loss = usualLossDb(returnLoss) }: Targets,
): DesignError {
  const limit = 10 ** (-returnLoss / 20);
  const nearest = tried.length > 0 && minBy(tried, ({ worst }) => worst?.nominal ?? Infinity);
  if (best.reflection < 0.9 * limit && nearest)
    return new NoSuchPart(
      nearest.worst
        ? `ideal parts would match this load, but real ones lose too much or come in steps too coarse: the worst figure is at ${short(100 * nearest.worst.nominal, 3)} % of its limit, by the ${ROUGH_MODEL}. Set targets.loss over ${loss} dB, or ask for less return loss.`
        : `ideal parts would match this load, but ${nearest.fault}. List such a part in chips.stock.`,
    );
  const band = narrowerBand(best, matching, limit);
  const reachedDb = decibelsOf(best.reflection);
  const narrower =
    band && `narrow targets.band to ${[band.fromHz, band.toHz].map((hz) => formatQuantity(hz, 'Hz', 5)).join(' to ')}`;
  const less = reachedDb >= 3 && `ask for ${Math.floor(0.85 * reachedDb)} dB`;
  return new NoSuchPart(
    `this band is too wide for its load: the best of up to ${MOST_PARTS} ideal parts reaches ${reachedDb.toFixed(1)} dB of return loss, and real ones need some room over ${returnLoss} dB. ` +
      `To match it, ${[narrower, less].filter(Boolean).join(', or ') || 'use a load that reflects less'}.`,
  );
}

export function planFor(spec: Spec<Targets>): LadderPlan {
  const { load, band, returnLoss, loss = usualLossDb(returnLoss), impedance: portOhm } = spec.targets;
  const hz = centreHz(band);
  const process = sizingProcess(spec, hz);
  const ends = endsOf(spec, process, hz, [portOhm, portOhm]);
  const secondsPerMm = Math.sqrt(microstrip(process, ends.lineWidthMm).erEff) / LIGHT_MM_PER_S;
  const own = loadReflection(load, portOhm);
  // The parts see the load through its pad.
  const reflectionAt = (at: number): Complex => mul(own(at), polar(1, -2 * TWO_PI * at * PAD_LENGTH_MM * secondsPerMm));
  const brief: Brief = {
    spec,
    ends,
    duty: { hz, topHz: band.toHz },
    goals: loadGoals(reflectionAt, band, returnLoss, loss),
    portOhm,
  };
  const recorded = recordedPlan(brief);
  if (recorded) return recorded;

  const limit = 10 ** (-returnLoss / 20);
  const bare = Math.max(...linspace(band.fromHz, band.toHz, 41).map((at) => abs(own(at))));
  if (bare <= limit)
    throw new NoSuchPart(
      `this load needs no match: by itself it has ${Math.min(99, decibelsOf(bare)).toFixed(1)} dB of return loss over the band. Ask for more in targets.returnLoss.`,
    );
  const matching: Matching = {
    reflectionAt,
    band,
    portOhm,
    jointSeconds: secondsPerMm,
    leastSeconds: (ends.lineWidthMm + 1.5) * secondsPerMm,
  };
  const found: Found[] = [];
  const tried: Tried<Found>[] = [];
  for (const count of range(MOST_PARTS).map((k) => k + 1))
    for (const kinds of kindsFor(spec, hz)) {
      const fits = shapesOf(count, kinds).map((shape) => bestValues(shape, matching));
      found.push(...fits);
      const listed = fits
        .filter(({ reflection }) => reflection < 1.05 * limit)
        .sort((a, b) => a.reflection - b.reflection);
      tried.push(...tryCandidates(brief, listed.slice(0, SHORT_LIST)));
      const best = bestOf(tried);
      // Lines have no tolerance in that model, and so must leave room for the laminate's.
      if (best && best.worst.erring < (kinds.includes('T') ? 0.75 : 0.9) * AMPLE) return best.plan;
    }
  const best = bestOf(tried);
  if (best) return best.plan;
  throw refusal(
    minBy(found, ({ reflection }) => reflection),
    tried,
    matching,
    spec.targets,
  );
}
