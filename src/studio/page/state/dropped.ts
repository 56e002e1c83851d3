// Files from a drop or a file dialogue, as bytes.
import { InputError } from '../../../errors.js';
import { LIMITS } from '../../../limits.js';
import type { Heap } from '../../adopt.js';

const DEEPEST = 4;
const MOST_FILES = 1000;
/** Hidden files and KiCad's own copies. */
const PASSED_OVER = /^[.~]|^_autosave-|-backups$|^node_modules$/;

export type Dropped = readonly (readonly [path: string, file: File])[];

const tooMuch = (): InputError =>
  new InputError({ message: "this is far more than one design; drop the design's own files" });

async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  // They come a hundred at a time.
  for (;;) {
    const more = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (more.length === 0) return entries.filter(({ name }) => !PASSED_OVER.test(name));
    if (entries.push(...more) > MOST_FILES) throw tooMuch();
  }
}

async function filesUnder(entry: FileSystemEntry, depth: number): Promise<Dropped> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [[entry.fullPath.slice(1), file]];
  }
  const children = depth > 0 ? await childrenOf(entry as FileSystemDirectoryEntry) : [];
  return (await Promise.all(children.map((child) => filesUnder(child, depth - 1)))).flat();
}

export const chosenFiles = (files: Iterable<File>): Dropped => [...files].map((file) => [file.name, file]);

/** It must be called within the drop's event, after which the browser takes the items away. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<Dropped> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return chosenFiles(files);
  try {
    return (await Promise.all(entries.map((entry) => filesUnder(entry, DEEPEST)))).flat();
  } catch (error) {
    throw error instanceof InputError ? error : new InputError({ message: 'the browser could not read this folder' });
  }
}

export async function heapOf(dropped: Dropped): Promise<Heap> {
  const totalBytes = dropped.reduce((total, [, { size }]) => total + size, 0);
  if (dropped.length > MOST_FILES || totalBytes > 2 * LIMITS.boardBytes) throw tooMuch();
  const read = async ([path, file]: Dropped[number]): Promise<[string, Uint8Array]> => {
    try {
      return [path.normalize(), new Uint8Array(await file.arrayBuffer())];
    } catch {
      throw new InputError({ file: path, message: 'the browser could not read this file' });
    }
  };
  return new Map(await Promise.all(dropped.map(read)));
}
