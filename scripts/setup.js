// Installs and builds whatever is missing or out of date, so that a fresh clone needs one command.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const newestIn = (folder) =>
  Math.max(...readdirSync(folder, { recursive: true }).map((file) => modified(join(folder, file))));
const run = (command) => execSync(command, { stdio: ['ignore', 2, 2] });

// npm gives up when a download breaks off midway. What it fetched is cached, so the next try goes on from there.
function install(triesLeft) {
  try {
    run(
      'npm ci --include=dev --ignore-scripts --prefer-offline --no-audit --no-fund --loglevel=error --fetch-timeout=60000',
    );
  } catch (error) {
    if (triesLeft === 1) throw error;
    install(triesLeft - 1);
  }
}

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) install(4);
if (modified('dist/etchwave.schema.json') < Math.max(...['src', 'scripts', 'services', 'templates'].map(newestIn)))
  run('npm run build');
