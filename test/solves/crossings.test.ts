import { describe, expect, it } from 'vitest';
import { buildFiles } from '../../src/build/build.js';
import { checkFabFiles } from '../../src/checks/check.js';
import { plainChip } from '../../src/circuit/chip.js';
import { designOf } from '../../src/design/design.js';
import { readSpec } from '../../src/design/parse.js';
import { MovingModel, movingMesh, surroundOf } from '../../src/engines/mom/reduced/moving-model.js';
import { solveByMoments } from '../../src/engines/mom/simulate.js';
import { NO_STORE } from '../../src/engines/store.js';
import { abs, sub } from '../../src/math/complex.js';
import { solidOf } from '../../src/process/solid.js';
import { MASKED, TWO_LAYERS } from '../support/chip-boards.js';
import { CROSSED, couplingFf, crossingPcb, crossingSolid, straysOf } from '../support/crossings.js';
import { openPcb } from '../support/grounds.js';
import { expectWithin, text } from '../support/helpers.js';

const HZ = 0.3e9;
const SWEEP = { fromHz: HZ, toHz: 3e9, points: 2 };
const solved = async (solid, mesh = 'normal') =>
  (await solveByMoments(solid, SWEEP, { mesh, store: NO_STORE })).network.s;

describe('a chip over a trace', () => {
  it.each(['link', 'capacitor', 'coil'])('leaves each path as it is alone, for a %s', async (name) => {
    const [[both], [over], [under]] = [
      await solved(crossingSolid(CROSSED[name])),
      await solved(crossingSolid(CROSSED[name], { paths: ['over'] })),
      await solved(crossingSolid(CROSSED[name], { paths: ['under'] })),
    ];
    expect(Math.abs(straysOf(both, HZ).nH - straysOf(over, HZ).nH)).toBeLessThan(0.1);
    expect(Math.abs(straysOf(both, HZ, 2).nH - straysOf(under, HZ).nH)).toBeLessThan(0.3);
    expect(abs(both[2][0])).toBeLessThan(0.01);
  });

  it('couples to it in air as a strip does to a plane, as the gap between them closes', async () => {
    const solid = crossingSolid(CROSSED.link, { stack: `${TWO_LAYERS}process: { copper: sheet }\n` });
    const blocks = solid.blocks.map((block) => ({ ...block, er: 1, tanD: 0 }));
    const coupling = async (liftMm) =>
      couplingFf((await solved({ ...solid, blocks, films: [{ ...solid.films[0], liftMm }] }))[0], HZ);
    // Wheeler's wide strip in air, 0.25 mm wide, under the link's 1 mm.
    const stripFf = (mm) => 8.854 * (0.25 / mm + 1.393 + 0.667 * Math.log(0.25 / mm + 1.444));
    const added = (await coupling(0.025)) - (await coupling(0.05));
    expectWithin(added, stripFf(0.025) - stripFf(0.05), 0.1);
  });

  it('follows a mesh that moves with the copper and the stack', async () => {
    const solidAt = ({ aside, etch, thickness }) =>
      crossingSolid(CROSSED.coil, {
        asideMm: aside,
        stack: `${MASKED}process: { errors: { etch: ${etch} mm, thickness: ${thickness} % } }\n`,
      });
    const origin = { aside: 0, etch: 0, thickness: 0 };
    const steps = { aside: 0.03, etch: 0.03, thickness: 8 };
    const surround = await surroundOf(solidAt(origin), 'normal', SWEEP, SWEEP);
    const mesh = await movingMesh(surround, origin, solidAt(origin), (name) => ({
      solid: solidAt({ ...origin, [name]: steps[name] / 4 }),
      size: steps[name] / 4,
    }));
    const model = await MovingModel.of(surround, mesh, origin);
    const names = Object.keys(steps);
    await model.differentiate(names);
    const [before, after] = [await solved(solidAt(origin)), await solved(solidAt(steps))].map((s) => s[1].flat());
    const moved = await model.explore(names, 4, (parametric) => {
      parametric.move(Object.values(steps));
      return parametric.scattering(SWEEP.toHz).flat();
    });
    const apart = (s) => Math.max(...s.map((wave, n) => abs(sub(wave, after[n]))));
    expect(apart(moved)).toBeLessThan(apart(before) / 3);
  });

  it.each(['rect', 'roundrect', 'circle'])("is solved on another's board, with %s lands", async (shape) => {
    const [s] = await solved(openPcb(crossingPcb({ shape }), crossingPcb.ports).solid, 'draft');
    expect(Math.min(abs(s[1][0]), abs(s[3][2]))).toBeGreaterThan(0.98);
    expect(abs(s[2][0])).toBeLessThan(0.01);
  });
});

describe('a circuit that is not planar, of coils too small to pass under', () => {
  const cards = ['in', 'out', 'm'].flatMap((from) => ['a', 'b', 'c'].map((to) => `${from} ${to} 100n`));
  const spec = readSpec(
    'device: netlist\nnetlist: k.cir\nports: [in, out]\nground: 0\nservice: jlcpcb-2-layer\nchips: { use: all, inductors: [0402HP] }\ntargets: { band: { from: 50 MHz, to: 150 MHz } }\n',
    undefined,
    () => `* K3,3\n${cards.map((card, k) => `L${k + 1} ${card}\n`).join('')}`,
  );

  it('gets a link, which the check takes for a conductor', async () => {
    const { manifest, files } = await buildFiles(spec, ['fab']);
    expect(manifest.chips.filter(({ link }) => link)).not.toEqual([]);
    expect(manifest.checks).toEqual([]);
    const links = manifest.circuitIndex.parts.filter(({ link }) => link);
    const [first, second] = links[0].at.map((at, k) => ({ name: `land ${k}`, layer: links[0].layer, at }));
    const dc = [
      { between: [first.name, second.name], is: 'shorted' },
      ...[first, second].map(({ name }) => ({ between: [name, 'the ground'], is: 'open' })),
    ];
    const faults = (own) =>
      checkFabFiles({ ...manifest, circuitIndex: { terminals: [first, second], parts: own, dc } }, (path) =>
        text(files.get(path)),
      );
    expect(faults(links)).toEqual([]);
    expect(faults([])).toHaveLength(1);
  });

  it('has the ideal response, with resistors in place of its coils', async () => {
    const solid = solidOf(designOf(spec).layout);
    const films = solid.films.map((film) =>
      film.model.kind === 'L' ? { ...film, model: plainChip('R', 150), stripHenries: 0 } : film,
    );
    const sweep = { fromHz: 10e6, toHz: 20e6, points: 2 };
    const [s] = (await solveByMoments({ ...solid, films }, sweep, { mesh: 'draft', store: NO_STORE })).network.s;
    // Three paths of 300 Ω, with no current between them.
    for (const wave of s.flat()) expectWithin(abs(wave), 0.5, 0.01);
  });
});
