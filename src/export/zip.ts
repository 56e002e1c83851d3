import { zipSync } from 'fflate';

/** A flat zip with a fixed date, so that the same files give the same bytes in any time zone. */
export const zip = (files: readonly { name: string; text: string }[]): Uint8Array =>
  zipSync(Object.fromEntries(files.map(({ name, text }) => [name, new TextEncoder().encode(text)])), {
    mtime: new Date(2000, 0, 1, 12),
  });
