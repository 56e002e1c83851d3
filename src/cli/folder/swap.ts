// A build is written in full to a staging folder, and then swapped in by renames: all of the old out, and then all
// of the new in. While the journal exists the swap is unfinished, and `settle` undoes it.
import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isBuildPath } from '../../checks/manifest.js';
import { packageUrl } from '../../host/node.js';
import { onDisk, writeWhole } from '../files.js';
import { type Digests, digestOf, digestsText, hasDigest, isDigestsFile, NO_DIGEST, readDigests } from './digests.js';
import { keepAside } from './keep.js';
import { type Lock, withLock } from './lock.js';
import { entry, filesBelow, move, parents } from './paths.js';

export interface Change {
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly replaced: readonly string[];
  /** A replaced file is thrown away only if it has this digest, or is the same as its successor. */
  readonly disposable: Digests;
}

const staged = (folder: string, ...path: string[]): string => join(folder, '.etchwave-staging', ...path);

function removeEmptyParents(folder: string, paths: readonly string[]): void {
  for (const parent of [...new Set(paths.flatMap(parents))].sort().reverse()) {
    const full = join(folder, parent);
    if (entry(full)?.isDirectory() && readdirSync(full).length === 0) rmdirSync(full);
  }
}

/** Each step can be taken again, as this too may be killed. */
function undo(folder: string): string[] {
  const [added, replaced = []] = readFileSync(staged(folder, 'journal'), 'utf8')
    .split('\n')
    .map((row) => row.split(' ').filter((path) => isBuildPath(path) || isDigestsFile(path)));
  const incoming = readDigests(staged(folder, 'incoming'));
  const isOut = (path: string): boolean => entry(staged(folder, 'old', path)) !== undefined;
  const isIn = (path: string): boolean =>
    !entry(staged(folder, 'new', path)) && (isOut(path) || !replaced.includes(path));
  for (const path of added.filter(isIn)) {
    const file = join(folder, path);
    if (!incoming.has(path) || hasDigest(file, [incoming.get(path)])) rmSync(file, { force: true });
  }
  const inTheWay = [...new Set([...added.filter(isIn), ...replaced.filter(isOut)])].filter((path) =>
    entry(join(folder, path)),
  );
  const kept = keepAside(folder, folder, inTheWay, 'saved after a build was cut short, and the old build is put back');
  for (const path of replaced.filter(isOut)) move(staged(folder, 'old', path), join(folder, path));
  removeEmptyParents(folder, added);
  rmSync(staged(folder, 'journal'));
  return kept;
}

/** Judged only once they are out, so that a save at the last moment counts too. */
function clearOld(folder: string): string[] {
  const disposable = readDigests(staged(folder, 'disposable'));
  const incoming = readDigests(staged(folder, 'incoming'));
  const old = filesBelow(staged(folder, 'old')).filter(isBuildPath);
  const changed = old.filter(
    (path) => !hasDigest(staged(folder, 'old', path), [disposable.get(path), incoming.get(path)]),
  );
  const why = changed.some((path) => !disposable.has(path))
    ? 'the folder had no record of what etchwave wrote, so you may have edited any of them'
    : changed.some((path) => disposable.get(path) !== NO_DIGEST)
      ? 'your changes are not in the new files or their zips'
      : 'a tuning or a build was made from it';
  const kept = keepAside(folder, staged(folder, 'old'), changed, why);
  removeEmptyParents(folder, old);
  rmSync(staged(folder, 'old'), { recursive: true, force: true });
  return kept;
}

/** Leaves one whole build, whatever state a swap was left in, and returns what it kept aside. Needs the lock. */
export function settle(folder: string): string[] {
  if (!entry(staged(folder))) return [];
  const kept = existsSync(staged(folder, 'journal')) ? undo(folder) : clearOld(folder);
  rmSync(staged(folder), { recursive: true, force: true });
  return kept;
}

/** For readers: waits for a swap that is under way, or settles one that was killed. */
export function awaitWhole(folder: string): void {
  if (existsSync(staged(folder))) onDisk(folder, () => withLock(folder, () => settle(folder)));
}

/** What the guard does when the holder of `claim` has died. */
export function takeOver(folder: string, claim: string): void {
  rmSync(claim, { force: true });
  awaitWhole(folder);
}

/**
 * No file system swaps many files in one step, and no process can tidy up after its own SIGKILL. So a second one
 * stands by, and its input ends when this one does. Returns the function that dismisses it.
 */
function postGuard(folder: string, { claim }: Lock): () => void {
  const script = `const [, url, ...args] = process.argv;
    process.stdin.resume().on('end', async () => (await import(url)).takeOver(...args));`;
  const guard = spawn(process.execPath, ['-e', script, packageUrl('dist/cli/folder/swap.js').href, folder, claim], {
    detached: true,
    windowsHide: true,
    stdio: ['pipe', 'ignore', 'inherit'],
    env: { ...process.env, NODE_OPTIONS: '' },
  });
  // Without a guard, the next command that opens the folder settles it.
  guard.on('error', () => {});
  return () => guard.kill('SIGKILL');
}

/** With a listener, a signal waits until the synchronous work is done. */
const hold = (signal: NodeJS.Signals): void => process.exit(signal === 'SIGINT' ? 130 : 143);

function exchange(folder: string, lock: Lock, { files, replaced, disposable }: Change): void {
  const paths = [...files.keys()];
  for (const [path, content] of files) {
    lock.renew();
    mkdirSync(dirname(staged(folder, 'new', path)), { recursive: true });
    writeFileSync(staged(folder, 'new', path), content);
  }
  const incoming = new Map([...files].map(([path, content]) => [path, digestOf(content)]));
  writeFileSync(staged(folder, 'incoming'), digestsText(incoming));
  writeFileSync(staged(folder, 'disposable'), digestsText(disposable));
  writeWhole(staged(folder, 'journal'), `${paths.join(' ')}\n${replaced.join(' ')}`);
  const moves = [
    ...replaced.map((path) => [join(folder, path), staged(folder, 'old', path)]),
    ...paths.map((path) => [staged(folder, 'new', path), join(folder, path)]),
  ];
  for (const [from, to] of moves) {
    lock.renew();
    move(from, to);
  }
  rmSync(staged(folder, 'journal'));
}

/** Makes the change in full or not at all, and returns what it kept aside. */
export function swap(folder: string, lock: Lock, change: Change): string[] {
  for (const signal of ['SIGINT', 'SIGTERM']) process.off(signal, hold).once(signal, hold);
  const dismiss = postGuard(folder, lock);
  try {
    exchange(folder, lock, change);
    return settle(folder);
  } catch (error) {
    // If the lock was lost, the staging folder is another's.
    if (existsSync(lock.claim)) settle(folder);
    throw error;
  } finally {
    dismiss();
  }
}
