// A coupon's S against the errors, by the built-in solver.
import type { Design } from '../../design/design.js';
import { MovingModel, movingMesh, surroundOf } from '../../engines/mom/reduced/moving-model.js';
import { solveByMoments } from '../../engines/mom/simulate.js';
import { keyOf, type MeshLevel, type Store } from '../../engines/store.js';
import type { Fabrication } from '../../layout/fabrication.js';
import { linspace } from '../../math/arrays.js';
import { type Complex, div, ZERO } from '../../math/complex.js';
import type { Sweep } from '../../network/band.js';
import { type Draw, drawnProcess } from '../../process/causes.js';
import { type Solid, solidOf } from '../../process/solid.js';
import { allCauses, type Unknown } from './unknowns.js';

/** S11 and S21 over a sweep. A coupon is symmetric, so they are all of it. */
export type Curves = readonly [readonly Complex[], readonly Complex[]];

export interface CouponModel {
  readonly frequenciesHz: readonly number[];
  /** The errors at which `curves` were solved. */
  readonly at: Draw;
  readonly curves: Curves;
  /** For each unknown, the slopes of S11 and of the logarithm of S21, in which a line's lag is linear. */
  readonly slopes: readonly Curves[];
}

export interface Solving {
  readonly unknowns: readonly Unknown[];
  /** What the errors are added to. */
  readonly known: Fabrication['errors'];
  readonly mesh: MeshLevel;
  readonly store: Store;
  readonly signal?: AbortSignal;
}

const sweepOf = ({ spec }: Design): Sweep => ({ ...spec.sweep, points: 96 });

const solidAt = ({ layout }: Design, { unknowns, known }: Solving, draw: Draw): Solid =>
  solidOf({ ...layout, process: drawnProcess({ ...layout.process, errors: known }, unknowns, draw) });

/** At the known errors. The slopes come from one mesh that moves, since a new mesh adds a change of its own. */
export async function couponModel(coupon: Design, solving: Solving): Promise<CouponModel> {
  const { unknowns, mesh, store, signal } = solving;
  const [sweep, at] = [sweepOf(coupon), unknowns.map(() => 0)];
  const solid = solidAt(coupon, solving, at);
  const key = keyOf(
    'coupon',
    solid,
    sweep,
    mesh,
    unknowns.map((own) => [own.key, own.sigma]),
  );
  const stored = store.get<CouponModel>(key);
  if (stored) return stored;

  const causes = allCauses(coupon.layout);
  const names = unknowns.flatMap((own) => (causes.some((cause) => cause.key === own.key) ? own.key : []));
  const values = Object.fromEntries(names.map((name) => [name, 0]));
  const surround = await surroundOf(solid, mesh, sweep, sweep, signal);
  const moving = await MovingModel.of(
    surround,
    await movingMesh(surround, values, solid, (name) => ({
      solid: solidAt(
        coupon,
        solving,
        unknowns.map((own) => Number(own.key === name)),
      ),
      size: 1,
    })),
    values,
  );
  await moving.differentiate(names);
  const frequenciesHz = linspace(sweep.fromHz, sweep.toHz, sweep.points);
  const points = await moving.explore(names, 1, (parametric) => parametric.sloped(frequenciesHz, names.length));
  const model: CouponModel = {
    frequenciesHz,
    at,
    curves: [points.map(({ s }) => s[0][0]), points.map(({ s }) => s[1][0])],
    slopes: unknowns.map((own) => {
      const p = names.indexOf(own.key);
      return [
        points.map(({ slopes }) => slopes[p]?.[0] ?? ZERO),
        points.map(({ s, slopes }) => div(slopes[p]?.[1] ?? ZERO, s[1][0])),
      ];
    }),
  };
  store.put(key, model);
  return model;
}

/** The same slopes about a whole solve at other errors. */
export async function movedModel(model: CouponModel, coupon: Design, solving: Solving, at: Draw): Promise<CouponModel> {
  const { network } = await solveByMoments(solidAt(coupon, solving, at), sweepOf(coupon), solving);
  return { ...model, at, curves: [network.s.map((s) => s[0][0]), network.s.map((s) => s[1][0])] };
}
