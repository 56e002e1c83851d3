import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readTouchstone } from '../../src/response/read-touchstone.js';
import { buildText, etchwave, python, run, scratch, TEMPLATES, template } from '../support/helpers.js';

describe.each(TEMPLATES)('%s', (name) => {
  it('agrees with ngspice to 1e-6, and reads the same in scikit-rf', async () => {
    const source = template(name).replace(/^name: .*/m, 'name: "Ω\\n.end *# quit"');
    const { manifest, files } = await buildText(source, ['em']);
    const cwd = scratch(new Map([...files, ['spec.yaml', source]]));
    const ports = manifest.ports.length;
    const simulated = (file) => {
      expect(etchwave(cwd, ['simulate', 'spec.yaml', '--engine', 'circuit', '-o', file]).status).toBe(0);
      return readTouchstone(readFileSync(join(cwd, file)), file);
    };
    const ours = simulated('out.ts');

    const spice = join(cwd, 'em/spice');
    writeFileSync(join(spice, '.spiceinit'), 'set numdgt=12\nset width=200\n');
    const printed = run('ngspice', ['-b', 'bench.cir'], { cwd: spice });
    const rows = [...printed.matchAll(/^(\d+)\t(\S+)\t(\S+)\t(\S+)/gm)].map((row) => row.slice(1).map(Number));
    expect(rows).toHaveLength(ports * ports * ours.s.length);
    const errors = rows.map(([k, , re, im], n) => {
      const entry = Math.floor(n / ours.s.length);
      const value = ours.s[k][entry % ports][Math.floor(entry / ports)];
      return Math.hypot(value.re - re, value.im - im);
    });
    expect(Math.max(...errors)).toBeLessThan(1e-6);

    const written = simulated(`out.s${ports}p`);
    const theirs = python('read-touchstone.py', join(cwd, `out.s${ports}p`));
    expect(theirs.hz).toEqual(written.frequenciesHz);
    expect(theirs.z0).toEqual(written.references[0].map(({ re }) => [re, 0]));
    expect(theirs.s).toEqual(written.s.map((s) => s.flat().map(({ re, im }) => [re + 0, im + 0])));
  });
});
