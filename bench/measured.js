// Predicts two boards that other people made and measured. docs/measured.md says where to get their files.
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { diskStore } from '../dist/cli/disk-store.js';
import { compareArtwork } from '../dist/design/compare-artwork.js';
import { readAnySpec } from '../dist/design/parse.js';
import { gerber } from '../dist/export/gerber.js';
import { boxRing, toNm } from '../dist/layout/geometry.js';
import { linspace, minBy, sum } from '../dist/math/arrays.js';
import { decibels } from '../dist/math/complex.js';
import { interpolate, trace, unwrappedPhaseRad } from '../dist/network/network.js';
import { readTouchstone } from '../dist/read/touchstone/touchstone.js';
import { solveArtwork } from '../dist/simulate.js';
import { plotSvg } from '../scripts/plot.js';
import { fitConnector, fitJoint, withConnectors } from './connectors.js';
import { fitLaminate } from './plain-lines.js';

const USAGE = `usage: node bench/measured.js SCIKIT_RF_FOLDER RING_FOLDER [options]
  --engine mom|openems  --mesh draft|normal|fine  --only stepped|ring
  --plots DIR   draws the plots there`;
const text = { type: 'string' };
const { values: options, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: { engine: text, mesh: text, only: text, plots: text },
});
const { engine = 'mom', mesh = 'normal', only } = options;
const isKnown = /^(mom|openems) (draft|normal|fine) (stepped|ring|)$/.test(`${engine} ${mesh} ${only ?? ''}`);
if (folders.length !== 2 || !isKnown) {
  console.error(USAGE);
  process.exit(2);
}
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);

function measured(...path) {
  const { frequenciesHz, s } = readTouchstone(readFileSync(join(...path)), path.at(-1));
  return { frequenciesHz, s, impedancesOhm: [50, 50] };
}

async function solved(name, source, read) {
  const spec = readAnySpec(JSON.stringify({ device: 'artwork', ...source }), name, read);
  const start = performance.now();
  const result = await solveArtwork(spec, engine, { mesh, store: diskStore });
  const error = result.error ? `; typical error ${(100 * result.error.frequencyShare).toFixed(1)} %` : '';
  console.log(`  ${name}: ${result.model}, ${((performance.now() - start) / 1e3).toFixed(0)} s unless cached${error}`);
  return result;
}

function judge(figure, value, limit, unit) {
  const met = Math.abs(value) <= limit;
  console.log(`  ${figure}: ${Math.abs(value).toFixed(2)} ${unit}, limit ${limit}: ${met ? 'met' : 'MISSED'}`);
  if (!met) process.exitCode = 1;
}

const ghz = (hz) => (hz === null ? 'not found' : `${(hz / 1e9).toFixed(4)} GHz`);
const shiftsOf = (result, network) => compareArtwork(result, { model: 'measured', network }).shifts;
const worst = (items, size) => minBy(items, (item) => -Math.abs(size(item)));
const stackupOf = (copper, base, mask) => [
  ...(mask ? [{ type: 'dielectric', name: 'mask', ...mask }] : []),
  { type: 'copper', name: 'top', thickness: copper },
  { type: 'dielectric', name: 'base', at: '1 GHz', ...base },
  { type: 'copper', name: 'ground', thickness: copper },
];

/** `networks` are by label. A curve stops where its network does. */
function plot(file, title, model, x, y, to, networks) {
  if (!options.plots) return;
  const levels = (network) =>
    linspace(x[0] * 1e9, x[1] * 1e9, 700).map((hz) =>
      hz < network.frequenciesHz[0] ? null : decibels(interpolate(network, hz)[to][0]),
    );
  const curves = Object.fromEntries(Object.entries(networks).map(([label, network]) => [label, [levels(network)]]));
  writeFileSync(join(options.plots, `${file}.svg`), plotSvg(title, `dB against GHz; ${model}`, x, y, curves));
}

const SECTION = { widthMm: 3, heightMm: 1.55, copperMm: 0.05, roughnessMm: 0.0015 };
const BAND_HZ = linspace(0.05e9, 5e9, 100);
/** The first step's echo comes after 0.69 ns. */
const JOINT_SECONDS = 0.3e-9;

/** `sections` are [from, to, width] in mm. */
function solvedLine(name, sections, { er, tanD }) {
  const rings = sections.map(([from, to, width]) =>
    boxRing({ x0: toNm(from), x1: toNm(to), y0: toNm(-width / 2), y1: toNm(width / 2) }),
  );
  const base = { thickness: `${SECTION.heightMm} mm`, er: er.toFixed(3), tanD: tanD.toFixed(4) };
  return solved(
    name,
    {
      stackup: stackupOf(`${SECTION.copperMm} mm`, base),
      process: { plating: '0 um', finish: 'bare', roughness: `${SECTION.roughnessMm} mm` },
      copper: { top: 'top.gbr' },
      ports: [0, sections.at(-1)[1]].map((x) => ({ layer: 'top', at: [`${x} mm`, '0 mm'] })),
      sweep: { from: '50 MHz', to: '5 GHz', points: 496 },
    },
    () => gerber({ projectName: name, fileFunction: 'Copper,L1,Top', regions: { role: 'Conductor', rings } }),
  );
}

/** The laminate with which the solver gives the plain lines as they were measured, and those lines solved on it. */
async function calibrated(lines) {
  const solvedOn = async (laminate) => {
    const own = [];
    for (const { lengthMm } of lines) {
      const { network } = await solvedLine(`${lengthMm} mm line`, [[0, lengthMm, SECTION.widthMm]], laminate);
      own.push({ lengthMm, network });
    }
    return own;
  };
  const first = fitLaminate(lines, SECTION, BAND_HZ);
  // The same fit to solved lines shows how far the closed forms are from the solver.
  const again = fitLaminate(await solvedOn(first), SECTION, BAND_HZ);
  const laminate = { er: 2 * first.er - again.er, tanD: 2 * first.tanD - again.tanD };
  const [closed, final] = [first, laminate].map(({ er, tanD }) => `εr ${er.toFixed(3)}, tan δ ${tanD.toFixed(4)}`);
  console.log(`  The laminate at 1 GHz: ${closed} by closed forms; ${final} for the solver`);
  return { laminate, plain: await solvedOn(laminate) };
}

/** Prints a prediction against its measurement, and gives the worst differences. */
function differences(title, network, found) {
  console.log(`  ${title}`);
  const { frequenciesHz } = network;
  const sampled = { ...network, s: frequenciesHz.map((hz) => interpolate(found, hz)) };
  const shifts = shiftsOf({ network }, found);
  for (const { name, designHz, foundHz, percent } of shifts)
    console.log(`    ${name}: predicted ${ghz(designHz)}, measured ${ghz(foundHz)}, ${percent?.toFixed(2) ?? '–'} %`);
  const [lag, foundLag] = [network, sampled].map((each) => unwrappedPhaseRad(trace(each, 1, 0)).at(-1));
  const phase = 100 * (foundLag / lag - 1);
  const { hz, db } = worst(
    network.s.map((s, k) => ({ hz: frequenciesHz[k], db: decibels(sampled.s[k][1][0]) - decibels(s[1][0]) })),
    (each) => each.db,
  );
  console.log(`    Phase of S21 at 5 GHz: ${phase.toFixed(2)} %. Level of S21: ${db.toFixed(2)} dB at ${ghz(hz)}`);
  return { percent: worst([phase, ...shifts.map(({ percent }) => percent ?? Infinity)], Math.abs), db };
}

async function stepped(repository) {
  console.log('The stepped line');
  const folder = join(repository, 'doc/source/examples/networktheory/tdr_measurement_vs_simulation/measurement');
  const lines = [100, 200].map((lengthMm) => ({
    lengthMm,
    network: measured(folder, `P1-MSL_Thru_${lengthMm}-P2.s2p`),
  }));
  const { laminate, plain } = await calibrated(lines);
  const connector = fitConnector(
    lines.map(({ network }, k) => ({ measured: network, solved: plain[k].network })),
    BAND_HZ,
  );
  const { ohm, delayPs, lossDb, misfit } = connector;
  const jointText = ({ seriesNh, shuntPf }) => `${seriesNh.toFixed(2)} nH and ${shuntPf.toFixed(2)} pF`;
  console.log(
    `  The plain lines' connector: ${ohm.toFixed(1)} Ω, ${delayPs.toFixed(1)} ps, ${lossDb.toFixed(3)} dB, ${jointText(connector)}; misfit ${misfit.toFixed(3)}`,
  );
  const sections = [
    [0, 50, 3],
    [50, 70, 8],
    [70, 90, 1],
    [90, 140, 3],
  ];
  const result = await solvedLine('stepped line', sections, laminate);

  const found = measured(folder, 'P1-MSL_Stepped_140-P2.s2p');
  const jointsOf = (name, network) => {
    const joints = [0, 1].map((port) => fitJoint(connector, network, port, plain[1].network, BAND_HZ, JOINT_SECONDS));
    console.log(`  The joints of the ${name} by their echoes: ${joints.map(jointText).join('; ')}`);
    return joints;
  };
  for (const { lengthMm, network } of lines) jointsOf(`${lengthMm} mm line`, network);
  const own = withConnectors(jointsOf('stepped line', found), result.network);
  const borrowed = withConnectors([connector, connector], result.network);
  differences('With no connectors', result.network, found);
  differences("With the plain lines' joints", borrowed, found);
  const { percent, db } = differences('With its own joints', own, found);
  judge('Worst frequency', percent, 1.5, '%');
  judge('Worst S21', db, 0.4, 'dB');
  const curves = { measured: found, 'its own joints': own, "the plain lines' joints": borrowed };
  plot('measured-stepped-s21', 'Stepped line, S21', result.model, [0, 5, 1], [-8, 0, 2], 1, curves);
  plot('measured-stepped-s11', 'Stepped line, S11', result.model, [0, 5, 1], [-30, 0, 10], 0, curves);
}

async function ring(repository) {
  console.log('The ring');
  const file = (layer) => `Resonator_Design/jlcpcb/gerber/Ring_Resonator_with_solder_mask-${layer}`;
  const boards = [];
  for (const [name, mask, measurement] of [
    ['bare', undefined, 'no_soldermask'],
    ['masked', { thickness: '22.5 um', er: 3.8, tanD: 0.025 }, 'soldermask'],
  ]) {
    const result = await solved(
      `ring-${name}`,
      {
        stackup: stackupOf('35 um', { thickness: '1.51 mm', er: 4.83, tanD: 0.02 }, mask),
        process: { plating: '0 um', finish: 'bare' },
        copper: { top: file('CuTop.gbr'), ground: file('CuBottom.gbr') },
        drills: ['PTH.drl', 'NPTH.drl'].map((each) => ({ file: file(each), from: 'top', to: 'ground' })),
        outline: file('EdgeCuts.gbr'),
        ports: [-47.7, 47.7].map((x) => ({ layer: 'top', at: [`${x} mm`, '0 mm'] })),
        sweep: { from: '1 GHz', to: '5 GHz', points: 801 },
      },
      (path) => readFileSync(join(repository, path)),
    );
    const found = measured(repository, 'Measurements', `10M_6G_${measurement}.s2p`);
    const peaks = shiftsOf(result, found).filter((shift) => shift.name.startsWith('S21 peak'));
    for (const { name: peak, designHz, foundHz, percent, differenceDb } of peaks)
      console.log(
        `  ${name}, ${peak}: predicted ${ghz(designHz)}, measured ${ghz(foundHz)}, ${percent?.toFixed(2)} %, ${differenceDb?.toFixed(1)} dB`,
      );
    if (peaks.length !== 3 || peaks.some(({ foundHz }) => foundHz === null))
      throw new Error(`the ${name} ring should show three modes, each with a measured partner`);
    boards.push({ result, found, peaks });
  }

  const [bare, masked] = boards;
  const [predicted, seen] = ['designHz', 'foundHz'].map((key) => {
    const drops = bare.peaks.map((peak, k) => 100 * (1 - masked.peaks[k][key] / peak[key]));
    const mean = sum(drops) / drops.length;
    const by = key === 'foundHz' ? 'Measured' : 'Predicted';
    console.log(
      `  ${by}: the mask lowers the modes by ${drops.map((drop) => drop.toFixed(2)).join(', ')} %, mean ${mean.toFixed(2)}`,
    );
    return mean;
  });
  judge("The mask's shift against the measured one", predicted - seen, 0.4, 'points');
  plot('measured-ring', 'Bare ring, S21', bare.result.model, [1, 5, 1], [-70, 0, 10], 1, {
    measured: bare.found,
    predicted: bare.result.network,
  });
  plot('measured-ring-mask', "The ring's second mode, S21", bare.result.model, [3, 3.25, 0.05], [-35, -10, 5], 1, {
    bare: bare.found,
    'bare, solved': bare.result.network,
    masked: masked.found,
    'masked, solved': masked.result.network,
  });
}

if (only !== 'ring') await stepped(folders[0]);
if (only !== 'stepped') await ring(folders[1]);
