import type { Band } from '../network/band.js';
import { type Goal, lossGoal } from '../network/goals.js';
import { type Field, frequency, keys, level, oneOrList, quantity } from '../read/spec/fields.js';

export interface StopBand extends Band {
  readonly lossDb: number;
}

export const lowerEdge = quantity('frequency', '0 Hz', '200 GHz').optional();

/** No solver or analyser reaches DC, so a band from there is judged from a tenth of its top. */
export const fromDc = (fromHz: number | undefined, toHz: number): Band => ({ fromHz: fromHz || toHz / 10, toHz });

export const RISING = { error: '"from" must be below "to"' };

export const stopBands: Field<StopBand[]> = oneOrList(
  keys({ from: lowerEdge, to: frequency, loss: level })
    .transform(({ from, to, loss }) => ({ ...fromDc(from, to), lossDb: loss }))
    .refine(({ fromHz, toHz }) => fromHz <= toHz, RISING),
  1,
  8,
)
  .transform((given) => [given].flat())
  .describe('Where the loss must be at least so much');

export const stopGoals = (stop: readonly StopBand[], to = 1): Goal[] =>
  stop.map(({ lossDb, ...band }) => lossGoal('stop-band loss', band, to, { min: lossDb }));

/** Past this, what leaks through the air and round the connectors decides, and no model here has that. */
const DEEPEST_DB = 50;

export const leakWarnings = (stop: readonly StopBand[]): string[] =>
  stop.some(({ lossDb }) => lossDb > DEEPEST_DB)
    ? [`an open board seldom stops more than ${DEEPEST_DB} dB, whatever a solver shows; plan for a shield`]
    : [];
