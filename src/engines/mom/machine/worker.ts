import { workerData } from 'node:worker_threads';
import { type Shared, threadOf, UNCLAIMED, waitWhile, work } from './tasks.js';

const { shared, index } = workerData as { shared: Shared; index: number };
const thread = threadOf(shared, index);
for (;;) {
  waitWhile(thread.counters, UNCLAIMED, 0);
  work(thread);
}
