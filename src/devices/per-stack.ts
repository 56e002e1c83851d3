import type { Spec } from './spec.js';

/** Tuning draws many designs, and would otherwise keep what was made for each. */
const KEPT = 32;

/**
 * Remembers slow work for one spec's targets on one stack, across the copies of that spec that tuning makes. `also`
 * gives whatever else the work depends on.
 */
export function perStack<Targets extends object, T>(
  make: (spec: Spec<Targets>) => T,
  also: (spec: Spec<Targets>) => unknown = () => undefined,
): (spec: Spec<Targets>) => T {
  const known = new WeakMap<Targets, Map<string, T>>();
  return (spec) => {
    const own = known.get(spec.targets) ?? new Map<string, T>();
    const key = JSON.stringify([
      spec.stackup,
      spec.rules,
      spec.process,
      spec.drawn,
      spec.board,
      spec.elements,
      also(spec),
    ]);
    const value = own.has(key) ? (own.get(key) as T) : make(spec);
    own.delete(key);
    known.set(spec.targets, own.set(key, value));
    if (own.size > KEPT) own.delete(own.keys().next().value as string);
    return value;
  };
}
