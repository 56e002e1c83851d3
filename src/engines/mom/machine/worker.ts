import { workerData } from 'node:worker_threads';
import { instantiate, type Shared, UNCLAIMED, work } from './tasks.js';

const { shared, scratch } = workerData as { shared: Shared; scratch: number };
const kernels = instantiate(shared);
for (;;) {
  Atomics.wait(shared.counters, UNCLAIMED, 0);
  work(shared, kernels, scratch);
}
