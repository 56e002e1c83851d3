// The record of what a build wrote, in the format of sha256sum. By it a rebuild knows what the user has changed.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { parse } from 'node:path';
import { BUILD_FILE_BYTES, isBuildPath } from '../../checks/manifest.js';
import { entry } from './paths.js';

/** By path within the folder. */
export type Digests = ReadonlyMap<string, string>;

/** Matches no content, so its file is never thrown away. */
export const NO_DIGEST = '0'.repeat(64);

export const digestsFile = (listingFile: string): string => `.${parse(listingFile).name}.sha256`;
export const isDigestsFile = (path: string): boolean => /^\.\w+\.sha256$/.test(path);

export const digestOf = (content: Uint8Array): string => createHash('sha256').update(content).digest('hex');

function contentOf(file: string): Buffer | undefined {
  const found = entry(file);
  return found?.isFile() && found.size <= BUILD_FILE_BYTES ? readFileSync(file) : undefined;
}

/** False for a link too, which no build writes. */
export function hasDigest(file: string, digests: readonly (string | undefined)[]): boolean {
  const content = contentOf(file);
  return content !== undefined && digests.includes(digestOf(content));
}

export const digestsText = (digests: Digests): string =>
  [...digests.keys()]
    .sort()
    .map((path) => `${digests.get(path)}  ${path}\n`)
    .join('');

/** Empty if there is no such file. A damaged line vouches for nothing. */
export function readDigests(file: string): Digests {
  const lines = (contentOf(file)?.toString() ?? '').matchAll(/^([\da-f]{64}) {2}(\S+)$/gm);
  return new Map([...lines].flatMap(([, digest, path]) => (isBuildPath(path) ? [[path, digest] as const] : [])));
}
