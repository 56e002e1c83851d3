import { unzipSync } from 'fflate';
import { InputError } from '../../errors.js';
import { LIMITS } from '../../limits.js';

export interface Entry {
  /** Within the archive, with forward slashes. */
  readonly path: string;
  readonly bytes: Uint8Array;
}

export const isZip = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5);

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);
export const nameOf = (path: string): string => path.slice(folderOf(path).length);

/** What macOS, version control and CAD programs leave beside a board. */
const LEFTOVERS = /(^|\/)(__MACOSX\/|\.[^/.]|[^/]*-backups\/|History\/|_autosave-|~)|([-.]bak|~|\/)$/i;
const NO_BOARD =
  /\.(pdf|png|jpe?g|svg|bmp|gif|ste?p|wrl|stl|dxf|docx?|html?|s\d+p|exe|dll|cst|pcbdoc|schdoc|kicad_(sch|mod|sym))$/i;

/** The files that may be part of a board, or else those that are `wanted`, in the order of their paths. */
export function entriesOf(
  zip: Uint8Array,
  file: string,
  wanted = (name: string): boolean => !NO_BOARD.test(name),
): Entry[] {
  const pathOf = (name: string): string =>
    name
      .replaceAll('\\', '/')
      .replace(/^(\.?\/)+/, '')
      .normalize();
  let totalBytes = 0;
  try {
    const files = unzipSync(zip, {
      filter({ name, originalSize }) {
        if (LEFTOVERS.test(pathOf(name)) || !wanted(name)) return false;
        totalBytes += originalSize;
        if (totalBytes <= 2 * LIMITS.boardBytes) return true;
        const message = `its files are over the limit of ${(2 * LIMITS.boardBytes) / 2 ** 20} MiB; give the board's own files alone`;
        throw new InputError({ file, message });
      },
    });
    return Object.entries(files)
      .map(([name, bytes]) => ({ path: pathOf(name), bytes }))
      .sort((a, b) => (a.path < b.path ? -1 : 1));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError({
      file,
      message: 'this zip is damaged, locked or packed in an unusual way; unpack it, and give the folder',
    });
  }
}

/** Enough of a file to tell what it is, in any encoding: UTF-16 has a zero beside each plain letter. */
export const headOf = (bytes: Uint8Array, length: number): string =>
  new TextDecoder('latin1')
    .decode(bytes.subarray(0, length).filter(Boolean))
    .replace(/^[^\t-~]+/, '')
    .replace(/\r\n?/g, '\n');
