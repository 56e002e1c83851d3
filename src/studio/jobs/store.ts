import type { Store } from '../../engines/store.js';

/** A solve leaves two, of a megabyte or so. */
const MOST_ENTRIES = 60;

/** Keeps the results that were used last. */
export class MemoryStore implements Store {
  readonly entries: Map<string, unknown>;

  constructor(entries: Iterable<readonly [string, unknown]> = []) {
    this.entries = new Map(entries);
  }

  get<T>(key: string): T | undefined {
    const value = this.entries.get(key);
    if (value !== undefined) this.put(key, value);
    return value as T | undefined;
  }

  put(key: string, value: unknown): void {
    this.entries.delete(key);
    this.entries.set(key, value);
    if (this.entries.size > MOST_ENTRIES) this.entries.delete(this.entries.keys().next().value as string);
  }
}

/** This worker's own, so that an undone change is not solved again. */
export const store = new MemoryStore();
