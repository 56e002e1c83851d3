// Any circuit in a placement: the one that its spec records, or else one that is searched for.
import { DesignError } from '../../../errors.js';
import type { Room } from '../../../layout/core.js';
import { CHEAP_SIDE_MM } from '../../../layout/panel.js';
import { type Feed, pitchFor } from '../../../parts/feeds.js';
import { Sizer } from '../../../parts/sizer.js';
import type { Wishes } from '../../../placement/search/lengths.js';
import { searchPlacement } from '../../../placement/search/search.js';
import type { Found } from '../../../placement/search/settle.js';
import { placementOf } from '../../../placement/text.js';
import { type Framing, framingOf } from '../../frame/framing.js';
import { roomsWithin } from '../../frame/size.js';
import type { Ends } from '../ends.js';
import { waveMm } from '../parts/copper.js';
import { type Kinds, PartsPrinter } from '../parts-printer.js';
import type { Job } from '../print.js';
import { typedOf } from '../typed-lines.js';
import { InPlacement, LONG_JOINT, type Setting, unplaced, worstMiss } from './arrangements.js';
import { stockOf } from './stock.js';

/** Of a limit, which is kept for tuning to use. */
const SPARE = 0.02;
const NO_ROOM: Room = { lengthMm: 0, widthMm: 0, portInsetMm: 0 };
/** The effort of each search, until one's placement is sound. */
const EFFORTS = [1, 3];
/** A larger circuit gets one search. */
const MOST_RETRIED = 40;

export class Placer {
  /** Its parts have their kinds and sizes, and no places. */
  readonly loose: PartsPrinter;
  private readonly setting: Setting;
  private readonly framing: Framing;
  private readonly feeds: readonly Feed[];

  constructor(
    private readonly job: Job,
    process: Setting['process'],
    { lineWidthMm, padWidthsMm }: Ends,
    private readonly kinds: Kinds,
  ) {
    const { spec, netlist } = job;
    this.framing = framingOf(spec, netlist.ports);
    // Three and four ports have no pads to fall back on, so an impedance that has no feed is refused.
    const { ports } = netlist;
    this.feeds = this.framing.unplacedFeeds(ports.map((_, k) => (ports.length === 2 ? padWidthsMm[k] : undefined)));
    const outlets = this.feeds.map(({ widthMm, end }) => ({ widthMm, isPad: end === 'pad' }));
    this.setting = { process, netlist, lineWidthMm, outlets };
    this.loose = new PartsPrinter(process, unplaced(this.setting), job.places, kinds);
  }

  private wishes(): Wishes {
    const { framing, feeds, job } = this;
    const { largestMm } = job.spec.board;
    // Folding typed lines adds joints to them, which a lower price is not worth.
    const sideMm = (job.netlist.components.some(typedOf) ? 2 : 1) * CHEAP_SIDE_MM;
    const rooms = roomsWithin(framing, feeds, largestMm ?? [sideMm, sideMm]).map((room) => ({
      ...room,
      lengthMm: (1 - SPARE) * room.lengthMm,
      widthMm: (1 - SPARE) * room.widthMm,
    }));
    return {
      waveMm: waveMm(this.setting.process, 1),
      pitchMm: 0.01 + Math.max(...feeds.map(({ launch }) => pitchFor(job.spec.board, launch))),
      inPhase: job.inPhase?.() ?? [],
      rooms: rooms.length > 0 ? rooms : [NO_ROOM],
      isLimited: !!largestMm,
    };
  }

  /** It is for the parts as they are sized without pins, so that it stays the same while they are tuned. */
  private searched(): InPlacement {
    const { setting, loose } = this;
    const sizer = new Sizer();
    loose.size(sizer);
    const kit = loose.kit(sizer.current);
    const stock = stockOf(kit, setting.netlist, setting.outlets);
    const wishes = this.wishes();
    let found: Found | undefined;
    for (const effort of stock.members.length > MOST_RETRIED ? EFFORTS.slice(0, 1) : EFFORTS) {
      const next = searchPlacement(stock, wishes, effort);
      if (next && !(found && found.cost <= next.cost)) found = next;
      const isOver = wishes.isLimited && (found?.fit.excessMm ?? 0) > SPARE * wishes.rooms[0].widthMm;
      const isLong = (found?.fit.longestJointMm ?? 0) > LONG_JOINT * wishes.waveMm;
      if (found && !isOver && !isLong && !worstMiss(found.fit, stock, setting.process)) break;
    }
    if (!found)
      throw new DesignError(
        'no placement was found: the ports of its coupled lines cannot all be reached in their order. Split the circuit between boards.',
      );
    return new InPlacement(setting, found.placement, found.twins, found);
  }

  printer(): PartsPrinter {
    const { job, setting, kinds } = this;
    const { placement, twins = {} } = job.spec.drawn ?? {};
    const arrangement = placement
      ? new InPlacement(setting, placementOf(placement), new Map(Object.entries(twins)))
      : this.searched();
    return new PartsPrinter(setting.process, arrangement, job.places, { ...kinds, settled: this.loose.chosenParts });
  }
}
