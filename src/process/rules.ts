import type { Rules } from '../layout/rules.js';
import { DRILL_SPANS } from '../layout/rules.js';
import { mapValues } from '../math/arrays.js';
import { choice, type Field, keys, list, oneOf, quantity } from '../read/spec/fields.js';
import { exactMm } from '../text/units.js';

export const RULES = {
  fine: {
    width: 0.1,
    spacing: 0.1,
    drill: 0.2,
    annularRing: 0.1,
    edgeClearance: 0.2,
    drillSpans: ['through', 'blind'],
  },
  standard: {
    width: 0.15,
    spacing: 0.15,
    drill: 0.3,
    annularRing: 0.15,
    edgeClearance: 0.3,
    drillSpans: ['through', 'blind'],
  },
} as const satisfies Record<string, Rules>;

const preset = choice(Object.keys(RULES) as (keyof typeof RULES)[]);
const limit = quantity('length', '0.02 mm', '2 mm').optional();

/** Values over a preset. */
export type GivenRules = Partial<Rules> & { readonly preset?: keyof typeof RULES };

export const rulesField: Field<GivenRules> = oneOf<GivenRules>(
  [
    preset.transform((name) => ({ preset: name })),
    keys({
      preset: preset.optional(),
      width: limit,
      spacing: limit,
      drill: limit,
      annularRing: limit,
      holeToCopper: limit,
      holeToHole: limit,
      edgeClearance: quantity('length', '0 mm', '2 mm').optional(),
      drillSpans: list(choice(DRILL_SPANS), 1, 3).optional(),
    }),
  ],
  (input) => Number(typeof input !== 'string'),
);

export const rulesOf = ({ preset: name, ...values }: GivenRules = {}, base: Rules = RULES.fine): Rules => ({
  ...(name ? RULES[name] : base),
  ...values,
});

/** Rules as a spec states them. */
export const writtenRules = ({ drillSpans, ...limits }: Rules): object => ({
  ...mapValues(limits as Record<string, number>, exactMm),
  drillSpans,
});

/** Copper finer than this is likelier to be damaged or made badly, whatever the rules allow. */
export const STURDY_MM = 0.2;
