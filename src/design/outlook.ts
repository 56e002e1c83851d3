// What a filter does far beyond its band, where its parts resonate.

import { analyser } from '../circuit/analyse.js';
import { LINE_MODEL } from '../devices/strips/wiring.js';
import { linspace, minBy } from '../math/arrays.js';
import { decibels } from '../math/complex.js';
import type { Band } from '../network/band.js';
import { positiveBands } from '../network/landmarks.js';
import { formatQuantity } from '../text/units.js';
import { circuitOf } from './assess.js';
import { type Design, deviceOf } from './design.js';
import { staleness } from './tuning.js';

export interface Outlook {
  readonly model: string;
  readonly frequenciesHz: readonly number[];
  /** S21, by that model and by the ideal circuit. */
  readonly boardDb: readonly number[];
  readonly idealDb: readonly number[];
  /** Where the board passes what the ideal circuit stops, or stops what it passes, with its S21 at the worst. */
  readonly surprises: readonly (Band & { readonly passes: boolean; readonly hz: number; readonly db: number })[];
}

const TIMES = 3;
const POINTS = 600;
/** A board passes again where it has more than this, and 10 dB more than its circuit. It stops where it has under `stops`. */
const LEVEL_DB = { passes: -15, stops: -10 };
/** Within this factor of its edges, a filter's own targets judge it. */
const NEAR = 1.15;

const known = new WeakMap<Design, Outlook | undefined>();

function lookOut({ spec, synthesis, dimensions }: Design): Outlook | undefined {
  const found = deviceOf(spec).outlook?.(spec, dimensions);
  if (!found) return undefined;
  const { edges, lines } = found;
  const topHz = TIMES * edges.toHz;
  const frequenciesHz = linspace(topHz / POINTS, topHz, POINTS);
  const [boardDb, idealDb] = [lines, circuitOf(spec, synthesis)]
    .map(analyser)
    .map((response) => frequenciesHz.map((hz) => Math.max(-120, decibels(response(hz)[1][0]))));
  // A field solver's verdict stands over this model's.
  const passed =
    spec.tuning === 'tuned' && spec.tuned?.met && staleness(spec).length === 0 ? deviceOf(spec).goals(spec) : [];
  const judged = [{ fromHz: edges.fromHz / NEAR, toHz: edges.toHz * NEAR }, ...passed.map(({ band }) => band)];
  const surprises = [true, false].flatMap((passes) => {
    const excess = frequenciesHz.map((hz, k) => {
      if (judged.some(({ fromHz, toHz }) => hz >= fromHz && hz <= toHz)) return -1;
      return passes
        ? boardDb[k] - Math.max(LEVEL_DB.passes, idealDb[k] + 10)
        : Math.min(LEVEL_DB.stops - boardDb[k], idealDb[k] + 1);
    });
    return positiveBands(frequenciesHz, excess).map((band) => {
      const within = frequenciesHz.flatMap((hz, k) =>
        hz >= band.fromHz && hz <= band.toHz ? { hz, db: boardDb[k] } : [],
      );
      return { ...band, passes, ...minBy(within, ({ db }) => (passes ? -db : db)) };
    });
  });
  return { model: LINE_MODEL, frequenciesHz, boardDb, idealDb, surprises };
}

/** To three times the upper edge. Undefined for what is no filter. */
export const outlookOf = (design: Design): Outlook | undefined =>
  known.get(design) ?? known.set(design, lookOut(design)).get(design);

const hertz = (hz: number): string => formatQuantity(hz, 'Hz', 3);

const listed = ({ surprises }: Outlook, passes: boolean): string =>
  surprises
    .filter((own) => own.passes === passes)
    .slice(0, 4)
    .map(({ fromHz, toHz, hz, db }) =>
      hertz(fromHz) === hertz(toHz)
        ? `at ${hertz(hz)} (${db.toFixed(1)} dB)`
        : `from ${hertz(fromHz)} to ${hertz(toHz)} (${db.toFixed(1)} dB at ${hertz(hz)})`,
    )
    .join(', and ');

export function outlookWarnings(outlook: Outlook): string[] {
  const [passes, stops] = [true, false].map((own) => listed(outlook, own));
  return [
    ...(passes
      ? [
          `by the line model, the board passes again ${passes}. If that matters, add it to targets.stop and tune, or follow the board with a low-pass`,
        ]
      : []),
    ...(stops ? [`by the line model, the board also stops ${stops}, where its ideal circuit passes`] : []),
  ];
}

/** S21 at even steps up to the top. */
export function outlookLine({ frequenciesHz, boardDb, model }: Outlook): string {
  const steps = [4, 5, 6, 7, 8, 9].map((ninth) => Math.round((ninth * POINTS) / 9) - 1);
  return `S21 beyond the band, by the ${model}: ${steps.map((k) => `${Math.round(boardDb[k]) + 0} dB at ${hertz(frequenciesHz[k])}`).join(', ')}.`;
}
