import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readTouchstone } from '../../src/read/touchstone/touchstone.js';
import { assembledCircuit } from '../support/assembled.js';
import { etchwave, run, scratch } from '../support/helpers.js';
import { inputText } from '../support/reading.js';

/** S21 in dB at each frequency. */
function byNgspice(cwd, circuitAt, frequenciesHz) {
  return frequenciesHz.map((hz) => {
    const bench = [
      'V1 source 0 AC 2',
      'R1 source in 50',
      'R2 out 0 50',
      '.options noopac',
      `.ac lin 1 ${hz} ${hz}`,
      '.print ac vdb(out)',
    ];
    writeFileSync(join(cwd, 'board.cir'), ['* board', ...circuitAt(hz), ...bench, '.end', ''].join('\n'));
    return Number(/^0\t\S+\t(\S+)/m.exec(run('ngspice', ['-b', 'board.cir'], { cwd }))[1]);
  });
}

describe.each(['7-mhz-low-pass', 'fm-band-stop', '144-mhz-low-pass'])('%s, from its mask to a tuned order', (name) => {
  it('has the response that ngspice gives for its BOM, placement and Gerbers', () => {
    const cwd = scratch({ 'mask.yaml': inputText(`masks/${name}.yaml`) });
    expect(etchwave(cwd, ['build', 'mask.yaml', '--tune', '--only', 'fab', '-o', 'out']).status).toBe(0);
    expect(etchwave(cwd, ['simulate', 'out/tuned.yaml', '--engine', 'mom', '-o', 'ours.s2p']).status).toBe(0);
    const manifest = JSON.parse(readFileSync(join(cwd, 'out/manifest.json'), 'utf8'));
    expect(Number.parseFloat(manifest.verdict.yield)).toBeGreaterThanOrEqual(90);
    const { frequenciesHz, s } = readTouchstone(readFileSync(join(cwd, 'ours.s2p')));
    const ours = frequenciesHz
      .map((hz, k) => ({ hz, db: 20 * Math.log10(Math.hypot(s[k][1][0].re, s[k][1][0].im)) }))
      .filter((_, k) => k % Math.floor(frequenciesHz.length / 70) === 0);
    const theirs = byNgspice(
      cwd,
      assembledCircuit(join(cwd, 'out'), manifest),
      ours.map(({ hz }) => hz),
    );
    const apart = (keep) => ours.flatMap(({ db }, k) => (keep(db, theirs[k]) ? Math.abs(db - theirs[k]) : []));
    const [passed, stopped] = [apart((db) => db > -2), apart((db, other) => db <= -2 && Math.min(db, other) > -50)];
    expect(Math.min(passed.length, stopped.length)).toBeGreaterThan(5);
    expect(Math.max(...passed)).toBeLessThan(0.3);
    expect(Math.max(...stopped)).toBeLessThan(3);
  });
});
