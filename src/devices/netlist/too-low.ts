import { type Elements, elementUnit } from '../../circuit/elements.js';
import { OutOfProportion, unlessRefused } from '../../errors.js';
import type { SizeMm } from '../../layout/core.js';
import { bounds, toMm } from '../../layout/geometry.js';
import type { Shape } from '../../layout/layout.js';
import { Sketch } from '../../layout/sketch.js';
import { groupBy, sum } from '../../math/arrays.js';
import type { Band } from '../../network/band.js';
import type { Dimensions } from '../../parts/sizer.js';
import { Sizer } from '../../parts/sizer.js';
import { formatQuantity, short } from '../../text/units.js';
import type { Framing } from '../frame/framing.js';
import { boardMm } from '../frame/size.js';
import type { Printer } from './printer.js';

/** What a board house can use of the shorter side of its usual panel, 18 × 24 in. */
export const LARGEST_MM = 400;
/** A long row of parts no larger than this each is long by its count, and not by its frequency. */
const PER_ELEMENT_MM = 20;
/** Each decade's factors that are tried on the frequencies. */
const STEPS = [1.2, 1.5, 2, 3, 5, 7, 10];
/** Past this no ladder is too large, so what still fails has another cause. */
const HIGHEST_HZ = 6e9;
/** Each trial sizes the whole circuit, and a refusal must not be slow. */
const MOST_TRIALS = 5;

/** Its advice takes a search, which is left undone for a caller that only asks whether a design prints. */
class TooLow extends OutOfProportion {
  constructor(describe: () => string) {
    super();
    Object.defineProperty(this, 'message', { get: describe });
  }
}

export function sidesMm(shapes: readonly Shape[]): [number, number] {
  const { x0, x1, y0, y1 } = bounds(shapes.flatMap(({ ring }) => ring));
  return [toMm(x1 - x0), toMm(y1 - y0)];
}

/** Nothing, if the dimensions cannot be drawn. */
export function shapesOf(printer: Pick<Printer, 'core'>, d: Dimensions): Shape[] {
  const sketch = new Sketch();
  const draw = (): Shape[] => {
    printer.core(d).draw(sketch);
    return sketch.drawn.shapes;
  };
  return unlessRefused(draw) ?? [];
}

/** The board that they would take; none, if they cannot be drawn. */
export const boardOf = (framing: Framing, printer: Pick<Printer, 'core'>, d: Dimensions): SizeMm =>
  unlessRefused(() => boardMm(framing, printer.core(d))) ?? [0, 0];

/** The length that the parts which fall short of their values would add, if they grew in proportion. */
const shortfallMm = (printer: Printer, d: Dimensions, shapes: readonly Shape[], values: Elements): number =>
  sum(
    Object.entries(printer.implied(d)).map(([element, { value }]) => {
      const own = shapes.filter((shape) => shape.element === element);
      const share = (printer.cell ?? values)[element] / value;
      return own.length > 0 && share > 1 ? (share - 1) * Math.max(...sidesMm(own)) : 0;
    }),
  );

/** A round factor on every frequency, and about the least, at which the circuit prints within the limit. */
function printingFactor(
  framing: Framing,
  scaled: (factor: number) => Printer,
  topHz: number,
  limitMm: number,
  sizeMm: number,
): number | undefined {
  // Sizes fall about as the frequency rises, so each trial tells which factors need none.
  const worthTrying = (factor: number, mm: number): number => (0.7 * factor * mm) / limitMm;
  let [least, trials] = [worthTrying(1, sizeMm), 0];
  for (let decade = 1; decade * topHz < HIGHEST_HZ; decade *= 10) {
    for (const factor of STEPS.map((step) => step * decade)) {
      if (factor < least || factor * topHz > HIGHEST_HZ) continue;
      const [printer, sizer] = [scaled(factor), new Sizer()];
      printer.size(sizer);
      const mm = Math.max(...boardOf(framing, printer, sizer.current));
      if (sizer.sound && mm > 0 && mm <= limitMm) return factor;
      if (++trials === MOST_TRIALS) return undefined;
      // A part that is out of reach needs a longer stride than a board that is a little too large.
      least = Math.max(worthTrying(factor, mm), sizer.sound ? 0 : 2 * factor);
    }
  }
  return undefined;
}

/** The parts that take the most room, as a clause. */
function largest(shapes: readonly Shape[], values: Elements): string {
  const sized = [...groupBy(shapes, ({ element }) => element)]
    .filter(([element]) => /^[LC]/.test(element) && element in values)
    .map(([element, own]) => ({ element, mm: Math.max(...sidesMm(own)) }))
    .sort((a, b) => b.mm - a.mm)
    .slice(0, 3)
    .map(({ element }) => `${element} (${formatQuantity(values[element], elementUnit(element), 3)})`);
  return sized.length > 0 ? `, above all ${sized.join(', ')}` : '';
}

const showLength = (mm: number): string =>
  mm < 1e3 ? `${short(mm, 2)} mm` : mm < 1e6 ? `${short(mm / 1e3, 2)} m` : `${short(mm / 1e6, 2)} km`;

/**
 * Throws if a sized circuit is too large because of its frequency.
 * `scaled` gives the printer of the same circuit with every frequency multiplied by a factor.
 */
export function refuseTooLow(
  framing: Framing,
  printer: Printer,
  sizer: Sizer,
  values: Elements,
  band: Band,
  scaled: (factor: number) => Printer,
): void {
  const limitMm = Math.max(LARGEST_MM, PER_ELEMENT_MM * Object.keys(values).length);
  const shapes = shapesOf(printer, sizer.current);
  const drawn = boardOf(framing, printer, sizer.current);
  const size = [drawn[0] + (sizer.sound ? 0 : shortfallMm(printer, sizer.current, shapes, values)), drawn[1]];
  // From a gigahertz up, only a pin or a value that no part can have makes a board so large.
  if (Math.max(...size) <= limitMm || band.toHz >= 1e9) return;
  let search: { factor?: number } | undefined;
  const printsAt = (): number | undefined => {
    search ??= { factor: printingFactor(framing, scaled, band.toHz, limitMm, Math.max(...drawn)) };
    return search.factor;
  };
  // A value that prints at no frequency is at fault itself, and the sizer names it.
  if (Math.max(...drawn) <= limitMm && !printsAt()) return;
  const top = (times: number): string => formatQuantity(times * band.toHz, 'Hz', 3);
  throw new TooLow(() => {
    const factor = printsAt();
    return (
      `this circuit is too low in frequency for printed parts: with a band up to ${top(1)}, the board would be about ` +
      `${size.map(showLength).join(' × ')}, and the limit is ${limitMm} mm a side. Build it from bought inductors and capacitors${largest(shapes, printer.cell ?? values)}.` +
      (factor
        ? ` It would print at ${short(factor)} times the frequency: with every value divided by ${short(factor)}, and a band up to ${top(factor)}.`
        : '')
    );
  });
}
