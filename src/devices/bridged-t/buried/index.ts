import { analyser } from '../../../circuit/analyse.js';
import { bridgedTeeComponents } from '../../../circuit/cells.js';
import { twoPorts } from '../../../circuit/netlist.js';
import { geometricMean, linspace, mapValues, minBy } from '../../../math/arrays.js';
import { add, polar, sub } from '../../../math/complex.js';
import { LIGHT_MM_PER_S, TWO_PI } from '../../../math/constants.js';
import { leastSquares } from '../../../math/least-squares.js';
import { INSET_MM } from '../../../parts/floating-plate.js';
import { coreMm } from '../../../parts/plate-capacitor.js';
import { drillSize, type Process } from '../../../parts/process.js';
import type { Dimensions } from '../../../parts/sizer.js';
import type { Construction, IdealCell } from '../construction.js';
import { buriedReactances, impliedBuriedTee } from './line-model.js';
import { buriedSlacks, clearOfViaMm, drawBuriedTees } from './parts.js';

/** Proportions that fit well on a 1.6 mm four-layer board, in radians at the centre frequency and in heights. */
function firstGuess(process: Process, { values, impedanceOhm }: IdealCell, stubMm: number): Dimensions {
  const er = process.medium[0].er;
  const centreHz = 1 / (TWO_PI * Math.sqrt(geometricMean([values.L_HS * values.C_HS, values.L_HP * values.C_HP])));
  const radianMm = LIGHT_MM_PER_S / (TWO_PI * centreHz * Math.sqrt(0.85 * er));
  const widthMm = (heightMm: number, share: number): number =>
    (377 * heightMm) / Math.sqrt(er) / (share * impedanceOhm);
  const fixed = {
    L_VP_drill: drillSize(process, 0.35),
    L_VP_length: stubMm,
    L_HP_width: Math.max(0.15, process.rules.width + 0.02),
  };
  const bridgeWidth = widthMm(coreMm(process), 0.2);
  return {
    ...fixed,
    cellLength: 2.6 * radianMm,
    leadWidth: widthMm(process.top.heightMm, 1.8),
    lineWidth: bridgeWidth + 3 * INSET_MM,
    padLength: 1.1 * radianMm,
    padWidth: Math.max(widthMm(process.plate.heightMm, 0.5), 1.3 * bridgeWidth),
    bridgeWidth,
    C_HS_length: 0.25 * radianMm,
    L_HP_length: 1.3 * radianMm,
    L_HP_rise: clearOfViaMm(process, fixed) + 0.15 * radianMm,
    L_HP_span: 2 * clearOfViaMm(process, fixed) + 0.2 * radianMm,
  };
}

const UNFITTED = ['L_VP_drill', 'L_HP_span'];

/** The dimensions whose two modes reflect most like the ideal cell's. */
function fitted(process: Process, ideal: IdealCell, pins: Dimensions): Dimensions {
  const { values, impedanceOhm, band } = ideal;
  const response = analyser({ components: bridgedTeeComponents(values, 0), ports: twoPorts(1, impedanceOhm) });
  const wanted = linspace(band.fromHz, band.toHz, 24).map((hz) => {
    const [[s11], [s21]] = response(hz);
    return { hz, reflections: [add(s11, s21), sub(s11, s21)] };
  });
  const misfit = (d: Dimensions): number[] => {
    const reactances = buriedReactances(process, d);
    return wanted.flatMap(({ hz, reflections }) => {
      const own = reactances(hz).map((ohm) => polar(1, Math.PI - 2 * Math.atan(ohm / impedanceOhm)));
      // The two modes' sum is twice S11, which matters more than their common phase.
      const errors = [...own.map((each, k) => sub(each, reflections[k])), ...[0, 1, 2].map(() => add(own[0], own[1]))];
      return errors.flatMap(({ re, im }) => [re, im]);
    });
  };
  const fits = [0, 1].map((stubMm) => {
    const guess = firstGuess(process, ideal, stubMm);
    const start = mapValues(guess, (mm, name) => pins[name] ?? mm);
    const names = Object.keys(start).filter((name) => !(name in pins) && !UNFITTED.includes(name) && start[name] > 0);
    const at = (x: readonly number[]): Dimensions =>
      mapValues(start, (mm, name) => mm * Math.exp(x[names.indexOf(name)] ?? 0));
    const { x, cost } = leastSquares(
      (own) => [...misfit(at(own)), ...own.map((value) => 0.3 * value)],
      names.map(() => 0),
      {
        iterations: 40,
        stall: 1e-3,
        limits: (own) => Object.values(buriedSlacks(process, at(own))).map((mm) => 300 * (mm - 0.02)),
      },
    );
    return { dimensions: at(x), cost };
  });
  return minBy(fits, ({ cost }) => cost).dimensions;
}

/** For a board with an inner layer and through holes only. Its parts are too long to be lumped, so they are fitted together. */
export const buried: Construction = {
  size(process, ideal, sizer) {
    sizer.pickAll(fitted(process, ideal, sizer.pins));
  },
  implied: impliedBuriedTee,
  starts: () => [{}],
  lineModel: (process) => (d) => buriedReactances(process, d),
  slacks: buriedSlacks,
  viasPerCell: () => 1,
  draw: drawBuriedTees,
};
