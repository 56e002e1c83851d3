// Bought values, chosen anew for copper that has been solved. One solve serves every choice.
import { type Design, deviceOf } from '../design/design.js';
import { withoutTuned } from '../design/tuning.js';
import { type Slot, ValueChooser } from '../devices/lumped/choose-values.js';
import { asDimension, partFor } from '../devices/lumped/shopping.js';
import type { Dimensions } from '../parts/sizer.js';
import { solidOf } from '../process/solid.js';
import type { LinearModel } from './linear-model.js';

/** With more, the choice would take minutes, and the sized values stay. */
export const MOST_CHOSEN = 32;
const BREADTH = 3;

/** The dimensions of the parts that tuning may exchange. */
export function freeValues({ spec, dimensions }: Pick<Design, 'spec' | 'dimensions'>): string[] {
  const held = withoutTuned(spec);
  const names = Object.keys(deviceOf(spec).bought?.(spec, dimensions) ?? {});
  return names.length > MOST_CHOSEN ? [] : names.filter((name) => !(name in held));
}

/** The model's dimensions with the values that lose fewest boards, or its own if none do better. */
export async function withBestValues(model: LinearModel): Promise<Dimensions> {
  const { setting, dimensions, layout } = model;
  const { spec } = setting;
  const names = freeValues({ spec, dimensions });
  if (names.length === 0) return dimensions;
  const [bought, loads] = [deviceOf(spec).bought?.(spec, dimensions) ?? {}, solidOf(layout).films ?? []];
  const slots = Object.entries(bought).map(([name, { series, open = series, elements }]): Slot => {
    const part = partFor(series, dimensions[name]);
    const gaps = loads.flatMap((load, gap) => (elements.includes(load.name) ? gap : []));
    return { series: names.includes(name) ? open : { ...series, parts: [part] }, start: part.nominal, gaps };
  });
  return model.withGapsOpen((scattering) => {
    const copper = { scattering, loads, feedLagRad: model.origin.feedLagRad };
    const chooser = new ValueChooser(copper, deviceOf(spec).goals(spec), slots, 14 + 2 * Math.min(12, slots.length));
    const parts = chooser.parts(chooser.unrounded(), slots.length > 16 ? 1 : BREADTH);
    const [before, after] = [slots.map(({ start }) => start), parts.map(({ nominal }) => nominal)].map((own) =>
      chooser.worst(own),
    );
    // The board as drawn must pass before its odds count.
    const score = ({ nominal, erring }: typeof before): number => erring + (nominal > 1 ? 10 * nominal : 0);
    if (score(after) >= score(before)) return dimensions;
    return {
      ...dimensions,
      ...Object.fromEntries(Object.keys(bought).map((name, k) => [name, asDimension(parts[k])])),
    };
  });
}
