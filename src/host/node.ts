import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { Host } from './host.js';

/** This holds from src/host and from dist/host alike. */
const ROOT = new URL('../../', import.meta.url);

export const host: Host = {
  threads: () =>
    Math.max(1, Math.min(availableParallelism(), Math.floor(Number(process.env.ETCHWAVE_THREADS)) || Infinity)),
  startThread(path, workerData) {
    new Worker(new URL(path, ROOT), { workerData, execArgv: [] }).on('error', () => {}).unref();
  },
  yieldToEvents: () => setImmediate(),
  sha256: (text) => createHash('sha256').update(text).digest('hex'),
  readFile: (path) => readFileSync(new URL(path, ROOT)) as Uint8Array<ArrayBuffer>,
  listFolder: (path) => readdirSync(new URL(path, ROOT)),
};
