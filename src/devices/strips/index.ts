// Filters made of strips: what `filter` prints, and what a netlist becomes when its own values do not.
import { type DcPath, dcChanges, dcPathsOf } from '../../circuit/dc.js';
import { centreHz, type Filter, type FilterType } from '../../circuit/filter.js';
import { DesignError } from '../../errors.js';
import { mapValues, range } from '../../math/arrays.js';
import { feedWidths } from '../../parts/feeds.js';
import type { Dimensions } from '../../parts/sizer.js';
import { tolerancesOf } from '../../process/tolerances.js';
import type { DimensionInfo } from '../device.js';
import type { Printer } from '../netlist/printer.js';
import { lazily } from '../per-stack.js';
import { boardProcess } from '../sizing-process.js';
import type { Spec } from '../spec.js';
import { Bench } from './bench.js';
import { coreOf } from './core.js';
import { BLOCKS, type BlockName, blockDimensions, blocked, blockStart } from './dc-block.js';
import { edgeCoupled } from './edge-coupled.js';
import { modelOf } from './fit.js';
import { FOLDED_COMBS } from './folded-comb.js';
import { FOLDED_ROWS } from './folded-rows.js';
import { hairpin } from './hairpin.js';
import { interdigital } from './interdigital.js';
import { notch } from './notch.js';
import { ROW_TOPOLOGIES } from './row-forms.js';
import { netlistOf, type Shape, type Topology } from './shape.js';

/** Of two that are equally good and equally small, the earlier is taken. */
const TOPOLOGIES: readonly Topology[] = [
  interdigital,
  hairpin,
  edgeCoupled,
  notch,
  ...ROW_TOPOLOGIES,
  ...FOLDED_COMBS,
  ...FOLDED_ROWS,
];
/** Those that a spec can ask for, for one type of filter or for any. */
export const topologyNames = (type?: FilterType): string[] => [
  ...new Set(TOPOLOGIES.filter((own) => !type || own.type === type).map(({ name }) => name)),
];
export const topologyNamed = (name: string, type: FilterType): Topology =>
  TOPOLOGIES.find((own) => own.name === name && own.type === type) as Topology;
export const MOST_ORDER = 11;
/** What a board house can use of the shorter side of its usual panel, less the feeds. */
const LARGEST_MM = 380;

/** A shape with all its dimensions. */
export interface Strips {
  readonly shape: Shape;
  readonly dimensions: Dimensions;
}

/** Strips with their dimensions from closed forms. */
export interface Started extends Strips {
  readonly topology: Topology;
}

/** A shape that cannot print a filter. */
export interface Refused {
  readonly shape: Shape;
  readonly why: string;
}

export interface Asked {
  /** The upper end of the pass band. */
  readonly topHz: number;
  readonly pins: Dimensions;
  /** The paths at DC that blocks must give it. */
  readonly dc?: readonly DcPath[];
  /** The name of its topology. */
  readonly form?: string;
  /** Why a topology is not worth a start, if so. */
  against?(topology: Topology): string | undefined;
}

const shapesOf = (topology: Topology): Shape[] =>
  [...new Set(range(MOST_ORDER).flatMap((k) => topology.counts(k + 1)))].map((count) => topology.shape(count));
export const SHAPES = TOPOLOGIES.flatMap(shapesOf);
const BLOCK_NAMES = Object.keys(BLOCKS) as BlockName[];
const keyOf = (named: object): string => Object.keys(named).sort().join();
/** A shape as it is, and then behind each arrangement of DC blocks. */
const withBlocks = (shape: Shape): { shape: Shape; block?: BlockName }[] => [
  { shape },
  ...BLOCK_NAMES.map((block) => ({ shape: blocked(shape, block), block })),
];
const byDimensions = lazily(
  () => new Map(SHAPES.flatMap(withBlocks).map(({ shape }) => [keyOf(shape.dimensions), shape])),
);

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

export const topologiesOf = (shape: Shape): Topology[] =>
  TOPOLOGIES.filter((topology) => shapesOf(topology).some(({ title }) => title === shape.title));

/** The shape that pins give in full, as a tuned spec's do. It stands whatever would now be chosen. */
export function pinnedStrips(pins: Dimensions): Strips | undefined {
  checkPins(pins);
  const shape = byDimensions().get(keyOf(pins));
  return shape && { shape, dimensions: pins };
}

export function benchFor(spec: Spec, hz: number, portOhm: number): Bench {
  const board = boardProcess(spec, hz);
  const feedMm = spec.drawn?.lineMm ?? feedWidths(board, 'none', portOhm).widthMm;
  return new Bench(board, portOhm, feedMm, (2 / 3) * tolerancesOf(spec).drillPositionMm);
}

/** Each shape that could print a filter and has the pinned dimensions, with its start or why it has none. */
export function* startsFor(
  bench: Bench,
  filter: Filter,
  { topHz, pins, dc, form, against }: Asked,
): Generator<Started | Refused> {
  const { edges, prototype } = filter;
  const blockHz = centreHz(edges.type === 'high-pass' ? { fromHz: edges.fromHz, toHz: topHz } : edges);
  const topologies = TOPOLOGIES.filter(
    (own) =>
      own.type === edges.type && (!form || own.name === form) && (own.hasNotches || prototype.notches.length === 0),
  );
  for (const topology of topologies)
    for (const count of topology.counts(prototype.g.length)) {
      const plain = topology.shape(count);
      // A quarter-wave block would stop what a low-pass or a band-stop passes.
      const isBlockable = dc && (edges.type === 'band-pass' || edges.type === 'high-pass');
      const options = (isBlockable ? withBlocks(plain) : [{ shape: plain }]).filter(({ shape }) => hasAll(shape, pins));
      if (options.length === 0) continue;
      const start = against?.(topology) ?? topology.start(bench, filter, count, topHz);
      if (typeof start === 'string') {
        yield { shape: plain, why: start };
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
        yield isHuge
          ? { shape, why: 'at this frequency the board would be too large' }
          : { topology, shape, dimensions: whole };
        break;
      }
      if (fault) yield { shape: plain, why: fault };
    }
}

/** The first of a shape's limits that its dimensions break, under the rules. */
export const brokenLimit = (bench: Bench, { shape, dimensions }: Strips): string | undefined =>
  Object.entries(shape.slacks(bench, dimensions)).find(([, mm]) => mm < -1e-6)?.[0];

/** The copper of the shape that has these dimensions. */
export function stripCopper(
  bench: Bench,
  dimensions: Dimensions,
): Required<Omit<Printer, 'size' | 'cell' | 'bought' | 'twins'>> {
  // A search asks for the slacks of sizes that no pin may have.
  const shape = byDimensions().get(keyOf(dimensions)) as Shape;
  return {
    choices: { form: 'strips', lineMm: bench.feedMm },
    implied: () => ({}),
    movable: (name) => !shape.stiff?.includes(name),
    slacks: (d) => shape.slacks(bench, d),
    core: (d) => coreOf(bench, { shape, dimensions: d }),
    lines: (d) => modelOf(bench, shape, d, bench.q(shape.typicalMm(bench, d))),
  };
}
