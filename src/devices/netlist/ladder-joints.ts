// The plain copper that joins a ladder's parts, as pieces with named ports.
import { type Body, EAST, inLineBody, NORTH, type PartPort, SOUTH, WEST } from '../../layout/body.js';
import { around, type Span } from '../../layout/sketch.js';
import type { Process } from '../../parts/process.js';

export const tapName = (index: number): string => `tap${index + 1}`;

/** A rectangle with ports `a` and `b` at the ends of y = 0, and more by `tapName`. */
function joint({ top }: Process, lengthMm: number, yMm: Span, taps: readonly PartPort[] = []): Body {
  const { ports, ...body } = inLineBody({
    lengthMm,
    widthMm: -2 * yMm[0],
    draw: (sketch) => sketch.rect(top.name, 'joint', [0, lengthMm], yMm),
  });
  return { ...body, yMm, ports: { ...ports, ...Object.fromEntries(taps.map((tap, k) => [tapName(k), tap])) } };
}

export const filler = (process: Process, lengthMm: number, widthMm: number): Body =>
  joint(process, lengthMm, around(0, widthMm));

export interface Lane {
  readonly yMm: number;
  readonly widthMm: number;
}

/** A bar across the line with a tap for each lane, at the lanes' start or at their end. */
export function bar(process: Process, lengthMm: number, yMm: Span, lanes: readonly Lane[], at: 'start' | 'end'): Body {
  const taps = lanes.map(
    ({ yMm: y, widthMm }): PartPort =>
      at === 'start' ? { at: [lengthMm, y], heading: EAST, widthMm } : { at: [0, y], heading: WEST, widthMm },
  );
  return joint(process, lengthMm, yMm, taps);
}

export interface Shunt {
  readonly xMm: number;
  readonly widthMm: number;
  /** 1 above the line, −1 below it, 0 within it. */
  readonly side: number;
}

/** A stretch of the main line with a tap for each shunt branch. */
export function nodeLine(process: Process, lengthMm: number, lineWidthMm: number, shunts: readonly Shunt[]): Body {
  const taps = shunts.map(
    ({ xMm, widthMm, side }): PartPort => ({
      at: [xMm, (side * lineWidthMm) / 2],
      heading: side < 0 ? SOUTH : NORTH,
      widthMm,
    }),
  );
  return joint(process, lengthMm, around(0, lineWidthMm), taps);
}
