// A project as bytes, and as the part of an address after its #, which a browser sends to no server.
// People keep links, so every later release must read this format.
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { unzipSync, zipSync } from 'fflate';
import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { bytesOf, type Project } from './project.js';

const SPEC = 'spec.yaml';
const FILES = 'files/';
/** So that one design has one link. */
const STAMP = new Date(2000, 0, 1);
/** Browsers take far longer addresses, but mail and chat programs do not. */
const MOST_LINK_CHARACTERS = 100_000;
/** No file that people save shrinks from this to a link's length, and packing it at each change would take too long. */
const MOST_LINKED_BYTES = 1_000_000;

export const LINK_START = '#design=';

export function packed({ text, files }: Project): Uint8Array {
  const named = [...files].map(([path, bytes]) => [FILES + path, bytes]);
  return zipSync({ [SPEC]: bytesOf(text), ...Object.fromEntries(named) }, { mtime: STAMP });
}

export function unpacked(zip: Uint8Array, mostBytes: number = 2 * LIMITS.boardBytes): Project {
  let totalBytes = 0;
  const { [SPEC]: spec, ...named } = unzipSync(zip, {
    filter({ originalSize }) {
      totalBytes += originalSize;
      if (totalBytes > mostBytes) throw new RangeError('too large');
      return true;
    },
  });
  if (!spec) throw new RangeError('no spec');
  const files = new Map(Object.entries(named).map(([path, bytes]) => [path.slice(FILES.length), bytes]));
  // The editor knows one line ending.
  return { text: new TextDecoder().decode(spec).replace(/\r\n?/g, '\n'), files };
}

/** A changed letter may still unpack, to another design, and the zip's own sums are not checked in reading. */
const checksum = (body: string): string => bytesToHex(sha256(body)).slice(0, 8);

/** Undefined if the project is too large for a link. */
export function linkOf(project: Project): string | undefined {
  const sizeBytes = [...project.files.values()].reduce((total, { length }) => total + length, 0);
  if (sizeBytes + bytesOf(project.text).length > MOST_LINKED_BYTES) return undefined;
  const base64 = btoa(Array.from(packed(project), (byte) => String.fromCharCode(byte)).join(''));
  const body = base64.replaceAll('+', '-').replaceAll('/', '_').replace(/=+$/, '');
  return body.length > MOST_LINK_CHARACTERS ? undefined : `${LINK_START}1.${body}.${checksum(body)}`;
}

export function projectOf(link: string): Project {
  // Mail programs break long lines, and take in the full stop or bracket after a link.
  const whole = link.replace(/\s|%(20|0[AD])/gi, '').replace(/([.,;)>\]]|%3E)+$/i, '');
  const [version, body = '', sum] = whole.slice(LINK_START.length).split('.');
  if (/^\d+$/.test(version) && Number(version) > 1)
    throw new InputError({ message: 'This link is from a later etchwave than this one.' });
  try {
    if (version !== '1' || sum !== checksum(body)) throw new RangeError('wrong sum');
    const binary = atob(body.replaceAll('-', '+').replaceAll('_', '/'));
    const zip = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    return unpacked(zip, MOST_LINKED_BYTES);
  } catch {
    throw new InputError({
      message: 'This link is damaged or cut short. Ask for it again, or for the spec as a file.',
    });
  }
}
