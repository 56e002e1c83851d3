import type { SavedFile } from '../../results.js';

/** Long enough for a browser that first asks where to save it. */
const KEPT_MS = 60_000;

export function save({ name, bytes }: SavedFile): void {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}
