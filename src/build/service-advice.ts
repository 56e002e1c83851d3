import type { Violation } from '../checks/violation.js';
import { type Design, designOf, deviceOf } from '../design/design.js';
import { withoutTuned } from '../design/tuning.js';
import type { Spec } from '../devices/spec.js';
import { DesignError, NoSuchPart, NotOnThisStack, unlessRefused } from '../errors.js';
import type { Rules } from '../layout/rules.js';
import { coppers, toGround } from '../layout/stackup.js';
import { coreThicknessMm, type Service, serviceNames, shippedService, withThickness } from '../process/services.js';
import { short } from '../text/units.js';

type Check = (design: Design) => readonly Violation[];

const isMade = (spec: Spec, check: Check): boolean => unlessRefused(() => check(designOf(spec)))?.length === 0;

const LENGTHS = ['spacing', 'width', 'drill', 'annularRing', 'holeToCopper', 'holeToHole', 'edgeClearance'] as const;

/** The first rule that, eased by itself, lets the design be made. */
function bindingRule(spec: Spec, check: Check): string {
  const { rules, stackup } = spec;
  const layers = coppers(toGround(stackup)).length;
  if (deviceOf(spec).stackupFault(stackup)) return `its ${layers} copper layers`;
  const eases = (change: Partial<Rules>): boolean => isMade({ ...spec, rules: { ...rules, ...change } }, check);
  if (layers > 2 && eases({ drillSpans: ['through', 'blind'] })) return 'its drillSpans, which are through holes only';
  const name = LENGTHS.find((own) => rules[own] && eases({ [own]: (rules[own] as number) / 3 }));
  return name ? `its ${name} of ${short(rules[name] as number)} mm` : 'its stack, and no single rule';
}

/** Each shipped service, and then each with its other cores, as a spec names it. */
function offers(): { text: string; service: Service }[] {
  const services = serviceNames().map(shippedService);
  return [
    ...services.map((service) => ({ text: service.name, service })),
    ...services.flatMap((service) =>
      service.thicknessesMm
        .filter((mm) => mm !== coreThicknessMm(service))
        .map((mm) => ({ text: `{name: ${service.name}, thickness: ${mm} mm}`, service: withThickness(service, mm) })),
    ),
  ];
}

function whereMade(spec: Spec, check: Check): string {
  const dimensions = withoutTuned(spec);
  const other = offers().find(({ service }) => {
    const { stackup, rules, process } = service;
    return isMade({ ...spec, service, stackup, rules, process, drawn: undefined, dimensions }, check);
  });
  return other
    ? `It can be made with "service: ${other.text}" in a spec, or with build's --service ${other.text.includes(' ') ? `'${other.text}'` : other.text}.`
    : 'None of the shipped services makes it.';
}

/** Where the service makes the design once its dimensions are free, they are the cause. */
function dimensionAdvice(spec: Spec, check: Check): string | undefined {
  const { dimensions, rules } = spec;
  if (Object.keys(dimensions).length === 0 || !isMade({ ...spec, drawn: undefined, dimensions: {} }, check))
    return undefined;
  const known = deviceOf(spec).dimensions;
  const tooFine = Object.entries(dimensions).flatMap(([name, mm]) => {
    const etched = known[name]?.etched;
    const leastMm = etched === 'gap' ? rules.spacing : etched === 'trace' ? rules.width : 0;
    return mm < leastMm ? `${name} to ${short(leastMm)} mm or more` : [];
  });
  const first = tooFine.length > 0 ? `Set ${tooFine.join(', and ')}; or remove` : 'Remove';
  return `The cause is in the spec's dimensions, not in the service. ${first} "dimensions"${spec.tuned ? ' and "tuned"' : ''}, and tune.`;
}

/** Why a design cannot be made on its service, and where it can. Empty if the spec names none. */
export function serviceAdvice(spec: Spec, check: Check): string[] {
  if (!spec.service) return [];
  return [
    dimensionAdvice(spec, check) ??
      `What binds on ${spec.service.name} is ${bindingRule(spec, check)}. ${whereMade(spec, check)}`,
  ];
}

/** What `make` gives, or a refusal with that advice. */
export function onService<T>(spec: Spec, check: Check, make: (spec: Spec) => T): T {
  try {
    return make(spec);
  } catch (error) {
    if (!(error instanceof DesignError) || error instanceof NoSuchPart) throw error;
    const advice =
      error instanceof NotOnThisStack
        ? [dimensionAdvice(spec, check) ?? whereMade(spec, check)]
        : serviceAdvice(spec, check);
    throw advice.length > 0 ? new DesignError([error.message, ...advice].join('\n')) : error;
  }
}

export const designOnService = (spec: Spec, check: Check): Design => onService(spec, check, designOf);
