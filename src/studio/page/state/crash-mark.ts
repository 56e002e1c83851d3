// A worker that fills the browser's memory may take the whole tab with it. A mark that outlives the tab tells the
// reloaded page not to start the same work again.
const KEY = 'etchwave-solving';

/** A browser may refuse a page any storage. */
function inStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

const clear = (): void => inStorage((storage) => storage.removeItem(KEY));

export const hasCrashed = Boolean(inStorage((storage) => storage.getItem(KEY)));
clear();
addEventListener('pagehide', clear);

let running = 0;

export async function marked<T>(work: () => Promise<T>): Promise<T> {
  running++;
  inStorage((storage) => storage.setItem(KEY, 'yes'));
  try {
    return await work();
  } finally {
    if (--running === 0) clear();
  }
}
