// A filter of bought parts: the fewest that meet its mask with their tolerances.
import { RESPONSES } from '../../circuit/characteristic.js';
import { prototypeOf } from '../../circuit/prototype.js';
import { DesignError, NoSuchPart } from '../../errors.js';
import { range } from '../../math/arrays.js';
import { short } from '../../text/units.js';
import type { Considered } from '../device.js';
import { bestOf, type Candidate, recordedPlan, type Tried, tryCandidates } from '../lumped/candidates.js';
import { type LadderPlan, ladderBoard, ladderLines } from '../lumped/ladder-board.js';
import { type Duty, ROUGH_MODEL } from '../lumped/shopping.js';
import { endsOf } from '../netlist/ends.js';
import { perStack } from '../per-stack.js';
import { sizingProcess } from '../sizing-process.js';
import type { Spec } from '../spec.js';
import { leakWarnings } from '../stop-bands.js';
import { consideredText } from './choose.js';
import { lumpedForms } from './lumped-forms.js';
import { type Mask, maskGoals, maskText, sizedAtHz } from './mask.js';
import { type Ideal, idealOf } from './orders.js';
import type { Construction } from './printed.js';

const MOST_ORDER = 9;
/** Of a ladder of coupled resonators. */
export const MOST_RUNGS = 2 * MOST_ORDER + 1;
const STRIPS_FROM_HZ = 200e6;
/** Parts have no more than this to gain from an order over the least. */
const SPARE_ORDERS = 2;

interface LumpedPlan extends LadderPlan {
  /** The chosen one first. Empty for a tuned spec, which keeps its own. */
  readonly considered: readonly Considered[];
}

type Form = Candidate & { readonly ideal: Ideal; readonly title: string };

function formsFor(mask: Mask): Form[] {
  const responses = RESPONSES.filter(
    (own) => own === 'Chebyshev' || (own === 'elliptic' && !mask.type.startsWith('band')),
  );
  return responses.flatMap((response) => {
    const ideals: Ideal[] = [];
    for (const order of range(MOST_ORDER + 1).slice(2)) {
      const ideal = order <= (ideals[0]?.order ?? order) + SPARE_ORDERS && idealOf(mask, response, order);
      if (ideal) ideals.push(ideal);
    }
    return ideals.flatMap((ideal) => {
      const prototype = prototypeOf(ideal.characteristic);
      const forms = prototype.g.every((value) => value > 0)
        ? lumpedForms({ edges: ideal.edges, prototype, portOhm: mask.impedance })
        : [];
      return forms.map((form) => ({ ...form, ideal }));
    });
  });
}

function rowOf({ candidate: { ideal, title }, worst, fault }: Tried<Form>, chosen = false): Considered {
  const percent = (share: number): string => `${short(100 * share, 2)} %`;
  const why = !worst
    ? (fault as string)
    : worst.nominal > 1
      ? `it misses the ${worst.target} target, using ${percent(worst.nominal)} of the allowance, by the ${ROUGH_MODEL}`
      : `it meets the mask, and with its parts' tolerances uses ${percent(worst.erring)} of the tightest allowance, by the ${ROUGH_MODEL}`;
  return {
    response: ideal.response,
    order: ideal.order,
    room: Number(ideal.room.toFixed(4)),
    form: title,
    chosen,
    why,
  };
}

function lumpedPlanFor(spec: Spec<Mask>): LumpedPlan {
  const mask = spec.targets;
  const hz = sizedAtHz(mask);
  const duty: Duty = { hz, topHz: Math.max(...[...mask.pass, ...mask.stop].map(({ toHz }) => toHz)) };
  const ends = endsOf(spec, sizingProcess(spec, duty.topHz), hz, [mask.impedance, mask.impedance]);
  const brief = { spec, ends, duty, goals: maskGoals(mask), portOhm: mask.impedance };
  const recorded = recordedPlan(brief);
  if (recorded) return { ...recorded, considered: [] };

  const tried = tryCandidates(brief, formsFor(mask));
  const best = bestOf(tried);
  if (best) {
    const others = tried.filter(({ candidate }) => candidate !== best.candidate).slice(0, 6);
    return { ...best.plan, considered: [rowOf(best, true), ...others.map((own) => rowOf(own))] };
  }
  const nearest = tried.toSorted((a, b) => (a.worst?.nominal ?? 1e9) - (b.worst?.nominal ?? 1e9)).slice(0, 3);
  const isUnsold = tried.length > 0 && tried.every(({ fault }) => fault);
  // Strips may yet do what chips cannot, but not at a frequency for which they would be a hand long.
  throw new (hz < STRIPS_FROM_HZ ? NoSuchPart : DesignError)(
    [
      `no filter of chips up to order ${MOST_ORDER} meets this mask${nearest.length > 0 ? ':' : '.'}`,
      ...nearest.map((own) => `  ${consideredText(rowOf(own))}`),
      isUnsold
        ? 'List such parts in chips.stock, or use another impedance.'
        : 'Allow more loss, or move a stop band further from the pass band.',
    ].join('\n'),
  );
}

const planOf = perStack(lumpedPlanFor);

export const lumpedFilter: Construction = {
  synthesize(spec) {
    const plan = planOf(spec);
    const [chosen, ...others] = plan.considered;
    const elements = Object.fromEntries(plan.netlist.components.map(({ element, value }) => [element, value]));
    return {
      elements,
      printed: elements,
      model: chosen ? `lumped ${chosen.response} ladder of order ${chosen.order}` : 'the lumped ladder that was tuned',
      considered: chosen && plan.considered,
      circuit: [
        maskText(spec.targets),
        ...(chosen ? [`Chosen: ${consideredText(chosen)}.`] : []),
        'Its ideal ladder, from which the bought values depart to allow for their strays and steps:',
        ...ladderLines(plan),
        ...(others.length > 0 ? ['Runners-up:', ...others.map((other) => `  ${consideredText(other)}`)] : []),
      ],
      warnings: leakWarnings(spec.targets.stop),
    };
  },
  netlist: (spec) => planOf(spec).netlist,
  ...ladderBoard(planOf),
};
