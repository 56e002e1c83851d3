import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { BUILD_FOLDER, ownFiles, PANEL_FOLDER, writeBuildFolder } from '../../src/cli/build-folder.js';
import { withLock } from '../../src/cli/folder/lock.js';
import { awaitWhole } from '../../src/cli/folder/swap.js';
import { snapshot } from '../support/folders.js';
import { ROOT, scratch } from '../support/helpers.js';

const RELEASED = join(ROOT, 'test/released/low-pass');
const MANIFEST = JSON.parse(readFileSync(join(RELEASED, 'manifest.json'), 'utf8'));
const buildOf = (files) => ({ ...files, 'manifest.json': JSON.stringify({ ...MANIFEST, files: Object.keys(files) }) });
const A = buildOf({ 'order.txt': 'order A', 'fab/a.gtl': 'copper A' });
const B = buildOf({ 'order.txt': 'order B', 'cad/b.dxf': 'copper B' });

const write = (folder, files, ...rest) =>
  writeBuildFolder(folder, new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)])), ...rest);
function holding(files, own = {}, listing = BUILD_FOLDER) {
  const folder = scratch(own);
  write(folder, files, listing);
  return folder;
}
const writer = (folder, job) => [join(ROOT, 'test/support/write-folder.js'), folder, JSON.stringify(job)];

let said;
beforeEach(() => {
  said = '';
  const spy = vi.spyOn(process.stderr, 'write').mockImplementation((text) => {
    said += text;
    return true;
  });
  return () => spy.mockRestore();
});

describe('a rebuild', () => {
  it('keeps nothing and says nothing where nothing was edited', () => {
    const folder = holding(A);
    expect([write(folder, B), said]).toEqual([[], '']);
    expect(snapshot(folder)).toEqual(snapshot(holding(B)));
    expect(existsSync(join(folder, 'fab'))).toBe(false);
  });

  it.each([
    [BUILD_FOLDER, 'order.txt'],
    [BUILD_FOLDER, 'fab/a.gtl'],
    [BUILD_FOLDER, 'manifest.json'],
    [PANEL_FOLDER, 'order.txt'],
  ])('keeps each edit aside (case %#)', (listing, path) => {
    const [first, second] = [A, B].map(({ 'manifest.json': index, ...rest }) => ({ ...rest, [listing.file]: index }));
    const folder = holding(first, {}, listing);
    for (const count of [1, 2]) {
      write(folder, first, listing);
      writeFileSync(join(folder, path), `edit ${count}`);
      expect(write(folder, second, listing)).toEqual([`kept-${count}/${path}.kept`]);
      expect(said).toContain(`kept ${path} in ${join(folder, `kept-${count}`)}`);
    }
    const kept = { [`kept-1/${path}.kept`]: 'edit 1', [`kept-2/${path}.kept`]: 'edit 2' };
    expect(snapshot(folder)).toEqual(snapshot(holding(second, kept, listing)));
  });

  it('does not write through a link that took the place of a file', () => {
    const folder = holding(A, { 'mine.txt': 'mine' });
    rmSync(join(folder, 'order.txt'));
    symlinkSync(join(folder, 'mine.txt'), join(folder, 'order.txt'));
    expect(write(folder, B)).toEqual(['kept-1/order.txt.kept']);
    expect(snapshot(folder)).toMatchObject({ 'mine.txt': 'mine', 'order.txt': 'order B' });
  });

  it("keeps all of a released version's files that it would change, once", () => {
    const folder = scratch();
    cpSync(RELEASED, folder, { recursive: true });
    const same = 'fab/main.gbrjob';
    const next = buildOf({ [same]: readFileSync(join(RELEASED, same), 'utf8') });
    const others = Object.entries(snapshot(RELEASED)).filter(([path]) => path !== same);
    write(folder, next);
    expect(snapshot(join(folder, 'kept-1'))).toEqual(
      Object.fromEntries(others.map(([path, content]) => [`${path}.kept`, content])),
    );
    expect(said).toMatch(/no record of what etchwave wrote/);
    expect(write(folder, B)).toEqual([]);
  });

  it('leaves a spec of its own that it is made from, and never throws that away', () => {
    const folder = holding({ ...A, 'tuned.yaml': 'tuned' });
    const spec = join(folder, 'tuned.yaml');
    expect(write(folder, B, BUILD_FOLDER, [spec])).toEqual([]);
    expect(readFileSync(spec, 'utf8')).toBe('tuned');
    write(folder, { ...A, 'tuned.yaml': 'second' });
    write(folder, { ...A, 'tuned.yaml': 'third' }, BUILD_FOLDER, [spec]);
    expect(snapshot(folder)).toMatchObject({
      'kept-1/tuned.yaml.kept': 'tuned',
      'kept-2/tuned.yaml.kept': 'second',
      'tuned.yaml': 'third',
    });
  });
});

describe('one whole build', () => {
  const MINE = { 'fab/quote.txt': 'mine' };

  function killed(killAtStep, guardDiesToo) {
    const folder = holding(A, MINE);
    writeFileSync(join(folder, 'order.txt'), 'edited');
    const before = snapshot(folder);
    // This returns once the guard too has closed its end of the pipes.
    const { signal } = spawnSync(process.execPath, writer(folder, { files: B, killAtStep, guardDiesToo }));
    return { folder, before, signal };
  }
  /** A kill may use up the first name. */
  const swapped = () =>
    [1, 2].map((count) => snapshot(holding(B, { ...MINE, [`kept-${count}/order.txt.kept`]: 'edited' })));

  it('is there at the next use, after a kill of everything at any step', () => {
    const after = swapped();
    let step = 0;
    for (let signal = 'SIGKILL'; signal; ) {
      const run = killed(++step, true);
      ownFiles(run.folder, BUILD_FOLDER, []);
      expect([run.before, ...after], `step ${step}`).toContainEqual(snapshot(run.folder));
      signal = run.signal;
    }
    expect(step).toBeGreaterThan(10);
  });

  it.each([5, 9, 12])('is there by itself after a SIGKILL at step %i', (step) => {
    const { folder, before, signal } = killed(step, false);
    expect(signal).toBe('SIGKILL');
    expect(step < 12 ? [before] : swapped()).toContainEqual(snapshot(folder));
  });

  it('is put back without the loss of what was saved after the kill', () => {
    const { folder, before } = killed(9, true);
    writeFileSync(join(folder, 'order.txt'), 'saved later');
    awaitWhole(folder);
    expect(snapshot(folder)).toEqual({ ...before, 'kept-1/order.txt.kept': 'saved later' });
  });

  it('is left by builds that run at once', async () => {
    const folder = scratch(MINE);
    const ends = [A, B, A].map((files) => once(spawn(process.execPath, writer(folder, { files, times: 15 })), 'close'));
    expect((await Promise.all(ends)).map(([status]) => status)).toEqual([0, 0, 0]);
    expect([A, B].map((files) => snapshot(holding(files, MINE)))).toContainEqual(snapshot(folder));
  });

  it('waits for a lock from another machine, until that has gone silent', async () => {
    const claim = '.etchwave-lock-elsewhere-1-a';
    const folder = scratch({ [claim]: '' });
    const child = spawn(process.execPath, writer(folder, { files: A }));
    expect(String(await once(child.stderr, 'data'))).toMatch(/Waiting for another etchwave/);
    expect(existsSync(join(folder, 'manifest.json'))).toBe(false);
    utimesSync(join(folder, claim), 0, 0);
    await once(child, 'close');
    expect(snapshot(folder)).toEqual(snapshot(holding(A)));
  });

  it('is safe from a holder that wakes after its lock was taken', () => {
    const folder = scratch();
    withLock(folder, (lock) => {
      rmSync(lock.claim);
      expect(lock.renew).toThrow(/took over this folder/);
    });
    expect(readdirSync(folder)).toEqual([]);
  });
});
