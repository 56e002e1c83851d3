// Filters made of strips: what `filter` prints, and what a netlist becomes when its own values do not.
import { type DcPath, dcChanges, dcPathsOf } from '../../circuit/dc.js';
import { centreHz, type Filter, type FilterType } from '../../circuit/filter.js';
import { DesignError } from '../../errors.js';
import type { Core } from '../../layout/core.js';
import { mapValues, range } from '../../math/arrays.js';
import { feedWidths } from '../../parts/feeds.js';
import type { Dimensions } from '../../parts/sizer.js';
import type { DimensionInfo } from '../device.js';
import type { Printer } from '../netlist/printer.js';
import { boardProcess } from '../sizing-process.js';
import type { Spec } from '../spec.js';
import { Bench } from './bench.js';
import { BLOCKS, type BlockName, blockDimensions, blocked, blockStart } from './dc-block.js';
import { modelOf } from './fit.js';
import { interdigital } from './interdigital.js';
import { notch } from './notch.js';
import { ROW_TOPOLOGIES } from './row-forms.js';
import { netlistOf, type Shape, type Topology } from './shape.js';

/** The better first. */
const TOPOLOGIES: readonly Topology[] = [interdigital, notch, ...ROW_TOPOLOGIES];
export const MOST_ORDER = 11;
/** What a board house can use of the shorter side of its usual panel, less the feeds. */
const LARGEST_MM = 380;

/** A shape with all its dimensions. */
export interface Strips {
  readonly shape: Shape;
  readonly dimensions: Dimensions;
}

const shapesOf = (topology: Topology): Shape[] =>
  [...new Set(range(MOST_ORDER).flatMap((k) => topology.counts(k + 1)))].map((count) => topology.shape(count));
const SHAPES = TOPOLOGIES.flatMap(shapesOf);
const BLOCK_NAMES = Object.keys(BLOCKS) as BlockName[];
const keyOf = (named: object): string => Object.keys(named).sort().join();
/** A shape as it is, and then behind each arrangement of DC blocks. */
const withBlocks = (shape: Shape): { shape: Shape; block?: BlockName }[] => [
  { shape },
  ...BLOCK_NAMES.map((block) => ({ shape: blocked(shape, block), block })),
];
const BY_DIMENSIONS = new Map(SHAPES.flatMap(withBlocks).map(({ shape }) => [keyOf(shape.dimensions), shape]));

/** Every dimension that any shape could have. */
export const STRIP_DIMENSIONS: Readonly<Record<string, DimensionInfo>> = mapValues(
  Object.assign(
    {},
    ...SHAPES.map((shape) => shape.dimensions),
    ...BLOCK_NAMES.map(blockDimensions),
  ) as Shape['dimensions'],
  (info) => ({ ...info, elements: [] }),
);

/** A strip or a gap of no size would have no model. */
function checkPins(pins: Dimensions): void {
  const empty = Object.keys(pins).find((name) => name in STRIP_DIMENSIONS && pins[name] <= 0);
  if (empty) throw new DesignError(`${empty} must be over 0 mm.`);
}

const hasAll = (shape: Shape, pins: Dimensions): boolean => Object.keys(pins).every((name) => name in shape.dimensions);

export const printsAs = (shape: Shape, type: FilterType): boolean =>
  TOPOLOGIES.some(
    (topology) => topology.type === type && shapesOf(topology).some(({ title }) => title === shape.title),
  );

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

export function coreOf(bench: Bench, { shape, dimensions }: Strips): Core {
  const { ports, draw } = shape.body(bench, dimensions);
  const [leftMm, rightMm] = [ports.a.at[0], ports.b.at[0]];
  return {
    lengthMm: rightMm - leftMm,
    terminals: [
      { side: -1, yMm: ports.a.at[1], align: 0 },
      { side: 1, yMm: ports.b.at[1], align: 0 },
    ],
    netlist: netlistOf(shape.nets, bench.portOhm),
    shorten: 'Use higher frequencies or a lower order.',
    draw: (sketch) => draw(sketch.at(-(leftMm + rightMm) / 2, 0)),
  };
}

/**
 * Each shape that could print a filter and has the pinned dimensions, with its start or why it has none. With `dc`, it
 * has the DC blocks that give it those paths.
 */
export function* startsFor(
  bench: Bench,
  filter: Filter,
  topHz: number,
  pins: Dimensions,
  dc?: readonly DcPath[],
): Generator<{ shape: Shape; start: Dimensions | string }> {
  const { edges, prototype } = filter;
  const blockHz = centreHz(edges.type === 'high-pass' ? { fromHz: edges.fromHz, toHz: topHz } : edges);
  const topologies = TOPOLOGIES.filter(
    (own) => own.type === edges.type && (own.hasNotches || prototype.notches.length === 0),
  );
  for (const topology of topologies)
    for (const count of topology.counts(prototype.g.length)) {
      const plain = topology.shape(count);
      // A quarter-wave block would stop what a low-pass or a band-stop passes.
      const isBlockable = dc && (edges.type === 'band-pass' || edges.type === 'high-pass');
      const options = (isBlockable ? withBlocks(plain) : [{ shape: plain }]).filter(({ shape }) => hasAll(shape, pins));
      if (options.length === 0) continue;
      const start = topology.start(bench, filter, count, topHz);
      if (typeof start === 'string') {
        yield { shape: plain, start };
        continue;
      }
      let fault = '';
      for (const { shape, block } of options) {
        const whole = { ...start, ...(block && blockStart(bench, block, blockHz)) };
        const [change] = dc ? dcChanges(dc, dcPathsOf(netlistOf(shape.nets, bench.portOhm))) : [];
        fault = change ? fault || change.text : '';
        if (change) continue;
        const isHuge =
          Math.max(coreOf(bench, { shape, dimensions: whole }).lengthMm, ...Object.values(whole)) > LARGEST_MM;
        yield { shape, start: isHuge ? 'at this frequency the board would be too large' : whole };
        break;
      }
      if (fault) yield { shape: plain, start: fault };
    }
}

/** The first of a shape's limits that its dimensions break, under the rules. */
export const brokenLimit = (bench: Bench, { shape, dimensions }: Strips): string | undefined =>
  Object.entries(shape.slacks(bench, dimensions)).find(([, mm]) => mm < -1e-6)?.[0];

/** The copper of the shape that has these dimensions. */
export function stripCopper(bench: Bench, dimensions: Dimensions): Required<Omit<Printer, 'size' | 'cell' | 'bought'>> {
  const { shape } = pinnedStrips(dimensions) as Strips;
  return {
    choices: { form: 'strips', lineMm: bench.feedMm },
    implied: () => ({}),
    movable: () => true,
    slacks: (d) => shape.slacks(bench, d),
    core: (d) => coreOf(bench, { shape, dimensions: d }),
    lines: (d) => modelOf(bench, shape, d, bench.q(shape.typicalMm(bench, d))),
  };
}
