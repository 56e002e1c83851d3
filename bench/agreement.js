// The built-in solver against openEMS, each at its normal mesh. Arguments name templates or spec files; all templates by default.
// openEMS runs as for `tune --verify`, and its results stay in the usual cache.
import { diskStore } from '../dist/cli/disk-store.js';
import { loadSpec } from '../dist/cli/spec-file.js';
import { assess, boardResponse } from '../dist/design/assess.js';
import { designOf, deviceOf } from '../dist/design/design.js';
import { NO_STORE } from '../dist/engines/store.js';
import { minBy } from '../dist/math/arrays.js';
import { drivenPorts } from '../dist/network/goals.js';
import { resonancesOf } from '../dist/network/resonances.js';
import { sweepFor } from '../dist/optimise/setting.js';
import { solidOf } from '../dist/process/solid.js';
import { loadSolver } from '../dist/simulate.js';
import { apart } from '../test/support/apart.js';
import { report, specFile, TEMPLATES } from './measure.js';

const LIMIT_PERCENT = 0.7;
const LIMIT_DB = 0.4;
/** A resonance further off than this is taken for another one. */
const MOST_SHIFT = 0.04;

/** The device's own features: its 3 dB edges, coupling peaks or phase points. */
const landmarksOf = (ours, theirs) =>
  theirs.landmarks.flatMap(({ name, frequencyHz }) => {
    const oursHz = ours.landmarks.find((own) => own.name === name)?.frequencyHz;
    return frequencyHz && oursHz ? { name, oursHz, theirsHz: frequencyHz } : [];
  });

/** The peaks and dips of transmission that both solvers show. A dip of S11 moves far with a small change of level. */
function extremesOf(ours, theirs) {
  const found = resonancesOf(ours.network);
  return resonancesOf(theirs.network).flatMap(({ kind, frequencyHz }) => {
    const distance = (own) => Math.abs(own.frequencyHz / frequencyHz - 1);
    const near = found.filter((own) => own.kind === kind && distance(own) < MOST_SHIFT);
    if (near.length === 0 || kind.startsWith('S11')) return [];
    return { name: kind, oursHz: minBy(near, distance).frequencyHz, theirsHz: frequencyHz };
  });
}

function reportShifts(title, features) {
  const percents = features.map(({ oursHz, theirsHz }) => 100 * (oursHz / theirsHz - 1));
  for (const [k, { name, oursHz, theirsHz }] of features.entries()) {
    const places = `${(oursHz / 1e9).toFixed(3)} and ${(theirsHz / 1e9).toFixed(3)} GHz`;
    console.log(`  ${name}: ${places}, ${percents[k].toFixed(2)} %`);
  }
  if (features.length > 0) report(`  ${title}, apart`, Math.max(...percents.map(Math.abs)), '%', LIMIT_PERCENT);
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : TEMPLATES) {
  const spec = loadSpec(specFile(name));
  const { layout } = designOf(spec);
  const firstPortOnly = drivenPorts(deviceOf(spec).goals(spec)) === 1;
  const solved = async (engine, store) => {
    const solve = await loadSolver(engine);
    const { network, model } = await solve(solidOf(layout), sweepFor(spec), { mesh: 'normal', store, firstPortOnly });
    return { network, ...assess(spec, boardResponse(spec, layout, network, model)) };
  };
  const [ours, theirs] = [await solved('mom', NO_STORE), await solved('openems', diskStore)];

  const verdict = ({ met }) => (met ? 'met' : 'MISSED');
  console.log(`${name}: ${verdict(ours)} by the built-in solver, ${verdict(theirs)} by openEMS`);
  for (const [k, { target, value, unit, limit }] of ours.targets.entries())
    console.log(`  ${target}: ${value.toFixed(2)} and ${theirs.targets[k].value.toFixed(2)} ${unit}, for ${limit}`);
  reportShifts('its own features', landmarksOf(ours, theirs));
  reportShifts('peaks and dips', extremesOf(ours, theirs));
  report(`  |S|, within ${LIMIT_PERCENT} % in frequency, apart`, apart(ours, theirs, LIMIT_PERCENT / 100), '');
  const losses = ours.targets.flatMap(({ target, value }, k) =>
    /^(through loss|loss|coupling) (\(|from)/.test(target) ? Math.abs(value - theirs.targets[k].value) : [],
  );
  if (losses.length > 0) report("  the targets' losses, apart", Math.max(...losses), 'dB', LIMIT_DB);
}
