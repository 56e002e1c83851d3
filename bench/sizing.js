// Each sizing model against a field solver, over its range: node bench/sizing.js [part]
import { loadSolver } from '../dist/cli/engines.js';
import { drawBridgedTees } from '../dist/devices/bridged-t/suspended/drawing.js';
import { impliedBridgedTee } from '../dist/devices/bridged-t/suspended/sizing.js';
import { coupledLines } from '../dist/parts/coupled-lines.js';
import { drawFingers, fingersCapacitance } from '../dist/parts/fingers.js';
import { floatingCapacitance } from '../dist/parts/floating-plate.js';
import { drawMeander, meanderInductance } from '../dist/parts/meander.js';
import { microstrip } from '../dist/parts/microstrip.js';
import { drawOpenStub, openStubResonator } from '../dist/parts/open-stub.js';
import { openPatchCapacitance } from '../dist/parts/patch.js';
import { drawPlate, plateCapacitance } from '../dist/parts/plate-capacitor.js';
import { drawShortedStub, shortedStubInductance } from '../dist/parts/shorted-stub.js';
import { seriesStripInductance } from '../dist/parts/strip-inductor.js';
import { viaInductance } from '../dist/parts/via.js';
import { bench, floatingFarads, lineConstants, nullIndex, poleAtZero } from '../test/support/fixtures.js';

const solve = await loadSolver(process.env.ENGINE ?? 'openems');
const mesh = process.env.MESH ?? 'normal';
const stacksAt = (level) => [
  bench('rt5880-three-layer', 5.1, solve, level),
  bench('ro3003-suspended', 3.8, solve, level),
];
const both = stacksAt(mesh);
const [plates, suspended] = both;
const seriesHenries = (samples) => samples[4].reactance / samples[4].omega;
const hostHenries = (b, lengthMm) => microstrip(b.process, b.widthMm).henriesPerMm * lengthMm;

async function meanderCase(b, [legs, legLengthMm], overLevel) {
  const meander = { gapMm: 0.4 * legs + 0.2, widthMm: 0.2, legs, legLengthMm, overLevel };
  const samples = await b.excess(
    (sketch) => {
      const start = sketch.at(-meander.gapMm / 2, 0);
      b.broken(sketch, -meander.gapMm / 2, meander.gapMm / 2);
      drawMeander(start, b.process, 'L', meander);
      if (overLevel)
        drawPlate(
          start,
          b.process,
          'C',
          { widthMm: b.widthMm, gapMm: meander.gapMm, overlapMm: 0.6 },
          { lengthMm: 0.6, drillMm: 0.35 },
        );
    },
    legs > 3 ? 2.5e9 : 8e9,
  );
  // Over a plate the line's own flux remains; over the ground the meander takes the line's place.
  return {
    L: [
      meanderInductance(b.process, meander),
      seriesHenries(samples) + (overLevel ? 0 : hostHenries(b, meander.gapMm)),
    ],
  };
}

/** For each part: its stacks, its cases, and a function that gives { quantity: [model, solver] }. */
const PARTS = {
  microstrip: [
    both,
    [0.2, 1, 5, 9],
    async (b, widthMm) => {
      const { hz, ohm, secondsPerMm } = await lineConstants(b, widthMm, 50);
      const line = microstrip({ ...b.process, frequencyHz: hz }, widthMm);
      return { Z: [line.impedanceOhm, ohm], delay: [Math.sqrt(line.henriesPerMm * line.faradsPerMm), secondsPerMm] };
    },
  ],
  'coupled-lines': [
    both,
    [0.15, 0.5, 2],
    async (b, spacing) => {
      const strips = [
        [-b.widthMm, 0],
        [spacing, spacing + b.widthMm],
      ];
      const mutual = async (halfMm) => {
        const draw = (sketch) =>
          strips.map((strip) => sketch.rect(b.process.top.name, 'line', [-halfMm, halfMm], strip));
        const { frequenciesHz, s } = await b.simulate(draw, { halfMm, strips, toHz: 4e9, firstPortOnly: true });
        const [near, far] = [2, 3].map(
          (i) =>
            (Math.sign(s[0][i][0].im) * Math.hypot(s[0][i][0].re, s[0][i][0].im)) / (2 * Math.PI * frequenciesHz[0]),
        );
        return [(near - far) * 50, (near + far) / 50];
      };
      const [short, long, model] = [
        await mutual(4),
        await mutual(9),
        coupledLines(b.process, b.widthMm, spacing, b.widthMm).mutual,
      ];
      return { L: [model.henriesPerMm, (long[0] - short[0]) / 10], C: [model.faradsPerMm, (long[1] - short[1]) / 10] };
    },
  ],
  plate: [
    [plates],
    [0.1, 0.4, 1.2, 3.5],
    async (b, overlapMm) => {
      const plate = { widthMm: b.widthMm, gapMm: 0.3, overlapMm };
      const samples = await b.excess((sketch) => {
        b.broken(sketch, -0.3, 0);
        drawPlate(sketch.at(-0.3, 0), b.process, 'C', plate, { lengthMm: 0.8, drillMm: 0.35 });
      });
      return { C: [plateCapacitance(b.process, plate), poleAtZero(samples, 'reactance')] };
    },
  ],
  floating: [
    [bench('oshpark-4-layer', 3.1, solve, mesh), bench('aisler-4-layer', 2.5, solve, mesh)],
    [
      [1.4, 0.2, 0.9],
      [3, 1.4, 2],
      [8, 0.2, 4],
    ],
    async (b, [widthMm, gapMm, overlapMm]) => {
      const plate = { widthMm, gapMm, overlapMm };
      return { C: [floatingCapacitance(b.process, plate), await floatingFarads(b, plate)] };
    },
  ],
  via: [
    both,
    [0.2, 0.4, 0.8, 1.6],
    async (b, drillMm) => {
      const samples = await b.excess((sketch) => {
        b.broken(sketch, 0, 0);
        sketch.hole('via', 'L', [0, 0], drillMm, b.process.top.name, b.process.ground);
      });
      return { L: [viaInductance(b.process, drillMm, b.widthMm), poleAtZero(samples, 'susceptance')] };
    },
  ],
  'shorted-stub': [
    both,
    [
      [0.3, 0.2],
      [0.3, 2.3],
      [0.15, 7],
    ],
    async (b, [widthMm, lengthMm]) => {
      const stub = { widthMm, lengthMm, drillMm: 0.35 };
      const samples = await b.excess((sketch) => {
        b.broken(sketch, 0, 0);
        drawShortedStub(sketch.at(0, b.widthMm / 2), b.process, 'L', stub);
      });
      return { L: [shortedStubInductance(b.process, stub), poleAtZero(samples, 'susceptance')] };
    },
  ],
  'open-stub': [
    both,
    [
      [0.3, 2, 3.5],
      [0.3, 4.8, 3.2],
      [0.15, 9, 1.6],
    ],
    async (b, [traceWidthMm, traceLengthMm, side]) => {
      const stub = { traceWidthMm, traceLengthMm, patchWidthMm: side, patchLengthMm: side };
      const samples = await b.excess((sketch) => {
        b.broken(sketch, 0, 0);
        drawOpenStub(sketch.at(0, b.widthMm / 2), b.process, 'L', 'C', stub);
      });
      const k = nullIndex(samples);
      const [p, q] = [samples[k - 6], samples[k + 6]];
      const henries = (1 / p.resonatorSusceptance - 1 / q.resonatorSusceptance) / (q.omega - p.omega) / 2;
      const model = openStubResonator(b.process, stub);
      return {
        L: [model.henries, henries],
        C: [model.farads, 1 / (samples[k].omega ** 2 * henries)],
        f: [(model.henries * model.farads) ** -0.5, samples[k].omega],
      };
    },
  ],
  patch: [
    // The normal mesh's own error, 0.02 pF, is a quarter of the smallest patch.
    stacksAt('fine'),
    [
      [2, 2],
      [4, 5],
    ],
    async (b, [widthMm, lengthMm]) => {
      const samples = await b.excess((sketch) => {
        b.broken(sketch, 0, 0);
        sketch.rect(b.process.top.name, 'C', [-widthMm / 2, widthMm / 2], [b.widthMm / 2, b.widthMm / 2 + lengthMm]);
      });
      return { C: [openPatchCapacitance(b.process, widthMm, lengthMm), samples[20].susceptance / samples[20].omega] };
    },
  ],
  strip: [
    both,
    [
      [0.2, 1],
      [0.2, 4],
      [0.6, 7],
    ],
    async (b, [widthMm, lengthMm]) => {
      const samples = await b.excess((sketch) => {
        b.broken(sketch, -lengthMm / 2, lengthMm / 2);
        sketch.rect(b.process.top.name, 'L', [-lengthMm / 2, lengthMm / 2], [-widthMm / 2, widthMm / 2]);
      });
      return {
        L: [seriesStripInductance(b.process, widthMm, lengthMm), seriesHenries(samples) + hostHenries(b, lengthMm)],
      };
    },
  ],
  meander: [
    both,
    [
      [1, 2],
      [3, 3.4],
      [7, 3],
    ],
    (b, shape) => meanderCase(b, shape, 0),
  ],
  'meander-over-plate': [
    [plates],
    [
      [1, 0.8],
      [1, 4],
      [3, 3.5],
      [7, 4],
    ],
    (b, shape) => meanderCase(b, shape, 1),
  ],
  fingers: [
    both,
    [
      [5, 0.5],
      [11, 2.25],
      [15, 1],
    ],
    async (b, [count, overlapMm]) => {
      const fingers = { sheet: b.process.top, count, widthMm: (b.widthMm + 0.1) / count - 0.1, gapMm: 0.1, overlapMm };
      const half = overlapMm / 2 + 0.1;
      const samples = await b.excess((sketch) => {
        b.broken(sketch, -half, half);
        drawFingers(sketch.at(-half, -b.widthMm / 2), 'C', fingers, 2 * half);
      });
      return { C: [fingersCapacitance(b.process, fingers), poleAtZero(samples, 'reactance')] };
    },
  ],
  bridge: [
    [suspended],
    [
      [10, 1.5, 3.8],
      [14, 2.2, 3.8],
      [14, 5, 2],
    ],
    async (b, [cellLength, L_HP_length, bridgeWidth]) => {
      const line = {
        lineWidth: b.widthMm,
        padLength: 1,
        L_VP_drill: 0.3,
        L_VP_length: 0,
        fingerGap: 0.2,
        C_HS_fingers: 3,
        C_HS_length: 0.3,
      };
      const bridge = {
        postDiameter: 0.6,
        postInset: 0.65,
        L_HP_width: 0.2,
        C_HP_fingers: 2,
        C_HP_fingerWidth: 0.3,
        C_HP_length: 0.5,
      };
      const d = { ...line, ...bridge, cellLength, L_HP_length, bridgeWidth };
      const samples = await b.excess((sketch) => {
        b.broken(sketch, -cellLength / 2, cellLength / 2);
        drawBridgedTees(sketch, b.process, d, 1);
      });
      return { L: [impliedBridgedTee(b.process, d).L_HP.value, seriesHenries(samples)] };
    },
  ],
};

for (const [part, [stacks, cases, measure]] of Object.entries(PARTS)) {
  if (process.argv.length > 2 && !process.argv.includes(part)) continue;
  for (const b of stacks) {
    for (const shape of cases) {
      const figures = Object.entries(await measure(b, shape)).map(([name, [model, found]]) => {
        if (!(Math.abs(model / found - 1) <= 0.1)) process.exitCode = 1;
        return `${name} ${model.toPrecision(3)} against ${found.toPrecision(3)}: ${(100 * (model / found - 1)).toFixed(1)} %`;
      });
      console.log(`${part}, ${b.name}, ${shape}: ${figures.join('; ')}`);
    }
  }
}
