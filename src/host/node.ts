import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker, workerData } from 'node:worker_threads';
import type { Host } from './host.js';

/** Of one of the package's own files. This holds from src/host, dist/host and the bundle in dist/cli alike. */
export const packageUrl = (path: string): URL => new URL(`../../${path}`, import.meta.url);

export const host: Host = {
  threads: () =>
    Math.max(1, Math.min(availableParallelism(), Math.floor(Number(process.env.ETCHWAVE_THREADS)) || Infinity)),
  startThread(path, data) {
    new Worker(packageUrl(path), { workerData: data, execArgv: [] }).on('error', () => {}).unref();
  },
  threadData: async () => workerData,
  yieldToEvents: () => setImmediate(),
  sha256: (text) => createHash('sha256').update(text).digest('hex'),
  readFile: (path) => readFileSync(packageUrl(path)) as Uint8Array<ArrayBuffer>,
  listFolder: (path) => readdirSync(packageUrl(path)),
};
