// With each design's ideal circuit for its response. test/full/verdicts.test.ts does the same with its solved copper.
import { expect, it } from 'vitest';
import { circuitOf, circuitResponse, sweepHz } from '../../src/design/assess.js';
import { designOf } from '../../src/design/design.js';
import { readSpec } from '../../src/design/parse.js';
import { NETLISTS, TEMPLATES, template } from '../support/helpers.js';
import { impostorsThatPass } from '../support/impostors.js';

it.each(TEMPLATES)('%s is not met by a plain line, a dead board, 6 dB more loss or a move of 30 per cent', (name) => {
  const design = designOf(readSpec(template(name), 'a.yaml', (path) => NETLISTS[path]));
  const response = circuitResponse(circuitOf(design.spec, design.synthesis), sweepHz(design.spec.sweep));
  expect(impostorsThatPass(design, response)).toEqual([]);
});
