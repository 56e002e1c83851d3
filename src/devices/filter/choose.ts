import { analyser } from '../../circuit/analyse.js';
import { RESPONSES } from '../../circuit/characteristic.js';
import { type Filter, ladderFor } from '../../circuit/filter.js';
import { prototypeOf } from '../../circuit/prototype.js';
import { DesignError, NotOnThisStack } from '../../errors.js';
import { groupBy, linspace, minBy, range } from '../../math/arrays.js';
import { decibels } from '../../math/complex.js';
import type { Dimensions } from '../../parts/sizer.js';
import { formatQuantity, short } from '../../text/units.js';
import type { Considered } from '../device.js';
import type { Bench } from '../strips/bench.js';
import { fitted, modelOf } from '../strips/fit.js';
import { brokenLimit, MOST_ORDER, pinnedStrips, printsAs, type Strips, startsFor } from '../strips/index.js';
import { maskMisfits, worstOf } from './against-mask.js';
import { type Mask, widened } from './mask.js';
import { type Ideal, idealOf, leastOrder } from './orders.js';

export interface Plan {
  /** The chosen response at its least order, which the board may exceed. */
  readonly ideal: Ideal;
  readonly filter: Filter;
  readonly strips: Strips;
  /** The chosen one first. */
  readonly considered: readonly Considered[];
}

interface Trial {
  readonly ideal: Ideal;
  readonly why: string;
  readonly form?: string;
  /** With its worst figure as a share of the limit, on the board that is furthest off. */
  readonly made?: { readonly strips: Strips; readonly share: number };
}

/** Each fit takes a few tenths of a second. */
const MOST_FITS = 4;
/** Of both feeds together. */
const FEEDS_MM = 22;

const percent = (share: number): string => `${short(100 * share, 2)} %`;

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

const filterOf = ({ edges, characteristic }: Ideal, { impedance }: Mask): Filter => ({
  edges,
  prototype: prototypeOf(characteristic),
  portOhm: impedance,
});

const isPassive = ({ prototype }: Filter): boolean => prototype.g.every((value) => value > 0);

class Chooser {
  private readonly feedsDb: number;
  private readonly fits = new Set<string>();

  constructor(
    private readonly mask: Mask,
    private readonly bench: Bench,
    private readonly wantedRoom: number,
    private readonly pins: Dimensions,
  ) {
    this.feedsDb = bench.lossDb(bench.feedMm, FEEDS_MM);
  }

  /** Why a response is not worth fitting, if so. */
  private fault(filter: Filter): string | undefined {
    const { mask, bench } = this;
    if (!isPassive(filter)) return 'its ladder would need a negative element';
    const q = bench.q(bench.feedMm);
    const lossy = analyser({ ...ladderFor(filter), q });
    const frequenciesHz = mask.pass.flatMap(({ fromHz, toHz }) => linspace(fromHz, toHz, 5));
    const lossDb = this.feedsDb - Math.min(...frequenciesHz.map((hz) => decibels(lossy(hz)[1][0])));
    return lossDb > mask.loss
      ? `it would lose ${lossDb.toFixed(1)} dB with this stack's Q of ${Math.round(q)}, by the lumped circuit`
      : undefined;
  }

  private fit(ideal: Ideal, { shape, dimensions: start }: Strips): Omit<Trial, 'ideal'> {
    const { mask, bench, feedsDb, wantedRoom, pins } = this;
    const q = bench.q(shape.typicalMm(bench, start));
    const misfits = maskMisfits(widened(mask, 0.7 * ideal.room), feedsDb, ideal.order);
    const strips = { shape, dimensions: fitted(bench, shape, start, pins, misfits, q) };
    const broken = Object.keys(pins).length === 0 && brokenLimit(bench, strips);
    if (broken) return { why: `there is no room for ${broken}` };
    const response = analyser(modelOf(bench, shape, strips.dimensions, q));
    const [nominal, off] = [0, wantedRoom].map((room) => worstOf(widened(mask, room), feedsDb, response));
    if (nominal.share > 1) return { why: `it has ${nominal.text}, by the line model` };
    const why =
      off.share > 1
        ? `it meets the mask, but not with its frequencies ${percent(wantedRoom)} off, by the line model`
        : `it meets the mask with its frequencies ${percent(wantedRoom)} off either way, by the line model`;
    return { why, made: { strips, share: off.share } };
  }

  /** Each form of each response in turn, until one has room to spare. */
  *trials(ideals: readonly Ideal[]): Generator<Trial> {
    const { mask, bench, pins, fits } = this;
    for (const ideal of ideals) {
      const filter = filterOf(ideal, mask);
      const fault = this.fault(filter);
      const starts = fault ? [] : [...startsFor(bench, filter, mask.pass[0].toHz, pins)];
      if (starts.length === 0)
        yield {
          ideal,
          why:
            fault ??
            `no printed form has this order${Object.keys(pins).length > 0 ? ' and the pinned dimensions' : ''}`,
        };
      for (const { shape, start } of starts) {
        const named = { ideal, form: shape.title };
        if (typeof start === 'string') yield { ...named, why: start };
        else if (!fits.has(shape.title) && fits.add(shape.title).size <= MOST_FITS) {
          const trial = { ...named, ...this.fit(ideal, { shape, dimensions: start }) };
          yield trial;
          if (trial.made && trial.made.share <= 1) return;
        }
      }
    }
  }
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

function adviceFor({ type, pass: [{ fromHz, toHz }], stop }: Mask): string[] {
  const againHz = Number((AGAIN * fromHz).toPrecision(2));
  const usual = 'Allow more loss, move a stop band further from the pass band, or use another laminate.';
  if (type !== 'band-pass' || againHz <= toHz || stop.every((own) => own.toHz <= againHz)) return [usual];
  return [
    usual,
    `Printed resonators also pass again near three times their centre: end the stop bands by ${formatQuantity(againHz, 'Hz')}, and follow the board with a low-pass.`,
  ];
}

/** A tuned spec's strips stand, with the first response that has their shape. */
function pinnedTrial(mask: Mask, bench: Bench, ideals: readonly Ideal[], strips: Strips): Trial {
  if (!printsAs(strips.shape, mask.type))
    throw new DesignError(
      `the spec's dimensions are those of ${strips.shape.title}, which make no ${mask.type}. Remove them.`,
    );
  const prints = (ideal: Ideal): boolean =>
    [...startsFor(bench, filterOf(ideal, mask), mask.pass[0].toHz, strips.dimensions)].some(
      ({ shape }) => shape.title === strips.shape.title,
    );
  const ideal = ideals.find(prints) ?? ideals[0];
  return { ideal, form: strips.shape.title, why: "the spec's dimensions are for it", made: { strips, share: 0 } };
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
    ...groupBy(trials, ({ ideal, form, why }) => `${ideal.response} ${form} ${why}`.replace(/[\d.]+/g, '')).values(),
  ].map((own) => minBy(own, ({ ideal }) => ideal.order));

/** The response, order and form for a mask. `wantedRoom` is the share by which a board's frequencies may be off. */
export function planFor(mask: Mask, bench: Bench, wantedRoom: number, pins: Dimensions): Plan {
  const [all, pinned] = [idealsFor(mask, wantedRoom), pinnedStrips(pins)];
  const ideals = all.filter((ideal) => isPrintable(mask, ideal));
  if (ideals.length === 0) throw tooSteep(mask);
  const trials = pinned
    ? [pinnedTrial(mask, bench, ideals, pinned)]
    : [...new Chooser(mask, bench, wantedRoom, pins).trials(ideals)];
  // Where none has the room, a higher order must gain enough to be worth its size.
  const best = minBy(trials, ({ made, ideal }) =>
    !made ? Infinity : made.share <= 1 ? 0 : made.share * (1 + 0.04 * ideal.order),
  );
  if (!best.made) {
    const lines = distinct(trials).map((trial) => `  ${consideredText(rowOf(trial))}`);
    const heading = `no printed ${mask.type} meets this mask on this stack:`;
    throw new NotOnThisStack([heading, ...lines, ...adviceFor(mask)].join('\n'));
  }
  const rest = untried(mask, all, best.ideal, wantedRoom).filter(
    ({ ideal }) => !trials.some((own) => own.ideal === ideal),
  );
  const lower = ideals.filter((own) => own.response === best.ideal.response && own.order < best.ideal.order);
  const ideal = minBy([best.ideal, ...lower.filter((own) => isPassive(filterOf(own, mask)))], ({ order }) => order);
  return {
    ideal,
    filter: filterOf(ideal, mask),
    strips: best.made.strips,
    considered: [
      rowOf(best, true),
      ...distinct([...trials.filter((own) => own !== best), ...rest]).map((own) => rowOf(own)),
    ],
  };
}
