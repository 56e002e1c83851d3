// What a build or a panel may replace in its folder.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { BUILD_FILE_BYTES, MANIFEST_FILE, readManifest } from '../checks/manifest.js';
import { PANEL_FILE, readPanelIndex } from '../checks/panel-index.js';
import { InputError } from '../errors.js';
import { onDisk, readBytes, sameFile } from './files.js';
import { type Digests, digestOf, digestsFile, digestsText, NO_DIGEST, readDigests } from './folder/digests.js';
import { withLock } from './folder/lock.js';
import { entry, parents } from './folder/paths.js';
import { settle, swap } from './folder/swap.js';

/** The file in which a folder lists what was written there. */
interface Listing {
  readonly file: string;
  readonly of: string;
  read(bytes: Uint8Array, file: string): { readonly files: readonly string[] };
}
export const BUILD_FOLDER: Listing = { file: MANIFEST_FILE, of: 'build', read: readManifest };
export const PANEL_FOLDER: Listing = { file: PANEL_FILE, of: 'panel', read: readPanelIndex };

function listedFiles(folder: string, listing: Listing, digests: Digests): readonly string[] {
  const file = join(folder, listing.file);
  if (!entry(file)) return [];
  try {
    return [listing.file, ...listing.read(readBytes(file, BUILD_FILE_BYTES), file).files];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (digests.has(listing.file)) return [];
    throw new InputError({
      file,
      message: `this is not the manifest of an etchwave ${listing.of}, so nothing here was replaced; remove it or choose another folder with -o`,
    });
  }
}

function refuseForeign(folder: string, paths: readonly string[], own: readonly string[]): void {
  const blockedFolders = [...new Set([...paths, ...own].flatMap(parents))].filter(
    (path) => entry(join(folder, path))?.isDirectory() === false,
  );
  const foreign =
    blockedFolders.length > 0
      ? blockedFolders
      : paths.filter((path) => !own.includes(path) && entry(join(folder, path)));
  if (foreign.length === 0) return;
  throw new InputError(
    foreign.map((path) => ({
      file: join(folder, path),
      message: 'etchwave did not write this and will not replace it; move it or choose another folder with -o',
    })),
  );
}

/** The files that the previous build wrote and that are still there. Fails if one of `paths` is someone else's. */
function previousBuild(
  folder: string,
  listing: Listing,
  paths: readonly string[],
): { readonly own: string[]; readonly digests: Digests } {
  const record = digestsFile(listing.file);
  const digests = readDigests(join(folder, record));
  const named = new Set([...listedFiles(folder, listing, digests), ...digests.keys(), record]);
  const own = [...named].filter((path) => entry(join(folder, path))?.isDirectory() === false);
  refuseForeign(folder, paths, own);
  return { own, digests };
}

/** What a rerun would replace. Fails now if one of `paths` is there and is not among them. */
export const ownFiles = (folder: string, listing: Listing, paths: readonly string[]): string[] =>
  onDisk(folder, () => {
    mkdirSync(folder, { recursive: true });
    return withLock(folder, () => {
      settle(folder);
      return previousBuild(folder, listing, paths).own;
    });
  });

/**
 * Replaces the previous build in `folder`, and touches nothing else there. What the user changed is kept aside, with
 * a warning; the result is those copies' paths within the folder. `inputs` are the files that this build was made
 * from. One that the previous build wrote stays where it is, or is kept aside if `files` needs its place. Those of
 * `files` that are `precious` took long to make, and no later build throws them away.
 */
export const writeBuildFolder = (
  folder: string,
  files: ReadonlyMap<string, Uint8Array>,
  listing = BUILD_FOLDER,
  inputs: readonly string[] = [],
  precious: readonly string[] = [],
): string[] =>
  onDisk(folder, () => {
    mkdirSync(folder, { recursive: true });
    return withLock(folder, (lock) => {
      const keptBefore = settle(folder);
      const record = digestsFile(listing.file);
      const { own, digests } = previousBuild(folder, listing, [...files.keys(), record]);
      const read = own.filter((path) => inputs.some((input) => sameFile(input, join(folder, path))));
      const staying = read.filter((path) => !files.has(path));
      const written: Digests = new Map([
        ...[...files].map(([path, content]) => [path, digestOf(content)] as const),
        ...[...staying, ...precious].map((path) => [path, NO_DIGEST] as const),
      ]);
      const kept = swap(folder, lock, {
        files: new Map([[record, Buffer.from(digestsText(written))], ...files]),
        replaced: own.filter((path) => !staying.includes(path)),
        disposable: new Map([...digests, ...read.map((path) => [path, NO_DIGEST] as const)]),
      });
      return [...keptBefore, ...kept];
    });
  });
