import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, parse, resolve } from 'node:path';
import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { checkSize } from '../text/decode.js';
import { spelledOnDisk } from './spelling.js';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'this is a folder, not a file',
  ENOTDIR: 'part of this path is a file, not a folder',
  EEXIST: 'a file is already there',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has the file open',
  EBUSY: 'another program has the file open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your disk quota is used up',
  EFBIG: 'the file would pass the size limit',
  ELOOP: 'its links lead in a circle',
};

export const causeOf = ({ code, message }: NodeJS.ErrnoException): string => CAUSES[code ?? ''] ?? message;

/** Runs file operations, and turns their failure into a plain message about `file`. */
export function onDisk<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const failure = error as NodeJS.ErrnoException;
    if (!failure.syscall) throw error;
    throw new InputError({ file, message: causeOf(failure) });
  }
}

/** Reads in pieces and stops at the limit, so that a pipe or a huge file is refused at once. */
export function readBytes(file: string, maxBytes: number): Uint8Array {
  return onDisk(file, () => {
    const handle = openSync(spelledOnDisk(file), 'r');
    try {
      const pieces: Buffer[] = [];
      for (let total = 0; ; ) {
        const piece = Buffer.allocUnsafe(1 << 16);
        const length = readSync(handle, piece);
        if (length === 0) return Buffer.concat(pieces);
        total += length;
        checkSize(total, maxBytes, file);
        pieces.push(piece.subarray(0, length));
      }
    } finally {
      closeSync(handle);
    }
  });
}

export function sameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((file) =>
    onDisk(file, () => statSync(spelledOnDisk(file), { throwIfNoEntry: false, bigint: true })),
  );
  return first !== undefined && first.dev === second?.dev && first.ino === second.ino;
}

/** Where a link leads, even to a file that is yet to be made. */
function linkTarget(file: string): string {
  if (existsSync(file)) return realpathSync(file);
  if (!lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  return linkTarget(resolve(realpathSync(dirname(file)), readlinkSync(file)));
}

/** Fails now if `writeWhole` would fail later. */
export function checkWritable(file: string): void {
  const path = spelledOnDisk(file);
  onDisk(file, () => {
    mkdirSync(dirname(path), { recursive: true });
    const old = statSync(path, { throwIfNoEntry: false });
    if (old?.isDirectory()) throw new InputError({ file, message: CAUSES.EISDIR });
    accessSync(old && !old.isFile() ? path : dirname(linkTarget(path)), constants.W_OK);
  });
}

function copyAccess({ uid, gid, mode }: Stats, file: string): void {
  try {
    chownSync(file, process.getuid?.() === 0 ? uid : -1, gid);
  } catch {
    // Only a member of a group may give it a file.
  }
  chmodSync(file, mode);
}

/** Replaces a file in one step, so that a failure leaves the old one whole. It keeps its mode, and a link stays a link. */
export function writeWhole(file: string, content: string | Uint8Array): void {
  const path = spelledOnDisk(file);
  onDisk(file, () => {
    mkdirSync(dirname(path), { recursive: true });
    const old = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe is written to, and never replaced.
    if (old && !old.isFile()) return writeFileSync(path, content);
    const target = linkTarget(path);
    const draft = `${target}.${process.pid}.part`;
    try {
      writeFileSync(draft, content, { mode: old?.mode });
      if (old) copyAccess(old, draft);
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

/** The first of `name(1)`, `name(2)` and so on that nothing has. */
export function unusedPath(name: (count: number) => string): string {
  let count = 1;
  while (lstatSync(name(count), { throwIfNoEntry: false })) count++;
  return name(count);
}

/** Named after the spec's file, never after the name inside it. */
export const defaultFolder = (file: string): string => join('out', parse(file).name.replace(/^\.+/, '') || 'design');

/** Undefined unless it is a plain file: a pipe cannot be read twice. */
export function snapshotOf(file: string): Uint8Array | undefined {
  const found = onDisk(file, () => statSync(spelledOnDisk(file), { throwIfNoEntry: false }));
  return found?.isFile() ? readBytes(file, LIMITS.netlistBytes) : undefined;
}
