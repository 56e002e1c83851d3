import { InputError } from '../errors.js';
import type { ReadFile } from '../read/circuit/open.js';
import { beside } from '../text/paths.js';

/** All of the studio's state: a spec's text, and the files that it names, by their paths from the spec. */
export interface Project {
  readonly text: string;
  readonly files: ReadonlyMap<string, Uint8Array>;
}

export const bytesOf = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);

/** One spelling for `./a.cir`, `.\a.cir` and `a.cir`, and for accents stored composed or apart. */
export const plainPath = (path: string): string => beside('', path.replaceAll('\\', '/')).normalize();

export const missingFile = (file: string): InputError =>
  new InputError({ file, message: 'this file is not here; drop it on the page' });

export const readerOf =
  ({ files }: Project): ReadFile =>
  (path) => {
    const bytes = files.get(plainPath(path));
    if (!bytes) throw missingFile(path);
    return bytes;
  };

/** A design's name as a file's, on any system. */
export const fileStem = (name: string): string =>
  name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w.-]+/g, '-')
    .slice(0, 60)
    .replace(/^[._-]+|[.-]+$/g, '') || 'design';
