import { join } from 'node:path';
import { expect } from 'vitest';
import { launch, startServer } from './browser.js';
import { run, scratch } from './helpers.js';
import { visit } from './studio.js';

/** Installs the package as a user would, from anything that npm takes, and goes to an order in the studio that it serves. */
export async function expectInstalledStudio(source) {
  const folder = scratch({ 'package.json': '{}' });
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', source], { cwd: folder });
  const { url, stop } = await startServer('studio', undefined, join(folder, 'node_modules/.bin/etchwave'));
  const browser = await launch();
  try {
    const user = await visit(browser, url);
    await user.template('match');
    await user.solved();
    const { files } = await user.saved(() => user.button(/^Download /).click());
    expect(Object.keys(files)).toEqual(expect.arrayContaining(['fab.zip', 'report.html', 'spec/antenna.s1p']));
    expect(user.faults).toEqual([]);
  } finally {
    await browser.close();
    stop();
  }
}
