import { deviceOf } from '../../design/design.js';
import type { Spec } from '../../devices/spec.js';
import type { Band, Sweep } from '../../network/band.js';
import { couponBand } from './coupons.js';

/** Outwards to the three digits that the page shows. */
function rounded(hz: number, way: 'floor' | 'ceil'): number {
  const unitHz = 10 ** (Math.floor(Math.log10(Math.max(hz, 100))) - 2);
  return unitHz * Math[way](Number((hz / unitHz).toPrecision(12)));
}

/** Ten steps in a target's band; beside a single frequency, steps of 1 %. */
const targetStepHz = ({ fromHz, toHz }: Band): number => (toHz > fromHz ? (toHz - fromHz) / 10 : toHz / 100);

/** One linear sweep for the coupons and for every target of the boards, with a count of points that analysers offer. */
export function analyserSweep(spec: Spec): Sweep {
  const coupons = couponBand(spec.sweep);
  const targets = deviceOf(spec)
    .goals(spec)
    .map(({ band }) => band);
  const fromHz = rounded(Math.min(coupons.fromHz, ...targets.map((band) => band.fromHz)), 'floor');
  const toHz = rounded(Math.max(coupons.toHz, ...targets.map((band) => band.toHz)), 'ceil');
  const stepHz = Math.min((coupons.toHz - coupons.fromHz) / 100, ...targets.map(targetStepHz));
  const doublings = Math.ceil(Math.log2((toHz - fromHz) / stepHz / 100) - 1e-9);
  return { fromHz, toHz, points: 100 * 2 ** doublings + 1 };
}
