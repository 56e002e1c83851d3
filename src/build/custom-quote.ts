import { sizeMm } from '../export/fab-files.js';
import { isPartWay, spanKind } from '../export/fab-names.js';
import type { CustomQuote } from '../export/order.js';
import type { Layout } from '../layout/layout.js';
import type { Rules } from '../layout/rules.js';
import { holeSpans } from '../layout/spans.js';
import { coppers, dielectrics, type Layer, mainBoard, type Stackup } from '../layout/stackup.js';
import { minBy } from '../math/arrays.js';
import { FINISH_NAMES } from '../process/describe.js';
import { type Service, serviceNames, shippedService, withThickness } from '../process/services.js';
import { tolerancesOf } from '../process/tolerances.js';
import { short } from '../text/units.js';

/** Room for rounding, as from mils. */
const SAME_SHARE = 0.02;
/** Of the services with inner layers. */
const LEAST_LOSSY = 'oshpark-4-layer';

/** A stack may restate the service's with a measured εr, or add a mask, and still be what the service makes. */
function makesStack(service: Service, stackup: Stackup): boolean {
  const same = (own: Layer, given: Layer): boolean =>
    Math.abs(given.thicknessMm - own.thicknessMm) <= SAME_SHARE * own.thicknessMm &&
    (own.type === 'copper' || given.type === 'copper'
      ? own.type === given.type
      : Math.abs(given.er - own.er) <= tolerancesOf(service).er + 1e-9);
  return [service, ...service.thicknessesMm.map((mm) => withThickness(service, mm))].some(
    ({ stackup: own }) => own.length === stackup.length && own.every((layer, i) => same(layer, stackup[i])),
  );
}

function sizeFault(layout: Layout, { name, order: { leastMm, greatestMm } }: Service): string | false {
  const rising = (sides: readonly number[]): number[] => sides.toSorted((a, b) => a - b);
  const within = (inner: readonly number[], outer: readonly number[]): boolean =>
    rising(inner).every((mm, i) => mm <= rising(outer)[i]);
  const own = sizeMm(layout.parts[0]);
  if (leastMm && !within(leastMm, own)) return `it is smaller than ${name}'s least board, ${leastMm.join(' × ')} mm`;
  return !!greatestMm && !within(own, greatestMm) && `it is larger than ${name}'s ${greatestMm.join(' × ')} mm`;
}

/** Whether a board can keep `rules` and still break the service's. */
export const isFiner = (rules: Rules, { rules: own }: Service): boolean =>
  (['width', 'spacing', 'drill', 'annularRing', 'holeToCopper', 'holeToHole', 'edgeClearance'] as const).some(
    (rule) => (rules[rule] ?? rules.spacing) < (own[rule] ?? own.spacing),
  );

function overrides(layout: Layout, service: Service, broken: readonly string[]): string[] {
  const { finish, platingMm } = layout.process;
  const { name, process, order } = service;
  return [
    !makesStack(service, layout.stackup) && `its stackup is not ${name}'s`,
    broken.length > 0 && `it breaks ${name}'s rules for ${broken.join(', ')}`,
    finish !== process.finish && !order.finishes[finish] && `${name} does not offer ${FINISH_NAMES[finish]}`,
    platingMm !== process.platingMm &&
      `it adds ${short(platingMm * 1e3)} µm of plating, where ${name}'s copper takes ${short(process.platingMm * 1e3)} µm`,
  ].filter((reason) => typeof reason === 'string');
}

/** Of the services with room for the main board's layers, the one whose top dielectric is most like its own. */
function nearestService({ stackup }: Layout): Service {
  const board = mainBoard(stackup);
  const hasInner = (layers: Stackup): boolean => coppers(layers).length > 2;
  const fitting = serviceNames()
    .map(shippedService)
    .filter((service) => hasInner(service.stackup) === hasInner(board));
  return (
    fitting.find((service) => makesStack(service, stackup)) ??
    minBy(fitting, (service) => Math.abs(dielectrics(service.stackup)[0].er - dielectrics(board)[0].er))
  );
}

/** Undefined where the service makes the board. `broken` names those of its rules that the board breaks. */
export function customQuote(
  layout: Layout,
  service?: Service,
  broken: readonly string[] = [],
): CustomQuote | undefined {
  const layers = coppers(layout.parts[0].layers).length;
  const suspended = layout.parts.length > 1;
  const spans = holeSpans(layout).flatMap((span) => (isPartWay(layout, span) ? spanKind(layout, span) : []));
  const offered: readonly string[] = service?.rules.drillSpans ?? [];
  // A user's own service may make what no shipped one does.
  const ownStack = service && makesStack(service, layout.stackup);
  // No service has three layers, and reading them all would slow the build.
  const nearest = service ?? (layers === 3 ? undefined : nearestService(layout));
  const unnamed =
    nearest && makesStack(nearest, layout.stackup) ? 'it names no service' : "its stack is no pooled service's";
  const changes = service ? overrides(layout, service, broken) : [unnamed];
  const reasons = [
    !ownStack && suspended && 'it has a spacer and a second board on top',
    !ownStack && layers % 2 === 1 && `it has ${layers} copper layers`,
    ...[...new Set(spans)].map((span) => !offered.includes(span) && `it has ${span} vias`),
    ...changes,
    service && sizeFault(layout, service),
  ].filter((reason) => typeof reason === 'string');
  if (reasons.length === 0) return undefined;

  const name = (suspended ? undefined : nearest?.name) ?? LEAST_LOSSY;
  const advice = suspended
    ? `No pooled service makes the bridge. For the same device in one board, set "service: ${name}" in place of stackup, rules and dimensions, and tune again.`
    : !service
      ? `To order it from a pooled service, try "service: ${name}" in place of stackup, rules and dimensions, and tune again; or build with --service ${name} --tune.`
      : sizeFault(layout, service)
        ? `To order it from ${name}, bring the board's outline within that size.`
        : `To order it from ${name}, remove the spec's own stackup, rules, finish and plating.`;
  return { reasons, service: name, advice };
}
