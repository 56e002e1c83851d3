import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { analyser } from '../../src/circuit/analyse.js';
import { spiceBench, spiceSubcircuit } from '../../src/export/spice.js';
import { networkFor, readTouchstone } from '../../src/read/touchstone/touchstone.js';
import { INPUT_PORTS, input, netlistOf, PAIRS, read, SHAPES } from '../support/circuits.js';
import {
  buildText,
  etchwave,
  NETLISTS,
  python,
  run,
  scratch,
  TEMPLATES,
  template,
  untuned,
} from '../support/helpers.js';
import { inputText, readText } from '../support/reading.js';
import { NGSPICE_PORTS, SPICE_FILES, SPICE_FORMS } from '../support/spice-forms.js';

describe.each(TEMPLATES)('%s', (name) => {
  it('agrees with ngspice to 1e-6, and reads the same in scikit-rf', async () => {
    const source = template(name).replace(/^name: .*/m, 'name: "Ω\\n.end *# quit"');
    const { manifest, files } = await buildText(source, ['em']);
    const cwd = scratch(new Map([...files, ...Object.entries(NETLISTS), ['spec.yaml', source]]));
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

const TWO_PORTS = Object.keys(NETLISTS).filter((file) => NETLISTS[file].includes(' out '));

it.each(TWO_PORTS)('agrees to 1e-6 with ngspice on %s as it is written', (file) => {
  const bench = `V1 source 0 AC 2
R1 source in 50
R2 out 0 50
.options noopac
.ac lin 41 1e9 5e9
.print ac vr(in) vi(in)
.print ac vr(out) vi(out)
.end
`;
  const cwd = scratch({
    [file]: NETLISTS[file].replace('.end\n', bench),
    'spec.yaml': `${untuned(file.replace('.cir', ''))}sweep: { from: 1 GHz, to: 5 GHz, points: 41 }`,
    '.spiceinit': 'set numdgt=12\nset width=200\n',
  });
  expect(etchwave(cwd, ['simulate', 'spec.yaml', '--engine', 'circuit', '-o', 'a.s2p']).status).toBe(0);
  const { s } = readTouchstone(readFileSync(join(cwd, 'a.s2p')), 'a.s2p');
  const rows = [...run('ngspice', ['-b', file], { cwd }).matchAll(/^(\d+)\t\S+\t(\S+)\t(\S+)/gm)];
  expect(rows).toHaveLength(82);
  for (const [n, [, k, re, im]] of rows.entries()) {
    const [ours, incident] = n < 41 ? [s[k][0][0], 1] : [s[k][1][0], 0];
    expect(Math.hypot(ours.re + incident - re, ours.im - im)).toBeLessThan(1e-6);
  }
});

function expectAsNgspice(netlist, subcircuit) {
  const { ports } = netlist;
  const cwd = scratch({
    'circuit.cir': subcircuit,
    'bench.cir': spiceBench(netlist, { fromHz: 1e9, toHz: 3e9, points: 41 }, 'circuit.cir'),
    '.spiceinit': 'set numdgt=12\nset width=200\n',
  });
  const rows = [...run('ngspice', ['-b', 'bench.cir'], { cwd }).matchAll(/^\d+\t(\S+)\t(\S+)\t(\S+)/gm)];
  expect(rows).toHaveLength(41 * ports.length ** 2);
  const response = analyser(netlist);
  const errors = rows.map(([, hz, re, im], n) => {
    const entry = Math.floor(n / 41);
    const ours = response(Number(hz))[entry % ports.length][Math.floor(entry / ports.length)];
    return Math.hypot(ours.re - re, ours.im - im);
  });
  expect(Math.max(...errors)).toBeLessThan(1e-6);
}

describe.each([
  ...Object.entries(INPUT_PORTS).map(([name, ports]) => [name, input(name), ports]),
  ['three coils', ...SHAPES['three coils']],
])('%s', (_, source, ports) => {
  const netlist = netlistOf(read(source, ports), [50, 75, 35, 60]);
  const asWritten = `.subckt device ${ports.join(' ')}\n${source.replace(/^\.end$/m, '')}\n.ends\n`;
  it.each([
    ['exported', spiceSubcircuit(netlist, 'a')],
    ['written', asWritten],
  ])('agrees with ngspice to 1e-6 as it is %s', (__, subcircuit) => {
    expectAsNgspice(netlist, subcircuit);
  });
});

it.each(Object.entries(PAIRS))('agrees with ngspice to 1e-6 on the exported %s', (_, source) => {
  const netlist = netlistOf(read(source), [50, 75, 35, 60]);
  expectAsNgspice(netlist, spiceSubcircuit(netlist, 'a'));
});

it.each(['power', 'pseudo', 'traveling'])(
  "finds the same network in scikit-rf's %s waves at complex references",
  (waves) => {
    const { text, s } = python('write-waves.py', waves);
    const [found] = networkFor(readTouchstone(text, 'a.s2p'), [50, 50]).s;
    const errors = found.flat().map(({ re, im }, n) => Math.hypot(re - s[n][0], im - s[n][1]));
    expect(Math.max(...errors)).toBeLessThan(1e-9);
  },
);
it.each([
  ...SPICE_FORMS.map(([cards]) => [
    cards,
    `*; ${NGSPICE_PORTS}; ${cards}; .sp lin 3 1g 3g; .end`.replaceAll('; ', '\n'),
  ]),
  ...SPICE_FILES.map(([name]) => [name, inputText(`spice/${name}.cir`)]),
])('gives the transmission that ngspice gives: %s', (_, source) => {
  const library = { 'lib-section.lib': inputText('spice/lib-section.lib') };
  const control = '.control\nset numdgt=12\nset width=200\nrun\nprint s_2_1\nquit\n.endc\n.end\n';
  const cwd = scratch({ ...library, 'a.cir': source.replace(/^\.end$/m, control) });
  const rows = [...run('ngspice', ['-b', 'a.cir'], { cwd }).matchAll(/^\d+\t(\S+)\t(\S+),\t(\S+)/gm)];
  expect(rows).toHaveLength(3);
  const response = analyser(netlistOf(readText(source, {}, library)));
  for (const [, hz, re, im] of rows) {
    const ours = response(Number(hz))[1][0];
    expect(Math.hypot(ours.re - re, ours.im - im)).toBeLessThan(1e-6);
  }
});
