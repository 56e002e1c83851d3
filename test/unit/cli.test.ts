import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { snapshot } from '../support/folders.js';
import { etchwave, ROOT, scratch, template } from '../support/helpers.js';

const QUICK = ['--only', 'fab,cad'];

it('goes from init through synth and build to check', () => {
  const cwd = scratch();
  expect(etchwave(cwd, ['init', 'coupler-paper', 'my.yaml']).status).toBe(0);
  expect(JSON.parse(etchwave(cwd, ['synth', 'my.yaml', '--json']).stdout).elements.C_HS).toBe(6.82e-13);
  const built = etchwave(cwd, ['build', 'my.yaml', '--json', ...QUICK]);
  expect(JSON.parse(built.stdout)).toMatchObject({ ok: true, folder: join('out', 'my') });
  expect(etchwave(cwd, ['check', 'out/my']).status).toBe(0);
  expect(etchwave(cwd, ['init', 'line', 'my.yaml'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('already there'),
  });
});

it.each([
  [['build', 'missing.yaml'], 2, /missing.yaml: there is no such file/],
  [['build', '.'], 2, /folder, not a file/],
  [['build', 'bad.yaml'], 2, /bad.yaml:2: targets.center: "5" has no unit/],
  [['build', 'good.yaml', '--only', 'fabb'], 2, /did you mean "fab"/],
  [['build', 'good.yaml', '-o', 'bad.yaml/x', ...QUICK], 2, /is a file, not a folder/],
  [['bild'], 2, /unknown command/],
  [['init', 'cuopler'], 2, /did you mean "coupler"/],
  [['check', '.'], 2, /manifest.json: there is no such file/],
  [['build', 'huge.yaml'], 1, /cannot be printed/],
])('%j exits %i with a plain message', (args, status, message) => {
  const cwd = scratch({
    'good.yaml': template('bridged-t-paper'),
    'bad.yaml': 'device: bridged-t\ntargets: { center: 5 }',
    'huge.yaml': 'device: bridged-t\ntargets: { center: 90 GHz }',
  });
  const result = etchwave(cwd, [...args, '--json']);
  expect(result.status).toBe(status);
  expect(result.stderr).toMatch(message);
  expect(result.stderr).not.toMatch(/\n\s+at /);
  expect(JSON.parse(result.stdout).errors.length).toBeGreaterThan(0);
});

describe('the build folder', () => {
  function built() {
    const cwd = scratch({
      'a.yaml': template('bridged-t-paper'),
      'b.yaml': template('coupler-paper'),
      'bad.yaml': 'device: x',
    });
    const build = (spec, folder = 'o', env = {}) => etchwave(cwd, ['build', spec, '-o', folder, ...QUICK], env);
    expect(build('a.yaml').status).toBe(0);
    return { cwd, build, folder: join(cwd, 'o') };
  }

  it("keeps no stale file of its own, and all of the user's", () => {
    const { cwd, build, folder } = built();
    writeFileSync(join(folder, 'fab/quote.txt'), 'mine');
    build('b.yaml');
    // The first release named its files otherwise.
    cpSync(join(ROOT, 'test/released/low-pass'), join(cwd, 'fresh'), { recursive: true });
    expect(build('b.yaml', 'fresh', { TZ: 'Asia/Tokyo' }).stdout).toMatch(/custom quote: .*blind vias.*\n.*service: /);
    // It recorded no digests either, so any of its files may have been edited.
    expect(readFileSync(join(cwd, 'fresh/kept-1/fab/README.txt.kept'))).toEqual(
      readFileSync(join(ROOT, 'test/released/low-pass/fab/README.txt')),
    );
    rmSync(join(cwd, 'fresh/kept-1'), { recursive: true });
    expect(snapshot(folder)).toEqual({ ...snapshot(join(cwd, 'fresh')), [join('fab', 'quote.txt')]: 'mine' });
  });

  it('keeps an edited Gerber aside, says so, and builds the same bytes again', () => {
    const { build, folder } = built();
    const before = snapshot(folder);
    writeFileSync(join(folder, 'fab/main-F_Cu.gtl'), 'mine');
    expect(build('a.yaml')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/kept fab\/main-F_Cu.gtl in o.kept-1.*not in the new files/),
    });
    expect(snapshot(folder)).toEqual({ ...before, [join('kept-1', 'fab', 'main-F_Cu.gtl.kept')]: 'mine' });
  });

  it('loses the old zip when the new design breaks a rule', () => {
    const { cwd, build, folder } = built();
    writeFileSync(join(cwd, 'a.yaml'), `${template('bridged-t-paper')}rules: standard`);
    expect(build('a.yaml').status).toBe(1);
    expect(existsSync(join(folder, 'fab.zip'))).toBe(false);
    expect(etchwave(cwd, ['check', 'o']).status).toBe(1);
  });

  it("stays whole when a build fails, or would overwrite a user's file", () => {
    const { build, folder } = built();
    writeFileSync(join(folder, 'cad/copper-inner.dxf'), 'mine');
    const before = snapshot(folder);
    expect(build('bad.yaml').status).toBe(2);
    expect(build('b.yaml').stderr).toMatch(/did not write this/);
    expect(snapshot(folder)).toEqual(before);
  });

  it('is put back after a crash in the middle of a swap', () => {
    const { build, folder } = built();
    writeFileSync(join(folder, 'cad/copper-inner.dxf'), 'mine');
    const before = snapshot(folder);
    const staging = join(folder, '.etchwave-staging');
    mkdirSync(join(staging, 'old'), { recursive: true });
    writeFileSync(join(staging, 'journal'), 'fab.zip fab/new.gtl\nfab.zip manifest.json');
    for (const path of ['fab.zip', 'manifest.json']) renameSync(join(folder, path), join(staging, 'old', path));
    for (const path of ['fab.zip', 'fab/new.gtl']) writeFileSync(join(folder, path), 'half of a build');
    expect(build('b.yaml').status).toBe(2);
    expect(snapshot(folder)).toEqual(before);
  });
});
