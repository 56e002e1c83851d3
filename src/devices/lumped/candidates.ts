// From ladders that would do with ideal parts to one that does with parts that are sold.
import { DesignError } from '../../errors.js';
import { groupBy, minBy, sum } from '../../math/arrays.js';
import type { Goal } from '../../network/goals.js';
import { nearestPart } from '../../parts/chips/catalogue.js';
import type { Ends } from '../netlist/ends.js';
import { sizingProcess } from '../sizing-process.js';
import type { Spec } from '../spec.js';
import type { ValueChooser } from './choose-values.js';
import type { LadderPlan } from './ladder-board.js';
import { netlistOfRungs, type Rung, rungOf, rungText } from './ladder-text.js';
import { asDimension, chooserFor, type Duty, isBuyable, seriesOf, valueName } from './shopping.js';

export interface Brief {
  readonly spec: Spec;
  readonly ends: Ends;
  readonly duty: Duty;
  readonly goals: readonly Goal[];
  readonly portOhm: number;
}

export interface Candidate {
  readonly rungs: readonly Rung[];
}

export interface Tried<Own extends Candidate> {
  readonly candidate: Own;
  /** As shares of their limits. Undefined, with a `fault`, where it cannot be bought. */
  readonly worst?: ReturnType<ValueChooser['worst']>;
  readonly fault?: string;
  /** Only for those that were taken as far as parts. */
  readonly plan?: LadderPlan;
}

function planOf({ spec, ends, duty, portOhm }: Brief, given: readonly Rung[]): LadderPlan {
  // As a record would give them back.
  const rungs = given.map((rung) => rungOf(rungText(rung)) as Rung);
  const netlist = netlistOfRungs(rungs, portOhm);
  const parts = netlist.components.filter(isBuyable).map((own) => ({ ...own, series: seriesOf(spec, own, duty) }));
  const values = parts.map(({ element, series, value }) => [
    valueName(element),
    asDimension(nearestPart(series, value)),
  ]);
  return {
    rungs,
    netlist,
    ends,
    duty,
    bought: new Map(parts.map(({ element, series }) => [element, series])),
    values: Object.fromEntries(values),
  };
}

export const recordedPlan = (brief: Brief): LadderPlan | undefined =>
  brief.spec.drawn?.ladder &&
  planOf(
    brief,
    brief.spec.drawn.ladder.map((text) => rungOf(text) as Rung),
  );

/** A coil costs about this many capacitors, in price and in loss. */
const COIL_COST = 1.3;
/** Of its limits with its parts' errors, under which a ladder has enough to spare for what the copper adds. */
export const AMPLE = 0.97;
/** Rounding to parts takes far longer than all before it. */
const MOST_ROUNDED = 4;

const costOf = ({ rungs }: Candidate): number =>
  Number(
    sum(
      rungs.map(({ henries, farads, seconds }) => (henries ? COIL_COST : 0) + (farads ? 1 : 0) + (seconds ? 1.5 : 0)),
    ).toFixed(1),
  );

/** The cheapest first, until one has ample room. */
export function tryCandidates<Own extends Candidate>(brief: Brief, candidates: readonly Own[]): Tried<Own>[] {
  const { spec, ends, duty, goals } = brief;
  const process = sizingProcess(spec, duty.hz);
  const tried: Tried<Own>[] = [];
  const waiting: { at: number; erring: number; round(): Tried<Own> }[] = [];
  let rounded = 0;
  /** Whether the best that is waiting, if it promises to be under `limit`, then proves ample. */
  const roundBest = (limit: number): boolean => {
    for (waiting.sort((a, b) => a.erring - b.erring); waiting[0]?.erring < limit && rounded < MOST_ROUNDED; rounded++) {
      const [{ at, round }] = waiting.splice(0, 1);
      tried[at] = round();
      if ((tried[at].worst?.erring ?? Infinity) < AMPLE) return true;
    }
    return false;
  };
  for (const group of groupBy(
    candidates.toSorted((a, b) => costOf(a) - costOf(b)),
    costOf,
  ).values()) {
    for (const candidate of group) {
      try {
        const plan = planOf(brief, candidate.rungs);
        const chooser = chooserFor({ ...plan, goals, process, lineWidthMm: ends.lineWidthMm, pins: {} });
        const unrounded = chooser.unrounded();
        const worst = chooser.worst(unrounded);
        const round = (): Tried<Own> => {
          const parts = chooser.parts(unrounded);
          const values = Object.fromEntries(
            [...plan.bought.keys()].map((element, k) => [valueName(element), asDimension(parts[k])]),
          );
          return { candidate, worst: chooser.worst(parts.map(({ nominal }) => nominal)), plan: { ...plan, values } };
        };
        // A part that is far from its ideal value leaves most of its work to the strays, which are less sure.
        const ideals = plan.netlist.components.filter(isBuyable);
        const departure = Math.max(
          0,
          ...unrounded.map((value, k) => Math.abs(Math.log(value / ideals[k].value)) - 0.5),
        );
        if (worst.nominal <= 1)
          waiting.push({ at: tried.length, erring: worst.erring + 0.4 * Math.min(1, departure), round });
        tried.push({ candidate, worst });
      } catch (error) {
        if (!(error instanceof DesignError)) throw error;
        tried.push({ candidate, fault: error.message.replace(/\. Change.*/, '') });
      }
    }
    if (roundBest(0.92 * AMPLE)) return tried;
  }
  rounded = Math.min(rounded, MOST_ROUNDED - 2);
  roundBest(Infinity);
  return tried;
}

/** The one with most room, of those that were taken as far as parts and meet the goals. */
export function bestOf<Own extends Candidate>(
  tried: readonly Tried<Own>[],
): Required<Omit<Tried<Own>, 'fault'>> | undefined {
  const meeting = tried.flatMap(({ candidate, plan, worst }) =>
    plan && worst && worst.nominal <= 1 ? { candidate, plan, worst } : [],
  );
  return meeting.length > 0 ? minBy(meeting, ({ worst }) => worst.erring) : undefined;
}
