import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { coarsened } from '../../src/devices/artwork/curves.js';
import { InputError } from '../../src/errors.js';
import { area, bounds, distanceToRing, inIsland, islands, pointNm, ringsOf, union } from '../../src/layout/geometry.js';
import { range, sum } from '../../src/math/arrays.js';
import { readExcellon } from '../../src/read/gerber/excellon.js';
import { readGerber } from '../../src/read/gerber/gerber.js';
import { expectWithin, SEED } from '../support/helpers.js';
import { box, clear, flash, gerberOf, SHAPES, track } from '../support/plots.js';

function expectImage(text, areaMm2, corners) {
  const rings = union(readGerber(text, 'a.gbr').rings);
  expectWithin(sum(rings.map(area)) / 1e12, areaMm2, 5e-4);
  const { x0, y0, x1, y1 } = bounds(rings.flat());
  for (const [k, nm] of [x0, y0, x1, y1].entries()) expect(nm / 1e6).toBeCloseTo(corners[k], 3);
}

describe('Gerber', () => {
  it.each([
    ...SHAPES,
    [
      'a mirrored and turned flash',
      `%AMM*21,1,2,1,3,0,0*%\n%LMX*%\n%LR90*%\n%LS2*%\n${flash('M')}`,
      8,
      [-1, -8, 1, -4],
    ],
    ["EasyEDA's open region", 'G04 EasyEDA v6*G36*X0Y0D02*X2000000D01*Y2000000D01*G37*', 2, [0, 0, 2, 2]],
    ['a block aperture', `%ABD12*%\n${box(0, 0, 1, 2)}\n%AB*%\nD12*\nX5000000Y0D03*`, 2, [5, 0, 6, 2]],
    ['a hole that clears nothing under it', `${box(-1, -1, 1, 1)}\n${flash('C,2X1')}`, 4, [-1, -1, 1, 1]],
  ])('reads %s', (_, body, areaMm2, corners) => expectImage(gerberOf(body), areaMm2, corners));

  it('gives each place the polarity of the last shape over it', () => {
    const corner = fc.nat(7);
    const side = fc.integer({ min: 1, max: 4 });
    const shapes = fc.array(fc.tuple(fc.boolean(), corner, corner, side, side), { maxLength: 40, size: 'max' });
    const holds = fc.property(shapes, (all) => {
      const body = all.map(([dark, x, y, w, h]) => (dark ? box(x, y, x + w, y + h) : clear(box(x, y, x + w, y + h))));
      const pieces = islands(readGerber(gerberOf(...body), 'a.gbr').rings);
      const cells = range(121).map((k) => [(k % 11) + 0.5, Math.floor(k / 11) + 0.5]);
      const isDark = ([u, v]) =>
        all.findLast(([, x, y, w, h]) => u > x && u < x + w && v > y && v < y + h)?.[0] ?? false;
      expect(cells.map((cell) => pieces.some((piece) => inIsland(pointNm(cell), piece)))).toEqual(cells.map(isDark));
    });
    fc.assert(holds, { ...SEED, numRuns: 60 });
  });

  it('leaves a crescent of each repeated dot that is partly cleared', () => {
    const dots = ['%SRX6Y6I1J1*%', '%LPD*%', flash('C,0.5'), '%LPC*%', 'X200000Y0D03*', '%SR*%'];
    const pieces = islands(readGerber(gerberOf(...dots), 'a.gbr').rings);
    const lensMm2 = 2 * 0.25 ** 2 * Math.acos(0.4) - 0.1 * Math.sqrt(0.5 ** 2 - 0.2 ** 2);
    expect(pieces).toHaveLength(36);
    for (const { outer } of pieces) expectWithin(area(outer) / 1e12, Math.PI * 0.25 ** 2 - lensMm2, 2e-3);
  });

  it.each([
    ['leading', '%FSLAX24Y24*%%MOIN*%', 'X1000Y-500'],
    ['trailing', '%FSTAX24Y24*MOIN*%', 'X001Y-0005'],
    ['old headers and no', 'G04 50% done*G70*G90*%OFA0B0*%%IPPOS*%%SFA1.0B1.0*%%FSLAX24Y24*%', 'X001000Y-000500'],
  ])('reads inches with %s zeros left out', (_, head, place) =>
    expectImage(`${head}%ADD10R,0.2X0.1*%G54D10*${place}D03*M02*`, 12.9032, [0, -2.54, 5.08, 0]),
  );

  it.each([
    ['hello*', /a\.gbr:4: "hello" is not a command/],
    ['D11*', /D11 is not defined/],
    ['X0Y0D03*', /no aperture/],
    [flash('Nothing,1'), /nor a macro/],
    [flash('R,1'), /cannot have 1 values/],
    [`%AMM*6,0,0,5,0.5,0.5,2,0.1,6,0*%${flash('M')}`, /moiré/],
    [`%AMM*1,1,$2,0,0*%${flash('M,1')}`, /\$2/],
    [`%AMM*1,1,1/0,0,0*%${flash('M')}`, /arithmetic/],
    ['%ADD10O,1X2*%D10*X5Y5D01*', /can draw/],
    ['%ADD10C,1*%D10*G03X9000000Y0I1000000J0D01*', /one circle/],
    ['G36*X0Y0D02*X5Y0D01*X5Y5D01*G37*', /not closed/],
    ['G36*', /inside a region/],
    ['%IPNEG*%', /negative/],
    ['G91*', /incremental/],
    ['%MIA1B0*%', /whole image/],
    ['%SRX999Y999I1J1*%', /copies/],
    [`M02*${flash('C,1')}`, /after the end/],
  ])('refuses %s', (body, cause) => expect(() => readGerber(gerberOf(body), 'a.gbr')).toThrow(cause));

  it('reads or refuses a damaged file, and never crashes', () => {
    const whole = gerberOf(...SHAPES.slice(-5).map(([, body]) => body));
    const damage = fc.tuple(fc.nat(whole.length), fc.nat(3), fc.constantFrom(...'*%,X-.$9 ', ''));
    fc.assert(
      fc.property(damage, ([at, cut, put]) => {
        try {
          readGerber(whole.slice(0, at) + put + whole.slice(at + cut), 'a.gbr');
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      { ...SEED, numRuns: 40 },
    );
  });
});

describe('Excellon', () => {
  const read = (head, ...rows) =>
    readExcellon(['M48', head, 'T1F00S00C0.5', '%', 'T1', ...rows, 'M30'].join('\n'), 'a.drl');

  it.each([
    ['METRIC', 'X12.7Y-0.254'],
    ['; FORMAT={-:-/ absolute / inch / decimal}\nINCH', 'X0.5Y-.01'],
    ['; FORMAT={3:3/ absolute / metric / suppress leading zeros}\nMETRIC,TZ', 'X12700Y-254'],
    ['; FORMAT={3:3/ absolute / metric / suppress trailing zeros}\nMETRIC,LZ', 'X0127Y-000254'],
    ['; FORMAT={2:4/ absolute / inch / keep zeros}\nINCH', 'X005000Y-000100'],
    [';FILE_FORMAT=2:5\nINCH,LZ', 'X005Y-0001'],
    ['INCH', 'X+005000Y-000100'],
    ['METRIC,TZ,000.000', 'X12700Y-254'],
  ])('reads %j', (head, row) => expect(read(head, row).hits[0].at).toEqual({ x: 12_700_000, y: -254_000 }));

  it('keeps a coordinate that is left out, and the plating of each tool', () => {
    const head =
      'METRIC\n; #@! TA.AperFunction,Plated,PTH,ViaDrill\nT2C0.3\n; #@! TA.AperFunction,NonPlated,NPTH,ComponentDrill';
    expect(read(head, 'X1.0Y2.0', 'T2', 'Y3.0').hits).toEqual([
      { at: { x: 1e6, y: 2e6 }, diameterNm: 5e5, plated: false },
      { at: { x: 1e6, y: 3e6 }, diameterNm: 3e5, plated: true },
    ]);
  });

  it.each([
    ['X1.0Y2.0G85X3.0Y2.0', /a\.drl:6: a slot is cut from \[1 mm, 2 mm\]/],
    ['G00X1.0Y2.0', /a slot is cut from \[1 mm, 2 mm\]/],
    ['X100Y200', /where the point belongs/],
    ['T7', /not defined/],
    ['G91', /incremental/],
    ['R4X1.0', /not a drill command/],
  ])('refuses %s', (row, cause) => expect(() => read('METRIC', row)).toThrow(cause));
});

describe('curves for a solver', () => {
  const outlines = (body) => islands(readGerber(gerberOf(body), 'a.gbr').rings).flatMap(ringsOf);

  it.each([
    [0.6, 16],
    [3, 36],
    [34.42, 120],
  ])('gives a circle of %s mm %s sides', (diameter, sides) =>
    expect(coarsened(outlines(flash(`C,${diameter}`))[0])).toHaveLength(sides),
  );

  it('keeps any track within 7 µm, with its area', () => {
    const point = fc.tuple(fc.integer({ min: -5000, max: 5000 }), fc.integer({ min: -5000, max: 5000 }));
    fc.assert(
      fc.property(fc.integer({ min: 10, max: 400 }), fc.array(point, { minLength: 2, maxLength: 4 }), (width, path) => {
        for (const fine of outlines(track(width / 100, ...path.map((each) => each.map((um) => um / 1e3))))) {
          const rough = coarsened(fine);
          expect(Math.max(...fine.map((each) => distanceToRing(each, rough)))).toBeLessThan(7000);
          expect(Math.max(...rough.map((each) => distanceToRing(each, fine)))).toBeLessThan(7000);
          expect(Math.abs(area(rough) - area(fine)) / 1e12).toBeLessThan(2e-3);
        }
      }),
      { ...SEED, numRuns: 40 },
    );
  });
});
