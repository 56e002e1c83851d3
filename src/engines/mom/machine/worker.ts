// What each further thread runs.
import { host } from '../../../host/index.js';
import { type Shared, threadOf, UNCLAIMED, waitWhile, work } from './tasks.js';

host.threadData().then((data) => {
  const { shared, index } = data as { shared: Shared; index: number };
  const thread = threadOf(shared, index);
  for (;;) {
    waitWhile(thread.counters, UNCLAIMED, 0);
    work(thread);
  }
});
