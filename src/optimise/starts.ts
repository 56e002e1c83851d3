import { type Design, deviceOf, processFor } from '../design/design.js';
import { soundDesign } from './search.js';

/** The designs to search from, in order. Dimensions that were tuned for these targets are the only start. */
export function startsOf(design: Design): Design[] {
  const { spec, synthesis } = design;
  if (spec.tuning === 'tuned' || spec.tuning === 'edited') return [design];
  const starts = (deviceOf(spec).starts?.(spec, processFor(spec), design.dimensions) ?? []).flatMap(
    ({ pins, printed = synthesis.printed }) => {
      const start = soundDesign({ ...design, synthesis: { ...synthesis, printed } }, { ...pins, ...spec.dimensions });
      return start ? [{ ...start, spec }] : [];
    },
  );
  // The spec's own pins can make two starts the same.
  const distinct = [...new Map(starts.map((start) => [JSON.stringify(start.dimensions), start])).values()];
  return distinct.length > 0 ? distinct : [design];
}
