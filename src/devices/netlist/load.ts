// A netlist whose second port feeds a load.
import { analyser } from '../../circuit/analyse.js';
import { logspace } from '../../math/arrays.js';
import { type Complex, complex, ZERO } from '../../math/complex.js';
import type { Band } from '../../network/band.js';
import { at, type Goal } from '../../network/goals.js';
import {
  inputReflection,
  LOAD_OHM,
  type Load,
  loadGoals,
  loadReflection,
  storedReflection,
  transducerLossDb,
  usualLossDb,
} from '../../network/load.js';
import type { Circuit } from '../../read/circuit/circuit.js';
import { stopGoals } from '../stop-bands.js';
import { type Ideal, quietestHz } from './features.js';
import { bandsWithSpare } from './goals.js';
import { portOhms, type Targets } from './targets.js';

/** Of the load that the file itself models. */
export function modelReflection(
  { components, node }: NonNullable<Circuit['load']>,
  impedanceOhm = LOAD_OHM,
): (hz: number) => Complex {
  const response = analyser({ components, ports: [{ node, impedanceOhm }] });
  return (hz) => response(hz)[0][0];
}

export function sampledLoad(model: NonNullable<Circuit['load']>, { fromHz, toHz }: Band): Load {
  const frequenciesHz = logspace(fromHz / 1.1, toHz * 1.1, 301).map((hz) => Number(hz.toPrecision(7)));
  return { frequenciesHz, reflections: frequenciesHz.map(modelReflection(model)).map(storedReflection) };
}

/** The circuit with its load, as a two-port whose S21 is the root of the power that the load takes. */
export const withLoad =
  (ideal: Ideal, reflectionAt: (hz: number) => Complex): Ideal =>
  (hz) => {
    const [s, load] = [ideal(hz), reflectionAt(hz)];
    const passed = complex(10 ** (-transducerLossDb(s, load) / 20));
    return [
      [inputReflection(s, load), passed],
      [passed, ZERO],
    ];
  };

/** The load is matched where the ideal circuit matches it; failing that, at its best match. */
export function loadedGoals(ideal: Ideal, targets: Targets, load: Load): Goal[] {
  const { band, returnLoss, loss = usualLossDb(returnLoss), stop = [] } = targets;
  const reflectionAt = loadReflection(load, portOhms(targets)[1]);
  const whole = withLoad(ideal, reflectionAt);
  const bands = bandsWithSpare(whole, band, returnLoss, 0);
  return [
    ...(bands.length > 0 ? bands : [at(quietestHz(whole, band))]).flatMap((own) =>
      loadGoals(reflectionAt, own, returnLoss, loss),
    ),
    ...stopGoals(stop),
  ];
}
