import { expect, it } from 'vitest';
import { aimedHz, boardResponse } from '../../src/design/assess.js';
import { designOf } from '../../src/design/design.js';
import { readSpec } from '../../src/design/parse.js';
import { NO_STORE } from '../../src/engines/store.js';
import { solidOf } from '../../src/process/solid.js';
import { loadSolver } from '../../src/simulate.js';
import { NETLISTS, TEMPLATES, template } from '../support/helpers.js';
import { impostorsThatPass } from '../support/impostors.js';

it.each(TEMPLATES)('%s, as solved, is told from a plain line, a dead board and its own faults', async (name) => {
  const design = designOf(readSpec(template(name), 'a.yaml', (path) => NETLISTS[path]));
  const hz = aimedHz(design.spec);
  const sweep = { fromHz: hz[0] / 1.31, toHz: hz.at(-1) / 0.69, points: 801 };
  const { network, model } = await (await loadSolver('mom'))(solidOf(design.layout), sweep, {
    mesh: 'draft',
    store: NO_STORE,
  });
  expect(impostorsThatPass(design, boardResponse(design.spec, design.layout, network, model))).toEqual([]);
});
