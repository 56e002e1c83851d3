import type { Point } from '../layout/geometry.js';
import type { Resistor } from '../process/solid.js';

/** The middle of each edge at which a resistor's sheet meets a land. */
export function filmEnds({ axis, box: { x0, x1, y0, y1 } }: Resistor): Point[] {
  const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
  return axis ? [y0, y1].map((end) => ({ x, y: end })) : [x0, x1].map((end) => ({ x: end, y }));
}

/** A name that any modeller takes. The index keeps apart those of several cells. */
export const filmName = ({ name }: Resistor, index: number): string =>
  `resistor${index + 1}_${name.replace(/\W/g, '_').slice(0, 32)}`;
