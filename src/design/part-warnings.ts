import { CHIP_UNITS } from '../circuit/chip.js';
import { asDimension, partFor } from '../devices/lumped/shopping.js';
import type { Spec } from '../devices/spec.js';
import { unlessRefused } from '../errors.js';
import { listed } from '../read/circuit/extract/graph.js';
import { formatQuantity } from '../text/units.js';
import { type Design, designOf, deviceOf, dimensionText } from './design.js';

/** Where a value is pinned that its series does not have, and where one is far from the user's own. */
export function partWarnings({ spec, synthesis, dimensions }: Design): string[] {
  const parts = Object.entries(deviceOf(spec).bought?.(spec, dimensions) ?? {}).map(([name, purchase]) => ({
    name,
    ...purchase,
    part: partFor(purchase.series, dimensions[name]),
  }));
  const unsold = parts.flatMap(({ name, series, part }) => {
    const [wanted, nearest] = [dimensions[name], asDimension(part)].map((value) => dimensionText(spec, name, value));
    const isOff = Math.abs(asDimension(part) / dimensions[name] - 1) > 1e-3;
    return isOff ? `${name} is ${wanted}, which ${series.name} does not have, so the board takes its ${nearest}` : [];
  });
  const far = parts.flatMap(({ near, part, elements: [element] }) => {
    const [own, asked] = [part.nominal, synthesis.elements[element]].map((value) =>
      formatQuantity(value, CHIP_UNITS[part.kind], 3),
    );
    return near && !near.parts.includes(part) ? `${element} is ${own} for ${asked}` : [];
  });
  const departure = `on the board ${listed(far)}. Outside targets.band, its response may be far from the circuit's`;
  return [...unsold, ...(far.length > 0 ? [departure] : [])];
}

/** The same for work that may never draw the board. */
export function pinnedPartWarnings(spec: Spec): string[] {
  const hasValues = Object.keys(spec.dimensions).some((name) => deviceOf(spec).dimensions[name].unit);
  return (hasValues && unlessRefused(() => partWarnings(designOf(spec)))) || [];
}
