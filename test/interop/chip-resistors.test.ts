import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { plainChip } from '../../src/circuit/chip.js';
import { solveWithOpenEms } from '../../src/engines/openems/simulate.js';
import { NO_STORE } from '../../src/engines/store.js';
import { listedChips } from '../../src/export/parts-list.js';
import { boxRing } from '../../src/layout/geometry.js';
import { abs } from '../../src/math/complex.js';
import { linkBody } from '../../src/parts/chips/crossing.js';
import { chipDesign } from '../support/chip-boards.js';
import { crossingDesign } from '../support/crossings.js';
import { expectWithin, python, scratch } from '../support/helpers.js';
import { stripSolid, transposed, upright } from '../support/strip-solid.js';
import { filesOf } from '../support/tool-cases.js';

describe('100 Ω across a gap in a 50 Ω line, in openEMS', () => {
  const line = stripSolid({
    strips: [[0, 1.1]],
    lengthMm: 6,
    heightMm: 0.508,
    laminate: { er: 3.66 },
    copper: upright(0.035),
  });
  const strip = (x0, x1) => boxRing({ x0, x1, y0: 0, y1: 1.1e6 });
  const gapped = { ...line, foils: [{ ...line.foils[0], rings: [strip(0, 2.6e6), strip(3.4e6, 6e6)] }] };

  it.each([
    ['x', gapped, 0, { x0: 2.6e6, x1: 3.4e6, y0: 0.25e6, y1: 0.85e6 }],
    ['y', transposed(gapped), 1, { y0: 2.6e6, y1: 3.4e6, x0: 0.25e6, x1: 0.85e6 }],
  ])('passes half of the wave and reflects half, along %s', async (_, solid, axis, box) => {
    const { network } = await solveWithOpenEms(
      { ...solid, films: [{ name: 'R1', model: plainChip('R', 100), stripHenries: 0, axis, box, zMm: 0.508 }] },
      { fromHz: 0.3e9, toHz: 6e9, points: 3 },
      { mesh: 'draft', store: NO_STORE, rawPorts: true },
    );
    for (const wave of network.s[0].flat()) expectWithin(abs(wave), 0.5, 0.01);
  });

  it.each([
    ['x', gapped, 0, { x0: 2.6e6, x1: 3.4e6, y0: 0.25e6, y1: 0.85e6 }],
    ['y', transposed(gapped), 1, { y0: 2.6e6, y1: 3.4e6, x0: 0.25e6, x1: 0.85e6 }],
  ])('in its place, a coil of as many ohms passes half of the power, along %s', async (_, solid, axis, box) => {
    const coil = {
      name: 'L1',
      model: plainChip('L', 100 / (2 * Math.PI * 0.3e9)),
      stripHenries: 0,
      axis,
      box,
      zMm: 0.508,
    };
    const sweep = { fromHz: 0.3e9, toHz: 6e9, points: 3 };
    const { network } = await solveWithOpenEms({ ...solid, films: [coil] }, sweep, {
      mesh: 'draft',
      store: NO_STORE,
      rawPorts: true,
    });
    for (const wave of network.s[0].flat()) expectWithin(abs(wave), Math.SQRT1_2, 0.02);
    // It lags, and a capacitor would lead.
    expect(network.s[0][1][0].im).toBeLessThan(-0.4);
  });
});

describe('a board with chips', () => {
  const design = chipDesign();
  const [files, chips] = [filesOf(design), listedChips(design.layout)];

  it('has a lumped boundary in HFSS from the wall of one land to that of the other', () => {
    const recorder = `from ansys.aedt.core import Hfss
def record(self, assignment, start_direction, name, rlc_type, resistance, inductance, capacitance):
    seen = type(self).lumped_port.__globals__
    own = {"ohms": resistance, "ends": start_direction, "points": seen["objects"][assignment]["points"]}
    seen["model"].setdefault("resistors", []).append(own)
    return True
Hfss.assign_lumped_rlc_to_sheet = record
`;
    const model = python('tool-pyaedt.py', join(scratch({ 'a.py': recorder + files['em/hfss/board.py'] }), 'a.py'));
    const corners = model.prisms.flatMap((prism) => prism.points);
    expect(model.resistors.map(({ ohms }) => ohms)).toEqual(chips.map(({ ohms }) => ohms));
    for (const [k, { ends, points }] of model.resistors.entries()) {
      const { at, rotation } = chips[k];
      const [along, across] = rotation ? [1, 0] : [0, 1];
      expect(new Set(points.map((point) => point[along]))).toEqual(new Set(ends.map((end) => end[along])));
      for (const end of ends) {
        expect([end[across], end[2]]).toEqual([at[across], model.prisms[0].z[0]]);
        const onWall = corners.filter((p) => p[along] === end[along] && Math.abs(p[across] - end[across]) < 0.5);
        expect(onWall).toHaveLength(2);
      }
    }
  });

  it('has a footprint for each in KiCad, on its lands, which passes the design-rule check', () => {
    const path = join(scratch(files), 'em/kicad/board.kicad_pcb');
    expect(python('tool-pcbnew.py', path).faults).toEqual([]);
    const found = python('tool-footprints.py', path);
    for (const [k, { reference, ohms, rotation }] of chips.entries()) {
      const { lands } = design.layout.chips[k];
      expect(found[reference]).toMatchObject({ value: `${ohms}`, rotation, pads: lands });
      expect(new Set(found[reference].nets).size).toBe(2);
    }
    expect(found.Rshunt.nets).toContain('GND');
  });
});

describe('a board with a link', () => {
  const design = crossingDesign((process) => linkBody(process, 'JP1'));
  const files = filesOf(design);

  it('has it in HFSS as a bridge of metal from land to land, clear of the copper', () => {
    const { sheets, prisms } = python('tool-pyaedt.py', join(scratch(files), 'em/hfss/board.py'));
    const [west, east, span] = sheets.filter(({ points }) => points[0][2] > 0).map(({ points }) => points);
    const [, faceMm] = prisms[0].z;
    const corners = prisms.flatMap((prism) => prism.points);
    for (const riser of [west, east]) {
      expect(riser.filter(([, , z]) => z === faceMm)).toHaveLength(2);
      expect(riser.filter((point) => span.some((own) => `${own}` === `${point}`))).toHaveLength(2);
      expect(corners.map(([x]) => x)).toContain(riser[0][0]);
    }
    expect(span.every(([, , z]) => z > faceMm + 0.04)).toBe(true);
  });

  it("passes KiCad's design-rule check, with a net on each land", () => {
    const path = join(scratch(files), 'em/kicad/board.kicad_pcb');
    expect(python('tool-pcbnew.py', path).faults).toEqual([]);
    expect(python('tool-footprints.py', path).JP1).toMatchObject({ value: '0', nets: ['P1', 'P2'] });
  });
});
