import type { Process } from './process.js';

/** A search for a root asks for many sizes once each, and must not keep them all. */
const KEPT = 512;

/** Remembers a slow model for each process, since sizing settles in rounds that ask for the same sizes again. */
export function perProcess<T>(): (process: Process, key: string | number, make: () => T) => T {
  const known = new WeakMap<Process, Map<string | number, T>>();
  return (process, key, make) => {
    const own = known.get(process) ?? new Map<string | number, T>();
    if (!own.has(key)) {
      if (own.size >= KEPT) own.clear();
      known.set(process, own.set(key, make()));
    }
    return own.get(key) as T;
  };
}
