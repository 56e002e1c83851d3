import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CLI, etchwave, NETLISTS, ROOT, scratch } from '../support/helpers.js';

const read = (...path) => readFileSync(join(...path), 'utf8');

describe("the README's first example", () => {
  const args = /^npx etchwave ([^#\n]*[^#\s])/m.exec(read(ROOT, 'README.md'))[1].split(' ');
  const cwd = scratch({ 'templates/low-pass.cir': NETLISTS['low-pass.cir'] });
  const folder = join(cwd, 'out/low-pass');

  it('takes a circuit file to a tuned order, and says so last', () => {
    expect(args).toEqual(['build', 'templates/low-pass.cir', '--service', 'jlcpcb-2-layer', '--tune']);
    const { status, stdout, stderr } = etchwave(cwd, args);
    expect(status, stderr).toBe(0);
    expect(stderr.match(/^warning.*/gm)).toEqual([expect.stringContaining('the board passes again from')]);
    expect(stdout).toMatch(
      /\nTargets +all met, by the built-in .* normal mesh\n( .*\(met\)\n)+Yield +(9\d|100)[.\d]* %.*\nSize +\d+ × \d+ mm, on jlcpcb-2-layer\nParts +2 edge-launch SMA jacks\nReady to order: upload out.low-pass.fab.zip .*\n$/,
    );
    expect(read(folder, 'order.txt') + read(folder, 'fab/drawing.svg')).not.toContain('DO NOT ORDER');
    expect(read(cwd, 'templates/low-pass.cir')).toBe(NETLISTS['low-pass.cir']);
  });

  it('leaves a spec that gives the same order with no other file', () => {
    rmSync(join(cwd, 'templates'), { recursive: true });
    const { status, stderr } = etchwave(cwd, 'build out/low-pass/tuned.yaml --tune --only fab -o again'.split(' '));
    expect([status, stderr]).toEqual([0, expect.stringContaining('tuned already')]);
    expect(readFileSync(join(cwd, 'again/fab.zip'))).toEqual(readFileSync(join(folder, 'fab.zip')));
  });
});

const SMALL = '* low-pass\nL1 in a 3n\nC2 a 0 1.6p\nL3 a out 3n\n';

it('says not to order a board that misses a target after tuning, on its order sheet too', () => {
  const spec = `device: netlist\nnetlist: a.cir\ntargets: { band: { from: 1 GHz, to: 4 GHz }, stop: [{ from: 4 GHz, to: 5 GHz, loss: 60 dB }] }\n`;
  const cwd = scratch({ 'a.cir': SMALL, 'a.yaml': spec });
  const { status, stdout } = etchwave(cwd, 'build a.yaml --tune --effort 0 --only fab'.split(' '));
  expect(status).toBe(1);
  expect(stdout).toMatch(/Targets +MISSED.*DO NOT ORDER: it misses a target/s);
  for (const file of ['order.txt', 'fab/drawing.svg']) expect(read(cwd, 'out/a', file)).toContain('DO NOT ORDER');
});

it('builds nothing on Ctrl-C, and keeps the best design so far', async () => {
  const cwd = scratch({ 'a.cir': SMALL });
  const env = { ...process.env, ETCHWAVE_CACHE: join(cwd, 'cache') };
  const child = spawn(process.execPath, [CLI, 'build', 'a.cir', '--tune'], { cwd, env });
  let said = '';
  while (!said.includes('draft 1')) said += await once(child.stderr, 'data');
  child.kill('SIGINT');
  expect((await once(child, 'close'))[0]).toBe(130);
  expect(existsSync(join(cwd, 'out/a/manifest.json'))).toBe(false);
  const { verdict } = JSON.parse(etchwave(cwd, 'build out/a/stopped.yaml --only fab --json'.split(' ')).stdout);
  expect(verdict.ready).toBe(false);
});
