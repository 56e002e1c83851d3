import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openSpec } from '../../src/cli/spec-file.js';
import { build, InputError, synthesize } from '../../src/index.js';
import { etchwave, expectWithin, ROOT, scratch } from '../support/helpers.js';
import { readInput, readText } from '../support/reading.js';

const INPUTS = join(ROOT, 'test/inputs');
const open = (name) => openSpec(join(INPUTS, name)).spec;
const own = (text, name = 'a.cir', others = {}) => openSpec(join(scratch({ [name]: text, ...others }), name)).spec;
const withSpec = (text, keys, targets = '') =>
  own(`device: netlist\nnetlist: a.cir\n${keys}\ntargets: { band: [1 GHz, 3 GHz], ${targets} }`, 'a.yaml', {
    'a.cir': text,
  });

/** The ports' impedances and the sections, without names. */
async function understood(spec) {
  const { manifest } = await build(spec, { only: ['fab'] });
  expect(manifest.checks).toEqual([]);
  const sections = manifest.circuit.slice(2, -1).map((line) =>
    line
      .trim()
      .replace(/\b[LC]\w* (?=\d)/g, '')
      .replace(/ +/g, ' '),
  );
  return { ohms: manifest.ports.map((port) => port.impedance), sections, warnings: manifest.warnings.join('\n') };
}

const PI = ['shunt 1.64 pF', 'series 4.56 nH', 'shunt 1.64 pF'];
const FIFTH = ['series 3.65 nH', 'shunt 1.746 pF', 'series 6.287 nH', 'shunt 1.746 pF', 'series 3.65 nH'];
const MATCH = ['series 6.89 nH', 'shunt 0.689 pF'];
const PI_CARDS = 'C1 in 0 1.64p\nL1 in out 4.56n\nC2 out 0 1.64p\n';

describe.each([
  [
    'ports-75-ohm.cir',
    [75, 75],
    ['shunt 1.217 pF', 'series 8.184 nH', 'shunt 2.096 pF', 'series 8.184 nH', 'shunt 1.217 pF'],
  ],
  ['match-50-to-200.cir', [50, 200], MATCH],
  ['kicad-ground-named-gnda.cir', [50, 50], FIFTH, /gnda is taken as the ground/],
  ['subckt-with-ground-pin.cir', [50, 50], PI, /com is taken as the ground/],
  ['pspice-tc.cir', [50, 50], PI],
  ['qucs-s-ngspice-deck.cir', [50, 50], PI, /set aside the simulator's own include/],
  ['ltspice-rser.net', [50, 50], PI, /losses.*C1\.Rser, L1\.Rser, L1\.Cpar/],
  ['qucs-indq.net', [50, 50], PI, /losses.*L1/],
  ['kicad-spice-with-connectors.cir', [50, 50], ['series 3.3 nH', 'shunt 1.5 pF', 'series 3.3 nH'], /J1, J2, H1/],
  ['ltspice-net-ports.net', [50, 50], PI],
  ['xyce-ports.cir', [50, 50], FIFTH],
  ['source-resistor-before-port.cir', [50, 50], PI],
  ['ltspice-mc-tolerance.net', [50, 50], PI, /nominal/],
  ['title-line.cir', [50, 50], FIFTH],
  ['qucsstudio-netlist.net', [50, 50], PI],
])('%s', (file, ohms, sections, note = /^(?!.*(chip|losses))/s) => {
  it.each([file, file.replace(/\.\w+$/, '.yaml')])('builds from %s', async (name) => {
    expect(await understood(open(name))).toMatchObject({ ohms, sections });
  });

  it('is read with its notes, and no warning', () => {
    const { notes, warnings } = readInput(file);
    expect([notes.join('\n'), warnings]).toEqual([expect.stringMatching(note), []]);
  });
});

it('takes an impedance for each port from the spec', async () =>
  expect(await understood(open('match-two-impedances.yaml'))).toMatchObject({ ohms: [50, 200], sections: MATCH }));

it('keeps a resistor that only looks like a loss, and says how to mark it', () => {
  const { elements } = synthesize(open('loss-resistor-as-own-element.cir'));
  expect(elements.R1).toBe(0.2);
  expect(readInput('loss-resistor-as-own-element.cir').warnings.join()).toContain('parts: { R1: loss }');
});

it('builds a trap on a through line', async () =>
  expect((await understood(open('shunt-notch-one-node.yaml'))).sections).toEqual(['shunt 6 nH + 1 pF']));

it('keeps a damping resistor on a port that is declared already', () => {
  expect(synthesize(open('damping-resistor-at-port.yaml')).elements.Rdamp).toBe(20);
  expect(readInput('damping-resistor-at-port.cir').notes.join()).toMatch(/chip resistor: Rdamp \(20 ohm\)/);
});

it.each([
  ['step-overrides-param.yaml', /\.cir:3: Lx .*4\.3n 4\.7n.*Which is meant/],
  ['ltspice-expresspcb-export.yaml', /^[^\n]*ExpressPCB[^\n]*$/],
])('refuses %s with its first cause', (name, message) => {
  expect(() => open(name)).toThrow(InputError);
  expect(() => open(name)).toThrow(message);
});

it.each(['low-pass-20-mhz.yaml', 'low-pass-5-mhz.yaml', 'low-pass-20-mhz.cir', 'low-pass-5-mhz.cir'])(
  'builds %s, which is too low to print, from chips',
  async (name) => {
    const { manifest } = await build(open(name), { only: [] });
    expect(manifest.checks).toEqual([]);
    expect(manifest.chips.map(({ reference }) => reference).sort()).toEqual(Object.keys(manifest.elements).sort());
    expect(Math.max(...manifest.parts[0].to)).toBeLessThan(60);
  },
);

describe('ports', () => {
  const ohms = (spec) => [spec.targets.impedance].flat();
  it.each([
    ['a source resistor and a load', 'V1 s 0 AC 1\nRs s in 75\nR9 out 0 300', [75, 300]],
    ["a resistor on the source's return", 'V1 in r AC 1\nRs r 0 75\nR9 out 0 75', [75]],
    ['a current source', 'I1 0 in AC 1\nRs in 0 75\nR9 out 0 100', [75, 100]],
    ['a load through an ammeter', 'V1 in 0 AC 1 Rser=75\nVm out m 0\nR9 m 0 60', [75, 60]],
    ['.net with its own impedances', 'V1 in 0 AC 1\n.net V(out) V1 Rin=25 Rout=100', [25, 100]],
    ['.net with a load', 'V1 in 0 AC 1 Rser=75\nR2 out 0 100\n.net I(R2) V1', [75, 100]],
    ['parameters', '.param z=93\nV1 in 0 ac 1 portnum 1 z0 {z}\nV2 out 0 portnum 2 z0 {z}', [93]],
    ['a load beside a bleeder', 'V1 in 0 AC 1 Rser=75\nR2 out 0 1Meg\nR3 out 0 75', [75]],
    ['a source that feeds a reference divider too', 'V1 s 0 AC 1\nR1 s r 50\nR2 r 0 50\nR3 s in 75\nR4 out 0 75', [75]],
    [
      'the branch of an .if that holds',
      '.param k=2\nV1 in 0 AC 1 Rser=60\n.if (k < 2)\nR1 out 0 10\n.elseif (k == 2)\nR1 out 0 20\n.else\nR1 out 0 30\n.endif',
      [60, 20],
    ],
    [
      'a bench with Monte Carlo runs',
      'V1 in 0 AC 1 Rser=75\nR2 out 0 75\n.control\nalter L1 = unif(4.56n, $tol)\n.endc',
      [75],
    ],
    ['a bench that senses S21', 'V1 in 0 AC 1 Rser=75\nR2 out 0 75\nE1 s21 0 out 0 2\nR3 s21 0 1', [75]],
  ])('take their impedances from %s', (_, bench, wanted) =>
    expect(ohms(own(`*\n${PI_CARDS}${bench}`))).toEqual(wanted),
  );

  it('say so where an ideal source or an open load cannot be one', () =>
    expect(readText(`*\n${PI_CARDS}V1 in 0 AC 1\nR1 out 0 1Meg`).warnings.join()).toMatch(
      /V1 cannot give port 1.*R1 cannot give port 2/,
    ));

  it('follow their numbers, and not their names', async () => {
    const spec = own('*\nV2 in 0 portnum 2 z0 75\nV1 out 0 portnum 1 z0 50\nL1 in out 3n\nC1 out 0 1p');
    expect(await understood(spec)).toMatchObject({ ohms: [50, 75], sections: ['shunt 1 pF', 'series 3 nH'] });
  });

  it("are told from a capacitor's ESR", () =>
    expect(ohms(own('*\nV1 a 0 AC 1 Rser=50\nC1 a e 1p\nR1 e 0 0.3\nL1 a b 3n\nC2 b c 2p\nR2 c 0 60'))).toEqual([
      50, 60,
    ]));

  it('are marked by connectors, whose shared pin is the ground', async () => {
    const spec = own(
      '.title KiCad\nJ1 a x Conn_Coaxial\nJ2 b x Conn_Coaxial\nC1 a x 1.64p\nL1 a b 4.56n\nC2 b x 1.64p',
    );
    expect((await understood(spec)).sections).toEqual(PI);
  });

  it('that conflict with the spec are an error that gives both, and its advice works', () => {
    const text = readFileSync(join(INPUTS, 'ports-75-ohm.cir'));
    expect(() => withSpec(text, '', 'impedance: 50 ohm')).toThrow(
      /50 ohm here, but 75 ohm by V1 at a\.cir:2; write 75 ohm/,
    );
    expect(ohms(withSpec(text, '', 'impedance: 75 ohm'))).toEqual([75]);
  });

  it('that may be parts say how to keep them, and that works', () => {
    const cards = '* damped\nR1 in 0 120\nL1 in out 3n\nR2 out 0 200\n';
    const read = (text) => withSpec(`${text}.end\n`, 'ports: [in, out]', 'impedance: 50 ohm');
    expect(() => read(cards)).toThrow(/To fit R1 as a chip, add the true load, with a name that starts with Rload/);
    const { elements } = synthesize(read(`${cards}Rload1 in 0 50\nRload2 out 0 50\n`));
    expect(elements).toMatchObject({ R1: 120, R2: 200 });
  });

  it('say so where the circuit nowhere has the return loss that is asked', async () =>
    expect(
      (await understood(withSpec('*\nL1 in out 6.89n\nC1 out 0 0.689p', 'stackup: fr4-two-layer', 'returnLoss: 20 dB')))
        .warnings,
    ).toMatch(/unlikely to have a return loss of 20 dB.*best is 9.9 dB/));
});

describe('the ground', () => {
  const on = (first, second = first) => `*\nC1 in ${first} 1.64p\nL1 in out 4.56n\nC2 out ${second} 1.64p\n`;
  it.each(['AGND', '/GNDREF', 'Earth', 'RF_GND', 'VSS', 'gnd!'])('is found as %s', async (name) =>
    expect((await understood(own(on(name)))).sections).toEqual(PI),
  );

  it.each([
    [on('GNDA', 'GNDD'), /which of gnda, gndd/, 'ground: [GNDA, GNDD]'],
    [on('GNDA', '0'), /which of 0, gnda/, 'ground: gnda'],
    [on('plane'), /could be plane/, 'ground: plane'],
  ])('is asked for where it is unclear: %#', async (text, message, answer) => {
    expect(() => withSpec(text, 'ports: [in, out]')).toThrow(message);
    expect((await understood(withSpec(text, answer))).sections).toEqual(PI);
  });

  it('leaves a ground path that was drawn on purpose', () =>
    expect(synthesize(own(`${on('gnd1', '0')}L9 gnd1 0 0.5n`)).elements.L9).toBe(0.5e-9));
});

describe('what changes the response', () => {
  it.each([
    ['a series resistor', PI_CARDS.replace('L1 in out', 'R1 in m 30\nL1 m out'), 'R1', 30],
    ['a second load', `${PI_CARDS}V1 in 0 AC 1 Rser=50\nRload out 0 50\nR2 out 0 20`, 'R2', 20],
    ['a resistor on a connector', `${PI_CARDS}J1 in 0 SMA\nJ2 out 0 SMA\nR1 out 0 50`, 'R1', 50],
    ['a large Rser', PI_CARDS.replace('4.56n', '4.56n Rser=40'), 'R_L1_Rser', 40],
  ])('is kept as a chip, with a note: %s', (_, cards, name, ohm) => {
    expect(synthesize(withSpec(`*\n${cards}`, '')).elements[name]).toBe(ohm);
    expect(readText(`*\n${cards}`).notes.join()).toContain(`chip resistor: ${name} (${ohm} ohm)`);
  });

  it.each([
    ['an altered value', `${PI_CARDS}.control\nalter L1 = 5n\n.endc`, /:6: L1 is changed/],
    ['a spread about another value', `${PI_CARDS}.control\nalter L1 = unif(5n, 0.1)\n.endc`, /:6: L1 is changed/],
    ['a part that missed its wire', `${PI_CARDS}C3 x 0 1p\nC4 x 0 1p`, /:5: C3 is not joined/],
    ['a controlled source', `${PI_CARDS}G1 out 0 in 0 1m`, /:5: G1 is inside/],
  ])('is never dropped: %s', (_, cards, message) => expect(() => own(`*\n${cards}`)).toThrow(message));

  it('is printed, where a stray makes a trap', () =>
    expect(synthesize(own(`*\n${PI_CARDS.replace('4.56n', '4.56n Cpar=0.4p')}`)).elements.C_L1_Cpar).toBe(0.4e-12));

  it('is given its size, by the closed form', () => {
    // 4 ohm in series with a negligible inductor passes 100/104.
    expect(synthesize(withSpec('*\nL1 in out 1p Rser=4', '')).warnings.join()).toMatch(
      /S21 goes from -0\.34 to -?0\.00 dB/,
    );
  });
});

it.each([
  ['low-pass', 'L1 in a 3.979n\nC1 a 0 3.183p\nL2 a out 3.979n', [2e9]],
  ['high-pass', 'C1 in a 1.592p\nL1 a 0 1.989n\nC2 a out 1.592p', [2e9]],
  ['pass band', 'L1 in a 795.8n\nC1 a out 7.958f', [1.99e9, 2.01e9]],
  ['stop band', 'L1 in out 1.592n\nC1 in out 3.979p', [1.81e9, 2.21e9]],
])('chooses a band round the 3 dB edges of a %s', (kind, cards, edgesHz) => {
  const { targets, remarks } = own(`*\n${cards}`);
  const found = new RegExp(`its ${kind}.* at (.*)`).exec(remarks[0])[1].split(' to ');
  edgesHz.forEach((hz, k) => {
    expectWithin(1e9 * Number.parseFloat(found[k]), hz, 0.003);
    expect(targets.band.fromHz < hz && hz < targets.band.toHz && targets.band.toHz < 2.1 * hz).toBe(true);
  });
});

it("takes the band from the file's own analysis, unless that reaches far past the circuit", () => {
  expect(own(`*\n${PI_CARDS}.ac lin 11 1G 3G`).targets.band).toEqual({ fromHz: 1e9, toHz: 3e9 });
  expect(own(`*\n${PI_CARDS}.ac dec 11 1 100G`).targets.band.toHz).toBeLessThan(4e9);
});

describe('the commands', () => {
  const folder = () => {
    const cwd = scratch();
    cpSync(INPUTS, join(cwd, 'in'), { recursive: true });
    return cwd;
  };

  it('build a circuit file as the spec that init writes for it, and name each default', () => {
    const cwd = folder();
    const direct = etchwave(cwd, ['build', 'in/pspice-tc.cir', '--only', 'fab']);
    expect(direct.stdout).toMatch(/port 1 +50 ohm.*\n +shunt +C_C1 1\.64 pF\n/);
    expect(direct.stderr).not.toContain('default');
    const { remarks } = JSON.parse(readFileSync(join(cwd, 'out/pspice-tc/manifest.json'), 'utf8'));
    for (const key of ['band', 'impedance', 'stackup', 'returnLoss', 'rules'])
      expect(remarks.join('\n')).toMatch(new RegExp(`default: .*${key}`));
    expect(etchwave(cwd, ['init', 'in/pspice-tc.cir', 'specs/my.yaml']).status).toBe(0);
    expect(etchwave(cwd, ['build', 'specs/my.yaml', '--only', 'fab']).status).toBe(0);
    const [a, b] = ['pspice-tc', 'my'].map((name) => readFileSync(join(cwd, 'out', name, 'fab.zip')));
    expect(a.equals(b)).toBe(true);
    expect(JSON.parse(etchwave(cwd, ['simulate', 'in/match-50-to-200.cir', '--json']).stdout).met).toBe(true);
  });

  it('know a circuit by its content', () => {
    const cwd = scratch({
      filter: `*\n${PI_CARDS}`,
      'spec.txt': 'device: netlist\nnetlist: filter\ntargets: { band: [1 GHz, 3 GHz] }',
    });
    for (const file of ['filter', 'spec.txt'])
      expect(JSON.parse(etchwave(cwd, ['synth', file, '--json']).stdout).elements.L1).toBe(4.56e-9);
  });

  it('give advice that works', () => {
    const cwd = folder();
    writeFileSync(join(cwd, 'a.cir'), `*\n${PI_CARDS.replaceAll(' 0 ', ' plane ')}`);
    const { status, stderr } = etchwave(cwd, ['build', 'a.cir']);
    expect(status).toBe(2);
    expect(etchwave(cwd, /etchwave (init .*)/.exec(stderr)[1].split(' ')).status).toBe(0);
    expect(etchwave(cwd, ['synth', 'my.yaml']).stdout).toMatch(/shunt +C1 .*\n +series +L1/);
  });

  it('never write a spec over the circuit', () => {
    const cwd = folder();
    for (const args of [
      ['tune', 'in/pspice-tc.cir', '-o'],
      ['init', 'in/pspice-tc.cir'],
    ])
      expect(etchwave(cwd, [...args, 'in/pspice-tc.cir']).status).toBe(2);
    expect(readFileSync(join(cwd, 'in/pspice-tc.cir'))).toEqual(readFileSync(join(INPUTS, 'pspice-tc.cir')));
    expect(existsSync(join(cwd, 'out'))).toBe(false);
  });
});
