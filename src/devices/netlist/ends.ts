import { unlessRefused } from '../../errors.js';
import { feedWidths } from '../../parts/feeds.js';
import { microstrip, widthKnob } from '../../parts/microstrip.js';
import type { Process } from '../../parts/process.js';
import { Sizer } from '../../parts/sizer.js';
import { formatQuantity } from '../../text/units.js';
import { boardProcess } from '../sizing-process.js';
import type { Spec } from '../spec.js';

/** How a ladder meets its ports. */
export interface Ends {
  readonly lineWidthMm: number;
  /** For each port, the width of its pad; undefined where it has a feed. */
  readonly padWidthsMm: readonly (number | undefined)[];
  readonly warnings: readonly string[];
}

/** At a high impedance a pad's capacitance is what harms, so it is as small as can be soldered to. */
const NARROW_PAD_MM = 0.8;
/** With no feed to match, the main line's width: room for a via, or in substrate heights, little inductance. */
const FREE_LINE = { narrowMm: 1.2, wideHeights: 4 };

export const LOAD_PLANE =
  "port 2 is a pad at the board's edge, and its outer edge is the plane at which the load was measured. Any line between the two is part of the load";

/** A port gets a feed if a strip can have its impedance, and else a pad. The main line follows the widest feed. */
export function endsOf(spec: Spec, process: Process, centreHz: number, portsOhm: readonly number[]): Ends {
  const board = boardProcess(spec, centreHz);
  const drawn = spec.drawn?.ports;
  const [highestOhm, lowestOhm] = widthKnob(board, '', 0).limitsMm.map((mm) => microstrip(board, mm).impedanceOhm);
  const isLoaded = (k: number): boolean => k === 1 && !!spec.definition.loadOf?.(spec);
  const ports = portsOhm.map((ohm, k) => ({
    ohm,
    fed:
      drawn && !isLoaded(k)
        ? !drawn[k]?.pad
        : unlessRefused(() => feedWidths(board, spec.board.connectors, ohm)) !== undefined,
    high: ohm > highestOhm,
  }));
  const fedOhm = ports.filter(({ fed }) => fed).map(({ ohm }) => ohm);
  const narrowMm = Math.max(FREE_LINE.narrowMm, process.rules.width);
  const lineWidthMm =
    fedOhm.length > 0
      ? new Sizer().solve('width', widthKnob(process, 'the main line', Math.min(...fedOhm)))
      : ports.every(({ high }) => high)
        ? narrowMm
        : Math.max(narrowMm, FREE_LINE.wideHeights * process.top.heightMm);

  const show = (ohm: number): string => formatQuantity(ohm, 'ohm', 3);
  const why = (ohm: number): string =>
    ohm > highestOhm
      ? `no line on this stack has over ${show(highestOhm)}.`
      : ohm < lowestOhm
        ? `no line on this stack has under ${show(lowestOhm)}.`
        : "its line would not fit between an SMA connector's legs. Set board.connectors to none for a feed.";
  const padMm = (high: boolean): number =>
    Math.max(NARROW_PAD_MM, process.rules.width, high ? 0 : Math.round(lineWidthMm * 1e3) / 1e3);
  return {
    lineWidthMm,
    padWidthsMm: ports.map(({ fed, high }, k) =>
      fed && !isLoaded(k) ? undefined : (drawn?.[k].widthMm ?? padMm(high)),
    ),
    warnings: ports.flatMap(({ ohm, fed }, k) =>
      fed || isLoaded(k)
        ? []
        : `port ${k + 1} (${formatQuantity(ohm, 'ohm')}) ends on a pad at the part itself, with no feed or connector and its reference plane at the pad's outer edge: ${why(ohm)}`,
    ),
  };
}
