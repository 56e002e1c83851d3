import { centreHz } from '../../circuit/filter.js';
import type { Section } from '../../circuit/ladder.js';
import type { Netlist } from '../../circuit/netlist.js';
import { wholeLadder } from '../../circuit/whole-ladder.js';
import { DesignError } from '../../errors.js';
import { isSpacer } from '../../layout/stackup.js';
import type { Band } from '../../network/band.js';
import type { Series } from '../../parts/chips/catalogue.js';
import type { Process } from '../../parts/process.js';
import type { Dimensions, Sizer } from '../../parts/sizer.js';
import type { Circuit } from '../../read/circuit/circuit.js';
import { framingOf } from '../frame/framing.js';
import { sizingProcess } from '../sizing-process.js';
import type { Spec } from '../spec.js';
import type { Parts } from './choose.js';
import { type Ends, endsOf } from './ends.js';
import { cellPrinter, recognise } from './known-cells.js';
import { Layouts } from './layouts.js';
import { type Printer, type WarningPrinter, withWarnings } from './printer.js';
import { refuseTooLow } from './too-low.js';

/** Dimensions tell which of a circuit's layouts they are for, so a tuned spec keeps its own. */
export interface Fitting {
  /** One that is quick to size, and has the same parts. */
  rough(): Printer;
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

export function fitting(job: Job): Fitting {
  const { spec, band, netlist } = job;
  const process = sizingProcess(spec, band.toHz);
  const portsOhm = netlist.ports.map((port) => port.impedanceOhm);
  const nodes = netlist.ports.map(({ node }) => node);
  const ends = endsOf(spec, process, centreHz(band), portsOhm);
  const sections = wholeLadder(netlist.components, nodes);
  const cell = job.asCell && sections ? asCell(job, process, ends, sections) : undefined;
  if (cell)
    return {
      rough: () => cell,
      size(sizer) {
        cell.size(sizer);
        return cell;
      },
      at: () => withWarnings(cell, () => []),
    };
  if (spec.stackup.some(isSpacer))
    throw new DesignError(
      "a suspended stack prints only a row of the paper's equal bridged-T cells. Use a two- or three-layer stackup.",
    );
  return new Layouts(job, process, ends, sections);
}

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
    rough: () => own.rough(),
    size(sizer) {
      const printer = own.size(sizer);
      const framing = framingOf(job.spec, job.netlist.ports);
      if (!job.bought)
        refuseTooLow(framing, printer, sizer, values, job.band, (factor) => fitting(scaled(job, factor)).rough());
      return printer;
    },
    at: (d) => own.at(d),
  };
}
