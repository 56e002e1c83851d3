import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeWhole } from '../../src/cli/files.js';
import { loadSpec, openSpec } from '../../src/cli/spec-file.js';
import { carriedTo } from '../../src/cli/spec-paths.js';
import { parseSpec } from '../../src/index.js';
import { snapshot } from '../support/folders.js';
import { CLI, etchwave, NETLISTS, scratch, template, untuned } from '../support/helpers.js';

describe.each([
  ['NFC', 'NFD'],
  ['NFD', 'NFC'],
])('a name that is typed as %s and stored as %s', (typed, stored) => {
  const FILES = {
    'Entwürfe/Für.cir': '* low-pass\n.include Glieder-ä.inc\n',
    'Entwürfe/Glieder-ä.inc': NETLISTS['low-pass.cir'],
    'Ätzen.yaml': 'version: 1\nfinish: enig\n',
    'Für.yaml': `${untuned('low-pass').replace('netlist: low-pass.cir', 'netlist: Entwürfe/Für.cir')}process: Ätzen.yaml\n`,
  };
  const files = Object.fromEntries(
    Object.entries(FILES).map(([path, text]) => [path.normalize(stored), text.normalize(typed)]),
  );
  const name = 'Für.yaml'.normalize(typed);

  it('is read, for a spec and all that it names', () => {
    expect(loadSpec(join(scratch(files), name)).process.finish).toBe('enig');
    expect(parseSpec(files['Für.yaml'.normalize(stored)], { read: (path) => files[path] }).device).toBe('netlist');
  });

  it('is read from the command line', () => {
    const cwd = scratch({ ['Für.cir'.normalize(stored)]: NETLISTS['low-pass.cir'] });
    expect(etchwave(cwd, ['init', 'Für.cir'.normalize(typed), 'a.yaml']).status).toBe(0);
    expect(loadSpec(join(cwd, 'a.yaml')).device).toBe('netlist');
  });

  it("is copied into a panel's folder once", () => {
    const cwd = scratch({ ...files, ['Entwürfe/Für.cir'.normalize(stored)]: NETLISTS['low-pass.cir'] });
    const opened = [];
    const { text } = openSpec(join(cwd, name), (path) => opened.push(path));
    const carried = carriedTo(join(cwd, 'p'), join(cwd, name), text, opened);
    expect([carried.files.size, carried.warnings]).toEqual([2, []]);
  });

  it('is written to the file that is there', () => {
    const cwd = scratch({ ['Für.yaml'.normalize(stored)]: 'old' });
    writeWhole(join(cwd, name), 'new');
    expect(snapshot(cwd)).toEqual({ ['Für.yaml'.normalize(stored)]: 'new' });
  });

  it.runIf(process.platform === 'linux')('is refused if both are there', () => {
    const cwd = scratch({ ...files, ['Ätzen.yaml'.normalize(typed)]: 'version: 1\n' });
    expect(() => loadSpec(join(cwd, name))).toThrow(/two files have this name/);
  });
});

it('replaces a file with its mode, and through a link', () => {
  const cwd = scratch({ 'real/a.yaml': 'old' });
  chmodSync(join(cwd, 'real/a.yaml'), 0o660);
  for (const name of ['a.yaml', 'b.yaml']) {
    symlinkSync(`real/${name}`, join(cwd, name));
    writeWhole(join(cwd, name), 'new');
    expect(lstatSync(join(cwd, name)).isSymbolicLink()).toBe(true);
  }
  expect(snapshot(join(cwd, 'real'))).toEqual({ 'a.yaml': 'new', 'b.yaml': 'new' });
  expect(statSync(join(cwd, 'a.yaml')).mode & 0o777).toBe(0o660);
  expect(readdirSync(cwd)).toEqual(['a.yaml', 'b.yaml', 'real']);
});

describe('output that cannot be written', () => {
  const cwd = scratch({ 'a.yaml': template('bridged-t-paper') });
  const shell = (line) => spawnSync('sh', ['-c', line, process.execPath, CLI], { cwd, encoding: 'utf8' });

  it.runIf(existsSync('/dev/full')).each([
    ['"$0" "$1" synth a.yaml >/dev/full', /the disk is full/],
    ['"$0" "$1" --help >/dev/full', /the disk is full/],
    // The first part fits.
    ['ulimit -f 1; "$0" "$1" simulate a.yaml --json >out.json', /size limit/],
  ])('fails %s', (line, cause) => {
    const { status, stderr } = shell(line);
    expect(stderr).toMatch(cause);
    expect(status).toBe(2);
  });

  it('is no fault where the reader has closed the pipe', async () => {
    const child = spawn(process.execPath, [CLI, 'synth', 'a.yaml'], { cwd });
    child.stdout.destroy();
    const [said, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
    expect([status, said]).toEqual([0, []]);
  });
});
