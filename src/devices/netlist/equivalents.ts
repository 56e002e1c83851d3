// A netlist's own parts where they print; else its dual's; else strips with its response, which a narrow band tries first.
// An equivalent must keep the circuit's DC paths and its notches.

import { analyser } from '../../circuit/analyse.js';
import { type DcPath, dcChanges, dcPathsOf } from '../../circuit/dc.js';
import { dualOf } from '../../circuit/dual.js';
import type { Elements } from '../../circuit/elements.js';
import { centreHz, shareOf } from '../../circuit/filter.js';
import { isChip, isLine, type Netlist } from '../../circuit/netlist.js';
import { DesignError } from '../../errors.js';
import { isSpacer } from '../../layout/stackup.js';
import { groupBy } from '../../math/arrays.js';
import { type Dimensions, Sizer } from '../../parts/sizer.js';
import { formatQuantity } from '../../text/units.js';
import type { DimensionInfo } from '../device.js';
import { lazily } from '../per-stack.js';
import type { FormName } from '../spec.js';
import type { Bench } from '../strips/bench.js';
import { benchFor, pinnedStrips, STRIP_DIMENSIONS, type Strips, stripCopper } from '../strips/index.js';
import { edgesOf } from './as-filter.js';
import { farthest, stripsFor } from './as-strips.js';
import { type Ideal, notchesNear } from './features.js';
import { ladderDimensions } from './ladder-dimensions.js';
import { type Job, printerFor } from './print.js';
import type { WarningPrinter } from './printer.js';
import type { Targets } from './targets.js';

/** A larger circuit is no plain filter, and its equivalents would only slow its reading. */
const MOST_COMPONENTS = 40;
const hasEquivalents = ({ ports, components }: Netlist): boolean =>
  ports.length === 2 &&
  components.length <= MOST_COMPONENTS &&
  !components.some((own) => isChip(own) || 'typed' in own);

/** The dimensions that a circuit's equivalents could have. The ports' impedances do not change their names. */
export function equivalentDimensions(netlist: Netlist): Record<string, DimensionInfo> {
  if (!hasEquivalents(netlist)) return {};
  const dual = dualOf(netlist);
  return { ...(dual && ladderDimensions(dual.components)), ...STRIP_DIMENSIONS };
}

/** What a form is held to. */
export interface Brief {
  readonly ideal: Ideal;
  readonly targets: Targets;
  /** Undefined where the spec lets them change. */
  readonly dc?: readonly DcPath[];
}

/** One way to print the circuit. */
interface Way {
  readonly forms: readonly FormName[];
  /** The dimensions that it could have. */
  readonly names: object;
  /** What it would lose of the circuit, whatever its dimensions. */
  loses(): string | undefined;
  /** Undefined where these pins, or none, give it no shape; `faults` then says why. */
  size(pins: Dimensions, faults: string[]): Dimensions | undefined;
  at(dimensions: Dimensions): WarningPrinter;
}

function byParts(job: Job, names: object): Way {
  const printer = lazily(() => printerFor(job));
  return {
    forms: ['parts', 'cell'],
    names,
    loses: () => undefined,
    size(pins, faults) {
      const sizer = new Sizer(pins);
      printer().size(sizer);
      faults.push(...sizer.problems);
      return sizer.sound ? sizer.current : undefined;
    },
    at: (d) => printer().at(d),
  };
}

const DC_ADVICE = 'If DC does not matter here, "dc: any" in a spec allows such forms';

function byDual(job: Job, dual: Netlist, { dc }: Brief): Way {
  const places = Object.fromEntries(dual.components.map(({ element }) => [element, job.places[element.slice(2)]]));
  const change =
    "the netlist's values do not print on this stack, so the board is its dual, in which C_L1 stands for L1, and so on. " +
    'By the ideal lumped circuit its S21 is the same, and S11 and S22 have the opposite sign';
  const way = byParts({ ...job, netlist: dual, places, asCell: false }, ladderDimensions(dual.components));
  return {
    forms: ['dual'],
    names: way.names,
    loses() {
      const [first] = dc ? dcChanges(dc, dcPathsOf(dual)) : [];
      return first && `Its dual cannot stand in: ${first.text}.`;
    },
    size(pins, faults) {
      const found = way.size(pins, []);
      if (!found) faults.push('Its dual does not print either.');
      return found;
    },
    at(dimensions) {
      const printer = way.at(dimensions);
      return {
        ...printer,
        choices: { ...printer.choices, form: 'dual' },
        warnings: [change, ...printer.warnings],
        core: (d) => ({ netlist: dual, ...printer.core(d) }),
      };
    },
  };
}

function byStrips({ spec, netlist, band }: Job, { ideal, targets, dc }: Brief): Way {
  const edges = lazily(() => edgesOf(ideal, band));
  const bench = lazily((): Bench => benchFor(spec, centreHz(edges() ?? band), netlist.ports[0].impedanceOhm));
  return {
    forms: ['strips'],
    names: STRIP_DIMENSIONS,
    loses() {
      const stop = edges()?.type === 'band-stop' ? edges() : undefined;
      const hz = notchesNear(ideal, band).find((own) => !stop || own < stop.fromHz || own > stop.toHz);
      return hz ? `Strips cannot stand in: they would lose its notch at ${formatQuantity(hz, 'Hz', 3)}.` : undefined;
    },
    size(pins, faults) {
      const own = edges();
      const found = pinnedStrips(pins) ?? (own ? stripsFor(bench(), ideal, own, targets, pins, dc) : []);
      if (!Array.isArray(found)) return found.dimensions;
      const lines = [...groupBy(found, (line) => line.split(': ').at(-1)).values()].map(([line]) => line).slice(0, 4);
      faults.push(
        ...(lines.length > 0
          ? ['No strips can stand in, by the line model:', ...lines.map((line) => `  ${line}`)]
          : ['Strips could stand in for a filter, if targets.band held its edges and a stop band of 10 dB.']),
      );
      return undefined;
    },
    at: (d) => ({
      ...stripCopper(bench(), d),
      get warnings() {
        const strips = pinnedStrips(d) as Strips;
        const { hz, by } = farthest(bench(), strips, ideal, band);
        return [
          `the netlist's own parts would not serve on this stack, so the board is ${strips.shape.title}, with its response. By the lossless line model, ` +
            `|S21| is off the netlist's by at most ${(Math.ceil(100 * by) / 100).toFixed(2)} over targets.band, at ${formatQuantity(hz, 'Hz', 3)}. Its phase and its response outside that band are its own`,
        ];
      },
    }),
  };
}

/** Under this share, a band's parts are so far apart in value that their strays hide them, even where each one prints. */
const NARROW = 0.4;

function isNarrow({ netlist, band }: Job): boolean {
  const edges = edgesOf(analyser(netlist), band);
  return (
    !!edges &&
    edges.type.startsWith('band') &&
    shareOf(edges) < NARROW &&
    netlist.components.length > 3 &&
    !netlist.components.some(isLine)
  );
}

export interface AnyPrinter {
  /** The values that any of its parts may aim at. */
  values(asRead: Elements): Elements;
  size(sizer: Sizer): void;
  /** Dimensions tell which way they are for, so a tuned spec keeps its own. */
  at: Way['at'];
  /** What the form of these dimensions loses of the circuit. Only pins lead to such a form. */
  lost(dimensions: Dimensions): string[];
}

/** `names` are the dimensions of the netlist's own parts. */
export function anyPrinted(job: Job, brief: Brief, names: object): AnyPrinter {
  const { netlist, spec, parts } = job;
  const isCoupled = (netlist.couplings ?? []).length > 0;
  const mayChange =
    hasEquivalents(netlist) &&
    !brief.targets.load &&
    netlist.ports[0].impedanceOhm === netlist.ports[1].impedanceOhm &&
    Object.keys(parts).length === 0 &&
    !spec.stackup.some(isSpacer);
  const dual = mayChange ? dualOf(netlist) : undefined;
  const own = isCoupled ? undefined : byParts(job, names);
  const lumped = [own ?? [], dual ? byDual(job, dual, brief) : []].flat();
  const strips = mayChange ? byStrips(job, brief) : undefined;
  const drawn = spec.drawn?.form;
  const ways = (mayChange && !job.asCell && isNarrow(job) ? [strips, ...lumped] : [...lumped, strips]).filter(
    (way): way is Way => !!way && (!drawn || way.forms.includes(drawn)),
  );
  const waysWith = (d: Dimensions): Way[] => ways.filter((way) => Object.keys(d).every((name) => name in way.names));
  return {
    values: (asRead) => ({
      ...Object.fromEntries((dual?.components ?? []).map(({ element, value }) => [element, value])),
      ...((own && ways.includes(own) && job.asCell && own.at({}).cell) || asRead),
    }),
    size(sizer) {
      const faults = new Map<Way, string[]>();
      const open = waysWith(sizer.pins);
      for (const way of open) {
        const isPinned = open.length === 1 && Object.keys(sizer.pins).length > 0;
        const lost = isPinned ? undefined : way.loses();
        const reasons = lost ? [lost] : [];
        const found = lost ? undefined : way.size(sizer.pins, reasons);
        if (found) return sizer.pickAll(found);
        faults.set(way, reasons);
      }
      const coupling = `coupled inductors print only as strips with the response of the whole filter${mayChange ? '' : ', which needs two equal ports, one board, and no resistor or "parts"'}.`;
      // The first cause is the user's own part, whichever way was tried first.
      const lines = [
        ...(isCoupled ? [coupling] : []),
        ...[...lumped, strips].flatMap((way) => faults.get(way as Way) ?? []),
      ];
      if (lines.some((line) => /\bDC\b/.test(line))) lines.push(`${DC_ADVICE}.`);
      throw new DesignError(
        lines.join('\n') || 'the pinned dimensions belong to different forms of this circuit. Keep those of one.',
      );
    },
    at: (d) => waysWith(d)[0].at(d),
    lost(d) {
      const [way] = waysWith(d);
      if (way === own) return [];
      const [first] = brief.dc ? dcChanges(brief.dc, dcPathsOf(way.at(d).core(d).netlist as Netlist)) : [];
      const notch = way === strips && way.loses();
      return [first && `${first.text}. ${DC_ADVICE}`, notch && 'its strips lack a notch of the circuit'].filter(
        (line) => typeof line === 'string',
      );
    },
  };
}
