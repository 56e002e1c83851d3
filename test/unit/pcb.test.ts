import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readAnySpec } from '../../src/design/parse.js';
import { modelOf } from '../../src/devices/artwork/chip-values.js';
import { planar } from '../../src/engines/mom/mesh/planar.js';
import { inIsland } from '../../src/layout/geometry.js';
import { poursOf } from '../../src/process/solid.js';
import { openPcb } from '../support/grounds.js';
import { etchwave, ROOT, scratch } from '../support/helpers.js';
import { corners, kicadBoard } from '../support/kicad-board.js';
import { box, flash, gerberOf } from '../support/plots.js';
import { chip, FOUR_LAYERS, jack, matchBoard, radioBoard } from '../support/radio-board.js';

const placesOf = ({ solid }) =>
  solid.ports.map(({ axis, at, outward, from, to }) => [axis, at / 1e6, outward, from / 1e6, to / 1e6]);
const filmsOf = ({ solid }) => solid.films.map(({ name }) => name).sort();
const said = ({ notes, warnings }) => [...notes, ...warnings].join('\n');
const radio = (at) => ({
  reference: 'U1',
  value: 'SX1262',
  at,
  pads: [0, 1, 2].map((k) => ({ number: String(k + 4), at: [0, 0.5 * k], size: [0.8, 0.36] })),
});

describe('a board with no spec of its own', () => {
  const spec = openPcb(matchBoard());

  it('gives its connectors, its chips and its stack', () => {
    expect(spec.portNames).toEqual(['J1', 'J2']);
    expect(placesOf(spec)).toEqual([
      [0, 0, -1, -0.18, 0.18],
      [0, 20, 1, -0.18, 0.18],
    ]);
    expect(spec.solid.films.map(({ name, axis, model }) => [name, axis, model.kind, model.nominal])).toEqual([
      ['C1', 0, 'C', 1e-11],
      ['L1', 1, 'L', 2.2e-8],
    ]);
    expect(spec.solid.ground.name).toBe('inner1');
    expect(spec.solid.blocks.map(({ er }) => er)).toEqual([4.4, 3.8]);
    // KiCad's thickness is from one copper's face to the other's.
    expect(spec.solid.foils[0].zMm).toBeCloseTo(0.21, 6);
    expect(said(spec)).toMatch(
      /C1: 10 pF, assumed to have .* GRM1555C.*stack is that of a.kicad_pcb.*sweep is assumed/s,
    );
    expect(spec.warnings).toEqual([]);
  });

  it('warns where it must assume a stack, and is refused where none is usual', () => {
    expect(openPcb(matchBoard({ stackup: undefined, layers: 4 })).warnings.join()).toMatch(
      /no stack, so that of jlcpcb-4-layer is assumed/,
    );
    expect(() => openPcb(matchBoard({ stackup: undefined, layers: 6 }))).toThrow(
      /do not give the stack of their 6 copper layers/,
    );
    expect(() => openPcb(matchBoard(), 'service: jlcpcb-2-layer')).toThrow(
      /a.yaml:3: service: this has 2 copper layers, and the board has 4/,
    );
  });

  it('keeps its strips apart from the pour that a chip joins them to', () => {
    const joined = planar(spec.solid);
    expect(poursOf(joined, joined.foils[0]).some((pour) => inIsland({ x: 15e6, y: 0 }, pour))).toBe(false);
    expect(poursOf(joined, joined.foils[0])).toHaveLength(2);
  });

  it('warns where the plane under the strips is not joined to their ground', () => {
    const clearances = [-2.8, 1.6].map((y) => corners(0.3, y, 19.7, y + 1.2));
    const supply = { layer: 'In1.Cu', outline: corners(0.2, -7.7, 19.8, 7.7), holes: clearances };
    const { warnings } = openPcb(
      matchBoard({ without: ['In1.Cu', 'J1', 'J2'], zones: [supply] }),
      'ports: [[1.5 mm, 0 mm], [18.5 mm, 0 mm]]',
    );
    expect(warnings.join()).toMatch(/joins its ground to inner1, which may be a supply's plane/);
  });

  it("counts none of the wires that stand for a jack's legs as a hole of the board", () => {
    const text = readFileSync(join(ROOT, 'docs/examples/traps.kicad_pcb'), 'utf8');
    const withFarLands = text.replace(/(?<=\(at 0 -?)3\.4 /g, '4 ').replace(/^ *\(via .*\n/gm, '');
    expect(said(openPcb(withFarLands))).toMatch(/whatever drives a port joins them: 4 lands/);
    expect(said(openPcb(withFarLands))).not.toMatch(/plated hole/);
  });

  it('is cut out of a full board', () => {
    const [full, bare] = [60, 2].map((parts) => openPcb(radioBoard({ length: 20, stitches: 20, parts })));
    expect(full.solid.foils).toEqual(bare.solid.foils);
    expect(full.solid.wires).toEqual(bare.solid.wires);
    expect(said(full)).toMatch(/no part of the circuit: C2, C5, C8, C11 and 54 more/);
  });

  it('solves the first of several paths, and names the others', () => {
    const row = (y) => [jack('J1', [0, y], 1), jack('J2', [20, y], -1)];
    const text = kicadBoard({
      stackup: FOUR_LAYERS,
      outline: corners(0, -15, 20, 15),
      footprints: [...row(-8), ...row(8)],
      tracks: [-8, 8].map((y) => ({
        points: [
          [1, y],
          [19, y],
        ],
        width: 0.36,
      })),
      zones: [{ layer: 'In1.Cu', outline: corners(0, -15, 20, 15) }],
    });
    expect(openPcb(text).warnings.join()).toMatch(/several paths, and that of J1#1,J2#1 is solved.*J1#2,J2#2/);
    expect(placesOf(openPcb(text, 'ports: [J1#2, J2#2]'))[0]).toEqual([0, 0, -1, -8.18, -7.82]);
    expect(() => openPcb(text, 'ports: [J1]')).toThrow(/2 parts are called J1; from the top down they are J1#1, J1#2/);
  });

  it('is turned over where the circuit is on the bottom', () => {
    const line = (layer, plane) =>
      openPcb(
        kicadBoard({
          stackup: FOUR_LAYERS,
          tracks: [
            {
              points: [
                [0, 0],
                [10, 0],
              ],
              width: 0.36,
              layer,
            },
          ],
          zones: [{ layer: plane, outline: corners(-1, -5, 11, 5) }],
        }),
        'ports: [[0 mm, 0 mm], [10 mm, 0 mm]]',
      ).solid;
    const [top, bottom] = [line('F.Cu', 'In1.Cu'), line('B.Cu', 'In2.Cu')];
    expect(bottom.ports).toEqual(top.ports);
    expect(bottom.foils).toEqual([{ ...top.foils[0], name: 'bottom' }]);
  });
});

describe('ports', () => {
  const board = matchBoard({ without: ['J2'], footprints: [radio([18.6, 0])] });

  it("lie on the side of a part's pad that faces away from its track", () => {
    expect(placesOf(openPcb(board, 'ports: [J1, { at: U1.4, impedance: 30 ohm }]'))[1]).toEqual([
      0, 19, 1, -0.18, 0.18,
    ]);
  });

  it("are a radio's one jack and the pad that it leads to, with a warning", () => {
    expect(openPcb(board).portNames).toEqual(['J1', 'U1.4']);
    expect(openPcb(board).warnings.join()).toMatch(/ends at U1.4, whose part has no model/);
  });

  it.each([
    ['[J1, U1]', /ports\[1\]\.at: say which pad of U1 is the port, as in U1.4; it has 4, 5, 6/],
    ['[J11, U1.4]', /the board has no part "J11".*J1/],
    ['[J1]', /U1 is on the circuit at \[18.6 mm, 0 mm\] and has no model.*Put a port on U1.4/],
  ])('%s are refused with advice', (ports, cause) => expect(() => openPcb(board, `ports: ${ports}`)).toThrow(cause));

  it('stand in for the pin of an upright jack, with its clearance', () => {
    const ring = (radius) =>
      Array.from({ length: 32 }, (_, k) => [10 + radius * Math.cos(k / 5.093), radius * Math.sin(k / 5.093)]);
    const pin = (number, at) => ({ number, at, size: [2, 2], shape: 'circle', drill: 1.3 });
    const spec = openPcb(
      kicadBoard({
        stackup: { dielectrics: [{ thickness: 0.8, er: 4.4, tanD: 0.02 }] },
        footprints: [
          {
            reference: 'J1',
            name: 'SMA_Vertical',
            at: [10, 0],
            pads: [pin('1', [0, 0]), ...corners(-2.54, -2.54, 2.54, 2.54).map((at) => pin('2', at))],
          },
        ],
        tracks: [
          {
            points: [
              [0, 0],
              [10, 0],
            ],
            width: 1.5,
          },
        ],
        zones: [{ layer: 'B.Cu', outline: corners(-1, -8, 18, 8), holes: [ring(1.4)] }],
      }),
      'ports: [J1, [0 mm, 0 mm]]',
    );
    expect(spec.solid.ports[0]).toMatchObject({ axis: 0, outward: 1, at: expect.closeTo(10.785e6, -4) });
    expect([spec.solid.ground.name, spec.solid.wires.length]).toEqual(['bottom', 4]);
    expect(said(spec)).toMatch(/a port stands in its place: 1 pin at \[10 mm, 0 mm\]/);
  });
});

describe('parts', () => {
  it.each([
    [{ reference: 'C3', value: '3,3pF' }, 'C', 3.3e-12, /^GRM1555C/],
    [{ reference: 'C3', value: '100n 16V X7R', name: 'C_0603_1608Metric' }, 'C', 1e-7, /^GRM188R7/],
    [{ reference: 'C3', value: 'C_Small', partNumber: 'GJM1555C1H2R2BB01D' }, 'C', 2.2e-12, /^GJM1555C1H2R2/],
    [{ reference: 'L3', value: 'LQG15HS2N7S02D' }, 'L', 2.7e-9, /^0402/],
    [{ reference: 'L3', value: '15n', partNumber: '0603HP-15NXJLW' }, 'L', 15e-9, /^0603HP-15N/],
    [{ reference: 'C3', value: '0R' }, 'R', 0, undefined],
    [{ reference: 'Z1', value: '4.7 nH' }, 'L', 4.7e-9, /^0402/],
  ])('%j has its model', (described, kind, nominal, partNumber) => {
    const { part } = modelOf({ ...described, pitchMm: 1 });
    expect([part.kind, part.nominal / (nominal || 1)]).toEqual([kind, expect.closeTo(nominal ? 1 : 0, 9)]);
    if (partNumber) expect(part.partNumber).toMatch(partNumber);
  });

  it.each([
    ['FB1', '600R'],
    ['L2', '600R@100MHz'],
    ['L2', '120R'],
    ['D1', 'BAT54'],
    ['C2', '10'],
    ['C2', ''],
  ])('%s of "%s" has none', (reference, value) =>
    expect(modelOf({ reference, value, pitchMm: 1 })).toHaveProperty('fault'),
  );

  it("are left off where they are not fitted, and take a spec's values", () => {
    const board = matchBoard({ without: ['L1'], footprints: [chip('L1', '22n', [12, -0.48], -90, { dnp: true })] });
    expect(filmsOf(openPcb(board))).toEqual(['C1']);
    expect(said(openPcb(board))).toMatch(/L1 at \[12 mm, 0 mm\] is not fitted/);
    const { films } = openPcb(board, 'parts: { L1: 1.5 pF, C1: short }').solid;
    expect(films.map(({ model }) => [model.kind, model.nominal])).toEqual([
      ['R', 0],
      ['C', 1.5e-12],
    ]);
  });

  it('end at a bypassed supply, and at a large resistor to other circuits', () => {
    const spec = openPcb(
      matchBoard({
        footprints: [
          chip('L2', '100n', [5, 0.48], 90),
          chip('C2', '100n', [3.6, 1.44], 90),
          radio([6.4, 0.96]),
          chip('R1', '10k', [15, 0.48], 90),
          { ...radio([16.2, 0.96]), reference: 'U2' },
        ].map((own) =>
          own.reference[0] === 'U'
            ? { ...own, pads: own.pads.map((pad, k) => ({ ...pad, at: k ? [k, 5] : [0, 0] })) }
            : own,
        ),
        tracks: [
          {
            points: [
              [3.6, 0.96],
              [6.4, 0.96],
            ],
            width: 0.3,
          },
          {
            points: [
              [15, 0.96],
              [16.2, 0.96],
            ],
            width: 0.3,
          },
        ],
      }),
    );
    expect(filmsOf(spec)).toEqual(['C1', 'L1', 'L2']);
    expect(said(spec)).toMatch(/R1 is left off.*bypassed supply: the land of L2 at \[5 mm, 0.96 mm\]/s);
    expect(spec.solid.wires.some(({ at, bottomMm }) => at.x === 5e6 && at.y === 0.96e6 && bottomMm === 0)).toBe(true);
  });
});

it('gives all faults in one run, each with its place', () => {
  const board = matchBoard({
    without: ['C1', 'L1'],
    footprints: [chip('C1', 'C_Small', [8, 0]), chip('D1', 'BAT54', [12, -0.48], -90)],
    zones: [
      { layer: 'F.Cu', outline: corners(0, 5, 20, 7), fill: false },
      { layer: 'B.Cu', outline: corners(0, 5, 20, 7), fill: false },
    ],
  });
  const problems = (more) => {
    try {
      return openPcb(board, more);
    } catch (error) {
      return error.problems.map(({ message }) => message);
    }
  };
  expect(problems('parts: { C7: 1 pF }')).toEqual([
    expect.stringMatching(/no part "C7"/),
    expect.stringMatching(/^C1 is on the circuit at \[7.52 mm, 0 mm\] and has no model/),
    expect.stringMatching(/^D1 is on the circuit at \[12 mm, 0 mm\]/),
    expect.stringMatching(/zone of top at \[0 mm, 5 mm\], on line \d+, is not filled/),
  ]);
});

it('names the parts beyond one that has no model too', () => {
  const board = matchBoard().replace('"10pF"', '"C"').replace('"22n"', '"L"');
  expect(() => openPcb(board, 'ports: [J1]')).toThrow(/C1 is on the circuit.*\n.*L1 is on the circuit.*L1: 10 nH/);
});

it('writes a spec for a board whose faults a spec can mend, and none for a file that is no board', () => {
  const cwd = scratch({ 'a.kicad_pcb': matchBoard().replace('"10pF"', '"C"'), 'b.kicad_pcb': '' });
  expect(etchwave(cwd, ['init', 'a.kicad_pcb'])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/C1 is on the circuit/),
  });
  expect(etchwave(cwd, ['init', 'b.kicad_pcb']).status).toBe(2);
  expect(['a', 'b'].map((name) => existsSync(join(cwd, `${name}.yaml`)))).toEqual([true, false]);
});

describe('Gerber files with no names in them', () => {
  const lands = [9.5, 10.5].map((x) => flash('R,0.5X0.6', [x, 0]));
  const files = {
    'a.GTL': gerberOf(box(0, -1.4, 9.7, 1.4), box(10.3, -1.4, 20, 1.4)),
    'a.GBL': gerberOf(box(0, -10, 20, 10)),
    'a.GTP': gerberOf(...lands),
  };
  const zip = zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));
  const open = (more = '') => readAnySpec(`device: artwork\npcb: a.zip\n${more}`, 'a.yaml', () => zip);

  it('tell of a part by its paste, and say how to give it', () => {
    const [, mend] = /as in (parts: .*)/.exec(
      (() => {
        try {
          open();
        } catch (error) {
          return error.message;
        }
      })(),
    );
    expect(mend).toMatch(/^parts: { X1: { value: 10 pF, lands: \[\[9.\d+ mm, 0 mm\], \[10.\d+ mm, 0 mm\]\] } }$/);
    expect(open(mend).portNames).toEqual(['P1', 'P2']);
    expect(open(mend).solid.films[0].box).toMatchObject({ x0: 9.7e6, x1: 10.3e6 });
  });

  it('are solved from a folder, which is told where the path is open', () => {
    const cwd = scratch({ 'fab/a.GTL': files['a.GTL'], 'fab/a.GBL': files['a.GBL'] });
    expect(etchwave(cwd, ['init', 'fab']).stdout).toMatch(/etchwave simulate fab.yaml/);
    const text = readFileSync(join(cwd, 'fab.yaml'), 'utf8');
    expect(text).toMatch(/^pcb: fab\nports: \[P1, P2\]\nsweep: \{from: 60 MHz, to: 6 GHz\}/m);
    const low = scratch({
      'fab/a.GTL': files['a.GTL'],
      'fab/a.GBL': files['a.GBL'],
      'a.yaml': text.replace('6 GHz', '200 MHz'),
    });
    const { warnings } = JSON.parse(etchwave(low, ['simulate', 'a.yaml', '--mesh', 'draft', '--json']).stdout);
    expect(warnings.join()).toMatch(/Nothing passes.*open at \[10 mm, -?1.4 mm\]/);
  });
});

it("writes a board's page, in which its names stay text", () => {
  const cwd = scratch({ 'a.kicad_pcb': matchBoard().replaceAll('"C1"', '"C<b>1"').replace('"10pF"', '"10 pF"') });
  const { stdout, status } = etchwave(cwd, [
    'simulate',
    'a.kicad_pcb',
    '--ports',
    'J2,J1',
    '--mesh',
    'draft',
    '--json',
  ]);
  expect([status, JSON.parse(stdout).page]).toEqual([0, 'out/a.html']);
  const page = readFileSync(join(cwd, 'out/a.html'), 'utf8');
  expect(page).toMatch(/The copper that was solved.*C&#60;b&#62;1.*1 is J2.*Surface current at/s);
  expect(page).not.toContain('C<b>1');
  expect(etchwave(cwd, ['build', 'a.kicad_pcb']).stderr).toMatch(
    /a.kicad_pcb: device: artwork is solved and not built/,
  );
  expect(existsSync(join(cwd, 'out/a'))).toBe(false);
});
