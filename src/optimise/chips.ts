// Bought values, chosen anew for copper that has been solved. One solve serves every choice.
import { type Design, deviceOf } from '../design/design.js';
import { withoutTuned } from '../design/tuning.js';
import type { Purchase } from '../devices/device.js';
import { type Slot, ValueChooser } from '../devices/lumped/choose-values.js';
import { asDimension, partFor } from '../devices/lumped/shopping.js';
import type { Series } from '../parts/chips/catalogue.js';
import type { Dimensions } from '../parts/sizer.js';
import { solidOf } from '../process/solid.js';
import type { LinearModel } from './linear-model.js';

/** With more, the choice would take minutes, and the sized values stay. */
export const MOST_CHOSEN = 32;
const BREADTH = 3;
/** Over this score the board misses anyway. */
const WORTH_DEPARTING = 10;

/** The dimensions of the parts that tuning may exchange. */
export function freeValues({ spec, dimensions }: Pick<Design, 'spec' | 'dimensions'>): string[] {
  const held = withoutTuned(spec);
  const names = Object.keys(deviceOf(spec).bought?.(spec, dimensions) ?? {});
  return names.length > MOST_CHOSEN ? [] : names.filter((name) => !(name in held));
}

/** The model's dimensions with the values that lose fewest boards, or its own if none do better. */
export async function withBestValues(model: LinearModel, mayDepart: boolean): Promise<Dimensions> {
  const { setting, dimensions, layout } = model;
  const { spec } = setting;
  const names = freeValues({ spec, dimensions });
  if (names.length === 0) return dimensions;
  const [bought, loads] = [deviceOf(spec).bought?.(spec, dimensions) ?? {}, solidOf(layout).films ?? []];
  const slotsFrom = (seriesOf: (purchase: Purchase) => Series): Slot[] =>
    Object.entries(bought).map(([name, purchase]) => {
      const part = partFor(purchase.series, dimensions[name]);
      const gaps = loads.flatMap((load, gap) => (purchase.elements.includes(load.name) ? gap : []));
      return {
        series: names.includes(name) ? seriesOf(purchase) : { ...purchase.series, parts: [part] },
        start: part.nominal,
        gaps,
      };
    });
  return model.withGapsOpen((scattering) => {
    const copper = { scattering, loads, feedLagRad: model.origin.feedLagRad };
    const choose = (slots: readonly Slot[]): { dimensions: Dimensions; score: number } => {
      const chooser = new ValueChooser(copper, deviceOf(spec).goals(spec), slots, 14 + 2 * Math.min(12, slots.length));
      const scoreOf = (values: readonly number[]): number => {
        const { nominal, erring } = chooser.worst(values);
        // The board as drawn must pass before its odds count.
        return erring + (nominal > 1 ? 10 * nominal : 0);
      };
      const parts = chooser.parts(chooser.unrounded(), slots.length > 16 ? 1 : BREADTH);
      const [before, after] = [scoreOf(slots.map(({ start }) => start)), scoreOf(parts.map(({ nominal }) => nominal))];
      const values = Object.fromEntries(Object.keys(bought).map((name, k) => [name, asDimension(parts[k])]));
      return after < before
        ? { dimensions: { ...dimensions, ...values }, score: after }
        : { dimensions, score: before };
    };
    const near = choose(slotsFrom(({ series, near: own = series }) => own));
    if (near.score <= 1 || !mayDepart || Object.values(bought).every((purchase) => !purchase.near))
      return near.dimensions;
    const far = choose(slotsFrom(({ series }) => series));
    return (far.score < Math.min(near.score, WORTH_DEPARTING) ? far : near).dimensions;
  });
}
