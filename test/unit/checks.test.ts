import { beforeAll, describe, expect, it } from 'vitest';
import { check, InputError } from '../../src/index.js';
import { buildText, template, text } from '../support/helpers.js';

const TOP = 'fab/main-F_Cu.gtl';
const BLIND = 'fab/main-blind-L1-L2.xnc';
let files;
let d;
// The coupler's own axes: x from the board's centre, y from the G-NRI line's lower edge.
let origin;

beforeAll(async () => {
  const built = await buildText(template('coupler-paper'));
  ({ files } = built);
  d = built.manifest.dimensions;
  const probe = built.manifest.nets.flatMap((net) => net.probes).find(({ node }) => node === 'y2a');
  origin = [45, probe.at[1] - d.lineWidth / 2];
});

const edited = (path, change, base = files) => new Map(base).set(path, change(text(base.get(path))));

function painted(polarity, x0, x1, y0, y1, path = TOP) {
  const corners = [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
    [x0, y0],
  ];
  const moves = corners.map(
    ([x, y], i) => `X${Math.round((x + origin[0]) * 1e6)}Y${Math.round((y + origin[1]) * 1e6)}D0${i ? 1 : 2}*`,
  );
  return edited(path, (gerber) => gerber.replace('M02*', `%LP${polarity}*%\nG36*\n${moves.join('\n')}\nG37*\nM02*`));
}

const messages = (build) =>
  check(build)
    .map(({ rule, message }) => `${rule}: ${message}`)
    .join('\n');

describe('planted faults', () => {
  it('a short between the two lines', () =>
    expect(messages(painted('D', 2, 3, -0.5, 0.1))).toMatch(/connectivity: short/));

  it('a short across a capacitor whose sides are both grounded at DC', () => {
    const [edge, reach] = [d.cellLength / 2, d.landLength + d.C_HS_gap + 0.5];
    expect(messages(painted('D', edge - reach, edge + reach, 2, 3))).toMatch(/connectivity: short/);
  });

  it('an open in the microstrip', () =>
    expect(messages(painted('C', 10, 10.5, -6, -0.2))).toMatch(/connectivity: open/));
  it('an open in a meander', () =>
    expect(messages(painted('C', -d.L_HP_shift - 0.15, 0.15 - d.L_HP_shift, 2.4, 2.8))).toMatch(/connectivity: open/));
  it('an open in a shorted stub', () =>
    expect(messages(painted('C', 0.1, 3.2, 5.8, 6.1))).toMatch(/1 vias to ground where the netlist has 2/));
  it('a stray island', () => expect(messages(painted('D', 0, 1, 15, 16))).toMatch(/belongs to no net/));

  it('a thin gap, with its place and size', () => {
    const found = check(painted('D', 2, 3, -0.5, -0.05));
    expect(found.length).toBeGreaterThan(0);
    for (const { rule, layer, at, message } of found) {
      expect([rule, layer, message]).toEqual(['spacing', 'top', 'a gap is 0.05 mm; the rule asks for 0.1 mm']);
      expect(Math.hypot(at[0] - origin[0] - 2.5, at[1] - origin[1])).toBeLessThan(0.6);
    }
  });

  it('a thin neck', () => expect(messages(painted('C', 10, 10.5, -5.15, -0.2))).toMatch(/^width: copper is 0.05 mm/));
  it('copper at the edge', () =>
    expect(messages(painted('D', -44.95, -44, -4, -2))).toMatch(/edgeClearance: copper to edge is 0.05 mm/));
  it('a small drill', () =>
    expect(messages(edited(BLIND, (drill) => drill.replace('C0.350', 'C0.150')))).toMatch(/drill: a hole is 0.15 mm/));
  it('a thin ring', () =>
    expect(messages(edited(BLIND, (drill) => drill.replace('C0.350', 'C0.550')))).toMatch(/annularRing: .* 0.025 mm/));
  it('lost blind vias', () =>
    expect(messages(edited(BLIND, (drill) => drill.replace(/^X.*\n/gm, '')))).toMatch(/connectivity: open/));

  it('blind vias drilled through', () => {
    const hits = text(files.get(BLIND))
      .match(/^X.*\n/gm)
      .join('');
    const found = messages(edited('fab/main-PTH.drl', (drill) => drill.replace('M30', `T01\n${hits}M30`)));
    expect(found).toMatch(/connectivity: short/);
    expect(found).toMatch(/hole to hole/);
  });

  it('an open outline', () => {
    expect(messages(edited('fab/main-Edge_Cuts.gm1', (gerber) => gerber.replace('X0Y0D01*\n', '')))).toMatch(
      /one closed profile/,
    );
  });

  it('a span that the board house does not offer', async () => {
    const { manifest } = await buildText(`${template('coupler-paper')}rules: { drillSpans: [through] }`);
    expect(manifest.checks.map(({ rule }) => rule)).toEqual(Array(18).fill('drillSpans'));
  });
});

describe('damaged files are errors, never a pass', () => {
  it.each([
    [TOP, (gerber) => gerber.slice(0, gerber.indexOf('G37')), /cut short/],
    [TOP, (gerber) => gerber.replace('M02*', 'G99*\nM02*'), /"G99" is not a command/],
    [TOP, (gerber) => gerber.replace('%FSLAX46Y46*%', ''), /before the format/],
    [BLIND, (drill) => drill.replace(/^X(\d+)\./m, 'X$1'), /decimal points/],
    ['manifest.json', (json) => json.replace(TOP, '../../elsewhere'), /inside the build folder/],
    ['manifest.json', () => '{', /not valid JSON/],
  ])('%s, case %#', (path, change, cause) => {
    expect(() => check(edited(path, change))).toThrow(InputError);
    expect(() => check(edited(path, change))).toThrow(cause);
  });

  it('but line endings do not matter', () => {
    expect(
      check(
        edited(
          BLIND,
          (drill) => drill.replaceAll('\n', '\r\n'),
          edited(TOP, (gerber) => gerber.replaceAll('\n', '\r\n')),
        ),
      ),
    ).toEqual([]);
  });
});
