// A line model against a mask: what a fit makes small, and how the result stands.
import { linspace, logspace, minBy } from '../../math/arrays.js';
import { abs, decibels } from '../../math/complex.js';
import type { ComplexMatrix } from '../../math/complex-matrix.js';
import { formatQuantity } from '../../text/units.js';
import type { Misfit } from '../strips/fit.js';
import type { Mask } from './mask.js';

/** A figure at one frequency, as a share of its limit. */
interface Usage {
  readonly hz: number;
  readonly figure: 'return loss' | 'loss' | 'stop-band loss';
  readonly share: number;
  readonly db: number;
}

/** `feedsDb` is the loss of the feeds, which the model leaves out. `points` is for each band. */
function usages(mask: Mask, feedsDb: number, points: number, response: (hz: number) => ComplexMatrix): Usage[] {
  const under = (wave: ComplexMatrix[0][0], limitDb: number) => ({
    share: abs(wave) * 10 ** (limitDb / 20),
    db: -decibels(wave),
  });
  return [
    ...mask.pass.flatMap(({ fromHz, toHz }) =>
      // Ripples crowd toward the edges.
      linspace(0, Math.PI, Math.ceil(points / Math.sqrt(mask.pass.length))).flatMap((angle): Usage[] => {
        const hz = fromHz + ((toHz - fromHz) * (1 - Math.cos(angle))) / 2;
        const [[reflected], [passed]] = response(hz);
        const db = feedsDb - decibels(passed);
        return [
          { hz, figure: 'return loss', ...under(reflected, mask.returnLoss) },
          { hz, figure: 'loss', share: db / mask.loss, db },
        ];
      }),
    ),
    ...mask.stop.flatMap(({ fromHz, toHz, lossDb }) =>
      logspace(fromHz, toHz, Math.ceil(points / (toHz < mask.pass[0].fromHz ? 4 : 1.5))).map(
        (hz): Usage => ({ hz, figure: 'stop-band loss', ...under(response(hz)[1][0], lossDb) }),
      ),
    ),
  ];
}

/** First every figure draws the fit near, and then the worst ones lead. */
export const maskMisfits = (mask: Mask, feedsDb: number, order: number): Misfit[] =>
  [1.5, 4].map(
    (power) => (response) =>
      usages(mask, feedsDb, 3 * order + 3, response).map(({ share }) => Math.log1p(share ** power)),
  );

/** Enough that a second pass band does not hide between two. */
const CHECKED_POINTS = 120;

/** The figure that is nearest to its limit, or furthest past it. */
export function worstOf(
  mask: Mask,
  feedsDb: number,
  response: (hz: number) => ComplexMatrix,
): { share: number; text: string } {
  const { hz, figure, share, db } = minBy(usages(mask, feedsDb, CHECKED_POINTS, response), (own) => -own.share);
  return { share, text: `a ${figure} of ${db.toFixed(1)} dB at ${formatQuantity(hz, 'Hz', 3)}` };
}
