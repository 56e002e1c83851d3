import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { analyser } from '../../src/circuit/analyse.js';
import { chebyshev } from '../../src/circuit/characteristic.js';
import { dualOf } from '../../src/circuit/dual.js';
import { ladderFor } from '../../src/circuit/filter.js';
import { prototypeOf } from '../../src/circuit/prototype.js';
import { designOf } from '../../src/design/design.js';
import { readSpec } from '../../src/design/parse.js';
import { linspace, range } from '../../src/math/arrays.js';
import { abs, add, sub } from '../../src/math/complex.js';
import { seeded } from '../../src/math/random.js';
import { buildText, NETLISTS, ROOT, template } from '../support/helpers.js';
import { built, deck, yaml } from '../support/ladders.js';

const file = (...path) => readFileSync(join(ROOT, 'test', ...path), 'utf8');
const buildInput = (name, more = '') =>
  buildText(file('inputs', `${name}.yaml`) + more, [], { [`${name}.cir`]: file('inputs', `${name}.cir`) });

function seededFilter(seed, type) {
  const { uniform } = seeded(seed);
  const [hz, share, order] = [1.5e9 * 2 ** uniform(), 0.06 * 4 ** uniform(), 3 + 2 * Math.floor(1.4 * uniform())];
  const edges = { type, fromHz: hz * (1 - share / 2), toHz: hz * (1 + share / 2) };
  return {
    hz,
    share,
    netlist: ladderFor({ edges, prototype: prototypeOf(chebyshev(order, 0.05 + 0.1 * uniform())), portOhm: 50 }),
  };
}

describe('each equivalent keeps the response:', () => {
  it('the dual, exactly', () => {
    for (const seed of range(40)) {
      const { hz, netlist } = seededFilter(seed, ['low-pass', 'high-pass', 'band-pass', 'band-stop'][seed % 4]);
      const [own, dual] = [netlist, dualOf(netlist)].map(analyser);
      for (const at of linspace(0.51 * hz, 1.5 * hz, 9)) {
        expect(abs(sub(own(at)[1][0], dual(at)[1][0]))).toBeLessThan(1e-8);
        expect(abs(add(own(at)[0][0], dual(at)[0][0]))).toBeLessThan(1e-8);
      }
    }
  });

  it.each(range(6))('strips, as nearly as the warning says: seed %i', (seed) => {
    const { hz, share, netlist } = seededFilter(seed, seed % 3 ? 'band-pass' : 'band-stop');
    const cards = netlist.components.map(({ name, nodes, value }) => `${name} ${nodes.join(' ')} ${value}`);
    const ghz = [1 - 1.5 * share, 1 + 1.5 * share].map((by) => ((by * hz) / 1e9).toFixed(3));
    const { spec, dimensions } = designOf(readSpec(yaml({ ghz }), 'a.yaml', () => deck(cards)));
    const [, said] = /off the netlist's by at most (\S+)/.exec(
      spec.definition.warnings(spec, undefined, dimensions).join(),
    );
    const [own, strips] = [netlist, { ...spec.definition.outlook(spec, dimensions).lines, q: undefined }].map(analyser);
    const apart = linspace(1e9 * ghz[0], 1e9 * ghz[1], 77).map((at) =>
      Math.abs(abs(own(at)[1][0]) - abs(strips(at)[1][0])),
    );
    expect(Math.max(...apart)).toBeLessThan(Number(said) + 0.01);
    expect(Number(said)).toBeLessThanOrEqual(0.2);
  });
});

describe('a netlist that did not print', () => {
  it.each([
    ['bandpass-20pc', /the board is \d interdigital strips/],
    ['bandstop-20pc', /the board is \d shorted strips.*\|S21\| is off the netlist's by at most 0\.[01]/],
    ['coupled-inductors', /the board is 2 edge-coupled half-wave strips, with its response.* by at most 0\.0\d/],
    ['elliptic-tee', /passes again/],
  ])('builds: %s', async (name, warning) => {
    const { manifest } = await buildInput(name);
    expect(manifest.checks).toEqual([]);
    expect(manifest.warnings.join('\n')).toMatch(warning);
  });

  it('keeps its own parts when the spec pins one', async () => {
    const { manifest } = await buildInput('bandpass-20pc', 'dimensions: { L2_width: 0.2 mm }\n');
    expect(Object.keys(manifest.dimensions)).toContain('C2_fingers');
  });

  it('is printed as its dual, which builds again from its own dimensions', async () => {
    const options = { ghz: [1, 3], more: 'dc: any' };
    await expect(built(['L1 in 0 0.1n', 'C2 in out 1p'], { ghz: [1, 3] }, [])).rejects.toThrow(
      /dual cannot stand in: at DC, port 1 and the ground are apart.*"dc: any"/s,
    );
    const { manifest } = await built(['L1 in 0 0.1n', 'C2 in out 1p'], options, []);
    expect(manifest.warnings.join()).toMatch(/the board is its dual/);
    expect(manifest.printed.map(({ element }) => element)).toEqual(['C_L1', 'L_C2']);
    expect(manifest.checks).toEqual([]);
    const pins = Object.entries(manifest.dimensions).map(
      ([name, mm]) => `${name}: ${mm}${/legs|fingers/.test(name) ? '' : ' mm'}`,
    );
    const again = await built(
      ['L1 in 0 0.1n', 'C2 in out 1p'],
      { ...options, more: `dc: any\ndimensions: { ${pins} }` },
      [],
    );
    expect(again.manifest.dimensions).toEqual(manifest.dimensions);
  });

  it("is refused with the file's own value, and advice that keeps the circuit", async () => {
    const refusal = built(['C1 in out 400p', 'L2 out 0 5n'], { ghz: [1, 3], more: 'dc: any\nchips: none' }, []);
    await expect(refusal).rejects.toThrow(/C1 \(a.cir:2, as fingers\) = 400 pF cannot be printed.*To keep the circuit/);
    await expect(refusal).rejects.toThrow(/Its dual does not print either/);
  });
});

describe('stop bands', () => {
  it("show the third harmonic that release 0.1's low-pass passes", async () => {
    const { manifest } = await buildText(file('released/specs/low-pass.yaml'), [], NETLISTS);
    // Its whole solve has −3 dB at 7.5 GHz.
    const [, hz] = /passes again from \S+ GHz to \S+ GHz \(\S+ dB at (\S+) GHz/.exec(manifest.warnings.join());
    expect(Math.abs(hz / 7.5 - 1)).toBeLessThan(0.15);
  });

  it('are shown for a filter whose band holds only what it passes', async () => {
    const { manifest } = await built(['L1 in a 3.183n', 'C2 a 0 2.546p', 'L3 a out 3.183n'], { ghz: [0.5, 2] }, []);
    // Butterworth, with its edge at 2.5 GHz.
    expect(manifest.outlook).toMatch(/ at 7.5 GHz\.$/);
  });

  it('are targets of a netlist, and widen its sweep', () => {
    const spec = readSpec(template('low-pass'), 'a.yaml', (path) => NETLISTS[path]);
    expect(spec.definition.goals(spec).at(-1)).toMatchObject({ min: 25, band: { fromHz: 4.5e9, toHz: 7.5e9 } });
    expect(spec.sweep.toHz).toBeGreaterThan(7.5e9);
  });

  it('that the ideal circuit does not meet are said to be', async () => {
    const { manifest } = await buildText(template('low-pass').replace('from: 4.5 GHz', 'from: 3 GHz'), []);
    expect(manifest.warnings.join()).toMatch(/asks for 25 dB, but the ideal circuit has only \d\.\d dB at 3 GHz/);
  });
});
