import { asDimension, partFor } from '../devices/lumped/shopping.js';
import type { Spec } from '../devices/spec.js';
import { unlessRefused } from '../errors.js';
import { type Design, designOf, deviceOf, dimensionText } from './design.js';

/** Where a value is pinned that its series does not have. */
export const partWarnings = ({ spec, dimensions }: Design): string[] =>
  Object.entries(deviceOf(spec).bought?.(spec, dimensions) ?? {}).flatMap(([name, { series }]) => {
    const [asked, sold] = [dimensions[name], asDimension(partFor(series, dimensions[name]))];
    const [wanted, nearest] = [asked, sold].map((value) => dimensionText(spec, name, value));
    return Math.abs(sold / asked - 1) > 1e-3
      ? `${name} is ${wanted}, which ${series.name} does not have, so the board takes its ${nearest}`
      : [];
  });

/** The same for work that may never draw the board. */
export function pinnedPartWarnings(spec: Spec): string[] {
  const hasValues = Object.keys(spec.dimensions).some((name) => deviceOf(spec).dimensions[name].unit);
  return (hasValues && unlessRefused(() => partWarnings(designOf(spec)))) || [];
}
