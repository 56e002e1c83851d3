import { z } from 'zod/v4';
import { centreHz, FILTER_TYPES, type FilterType } from '../../circuit/filter.js';
import type { Band } from '../../network/band.js';
import { type Goal, lossGoal } from '../../network/goals.js';
import { choice, type Field, frequency, impedance, keys, level, oneOrList } from '../../read/spec/fields.js';
import { formatQuantity } from '../../text/units.js';
import { fromDc, lowerEdge, RISING, type StopBand, stopBands, stopGoals } from '../stop-bands.js';
import { topologyNames } from '../strips/index.js';

export interface Mask {
  readonly type: FilterType;
  /** Rising. A band-stop has two, and every other type one. */
  readonly pass: readonly Band[];
  readonly returnLoss: number;
  readonly loss: number;
  readonly stop: readonly StopBand[];
  readonly impedance: number;
  /** The name of the one topology of strips that may be chosen. */
  readonly form?: string;
}

type Written = { readonly from?: number; readonly to?: number };

/** How far a pass band with an open end is taken to run, as a factor on its edge. */
const REACH = { highPass: 2, belowStop: 1.5, aboveStop: 1.25 };
const rounded = (hz: number): number => Number(hz.toPrecision(3));

/** The pass bands, or what is wrong with them. */
function passBands(type: FilterType, given: readonly Written[]): Band[] | string {
  const [{ from, to }, second] = given;
  if (second) {
    if (type !== 'band-stop') return `a ${type} has one pass band`;
    const [low, high] = given.toSorted((a, b) => (a.from ?? 0) - (b.from ?? 0));
    if (!low.to || !high.from) return 'give the lower band its "to" and the upper its "from"';
    return [fromDc(low.from, low.to), { fromHz: high.from, toHz: high.to ?? rounded(REACH.aboveStop * high.from) }];
  }
  if (type === 'low-pass') return to ? [fromDc(from, to)] : 'a low-pass needs "to"';
  if (type === 'high-pass')
    return from ? [{ fromHz: from, toHz: to ?? REACH.highPass * from }] : 'a high-pass needs "from"';
  if (!from || !to) return `a ${type} needs "from" and "to"`;
  if (type === 'band-pass') return [{ fromHz: from, toHz: to }];
  return [
    { fromHz: rounded(from / REACH.belowStop), toHz: from },
    { fromHz: to, toHz: rounded(REACH.aboveStop * to) },
  ];
}

export const rangeText = ({ fromHz, toHz }: Band): string =>
  `${formatQuantity(fromHz, 'Hz')} to ${formatQuantity(toHz, 'Hz')}`;

function stopFault(type: FilterType, pass: readonly Band[], stop: StopBand): string | undefined {
  const [first, last] = [pass[0], pass[pass.length - 1]];
  const shared = pass.find(({ fromHz, toHz }) => stop.fromHz <= toHz && fromHz <= stop.toHz);
  if (shared)
    return `${rangeText(stop)} meets the pass band of ${rangeText(shared)}; leave room between them for the filter's slope`;
  const [isBelow, isAbove] = [stop.toHz < first.fromHz, stop.fromHz > last.toHz];
  if ((isBelow && type === 'low-pass') || (isAbove && type === 'high-pass'))
    return `a ${type} cannot stop ${rangeText(stop)}, ${isBelow ? 'below' : 'above'} its pass band; use type: band-pass`;
  return type === 'band-stop' && (isBelow || isAbove)
    ? `a band-stop cannot stop ${rangeText(stop)}, which is not between its pass bands`
    : undefined;
}

const writtenBand = keys({ from: lowerEdge, to: frequency.optional() }).refine(
  ({ from = 0, to = Infinity }) => from < to,
  RISING,
);

export const maskField: Field<Mask> = keys({
  type: choice(FILTER_TYPES),
  pass: oneOrList(writtenBand, 1, 2).describe(
    'For a band-stop: the edges between which it need not pass, or two bands',
  ),
  returnLoss: level.prefault('12 dB'),
  loss: level.prefault('3 dB').describe('The most in the pass band, feeds included'),
  stop: stopBands,
  impedance: impedance.prefault('50 ohm'),
  form: choice(topologyNames()).optional().describe('Printed strips of this form; left out, the best is chosen'),
}).transform((given, context) => {
  const fault = (message: string, ...path: (string | number)[]): never => {
    context.issues.push({ code: 'custom', path, message, input: given });
    return z.NEVER;
  };
  const forms = topologyNames(given.type);
  if (given.form && !forms.includes(given.form))
    fault(`a ${given.type} has no form "${given.form}"; use ${forms.join(' or ')}`, 'form');
  const pass = passBands(given.type, [given.pass].flat());
  if (typeof pass === 'string') return fault(pass, 'pass');
  if (pass.length > 1 && pass[0].toHz >= pass[1].fromHz) return fault('the two pass bands overlap', 'pass');
  given.stop.forEach((stop, k) => {
    const weak = `a stop band of ${stop.lossDb} dB asks no more than the pass band's loss of ${given.loss} dB allows`;
    const message = stopFault(given.type, pass, stop) ?? (stop.lossDb > given.loss ? undefined : weak);
    if (message) fault(message, 'stop', k);
  });
  return { ...given, pass };
});

export const maskGoals = ({ pass, returnLoss, loss, stop }: Mask): Goal[] => [
  ...pass.flatMap((band) => [
    lossGoal('return loss', band, 0, { min: returnLoss }),
    lossGoal('loss', band, 1, { max: loss, comfort: loss / 2 }),
  ]),
  ...stopGoals(stop),
];

/** The mask that must be met for the real one to be met when every frequency is off by up to this share. */
export function widened(mask: Mask, share: number): Mask {
  const wider = <T extends Band>(band: T): T => ({
    ...band,
    fromHz: band.fromHz / (1 + share),
    toHz: band.toHz * (1 + share),
  });
  return { ...mask, pass: mask.pass.map(wider), stop: mask.stop.map(wider) };
}

/** Where its parts are sized: the middle of its band, or its one edge. */
export function sizedAtHz({ type, pass: [first, second] }: Mask): number {
  if (second) return centreHz({ fromHz: first.toHz, toHz: second.fromHz });
  return type === 'band-pass' ? centreHz(first) : type === 'low-pass' ? first.toHz : first.fromHz;
}

export const maskText = ({ type, pass }: Mask): string => `A ${type} that passes ${pass.map(rangeText).join(' and ')}.`;
