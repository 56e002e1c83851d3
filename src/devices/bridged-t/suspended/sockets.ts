// The holes of set depth in the main board, in which the posts stand while they are soldered.
import type { Process } from '../../../parts/process.js';
import type { Dimensions, Sizer } from '../../../parts/sizer.js';
import { short } from '../../../text/units.js';
import type { TuningState } from '../../spec.js';

/** About a wire's diameter, which holds it upright. */
const DEPTH_MM = 0.5;
/** Of the laminate. A drill's point and its error in depth must stay clear of the ground plane. */
const DEEPEST_SHARE = 0.6;

/** A design that was tuned without sockets keeps its holes, unless it asks for them. */
export function sizeSockets({ top }: Process, tuning: TuningState, sizer: Sizer): void {
  if ((tuning === 'tuned' || tuning === 'edited') && !('socketDepth' in sizer.pins)) return;
  const deepestMm = DEEPEST_SHARE * top.heightMm;
  sizer.require(
    'socketDepth',
    sizer.pick('socketDepth', Math.min(DEPTH_MM, top.heightMm / 3)) <= deepestMm,
    () => `the posts' sockets come too near the ground plane. Pin a socketDepth of ${short(deepestMm, 2)} mm or less.`,
  );
}

export const socketWarnings = (d: Dimensions): string[] =>
  'postDiameter' in d && !d.socketDepth
    ? [
        `its posts have no sockets, so they must be placed by measuring; to have them, pin "socketDepth: ${DEPTH_MM} mm" and tune again`,
      ]
    : [];
