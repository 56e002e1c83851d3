// Where an inverter's tuning starts. A printed cell is too long to be a quarter wave four times over by itself, but cell
// and leads together have many such shapes, and the line model finds them.
import { mapValues, range, sum } from '../../math/arrays.js';
import { LIGHT_MM_PER_S } from '../../math/constants.js';
import { leastSquares } from '../../math/least-squares.js';
import { type Random, seeded } from '../../math/random.js';
import { ceilMicron, drillSize, type Process } from '../../parts/process.js';
import type { Dimensions } from '../../parts/sizer.js';
import { constructionFor } from '../bridged-t/index.js';
import { seenThrough, stretchOn } from '../bridged-t/stretches.js';

export interface InverterAim {
  readonly impedanceOhm: number;
  readonly frequenciesHz: readonly number[];
  readonly pins: Dimensions;
}

const TRIES = 80;
const KEPT = 8;
/** Fitted to each side of a frequency too, which favours wide bands. */
const SHOULDER = 0.012;
/** Fine copper is left to the tuner, and so are finger widths, which the model does not see. */
const UNFITTED = /_drill$|_fingers$|^(sides|fingerGap|C_HP_fingerWidth|L_HP_span|postDiameter|socketDepth)$/;

/** An inverter is the same from both ends, whatever it is put between, so the fit has one lead for both. */
const withBothLeads = (d: Dimensions): Dimensions => ({
  ...d,
  loadLeadLength: d.sourceLeadLength,
  loadLeadWidth: d.sourceLeadWidth,
});

function guess(process: Process, sized: Dimensions, waveMm: number, { uniform, normal }: Random): Dimensions {
  const scattered = mapValues(sized, (mm, name) => (UNFITTED.test(name) ? mm : mm * Math.exp(0.45 * normal())));
  const comb = 'sides' in sized && {
    sides: 2,
    C_HS_fingers: 2 * Math.floor(2 + 4 * uniform()) + 1,
    C_HP_fingers: 2 + Math.floor(4 * uniform()),
    L_HP_length: scattered.cellLength * (0.15 + 0.45 * uniform()),
  };
  return {
    ...scattered,
    ...comb,
    L_VP_drill: drillSize(process, 0.35),
    L_VP_length: uniform() < 0.3 ? 0 : 0.08 * waveMm * uniform() + 0.3,
    sourceLeadLength: 0.4 * waveMm * uniform() + 0.5,
    sourceLeadWidth: sized.lineWidth * Math.exp(0.6 * normal()),
  };
}

function fitted(
  process: Process,
  aim: InverterAim,
  start: Dimensions,
  waveMm: number,
): { dimensions: Dimensions; cost: number } {
  const { impedanceOhm, frequenciesHz, pins } = aim;
  const construction = constructionFor(process);
  const model = construction.lineModel(process, start);
  const { heightMm, thicknessMm: copperMm, level } = process.top;
  const base = { heightMm, copperMm, er: process.medium[level - 1].er };
  const names = Object.keys(start).filter(
    (name) => !(name in pins || UNFITTED.test(name) || name.startsWith('load')) && start[name] > 0,
  );
  const at = (x: readonly number[]): Dimensions => ({
    ...start,
    ...Object.fromEntries(names.map((name, k) => [name, start[name] * Math.exp(x[k])])),
  });
  const misfit = (d: Dimensions): number[] => {
    const [reactances, lead] = [model(d), stretchOn(base, d.sourceLeadWidth, d.sourceLeadLength)];
    return frequenciesHz.flatMap((aimedHz) =>
      [1 - SHOULDER, 1 + SHOULDER].flatMap((share) => {
        const hz = share * aimedHz;
        const [even, odd] = reactances(hz).map((ohm) => 2 * Math.atan(seenThrough([lead], ohm, hz) / impedanceOhm));
        // The two reactances are +K and −K, either way round.
        return [Math.cos(even), Math.cos(odd), Math.cos((even - odd) / 2)];
      }),
    );
  };
  // A line much wider than this has modes across it, which the model lacks.
  const widestMm = 0.22 * waveMm;
  const limits = (d: Dimensions): number[] => [
    ...Object.values(construction.slacks(process, d)),
    ...names.filter((name) => /Width$/.test(name)).map((name) => widestMm - d[name]),
    d.sourceLeadWidth - 0.3,
    ...('bridgeWidth' in d && 'sides' in d
      ? [d.lineWidth + 0.5 - d.bridgeWidth, 0.1 * waveMm - d.C_HS_length, 0.1 * waveMm - d.C_HP_length]
      : []),
  ];
  const { x, cost } = leastSquares(
    (own) => [...misfit(at(own)), ...own.map((value) => 0.02 * value)],
    names.map(() => 0),
    { iterations: 30, stall: 3e-3, limits: (own) => limits(at(own)).map((mm) => 10 * (mm - 0.03)) },
  );
  return { dimensions: mapValues(at(x), (mm, name) => (names.includes(name) ? ceilMicron(mm) : mm)), cost };
}

const isAlike = (a: Dimensions, b: Dimensions): boolean =>
  sum(
    ['cellLength', 'lineWidth', 'sourceLeadLength', 'sourceLeadWidth'].map((name) =>
      Math.abs(Math.log(a[name] / b[name])),
    ),
  ) < 0.3;

/** Distinct shapes, the best fit first. */
export function inverterStarts(process: Process, sized: Dimensions, aim: InverterAim): Dimensions[] {
  const waveMm = LIGHT_MM_PER_S / process.frequencyHz / Math.sqrt(0.8 * process.medium[0].er);
  const random = seeded(1);
  const fits = range(TRIES)
    .map(() => fitted(process, aim, { ...guess(process, sized, waveMm, random), ...aim.pins }, waveMm))
    .filter(({ cost }) => Number.isFinite(cost))
    .sort((a, b) => a.cost - b.cost);
  return fits
    .filter((fit, k) => !fits.slice(0, k).some((better) => isAlike(better.dimensions, fit.dimensions)))
    .slice(0, KEPT)
    .map(({ dimensions }) => withBothLeads(dimensions));
}
