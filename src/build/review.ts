// A design's checks, verdict and warnings, which need none of a build's other files.
import { checkFabFiles } from '../checks/check.js';
import type { OrderVerdict } from '../checks/manifest.js';
import type { Violation } from '../checks/violation.js';
import { type Design, deviceOf, processFor } from '../design/design.js';
import { outlookOf, outlookWarnings } from '../design/outlook.js';
import { partWarnings } from '../design/part-warnings.js';
import { strayWarnings } from '../design/strays.js';
import { hasCurrentOdds, staleWarning, tuningWarnings } from '../design/tuning.js';
import { type FabFile, fabFiles } from '../export/fab-files.js';
import type { Order } from '../export/order.js';
import { unbonded } from '../export/shop-steps.js';
import { customQuote, isFiner } from './custom-quote.js';
import { describe } from './describe.js';
import { doubtsOf, staleReasons, verdictOf } from './verdict.js';

function warningsOf(design: Design): string[] {
  const { spec, synthesis, dimensions, layout } = design;
  const stale = staleReasons(design);
  return [
    ...spec.warnings,
    ...synthesis.warnings,
    ...(deviceOf(spec).warnings?.(spec, processFor(spec), dimensions) ?? []),
    ...(layout.warnings ?? []),
    ...doubtsOf(design),
    ...(stale.length > 0 ? [staleWarning(stale)] : tuningWarnings(spec)),
  ];
}

const remarksOf = ({ spec, synthesis, layout }: Design): string[] => [
  ...(spec.remarks ?? []),
  ...(synthesis.remarks ?? []),
  ...(layout.standIn ? [layout.standIn.warning] : []),
  ...(unbonded(layout) ? ['its two PTFE cores have no film to bond them; "stackup: rt5880-bonded" has one'] : []),
];

const artworkOf = ({ spec, layout }: Design): FabFile[] => fabFiles(layout, spec.rules, spec.service?.order.names);

/** The checks read the Gerbers back, so that they judge what a board house would get. */
export function checkLayout(design: Design, artwork = artworkOf(design), rules = design.spec.rules): Violation[] {
  const texts = new Map(artwork.map(({ name, text }) => [`fab/${name}`, text]));
  return checkFabFiles({ ...describe(design, () => true), rules }, (path) => texts.get(path) as string);
}

export function orderOf(design: Design, artwork?: FabFile[]): Order {
  const { layout, spec } = design;
  const { rules, service } = spec;
  // Finer rules matter only if the copper makes use of them.
  const faults = service && isFiner(rules, service) ? checkLayout(design, artwork, service.rules) : [];
  const broken = new Set(faults.map(({ rule }) => rule).filter((rule) => rule in (service?.rules ?? {})));
  broken.delete('drillSpans');
  return { layout, rules, service, quote: customQuote(layout, service, [...broken]) };
}

/** What a design's own Gerbers and models say of it. */
export interface Review {
  readonly artwork: FabFile[];
  readonly checks: Violation[];
  readonly verdict: OrderVerdict;
  readonly order: Order;
  readonly warnings: string[];
  readonly remarks: string[];
}

export function reviewOf(design: Design): Review {
  const { spec } = design;
  const artwork = artworkOf(design);
  const checks = checkLayout(design, artwork);
  const verdict = verdictOf(design, checks.length);
  const looseEtch = verdict.yield && hasCurrentOdds(spec) ? spec.tuned?.looseEtch : undefined;
  const order = { ...orderOf(design, artwork), cautions: verdict.reasons, looseEtch };
  const outlook = outlookOf(design);
  const warnings = [
    ...warningsOf(design),
    ...strayWarnings(design),
    ...partWarnings(design),
    ...(outlook ? outlookWarnings(outlook) : []),
  ];
  return { artwork, checks, verdict, order, warnings, remarks: remarksOf(design) };
}
