import { watchFile } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { buildFiles } from '../../build/build.js';
import { LIMITS } from '../../limits.js';
import { page } from '../../report/html.js';
import { diskStore } from '../disk-store.js';
import { readBytes } from '../files.js';
import { portOf, send, serveLocally } from '../local-server.js';
import { tell } from '../output.js';
import { loadSpec } from '../spec-file.js';

/** The last good build, held in memory: there is no path from a request to the disk. */
class LiveBuild {
  private files: ReadonlyMap<string, Uint8Array | string> = new Map([
    ['report.html', page('No board yet', [], { charts: [] })],
  ]);
  private state = { build: 'none', error: '' };
  private readonly listeners = new Set<ServerResponse>();

  async rebuild(file: string, opened: (path: string) => void): Promise<void> {
    try {
      this.files = (await buildFiles(loadSpec(file, opened), undefined, diskStore)).files;
      this.state = { build: String(Date.now()), error: '' };
      tell(`Built ${file}`);
    } catch (error) {
      this.state = { ...this.state, error: (error as Error).message };
      tell(`error: ${this.state.error}`);
    }
    for (const listener of this.listeners) this.announce(listener);
  }

  private announce(listener: ServerResponse): void {
    listener.write(`data: ${JSON.stringify(this.state)}\n\n`);
  }

  answer(path: string, response: ServerResponse): void {
    const content = this.files.get(path || 'report.html');
    if (path === 'events') {
      response.writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' });
      this.listeners.add(response.on('close', () => this.listeners.delete(response)));
      this.announce(response);
    } else if (content === undefined) send(response, 404, 'This is not part of the build.');
    else if (path === '' || path === 'report.html')
      send(
        response,
        200,
        Buffer.from(content).toString().replace('<html', `<html data-build="${this.state.build}"`),
        '.html',
      );
    else send(response, 200, content, extname(path));
  }
}

export async function view(file: string, options: { readonly port?: string }): Promise<void> {
  const port = portOf(options.port);
  readBytes(file, LIMITS.netlistBytes);
  const live = new LiveBuild();
  const address = await serveLocally(port, (path, response) => live.answer(path, response));
  const watched = new Set<string>();
  let queue = Promise.resolve();
  const rebuild = (): void => {
    queue = queue.then(() => live.rebuild(file, watch));
  };
  // Polling follows editors that save by renaming, and network drives, where change events get lost.
  function watch(path: string): void {
    if (!watched.has(path)) watchFile(path, { interval: 50 }, rebuild);
    watched.add(path);
  }
  watch(file);
  rebuild();
  await queue;
  process.stdout.write(`${address}\n`);
  tell('Open this address, and save the spec to rebuild. Ctrl-C stops.');
}
