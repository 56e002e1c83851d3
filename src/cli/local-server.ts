// A server for this machine's own browser.
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError } from '../errors.js';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.json': 'application/json',
  '.zip': 'application/zip',
};

export function send(response: ServerResponse, status: number, body: string | Uint8Array, extension = ''): void {
  const type = TYPES[extension] ?? 'text/plain; charset=utf-8';
  response
    .writeHead(status, { 'Content-Type': type, 'Cache-Control': 'no-store', 'X-Content-Type-Options': 'nosniff' })
    .end(body);
}

/** Zero is any free port. */
export function portOf(flag = '0'): number {
  const port = Number(flag);
  if (!(Number.isInteger(port) && port >= 0 && port < 65536))
    throw new InputError({ field: '--port', message: 'must be a number from 0 to 65535' });
  return port;
}

/** Gives the server's address. `answer` gets each path without its first slash and its query. */
export async function serveLocally(
  port: number,
  answer: (path: string, response: ServerResponse) => void,
): Promise<string> {
  const server = createServer((request, response) => {
    // Another name for this address would let a web page elsewhere read the design.
    const local = /^(?:localhost|127\.0\.0\.1)(?::(\d+))?$/i.exec(request.headers.host ?? '');
    if (!local || (local[1] ?? '80') !== String(request.socket.localPort))
      send(response, 403, 'Only localhost is served.');
    else if (request.method !== 'GET' && request.method !== 'HEAD') send(response, 405, 'Only GET is served.');
    else answer((request.url ?? '').replace(/\?.*/, '').slice(1), response);
  });
  await new Promise<void>((resolve, reject) => {
    server.once('error', () =>
      reject(new InputError({ field: '--port', message: `port ${port} is in use or not allowed; choose another` })),
    );
    server.listen(port, '127.0.0.1', resolve);
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}
