import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { CLI, etchwave, ROOT, scratch, template } from '../support/helpers.js';

const FAKE = { ETCHWAVE_OPENEMS: join(ROOT, 'test/support/fake-openems.js') };
const ARGS = ['simulate', 'a.yaml', '--engine', 'openems', '--mesh', 'draft', '-o', 'a.s2p'];
const SPEC = template('bridged-t-paper');

it('exits 2 with the install command when openEMS is missing', () => {
  const cwd = scratch({ 'a.yaml': SPEC });
  for (const args of [ARGS, ['tune', 'a.yaml', '-o', 'b.yaml', '--verify']]) {
    expect(etchwave(cwd, args, { PATH: cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('apt install openems'),
    });
  }
});

it.each([
  ['crash', /crashed \(3\): out of memory/],
  ['dropped', /dropped part of the copper/],
  ['gain', /shows gain/],
  ['ringing', /has not decayed/],
  ['unstable', /unstable/],
  ['growing', /unstable, so it is made once more[\s\S]*error: .*unstable/],
])('reports a run that has the fault "%s", and keeps nothing of it', (FAULT, message) => {
  const cwd = scratch({ 'a.yaml': SPEC });
  expect(etchwave(cwd, ARGS, { ...FAKE, FAULT })).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
  expect(readdirSync(cwd)).toEqual(['a.yaml']);
});

it('refuses a model past the cell limit before it starts', () => {
  const cwd = scratch({ 'a.yaml': `${SPEC}cells: 64` });
  const result = etchwave(cwd, ARGS.with(5, 'fine'), { ...FAKE, FAULT: 'crash' });
  expect(result).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/million cells, past the limit of 20 million.*--mesh draft/),
  });
});

it.each(['SIGINT', 'SIGTERM'])('stops openEMS within two seconds of %s, and clears its files', async (signal) => {
  const [cwd, TMPDIR] = [scratch({ 'a.yaml': SPEC }), scratch()];
  const PID_FILE = join(cwd, 'pid');
  const env = { ...process.env, ...FAKE, FAULT: 'slow', PID_FILE, TMPDIR, ETCHWAVE_CACHE: join(cwd, 'cache') };
  const child = spawn(process.execPath, [CLI, ...ARGS], { cwd, env, stdio: 'ignore' });
  await vi.waitUntil(() => existsSync(PID_FILE) && readFileSync(PID_FILE, 'utf8'), { timeout: 60_000 });
  const sent = Date.now();
  child.kill(signal);
  expect((await once(child, 'exit'))[0]).toBe(130);
  expect(Date.now() - sent).toBeLessThan(2000);
  expect(() => process.kill(Number(readFileSync(PID_FILE, 'utf8')), 0)).toThrow(/ESRCH/);
  expect(readdirSync(TMPDIR)).toEqual([]);
});
