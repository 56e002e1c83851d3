// The built-in solver's meshes against each other. Arguments name templates or spec files; all templates by default.
import { loadSpec } from '../dist/cli/spec-file.js';
import { designOf } from '../dist/design/design.js';
import { TooLarge } from '../dist/engines/mom/mesh/meshing.js';
import { FINENESS } from '../dist/engines/mom/mesh/sizes.js';
import { solveByMoments } from '../dist/engines/mom/simulate.js';
import { NO_STORE } from '../dist/engines/store.js';
import { solidOf } from '../dist/process/solid.js';
import { apart } from '../test/support/apart.js';
import { report, specFile, TEMPLATES } from './measure.js';

const FINE = { ...FINENESS.fine };
/** It has about twice the fine mesh's unknowns. The couplers' would be past the limit. */
const FINEST = { edge: 0.14, slant: 0.3, corner: 0.14, via: 0.3, along: 1.8, ratio: 2, perWave: 38 };

for (const name of process.argv.length > 2 ? process.argv.slice(2) : TEMPLATES) {
  const spec = loadSpec(specFile(name));
  const solid = solidOf(designOf(spec).layout);
  // Enough points for a finger's resonance.
  const solve = async (mesh) => {
    const lines = [];
    const options = { mesh, store: NO_STORE, tell: (line) => lines.push(line) };
    const result = await solveByMoments(solid, { ...spec.sweep, points: 1201 }, options);
    return { ...result, unknowns: Number(/(\d+) unknowns/.exec(lines[0])[1]) };
  };
  const results = { draft: await solve('draft'), normal: await solve('normal'), fine: await solve('fine') };
  report(
    `${name}: normal against fine, within 0.3 % in frequency`,
    apart(results.normal, results.fine, 0.003),
    'in |S|',
    0.03,
  );

  Object.assign(FINENESS.fine, FINEST);
  const finest = await solve('fine').catch((error) => {
    if (!(error instanceof TooLarge)) throw error;
  });
  Object.assign(FINENESS.fine, FINE);
  if (finest) {
    const [normal, fine] = [results.normal, results.fine].map((result) => apart(result, finest, 0.003));
    report('  a far finer mesh has', finest.unknowns / results.fine.unknowns, "times the fine one's unknowns");
    report(`  it lies ${normal.toFixed(3)} from normal, and from fine`, fine, 'in |S|');
  }
  for (const [mesh, { network, error }] of Object.entries(results).slice(0, finest ? 3 : 2)) {
    const found = apart({ network }, finest ?? results.fine, error.frequencyShare);
    report(
      `  ${mesh} against ${finest ? 'a far finer mesh' : 'fine'}, within its typical error`,
      found,
      'in |S|',
      Number(error.level.toFixed(3)),
    );
  }
}
