// The built-in solver's meshes against each other. Arguments name templates or spec files; all templates by default.
import { readdirSync } from 'node:fs';
import { loadSpec } from '../dist/cli/spec-file.js';
import { designOf } from '../dist/design/design.js';
import { TooLarge } from '../dist/engines/mom/mesh/meshing.js';
import { FINENESS } from '../dist/engines/mom/mesh/sizes.js';
import { solveByMoments } from '../dist/engines/mom/simulate.js';
import { NO_STORE } from '../dist/engines/store.js';
import { solidOf } from '../dist/process/solid.js';
import { apart, report } from './measure.js';

const [FINE, FINEST] = [
  { ...FINENESS.fine },
  { edge: 0.19, slant: 0.4, corner: 0.2, via: 0.35, along: 3, ratio: 2.6, perWave: 25 },
];
const templates = readdirSync('templates').flatMap((file) => /^(.*)\.yaml$/.exec(file)?.[1] ?? []);

for (const name of process.argv.length > 2 ? process.argv.slice(2) : templates) {
  const spec = loadSpec(templates.includes(name) ? `templates/${name}.yaml` : name);
  const solid = solidOf(designOf(spec).layout);
  // Enough points for a finger's resonance.
  const solve = (mesh) => solveByMoments(solid, { ...spec.sweep, points: 1201 }, { mesh, store: NO_STORE });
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
  for (const [mesh, { network, error }] of Object.entries(results).slice(0, finest ? 3 : 2)) {
    const found = apart({ network }, finest ?? results.fine, error.frequencyShare);
    report(
      `  ${mesh} against ${finest ? 'a far finer mesh' : 'fine'}, by its own estimate`,
      found,
      'in |S|',
      Number(error.level.toFixed(3)),
    );
  }
}
