import { elementUnit } from '../circuit/elements.js';
import { formatQuantity } from '../text/units.js';
import type { Design } from './design.js';

/** Tuning has made up for smaller errors than this ratio. */
const HOPELESS = 1.5;

/** Says so where the other parts' strays alone are far over an element of a design that was sized from its values. */
export function strayWarnings({ spec, values }: Design): string[] {
  const over = values.filter(({ asked, drawn, distributed }) => !distributed && drawn > HOPELESS * asked);
  if (over.length === 0 || Object.keys(spec.dimensions).length > 0) return [];
  const listed = over.slice(0, 4).map(({ element, asked, drawn }) => {
    const [own, wanted] = [drawn, asked].map((value) => formatQuantity(value, elementUnit(element), 3));
    return `${element} is ${own} for ${wanted}`;
  });
  const floats = values.some(({ model }) => model.startsWith('floating'));
  return [
    `by the sizing models ${listed.join(', ')}${over.length > 4 ? ', and more' : ''}: the parts around add more than the whole element, so tuning may not reach the targets` +
      (floats
        ? '. Floating plates are large; use smaller series capacitors (in a line, more phase per cell), or a stack with blind vias'
        : ''),
  ];
}
