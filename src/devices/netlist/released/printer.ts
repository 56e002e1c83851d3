// Frozen with spread.ts, for specs that were tuned or pinned with its dimensions.
import { centreHz } from '../../../circuit/filter.js';
import { feedWidths, pitchFor } from '../../../parts/feeds.js';
import type { Process } from '../../../parts/process.js';
import { boardProcess } from '../../sizing-process.js';
import type { Ends } from '../ends.js';
import { ofLadders } from '../ladders.js';
import { type Kinds, PartsPrinter } from '../parts-printer.js';
import type { Job } from '../print.js';
import { junctionsOf } from './junctions.js';
import { spread } from './spread.js';

/** Undefined unless the circuit has three or four ports on a tree or on one ring. */
export function spreadPrinter(
  { spec, band, netlist, parts, places }: Job,
  process: Process,
  ends: Ends,
  kinds: Kinds,
): PartsPrinter | undefined {
  const nodes = netlist.ports.map(({ node }) => node);
  const junctions =
    nodes.length > 2 &&
    netlist.components.every((own) => own.nodes.length === 2) &&
    junctionsOf(netlist.components, nodes);
  if (!Array.isArray(junctions)) return undefined;
  const board = boardProcess(spec, centreHz(band));
  const feeds = netlist.ports.map(({ impedanceOhm }, k) =>
    feedWidths(board, spec.board.connectors, impedanceOhm, undefined, spec.drawn?.ports?.[k]),
  );
  const widthsMm = feeds.map(({ widthMm }) => widthMm);
  const pitchMm = Math.max(...feeds.map(({ launch }) => pitchFor(spec.board, launch)));
  return new PartsPrinter(
    process,
    ofLadders(spread(junctions, { widthsMm, pitchMm }, parts), process, ends),
    places,
    kinds,
  );
}
