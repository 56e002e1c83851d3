import { around, type Sketch } from '../layout/sketch.js';
import type { Process } from './process.js';

/** A 0603 chip: small enough for several gigahertz, and large enough to solder by hand. The lands are ours. */
export const CHIP = { size: '0603', landMm: 0.8, gapMm: 0.8, widthMm: 0.95, filmMm: 0.6 } as const;
export const CHIP_LENGTH_MM = 2 * CHIP.landMm + CHIP.gapMm;
export const CHIP_MODEL = 'chip resistor: its value across the gap between its lands, with no body';

/** Two lands from the origin along +x. */
export function drawChip(sketch: Sketch, { top }: Process, element: string, ohms: number, farads?: number): void {
  const lands = [0, CHIP.landMm + CHIP.gapMm].map((x) => sketch.box([x, x + CHIP.landMm], around(0, CHIP.widthMm)));
  for (const x of [0, CHIP.landMm + CHIP.gapMm])
    sketch.rect(top.name, element, [x, x + CHIP.landMm], around(0, CHIP.widthMm));
  sketch.drawn.chips.push({
    element,
    ohms,
    ...(farads !== undefined && { farads }),
    size: CHIP.size,
    layer: top.name,
    axis: lands[0].y0 === lands[1].y0 ? 0 : 1,
    lands,
    film: sketch.box([CHIP.landMm, CHIP.landMm + CHIP.gapMm], around(0, CHIP.filmMm)),
  });
}
