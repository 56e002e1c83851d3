// Slow work is remembered for one spec's targets, across the copies of that spec that tuning makes.
import type { Spec } from './spec.js';

/** Tuning draws many designs, and would otherwise keep what was made for each. */
const KEPT = 32;

function perTargets<Given extends { readonly targets: object }, T>(
  make: (spec: Given) => T,
  dependsOn: (spec: Given) => unknown,
): (spec: Given) => T {
  const known = new WeakMap<object, Map<string, T>>();
  return (spec) => {
    const own = known.get(spec.targets) ?? new Map<string, T>();
    const key = JSON.stringify(dependsOn(spec));
    const value = own.has(key) ? (own.get(key) as T) : make(spec);
    own.delete(key);
    known.set(spec.targets, own.set(key, value));
    if (own.size > KEPT) own.delete(own.keys().next().value as string);
    return value;
  };
}

/** For work on the ideal circuit. */
export const perElements = <Targets extends object, T>(
  make: (spec: Pick<Spec<Targets>, 'targets' | 'elements'>) => T,
): typeof make => perTargets(make, ({ elements }) => elements);

/** For work on one stack. `also` gives whatever else the work depends on. */
export const perStack = <Targets extends object, T>(
  make: (spec: Spec<Targets>) => T,
  also: (spec: Spec<Targets>) => unknown = () => undefined,
): typeof make =>
  perTargets(make, (spec) => [
    spec.stackup,
    spec.rules,
    spec.process,
    spec.drawn,
    spec.board,
    spec.elements,
    also(spec),
  ]);

export function lazily<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}
