// Seeded circuits of any shape. Arguments: build; speed; tune. The first two by default.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { unlessInvalid } from '../dist/errors.js';
import { build, DesignError, InputError, parseSpec } from '../dist/index.js';
import { range } from '../dist/math/arrays.js';
import { chipCircuit, printedCircuit } from '../test/support/any-circuits.js';
import { command, folder, median, report, saved } from './measure.js';

const asked = process.argv.length > 2 ? process.argv.slice(2) : ['build', 'speed'];
const SETS = [
  { name: 'circuits of chips', circuit: chipCircuit, count: 100, mayFail: 5, sideMm: 60 },
  { name: 'printed circuits', circuit: printedCircuit, count: 50, mayFail: 5, sideMm: Infinity },
];

/** Its manifest, or why it is refused. */
async function built({ spec, netlist }) {
  try {
    const { manifest } = await build(parseSpec(spec, { read: () => netlist }), { only: [] });
    if (manifest.checks.length > 0) throw new Error(`${netlist}${spec}fails its checks: ${manifest.checks[0].message}`);
    return manifest;
  } catch (error) {
    if (error instanceof DesignError || error instanceof InputError) return error.message;
    throw error;
  }
}

function written({ spec, netlist }) {
  saved('any.cir', netlist);
  return saved('any.yaml', spec);
}

for (const { name, circuit, count, mayFail, sideMm } of asked.includes('build') ? SETS : []) {
  const sidesMm = [];
  for (const seed of range(count)) {
    const manifest = await built(circuit(seed));
    if (typeof manifest === 'string') console.log(`${seed} is refused: ${manifest}`);
    else sidesMm.push(Math.max(...manifest.parts[0].to));
  }
  report(
    `of ${count} ${name}`,
    count - sidesMm.filter((mm) => mm <= sideMm).length,
    'are refused or too large',
    mayFail,
  );
  console.log(`  their longer side: ${median(sidesMm)} mm in the median, and at most ${Math.max(...sidesMm)} mm`);
}

const PLACE = `
import { readFileSync } from 'node:fs';
import { designOf } from './dist/design/design.js';
import { readSpec } from './dist/design/parse.js';
const { spec, netlist } = JSON.parse(readFileSync(0));
const parsed = readSpec(spec, 'any.yaml', () => netlist);
const start = performance.now();
designOf(parsed);
console.log((performance.now() - start) / 1000);`;

if (asked.includes('speed')) {
  // The reader refuses a circuit with a loop that hangs on one node.
  const isRead = ({ spec, netlist }) => !!unlessInvalid(() => parseSpec(spec, { read: () => netlist }));
  const circuits = (parts) =>
    range(20)
      .map((seed) => chipCircuit(seed, parts))
      .filter(isRead)
      .slice(0, 5);
  const placing = (circuit) =>
    Number(execFileSync(process.execPath, ['--input-type=module', '-e', PLACE], { input: JSON.stringify(circuit) }));
  const building = (circuit) =>
    command(['build', written(circuit), '--only', 'fab', '-o', join(folder, 'out')], 1).seconds;
  const [small, large] = [25, 100].map((parts) => median(circuits(parts).map(placing)));
  report('25 chips, sized, placed and drawn in a new process', small, 's', 2);
  report('  100 against 25', large / small, 'times', 10);
  report('  25 chips, a whole build (fab)', median(circuits(25).map(building)), 's');
}

for (const { name, circuit } of asked.includes('tune') ? SETS : []) {
  let missed = 0;
  for (let seed = 0, tuned = 0; tuned < 5; seed++) {
    if (typeof (await built(circuit(seed))) === 'string') continue;
    const args = ['tune', written(circuit(seed)), '-o', join(folder, 'tuned.yaml'), '--json'];
    const { seconds, stdout } = command(args, 1, [0, 1]);
    const { met, targets, yield: odds } = JSON.parse(stdout);
    const misses = targets.filter((own) => !own.met).map((own) => `${own.target} is ${own.value} for ${own.limit}`);
    console.log(`${seed}: ${Math.round(seconds)} s; ${met ? `met, yield ${odds.yield}` : misses.join('; ')}`);
    missed += Number(!met);
    tuned++;
  }
  report(`of the first five ${name}, tuned`, missed, 'miss a target', 0);
}
