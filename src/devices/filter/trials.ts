// Strips tried against a mask: which to fit first, and how each fit stands.
import { analyser } from '../../circuit/analyse.js';
import { type Filter, ladderFor } from '../../circuit/filter.js';
import { prototypeOf } from '../../circuit/prototype.js';
import { fits, type SizeMm } from '../../layout/core.js';
import { linspace } from '../../math/arrays.js';
import { decibels } from '../../math/complex.js';
import type { Dimensions } from '../../parts/sizer.js';
import { formatQuantity, short } from '../../text/units.js';
import type { Framing } from '../frame/framing.js';
import { sizeText } from '../frame/plans.js';
import { boardMm, sizeSlacks } from '../frame/size.js';
import type { Bench } from '../strips/bench.js';
import { coreOf } from '../strips/core.js';
import { fitted, modelOf } from '../strips/fit.js';
import { inTurn, type Ranked } from '../strips/in-turn.js';
import { brokenLimit, type Started, type Strips, startsFor } from '../strips/index.js';
import type { Shape, Topology } from '../strips/shape.js';
import { viaReflection, viaShare } from '../strips/via-errors.js';
import { maskMisfits, worstOf } from './against-mask.js';
import { type Mask, widened } from './mask.js';
import type { Ideal } from './orders.js';

export interface Job {
  readonly mask: Mask;
  readonly bench: Bench;
  readonly framing: Framing;
  /** The share by which a board's frequencies may be off. */
  readonly wantedRoom: number;
  readonly pins: Dimensions;
}

/** How a board's size stands. One of a better class wins, if it meets the mask at all. */
const SIZE = { cheap: 0, dear: 1, overLimit: 2 } as const;

export interface Made {
  readonly strips: Strips;
  /** Its worst figure as a share of the limit, on the board that is furthest off. */
  readonly share: number;
  readonly sizeMm: SizeMm;
  readonly sizeClass: number;
}

export interface Trial {
  readonly ideal: Ideal;
  readonly why: string;
  readonly form?: string;
  readonly made?: Made;
}

/** A shape before its fit. */
interface Candidate extends Ranked, Pick<Made, 'sizeMm' | 'sizeClass'> {
  readonly ideal: Ideal;
  /** That its vias' errors would add. */
  readonly reflection: number;
}

/** Of both feeds together. */
const FEEDS_MM = 22;
/** A larger board leaves the board houses' lowest price. */
const CHEAP_MM: SizeMm = [100, 100];
/** A fit can take about this share off a board's sides. */
const SHRINKS = 0.2;
/** Loading draws a resonator's second pass band down by up to this share. */
const DRAWN_DOWN = 0.05;

export const percent = (share: number): string => `${short(100 * share, 2)} %`;
const areaOf = ([lengthMm, widthMm]: SizeMm): number => lengthMm * widthMm;

export const filterOf = ({ edges, characteristic }: Ideal, { impedance }: Mask): Filter => ({
  edges,
  prototype: prototypeOf(characteristic),
  portOhm: impedance,
});

export const isPassive = ({ prototype }: Filter): boolean => prototype.g.every((value) => value > 0);

type Fitted = Trial & { readonly made: Made };

/** Negative where `a` is better. Where neither has the room, twice the area must gain 15 % to be worth it. */
function compared({ made: a }: Fitted, { made: b }: Fitted): number {
  const [first, second] = [a, b].map(({ share, sizeClass, sizeMm }) =>
    share <= 1 || sizeClass === SIZE.overLimit ? 0 : share * areaOf(sizeMm) ** 0.2,
  );
  return a.sizeClass - b.sizeClass || first - second || areaOf(a.sizeMm) - areaOf(b.sizeMm);
}

export const bestOf = (trials: readonly Trial[]): Fitted | undefined =>
  trials.filter((own): own is Fitted => !!own.made).sort(compared)[0];

class Trials {
  readonly all: Trial[] = [];
  private readonly firsts = new Map<Topology, Candidate>();
  private readonly feedsDb: number;

  constructor(private readonly job: Job) {
    this.feedsDb = job.bench.lossDb(job.bench.feedMm, FEEDS_MM);
  }

  /** Why a response is not worth fitting, if so. */
  private fault(filter: Filter): string | undefined {
    const { mask, bench } = this.job;
    if (!isPassive(filter)) return 'its ladder would need a negative element';
    const q = bench.q(bench.feedMm);
    const lossy = analyser({ ...ladderFor(filter), q });
    const frequenciesHz = mask.pass.flatMap(({ fromHz, toHz }) => linspace(fromHz, toHz, 5));
    const lossDb = this.feedsDb - Math.min(...frequenciesHz.map((hz) => decibels(lossy(hz)[1][0])));
    return lossDb > mask.loss
      ? `it would lose ${lossDb.toFixed(1)} dB with this stack's Q of ${Math.round(q)}, by the lumped circuit`
      : undefined;
  }

  /** Half-wave strips cannot stop twice their centre. One that the spec asks for is fitted even so. */
  private readonly against = ({ stopsTo }: Topology): string | undefined => {
    const { pass, stop, form } = this.job.mask;
    if (!stopsTo || form) return undefined;
    const [fromHz, toHz] = [2 * (1 - DRAWN_DOWN) * pass[0].fromHz, 2 * pass[0].toHz];
    return stop.some((own) => own.fromHz < toHz && fromHz < own.toHz)
      ? `it would pass again from about ${formatQuantity(fromHz, 'Hz', 2)}, in a stop band`
      : undefined;
  };

  private sized(strips: Strips, shrinks = 0): Pick<Made, 'sizeMm' | 'sizeClass'> {
    const { bench, framing } = this.job;
    const { largestMm } = framing.options;
    const sizeMm = boardMm(framing, coreOf(bench, strips));
    const leastMm: SizeMm = [sizeMm[0] * (1 - shrinks), sizeMm[1] * (1 - shrinks)];
    if (largestMm && !fits(leastMm, largestMm)) return { sizeMm, sizeClass: SIZE.overLimit };
    return { sizeMm, sizeClass: fits(leastMm, CHEAP_MM) ? SIZE.cheap : SIZE.dear };
  }

  /** `place` is the ideal's in its list, which has those with little room last. */
  private candidate(started: Started, ideal: Ideal, filter: Filter, place: number): Candidate {
    const { bench, mask, wantedRoom } = this.job;
    const { sizeMm, sizeClass } = this.sized(started, SHRINKS);
    const reflection = viaReflection(bench, filter, started.shape);
    const known = { ...started, ideal, reflection, sizeMm, sizeClass };
    if (sizeClass === SIZE.overLimit)
      return { ...known, tier: 3 * sizeClass + Number(ideal.room < wantedRoom), cost: areaOf(sizeMm) };
    if (ideal.room < wantedRoom) return { ...known, tier: 3 * sizeClass + 2, cost: place - 1 / areaOf(sizeMm) };
    const mindsVias = viaShare(reflection, mask.returnLoss) > 1;
    return { ...known, tier: 3 * sizeClass + Number(mindsVias), cost: areaOf(sizeMm) };
  }

  private *candidates(ideals: readonly Ideal[]): Generator<Candidate[]> {
    const { mask, bench, pins } = this.job;
    const asked = { topHz: mask.pass[0].toHz, pins, form: mask.form, against: this.against };
    const seen = new Set<string>();
    for (const [place, ideal] of ideals.entries()) {
      const filter = filterOf(ideal, mask);
      const fault = this.fault(filter);
      const starts = fault ? [] : [...startsFor(bench, filter, asked)];
      const none = `no printed form has this order${Object.keys(pins).length > 0 ? ' and the pinned dimensions' : ''}`;
      if (starts.length === 0) this.all.push({ ideal, why: fault ?? none });
      const own: Candidate[] = [];
      for (const start of starts) {
        const { title } = start.shape;
        if ('why' in start) this.all.push({ ideal, form: title, why: start.why });
        else if (!seen.has(title) && seen.add(title)) own.push(this.candidate(start, ideal, filter, place));
      }
      for (const each of own) if (!this.firsts.has(each.topology)) this.firsts.set(each.topology, each);
      yield own;
    }
  }

  /** The same shape, with the board's size among its limits. */
  private held({ shape, dimensions }: Strips): Shape {
    const { bench, framing } = this.job;
    const slacksOf = sizeSlacks(framing, coreOf(bench, { shape, dimensions }), framing.options.largestMm ?? CHEAP_MM);
    return {
      ...shape,
      slacks: (_, d, least) => ({
        ...shape.slacks(bench, d, least),
        ...slacksOf(coreOf(bench, { shape, dimensions: d })),
      }),
    };
  }

  private viasText({ reflection }: Candidate): string {
    const microns = Math.round(1e3 * this.job.bench.holeOffMm);
    return `holes that are ${microns} µm off would detune its strips enough to reflect ${reflection.toFixed(2)}, by the lumped circuit`;
  }

  private sizeWhy({ sizeMm, sizeClass }: Pick<Made, 'sizeMm' | 'sizeClass'>, about = ''): string {
    const over = ['', `, which is over ${sizeText(CHEAP_MM)}`, ', which is over board.largest'][sizeClass];
    return `its board is ${about}${sizeText(sizeMm)}${over}`;
  }

  /** A fit is squeezed only where it must be, and kept only if it then fits. So a refusal names a size that can be had. */
  private fit(candidate: Candidate): Pick<Trial, 'why' | 'made'> {
    const free = this.fitAs(candidate, candidate.shape);
    if (!free.made) return free;
    const { strips, sizeMm } = free.made;
    const limited = this.held(strips);
    const overMm = (own: Strips): number => -Math.min(...Object.values(limited.slacks(this.job.bench, own.dimensions)));
    if (overMm(strips) <= 0 || overMm(strips) > SHRINKS * Math.max(...sizeMm)) return free;
    const squeezed = this.fitAs(candidate, limited);
    return squeezed.made && overMm(squeezed.made.strips) <= 0 ? squeezed : free;
  }

  private fitAs(candidate: Candidate, limited: Shape): Pick<Trial, 'why' | 'made'> {
    const { mask, bench, wantedRoom, pins } = this.job;
    const { ideal, shape, dimensions: start } = candidate;
    const q = bench.q(shape.typicalMm(bench, start));
    const misfits = maskMisfits(widened(mask, 0.7 * ideal.room), this.feedsDb, ideal.order);
    const strips = { shape, dimensions: fitted(bench, limited, start, pins, misfits, q) };
    const broken = Object.keys(pins).length === 0 && brokenLimit(bench, strips);
    if (broken) return { why: `there is no room for ${broken}` };
    const response = analyser(modelOf(bench, shape, strips.dimensions, q));
    const [nominal, off] = [0, wantedRoom].map((room) => worstOf(widened(mask, room), this.feedsDb, response));
    if (nominal.share > 1) return { why: `it has ${nominal.text}, by the line model` };
    const vias = viaShare(candidate.reflection, mask.returnLoss);
    const size = this.sized(strips);
    const reasons = [
      off.share > 1
        ? `it meets the mask, but not with its frequencies ${percent(wantedRoom)} off, by the line model`
        : `it meets the mask with its frequencies ${percent(wantedRoom)} off either way, by the line model`,
      ...(vias > 1 ? [this.viasText(candidate)] : []),
      this.sizeWhy(size),
    ];
    return { why: reasons.join('; '), made: { strips, share: Math.max(off.share, vias), ...size } };
  }

  /** Whether a fit could better the best so far, by what is known before it. */
  private mayWin({ ideal, reflection, sizeClass, sizeMm }: Candidate, { made, ideal: held }: Fitted): boolean {
    const { mask, wantedRoom } = this.job;
    if (sizeClass !== made.sizeClass) return sizeClass < made.sizeClass;
    const isSmaller = areaOf(sizeMm) < areaOf(made.sizeMm);
    if (sizeClass === SIZE.overLimit) return isSmaller;
    if (ideal.room < Math.min(wantedRoom, held.room)) return false;
    const vias = viaShare(reflection, mask.returnLoss);
    return made.share > 1 ? vias < made.share : vias <= 1 && isSmaller;
  }

  /** Why a shape was not fitted. */
  private passedOver(candidate: Candidate, best?: Made): string {
    const { mask } = this.job;
    if (candidate.sizeClass > (best?.sizeClass ?? SIZE.dear)) return this.sizeWhy(candidate, 'about ');
    if (viaShare(candidate.reflection, mask.returnLoss) > 1) return this.viasText(candidate);
    return best && areaOf(candidate.sizeMm) > areaOf(best.sizeMm)
      ? `its board would be larger, at about ${sizeText(candidate.sizeMm)}`
      : `it was not fitted; ${this.sizeWhy(candidate, 'about ')}`;
  }

  run(ideals: readonly Ideal[]): void {
    const fittedOnce = new Set<Topology>();
    for (const candidate of inTurn(this.candidates(ideals), () => this.all.some(({ made }) => made))) {
      const best = bestOf(this.all);
      if (best && !this.mayWin(candidate, best)) continue;
      const { ideal, shape } = candidate;
      const trial = { ideal, form: shape.title, ...this.fit(candidate) };
      this.all.push(trial);
      fittedOnce.add(candidate.topology);
      if (trial.made && trial.made.share <= 1 && trial.made.sizeClass === SIZE.cheap) break;
    }
    const best = bestOf(this.all)?.made;
    for (const [topology, own] of this.firsts)
      if (!fittedOnce.has(topology))
        this.all.push({ ideal: own.ideal, form: own.shape.title, why: this.passedOver(own, best) });
  }
}

/** The forms of each response in turn, the smaller first, until one has room to spare; and why the rest were not fitted. */
export function trialsOf(job: Job, ideals: readonly Ideal[]): Trial[] {
  const trials = new Trials(job);
  trials.run(ideals);
  return trials.all;
}
