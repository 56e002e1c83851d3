import { describe, expect, it } from 'vitest';
import { solveByMoments } from '../../src/engines/mom/simulate.js';
import { solveWithOpenEms } from '../../src/engines/openems/simulate.js';
import { NO_STORE } from '../../src/engines/store.js';
import { abs, sub } from '../../src/math/complex.js';
import { landsOf } from '../../src/parts/chips/lands.js';
import { CROSSED, couplingFf, crossingSolid, straysOf } from '../support/crossings.js';
import { expectWithin, python } from '../support/helpers.js';

const SWEEP = { fromHz: 0.3e9, toHz: 6e9, points: 20 };
const solved = async (solver, solid, mesh) => (await solver(solid, SWEEP, { mesh, store: NO_STORE })).network.s;

describe.each(['link', 'coil'])('a %s over a trace', (name) => {
  it.each([
    ['normal', 0],
    ['normal', 0.013],
    ['fine', 0],
  ])('is the same in openEMS at the %s mesh, with the trace %d mm aside', async (mesh, asideMm) => {
    const solid = crossingSolid(CROSSED[name], { asideMm });
    const both = [await solved(solveByMoments, solid, mesh), await solved(solveWithOpenEms, solid, mesh)];
    const [ours, theirs] = both.map(([s]) => ({
      fF: couplingFf(s, SWEEP.fromHz),
      overNh: straysOf(s, SWEEP.fromHz).nH,
      underNh: straysOf(s, SWEEP.fromHz, 2).nH,
    }));
    const apart = both[0].map((s, k) => Math.max(...s.flat().map((wave, n) => abs(sub(wave, both[1][k].flat()[n])))));
    console.log(name, mesh, asideMm, ours, theirs, { to3GHz: Math.max(...apart.slice(0, 10)), to6GHz: apart[19] });
    expectWithin(ours.fF, theirs.fF, 0.05);
    expect(Math.abs(ours.overNh - theirs.overNh)).toBeLessThan(0.3);
    expect(Math.abs(ours.underNh - theirs.underNh)).toBeLessThan(0.3);
    expect(Math.max(...apart.slice(0, 10))).toBeLessThan(0.05);
  });
});

/** Quarters of bodies of usual sizes, with z from the top of the lands: ceramic, its εr, and metal. */
const onAlumina = (x, y, z, filmY) => ({
  ceramic: [0, x, 0, y, 0.04, z],
  er: 9.8,
  metal: [
    [x - 0.3, x, 0, y, 0, 0.04],
    [x, x, 0, y, 0, z],
    [0, x, 0, filmY, z, z],
  ],
});
const BODIES = {
  link: onAlumina(1, 0.625, 0.54, 0.5),
  resistor: onAlumina(0.8, 0.4, 0.49, 0.3),
  capacitor: {
    ceramic: [0, 0.8, 0, 0.4, 0.05, 0.8],
    er: 30,
    metal: [
      [0.45, 0.8, 0, 0.4, 0, 0.05],
      [0.8, 0.8, 0, 0.4, 0, 0.8],
      [0, 0.8, 0, 0.28, 0.25, 0.6],
    ],
  },
  coil: {
    ceramic: [0.45, 0.8, 0, 0.38, 0.04, 0.9],
    er: 9.8,
    metal: [
      [0.45, 0.8, 0, 0.38, 0, 0.04],
      [0.4, 0.45, 0, 0.05, 0.04, 0.2],
      [0, 0.45, 0, 0.4, 0.2, 0.8],
    ],
  },
};

describe.each(Object.keys(BODIES))('the coupling under a %s, by finite differences', (name) => {
  const solid = crossingSolid(CROSSED[name]);
  const { gapMm, widthMm, filmMm } = landsOf(CROSSED[name]);
  const [{ zMm, thicknessMm }] = solid.foils;
  const onLands = ([x0, x1, y0, y1, z0, z1]) => [x0, x1, y0, y1, zMm + thicknessMm + z0, zMm + thicknessMm + z1];
  const copper = (...plan) => onLands([...plan, -thicknessMm, 0]);
  const statics = (metal, dielectrics = []) =>
    python(
      'crossing-statics.py',
      JSON.stringify({
        dielectrics: [[[0, 99, 0, 99, 0, zMm], solid.blocks[0].er], ...dielectrics],
        chip: [copper(gapMm / 2, 3, 0, widthMm / 2), ...metal.map(onLands)],
        trace: [copper(0, 0.125, 0, 3), copper(0, 0.5, 2, 3)],
      }),
    );

  it("is the solver's for its sheet, and near that for a whole body", async () => {
    const [{ liftMm }] = solid.films;
    const ours = couplingFf((await solved(solveByMoments, solid, 'normal'))[0], SWEEP.fromHz);
    const sheet = statics([
      [0, gapMm / 2, 0, filmMm / 2, liftMm, liftMm],
      [gapMm / 2, gapMm / 2, 0, filmMm / 2, 0, liftMm],
    ]);
    const { ceramic, er, metal } = BODIES[name];
    const body = statics(metal, [[onLands(ceramic), er]]);
    console.log(name, { ours, sheet, body });
    expectWithin(ours, sheet, 0.08);
    expectWithin(ours, body, 0.2);
  });
});
