// Filters made of strips: what `filter` prints, and what a netlist becomes when its own values do not.
import type { Filter, FilterType } from '../../circuit/filter.js';
import { DesignError } from '../../errors.js';
import { mapValues, range } from '../../math/arrays.js';
import { feedWidths } from '../../parts/feeds.js';
import type { Dimensions } from '../../parts/sizer.js';
import type { DimensionInfo } from '../device.js';
import type { Printer } from '../netlist/printer.js';
import { boardProcess } from '../sizing-process.js';
import type { Spec } from '../spec.js';
import { Bench } from './bench.js';
import { modelOf } from './fit.js';
import type { Form, Shape } from './form.js';
import { interdigital } from './interdigital.js';
import { notch } from './notch.js';
import { ROW_FORMS } from './row-forms.js';

/** The better first. */
const FORMS: readonly Form[] = [interdigital, notch, ...ROW_FORMS];
export const MOST_ORDER = 11;
/** What a board house can use of the shorter side of its usual panel, less the feeds. */
const LARGEST_MM = 380;

/** A shape with all its dimensions. */
export interface Strips {
  readonly shape: Shape;
  readonly dimensions: Dimensions;
}

const shapesOf = (form: Form): Shape[] =>
  [...new Set(range(MOST_ORDER).flatMap((k) => form.counts(k + 1)))].map((count) => form.shape(count));
const SHAPES = FORMS.flatMap(shapesOf);
const keyOf = (named: object): string => Object.keys(named).sort().join();
const BY_DIMENSIONS = new Map(SHAPES.map((shape) => [keyOf(shape.dimensions), shape]));

/** Every dimension that any shape could have. */
export const STRIP_DIMENSIONS: Readonly<Record<string, DimensionInfo>> = mapValues(
  Object.assign({}, ...SHAPES.map((shape) => shape.dimensions)) as Shape['dimensions'],
  (info) => ({ ...info, elements: [] }),
);

/** A strip or a gap of no size would have no model. */
function checkPins(pins: Dimensions): void {
  const empty = Object.keys(pins).find((name) => name in STRIP_DIMENSIONS && pins[name] <= 0);
  if (empty) throw new DesignError(`${empty} must be over 0 mm.`);
}

const hasAll = (shape: Shape, pins: Dimensions): boolean => Object.keys(pins).every((name) => name in shape.dimensions);

export const printsAs = (shape: Shape, type: FilterType): boolean =>
  FORMS.some((form) => form.type === type && shapesOf(form).some(({ title }) => title === shape.title));

/** The shape that pins give in full, as a tuned spec's do. It stands whatever would now be chosen. */
export function pinnedStrips(pins: Dimensions): Strips | undefined {
  checkPins(pins);
  const shape = BY_DIMENSIONS.get(keyOf(pins));
  return shape && { shape, dimensions: pins };
}

export function benchFor(spec: Spec, hz: number, portOhm: number): Bench {
  const board = boardProcess(spec, hz);
  return new Bench(board, portOhm, spec.drawn?.lineMm ?? feedWidths(board, 'none', portOhm).widthMm);
}

/** Each shape that could print a filter and has the pinned dimensions, with its start or why it has none. */
export function* startsFor(
  bench: Bench,
  filter: Filter,
  topHz: number,
  pins: Dimensions,
): Generator<{ shape: Shape; start: Dimensions | string }> {
  const { g, notches } = filter.prototype;
  for (const form of FORMS.filter((own) => own.type === filter.edges.type && (own.hasNotches || notches.length === 0)))
    for (const count of form.counts(g.length)) {
      const shape = form.shape(count);
      if (!hasAll(shape, pins)) continue;
      const start = form.start(bench, filter, count, topHz);
      const isHuge =
        typeof start !== 'string' && Math.max(shape.core(bench, start).lengthMm, ...Object.values(start)) > LARGEST_MM;
      yield { shape, start: isHuge ? 'at this frequency the board would be too large' : start };
    }
}

/** The first of a shape's limits that its dimensions break, under the rules. */
export const brokenLimit = (bench: Bench, { shape, dimensions }: Strips): string | undefined =>
  Object.entries(shape.slacks(bench, dimensions, bench.process.rules)).find(([, mm]) => mm < -1e-6)?.[0];

/** The copper of the shape that has these dimensions. */
export function stripCopper(bench: Bench, dimensions: Dimensions): Required<Omit<Printer, 'size' | 'cell'>> {
  const { shape } = pinnedStrips(dimensions) as Strips;
  return {
    choices: { form: 'strips', lineMm: bench.feedMm },
    implied: () => ({}),
    movable: () => true,
    slacks: (d) => shape.slacks(bench, d, bench.process.rules),
    core: (d) => ({ ...shape.core(bench, d), shorten: 'Use higher frequencies or a lower order.' }),
    lines: (d) => modelOf(bench, shape, d, bench.q(shape.typicalMm(bench, d))),
  };
}
