import type { analyser } from '../../circuit/analyse.js';
import { nearbyAnalyser } from '../../circuit/nearby.js';
import type { Netlist } from '../../circuit/netlist.js';
import { mapValues } from '../../math/arrays.js';
import type { ComplexMatrix } from '../../math/complex-matrix.js';
import { leastSquares } from '../../math/least-squares.js';
import type { Dimensions } from '../../parts/sizer.js';
import type { Bench } from './bench.js';
import type { Shape } from './shape.js';
import { Wiring } from './wiring.js';

/** What a fit makes small. Each is taken in turn, from where the one before ended. */
export type Misfit = (response: (hz: number) => ComplexMatrix) => number[];

/** Some strips' line model, with a Q or without loss. */
export function modelOf(bench: Bench, shape: Shape, d: Dimensions, q?: number): Netlist {
  const wiring = new Wiring(bench);
  return { ...wiring.netlist(shape.wire(wiring, d), [bench.portOhm, bench.portOhm]), q };
}

/** Of a dimension's logarithm. It keeps what the response hardly feels from wandering. */
const PULL = 0.04;
/** The share of a step that a stiff dimension takes. */
const STIFF = 0.25;

/** The dimensions, to the micrometre, that bring the line model nearest to what is asked. Pins stay. */
export function fitted(
  bench: Bench,
  shape: Shape,
  start: Dimensions,
  pins: Dimensions,
  misfits: readonly Misfit[],
  q?: number,
): Dimensions {
  const names = Object.keys(shape.dimensions).filter((name) => !(name in pins) && !shape.held?.includes(name));
  const at = (x: readonly number[]): Dimensions => ({
    ...start,
    ...Object.fromEntries(
      names.map((name, p) => [name, start[name] * Math.exp(x[p] * (shape.stiff?.includes(name) ? STIFF : 1))]),
    ),
    ...pins,
  });
  const limits = (x: readonly number[]): number[] => {
    const d = at(x);
    const slacks = Object.values(shape.slacks(bench, d, { width: bench.traceMm, spacing: bench.gapMm }));
    const widths = names.flatMap((name) => (/_(width|line)$/.test(name) ? bench.widestMm - d[name] : []));
    return [...[...slacks, ...widths].map((mm) => 300 * (mm - 0.005)), ...x.map((own) => 30 * (1.6 - Math.abs(own)))];
  };
  // A step's slopes come from the solves that judged it.
  let last: { x: string; model: Netlist; analyse: typeof analyser } | undefined;
  const solvedAt = (x: readonly number[]): NonNullable<typeof last> => {
    if (last?.x === x.join()) return last;
    const model = modelOf(bench, shape, at(x), q);
    last = { x: x.join(), model, analyse: nearbyAnalyser(model) };
    return last;
  };
  const x = misfits.reduce(
    (from: readonly number[], misfit) => {
      const near = (centre: readonly number[]) => {
        const { model, analyse } = solvedAt(centre);
        return (own: readonly number[]): number[] => [
          ...misfit(analyse(own === centre ? model : modelOf(bench, shape, at(own), q))),
          ...own.map((each) => PULL * each),
        ];
      };
      return leastSquares((own) => near(own)(own), from, { iterations: 14, stall: 0.02, limits, near }).x;
    },
    names.map(() => 0),
  );
  return mapValues(at(x), (mm, name) => pins[name] ?? Math.round(mm * 1e3) / 1e3);
}
