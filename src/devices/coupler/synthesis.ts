import { analyser } from '../../circuit/analyse.js';
import type { Elements } from '../../circuit/elements.js';
import { geometricMean, mapValues, minBy, sum } from '../../math/arrays.js';
import { decibels } from '../../math/complex.js';
import { TWO_PI } from '../../math/constants.js';
import { type Fit, leastSquares } from '../../math/least-squares.js';
import { invertMonotonic } from '../../math/roots.js';
import { type CoupledLines, coupledLines } from '../../parts/coupled-lines.js';
import { meanderInductance } from '../../parts/meander.js';
import { microstrip, widthKnob } from '../../parts/microstrip.js';
import { traceKnob } from '../../parts/open-stub.js';
import { type Process, padMm } from '../../parts/process.js';
import { shortedStubKnob } from '../../parts/shorted-stub.js';
import { Sizer } from '../../parts/sizer.js';
import { STURDY_MM } from '../../process/rules.js';
import { formatQuantity } from '../../text/units.js';
import { shortedStub, tankMeander } from '../line/cell-parts.js';
import { sizeMeander, sizeStubs } from '../line/cell-sizing.js';
import { platesFor } from '../line/construction.js';
import { couplerNetlist, microstripElements, type Targets } from './circuit.js';
import { type FitAim, ON_PEAKS, ON_TARGET } from './fit-aims.js';

/** The six printed values, and the four lengths in mm that give the other six. Each is free in the fit. */
type Unknowns = Readonly<
  Record<
    'C_HS' | 'C_HP' | 'L_HP' | 'C_VS' | 'L_VS' | 'L_VP' | 'lineWidth' | 'microstripWidth' | 'spacing' | 'cellLength',
    number
  >
>;

/**
 * A cell with closed stopbands whose phase lead equals the microstrip's lag at both bands, which is where the two
 * lines couple. `cycles` is the cell's length in wavelengths, midway between the bands.
 */
function firstGuess(process: Process, targets: Targets, cells: number, cycles: number): Unknowns {
  const z = targets.impedance;
  const [w1, w2] = targets.bands.map((f) => TWO_PI * f);
  const width = new Sizer().solve('width', widthKnob(process, 'line', z));
  const seconds = cycles / geometricMean(targets.bands);
  const cellLength = (seconds * z) / microstrip(process, width).henriesPerMm;

  // Y(ω) = −jωC at both bands is linear in the squares of the two resonances that C_VP makes with L_VP and L_VS.
  const pole = w1 ** 0.8 * w2 ** 1.2;
  const [a1, b1, a2, b2] = [1 / w1 ** 2, 1 / (w1 ** 2 - pole), 1 / w2 ** 2, 1 / (w2 ** 2 - pole)];
  const [vp, vs] = [b2 - b1, a1 - a2].map((value) => (2 * value) / (a1 * b2 - a2 * b1));
  const C_VP = seconds / z / 2;
  const [L_VP, L_VS] = [1 / (vp * C_VP), 1 / (vs * C_VP)];
  const C_HP = L_VS / z ** 2 / 2;

  // Coupled-mode theory: the coupled wave is tanh of the coupling per cell times the cells.
  const strength = (spacing: number): number => {
    const { mutual } = coupledLines(process, width, spacing, width);
    return ((cells * cellLength * Math.sqrt(w1 * w2)) / 2) * (mutual.henriesPerMm / z + mutual.faradsPerMm * z);
  };
  const wanted = Math.atanh(10 ** (-targets.coupling / 20));
  const [closest, farthest] = [1.5 * process.rules.spacing, 20 * process.top.heightMm];
  const spacing =
    invertMonotonic(strength, wanted, closest, farthest) ?? (strength(closest) < wanted ? closest : farthest);

  return {
    C_HS: L_VP / z ** 2,
    C_HP,
    L_HP: 1 / (pole * C_HP),
    C_VS: 1 / (pole * L_VS),
    L_VS,
    L_VP,
    lineWidth: width,
    microstripWidth: width,
    spacing,
    cellLength,
  };
}

/** Costly models, held still during one round of the fit. */
interface Frozen {
  readonly stubFarads: number;
  /** For each limit of printing, the logarithm of how far inside it the unknowns lie. */
  margins(u: Unknowns): number[];
}

function freeze(process: Process, at: Unknowns): Frozen {
  const { rules } = process;
  const sizer = new Sizer();
  const stubFarads = sizeStubs(process, at, sizer, true);
  sizer.pick('lineWidth', at.lineWidth);
  const meanderFarads = sizeMeander(process, at, sizer);
  const d = sizer.current;
  const pad = padMm(process, d.L_VP_drill);
  const short = shortedStubKnob(process, 'L_VP', 0, shortedStub(d));
  const open = traceKnob(process, 'L_VS', 0, 1 / Math.sqrt(at.L_VS * at.C_VS), Math.max(STURDY_MM, rules.width));
  const [leastShort, mostOpen] = [short.valueAt(short.limitsMm[0] + 0.3), 0.9 * open.valueAt(open.limitsMm[1])];
  const leastOpen = open.valueAt(open.limitsMm[0] + 1);
  const roomFor = platesFor(process).room(process, at.lineWidth, d);
  const leastTank = meanderInductance(process, { ...tankMeander(process, d), legs: 1, gapMm: 0.6, legLengthMm: 0.8 });
  return {
    stubFarads,
    margins(u) {
      const room = roomFor({ ...u, C_HP: u.C_HP - (meanderFarads * u.L_HP) / at.L_HP }, u.lineWidth);
      return [
        u.spacing / (1.3 * rules.spacing),
        u.L_VP / leastShort,
        (mostOpen * Math.sqrt((u.L_VS * u.C_VS) / (at.L_VS * at.C_VS))) / u.L_VS,
        u.L_VS / leastOpen,
        ...room.spareMm.map(Math.exp),
        u.L_HP / leastTank,
        (2 * u.lineWidth * 1e-9) / u.L_HP,
        (0.92 * u.cellLength) / (room.cellMm(2.2 * pad + process.top.heightMm / 2) + d.L_HP_gap),
      ].map(Math.log);
    },
  };
}

interface Attempt {
  readonly elements: Elements;
  readonly cost: number;
  /** Printable, and within every target. */
  readonly good: boolean;
}

function fitFrom(process: Process, targets: Targets, cells: number, cycles: number, aim: FitAim): Attempt {
  const start = firstGuess(process, targets, cells, cycles);
  const names = Object.keys(start);
  const unknowns = (x: readonly number[]): Unknowns =>
    mapValues(start, (value, name) => value * Math.exp(x[names.indexOf(name)]));
  const solved = new Map<string, CoupledLines>();
  const elementsAt = (u: Unknowns, stubFarads: number): Elements => {
    const key = `${u.lineWidth} ${u.spacing} ${u.microstripWidth}`;
    const lines = solved.get(key) ?? coupledLines(process, u.lineWidth, u.spacing, u.microstripWidth);
    solved.set(key, lines);
    const [L_HS, C_VP] = [
      lines.first.henriesPerMm * u.cellLength,
      (lines.first.faradsPerMm * u.cellLength) / 2 + stubFarads,
    ];
    const { C_HS, C_HP, L_HP, C_VS, L_VS, L_VP } = u;
    return { C_HS, L_HS, C_HP, L_HP, C_VS, L_VS, C_VP, L_VP, ...microstripElements(lines, u.cellLength) };
  };
  let best: Fit = { x: names.map(() => 0), cost: 0 };
  let frozen = freeze(process, start);
  for (let round = 1; ; round++) {
    const { stubFarads, margins } = frozen;
    const residuals = (x: readonly number[]): number[] => {
      if (x.some((value) => !(Math.abs(value) < 3))) return [Number.POSITIVE_INFINITY];
      const response = analyser(couplerNetlist(elementsAt(unknowns(x), stubFarads), cells, targets.impedance));
      return [
        ...targets.bands.flatMap((hz) => aim(response, hz, targets, cells)),
        // The targets leave the fit free in some directions; there it stays near the first guess.
        ...x.map((value, k) => (names[k].endsWith('Width') ? 8 : 2) * value),
      ];
    };
    best = leastSquares(residuals, best.x, {
      iterations: 10,
      stall: 2e-3,
      limits: (x) => margins(unknowns(x)).map((margin) => 100 * margin),
    });
    frozen = freeze(process, unknowns(best.x));
    // Six digits, so that the last bits of a machine's arithmetic do not reach the output.
    const elements = mapValues(elementsAt(unknowns(best.x), frozen.stubFarads), (value) =>
      Number(value.toPrecision(6)),
    );
    const unprintable = sum(frozen.margins(unknowns(best.x)).map((margin) => (100 * Math.min(0, margin + 0.03)) ** 2));
    const good = unprintable === 0 && shortfalls(elements, targets, cells).length === 0;
    if (good || round === 5) return { elements, cost: best.cost + unprintable, good };
  }
}

const CYCLES = [0.2, 0.27, 0.15, 0.35, 0.23];

/** Fits the multiconductor circuit of Eqs. (8)–(11) to the targets, with the coupling that real coupled lines give. */
export function fitCoupler(process: Process, targets: Targets, cells: number): Elements {
  const attempts: Attempt[] = [];
  for (const cycles of CYCLES) {
    const attempt = fitFrom(process, targets, cells, cycles, ON_TARGET);
    if (attempt.good) return attempt.elements;
    attempts.push(attempt);
  }
  return minBy(attempts, (attempt) => attempt.cost).elements;
}

/** A cell with wide bands. It may miss the targets a little, which tuning mends more easily than a narrow band. */
export const fitWideCoupler = (process: Process, targets: Targets, cells: number): Elements =>
  minBy(
    CYCLES.map((cycles) => fitFrom(process, targets, cells, cycles, ON_PEAKS)),
    (attempt) => attempt.cost,
  ).elements;

/** A warning for each band at which the ideal circuit itself falls short. */
export function shortfalls(elements: Elements, targets: Targets, cells: number): string[] {
  const response = analyser(couplerNetlist(elements, cells, targets.impedance));
  return targets.bands.flatMap((f) => {
    const [returnLoss, , coupling, isolation] = response(f).map((row) => -decibels(row[0]));
    if (
      Math.abs(coupling - targets.coupling) < 0.25 &&
      returnLoss >= targets.returnLoss &&
      isolation >= targets.isolation
    )
      return [];
    const figures = `coupling ${coupling.toFixed(1)} dB, return loss ${returnLoss.toFixed(1)} dB, isolation ${isolation.toFixed(1)} dB`;
    return [`the ideal circuit misses its targets at ${formatQuantity(f, 'Hz')}: ${figures}`];
  });
}
