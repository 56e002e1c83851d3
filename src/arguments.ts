// The library's arguments, for callers whom no compiler checks.
import { type ArtworkSpec, isArtwork } from './design/artwork-spec.js';
import type { Spec } from './devices/spec.js';
import { InputError } from './errors.js';
import { suggest } from './text/suggest.js';

type Content = string | Uint8Array;

const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
const typeName = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);
const isContent = (value: unknown): value is Content => typeof value === 'string' || typeName(value) === 'Uint8Array';

function described(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (Object(value) !== value) return String(value);
  if (isPromise(value)) return 'a promise; await it first';
  return `${/^[AEIO]/.test(typeName(value)) ? 'an' : 'a'} ${typeName(value)}`;
}

export function misuse(field: string, wanted: string, given: unknown): InputError {
  // Nobody will await it now, and its failure must not end the caller's process.
  if (isPromise(given)) given.then(undefined, () => {});
  return new InputError({ field, message: `must be ${wanted}, and not ${described(given)}` });
}

export function checkChoice(field: string, given: string, known: readonly string[]): void {
  if (!known.includes(given))
    throw new InputError({ field, message: `${described(given)} is not one of ${known.join(', ')}` });
}

export function checkSource(source: unknown): void {
  const isPath = typeof source === 'string' && /^([a-z]:)?[^\n:{]*\.(ya?ml|json)$/i.test(source);
  if (isPath || !isContent(source))
    throw misuse('source', "a spec's text or bytes, as from readFileSync or JSON.stringify", source);
}

/** By its shape, so that a copy serves as well. */
export function checkSpec(given: unknown): Spec | ArtworkSpec {
  const spec = Object(given) as Spec | ArtworkSpec;
  if (isArtwork(spec) ? spec.solid : typeof spec.definition?.goals === 'function') return spec;
  throw misuse('spec', 'what parseSpec returns', given);
}

const KINDS = {
  string: { wanted: 'a string', fits: (value: unknown): boolean => typeof value === 'string' },
  number: { wanted: 'a number', fits: (value: unknown): boolean => typeof value === 'number' },
  boolean: { wanted: 'true or false', fits: (value: unknown): boolean => typeof value === 'boolean' },
  function: { wanted: 'a function', fits: (value: unknown): boolean => typeof value === 'function' },
  list: { wanted: 'an array', fits: Array.isArray },
  signal: {
    wanted: "an AbortSignal, such as a controller's .signal",
    fits: (value: unknown): boolean => typeof (value as AbortSignal).throwIfAborted === 'function',
  },
} as const;
type Kind = keyof typeof KINDS;

/** Every function takes these, so that one object can carry them to all. */
const WATCHED = { signal: 'signal', onProgress: 'function' } as const;

/** The options without those that are null or undefined, which both mean left out. */
export function checkOptions<T extends object>(
  caller: string,
  options: T,
  own: Readonly<Record<Exclude<keyof T, keyof typeof WATCHED>, Kind>>,
): T {
  if (typeName(options) !== 'Object' || isPromise(options))
    throw misuse('options', `an object such as { ${Object.keys(own)[0]}: … }`, options);
  const kinds: Readonly<Record<string, Kind>> = { ...own, ...WATCHED };
  const known = Object.keys(kinds);
  const given = [...new Set([...Object.keys(options), ...known])]
    .map((key): [string, unknown] => [key, options[key as keyof T]])
    .filter(([, value]) => value !== undefined && value !== null);
  for (const [key, value] of given) {
    if (!known.includes(key))
      throw new InputError({ field: key, message: `this is not an option of ${caller}; ${suggest(key, known)}` });
    const { wanted, fits } = KINDS[kinds[key]];
    if (!fits(value)) throw misuse(key, wanted, value);
  }
  return Object.fromEntries(given) as T;
}

/** What a caller's function gave for a file. Undefined if there is no such file. */
export function checkContent(field: string, given: unknown): Content | undefined {
  if (isContent(given) || given === undefined || given === null) return given ?? undefined;
  throw misuse(field, 'something that gives text or a Uint8Array at once', given);
}

/** A spec's text does not say whether the accents of a file's name are stored apart from their letters. */
function inAnySpelling(read: (path: string) => unknown, path: string): unknown {
  const failures: unknown[] = [];
  for (const spelling of new Set([path, path.normalize('NFC'), path.normalize('NFD')])) {
    try {
      const content = read(spelling);
      if (content !== undefined && content !== null) return content;
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length > 0) throw failures[0];
  return undefined;
}

export interface GuardedRead {
  /** Asks for each file once, so that a tuned spec is read with the files that it was tuned for. */
  read(path: string): Content;
  /** The readers take an InputError for a fault of the file, and may reword it or do without that file. */
  throwIfMisused(): void;
}

export function guardedRead(read: (path: string) => unknown): GuardedRead {
  const known = new Map<string, Content>();
  let fault: InputError | undefined;
  return {
    read(path) {
      const content = known.get(path) ?? inAnySpelling(read, path);
      if (content === undefined) throw new InputError({ file: path, message: 'there is no such file' });
      if (!isContent(content)) {
        fault = misuse('read', 'a function that returns text or a Uint8Array at once', content);
        throw fault;
      }
      known.set(path, content);
      return content;
    },
    throwIfMisused() {
      if (fault) throw fault;
    },
  };
}
