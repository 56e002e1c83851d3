// One writer at a time in a folder. Each lays down a claim under a name of its own, and holds the lock if it then
// sees no other. As no name is used twice, anyone may remove a dead claim without a race.
import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../errors.js';
import { tell } from '../output.js';

export interface Lock {
  readonly claim: string;
  /** Shows that the holder is alive. Fails if it was silent for so long that another took its place. */
  renew(): void;
}

const CLAIM = /^\.etchwave-lock-(\w+)-(\d+)-\w+$/;
const HOST = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);
/** For a holder on another machine, or one whose process id has been given out again. */
const SILENCE_MS = 30_000;
const PATIENCE_MS = 1000;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Removes dead claims on its way. Ages are by the disk's clock, which may not be this machine's. */
function hasRival(folder: string, claim: string): boolean {
  const nowMs = statSync(claim).mtimeMs;
  let found = false;
  for (const name of readdirSync(folder)) {
    const [, host, pid] = CLAIM.exec(name) ?? [];
    const other = join(folder, name);
    if (!host || other === claim) continue;
    const renewedMs = statSync(other, { throwIfNoEntry: false })?.mtimeMs;
    if (renewedMs === undefined) continue;
    const hasEnded = host === HOST && (Number(pid) === process.pid || !isRunning(Number(pid)));
    if (hasEnded || Math.abs(nowMs - renewedMs) > SILENCE_MS) rmSync(other, { force: true });
    else found = true;
  }
  return found;
}

function acquire(folder: string): string {
  let tellAtMs = performance.now() + PATIENCE_MS;
  for (;;) {
    const claim = join(folder, `.etchwave-lock-${HOST}-${process.pid}-${randomUUID().slice(0, 8)}`);
    writeFileSync(claim, '', { flag: 'wx' });
    if (!hasRival(folder, claim)) return claim;
    rmSync(claim, { force: true });
    if (performance.now() > tellAtMs) {
      tell(`Waiting for another etchwave that is writing to ${folder}`);
      tellAtMs = Infinity;
    }
    // A random pause, so that two who stood back together do not meet again.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10 + 90 * Math.random());
  }
}

export function withLock<T>(folder: string, work: (lock: Lock) => T): T {
  const claim = acquire(folder);
  const renew = (): void => {
    try {
      writeFileSync(claim, '.', { flag: 'r+' });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
      throw new InputError({ file: folder, message: 'another etchwave took over this folder; run the command again' });
    }
  };
  try {
    return work({ claim, renew });
  } finally {
    rmSync(claim, { force: true });
  }
}
