import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { fingerprints } from '../../src/design/fingerprints.js';
import { readSpec } from '../../src/design/parse.js';
import { tunedText } from '../../src/optimise/write-spec.js';
import { buildText, CLI, etchwave, NETLISTS, scratch, template } from '../support/helpers.js';

const SPEC = `# My cell
device: bridged-t
board: { connectors: none }
targets:
  center: 5.2 GHz # the 0° point
  band: [3 GHz, 6 GHz]
  returnLoss: 16 dB
dimensions:
  lineWidth: 3.7 mm # held
`;

describe('a tuning', () => {
  const cwd = scratch({ 'a.yaml': SPEC });
  let tuned;
  beforeAll(() => {
    expect(JSON.parse(etchwave(cwd, ['simulate', 'a.yaml', '--engine', 'mom', '--json']).stdout).met).toBe(false);
    expect(etchwave(cwd, ['tune', 'a.yaml', '-o', 'b.yaml', '--effort', '0'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/method-of-moments solver, normal mesh[\s\S]*Yield \d/),
    });
    tuned = readFileSync(join(cwd, 'b.yaml'), 'utf8');
  }, 300_000);

  it('gives a board that meets the targets on a finer mesh too, and passes its checks', async () => {
    expect(
      JSON.parse(etchwave(cwd, ['simulate', 'b.yaml', '--engine', 'mom', '--mesh', 'fine', '--json']).stdout).met,
    ).toBe(true);
    expect((await buildText(tuned)).manifest).toMatchObject({
      checks: [],
      warnings: [],
      tuning: 'tuned',
      origins: { lineWidth: 'pinned', cellLength: 'tuned' },
    });
  });

  it("keeps the spec's comments and pins", () => {
    for (const line of ['# My cell', '5.2 GHz # the 0° point', 'lineWidth: 3.7 mm # held'])
      expect(tuned).toContain(line);
  });

  it('is set aside when a frequency or the stackup changes, so that the board follows', async () => {
    for (const change of [
      (text) => text.replace('5.2 GHz #', '4 GHz #'),
      (text) => `${text}stackup: ro4350b-suspended`,
    ]) {
      const { manifest } = await buildText(change(tuned));
      expect(manifest.warnings.join()).toMatch(/tuned for targets or a stackup that have since changed/);
      expect(manifest.dimensions).toEqual((await buildText(change(SPEC))).manifest.dimensions);
    }
  });

  it('stands, with a warning, when only a limit changes', async () => {
    const { manifest } = await buildText(tuned.replace('16 dB', '12 dB'));
    expect(manifest).toMatchObject({ tuning: 'edited', dimensions: (await buildText(tuned)).manifest.dimensions });
    expect((await buildText(SPEC)).manifest.warnings.join()).toMatch(/untuned/);
  });
});

it('ends with its best design and the limit that binds when a target is out of reach', () => {
  const held = template('bridged-t-paper')
    .replace(/^tuned:[\s\S]*/m, '')
    .replace(/ +padLength.*\n/, '')
    .replace('returnLoss: 10', 'returnLoss: 40')
    .replace(/to: 12 GHz/g, 'to: 6 GHz');
  const cwd = scratch({ 'a.yaml': held });
  expect(etchwave(cwd, ['tune', 'a.yaml', '-o', 'a.yaml'])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/MISSED[\s\S]*(Limits that bind|No rule binds)/),
  });
  expect(readSpec(readFileSync(join(cwd, 'a.yaml'))).tuned).toMatchObject({ met: false, moved: ['padLength'] });
});

/** Tunes a.yaml, and presses Ctrl-C at the first word of progress. */
async function stoppedEarly(cwd, output, meanwhile = () => {}) {
  const child = spawn(process.execPath, [CLI, 'tune', 'a.yaml', '-o', output], {
    cwd,
    env: { ...process.env, ETCHWAVE_CACHE: cwd },
  });
  const said = [];
  child.stderr.on('data', (text) => said.push(text));
  await once(child.stderr, 'data');
  meanwhile();
  child.kill('SIGINT');
  const [status] = await once(child, 'close');
  return { status, stderr: said.join('') };
}

it('keeps an edit that is saved during the run, and its own result too', async () => {
  const cwd = scratch({ 'a.yaml': SPEC });
  const edited = SPEC.replace('16 dB', '20 dB');
  const { status, stderr } = await stoppedEarly(cwd, 'a.yaml', () => writeFileSync(join(cwd, 'a.yaml'), edited));
  expect([status, readFileSync(join(cwd, 'a.yaml'), 'utf8')]).toEqual([130, edited]);
  expect(stderr).toMatch(/The result is in a.tuned.yaml/);
  expect(readSpec(readFileSync(join(cwd, 'a.tuned.yaml')))).toMatchObject({
    tuning: 'tuned',
    targets: readSpec(SPEC).targets,
  });
});

it('leaves a verified spec as it was on an early Ctrl-C', async () => {
  const cwd = scratch({ ...NETLISTS, 'a.yaml': template('low-pass') });
  const { status, stderr } = await stoppedEarly(cwd, 'a.yaml');
  expect([status, readFileSync(join(cwd, 'a.yaml'), 'utf8')]).toEqual([130, template('low-pass')]);
  expect(stderr).toMatch(/a.yaml is left as it was/);
});

it('keeps its best result on Ctrl-C, in a file of the same mode', async () => {
  const cwd = scratch({ 'a.yaml': SPEC, 'b.yaml': '' });
  chmodSync(join(cwd, 'b.yaml'), 0o600);
  await stoppedEarly(cwd, 'b.yaml');
  expect(statSync(join(cwd, 'b.yaml')).mode & 0o777).toBe(0o600);
  const spec = readSpec(readFileSync(join(cwd, 'b.yaml')));
  expect([spec.tuning, spec.tuned.by]).toEqual(['tuned', 'built-in method-of-moments solver, draft mesh']);
});

it('writes a JSON spec back as JSON', () => {
  const json = JSON.stringify({ device: 'bridged-t', targets: { center: '5 GHz' } });
  const [spec, dimensions] = [readSpec(json), { cellLength: 11.5, C_HS_fingers: 9 }];
  const written = tunedText(json, spec, dimensions, {
    by: 'test',
    met: true,
    moved: Object.keys(dimensions),
    ...fingerprints({ ...spec, dimensions }),
  });
  expect(JSON.parse(written).dimensions).toEqual({ cellLength: '11.5 mm', C_HS_fingers: 9 });
  expect(readSpec(written).tuning).toBe('tuned');
});
