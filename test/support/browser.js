import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

export const launch = (flags = []) =>
  chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      ...flags,
    ],
  });

const CLI = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** Starts `etchwave view` or `etchwave studio`, and waits for its address. */
export async function startServer(command, spec, cli = CLI) {
  const server = spawn(process.execPath, [cli, command, ...(spec ? [spec] : [])], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [line] = await once(server.stdout, 'data');
  return { url: String(line).trim(), stop: () => server.kill() };
}
