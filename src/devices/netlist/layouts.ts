// The layouts that a circuit's parts can have, and the choice between them. A ladder lies in one row, which has the least
// strays, unless that is too large. Any other circuit is placed by a search.
import { type Branch, partsOf, type Section } from '../../circuit/ladder.js';
import type { Netlist } from '../../circuit/netlist.js';
import { unlessRefused } from '../../errors.js';
import { fits, type SizeMm } from '../../layout/core.js';
import { CHEAP_SIDE_MM } from '../../layout/panel.js';
import type { Process } from '../../parts/process.js';
import { type Dimensions, Sizer } from '../../parts/sizer.js';
import { JOINT_WIDTH } from '../../placement/placed.js';
import { isLeg } from '../../placement/placement.js';
import { framingOf } from '../frame/framing.js';
import { lazily } from '../per-stack.js';
import { Bench } from '../strips/bench.js';
import type { Parts } from './choose.js';
import type { Ends } from './ends.js';
import { ladderLines } from './ladder-lines.js';
import { inLine } from './ladders.js';
import { type Kinds, PartsPrinter } from './parts-printer.js';
import { Placer } from './placed/printer.js';
import type { Fitting, Job } from './print.js';
import { type Printer, type WarningPrinter, withWarnings } from './printer.js';
import { spreadPrinter } from './released/printer.js';
import { boardOf, LARGEST_MM } from './too-low.js';
import { typedOf } from './typed-lines.js';

/** A longer ladder is long by its count, and folding it would take long too. */
const MOST_FOLDED = 60;
/** Under this, a long printed ladder gives way to chips, unless the spec forbids them. */
const FOLDS_FROM_HZ = 1.5e9;

const isForRow = (name: string): boolean => name === 'lineWidth' || name.startsWith('joint_');
const isForPlacement = (name: string): boolean => name === JOINT_WIDTH || isLeg(name);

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

export class Layouts implements Fitting {
  private readonly kinds: Kinds;
  /** Whether the circuit is a ladder that a row suits. */
  private readonly suitsRow: boolean;
  /** A ladder's row; or for three or four ports, the rows that an earlier release drew. */
  private readonly row = lazily((): Printer | undefined =>
    this.sections ? this.ladder(this.sections) : spreadPrinter(this.job, this.process, this.ends, this.kinds),
  );
  private readonly placer = lazily(() => new Placer(this.job, this.process, this.ends, this.kinds));
  private readonly placed = lazily(() => this.placer().printer());

  /** It has `sections` where it is a ladder. */
  constructor(
    private readonly job: Job,
    private readonly process: Process,
    private readonly ends: Ends,
    private readonly sections?: readonly Section[],
  ) {
    this.kinds = { drawn: job.spec.drawn?.parts as Parts | undefined, asked: job.parts, bought: job.bought };
    // Typed lines meet each other directly, where a row would put its own main line between them.
    this.suitsRow = !!sections && !job.netlist.components.some(typedOf) && !sections.some(hasLineInLane);
  }

  private ladder(sections: readonly Section[]): Printer {
    const { job, process } = this;
    const portsOhm = job.netlist.ports.map((port) => port.impedanceOhm);
    const printer = new PartsPrinter(process, inLine(sections, process, this.ends), job.places, this.kinds);
    const lines = (d: Dimensions): Netlist =>
      ladderLines(new Bench(process, portsOhm[0], d.lineWidth), printer.kit(d), sections, portsOhm);
    return job.bought ? printer : Object.assign(printer, { lines });
  }

  private sizedInPlacement(sizer: Sizer): Printer {
    const { loose } = this.placer();
    // A value that does not print is refused without a search.
    const trial = new Sizer(sizer.pins);
    if (!Object.keys(sizer.pins).some(isLeg)) loose.size(trial);
    return sized(trial.sound ? this.placed() : loose, sizer);
  }

  /** The board of one layout. Undefined unless it prints, and has every pinned dimension. */
  private boardMm(pins: Dimensions, size: (sizer: Sizer) => Printer): SizeMm | undefined {
    const sizer = new Sizer(pins);
    const printer = size(sizer);
    if (!sizer.sound || Object.keys(pins).some((name) => !(name in sizer.current))) return undefined;
    return boardOf(framingOf(this.job.spec, this.job.netlist.ports), printer, sizer.current);
  }

  /** The row, if that is the layout for these pins. */
  private rowFor(pins: Dimensions): Printer | undefined {
    const { spec, band, netlist, parts, bought } = this.job;
    const pinned = Object.keys(pins);
    if (spec.drawn?.placement || pinned.some(isForPlacement)) return undefined;
    // A via stands within a main line, which only a row has.
    if (spec.drawn || pinned.some(isForRow) || Object.values(parts).includes('via')) return this.row();
    const row = this.suitsRow || pinned.length > 0 ? this.row() : undefined;
    const mayFold = spec.board.largestMm || bought || spec.chips?.use === 'none' || band.toHz >= FOLDS_FROM_HZ;
    if (!row || (this.suitsRow && (!mayFold || netlist.components.length > MOST_FOLDED))) return row;

    const limitMm = spec.board.largestMm ?? [CHEAP_SIDE_MM, CHEAP_SIDE_MM];
    const rowMm = this.boardMm(pins, (sizer) => sized(row, sizer));
    if (!rowMm) return this.suitsRow ? row : undefined;
    // A row that no shop could make is of parts too large to work, folded or not.
    if (this.suitsRow && (fits(rowMm, limitMm) || Math.max(...rowMm) > LARGEST_MM)) return row;
    const placedMm = unlessRefused(() => this.boardMm(pins, (sizer) => this.sizedInPlacement(sizer)));
    const isBetter =
      placedMm && (!this.suitsRow || fits(placedMm, limitMm) || Math.max(...placedMm) < Math.max(...rowMm));
    return isBetter ? undefined : row;
  }

  rough(): Printer {
    return (this.suitsRow && this.row()) || this.placer().loose;
  }

  size(sizer: Sizer): Printer {
    const row = this.rowFor(sizer.pins);
    return row ? sized(row, sizer) : this.sizedInPlacement(sizer);
  }

  at(d: Dimensions): WarningPrinter {
    const names = Object.keys(d);
    const warnings = this.job.netlist.ports.length === 2 ? this.ends.warnings : [];
    const row = names.some(isForPlacement) ? undefined : this.row();
    if (row) return withWarnings(row, () => warnings);
    const printer = names.some(isLeg) ? this.placed() : this.placer().loose;
    return withWarnings(printer, () => [...warnings, ...printer.warnings(d)]);
  }
}
