import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { circuitOf, circuitResponse, sweepHz } from '../../src/design/assess.js';
import { compareArtworkBoard, compareBoard } from '../../src/design/compare-board.js';
import { synthesisOf } from '../../src/design/design.js';
import { parseSpec } from '../../src/index.js';
import { linspace, range } from '../../src/math/arrays.js';
import { add, complex, mul, polar, scale } from '../../src/math/complex.js';
import { matrix } from '../../src/math/complex-matrix.js';
import { boardsOf, parseFileArgument } from '../../src/read/touchstone/file-ports.js';
import { measurementOf } from '../../src/read/touchstone/measurement.js';
import { readTouchstone } from '../../src/read/touchstone/touchstone.js';
import { NETLISTS, ROOT, reference, template } from '../support/helpers.js';

const input = (file) => readFileSync(join(ROOT, 'test/inputs/measurements', file), 'utf8');

function designed(source, files = NETLISTS) {
  const spec = parseSpec(source, { read: (path) => files[path] });
  return { spec, design: circuitResponse(circuitOf(spec, synthesisOf(spec)), sweepHz(spec.sweep)) };
}
const netlistDesign = (netlist, more = '') =>
  designed(
    `device: netlist\nnetlist: a.cir\nports: [in, out]\ntargets: { band: { from: 0.64 GHz, to: 4.1 GHz }${more} }`,
    {
      'a.cir': netlist,
    },
  );
const LOW_PASS = netlistDesign(input('low-pass.cir'));

/** One board from its arguments, as the command takes them. */
function measured(expected, args, files = {}) {
  const loaded = args
    .split(' ')
    .map((argument) => parseFileArgument(argument, () => false))
    .map((each) => ({ ...each, data: readTouchstone(files[each.file] ?? input(each.file), each.file) }));
  const [{ sources }] = boardsOf(loaded, expected.impedancesOhm.length, 'etchwave compare');
  return { ...measurementOf(sources, expected), model: 'file' };
}
const compared = ({ spec, design }, args, files = {}) =>
  compareBoard(spec, design, measured(design.network, args, files));
const returnLossDb = ({ targets }) => targets.find(({ target }) => target.startsWith('return loss (S11)')).value;

function expectDoubt(comparison, kind, words = /./) {
  expect(comparison).toMatchObject({ met: false, doubt: { kind } });
  expect(comparison.warnings[0]).toMatch(words);
  expect(comparison.targets.filter(({ met, status }) => met || status === 'met')).toEqual([]);
}

function fileOf(frequenciesHz, sAt, impedancesOhm = [50]) {
  const records = frequenciesHz.map((hz, k) => {
    const s = sAt(hz, k);
    const entries = s.length === 2 ? [s[0][0], s[1][0], s[0][1], s[1][1]] : s.flat();
    return `${hz} ${entries.map(({ re, im }) => `${re} ${im}`).join(' ')}`;
  });
  return `# Hz S RI R ${impedancesOhm.join(' ')}\n${records.join('\n')}\n`;
}
/** A file of all the design's ports, over its sweep. */
function comparedWith(subject, sAt, points = 201) {
  const { impedancesOhm } = subject.design.network;
  const file = `a.s${impedancesOhm.length}p`;
  return compared(subject, file, { [file]: fileOf(sweepHz({ ...subject.spec.sweep, points }), sAt, impedancesOhm) });
}
const changed = (s, change) => s.map((row, i) => row.map((value, j) => change(value, i, j)));
const delayed = (level, hz, seconds) => polar(level, -2 * Math.PI * hz * seconds);
/** Evenly spread in phase, and the same in each run. */
const noise = (rms, k, i, j) => polar(rms, 1e3 * Math.sin(1 + 7.3 * k + 3.1 * i + 1.7 * j));
/** 80 mm of microstrip from port 1 to port 2, with its loss, dispersion and jacks. */
const plainLine = (size) => (hz, k) =>
  matrix(size, size, (i, j) =>
    i + j === 1
      ? delayed(10 ** (-hz / 2e11), hz, 0.45e-9 * (1 + hz / 1e12))
      : add(noise(1e-3, k, i, j), delayed(i === j ? hz / 8e10 : 0, hz, 0.1e-9)),
  );

describe('files of a low-pass', () => {
  it.each(['right.s2p', 'power-waves.s2p', 'one-comment.s2p', 'single-ended-order.s2p', 's11.s1p@1 s21.s1p@1,2'])(
    'finds 15.0 dB of return loss and no fault in %s',
    (args) => {
      const comparison = compared(LOW_PASS, args);
      expect(comparison).toMatchObject({ met: true, doubt: null, warnings: [] });
      expect(returnLossDb(comparison)).toBeCloseTo(15, 1);
    },
  );

  it('takes a one-port file as a transmission when it is given two ports', () => {
    const { levels, warnings } = compared(LOW_PASS, 's21.s1p@1,2');
    expect(levels).toEqual(compared(LOW_PASS, 'right.s2p').levels.filter(({ parameter }) => parameter === 'S21'));
    expect(warnings).toEqual([]);
  });

  it.each([
    ['s21.s1p', /its name says S21.* s21\.s1p@1,2$/],
    ['lp_S12.s1p', /its name says S12.* lp_S12\.s1p@2,1$/],
    ['S22.s1p', /its name says S22.* S22\.s1p@2$/],
    ['thru.s1p', /its name says S21/],
    ['s21.s1p@1', /^$/],
    ['s11.s1p', /^$/],
    ['bus21.s1p', /^$/],
  ])('weighs the name of %s', (argument, warning) =>
    expect(compared(LOW_PASS, argument, { [argument.split('@')[0]]: input('s21.s1p') }).warnings.join()).toMatch(
      warning,
    ),
  );

  it('names a copied column, also through a change of impedance and across files', () => {
    const words = /S21 equals S11 at every frequency/;
    expectDoubt(compared(LOW_PASS, 'copied-column.s2p'), 'copied column', words);
    expectDoubt(
      compared(netlistDesign(input('low-pass.cir').replaceAll('z0 50', 'z0 75')), 'copied-column.s2p'),
      'copied column',
      words,
    );
    expectDoubt(compared(LOW_PASS, 's11.s1p@1 s11.s1p@1,2'), 'copied column', words);
  });

  it('finds the gain of two joined sweeps that lack their second option line', () =>
    expectDoubt(
      compared(LOW_PASS, 'a.s2p', { 'a.s2p': input('joined.s2p').replace('# GHz S DB R 50\n', '') }),
      'gain',
      /4\d\.\d dB more power comes out/,
    ));

  it('names a load where only S11 was measured', () => {
    const load = fileOf(linspace(0.6e9, 4.2e9, 19), (_, k) => [[noise(0.02, k, 0, 0)]]);
    expectDoubt(compared(LOW_PASS, 'a.s1p', { 'a.s1p': load }), 'missing power', /A load, or a plain line/);
  });
});

describe('gain', () => {
  const raised =
    (gainDb, rms = 0) =>
    (hz, k) =>
      changed(LOW_PASS.design.exact(hz), (value, i, j) =>
        add(scale(value, 10 ** (gainDb(hz) / 20)), noise(rms, k, i, j)),
      );

  it("allows for noise and a calibration's ripple on a board with no loss", () => {
    const honest = raised((hz) => 0.25 * Math.sin(hz / 1e8), 0.01);
    for (const points of [21, 1601])
      expect(comparedWith(LOW_PASS, honest, points)).toMatchObject({ doubt: null, warnings: [] });
  });

  it.each([
    ['0.4 dB throughout', () => 0.4],
    ['1 dB over a thirtieth of the band', (hz) => Number(Math.abs(hz - 1e9) < 6e7)],
  ])('of %s is never met', (_, gainDb) => expectDoubt(comparedWith(LOW_PASS, raised(gainDb)), 'gain'));

  it("far above the design's frequencies is a warning if slight", () => {
    const at = (gainDb) => {
      const file = fileOf(
        linspace(0.1e9, 9e9, 90),
        raised((hz) => (hz > 8e9 ? gainDb : 0)),
      );
      return compared(LOW_PASS, 'a.s2p', { 'a.s2p': file });
    };
    expect(at(1)).toMatchObject({ met: true, doubt: null, warnings: [expect.stringMatching(/outside.*1\.0 dB more/)] });
    expectDoubt(at(10), 'gain');
  });

  it('is not met by artwork either, which has no targets', () => {
    const { network } = LOW_PASS.design;
    const at = (gainDb) =>
      compareArtworkBoard(
        { network, model: 'solver' },
        measured(network, 'a.s2p', {
          'a.s2p': fileOf(
            network.frequenciesHz,
            raised(() => gainDb),
          ),
        }),
      );
    expect(at(0).met).toBe(true);
    expectDoubt(at(2), 'gain');
  });
});

describe.each(['low-pass', 'filter'])('the %s template', (name) =>
  it('is neither plain-line.s2p nor dead-board.s2p', () => {
    const subject = designed(template(name));
    expectDoubt(compared(subject, 'plain-line.s2p'), 'plain line', /a plain line/);
    expectDoubt(compared(subject, 'dead-board.s2p'), 'missing power', /nearly all the power is missing/);
  }),
);

describe.each(['high-pass', 'line', 'bridged-t', 'inverter', 'wilkinson', 'diplexer', 'coupler-paper'])(
  '%s',
  (name) => {
    const subject = designed(template(name));
    const size = subject.design.network.impedancesOhm.length;

    it('is not doubted as designed, nor when shifted, lossy, delayed and noisy', () => {
      const made = (hz, k) =>
        changed(subject.design.exact(hz * 1.04), (value, i, j) =>
          add(mul(value, delayed(0.8, hz, 0.2e-9)), noise(0.01, k, i, j)),
        );
      for (const sAt of [subject.design.exact, made]) expect(comparedWith(subject, sAt).doubt).toBeNull();
    });

    it('is neither a plain line nor a dead board', () => {
      expectDoubt(comparedWith(subject, plainLine(size)), 'plain line');
      expectDoubt(
        comparedWith(subject, (_, k) => matrix(size, size, (i, j) => noise(0.03, k, i, j))),
        'missing power',
      );
    });
  },
);

it('tells an all-pass from a plain line by its phase alone', () => {
  // A first-order all-pass section, centred on 2 GHz.
  const allPass = (hz) => matrix(2, 2, (i, j) => (i === j ? complex(0) : polar(1, -2 * Math.atan(hz / 1e9))));
  const frequenciesHz = linspace(0.2e9, 6e9, 59);
  const network = { frequenciesHz, s: frequenciesHz.map(allPass), impedancesOhm: [50, 50] };
  const against = (solved, sAt) =>
    compareArtworkBoard(
      { network: solved, model: 'solver' },
      measured(solved, 'a.s2p', { 'a.s2p': fileOf(frequenciesHz, sAt) }),
    );
  expectDoubt(against(network, plainLine(2)), 'plain line', /plain delay's phase/);
  expect(against(network, allPass).doubt).toBeNull();
  const line = { ...network, s: frequenciesHz.map(plainLine(2)) };
  expect(against(line, plainLine(2)).doubt).toBeNull();
});

it("does not take a printed bridged-T's recorded response for a line's, over any of its band that holds the 0° point", () => {
  const { response } = reference('bridged-t-retuned');
  const subject = designed(template('bridged-t'));
  for (const topGhz of [7, 9, 12]) {
    const rows = response.filter(([ghz]) => ghz <= topGhz).map((row) => row.join(' '));
    expect(compared(subject, 'a.s2p', { 'a.s2p': `# GHz S RI R 50\n${rows.join('\n')}` }).doubt).toBeNull();
  }
});

it('misses no power in a pad, in a stop band, or at an isolated port', () => {
  const pad = netlistDesign('* 20 dB\nR1 in a 40.9\nR2 a 0 10.1\nR3 a out 40.9\nC1 a 0 0.1p\n.end\n');
  expect(comparedWith(pad, pad.design.exact).doubt).toBeNull();

  const filter = designed(template('filter'));
  const stopBand = fileOf(linspace(3e9, 4e9, 11), (hz) => [[filter.design.exact(hz)[1][0]]]);
  expect(compared(filter, 'a.s1p@1,2', { 'a.s1p': stopBand }).doubt).toBeNull();

  const wilkinson = designed(template('wilkinson'));
  const { frequenciesHz } = wilkinson.design.network;
  const pair = (ports) =>
    fileOf(frequenciesHz, (hz) => ports.map((i) => ports.map((j) => wilkinson.design.exact(hz)[i][j])));
  const files = { 'a.s2p': pair([0, 1]), 'b.s2p': pair([0, 2]), 'c.s2p': pair([1, 2]) };
  for (const args of ['c.s2p@2,3', 'a.s2p@1,2', 'a.s2p@1,2 b.s2p@1,3 c.s2p@2,3'])
    expect(compared(wilkinson, args, files).doubt).toBeNull();
});

it('adds up the power of pairs that are each passive', () => {
  const through = (seconds) =>
    fileOf(
      range(9).map((k) => 2e9 + 4e8 * k),
      (hz) => matrix(2, 2, (i, j) => delayed(i === j ? 0.05 : 0.9, hz, seconds)),
    );
  const files = { 'a.s2p': through(1e-10), 'b.s2p': through(1.01e-10) };
  expectDoubt(
    compared(designed(template('coupler-paper')), 'a.s2p@1,2 b.s2p@1,3', files),
    'gain',
    /port numbers after @/,
  );
});
