// Which layout a circuit's parts get.
import { centreHz } from '../../circuit/filter.js';
import { type Branch, partsOf, type Section } from '../../circuit/ladder.js';
import type { Netlist } from '../../circuit/netlist.js';
import { wholeLadder } from '../../circuit/whole-ladder.js';
import { DesignError, unlessRefused } from '../../errors.js';
import { fits, type SizeMm } from '../../layout/core.js';
import { CHEAP_SIDE_MM } from '../../layout/panel.js';
import { isSpacer } from '../../layout/stackup.js';
import type { Band } from '../../network/band.js';
import type { Series } from '../../parts/chips/catalogue.js';
import type { Process } from '../../parts/process.js';
import { type Dimensions, Sizer } from '../../parts/sizer.js';
import { JOINT_WIDTH } from '../../placement/placed.js';
import { isLeg } from '../../placement/placement.js';
import type { Circuit } from '../../read/circuit/circuit.js';
import { framingOf } from '../frame.js';
import { lazily } from '../per-stack.js';
import { sizingProcess } from '../sizing-process.js';
import type { Spec } from '../spec.js';
import { Bench } from '../strips/bench.js';
import type { Parts } from './choose.js';
import { type Ends, endsOf } from './ends.js';
import { cellPrinter, recognise } from './known-cells.js';
import { ladderLines } from './ladder-lines.js';
import { inLine } from './ladders.js';
import { type Kinds, PartsPrinter } from './parts-printer.js';
import { Placer } from './placed/printer.js';
import type { Printer } from './printer.js';
import { spreadPrinter } from './released/printer.js';
import { boardOf, refuseTooLow } from './too-low.js';

export type WarningPrinter = Omit<Printer, 'size'> & { readonly warnings: readonly string[] };

/** Dimensions tell which of a circuit's layouts they are for, so a tuned spec keeps its own. */
export interface Fitting {
  /** One that is quick to size, and has the same parts. */
  readonly rough: Printer;
  size(sizer: Sizer): Printer;
  at(dimensions: Dimensions): WarningPrinter;
}

export interface Job {
  readonly spec: Spec;
  readonly band: Band;
  readonly netlist: Netlist;
  readonly places: Circuit['places'];
  readonly parts: Parts;
  /** Whether the circuit may take the layout of one of the paper's cells. */
  readonly asCell: boolean;
  /** By element. */
  readonly bought?: ReadonlyMap<string, Series>;
  /** The ports whose phases the targets compare. */
  inPhase?(): number[];
}

/** A longer ladder is long by its count, and folding it would take long too. */
const MOST_FOLDED = 60;
/** Under this, a long printed ladder gives way to chips, unless the spec forbids them. */
const FOLDS_FROM_HZ = 1.5e9;

const isForRow = (name: string): boolean => name === 'lineWidth' || name.startsWith('joint_');
const isForPlacement = (name: string): boolean => name === JOINT_WIDTH || isLeg(name);

function withWarnings(printer: Printer, warnings: () => readonly string[]): WarningPrinter {
  const { cell, choices, bought, implied, movable, slacks, core, lines } = printer;
  return {
    ...{ cell, choices, bought, implied, movable, slacks, core, lines },
    get warnings() {
      return warnings();
    },
  };
}

function ladderPrinter(job: Job, process: Process, ends: Ends, kinds: Kinds, sections: readonly Section[]): Printer {
  const portsOhm = job.netlist.ports.map((port) => port.impedanceOhm);
  const printer = new PartsPrinter(process, inLine(sections, process, ends), job.places, kinds);
  const lines = (d: Dimensions): Netlist =>
    ladderLines(new Bench(process, portsOhm[0], d.lineWidth), printer.kit(d), sections, portsOhm);
  return job.bought ? printer : Object.assign(printer, { lines });
}

/** The layout of one of the paper's cells, where the circuit is a row of them. */
function asCell(
  { spec, band, netlist }: Job,
  process: Process,
  ends: Ends,
  sections: readonly Section[],
): Printer | undefined {
  const [impedance, other] = netlist.ports.map((port) => port.impedanceOhm);
  // The cells' own layouts have equal ports and no pads.
  const isPlain = impedance === other && (spec.stackup.some(isSpacer) || !ends.padWidthsMm.some(Boolean));
  const cell = isPlain ? recognise(sections) : undefined;
  if (!cell || cell.device.stackupFault(spec.stackup)) return undefined;
  return cellPrinter(cell, { ...spec, targets: { band, impedance } }, process);
}

/**
 * A ladder lies in one row, which has the least strays, unless that is too large. Any other circuit is placed by a search.
 */
export function fitting(job: Job): Fitting {
  const { spec, band, netlist, parts, bought } = job;
  const process = sizingProcess(spec, band.toHz);
  const ends = endsOf(
    spec,
    process,
    centreHz(band),
    netlist.ports.map((port) => port.impedanceOhm),
  );
  const kinds = { drawn: spec.drawn?.parts as Parts | undefined, asked: parts, bought };
  const sections = wholeLadder(
    netlist.components,
    netlist.ports.map(({ node }) => node),
  );
  const cell = job.asCell && sections ? asCell(job, process, ends, sections) : undefined;
  if (cell) return { rough: cell, size: (sizer) => sized(cell, sizer), at: () => withWarnings(cell, () => []) };
  if (spec.stackup.some(isSpacer))
    throw new DesignError(
      "a suspended stack prints only a row of the paper's equal bridged-T cells. Use a two- or three-layer stackup.",
    );
  const row = lazily(() =>
    sections ? ladderPrinter(job, process, ends, kinds, sections) : spreadPrinter(job, process, ends, kinds),
  );
  const placer = lazily(() => new Placer(job, process, ends, kinds));
  const placed = lazily(() => placer().printer());
  const isRow = !!sections && !sections.some(hasLineInLane);
  const framing = lazily(() => framingOf(spec, netlist.ports));
  const warnings = netlist.ports.length === 2 ? ends.warnings : [];

  const sizedInPlacement = (sizer: Sizer): Printer => {
    // A value that does not print is refused without a search.
    const trial = new Sizer(sizer.pins);
    if (!Object.keys(sizer.pins).some(isLeg)) placer().loose.size(trial);
    return sized(trial.sound ? placed() : placer().loose, sizer);
  };
  /** Whether a placement serves better than the row, at the same pins. */
  const isBetterPlaced = (inRow: Printer, { pins }: Sizer): boolean => {
    const { largestMm } = spec.board;
    const mayFold = largestMm || bought || spec.chips?.use === 'none' || band.toHz >= FOLDS_FROM_HZ;
    if (isRow && (!mayFold || netlist.components.length > MOST_FOLDED)) return false;
    const sizeOf = (size: (own: Sizer) => Printer): SizeMm | undefined => {
      const own = new Sizer(pins);
      const printer = size(own);
      const takesPins = Object.keys(pins).every((name) => name in own.current);
      return own.sound && takesPins ? boardOf(framing(), printer, own.current) : undefined;
    };
    const limitMm = largestMm ?? [CHEAP_SIDE_MM, CHEAP_SIDE_MM];
    const rowMm = sizeOf((own) => sized(inRow, own));
    if (isRow && (!rowMm || fits(rowMm, limitMm))) return false;
    const placedMm = unlessRefused(() => sizeOf(sizedInPlacement));
    if (!rowMm || !placedMm) return !rowMm;
    return !isRow || fits(placedMm, limitMm) || Math.max(...placedMm) < Math.max(...rowMm);
  };
  return {
    get rough() {
      return (isRow && row()) || placer().loose;
    },
    size(sizer) {
      const pinned = Object.keys(sizer.pins);
      const mayBeInRow =
        !spec.drawn?.placement && !pinned.some(isForPlacement) && (isRow || pinned.length > 0 || asksForVia(parts));
      const inRow = mayBeInRow && row();
      const staysInRow =
        inRow && (pinned.some(isForRow) || spec.drawn || asksForVia(parts) || !isBetterPlaced(inRow, sizer));
      return staysInRow ? sized(inRow, sizer) : sizedInPlacement(sizer);
    },
    at(d) {
      const inRow = !Object.keys(d).some(isForPlacement) && row();
      if (inRow) return withWarnings(inRow, () => warnings);
      const printer = Object.keys(d).some(isLeg) ? placed() : placer().loose;
      return withWarnings(printer, () => [...warnings, ...printer.warnings(d)]);
    },
  };
}

/** In a row it would lie hard by its neighbour, and the shorter of the two would be made up with plain line. */
function hasLineInLane(section: Section): boolean {
  const hasLine = (branch: Branch): boolean => partsOf(branch).some(({ kind }) => kind === 'T');
  const inLanes = (branch: Branch): boolean =>
    branch.kind === 'parallel' ? hasLine(branch) : branch.kind === 'series' && branch.items.some(inLanes);
  if (section.kind === 'bridged') return [...section.arms, section.bridge].some(hasLine) || inLanes(section.leg);
  const { kind, branch } = section;
  return kind === 'shunt' && branch.kind === 'parallel' ? branch.items.some(inLanes) : inLanes(branch);
}

function sized(printer: Printer, sizer: Sizer): Printer {
  printer.size(sizer);
  return printer;
}

/** A via stands within a main line, which only a row has. */
const asksForVia = (parts: Parts): boolean => Object.values(parts).includes('via');

const scaled = ({ band, netlist, ...rest }: Job, factor: number): Job => ({
  ...rest,
  band: { fromHz: factor * band.fromHz, toHz: factor * band.toHz },
  netlist: { ...netlist, components: netlist.components.map((each) => ({ ...each, value: each.value / factor })) },
});

/** The same, and it refuses a printed circuit that is too large for its frequency. */
export function printerFor(job: Job): Fitting {
  const own = fitting(job);
  const values = Object.fromEntries(job.netlist.components.map(({ element, value }) => [element, value]));
  return {
    get rough() {
      return own.rough;
    },
    size(sizer) {
      const printer = own.size(sizer);
      const framing = framingOf(job.spec, job.netlist.ports);
      if (!job.bought)
        refuseTooLow(framing, printer, sizer, values, job.band, (factor) => fitting(scaled(job, factor)).rough);
      return printer;
    },
    at: own.at,
  };
}
