import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'vitest';
import { ROOT, run, scratch } from '../support/helpers.js';
import { expectInstalledStudio } from '../support/installed.js';

it('serves the studio when installed from a tarball', async () => {
  // From a copy with no scripts, since packing would build dist anew under the other tests.
  const { scripts: _, ...manifest } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const folder = scratch({ 'package.json': JSON.stringify(manifest) });
  for (const path of manifest.files) cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  const tarball = run('npm', ['pack', '--silent'], { cwd: folder }).trim();
  await expectInstalledStudio(join(folder, tarball));
});
