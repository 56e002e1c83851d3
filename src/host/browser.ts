// For a browser's worker. A page's own thread may not wait, so there the solver takes no further threads.
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { FILES } from './embedded.js';
import type { Host } from './host.js';

function readFile(path: string): Uint8Array<ArrayBuffer> {
  if (!(path in FILES)) throw new Error(`${path} is not in the bundle`);
  return Uint8Array.from(atob(FILES[path]), (character) => character.charCodeAt(0));
}

const nextMessage = (port: Pick<MessagePort, 'onmessage'>): Promise<unknown> =>
  new Promise((resolve) => {
    port.onmessage = ({ data }) => resolve(data);
  });

export const host: Host = {
  // Threads share memory, which needs a page that is isolated from other origins.
  threads: () => (crossOriginIsolated && !('document' in globalThis) ? navigator.hardwareConcurrency : 1),
  startThread(path, data) {
    const worker = new Worker(URL.createObjectURL(new Blob([readFile(path)], { type: 'text/javascript' })));
    worker.onerror = (event) => event.preventDefault();
    worker.postMessage(data);
  },
  threadData: () => nextMessage(self as unknown as MessagePort),
  // A timer would be held back by 4 ms, and by far more in a hidden tab.
  async yieldToEvents() {
    const { port1, port2 } = new MessageChannel();
    port2.postMessage(undefined);
    await nextMessage(port1);
    port1.close();
  },
  sha256: (text) => bytesToHex(sha256(text)),
  readFile,
  listFolder: (path) =>
    Object.keys(FILES).flatMap((file) => (file.startsWith(`${path}/`) ? file.slice(path.length + 1) : [])),
};
