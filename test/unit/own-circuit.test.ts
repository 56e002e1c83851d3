import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openSpec } from '../../src/cli/spec-file.js';
import { assess, circuitOf, circuitResponse, sweepHz } from '../../src/design/assess.js';
import { synthesisOf } from '../../src/design/design.js';
import { build, check } from '../../src/index.js';
import { mul, polar, scale } from '../../src/math/complex.js';
import { ROOT, text } from '../support/helpers.js';
import { meter } from '../support/meter.js';

const open = (file, flags = {}) => openSpec(join(ROOT, 'test/inputs/circuits', file), undefined, flags).spec;
const built = (file, flags) => build(open(file, flags), { only: ['fab'] });

/** The targets that the ideal circuit misses once each S-parameter is changed. */
function missedWith(spec, change) {
  const ideal = circuitResponse(circuitOf(spec, synthesisOf(spec)), sweepHz(spec.sweep));
  const exact = (hz) => ideal.exact(hz).map((row, to) => row.map((entry, from) => change(entry, hz, to, from)));
  return assess(spec, { ...ideal, exact }).targets.flatMap(({ target, met }) => (met ? [] : target));
}
const same = (entry) => entry;

describe('at DC', () => {
  it('open ports stay open', async () => {
    const board = await built('open-at-dc.cir');
    expect(board.manifest.checks).toEqual([]);
    expect(meter(board)).toEqual({ 'P1 P2': 'open', 'P1 ground': 'open', 'P2 ground': 'open' });
  });

  it.each([
    ['bias-tee.cir', 'DC'],
    ['bias-tee.kicad_sch', '+5V'],
  ])('the supply of %s has a labelled pad, and our bypass is said to be ours', async (file, name) => {
    const board = await built(file);
    const { checks, chips, warnings, circuitIndex } = board.manifest;
    expect(checks).toEqual([]);
    const pad = circuitIndex.terminals.find((terminal) => terminal.name === name).at;
    expect(meter(board, { pad })).toMatchObject({ 'P1 P2': 'open', 'P2 pad': 'shorted', 'pad ground': 'open' });
    expect(chips).toContainEqual(expect.objectContaining({ reference: 'Cbypass', kind: 'capacitor', value: 1e-10 }));
    expect(warnings.join()).toMatch(/ours is added: Cbypass/);
    expect(text(board.files.get('fab/drawing.svg'))).toContain(`The supply ${name} goes to the labelled pad`);
  });

  it.each([
    ['dc-block.cir', 'C0', { 'P1 P2': 'open' }],
    ['coupling-capacitor.cir', 'C1', { 'P1 P2': 'open' }],
    ['vhf-diplexer.cir', 'L2', { 'P1 P2': 'shorted', 'P1 P3': 'open' }],
  ])('%s buys %s, and keeps its paths', async (file, bought, paths) => {
    const board = await built(file, { service: 'jlcpcb-2-layer' });
    expect(board.manifest.checks).toEqual([]);
    expect(board.manifest.chips.map(({ reference }) => reference)).toContain(bought);
    expect(meter(board)).toMatchObject(paths);
  });

  it('a DC block that the band hardly shows keeps about its value', async () => {
    const [{ value }] = (await built('dc-block.cir')).manifest.chips;
    expect(Math.abs(Math.log(value / 100e-12))).toBeLessThan(Math.log(1.4));
  });

  it('a low-pass behind a DC block is taken for a low-pass', () => {
    const { targets, remarks } = open('coupling-capacitor.cir');
    expect(targets.band.fromHz).toBeGreaterThan(2e8);
    expect(remarks[0]).toContain('low-pass');
  });
});

describe('resistors', () => {
  it.each([
    ['t-pad.cir', [16.6, 66.9, 16.6]],
    ['pi-pad.cir', [150, 37.4, 150]],
    ['one-db-pad.cir', [870, 5.8, 870]],
    ['gigaohm.cir', []],
  ])('of %s are the chips %j, between ports of 50 Ω', async (file, ohms) => {
    const { checks, chips = [], ports } = (await built(file)).manifest;
    expect(checks).toEqual([]);
    expect(chips.map(({ value }) => value)).toEqual(ohms);
    expect(ports.map(({ impedance }) => impedance)).toEqual([50, 50]);
  });

  it('are missed on a board that lacks their loss', () => {
    const doubled = (entry, _, to, from) => (to === from ? entry : scale(entry, 2));
    expect(missedWith(open('pi-pad.cir'), same)).toEqual([]);
    expect(missedWith(open('pi-pad.cir'), doubled).join()).toContain('loss (S21)');
  });
});

describe('loss', () => {
  it.each([
    ['narrow-on-fr4.yaml', {}, /would lose 2\d\.\d dB.*target on loss of 3 dB/],
    ['narrow-band-pass.cir', { service: 'jlcpcb-2-layer-ro4350b' }, /would lose 8\.\d dB.*target on loss of 3 dB/],
  ])('is stated and judged for %s', (file, flags, message) => expect(built(file, flags)).rejects.toThrow(message));

  it('of 7.9 dB misses in a band that is narrower than 3 %', () => {
    const spec = open('narrow-band-pass.cir');
    expect(missedWith(spec, same)).toEqual([]);
    expect(missedWith(spec, (entry) => scale(entry, 10 ** (-7.9 / 20))).join()).toMatch(/loss \(S21\).*\|S21\| off/);
  });
});

describe('what a circuit is for', () => {
  it("is an all-pass's phase, beyond a plain delay", () => {
    const spec = open('all-pass.yaml');
    const lagged = (lagRad) => (entry, hz, to, from) => (to === from ? entry : mul(entry, polar(1, -lagRad(hz))));
    expect(
      missedWith(
        spec,
        lagged((hz) => 2e-9 * hz),
      ),
    ).toEqual([]);
    expect(
      missedWith(
        spec,
        lagged((hz) => Math.sin(hz / 1e9)),
      ),
    ).toEqual([expect.stringContaining('phase')]);
  });

  it("is a balun's balance and phase", () => {
    const spec = open('lumped-lattice-balun.cir');
    const atPort3 = (factor) => (entry, _, to, from) => ((to === 2) !== (from === 2) ? mul(entry, factor) : entry);
    expect(missedWith(spec, same)).toEqual([]);
    expect(missedWith(spec, atPort3(polar(1, 0.5)))).toEqual([expect.stringContaining('phase')]);
    expect(missedWith(spec, atPort3(polar(0.78, 0))).join()).toContain('balance');
  });

  it("is a cross-coupled filter's notch", async () => {
    const spec = open('cross-coupled.cir');
    const { checks, circuitIndex } = (await build(spec, { only: ['fab'] })).manifest;
    expect(checks).toEqual([]);
    expect(circuitIndex.parts.map(({ element }) => element)).toContain('C8');
    const filled = (entry, _, to, from) =>
      to !== from && Math.hypot(entry.re, entry.im) < 0.25 ? polar(0.25, 0) : entry;
    expect(missedWith(spec, same)).toEqual([]);
    expect(missedWith(spec, filled).join()).toMatch(/notch|stop-band/);
  });
});

it('says what spoils a board at 30 GHz, and what to use, on its order sheet and drawing too', async () => {
  const { manifest, files } = await built('30-ghz.cir');
  expect(manifest.verdict.reasons.join()).toMatch(/higher modes.*no thicker than 0.6 mm.*SMA.*2.92 mm/);
  for (const path of ['order.txt', 'fab/drawing.svg']) expect(text(files.get(path))).toMatch(/DO NOT ORDER.*higher/s);
});

describe('check, on files that were changed,', () => {
  const changed = async (file, path, edit) => {
    const { manifest, files } = await built(file);
    const name = path(manifest);
    return check(new Map(files).set(name, edit(text(files.get(name)), manifest))).map(({ message }) => message);
  };

  it('finds a DC path that is lost', async () => {
    const vias = ({ drills }) => drills.find(({ conductive }) => conductive).file;
    const found = await changed('pi-pad.cir', vias, (drill) => drill.replace(/^X.*\n/gm, ''));
    expect(found.join()).toContain(
      'at DC, port 1 and the ground are apart, where the circuit has them joined by resistors',
    );
  });

  it('finds a part that is gone', async () => {
    const top = ({ stackup }) => stackup[0].gerber;
    const wipe = (gerber, { circuitIndex }) => {
      const [x, y] = circuitIndex.parts.find(({ element }) => element === 'C2').at[0].map((mm) => Math.round(1e6 * mm));
      return gerber.replace('M02*', `%ADD999C,0.3*%\n%LPC*%\nD999*\nX${x}Y${y}D03*\nM02*`);
    };
    expect(await changed('pi-pad.cir', top, wipe)).toContain('C2 of the circuit is not on the board');
  });
});
