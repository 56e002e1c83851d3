// Draws the pictures in docs/images from the built package.
import { readFileSync, writeFileSync } from 'node:fs';
import { CIRCUIT_MODEL } from '../dist/circuit/analyse.js';
import { dispersionOf } from '../dist/circuit/dispersion.js';
import { diskStore } from '../dist/cli/disk-store.js';
import { circuitOf, circuitResponse } from '../dist/design/assess.js';
import { designOf, synthesisOf } from '../dist/design/design.js';
import { DEVICES } from '../dist/design/registry.js';
import { transformSteps } from '../dist/devices/bridged-t/figures.js';
import { recall } from '../dist/engines/store.js';
import { build, parseSpec } from '../dist/index.js';
import { linspace } from '../dist/math/arrays.js';
import { decibels } from '../dist/math/complex.js';
import { interpolate } from '../dist/network/network.js';
import { estimateYield } from '../dist/optimise/estimate.js';
import { solidOf } from '../dist/process/solid.js';
import { percent, yieldKey } from '../dist/report/odds.js';
import { chipCircuit, printedCircuit } from '../test/support/any-circuits.js';
import { plotSvg } from './plot.js';

const read = (file) => readFileSync(`templates/${file}`);
const template = (name) => parseSpec(read(`${name}.yaml`), { read });

const plot = (file, title, x, y, unit, curves) =>
  writeFileSync(`docs/images/${file}.svg`, plotSvg(title, `${unit} against GHz; ${CIRCUIT_MODEL}`, x, y, curves));

const sweep = ([from, to]) => linspace(from * 1e9, to * 1e9, 700);
const level = (netlist, x, to) => [circuitResponse(netlist, sweep(x)).network.s.map((s) => decibels(s[to][0]))];
const dispersion = (file, title, x, cells) =>
  plot(
    file,
    title,
    x,
    [0, 180, 45],
    'βd in degrees',
    Object.fromEntries(cells.map((cell) => [cell.name, dispersionOf(cell, sweep(x)).phasesDeg])),
  );

const steps = transformSteps(synthesisOf(template('bridged-t-paper')).elements, 50);
const [bridged, , lattice, tee] = steps;
dispersion('fig-1b', 'Fig. 1b: a T-cell with closed stopbands', [1, 17, 2], [tee]);
dispersion('fig-12a', 'Fig. 12a: dispersion of the three circuits', [1, 13, 1], [bridged, lattice, tee]);
plot('fig-12b', 'Fig. 12b: S-parameters at 50 Ω', [1, 13, 1], [-40, 0, 10], 'dB', {
  'bridged-T S21': level(bridged.netlist, [1, 13], 1),
  'bridged-T S11': level(bridged.netlist, [1, 13], 0),
  'T-cell S21': level(tee.netlist, [1, 13], 1),
  'T-cell S11': level(tee.netlist, [1, 13], 0),
});

const coupler = template('coupler-paper');
const [coupled, ...alone] = DEVICES.coupler.cells(coupler, synthesisOf(coupler));
dispersion('fig-5a', "Fig. 5a: Table I's lines, isolated", [1.5, 6, 0.5], alone);
dispersion('fig-5b', "Fig. 5b: Table I's lines, coupled", [1.5, 6, 0.5], [coupled]);

const paperCell = template('bridged-t-paper');
const { components, ports } = circuitOf(paperCell, synthesisOf(paperCell));
const inverter = { components, ports: ports.map((port, k) => ({ ...port, impedanceOhm: [25, 100][k] })) };
plot('inverter', 'The same cell from 25 Ω to 100 Ω', [1, 13, 1], [-30, 0, 10], 'dB', {
  S11: level(inverter, [1, 13], 0),
});

for (const name of [
  'coupler-paper',
  'bridged-t-paper',
  'low-pass',
  'coupler',
  'bridged-t',
  'filter',
  'hairpin',
  'diplexer',
  'rat-race',
  'chip-filter',
  'match',
]) {
  writeFileSync(`docs/images/${name}.svg`, (await build(template(name), { only: ['cad'] })).files.get('cad/board.svg'));
}

const DIVIDER = {
  spec: 'device: netlist\nnetlist: a.cir\nservice: jlcpcb-2-layer-ro4350b\ntargets: { band: [0.8 GHz, 2.2 GHz] }',
  netlist: readFileSync('test/inputs/circuits/wilkinson-two-sections.cir'),
};
const PLACED = {
  'two-section-divider': DIVIDER,
  ...Object.fromEntries([3, 7, 10].map((seed) => [`seeded-chips-${seed}`, chipCircuit(seed)])),
  ...Object.fromEntries([0, 6, 14].map((seed) => [`seeded-printed-${seed}`, printedCircuit(seed)])),
};
for (const [name, { spec, netlist }] of Object.entries(PLACED)) {
  const { files } = await build(parseSpec(spec, { read: () => netlist }), { only: ['cad'] });
  writeFileSync(`docs/images/${name}.svg`, files.get('cad/board.svg'));
}

/** A template's solved curves, in the bands that hold nine boards in ten. */
async function spread(name, labels, ghzPerTick) {
  const spec = template(name);
  const { layout } = designOf(spec);
  if (!diskStore.get(yieldKey(spec, layout))) await estimateYield(spec, { store: diskStore });
  const odds = diskStore.get(yieldKey(spec, layout));
  const { network, model } = recall(diskStore, solidOf(layout)).find((each) => odds.model.startsWith(each.model));
  const byPort = (each) => Object.fromEntries(labels.map((label, i) => [label, each(i)]));
  const { fromHz, toHz } = spec.sweep;
  const level = (i) => linspace(fromHz, toHz, spec.sweep.points).map((hz) => decibels(interpolate(network, hz)[i][0]));
  writeFileSync(
    `docs/images/${name}-spread.svg`,
    plotSvg(
      `Nine boards in ten lie in the bands; ${percent(odds.yield)} meet every target`,
      `dB against GHz; ${model}`,
      [fromHz / 1e9, toHz / 1e9, ghzPerTick],
      [-40, 0, 10],
      byPort((i) => [level(i)]),
      byPort((i) => odds.spread.points.map(({ hz, levelsDb }) => [hz / 1e9, ...levelsDb[i]])),
    ),
  );
}

await spread('coupler', ['S11', 'S21 through', 'S31 coupled', 'S41'], 0.5);
await spread('bridged-t', ['S11', 'S21'], 1);
await import('./example-figures.js');
await import('./studio-figure.js');
