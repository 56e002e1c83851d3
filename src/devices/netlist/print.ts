import { centreHz } from '../../circuit/filter.js';
import { ladderOf, partsOf } from '../../circuit/ladder.js';
import type { Netlist } from '../../circuit/netlist.js';
import { DesignError } from '../../errors.js';
import { isSpacer } from '../../layout/stackup.js';
import type { Band } from '../../network/band.js';
import type { Series } from '../../parts/chips/catalogue.js';
import { feedWidths, pitchFor } from '../../parts/feeds.js';
import type { Dimensions } from '../../parts/sizer.js';
import type { Circuit } from '../../read/circuit/circuit.js';
import { framingOf } from '../frame.js';
import { boardProcess, sizingProcess } from '../sizing-process.js';
import type { Spec } from '../spec.js';
import { Bench } from '../strips/bench.js';
import type { Parts } from './choose.js';
import { endsOf } from './ends.js';
import { cellPrinter, recognise } from './known-cells.js';
import { ladderLines } from './ladder-lines.js';
import { inLine, ofLadders } from './ladders.js';
import { PartsPrinter } from './parts-printer.js';
import type { Printer } from './printer.js';
import { type Junction, junctionsOf } from './released/junctions.js';
import { type Feeds, spread } from './released/spread.js';
import { refuseTooLow } from './too-low.js';

export type WarningPrinter = Printer & { readonly warnings: readonly string[] };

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
}

/** Three and four ports have no pads to fall back on, so this throws for an impedance that has no feed. */
function feedsOf(spec: Spec, band: Band, portsOhm: readonly number[]): Feeds {
  const board = boardProcess(spec, centreHz(band));
  const feeds = portsOhm.map((ohm, k) =>
    feedWidths(board, spec.board.connectors, ohm, undefined, spec.drawn?.ports?.[k]),
  );
  return {
    widthsMm: feeds.map(({ widthMm }) => widthMm),
    pitchMm: Math.max(...feeds.map(({ launch }) => pitchFor(spec.board, launch))),
  };
}

export function fitting({ spec, band, netlist, places, parts, asCell, bought }: Job): {
  printer: Printer;
  warnings: readonly string[];
} {
  const process = sizingProcess(spec, band.toHz);
  const portsOhm = netlist.ports.map((port) => port.impedanceOhm);
  const ends = endsOf(spec, process, centreHz(band), portsOhm);
  const suspended = spec.stackup.some(isSpacer);
  const kinds = { drawn: spec.drawn?.parts as Parts | undefined, asked: parts, bought };
  const nodes = netlist.ports.map(({ node }) => node);
  if (nodes.length > 2 && !suspended) {
    const junctions = junctionsOf(netlist.components, nodes) as Junction[];
    const arrangement = ofLadders(spread(junctions, feedsOf(spec, band, portsOhm), parts), process, ends);
    return { printer: new PartsPrinter(process, arrangement, places, kinds), warnings: [] };
  }
  const { sections, rest } = ladderOf(netlist.components, nodes[0], nodes[1]);
  // The reader takes a supply for the ground, and so accepts more than lies in one row.
  if (rest.length > 0 && nodes.length === 2)
    throw new DesignError(
      `from ${partsOf(rest[0])[0].element} on, this circuit has no layout: a supply can feed only one branch, through parts in a row with its capacitors and resistors to the ground. Give each branch a supply of its own.`,
    );
  // The cells' own layouts have equal ports and no pads.
  const cell =
    asCell && portsOhm[0] === portsOhm[1] && (suspended || !ends.padWidthsMm.some(Boolean))
      ? recognise(sections)
      : undefined;
  if (cell && !cell.device.stackupFault(spec.stackup))
    return {
      printer: cellPrinter(cell, { ...spec, targets: { band, impedance: portsOhm[0] } }, process),
      warnings: [],
    };
  if (suspended)
    throw new DesignError(
      "a suspended stack prints only a row of the paper's equal bridged-T cells. Use a two- or three-layer stackup.",
    );
  const printer = new PartsPrinter(process, inLine(sections, process, ends), places, kinds);
  if (bought) return { printer, warnings: ends.warnings };
  const lines = (d: Dimensions): Netlist =>
    ladderLines(new Bench(process, portsOhm[0], d.lineWidth), printer.kit(d), sections, portsOhm);
  return { printer: Object.assign(printer, { lines }), warnings: ends.warnings };
}

const scaled = ({ band, netlist, ...rest }: Job, factor: number): Job => ({
  ...rest,
  band: { fromHz: factor * band.fromHz, toHz: factor * band.toHz },
  netlist: { ...netlist, components: netlist.components.map((each) => ({ ...each, value: each.value / factor })) },
});

/** The printer that fits a circuit, with what the user should know of its board. */
export function printerFor(job: Job): WarningPrinter {
  const { printer, warnings } = fitting(job);
  const values = Object.fromEntries(job.netlist.components.map(({ element, value }) => [element, value]));
  return {
    warnings,
    cell: printer.cell,
    choices: printer.choices,
    bought: printer.bought,
    size(sizer) {
      printer.size(sizer);
      if (job.bought) return;
      const framing = framingOf(job.spec, job.netlist.ports);
      refuseTooLow(framing, printer, sizer, values, job.band, (factor) => fitting(scaled(job, factor)).printer);
    },
    implied: printer.implied,
    movable: printer.movable,
    slacks: printer.slacks,
    core: printer.core,
    lines: printer.lines,
  };
}
