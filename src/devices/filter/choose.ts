import { RESPONSES } from '../../circuit/characteristic.js';
import type { Filter } from '../../circuit/filter.js';
import { DesignError, NotOnThisStack } from '../../errors.js';
import { groupBy, minBy, range } from '../../math/arrays.js';
import { formatQuantity } from '../../text/units.js';
import type { Considered } from '../device.js';
import { MOST_ORDER, pinnedStrips, type Strips, startsFor, topologiesOf, topologyNamed } from '../strips/index.js';
import type { Mask } from './mask.js';
import { type Ideal, idealOf, leastOrder } from './orders.js';
import { bestOf, filterOf, isPassive, type Job, percent, type Trial, trialsOf } from './trials.js';

export interface Plan {
  /** The chosen response at its least order, which the board may exceed. */
  readonly ideal: Ideal;
  readonly filter: Filter;
  readonly strips: Strips;
  /** The chosen one first. */
  readonly considered: readonly Considered[];
}

/** Only a low-pass has a form with an elliptic response's notches. */
const isPrintable = ({ type }: Mask, { response }: Pick<Ideal, 'response'>): boolean =>
  response !== 'elliptic' || type === 'low-pass';

/** The least orders of each response. The least with the room that is wanted leads, and the next order follows it. */
function idealsFor(mask: Mask, wantedRoom: number): Ideal[] {
  const all = RESPONSES.flatMap((response) => {
    const own = range(MOST_ORDER).flatMap((k) => idealOf(mask, response, k + 1) ?? []);
    const roomy = own.findIndex(({ room }) => room >= wantedRoom);
    return roomy < 0 ? own : own.slice(0, roomy + (response === 'Chebyshev' ? 3 : 1));
  });
  const roomy = all.filter((ideal) => ideal.room >= wantedRoom && isPrintable(mask, ideal));
  const least = Math.min(...roomy.map(({ order }) => order));
  const rank = ({ room, order }: Ideal): number =>
    room < wantedRoom ? 50 - room - order / 1e6 : order - room + (order > least + 2 ? 50 : 0);
  return all.toSorted((a, b) => rank(a) - rank(b));
}

const rowOf = ({ ideal: { response, order, room }, form, why }: Trial, chosen = false): Considered => ({
  response,
  order,
  room: Number(room.toFixed(4)),
  form,
  chosen,
  why,
});

export const consideredText = ({ response, order, form, why }: Considered): string =>
  `${response}, order ${order}${form ? `, as ${form}` : ''}: ${why}`;

/** Too steep for any order that prints. */
function tooSteep(mask: Mask): DesignError {
  const orders = RESPONSES.filter((response) => isPrintable(mask, { response })).map(
    (response) => `${leastOrder(mask, response, 99) ?? 'over 99'} as ${response}`,
  );
  return new NotOnThisStack(
    `this mask takes an order of ${orders.join(', ')}, and the most that prints is ${MOST_ORDER}. Move a stop band further from the pass band, or ask less of it.`,
  );
}

/** Quarter-wave resonators pass again from about this many times their lower edge, on any laminate. */
const AGAIN = 2.7;

function adviceFor({ type, pass: [{ fromHz, toHz }], stop, form }: Mask): string[] {
  const stopsTo = form ? topologyNamed(form, type).stopsTo : undefined;
  const againHz = Number(((stopsTo ?? AGAIN) * fromHz).toPrecision(2));
  const usual = [
    'Allow more loss, move a stop band further from the pass band, or use another laminate.',
    ...(form ? ['Or leave out targets.form, and other forms are tried.'] : []),
  ];
  if (type !== 'band-pass' || againHz <= toHz || stop.every((own) => own.toHz <= againHz)) return usual;
  return [
    ...usual,
    `${stopsTo ? 'Half-wave strips also pass again near twice' : 'Printed resonators also pass again near three times'} their centre: end the stop bands by ${formatQuantity(againHz, 'Hz')}, and follow the board with a low-pass.`,
  ];
}

/** A tuned spec's strips stand, with the first response that has their shape. */
function pinnedTrial({ mask, bench }: Job, ideals: readonly Ideal[], { shape, dimensions: pins }: Strips): Trial {
  const topology = topologiesOf(shape).find(({ type }) => type === mask.type);
  const whose = `the spec's dimensions are those of ${shape.title}`;
  if (!topology) throw new DesignError(`${whose}, which make no ${mask.type}. Remove them.`);
  if (mask.form && mask.form !== topology.name)
    throw new DesignError(`${whose}, but targets.form is ${mask.form}. Remove one or the other.`);
  const prints = (ideal: Ideal): boolean =>
    [...startsFor(bench, filterOf(ideal, mask), { topHz: mask.pass[0].toHz, pins })].some(
      (own) => own.shape.title === shape.title,
    );
  return { ideal: ideals.find(prints) ?? ideals[0], form: shape.title, why: "the spec's dimensions are for it" };
}

/** Why each response's least orders were not tried. */
function untried(mask: Mask, ideals: readonly Ideal[], chosen: Ideal, wantedRoom: number): Trial[] {
  const why = (ideal: Ideal): string => {
    if (!isPrintable(mask, ideal)) return `no printed ${mask.type} has its notches`;
    if (ideal.room >= wantedRoom) return ideal.order > chosen.order ? 'its order is higher' : 'it leaves no more room';
    return `it leaves ${percent(ideal.room)} for its frequencies to be off, and this stack wants ${percent(wantedRoom)}`;
  };
  return RESPONSES.flatMap((response) =>
    ideals
      .filter((ideal) => ideal.response === response)
      .sort((a, b) => a.order - b.order)
      .filter((ideal, k) => k === 0 || (ideal.order <= chosen.order && isPrintable(mask, ideal)))
      .map((ideal) => ({ ideal, why: why(ideal) })),
  );
}

/** The lowest order for each kind of reason. */
const distinct = (trials: readonly Trial[]): Trial[] =>
  [
    ...groupBy(trials, ({ ideal, form, why }) => `${form ?? ideal.response} ${why}`.replace(/[\d.]+/g, '')).values(),
  ].map((own) => minBy(own, ({ ideal }) => ideal.order));

function refusal(mask: Mask, trials: readonly Trial[]): DesignError {
  const lines = distinct(trials).map((trial) => `  ${consideredText(rowOf(trial))}`);
  const heading = `no printed ${mask.type} meets this mask on this stack:`;
  return new NotOnThisStack([heading, ...lines, ...adviceFor(mask)].join('\n'));
}

/** The response, order and form for a mask. Where none fits `board.largest` it is the smallest, for the board to refuse. */
export function planFor(job: Job): Plan {
  const { mask, wantedRoom, pins } = job;
  const [all, pinned] = [idealsFor(mask, wantedRoom), pinnedStrips(pins)];
  const ideals = all.filter((ideal) => isPrintable(mask, ideal));
  if (ideals.length === 0) throw tooSteep(mask);
  const trials = pinned ? [pinnedTrial(job, ideals, pinned)] : trialsOf(job, ideals);
  const best = pinned ? trials[0] : bestOf(trials);
  if (!best) throw refusal(mask, trials);
  const rest = untried(mask, all, best.ideal, wantedRoom).filter(
    ({ ideal }) => !trials.some((own) => own.ideal === ideal),
  );
  const lower = ideals.filter((own) => own.response === best.ideal.response && own.order < best.ideal.order);
  const ideal = minBy([best.ideal, ...lower.filter((own) => isPassive(filterOf(own, mask)))], ({ order }) => order);
  return {
    ideal,
    filter: filterOf(ideal, mask),
    strips: best.made?.strips ?? (pinned as Strips),
    considered: [
      rowOf(best, true),
      ...distinct([...trials.filter((own) => own !== best), ...rest]).map((own) => rowOf(own)),
    ],
  };
}
