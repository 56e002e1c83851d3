import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { solveWithOpenEms } from '../../src/engines/openems/simulate.js';
import { abs, sub } from '../../src/math/complex.js';
import { microstrip } from '../../src/parts/microstrip.js';
import { readTouchstone } from '../../src/read/touchstone/touchstone.js';
import { bench, lineConstants } from '../support/fixtures.js';
import { buildText, etchwave, expectWithin, run, scratch, template } from '../support/helpers.js';
import { beside } from '../support/recorded.js';

it("gives a plain line the closed form's impedance and delay within 2 %", async () => {
  const fixture = bench('rt5880-three-layer', 5.1, solveWithOpenEms, 'normal');
  const { hz, ohm, secondsPerMm } = await lineConstants(fixture, 5.1, 50);
  const line = microstrip({ ...fixture.process, frequencyHz: hz }, 5.1);
  expectWithin(ohm, line.impedanceOhm, 0.02);
  expectWithin(secondsPerMm, Math.sqrt(line.erEff) / 299792458e3, 0.02);
});

it('gives the recorded response of a line with a via, at both ports by symmetry', async () => {
  const [ours, recorded] = (await beside('line-with-via', solveWithOpenEms)).map(({ network }) => network);
  // Up to 6 GHz. Above that the ports radiate, and the two meshes' boundaries differ.
  for (let k = 0; k <= 50; k++) expect(abs(sub(ours.s[k][1][0], recorded.s[k][1][0]))).toBeLessThan(0.05);
});

it('writes a model that openEMS accepts as it is', async () => {
  const cwd = scratch((await buildText(template('bridged-t-paper'), ['em'])).files);
  const model = join(cwd, 'em/openems/port2.xml');
  writeFileSync(model, readFileSync(model, 'utf8').replace(/NumberOfTimesteps="\d+"/, 'NumberOfTimesteps="200"'));
  const log = run('sh', ['-c', 'openEMS port2.xml 2>&1'], { cwd: join(cwd, 'em/openems') });
  expect(log).toMatch(/Time for \d+ iterations/);
  expect(log).not.toMatch(/Unused primitive|Error/i);
});

describe('simulate --engine openems', () => {
  it('writes the whole matrix, agrees with the built-in solver, caches, and shows in the report', () => {
    const cwd = scratch({
      'a.yaml': 'device: bridged-t\nboard: { connectors: none }\ntargets: { center: 5 GHz, band: [2 GHz, 7 GHz] }',
    });
    const simulate = (engine, mesh, env = {}) => {
      const { status, stdout, stderr } = etchwave(
        cwd,
        ['simulate', 'a.yaml', '--engine', engine, '--mesh', mesh, '-o', 'a.s2p', '--json'],
        env,
      );
      expect(status, stderr).toBe(0);
      return { ...JSON.parse(stdout), stderr, ...readTouchstone(readFileSync(join(cwd, 'a.s2p')), 'a.s2p') };
    };
    const [fdtd, mom] = [simulate('openems', 'normal'), simulate('mom', 'normal')];
    expect(fdtd.stderr).toMatch(/million cells.* min/);
    for (const s of fdtd.s) expect(abs(sub(s[0][1], s[1][0]))).toBeLessThan(0.02);
    for (const k of [0, 1]) expectWithin(mom.landmarks[k].frequencyHz, fdtd.landmarks[k].frequencyHz, 0.02);

    expect(simulate('openems', 'normal', { ETCHWAVE_OPENEMS: '/bin/false' }).s).toEqual(fdtd.s);
    etchwave(cwd, ['build', 'a.yaml', '--only', 'report']);
    const page = readFileSync(join(cwd, 'out/a/report.html'), 'utf8');
    for (const words of ['The board, by the openEMS FDTD solver, normal mesh', 'Surface current at 2 GHz'])
      expect(page).toContain(words);
  });
});
