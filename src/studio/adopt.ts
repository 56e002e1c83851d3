// A spec and a heap of files, as a project: each file gets the path by which the spec names it.
import { withPaths } from '../design/named-files.js';
import { readAnySpec } from '../design/parse.js';
import { InputError, type Problem } from '../errors.js';
import { nameOf } from '../read/board/archive.js';
import type { ReadFile } from '../read/circuit/open.js';
import { beside, isWithin } from '../text/paths.js';
import { missingFile, type Project, plainPath } from './project.js';

/** Files by the paths under which they came. */
export type Heap = ReadonlyMap<string, Uint8Array>;

const sameName = (a: string, b: string): boolean => nameOf(a).toLowerCase() === nameOf(b).toLowerCase();

/** Reads a heap by path, or else by name, since files that are dropped one by one have lost their folders. */
export class HeapReader {
  /** By the paths that were asked for. */
  readonly files = new Map<string, Uint8Array>();
  readonly missing = new Set<string>();
  private readonly askedAs = new Map<string, string>();

  /** `from` is the path in the heap of the file that names the others. */
  constructor(
    private readonly heap: Heap,
    private readonly from = '',
  ) {}

  readonly read: ReadFile = (given) => {
    const path = plainPath(given);
    const exact = beside(this.from, path);
    const [found, ...others] = this.heap.has(exact)
      ? [exact]
      : [...this.heap.keys()].filter((own) => sameName(own, path));
    // One file must not stand in for two of the same name.
    if (found === undefined || others.length > 0 || (this.askedAs.get(found) ?? path) !== path) {
      this.missing.add(path);
      throw missingFile(given);
    }
    this.askedAs.set(found, path);
    this.files.set(path, this.heap.get(found) as Uint8Array);
    return this.heap.get(found) as Uint8Array;
  };

  /** The files of the heap that nothing has asked for. */
  unread(): [path: string, bytes: Uint8Array][] {
    return [...this.heap].filter(([path]) => path !== this.from && !this.askedAs.has(path));
  }
}

export interface Adopted {
  readonly project: Project;
  readonly problems: readonly Problem[];
  readonly reader: HeapReader;
}

/** Paths that lead out of the spec's folder lose their folders, so that the project can be saved anywhere. */
export function adopt(given: string, heap: Heap, from?: string): Adopted {
  const text = withPaths(given, (path) =>
    isWithin('', plainPath(path)) && !/^[a-z]:/i.test(path) ? path : nameOf(path),
  );
  const reader = new HeapReader(heap, from);
  try {
    readAnySpec(text, undefined, reader.read);
    return { project: { text, files: reader.files }, problems: [], reader };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Once its faults are mended, the spec may come to read them.
    const files = new Map([...reader.unread(), ...reader.files]);
    return { project: { text, files }, problems: error.problems, reader };
  }
}
